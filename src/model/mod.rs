//! Pointwise physics: fluxes, wave speeds, changes of variables and the exact Riemann solution.
//!
//! The traits here are all that the schemes and the solver know of a model.

pub(crate) mod film;
pub mod riemann;
pub(crate) mod variables;
pub(crate) mod vector;

pub use film::Film;

use crate::lanes::Lane;

/// The four unknowns at one point: f, b, g, q, or f, c₁, g, c₂ in the vector model.
pub type State<L = f64> = [L; 4];

/// The places in a [`State`] of the thicknesses, which must stay positive.
pub(crate) const THICKNESSES: [usize; 2] = [0, 2];

/// The places in a [`State`] of the gradients, or of the potentials that they derive from.
pub(crate) const GRADIENTS: [usize; 2] = [1, 3];

/// A state, and what it does along one direction.
pub(crate) struct Transport<L> {
    pub state: State<L>,
    pub flux: State<L>,
    /// Two speeds that, together with zero, enclose every wave speed and 9/7 of the velocity
    /// that carries each thickness. The positivity proof in docs/safeguards.md rests on this.
    pub outer_speeds: [L; 2],
}

impl<L: Lane> Transport<L> {
    #[inline(always)]
    pub fn top_speed(&self) -> L {
        let [one, other] = self.outer_speeds;
        one.abs().greater(other.abs())
    }
}

/// A system U_t + F(U)_x = 0.
pub(crate) trait ConservationLaw: Copy + Send + 'static {
    fn transport<L: Lane>(&self, state: State<L>) -> Transport<L>;

    /// The same, given each thickness times its gradient.
    #[inline(always)]
    fn transport_given<L: Lane>(&self, state: State<L>, _products: [L; 2]) -> Transport<L> {
        self.transport(state)
    }

    /// The same law, if it is the usual case, spelt so that the compiler can drop all others.
    #[inline(always)]
    fn usual(self) -> Option<Self> {
        Some(self)
    }

    /// Where wave speeds are complex; `None` if they never are.
    fn elliptic<L: Lane>(&self, state: State<L>) -> Option<L::Mask>;

    /// The state on the interface in the exact Riemann solution, where that is known.
    fn interface_state(&self, left: State, right: State) -> Option<State>;
}

/// A system of two conserved thicknesses and two potentials c with c_t + H = 0.
pub(crate) trait PotentialLaw: Copy + Send + 'static {
    /// The law whose fluxes, for the normal gradients, move the thicknesses along an axis.
    type Normal: ConservationLaw;

    fn normal(&self) -> Self::Normal;

    /// H for each potential. `along` holds the thicknesses and the gradients along x and y.
    fn hamiltonians<L: Lane>(&self, along: [State<L>; 2]) -> [L; 2];

    /// A bound on the wave speeds in all directions.
    fn top_speed<L: Lane>(&self, along: [State<L>; 2]) -> L;

    /// Where wave speeds are complex; `None` if they never are.
    fn elliptic<L: Lane>(&self, along: [State<L>; 2]) -> Option<L::Mask>;
}

/// The variables in which a scheme interpolates.
///
/// Each cell is mapped by `forward`. The first `SHARED` results are interpolated as they are, so
/// the two faces of a cell share the work. The rest are projected in a frame that is frozen at
/// each interface. Where a map is singular it returns NaN, and the scheme falls back.
pub(crate) trait Variables: Copy + Send + 'static {
    const SHARED: usize;
    /// Whether `forward` and `inverse` do anything.
    const NONLINEAR: bool;
    /// How many entries of its frame `restore` reads.
    const ENTRIES: usize = 0;

    /// The size of each interpolated variable, from the sizes of the unknowns. It must change with
    /// the units as the variable does.
    fn sizes(&self, unknowns: State) -> State {
        unknowns
    }

    #[inline(always)]
    fn forward<L: Lane>(&self, state: State<L>) -> State<L> {
        state
    }

    /// Undoes `forward`, on the branch of the neighbouring cell `near`.
    #[inline(always)]
    fn inverse<L: Lane>(&self, variables: State<L>, _near: State<L>) -> State<L> {
        variables
    }

    /// Each thickness times its gradient, if the variables hold these. The wave speeds then need
    /// not wait for the roots in `inverse`.
    #[inline(always)]
    fn products<L: Lane>(&self, _variables: State<L>) -> Option<[L; 2]> {
        None
    }

    /// The frames for `project` and for `restore`, from the sum of the two cells' variables.
    #[inline(always)]
    fn frames<L: Lane>(&self, sum: State<L>) -> [Frame<L>; 2] {
        [[sum[0]; 6]; 2]
    }

    #[inline(always)]
    fn project<L: Lane>(&self, _frame: &Frame<L>, variables: State<L>) -> State<L> {
        variables
    }

    /// Undoes `project`.
    #[inline(always)]
    fn restore<L: Lane>(&self, _frame: &Frame<L>, projected: State<L>) -> State<L> {
        projected
    }
}

/// The entries of a sparse pair of eigenvector matrices, as each kind of variables needs them.
pub(crate) type Frame<L> = [L; 6];
