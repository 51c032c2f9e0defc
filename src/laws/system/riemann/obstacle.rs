//! Why a typed system can lack an exact solution.

use crate::eigen::Defect;
use crate::laws::interface::Obstruction;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Obstacle {
    Complex,
    Coinciding,
    Composite,
    /// A state is not admissible, or the flux has no derivative there.
    Vacuum,
    NotFound,
}

pub(super) type Outcome<T> = Result<T, Obstacle>;

impl From<Defect> for Obstacle {
    fn from(defect: Defect) -> Self {
        match defect {
            Defect::Complex => Self::Complex,
            Defect::Coinciding => Self::Coinciding,
        }
    }
}

impl From<Obstacle> for Obstruction {
    fn from(obstacle: Obstacle) -> Self {
        let (id, label, description) = match obstacle {
            Obstacle::Complex => (
                "complex-speeds",
                "complex speeds",
                "Two wave speeds are complex at or between these states, so the system is not hyperbolic there.",
            ),
            Obstacle::Coinciding => (
                "coinciding-speeds",
                "coinciding speeds",
                "Two wave speeds meet, and the waves cannot be kept apart. The schemes run, but need not agree.",
            ),
            Obstacle::Composite => (
                "composite-wave",
                "composite wave",
                "A wave speed both rises and falls along one wave, which then joins shocks and fans.",
            ),
            Obstacle::Vacuum => (
                "vacuum",
                "vacuum",
                "The waves reach, or all but reach, a state that is empty or at which the equations end.",
            ),
            Obstacle::NotFound => (
                "not-found",
                "not found",
                "No shocks, fans and contacts were found that join these states, and there may be none.",
            ),
        };
        Self { id, label, description }
    }
}
