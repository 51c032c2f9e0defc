//! The variables in which RI-, LCD- and CRI-WENO of arXiv:2606.17862 interpolate the film system.
//! Numbers in brackets are those of its equations.

use super::Film;
use crate::lanes::{Lane, Mask, each};
use crate::physics::{Frame, State, Variables, frames_of};

/// A frame counts as resonant within this fraction of u = 3v.
const RESONANCE_MARGIN: f64 = 0.05;

/// How close to their singularities the transforms may be used.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Thresholds {
    /// |b| and |q| must exceed these.
    pub gradients: [f64; 2],
    pub resonance: f64,
}

impl Thresholds {
    /// The transforms as printed, used everywhere.
    pub const NONE: Self = Self { gradients: [-1.0; 2], resonance: -1.0 };

    /// Thresholds for initial data whose b and q span these ranges.
    ///
    /// A gradient keeps its sign along particle paths. Where it has one sign, only vanishing
    /// values are singular. Where it crosses zero, f/b has a pole, and the order of accuracy
    /// survives only if the region left out does not shrink with the grid.
    pub fn for_ranges(ranges: [[f64; 2]; 2]) -> Self {
        let margin = |[low, high]: [f64; 2]| {
            let one_sign = low > 0.0 || high < 0.0;
            low.abs().max(high.abs()) * if one_sign { 1e-6 } else { 0.25 }
        };
        Self { gradients: ranges.map(margin), resonance: RESONANCE_MARGIN }
    }

    #[inline(always)]
    fn clear_of_zero<L: Lane>(&self, [_, b, _, q]: State<L>) -> L::Mask {
        b.abs().above(b.splat(self.gradients[0])) & q.abs().above(q.splat(self.gradients[1]))
    }

    /// u − 3v for these products, or NaN near resonance.
    #[inline(always)]
    fn detuning<L: Lane>(&self, film: &Film, [fb, gq]: [L; 2]) -> L {
        let (u, three_v) = (fb * film.alpha, gq * (3.0 * film.beta));
        let gap = u - three_v;
        gap.only_if(gap.abs().above((u + three_v).abs() * self.resonance))
    }
}

/// RI-WENO: the invariants (f/b, fb, q/g, gq) of (35), of which only gq needs a local decomposition.
///
/// The paper prints b/f, but its convergence table was computed with f/b.
#[derive(Clone, Copy)]
pub(crate) struct Invariants(pub Film, pub Thresholds);

impl Variables for Invariants {
    const PROJECTED: State<bool> = [false, false, false, true];
    const ENTRIES: usize = 1;
    const NONLINEAR: bool = true;

    fn sizes(&self, [f, b, g, q]: State) -> State {
        [f / b, f * b, q / g, g * q]
    }

    #[inline(always)]
    fn forward<L: Lane>(&self, state: State<L>) -> State<L> {
        let [f, b, g, q] = state;
        let ratio = (f / b).only_if(self.1.clear_of_zero(state));
        [ratio, f * b, q / g, g * q]
    }

    #[inline(always)]
    fn inverse<L: Lane>(&self, [f_b, fb, q_g, gq]: State<L>, _near: State<L>) -> State<L> {
        let f = (f_b * fb).sqrt();
        let g = (gq / q_g).sqrt();
        [f, fb / f, g, g * q_g]
    }

    #[inline(always)]
    fn shortcuts<L: Lane>(&self, [_, fb, _, gq]: State<L>) -> Option<[L; 2]> {
        Some([fb, gq])
    }

    /// The one entry of (36) off the diagonal, R₄₂ = 4αgq/(u − 3v), which no common factor changes.
    #[inline(always)]
    fn frames<L: Lane>(&self, sum: State<L>) -> [Frame<L>; 2] {
        let [_, fb, _, gq] = sum;
        frames_of(gq * (4.0 * self.0.alpha) / self.1.detuning(&self.0, [fb, gq]))
    }

    /// Multiplies by L of (36).
    #[inline(always)]
    fn project<L: Lane>(&self, frame: &Frame<L>, [f_b, fb, q_g, gq]: State<L>) -> State<L> {
        [f_b, fb, q_g, fb.madd(-frame[0], gq)]
    }

    /// Multiplies by R of (36).
    #[inline(always)]
    fn restore<L: Lane>(&self, frame: &Frame<L>, [f_b, fb, q_g, rest]: State<L>) -> State<L> {
        [f_b, fb, q_g, fb.madd(frame[0], rest)]
    }
}

/// LCD-WENO: the characteristic variables of the mean state.
///
/// The right eigenvectors are those of (31) with their denominators cleared: (−f, b, 0, 0),
/// (df, db, 4ug, 4uq), (0, 0, −g, q) and (0, 0, g, q), with d = u − 3v.
#[derive(Clone, Copy)]
pub(crate) struct Characteristic(pub Film, pub Thresholds);

impl Variables for Characteristic {
    const PROJECTED: State<bool> = [true; 4];
    const ENTRIES: usize = 6;
    const NONLINEAR: bool = false;

    /// All are pure numbers but the second, which is divided by u − 3v. It gets a wider berth:
    /// along a contact it varies only at second order, which ε must cover or the order is lost.
    /// Without this factor, the error on a smooth contact is up to nine times larger.
    fn sizes(&self, unknowns: State) -> State {
        const BERTH: f64 = 32.0;
        let [u, v, _] = self.0.products(unknowns);
        [1.0, BERTH / (u + 3.0 * v), 1.0, 1.0]
    }

    #[inline(always)]
    fn frames<L: Lane>(&self, sum: State<L>) -> [Frame<L>; 2] {
        let [f, b, g, q] = sum;
        let (fb, gq) = (f * b, g * q);
        let mean = each!(k => sum[k] * 0.5);
        let one = f.splat(1.0).only_if(self.1.clear_of_zero(mean));
        let (per_fb, per_gq) = (one / fb, one / gq);
        let (coupling, detuning) = (fb * self.0.alpha, self.1.detuning(&self.0, [fb, gq]) * 0.25);
        [
            [b * per_fb, f * per_fb, q * per_gq, g * per_gq, coupling, f.splat(1.0) / detuning],
            [mean[0], mean[1], mean[2], mean[3], coupling, detuning],
        ]
    }

    #[inline(always)]
    fn project<L: Lane>(&self, frame: &Frame<L>, state: State<L>) -> State<L> {
        let ([f, b, g, q], [.., coupling, per_detuning]) = (each!(k => state[k] * frame[k]), *frame);
        let second = (b + f) * per_detuning;
        [b - f, second, q - g, second.madd(-coupling, q + g)]
    }

    #[inline(always)]
    fn restore<L: Lane>(&self, frame: &Frame<L>, w: State<L>) -> State<L> {
        let [.., coupling, detuning] = *frame;
        let (lower, upper) = (w[1] * detuning, w[1].madd(coupling, w[3]));
        let relative = [lower - w[0], lower + w[0], upper - w[2], upper + w[2]];
        each!(k => relative[k] * frame[k])
    }
}

/// CRI-WENO: the complete set of Riemann invariants (33), whose inverse needs a quartic's root.
#[derive(Clone, Copy)]
pub(crate) struct CompleteInvariants(pub Film, pub Thresholds);

impl Variables for CompleteInvariants {
    const NONLINEAR: bool = true;

    fn sizes(&self, unknowns: State) -> State {
        self.0.invariants(unknowns)
    }

    #[inline(always)]
    fn forward<L: Lane>(&self, state: State<L>) -> State<L> {
        let [b_f, fb, q_g, last] = self.0.complete_invariants(state);
        let regular = self.1.clear_of_zero(state) & self.1.detuning(&self.0, [fb, state[2] * state[3]]).finite();
        [b_f.only_if(regular), fb, q_g, last]
    }

    /// Solves ±(β/α) z⁴ − w z + fb = 0 for z = |gq|^¼ by Newton's method. This is the quartic
    /// below (34). It is convex, so the iteration stays on the side of u = 3v on which it starts.
    #[inline(always)]
    fn inverse<L: Lane>(&self, [b_f, fb, q_g, w]: State<L>, near: State<L>) -> State<L> {
        const MOST_ITERATIONS: usize = 30;
        // The error is the square of the last correction.
        const LAST_CORRECTION: f64 = 1e-8;

        let lead = w.splat(self.0.beta / self.0.alpha).copysign(q_g);
        let mut z = (near[2] * near[3]).abs().sqrt().sqrt();
        let mut moving = z.finite();
        for _ in 0..MOST_ITERATIONS {
            let cubic = z * z * z * lead;
            let correction = (cubic - w).madd(z, fb) / cubic.scale_add(4.0, -w);
            z = L::choose(moving, z - correction, z);
            moving = moving & correction.abs().above(z.abs() * LAST_CORRECTION);
            if !moving.any() {
                break;
            }
        }
        let f = (fb / b_f).sqrt();
        let g = (z * z / q_g.abs().sqrt()).only_if(!moving & z.positive());
        [f, f * b_f, g, g * q_g]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::laws::film::equations::tests::{FILM, STATES};
    use crate::physics::checks::assert_diagonalises;

    #[test]
    fn eigenvectors_match_the_flux_jacobian() {
        for state in STATES {
            let speeds = FILM.speeds(state);
            assert_diagonalises(&FILM, Characteristic(FILM, Thresholds::NONE), state, &speeds);
            assert_diagonalises(&FILM, Invariants(FILM, Thresholds::NONE), state, &speeds);
            assert_diagonalises(&FILM, CompleteInvariants(FILM, Thresholds::NONE), state, &speeds);
        }
    }
}
