//! The variables in which RI- and LCD-WENO interpolate a gas.

use super::equations::Gas;
use crate::lanes::{Lane, Power};
use crate::physics::{Frame, State, Variables, frames_of};

/// RI-WENO, after Wu and Shu (arXiv:2502.08043): R∓ = u ∓ 2c/(γ − 1), v, and σ = c/π with
/// π = (p/p₀)^((γ − 1)/2γ), which is a function of the entropy.
///
/// The acoustic variables are dR∓ ± κ dσ with κ = 2π/(γ − 1), so the frame has one entry. At a
/// contact c is proportional to σ, and both stay exactly constant.
#[derive(Clone, Copy)]
pub(super) struct Invariants {
    gas: Gas,
    /// p₀, which keeps π near 1 in any units.
    pressure: f64,
    root: Power,
    power: Power,
}

impl Invariants {
    pub fn new(gas: Gas, pressure: f64) -> Self {
        let exponent = 2.0 * gas.gamma / (gas.gamma - 1.0);
        Self { gas, pressure, root: Power::new(exponent.recip()), power: Power::new(exponent) }
    }

    #[inline(always)]
    fn u_and_c<L: Lane>(&self, [minus, _, plus, _]: State<L>) -> [L; 2] {
        [(plus + minus) * 0.5, (plus - minus) * (0.25 * (self.gas.gamma - 1.0))]
    }
}

impl Variables for Invariants {
    const PROJECTED: State<bool> = [true, false, true, false];
    const NONLINEAR: bool = true;
    const ENTRIES: usize = 1;

    fn sizes(&self, [rho, momentum, ..]: State) -> State {
        [momentum / rho; 4]
    }

    #[inline(always)]
    fn forward<L: Lane>(&self, state: State<L>) -> State<L> {
        let ([volume, u, v, p], gamma) = (self.gas.motion(state), self.gas.gamma);
        let c = (p * volume * gamma).sqrt();
        let swing = c * (2.0 / (gamma - 1.0));
        [u - swing, c / self.root.of(p * self.pressure.recip()), u + swing, v]
    }

    #[inline(always)]
    fn inverse<L: Lane>(&self, variables @ [_, sigma, _, v]: State<L>, _near: State<L>) -> State<L> {
        let [u, c] = self.u_and_c(variables);
        let per_both = (c.splat(1.0) / (c * sigma)).only_if(c.positive());
        let (p, per_c) = (self.power.of(c * c * per_both) * self.pressure, sigma * per_both);
        self.gas.conserve([p * per_c * per_c * self.gas.gamma, u, v, p])
    }

    #[inline(always)]
    fn shortcuts<L: Lane>(&self, variables: State<L>) -> Option<[L; 2]> {
        Some(self.u_and_c(variables))
    }

    #[inline(always)]
    fn frames<L: Lane>(&self, [minus, sigma, plus, _]: State<L>) -> [Frame<L>; 2] {
        frames_of((plus - minus) / (sigma + sigma))
    }

    #[inline(always)]
    fn project<L: Lane>(&self, &[kappa, ..]: &Frame<L>, [minus, sigma, plus, v]: State<L>) -> State<L> {
        [minus + kappa * sigma, sigma, plus - kappa * sigma, v]
    }

    #[inline(always)]
    fn restore<L: Lane>(&self, &[kappa, ..]: &Frame<L>, [minus, sigma, plus, v]: State<L>) -> State<L> {
        [minus - kappa * sigma, sigma, plus + kappa * sigma, v]
    }
}

/// LCD-WENO: the characteristic variables of the mean state.
#[derive(Clone, Copy)]
pub(super) struct Characteristic(pub Gas);

impl Variables for Characteristic {
    const PROJECTED: State<bool> = [true; 4];
    const NONLINEAR: bool = false;
    const ENTRIES: usize = 5;

    fn sizes(&self, [rho, momentum, ..]: State) -> State {
        [rho, rho, rho, momentum]
    }

    /// Velocity and enthalpy are the same for the sum of two states as for their mean.
    #[inline(always)]
    fn frames<L: Lane>(&self, sum: State<L>) -> [Frame<L>; 2] {
        let [volume, u, v, p] = self.0.motion(sum);
        let frame = self.0.frame(u, v, (sum[2] + p) * volume);
        [frame, frame]
    }

    #[inline(always)]
    fn project<L: Lane>(&self, frame: &Frame<L>, state: State<L>) -> State<L> {
        self.0.strengths(frame, state)
    }

    #[inline(always)]
    fn restore<L: Lane>(&self, frame: &Frame<L>, projected: State<L>) -> State<L> {
        Gas::combined(frame, projected)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::physics::checks::{assert_diagonalises, assert_linearises};

    #[test]
    fn variables_and_waves_match_the_flux_jacobian() {
        for gas in [1.4, 1.3].map(|gamma| Gas { gamma, safeguards: false }) {
            let state = gas.conserve([0.5, 0.3, -0.7, 2.0 / gas.gamma]);
            assert_diagonalises(&gas, Invariants::new(gas, 3.0), state, &[-1.7, 0.3, 2.3, 0.3]);
            assert_diagonalises(&gas, Characteristic(gas), state, &[-1.7, 0.3, 2.3, 0.3]);
            assert_linearises(&gas, [state, gas.conserve([2.0, -1.0, 0.2, 0.4])]);
        }
    }
}
