//! The film system's own interface: its flux, its wave speeds and its exact Riemann solution.
//!
//! Every other law is reached through a [`Setup`](crate::Setup).

pub use crate::laws::film::{Film, Tracers};
pub use crate::physics::State;

/// The exact solution of the film's Riemann problem, for μ = 0.
pub mod riemann {
    pub use crate::laws::film::{Obstacle, Riemann};
    pub use crate::laws::interface::{Wave, WaveKind};
}
