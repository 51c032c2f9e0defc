//! Going on from a saved state, to the same bits as the run that passed through it.

use super::{Simulation, assemble};
use crate::laws::interface::Role;
use crate::number::{brief, exact};

impl Simulation {
    /// Replaces one unknown of a new simulation by its value at `time`, or says why that is no value
    /// for it. [`Simulation::start_at`] must follow the last.
    pub(crate) fn put(&mut self, cell: usize, k: usize, value: f64, time: f64) -> Result<(), String> {
        let unknown = self.setup.conserved()[k];
        let rule = match unknown.role {
            _ if !value.is_finite() => Some("it must be finite".to_owned()),
            Role::Positive(noun) if value <= 0.0 => Some(format!("a {noun} must be positive")),
            Role::NonNegative(noun) if value < 0.0 => Some(format!("a {noun} must not be negative")),
            Role::NonNegative(_) if value == 0.0 && !self.setup.is_on_ground() => {
                Some("the setup that it is to go on with has no dry ground".to_owned())
            }
            _ => None,
        };
        if let Some(rule) = rule {
            return Err(format!(
                "{} is {} at {}, but {rule}",
                unknown.id,
                exact(value),
                self.setup.grid.describe(cell)
            ));
        }
        // The initial data are not settled, so what is stored may have digits that the file lacks.
        if time > 0.0 || self.unknowns(cell)[k] != value {
            self.store(cell, k, value);
        }
        Ok(())
    }

    /// Says where the unknowns that were put in give a variable that is not positive, but must be.
    pub(crate) fn check_variables(&self) -> Result<(), String> {
        for cell in 0..self.setup.grid.cells() {
            for (variable, value) in self.setup.variables().iter().zip(self.state(cell)) {
                if let (Role::Positive(noun), false) = (variable.role, value > 0.0) {
                    let (id, value, place) = (variable.id, brief(value), self.setup.grid.describe(cell));
                    return Err(format!(
                        "the conserved quantities give {id} = {value} at {place}, but a {noun} must be positive"
                    ));
                }
            }
            if let Some((name, value)) = self.setup.law.not_positive(self.state(cell)) {
                let (value, place) = (brief(value), self.setup.grid.describe(cell));
                return Err(format!("the unknowns give {name} = {value} at {place}, but it must be positive"));
            }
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
        self.clock.start_at(time);
        self.shape_bed_until(time);
        self.survey();
    }

    /// After landing on a time, forgets what a file of the state would not hold.
    ///
    /// Stiff terms and sources take their step from those before.
    /// A law with potentials takes its speeds from the last stage, and stores them less their
    /// slopes. Adding and subtracting a slope rounds only the first time (Reiser and Knuth, 1975).
    pub(super) fn settle(&mut self) {
        if !self.setup.has_potentials() && !self.setup.is_stiff() && !self.setup.is_forced() {
            return;
        }
        if self.slopes != assemble::Slopes::default() {
            for cell in 0..self.setup.grid.cells() {
                self.unknowns(cell).into_iter().enumerate().for_each(|(k, value)| self.store(cell, k, value));
            }
        }
        self.survey();
    }
}
