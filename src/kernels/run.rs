//! A run of interfaces: what a kernel is given, and what it finds.

use super::storage::{Along, Plane, Planes, ROW, Rows, Span, load};
use crate::lanes::{Lane, Mask};
use crate::physics::{ConservationLaw, State};
use crate::scheme::positivity::Allowance;

/// A run of interfaces, and what their fluxes are computed from.
#[derive(Clone, Copy)]
pub(crate) struct Run<'a> {
    pub cells: Planes<'a>,
    /// The cells before the interfaces.
    pub span: Span,
    pub along: Along,
    /// How many unknowns are in use.
    pub unknowns: usize,
    /// The length of the Euler step.
    pub dt: f64,
    /// Δt/Δx, summed over the axes that the Euler step moves along.
    pub ratio: f64,
    /// Whether the step is short enough for the limiter's proof.
    pub short_step: bool,
    /// Per cell, a speed below which the Lax–Friedrichs damping may not fall.
    pub least_speed: Option<&'a Plane>,
    /// `None` leaves the fluxes of a law without margins unlimited.
    pub allowance: Option<Allowance>,
}

impl Run<'_> {
    pub(super) fn over(self, span: Span) -> Self {
        Self { span, ..self }
    }

    #[inline(always)]
    pub(super) fn least_speed_at<L: Lane>(&self, lane: L, at: usize) -> Option<L> {
        let plane = self.least_speed?;
        Some(lane.load(plane, at).greater(lane.load(plane, at + self.along.stride())))
    }
}

/// Where and when a run is.
#[derive(Clone, Copy)]
pub(crate) struct Whereabouts<'a> {
    pub time: f64,
    /// The centre of the cell that lies so many cells along x and y from the run's first.
    pub centre: &'a dyn Fn([isize; 2]) -> [f64; 2],
}

/// Values at the far faces of a run of cells, and at the near faces of the cells beyond. Along x
/// those are the same run with one more cell; along y, the next run.
#[derive(Clone, Copy)]
pub(crate) struct Sides<'a> {
    pub far: &'a Rows,
    pub near: &'a Rows,
}

impl Sides<'_> {
    #[inline(always)]
    pub fn at<M: ConservationLaw, L: Lane>(self, lane: L, i: usize, along: Along) -> [State<L>; 2] {
        [load::<M, L, _>(lane, self.far, i), load::<M, L, _>(lane, self.near, i + along.skip())]
    }
}

/// What a scheme and its safeguards found on a run.
pub(crate) struct Outcome {
    /// Whether the fluxes are known to be within the run's allowance.
    pub within_allowance: bool,
    marks: [u8; ROW],
    marked: bool,
}

impl Outcome {
    pub fn new() -> Self {
        Self { within_allowance: false, marks: [0; ROW], marked: false }
    }

    pub fn reset(&mut self) {
        self.within_allowance = false;
        if std::mem::take(&mut self.marked) {
            self.marks.fill(0);
        }
    }

    pub fn marks(&self, count: usize) -> Option<&[u8]> {
        self.marked.then(|| &self.marks[..count])
    }

    /// Sets a [`mark`](crate::scheme::mark) on some lanes of the register that starts at interface `i`.
    #[inline(always)]
    pub fn mark<L: Lane>(&mut self, i: usize, lanes: L::Mask, bit: u8) {
        let bits = lanes.bits();
        self.marked |= bits != 0;
        for (index, mark) in self.marks[i..][..L::WIDTH].iter_mut().enumerate() {
            *mark |= bit * u8::from(bits >> index & 1 == 1);
        }
    }
}
