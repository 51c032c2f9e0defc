//! Which way a scalar flux bends over a range of values.

use crate::formula::Bounds;
use crate::laws::interface::Law;

/// The chords whose slopes are compared.
const CHORDS: usize = 1024;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Convexity {
    Linear,
    Convex,
    Concave,
    Mixed,
}

impl Convexity {
    /// `None` unless the law is scalar.
    pub fn of(law: &dyn Law, range: Bounds) -> Option<Self> {
        let width = range.width() / CHORDS as f64;
        let fluxes = (0..=CHORDS).map(|n| law.scalar_flux(range.high.min(range.low + n as f64 * width)));
        let fluxes: Vec<f64> = fluxes.collect::<Option<_>>()?;
        let rises = || fluxes.windows(2).map(|pair| pair[1] - pair[0]);
        let top_speed = if width > 0.0 { Bounds::of(rises()).size() / width } else { 0.0 };
        let rounding = 16.0 * f64::EPSILON * (Bounds::of(fluxes.iter().copied()).size() + top_speed * range.size());
        let never_falls = |sign: f64| {
            let mut steepest = f64::NEG_INFINITY;
            rises().all(|rise| {
                steepest = steepest.max(sign * rise);
                sign * rise >= steepest - rounding
            })
        };
        Some(match [1.0, -1.0].map(never_falls) {
            [true, true] => Self::Linear,
            [true, false] => Self::Convex,
            [false, true] => Self::Concave,
            [false, false] => Self::Mixed,
        })
    }
}
