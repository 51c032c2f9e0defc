//! Fifth-order kernels that each do the work of several, for processors with 32 vector registers.
//!
//! There they keep the adders busy while the divider works. With 16 registers they spill and are
//! slower than their parts. Their results are those of their parts, to the last bit.

use super::Run;
use super::recover::{Interpolated, Paired};
use super::storage::{Frames, Plane, Row, Rows, neighbours, stencil, store};
use crate::lanes::{Lane, Mask, each};
use crate::physics::{ConservationLaw, State, Variables, frames_of};
use crate::scheme::Flux;
use crate::scheme::flux::{corrected, riemann};
use crate::scheme::weno::{Samples, Weighting, faces};

/// Only x86 has such processors.
pub(super) const BUILT: bool = cfg!(target_arch = "x86_64");

const R: usize = 3;

/// Projects the last variable and interpolates it to both sides of each interface, for variables
/// whose frames have one entry.
#[inline(always)]
pub(super) fn last_variable<L: Lane, M: ConservationLaw, const STRIDE: usize>(
    lane: L,
    variables: impl Variables,
    weights: Weighting,
    Run { span, along, .. }: Run,
    planes: &State<Plane>,
    [backward, forward, ..]: &mut Frames,
    [plus, minus]: [&mut Row; 2],
) {
    // All else would wait for the frame's division, so it gets a loop of its own.
    for (i, at) in span.registers(lane) {
        let [left, right] = neighbours::<M, L>(lane, planes, at, along);
        let [there, back] = variables.frames(each!(k => left[k] + right[k]));
        there[0].store(forward, i);
        back[0].store(backward, i);
    }
    for (i, at) in span.registers(lane) {
        let [frame, _] = frames_of(lane.load(forward, i));
        let cells = each!(k => stencil::<L, STRIDE>(lane, &planes[k], at - (R - 1) * STRIDE, 2 * R));
        let w = each!(n in [0, 1, 2, 3, 4, 5, 6, 7] => variables.project(&frame, each!(k => cells[k][n]))[3]);
        faces::<L, R>(&w, Samples::Points, weights)[1].store(minus, i);
        faces::<L, R>(&w[1..], Samples::Points, weights)[0].store(plus, i + along.skip());
    }
}

/// Writes the corrected Lax–Friedrichs fluxes. Returns false if they cannot stand, because a
/// safeguard may have to act.
#[inline(always)]
pub(super) fn fluxes<L: Lane, M: ConservationLaw, V: Variables, const STRIDE: usize>(
    lane: L,
    paired: Paired<M, V>,
    values: Interpolated,
    out: &mut Rows,
) -> bool {
    let (run, mut safe) = (values.run, lane.always());
    let (state, cell_flux) = (run.cells.state, run.cells.flux);
    for (i, at) in run.span.registers(lane) {
        let (sides, plausible) = paired.sides(lane, values, i, at);
        let low = riemann(&paired.0, Flux::Llf, sides, run.least_speed_at(lane, at));
        let flux = each!(k => corrected::<L, R>(low[k], &stencil::<L, STRIDE>(lane, &cell_flux[k], at - (R - 1) * STRIDE, 2 * R)));
        store::<M, L, _>(flux, out, i);
        safe = safe & plausible;
        if let Some(allowance) = run.allowance {
            let [left, right] = neighbours::<M, L>(lane, state, at, run.along);
            each!(k => safe = safe & match M::POSITIVE[k] {
                true => allowance.drain(k).admits(flux[k], [left[k], right[k]]),
                false => flux[k].abs().below(lane.splat(allowance.slack[k])),
            });
        }
    }
    safe.all()
}
