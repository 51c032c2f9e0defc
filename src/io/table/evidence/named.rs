//! Finds the columns that do not hold what their names say.

use super::fit::{Fit, ROUNDING, misfit};
use super::sample::Evidence;
use crate::io::table::columns::taken_as;
use crate::io::table::{Frame, Vocabulary};
use crate::laws::interface::Field;
use crate::remark::Remark;

/// Averaging each quantity over coarse cells by itself explains a misfit up to this.
const AVERAGING: f64 = 0.05;
/// Another field explains a column only if it fits so many times better than the column's own.
const MUCH_BETTER: f64 = 10.0;

/// The frame without the conserved quantities that contradict its other columns.
pub(super) fn screen(frame: &Frame, vocabulary: Vocabulary, evidence: &Evidence, remarks: &mut Vec<Remark>) -> Frame {
    let mut frame = frame.clone();
    let fields = evidence.setup.fields();
    let placed = || fields.iter().filter_map(|&field| Some((vocabulary.place(field.id)?, field)));
    for (place, field) in placed().filter(|&(place, _)| place > vocabulary.variables().len()) {
        let Some(values) = frame.column(place).map(|column| evidence.sample(column)) else { continue };
        let others = frame.rearranged(|other| (other != place).then_some(other));
        if let Some(remark) = contradiction(&values, field, &others, vocabulary, evidence) {
            remarks.retain(|earlier| !earlier.text.ends_with(&taken_as(field.label)));
            remarks.push(remark);
            frame = others;
        }
    }
    remarks.extend(placed().filter_map(|(place, field)| likeness(frame.column(place)?, field, evidence)));
    frame
}

fn contradiction(
    values: &[f64],
    field: Field,
    others: &Frame,
    vocabulary: Vocabulary,
    Evidence { setup, rows, .. }: &Evidence,
) -> Option<Remark> {
    let states = vocabulary.states(&others.columns, &*setup.law, rows.iter().copied());
    let own = Some(misfit(values, field, &states, setup)).filter(|&own| own > ROUNDING)?;
    let (id, label) = (field.id, field.label);
    let start = format!("The column for {id} is not read, since it is not the {label} that the other columns give");
    match Fit::recognise(values, &states, setup).filter(|fit| MUCH_BETTER * fit.misfit < own) {
        Some(fit) => Some(Remark::warning(format!("{start}, but {}.", fit.words()))),
        None => (own > AVERAGING).then(|| {
            let percent = (100.0 * own).round();
            Remark::warning(format!("{start} with this problem's parameters: the two differ by {percent}%."))
        }),
    }
}

/// Warns of a column that is far from its own field in the problem's solution, and close to another.
fn likeness(column: &[f64], field: Field, evidence: &Evidence) -> Option<Remark> {
    let (values, solution) = (evidence.sample(column), evidence.solution.as_ref()?);
    let own = Some(misfit(&values, field, solution, evidence.setup)).filter(|&own| own > AVERAGING)?;
    let other = Fit::nearest(&values, solution, evidence.setup).filter(|fit| MUCH_BETTER * fit.misfit < own)?;
    let (id, label, other) = (field.id, field.label, other.words());
    Some(Remark::warning(format!("The column for {id} is compared as the {label}, but is much closer to {other}.")))
}
