//! The rows of a table that are looked at, and what the problem says of them.

use crate::physics::State;
use crate::setup::Setup;

/// What a guess is tested with.
pub(super) struct Evidence<'a> {
    pub setup: &'a Setup,
    /// The rows that are looked at.
    pub rows: Vec<usize>,
    /// The problem's solution in each of them, if that is known.
    pub solution: Option<Vec<State>>,
}

impl Evidence<'_> {
    pub fn sample(&self, column: &[f64]) -> Vec<f64> {
        self.rows.iter().map(|&row| column[row]).collect()
    }
}
