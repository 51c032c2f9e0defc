//! What the check of someone else's solver finds, and how far that can be trusted.

use serde::Serialize;

use super::{Norms, observed_order};
use crate::remark::Remark;

/// An error must be so many times the fine run's own, or it may be mostly the run's.
const WELL_ABOVE: f64 = 3.0;

/// One column of a table, beside the exact solution or a fine run.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CheckedField {
    /// The id of a variable or a conserved quantity.
    pub field: &'static str,
    /// The table's values.
    pub values: Vec<f64>,
    /// The exact values at the same points, or the exact averages of the cells around them. With a
    /// `reference`, they are those of the fine run.
    pub exact: Vec<f64>,
    /// The error, with each point weighted by the interval around it.
    pub errors: Norms,
    /// The cells of the fine run that stands in for the exact solution, where none is known.
    pub reference: Option<usize>,
    /// An estimate of that run's own error: how far one on half its cells differs from it.
    pub uncertainty: Option<Norms>,
}

impl CheckedField {
    /// An error below this is round-off.
    fn round_off(&self) -> f64 {
        1e-12 * self.exact.iter().fold(0.0, |size, value| value.abs().max(size))
    }
}

/// A table beside the exact solution or a fine run.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Check {
    /// The time at which they are compared.
    pub time: f64,
    /// The table's points in the domain, increasing. One at which it gives both sides of a jump comes twice.
    pub x: Vec<f64>,
    /// The mean width of a cell, from which orders are found.
    pub spacing: f64,
    /// Each field that the table has.
    pub fields: Vec<CheckedField>,
    /// The cells of the fine run, if any field is compared with one.
    pub reference: Option<usize>,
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

    /// Says that a fine run stands in for the exact solution, and how good it is.
    pub(super) fn trust(&self) -> Vec<Remark> {
        let Some(cells) = self.reference else { return Vec::new() };
        let inexact: Vec<_> = self.fields.iter().filter_map(|field| Some((field, field.uncertainty?.l1))).collect();
        let ids = |list: &[(&CheckedField, f64)]| Vec::from_iter(list.iter().map(|(field, _)| field.field)).join(", ");
        let which = if inexact.len() < self.fields.len() { format!(" for {}", ids(&inexact)) } else { String::new() };
        let sizes: Vec<_> = inexact.iter().map(|(field, own)| format!("{own:.1e} in {}", field.field)).collect();
        let mut remarks = vec![
            Remark::note(format!(
                "No exact solution is known{which}, so the reference is a fine run on {cells} cells."
            )),
            Remark::note(format!("The fine run's own L¹ error is about {}.", sizes.join(", "))),
        ];
        let is_doubtful =
            |&(field, own): &(&CheckedField, f64)| own > field.round_off() && field.errors.l1 < WELL_ABOVE * own;
        let doubtful: Vec<_> = inexact.into_iter().filter(is_doubtful).collect();
        if !doubtful.is_empty() {
            remarks.push(Remark::warning(format!(
                "The error in {} is less than {WELL_ABOVE} times the fine run's own, so its size and its order cannot \
                 be trusted.",
                ids(&doubtful)
            )));
        }
        remarks
    }

    /// Warns if the values are far closer to the kind of values that they were not compared with.
    pub(super) fn other_kind(&self, others: &[CheckedField], averages: bool) -> Option<Remark> {
        let is_closer = |field: &&CheckedField| {
            others.iter().filter(|other| other.field == field.field).any(|other| {
                let least = other.uncertainty.map_or(0.0, |uncertainty| uncertainty.l1);
                field.errors.l1 > (10.0 * other.errors.l1.max(least)).max(field.round_off())
            })
        };
        let whose = if self.fields.iter().find(is_closer)?.reference.is_some() { "fine run's" } else { "exact" };
        Some(Remark::warning(match averages {
            true => format!(
                "The values are much closer to the {whose} point values than to the cell averages that they are \
                 compared with."
            ),
            false => format!(
                "The values are much closer to the {whose} cell averages than to the point values that they are \
                 compared with. If they are averages, use --averages, or Cell averages on the page."
            ),
        }))
    }
}
