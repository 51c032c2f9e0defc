//! The positivity-preserving flux limiter of Hu, Adams and Shu (arXiv:1203.1540), with a bound
//! relative to each cell in place of their absolute floor, and a like bound that keeps the
//! gradients from running away. docs/safeguards.md has the proof.

use super::flux::Recipe;
use super::interpolate::neighbours;
use super::mark;
use super::recover::set_marks;
use super::storage::{Cells, Row, Span, load, store};
use crate::lanes::{Lane, Mask, each};
use crate::model::{ConservationLaw, State, THICKNESSES};

/// The share of a cell's film that may leave in one Euler step, through all faces together.
const MOST_DRAINED: f64 = 0.9;

/// Only the first-order flux may drain a film thinner than this, so that it cannot underflow.
const RESERVE: f64 = 1e-200;

/// How large the fluxes through a face may be.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    /// The largest flux out of a cell, per unit of what it holds.
    rate: f64,
    /// How much larger the flux of each gradient may be, so that it can change sign.
    slack: [f64; 2],
}

impl Allowance {
    /// For an Euler step in which Δt/Δx, summed over the axes, is `ratio`.
    pub fn new(ratio: f64, slack: [f64; 2]) -> Self {
        Self { rate: (MOST_DRAINED / (2.0 * ratio)).min(1e100), slack: slack.map(|slack| slack + f64::MIN_POSITIVE) }
    }

    #[inline(always)]
    fn outflow<L: Lane>(self, thickness: L) -> L {
        thickness.scale_add(self.rate, thickness.splat(-RESERVE * self.rate))
    }

    #[inline(always)]
    fn inflow<L: Lane>(self, thickness: L) -> L {
        thickness.scale_add(-self.rate, thickness.splat(RESERVE * self.rate))
    }

    /// The least and the greatest flux of each unknown. A gradient flows to the right as the
    /// positive part of the left cell or as the negative part of the right one.
    #[inline(always)]
    fn bounds<L: Lane>(self, [left, right]: [State<L>; 2]) -> [[L; 2]; 4] {
        let zero = left[0].splat(0.0);
        each!(k => if k == THICKNESSES[k / 2] {
            [self.inflow(right[k]), self.outflow(left[k])]
        } else {
            let slack = zero.splat(self.slack[k / 2]);
            [
                (left[k].lesser(zero) - right[k].greater(zero)).scale_add(self.rate, -slack),
                (left[k].greater(zero) - right[k].lesser(zero)).scale_add(self.rate, slack),
            ]
        })
    }

    /// The allowance with the slack of this film first.
    #[inline(always)]
    pub(super) fn for_film(self, film: usize) -> Self {
        Self { slack: [self.slack[film]; 2], ..self }
    }

    /// A quick test of the first film's two fluxes, which ordinary ones pass and NaN fails.
    #[inline(always)]
    pub(super) fn surely_admits<L: Lane>(self, [flux, gradient]: [L; 2], [left, right]: [L; 2]) -> L::Mask {
        let small = gradient.abs().below(gradient.splat(self.slack[0]));
        flux.below(self.outflow(left)) & flux.above(self.inflow(right)) & small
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
    for (i, at) in span.registers(lane) {
        let high = load(lane, fluxes, i);
        let [left, right] = neighbours::<L, STRIDE>(lane, &cells.state, at);
        let bounds = allowance.bounds([left, right]);
        let within = each!(k => high[k].above(bounds[k][0]) & high[k].below(bounds[k][1]));
        let admitted = within[0] & within[1] & within[2] & within[3];
        if admitted.all() {
            store(high, out, i);
            continue;
        }
        let low = recipe.lax_friedrichs(recipe.transports([left, right]), at, STRIDE);
        let bounds = each!(k => [bounds[k][0].lesser(low[k]), bounds[k][1].greater(low[k])]);
        let one = lane.splat(1.0);
        let mut share = one;
        for (k, [floor, cap]) in bounds.into_iter().enumerate() {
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
