//! The names that a formula can use, in our spelling and in those of other languages.

use std::f64::consts::{E, PI, TAU};

use super::Instruction::{
    self, Abs, Binary, BinaryStep, Clip, Extreme, If, Input, Number, Remainder, Time, Unary, UnaryStep, Variable,
};
use super::{Scope, Spelt, power, strict};
use crate::error::{excerpt, unknown};

pub(super) const AND: Instruction = BinaryStep(|a, b| strict(a, b, (a != 0.0 && b != 0.0).into()));
pub(super) const OR: Instruction = BinaryStep(|a, b| strict(a, b, (a != 0.0 || b != 0.0).into()));
pub(super) const NOT: Instruction = UnaryStep(|a| strict(a, a, (a == 0.0).into()));

fn heaviside(x: f64, at_zero: f64) -> f64 {
    strict(x, x, if x == 0.0 { at_zero } else { (x > 0.0).into() })
}

/// Each meaning, with its spellings in lower case, ours first. A spelling can have one meaning for
/// each number of arguments.
pub(super) const NAMES: &[(&str, Instruction)] = &[
    ("x", Variable(|x, _| x)),
    ("y", Variable(|_, y| y)),
    ("r", Variable(f64::hypot)),
    ("theta", Variable(|x, y| y.atan2(x))),
    ("pi m_pi", Number(PI)),
    ("e", Number(E)),
    ("tau", Number(TAU)),
    ("true", Number(1.0)),
    ("false", Number(0.0)),
    ("sin", Unary(f64::sin)),
    ("cos", Unary(f64::cos)),
    ("tan", Unary(f64::tan)),
    ("sec", Unary(|x| x.cos().recip())),
    ("csc", Unary(|x| x.sin().recip())),
    ("cot", Unary(|x| x.tan().recip())),
    ("sinpi", Unary(|x| (PI * x).sin())),
    ("cospi", Unary(|x| (PI * x).cos())),
    ("sinc", Unary(|x| if x == 0.0 { 1.0 } else { (PI * x).sin() / (PI * x) })),
    ("asin arcsin", Unary(f64::asin)),
    ("acos arccos", Unary(f64::acos)),
    ("atan arctan", Unary(f64::atan)),
    ("sinh", Unary(f64::sinh)),
    ("cosh", Unary(f64::cosh)),
    ("tanh", Unary(f64::tanh)),
    ("sech", Unary(|x| x.cosh().recip())),
    ("csch", Unary(|x| x.sinh().recip())),
    ("coth", Unary(|x| x.tanh().recip())),
    ("asinh arcsinh", Unary(f64::asinh)),
    ("acosh arccosh", Unary(f64::acosh)),
    ("atanh arctanh", Unary(f64::atanh)),
    ("exp", Unary(f64::exp)),
    ("expm1", Unary(f64::exp_m1)),
    ("log ln", Unary(f64::ln)),
    ("log10", Unary(f64::log10)),
    ("log2", Unary(f64::log2)),
    ("log1p", Unary(f64::ln_1p)),
    ("sqrt", Unary(f64::sqrt)),
    ("cbrt", Unary(f64::cbrt)),
    ("square abs2", Unary(|x| x * x)),
    ("erf", Unary(libm::erf)),
    ("erfc", Unary(libm::erfc)),
    ("abs fabs absolute", Abs),
    ("sign sgn", UnaryStep(|x| if x == 0.0 { 0.0 } else { x.signum() })),
    ("heaviside", UnaryStep(|x| heaviside(x, 0.5))),
    ("floor", UnaryStep(f64::floor)),
    ("ceil ceiling", UnaryStep(f64::ceil)),
    ("round", UnaryStep(f64::round)),
    ("trunc fix", UnaryStep(f64::trunc)),
    ("deg2rad radians", Unary(f64::to_radians)),
    ("float double float64 number real", Unary(|x| x)),
    ("ones_like one", Unary(|_| 1.0)),
    ("zeros_like zero", Unary(|_| 0.0)),
    ("logical_not", NOT),
    ("atan2 arctan2 atan", Binary(f64::atan2)),
    ("hypot", Binary(f64::hypot)),
    ("pow power", Binary(power)),
    ("mod", Remainder(|a, b| a - b * (a / b).floor())),
    ("rem fmod", Remainder(|a, b| a % b)),
    ("min minimum fmin", Extreme(|a, b| strict(a, b, a.min(b)))),
    ("max maximum fmax", Extreme(|a, b| strict(a, b, a.max(b)))),
    ("heaviside", BinaryStep(heaviside)),
    ("full_like", Binary(|_, value| value)),
    ("logical_and and", AND),
    ("logical_or or", OR),
    ("if where ifelse", If),
    ("clip clamp", Clip),
];

/// These take two arguments or more.
const FOLDS: &str = "min max hypot and or";

/// What to write for names that have no counterpart.
const ADVICE: &[(&str, &str)] = &[
    ("piecewise select cases merge", "write if(condition, a, b), with another if as b for more cases"),
    ("step h unitstep", "for a step, write heaviside(x) or (x > 0)"),
    ("ones zeros size full fill", "for a constant, write the number alone"),
    ("rand random randn", "a setup must give the same data each time; give noise as a table"),
    ("t", "initial data are those at t = 0, so write 0"),
    ("lambda function", "write only the expression, such as 1 + x^2"),
    ("remainder", "write mod(a, b), which has the sign of b, or rem(a, b), which has the sign of a"),
    ("norm", "write r for the distance from the origin, or hypot(a, b)"),
];

fn lists(spellings: &str, name: &str) -> bool {
    spellings.split(' ').any(|spelling| spelling.eq_ignore_ascii_case(name))
}

/// Our spelling among these.
pub(super) fn ours(spellings: &'static str) -> &'static str {
    spellings.split(' ').next().unwrap_or(spellings)
}

/// The meanings of a name, in any case, from the fewest arguments to the most.
///
/// # Errors
/// What to write instead, if it has none.
pub(super) fn meanings(name: &str, mut scope: Scope) -> Result<Vec<Spelt>, String> {
    let mut known = Vec::new();
    if let Scope::State { planar, own } = scope {
        let input = own.inputs.iter().position(|&input| input == name).map(Input);
        let constant = own.constants.iter().find(|(key, _)| *key == name).map(|&(_, value)| Number(value));
        if let Some(meaning) = input.or(constant) {
            return Ok(vec![("", meaning)]);
        } else if name == "E" && own.inputs.contains(&"energy") {
            return Err("write energy for the total energy, or e for Euler's number".to_owned());
        }
        for &name in own.inputs.iter().chain(own.constants.iter().map(|(key, _)| key)) {
            known.extend(Some(name).filter(|name| !name.is_empty() && !known.contains(name)));
        }
        scope = Scope::Space { planar, timed: true };
    }
    match scope {
        Scope::Space { planar: false, .. } if lists("y theta", name) => {
            return Err(format!("{name} needs a two-dimensional domain"));
        }
        // T is more likely a temperature or a period of the user's own.
        Scope::Space { timed: true, .. } if name == "t" => return Ok(vec![("t", Time)]),
        Scope::Space { timed: true, .. } if name == "T" => {
            return Err("write t for the time, or the value of T".to_owned());
        }
        Scope::Ratio if lists("r theta θ", name) => return Ok(vec![("r", Variable(|r, _| r))]),
        Scope::Ratio if lists("x y t u", name) => {
            return Err(format!("a limiter is a formula in r alone, so it cannot use {name}"));
        }
        Scope::Unknown if lists("u", name) => return Ok(vec![("u", Variable(|u, _| u))]),
        Scope::Unknown if lists("x y r theta t q rho s", name) => {
            return Err(format!("a flux is a formula in u alone, so it cannot use {name}"));
        }
        _ => {}
    }
    // R is more likely a radius of the user's own than the coordinate.
    let found = NAMES.iter().filter(|(spellings, _)| name != "R" && lists(spellings, name));
    let meanings: Vec<_> = found.map(|&(spellings, meaning)| (ours(spellings), meaning)).collect();
    if !meanings.is_empty() {
        return Ok(meanings);
    }
    if let Some((_, advice)) = ADVICE.iter().find(|(names, _)| lists(names, name)) {
        return Err(format!("\"{}\" is not a known name; {advice}", excerpt(name)));
    }
    let of_unknown = matches!(scope, Scope::Unknown | Scope::Ratio);
    known.extend(match scope {
        Scope::Unknown => Some("u"),
        Scope::Ratio => Some("r"),
        Scope::Space { timed: true, .. } => Some("t"),
        _ => None,
    });
    let usable = NAMES.iter().filter(|(_, meaning)| !(of_unknown && matches!(meaning, Variable(_))));
    for ours in usable.map(|(spellings, _)| ours(spellings)) {
        known.extend(Some(ours).filter(|ours| !known.contains(ours)));
    }
    Err(format!("{} For a constant of your own, write its value.", unknown("name", name, &known)))
}

pub(super) fn folds(name: &str) -> bool {
    lists(FOLDS, name)
}
