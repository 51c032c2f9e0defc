//! The variables and the unknowns of a law.

use serde::Serialize;

/// What a quantity is to the solver.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// It must stay positive. The word says what it is, such as "depth".
    Positive(&'static str),
    /// The same, but it may be zero.
    NonNegative(&'static str),
    /// The component of a velocity or a momentum along an axis. It changes sign in a mirror across
    /// that axis.
    Along(usize),
    /// A gradient on a line. It changes sign in a mirror.
    Gradient,
    /// A potential, whose gradient drives the flow.
    Potential,
    Free,
}

/// One of the numbers that make up a state.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Quantity {
    /// Its name in a setup, in a file and as a field.
    pub id: &'static str,
    /// Its symbol.
    pub symbol: &'static str,
    /// What it is.
    pub label: &'static str,
    /// Whether it must be positive. A depth of water may also be zero.
    pub positive: bool,
    /// Its other names in other programs' tables, in lower case and letters and digits alone, with
    /// spaces between them. A question mark follows one that is also used for something else.
    #[serde(skip)]
    pub(crate) aliases: &'static str,
    #[serde(skip)]
    pub(crate) role: Role,
    /// Whether a wall across x, and one across y, reverses it although its role does not say so.
    #[serde(skip)]
    pub(crate) reversed: [bool; 2],
}

impl Quantity {
    pub(crate) const fn new(id: &'static str, symbol: &'static str, label: &'static str, role: Role) -> Self {
        Self {
            id,
            symbol,
            label,
            positive: matches!(role, Role::Positive(_) | Role::NonNegative(_)),
            aliases: "",
            role,
            reversed: [false; 2],
        }
    }

    pub(crate) const fn also(self, aliases: &'static str) -> Self {
        Self { aliases, ..self }
    }

    /// Whether a value has a sign that it may have.
    pub(crate) fn allows(&self, value: f64) -> bool {
        match self.role {
            Role::Positive(_) => value > 0.0,
            Role::NonNegative(_) => value >= 0.0,
            _ => true,
        }
    }

    /// Whether it changes sign in a mirror across this axis.
    pub(crate) fn is_odd(&self, axis: usize) -> bool {
        self.role == Role::Along(axis) || self.role == Role::Gradient || self.reversed[axis]
    }
}
