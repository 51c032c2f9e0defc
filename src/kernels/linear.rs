//! The kernel of the [linear scheme](crate::scheme::linear) of order 15.

use super::kernel::Kernel;
use super::law::LawLoops;
use super::run::{Outcome, Run, Whereabouts};
use super::storage::{Cells, Row, Rows, Span, with_stride};
use crate::lanes::{Lane, each, vectorize};
use crate::scheme::linear::{REACH, WEIGHTS};

pub(super) struct Linear;

impl Kernel for Linear {
    fn prepare(&self, law: &dyn LawLoops, cells: &mut Cells, span: Span) {
        law.prepare_speeds(cells, span);
    }

    fn fluxes(&mut self, _law: &dyn LawLoops, run: Run, _: Whereabouts, out: &mut Rows, _outcome: &mut Outcome) {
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
