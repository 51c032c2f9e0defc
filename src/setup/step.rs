//! How a setup chooses its time step.

use std::f64::consts::TAU;

use super::Setup;
use crate::laws::interface::Role;
use crate::physics::MOST_UNKNOWNS;
use crate::scheme::{Order, Scheme};
use crate::solver::Integrator;
use crate::solver::clock::{Forcing, POSITIVE_COURANT, StepRule, Stepping};
use crate::solver::patch::{EULER, FED_EULER, FED_STRANG, FED_SYMMETRIC, STRANG, SYMMETRIC, Stage};

/// The limit of linear stability for the fifth-order upwind scheme with SSP-RK3. The paper's own step
/// reaches 1.39 on its coarsest grid, and larger α or fewer cells would go beyond.
const STABLE_COURANT: f64 = 1.43;

/// A step that balanced a higher order in space would take for ever.
const HIGHEST_BALANCED_ORDER: usize = 7;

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
    /// Whether it has stiff terms, and so takes linearly implicit steps.
    pub(crate) fn is_stiff(&self) -> bool {
        self.law.stiffness().is_some()
    }

    pub(super) fn default_cfl(&self) -> f64 {
        match self.method.scheme {
            scheme if scheme.takes_whole_steps() => 0.9,
            _ if self.integrator == Integrator::Rk104 && self.method.interpolates() && !self.is_stiff() => 2.0,
            _ => 0.4,
        }
    }

    /// The CFL number that its steps take.
    pub(super) fn courant(&self) -> f64 {
        self.law.stiffness().map_or(self.cfl, |terms| self.cfl.min(terms.most_courant()))
    }

    /// The CFL number over its default.
    pub(crate) fn relative_cfl(&self) -> f64 {
        self.courant() / self.default_cfl()
    }

    /// The Courant number beyond which its method is unstable even for advection.
    pub(crate) fn stable_courant(&self) -> f64 {
        // By von Neumann's analysis with linear weights, for the orders 3, 5, 7 and 15.
        let limits = match self.integrator {
            Integrator::Rk3 => [1.71, 1.37, 1.19, 0.95],
            Integrator::Rk4 => [2.21, 2.08, 1.93, 1.63],
            Integrator::Rk104 => [3.57, 3.09, 2.85, 2.42],
        };
        match self.method.accuracy() {
            3 => limits[0],
            5 => limits[1],
            7 => limits[2],
            15 => limits[3],
            _ => 1.0,
        }
    }

    /// The Courant number of the first step.
    pub(crate) fn first_courant(&self) -> f64 {
        let crossing_rate = self.sizes().speed * self.per_length();
        match self.step_rule() {
            StepRule::Courant(courant) => courant,
            StepRule::Fixed(step) => step * crossing_rate,
            StepRule::AtMost { step, courant } => courant.min(step * crossing_rate),
        }
    }

    /// The stages of its patch.
    pub(crate) fn stages(&self) -> &'static [Stage] {
        match self.method.scheme {
            _ if self.is_stiff() => EULER,
            _ if self.method.interpolates() => self.integrator.stages(),
            // Within the step, a source that damps would feed the ripple between odd and even cells.
            Scheme::LaxFriedrichs if self.source.is_some() => FED_EULER,
            scheme if scheme.sweeps() => {
                let [plain, fed] = match self.grid.y {
                    None => [EULER, FED_EULER],
                    Some(_) if self.method.symmetric => [SYMMETRIC, FED_SYMMETRIC],
                    Some(_) => [STRANG, FED_STRANG],
                };
                if self.source.is_some() { fed } else { plain }
            }
            _ => EULER,
        }
    }

    /// The Courant number of a unit step at unit speed. For a method that sweeps, it is that of a single sweep.
    pub(crate) fn per_length(&self) -> f64 {
        let [x, y] = self.grid.per_length();
        match self.stages().iter().find(|stage| stage.moves()) {
            Some(sweep) if self.method.scheme.sweeps() => x.max(y) * sweep.fraction,
            _ => x + y,
        }
    }

    pub(crate) fn stepping(&self) -> Stepping {
        let unknowns = self.conserved();
        let also_positive = self.variables().iter().find_map(|variable| match variable.role {
            Role::Positive(_) if unknowns.iter().all(|unknown| unknown.id != variable.id) => Some(variable.id),
            Role::NonNegative(_) => Some(variable.id),
            _ => None,
        });
        let also_positive = self.equations.as_ref().map_or(also_positive, |equations| equations.typed.also_positive());
        let name = |k: usize| if k < MOST_UNKNOWNS { unknowns.get(k).map(|unknown| unknown.id) } else { also_positive };
        let stretch = if self.method.interpolates() && !self.is_stiff() { self.integrator.stretch() } else { 1.0 };
        let positive_courant = stretch * POSITIVE_COURANT;
        Stepping {
            positive_courant,
            rule: self.step_rule(),
            safeguards: self.method.safeguards,
            per_length: self.per_length(),
            safe_courant: if self.method.scheme.takes_whole_steps() { 1.0 } else { positive_courant },
            stable_courant: if self.is_stiff() { f64::INFINITY } else { self.stable_courant() },
            adaptive: self.is_stiff(),
            forcing: self.is_forced().then(|| Forcing {
                has_source: self.source.is_some(),
                least_speed: self.sizes().least_speed,
                end_time: self.end_time,
            }),
            names: std::array::from_fn(|k| name(k).unwrap_or("the state")),
            vanished: self.law.stiffness().map_or("", |terms| terms.on_vanishing()),
            on_lost_value: self.law.on_lost_value(),
            unguarded: self.definition.words.unguarded,
        }
    }

    pub(crate) fn step_rule(&self) -> StepRule {
        match self.time_step {
            TimeStep::Fixed(step) => StepRule::Fixed(step),
            TimeStep::Balanced if self.method.interpolates() && !self.is_stiff() => StepRule::AtMost {
                step: self.balanced_step(),
                courant: if self.has_published_orders() { STABLE_COURANT } else { self.cfl },
            },
            _ => StepRule::Courant(self.courant()),
        }
    }

    fn has_published_orders(&self) -> bool {
        (self.method.order, self.integrator) == (Order::Fifth, Integrator::Rk3)
    }

    /// Other data than the paper's are measured in the units that give them its length and speed.
    fn balanced_step(&self) -> f64 {
        let (x, power) = (
            self.grid.x,
            self.method.order.number().min(HIGHEST_BALANCED_ORDER) as f64 / self.integrator.order() as f64,
        );
        if self.as_published {
            return x.spacing().powf(power);
        }
        let unit_of_time = x.length() / TAU * PUBLISHED_SPEED / self.sizes().speed;
        (TAU / x.cells as f64).powf(power) * unit_of_time
    }

    /// Whether `cfl` shortens the balanced step at the start.
    pub(super) fn cfl_caps_balanced_step(&self) -> bool {
        let crossing_rate = || self.sizes().speed * self.per_length();
        !self.has_published_orders() && self.balanced_step() * crossing_rate() > self.cfl
    }
}
