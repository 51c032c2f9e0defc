//! One number for each of two layers, and the 2 × 2 matrices that act on such pairs.

use std::ops::{Add, Div, Mul, Neg, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(16))]
pub(super) struct Pair(pub [f64; 2]);

macro_rules! operators {
    ($($name:ident $method:ident $instruction:ident),*) => {$(
        impl $name for Pair {
            type Output = Self;
            /// The compiler joins the two by itself, except in a wasm that is optimised for size.
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                #[cfg(target_feature = "simd128")]
                {
                    use core::arch::wasm32::{f64x2, f64x2_extract_lane, $instruction};
                    let both = $instruction(f64x2(self.0[0], self.0[1]), f64x2(other.0[0], other.0[1]));
                    Self([f64x2_extract_lane::<0>(both), f64x2_extract_lane::<1>(both)])
                }
                #[cfg(not(target_feature = "simd128"))]
                Self([self.0[0].$method(other.0[0]), self.0[1].$method(other.0[1])])
            }
        }
        impl $name<f64> for Pair {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(Self([other, other]))
            }
        }
    )*};
}
operators!(Add add f64x2_add, Sub sub f64x2_sub, Mul mul f64x2_mul, Div div f64x2_div);

impl Neg for Pair {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Pair {
    pub const ZERO: Self = Self([0.0; 2]);
    pub const ONE: Self = Self([1.0; 2]);

    #[inline(always)]
    pub fn abs(self) -> Self {
        Self([self.0[0].abs(), self.0[1].abs()])
    }

    #[inline(always)]
    pub fn lesser(self, Self([c, d]): Self) -> Self {
        let [a, b] = self.0;
        Self([if c < a { c } else { a }, if d < b { d } else { b }])
    }

    #[inline(always)]
    pub fn greater(self, Self([c, d]): Self) -> Self {
        let [a, b] = self.0;
        Self([if a < c { c } else { a }, if b < d { d } else { b }])
    }

    /// Rounds what is far smaller than `floor` to zero. Tails that decay from cell to cell would
    /// otherwise become subnormal numbers, on which some processors are very slow.
    #[inline(always)]
    pub fn flushed(self, floor: f64) -> Self {
        self + floor - floor
    }
}

/// A matrix, by its two columns.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Square(pub [Pair; 2]);

impl Square {
    #[inline(always)]
    pub fn of_rows([[a, b], [c, d]]: [[f64; 2]; 2]) -> Self {
        Self([Pair([a, c]), Pair([b, d])])
    }
}

impl Mul<Pair> for Square {
    type Output = Pair;
    #[inline(always)]
    fn mul(self, Pair([x, y]): Pair) -> Pair {
        self.0[0] * x + self.0[1] * y
    }
}

impl Mul for Square {
    type Output = Self;
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self([self * other.0[0], self * other.0[1]])
    }
}

impl Mul<f64> for Square {
    type Output = Self;
    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self([self.0[0] * factor, self.0[1] * factor])
    }
}

impl Sub for Square {
    type Output = Self;
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self([self.0[0] - other.0[0], self.0[1] - other.0[1]])
    }
}
