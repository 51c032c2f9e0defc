//! One-sided WENO derivatives for Hamilton–Jacobi equations, after Jiang and Peng.
//!
//! A difference quotient is the average of the derivative between two points. Reconstructing
//! from those averages gives the derivative at each point, from either side.

use super::storage::{Plane, Span, stencil};
use super::weno::{Samples, faces};
use crate::lanes::{Lane, each};
use crate::scheme::weno::Weighting;

/// What turns the differences of a potential into its derivative.
#[derive(Clone, Copy)]
pub(crate) struct Gauge {
    pub per_length: f64,
    /// The mean gradient, which the stored values leave out.
    pub slope: f64,
}

/// For each gap between a point of `span` and the next, writes the forward derivative at its
/// start and the backward derivative at its end.
#[inline(always)]
pub(crate) fn one_sided<L: Lane, const R: usize, const STRIDE: usize>(
    lane: L,
    weights: Weighting,
    Gauge { per_length, slope }: Gauge,
    values: &Plane,
    span: Span,
    [backward, forward]: &mut [Plane; 2],
) {
    for (_, at) in span.registers(lane) {
        let c = stencil::<L, STRIDE>(lane, values, at - (R - 1) * STRIDE, 2 * R);
        let quotients = each!(k in [0, 1, 2, 3, 4, 5, 6] => (c[k + 1] - c[k]) * per_length);
        let [start, end] =
            if R == 1 { [quotients[0]; 2] } else { faces::<L, R>(&quotients, Samples::Averages, weights) };
        (start + slope).store(forward, at);
        (end + slope).store(backward, at + STRIDE);
    }
}
