//! Exact solutions of Riemann problems, as any law gives them.

use crate::choice::choice;
use crate::physics::State;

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
        NoSolver = "no-solver", "no exact solver", "This law has no exact Riemann solver.";
    }
}

/// The kind of a wave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WaveKind {
    /// A jump that characteristics run into.
    Shock,
    /// A fan in which the state varies smoothly.
    Rarefaction,
    /// A jump that moves with the flow.
    Contact,
}

/// One wave of a solution.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wave {
    /// What it is. A nonlinear wave of zero strength is a rarefaction of zero width.
    pub kind: WaveKind,
    /// The speeds of its left and right edge, which are equal for a jump.
    pub speeds: [f64; 2],
}

impl Wave {
    pub(crate) fn jump(kind: WaveKind, speed: f64) -> Self {
        Self { kind, speeds: [speed; 2] }
    }

    pub(crate) fn fan(head: f64, tail: f64) -> Self {
        Self { kind: WaveKind::Rarefaction, speeds: [head, tail] }
    }
}

/// A wave, and its place in a solution.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub wave: Wave,
    /// From 0.
    pub family: usize,
    /// The word that tells it from the others, such as "left"; or nothing.
    pub adjective: &'static str,
    /// Whether it changes the state by more than rounding.
    pub present: bool,
}

/// A wave that leaves the domain.
#[derive(Clone, Copy)]
pub(crate) struct Leaving {
    pub family: usize,
    pub kind: WaveKind,
}

/// The self-similar solution of a Riemann problem.
pub(crate) trait Fan: Send + Sync {
    /// The state at x/t = `xi`.
    fn at(&self, xi: f64) -> State;

    fn parts(&self) -> Vec<Part>;

    /// The state a share of the way along a jump's wave curve, if that curve is not straight.
    fn along(&self, _part: Part, _sides: [State; 2], _share: f64) -> Option<State> {
        None
    }

    /// A sentence on what the waves alone do not tell.
    fn remark(&self) -> Option<&'static str> {
        None
    }
}

/// A plane of states.
#[derive(Clone, Copy)]
pub(crate) struct PhasePlane {
    pub title: &'static str,
    /// The ids of the fields along its two axes. The second may be a function of the first.
    pub axes: [&'static str; 2],
}
