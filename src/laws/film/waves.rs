//! Roe's linearisation of the film system.
//!
//! Every flux is a product, so arithmetic means linearise it exactly. With each jump divided by its
//! mean, a layer's jump has a part that changes only its ratio b/f or q/g, and a part that changes
//! only its product. The first moves at the layer's mean velocity. The two products obey
//!
//! ```text
//! B = [[U + u + m/2, m/2], [2u + m, V + v + m]]
//! ```
//!
//! and for μ > 0 the ratios drive them too. For μ = 0 the eigenvectors are (1, −1, 0, 0), (1, 1, κ, κ),
//! (0, 0, 1, −1) and (0, 0, 1, 1), with κ = 2u/(s₂ − s₄) for the speeds s.

use super::Film;
use crate::lanes::{Lane, each};
use crate::physics::{Admissible, Frame, State, Waves, damping};

/// The entries of the eigenvectors off the diagonal. For μ = 0 all but the first are zero.
pub(super) const ENTRIES: usize = 5;

/// An entry beyond this means that two speeds nearly meet, and their waves cannot be told apart.
const LARGEST_ENTRY: f64 = 50.0;

/// An entry of the eigenvector of a wave of this strength: zero if it does not matter, and NaN
/// near resonance.
#[inline(always)]
fn entry<L: Lane>(value: L, strength: L) -> L {
    let usable = value.only_if(value.abs().below(value.splat(LARGEST_ENTRY)));
    L::choose(strength.abs().below(value.splat(1e-14)), value.splat(0.0), usable)
}

#[inline(always)]
fn mean<L: Lane>([left, right]: [State<L>; 2]) -> State<L> {
    each!(k => (left[k] + right[k]) * 0.5)
}

#[inline(always)]
pub(super) fn decompose<L: Lane>(film: &Film, pair @ [left, right]: [State<L>; 2]) -> Waves<L> {
    let (mean, zero) = (mean(pair), left[0].splat(0.0));
    // Half of each jump over its mean. That of a gradient exceeds 1 only where it changes sign.
    let [f, b, g, q] = each!(k => {
        let (jump, sum) = (right[k] - left[k], left[k] + right[k]);
        if Film::POSITIVE[k] { jump / sum } else { jump.ratio(sum).only_if(!jump.abs().above(sum.abs())) }
    });
    let (lower_ratio, lower, upper_ratio, upper) = (f - b, f + b, g - q, g + q);
    let ([u, v, m], [one, other]) = (film.products(mean), each!(side in [0, 1] => film.products(pair[side])));
    let (speeds, strengths, frame);
    if film.mu == 0.0 {
        let carried = (one[0] + other[0]) * 0.25;
        let riding = (one[1] + other[1]).scale_add(0.25, carried + carried);
        speeds = [carried, carried + u, riding, riding + v];
        let kappa = entry((u + u).ratio(speeds[1] - speeds[3]), lower);
        (strengths, frame) =
            ([lower_ratio, lower, upper_ratio, upper - kappa * lower], [kappa, zero, zero, zero, zero, zero]);
    } else {
        let carried = (one[0] + other[0] + one[2] + other[2]) * 0.25;
        let riding = (one[1] + other[1]).scale_add(0.25, carried + carried);
        let ([b11, b12], [b21, b22]) = ([carried + u + m * 0.5, m * 0.5], [u + u + m, riding + v + m]);
        let half_gap = (b22 - b11) * 0.5;
        let gap = half_gap + half_gap.madd(half_gap, b12 * b21).sqrt().copysign(half_gap);
        let shift = (b12 * b21).ratio(gap);
        speeds = [carried, b11 - shift, riding, b22 + shift];
        let determinant = (speeds[1] - riding) * (speeds[3] - riding);
        let first = entry(-b12.ratio(u + b12), lower_ratio);
        let third = [
            entry((b12 * v).ratio(determinant), upper_ratio),
            entry(((b11 - riding) * m - b21 * b12).ratio(determinant), upper_ratio),
        ];
        let rest = [lower - first * lower_ratio - third[0] * upper_ratio, upper - third[1] * upper_ratio];
        let size = rest[0].abs() + rest[1].abs();
        let (kappa, eta) = (entry(-b21.ratio(gap), size), entry(b12.ratio(gap), size));
        let scale = entry(zero.splat(1.0) / (-(kappa * eta) + 1.0), size);
        strengths = [lower_ratio, (rest[0] - eta * rest[1]) * scale, upper_ratio, (rest[1] - kappa * rest[0]) * scale];
        frame = [kappa, eta, first, third[0], third[1], zero];
    }
    let [second, fourth] = [damping(speeds[1], u * strengths[1] * 3.0), damping(speeds[3], v * strengths[3] * 3.0)];
    Waves { strengths, speeds, dampings: [speeds[0].abs(), second, speeds[2].abs(), fourth], frame }
}

#[inline(always)]
pub(super) fn compose<L: Lane>(film: &Film, pair: [State<L>; 2], frame: &Frame<L>, w: State<L>) -> State<L> {
    let [kappa, eta, first, third_lower, third_upper, _] = *frame;
    let (mut lower, mut upper) = (w[1], kappa.madd(w[1], w[3]));
    if film.mu != 0.0 {
        (lower, upper) = (lower + eta * w[3] + first * w[0] + third_lower * w[2], upper + third_upper * w[2]);
    }
    let (mean, relative) = (mean(pair), [lower + w[0], lower - w[0], upper + w[2], upper - w[2]]);
    each!(k => mean[k] * relative[k])
}
