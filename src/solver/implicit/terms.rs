//! What the implicit integrator needs of a law's stiff terms.

use crate::physics::State;
use crate::solver::Grid;
use crate::solver::boundary::Ends;
use crate::solver::report::Fault;

/// What the steps of a run share.
#[derive(Clone, Copy)]
pub(crate) struct Setting {
    pub grid: Grid,
    pub ends: [Ends; 2],
    /// The mean gradient of each unknown along x and y, which the stored values leave out.
    pub slopes: [State; 2],
    /// The size of each unknown.
    pub sizes: State,
    /// The CFL number over its default.
    pub relative_cfl: f64,
    /// A positive unknown has all but vanished where it is below this.
    pub least: State,
}

/// A value, or a rate, of every unknown in every cell, laid out as the terms like it.
pub(crate) trait CellValues: Default + Send {
    /// Zeros, or `None` if memory is short.
    fn new(cells: usize) -> Option<Self>;
    /// From a register of a patch.
    fn read(&mut self, grid: Grid, register: &[f64]);
    fn write(&self, grid: Grid, register: &mut [f64]);
    fn copy_from(&mut self, other: &Self);
    fn add(&mut self, other: &Self, weight: f64);
    fn scale(&mut self, factor: f64);
}

pub(crate) trait StiffTerms: Send {
    type Values: CellValues;

    /// The rates that the terms alone give a state.
    fn rates(&mut self, state: &Self::Values, out: &mut Self::Values);

    /// Adds the terms' rates at a stage to `rates`, and then applies the inverse of 1 − γΔtA. The first stage
    /// gives γΔt, and its state is the one at which the matrix A is frozen.
    fn solve(&mut self, state: &Self::Values, gamma_dt: Option<f64>, rates: &mut Self::Values);

    /// The first value that is not finite, or that must be positive and is not above its floor.
    fn fault(&self, state: &Self::Values, stage: usize, floors: State) -> Option<Fault>;

    /// The mean of these changes, as a share of how much the state varies at the start and the end of a step.
    fn relative(&self, changes: &Self::Values, states: [&Self::Values; 2]) -> f64;
}
