//! Why the films can lack an exact solution.

use crate::choice::{Choice, choice};
use crate::laws::interface::Obstruction;

choice! {
    /// Why Riemann data have no solution made of shocks, rarefactions and contacts.
    Obstacle {
        Resonance = "resonance", "resonance",
            "Two wave speeds meet, and the waves cannot be kept apart. The schemes run, but may \
             converge slowly and need not agree with each other.";
        DeltaShock = "delta-shock", "delta shock",
            "A film runs into itself and its mass piles up at one point. The computed peak grows \
             without limit as the grid is refined.";
        Rupture = "rupture", "rupture",
            "A film is pulled apart and thins towards zero. The computed thickness stays \
             positive, but falls as the grid is refined.";
        Viscous = "viscous", "μ > 0",
            "With a viscosity ratio μ > 0 each layer drives the other, and no exact solution is \
             known.";
        Smoothed = "smoothed", "capillarity or diffusion",
            "These terms smooth every jump. As they vanish, the solution tends to the exact one \
             without them.";
    }
}

impl From<Obstacle> for Obstruction {
    fn from(obstacle: Obstacle) -> Self {
        Self { id: obstacle.id(), label: obstacle.label(), description: obstacle.description() }
    }
}

impl Obstacle {
    /// The one that this is, if it is one of the films'.
    pub(crate) fn of(obstruction: Obstruction) -> Option<Self> {
        Self::ALL.iter().copied().find(|obstacle| obstacle.id() == obstruction.id)
    }
}
