//! The term ν∆U on a grid, taken implicitly. docs/schemes.md describes the method.
//!
//! No viscous flux passes an outflow. A side that holds an unknown holds it on its faces, and a wall
//! holds at zero those that it reverses.

mod axis;
mod tridiagonal;

use axis::{Diffusion, Held};

use super::{Lines, Moment, REGISTERS, ROUNDING, Setting, StiffTerms};
use crate::formula::Bounds;
use crate::physics::State;
use crate::solver::boundary::Sides;
use crate::solver::patch::Patch;
use crate::solver::report::Fault;
use crate::solver::{Boundary, Grid};

/// The term with its working storage. Its values are laid out as those of a patch.
pub(crate) struct ViscousTerms {
    setting: Setting,
    /// Which unknowns must stay positive.
    positive: State<bool>,
    /// For each unknown, its diffusion along each axis.
    unknowns: Vec<Vec<Diffusion>>,
}

impl ViscousTerms {
    /// `positive` has an entry for each unknown. `None` if memory is short.
    pub fn new(setting: Setting, nu: f64, positive: &[bool]) -> Option<Self> {
        let count = positive.len();
        let axes = |k: usize| {
            let lines = Lines::of(setting.grid, setting.ends).into_iter();
            lines.map(|lines| Diffusion::new(lines.of_unknown(k, count, setting.grid), nu)).collect()
        };
        let unknowns = (0..count).map(axes).collect::<Option<_>>()?;
        Some(Self { setting, positive: std::array::from_fn(|k| k < count && positive[k]), unknowns })
    }

    /// The memory that it takes for each unknown of a cell, with the integrator's.
    pub fn bytes_per_value(grid: Grid) -> usize {
        (REGISTERS + if grid.y.is_some() { 0 } else { axis::LINES_STORED }) * size_of::<f64>()
    }

    fn values_of<'a>(&self, k: usize, values: &'a [f64]) -> impl Iterator<Item = &'a f64> + use<'a> {
        values.chunks(self.setting.grid.x.cells).skip(k).step_by(self.unknowns.len()).flatten()
    }
}

impl StiffTerms for ViscousTerms {
    type Values = Vec<f64>;
    const ORDER: i32 = 3;

    fn entries_per_cell(&self) -> usize {
        self.unknowns.len()
    }

    fn hold(&mut self, patch: &mut Patch, moment: Moment) {
        let [now, start, soon]: [Sides; 3] = [moment.time, moment.onset[0], moment.onset[1]].map(|t| patch.held_at(t));
        for (k, axes) in self.unknowns.iter_mut().enumerate() {
            for (axis, diffusion) in axes.iter_mut().enumerate() {
                for end in (0..2).filter(|&end| self.setting.holds[axis][end][k]) {
                    let held = |line: usize| match self.setting.ends[axis].0[end] {
                        Boundary::Wall => Held { value: 0.0, rate: 0.0 },
                        _ => Held {
                            value: now[axis][end][line][k],
                            rate: moment.rate(soon[axis][end][line][k] - start[axis][end][line][k]),
                        },
                    };
                    diffusion.hold(end, &held);
                }
            }
        }
    }

    fn rates(&mut self, state: &Vec<f64>, out: &mut Vec<f64>) {
        out.fill(0.0);
        self.unknowns.iter_mut().flatten().for_each(|axis| axis.add_rates(state, out));
    }

    /// In the plane the matrix is factored by axes.
    fn solve(&mut self, state: &Vec<f64>, gamma_dt: Option<f64>, rates: &mut Vec<f64>) {
        self.unknowns.iter_mut().flatten().for_each(|axis| axis.add_rates(state, rates));
        self.unknowns.iter_mut().flatten().for_each(|axis| axis.relax(gamma_dt, rates));
    }

    /// Nothing ruptures through viscosity, so a positive unknown may be as small as it likes.
    fn fault(&self, state: &Vec<f64>, stage: usize, _floors: State) -> Option<Fault> {
        let first = |unknown: usize| {
            let is_bad = |(_, value): &(usize, &f64)| !value.is_finite() || (self.positive[unknown] && **value <= 0.0);
            let (cell, value) = self.values_of(unknown, state).enumerate().find(is_bad)?;
            Some(Fault { stage, cell, unknown, finite: value.is_finite() })
        };
        (0..self.unknowns.len()).filter_map(first).min()
    }

    /// What the sides hold, and what a source adds in the step, count as variation too. An unknown counts as varying
    /// by as large a share of its size as any other does.
    fn relative(&self, changes: &Vec<f64>, [start, end]: [&Vec<f64>; 2]) -> f64 {
        let (mut widths, mut sizes, count) = (State::default(), State::default(), self.unknowns.len());
        for (k, axes) in self.unknowns.iter().enumerate() {
            let held = axes.iter().flat_map(|axis| &axis.held).flatten().map(|held| &held.value);
            let range = Bounds::of(self.values_of(k, start).chain(self.values_of(k, end)).chain(held).copied());
            (widths[k], sizes[k]) = (range.width(), self.setting.sizes[k].max(range.size()));
        }
        let share = |k: usize| {
            let others = (0..count).filter(|&other| other != k).map(|other| widths[other] / sizes[other]);
            let least = others.fold(self.setting.least_variation, f64::max) * sizes[k];
            let total: f64 =
                self.values_of(k, changes).map(|change| (change.abs() - ROUNDING * sizes[k]).max(0.0)).sum();
            total / (self.setting.grid.cells() as f64 * widths[k].max(least))
        };
        (0..count).map(share).fold(0.0, f64::max)
    }
}
