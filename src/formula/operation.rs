//! The operations that the nodes of a [graph](super::graph) apply.

use super::Instruction::{Binary, BinaryStep, Unary, UnaryStep};
use super::names::NAMES;
use crate::lanes::{Lane, MAX_LANES, Mask, Power, log2};

/// An operation on up to three values a, b and c. None of them hides a NaN in an argument that it uses.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Operation {
    /// a + kb.
    Add(f64),
    /// ka.
    Scale(f64),
    Multiply,
    Divide,
    /// a/b, but zero where a is.
    Ratio,
    Sqrt,
    Log,
    Abs,
    /// aᵖ, for a p that is not a small whole number.
    Power(f64),
    Min,
    Max,
    /// 1 where a < b, and 0 elsewhere.
    Below,
    /// b where a is 1, and c where it is 0.
    Choose,
    /// The function at this place among the names.
    Call(usize),
}

impl Operation {
    /// Whether its value is constant between jumps.
    pub fn is_step(self) -> bool {
        match self {
            Self::Call(place) => matches!(NAMES[place].1, UnaryStep(_) | BinaryStep(_)),
            _ => self == Self::Below,
        }
    }

    #[inline(always)]
    pub fn apply<L: Lane>(self, [a, b, c]: [L; 3]) -> L {
        match self {
            Self::Add(factor) => b.scale_add(factor, a),
            Self::Scale(factor) => a * factor,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            Self::Ratio => a.ratio(b),
            Self::Sqrt => a.sqrt(),
            Self::Log => logarithm(a),
            Self::Abs => a.abs(),
            Self::Power(exponent) => power(a, exponent),
            Self::Min => a.lesser(b).only_if(is_number(a) & is_number(b)),
            Self::Max => a.greater(b).only_if(is_number(a) & is_number(b)),
            Self::Below => L::choose(a.below(b), a.splat(1.0), a.splat(0.0)).only_if(is_number(a) & is_number(b)),
            Self::Choose => L::choose(a.positive(), b, c).only_if(is_number(a)),
            Self::Call(place) => call(place, a, b),
        }
    }
}

#[inline(always)]
fn is_number<L: Lane>(value: L) -> L::Mask {
    value.abs().above(value.splat(-1.0))
}

#[inline(always)]
fn power<L: Lane>(base: L, exponent: f64) -> L {
    match exponent {
        0.5 => base.sqrt(),
        1.5 => base.sqrt() * base,
        -0.5 => base.splat(1.0) / base.sqrt(),
        _ => {
            let at_zero = base.splat(if exponent > 0.0 { 0.0 } else { f64::INFINITY });
            let is_zero = base.abs().below(base.splat(f64::MIN_POSITIVE));
            L::choose(is_zero, at_zero, Power::fractional(exponent).of(base).only_if(base.finite()))
        }
    }
}

#[inline(always)]
fn logarithm<L: Lane>(x: L) -> L {
    let usual = x.finite() & x.above(x.splat(f64::MIN_POSITIVE));
    let fast = log2(x) * std::f64::consts::LN_2;
    if usual.all() { fast } else { L::choose(usual, fast, x.map(f64::ln)) }
}

#[inline(always)]
fn call<L: Lane>(place: usize, a: L, b: L) -> L {
    let [mut first, mut second] = [[0.0; MAX_LANES]; 2];
    a.store(&mut first, 0);
    b.store(&mut second, 0);
    call_each(place, &mut first[..L::WIDTH], &second);
    a.load(&first, 0)
}

fn call_each(place: usize, first: &mut [f64], second: &[f64]) {
    for (a, &b) in first.iter_mut().zip(second) {
        *a = match NAMES[place].1 {
            Unary(function) | UnaryStep(function) => function(*a),
            Binary(function) | BinaryStep(function) => function(*a, b),
            _ => f64::NAN,
        };
    }
}
