//! Typesets a formula as MathML, with only the brackets that its meaning needs.

use super::Instruction::{Input, Number};
use super::{Formula, FormulaError, Own};
use crate::number::exact;

/// Longer formulas are not typeset.
const MOST_SYMBOLS: usize = 2000;

const GREEK: &str = "alphaα betaβ gammaγ deltaδ epsilonε epsε zetaζ etaη thetaθ kappaκ lambdaλ muμ nuν xiξ piπ rhoρ \
                     sigmaσ tauτ phiφ chiχ psiψ omegaω GammaΓ DeltaΔ ThetaΘ LambdaΛ SigmaΣ PhiΦ PsiΨ OmegaΩ";

/// How tightly a piece holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Logic,
    Comparison,
    Sum,
    Sign,
    Product,
    Fraction,
    Power,
    Atom,
}

/// One element of markup.
#[derive(Clone)]
struct Piece {
    markup: String,
    binding: Binding,
    /// Whether a factor before it needs a dot, since it starts with a digit or is a fraction.
    needs_dot: bool,
}

impl Piece {
    fn new(binding: Binding, tag: &str, inside: &[&str]) -> Self {
        Self { markup: format!("<{tag}>{}</{tag}>", inside.concat()), binding, needs_dot: false }
    }

    /// Itself, in brackets unless it binds at least so tightly.
    fn bound(&self, least: Binding) -> Self {
        if self.binding >= least { self.clone() } else { self.between("(", ")") }
    }

    fn between(&self, open: &str, close: &str) -> Self {
        Self::new(Binding::Atom, "mrow", &["<mo>", open, "</mo>", &self.markup, "<mo>", close, "</mo>"])
    }

    fn joined(&self, binding: Binding, operator: &str, right: &Self) -> Self {
        let joined = Self::new(binding, "mrow", &[&self.markup, operator, &right.markup]);
        Self { needs_dot: self.needs_dot, ..joined }
    }

    fn raised(&self, exponent: &Self) -> Self {
        let base = self.bound(Binding::Atom);
        Self { needs_dot: base.needs_dot, ..Self::new(Binding::Power, "msup", &[&base.markup, &exponent.markup]) }
    }
}

fn number(value: f64) -> Piece {
    let digits =
        |text: &str| Piece { needs_dot: true, ..Piece::new(Binding::Atom, "mn", &[&text.replace('-', "−")]) };
    match exact(value).split_once('e') {
        Some(("1", exponent)) => digits("10").raised(&digits(exponent)),
        Some((lead, exponent)) => {
            digits(lead).joined(Binding::Product, "<mo>×</mo>", &digits("10").raised(&digits(exponent)))
        }
        None => digits(&exact(value)),
    }
}

/// Greek letters stand for their names, and what follows an underscore, or the last digits, is a subscript.
/// A name that parses has no character that means anything in markup.
fn name(text: &str) -> Piece {
    let word = |text: &str| {
        let letter = GREEK.split(' ').find_map(|pair| pair.strip_prefix(text).filter(|rest| rest.chars().count() == 1));
        let tag = if text.starts_with(|c: char| c.is_ascii_digit()) { "mn" } else { "mi" };
        Piece::new(Binding::Atom, tag, &[letter.unwrap_or(text)])
    };
    let digits = text.split_at(text.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    match text.split_once('_').unwrap_or(digits) {
        ("", _) | (_, "") => word(text),
        (base, index) => Piece::new(Binding::Atom, "msub", &[&word(base).markup, &word(index).markup]),
    }
}

fn applied(symbol: &str, arguments: &[Piece]) -> Piece {
    use Binding::{Atom, Comparison, Fraction, Logic, Power, Product, Sign, Sum};
    const THIN: &str = r#"<mspace width="0.15em"></mspace>"#;
    match (symbol, arguments) {
        ("+", [a, b]) => a.bound(Sum).joined(Sum, "<mo>+</mo>", &b.bound(Product)),
        ("-", [a, b]) => a.bound(Sum).joined(Sum, "<mo>−</mo>", &b.bound(Product)),
        ("*", [a, b]) => {
            let (a, b) = (a.bound(Sign), b.bound(Product));
            a.joined(if a.binding == Sign { Sign } else { Product }, if b.needs_dot { "<mo>⋅</mo>" } else { THIN }, &b)
        }
        ("/", [a, b]) => Piece { needs_dot: true, ..Piece::new(Fraction, "mfrac", &[&a.markup, &b.markup]) },
        ("minus", [a]) => Piece::new(Sign, "mrow", &["<mo>−</mo>", &a.bound(Product).markup]),
        ("pow", [a, b]) => a.raised(b),
        ("square", [a]) => a.raised(&number(2.0)),
        ("cube", [a]) => a.raised(&number(3.0)),
        ("sqrt", [a]) => Piece::new(Power, "msqrt", &[&a.markup]),
        ("abs", [a]) => a.between("|", "|"),
        ("logical_and", [a, b]) => a.bound(Comparison).joined(Logic, "<mo>∧</mo>", &b.bound(Comparison)),
        ("logical_or", [a, b]) => a.bound(Comparison).joined(Logic, "<mo>∨</mo>", &b.bound(Comparison)),
        ("logical_not", [a]) => Piece::new(Sign, "mrow", &["<mo>¬</mo>", &a.bound(Atom).markup]),
        ("truth", [chain, _]) => chain.clone(),
        ("if", [condition, yes, no]) | ("else", [yes, condition, no]) => {
            let (yes, no, condition) = (&yes.markup, &no.markup, &condition.markup);
            let rows = format!(
                "<mtr><mtd>{yes}</mtd><mtd><mtext>if\u{a0}</mtext>{condition}</mtd></mtr>\
                 <mtr><mtd>{no}</mtd><mtd><mtext>otherwise</mtext></mtd></mtr>"
            );
            Piece::new(Logic, "mrow", &["<mo>{</mo><mtable>", &rows, "</mtable>"])
        }
        (_, [first, rest @ ..]) => {
            let list = rest.iter().fold(first.clone(), |list, next| list.joined(Logic, "<mo>,</mo>", next));
            Piece::new(Atom, "mrow", &["<mi>", symbol, "</mi>", &list.between("(", ")").markup])
        }
        (_, []) => name(symbol),
    }
}

impl Formula {
    /// The markup of a `<math>` element that shows a formula in x, y, t and these names.
    ///
    /// # Errors
    /// The position and the cause of the first mistake.
    pub fn typeset(text: &str, names: &[&str]) -> Result<String, FormulaError> {
        let formula = Self::with_names(text, true, Own { inputs: names, constants: &[] })?;
        if formula.size() > MOST_SYMBOLS {
            return Ok("<math><mo>…</mo></math>".to_owned());
        }
        let mut stack = Vec::new();
        for (&instruction, &symbol) in formula.program.iter().zip(&formula.symbols) {
            let arguments = stack.split_off(stack.len() - instruction.arity());
            let piece = match (instruction, symbol, &arguments[..]) {
                (Number(value), "", _) => number(value),
                (Input(index), ..) => name(names[index]),
                (_, "<" | "≤" | ">" | "≥" | "=" | "≠", [so_far, a, b]) => {
                    let so_far: &Piece = so_far;
                    let chain =
                        if so_far.binding == Binding::Comparison { so_far.clone() } else { a.bound(Binding::Sum) };
                    let operator = format!("<mo>{}</mo>", symbol.replace('<', "&lt;").replace('>', "&gt;"));
                    stack.push(chain.joined(Binding::Comparison, &operator, &b.bound(Binding::Sum)));
                    b.clone()
                }
                _ => applied(symbol, &arguments),
            };
            stack.push(piece);
        }
        Ok(format!("<math>{}</math>", stack[0].markup))
    }
}

#[test]
fn brackets_stand_only_where_they_are_needed() {
    let read = |text: &str| {
        let markup = Formula::typeset(text, &["rho", "m", "c_s", "w1"]).unwrap();
        let marked = markup.replace("<mfrac>", "[").replace("</mfrac>", "]").replace("<msup>", "^");
        marked.split(['<', '>']).step_by(2).collect::<String>()
    };
    assert_eq!(read("(m^2)/(rho) + (c_s^2*rho)"), "[^m2ρ]+^cs2ρ");
    assert_eq!(read("m - (rho - 1) - (-w1)*2"), "m−(ρ−1)−(−w1⋅2)");
    assert_eq!(read("(-m)^2*(0 < x <= 1e-9)"), "^(−m)2(0&lt;x≤^10−9)");
}
