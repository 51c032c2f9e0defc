//! Terms of a law that need implicit steps.

use super::plan::Sizes;
use crate::solver::Grid;
use crate::solver::boundary::Ends;
use crate::solver::implicit::{Setting, Stepper};
use crate::solver::patch::Patch;

pub(crate) trait Stiffness {
    /// The implicit integrator with these terms; `None` if memory is short.
    fn stepper(&self, setting: Setting) -> Option<Box<dyn Stepper>>;

    /// The memory that it takes for each cell.
    fn bytes_per_cell(&self, grid: Grid, ends: [Ends; 2]) -> usize;

    /// The greatest CFL number that its steps may take.
    fn most_courant(&self) -> f64 {
        f64::INFINITY
    }

    /// The values in every cell of a field whose source is [`Stiff`](super::Source::Stiff).
    fn field(&self, _setting: &Setting, _patch: &Patch, _index: usize) -> Vec<f64> {
        Vec::new()
    }

    /// The energy that the terms dissipate, if they have one.
    fn energy(&self, _setting: &Setting, _patch: &Patch) -> Option<f64> {
        None
    }

    /// The name and the size of the shortest length over which they act, for data of these sizes.
    fn shortest_length(&self, sizes: &Sizes) -> Option<(&'static str, f64)>;

    /// What it means that a positive unknown has all but vanished, such as "the film ruptured".
    fn on_vanishing(&self) -> &'static str {
        ""
    }
}
