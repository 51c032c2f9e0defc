//! What the crate's public interface says of the films alone.

use super::{Film, Obstacle};
use crate::analysis::{RiemannSummary, explorer};
use crate::physics::State;
use crate::setup::{Model, Setup};

impl Setup {
    /// α, β and μ. A law that is no film has their defaults.
    pub fn film(&self) -> Film {
        if self.is_film() { Film::of(&self.parameters) } else { Film::default() }
    }

    pub(super) fn is_film(&self) -> bool {
        matches!(self.model, Model::Reduced | Model::Vector)
    }
}

impl Film {
    /// Solves a Riemann problem and describes the solution.
    pub fn explore(&self, left: State, right: State) -> RiemannSummary {
        explorer::explore(&self.on_a_line(), Model::Reduced.variables(false), [left, right])
    }

    /// Where one state could move in a plane without a classical solution: for each point of a
    /// `size` × `size` lattice over `window` (thickness range, then gradient range), row by row.
    /// `side` is 0 for the left state and 1 for the right; `layer` is 0 for (f, b), 1 for (g, q).
    pub fn obstacles(
        &self,
        data: [State; 2],
        [side, layer]: [usize; 2],
        window: [[f64; 2]; 2],
        size: usize,
    ) -> Vec<Option<Obstacle>> {
        let lattice = explorer::Lattice { side, plane: layer, window, size };
        let found = explorer::obstacles(&self.on_a_line(), Model::Reduced.variables(false), data, lattice);
        found.into_iter().map(|found| found.and_then(Obstacle::of)).collect()
    }
}
