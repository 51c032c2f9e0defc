//! How a setup chooses its time step.

use std::f64::consts::TAU;

use super::Setup;
use crate::scheme::{Order, Scheme};
use crate::solver::Integrator;
use crate::solver::clock::StepRule;

/// The limit of linear stability for fifth order with SSP-RK3. The paper's own step reaches 1.39
/// on its coarsest grid, and larger α or fewer cells would go beyond.
const STABLE_COURANT: f64 = 1.43;

/// The top wave speed of `smooth-wave`, whose domain has the length 2π.
const PUBLISHED_SPEED: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum TimeStep {
    Courant,
    Fixed(f64),
    /// Δx to the power of the order in space over the order in time.
    Balanced,
}

impl Setup {
    pub(crate) fn step_rule(&self) -> StepRule {
        match self.time_step {
            TimeStep::Fixed(step) => StepRule::Fixed(step),
            TimeStep::Balanced if self.method.scheme != Scheme::Godunov => StepRule::AtMost {
                step: self.balanced_step(),
                courant: if self.has_published_orders() { STABLE_COURANT } else { self.cfl },
            },
            _ => StepRule::Courant(self.cfl),
        }
    }

    fn has_published_orders(&self) -> bool {
        (self.method.order, self.integrator) == (Order::Fifth, Integrator::Rk3)
    }

    /// Other data than the paper's are measured in the units that give them its length and speed.
    fn balanced_step(&self) -> f64 {
        let (x, power) = (self.grid.x, self.method.order.number() as f64 / self.integrator.order() as f64);
        if self.as_published {
            return x.spacing().powf(power);
        }
        let unit_of_time = x.length() / TAU * PUBLISHED_SPEED / self.sizes().speed;
        (TAU / x.cells as f64).powf(power) * unit_of_time
    }

    /// Whether `cfl` shortens the balanced step at the start.
    pub(super) fn cfl_caps_balanced_step(&self) -> bool {
        let crossing_rate = || self.sizes().speed * self.grid.per_length().iter().sum::<f64>();
        !self.has_published_orders() && self.balanced_step() * crossing_rate() > self.cfl
    }
}
