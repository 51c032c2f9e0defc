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

/// What a state does along one direction.
pub(crate) struct Transport<L> {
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

    #[inline(always)]
    fn forward<L: Lane>(&self, state: State<L>) -> State<L> {
        state
    }

    /// Undoes `forward`, on the branch of the neighbouring cell `near`.
    #[inline(always)]
    fn inverse<L: Lane>(&self, variables: State<L>, _near: State<L>) -> State<L> {
        variables
    }

    /// The frame at an interface, from the sum of the states on its two sides.
    #[inline(always)]
    fn frame<L: Lane>(&self, sum: State<L>) -> Frame<L> {
        Frame::coupling(sum[0])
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

/// The entries of a sparse pair of eigenvector matrices.
pub(crate) struct Frame<L> {
    pub coupling: L,
    /// A factor on the variable that `coupling` multiplies, and its reciprocal.
    pub stretch: [L; 2],
    pub scales: State<L>,
    pub inverse_scales: State<L>,
}

impl<L: Lane> Frame<L> {
    /// A frame that is the identity but for one entry.
    #[inline(always)]
    pub fn coupling(coupling: L) -> Self {
        let ones = [coupling.splat(1.0); 4];
        Self { coupling, stretch: [ones[0]; 2], scales: ones, inverse_scales: ones }
    }
}
