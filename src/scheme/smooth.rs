//! A linear scheme of order 15, for smooth data.
//!
//! Its flux is the central one of order 16, from the cells' own fluxes, less the damping that makes
//! that upwind: the top speed times a multiple of the fifteenth difference of the state.

use super::line::LineScheme;
use super::tuned::storage::{Cells, Row, Rows, Span, with_stride};
use super::tuned::{LawLoops, Outcome, Run};
use crate::lanes::{Lane, each, vectorize};

const REACH: usize = 8;

/// The weights of the sum of the fluxes, and of the difference of the states, k + ½ cells from the interface.
const WEIGHTS: [[f64; 2]; REACH] = {
    let (mut weights, mut k) = ([[0.0; 2]; REACH], 0);
    // The central derivative has the weights ±(r!)²/(m (r − m)! (r + m)!), and the flux their tails.
    let (mut ratio, r) = (1.0, REACH as f64);
    while k < REACH {
        let m = k as f64 + 1.0;
        ratio *= -(r - m + 1.0) / (r + m);
        (weights[k][0], k) = (-ratio / m, k + 1);
    }
    let mut binomial = weights[REACH - 1][0];
    while k > 0 {
        k -= 1;
        weights[k] = [weights[k][0] + if k + 1 < REACH { weights[k + 1][0] } else { 0.0 }, binomial];
        binomial *= -(r + k as f64) / (r - k as f64);
    }
    weights
};

pub(super) struct Smooth;

impl LineScheme for Smooth {
    fn prepare(&self, law: &dyn LawLoops, cells: &mut Cells, span: Span) {
        law.prepare_speeds(cells, span);
    }

    fn fluxes(&mut self, _law: &dyn LawLoops, run: Run, out: &mut Rows, _outcome: &mut Outcome) {
        for (unknown, out) in out.iter_mut().enumerate().take(run.unknowns) {
            with_stride!(run.along, STRIDE => vectorize!(lane => fluxes::<_, STRIDE>(lane, run, unknown, out)));
        }
    }
}

#[inline(always)]
fn fluxes<L: Lane, const STRIDE: usize>(lane: L, run: Run, unknown: usize, out: &mut Row) {
    let (state, flux, speeds) = (&run.cells.state[unknown], &run.cells.flux[unknown], &run.cells.derived[0]);
    for (i, at) in run.span.registers(lane) {
        let (first, length) = (at - (REACH - 1) * STRIDE, (2 * REACH - 1) * STRIDE + L::WIDTH);
        let (u, f, mut central, mut damping) = (&state[first..][..length], &flux[first..][..length], lane, lane);
        each!(k in [7, 6, 5, 4, 3, 2, 1, 0] => {
            let (behind, ahead) = ((REACH - 1 - k) * STRIDE, (REACH + k) * STRIDE);
            central = (lane.load(f, behind) + lane.load(f, ahead)).scale_add(WEIGHTS[k][0], central);
            damping = (lane.load(u, behind) - lane.load(u, ahead)).scale_add(WEIGHTS[k][1], damping);
        });
        lane.load(speeds, at).greater(lane.load(speeds, at + STRIDE)).madd(damping, central).store(out, i);
    }
}
