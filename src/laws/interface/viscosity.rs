//! The term ν∆U, which any law whose variables are its unknowns can take.

use super::parameter::{Allowed, Parameter};
use super::plan::Sizes;
use super::quantity::Quantity;
use super::stiffness::Stiffness;
use crate::formula::Bounds;
use crate::physics::State;
use crate::scheme::Scheme;
use crate::solver::Grid;
use crate::solver::boundary::Ends;
use crate::solver::implicit::{Rosenbrock, Setting, Stepper, ViscousTerms};

pub(crate) const VISCOSITY: Parameter = Parameter {
    key: "viscosity",
    symbol: "ν",
    label: "viscosity",
    meaning: "It spreads what is conserved as heat spreads, and turns a shock into a smooth profile whose width is in \
              proportion to it.",
    range: [0.0, 0.1],
    logarithmic: false,
    default: 0.0,
    allowed: Allowed::Optional,
};

pub(crate) struct Viscosity {
    pub nu: f64,
    pub unknowns: &'static [Quantity],
    /// The law's wave speeds at a state.
    pub speeds: Box<dyn Fn(State) -> State + Send + Sync>,
}

impl Viscosity {
    /// Why a scheme cannot run with it.
    pub fn obstacle(scheme: Scheme) -> Option<&'static str> {
        match scheme {
            Scheme::Muscl => Some("viscosity needs stages in time, and MUSCL has none"),
            _ => scheme.takes_whole_steps().then_some("viscosity needs stages in time, and this method has none"),
        }
    }
}

impl Stiffness for Viscosity {
    fn stepper(&self, setting: Setting) -> Option<Box<dyn Stepper>> {
        let positive: Vec<_> = self.unknowns.iter().map(|unknown| unknown.positive).collect();
        Some(Box::new(Rosenbrock::new(setting, ViscousTerms::new(setting, self.nu, &positive)?)?))
    }

    fn bytes_per_cell(&self, grid: Grid, _ends: [Ends; 2]) -> usize {
        self.unknowns.len() * ViscousTerms::bytes_per_value(grid)
    }

    /// Beyond this, the implicit integrator rings where a small viscosity leaves the waves to its explicit part.
    fn most_courant(&self) -> f64 {
        0.8
    }

    /// A shock of Burgers' equation is a tanh of x over 4ν/Δf′. A linear flux makes no shocks.
    fn shortest_length(&self, sizes: &Sizes) -> Option<(&'static str, f64)> {
        const SAMPLES: u32 = 16;
        let state = |n: u32| sizes.ranges.map(|[low, high]| low + (high - low) * f64::from(n) / f64::from(SAMPLES));
        let spread = |family: usize| Bounds::of((0..=SAMPLES).map(|n| (self.speeds)(state(n))[family])).width();
        let spread = (0..self.unknowns.len()).map(spread).fold(0.0, f64::max);
        (spread > 0.0).then(|| ("viscous length", 4.0 * self.nu / spread))
    }
}
