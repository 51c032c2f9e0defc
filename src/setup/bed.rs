//! The key `bed`.

use std::sync::Arc;

use serde_json::{Value, json};

use super::initial::{points, profile, profile_to_value};
use super::limits::MAX_MAGNITUDE;
use super::sizes::thinned;
use super::value::{self, mismatch};
use super::{Model, Setup};
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::formula::Profile;
use crate::laws::interface::Bed;
use crate::number::brief;
use crate::physics::{BED, MOST_UNKNOWNS, State};
use crate::scheme::Limiter;
use crate::scheme::slopes::limited;

/// A formula, or on a line a table `{"x": […], "z": […]}`.
pub(super) fn read(value: Option<&Value>, model: Model, planar: bool) -> Result<Option<Arc<Bed>>> {
    let Some(value) = value.filter(|value| !value::is_nothing(value)) else { return Ok(None) };
    if model.definition().offers.ground.is_none() {
        let message = format!("only water and the films lie on a bed, and the model {} does not", model.id());
        return Err(Error::invalid("bed", message));
    }
    let table = value::spelt_out(value);
    let bed = match value {
        _ if table.is_object() => read_table(&table, planar)?,
        Value::String(_) | Value::Number(_) => Bed { x: Vec::new(), profile: profile("bed", value, 0, planar, &[])? },
        _ => return Err(mismatch("bed", r#"a formula, or a table {"x": […], "z": […]}"#, value)),
    };
    Ok(Some(Arc::new(bed)))
}

fn read_table(table: &Value, planar: bool) -> Result<Bed> {
    let object = value::object("bed", table, &["x", "z"])?;
    let column = |name: &str| {
        let missing = || Error::invalid(&format!("bed.{name}"), "is missing; a table needs the lists x and z");
        object.get(name).ok_or_else(missing)
    };
    let (x, z) = (points("bed.x", column("x")?, planar)?, value::numbers("bed.z", column("z")?)?);
    if x.len() != z.len() {
        return Err(Error::invalid("bed.z", format!("has {} numbers, but bed.x has {}", z.len(), x.len())));
    }
    Ok(Bed { x, profile: Profile::Table(z) })
}

pub(super) fn to_value(bed: &Bed) -> Value {
    let heights = profile_to_value(&bed.profile);
    if bed.x.is_empty() { heights } else { json!({"x": bed.x, "z": heights}) }
}

fn check_height(height: f64, place: &dyn Fn() -> String) -> Result<()> {
    if height.abs() <= MAX_MAGNITUDE {
        return Ok(());
    }
    let (height, place) = (brief(height), place());
    Err(Error::invalid("bed", format!("must be finite and within ±{MAX_MAGNITUDE:e}, but is {height} at {place}")))
}

impl Setup {
    /// Whether it has a bed, or strokes that make one.
    pub(crate) fn has_bed(&self) -> bool {
        self.bed.is_some() || self.strokes.dabs().iter().any(|dab| self.brushes()[dab.brush].shapes_bed())
    }

    /// Whether it runs by its law's methods for a bed and for dry ground.
    pub(crate) fn is_on_ground(&self) -> bool {
        self.law
            .grounded()
            .is_some_and(|law| self.has_bed() || law.needs_ground(self.sizes(), self.method, self.is_forced()))
    }

    /// How many numbers the solver stores for each cell. On the ground, the last is the height of the bed.
    pub(crate) fn stored(&self) -> usize {
        if self.is_on_ground() { MOST_UNKNOWNS } else { self.conserved().len() }
    }

    /// A state with the height of the bed at this point, if the law keeps that in its states.
    pub(crate) fn on_bed(&self, state: State, point: [f64; 2], stack: &mut Vec<f64>) -> State {
        self.bed.as_ref().filter(|_| self.law.grounded().is_some()).map_or(state, |bed| bed.under(state, point, stack))
    }

    /// The initial state at a point as a run has it: on its bed, and never a vacuum.
    pub(crate) fn initial_state(&self, point: [f64; 2], stack: &mut Vec<f64>) -> State {
        self.on_bed(self.without_vacuum(self.initial.at(point, stack)), point, stack)
    }

    /// Checks the height of the bed in a sampled state.
    pub(super) fn check_bed(&self, state: State, place: &dyn Fn() -> String) -> Result<()> {
        if self.bed.is_some() && self.law.grounded().is_some() { check_height(state[BED], place) } else { Ok(()) }
    }

    /// The initial state of a cell, once it, its flux and the bed under it are checked.
    pub(crate) fn checked_state(&self, cell: usize, stack: &mut Vec<f64>) -> Result<State> {
        let (point, place) = (self.grid.position(cell), || self.grid.describe(cell));
        if let Some(bed) = self.bed.as_ref().filter(|_| self.law.grounded().is_none()) {
            check_height(bed.at(point, stack), &place)?;
        }
        let state = self.check(self.initial_state(point, stack), &place)?;
        self.check_flux(state, cell).map(|()| state)
    }

    /// About how far the bed falls from one cell to the next where it is steepest. A cliff does not count.
    pub(super) fn steepest_fall(&self) -> f64 {
        let (Some(bed), grid, mut stack) = (&self.bed, thinned(self.grid), Vec::new()) else { return 0.0 };
        let z: Vec<f64> = (0..grid.cells()).map(|cell| bed.at(grid.position(cell), &mut stack)).collect();
        let along = |axis: usize, count: usize, stride: usize| {
            let inner = (0..z.len()).filter(|cell| (1..count - 1).contains(&(cell / stride % count)));
            let falls =
                inner.map(|cell| limited(Limiter::Minmod, z[cell] - z[cell - stride], z[cell + stride] - z[cell]));
            falls.fold(0.0, |most, fall| fall.abs().max(most)) * grid.per_length()[axis] / self.grid.per_length()[axis]
        };
        along(0, grid.x.cells, 1).max(grid.y.map_or(0.0, |y| along(1, y.cells, grid.x.cells)))
    }
}
