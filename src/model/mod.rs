//! The film system's own interface: its flux, its wave speeds and its exact Riemann solution.
//!
//! Every other law is reached through a [`Setup`].

mod tracers;

pub use tracers::Tracers;

use crate::analysis::{RiemannSummary, explorer};
pub use crate::laws::film::Film;
pub use crate::physics::State;
use crate::setup::{Model, Setup};

/// The exact solution of the film's Riemann problem, for μ = 0.
pub mod riemann {
    pub use crate::law::{Obstacle, Wave, WaveKind};
    pub use crate::laws::film::Riemann;
}

impl Setup {
    /// α, β and μ. A law that is no film has their defaults.
    pub fn film(&self) -> Film {
        if self.is_film() { Film::of(&self.parameters) } else { Film::default() }
    }

    fn is_film(&self) -> bool {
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
    ) -> Vec<Option<riemann::Obstacle>> {
        let lattice = explorer::Lattice { side, plane: layer, window, size };
        explorer::obstacles(&self.on_a_line(), Model::Reduced.variables(false), data, lattice)
    }
}
