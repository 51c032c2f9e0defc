//! A line of a file, and the error that points to one.

use crate::error::Error;

/// A line that is not blank.
pub(super) struct Line<'a> {
    pub number: usize,
    pub whole: &'a str,
    /// What comes before any comment. A label, such as `t = 2`, has none.
    pub data: &'a str,
    /// The data or the label, or else the comment.
    pub text: &'a str,
    /// Whether the line before holds no data.
    pub after_gap: bool,
}

/// An error at the line with this number.
pub(super) fn problem(line: usize, why: impl std::fmt::Display) -> Error {
    Error::File(format!("line {line}: {why}"))
}
