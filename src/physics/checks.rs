//! Checks that each law's tests apply to it.

use super::{ConservationLaw, RoeWaves, State, Variables};
use crate::lanes::each;

/// The derivative of `map` along `direction`, by central differences.
pub fn derivative(map: impl Fn(State) -> State, at: State, direction: State) -> State {
    let moved = |h: f64| map(std::array::from_fn(|k| at[k] + h * direction[k]));
    let (ahead, behind) = (moved(1e-6), moved(-1e-6));
    std::array::from_fn(|k| (ahead[k] - behind[k]) / 2e-6)
}

fn assert_close(found: State, expected: State, tolerance: f64) {
    let close = (0..4).all(|k| (found[k] - expected[k]).abs() < tolerance);
    assert!(close, "{found:?} is not {expected:?}");
}

/// Each restored unit vector must be an eigenvector of the flux Jacobian, for these speeds in turn.
pub fn assert_diagonalises(law: &impl ConservationLaw, variables: impl Variables, state: State, speeds: &[f64]) {
    let [there, frame] = variables.frames(variables.forward(state).map(|x| 2.0 * x));
    let base = variables.project(&there, variables.forward(state));
    let back = |w| variables.inverse(variables.restore(&frame, w), state);
    assert_close(back(base), state, 1e-12);
    if let Some(shortcuts) = variables.shortcuts(variables.forward(state)) {
        assert_close(law.transport_given(state, shortcuts).flux, law.flux_of(state), 1e-12);
    }
    for (family, speed) in speeds.iter().enumerate() {
        let vector = derivative(back, base, each!(k => f64::from(k == family)));
        let size: f64 = vector.iter().map(|x| x.abs()).sum();
        assert!(size > 1e-3);
        let vector = vector.map(|x| x / size);
        assert_close(derivative(|s| law.flux_of(s), state, vector), vector.map(|x| x * speed), 1e-6);
    }
}

/// The waves must add up to the jump in the state, and with their speeds to the jump in the flux.
pub fn assert_linearises(law: &impl RoeWaves, pair: [State; 2]) {
    let waves = law.waves(pair, pair.map(|state| law.ingredients(state)));
    let jump = |[left, right]: [State; 2]| each!(k => right[k] - left[k]);
    assert_close(law.compose(pair, &waves.frame, waves.strengths), jump(pair), 1e-12);
    let carried = law.compose(pair, &waves.frame, each!(k => waves.strengths[k] * waves.speeds[k]));
    assert_close(carried, jump(pair.map(|state| law.flux_of(state))), 1e-11);
}
