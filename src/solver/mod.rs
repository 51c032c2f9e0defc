//! The grid, its boundaries, the sweeps, Runge–Kutta stages and the choice of step.
//!
//! A [`clock::Clock`] plans each step and a [`patch::Patch`] attempts it. The two are apart so
//! that one clock can drive several patches, each holding a band of rows in its own worker.

pub(crate) mod boundary;
pub(crate) mod clock;
mod conservative;
pub(crate) mod drive;
mod grid;
pub(crate) mod implicit;
pub(crate) mod operator;
pub(crate) mod pace;
pub(crate) mod patch;
mod potential;
pub(crate) mod report;
mod rest;
mod runge_kutta;
mod sink;
pub(crate) mod source;
mod sweep;
#[cfg(test)]
mod tests;
mod tile;

pub use boundary::{Boundaries, Boundary};
pub use clock::{Breakdown, Cause};
pub use grid::{Axis, Grid};
pub use report::Interventions;
pub use runge_kutta::Integrator;
