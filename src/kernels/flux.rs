//! The [Riemann fluxes and their correction](crate::scheme::flux), for a register of interfaces.

use crate::lanes::{Lane, Mask, each};
use crate::physics::{ConservationLaw, RoeWaves, State, Transport, finite};
use crate::scheme::Flux;
use crate::scheme::flux::{correction_weights, hll, lax_friedrichs};

/// A Riemann flux plus the correction from `f`, the fluxes of the 2R cells around its interface.
#[inline(always)]
pub(crate) fn corrected<L: Lane, const R: usize>(riemann: L, f: &[L]) -> L {
    let mut sum = riemann;
    each!(n => if n < R { sum = (f[R - 1 - n] + f[R + n]).scale_add(correction_weights(R)[n], sum) });
    sum
}

/// The flux between two sides, whose damping is no less than `least_speed`. This needs no waves,
/// so Lax–Friedrichs stands in for [`roe`], and HLL for HLLC.
#[inline(always)]
pub(super) fn riemann<L: Lane>(
    law: &impl ConservationLaw,
    flux: Flux,
    sides: [Transport<L>; 2],
    least_speed: Option<L>,
) -> State<L> {
    let between = law.speeds_between([sides[0].state, sides[1].state]);
    match flux {
        Flux::Llf | Flux::Roe => lax_friedrichs(sides, between, least_speed),
        Flux::Hll | Flux::Hllc => hll(sides, between),
    }
}

/// Roe's flux, or that of Lax and Friedrichs where the jump has no waves.
#[inline(always)]
pub(crate) fn roe<L: Lane, M: RoeWaves>(law: &M, pair: [State<L>; 2]) -> State<L> {
    let waves = law.waves(pair, each!(side in [0, 1] => law.ingredients(pair[side])));
    let damped = law.compose(pair, &waves.frame, each!(k => waves.dampings[k] * waves.strengths[k]));
    let [left, right] = each!(side in [0, 1] => law.flux_of(pair[side]));
    let flux = each!(k => (left[k] + right[k] - damped[k]) * 0.5);
    let defined = finite::<L, M>(flux);
    if defined.all() {
        return flux;
    }
    let plain = riemann(law, Flux::Llf, each!(side in [0, 1] => law.transport(pair[side])), None);
    each!(k => L::choose(defined, flux[k], plain[k]))
}
