//! Compiles tokens to a stack program, by precedence climbing.

use super::Instruction::{self, Binary, Compare, If, Number, Unary, Variable};
use super::lexer::{Kind, Token, tokens};
use super::{FormulaError, NAMES, power, strict};
use crate::error::{excerpt, unknown};
use crate::setup::limits::{MAX_FORMULA_DEPTH, MAX_FORMULA_LENGTH};

const COMPARISON: u8 = 3;
const SIGN: u8 = 6;
const POWER: u8 = 7;

/// The precedence and the meaning of an infix operator.
fn infix(kind: Kind) -> Option<(u8, Instruction)> {
    let Kind::Symbol(symbol) = kind else { return None };
    Some(match symbol {
        "||" => (1, Binary(|a, b| strict(a, b, (a != 0.0 || b != 0.0).into()))),
        "&&" => (2, Binary(|a, b| strict(a, b, (a != 0.0 && b != 0.0).into()))),
        "<" => (COMPARISON, Compare(f64::lt)),
        "<=" => (COMPARISON, Compare(f64::le)),
        ">" => (COMPARISON, Compare(f64::gt)),
        ">=" => (COMPARISON, Compare(f64::ge)),
        "==" => (COMPARISON, Compare(f64::eq)),
        "!=" => (COMPARISON, Compare(f64::ne)),
        "+" => (4, Binary(|a, b| a + b)),
        "-" => (4, Binary(|a, b| a - b)),
        "*" => (5, Binary(|a, b| a * b)),
        "/" => (5, Binary(|a, b| a / b)),
        "^" => (POWER, Binary(power)),
        _ => return None,
    })
}

pub(super) fn parse(text: &str, planar: bool) -> Result<Vec<Instruction>, FormulaError> {
    if text.chars().nth(MAX_FORMULA_LENGTH).is_some() {
        return Err(FormulaError {
            position: MAX_FORMULA_LENGTH + 1,
            message: format!("a formula may be at most {MAX_FORMULA_LENGTH} characters long"),
        });
    }
    let mut parser = Parser { tokens: tokens(text)?, next: 0, planar, depth: 0, program: Vec::new() };
    parser.expression(0)?;
    parser.expect(Kind::End, "an operator")?;
    Ok(parser.program)
}

struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    /// Never passes the last token.
    next: usize,
    planar: bool,
    depth: usize,
    program: Vec<Instruction>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Token<'a> {
        self.tokens[self.next]
    }

    fn take(&mut self, kind: Kind) -> bool {
        let found = self.peek().kind == kind;
        self.next += usize::from(found && kind != Kind::End);
        found
    }

    fn error(&self, message: String) -> FormulaError {
        FormulaError { position: self.peek().position, message }
    }

    fn expected(&self, what: &str) -> FormulaError {
        self.error(match self.peek() {
            Token { kind: Kind::End, .. } => format!("expected {what}, but the formula ends"),
            Token { text, .. } => format!("expected {what}, but found \"{}\"", excerpt(text)),
        })
    }

    /// Takes the token that must follow a complete expression.
    fn expect(&mut self, kind: Kind, what: &str) -> Result<(), FormulaError> {
        if self.take(kind) {
            return Ok(());
        }
        let mut error = self.expected(what);
        error.message += match self.peek().kind {
            Kind::Number(_) | Kind::Name(_) | Kind::Symbol("(") => "; write * to multiply",
            Kind::Symbol(",") if kind == Kind::End => "; write decimals with a point",
            _ => "",
        };
        Err(error)
    }

    /// An expression whose operators all have at least this precedence.
    fn expression(&mut self, least: u8) -> Result<(), FormulaError> {
        self.depth += 1;
        if self.depth > MAX_FORMULA_DEPTH {
            return Err(self.error(format!("a formula may nest at most {MAX_FORMULA_DEPTH} deep")));
        }
        let start = self.program.len();
        self.operand()?;
        while let Some((precedence, operator)) = infix(self.peek().kind).filter(|op| op.0 >= least) {
            if precedence == COMPARISON {
                self.comparisons(start)?;
            } else {
                self.next += 1;
                self.expression(precedence + u8::from(precedence != POWER))?;
                self.program.push(operator);
            }
        }
        self.depth -= 1;
        Ok(())
    }

    /// A chain of comparisons whose first operand's program begins at `start`.
    fn comparisons(&mut self, start: usize) -> Result<(), FormulaError> {
        self.program.insert(start, Number(1.0));
        while let Some((COMPARISON, comparison)) = infix(self.peek().kind) {
            self.next += 1;
            self.expression(COMPARISON + 1)?;
            self.program.push(comparison);
        }
        self.program.push(Binary(|truth, _| truth));
        Ok(())
    }

    fn operand(&mut self) -> Result<(), FormulaError> {
        let kind = self.peek().kind;
        match kind {
            Kind::Name(name) => return self.named(name),
            Kind::Number(_) | Kind::Symbol("(" | "+" | "-") => self.next += 1,
            _ => return Err(self.expected("a number, a name or \"(\"")),
        }
        match kind {
            Kind::Number(value) => self.program.push(Number(value)),
            Kind::Symbol("(") => {
                self.expression(0)?;
                self.expect(Kind::Symbol(")"), "\")\"")?;
            }
            sign => {
                self.expression(SIGN)?;
                self.program.extend((sign == Kind::Symbol("-")).then_some(Unary(|x| -x)));
            }
        }
        Ok(())
    }

    fn named(&mut self, name: &str) -> Result<(), FormulaError> {
        let Some(&(_, instruction)) = NAMES.iter().find(|(known, _)| *known == name) else {
            let known: Vec<_> = NAMES.iter().map(|(known, _)| *known).collect();
            return Err(self.error(unknown("name", name, &known)));
        };
        if !self.planar && matches!(name, "y" | "theta") {
            return Err(self.error(format!("{name} needs a two-dimensional domain")));
        }
        self.next += 1;
        let arguments = match instruction {
            Number(_) | Variable(_) | Compare(_) => 0,
            Unary(_) => 1,
            Binary(_) => 2,
            If => 3,
        };
        if arguments > 0 && !self.take(Kind::Symbol("(")) {
            return Err(self.expected(&format!("\"(\" after {name}")));
        }
        for argument in 1..=arguments {
            self.expression(0)?;
            let closer = if argument == arguments { ")" } else { "," };
            let plural = if arguments == 1 { "" } else { "s" };
            let what = format!("\"{closer}\" ({name} takes {arguments} argument{plural})");
            self.expect(Kind::Symbol(closer), &what)?;
        }
        self.program.push(instruction);
        Ok(())
    }
}
