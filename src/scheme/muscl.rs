//! The second-order method of one step, in LeVeque's form (J. Comput. Phys. 131, 1997):
//!
//! ```text
//! F̂ = ½(F_L + F_R) − ½ Σₖ [dₖαₖ − |sₖ|(1 − |sₖ|Δt/Δx) α̃ₖ] rₖ
//! ```
//!
//! Each wave has an eigenvector r, a strength α, a speed s and a damping d. The first term in the
//! sum is Roe's flux. In the second, α̃ is α limited by the same wave's strength upwind.

use std::array::from_fn;

use super::face::{Context, Face, Found};
use super::flux::riemann;
use super::mark;
use super::options::{Flux, Limiter};
use super::sharpen::{Scales, among_others, compressed};
use super::slopes::{limited, near_minmod};
use crate::physics::{Contacts, State};

pub(super) fn flux(context: &Context, face: &Face) -> Found {
    let first_order = || riemann(context, Flux::Llf, face.pair(), None);
    match by_waves(context, face) {
        Some(flux) => flux.into(),
        None => Found { flux: first_order(), marks: mark::FIRST_ORDER },
    }
}

/// `None` if the jump at the face has no waves.
fn by_waves(context: &Context, face: &Face) -> Option<State> {
    let (law, roe) = (&context.physics.law, context.physics.waves.as_ref()?);
    let waves = roe.between(face.pair());
    let dampings = context.dampings(&waves);

    // The strengths at this face and its two neighbours. They count as zero where first order is needed.
    let [before, own, after] = [0, 1, 2].map(|n| {
        let pair = [face.cells[n], face.cells[n + 1]];
        let strengths = roe.between(pair).strengths;
        if is_finite(&strengths) && !law.needs_first_order(pair) { strengths } else { State::default() }
    });

    let amounts = from_fn(|k| {
        let (speed, courant) = (waves.speeds[k], waves.speeds[k].abs() * face.ratio);
        let [upwind, downwind] = if speed > 0.0 { [before[k], after[k]] } else { [after[k], before[k]] };
        let mut kept = (1.0 - courant) * limit(context, own[k], upwind);
        if context.sharpen && context.limiter != Limiter::None && roe.contacts().families[k] {
            kept = sharpened(context, roe.contacts(), k, kept, [upwind, downwind], own, courant);
        }
        dampings[k] * waves.strengths[k] - speed.abs() * kept
    });

    let damping = roe.compose(face.pair(), &waves.frame, amounts);
    let [left, right] = face.pair().map(|cell| law.flux(cell));
    Some(from_fn(|k| 0.5 * (left[k] + right[k] - damping[k]))).filter(is_finite)
}

/// For a picture, how far the unknowns rise across the middle one of three cells: the sum of the limited waves α̃r
/// that leave it. `None` if the law gives no waves, or if sharpening makes them depend on the step.
pub(crate) fn rise(context: &Context, [before, cell, after]: [State; 3]) -> Option<State> {
    let (law, roe) = (&context.physics.law, context.physics.waves.as_ref().filter(|_| !context.sharpen)?);
    let pairs = [[before, cell], [cell, after]];
    let waves = pairs.map(|pair| roe.between(pair));
    let is_split = |face: usize| is_finite(&waves[face].strengths) && !law.needs_first_order(pairs[face]);
    let strengths = [0, 1].map(|face| if is_split(face) { waves[face].strengths } else { State::default() });
    let leaves = |face: usize, k: usize| (waves[face].speeds[k] > 0.0) == (face == 1);
    let mut rise = State::default();
    for face in (0..2).filter(|&face| is_split(face)) {
        let amount = |k: usize| {
            let strength = limit(context, strengths[face][k], strengths[1 - face][k]);
            // At a sonic point a family leaves through both faces.
            if leaves(1 - face, k) { 0.5 * strength } else { strength }
        };
        let amounts = from_fn(|k| if leaves(face, k) { amount(k) } else { 0.0 });
        let part = roe.compose(pairs[face], &waves[face].frame, amounts);
        rise = from_fn(|k| rise[k] + part[k]);
    }
    Some(rise)
}

/// A wave's strength, limited by that of the same wave upwind.
fn limit(context: &Context, own: f64, upwind: f64) -> f64 {
    let strength = match &context.typed_limiter {
        Some(typed) => typed.limited(own, upwind),
        None => limited(context.limiter, own, upwind),
    };
    let most = context.physics.waves.as_ref().and_then(|roe| roe.most_beyond_minmod());
    most.map_or(strength, |most| near_minmod(strength, own, upwind, most))
}

fn is_finite(values: &State) -> bool {
    values.iter().all(|value| value.is_finite())
}

/// Compresses what is `kept` of contact `k`, given its strengths on either side and all strengths at the face.
fn sharpened(
    context: &Context,
    contacts: Contacts,
    k: usize,
    kept: f64,
    [upwind, downwind]: [f64; 2],
    strengths: State,
    courant: f64,
) -> f64 {
    let resolution = |k: usize| context.weighting.own[k].resolution();
    let scales = Scales { least: resolution(k), strong: contacts.strong };
    let sharp = compressed(kept, [upwind, strengths[k], downwind], courant, scales);
    if !contacts.mix_with_shocks {
        return sharp;
    }
    let size = |k: usize| strengths[k].abs() / resolution(k);
    let others = (0..strengths.len()).filter(|&k| !contacts.families[k]).map(size).sum();
    among_others([kept, sharp], size(k), others)
}
