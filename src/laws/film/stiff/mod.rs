//! Capillarity and diffusion in two films, each with a thickness h and a solute c that it carries:
//!
//! ```text
//! h_t + ∇·J = …                      J = −M(h) ∇p        p = −P Δ(h + z)
//! c_t + J·∇c/h = … + D ∇·(h∇c)/h
//! ```
//!
//! The dots are the hyperbolic terms, and [`lubrication`] has M, P and D. A bed z counts to the lower film.
//! On a line the unknown is the gradient of c. In the plane the implicit matrix is factored by axes.

mod banded;
mod fields;
mod lines;
mod lubrication;
mod pair;
mod stencils;
mod terms;

use fields::{Fields, SOLUTES, THICKNESSES, pair};
use lines::PAD;
pub(super) use lubrication::Lubrication;
use pair::Pair;
use terms::Terms;

use crate::laws::interface::{Sizes, Stiffness};
use crate::physics::State;
use crate::solver::Grid;
use crate::solver::boundary::Ends;
use crate::solver::implicit::{Lines, REGISTERS, ROUNDING, Rosenbrock, Setting, Stepper, StiffTerms};
use crate::solver::patch::{Patch, try_zeros};
use crate::solver::report::Fault;

impl Stiffness for Lubrication {
    fn stepper(&self, setting: Setting) -> Option<Box<dyn Stepper>> {
        let planar = setting.grid.y.is_some();
        let along = |(lines, slopes)| Terms::new(self, lines, planar, pair(slopes, SOLUTES));
        let axes = Lines::of(setting.grid, setting.ends).into_iter().zip(setting.slopes).map(along);
        let terms = FilmTerms {
            lubrication: self.clone(),
            least_variation: setting.least_variation,
            sizes: [THICKNESSES, SOLUTES].map(|places| pair(setting.sizes, places)),
            axes: axes.collect::<Option<_>>()?,
            pressure: try_zeros(setting.grid.cells())?,
            bed_pressure: match self.bed {
                Some(_) => self.pressures(&setting, &self.raised(setting.grid, try_zeros(setting.grid.cells())?)),
                None => Vec::new(),
            },
        };
        Some(Box::new(Rosenbrock::new(setting, terms)?))
    }

    fn bytes_per_cell(&self, grid: Grid, ends: [Ends; 2]) -> usize {
        let terms = Lines::of(grid, ends).into_iter().map(|lines| terms::bytes_per_cell(self, lines.ends.periodic()));
        (2 * REGISTERS + 1 + usize::from(self.bed.is_some())) * size_of::<Pair>() + terms.sum::<usize>()
    }

    /// The capillary pressure in a film.
    fn field(&self, setting: &Setting, patch: &Patch, layer: usize) -> Vec<f64> {
        let heights = self.raised(setting.grid, thicknesses(setting.grid, patch));
        self.pressures(setting, &heights).iter().map(|pressure| pressure.0[layer]).collect()
    }

    /// The capillary energy.
    fn energy(&self, setting: &Setting, patch: &Patch) -> Option<f64> {
        self.capillary?;
        let heights = self.raised(setting.grid, thicknesses(setting.grid, patch));
        let cells = heights.iter().zip(self.pressures(setting, &heights));
        // The pressures add up to zero, so any level may be taken from the heights.
        let work = cells.fold(Pair::ZERO, |sum, (&h, p)| sum + (h - heights[0]) * p);
        Some((work * self.energy_weights()).0.iter().sum::<f64>() * setting.grid.cell_size())
    }

    fn shortest_length(&self, sizes: &Sizes) -> Option<(&'static str, f64)> {
        Some(("capillary length", self.capillary_length(sizes)?))
    }

    fn on_vanishing(&self) -> &'static str {
        "the film ruptured"
    }
}

fn thicknesses(grid: Grid, patch: &Patch) -> Vec<Pair> {
    (0..grid.cells()).map(|cell| pair(patch.get(cell / grid.x.cells, cell % grid.x.cells), THICKNESSES)).collect()
}

impl Lubrication {
    /// These thicknesses, with the height of any bed added to the lower.
    fn raised(&self, grid: Grid, mut thicknesses: Vec<Pair>) -> Vec<Pair> {
        let (Some(bed), mut stack) = (&self.bed, Vec::new()) else { return thicknesses };
        for (cell, Pair([lower, _])) in thicknesses.iter_mut().enumerate() {
            *lower += bed.at(grid.position(cell), &mut stack);
        }
        thicknesses
    }

    fn pressures(&self, setting: &Setting, thickness: &[Pair]) -> Vec<Pair> {
        let mut pressure = vec![Pair::ZERO; thickness.len()];
        if let Some(stiffness) = self.stiffness() {
            for lines in Lines::of(setting.grid, setting.ends) {
                let mut buffer = vec![Pair::ZERO; lines.cells + 2 * PAD];
                terms::add_pressure(lines, stiffness, thickness, &mut buffer, &mut pressure);
            }
        }
        pressure
    }
}

/// The terms on a grid, with their working storage.
struct FilmTerms {
    lubrication: Lubrication,
    /// Of the thicknesses, and of the solutes.
    sizes: [Pair; 2],
    least_variation: f64,
    axes: Vec<Terms>,
    pressure: Vec<Pair>,
    /// The part of the pressures that the bed makes; empty without one.
    bed_pressure: Vec<Pair>,
}

impl FilmTerms {
    /// Finds the capillary fluxes of a state, and adds its diffusion to the rates of the solutes.
    fn evaluate(&mut self, state: &Fields, gamma_dt: Option<f64>, solute_rates: &mut [Pair]) {
        if self.lubrication.capillary.is_some() {
            match self.bed_pressure.is_empty() {
                true => self.pressure.fill(Pair::ZERO),
                false => self.pressure.copy_from_slice(&self.bed_pressure),
            }
            self.axes.iter_mut().for_each(|terms| terms.add_pressure(&state.thickness, &mut self.pressure));
        }
        for terms in &mut self.axes {
            terms.evaluate(&self.lubrication, state, &self.pressure, gamma_dt, solute_rates);
        }
    }
}

impl StiffTerms for FilmTerms {
    type Values = Fields;
    const ORDER: i32 = 2;

    fn rates(&mut self, state: &Fields, out: &mut Fields) {
        out.thickness.fill(Pair::ZERO);
        out.solute.fill(Pair::ZERO);
        self.evaluate(state, None, &mut out.solute);
        self.axes.iter().for_each(|terms| terms.drain(&mut out.thickness));
    }

    /// Applies the inverse of each axis's factor in turn: to the thicknesses, whose fluxes then carry
    /// the solutes, and to the solutes.
    fn solve(&mut self, state: &Fields, gamma_dt: Option<f64>, Fields { thickness, solute }: &mut Fields) {
        self.evaluate(state, gamma_dt, solute);
        self.axes[1..].iter().for_each(|terms| terms.drain(thickness));
        self.axes.iter_mut().enumerate().for_each(|(axis, terms)| terms.relax(thickness, axis > 0));
        self.axes.iter_mut().for_each(|terms| terms.carry(state, solute));
        self.axes.iter_mut().for_each(|terms| terms.smooth(solute));
    }

    fn fault(&self, Fields { thickness, solute }: &Fields, stage: usize, floors: State) -> Option<Fault> {
        let floor = pair(floors, THICKNESSES);
        let is_sound =
            |h: Pair, c: Pair, layer: usize| h.0[layer] > floor.0[layer] && (h.0[layer] + c.0[layer]).is_finite();
        let cell = thickness.iter().zip(solute).position(|(&h, &c)| !(is_sound(h, c, 0) && is_sound(h, c, 1)))?;
        let layer = usize::from(is_sound(thickness[cell], solute[cell], 0));
        let (h, finite) = (thickness[cell].0[layer], solute[cell].0[layer].is_finite());
        let (unknown, finite) =
            if finite || !h.is_finite() { (THICKNESSES[layer], h.is_finite()) } else { (SOLUTES[layer], false) };
        Some(Fault { stage, cell, unknown, finite })
    }

    fn relative(&self, changes: &Fields, states @ [_, end]: [&Fields; 2]) -> f64 {
        let sizes = self.sizes;
        let range = |values: &[Pair]| {
            let (low, high) = values
                .iter()
                .fold((values[0], values[0]), |(low, high), &value| (low.lesser(value), high.greater(value)));
            high - low
        };
        let ranges =
            states.map(|fields| (range(&fields.thickness) / sizes[0]).greater(range(&fields.solute) / sizes[1]));
        let variation = ranges.iter().flat_map(|range| range.0).fold(self.least_variation, f64::max);
        let beyond_rounding = |change: Pair, size: Pair| (change.abs() - size * ROUNDING).greater(Pair::ZERO);
        // A thin part of a layer is judged by its own thickness.
        let (mut thickness, mut solute, varies) = (Pair::ZERO, Pair::ZERO, sizes[0] * variation);
        for cell in 0..changes.thickness.len() {
            let own = end.thickness[cell];
            thickness = thickness + beyond_rounding(changes.thickness[cell], own) / varies.lesser(own);
            solute = solute + beyond_rounding(changes.solute[cell], sizes[1]);
        }
        let Pair([lower, upper]) = thickness.greater(solute / (sizes[1] * variation));
        lower.max(upper) / changes.thickness.len() as f64
    }
}
