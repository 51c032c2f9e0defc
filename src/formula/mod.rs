//! Formulas in x, y and t, with the conventions of mathematics: `-x^2` is negative, `2^3^2` is 512
//! and `0 < x < 1` means both comparisons. docs/setup.md lists the functions.

mod bounds;
mod derivative;
mod expand;
mod graph;
mod lexer;
mod mathml;
mod names;
mod operation;
mod parser;
mod profile;
mod program;
mod row;

pub(crate) use bounds::Bounds;
pub(crate) use graph::{Expression, Graph};
pub(crate) use profile::Profile;
pub(crate) use program::Program;
pub(crate) use row::{Points, RowStack};

/// The most characters in a formula.
pub const MAX_FORMULA_LENGTH: usize = 100_000;
/// How deeply a formula may nest.
pub const MAX_FORMULA_DEPTH: usize = 256;

/// Which variables a formula may use.
#[derive(Clone, Copy, PartialEq)]
enum Scope<'a> {
    /// x, and y if `planar`, and t if `timed`.
    Space { planar: bool, timed: bool },
    /// Only u, which takes the place of x.
    Unknown,
    /// Only a limiter's ratio r, which takes the place of x.
    Ratio,
    /// x and t, y if `planar`, and a law's own names.
    State { planar: bool, own: Own<'a> },
}

/// Names that come before those built in. Their case counts.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Own<'a> {
    /// Their values are given when the formula is evaluated. An empty one holds a place.
    pub inputs: &'a [&'a str],
    pub constants: &'a [(&'a str, f64)],
}

/// A parsed formula.
#[derive(Clone, Debug)]
pub struct Formula {
    text: String,
    program: Vec<Instruction>,
    /// Our spelling of each instruction, such as `+` or `sin`. It is empty for a plain number and for an input.
    symbols: Vec<&'static str>,
}

/// Why a formula does not parse.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("at position {position}: {message}")]
pub struct FormulaError {
    /// The character at which it went wrong, counting from 1.
    pub position: usize,
    /// What was expected there.
    pub message: String,
}

/// A step of a stack machine.
#[derive(Clone, Copy, Debug)]
enum Instruction {
    Number(f64),
    Variable(fn(f64, f64) -> f64),
    Time,
    /// One of the [`Own::inputs`].
    Input(usize),
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
    /// A function that is constant between its jumps.
    UnaryStep(fn(f64) -> f64),
    BinaryStep(fn(f64, f64) -> f64),
    Abs,
    /// The lesser or the greater of two values.
    Extreme(fn(f64, f64) -> f64),
    /// What is left of a division.
    Remainder(fn(f64, f64) -> f64),
    Clip,
    /// Takes a condition and two values.
    If,
    /// Takes a value, a condition and the other value, in Python's order.
    InfixIf,
    /// Takes the truth so far and two values; leaves the new truth and the second value.
    Compare(fn(&f64, &f64) -> bool),
}

/// An instruction, after its symbol.
type Spelt = (&'static str, Instruction);

impl Instruction {
    /// How many arguments it takes.
    fn arity(self) -> usize {
        match self {
            Number(_) | Variable(_) | Time | Input(_) => 0,
            Unary(_) | UnaryStep(_) | Abs => 1,
            Binary(_) | BinaryStep(_) | Extreme(_) | Remainder(_) => 2,
            Clip | If | InfixIf | Compare(_) => 3,
        }
    }
}

use Instruction::{
    Abs, Binary, BinaryStep, Clip, Compare, Extreme, If, InfixIf, Input, Number, Remainder, Time, Unary, UnaryStep,
    Variable,
};

/// NaN if either argument is, so that an undefined value is reported and never hidden.
fn strict(a: f64, b: f64, value: f64) -> f64 {
    if a.is_nan() || b.is_nan() { f64::NAN } else { value }
}

fn choose(condition: f64, yes: f64, no: f64) -> f64 {
    strict(condition, 0.0, if condition == 0.0 { no } else { yes })
}

fn clip(value: f64, low: f64, high: f64) -> f64 {
    strict(value, low + high, value.max(low).min(high))
}

fn power(base: f64, exponent: f64) -> f64 {
    if exponent == 2.0 { base * base } else { strict(base, exponent, base.powf(exponent)) }
}

impl Formula {
    /// Parses a formula. It may use `y` and `theta` only if `planar`.
    ///
    /// # Errors
    /// The position and the cause of the first mistake.
    pub fn parse(text: &str, planar: bool) -> Result<Self, FormulaError> {
        Self::in_scope(text, Scope::Space { planar, timed: false })
    }

    /// Parses a formula that may also use the time t.
    pub(crate) fn with_time(text: &str, planar: bool) -> Result<Self, FormulaError> {
        Self::in_scope(text, Scope::Space { planar, timed: true })
    }

    /// Parses a formula in u, which is then given as x.
    pub(crate) fn of_unknown(text: &str) -> Result<Self, FormulaError> {
        Self::in_scope(text, Scope::Unknown)
    }

    /// Parses a formula in r, which is then given as x.
    pub(crate) fn of_ratio(text: &str) -> Result<Self, FormulaError> {
        Self::in_scope(text, Scope::Ratio)
    }

    /// Parses a formula that may use the time and these names, to be [evaluated in rows](Self::evaluate_row).
    pub(crate) fn with_names(text: &str, planar: bool, own: Own) -> Result<Self, FormulaError> {
        Self::in_scope(text, Scope::State { planar, own })
    }

    fn in_scope(text: &str, scope: Scope) -> Result<Self, FormulaError> {
        let (symbols, program) = parser::parse(text, scope)?.into_iter().unzip();
        Ok(Self { text: text.to_owned(), program, symbols })
    }

    /// Its value, if it has no variables.
    pub(crate) fn constant(&self) -> Option<f64> {
        (!self.program.iter().any(|instruction| matches!(instruction, Variable(_) | Time | Input(_))))
            .then(|| self.at(0.0, 0.0))
    }

    pub(crate) fn is_timed(&self) -> bool {
        self.program.iter().any(|instruction| matches!(instruction, Time))
    }

    /// Whether it uses one of the [`Own::inputs`].
    pub(crate) fn reads(&self, input: usize) -> bool {
        self.program.iter().any(|instruction| matches!(*instruction, Input(index) if index == input))
    }

    /// How many numbers, names and operations it has.
    pub(crate) fn size(&self) -> usize {
        self.program.len()
    }

    /// The formula as it was written.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The value at a point.
    pub fn at(&self, x: f64, y: f64) -> f64 {
        self.evaluate([x, y], &mut Vec::new())
    }

    /// The value at a point, with working space that many calls can share.
    pub(crate) fn evaluate(&self, point: [f64; 2], stack: &mut Vec<f64>) -> f64 {
        self.evaluate_at(point, 0.0, stack)
    }

    /// The value at a point and a time.
    pub(crate) fn evaluate_at(&self, [x, y]: [f64; 2], time: f64, stack: &mut Vec<f64>) -> f64 {
        let pop = |stack: &mut Vec<f64>| stack.pop().unwrap_or(f64::NAN);
        for instruction in &self.program {
            let value = match *instruction {
                Number(value) => value,
                Variable(of) => of(x, y),
                Time => time,
                Input(_) => f64::NAN,
                Unary(function) | UnaryStep(function) => function(pop(stack)),
                Abs => pop(stack).abs(),
                Binary(function) | BinaryStep(function) | Extreme(function) | Remainder(function) => {
                    let second = pop(stack);
                    function(pop(stack), second)
                }
                Clip => {
                    let (high, low) = (pop(stack), pop(stack));
                    clip(pop(stack), low, high)
                }
                If => {
                    let (no, yes) = (pop(stack), pop(stack));
                    choose(pop(stack), yes, no)
                }
                InfixIf => {
                    let (no, condition) = (pop(stack), pop(stack));
                    choose(condition, pop(stack), no)
                }
                Compare(holds) => {
                    let (second, first, so_far) = (pop(stack), pop(stack), pop(stack));
                    stack.push(so_far * strict(first, second, holds(&first, &second).into()));
                    second
                }
            };
            stack.push(value);
        }
        pop(stack)
    }
}
