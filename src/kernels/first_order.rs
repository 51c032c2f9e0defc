//! The kernels of first order: a Riemann flux between the two cells of each interface.

use super::kernel::Kernel;
use super::law::{Compiled, LawLoops};
use super::run::{Outcome, Run, Whereabouts};
use super::storage::{Cells, Rows, Span, neighbours, store};
use super::waves::WaveLoops;
use crate::physics::{ConservationLaw, ExactRiemann};
use crate::scheme::{Flux, mark};

pub(super) struct RiemannFlux {
    pub flux: Flux,
    /// If the flux is Roe's.
    pub roe: Option<Box<dyn WaveLoops>>,
}

impl Kernel for RiemannFlux {
    fn prepare(&self, law: &dyn LawLoops, cells: &mut Cells, span: Span) {
        law.prepare(cells, span);
    }

    fn fluxes(&mut self, law: &dyn LawLoops, run: Run, _: Whereabouts, out: &mut Rows, _: &mut Outcome) {
        match &self.roe {
            Some(waves) => waves.roe_fluxes(run, None, out),
            None => law.riemann_fluxes(self.flux, run, out),
        }
    }
}

pub(super) struct Godunov {
    /// For where there is no exact solution.
    pub flux: Flux,
    pub exact: Box<dyn ExactLoops>,
}

impl Kernel for Godunov {
    fn prepare(&self, law: &dyn LawLoops, cells: &mut Cells, span: Span) {
        law.prepare(cells, span);
    }

    fn fluxes(&mut self, _: &dyn LawLoops, run: Run, _: Whereabouts, out: &mut Rows, outcome: &mut Outcome) {
        self.exact.exact_fluxes(self.flux, run, out, outcome);
    }
}

/// The loop of a law that has an exact solver.
pub(crate) trait ExactLoops: Send {
    /// The exact Riemann fluxes, or approximate ones where there is no exact solution.
    fn exact_fluxes(&self, flux: Flux, run: Run, out: &mut Rows, outcome: &mut Outcome);
}

impl<M: ConservationLaw + ExactRiemann> ExactLoops for Compiled<M> {
    fn exact_fluxes(&self, flux: Flux, run: Run, out: &mut Rows, outcome: &mut Outcome) {
        for (i, at) in run.span.registers(0.0) {
            let pair @ [left, right] = neighbours::<M, _>(0.0, run.cells.state, at, run.along);
            let state = if left == right { Some(left) } else { self.0.exact_state(left, right) };
            let exact =
                state.map(|state| if state == [0.0; 4] && M::MARGINS > 0 { state } else { self.0.flux_of(state) });
            outcome.mark::<f64>(i, exact.is_none(), mark::FELL_BACK);
            store::<M, _, _>(exact.unwrap_or_else(|| self.between(flux, pair, run, at)), out, i);
        }
    }
}
