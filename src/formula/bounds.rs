//! The range of a formula over a rectangle, by interval arithmetic (Moore, Interval Analysis, 1966).
//!
//! Samples can miss a narrow feature, but bounds cannot. They may be too wide where a variable
//! occurs twice, by an amount that shrinks with the rectangle. Rounding is not directed.

use std::f64::consts::FRAC_PI_2;

use super::Formula;
use super::Instruction::{
    Abs, Binary, BinaryStep, Clip, Compare, Extreme, If, InfixIf, Input, Number, Remainder, Time, Unary, UnaryStep,
    Variable,
};

/// What is known of some values. Those that are NaN are left out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub low: f64,
    pub high: f64,
    /// Whether a step or a corner, such as that of `abs`, may lie among them.
    pub rough: bool,
}

impl Bounds {
    pub fn of(values: impl IntoIterator<Item = f64>) -> Self {
        values.into_iter().fold(Self { low: f64::INFINITY, high: f64::NEG_INFINITY, rough: false }, Self::with)
    }

    pub fn with(self, value: f64) -> Self {
        Self { low: self.low.min(value), high: self.high.max(value), ..self }
    }

    pub fn is_constant(self) -> bool {
        self.low == self.high
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// The largest magnitude.
    pub fn size(self) -> f64 {
        self.high.max(-self.low)
    }

    /// For values that change only in steps.
    pub fn stepped(self) -> Self {
        self.rough_if(true)
    }

    fn rough_if(self, rough: bool) -> Self {
        Self { rough: (self.rough || rough) && !self.is_constant(), ..self }
    }

    fn overlaps(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    fn has_zero(self) -> bool {
        self.low <= 0.0 && 0.0 <= self.high
    }

    /// Calls `visit` with the ends, and with zero if it lies between them.
    fn landmarks(self, mut visit: impl FnMut(f64)) {
        visit(self.low);
        if !self.is_constant() {
            visit(self.high);
        }
        if self.low < 0.0 && 0.0 < self.high {
            visit(0.0);
        }
    }

    /// Every function of one argument turns only at multiples of π/2 or ½, or close to them, and
    /// four in a row make a whole period.
    fn map(self, function: fn(f64) -> f64) -> Self {
        let mut result = Self::of([]);
        self.landmarks(|value| result = result.with(function(value)));
        for spacing in [FRAC_PI_2, 0.5] {
            let first = (self.low.max(-1e15) / spacing).ceil();
            let turns = (0..4).map(|n| (first + f64::from(n)) * spacing).take_while(|&turn| turn < self.high);
            result = turns.map(function).fold(result, Self::with);
        }
        result.rough_if(self.rough)
    }

    /// For a function that is monotonic in each argument on either side of zero.
    fn combine(self, other: Self, function: impl Fn(f64, f64) -> f64) -> Self {
        let mut result = Self::of([]);
        self.landmarks(|a| other.landmarks(|b| result = result.with(function(a, b))));
        result.rough_if(self.rough || other.rough)
    }

    fn extreme(self, other: Self, function: fn(f64, f64) -> f64) -> Self {
        self.combine(other, function).rough_if(self.overlaps(other))
    }

    fn remainder(self, divisor: Self, function: fn(f64, f64) -> f64) -> Self {
        let result = self.combine(divisor, function);
        match self.combine(divisor, |a, b| (a / b).floor()).is_constant() {
            true => result,
            false => result.with(-divisor.size()).with(divisor.size()).stepped(),
        }
    }

    fn compare(self, other: Self, holds: fn(&f64, &f64) -> bool) -> Self {
        let difference = self.combine(other, |a, b| a - b);
        difference.combine(Self::of([0.0]), |difference, zero| holds(&difference, &zero).into()).stepped()
    }

    fn choose(self, yes: Self, no: Self) -> Self {
        match self.has_zero() {
            false => yes,
            true if self.is_constant() => no,
            true => Self { low: yes.low.min(no.low), high: yes.high.max(no.high), rough: false }.stepped(),
        }
    }
}

impl Formula {
    /// Bounds on the values at t = 0 in the rectangle between two corners.
    pub(crate) fn bounds(&self, from: [f64; 2], to: [f64; 2]) -> Bounds {
        let [x, y] = [0, 1].map(|axis| Bounds::of([from[axis], to[axis]]));
        let pop = |stack: &mut Vec<Bounds>| stack.pop().unwrap_or(Bounds::of([]));
        let pop_two = |stack: &mut Vec<Bounds>| {
            let second = pop(stack);
            [pop(stack), second]
        };
        let stack = &mut Vec::with_capacity(8);
        for instruction in &self.program {
            let bounds = match *instruction {
                Number(value) => Bounds::of([value]),
                Variable(of) => x.combine(y, of),
                Time => Bounds::of([0.0]),
                Input(_) => Bounds::of([f64::NEG_INFINITY, f64::INFINITY]),
                Unary(function) => pop(stack).map(function),
                UnaryStep(function) => pop(stack).map(function).stepped(),
                Abs => {
                    let argument = pop(stack);
                    argument.map(f64::abs).rough_if(argument.has_zero())
                }
                Binary(function) => {
                    let [first, second] = pop_two(stack);
                    first.combine(second, function)
                }
                BinaryStep(function) => {
                    let [first, second] = pop_two(stack);
                    first.combine(second, function).stepped()
                }
                Extreme(function) => {
                    let [first, second] = pop_two(stack);
                    first.extreme(second, function)
                }
                Remainder(function) => {
                    let [dividend, divisor] = pop_two(stack);
                    dividend.remainder(divisor, function)
                }
                Clip => {
                    let [low, high] = pop_two(stack);
                    pop(stack).extreme(low, f64::max).extreme(high, f64::min)
                }
                If => {
                    let [yes, no] = pop_two(stack);
                    pop(stack).choose(yes, no)
                }
                InfixIf => {
                    let [condition, no] = pop_two(stack);
                    condition.choose(pop(stack), no)
                }
                Compare(holds) => {
                    let [first, second] = pop_two(stack);
                    let so_far = pop(stack);
                    stack.push(so_far.combine(first.compare(second, holds), |a, b| a * b));
                    second
                }
            };
            stack.push(bounds);
        }
        pop(stack)
    }
}
