//! Turns a table's conserved quantities into the variables that initial data need.

use super::contents::Table;
use super::frames::Values;
use super::vocabulary::{Vocabulary, ids};
use crate::error::{Error, Result};
use crate::laws::interface::{Law, Quantity, Role};
use crate::number::brief;
use crate::physics::State;
use crate::remark::Remark;

impl Vocabulary {
    /// The variables in these rows. NaN stands for those that neither are in the columns nor follow from them.
    pub(super) fn states(self, columns: &Values, law: &dyn Law, rows: impl Iterator<Item = usize>) -> Vec<State> {
        let column = |quantity: &Quantity| Some(&columns[self.place(quantity.id)?][..]).filter(|own| !own.is_empty());
        let [given, unknowns] =
            [self.variables(), self.conserved()].map(|list| Vec::from_iter(list.iter().map(column)));
        let laid_over = |mut state: State, columns: &[Option<&[f64]>], row: usize| {
            state.iter_mut().zip(columns).for_each(|(value, own)| *value = own.map_or(*value, |own| own[row]));
            state
        };
        let lacking = std::array::from_fn(|k| if k < given.len() { f64::NAN } else { 0.0 });
        let state = |row: usize| {
            let recovered = law.recover(laid_over(law.conserve(laid_over(lacking, &given, row)), &unknowns, row));
            laid_over(recovered, &given, row)
        };
        rows.map(state).collect()
    }

    /// Adds every variable that follows from the columns.
    fn complete(self, columns: &mut Values, law: &dyn Law) -> Result<()> {
        let states = self.states(columns, law, 0..columns.iter().map(Vec::len).max().unwrap_or_default());
        for (k, variable) in self.variables().iter().enumerate() {
            if let Role::Positive(noun) = variable.role
                && let Some(row) = states.iter().position(|state| state[k] <= 0.0)
            {
                let place = columns[0].get(row).map_or(format!("row {}", row + 1), |&x| format!("x = {}", brief(x)));
                let (id, value) = (variable.id, brief(states[row][k]));
                return Err(Error::File(format!(
                    "the conserved quantities give {id} = {value} at {place}, but a {noun} must be positive"
                )));
            }
            if states.iter().all(|state| !state[k].is_nan()) {
                columns[k + 1] = states.iter().map(|state| state[k]).collect();
            }
        }
        Ok(())
    }
}

impl Table {
    /// Whether it lacks a variable, and has a conserved quantity that is none.
    pub(super) fn needs_conversion(&self) -> bool {
        let (variables, others) = self.last().columns[1..].split_at(self.vocabulary.variables().len());
        variables.iter().any(Vec::is_empty) && others.iter().any(|values| !values.is_empty())
    }

    /// Its last solution, with every variable that follows from its columns.
    pub(super) fn converted(&self, law: &dyn Law, remarks: &mut Vec<Remark>) -> Result<Self> {
        let mut frame = self.last().clone();
        for columns in [&mut frame.columns].into_iter().chain(&mut frame.two_sided) {
            self.vocabulary.complete(columns, law)?;
        }
        let table = self.with_only(frame);
        let mut found = ids(self.vocabulary.variables());
        found.retain(|id| self.column(id).is_none() && table.column(id).is_some());
        remarks.push(match found.is_empty() {
            true => Remark::warning("The table has too few of the conserved quantities to give another variable."),
            false => Remark::note(format!("The conserved quantities are converted to {}.", found.join(" and "))),
        });
        Ok(table)
    }
}
