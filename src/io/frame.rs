//! A state at one time, read cell by cell as it is written.

use crate::error::{Error, Result};
use crate::laws::interface::{Field, Source as Origin};
use crate::setup::Setup;
use crate::simulation::Simulation;
use crate::solver::{Axis, Grid};

/// What all times of a run share.
#[derive(Clone)]
pub(super) struct Head {
    pub grid: Grid,
    /// The setup, as JSON.
    pub document: String,
    /// The names of the fields that are written, the variables first.
    pub fields: Vec<&'static str>,
}

impl Head {
    pub fn of(setup: &Setup) -> Self {
        let exported = setup.fields().into_iter().filter(Field::is_exported);
        let document = crate::number::json_text(&setup.to_value());
        Self { grid: setup.grid, document, fields: exported.map(|field| field.id).collect() }
    }

    pub fn axes(&self) -> impl Iterator<Item = (&'static str, Axis)> {
        [("x", self.grid.x)].into_iter().chain(self.grid.y.map(|y| ("y", y)))
    }
}

/// Gives the fields in a cell.
type Source<'a> = Box<dyn Fn(usize, &mut [f64]) + 'a>;

/// A state to write. It borrows the state, and so takes almost no memory.
pub struct Frame<'a> {
    pub(super) head: Head,
    pub(super) time: f64,
    source: Source<'a>,
}

impl<'a> Frame<'a> {
    pub(super) fn new(head: Head, time: f64, source: impl Fn(usize, &mut [f64]) + 'a) -> Self {
        Self { head, time, source: Box::new(source) }
    }

    /// The current state of a simulation. Only the gradients of potentials take memory, and less
    /// than [`Simulation::shrink`] frees.
    ///
    /// # Errors
    /// None today; reading a field is fallible.
    pub fn of(simulation: &'a Simulation) -> Result<Self> {
        let setup = simulation.setup();
        let column = |field: Field| match field.value(&*setup.law, simulation.state(0)) {
            Some(_) => Ok((field, Vec::new())),
            None => simulation.field(field.id).map(|values| (field, values)),
        };
        let columns = setup.fields().into_iter().filter(Field::is_exported).map(column).collect::<Result<Vec<_>>>()?;
        Ok(Self::new(Head::of(setup), simulation.time(), move |cell, values| {
            let unknowns = simulation.unknowns(cell);
            for (value, (field, column)) in values.iter_mut().zip(&columns) {
                *value = match field.source {
                    Origin::Unknown(k) => unknowns[k],
                    _ => field.value(&*setup.law, setup.law.recover(unknowns)).unwrap_or_else(|| column[cell]),
                };
            }
        }))
    }

    /// The exact solution at the cell centres.
    ///
    /// # Errors
    /// If the time is negative or not finite, or why no exact solution is known.
    pub fn exact(setup: &'a Setup, time: f64) -> Result<Self> {
        if !(time >= 0.0 && time.is_finite()) {
            return Err(Error::invalid("time", format!("must be zero or positive, not {time}")));
        }
        let solution = setup.exact_until(time).map_err(|reason| Error::invalid("setup", reason.to_string()))?;
        let fields: Vec<_> = setup.fields().into_iter().filter(Field::is_exported).collect();
        Ok(Self::new(Head::of(setup), time, move |cell, values| {
            let point = setup.grid.position(cell);
            let (state, mut stack) = (solution.at(point, time), Vec::new());
            for (value, field) in values.iter_mut().zip(&fields) {
                *value = field.value_at(setup, state, point, &mut stack).unwrap_or(f64::NAN);
            }
        }))
    }

    /// The time of the state.
    pub fn time(&self) -> f64 {
        self.time
    }

    pub(super) fn read(&self, cell: usize, values: &mut [f64]) {
        (self.source)(cell, values);
    }

    /// The values of a field, by its place in the head.
    pub(super) fn field(&self, index: usize) -> impl Iterator<Item = f64> {
        let mut values = vec![0.0; self.head.fields.len()];
        (0..self.head.grid.cells()).map(move |cell| {
            self.read(cell, &mut values);
            values[index]
        })
    }
}
