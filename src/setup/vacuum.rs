//! A gas beside a vacuum. Its exact solution has the vacuum, and its runs a very thin gas.

use super::{Quantity, Setup};
use crate::laws::interface::Role;
use crate::number::brief;
use crate::physics::State;

/// The density and the pressure of the thin gas, as a share of those of the other side.
const THIN: f64 = 1e-10;

/// Whether these are the variables of a gas, and all that would have to be positive is zero.
pub(super) fn is_vacuum(values: &[f64], variables: &[Quantity]) -> bool {
    let is_empty = |(variable, &value): (&Quantity, &f64)| !variable.positive || value == 0.0;
    is_gas(variables) && variables.iter().zip(values).all(is_empty)
}

pub(super) fn is_gas(variables: &[Quantity]) -> bool {
    matches!(variables, [Quantity { role: Role::Positive(_), .. }, Quantity { role: Role::Along(_), .. }, ..])
}

impl Setup {
    /// The gas that stands in for a vacuum on one side of Riemann data.
    fn thin_gas(&self) -> Option<State> {
        let (sides, variables) = (self.riemann_data()?, self.variables());
        let gas = sides[1 - sides.iter().position(|side| is_vacuum(side, variables))?];
        Some(std::array::from_fn(
            |k| if variables.get(k).is_some_and(|own| own.positive) { THIN * gas[k] } else { 0.0 },
        ))
    }

    pub(super) fn without_vacuum(&self, state: State) -> State {
        is_vacuum(&state, self.variables()).then(|| self.thin_gas()).flatten().unwrap_or(state)
    }

    pub(super) fn vacuum_remark(&self) -> Option<String> {
        self.thin_gas().map(|_| {
            format!(
                "A run cannot hold a vacuum, so it takes a gas with {} of the density and the pressure of the other side. \
                 The exact solution has the vacuum.",
                brief(THIN)
            )
        })
    }
}
