//! Two states whose jump viscosity smooths, until the tails of the profile reach a boundary.

use super::NoExact;
use crate::number::crossing;
use crate::physics::State;
use crate::setup::Setup;
use crate::solver::Boundary;

/// A boundary is felt once the state there has changed by this share of the jump.
const FELT: f64 = 1e-8;

/// A tail can reach a boundary and be swept away again, so the boundaries are watched at many times: this many
/// in each halving of the time, over so many halvings.
const PER_HALVING: i32 = 4;
const HALVINGS: i32 = 24;

pub(super) struct SmoothedJump<'a> {
    setup: &'a Setup,
    sides: [State; 2],
    position: f64,
}

impl<'a> SmoothedJump<'a> {
    /// `None` if the law or the data are of another kind.
    pub fn of(setup: &'a Setup) -> Option<Self> {
        let (sides, position, x) = (setup.riemann_data()?, setup.jump_position()?, setup.grid.x);
        setup.law.solutions()?.smoothed_jump(sides, 0.0, setup.end_time)?;
        let is_held_across = setup.grid.y.is_some() && setup.boundaries.along(1).has(Boundary::Inflow);
        let is_inside = x.start < position && position < x.end && !setup.misses_its_jump();
        (is_inside && !is_held_across && !setup.boundaries.along(0).periodic()).then_some(Self {
            setup,
            sides,
            position,
        })
    }

    pub fn until(self, time: f64) -> Result<Self, NoExact> {
        let (x, jump) = (self.setup.grid.x, (self.sides[0][0] - self.sides[1][0]).abs());
        let excess = |time: f64| {
            let change = |x: f64, side: State| (self.at(x, time)[0] - side[0]).abs();
            change(x.start, self.sides[0]).max(change(x.end, self.sides[1])) - FELT * jump
        };
        let earlier = |steps: i32| time * 0.5_f64.powf(f64::from(steps) / f64::from(PER_HALVING));
        match (0..=PER_HALVING * HALVINGS).rev().find(|&steps| excess(earlier(steps)) > 0.0) {
            Some(steps) => Err(NoExact::Reflects(crossing(&excess, [earlier(steps + 1), earlier(steps)])[0])),
            None => Ok(self),
        }
    }

    pub fn at(&self, x: f64, time: f64) -> State {
        let law = self.setup.law.solutions().filter(|_| time > 0.0);
        law.and_then(|law| law.smoothed_jump(self.sides, x - self.position, time))
            .unwrap_or_else(|| self.setup.initial.at([x, 0.0], &mut Vec::new()))
    }
}
