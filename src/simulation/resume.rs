//! Going on from a saved state, to the same bits as the run that passed through it.

use super::{Simulation, assemble};
use crate::model::THICKNESSES;
use crate::number::exact;
use crate::setup::Model;
use crate::solver::clock::Attempt;

impl Simulation {
    /// Replaces one unknown of a new simulation by its value at `time`, or says why that is no value
    /// for it. [`Simulation::start_at`] must follow the last.
    pub(crate) fn put(&mut self, cell: usize, k: usize, value: f64, time: f64) -> Result<(), String> {
        if !value.is_finite() || (THICKNESSES.contains(&k) && value <= 0.0) {
            let rule = if value.is_finite() { "a thickness must be positive" } else { "it must be finite" };
            let (name, place) = (self.setup.model.unknowns()[k], self.setup.grid.describe(cell));
            return Err(format!("{name} is {} at {place}, but {rule}", exact(value)));
        }
        // The initial data are not settled, so what is stored may have digits that the file lacks.
        if time > 0.0 || self.state(cell)[k] != value {
            self.store(cell, k, value);
        }
        Ok(())
    }

    fn store(&mut self, cell: usize, k: usize, value: f64) {
        let grid = self.setup.grid;
        let (row, column) = (cell / grid.x.cells, cell % grid.x.cells);
        let mut stored = self.patch.get(row, column);
        stored[k] = match self.slopes == assemble::Slopes::default() {
            true => value,
            false => assemble::tilt([value; 4], self.slopes, grid.position(cell), -1.0)[k],
        };
        self.patch.set(row, column, stored);
    }

    /// Sets the clock of a new simulation to the time of the state that was put in.
    pub(crate) fn start_at(&mut self, time: f64) {
        let survey = self.patch.attempt(&Attempt::SURVEY);
        self.clock.start_at(time, &survey);
    }

    /// After landing on a time, forgets what a file of the state would not hold.
    ///
    /// The vector model takes its speeds from the last stage, and stores concentrations less their
    /// slopes. Adding and subtracting a slope rounds only the first time (Reiser and Knuth, 1975).
    pub(super) fn settle(&mut self) {
        if self.setup.model != Model::Vector {
            return;
        }
        if self.slopes != assemble::Slopes::default() {
            for cell in 0..self.setup.grid.cells() {
                self.state(cell).into_iter().enumerate().for_each(|(k, value)| self.store(cell, k, value));
            }
        }
        let survey = self.patch.attempt(&Attempt::SURVEY);
        self.clock.observe(&survey);
    }
}
