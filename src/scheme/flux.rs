//! The approximate Riemann solvers, and the correction that raises the order of their flux
//! (equations 40 and 41 of arXiv:2606.17862).

use super::Flux;
use crate::lanes::{Lane, Mask, each};
use crate::physics::{ConservationLaw, State, Transport};

/// The weights of F_{j−k} + F_{j+1+k} in the correction of reach `r`, for k from 0.
///
/// They approximate −Δx² F″/24 + 7Δx⁴ F⁗/5760 − 31Δx⁶ F⁽⁶⁾/967680 at the interface.
#[inline(always)]
const fn correction(r: usize) -> [f64; 4] {
    match r {
        2 => [1.0 / 48.0, -1.0 / 48.0, 0.0, 0.0],
        3 => [59.0 / 1920.0, -137.0 / 3840.0, 19.0 / 3840.0, 0.0],
        _ => [7823.0 / 215040.0, -9859.0 / 215040.0, 2279.0 / 215040.0, -243.0 / 215040.0],
    }
}

/// A Riemann flux plus the correction from `f`, the fluxes of the 2R cells around its interface.
#[inline(always)]
pub(super) fn corrected<L: Lane, const R: usize>(riemann: L, f: &[L]) -> L {
    let mut sum = riemann;
    each!(n => if n < R { sum = (f[R - 1 - n] + f[R + n]).scale_add(correction(R)[n], sum) });
    sum
}

/// The flux between two sides, whose damping is no less than `least_speed`. This needs no waves,
/// so Lax–Friedrichs stands in for [`roe`].
#[inline(always)]
pub(super) fn riemann<L: Lane>(
    law: &impl ConservationLaw,
    flux: Flux,
    sides: [Transport<L>; 2],
    least_speed: Option<L>,
) -> State<L> {
    let between = law.speeds_between([sides[0].state, sides[1].state]);
    if flux == Flux::Hll {
        return hll(sides, between);
    }
    let [left, right] = sides;
    let mut speed = left.top_speed().greater(right.top_speed());
    if let Some([slow, fast]) = between {
        speed = speed.greater(fast.greater(-slow));
    }
    if let Some(least) = least_speed {
        speed = speed.greater(least);
    }
    each!(k => speed.madd(left.state[k] - right.state[k], left.flux[k] + right.flux[k]) * 0.5)
}

/// The flux of Harten, Lax and van Leer.
#[inline(always)]
fn hll<L: Lane>([left, right]: [Transport<L>; 2], between: Option<[L; 2]>) -> State<L> {
    let ([a, b], [c, d]) = (left.outer_speeds, right.outer_speeds);
    let (zero, one) = (a.splat(0.0), a.splat(1.0));
    let [slow, fast] = between.unwrap_or([zero; 2]);
    let slow = a.lesser(b).lesser(c.lesser(d)).lesser(slow).lesser(zero);
    let fast = a.greater(b).greater(c.greater(d)).greater(fast).greater(zero);
    // Two states at rest have no spread to divide by, and the flux of the left one serves.
    let moves = (fast - slow).above(a.splat(f64::MIN_POSITIVE));
    let fast = L::choose(moves, fast, one);
    let per_spread = one / (fast - slow);
    let (from_left, from_right) = (fast * per_spread, -slow * per_spread);
    let damping = slow * fast * per_spread;
    each!(k => damping.madd(right.state[k] - left.state[k], from_left * left.flux[k] + from_right * right.flux[k]))
}

/// Roe's flux, or that of Lax and Friedrichs where the jump has no waves.
#[inline(always)]
pub(super) fn roe<L: Lane, M: ConservationLaw>(law: &M, pair: [State<L>; 2]) -> State<L> {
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

/// Where all of a law's entries are finite.
#[inline(always)]
pub(super) fn finite<L: Lane, M: ConservationLaw>(state: State<L>) -> L::Mask {
    let mut sum = state[0];
    each!(k in [1, 2, 3] => if k < M::UNKNOWNS { sum = sum + state[k] });
    sum.finite()
}

#[cfg(test)]
mod tests {
    use super::correction;

    #[test]
    fn corrected_fluxes_differentiate_polynomials_exactly() {
        for r in 2..=4 {
            for degree in 1..=2 * r as i32 {
                let f = |x: f64| (x + 0.3).powi(degree);
                let flux = |x: f64| {
                    let pairs = (0..r).map(|k| f(x - 0.5 - k as f64) + f(x + 0.5 + k as f64));
                    f(x) + pairs.zip(correction(r)).map(|(pair, c)| pair * c).sum::<f64>()
                };
                let exact = f64::from(degree) * 0.3_f64.powi(degree - 1);
                assert!((flux(0.5) - flux(-0.5) - exact).abs() < 1e-11, "{r} {degree}");
            }
        }
    }
}
