//! The entropy η = u²/2 of a scalar law, whose flux is Q = uf(u) − ψ(u), with ψ′ = f.
//!
//! Few fluxes have an integral ψ in closed form, so it is tabulated around the data, and interpolated by cubics.

use std::sync::Arc;

use super::Curve;
use crate::physics::{ENTROPY, ENTROPY_FLUX, EntropyPair, State};

const INTERVALS: usize = 4096;
/// The table reaches this share of the data's range beyond each end of it.
const MARGIN: f64 = 0.25;

pub(super) struct SquareEntropy {
    curve: Arc<dyn Curve>,
    start: f64,
    width: f64,
    /// ψ and f at the ends of the intervals.
    table: Vec<[f64; 2]>,
}

impl SquareEntropy {
    pub fn new(curve: Arc<dyn Curve>, [low, high]: [f64; 2], size: f64) -> Self {
        let span = (high - low).max(1e-3 * size);
        let (start, width) = (low - MARGIN * span, (1.0 + 2.0 * MARGIN) * span / INTERVALS as f64);
        let (mut entropy, mut integral) = (Self { curve, start, width, table: Vec::new() }, 0.0);
        for u in (0..=INTERVALS).map(|n| start + n as f64 * width) {
            entropy.table.push([integral, entropy.curve.value(u)]);
            integral += entropy.integral(u, u + width);
        }
        entropy
    }

    /// Of the flux, by Gauss's rule of three points.
    fn integral(&self, from: f64, to: f64) -> f64 {
        let at = |share: f64| self.curve.value(from + (0.5 + share) * (to - from));
        let offset = 0.15_f64.sqrt();
        (to - from) * (5.0 * at(-offset) + 8.0 * at(0.0) + 5.0 * at(offset)) / 18.0
    }

    fn potential(&self, u: f64) -> f64 {
        let place = (u - self.start) / self.width;
        let n = (place as usize).min(INTERVALS - 1);
        let ([psi, slope], [next, next_slope], s) = (self.table[n], self.table[n + 1], place - n as f64);
        if !(0.0..=1.0).contains(&s) {
            let (from, pieces) = (self.start + n as f64 * self.width, 16);
            let edge = |piece: i32| from + (u - from) * f64::from(piece) / f64::from(pieces);
            return psi + (0..pieces).map(|piece| self.integral(edge(piece), edge(piece + 1))).sum::<f64>();
        }
        let mean = (next - psi) / self.width;
        let (second, third) = (3.0 * mean - 2.0 * slope - next_slope, slope + next_slope - 2.0 * mean);
        psi + self.width * s * (slope + s * (second + s * third))
    }
}

impl EntropyPair for SquareEntropy {
    fn rows(&self, _axis: usize, [[values, ..], [fluxes, ..]]: [State<&[f64]>; 2], out: &mut [f64], stride: usize) {
        for (i, (&u, &flux)) in values.iter().zip(fluxes).enumerate() {
            let psi = self.potential(u);
            (out[i], out[ENTROPY * stride + i], out[ENTROPY_FLUX * stride + i]) = (u, 0.5 * u * u, u * flux - psi);
        }
    }
}
