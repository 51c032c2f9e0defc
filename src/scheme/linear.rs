//! A linear scheme of order 15, for smooth data.
//!
//! Its flux is the central one of order 16, from the cells' own fluxes, less the damping that makes
//! that upwind: the top speed times a multiple of the fifteenth difference of the state.

use std::array::from_fn;

use super::face::{Context, Face, Found};

pub(crate) const REACH: usize = 8;

/// The weights of the sum of the fluxes, and of the difference of the states, k + ½ cells from the interface.
pub(crate) const WEIGHTS: [[f64; 2]; REACH] = {
    let (mut weights, mut k) = ([[0.0; 2]; REACH], 0);
    // The central derivative has the weights ±(r!)²/(m (r − m)! (r + m)!), and the flux their tails.
    let (mut ratio, r) = (1.0, REACH as f64);
    while k < REACH {
        let m = k as f64 + 1.0;
        ratio *= -(r - m + 1.0) / (r + m);
        (weights[k][0], k) = (-ratio / m, k + 1);
    }
    let mut binomial = weights[REACH - 1][0];
    while k > 0 {
        k -= 1;
        weights[k] = [weights[k][0] + if k + 1 < REACH { weights[k + 1][0] } else { 0.0 }, binomial];
        binomial *= -(r + k as f64) / (r - k as f64);
    }
    weights
};

pub(super) fn flux(Context { physics, .. }: &Context, face: &Face) -> Found {
    let [left, right] = face.pair().map(|cell| physics.law.transport(cell).top_speed());
    let mut sum = [0.0; 4];
    for (n, [central, upwind]) in WEIGHTS.into_iter().enumerate().rev() {
        let (behind, ahead) = (face.cells[REACH - 1 - n], face.cells[REACH + n]);
        let fluxes = [behind, ahead].map(|cell| physics.law.flux(cell));
        let damping = left.max(right) * upwind;
        sum = from_fn(|k| sum[k] + central * (fluxes[0][k] + fluxes[1][k]) + damping * (behind[k] - ahead[k]));
    }
    sum.into()
}
