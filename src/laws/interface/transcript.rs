//! A law on a line, written out as a typed system.

use super::plan::Sizes;

/// What is written out.
pub(crate) struct Original<'a> {
    /// In the order of the law's parameters.
    pub numbers: &'a [f64],
    pub formula: Option<&'a str>,
    pub sizes: &'a Sizes,
}

pub(crate) struct Transcript {
    /// The key `equations` as JSON, without `parameters`. Its formulas use the keys of the law's parameters, and name
    /// each variable that is not an unknown.
    pub equations: String,
    /// A formula for each unknown that is not a variable, in the variables, whose names stand in braces.
    pub unknowns: &'static [(&'static str, &'static str)],
}

/// Writes a law out, or says why a typed system cannot run these data.
pub(crate) type Transcriber = fn(&Original) -> Result<Transcript, &'static str>;
