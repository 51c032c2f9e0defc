//! Runs the [nonconservative method](crate::scheme::nonconservative), which changes each cell without any flux.

use std::array::from_fn;
use std::sync::Arc;

use super::law::Inspection;
use super::rows::{Balance, RowScheme};
use super::run::{Run, Whereabouts};
use super::storage::{Along, Cells, Rows, Span};
use crate::physics::{AnyLaw, State};
use crate::scheme::nonconservative::fluctuation;

pub(crate) struct Quasilinear {
    /// A conservative scheme for the same law. It only inspects the rows, and solves Riemann problems on the sides.
    pub conservative: Box<dyn RowScheme>,
    /// The law along x, and along y.
    pub laws: [Arc<dyn AnyLaw>; 2],
    /// Those of the unknowns.
    pub sizes: State,
}

impl RowScheme for Quasilinear {
    fn law(&self) -> &dyn Inspection {
        self.conservative.law()
    }

    fn interface_state(&self, along: Along, pair: [State; 2]) -> Option<State> {
        self.conservative.interface_state(along, pair)
    }

    /// States at rest are tried by their fluxes.
    fn keeps(&self, _state: State) -> bool {
        false
    }

    fn prepare(&self, _cells: &mut Cells, _span: Span) {}

    fn begin(&mut self, _run: Run) {}

    fn fluxes(&mut self, _run: Run, _whereabouts: Whereabouts, _out: &mut Rows) -> Option<&[u8]> {
        None
    }

    fn update(&self, balance: &Balance, next: &mut Rows) {
        for (i, at) in balance.span.registers(0.0) {
            for (turn, run) in balance.runs().enumerate() {
                let (axis, stride) = (run.along.axis(), run.along.stride());
                let cells: [State; 3] = [at - stride, at, at + stride].map(|at| from_fn(|k| run.cells.state[k][at]));
                let change = fluctuation(&*self.laws[axis], self.sizes, cells);
                for (k, next) in next.iter_mut().enumerate().take(run.unknowns) {
                    let place = if axis == 0 { k } else { balance.places[k] };
                    let before = if turn == 0 { cells[1][place] } else { next[i] };
                    next[i] = before - balance.ratios[axis] * change[place];
                }
            }
        }
    }
}
