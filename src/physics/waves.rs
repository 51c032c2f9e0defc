//! A jump as a sum of waves, after Roe (J. Comput. Phys. 43, 1981).

use super::{Frame, State};
use crate::lanes::{Lane, Mask};

/// With eigenvectors rₖ, the jump in the state is Σ αₖrₖ, and the jump in the flux is Σ sₖαₖrₖ.
///
/// Where a law has no such waves, a strength is NaN, and the scheme falls back.
pub(crate) struct Waves<L> {
    /// αₖ. The limiters compare it between neighbouring interfaces.
    pub strengths: State<L>,
    /// sₖ.
    pub speeds: State<L>,
    /// |sₖ|, or more where an entropy fix acts.
    pub dampings: State<L>,
    /// What the law needs to [compose](super::ConservationLaw::compose) the eigenvectors.
    pub frame: Frame<L>,
}

/// The damping of a wave across which the characteristic speed rises by `spread`, with the entropy
/// fix of Harten and Hyman. For a quadratic flux it gives Godunov's flux in a fan around zero.
#[inline(always)]
pub(crate) fn damping<L: Lane>(speed: L, spread: L) -> L {
    let (size, half) = (speed.abs(), spread * 0.5);
    let sonic = size.below(half);
    if sonic.any() { L::choose(sonic, speed.madd(speed, half * half) / spread, size) } else { size }
}
