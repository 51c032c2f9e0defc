//! A jump as a sum of waves, after Roe (J. Comput. Phys. 43, 1981).

use super::conservation::ConservationLaw;
use super::state::State;
use super::variables::Frame;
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
    /// What the law needs to [compose](RoeWaves::compose) the eigenvectors.
    pub frame: Frame<L>,
}

/// A law that has Roe's linearisation, as `roe`, `muscl` and `sharpen` need.
pub(crate) trait RoeWaves: ConservationLaw {
    /// How many entries of their frame its [`Waves`] use.
    const WAVE_ENTRIES: usize = 0;
    /// The strength from which a sharp contact sheds other waves, so that it is sharpened less.
    const STRONG_CONTACT: f64 = f64::INFINITY;
    /// Whether a smeared shock has a part in the family of a contact, which must then not be sharpened.
    const MIXES_WITH_SHOCKS: bool = false;

    /// The size of each strength of its [`Waves`], given those of the unknowns.
    fn wave_sizes(&self, sizes: State) -> State {
        sizes
    }

    /// Which families of waves are contacts. Its [`Variables`](super::Variables) list theirs in the order of the families.
    fn contacts(&self) -> State<bool>;

    /// How far a limited strength may exceed that of minmod; `None` if any limiter finds the entropy solution.
    #[inline(always)]
    fn most_beyond_minmod(&self) -> Option<f64> {
        None
    }

    /// What [`waves`](Self::waves) needs of a state, and which both faces of a cell can share.
    #[inline(always)]
    fn ingredients<L: Lane>(&self, state: State<L>) -> State<L> {
        state
    }

    /// Splits the jump between two states into the waves of Roe's linearisation.
    fn waves<L: Lane>(&self, pair: [State<L>; 2], ingredients: [State<L>; 2]) -> Waves<L>;

    /// The sum of the eigenvectors of these two states' waves, each times an amount.
    fn compose<L: Lane>(&self, pair: [State<L>; 2], frame: &Frame<L>, amounts: State<L>) -> State<L>;
}

/// The damping of a wave across which the characteristic speed rises by `spread`, with the entropy
/// fix of Harten and Hyman. For a quadratic flux it gives Godunov's flux in a fan around zero.
#[inline(always)]
pub(crate) fn damping<L: Lane>(speed: L, spread: L) -> L {
    let (size, half) = (speed.abs(), spread * 0.5);
    let sonic = size.below(half);
    if sonic.any() { L::choose(sonic, speed.madd(speed, half * half) / spread, size) } else { size }
}
