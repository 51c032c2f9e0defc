//! The initial data on a line, continued beyond its ends.

use super::NoExact;
use crate::formula::Bounds;
use crate::physics::State;
use crate::setup::Setup;
use crate::setup::survey::Survey;
use crate::solver::Boundary;

/// Where the flow enters through an outflow, the data must be even for this share of the domain.
const EVEN_SHARE: f64 = 0.01;

#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub setup: &'a Setup,
    pub survey: &'a Survey,
    pub boundaries: [Boundary; 2],
    /// The state just beyond each end.
    pub outside: [State; 2],
}

impl<'a> Line<'a> {
    pub fn of(setup: &'a Setup) -> Result<Self, NoExact> {
        let (survey, boundaries) = (setup.survey().ok_or(NoExact::Unresolved)?, setup.boundaries.along(0).0);
        let outside = [0, 1].map(|end| match boundaries[end] {
            Boundary::Inflow => setup.held_states(0, end)[0][0],
            Boundary::Periodic => survey.edge(1 - end),
            Boundary::Outflow | Boundary::Wall => survey.edge(end),
        });
        Ok(Self { setup, survey, boundaries, outside })
    }

    pub fn is_periodic(&self) -> bool {
        self.boundaries[0] == Boundary::Periodic
    }

    /// The range of a variable, with what flows in.
    pub fn range(&self, variable: usize) -> Bounds {
        self.survey.ranges[variable].with(self.outside[0][variable]).with(self.outside[1][variable])
    }

    /// The two sides of each end, from left to right.
    pub fn ends(&self) -> [[State; 2]; 2] {
        [[self.outside[0], self.survey.edge(0)], [self.survey.edge(1), self.outside[1]]]
    }

    /// An outflow lets in whatever lies beside it, which is known only if the data are even there.
    /// `speed` is that at which a variable of a state is carried.
    pub fn knows_what_enters(&self, speed: impl Fn(State, usize) -> f64) -> Result<(), NoExact> {
        let length = self.setup.grid.x.length();
        let slowest = 1e-9 * length / self.setup.end_time;
        let is_unknown = |end: usize, variable: usize| {
            let enters = [1.0, -1.0][end] * speed(self.survey.edge(end), variable) > slowest;
            enters && self.survey.even_reach(end, variable) < EVEN_SHARE * length
        };
        let mut outflows = (0..2).filter(|&end| self.boundaries[end] == Boundary::Outflow);
        match outflows.any(|end| (0..self.setup.variables().len()).any(|variable| is_unknown(end, variable))) {
            true => Err(NoExact::UnknownInflow),
            false => Ok(()),
        }
    }
}
