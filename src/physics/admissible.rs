//! The states for which a law has a meaning.

use super::state::{MOST_UNKNOWNS, State};
use crate::lanes::{Lane, each};

/// What the safeguards keep positive. A law for which any state will do leaves all as it is.
pub(crate) trait Admissible {
    /// Which unknowns must stay positive.
    const POSITIVE: State<bool> = [false; MOST_UNKNOWNS];
    /// How many [margins](Self::margin) it has. With none, the limiter bounds each flux by itself.
    const MARGINS: usize = 0;

    /// Where the law has a meaning. NaN has none, unless nothing must be positive.
    #[inline(always)]
    fn admissible<L: Lane>(&self, state: State<L>) -> L::Mask {
        let mut admissible = state[0].always();
        each!(k => if Self::POSITIVE[k] { admissible = admissible & state[k].positive() });
        admissible
    }

    /// A function that the limiter keeps positive. It must be concave where those before it are positive.
    #[inline(always)]
    fn margin<L: Lane>(&self, index: usize, state: State<L>) -> L {
        state[index]
    }

    /// Where all margins are positive.
    #[inline(always)]
    fn within_margins<L: Lane>(&self, state: State<L>) -> L::Mask {
        self.admissible(state)
    }
}
