//! The alternative WENO flux: a Riemann flux between the interpolated states, plus central
//! differences of the cells' own fluxes that raise the order (arXiv:2606.17862).

use super::Flux;
use super::interpolate::{Sides, neighbours};
use super::limiter::Allowance;
use super::storage::{Cells, Plane, Row, Span, load, stencil, store};
use crate::lanes::{Lane, Mask, each, registers};
use crate::model::{ConservationLaw, State};

/// The weights of F_{j−k} + F_{j+1+k} in the correction of reach `r`, for k from 0.
///
/// They approximate −Δx² F″/24 + 7Δx⁴ F⁗/5760 − 31Δx⁶ F⁽⁶⁾/967680 at the interface.
const fn correction(r: usize) -> [f64; 4] {
    match r {
        2 => [1.0 / 48.0, -1.0 / 48.0, 0.0, 0.0],
        3 => [59.0 / 1920.0, -137.0 / 3840.0, 19.0 / 3840.0, 0.0],
        _ => [7823.0 / 215040.0, -9859.0 / 215040.0, 2279.0 / 215040.0, -243.0 / 215040.0],
    }
}

/// What the flux kernel needs besides the cells.
#[derive(Clone, Copy)]
pub(super) struct Recipe<'a, M> {
    pub law: M,
    pub flux: Flux,
    /// Per cell, a speed below which the Lax–Friedrichs damping may not fall.
    pub least_speed: Option<&'a Plane>,
}

impl<M: ConservationLaw> Recipe<'_, M> {
    /// The local Lax–Friedrichs flux at interface `at`.
    #[inline(always)]
    pub fn lax_friedrichs<L: Lane, const STRIDE: usize>(&self, [minus, plus]: [State<L>; 2], at: usize) -> State<L> {
        let (left, right) = (self.law.transport(minus), self.law.transport(plus));
        let mut speed = left.top_speed().greater(right.top_speed());
        if let Some(plane) = self.least_speed {
            let least = stencil::<L, STRIDE>(speed, plane, at, 2);
            speed = speed.greater(least[0].greater(least[1]));
        }
        each!(k => speed.madd(minus[k] - plus[k], left.flux[k] + right.flux[k]) * 0.5)
    }

    /// The flux of Harten, Lax and van Leer; zero between two states at rest.
    #[inline(always)]
    fn hll<L: Lane>(&self, [minus, plus]: [State<L>; 2]) -> State<L> {
        let (left, right) = (self.law.transport(minus), self.law.transport(plus));
        let ([a, b], [c, d]) = (left.outer_speeds, right.outer_speeds);
        let tiny = a.splat(f64::MIN_POSITIVE);
        let slow = a.lesser(b).lesser(c.lesser(d)).lesser(-tiny);
        let fast = a.greater(b).greater(c.greater(d)).greater(tiny);
        let per_spread = a.splat(1.0) / (fast - slow);
        let (from_left, from_right) = (fast * per_spread, -slow * per_spread);
        let damping = slow * fast * per_spread;
        each!(k => {
            damping.madd(plus[k] - minus[k], from_left * left.flux[k] + from_right * right.flux[k])
        })
    }
}

/// Writes the flux through each interface, and tells whether any may exceed the `allowance`.
/// A reach `R` of 1 leaves out the correction.
#[inline(always)]
pub(super) fn fluxes<L: Lane, const R: usize, const STRIDE: usize>(
    lane: L,
    recipe: Recipe<impl ConservationLaw>,
    allowance: Option<Allowance>,
    cells: &Cells,
    span: Span,
    sides: &Sides,
    out: &mut [Row; 4],
) -> bool {
    let (state, cell_flux) = (&*cells.state, &*cells.flux);
    let mut safe = !lane.positive();
    for i in registers(lane, span.count) {
        let at = span.first + i;
        let pair = [load(lane, &sides[0], i), load(lane, &sides[1], i)];
        let riemann = match recipe.flux {
            Flux::Llf => recipe.lax_friedrichs::<L, STRIDE>(pair, at),
            Flux::Hll => recipe.hll(pair),
        };
        let flux = each!(k => {
            let f = stencil::<L, STRIDE>(lane, &cell_flux[k], at - (R - 1) * STRIDE, 2 * R);
            let mut sum = riemann[k];
            for n in 0..if R > 1 { R } else { 0 } {
                sum = (f[R - 1 - n] + f[R + n]).scale_add(correction(R)[n], sum);
            }
            sum
        });
        store(flux, out, i);
        if let Some(allowance) = allowance {
            safe = safe & allowance.surely_admits(flux, neighbours::<L, STRIDE>(lane, state, at));
        }
    }
    !safe.all()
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
