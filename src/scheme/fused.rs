//! Fifth-order kernels that each do the work of several, for processors with 32 vector registers.
//!
//! There they keep the adders busy while the divider works. With 16 registers they spill and are
//! slower than their parts. Their results are those of their parts, to the last bit.

use super::Flux;
use super::flux::{Recipe, corrected};
use super::interpolate::neighbours;
use super::limiter::Allowance;
use super::recover::Interpolated;
use super::storage::{ALONG_X, Plane, Row, Span, stencil, store};
use super::weno::{Samples, Weighting, faces};
use crate::lanes::{Lane, Mask, each};
use crate::model::{ConservationLaw, THICKNESSES, Variables};

const R: usize = 3;

/// Projects the last variable and interpolates it to both sides of each interface, for variables
/// whose frames have one entry.
#[inline(always)]
pub(super) fn last_variable<L: Lane, V: Variables, const STRIDE: usize>(
    lane: L,
    (variables, weights): (V, Weighting),
    transformed: &[Plane; 4],
    span: Span,
    [backward, forward, ..]: &mut [Row; 6],
    [minus, plus]: [&mut Row; 2],
) {
    // All else would wait for the frame's division, so it gets a loop of its own.
    for (i, at) in span.registers(lane) {
        let [left, right] = neighbours::<L, STRIDE>(lane, transformed, at);
        let [there, back] = variables.frames(each!(k => left[k] + right[k]));
        there[0].store(forward, i);
        back[0].store(backward, i);
    }
    for (i, at) in span.registers(lane) {
        let frame = [lane.load(forward, i); 6];
        let cells = each!(k => stencil::<L, STRIDE>(lane, &transformed[k], at - (R - 1) * STRIDE, 2 * R));
        let w = each!(n in [0, 1, 2, 3, 4, 5, 6, 7] => variables.project(&frame, each!(k => cells[k][n]))[3]);
        faces::<L, R>(&w, Samples::Points, weights)[1].store(minus, i);
        faces::<L, R>(&w[1..], Samples::Points, weights)[0].store(plus, i + usize::from(STRIDE == ALONG_X));
    }
}

/// Writes the corrected Lax–Friedrichs fluxes. Returns false if they cannot stand, because the law
/// or the flux is not the usual one, or a safeguard may have to act.
#[inline(always)]
pub(super) fn fluxes<L: Lane, const STRIDE: usize>(
    lane: L,
    (recipe, allowance): (Recipe<impl ConservationLaw>, Option<Allowance>),
    values: Interpolated<impl Variables>,
    (cell_flux, span): (&[Plane; 4], Span),
    out: &mut [Row; 4],
) -> bool {
    let (Some(law), Flux::Llf) = (recipe.law.usual(), recipe.flux) else { return false };
    let recipe = Recipe { law, flux: Flux::Llf, ..recipe };
    let mut safe = !lane.positive();
    for (i, at) in span.registers(lane) {
        let (riemann, plausible) = values.flux::<L, STRIDE>(lane, recipe, (i, at));
        let flux = each!(k => corrected::<L, R, STRIDE>(riemann[k], &cell_flux[k], at));
        store(flux, out, i);
        safe = safe & plausible;
        if let Some(allowance) = allowance {
            let [left, right] = neighbours::<L, STRIDE>(lane, values.state, at);
            each!(film in [0, 1] => {
                let k = THICKNESSES[film];
                safe = safe & allowance.for_film(film).surely_admits([flux[k], flux[k + 1]], [left[k], right[k]]);
            });
        }
    }
    safe.all()
}
