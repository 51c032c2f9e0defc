//! The upwind method for the quasilinear form U_t + A(U)U_x = 0, where A = F′, after Courant, Isaacson and Rees
//! (Comm. Pure Appl. Math. 5, 1952):
//!
//! ```text
//! Uⱼ ← Uⱼ − (Δt/Δx) [A⁺(Uⱼ)(Uⱼ − Uⱼ₋₁) + A⁻(Uⱼ)(Uⱼ₊₁ − Uⱼ)]
//! ```
//!
//! A⁺ keeps the speeds of A that are positive, and A⁻ the others. This is no difference of fluxes, so nothing holds a
//! shock to the speed of Rankine and Hugoniot.

use std::array::from_fn;

use crate::eigen::{self, Matrix};
use crate::physics::{AnyLaw, State};

/// The share of an unknown's size at which a central difference errs least.
const STEP: f64 = 6e-6;

/// The bracket above, for the middle one of three cells. The unknowns have these `sizes`.
pub(crate) fn fluctuation(law: &dyn AnyLaw, sizes: State, [behind, own, ahead]: [State; 3]) -> State {
    if behind == own && own == ahead {
        return State::default();
    }
    let (n, a) = (law.unknowns(), law.jacobian(own).unwrap_or_else(|| differenced(law, sizes, own)));
    let speeds = eigen::speeds(&a, n);
    let rightward = part(&a, &speeds[..n], 1.0, from_fn(|k| own[k] - behind[k]));
    let leftward = part(&a, &speeds[..n], -1.0, from_fn(|k| ahead[k] - own[k]));
    from_fn(|k| rightward[k] + leftward[k])
}

/// F′ by central differences, which leave a positive unknown positive.
fn differenced(law: &dyn AnyLaw, sizes: State, state: State) -> Matrix {
    let mut a = Matrix::default();
    for j in 0..law.unknowns() {
        let step = STEP * if law.positive()[j] { state[j] } else { state[j].abs().max(sizes[j]) };
        let [mut low, mut high] = [state; 2];
        low[j] -= step;
        high[j] += step;
        let [from_low, from_high] = [low, high].map(|state| law.flux(state));
        (0..law.unknowns()).for_each(|i| a[i][j] = (from_high[i] - from_low[i]) / (high[j] - low[j]));
    }
    a
}

/// A⁺ or, for a `sign` of −1, A⁻, times a jump. It is p(A) for the polynomial p that keeps the `speeds` of that sign and
/// takes the others to zero. In Newton's form, that needs no eigenvectors, and speeds may coincide.
fn part(a: &Matrix, speeds: &[f64], sign: f64, jump: State) -> State {
    let (mut sum, mut term) = (State::default(), jump);
    for (order, speed) in speeds.iter().enumerate() {
        let weight = divided_difference(&speeds[..=order], sign);
        sum = from_fn(|i| sum[i] + weight * term[i]);
        term = from_fn(|i| (0..speeds.len()).map(|j| a[i][j] * term[j]).sum::<f64>() - speed * term[i]);
    }
    sum
}

/// That of the function which keeps the speeds of this sign, over one or more ascending speeds.
fn divided_difference(speeds: &[f64], sign: f64) -> f64 {
    let last = speeds.len() - 1;
    match ([speeds[0], speeds[last]].map(|speed| sign * speed > 0.0), last) {
        ([true, true], 0) => speeds[0],
        ([true, true], 1) => 1.0,
        ([true, true] | [false, false], _) => 0.0,
        _ => {
            let [lower, upper] = [&speeds[..last], &speeds[1..]].map(|speeds| divided_difference(speeds, sign));
            (upper - lower) / (speeds[last] - speeds[0])
        }
    }
}
