//! The shallow water equations over a flat bed, in the unknowns (h, hu, hv):
//!
//! ```text
//! h_t + (hu)_x = 0      (hu)_t + (hu² + gh²/2)_x = 0      (hv)_t + (huv)_x = 0
//! ```
//!
//! The waves move at u − c, u + c and u, with c = √(gh).

use super::riemann::Riemann;
use crate::lanes::{Lane, each};
use crate::physics::{
    Admissible, ConservationLaw, ExactRiemann, Frame, MiddleWave, RoeWaves, State, Transport, Variables, Waves, damping,
};

#[derive(Clone, Copy)]
pub(super) struct Water {
    pub gravity: f64,
    /// The limiter keeps the water slower than this. Where the bed runs dry, nothing else would.
    pub fastest: f64,
    /// Whether to give no waves where those of Roe would enclose a state that is not admissible.
    pub safeguards: bool,
}

/// The strengths of the three waves in a vector, for a frame [u, v, c, 1/c].
#[inline(always)]
fn strengths<L: Lane>(&[u, v, _, per_c, ..]: &Frame<L>, [h, hu, hv, zero]: State<L>) -> State<L> {
    let difference = (hu - u * h) * per_c;
    [(h - difference) * 0.5, (h + difference) * 0.5, hv - v * h, zero]
}

/// Undoes [`strengths`]: the eigenvectors are (1, u ∓ c, v) and (0, 0, 1).
#[inline(always)]
fn compose<L: Lane>(&[u, v, c, ..]: &Frame<L>, [slow, fast, shear, zero]: State<L>) -> State<L> {
    let h = slow + fast;
    [h, u.madd(h, c * (fast - slow)), v.madd(h, shear), zero]
}

impl ConservationLaw for Water {
    const UNKNOWNS: usize = 3;

    #[inline(always)]
    fn transport<L: Lane>(&self, state @ [h, hu, ..]: State<L>) -> Transport<L> {
        self.transport_given(state, [hu / h, (h * self.gravity).sqrt()])
    }

    #[inline(always)]
    fn transport_given<L: Lane>(&self, state @ [h, hu, hv, zero]: State<L>, [u, c]: [L; 2]) -> Transport<L> {
        Transport {
            state,
            flux: [hu, hu.madd(u, h * h * (0.5 * self.gravity)), hv * u, zero],
            outer_speeds: [u - c, u + c],
        }
    }

    #[inline(always)]
    fn top_speed<L: Lane>(&self, [h, hu, hv, _]: State<L>) -> L {
        hu.abs().greater(hv.abs()) / h + (h * self.gravity).sqrt()
    }
}

impl Admissible for Water {
    const POSITIVE: State<bool> = [true, false, false, false];
    const MARGINS: usize = 2;

    #[inline(always)]
    fn margin<L: Lane>(&self, index: usize, [h, hu, hv, _]: State<L>) -> L {
        if index == 0 { h } else { h * self.fastest - hu.abs().greater(hv.abs()) }
    }

    #[inline(always)]
    fn within_margins<L: Lane>(&self, [h, hu, hv, _]: State<L>) -> L::Mask {
        hu.abs().below(h * self.fastest) & hv.abs().below(h * self.fastest)
    }
}

impl RoeWaves for Water {
    const WAVE_ENTRIES: usize = 3;

    fn wave_sizes(&self, [h, hu, ..]: State) -> State {
        [h, h, hu, hu]
    }

    fn contacts(&self) -> State<bool> {
        [false, false, true, false]
    }

    /// Roe's parameter vector √h (1, u, v).
    #[inline(always)]
    fn ingredients<L: Lane>(&self, [h, hu, hv, zero]: State<L>) -> State<L> {
        let (root, per_root) = (h.sqrt(), h.splat(1.0) / h.sqrt());
        [root, hu * per_root, hv * per_root, zero]
    }

    #[inline(always)]
    fn waves<L: Lane>(&self, [left, right]: [State<L>; 2], [one, other]: [State<L>; 2]) -> Waves<L> {
        let ([weight, u, v, zero], c) =
            (each!(k => one[k] + other[k]), ((left[0] + right[0]) * (0.5 * self.gravity)).sqrt());
        let per_both = c.splat(1.0) / (weight * c);
        let (u, v, per_c) = (u * (c * per_both), v * (c * per_both), weight * per_both);
        let frame = [u, v, c, per_c, zero, zero];
        let (mut strengths, steepness) =
            (strengths(&frame, each!(k => right[k] - left[k])), per_c * (1.5 * self.gravity));
        if self.safeguards {
            // Where the sides part fast, the depth between the waves would be negative (Einfeldt and others, 1991).
            strengths[0] = strengths[0].only_if((left[0] + strengths[0]).positive());
        }
        let dampings =
            [damping(u - c, -steepness * strengths[0]), damping(u + c, steepness * strengths[1]), u.abs(), zero];
        Waves { strengths, speeds: [u - c, u + c, u, zero], dampings, frame }
    }

    #[inline(always)]
    fn compose<L: Lane>(&self, _pair: [State<L>; 2], frame: &Frame<L>, amounts: State<L>) -> State<L> {
        compose(frame, amounts)
    }
}

impl MiddleWave for Water {
    /// The contact is the shear wave, across which only v jumps. So h and hu are those of HLL.
    fn middle_wave(&self, pair @ [left, right]: [State; 2], [slow, fast]: [f64; 2]) -> (f64, [State; 2]) {
        let [from_left, from_right] = pair.map(|state| self.flux_of(state));
        let [h, hu] = [0, 1].map(|k| (fast * right[k] - slow * left[k] + from_left[k] - from_right[k]) / (fast - slow));
        let contact = (left[1] + slow * (h - left[0])) / h;
        (contact, pair.map(|[depth, _, hv, _]| [h, hu, hv * (h / depth), 0.0]))
    }
}

impl ExactRiemann for Water {
    fn exact_state(&self, left: State, right: State) -> Option<State> {
        let [h, u, v] =
            Riemann::new(self.gravity, [left, right].map(|[h, hu, hv, _]| [h, hu.ratio(h), hv.ratio(h)])).at(0.0);
        Some([h, h * u, h * v, 0.0])
    }
}

/// RI-WENO: u − 2c, u + 2c and v, which need no frame (Xu and Shu, SIAM J. Sci. Comput. 46, 2024).
#[derive(Clone, Copy)]
pub(super) struct Invariants {
    pub gravity: f64,
}

impl Variables for Invariants {
    const NONLINEAR: bool = true;

    fn sizes(&self, [h, hu, ..]: State) -> State {
        [hu / h; 4]
    }

    #[inline(always)]
    fn forward<L: Lane>(&self, [h, hu, hv, zero]: State<L>) -> State<L> {
        let (per_h, twice_c) = (h.splat(1.0) / h, (h * (4.0 * self.gravity)).sqrt());
        [hu * per_h - twice_c, hu * per_h + twice_c, hv * per_h, zero]
    }

    #[inline(always)]
    fn inverse<L: Lane>(&self, [minus, plus, v, zero]: State<L>, _near: State<L>) -> State<L> {
        let (u, c) = ((plus + minus) * 0.5, (plus - minus) * 0.25);
        let h = (c * c * self.gravity.recip()).only_if(c.positive());
        [h, h * u, h * v, zero]
    }

    #[inline(always)]
    fn shortcuts<L: Lane>(&self, [minus, plus, ..]: State<L>) -> Option<[L; 2]> {
        Some([(plus + minus) * 0.5, (plus - minus) * 0.25])
    }
}

/// LCD-WENO: the characteristic variables of the mean state.
#[derive(Clone, Copy)]
pub(super) struct Characteristic {
    pub gravity: f64,
}

impl Variables for Characteristic {
    const PROJECTED: State<bool> = [true, true, true, false];
    const NONLINEAR: bool = false;
    const ENTRIES: usize = 3;

    fn sizes(&self, [h, hu, ..]: State) -> State {
        [h, h, hu, hu]
    }

    #[inline(always)]
    fn frames<L: Lane>(&self, [h, hu, hv, zero]: State<L>) -> [Frame<L>; 2] {
        let (per_h, c) = (h.splat(1.0) / h, (h * (0.5 * self.gravity)).sqrt());
        let frame = [hu * per_h, hv * per_h, c, c * per_h * (2.0 / self.gravity), zero, zero];
        [frame, frame]
    }

    #[inline(always)]
    fn project<L: Lane>(&self, frame: &Frame<L>, state: State<L>) -> State<L> {
        strengths(frame, state)
    }

    #[inline(always)]
    fn restore<L: Lane>(&self, frame: &Frame<L>, projected: State<L>) -> State<L> {
        compose(frame, projected)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::physics::checks::{assert_diagonalises, assert_linearises};

    #[test]
    fn variables_and_waves_match_the_flux_jacobian() {
        let (gravity, state) = (2.0, [2.0, 1.0, -0.6, 0.0]);
        let water = Water { gravity, fastest: 10.0, safeguards: false };
        assert_diagonalises(&water, Invariants { gravity }, state, &[-1.5, 2.5, 0.5]);
        assert_diagonalises(&water, Characteristic { gravity }, state, &[-1.5, 2.5, 0.5]);
        assert_linearises(&water, [state, [0.3, -0.4, 0.5, 0.0]]);
    }
}
