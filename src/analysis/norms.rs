//! Errors and orders of convergence, as the paper defines them.

use serde::Serialize;

use crate::error::Result;
use crate::simulation::Simulation;

/// The size of an error.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Norms {
    /// The mean of its magnitude.
    pub l1: f64,
    /// Its root mean square.
    pub l2: f64,
    /// Its largest magnitude.
    pub linf: f64,
    /// The total variation of the values less that of the truth; in 2D, the mean over the rows.
    /// Ringing makes it positive.
    pub excess_variation: f64,
}

impl Norms {
    /// The error of values on a uniform grid with `columns` cells in a row.
    pub fn uniform(values: &[f64], truth: &[f64], columns: usize) -> Self {
        Self::weighted(values, truth, columns.max(1), |_| 1.0)
    }

    /// The error of values that each have a weight.
    pub(super) fn weighted(values: &[f64], truth: &[f64], columns: usize, weight: impl Fn(usize) -> f64) -> Self {
        let (mut total, mut sum, mut squares, mut linf) = (0.0, 0.0, 0.0, 0.0_f64);
        for (i, (value, truth)) in values.iter().zip(truth).enumerate() {
            let (error, weight) = ((value - truth).abs(), weight(i));
            total += weight;
            sum += weight * error;
            squares += weight * error * error;
            linf = linf.max(error);
        }
        let variation = |values: &[f64]| {
            let pairs = values.chunks(columns).flat_map(|row| row.windows(2));
            pairs.map(|pair| (pair[1] - pair[0]).abs()).sum::<f64>() / values.len().div_ceil(columns) as f64
        };
        Self {
            l1: sum / total,
            l2: (squares / total).sqrt(),
            linf: if sum.is_nan() { f64::NAN } else { linf },
            excess_variation: variation(values) - variation(truth),
        }
    }
}

/// The order of convergence between two runs, each given as its number of cells and its error.
/// `None` if the grids are the same or an error is zero.
pub fn observed_order(coarse: (f64, f64), fine: (f64, f64)) -> Option<f64> {
    Some((coarse.1 / fine.1).ln() / (fine.0 / coarse.0).ln()).filter(|order| order.is_finite())
}

impl Simulation {
    /// The error of a field against the exact solution, where that is known.
    ///
    /// # Errors
    /// If there is no such field.
    pub fn errors(&self, id: &str) -> Result<Option<Norms>> {
        let (values, columns) = (self.field(id)?, self.setup().grid.x.cells);
        Ok(self.exact(id)?.map(|exact| Norms::uniform(&values, &exact, columns)))
    }
}
