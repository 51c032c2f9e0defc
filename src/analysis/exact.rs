//! The exact solution of a setup, where one is known.

use crate::choice::Choice;
use crate::error::Result;
use crate::model::State;
use crate::model::riemann::{Obstacle, Riemann};
use crate::setup::sizes::thinned;
use crate::setup::{Model, Setup};
use crate::simulation::Simulation;
use crate::solver::{Axis, Boundary};

/// Why a setup has no known exact solution.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum NoExact {
    /// The Riemann data have no classical solution.
    #[error("No exact solution ({}). {}", .0.label(), .0.description())]
    Obstacle(Obstacle),
    /// The data are of no kind that can be solved.
    #[error(
        "No exact solution is known. That takes two states that meet between outflow or inflow boundaries, or periodic data with constant fb and gq."
    )]
    Unknown,
    /// The films have been painted on.
    #[error("No exact solution is known for films that have been painted on.")]
    Painted,
}

/// The exact solution of a setup.
pub struct Exact<'a> {
    setup: &'a Setup,
    kind: Kind,
}

enum Kind {
    /// With the position of its jump.
    Riemann(Riemann, f64),
    /// fb and gq are constant, so each layer drifts unchanged at its own speed.
    Drift([f64; 2]),
}

impl Setup {
    /// The exact solution.
    ///
    /// # Errors
    /// Why none is known.
    pub fn exact(&self) -> std::result::Result<Exact<'_>, NoExact> {
        let [along_x, along_y] = [0, 1].map(|axis| self.boundaries.along(axis));
        // Waves leave through a held state as if it were not there, unless they run along it.
        let open = !along_x.periodic()
            && !along_x.has(Boundary::Wall)
            && (self.grid.y.is_none() || !along_y.has(Boundary::Inflow));
        let kind = match (self.riemann_data().zip(self.jump_position()), self.grid.boundary) {
            _ if self.strokes.dabs().first().is_some_and(|dab| dab.time <= self.end_time) => {
                return Err(NoExact::Painted);
            }
            _ if self.film.mu > 0.0 => return Err(NoExact::Obstacle(Obstacle::Viscous)),
            (Some(([left, right], at)), _) if open && self.sees_states(at) == [true; 2] => {
                Kind::Riemann(self.film.riemann(left, right).map_err(NoExact::Obstacle)?, at)
            }
            (_, Boundary::Periodic) if self.model == Model::Reduced => {
                Kind::Drift(self.drift().ok_or(NoExact::Unknown)?)
            }
            _ => return Err(NoExact::Unknown),
        };
        Ok(Exact { setup: self, kind })
    }

    /// The speeds of the two layers, if they are the same everywhere.
    fn drift(&self) -> Option<[f64; 2]> {
        let mut stack = Vec::new();
        let mut speeds = |point| self.film.speeds(self.initial.at(point, &mut stack));
        let first = speeds(self.grid.position(0));
        let tolerance = 1e-14 * first[1].abs().max(first[3].abs());
        // The shifted probes catch data that vary only between the cell centres.
        let probes = thinned(self.grid);
        let shifted =
            (0..probes.cells()).map(|cell| probes.position(cell)).map(|[x, y]| [x + 0.37 * self.grid.x.spacing(), y]);
        let mut points = (0..self.grid.cells()).map(|cell| self.grid.position(cell)).chain(shifted);
        let uniform = points.all(|point| speeds(point).iter().zip(first).all(|(a, b)| (a - b).abs() <= tolerance));
        uniform.then_some([first[0], first[2]])
    }
}

impl Exact<'_> {
    /// The state at a point and a time; y is ignored in one dimension.
    pub fn at(&self, [x, y]: [f64; 2], time: f64) -> State {
        let (Setup { initial, grid, .. }, mut stack) = (self.setup, Vec::new());
        match &self.kind {
            Kind::Riemann(solution, at) if time > 0.0 => solution.at((x - at) / time),
            Kind::Riemann(..) => initial.at([x, y], &mut stack),
            Kind::Drift(speeds) => {
                let [lower, upper] = speeds.map(|speed| {
                    let origin = |axis: Axis, at: f64| match at - speed * time {
                        inside if (axis.start..=axis.end).contains(&inside) => inside,
                        outside => axis.start + (outside - axis.start).rem_euclid(axis.length()),
                    };
                    initial.at([origin(grid.x, x), grid.y.map_or(0.0, |axis| origin(axis, y))], &mut stack)
                });
                [lower[0], lower[1], upper[2], upper[3]]
            }
        }
    }

    /// A field at these points; `None` for one that is not a function of the state.
    ///
    /// # Errors
    /// If there is no such field.
    pub fn field(&self, id: &str, points: impl Iterator<Item = [f64; 2]>, time: f64) -> Result<Option<Vec<f64>>> {
        let field = self.setup.field(id)?;
        Ok(points.map(|point| field.of(&self.setup.film, self.at(point, time))).collect())
    }
}

impl Simulation {
    /// The exact values of a field in every cell at the current time, where they are known.
    ///
    /// # Errors
    /// If there is no such field.
    pub fn exact(&self, id: &str) -> Result<Option<Vec<f64>>> {
        let (setup, grid) = (self.setup(), self.setup().grid);
        setup.field(id)?;
        let centres = (0..grid.cells()).map(|cell| grid.position(cell));
        setup.exact().map_or(Ok(None), |exact| exact.field(id, centres, self.time()))
    }
}
