//! Weighted essentially non-oscillatory interpolation of order 2r − 1 (equations 38 and 39 of
//! arXiv:2606.17862). docs/schemes.md has the tables.

use std::array::from_fn;

use super::options::Weights;
use crate::physics::State;

/// The most cells that a flux reads, at order 7.
pub(super) const MOST_CELLS: usize = 8;

/// The values on the two sides of the face in the middle of 2r cells.
pub(super) fn interpolate(cells: &[State], weighting: State<Weighting>) -> [State; 2] {
    let (r, last) = (cells.len() / 2, cells.len() - 1);
    [
        from_fn(|k| value_at_face(r, &|n| cells[n][k], weighting[k])),
        from_fn(|k| value_at_face(r, &|n| cells[last - n][k], weighting[k])),
    ]
}

/// The value half a cell beyond the middle one of the 2r − 1 values `u`.
fn value_at_face(r: usize, u: &dyn Fn(usize) -> f64, weighting: Weighting) -> f64 {
    let (mut values, mut beta) = ([0.0; 4], [0.0; 4]);
    for stencil in 0..r {
        let [a1, a2, a3] = polynomial(r, &|n| u(stencil + n), stencil as f64 - (r - 1) as f64);
        values[stencil] = u(r - 1) + a1 / 2.0 + a2 / 4.0 + a3 / 8.0;
        // The indicator of Jiang and Shu: the integral over the cell of the squared derivatives.
        beta[stencil] =
            weighting.scale * ((a1 + a3 / 4.0).powi(2) + 13.0 / 3.0 * a2.powi(2) + 781.0 / 20.0 * a3.powi(2));
    }
    // The τ of order 7 was derived for cell averages. With point values it still shows order 7 on `smooth-wave`.
    let tau = if r == 4 { beta[0] + 3.0 * beta[1] - 3.0 * beta[2] - beta[3] } else { beta[0] - beta[r - 1] };
    let weight = |stencil: usize| {
        let (linear, roughness) = (linear_weights(r)[stencil], beta[stencil] + weighting.epsilon);
        match weighting.kind {
            Weights::Js => linear / roughness.powi(2),
            Weights::Z => linear * (1.0 + (tau / roughness).powi(2)),
            Weights::Linear => linear,
        }
    };
    (0..r).map(|stencil| weight(stencil) * values[stencil]).sum::<f64>() / (0..r).map(weight).sum::<f64>()
}

/// The coefficients of c + a₁x + a₂x² + a₃x³ through r values at x = s, s + 1, …, by Newton's differences.
fn polynomial(r: usize, u: &dyn Fn(usize) -> f64, s: f64) -> [f64; 3] {
    let first = |n: usize| u(n + 1) - u(n);
    let second = |n: usize| first(n + 1) - first(n);
    let (d1, d2, d3) = (first(0), if r > 2 { second(0) } else { 0.0 }, if r > 3 { second(1) - second(0) } else { 0.0 });
    [d1 - (s + 0.5) * d2 + (3.0 * s * s + 6.0 * s + 2.0) / 6.0 * d3, (d2 - (s + 1.0) * d3) / 2.0, d3 / 6.0]
}

/// The weights, up to a factor, with which the stencils add up to the polynomial through all 2r − 1 values.
#[inline(always)]
pub(crate) fn linear_weights(r: usize) -> [f64; 4] {
    match r {
        2 => [1.0, 3.0, 0.0, 0.0],
        3 => [1.0, 10.0, 5.0, 0.0],
        _ => [1.0, 21.0, 35.0, 7.0],
    }
}

/// How one variable's stencils are weighted.
#[derive(Clone, Copy)]
pub(crate) struct Weighting {
    pub kind: Weights,
    /// A power of two that multiplies every indicator and ε. It changes no weight, but keeps their
    /// products, which go up to the eighth power, within the range of `f64`.
    pub scale: f64,
    /// ε times `scale`.
    pub epsilon: f64,
}

impl Weighting {
    /// For a variable of about this `size`.
    pub fn new(kind: Weights, epsilon: f64, size: f64) -> Self {
        // An ε below this share of the largest indicator is lost in rounding anyway.
        const LEAST_SHARE: f64 = 1e-60;
        let roughest = (size * size).max(epsilon).clamp(1e-240, 1e300);
        let epsilon = epsilon.max(LEAST_SHARE * roughest).min(roughest);
        let exponent = -0.5 * (roughest.log2() + epsilon.log2());
        let scale = f64::from_bits(((exponent.round() as i64 + 1023) as u64) << 52);
        Self { kind, scale, epsilon: epsilon * scale }
    }

    /// √ε: differences below this count as smooth.
    pub fn resolution(&self) -> f64 {
        (self.epsilon / self.scale).sqrt()
    }
}

/// The weighting of each of a scheme's variables, and of the conserved ones that it falls back on.
#[derive(Clone, Copy)]
pub(crate) struct Weightings {
    pub own: State<Weighting>,
    pub conserved: State<Weighting>,
}
