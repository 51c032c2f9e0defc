//! Conserved totals, thin spots, and warnings in plain words.

use serde::Serialize;

use super::NoExact;
use crate::model::THICKNESSES;
use crate::number::brief;
use crate::remark::Remark;
use crate::simulation::Simulation;

/// Figures that show whether a run is healthy.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Diagnostics {
    /// The integral of each unknown. What crosses an outflow or inflow boundary changes it.
    pub totals: [f64; 4],
    /// The smallest f and the smallest g.
    pub thinnest: [f64; 2],
}

/// Sums by halves, so that rounding grows only with the logarithm of the count.
fn sum(values: &[f64]) -> f64 {
    match values.split_at(values.len() / 2) {
        (first, second) if values.len() > 32 => sum(first) + sum(second),
        _ => values.iter().sum(),
    }
}

impl Simulation {
    /// The totals and the smallest thicknesses of the current state.
    pub fn diagnostics(&self) -> Diagnostics {
        let each = [0, 1, 2, 3].map(|k| {
            let values = self.unknown(k);
            (sum(&values), values.into_iter().fold(f64::INFINITY, f64::min))
        });
        Diagnostics {
            totals: each.map(|(sum, _)| sum * self.setup().grid.cell_size()),
            thinnest: THICKNESSES.map(|k| each[k].1),
        }
    }

    /// The [`Simulation::warning`], and what the safeguards have done so far.
    pub fn remarks(&self) -> Vec<Remark> {
        let acted = self.interventions().summary().map(|what| Remark::note(format!("The safeguards acted: {what}.")));
        self.warning().map(Remark::warning).into_iter().chain(acted).collect()
    }

    /// Says where and when the run lost hyperbolicity, or why its two states have no classical
    /// solution, or where the current state first leaves the region in which the paper proves
    /// hyperbolicity; `None` if all is well.
    pub fn warning(&self) -> Option<String> {
        let (setup, grid) = (self.setup(), self.setup().grid);
        if let Some((time, cell)) = self.lost_hyperbolicity() {
            return Some(format!(
                "At t = {}, {} the equations are not hyperbolic: two wave speeds are complex. \
                 Ripples there grow faster the finer the grid, so the result need not converge.",
                brief(time),
                grid.describe(cell)
            ));
        }
        if setup.model != crate::Model::Reduced || setup.film.mu > 0.0 {
            return None;
        }
        let meet = setup.jump_position().is_some_and(|at| setup.sees_states(at) == [true; 2]);
        if let Some(Err(obstacle)) =
            setup.riemann_data().filter(|_| meet).map(|[left, right]| setup.film.riemann(left, right))
        {
            return Some(NoExact::Obstacle(obstacle).to_string());
        }
        let (cell, caveat) = (0..grid.cells()).find_map(|cell| Some((cell, setup.film.caveat(self.state(cell))?)))?;
        let place = grid.describe(cell);
        Some(format!("The data leave the paper's strictly hyperbolic region, first at {place}: {caveat}."))
    }
}
