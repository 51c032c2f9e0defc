//! Laws in which some unknowns obey Hamilton–Jacobi equations.

use super::conservation::ConservationLaw;
use super::state::State;
use crate::lanes::Lane;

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
