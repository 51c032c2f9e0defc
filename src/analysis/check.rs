//! Checks the output of someone else's solver against the exact solution.

use serde::Serialize;

use super::mesh::{self, Mesh};
use super::{Exact, Field, Norms, observed_order};
use crate::error::{Error, Result};
use crate::io::Table;
use crate::number::brief;
use crate::remark::Remark;
use crate::setup::Setup;
use crate::solver::Axis;

/// One column of a table, beside the exact solution.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CheckedField {
    /// The id of a variable or a conserved quantity.
    pub field: &'static str,
    /// The table's values.
    pub values: Vec<f64>,
    /// The exact values at the same points, or the exact averages of the cells around them.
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
    /// The table's points in the domain, increasing.
    pub x: Vec<f64>,
    /// The mean width of a cell, from which orders are found.
    pub spacing: f64,
    /// Each field that the table has.
    pub fields: Vec<CheckedField>,
    /// Signs that the table belongs to another problem, or has misnamed columns.
    pub warning: Option<String>,
    /// All that the user should be told, from reading the table on; `warning` is among it.
    pub remarks: Vec<Remark>,
}

impl Check {
    /// Whether the two are at about the same time, so that their errors give an order.
    pub fn is_comparable(&self, other: &Self) -> bool {
        (self.time - other.time).abs() <= 0.01 * self.time
    }

    /// The observed orders of a field's L¹, L² and L∞ from a coarser table to this one.
    pub fn orders(&self, coarser: &Self, field: &str) -> [Option<f64>; 3] {
        let norms = |check: &Self| {
            let Norms { l1, l2, linf, .. } = check.fields.iter().find(|checked| checked.field == field)?.errors;
            Some([l1, l2, linf].map(|error| (check.spacing.recip(), error)))
        };
        let refined = coarser.spacing > 1.0001 * self.spacing && self.is_comparable(coarser);
        let both = norms(coarser).zip(norms(self)).filter(|_| refined);
        std::array::from_fn(|k| both.and_then(|(coarse, fine)| observed_order(coarse[k], fine[k])))
    }
}

impl Table {
    /// Compares the table with the point values of a setup's exact solution: at `time` if given,
    /// else at the time that the file states, else at the end time. Of several times in the file,
    /// it takes `time`, else the last. Points outside the domain are left out.
    ///
    /// # Errors
    /// If the setup is two-dimensional, has other variables than the table or no exact solution, the
    /// time is negative or not among the file's several, or fewer than two points lie in the domain.
    pub fn check(&self, setup: &Setup, time: Option<f64>) -> Result<Check> {
        self.compare(setup, time, false)
    }

    /// As [`Self::check`], for a table of cell averages with x at the centres.
    ///
    /// # Errors
    /// As [`Self::check`].
    pub fn check_averages(&self, setup: &Setup, time: Option<f64>) -> Result<Check> {
        self.compare(setup, time, true)
    }

    fn compare(&self, setup: &Setup, time: Option<f64>, averages: bool) -> Result<Check> {
        if setup.grid.y.is_some() {
            return Err(Error::invalid("domain", "tables can be checked only against one-dimensional problems"));
        } else if let Some(why) = self.vocabulary.misfit(setup.model) {
            return Err(Error::invalid("model", why));
        }
        let exact_until = |time| setup.exact_until(time).map_err(|reason| Error::invalid("setup", reason.to_string()));
        exact_until(0.0)?;
        if let Some(time) = time.filter(|time| !(0.0..f64::INFINITY).contains(time)) {
            return Err(Error::invalid("time", format!("must be zero or positive, not {time}")));
        }
        let (domain, (frame, time, mut remarks)) = (setup.grid.x, self.select(time, setup.end_time)?);
        let exact = exact_until(time)?;
        let all = frame.column(0).map(<[f64]>::to_vec).unwrap_or_else(|| {
            let (x, remark) = frame.centres(domain);
            remarks.push(remark);
            x
        });
        let inside = mesh::inside(&all, domain);
        if inside.len() < 2 {
            return Err(Error::File(format!("{} Fewer than two points lie in it.", extent(&all, domain))));
        }
        let (mesh, outside) = (Mesh { x: &all[inside.clone()], domain }, all.len() - inside.len());
        if outside > 0 {
            let text = format!("Points outside the domain are left out: {outside} of {}.", all.len());
            remarks.push(Remark::note(text));
        }
        let elsewhere = mesh.falls_short() || outside > MOST_GHOSTS.max(all.len() / 10);
        let elsewhere = elsewhere.then(|| Remark::warning(extent(&all, domain)));
        remarks.extend(elsewhere.clone());
        if averages && !mesh.edges().1 {
            remarks.push(Remark::warning(
                "The points are not the centres of cells that fill the domain, so each cell is taken to reach \
                 halfway to its neighbours.",
            ));
        }
        let column = |field: Field| Some((field, &frame.column(self.vocabulary.place(field.id)?)?[inside.clone()]));
        let columns: Vec<_> = setup.fields().into_iter().filter_map(column).collect();
        let fields = beside(&columns, &exact, &mesh, time, averages);
        if mesh.x.len() <= MOST_POINTS_FOR_HINT {
            remarks.extend(other_kind(&fields, &beside(&columns, &exact, &mesh, time, !averages), averages));
        }
        let warning = elsewhere.into_iter().chain(self.unread_remark()).map(|remark| remark.text);
        let warning = warning.reduce(|one, other| format!("{one} {other}"));
        Ok(Check { time, x: mesh.x.to_vec(), spacing: mesh.spacing(), fields, warning, remarks })
    }
}

/// More points outside the domain than both ends' ghost cells suggest another problem.
const MOST_GHOSTS: usize = 12;
/// Beyond this, comparing in both ways would be a noticeable wait.
const MOST_POINTS_FOR_HINT: usize = 20_000;

fn extent(x: &[f64], domain: Axis) -> String {
    let [a, b, c, d] = [x[0], x[x.len() - 1], domain.start, domain.end].map(brief);
    format!("The table covers x from {a} to {b}, but the problem's domain is [{c}, {d}].")
}

fn beside(columns: &[(Field, &[f64])], exact: &Exact, mesh: &Mesh, time: f64, averages: bool) -> Vec<CheckedField> {
    let states = match averages {
        true => exact.averages(&mesh.edges().0, time),
        false => mesh.x.iter().map(|&x| exact.at([x, 0.0], time)).collect(),
    };
    let law = &*exact.setup.law;
    let fields = columns.iter().map(|&(field, values)| {
        let exact: Vec<_> = states.iter().map(|&state| field.value(law, state).unwrap_or(f64::NAN)).collect();
        let errors = Norms::weighted(values, &exact, values.len(), |index| mesh.weight(index));
        CheckedField { field: field.id, errors, values: values.to_vec(), exact }
    });
    fields.collect()
}

/// Warns if the values are far closer to the kind of exact values that they were not compared with.
fn other_kind(fields: &[CheckedField], others: &[CheckedField], averages: bool) -> Option<Remark> {
    let closer = |(field, other): (&CheckedField, &CheckedField)| {
        let size = field.exact.iter().fold(0.0, |size, value| value.abs().max(size));
        field.errors.l1 > (10.0 * other.errors.l1).max(1e-12 * size)
    };
    fields.iter().zip(others).any(closer).then(|| {
        Remark::warning(match averages {
            true => "The values are much closer to the exact point values than to the cell averages that they are compared with.",
            false => "The values are much closer to the exact cell averages than to the point values that they are compared \
                      with. If they are averages, use --averages, or Cell averages on the page.",
        })
    })
}
