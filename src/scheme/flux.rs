//! The alternative WENO flux: a Riemann flux between the interpolated states, plus central
//! differences of the cells' own fluxes that raise the order (arXiv:2606.17862).

use super::Flux;
use super::limiter::Allowance;
use super::storage::{Cells, Plane, Row, Span, stencil};
use crate::lanes::{Lane, Mask, each};
use crate::model::{ConservationLaw, State, Transport};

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

/// What the flux kernel needs besides the cells.
#[derive(Clone, Copy)]
pub(super) struct Recipe<'a, M> {
    pub law: M,
    pub flux: Flux,
    /// Per cell, a speed below which the Lax–Friedrichs damping may not fall.
    pub least_speed: Option<&'a Plane>,
}

impl<M: ConservationLaw> Recipe<'_, M> {
    /// The Riemann flux at the interface between the cells `at` and `at + stride`.
    #[inline(always)]
    pub fn riemann<L: Lane>(&self, sides: [Transport<L>; 2], at: usize, stride: usize) -> State<L> {
        match self.flux {
            Flux::Llf => self.lax_friedrichs(sides, at, stride),
            Flux::Hll => hll(sides),
        }
    }

    #[inline(always)]
    pub fn lax_friedrichs<L: Lane>(&self, [left, right]: [Transport<L>; 2], at: usize, stride: usize) -> State<L> {
        let mut speed = left.top_speed().greater(right.top_speed());
        if let Some(plane) = self.least_speed {
            speed = speed.greater(speed.load(plane, at).greater(speed.load(plane, at + stride)));
        }
        each!(k => speed.madd(left.state[k] - right.state[k], left.flux[k] + right.flux[k]) * 0.5)
    }

    #[inline(always)]
    pub fn transports<L: Lane>(&self, [left, right]: [State<L>; 2]) -> [Transport<L>; 2] {
        [self.law.transport(left), self.law.transport(right)]
    }
}

/// The flux of Harten, Lax and van Leer; zero between two states at rest.
#[inline(always)]
fn hll<L: Lane>([left, right]: [Transport<L>; 2]) -> State<L> {
    let ([a, b], [c, d]) = (left.outer_speeds, right.outer_speeds);
    let tiny = a.splat(f64::MIN_POSITIVE);
    let slow = a.lesser(b).lesser(c.lesser(d)).lesser(-tiny);
    let fast = a.greater(b).greater(c.greater(d)).greater(tiny);
    let per_spread = a.splat(1.0) / (fast - slow);
    let (from_left, from_right) = (fast * per_spread, -slow * per_spread);
    let damping = slow * fast * per_spread;
    each!(k => damping.madd(right.state[k] - left.state[k], from_left * left.flux[k] + from_right * right.flux[k]))
}

/// A Riemann flux plus the correction from the fluxes of the 2R cells around its interface.
#[inline(always)]
pub(super) fn corrected<L: Lane, const R: usize, const STRIDE: usize>(riemann: L, cell_flux: &Plane, at: usize) -> L {
    let f = stencil::<L, STRIDE>(riemann, cell_flux, at - (R - 1) * STRIDE, 2 * R);
    let mut sum = riemann;
    each!(n => if n < R { sum = (f[R - 1 - n] + f[R + n]).scale_add(correction(R)[n], sum) });
    sum
}

/// Adds the correction to the Riemann fluxes of the film whose thickness is unknown `k`, and
/// tells whether the results are surely within the `allowance`.
#[inline(always)]
pub(super) fn correct<L: Lane, const R: usize, const STRIDE: usize>(
    lane: L,
    (allowance, k): (Option<Allowance>, usize),
    cells: &Cells,
    span: Span,
    riemann: &[Row; 4],
    out: &mut [Row; 4],
) -> bool {
    let (thickness, cell_flux) = (&cells.state[k], &cells.flux[k..][..2]);
    let (riemann, out) = (&riemann[k..][..2], &mut out[k..][..2]);
    let allowance = allowance.map(|allowance| allowance.for_film(k / 2));
    let mut safe = !lane.positive();
    for (i, at) in span.registers(lane) {
        let flux = each!(k in [0, 1] => {
            let sum = corrected::<L, R, STRIDE>(lane.load(&riemann[k], i), &cell_flux[k], at);
            sum.store(&mut out[k], i);
            sum
        });
        if let Some(allowance) = allowance {
            let cells = stencil::<L, STRIDE>(lane, thickness, at, 2);
            safe = safe & allowance.surely_admits(flux, [cells[0], cells[1]]);
        }
    }
    safe.all()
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
