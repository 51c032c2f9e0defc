//! Convergence studies.

use serde::Serialize;

use super::{Norms, Sampler, observed_order};
use crate::error::{Error, Result};
use crate::setup::{METHOD_KEYS, Setup};
use crate::simulation::Simulation;

/// The grids of a study.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct StudyPlan {
    /// The numbers of cells along x, increasing.
    pub cells: Vec<usize>,
    /// The cells along x of the run that stands in for the exact solution, where none is known.
    pub reference: Option<usize>,
}

/// One grid of a study.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct StudyRow {
    /// The number of cells along x.
    pub cells: usize,
    /// The error at the end time.
    pub errors: Norms,
    /// The observed orders of L¹, L² and L∞ since the grid before.
    pub orders: [Option<f64>; 3],
}

impl Setup {
    /// Plans a study on these grids, or on the usual ones if there are none.
    pub fn plan_study(&self, cells: &[usize]) -> StudyPlan {
        let planar = self.grid.y.is_some();
        let mut cells = match cells {
            [] if planar => vec![20, 40, 80, 160],
            [] => vec![20, 40, 80, 160, 320, 640],
            given => given.to_vec(),
        };
        crate::number::sort_by(&mut cells, |&count| count as f64);
        cells.dedup();
        let finest = cells.last().filter(|_| self.exact().is_err());
        let reference = finest.map(|finest| finest.saturating_mul(if planar { 2 } else { 4 }));
        StudyPlan { cells, reference }
    }

    /// The setup of a reference run on this many cells: the model's default scheme with its
    /// safeguards, whatever this setup tries out.
    ///
    /// # Errors
    /// If that is too many cells.
    pub fn reference(&self, cells: usize) -> Result<Self> {
        let unset = |setup: Self, key: &&str| setup.with(key, serde_json::Value::Null);
        METHOD_KEYS.iter().try_fold(self.refined(cells)?, unset)
    }
}

impl StudyPlan {
    /// Says what a study of this field measures, such as "Error in f against the exact solution".
    pub fn caption(&self, field: &str) -> String {
        match self.reference {
            Some(cells) => {
                format!("Error in {field} against a reference run on {cells} cells, since no exact solution is known")
            }
            None => format!("Error in {field} against the exact solution"),
        }
    }

    /// Measures the error of a field on each grid. `run` must take a simulation to its end, as
    /// [`Simulation::finish`] does; it is the place to show progress.
    ///
    /// # Errors
    /// If there is no such field, a grid is not allowed, or a run breaks down.
    pub fn run(
        &self,
        setup: &Setup,
        field: &str,
        mut run: impl FnMut(&mut Simulation) -> Result<()>,
    ) -> Result<Vec<StudyRow>> {
        setup.field(field)?;
        let setups = self.cells.iter().map(|&cells| setup.refined(cells)).collect::<Result<Vec<_>>>()?;
        let fine = self.reference.map(|cells| setup.reference(cells)).transpose()?;
        setups.iter().chain(&fine).try_for_each(Setup::check_memory)?;
        let mut finished = |setup: &Setup| {
            let mut simulation = Simulation::new(setup)?;
            run(&mut simulation).map(|()| simulation)
        };
        let reference = match &fine {
            Some(fine) => Some((fine.grid, finished(fine)?.field(field)?)),
            None => None,
        };
        let mut rows: Vec<StudyRow> = Vec::new();
        for setup in &setups {
            let (simulation, cells) = (finished(setup)?, setup.grid.x.cells);
            let truth = match &reference {
                Some((grid, values)) => Sampler::new(*grid, values)?.on(setup.grid),
                None => simulation
                    .exact(field)?
                    .ok_or_else(|| Error::invalid("field", format!("{field} has no exact values")))?,
            };
            let errors = Norms::uniform(&simulation.field(field)?, &truth, cells);
            let orders = rows.last().map_or([None; 3], |last| last.errors.orders(last.cells, &errors, cells));
            rows.push(StudyRow { cells, errors, orders });
        }
        Ok(rows)
    }
}

impl Norms {
    /// The observed orders of L¹, L² and L∞ from these errors on `cells` cells to finer ones.
    pub fn orders(&self, cells: usize, finer: &Self, finer_cells: usize) -> [Option<f64>; 3] {
        [(self.l1, finer.l1), (self.l2, finer.l2), (self.linf, finer.linf)]
            .map(|(coarse, fine)| observed_order((cells as f64, coarse), (finer_cells as f64, fine)))
    }
}
