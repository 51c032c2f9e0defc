//! Formulas in x and y, with the conventions of mathematics: `-x^2` is negative, `2^3^2` is 512
//! and `0 < x < 1` means both comparisons. docs/setup.md lists the functions.

mod lexer;
mod names;
mod parser;

/// The most characters in a formula.
pub const MAX_FORMULA_LENGTH: usize = 100_000;
/// How deeply a formula may nest.
pub const MAX_FORMULA_DEPTH: usize = 256;

/// Which variables a formula may use.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Line,
    Plane,
    /// Only u, which takes the place of x.
    Unknown,
}

/// A parsed formula.
#[derive(Clone, Debug)]
pub struct Formula {
    text: String,
    program: Vec<Instruction>,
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
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
    Ternary(fn(f64, f64, f64) -> f64),
    /// Takes the truth so far and two values; leaves the new truth and the second value.
    Compare(fn(&f64, &f64) -> bool),
}

use Instruction::{Binary, Number, Ternary, Unary, Variable};

/// NaN if either argument is, so that an undefined value is reported and never hidden.
fn strict(a: f64, b: f64, value: f64) -> f64 {
    if a.is_nan() || b.is_nan() { f64::NAN } else { value }
}

fn choose(condition: f64, yes: f64, no: f64) -> f64 {
    strict(condition, 0.0, if condition == 0.0 { no } else { yes })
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
        let program = parser::parse(text, if planar { Scope::Plane } else { Scope::Line })?;
        Ok(Self { text: text.to_owned(), program })
    }

    /// Parses a formula in u, which is then given as x.
    pub(crate) fn of_unknown(text: &str) -> Result<Self, FormulaError> {
        Ok(Self { text: text.to_owned(), program: parser::parse(text, Scope::Unknown)? })
    }

    /// Its value, if it has no variables.
    pub(crate) fn constant(&self) -> Option<f64> {
        (!self.program.iter().any(|instruction| matches!(instruction, Variable(_)))).then(|| self.at(0.0, 0.0))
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
    pub(crate) fn evaluate(&self, [x, y]: [f64; 2], stack: &mut Vec<f64>) -> f64 {
        let pop = |stack: &mut Vec<f64>| stack.pop().unwrap_or(f64::NAN);
        for instruction in &self.program {
            let value = match *instruction {
                Number(value) => value,
                Variable(of) => of(x, y),
                Unary(function) => function(pop(stack)),
                Binary(function) => {
                    let second = pop(stack);
                    function(pop(stack), second)
                }
                Ternary(function) => {
                    let (third, second) = (pop(stack), pop(stack));
                    function(pop(stack), second, third)
                }
                Instruction::Compare(holds) => {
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
