//! The interface between the time stepping and a law with its scheme.

pub(crate) use super::conservative::Conservative;
pub(crate) use super::potential::Potential;
use super::sink::Sink;
use super::tile::Tile;
use crate::kernels::Inspection;
use crate::physics::State;
use crate::scheme::face::Context;
use crate::scheme::positivity::{Allowance, Leeway};

/// One Euler step.
#[derive(Clone, Copy)]
pub(crate) struct EulerStep {
    /// When it starts.
    pub time: f64,
    /// Zero only measures the state.
    pub dt: f64,
    /// The length of the whole step that it is a stage of.
    pub whole: f64,
    /// 1/Δx and 1/Δy; zero for an axis that this step does not move along.
    pub per_length: [f64; 2],
    /// Whether the step is short enough for an [`Allowance`].
    pub limit: bool,
    /// Whether to report the top speed.
    pub survey: bool,
    /// Whether to report complex speeds too.
    pub watch: bool,
}

impl EulerStep {
    pub fn ratios(&self) -> [f64; 2] {
        self.per_length.map(|per_length| self.dt * per_length)
    }

    /// Δt/Δx, summed over the axes.
    pub fn ratio(&self) -> f64 {
        self.ratios().iter().sum()
    }

    pub fn allowance(&self, positive: State<bool>, leeway: Leeway) -> Option<Allowance> {
        self.limit.then(|| Allowance::new(self.ratio(), positive, leeway))
    }
}

/// A discretisation in space, with working storage for one thread.
pub(crate) trait Operator: Send {
    fn law(&self) -> &dyn Inspection;

    /// How many cells away a cell's update looks.
    fn reach(&self) -> usize;

    /// The state on a face across this axis in the exact Riemann solution, where that is known.
    fn exact_state(&self, axis: usize, pair: [State; 2]) -> Option<State>;

    /// What the plain form of its method needs, if that form reconstructs as it does.
    fn context(&self) -> Option<&Context> {
        None
    }

    /// Takes an Euler step on one tile of the register `from`.
    fn advance(&mut self, from: &[f64], tile: &Tile, euler: &EulerStep, sink: &mut Sink);
}
