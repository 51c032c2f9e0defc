//! The simple waves that can be told from two of their states: contacts, and waves whose curve is straight.

use super::medium::{Flux, Medium, largest, length, minus, moved, times};
use crate::physics::State;

/// The speed of the second state, if both lie on one such wave of a family.
pub(super) fn speed(flux: &dyn Flux, family: usize, states: [State; 2]) -> Option<f64> {
    let medium = Medium::around(flux, states).ok()?;
    let [first, state] = states.map(|state| medium.inward(state));
    let (before, after) = (medium.at(first).ok()?, medium.at(state).ok()?);
    let (speeds, own) = (medium.eigen(first).ok()?.speeds, medium.eigen(state).ok()?.speeds[family]);
    let (jump, speed, top) = (minus(state, first), speeds[family], largest(speeds));
    let is_multiple = |image: State, speed: f64| length(moved(image, -speed, jump)) <= 1e-13 * top;
    if (own - speed).abs() <= 1e-9 * top && is_multiple(minus(after.0, before.0), speed) {
        return Some(speed);
    }
    (is_multiple(times(&before.1, jump), speed) && is_multiple(times(&after.1, jump), own)).then_some(own)
}
