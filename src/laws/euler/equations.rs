//! The Euler equations of an ideal gas, in the unknowns (ρ, ρu, E, ρv):
//!
//! ```text
//! ρ_t + (ρu)_x = 0           (ρu)_t + (ρu² + p)_x = 0
//! E_t + ((E + p)u)_x = 0     (ρv)_t + (ρuv)_x = 0          p = (γ − 1)(E − ρ(u² + v²)/2)
//! ```
//!
//! The waves move at u − c, u, u + c and u, with c = √(γp/ρ).

use super::riemann::Riemann;
use crate::lanes::{Lane, each};
use crate::physics::{
    Admissible, ConservationLaw, ExactRiemann, Frame, MiddleWave, RoeWaves, State, Transport, Waves, damping,
};

/// The share of the total energy that the limiter keeps as heat. A pressure that sank on to the rounding
/// error of the energy would fail the check after a stage, however short the step.
const LEAST_HEAT: f64 = 1e-12;

#[derive(Clone, Copy)]
pub(super) struct Gas {
    pub gamma: f64,
    /// Whether to give no waves where those of Roe would enclose a state that is not admissible.
    pub safeguards: bool,
}

impl Gas {
    /// The unknowns of (ρ, u, v, p).
    #[inline(always)]
    pub fn conserve<L: Lane>(&self, [rho, u, v, p]: State<L>) -> State<L> {
        [rho, rho * u, p.scale_add((self.gamma - 1.0).recip(), rho * u.madd(u, v * v) * 0.5), rho * v]
    }

    /// 1/ρ, u, v and p.
    #[inline(always)]
    pub fn motion<L: Lane>(&self, [rho, along, energy, across]: State<L>) -> State<L> {
        let volume = rho.splat(1.0) / rho;
        let (u, v) = (along * volume, across * volume);
        [volume, u, v, (along * u + across * v).scale_add(-0.5, energy) * (self.gamma - 1.0)]
    }

    /// The frame [u, v, H, c, (u² + v²)/2, 1/c] for this velocity and total enthalpy H.
    #[inline(always)]
    pub fn frame<L: Lane>(&self, u: L, v: L, enthalpy: L) -> Frame<L> {
        let kinetic = u.madd(u, v * v) * 0.5;
        let c = ((enthalpy - kinetic) * (self.gamma - 1.0)).sqrt();
        [u, v, enthalpy, c, kinetic, c.splat(1.0) / c]
    }

    /// The strengths of the four waves in a vector.
    #[inline(always)]
    pub fn strengths<L: Lane>(
        &self,
        &[u, v, _, _, kinetic, per_c]: &Frame<L>,
        [rho, along, energy, across]: State<L>,
    ) -> State<L> {
        let sum =
            (kinetic.madd(rho, energy) - u.madd(along, v * across)) * (per_c * per_c * (0.5 * (self.gamma - 1.0)));
        let difference = (along - u * rho) * (per_c * 0.5);
        [sum - difference, sum.scale_add(-2.0, rho), sum + difference, across - v * rho]
    }

    /// Undoes [`Gas::strengths`]. The eigenvectors are (1, u ∓ c, H ∓ uc, v), (1, u, (u² + v²)/2, v)
    /// and (0, 0, v, 1).
    #[inline(always)]
    pub fn combined<L: Lane>(
        &[u, v, enthalpy, c, kinetic, _]: &Frame<L>,
        [slow, entropy, fast, shear]: State<L>,
    ) -> State<L> {
        let (sum, push) = (slow + fast, c * (fast - slow));
        let rho = sum + entropy;
        [rho, u.madd(rho, push), enthalpy.madd(sum, u.madd(push, kinetic.madd(entropy, v * shear))), v.madd(rho, shear)]
    }
}

#[inline(always)]
fn flux<L: Lane>([_, along, energy, across]: State<L>, u: L, p: L) -> State<L> {
    [along, along.madd(u, p), (energy + p) * u, across * u]
}

impl ConservationLaw for Gas {
    const UNKNOWNS: usize = 4;

    #[inline(always)]
    fn transport<L: Lane>(&self, state: State<L>) -> Transport<L> {
        let [volume, u, _, p] = self.motion(state);
        let c = (p * volume * self.gamma).sqrt();
        Transport { state, flux: flux(state, u, p), outer_speeds: [u - c, u + c] }
    }

    #[inline(always)]
    fn transport_given<L: Lane>(&self, state: State<L>, [u, c]: [L; 2]) -> Transport<L> {
        Transport { state, flux: flux(state, u, state[0] * c * c * self.gamma.recip()), outer_speeds: [u - c, u + c] }
    }

    #[inline(always)]
    fn top_speed<L: Lane>(&self, state: State<L>) -> L {
        let [volume, u, v, p] = self.motion(state);
        u.abs().greater(v.abs()) + (p * volume * self.gamma).sqrt()
    }
}

impl Admissible for Gas {
    const POSITIVE: State<bool> = [true, false, false, false];
    const MARGINS: usize = 2;

    /// The pressure must be more than the rounding error of the energy.
    #[inline(always)]
    fn admissible<L: Lane>(&self, [rho, along, energy, across]: State<L>) -> L::Mask {
        rho.positive() & along.madd(along, across * across).below(rho * energy * (2.0 - 16.0 * f64::EPSILON))
    }

    #[inline(always)]
    fn margin<L: Lane>(&self, index: usize, state: State<L>) -> L {
        if index == 0 { state[0] } else { state[2].scale_add(-LEAST_HEAT * (self.gamma - 1.0), self.motion(state)[3]) }
    }

    #[inline(always)]
    fn within_margins<L: Lane>(&self, [rho, along, energy, across]: State<L>) -> L::Mask {
        rho.positive() & along.madd(along, across * across).below(rho * energy * (2.0 - 2.0 * LEAST_HEAT))
    }
}

impl RoeWaves for Gas {
    const WAVE_ENTRIES: usize = 5;
    const MIXES_WITH_SHOCKS: bool = true;

    fn wave_sizes(&self, [rho, momentum, ..]: State) -> State {
        [rho, rho, rho, momentum]
    }

    fn contacts(&self) -> State<bool> {
        [false, true, false, true]
    }

    /// Roe's parameter vector √ρ (1, u, H, v).
    #[inline(always)]
    fn ingredients<L: Lane>(&self, state @ [rho, _, energy, _]: State<L>) -> State<L> {
        let ([volume, u, v, p], root) = (self.motion(state), rho.sqrt());
        [root, root * u, root * volume * (energy + p), root * v]
    }

    #[inline(always)]
    fn waves<L: Lane>(&self, [left, right]: [State<L>; 2], [one, other]: [State<L>; 2]) -> Waves<L> {
        let weight = one[0].splat(1.0) / (one[0] + other[0]);
        let [_, u, enthalpy, v] = each!(k => (one[k] + other[k]) * weight);
        let frame @ [.., c, _, _] = self.frame(u, v, enthalpy);
        let mut strengths = self.strengths(&frame, each!(k => right[k] - left[k]));
        if self.safeguards {
            // Where the sides part fast, the pressure between the waves would be negative (Einfeldt and others, 1991).
            let between = (c * c).madd(strengths[0], one[0] * one[2] - left[2]);
            strengths[0] = strengths[0].only_if(between.positive());
        }
        // An acoustic speed changes by (γ + 1)c/2ρ for each unit of its wave's strength.
        let steepness = c * weight * weight * (2.0 * (self.gamma + 1.0));
        let [slow, fast] = [damping(u - c, -steepness * strengths[0]), damping(u + c, steepness * strengths[2])];
        Waves { strengths, speeds: [u - c, u, u + c, u], dampings: [slow, u.abs(), fast, u.abs()], frame }
    }

    #[inline(always)]
    fn compose<L: Lane>(&self, _pair: [State<L>; 2], frame: &Frame<L>, amounts: State<L>) -> State<L> {
        Self::combined(frame, amounts)
    }
}

impl MiddleWave for Gas {
    /// Pressure and velocity are the same on both sides of the contact.
    fn middle_wave(&self, pair: [State; 2], outer_speeds: [f64; 2]) -> (f64, [State; 2]) {
        let motions @ [[_, u_left, _, p_left], [_, u_right, _, p_right]] = pair.map(|state| self.motion(state));
        // The mass that each outer wave sweeps up in a unit of time.
        let [left, right] = [0, 1].map(|side| pair[side][0] * (outer_speeds[side] - motions[side][1]));
        let contact = (p_right - p_left + left * u_left - right * u_right) / (left - right);
        let star = |side: usize| {
            let ([rho, _, energy, across], [_, u, _, p], speed) = (pair[side], motions[side], outer_speeds[side]);
            let work = (contact - u) * (rho * contact + p / (speed - u));
            [rho, rho * contact, energy + work, across].map(|amount| amount * ((speed - u) / (speed - contact)))
        };
        (contact, [0, 1].map(star))
    }
}

impl ExactRiemann for Gas {
    fn exact_state(&self, left: State, right: State) -> Option<State> {
        let sides = [left, right].map(|state| {
            let [_, u, v, p] = self.motion(state);
            [state[0], u, v, p]
        });
        Some(self.conserve(Riemann::new(self.gamma, sides).at(0.0)))
    }
}
