//! The method of Lax and Friedrichs (Comm. Pure Appl. Math. 7, 1954):
//!
//! ```text
//! Uⱼ ← ½(Uⱼ₋₁ + Uⱼ₊₁) − ½(Δt/Δx)(Fⱼ₊₁ − Fⱼ₋₁)
//! ```
//!
//! In the plane the face's ratio is the sum over both axes, so square cells take the mean of their four neighbours.

use std::array::from_fn;

use super::face::{Context, Face, Found};

pub(super) fn flux(context: &Context, face: &Face) -> Found {
    let [left, right] = face.pair();
    let [from_left, from_right] = face.pair().map(|cell| context.physics.law.flux(cell));
    from_fn(|k| 0.5 * (from_left[k] + from_right[k] - (right[k] - left[k]) / face.ratio)).into()
}
