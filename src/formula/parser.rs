//! Compiles tokens to a stack program, by precedence climbing.

use super::Instruction::{Binary, Compare, If, InfixIf, Number, Unary};
use super::lexer::{Kind, Token, tokens};
use super::names::{self, AND, NOT, OR};
use super::{FormulaError, MAX_FORMULA_DEPTH, MAX_FORMULA_LENGTH, Scope, Spelt, power};
use crate::error::excerpt;

const COMPARISON: u8 = 3;
const PRODUCT: u8 = 5;
const SIGN: u8 = 6;
const POWER: u8 = 7;

const TIMES: Spelt = ("*", Binary(|a, b| a * b));

/// The precedence and the meaning of an infix operator.
fn infix(kind: Kind) -> Option<(u8, Spelt)> {
    let (Kind::Symbol(symbol) | Kind::Name(symbol)) = kind else { return None };
    Some(match symbol {
        "||" | "or" => (1, ("logical_or", OR)),
        "&&" | "and" => (2, ("logical_and", AND)),
        "<" => (COMPARISON, ("<", Compare(f64::lt))),
        "<=" => (COMPARISON, ("≤", Compare(f64::le))),
        ">" => (COMPARISON, (">", Compare(f64::gt))),
        ">=" => (COMPARISON, ("≥", Compare(f64::ge))),
        "==" => (COMPARISON, ("=", Compare(f64::eq))),
        "!=" => (COMPARISON, ("≠", Compare(f64::ne))),
        "+" => (4, ("+", Binary(|a, b| a + b))),
        "-" => (4, ("-", Binary(|a, b| a - b))),
        "*" => (PRODUCT, TIMES),
        "/" => (PRODUCT, ("/", Binary(|a, b| a / b))),
        "^" => (POWER, ("pow", Binary(power))),
        _ => return None,
    })
}

pub(super) fn parse(text: &str, scope: Scope) -> Result<Vec<Spelt>, FormulaError> {
    if text.chars().nth(MAX_FORMULA_LENGTH).is_some() {
        return Err(FormulaError {
            position: MAX_FORMULA_LENGTH + 1,
            message: format!("a formula may be at most {MAX_FORMULA_LENGTH} characters long"),
        });
    }
    let tokens = tokens(text)?;
    // Julia reads 2f-1 as 0.2, and a reader who knows of a film f would not.
    let has_f = matches!(scope, Scope::State { own, .. } if own.inputs.contains(&"f"));
    let is_unclear = |token: &&Token| has_f && matches!(token.kind, Kind::Number(_)) && token.text.contains('f');
    if let Some(&Token { position, .. }) = tokens.iter().find(is_unclear) {
        return Err(FormulaError {
            position,
            message: "write * before f to multiply, or e for an exponent".to_owned(),
        });
    }
    let mut parser = Parser { tokens, next: 0, scope, depth: 0, program: Vec::new() };
    parser.expression(0)?;
    parser.expect(Kind::End, "an operator")?;
    Ok(parser.program)
}

struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    /// Never passes the last token.
    next: usize,
    scope: Scope<'a>,
    depth: usize,
    program: Vec<Spelt>,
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
            Kind::Symbol("!") => "; there is no factorial",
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
        self.operand(least)?;
        while let Some((precedence, operator)) = infix(self.peek().kind).filter(|op| op.0 >= least) {
            if precedence == COMPARISON {
                self.comparisons(start)?;
            } else {
                self.next += 1;
                self.expression(precedence + u8::from(precedence != POWER))?;
                self.program.push(operator);
            }
        }
        if least == 0 {
            self.conditional()?;
        }
        self.depth -= 1;
        Ok(())
    }

    /// The rest of `condition ? a : b` or of `a if condition else b`, if one follows.
    fn conditional(&mut self) -> Result<(), FormulaError> {
        let (separator, what, meaning) = if self.take(Kind::Symbol("?")) {
            (Kind::Symbol(":"), "\":\"", ("if", If))
        } else if self.take(Kind::Name("if")) {
            (Kind::Name("else"), "\"else\"", ("else", InfixIf))
        } else {
            return Ok(());
        };
        self.expression(0)?;
        self.expect(separator, what)?;
        self.expression(0)?;
        self.program.push(meaning);
        Ok(())
    }

    /// A chain of comparisons whose first operand's program begins at `start`.
    fn comparisons(&mut self, start: usize) -> Result<(), FormulaError> {
        self.program.insert(start, ("true", Number(1.0)));
        while let Some((COMPARISON, comparison)) = infix(self.peek().kind) {
            self.next += 1;
            self.expression(COMPARISON + 1)?;
            self.program.push(comparison);
        }
        self.program.push(("truth", Binary(|truth, _| truth)));
        Ok(())
    }

    fn operand(&mut self, least: u8) -> Result<(), FormulaError> {
        let (first, kind) = (self.next, self.peek().kind);
        match kind {
            Kind::Name(name) => self.named(name)?,
            Kind::Number(value) => {
                self.next += 1;
                self.program.push(("", Number(value)));
                self.coefficient(first, least)?;
            }
            Kind::Symbol("(") => {
                self.next += 1;
                self.expression(0)?;
                self.expect(Kind::Symbol(")"), "\")\"")?;
            }
            Kind::Symbol(sign @ ("+" | "-" | "!" | "not")) => {
                self.next += 1;
                self.expression(if sign == "not" { COMPARISON } else { SIGN })?;
                self.program.extend((sign != "+").then_some(if sign == "-" {
                    ("minus", Unary(|x| -x))
                } else {
                    ("logical_not", NOT)
                }));
            }
            Kind::Symbol("||") => return Err(self.error("write abs(x) in place of |x|".to_owned())),
            _ => return Err(self.expected("a number, a name or \"(\"")),
        }
        if self.take(Kind::Symbol("²")) {
            self.program.push(("square", Unary(|x| x * x)));
        } else if self.take(Kind::Symbol("³")) {
            self.program.push(("cube", Unary(|x| x * x * x)));
        }
        Ok(())
    }

    /// Multiplies the number at token `at` by a name or a bracket that touches it, as in Julia's
    /// `2pi`. After `/` or `^` that could be read in two ways, and is left to be refused.
    fn coefficient(&mut self, at: usize, least: u8) -> Result<(), FormulaError> {
        let (number, next) = (self.tokens[at], self.peek());
        let touches = next.position == number.position + number.text.len();
        let factor = match next.kind {
            Kind::Name(name) => !["e", "E", "and", "or", "if", "else"].contains(&name),
            kind => kind == Kind::Symbol("("),
        };
        let before = self.tokens[..at].iter().rfind(|token| !matches!(token.kind, Kind::Symbol("+" | "-")));
        let ambiguous = least > PRODUCT && before.is_some_and(|token| matches!(token.kind, Kind::Symbol("/" | "^")));
        if touches && factor && !ambiguous {
            self.expression(POWER)?;
            self.program.push(TIMES);
        }
        Ok(())
    }

    fn named(&mut self, name: &str) -> Result<(), FormulaError> {
        let meanings = names::meanings(name, self.scope).map_err(|message| self.error(message))?;
        self.next += 1;
        let [fewest, most] = [meanings[0], meanings[meanings.len() - 1]].map(|(_, meaning)| meaning.arity());
        if most == 0 {
            self.program.push(meanings[0]);
            return Ok(());
        }
        if !self.take(Kind::Symbol("(")) {
            return Err(self.expected(&format!("\"(\" after {name}, as in {name}(x)")));
        }
        let takes = |count: usize| match name {
            "log" => "log takes 1 argument; write log(x)/log(base) for another base".to_owned(),
            _ => format!("{name} takes {count} argument{}", if count == 1 { "" } else { "s" }),
        };
        let mut given = 0;
        while given < fewest || ((given < most || names::folds(name)) && self.peek().kind == Kind::Symbol(",")) {
            if given > 0 {
                self.expect(Kind::Symbol(","), &format!("\",\" ({})", takes(fewest)))?;
            }
            self.expression(0)?;
            given += 1;
        }
        self.expect(Kind::Symbol(")"), &format!("\")\" ({})", takes(most)))?;
        let meaning = meanings[usize::from(given > fewest && most > fewest)];
        self.program.extend(std::iter::repeat_n(meaning, 1 + given.saturating_sub(most)));
        Ok(())
    }
}
