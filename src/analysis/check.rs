//! Checks the output of someone else's solver against the exact solution.

use serde::Serialize;

use super::Norms;
use crate::error::{Error, Result, excerpt};
use crate::io::Table;
use crate::number::brief;
use crate::setup::Setup;

/// One column of a table, beside the exact solution.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CheckedField {
    /// f, b, g or q.
    pub field: &'static str,
    /// The table's values.
    pub values: Vec<f64>,
    /// The exact values at the same points.
    pub exact: Vec<f64>,
    /// The error, with each point weighted by the interval around it.
    pub errors: Norms,
}

/// A table beside the exact solution.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Check {
    /// The time of the exact solution.
    pub time: f64,
    /// The table's points, increasing.
    pub x: Vec<f64>,
    /// Each field that the table has.
    pub fields: Vec<CheckedField>,
    /// Signs that the table belongs to another problem, or has misnamed columns.
    pub warning: Option<String>,
}

impl Table {
    /// Compares the table with the exact solution of a setup: at `time` if given, else at the
    /// time that one of our own exports records, else at the end time.
    ///
    /// # Errors
    /// If the setup is two-dimensional or has no exact solution, or the time is negative.
    pub fn check(&self, setup: &Setup, time: Option<f64>) -> Result<Check> {
        if setup.grid.y.is_some() {
            return Err(Error::invalid("domain", "tables can be checked only against one-dimensional problems"));
        }
        let exact = setup.exact().map_err(|reason| Error::invalid("setup", reason.to_string()))?;
        let time = time.or(self.time()).unwrap_or(setup.end_time);
        if !(0.0..f64::INFINITY).contains(&time) {
            return Err(Error::invalid("time", format!("must be zero or positive, not {time}")));
        }
        let (x, axis) = (self.x(), setup.grid.x);
        let states: Vec<_> = x.iter().map(|&x| exact.at([x, 0.0], time)).collect();
        let fields = setup.model.unknowns().into_iter().enumerate().filter_map(|(k, field)| {
            let values = self.column(field)?.to_vec();
            let exact: Vec<_> = states.iter().map(|state| state[k]).collect();
            Some(CheckedField { field, errors: Norms::at_points(&values, &exact, x), values, exact })
        });
        let ends = [x[0], x[x.len() - 1], axis.start, axis.end];
        let slack = 0.05 * axis.length() + (ends[1] - ends[0]) / (x.len() - 1) as f64;
        let elsewhere = ((ends[0] - ends[2]).abs().max((ends[1] - ends[3]).abs()) > slack).then(|| {
            let [a, b, c, d] = ends.map(brief);
            format!("The table covers x from {a} to {b}, but the problem's domain is [{c}, {d}].")
        });
        let unread = (!self.unread().is_empty())
            .then(|| format!("Only x, f, b, g and q are read, and not {}.", excerpt(&self.unread().join(", "))));
        let warning = elsewhere.into_iter().chain(unread).reduce(|one, other| format!("{one} {other}"));
        Ok(Check { time, x: x.to_vec(), fields: fields.collect(), warning })
    }
}
