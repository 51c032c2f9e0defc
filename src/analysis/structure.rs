//! The structure of a typed system's waves around a setup's data.

use crate::laws::system::Structure;
use crate::setup::Setup;

impl Setup {
    /// What the variables of a typed system make of its waves. `None` for another model, and for initial data that
    /// are nowhere allowed.
    pub fn structure(&self) -> Option<Structure> {
        let (typed, sketch, mut stack) = (&self.equations.as_ref()?.typed, self.sketch(), Vec::new());
        let cells = (0..sketch.grid.cells()).step_by((sketch.grid.cells() / 512) | 1);
        let sample = |cell: usize| Some((sketch.checked_state(cell, &mut stack).ok()?, sketch.grid.position(cell)));
        let mut data: Vec<_> = cells.filter_map(sample).collect();
        // A narrow pulse counts as much as the even state around it.
        data.dedup_by(|one, other| one.0 == other.0 && !typed.system.depends_on_place());
        (!data.is_empty()).then(|| typed.structure(&data, sketch.typical_sizes()))
    }
}
