//! What the setup, the analysis and the files may ask of any law.
//!
//! A [`Definition`] holds a law's names, words and presets. From a setup's parameters it builds a
//! [`Law`]. States here are in the law's *variables*, such as density, velocity and pressure, unless
//! they are said to be its *unknowns*, which the solver stores and conserves.

mod bed;
mod fan;
mod field;
mod law;
mod offers;
mod parameter;
mod plan;
mod preset;
mod quantity;
mod solutions;
mod stiffness;
mod transcript;
mod viscosity;
mod words;

use std::sync::Arc;

pub(crate) use bed::Bed;
pub(crate) use fan::Obstruction;
pub(crate) use fan::{Fan, HalfCurve, Leaving, Part, PhasePlane};
pub use fan::{Wave, WaveKind};
pub(crate) use field::Source;
pub use field::{Brush, Field};
pub(crate) use law::{
    Bank, EntropyData, Fields, Grounded, ILL_POSED, Law, Methods, NO_MIDDLE_WAVE, Refusal, Speeds, States, Warnings,
    beyond_range,
};
pub use offers::Offers;
pub(crate) use parameter::{Allowed, Arguments};
pub use parameter::{FormulaParameter, Parameter, Term};
pub(crate) use plan::{Plan, Sizes};
pub use preset::Preset;
pub(crate) use preset::Solution;
pub use quantity::Quantity;
pub(crate) use quantity::Role;
pub(crate) use solutions::{Carriers, ExactSolutions};
pub(crate) use stiffness::Stiffness;
pub(crate) use transcript::{Original, Transcript};
pub(crate) use viscosity::{VISCOSITY, Viscosity};
pub(crate) use words::Words;
pub use words::{Account, Statement};

use crate::error::Result;
use crate::physics::State;
pub(crate) use crate::solver::operator::Operator;

/// A law before its parameters are known.
pub(crate) struct Definition {
    /// The value of `model`.
    pub id: &'static str,
    pub label: &'static str,
    /// What it is, in a sentence.
    pub description: &'static str,
    /// The variables on a line, and in the plane.
    pub variables: [&'static [Quantity]; 2],
    /// The unknowns on a line, and in the plane.
    pub unknowns: [&'static [Quantity]; 2],
    pub parameters: &'static [Parameter],
    pub formula: Option<FormulaParameter>,
    pub terms: &'static [Term],
    pub presets: &'static [Preset],
    pub words: Words,
    pub offers: Offers,
    pub build: fn(&Arguments) -> Result<Arc<dyn Law>>,
}

impl Definition {
    pub fn variables(&self, planar: bool) -> &'static [Quantity] {
        self.variables[usize::from(planar)]
    }

    pub fn conserved(&self, planar: bool) -> &'static [Quantity] {
        self.unknowns[usize::from(planar)]
    }
}

impl std::fmt::Debug for Definition {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(self.id)
    }
}

/// The [`ExactSolutions`] of a law that may have none.
impl dyn Law + '_ {
    pub fn unsolvable(&self) -> Option<Obstruction> {
        self.solutions().map_or(Some(Obstruction::NO_SOLVER), |solutions| solutions.unsolvable())
    }

    pub fn riemann(&self, left: State, right: State) -> std::result::Result<Box<dyn Fan>, Obstruction> {
        self.solutions().ok_or(Obstruction::NO_SOLVER)?.riemann(left, right)
    }

    pub fn scalar_flux(&self, u: f64) -> Option<f64> {
        self.solutions()?.scalar_flux(u)
    }

    pub fn phase_planes(&self) -> Vec<PhasePlane> {
        self.solutions().map_or(Vec::new(), |solutions| solutions.phase_planes())
    }

    pub fn carriers(&self, family: usize, first: State, state: State) -> Option<Carriers> {
        self.solutions()?.carriers(family, first, state)
    }
}
