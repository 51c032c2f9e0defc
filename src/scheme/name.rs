//! What the books call each method.

use super::method::{Basis, Kind, Method};
use super::options::{Flux, Limiter, Weights};
use crate::choice::Choice;

impl Method {
    /// Its name on a law with this many unknowns. Schemes that have the same name give the same results.
    pub fn name(&self, unknowns: usize) -> &'static str {
        // With one unknown there is nothing to decompose.
        let scalar = unknowns == 1;
        match self.kind() {
            Kind::Aweno(_) if scalar && self.weights == Weights::Linear => "Linear upwind",
            Kind::Aweno(_) if scalar => "WENO",
            Kind::Aweno(basis) if self.weights == Weights::Linear => match basis {
                Basis::Conserved => "CP, linear weights",
                Basis::Invariants => "RI, linear weights",
                Basis::Characteristic => "LCD, linear weights",
                Basis::CompleteInvariants => "CRI, linear weights",
            },
            Kind::Linear => "Upwind of order 15",
            Kind::RiemannFlux => match self.flux {
                Flux::Llf => "First-order Rusanov",
                Flux::Hll => "First-order HLL",
                Flux::Hllc => "First-order HLLC",
                Flux::Roe if !self.entropy_fix => "Roe without entropy fix",
                Flux::Roe if scalar => "First-order upwind",
                Flux::Roe => "First-order Roe",
            },
            Kind::Muscl if self.typed_limiter => "MUSCL, typed limiter",
            Kind::Muscl if self.limiter == Limiter::None => "Lax–Wendroff",
            Kind::Aweno(_) | Kind::Muscl | Kind::MacCormack | Kind::FirstOrder(_) | Kind::Nonconservative => {
                self.scheme.label()
            }
        }
    }
}
