//! The numbers, and the formula, that a setup gives a law.

use std::sync::Arc;

use serde::Serialize;

use super::bed::Bed;
use crate::formula::Formula;

/// The values that a parameter may take.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Allowed {
    Any,
    Above(f64),
    From(f64),
    /// Zero or more. It is the size of a term, which zero turns off. A saved setup then leaves the key out.
    Optional,
}

/// A number in a model's equations that a setup can change.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Parameter {
    /// Its key in a setup.
    pub key: &'static str,
    /// Its symbol, as plain text.
    pub symbol: &'static str,
    /// Its name, in two or three words.
    pub label: &'static str,
    /// What it is, and what it does.
    pub meaning: &'static str,
    /// The values worth trying, in the units of the presets. A setup may go beyond them.
    pub range: [f64; 2],
    /// Whether it is a factor, best varied by ratios.
    pub logarithmic: bool,
    /// Its value where a setup has none.
    pub default: f64,
    #[serde(skip)]
    pub(crate) allowed: Allowed,
}

impl Parameter {
    pub(crate) fn is_optional(&self) -> bool {
        matches!(self.allowed, Allowed::Optional)
    }
}

/// A formula in u that is part of a model's equations.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FormulaParameter {
    /// Its key in a setup.
    pub key: &'static str,
    /// Its symbol, as plain text.
    pub symbol: &'static str,
    /// Its name, in a word or two.
    pub label: &'static str,
    /// A formula that would do.
    pub example: &'static str,
}

/// A stiff term that a setup can add to a model. Its key takes a number for each of two layers, or
/// one for both, and the term vanishes as they grow.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Term {
    /// Its key in a setup.
    pub key: &'static str,
    /// The symbol of its number, as plain text.
    pub symbol: &'static str,
    /// The name of its number.
    pub label: &'static str,
    /// What it is, and what it does.
    pub meaning: &'static str,
    /// With a number of δ to the minus this power, all terms act over lengths of about δ.
    pub power: i32,
}

/// What a law is built from.
pub(crate) struct Arguments<'a> {
    /// In the order of its parameters.
    pub numbers: &'a [f64],
    pub formula: Option<&'a Formula>,
    /// The numbers of each of its terms that is on.
    pub terms: &'a [Option<[f64; 2]>],
    pub planar: bool,
    pub bed: Option<&'a Arc<Bed>>,
    /// The least and the greatest initial value of a variable, from a few hundred points.
    pub extent: &'a dyn Fn(usize) -> [f64; 2],
}
