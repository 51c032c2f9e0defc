//! Powers of whole registers. The standard library's `powf` takes one number at a time.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use super::{Lane, each};

const ONE: u64 = 1.0_f64.to_bits();
const FRACTION_BITS: u32 = 52;
/// From here on the numbers are whole, so the lowest bits of a sum with it count units.
const WHOLE: f64 = (1_u64 << FRACTION_BITS) as f64;
const BIAS: f64 = 1023.0;

/// The function xᵖ for one exponent p.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Power {
    exponent: f64,
    /// The exponent, if it is a whole number from 1 to 15 but for rounding.
    whole: Option<u8>,
}

impl Power {
    pub fn new(exponent: f64) -> Self {
        let nearest = exponent.round();
        let whole = (1.0..16.0).contains(&nearest) && (exponent - nearest).abs() < 1e-14;
        Self { exponent, whole: whole.then_some(nearest as u8) }
    }

    /// For an exponent that is no whole number from 1 to 15.
    #[inline(always)]
    pub const fn fractional(exponent: f64) -> Self {
        Self { exponent, whole: None }
    }

    /// The power of a positive number, to within (2 + |ln xᵖ|) rounding errors; NaN for any other.
    #[inline(always)]
    pub fn of<L: Lane>(self, x: L) -> L {
        let Some(whole) = self.whole else { return exp2(log2(x) * self.exponent).only_if(x.positive()) };
        let (square, mut product) = (x * x, x.splat(1.0).only_if(x.positive()));
        let factors = [x, square, square * square, (square * square) * (square * square)];
        each!(bit => if whole >> bit & 1 == 1 { product = product * factors[bit] });
        product
    }
}

/// With x = 2ᵉm and m between √½ and √2, this is e + 2 artanh((m − 1)/(m + 1))/ln 2.
#[inline(always)]
pub(crate) fn log2<L: Lane>(x: L) -> L {
    let root = FRAC_1_SQRT_2.to_bits();
    let m = x.rearranged(ONE - root, (1 << FRACTION_BITS) - 1, [0, 0]).rearranged(root, !0, [0, 0]);
    let biased = x.rearranged(ONE - root, !0, [FRACTION_BITS, 0]).rearranged(WHOLE.to_bits(), !0, [0, 0]);
    let s = (m + -1.0) / (m + 1.0);
    let terms = each!(n in [1, 3, 5, 7, 9, 11, 13, 15, 17, 19] => 2.0 * LOG2_E / n as f64);
    s.madd(polynomial(s * s, &terms), biased + -(WHOLE + BIAS))
}

/// With n the nearest whole number to y, this is 2ⁿ times the series for exp((y − n) ln 2).
#[inline(always)]
fn exp2<L: Lane>(y: L) -> L {
    const fn factorial(n: usize) -> f64 {
        if n == 0 { 1.0 } else { n as f64 * factorial(n - 1) }
    }
    const TERMS: [f64; 14] = each!(n in [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13] => 1.0 / factorial(n));
    let y = y.greater(y.splat(1.0 - BIAS)).lesser(y.splat(BIAS));
    let biased = y + (WHOLE + BIAS);
    polynomial((y - (biased + -(WHOLE + BIAS))) * LN_2, &TERMS) * biased.rearranged(0, !0, [0, FRACTION_BITS])
}

/// A polynomial of 10 or 14 terms, by Estrin's scheme. Horner's would make each
/// operation wait for the one before.
#[inline(always)]
fn polynomial<L: Lane, const N: usize>(x: L, terms: &[f64; N]) -> L {
    let (square, fourth) = (x * x, (x * x) * (x * x));
    let pairs = each!(n in [0, 2, 4, 6, 8, 10, 12] => x.scale_add(terms[(n + 1) % N], x.splat(terms[n % N])));
    let low = pairs[3].madd(square, pairs[2]).madd(fourth, pairs[1].madd(square, pairs[0]));
    let high = if N > 10 { pairs[6].madd(fourth, pairs[5].madd(square, pairs[4])) } else { pairs[4] };
    high.madd(fourth * fourth, low)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::vectorize;

    #[test]
    fn powers_match_the_standard_library() {
        for exponent in [1.0 / 7.0, 0.2, 7.0, 12.0, 2.0 * 1.3 / 0.3] {
            for x in (-300..300).map(|n| 1.173_f64.powi(n)) {
                let (found, exact) =
                    (vectorize!(lane => Power::new(exponent).of(lane.splat(x)).largest_lane()), x.powf(exponent));
                assert!((found / exact - 1.0).abs() < (2.0 + exact.ln().abs()) * 2.0 * f64::EPSILON, "{x}^{exponent}");
            }
            assert!(Power::new(exponent).of(-1.0).is_nan());
        }
    }
}
