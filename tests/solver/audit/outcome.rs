//! A finished run, reduced to what the audit compares.

use marangoni::{Setup, Simulation};
use serde_json::{Value, json};

use crate::support::{field, mean_difference, merged, range};

pub struct Outcome {
    pub simulation: Simulation,
    /// Each conserved quantity in every cell. Unlike a velocity, they keep their meaning near a vacuum.
    pub values: Vec<Vec<f64>>,
}

impl Outcome {
    /// The run at its start.
    pub fn start(problem: &Value, method: &Value, cells: usize) -> Result<Self, String> {
        let document = merged(merged(problem.clone(), method.clone()), json!({"cells": cells}));
        let simulation = Setup::from_value(&document).and_then(|setup| Simulation::new(&setup));
        Ok(Self::of(simulation.map_err(|error| format!("{method} on {cells} cells: {error}"))?))
    }

    /// The run at its end, which it must reach in a bounded number of steps and without an alarm.
    pub fn run(problem: &Value, method: &Value, cells: usize) -> Result<Self, String> {
        let mut simulation = Self::start(problem, method, cells)?.simulation;
        let trouble = match simulation.step(100 * cells as u64) {
            Err(error) => Some(error.to_string()),
            Ok(steps) if !simulation.finished() => Some(format!("not finished after {steps} steps")),
            Ok(_) => simulation.alarm(),
        };
        trouble.map_or_else(|| Ok(Self::of(simulation)), |trouble| Err(format!("{method} on {cells} cells: {trouble}")))
    }

    fn of(simulation: Simulation) -> Self {
        let values = simulation.setup().conserved().iter().map(|unknown| field(&simulation, unknown.id)).collect();
        Self { simulation, values }
    }

    pub fn exact(&self) -> Option<Vec<Vec<f64>>> {
        self.simulation.setup().conserved().iter().map(|unknown| self.simulation.exact(unknown.id).unwrap()).collect()
    }

    /// Its values at the centres of a grid that is coarser by a whole factor, as means of the cells around them.
    pub fn coarsened(&self, cells: usize) -> Vec<Vec<f64>> {
        let grid = self.simulation.setup().grid();
        assert_eq!(grid.x.cells % cells, 0);
        let (factor, rows) = (grid.x.cells / cells, if grid.y.is_some() { cells } else { 1 });
        let middle = |index: usize| [index * factor + (factor - 1) / 2, index * factor + factor / 2];
        let at = |values: &[f64], cell: usize| {
            let rows = if grid.y.is_some() { middle(cell / cells) } else { [0, 0] };
            rows.iter().flat_map(|j| middle(cell % cells).map(|i| values[j * grid.x.cells + i])).sum::<f64>() / 4.0
        };
        self.values.iter().map(|values| (0..rows * cells).map(|cell| at(values, cell)).collect()).collect()
    }

    /// The mean error, as a share of each quantity's scale, averaged over them.
    pub fn error(&self, truth: &[Vec<f64>], scales: &[f64]) -> f64 {
        let errors = self.values.iter().zip(truth).zip(scales);
        errors.map(|((values, truth), scale)| mean_difference(values, truth) / scale).sum::<f64>() / scales.len() as f64
    }

    /// How far it leaves these ranges, as a share of each quantity's scale.
    pub fn overshoot(&self, ranges: &[[f64; 2]], scales: &[f64]) -> f64 {
        let each = self.values.iter().zip(ranges).zip(scales).map(|((values, [low, high]), scale)| {
            let [least, most] = range(values);
            (low - least).max(most - high) / scale
        });
        each.fold(0.0, f64::max)
    }
}
