//! Specks that the flow inside the two films carries along, for pictures of a line.
//!
//! At the share s of a film's thickness h, the velocity is u₀ + rs − P(s − s²/2). Here u₀ is that at its
//! bottom, r is h times the shear at its top, and P is h² times the gradient of its capillary pressure.
//! The flow has no divergence, so on any bed a speck rises through its film as
//!
//! ```text
//! ds/dt = s(1 − s) ((hr)_x/2 − (2 − s)(hP)_x/6)/h
//! ```

use super::Film;
use crate::error::{Error, Result};
use crate::setup::Setup;
use crate::setup::limits::MIN_CELLS;
use crate::simulation::Simulation;
use crate::solver::Boundary;

/// Finer grids are coarsened to this, which a picture cannot tell apart.
const MOST_CELLS: usize = 300;

/// A speck's x, and the logit ln(s/(1 − s)) of its share of the thickness, which keeps it inside.
type Speck = [f64; 2];

/// The flow in one film at one place.
#[derive(Clone, Copy)]
struct Column {
    /// u₀, r and P.
    velocity: [f64; 3],
    /// (hr)_x/2h and (hP)_x/6h.
    lift: [f64; 2],
}

/// For each film, in each cell.
type Flow = [Vec<Column>; 2];

/// The paths of specks in a run, recorded at evenly spaced times. Specks with an even index are in
/// the lower film. One that leaves the domain comes back in at the other end.
pub struct Tracers {
    simulation: Simulation,
    flow: Flow,
    specks: Vec<Speck>,
    samples: usize,
    recorded: Vec<f64>,
}

/// u₀, r and P in each film, where the pressures have these gradients.
fn profile(film: Film, state @ [f, _, g, _]: crate::State, [lower, upper]: [f64; 2]) -> [[f64; 3]; 2] {
    let [u, v, m] = film.products(state);
    let (rise, pressed) = (u + m - film.mu * f * g * upper, f * f * lower);
    [[0.0, rise, pressed], [rise - 0.5 * pressed, v, g * g * upper]]
}

fn flow_of(simulation: &Simulation) -> Flow {
    let setup = simulation.setup();
    let (x, ends) = (setup.grid.x, setup.boundaries.along(0));
    // `parity` is the factor that a value gets in a mirror.
    let slope = |cell: usize, parity: f64, value: &dyn Fn(usize) -> f64| {
        let [behind, ahead] = [-1, 1].map(|side| {
            let source = ends.source(cell as isize + side, x.cells);
            value(source.cell) * if source.mirrored { parity } else { 1.0 }
        });
        (ahead - behind) / (2.0 * x.spacing())
    };
    let pressures = [0, 1].map(|layer| simulation.stiff_field(layer).unwrap_or_else(|| vec![0.0; x.cells]));
    let gradients = |cell: usize| [0, 1].map(|layer| slope(cell, 1.0, &|cell| pressures[layer][cell]));
    let profiles: Vec<_> =
        (0..x.cells).map(|cell| profile(setup.film(), simulation.state(cell), gradients(cell))).collect();
    [0, 1].map(|layer| {
        let h = simulation.unknown(2 * layer);
        let column = |cell: usize| {
            let lift = |k: usize| slope(cell, -1.0, &|cell| h[cell] * profiles[cell][layer][k]) / h[cell];
            Column { velocity: profiles[cell][layer], lift: [lift(1) / 2.0, lift(2) / 6.0] }
        };
        (0..x.cells).map(column).collect()
    })
}

fn share(logit: f64) -> f64 {
    1.0 / (1.0 + (-logit).exp())
}

impl Tracers {
    /// Spreads `count` specks evenly over the films, to be recorded at `samples` times from 0 to
    /// the end time.
    ///
    /// # Errors
    /// If the setup is not of films on a line, there are fewer than two samples, or the run cannot start.
    pub fn new(setup: &Setup, count: usize, samples: usize) -> Result<Self> {
        // The plastic number gives a sequence of points that fills a square evenly.
        const STRIDES: [f64; 2] = [0.754_877_666_246_692_7, 0.569_840_290_998_053_2];
        if setup.grid.y.is_some() {
            return Err(Error::invalid("domain", "tracers need a line"));
        } else if !setup.is_film() {
            return Err(Error::invalid("model", "tracers need the two films"));
        } else if samples < 2 {
            return Err(Error::invalid("samples", "must be two or more"));
        }
        let x = setup.grid.x;
        let simulation = Simulation::new(&setup.refined(x.cells.clamp(MIN_CELLS, MOST_CELLS))?)?;
        let speck = |index: usize| {
            let [along, up] =
                STRIDES.map(|stride| (0.3 + 0.37 * (index % 2) as f64 + stride * (index / 2) as f64).fract());
            let share = 0.05 + 0.9 * up;
            [x.start + along * x.length(), (share / (1.0 - share)).ln()]
        };
        let (flow, specks) = (flow_of(&simulation), (0..count).map(speck).collect());
        let mut tracers = Self { simulation, flow, specks, samples, recorded: Vec::new() };
        tracers.record();
        Ok(tracers)
    }

    fn record(&mut self) {
        self.recorded.extend(self.specks.iter().flat_map(|&[x, logit]| [x, share(logit)]));
    }

    /// The rates at which a speck in this film moves, from the two nearest cells.
    fn drift(&self, flow: &Flow, layer: usize, [x, logit]: Speck) -> Speck {
        let setup = self.simulation.setup();
        let (axis, ends) = (setup.grid.x, setup.boundaries.along(0));
        let place = ((x - axis.start) / axis.spacing() - 0.5).clamp(-1.0, axis.cells as f64);
        let [left, right] = [0, 1].map(|side| {
            let source = ends.source(place.floor() as isize + side, axis.cells);
            let (Column { velocity: [bottom, rise, pressed], lift }, s) = (flow[layer][source.cell], share(logit));
            let along = bottom + rise * s - pressed * (s - 0.5 * s * s);
            [if source.mirrored { -along } else { along }, lift[0] - (2.0 - s) * lift[1]]
        });
        [0, 1].map(|k| left[k] + (place - place.floor()) * (right[k] - left[k]))
    }

    /// Takes up to `count` steps of the run, moving the specks by Heun's method, and tells whether
    /// there is no more to record. A run that breaks down ends the paths there.
    pub fn advance(&mut self, count: u64) -> bool {
        let (setup, row) = (self.simulation.setup(), 2 * self.specks.len().max(1));
        let (axis, end, walled) = (setup.grid.x, setup.end_time, setup.boundaries.along(0).has(Boundary::Wall));
        for _ in 0..count {
            let (sample, before) = (self.recorded.len() / row, self.simulation.time());
            let due = end * (sample as f64 / (self.samples - 1) as f64);
            if self.simulation.finished() || self.specks.is_empty() || self.simulation.step_towards(due, 1).is_err() {
                return true;
            }
            let (dt, flow) = (self.simulation.time() - before, flow_of(&self.simulation));
            for index in 0..self.specks.len() {
                let speck = self.specks[index];
                let first = self.drift(&self.flow, index % 2, speck);
                let second = self.drift(&flow, index % 2, [0, 1].map(|k| speck[k] + dt * first[k]));
                let [x, logit] = [0, 1].map(|k| speck[k] + 0.5 * dt * (first[k] + second[k]));
                // Beside a wall nothing comes in, so a speck that has left stays outside.
                let x = if walled { x } else { axis.start + (x - axis.start).rem_euclid(axis.length()) };
                self.specks[index] = [x, logit];
            }
            self.flow = flow;
            if self.simulation.time() == due {
                self.record();
            }
        }
        self.simulation.finished()
    }

    /// For each time so far and each speck, its x and its share of its film's thickness.
    pub fn paths(&self) -> &[f64] {
        &self.recorded
    }
}
