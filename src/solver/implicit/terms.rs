//! What the implicit integrator needs of a law's stiff terms.

use crate::physics::State;
use crate::solver::Grid;
use crate::solver::boundary::Ends;
use crate::solver::patch::{Patch, try_zeros};
use crate::solver::report::Fault;

/// A state that varies by less than this share of its size is even, but for rounding.
pub(crate) const LEAST_VARIATION: f64 = 1e-9;

/// An error below this share of an unknown's size may be rounding, which no shorter step would lessen.
pub(crate) const ROUNDING: f64 = 1e-14;

/// What the steps of a run share.
#[derive(Clone, Copy)]
pub(crate) struct Setting {
    pub grid: Grid,
    pub ends: [Ends; 2],
    /// By axis and end, the unknowns whose values that side prescribes.
    pub holds: [[State<bool>; 2]; 2],
    /// The mean gradient of each unknown along x and y, which the stored values leave out.
    pub slopes: [State; 2],
    /// The size of each unknown.
    pub sizes: State,
    /// The state counts as varying by at least this share of its size. Forcing can change one that is even.
    pub least_variation: f64,
    /// The CFL number over its default.
    pub relative_cfl: f64,
    /// A positive unknown has all but vanished where it is below this.
    pub least: State,
}

/// When a stage is.
#[derive(Clone, Copy)]
pub(crate) struct Moment {
    pub time: f64,
    /// The start of the step, and a time soon after it.
    pub onset: [f64; 2],
    /// What the stage would solve for, if time itself were an unknown.
    pub clock: f64,
}

impl Moment {
    /// What the stage would solve for, if a prescribed value that changes so much over the onset were an unknown.
    /// With that in its system, the cells beside a side follow it in steps of any length.
    pub fn rate(&self, change: f64) -> f64 {
        if change == 0.0 { 0.0 } else { self.clock * change / (self.onset[1] - self.onset[0]) }
    }
}

/// A value, or a rate, of every unknown in every cell, laid out as the terms like it.
pub(crate) trait CellValues: Default + Send {
    /// Zeros, or `None` if memory is short.
    fn new(entries: usize) -> Option<Self>;
    /// From a register of a patch.
    fn read(&mut self, grid: Grid, register: &[f64]);
    fn write(&self, grid: Grid, register: &mut [f64]);
    fn copy_from(&mut self, other: &Self);
    fn add(&mut self, other: &Self, weight: f64);
    fn scale(&mut self, factor: f64);
}

/// As a patch lays them out.
impl CellValues for Vec<f64> {
    fn new(entries: usize) -> Option<Self> {
        try_zeros(entries)
    }

    fn read(&mut self, _grid: Grid, register: &[f64]) {
        self.copy_from_slice(register);
    }

    fn write(&self, _grid: Grid, register: &mut [f64]) {
        register.copy_from_slice(self);
    }

    fn copy_from(&mut self, other: &Self) {
        self.copy_from_slice(other);
    }

    fn add(&mut self, other: &Self, weight: f64) {
        self.iter_mut().zip(other).for_each(|(value, other)| *value += other * weight);
    }

    fn scale(&mut self, factor: f64) {
        self.iter_mut().for_each(|value| *value *= factor);
    }
}

pub(crate) trait StiffTerms: Send {
    type Values: CellValues;

    /// The power of Δx with which the error in time is to fall. At 3, steps shrink in proportion to Δx.
    const ORDER: i32;

    /// How many entries of its values a cell takes.
    fn entries_per_cell(&self) -> usize {
        1
    }

    /// Takes note of what the sides prescribe at a stage, if the terms feel that.
    fn hold(&mut self, _patch: &mut Patch, _moment: Moment) {}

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
