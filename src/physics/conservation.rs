//! The flux of a law, and the speeds of its waves.

use super::admissible::Admissible;
use super::state::{State, Transport};
use crate::lanes::{Lane, each};

/// A system U_t + F(U)_x = 0. Along y the solver exchanges the two components of a momentum, and
/// then asks for the same flux.
pub(crate) trait ConservationLaw: Admissible + Clone + Send + Sync + 'static {
    /// How many unknowns it has in the plane. Those that a line lacks come last, and are zero there.
    const UNKNOWNS: usize;

    fn transport<L: Lane>(&self, state: State<L>) -> Transport<L>;

    /// The same, given the [shortcuts](Variables::shortcuts) of the law's own variables.
    #[inline(always)]
    fn transport_given<L: Lane>(&self, state: State<L>, _shortcuts: [L; 2]) -> Transport<L> {
        self.transport(state)
    }

    /// The flux alone.
    #[inline(always)]
    fn flux_of<L: Lane>(&self, state: State<L>) -> State<L> {
        self.transport(state).flux
    }

    /// The speed that sets the time step, along whichever axis is faster.
    #[inline(always)]
    fn top_speed<L: Lane>(&self, state: State<L>) -> L {
        self.transport(state).top_speed()
    }

    /// The least and the greatest speed between two states, if a state there can be faster than both.
    #[inline(always)]
    fn speeds_between<L: Lane>(&self, _pair: [State<L>; 2]) -> Option<[L; 2]> {
        None
    }

    /// Where the jump between two cells needs first order to find the entropy solution; `None` if none does.
    #[inline(always)]
    fn needs_first_order<L: Lane>(&self, _cells: [State<L>; 2]) -> Option<L::Mask> {
        None
    }

    /// The same law, if it is the usual case, spelt so that the compiler can drop all others.
    #[inline(always)]
    fn usual(&self) -> Option<Self> {
        None
    }

    /// Where wave speeds are complex; `None` if they never are.
    #[inline(always)]
    fn elliptic<L: Lane>(&self, _state: State<L>) -> Option<L::Mask> {
        None
    }
}

/// Where all of a law's entries are finite.
#[inline(always)]
pub(crate) fn finite<L: Lane, M: ConservationLaw>(state: State<L>) -> L::Mask {
    let mut sum = state[0];
    each!(k in [1, 2, 3] => if k < M::UNKNOWNS { sum = sum + state[k] });
    sum.finite()
}
