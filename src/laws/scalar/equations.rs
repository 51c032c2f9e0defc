//! A scalar law as the schemes see it.
//!
//! Where the flux is not convex, a state between two cells can be faster than both. So the extremes
//! of f′ are found beforehand, and every bound on the speeds counts those that lie in between.

use std::sync::Arc;

use super::{Curve, ScalarFlux, alone};
use crate::lanes::Lane;
use crate::laws::interface::Plan;
use crate::number::{crossing, valley};
use crate::physics::{
    Admissible, ConservationLaw, ExactRiemann, Frame, RoeWaves, State, Transport, Waves, damping, frames_of,
};

/// For the range of the data, and again for each side of it.
pub(super) const SAMPLES: usize = 512;
/// How far beyond the data the flux is searched, in their sizes.
pub(super) const REACH: f64 = 3.0;
/// A jump across an extreme of f′ is taken at first order if it is more than this share of the range of
/// the data. Higher orders can settle on a shock that does not touch the flux, and smooth data are spared.
const LARGE_JUMP: f64 = 0.05;

#[derive(Clone)]
pub(super) struct Equation<F> {
    flux: F,
    large_jump: f64,
    most_beyond_minmod: Option<f64>,
    landmarks: Arc<Landmarks>,
}

struct Landmarks {
    /// The range of the data.
    range: [f64; 2],
    /// u and f′ at each extreme of f′.
    turns: Vec<[f64; 2]>,
    /// u and f wherever f′ changes sign.
    sonic: Vec<[f64; 2]>,
}

impl Landmarks {
    fn find(curve: &dyn Curve, range @ [low, high]: [f64; 2], size: f64) -> Self {
        let edges = [low - REACH * size, low, high, high + REACH * size];
        let lattice = |part: &[f64]| {
            let (from, to) = (part[0], part[1]);
            (0..SAMPLES).map(move |n| from + (to - from) * n as f64 / SAMPLES as f64)
        };
        let mut samples: Vec<[f64; 2]> = edges.windows(2).flat_map(lattice).map(|u| [u, curve.slope(u)]).collect();
        samples.retain(|[_, speed]| speed.is_finite());
        samples.dedup();
        // A rise or a fall that is smaller than this is rounding.
        let noise = 1e-8 * curve.slope(low).abs().max(curve.slope(high).abs());
        let (mut turns, mut sonic, mut extreme, mut trend) = (Vec::new(), Vec::new(), 0, 0.0_f64);
        for (n, &[u, speed]) in samples.iter().enumerate().skip(1) {
            let ([before, slower], change) = (samples[n - 1], speed - samples[extreme][1]);
            if (slower < 0.0) != (speed < 0.0) {
                let sign = (speed - slower).signum();
                let ([level, _], height) =
                    (crossing(&|u| sign * curve.slope(u), [before, u]), |u| sign * curve.value(u));
                // At a kink of the flux, its slope is blurred but its height is not.
                let kink = valley(&height, [2.0 * before - u, 2.0 * u - before]);
                let rounding = 8.0 * f64::EPSILON * height(level).abs();
                let u = if !curve.is_quadratic() && height(kink) < height(level) - rounding { kink } else { level };
                sonic.push([u, curve.value(u)]);
            }
            if change * trend > 0.0 {
                extreme = n;
            } else if change.abs() > noise {
                if trend != 0.0 {
                    let u = valley(&|u| -trend * curve.slope(u), [samples[extreme - 1][0], samples[extreme + 1][0]]);
                    turns.push([u, curve.slope(u)]);
                }
                (extreme, trend) = (n, change.signum());
            }
        }
        Self { range, turns, sonic }
    }
}

impl<F: ScalarFlux> Equation<F> {
    pub fn new(flux: F, plan: &Plan) -> Self {
        let (range @ [low, high], size) = (plan.sizes.ranges[0], plan.typical[0]);
        let span = if high > low { high - low } else { size };
        let large_jump = if plan.method.safeguards { LARGE_JUMP * span } else { f64::INFINITY };
        let landmarks = Landmarks::find(&flux, range, size);
        let bends_both_ways = landmarks.turns.iter().any(|&[u, _]| low < u && u < high);
        let most_beyond_minmod = (plan.method.safeguards && bends_both_ways).then(|| span / plan.cells as f64);
        Self { landmarks: Arc::new(landmarks), large_jump, most_beyond_minmod, flux }
    }

    /// Where f′ has an extreme between `low` and `high`.
    #[inline(always)]
    fn turns_between<L: Lane>(&self, [low, high]: [L; 2]) -> L::Mask {
        let mut turns = !low.always();
        for &[u, _] in &self.landmarks.turns {
            turns = turns | (low.below(low.splat(u)) & high.above(low.splat(u)));
        }
        turns
    }

    /// Widens these bounds to cover the extremes of f′ between `low` and `high`.
    #[inline(always)]
    fn widened<L: Lane>(&self, [mut slow, mut fast]: [L; 2], [low, high]: [L; 2]) -> [L; 2] {
        for &[u, speed] in &self.landmarks.turns {
            let (inside, speed) = (low.below(low.splat(u)) & high.above(low.splat(u)), low.splat(speed));
            (slow, fast) = (L::choose(inside, slow.lesser(speed), slow), L::choose(inside, fast.greater(speed), fast));
        }
        [slow, fast]
    }
}

#[inline(always)]
fn padded<L: Lane>(value: L) -> State<L> {
    [value, value.splat(0.0), value.splat(0.0), value.splat(0.0)]
}

#[inline(always)]
fn ordered<L: Lane>(a: L, b: L) -> [L; 2] {
    [a.lesser(b), a.greater(b)]
}

impl<F: ScalarFlux> ConservationLaw for Equation<F> {
    const UNKNOWNS: usize = 1;

    #[inline(always)]
    fn transport<L: Lane>(&self, state: State<L>) -> Transport<L> {
        Transport { state, flux: self.flux_of(state), outer_speeds: [self.flux.rough_speed(state[0]); 2] }
    }

    #[inline(always)]
    fn flux_of<L: Lane>(&self, [u, ..]: State<L>) -> State<L> {
        padded(self.flux.flux(u))
    }

    /// A cell does not know its neighbours, so it answers for every state between itself and the data.
    #[inline(always)]
    fn top_speed<L: Lane>(&self, [u, ..]: State<L>) -> L {
        let (speed, [low, high]) = (self.flux.rough_speed(u), self.landmarks.range);
        if F::QUADRATIC {
            return speed.abs();
        }
        let [slow, fast] = self.widened([speed; 2], [u.lesser(u.splat(low)), u.greater(u.splat(high))]);
        fast.greater(-slow)
    }

    #[inline(always)]
    fn speeds_between<L: Lane>(&self, [[left, ..], [right, ..]]: [State<L>; 2]) -> Option<[L; 2]> {
        if F::QUADRATIC { None } else { Some(self.widened([left.splat(0.0); 2], ordered(left, right))) }
    }

    #[inline(always)]
    fn needs_first_order<L: Lane>(&self, [[left, ..], [right, ..]]: [State<L>; 2]) -> Option<L::Mask> {
        if F::QUADRATIC {
            return None;
        }
        Some(self.turns_between(ordered(left, right)) & (right - left).abs().above(left.splat(self.large_jump)))
    }
}

impl<F: ScalarFlux> Admissible for Equation<F> {}

impl<F: ScalarFlux> RoeWaves for Equation<F> {
    /// A steeper limiter would squeeze the fan that is attached to a shock into that shock. On smooth
    /// data the limiters differ by O(Δx²), so a bound of O(Δx) leaves them alone.
    #[inline(always)]
    fn most_beyond_minmod(&self) -> Option<f64> {
        if F::QUADRATIC { None } else { self.most_beyond_minmod }
    }

    fn contacts(&self) -> State<bool> {
        [self.flux.is_linear(), false, false, false]
    }

    #[inline(always)]
    fn ingredients<L: Lane>(&self, state: State<L>) -> State<L> {
        self.flux_of(state)
    }

    #[inline(always)]
    fn waves<L: Lane>(&self, [[left, ..], [right, ..]]: [State<L>; 2], fluxes: [State<L>; 2]) -> Waves<L> {
        let (behind, ahead) = (self.flux.rough_speed(left), self.flux.rough_speed(right));
        let (speed, damping) = if F::QUADRATIC {
            let speed = (behind + ahead) * 0.5;
            (speed, damping(speed, ahead - behind))
        } else {
            let [slow, fast] = self.widened(ordered(behind, ahead), ordered(left, right));
            let speed = (fluxes[1][0] - fluxes[0][0]).ratio(right - left).greater(slow).lesser(fast);
            // Where waves go both ways, only the damping of Lax and Friedrichs surely finds the hull,
            // unless the speed falls all the way, as in a plain shock.
            let plain_shock = ahead.below(behind) & !self.turns_between(ordered(left, right));
            let opens = (-slow).positive() & fast.positive() & !plain_shock;
            (speed, L::choose(opens, fast.greater(-slow), speed.abs()))
        };
        Waves {
            strengths: padded(right - left),
            speeds: padded(speed),
            dampings: padded(damping),
            frame: frames_of(speed)[0],
        }
    }

    #[inline(always)]
    fn compose<L: Lane>(&self, _pair: [State<L>; 2], _frame: &Frame<L>, amounts: State<L>) -> State<L> {
        amounts
    }
}

impl<F: ScalarFlux> ExactRiemann for Equation<F> {
    /// The value between the two at which the flux is least if u rises, and else greatest (Osher, 1984).
    fn exact_state(&self, [left, ..]: State, [right, ..]: State) -> Option<State> {
        let between = self.landmarks.sonic.iter().copied().filter(|&[u, _]| (u > left) != (u > right));
        let candidates = [left, right].map(|u| [u, self.flux.flux(u)]).into_iter().chain(between);
        let sign = (right - left).signum();
        candidates.min_by(|[_, one], [_, other]| (sign * one).total_cmp(&(sign * other))).map(|[u, _]| alone(u))
    }
}
