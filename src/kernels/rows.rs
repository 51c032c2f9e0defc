//! What the solver asks of a discretisation, one row of a tile at a time.

use super::law::Inspection;
use super::run::{Run, Whereabouts};
use super::storage::{Along, Cells, Plane, Row, Rows, Span};
use crate::lanes::{Lane, vectorize};
use crate::physics::State;
use crate::scheme::face::Context;

pub(crate) trait RowScheme: Send {
    fn law(&self) -> &dyn Inspection;

    /// The state on an interface in the exact Riemann solution, where that is known.
    fn interface_state(&self, along: Along, pair: [State; 2]) -> Option<State>;

    /// What the plain form of its method needs, if that form reconstructs as it does.
    fn context(&self) -> Option<&Context> {
        None
    }

    /// Whether cells that are all in this state surely stay so.
    fn keeps(&self, state: State) -> bool;

    /// Whether it needs the [places](Cells::places) of the cells.
    fn depends_on_place(&self) -> bool {
        false
    }

    /// Must cover every cell that a later call reads, once its state is in place.
    fn prepare(&self, cells: &mut Cells, span: Span);

    /// Starts a sweep along y, with the same run as the first call of [`Self::fluxes`].
    fn begin(&mut self, run: Run);

    /// Writes the fluxes through the far faces of a run of cells. Along y, each call must take the
    /// run after that of the call before.
    ///
    /// Returns a [`mark`](crate::scheme::mark) for each interface, unless the safeguards acted on none.
    fn fluxes(&mut self, run: Run, whereabouts: Whereabouts, out: &mut Rows) -> Option<&[u8]>;

    /// Writes a row of cells after its Euler step.
    fn update(&self, balance: &Balance, next: &mut Rows) {
        let Balance { along_x, along_y, span, ratios, .. } = *balance;
        for (k, next) in next.iter_mut().enumerate().take(balance.runs().next().map_or(0, |run| run.unknowns)) {
            let place = balance.places[k];
            vectorize!(lane => match (along_x, along_y) {
                (Some((run, x)), None) => subtract(lane, &run.cells.state[k], span, ratios, Some(&x[k]), None, next),
                (Some((run, x)), Some((_, [below, above]))) => {
                    subtract(lane, &run.cells.state[k], span, ratios, Some(&x[k]), Some([&below[place], &above[place]]), next);
                }
                (None, Some((run, [below, above]))) => {
                    subtract(lane, &run.cells.state[place], span, ratios, None, Some([&below[place], &above[place]]), next);
                }
                (None, None) => {}
            });
        }
    }
}

/// A row of cells, with the fluxes around it along each axis that a step moves along.
#[derive(Clone, Copy)]
pub(crate) struct Balance<'a> {
    pub span: Span,
    /// The fluxes start with that through the near face of the first cell.
    pub along_x: Option<(Run<'a>, &'a Rows)>,
    /// The fluxes are those below and above.
    pub along_y: Option<(Run<'a>, [&'a Rows; 2])>,
    /// The place of each unknown as seen along y.
    pub places: State<usize>,
    /// Δt/Δx and Δt/Δy.
    pub ratios: [f64; 2],
}

impl<'a> Balance<'a> {
    /// The cells as seen along each of those axes.
    #[inline(always)]
    pub fn runs(&self) -> impl Iterator<Item = Run<'a>> {
        self.along_x.map(|(run, _)| run).into_iter().chain(self.along_y.map(|(run, _)| run))
    }
}

/// Subtracts the divergence of one unknown's fluxes. `along_y` holds those below and above.
#[inline(always)]
fn subtract<L: Lane>(
    lane: L,
    values: &Plane,
    span: Span,
    ratios: [f64; 2],
    along_x: Option<&Row>,
    along_y: Option<[&Row; 2]>,
    next: &mut Row,
) {
    for (i, at) in span.registers(lane) {
        let mut value = lane.load(values, at);
        if let Some(fluxes) = along_x {
            value = (lane.load(fluxes, i) - lane.load(fluxes, i + 1)).scale_add(ratios[0], value);
        }
        if let Some([below, above]) = along_y {
            value = (lane.load(below, i) - lane.load(above, i)).scale_add(ratios[1], value);
        }
        value.store(next, i);
    }
}
