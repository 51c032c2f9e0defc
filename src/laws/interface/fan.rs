//! Exact solutions of Riemann problems, as any law gives them.

use crate::physics::State;

/// Why a law gives no exact solution, in its own words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Obstruction {
    pub id: &'static str,
    /// A word or two.
    pub label: &'static str,
    /// What to expect of a run, in whole sentences.
    pub description: &'static str,
}

impl Obstruction {
    pub const NO_SOLVER: Self =
        Self { id: "no-solver", label: "no exact solver", description: "This law has no exact Riemann solver." };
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

/// A Hugoniot locus, an integral curve or a curve of contacts, on one side of the state that it passes through.
pub(crate) struct HalfCurve {
    pub kind: WaveKind,
    /// From that state on: the unknowns, and the speed of the jump to them or of the family there.
    pub points: Vec<(State, f64)>,
}

/// A plane of states.
#[derive(Clone, Copy)]
pub(crate) struct PhasePlane {
    pub title: &'static str,
    /// The ids of the fields along its two axes. The second may be a function of the first.
    pub axes: [&'static str; 2],
}
