//! The [WENO values](crate::scheme::weno) at both faces of a cell, of order 2R − 1, for a register of cells.
//!
//! Each of the R candidate stencils gives a polynomial c + a₁x + a₂x² + a₃x³ about the cell, in
//! units of Δx. Its face values and its Jiang–Shu indicator follow from a₁, a₂ and a₃, so both
//! faces share nearly all the work. docs/schemes.md has the coefficients.

use crate::lanes::{Lane, each};
use crate::scheme::Weights;
use crate::scheme::weno::{Weighting, linear_weights};

/// What the given numbers are.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Samples {
    /// Point values, to interpolate.
    Points,
    /// Cell averages, to reconstruct from.
    Averages,
}

impl Samples {
    #[inline(always)]
    fn bend_share(self) -> f64 {
        match self {
            Self::Points => 1.0 / 2.0,
            Self::Averages => 1.0 / 3.0,
        }
    }

    /// The linear weights for the far face, up to a factor, from the hindmost stencil on.
    #[inline(always)]
    fn linear_weights(self, r: usize) -> [f64; 4] {
        match (self, r) {
            (Self::Points, _) => linear_weights(r),
            (Self::Averages, 2) => [1.0, 2.0, 0.0, 0.0],
            (Self::Averages, 3) => [1.0, 6.0, 3.0, 0.0],
            (Self::Averages, _) => [1.0, 12.0, 18.0, 4.0],
        }
    }
}

/// One candidate: its face values are c + (`bend` × [`Samples::bend_share`] ± `odd`)/4.
#[derive(Clone, Copy)]
struct Candidate<L> {
    odd: L,
    bend: L,
    /// The third difference over this stencil and the next.
    third: L,
    /// Four times the smoothness indicator plus ε, scaled.
    roughness: L,
}

/// The candidates for the 2R − 1 values at the start of `u`. Those from R on are meaningless.
#[inline(always)]
fn candidates<L: Lane, const R: usize>(u: &[L], samples: Samples, weights: Weighting) -> [Candidate<L>; 4] {
    let d = each!(k in [0, 1, 2, 3, 4, 5] => u[k + 1] - u[k]);
    let s = each!(k in [0, 1, 2, 3, 4] => d[k + 1] - d[k]);
    let third = each!(k => s[k + 1] - s[k]);
    let (behind, ahead) = (d[R.saturating_sub(2)], d[R - 1]);
    // 2a₂, and 2a₁ + 2a₃.
    let second = match R {
        4 => [s[1] + third[0], s[2], s[2], s[3] - third[3]],
        _ => [s[0], s[1], s[2], s[2]],
    };
    let first = each!(k => match k {
        0 if R == 3 => behind + ahead - third[0],
        2 if R == 3 => behind + ahead - third[1],
        0 if R == 2 => behind + behind,
        _ if R == 2 => ahead + ahead,
        0 => behind.scale_add(2.0, second[0]),
        _ if k == R - 1 => ahead.scale_add(2.0, -second[k]),
        _ => behind + ahead,
    });
    let cubic_share = match samples {
        Samples::Points => -1.0 / 4.0,
        Samples::Averages => -1.0 / 3.0,
    };
    each!(k => {
        let odd = if R > 3 { third[k].scale_add(cubic_share, first[k]) } else { first[k] };
        let mut roughness = odd.splat(4.0 * weights.epsilon);
        if R > 3 {
            roughness = (third[k] * (781.0 / 180.0 * weights.scale)).madd(third[k], roughness);
        }
        if R > 2 {
            roughness = (second[k] * (13.0 / 3.0 * weights.scale)).madd(second[k], roughness);
        }
        let roughness = (odd * weights.scale).madd(odd, roughness);
        Candidate { odd, bend: second[k], third: third[k], roughness }
    })
}

/// The factor on each linear weight, with all denominators cleared.
#[inline(always)]
fn nonlinear_factors<L: Lane, const R: usize>(beta: [L; 4], weights: Weighting) -> [L; 4] {
    let square = each!(k => beta[k] * beta[k]);
    let [a, b, c, d] = square;
    let others = match R {
        2 => [b, a, a, a],
        3 => [b * c, a * c, a * b, a],
        _ => [b * (c * d), a * (c * d), d * (a * b), c * (a * b)],
    };
    match weights.kind {
        Weights::Js => others,
        Weights::Linear => each!(_k => a.splat(1.0)),
        Weights::Z => {
            let outer = beta[0] - beta[R - 1];
            let tau = match R {
                4 => (beta[1] - beta[2]).scale_add(3.0, outer),
                _ => outer,
            };
            each!(k => tau.madd(tau, square[k]) * others[k])
        }
    }
}

/// The linear weights times their nonlinear factors, at the near (0) or the far (1) face, and their sum.
///
/// They are ordered from the hindmost stencil on, so that the near face is the mirror image of the
/// far one to the last bit.
#[inline(always)]
fn weigh<L: Lane, const R: usize>(factors: [L; 4], samples: Samples, face: usize) -> ([L; 4], L) {
    let (factors, linear) = (facing::<L, R>(factors, face), samples.linear_weights(R));
    let weights = each!(n => if n == 0 { factors[0] } else { factors[n] * linear[n] });
    let mut total = weights[0];
    each!(n in [1, 2, 3] => if n < R { total = total + weights[n] });
    (weights, total)
}

#[inline(always)]
fn facing<T: Copy, const R: usize>(stencils: [T; 4], face: usize) -> [T; 4] {
    each!(n => stencils[if face == 1 { n } else { (R - 1).saturating_sub(n) }])
}

/// The values at the near and the far face of the middle one of the first 2R − 1 cells of `u`.
/// `u` has at least seven entries. An unused result costs nothing.
#[inline(always)]
pub(crate) fn faces<L: Lane, const R: usize>(u: &[L], samples: Samples, weights: Weighting) -> [L; 2] {
    if R == 3 {
        return fifth_order_faces(partial(u, samples, weights), samples, weights);
    }
    let candidates = candidates::<L, R>(u, samples, weights);
    let factors = nonlinear_factors::<L, R>(each!(k => candidates[k].roughness), weights);
    each!(face in [0, 1] => {
        let (weights, total) = weigh::<L, R>(factors, samples, face);
        let candidates = facing::<_, R>(candidates, face);
        let offsets = each!(n => {
            let Candidate { odd, bend, .. } = candidates[n];
            let odd = if face == 1 { odd } else { -odd };
            if R > 2 { bend * samples.bend_share() + odd } else { odd }
        });
        let mut sum = weights[0] * offsets[0];
        each!(n in [1, 2, 3] => if n < R { sum = weights[n].madd(offsets[n], sum) });
        (sum / total).scale_add(0.25, u[R - 1])
    })
}

/// All that fifth order needs of five cells: three roughnesses, two third differences, and the
/// even and the odd part of the middle candidate's face values.
pub(super) type Partial<L> = [L; PARTIAL_ENTRIES];
pub(super) const PARTIAL_ENTRIES: usize = 7;

#[inline(always)]
pub(super) fn partial<L: Lane>(u: &[L], samples: Samples, weights: Weighting) -> Partial<L> {
    let [hind, middle, fore, _] = candidates::<L, 3>(u, samples, weights);
    let even = middle.bend.scale_add(samples.bend_share() / 4.0, u[2]);
    [hind.roughness, middle.roughness, fore.roughness, hind.third, middle.third, even, middle.odd * 0.25]
}

/// The outer candidates differ from the middle one by multiples of a third difference.
#[inline(always)]
pub(super) fn fifth_order_faces<L: Lane>(partial: Partial<L>, samples: Samples, weights: Weighting) -> [L; 2] {
    let [a, b, c, third_behind, third_ahead, even, odd] = partial;
    let factors = nonlinear_factors::<L, 3>([a, b, c, c], weights);
    let [hind, fore] = match samples {
        Samples::Points => [3.0 / 8.0, 5.0 / 8.0],
        Samples::Averages => [1.0 / 3.0, 1.0 / 2.0],
    };
    let departures = [factors[0] * third_behind, factors[2] * third_ahead];
    each!(face in [0, 1] => {
        let departure = departures[face].scale_add(fore / hind, departures[1 - face]) / weigh::<L, 3>(factors, samples, face).1;
        if face == 1 { departure.scale_add(-hind, even + odd) } else { departure.scale_add(hind, even - odd) }
    })
}

/// The weights that [`faces`] gives the R stencils at the far face; they sum to one.
pub(crate) fn far_weights<const R: usize>(u: &[f64], weights: Weighting) -> Vec<f64> {
    let factors =
        nonlinear_factors::<f64, R>(candidates::<f64, R>(u, Samples::Points, weights).map(|c| c.roughness), weights);
    let linear = Samples::Points.linear_weights(R);
    let total: f64 = (0..R).map(|k| factors[k] * linear[k]).sum();
    (0..R).map(|k| factors[k] * linear[k] / total).collect()
}

/// The coefficients [c, a₁, a₂] of the three candidates of fifth order, for point values.
pub(crate) fn parabolas(u: &[f64], weights: Weighting) -> [[f64; 3]; 3] {
    let candidates = candidates::<f64, 3>(u, Samples::Points, weights);
    std::array::from_fn(|k| [u[2], candidates[k].odd / 2.0, candidates[k].bend / 2.0])
}

/// Evaluates `$body` with the constant `$r` set to the reach of `$order`, which is 3, 5 or 7.
macro_rules! with_reach {
    ($order:expr, $r:ident => $body:expr) => {
        match $order {
            $crate::scheme::Order::First | $crate::scheme::Order::Third => {
                const $r: usize = 2;
                $body
            }
            $crate::scheme::Order::Fifth => {
                const $r: usize = 3;
                $body
            }
            $crate::scheme::Order::Seventh | $crate::scheme::Order::Fifteenth => {
                const $r: usize = 4;
                $body
            }
        }
    };
}
pub(crate) use with_reach;

#[cfg(test)]
mod tests {
    use super::*;

    /// The error at both faces for (x + 0.3)^degree.
    fn error<const R: usize>(degree: i32, samples: Samples, weights: Weights) -> f64 {
        let power = |x: f64, n: i32| (x + 0.3).powi(n);
        let u: [f64; 7] = std::array::from_fn(|k| {
            let x = k as f64 - (R - 1) as f64;
            match samples {
                Samples::Points => power(x, degree),
                Samples::Averages => (power(x + 0.5, degree + 1) - power(x - 0.5, degree + 1)) / f64::from(degree + 1),
            }
        });
        let [near, far] = faces::<f64, R>(&u, samples, Weighting::new(weights, 1e-7, 1.0));
        (near - power(-0.5, degree)).abs() + (far - power(0.5, degree)).abs()
    }

    fn assert_exactness<const R: usize>() {
        let r = R as i32;
        for samples in [Samples::Points, Samples::Averages] {
            for degree in 0..2 * r - 1 {
                assert!(error::<R>(degree, samples, Weights::Linear) < 1e-12);
            }
            assert!(error::<R>(2 * r - 1, samples, Weights::Linear) > 0.1);
            for degree in 0..r {
                assert!(error::<R>(degree, samples, Weights::Js) < 1e-13);
                assert!(error::<R>(degree, samples, Weights::Z) < 1e-13);
            }
        }
    }

    #[test]
    fn polynomials_are_reproduced_up_to_the_design_degree() {
        assert_exactness::<2>();
        assert_exactness::<3>();
        assert_exactness::<4>();
    }

    #[test]
    fn indicators_are_the_integrals_of_the_squared_derivatives() {
        // p = x + 2x² + 3x³ has ∫p′² + ∫p″² + ∫p‴² over [−½, ½] equal to 371.8458….
        let u: [f64; 7] = std::array::from_fn(|k| {
            let x = k as f64 - 3.0;
            x + 2.0 * x * x + 3.0 * x * x * x
        });
        let exact = (1.0 + 34.0 / 12.0 + 81.0 / 80.0) + (16.0 + 27.0) + 324.0;
        let weights = Weighting::new(Weights::Js, 1e-7, 1.0);
        for candidate in candidates::<f64, 4>(&u, Samples::Points, weights) {
            assert!((candidate.roughness / weights.scale / 4.0 - 1e-7 - exact).abs() < 1e-10);
        }
    }
}
