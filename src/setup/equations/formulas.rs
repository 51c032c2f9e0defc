//! Parses the formulas of `equations`.

use serde_json::Value;

use super::names;
use crate::error::{Error, Result};
use crate::formula::{Formula, FormulaError, Own};
use crate::physics::MOST_UNKNOWNS;
use crate::setup::value::{self, Object, mismatch};
use crate::symbolic::AxisFormulas;

/// The places of the invariants among the own names.
pub(super) const INVARIANTS: std::ops::Range<usize> = MOST_UNKNOWNS..2 * MOST_UNKNOWNS;

/// The names that formulas may use.
#[derive(Clone)]
pub(super) struct Scope<'a> {
    /// In the order of [`Formulas`](crate::symbolic::Formulas).
    pub own: Vec<&'a str>,
    pub unknowns: usize,
    pub planar: bool,
}

impl<'a> Scope<'a> {
    pub fn new(unknowns: &[&'a str], parameters: &[&'a str], planar: bool) -> Self {
        let (mut own, count) = (vec![""; INVARIANTS.end], unknowns.len());
        own[..count].copy_from_slice(unknowns);
        own[INVARIANTS][..count].copy_from_slice(&["w1", "w2", "w3", "w4"][..count]);
        own.extend(parameters);
        Self { own, unknowns: count, planar }
    }

    pub fn parse(&self, key: &str, value: &Value) -> Result<Formula> {
        let parse =
            |text: &str| match Formula::with_names(text, self.planar, Own { inputs: &self.own, constants: &[] })? {
                formula if formula.is_timed() => Err(FormulaError {
                    position: names::position(text, "t").unwrap_or(1),
                    message: "the equations cannot depend on t; only a source or a driven side can".to_owned(),
                }),
                formula => Ok(formula),
            };
        value::formula(key, Some(value), &parse)?.ok_or_else(|| mismatch(key, "a number or a formula", value))
    }

    /// Takes in the names of `let`, and gives their formulas, in an order in which each uses only those before it.
    pub fn define(&mut self, named: &[(&'a str, &Value)]) -> Result<Vec<Formula>> {
        let (first, key) = (self.own.len(), |index: usize| format!("equations.let.{}", named[index].0));
        self.own.extend(named.iter().map(|(name, _)| name));
        let parse = |scope: &Self, index: usize| scope.parse(&key(index), named[index].1);
        let formulas = (0..named.len()).map(|index| parse(self, index)).collect::<Result<Vec<_>>>()?;
        let mut order = Vec::new();
        while let Some(start) = (0..named.len()).find(|index| !order.contains(index)) {
            // Follows what is needed and not yet defined, to a name that needs nothing more.
            let (mut trail, mut last) = (vec![start], start);
            while let Some(next) = (0..named.len()).find(|n| !order.contains(n) && formulas[last].reads(first + n)) {
                if let Some(turn) = trail.iter().position(|&index| index == next) {
                    let circle: Vec<_> = [last].iter().chain(&trail[turn..]).map(|&index| named[index].0).collect();
                    let position = names::position(formulas[last].text(), named[next].0).unwrap_or(1);
                    let message = format!("{} is defined by itself: {}", circle[0], circle.join(" uses "));
                    return Err(Error::invalid(&key(last), FormulaError { position, message }.to_string()));
                }
                trail.push(next);
                last = next;
            }
            order.push(last);
        }
        self.own.truncate(first);
        self.own.extend(order.iter().map(|&index| named[index].0));
        order.into_iter().map(|index| parse(self, index)).collect()
    }

    /// A formula for each unknown, or none if there is no such key.
    fn list(&self, equations: &Object, key: &str) -> Result<Vec<Formula>> {
        let (Some(value), key) = (equations.get(key), format!("equations.{key}")) else { return Ok(Vec::new()) };
        let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        if items.len() != self.unknowns {
            let allowed = format!("a list with a formula for each unknown ({})", self.own[..self.unknowns].join(", "));
            return Err(mismatch(&key, &allowed, value));
        }
        items.iter().enumerate().map(|(k, item)| self.parse(&format!("{key}[{k}]"), item)).collect()
    }

    /// The lists whose keys end in this suffix.
    pub fn axis(&self, equations: &Object, suffix: &str) -> Result<AxisFormulas> {
        let list = |key: &str| self.list(equations, &format!("{key}{suffix}"));
        Ok(AxisFormulas { flux: list("flux")?, invariants: list("invariants")?, inverse: list("inverse")? })
    }
}
