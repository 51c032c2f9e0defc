//! The approximate Riemann solvers, and the correction that raises the order of their flux
//! (equations 40 and 41 of arXiv:2606.17862).

use std::array::from_fn;

use super::face::Context;
use super::options::Flux;
use crate::lanes::{Lane, each};
use crate::physics::{Physics, State, Transport};

/// The flux between two states. That of Lax and Friedrichs damps at no less than `least_speed`.
pub(super) fn riemann(context: &Context, flux: Flux, pair: [State; 2], least_speed: Option<f64>) -> State {
    let physics = &context.physics;
    let (sides, between) = (pair.map(|state| physics.law.transport(state)), physics.law.speeds_between(pair));
    match flux {
        Flux::Llf => lax_friedrichs(sides, between, least_speed),
        Flux::Hll => hll(sides, between),
        Flux::Hllc => hllc(physics, &sides).unwrap_or_else(|| hll(sides, between)),
        Flux::Roe => roe(context, pair).unwrap_or_else(|| lax_friedrichs(sides, between, least_speed)),
    }
}

/// The flux that stands in for this one where a safeguard has acted, and waves cannot be trusted.
pub(crate) fn without_waves(flux: Flux) -> Flux {
    match flux {
        Flux::Llf | Flux::Roe => Flux::Llf,
        Flux::Hll | Flux::Hllc => Flux::Hll,
    }
}

/// The local Lax–Friedrichs flux ½(F_L + F_R) − ½a(U_R − U_L), where a is the top speed.
#[inline(always)]
pub(crate) fn lax_friedrichs<L: Lane>(
    [left, right]: [Transport<L>; 2],
    between: Option<[L; 2]>,
    least_speed: Option<L>,
) -> State<L> {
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
pub(crate) fn hll<L: Lane>([left, right]: [Transport<L>; 2], between: Option<[L; 2]>) -> State<L> {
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

/// The flux of Toro, Spruce and Speares (Shock Waves 4, 1994), with the outer speeds of [`hll`]. Across the outer wave
/// on the face's side of the contact, the flux jumps by that wave's speed times the jump in the state.
fn hllc(physics: &Physics, [left, right]: &[Transport<f64>; 2]) -> Option<State> {
    let ([a, b], [c, d]) = (left.outer_speeds, right.outer_speeds);
    let (slow, fast) = (a.min(c), b.max(d));
    let (contact, [behind, ahead]) = physics.middle.as_ref()?.middle_wave([left.state, right.state], [slow, fast]);
    let (side, star, speed) =
        if contact >= 0.0 { (left, behind, slow.min(0.0)) } else { (right, ahead, fast.max(0.0)) };
    let flux: State = from_fn(|k| side.flux[k] + speed * (star[k] - side.state[k]));
    flux.iter().all(|value| value.is_finite()).then_some(flux)
}

/// Roe's flux ½(F_L + F_R) − ½ Σ dₖαₖrₖ; `None` where the jump has no waves.
fn roe(context: &Context, pair: [State; 2]) -> Option<State> {
    let physics = &context.physics;
    let roe = physics.waves.as_ref()?;
    let waves = roe.between(pair);
    let dampings = context.dampings(&waves);
    let damping = roe.compose(pair, &waves.frame, from_fn(|k| dampings[k] * waves.strengths[k]));
    let [left, right] = pair.map(|state| physics.law.flux(state));
    let flux: State = from_fn(|k| 0.5 * (left[k] + right[k] - damping[k]));
    flux.iter().all(|value| value.is_finite()).then_some(flux)
}

/// The weights of F_{j−k} + F_{j+1+k} in the correction of reach `r`, for k from 0.
///
/// They approximate −Δx² F″/24 + 7Δx⁴ F⁗/5760 − 31Δx⁶ F⁽⁶⁾/967680 at the interface.
#[inline(always)]
pub(crate) const fn correction_weights(r: usize) -> [f64; 4] {
    match r {
        2 => [1.0 / 48.0, -1.0 / 48.0, 0.0, 0.0],
        3 => [59.0 / 1920.0, -137.0 / 3840.0, 19.0 / 3840.0, 0.0],
        _ => [7823.0 / 215040.0, -9859.0 / 215040.0, 2279.0 / 215040.0, -243.0 / 215040.0],
    }
}

/// The correction, from the fluxes of the 2r cells around a face.
pub(super) fn correction(fluxes: &[State]) -> State {
    let r = fluxes.len() / 2;
    from_fn(|k| (0..r).map(|n| correction_weights(r)[n] * (fluxes[r - 1 - n][k] + fluxes[r + n][k])).sum())
}

#[cfg(test)]
mod tests {
    use super::correction_weights;

    #[test]
    fn corrected_fluxes_differentiate_polynomials_exactly() {
        for r in 2..=4 {
            for degree in 1..=2 * r as i32 {
                let f = |x: f64| (x + 0.3).powi(degree);
                let flux = |x: f64| {
                    let pairs = (0..r).map(|k| f(x - 0.5 - k as f64) + f(x + 0.5 + k as f64));
                    f(x) + pairs.zip(correction_weights(r)).map(|(pair, c)| pair * c).sum::<f64>()
                };
                let exact = f64::from(degree) * 0.3_f64.powi(degree - 1);
                assert!((flux(0.5) - flux(-0.5) - exact).abs() < 1e-11, "{r} {degree}");
            }
        }
    }
}
