//! Godunov's method (Mat. Sb. 47, 1959): the flux of the state that the exact Riemann solution has on the face.

use super::face::{Context, Face, Found};
use super::flux::{riemann, without_waves};
use super::mark;

pub(super) fn flux(context @ Context { physics, flux, .. }: &Context, face: &Face) -> Found {
    let [left, right] = face.pair();
    let solve = || physics.exact.as_ref().and_then(|law| law.exact_state(left, right));
    let state = if left == right { Some(left) } else { solve() };
    match state {
        // Nothing flows through a vacuum.
        Some(state) if state == [0.0; 4] && !physics.law.admissible(state) => state.into(),
        Some(state) => physics.law.flux(state).into(),
        None => Found { flux: riemann(context, without_waves(*flux), [left, right], None), marks: mark::FELL_BACK },
    }
}
