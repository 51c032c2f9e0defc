//! The exact solution of a setup, where one is known.

use super::carried::Carried;
use super::jumps::Jumps;
use super::lax_oleinik::LaxOleinik;
use super::viscous::SmoothedJump;
use crate::choice::Choice;
use crate::error::Result;
use crate::laws::interface::{Field, Leaving, Obstruction, Solution};
use crate::model::riemann::Obstacle;
use crate::number::brief;
use crate::physics::State;
use crate::setup::Setup;
use crate::setup::given::GivenSolution;
use crate::simulation::Simulation;

/// Why a setup has no known exact solution.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum NoExact {
    /// The films' Riemann data have no classical solution.
    #[error("No exact solution ({}). {}", .0.label(), .0.description())]
    Obstacle(Obstacle),
    /// Another law gives none, for a reason with this name and this explanation.
    #[error("No exact solution ({0}). {1}")]
    Obstructed(&'static str, &'static str),
    /// The data are of no kind that can be solved.
    #[error(
        "No exact solution is known. That takes constant states that meet, a convex or concave scalar flux on a line, or smooth data that travel as a simple wave. If you know one, give it as the key exact."
    )]
    Unknown,
    /// The run has been painted on.
    #[error("No exact solution is known for a run that has been painted on.")]
    Painted,
    /// There is a source or a driven side.
    #[error("No exact solution is known with a source or a driven side. If you know one, give it as the key exact.")]
    Forced,
    /// A smooth wave breaks at this time, which is before the one asked for.
    #[error("No exact solution is known after t = {}, when the wave breaks.", brief(*.0))]
    Breaks(f64),
    /// The waves of two jumps meet at this time.
    #[error("No exact solution is known after t = {}, when the waves of two jumps meet.", brief(*.0))]
    WavesMeet(f64),
    /// A wave reaches a wall, or another boundary that may reflect it, at this time.
    #[error("No exact solution is known after t = {}, when a wave reaches a boundary that reflects it.", brief(*.0))]
    Reflects(f64),
    /// At this time a wave leaves through an outflow boundary, and disturbs those that enter there.
    #[error(
        "No exact solution is known after t = {}, when a wave leaves through an outflow boundary, which reflects a little of it on every grid. An inflow boundary lets it out cleanly.",
        brief(*.0)
    )]
    Leaves(f64),
    /// The flow enters through an outflow boundary, beside which the data vary.
    #[error(
        "No exact solution is known, because the flow enters through an outflow boundary beside which the data vary. An inflow boundary says what enters."
    )]
    UnknownInflow,
    /// The solution is one that the run only settles into, by this time.
    #[error("No exact solution is known before t = {}, while the flow still settles.", brief(*.0))]
    Unsettled(f64),
    /// The data vary too finely to be followed.
    #[error("No exact solution is known, because the initial data vary too finely, or are not finite everywhere.")]
    Unresolved,
}

impl NoExact {
    /// The time up to which a solution is known all the same.
    fn after(self) -> Option<f64> {
        match self {
            Self::Breaks(time) | Self::WavesMeet(time) | Self::Reflects(time) | Self::Leaves(time) => Some(time),
            _ => None,
        }
    }

    /// Of several events that end a solution, the first, if it comes before `time`.
    pub(super) fn first_before(events: impl IntoIterator<Item = Self>, time: f64) -> std::result::Result<(), Self> {
        let when = |event: &Self| event.after().unwrap_or(f64::NEG_INFINITY);
        let first = events.into_iter().min_by(|a, b| when(a).total_cmp(&when(b)));
        // A wave may arrive just at the end time.
        first.filter(|event| when(event) * (1.0 + 1e-12) < time).map_or(Ok(()), Err)
    }

    /// Of the reasons why two ways to solve a problem fail, the one that says more.
    fn or(self, other: Self) -> Self {
        if self == Self::Unknown || other.after() > self.after() { other } else { self }
    }
}

impl From<Obstruction> for NoExact {
    fn from(reason: Obstruction) -> Self {
        Obstacle::of(reason).map_or(Self::Obstructed(reason.label, reason.description), Self::Obstacle)
    }
}

/// The exact solution of a setup.
pub struct Exact<'a> {
    pub(super) setup: &'a Setup,
    kind: Kind<'a>,
}

enum Kind<'a> {
    Given(&'a GivenSolution),
    Preset(Solution),
    Jumps(Jumps<'a>),
    LaxOleinik(LaxOleinik<'a>),
    Carried(Carried<'a>),
    Smoothed(SmoothedJump<'a>),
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
        if self.strokes.dabs().first().is_some_and(|dab| dab.time <= self.end_time.max(time)) {
            return Err(NoExact::Painted);
        }
        match self.preset_solution().filter(|_| self.given_solution.is_none()) {
            Some(Solution { from, .. }) if time < from => return Err(NoExact::Unsettled(from)),
            Some(solution) => return Ok(Exact { setup: self, kind: Kind::Preset(solution) }),
            None => {}
        }
        let kind = match (&self.given_solution, self.law.unsolvable()) {
            (Some(given), _) => Kind::Given(given),
            (None, _) if self.is_forced() => return Err(NoExact::Forced),
            (None, Some(obstacle)) => Kind::Smoothed(SmoothedJump::of(self).ok_or(obstacle)?.until(time)?),
            (None, None) => self.solve_until(time)?,
        };
        Ok(Exact { setup: self, kind })
    }

    /// This setup without the key `exact`, if that does not give a field. The field's errors are then
    /// measured as they would be without the key.
    ///
    /// # Errors
    /// If there is no such field.
    pub fn for_errors_in(&self, field: &str) -> Result<Self> {
        let field = self.field(field)?;
        match self.exact() {
            Ok(exact) if !exact.gives(&field) => self.with("exact", serde_json::Value::Null),
            _ => Ok(self.clone()),
        }
    }

    fn solve_until(&self, time: f64) -> std::result::Result<Kind<'_>, NoExact> {
        let reason = match Jumps::until(self, time) {
            Ok(jumps) => return Ok(Kind::Jumps(jumps)),
            Err(reason) if self.misses_its_jump() => return Err(reason),
            Err(reason) => reason,
        };
        let reason = match LaxOleinik::of(self) {
            Ok(solution) => return Ok(Kind::LaxOleinik(solution)),
            Err(other) => reason.or(other),
        };
        Carried::until(self, time).map(Kind::Carried).map_err(|other| reason.or(other))
    }

    /// Whether the outflow at an end of an axis reflects some of a wave, which leaves this state behind it.
    pub(super) fn outflow_reflects(&self, [axis, end]: [usize; 2], wave: Leaving, behind: State) -> bool {
        let own = self.law.solutions().filter(|_| axis == 1).and_then(|law| law.speeds_along_y(behind));
        let (speeds, inwards) = (own.unwrap_or_else(|| self.law.speeds(behind)), [1.0, -1.0][end]);
        let mut entering =
            (0..self.law.families()).filter(|&family| family != wave.family && inwards * speeds[family] > 0.0);
        self.law.solutions().is_none_or(|law| entering.any(|family| law.outflow_reflects(wave, family, self.scheme())))
    }

    /// Whether the cells hold only one of `left` and `right`, which is not what was meant.
    pub(super) fn misses_its_jump(&self) -> bool {
        self.jump_position().is_some_and(|at| self.sees_states(at) != [true; 2])
    }
}

impl Exact<'_> {
    /// The [variables](Setup::variables) at a point and a time; y is ignored in one dimension. A
    /// variable that the key `exact` leaves out is NaN.
    pub fn at(&self, point: [f64; 2], time: f64) -> State {
        match &self.kind {
            Kind::Given(given) => given.at(point, time),
            Kind::Preset(solution) => (solution.at)(point, time),
            Kind::Jumps(jumps) if time > 0.0 => jumps.at(point, time),
            Kind::LaxOleinik(solution) if time > 0.0 => solution.at(point[0], time),
            Kind::Jumps(_) | Kind::LaxOleinik(_) => self.setup.initial.at(point, &mut Vec::new()),
            Kind::Carried(carried) => carried.at(point, time),
            Kind::Smoothed(jump) => jump.at(point[0], time),
        }
    }

    /// Whether it gives every variable. The key `exact` may give only some.
    pub fn is_complete(&self) -> bool {
        !matches!(self.kind, Kind::Given(given) if !given.is_complete())
    }

    /// Whether it gives this field. Fields other than the variables need all of those.
    pub fn gives(&self, field: &Field) -> bool {
        let place = self.setup.variables().iter().position(|variable| variable.id == field.id);
        match self.kind {
            Kind::Given(given) => place.map_or(given.is_complete(), |variable| given.gives(variable)),
            _ => true,
        }
    }

    /// A field at these points; `None` for one that it does not [give](Self::gives), or that is not a
    /// function of the state.
    ///
    /// # Errors
    /// If there is no such field.
    pub fn field(&self, id: &str, points: impl Iterator<Item = [f64; 2]>, time: f64) -> Result<Option<Vec<f64>>> {
        let field = self.setup.field(id)?;
        if !self.gives(&field) {
            return Ok(None);
        }
        Ok(points.map(|point| field.value_at(self.setup, self.at(point, time), point, &mut Vec::new())).collect())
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
