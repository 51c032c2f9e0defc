//! Exact Riemann solvers.

use super::state::State;

/// A law whose Riemann problems can be solved. Godunov's method and inflow boundaries use it.
pub(crate) trait ExactRiemann: Send + Sync {
    /// The state on the interface in the exact Riemann solution, where that is known. It is zero in a vacuum.
    fn exact_state(&self, left: State, right: State) -> Option<State>;
}
