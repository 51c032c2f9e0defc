//! Picks the rows to look at, and the test that suits a table with or without a header.

use std::ops::Range;

use super::sample::Evidence;
use super::{named, order};
use crate::error::Result;
use crate::io::table::{Frame, Table};
use crate::physics::State;
use crate::remark::Remark;
use crate::setup::Setup;

/// So many rows are enough to tell one quantity from another.
const MOST_ROWS: usize = 500;

impl Table {
    /// The frame with each column where the numbers in these `rows` say that it belongs. `solution`
    /// gives the problem's solution in a row.
    ///
    /// # Errors
    /// If there is no header, and the numbers do not explain the columns beyond the usual ones.
    pub(crate) fn identify(
        &self,
        frame: &Frame,
        setup: &Setup,
        rows: Range<usize>,
        solution: Option<&dyn Fn(usize) -> State>,
        remarks: &mut Vec<Remark>,
    ) -> Result<Frame> {
        let stride = rows.len().div_ceil(MOST_ROWS).max(1);
        let rows: Vec<_> = rows.step_by(stride).collect();
        let solution = solution.map(|at| rows.iter().map(|&row| at(row)).collect());
        let evidence = Evidence { setup, rows, solution };
        match &self.guess {
            Some(guess) if guess.is_open => order::settle(frame, guess, self.vocabulary, &evidence, remarks),
            guess => {
                remarks.extend(guess.as_ref().map(|guess| guess.remark()));
                Ok(named::screen(frame, self.vocabulary, &evidence, remarks))
            }
        }
    }
}
