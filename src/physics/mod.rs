//! What the schemes may ask of any law, at one point or for a register of points.
//!
//! Write each formula once, generic over [`Lane`], and mark it `#[inline(always)]`. It is then
//! compiled for every instruction set, and for plain `f64`.

pub(crate) mod layers;
mod variables;
mod waves;

pub(crate) use variables::{Conserved, FRAME_ENTRIES, Frame, Variables, frames_of};
pub(crate) use waves::{Waves, damping};

use crate::lanes::{Lane, each};

/// The most unknowns that a law can have.
pub(crate) const MOST_UNKNOWNS: usize = 4;

/// The values at one point, such as f, b, g and q. A law with fewer than four leaves the rest zero.
pub type State<L = f64> = [L; MOST_UNKNOWNS];

/// A state, and what it does along x.
pub(crate) struct Transport<L> {
    pub state: State<L>,
    pub flux: State<L>,
    /// Two speeds that, together with zero, enclose every wave speed. The proofs in
    /// docs/safeguards.md say what more they must cover.
    pub outer_speeds: [L; 2],
}

impl<L: Lane> Transport<L> {
    #[inline(always)]
    pub fn top_speed(&self) -> L {
        let [one, other] = self.outer_speeds;
        one.abs().greater(other.abs())
    }
}

/// A system U_t + F(U)_x = 0. Along y the solver exchanges the two components of a momentum, and
/// then asks for the same flux.
pub(crate) trait ConservationLaw: Clone + Send + 'static {
    /// How many unknowns it has in the plane. Those that a line lacks come last, and are zero there.
    const UNKNOWNS: usize;
    /// Which unknowns must stay positive.
    const POSITIVE: State<bool> = [false; MOST_UNKNOWNS];
    /// How many [margins](Self::margin) it has. With none, the limiter bounds each flux by itself.
    const MARGINS: usize = 0;
    /// How many entries of their frame its [`Waves`] use.
    const WAVE_ENTRIES: usize = 0;
    /// The strength from which a sharp contact sheds other waves, so that it is sharpened less.
    const STRONG_CONTACT: f64 = f64::INFINITY;
    /// Whether a smeared shock has a part in the family of a contact, which must then not be sharpened.
    const MIXES_WITH_SHOCKS: bool = false;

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

    /// How far a limited strength may exceed that of minmod; `None` if any limiter finds the entropy solution.
    #[inline(always)]
    fn most_beyond_minmod(&self) -> Option<f64> {
        None
    }

    /// The same law, if it is the usual case, spelt so that the compiler can drop all others.
    #[inline(always)]
    fn usual(&self) -> Option<Self> {
        None
    }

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

    /// Where wave speeds are complex; `None` if they never are.
    #[inline(always)]
    fn elliptic<L: Lane>(&self, _state: State<L>) -> Option<L::Mask> {
        None
    }

    /// The size of each strength of its [`Waves`], given those of the unknowns.
    fn wave_sizes(&self, sizes: State) -> State {
        sizes
    }

    /// Which families of waves are contacts. Its [`Variables`] list theirs in the order of the families.
    fn contacts(&self) -> State<bool>;

    /// The state on the interface in the exact Riemann solution, where that is known. It is zero in a vacuum.
    fn exact_state(&self, left: State, right: State) -> Option<State>;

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

/// A system of two conserved amounts and two potentials c with c_t + H = 0.
pub(crate) trait PotentialLaw: Copy + Send + 'static {
    /// The places of the potentials in a state.
    const POTENTIALS: [usize; 2];

    /// The law whose fluxes, for the normal gradients, move the amounts along an axis.
    type Normal: ConservationLaw;

    fn normal(&self) -> Self::Normal;

    /// H for each potential. `along` holds the amounts and the gradients along x and y.
    fn hamiltonians<L: Lane>(&self, along: [State<L>; 2]) -> [L; 2];

    /// A bound on the wave speeds in all directions.
    fn top_speed<L: Lane>(&self, along: [State<L>; 2]) -> L;

    /// Where wave speeds are complex; `None` if they never are.
    fn elliptic<L: Lane>(&self, along: [State<L>; 2]) -> Option<L::Mask>;
}

#[cfg(test)]
pub(crate) mod checks;
