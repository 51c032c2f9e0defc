//! The interface between the time stepping and a model with its scheme.

pub(crate) use super::conservative::Conservative;
pub(crate) use super::potential::Potential;
use super::sink::Sink;
use super::tile::Tile;
use crate::scheme::line::Allowance;

/// One Euler step.
#[derive(Clone, Copy)]
pub(crate) struct Euler {
    /// Zero only measures the state.
    pub dt: f64,
    /// 1/Δx and 1/Δy.
    pub per_length: [f64; 2],
    pub limit: bool,
    /// Whether to report the top speed.
    pub survey: bool,
    /// Whether to report complex speeds too.
    pub watch: bool,
}

impl Euler {
    pub fn ratios(&self) -> [f64; 2] {
        self.per_length.map(|per_length| self.dt * per_length)
    }

    pub fn allowance(&self, slack: [f64; 2]) -> Option<Allowance> {
        self.limit.then(|| Allowance::new(self.ratios().iter().sum(), slack))
    }
}

/// A discretisation in space, with working storage for one thread.
pub(crate) trait Operator: Send {
    /// How many cells away a cell's update looks.
    fn reach(&self) -> usize;

    /// Takes an Euler step on one tile of the register `from`.
    fn advance(&mut self, from: &[f64], tile: &Tile, euler: &Euler, sink: &mut Sink);
}
