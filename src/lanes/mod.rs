//! Arithmetic on one number or on a SIMD register of them, so that each formula is written once.

mod power;

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Not, Sub};

use fearless_simd::{Bytes, Level, Select, Simd, SimdBase, SimdFloat, SimdMask};
pub(crate) use power::{Power, log2};

/// The most lanes that any target has.
pub(crate) const MAX_LANES: usize = 8;

/// One truth value per lane.
pub(crate) trait Mask: Copy + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self> {
    fn any(self) -> bool;
    fn all(self) -> bool;
    /// Bit `i` is set where lane `i` is true.
    fn bits(self) -> u64;
}

/// `f64`, or a register of them.
///
/// A value is also the proof that its instruction set is present. That is why [`Lane::splat`]
/// and [`Lane::load`] take `self`, whose contents they ignore.
pub(crate) trait Lane:
    Copy
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    type Mask: Mask;
    const WIDTH: usize;

    fn splat(self, value: f64) -> Self;
    fn load(self, from: &[f64], at: usize) -> Self;
    fn store(self, to: &mut [f64], at: usize);
    fn sqrt(self) -> Self;
    fn abs(self) -> Self;
    fn copysign(self, sign: Self) -> Self;
    /// The smaller value. Unspecified where either is NaN.
    fn lesser(self, other: Self) -> Self;
    /// The larger value. Unspecified where either is NaN.
    fn greater(self, other: Self) -> Self;
    /// `self * factor + term`, fused where the processor can.
    fn madd(self, factor: Self, term: Self) -> Self;
    /// False where either is NaN.
    fn below(self, other: Self) -> Self::Mask;
    fn choose(mask: Self::Mask, yes: Self, no: Self) -> Self;
    fn largest_lane(self) -> f64;
    /// The number whose bits are these plus `plus`, masked by `keep`, and then shifted right and left.
    fn rearranged(self, plus: u64, keep: u64, shifts: [u32; 2]) -> Self;

    /// Applies a function to one lane after the other.
    #[inline(always)]
    fn map(self, function: impl Fn(f64) -> f64) -> Self {
        let mut lanes = [0.0; MAX_LANES];
        self.store(&mut lanes, 0);
        lanes[..Self::WIDTH].iter_mut().for_each(|value| *value = function(*value));
        self.load(&lanes, 0)
    }

    /// `self / divisor`, but zero where `self` is, whatever the divisor.
    #[inline(always)]
    fn ratio(self, divisor: Self) -> Self {
        Self::choose(self.abs().positive(), self / divisor, self)
    }

    /// True in every lane.
    #[inline(always)]
    fn always(self) -> Self::Mask {
        !self.splat(0.0).positive()
    }

    /// `self * factor + term` for a constant factor.
    #[inline(always)]
    fn scale_add(self, factor: f64, term: Self) -> Self {
        self.madd(self.splat(factor), term)
    }

    #[inline(always)]
    fn above(self, other: Self) -> Self::Mask {
        other.below(self)
    }

    #[inline(always)]
    fn positive(self) -> Self::Mask {
        self.above(self.splat(0.0))
    }

    #[inline(always)]
    fn finite(self) -> Self::Mask {
        self.abs().below(self.splat(f64::INFINITY))
    }

    /// `self` where `valid`, and NaN elsewhere.
    #[inline(always)]
    fn only_if(self, valid: Self::Mask) -> Self {
        Self::choose(valid, self, self.splat(f64::NAN))
    }
}

impl Mask for bool {
    fn any(self) -> bool {
        self
    }
    fn all(self) -> bool {
        self
    }
    fn bits(self) -> u64 {
        self.into()
    }
}

impl Lane for f64 {
    type Mask = bool;
    const WIDTH: usize = 1;

    fn splat(self, value: f64) -> Self {
        value
    }
    fn load(self, from: &[f64], at: usize) -> Self {
        from[at]
    }
    fn store(self, to: &mut [f64], at: usize) {
        to[at] = self;
    }
    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }
    fn abs(self) -> Self {
        f64::abs(self)
    }
    fn copysign(self, sign: Self) -> Self {
        f64::copysign(self, sign)
    }
    fn lesser(self, other: Self) -> Self {
        self.min(other)
    }
    fn greater(self, other: Self) -> Self {
        self.max(other)
    }
    fn madd(self, factor: Self, term: Self) -> Self {
        self * factor + term
    }
    fn below(self, other: Self) -> bool {
        self < other
    }
    fn choose(mask: bool, yes: Self, no: Self) -> Self {
        if mask { yes } else { no }
    }
    fn largest_lane(self) -> f64 {
        self
    }
    fn rearranged(self, plus: u64, keep: u64, [right, left]: [u32; 2]) -> Self {
        Self::from_bits((self.to_bits().wrapping_add(plus) & keep) >> right << left)
    }
}

/// The widest register of `f64` in the instruction set `S`.
#[derive(Clone, Copy)]
pub(crate) struct Pack<S: Simd>(S::f64s, Maker<S>);

/// What it takes to make a register.
#[derive(Clone, Copy)]
struct Maker<S> {
    simd: S,
    /// Zero, which on wasm the compiler is not told. Browsers build a constant anew at each use,
    /// in three or four instructions; one that is mixed with this is built once, before the loop.
    opaque_zero: u64,
}

/// The result of comparing two [`Pack`]s.
#[derive(Clone, Copy)]
pub(crate) struct PackMask<S: Simd>(S::mask64s);

impl<S: Simd> Pack<S> {
    #[inline(always)]
    pub(crate) fn zero(simd: S) -> Self {
        let opaque_zero = if cfg!(target_feature = "simd128") { std::hint::black_box(0) } else { 0 };
        Self(S::f64s::splat(simd, 0.0), Maker { simd, opaque_zero })
    }

    /// Applies a wasm instruction that fearless_simd does not offer.
    #[cfg(target_feature = "simd128")]
    #[inline(always)]
    fn apply(self, other: Self, op: fn(wasm::v128, wasm::v128) -> wasm::v128) -> Self {
        let raw = |pack: Self| wasm::f64x2(pack.0.as_slice()[0], pack.0.as_slice()[1]);
        let result = op(raw(self), raw(other));
        let lanes = [wasm::f64x2_extract_lane::<0>(result), wasm::f64x2_extract_lane::<1>(result)];
        self.load(&lanes, 0)
    }
}

#[cfg(target_feature = "simd128")]
use core::arch::wasm32 as wasm;

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl<S: Simd> $name for Pack<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self($name::$method(self.0, other.0), self.1)
            }
        }
        impl<S: Simd> $name<f64> for Pack<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                $name::$method(self, self.splat(other))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl<S: Simd> Neg for Pack<S> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self(-self.0, self.1)
    }
}

impl<S: Simd> Lane for Pack<S> {
    type Mask = PackMask<S>;
    const WIDTH: usize = S::f64s::LEN;

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        Self(S::f64s::splat(self.1.simd, f64::from_bits(value.to_bits() | self.1.opaque_zero)), self.1)
    }
    #[inline(always)]
    fn load(self, from: &[f64], at: usize) -> Self {
        let lanes = &from[at..at + Self::WIDTH];
        Self(S::f64s::from_slice(self.1.simd, lanes), self.1)
    }
    #[inline(always)]
    fn store(self, to: &mut [f64], at: usize) {
        self.0.store_slice(&mut to[at..at + Self::WIDTH]);
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(self.0.sqrt(), self.1)
    }
    #[inline(always)]
    fn abs(self) -> Self {
        Self(self.0.abs(), self.1)
    }
    #[inline(always)]
    fn copysign(self, sign: Self) -> Self {
        Self(self.0.copysign(sign.0), self.1)
    }
    // wasm's own min and max propagate NaN, which takes eight x86 instructions; pmin takes one.
    #[inline(always)]
    fn lesser(self, other: Self) -> Self {
        #[cfg(target_feature = "simd128")]
        return self.apply(other, wasm::f64x2_pmin);
        #[cfg(not(target_feature = "simd128"))]
        Self(self.0.min(other.0), self.1)
    }
    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        #[cfg(target_feature = "simd128")]
        return self.apply(other, wasm::f64x2_pmax);
        #[cfg(not(target_feature = "simd128"))]
        Self(self.0.max(other.0), self.1)
    }
    #[inline(always)]
    fn madd(self, factor: Self, term: Self) -> Self {
        Self(self.0.mul_add(factor.0, term.0), self.1)
    }
    #[inline(always)]
    fn below(self, other: Self) -> Self::Mask {
        PackMask(self.0.simd_lt(other.0))
    }
    #[inline(always)]
    fn choose(mask: Self::Mask, yes: Self, no: Self) -> Self {
        Self(mask.0.select(yes.0, no.0), yes.1)
    }
    #[inline(always)]
    fn largest_lane(self) -> f64 {
        self.0.reduce_max()
    }
    #[inline(always)]
    fn rearranged(self, plus: u64, keep: u64, [right, left]: [u32; 2]) -> Self {
        let [bits, plus, keep] = [self, self.splat(f64::from_bits(plus)), self.splat(f64::from_bits(keep))];
        let [bits, plus, keep]: [S::u64s; 3] = [bits.0.bitcast(), plus.0.bitcast(), keep.0.bitcast()];
        Self((((bits + plus) & keep) >> right << left).bitcast(), self.1)
    }
}

impl<S: Simd> BitAnd for PackMask<S> {
    type Output = Self;
    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl<S: Simd> BitOr for PackMask<S> {
    type Output = Self;
    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl<S: Simd> Not for PackMask<S> {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        Self(!self.0)
    }
}

impl<S: Simd> Mask for PackMask<S> {
    #[inline(always)]
    fn any(self) -> bool {
        self.bits() != 0
    }
    #[inline(always)]
    fn all(self) -> bool {
        self.bits() == (1 << S::f64s::LEN) - 1
    }
    #[inline(always)]
    fn bits(self) -> u64 {
        self.0.to_bitmask()
    }
}

/// The best instruction set of this processor. `MARANGONI_SIMD=avx2` caps it, for benchmarks.
pub(crate) fn level() -> Level {
    #[cfg(target_arch = "x86_64")]
    {
        static LEVEL: std::sync::LazyLock<Level> = std::sync::LazyLock::new(|| {
            let capped = std::env::var_os("MARANGONI_SIMD").is_some_and(|name| name == "avx2");
            match Level::new().as_avx2() {
                Some(avx2) if capped => Level::Avx2(avx2),
                _ => Level::new(),
            }
        });
        *LEVEL
    }
    #[cfg(not(target_arch = "x86_64"))]
    Level::new()
}

/// Keeps a kernel in a function of its own, where it has all the registers to itself.
#[inline(never)]
pub(crate) fn apart<T>(kernel: impl FnOnce() -> T) -> T {
    kernel()
}

/// Evaluates `$kernel` with `$lane` bound to a register of the best instruction set.
/// Everything that the kernel calls on lanes must be `#[inline(always)]`.
macro_rules! vectorize {
    ($lane:ident => $kernel:expr) => {
        $crate::lanes::apart(|| {
            fearless_simd::dispatch!($crate::lanes::level(), simd => {
                let $lane = $crate::lanes::Pack::zero(simd);
                $kernel
            })
        })
    };
}
pub(crate) use vectorize;

/// Like `vectorize!`, but one value at a time where a row is narrower than a register.
macro_rules! across {
    ($width:expr, $lane:ident => $kernel:expr) => {
        if $width < $crate::lanes::MAX_LANES {
            let $lane = 0.0_f64;
            $kernel
        } else {
            $crate::lanes::vectorize!($lane => $kernel)
        }
    };
}
pub(crate) use across;

/// The index of the first true lane of a register that starts at `at`.
#[inline(always)]
pub(crate) fn first_lane(mask: Option<impl Mask>, at: usize) -> Option<usize> {
    match mask {
        Some(mask) if mask.any() => Some(at + mask.bits().trailing_zeros() as usize),
        _ => None,
    }
}

/// An array of four values, with `$index` running from 0 to 3. Unlike a closure, this is
/// certain to be compiled with the instruction set of its caller.
macro_rules! each {
    ($index:ident => $value:expr) => {
        $crate::lanes::each!($index in [0, 1, 2, 3] => $value)
    };
    ($index:ident in [$($number:literal),*] => $value:expr) => {
        [$({ let $index: usize = $number; $value }),*]
    };
}
pub(crate) use each;

/// The start of each register that covers `0..count`, which must be at least one register.
///
/// The last register steps back to end at `count`. No lane ever holds a stray value, and a
/// kernel may visit an index twice, so it must not work in place.
#[inline(always)]
pub(crate) fn registers<L: Lane>(_lane: L, count: usize) -> impl Iterator<Item = usize> {
    assert!(count >= L::WIDTH);
    (0..count.div_ceil(L::WIDTH)).map(move |register| (register * L::WIDTH).min(count - L::WIDTH))
}
