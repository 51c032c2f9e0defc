//! Steps with [stiff terms](crate::physics::layers), by a linearly implicit method whose step follows
//! the waves and the accuracy in time.
//!
//! The hyperbolic rates come from an Euler step of the ordinary patch, safeguards and all. The matrix
//! holds only the stiff terms, and in the plane it is factored by axes.

mod banded;
mod lines;
mod stencils;
mod tableau;
mod terms;

use std::sync::Arc;

use lines::{Lines, PAD};
pub(crate) use tableau::STAGES;
use tableau::{GAMMA, Tableau};
use terms::{Fields, Terms};

use super::Grid;
use super::boundary::Ends;
use super::clock::Attempt;
use super::patch::{Patch, try_zeros};
use super::report::{Fault, Report};
use crate::lanes::Pair;
use crate::physics::State;
use crate::physics::layers::{Layers, SOLUTES, THICKNESSES};

/// The mean error of a step, as a share of how much the state varies, on 100 cells at the default
/// CFL number. It falls as the square of Δx, so that the error of a run does too.
const TOLERANCE: f64 = 3e-5;

/// A step may also err by this times the cube of its Courant number, spread over a line of cells. That
/// is what a captured jump costs, and shorter steps would not make it any sharper.
const JUMP_TOLERANCE: f64 = 0.2;

/// A state that varies by less than this share of its size is even, but for rounding.
const LEAST_VARIATION: f64 = 1e-9;

/// An error below this share of an unknown's size may be rounding, which no shorter step would lessen.
const ROUNDING: f64 = 1e-14;

/// What the steps of a run share.
#[derive(Clone)]
pub(crate) struct Problem {
    pub layers: Arc<dyn Layers>,
    pub grid: Grid,
    pub ends: [Ends; 2],
    /// The mean gradient of each unknown along x and y, which the stored values leave out.
    pub slopes: [State; 2],
    /// The size of each unknown.
    pub sizes: State,
    /// The CFL number over its default.
    pub boldness: f64,
    /// A layer has ruptured where it is thinner than this.
    pub least: State,
}

fn pair(state: State, places: [usize; 2]) -> Pair {
    Pair(places.map(|k| state[k]))
}

impl Problem {
    fn lines(&self) -> Vec<Lines> {
        Lines::of(self.grid, self.ends)
    }

    /// The memory that a [`Stepper`] takes for each cell.
    pub fn bytes_per_cell(layers: &dyn Layers, grid: Grid, ends: [Ends; 2]) -> usize {
        let terms = Lines::of(grid, ends).into_iter().map(|lines| terms::bytes_per_cell(layers, lines.ends.periodic()));
        (2 * (STAGES + 2) + 1) * size_of::<Pair>() + terms.sum::<usize>()
    }

    /// The capillary pressure in each cell, and the capillary energy.
    pub fn pressures(&self, patch: &Patch) -> (Vec<Pair>, f64) {
        let columns = self.grid.x.cells;
        let thickness: Vec<_> =
            (0..self.grid.cells()).map(|cell| pair(patch.get(cell / columns, cell % columns), THICKNESSES)).collect();
        let mut pressure = vec![Pair::ZERO; thickness.len()];
        for (lines, stiffness) in self.lines().into_iter().zip(self.layers.stiffness().into_iter().cycle()) {
            terms::add_pressure(
                lines,
                stiffness,
                &thickness,
                &mut vec![Pair::ZERO; lines.cells + 2 * PAD],
                &mut pressure,
            );
        }
        // The pressures add up to zero, so any level may be taken from the thicknesses.
        let work = thickness.iter().zip(&pressure).fold(Pair::ZERO, |sum, (&h, &p)| sum + (h - thickness[0]) * p);
        (pressure, (work * self.layers.energy_weights()).0.iter().sum::<f64>() * self.grid.cell_size())
    }
}

pub(crate) struct Stepper {
    problem: Problem,
    tableau: Tableau,
    terms: Vec<Terms>,
    start: Fields,
    stage: Fields,
    rates: Vec<Fields>,
    pressure: Vec<Pair>,
}

/// Calls `visit` with the index of each cell and the places of its thicknesses and solutes in a register.
#[inline(always)]
fn each_cell(grid: Grid, mut visit: impl FnMut(usize, [usize; 2], [usize; 2])) {
    let columns = grid.x.cells;
    for row in 0..grid.rows() {
        for column in 0..columns {
            let place = |k: usize| (row * size_of::<State>() / size_of::<f64>() + k) * columns + column;
            visit(
                row * columns + column,
                [place(THICKNESSES[0]), place(THICKNESSES[1])],
                [place(SOLUTES[0]), place(SOLUTES[1])],
            );
        }
    }
}

fn read(grid: Grid, register: &[f64], out: &mut Fields) {
    each_cell(grid, |cell, [f, g], [b, q]| {
        (out.thickness[cell], out.solute[cell]) = (Pair([register[f], register[g]]), Pair([register[b], register[q]]));
    });
}

fn write(grid: Grid, fields: &Fields, register: &mut [f64]) {
    each_cell(grid, |cell, [f, g], [b, q]| {
        ([register[f], register[g]], [register[b], register[q]]) = (fields.thickness[cell].0, fields.solute[cell].0);
    });
}

/// Adds each of the rates times its weight.
fn accumulate(out: &mut Fields, rates: &[Fields], weights: [f64; STAGES], factor: f64) {
    for (rates, weight) in rates.iter().zip(weights) {
        for (out, rates) in [(&mut out.thickness, &rates.thickness), (&mut out.solute, &rates.solute)] {
            let (rates, weight) = (&rates[..out.len()], weight * factor);
            for cell in 0..out.len() {
                out[cell] = out[cell] + rates[cell] * weight;
            }
        }
    }
}

impl Stepper {
    /// `None` if memory is short.
    pub fn new(problem: Problem) -> Option<Self> {
        let (cells, planar) = (problem.grid.cells(), problem.grid.y.is_some());
        let terms = |(lines, slopes)| Terms::new(&*problem.layers, lines, planar, pair(slopes, SOLUTES));
        Some(Self {
            tableau: Tableau::new(),
            terms: problem.lines().into_iter().zip(problem.slopes).map(terms).collect::<Option<_>>()?,
            start: Fields::new(cells)?,
            stage: Fields::new(cells)?,
            rates: (0..STAGES).map(|_| Fields::new(cells)).collect::<Option<_>>()?,
            pressure: try_zeros(cells)?,
            problem,
        })
    }

    /// Like [`Patch::attempt`].
    pub fn attempt(&mut self, patch: &mut Patch, attempt: &Attempt) -> Report {
        let (grid, rows) = (self.problem.grid, 0..self.problem.grid.rows());
        read(grid, patch.rows(rows.clone()), &mut self.start);
        if attempt.dt == 0.0 {
            return Report { pace: self.first_pace(), ..patch.attempt(attempt) };
        }
        let report = self.stages(patch, attempt);
        write(grid, &self.start, patch.rows_mut(rows));
        report
    }

    /// Leaves the result where the patch would, and the patch's state undefined.
    fn stages(&mut self, patch: &mut Patch, attempt: &Attempt) -> Report {
        let (grid, rows, dt, mut report) =
            (self.problem.grid, 0..self.problem.grid.rows(), attempt.dt, Report::default());
        for index in 0..=STAGES {
            self.stage.thickness.copy_from_slice(&self.start.thickness);
            self.stage.solute.copy_from_slice(&self.start.solute);
            accumulate(
                &mut self.stage,
                &self.rates[..index],
                *self.tableau.state.get(index).unwrap_or(&self.tableau.result),
                dt,
            );
            report.fault = self.fault(index, Pair::ZERO);
            write(grid, &self.stage, patch.rows_mut(rows.clone()));
            if report.fault.is_some() || index == STAGES {
                break;
            }
            report = report.merge(Report { speed: 0.0, ..patch.attempt(&attempt.unwatched()) });
            if report.fault.is_some() {
                break;
            }
            let (earlier, [rates, ..]) = self.rates.split_at_mut(index) else { break };
            read(grid, patch.attempted(rows.clone()), rates);
            for (rates, state) in
                [(&mut rates.thickness, &self.stage.thickness), (&mut rates.solute, &self.stage.solute)]
            {
                rates.iter_mut().zip(state).for_each(|(rate, &value)| *rate = (*rate - value) * dt.recip());
            }
            accumulate(rates, earlier, self.tableau.memory[index], 1.0);
            self.evaluate(index, (index == 0).then_some(GAMMA * dt));
            self.solve(index);
        }
        if report.fault.is_some() {
            return report;
        }
        report = report.merge(Report { interventions: Default::default(), ..patch.attempt(&attempt.survey()) });
        patch.accept();
        report.rupture = self.fault(STAGES, pair(self.problem.least, THICKNESSES));
        let courant = dt * report.speed * grid.per_length().iter().sum::<f64>();
        report.error = self.error(dt, courant);
        report
    }

    /// Finds the stiff terms of the latest stage.
    fn evaluate(&mut self, index: usize, implicit: Option<f64>) {
        let layers = &*self.problem.layers;
        if let Some(stiffness) = layers.stiffness() {
            self.pressure.fill(Pair::ZERO);
            self.terms
                .iter_mut()
                .for_each(|terms| terms.add_pressure(stiffness, &self.stage.thickness, &mut self.pressure));
        }
        for terms in &mut self.terms {
            terms.evaluate(layers, &self.stage, &self.pressure, implicit, &mut self.rates[index].solute);
        }
    }

    /// Applies the inverse of each axis's factor in turn: to the thicknesses, whose fluxes then carry
    /// the solutes, and to the solutes.
    fn solve(&mut self, index: usize) {
        let Fields { thickness, solute } = &mut self.rates[index];
        self.terms[1..].iter().for_each(|terms| terms.drain(thickness));
        self.terms.iter_mut().enumerate().for_each(|(axis, terms)| terms.relax(thickness, axis > 0));
        self.terms.iter_mut().for_each(|terms| terms.carry(&self.stage, solute));
        self.terms.iter_mut().for_each(|terms| terms.smooth(solute));
    }

    /// The first value of the latest stage that is not finite, or a thickness that is not above its floor.
    fn fault(&self, stage: usize, floor: Pair) -> Option<Fault> {
        let Fields { thickness, solute } = &self.stage;
        let is_sound =
            |h: Pair, c: Pair, layer: usize| h.0[layer] > floor.0[layer] && (h.0[layer] + c.0[layer]).is_finite();
        let cell = thickness.iter().zip(solute).position(|(&h, &c)| !(is_sound(h, c, 0) && is_sound(h, c, 1)))?;
        let layer = usize::from(is_sound(thickness[cell], solute[cell], 0));
        let (h, finite) = (thickness[cell].0[layer], solute[cell].0[layer].is_finite());
        let (unknown, finite) =
            if finite || !h.is_finite() { (THICKNESSES[layer], h.is_finite()) } else { (SOLUTES[layer], false) };
        Some(Fault { stage, cell, unknown, finite })
    }

    /// The mean of these changes to the latest stage, each as a share of its size, over the largest
    /// range that an unknown has there or at the start, as a share of its size.
    fn relative(&self, changes: &Fields) -> f64 {
        let sizes = [THICKNESSES, SOLUTES].map(|places| pair(self.problem.sizes, places));
        let range = |values: &[Pair]| {
            let (low, high) = values
                .iter()
                .fold((values[0], values[0]), |(low, high), &value| (low.lesser(value), high.greater(value)));
            high - low
        };
        let ranges = [&self.start, &self.stage]
            .map(|fields| (range(&fields.thickness) / sizes[0]).greater(range(&fields.solute) / sizes[1]));
        let variation = ranges.iter().flat_map(|range| range.0).fold(LEAST_VARIATION, f64::max);
        let beyond_rounding = |change: Pair, size: Pair| (change.abs() - size * ROUNDING).greater(Pair::ZERO);
        // A thin part of a layer is judged by its own thickness.
        let (mut thickness, mut solute, varies) = (Pair::ZERO, Pair::ZERO, sizes[0] * variation);
        for cell in 0..changes.thickness.len() {
            let own = self.stage.thickness[cell];
            thickness = thickness + beyond_rounding(changes.thickness[cell], own) / varies.lesser(own);
            solute = solute + beyond_rounding(changes.solute[cell], sizes[1]);
        }
        let Pair([lower, upper]) = thickness.greater(solute / (sizes[1] * variation));
        lower.max(upper) / changes.thickness.len() as f64
    }

    /// The error of the latest attempt, over what is allowed.
    fn error(&mut self, dt: f64, courant: f64) -> f64 {
        let mut errors = std::mem::take(&mut self.rates[0]);
        for value in errors.thickness.iter_mut().chain(&mut errors.solute) {
            *value = *value * (self.tableau.error[0] * dt);
        }
        let [_, weights @ ..] = self.tableau.error;
        accumulate(&mut errors, &self.rates[1..], [weights[0], weights[1], weights[2], 0.0], dt);
        let error = self.relative(&errors);
        self.rates[0] = errors;
        let cells = self.problem.grid.x.cells.max(self.problem.grid.rows()) as f64;
        error
            / (TOLERANCE * (100.0 / cells).powi(2) * self.problem.boldness.powi(3)
                + JUMP_TOLERANCE * courant.powi(3) / cells)
    }

    /// The inverse of a first step, in which the stiff terms change the state by a hundredth.
    fn first_pace(&mut self) -> f64 {
        self.stage.thickness.copy_from_slice(&self.start.thickness);
        self.stage.solute.copy_from_slice(&self.start.solute);
        self.rates[0].thickness.fill(Pair::ZERO);
        self.rates[0].solute.fill(Pair::ZERO);
        self.evaluate(0, None);
        self.terms.iter().for_each(|terms| terms.drain(&mut self.rates[0].thickness));
        100.0 * self.relative(&self.rates[0])
    }
}
