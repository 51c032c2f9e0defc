//! An entropy η(U) and its flux Q(U), for which η′F′ = Q′. Smooth solutions obey η_t + Q_x = 0. If η is convex, the
//! solutions that viscosity selects obey η_t + Q_x ≤ 0.

use super::state::{MOST_UNKNOWNS, State};

/// The rows that [`EntropyPair::rows`] writes after those of the entropy variables w = η′.
pub(crate) const ENTROPY: usize = MOST_UNKNOWNS;
pub(crate) const ENTROPY_FLUX: usize = ENTROPY + 1;

pub(crate) trait EntropyPair: Send + Sync {
    /// Writes w, η and Q for a row of unknowns and their fluxes, in rows that are `stride` apart and start as zeros.
    /// Along y, the two components of a momentum are exchanged.
    fn rows(&self, axis: usize, states_and_fluxes: [State<&[f64]>; 2], out: &mut [f64], stride: usize);

    /// w and η for one state.
    fn at(&self, state: State) -> (State, f64) {
        let mut out = [0.0; ENTROPY_FLUX + 1];
        self.rows(0, [state.each_ref().map(std::slice::from_ref), [&[0.0]; _]], &mut out, 1);
        (std::array::from_fn(|k| out[k]), out[ENTROPY])
    }
}

impl std::fmt::Debug for dyn EntropyPair {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("EntropyPair")
    }
}
