//! Turns a table's conserved quantities into the variables that initial data need.

use super::Table;
use crate::error::{Error, Result};
use crate::law::{Law, Quantity, Role};
use crate::number::brief;
use crate::physics::State;
use crate::remark::Remark;

impl Table {
    /// Whether it lacks a variable, and has a conserved quantity that is none.
    pub(super) fn needs_conversion(&self) -> bool {
        let (variables, others) = self.last().columns[1..].split_at(self.vocabulary.variables().len());
        variables.iter().any(Vec::is_empty) && others.iter().any(|values| !values.is_empty())
    }

    /// Its last solution, with every variable that follows from its columns.
    pub(super) fn converted(&self, law: &dyn Law, remarks: &mut Vec<Remark>) -> Result<Self> {
        let (variables, conserved) = (self.vocabulary.variables(), self.vocabulary.conserved());
        let columns = |list: &[Quantity]| list.iter().map(|quantity| self.column(quantity.id)).collect::<Vec<_>>();
        let laid_over = |mut state: State, columns: &[Option<&[f64]>], row: usize| {
            state.iter_mut().zip(columns).for_each(|(value, own)| *value = own.map_or(*value, |own| own[row]));
            state
        };
        // NaN stands for what the table lacks, and spreads to all that depends on it.
        let lacking = std::array::from_fn(|k| if k < variables.len() { f64::NAN } else { 0.0 });
        let (given, unknowns, mut frame) = (columns(variables), columns(conserved), self.last().clone());
        for row in 0..frame.rows() {
            let state = law.recover(laid_over(law.conserve(laid_over(lacking, &given, row)), &unknowns, row));
            for (k, (variable, value)) in variables.iter().zip(laid_over(state, &given, row)).enumerate() {
                if let (Role::Positive(noun), true) = (variable.role, value <= 0.0) {
                    let place = self.x().get(row).map_or(format!("row {}", row + 1), |&x| format!("x = {}", brief(x)));
                    let (id, value) = (variable.id, brief(value));
                    return Err(Error::File(format!(
                        "the conserved quantities give {id} = {value} at {place}, but a {noun} must be positive"
                    )));
                }
                frame.columns[k + 1].extend((given[k].is_none() && !value.is_nan()).then_some(value));
            }
        }
        let table = Self { frames: vec![frame], ..self.clone() };
        let mut found = super::vocabulary::ids(variables);
        found.retain(|id| self.column(id).is_none() && table.column(id).is_some());
        remarks.push(match found.is_empty() {
            true => Remark::warning("The table has too few of the conserved quantities to give another variable."),
            false => Remark::note(format!("The conserved quantities are converted to {}.", found.join(" and "))),
        });
        Ok(table)
    }
}
