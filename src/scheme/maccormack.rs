//! MacCormack's method (AIAA Paper 69-354, 1969). It predicts by forward differences, and corrects by backward ones:
//!
//! ```text
//! U*ⱼ = Uⱼ − (Δt/Δx)(Fⱼ₊₁ − Fⱼ)      Uⱼ ← ½(Uⱼ + U*ⱼ) − ½(Δt/Δx)(F*ⱼ − F*ⱼ₋₁)
//! ```
//!
//! Together they are a difference of the fluxes ½(Fⱼ₊₁ + F*ⱼ). In the plane it takes one axis at a time.

use std::array::from_fn;

use super::face::{Context, Face, Found};

pub(super) fn flux(context: &Context, face: &Face) -> Found {
    let (law, [left, _]) = (&context.physics.law, face.pair());
    let [from_left, from_right] = face.pair().map(|cell| law.flux(cell));
    let predicted = law.flux(from_fn(|k| left[k] - face.ratio * (from_right[k] - from_left[k])));
    from_fn(|k| 0.5 * (from_right[k] + predicted[k])).into()
}
