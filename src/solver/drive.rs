//! A driven side, whose ghost cells follow from given values and from the cells inside.

use std::sync::Arc;

use crate::physics::State;

/// The unknowns in the cells next to a side, from the side inwards.
pub(crate) type Inside = [State; 4];

/// The state on a face in the exact Riemann solution, where that is known.
pub(crate) type Solve<'a> = &'a dyn Fn([State; 2]) -> Option<State>;

/// The line of cells that ends on one face of a side, at one time.
#[derive(Clone, Copy)]
pub(crate) struct Approach {
    /// The grid's index along the side.
    pub place: usize,
    pub time: f64,
    pub inside: Inside,
    /// In a split step, the cells as they were at that time, before the other axis or the source moved them on.
    pub base: Option<Inside>,
}

pub(crate) trait Drive: Send + Sync {
    /// Writes the ghost cells from the side outwards, and returns the top speed on the side. In place of a potential
    /// they have its mean rise per cell, from the last cell on. `None` if the values are not allowed.
    fn extend(&self, approach: &Approach, solve: Solve, ghosts: &mut [State]) -> Option<f64>;

    /// The unknowns on the side, with the initial data for what it leaves out.
    fn held_at(&self, place: usize, time: f64) -> State;
}

/// A driven side of a patch.
#[derive(Clone)]
pub(crate) struct Driven {
    pub drive: Arc<dyn Drive>,
    /// The grid's index for each of the patch's cells along the side.
    pub places: Vec<usize>,
    /// For each of those, as many ghost cells as a stage reads.
    ghosts: Vec<State>,
    depth: usize,
}

impl Driven {
    pub fn new(drive: Arc<dyn Drive>, places: Vec<usize>, depth: usize) -> Self {
        Self { drive, ghosts: vec![State::default(); places.len() * depth], places, depth }
    }

    /// The same side of a band that stores these rows of the grid.
    pub fn of_rows(&self, rows: Vec<usize>) -> Self {
        Self::new(self.drive.clone(), rows, self.depth)
    }

    /// The ghost that lies so many cells beyond the side. The last stands for any further ones.
    pub fn ghost(&self, cell: usize, beyond: isize) -> &State {
        &self.ghosts[cell * self.depth + beyond.unsigned_abs().min(self.depth) - 1]
    }

    /// Sets the ghosts beyond one cell, and tells whether the side's values allow that.
    pub fn set(&mut self, cell: usize, approach: &Approach, solve: Solve) -> bool {
        self.drive.extend(approach, solve, &mut self.ghosts[cell * self.depth..][..self.depth]).is_some()
    }
}
