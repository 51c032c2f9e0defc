//! The positivity-preserving flux limiter of Hu, Adams and Shu (arXiv:1203.1540), with a bound
//! relative to each cell in place of their absolute floor. docs/safeguards.md has the proof.

use super::flux::Recipe;
use super::interpolate::{neighbours, set_marks};
use super::mark;
use super::storage::{Cells, Row, Span, load, store};
use crate::lanes::{Lane, Mask, each, registers};
use crate::model::{ConservationLaw, State, THICKNESSES};

/// The share of a cell's film that may leave in one Euler step, through all faces together.
const MOST_DRAINED: f64 = 0.9;

/// Only the first-order flux may drain a film thinner than this, so that it cannot underflow.
const RESERVE: f64 = 1e-200;

/// The largest flux out of a cell through one face, per unit of its thickness.
#[derive(Clone, Copy)]
pub(crate) struct Allowance(f64);

impl Allowance {
    /// For an Euler step in which Δt/Δx, summed over the axes, is `ratio`.
    pub fn new(ratio: f64) -> Self {
        Self((MOST_DRAINED / (2.0 * ratio)).min(1e100))
    }

    #[inline(always)]
    fn outflow<L: Lane>(self, thickness: L) -> L {
        thickness.scale_add(self.0, thickness.splat(-RESERVE * self.0))
    }

    /// Where a flux leaves enough in both cells. A flux that is NaN does not.
    #[inline(always)]
    pub(super) fn admits<L: Lane>(self, flux: State<L>, [left, right]: [State<L>; 2]) -> L::Mask {
        let [f, g] = each!(n in [0, 1] => {
            let k = THICKNESSES[n];
            flux[k].below(self.outflow(left[k])) & (-flux[k]).below(self.outflow(right[k]))
        });
        f & g
    }
}

/// Copies the fluxes to `out`, each blended with the first-order Lax–Friedrichs flux just enough
/// to stay within the allowance.
#[inline(always)]
pub(super) fn limit<L: Lane, const STRIDE: usize>(
    lane: L,
    (recipe, allowance): (Recipe<impl ConservationLaw>, Allowance),
    cells: &Cells,
    span: Span,
    fluxes: &[Row; 4],
    out: &mut [Row; 4],
    marks: &mut [u8],
) {
    for i in registers(lane, span.count) {
        let at = span.first + i;
        let high = load(lane, fluxes, i);
        let [left, right] = neighbours::<L, STRIDE>(lane, &cells.state, at);
        let admitted = allowance.admits(high, [left, right]);
        if admitted.all() {
            store(high, out, i);
            continue;
        }
        let low = recipe.lax_friedrichs::<L, STRIDE>([left, right], at);
        let bounds = each!(k => [
            (-allowance.outflow(right[k])).lesser(low[k]),
            allowance.outflow(left[k]).greater(low[k]),
        ]);
        let one = lane.splat(1.0);
        let mut share = one;
        for k in THICKNESSES {
            let [floor, cap] = bounds[k];
            let bound = L::choose(high[k].above(cap), cap, floor);
            let outside = high[k].above(cap) | high[k].below(floor);
            let needed = (bound - low[k]) / (high[k] - low[k]);
            share = share.lesser(L::choose(outside, needed, one));
        }
        let finite = (high[0] + high[1] + high[2] + high[3]).finite();
        let mut blend = each!(k => L::choose(finite, share.madd(high[k] - low[k], low[k]), low[k]));
        // Rounding in the blend can be larger than a thin cell's whole content.
        for k in THICKNESSES {
            blend[k] = blend[k].greater(bounds[k][0]).lesser(bounds[k][1]);
        }
        store(each!(k => L::choose(admitted, high[k], blend[k])), out, i);
        set_marks::<L>(&mut marks[i..], !admitted, mark::LIMITED);
    }
}
