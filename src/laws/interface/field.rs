//! What can be read from a run, and what a brush can add to it.

use serde::Serialize;

use super::Quantity;

/// A quantity with a value in every cell.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Field {
    /// The name by which to ask for it.
    pub id: &'static str,
    /// Its symbol.
    pub symbol: &'static str,
    /// What it is.
    pub label: &'static str,
    /// `state`, `conserved` or `ground` for what exports hold; else `invariant`, `speed`, `concentration`,
    /// `pressure`, `entropy` or `other`.
    pub group: &'static str,
    /// Whether it is never negative.
    pub positive: bool,
    #[serde(skip)]
    pub(crate) source: Source,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Source {
    Unknown(usize),
    Variable(usize),
    /// The speed of a family of waves.
    Speed(usize),
    /// What [`Fields::derived`](super::Fields::derived) makes of the state.
    Derived,
    /// The same, with each potential replaced by its derivative along this axis.
    OfGradients(usize),
    /// One of the law's [typed formulas](super::Fields::typed), which depends on the place.
    Typed(usize),
    /// A derived field plus the height of the bed, for a law whose states do not hold that.
    OverBed,
    /// The integral of an unknown from the left end.
    Integral(usize),
    /// The derivative of an unknown along an axis.
    Derivative(usize, usize),
    /// One of those that the law's stiff terms give.
    Stiff(usize),
    /// The setup's entropy, and the rate at which the method produces it.
    Entropy,
    Production,
    /// The discrete curl of the gradient of an unknown.
    Curl(usize),
}

impl Field {
    pub(crate) const fn new(
        id: &'static str,
        symbol: &'static str,
        label: &'static str,
        group: &'static str,
        source: Source,
    ) -> Self {
        Self { id, symbol, label, group, positive: false, source }
    }

    pub(crate) const fn of(quantity: Quantity, group: &'static str, source: Source) -> Self {
        Self { positive: quantity.positive, ..Self::new(quantity.id, quantity.symbol, quantity.label, group, source) }
    }

    pub(crate) const fn never_negative(self) -> Self {
        Self { positive: true, ..self }
    }

    /// Whether exports hold it.
    pub(crate) fn is_exported(&self) -> bool {
        ["state", "conserved", "ground"].contains(&self.group)
    }
}

/// Something that a brush can add.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Brush {
    /// The value of `add` in a stroke.
    pub id: &'static str,
    /// The name for people.
    pub label: &'static str,
    /// The id of the variable that it raises. A gradient is raised by the slope of the bump.
    #[serde(skip)]
    pub(crate) variable: &'static str,
    /// 1, or −1 for a brush that takes away.
    #[serde(skip)]
    pub(crate) sign: f64,
}

impl Brush {
    pub(crate) const fn new(id: &'static str, label: &'static str) -> Self {
        Self { id, label, variable: id, sign: 1.0 }
    }

    pub(crate) fn shapes_bed(&self) -> bool {
        self.variable == "bed"
    }
}
