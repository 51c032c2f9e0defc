//! The exact solution of a setup, where one is known.

use super::carried::Carried;
use crate::choice::Choice;
use crate::error::Result;
use crate::law::{Fan, Obstacle};
use crate::number::brief;
use crate::physics::State;
use crate::setup::Setup;
use crate::simulation::Simulation;
use crate::solver::Boundary;

/// Why a setup has no known exact solution.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum NoExact {
    /// The Riemann data have no classical solution.
    #[error("No exact solution ({}). {}", .0.label(), .0.description())]
    Obstacle(Obstacle),
    /// The data are of no kind that can be solved.
    #[error(
        "No exact solution is known. That takes two states that meet between outflow or inflow boundaries, or smooth data that travel as a simple wave."
    )]
    Unknown,
    /// The run has been painted on.
    #[error("No exact solution is known for a run that has been painted on.")]
    Painted,
    /// A smooth wave breaks at this time, which is before the one asked for.
    #[error("No exact solution is known after t = {}, when the wave breaks.", brief(*.0))]
    Breaks(f64),
}

/// The exact solution of a setup.
pub struct Exact<'a> {
    pub(super) setup: &'a Setup,
    kind: Kind,
}

enum Kind {
    /// With the position of its jump.
    Riemann(Box<dyn Fan>, f64),
    Carried(Carried),
}

impl Setup {
    /// The exact solution, if it is known up to the end time.
    ///
    /// # Errors
    /// Why none is known.
    pub fn exact(&self) -> std::result::Result<Exact<'_>, NoExact> {
        self.exact_until(self.end_time)
    }

    /// The exact solution, if it is known up to this time.
    ///
    /// # Errors
    /// Why none is known.
    pub fn exact_until(&self, time: f64) -> std::result::Result<Exact<'_>, NoExact> {
        if self.strokes.dabs().first().is_some_and(|dab| dab.time <= self.end_time) {
            return Err(NoExact::Painted);
        } else if let Some(obstacle) = self.law.unsolvable() {
            return Err(NoExact::Obstacle(obstacle));
        }
        let kind = match self.riemann_data().zip(self.jump_position()) {
            Some((sides @ [left, right], at)) if self.lets_waves_out(sides) && self.sees_states(at) == [true; 2] => {
                Kind::Riemann(self.law.riemann(left, right).map_err(NoExact::Obstacle)?, at)
            }
            _ => match Carried::of(self).ok_or(NoExact::Unknown)? {
                carried if time >= carried.breaks => return Err(NoExact::Breaks(carried.breaks)),
                carried => Kind::Carried(carried),
            },
        };
        Ok(Exact { setup: self, kind })
    }

    /// Waves leave through a held state as if it were not there, unless they run along it. A wall
    /// along them is not felt if nothing flows into it.
    fn lets_waves_out(&self, sides: [State; 2]) -> bool {
        let [along_x, along_y] = [0, 1].map(|axis| self.boundaries.along(axis));
        let hits_wall = |side: &State| {
            self.variables().iter().zip(side).any(|(variable, &value)| variable.is_odd(1) && value != 0.0)
        };
        let hindered = along_y.has(Boundary::Inflow) || (along_y.has(Boundary::Wall) && sides.iter().any(hits_wall));
        !along_x.periodic() && !along_x.has(Boundary::Wall) && (self.grid.y.is_none() || !hindered)
    }
}

impl Exact<'_> {
    /// The [variables](Setup::variables) at a point and a time; y is ignored in one dimension.
    pub fn at(&self, point: [f64; 2], time: f64) -> State {
        match &self.kind {
            Kind::Riemann(solution, at) if time > 0.0 => solution.at((point[0] - at) / time),
            Kind::Riemann(..) => self.setup.initial.at(point, &mut Vec::new()),
            Kind::Carried(carried) => carried.at(self.setup, point, time),
        }
    }

    /// A field at these points; `None` for one that is not a function of the state.
    ///
    /// # Errors
    /// If there is no such field.
    pub fn field(&self, id: &str, points: impl Iterator<Item = [f64; 2]>, time: f64) -> Result<Option<Vec<f64>>> {
        let field = self.setup.field(id)?;
        Ok(points.map(|point| field.value(&*self.setup.law, self.at(point, time))).collect())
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
        setup.exact_until(self.time()).map_or(Ok(None), |exact| exact.field(id, centres, self.time()))
    }
}
