//! A limiter that is typed as φ(r), where r is a wave's strength upwind over its own.

use std::cell::RefCell;

use crate::formula::Formula;

/// A ratio beyond this counts as infinite.
const LARGEST_RATIO: f64 = 1e30;

#[derive(Clone)]
pub(crate) struct TypedLimiter {
    formula: Formula,
    stack: RefCell<Vec<f64>>,
}

impl TypedLimiter {
    pub fn new(formula: &Formula) -> Self {
        Self { formula: formula.clone(), stack: RefCell::new(Vec::with_capacity(formula.size())) }
    }

    /// φ(r), or 0 where that has no finite value, which is first order.
    pub fn at(&self, ratio: f64) -> f64 {
        let value = self.formula.evaluate([ratio, 0.0], &mut self.stack.borrow_mut());
        if value.is_finite() { value } else { 0.0 }
    }

    /// φ(r) times the strength. As that vanishes, what remains is the slope of φ at infinity times the strength upwind.
    pub fn limited(&self, strength: f64, upwind: f64) -> f64 {
        let ratio = upwind / strength;
        if ratio.abs() <= LARGEST_RATIO {
            self.at(ratio) * strength
        } else if ratio.is_nan() {
            0.0
        } else {
            let far = if strength == 0.0 { LARGEST_RATIO } else { LARGEST_RATIO.copysign(ratio) };
            (self.at(2.0 * far) - self.at(far)) / far * upwind
        }
    }
}
