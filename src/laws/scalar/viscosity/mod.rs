//! The term ν∆u of a scalar law, taken implicitly. docs/schemes.md describes the method.
//!
//! No viscous flux passes an outflow. A side that holds a value holds it on its faces.

mod axis;
mod tridiagonal;

use std::sync::Arc;

use axis::Diffusion;

use super::Curve;
use crate::formula::Bounds;
use crate::laws::interface::{Allowed, Parameter, Sizes, Stiffness};
use crate::physics::State;
use crate::solver::Grid;
use crate::solver::boundary::{Ends, Sides};
use crate::solver::implicit::{Lines, Moment, REGISTERS, ROUNDING, Rosenbrock, Setting, Stepper, StiffTerms};
use crate::solver::patch::Patch;
use crate::solver::report::Fault;

/// The last parameter of every scalar law.
pub(super) const VISCOSITY: Parameter = Parameter {
    key: "viscosity",
    symbol: "ν",
    label: "viscosity",
    meaning: "It spreads u as heat spreads, and turns a shock into a smooth profile whose width is in proportion to it.",
    range: [0.0, 0.1],
    logarithmic: false,
    default: 0.0,
    allowed: Allowed::Optional,
};

pub(super) struct Viscosity {
    pub nu: f64,
    pub curve: Arc<dyn Curve>,
}

impl Stiffness for Viscosity {
    fn stepper(&self, setting: Setting) -> Option<Box<dyn Stepper>> {
        let axes = Lines::of(setting.grid, setting.ends).into_iter().map(|lines| Diffusion::new(lines, self.nu));
        let terms = ViscousTerms {
            size: setting.sizes[0],
            least_variation: setting.least_variation,
            axes: axes.collect::<Option<_>>()?,
        };
        Some(Box::new(Rosenbrock::new(setting, terms)?))
    }

    fn bytes_per_cell(&self, grid: Grid, _ends: [Ends; 2]) -> usize {
        (REGISTERS + if grid.y.is_some() { 0 } else { axis::LINES_STORED }) * size_of::<f64>()
    }

    /// A shock of Burgers' equation is a tanh of x over 4ν/Δf′. A linear flux makes no shocks.
    fn shortest_length(&self, sizes: &Sizes) -> Option<(&'static str, f64)> {
        const SAMPLES: u32 = 16;
        let [low, high] = sizes.ranges[0];
        let speed = |n: u32| self.curve.slope(low + (high - low) * f64::from(n) / f64::from(SAMPLES));
        let spread = Bounds::of((0..=SAMPLES).map(speed)).width();
        (spread > 0.0).then(|| ("viscous length", 4.0 * self.nu / spread))
    }
}

/// The term on a grid, with its working storage.
struct ViscousTerms {
    /// That of the data.
    size: f64,
    least_variation: f64,
    axes: Vec<Diffusion>,
}

impl StiffTerms for ViscousTerms {
    type Values = Vec<f64>;
    const ORDER: i32 = 3;

    fn hold(&mut self, patch: &mut Patch, moment: Moment) {
        let [now, start, soon]: [Sides; 3] = [moment.time, moment.onset[0], moment.onset[1]].map(|t| patch.held_at(t));
        for (axis, diffusion) in self.axes.iter_mut().enumerate() {
            for (end, held) in diffusion.held.iter_mut().enumerate() {
                held.clear();
                for (line, [value, ..]) in now[axis][end].iter().enumerate() {
                    let rate = moment.rate(soon[axis][end][line][0] - start[axis][end][line][0]);
                    held.push(axis::Held { value: *value, rate });
                }
            }
        }
    }

    fn rates(&mut self, state: &Vec<f64>, out: &mut Vec<f64>) {
        out.fill(0.0);
        self.axes.iter_mut().for_each(|axis| axis.add_rates(state, out));
    }

    /// In the plane the matrix is factored by axes.
    fn solve(&mut self, state: &Vec<f64>, gamma_dt: Option<f64>, rates: &mut Vec<f64>) {
        self.axes.iter_mut().for_each(|axis| axis.add_rates(state, rates));
        self.axes.iter_mut().for_each(|axis| axis.relax(gamma_dt, rates));
    }

    fn fault(&self, state: &Vec<f64>, stage: usize, _floors: State) -> Option<Fault> {
        Some(Fault { stage, cell: state.iter().position(|u| !u.is_finite())?, unknown: 0, finite: false })
    }

    /// What the sides hold, and what a source adds in the step, count as variation too.
    fn relative(&self, changes: &Vec<f64>, [start, end]: [&Vec<f64>; 2]) -> f64 {
        let held = self.axes.iter().flat_map(|axis| &axis.held).flatten().map(|held| &held.value);
        let range = Bounds::of(start.iter().chain(end).chain(held).copied());
        let size = self.size.max(range.size());
        let total: f64 = changes.iter().map(|change| (change.abs() - ROUNDING * size).max(0.0)).sum();
        total / (changes.len() as f64 * range.width().max(self.least_variation * size))
    }
}
