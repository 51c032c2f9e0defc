//! From the cell values of one variable to interpolated values on the two sides of each interface.

use super::run::Run;
use super::storage::{LONGEST_STENCIL, Plane, ROW, Row, Span, stencil, with_stride};
use super::weno::{PARTIAL_ENTRIES, Partial, Samples, faces, fifth_order_faces, partial, with_reach};
use crate::lanes::{Lane, MAX_LANES, each, vectorize};
use crate::scheme::Order;
use crate::scheme::weno::Weighting;

/// One variable on the stencil of each interface, in that interface's frame.
pub(super) type Projected = [Row; LONGEST_STENCIL];

/// Results halfway through WENO, for the cells on each side of the interfaces.
pub(super) type Partials = [Partial<Row>; 2];

/// The interpolation of one variable.
pub(super) struct Interpolator<'a> {
    pub order: Order,
    pub weights: Weighting,
    pub partials: &'a mut Partials,
}

impl Interpolator<'_> {
    /// To both faces of each cell of the run.
    pub fn both_faces(self, run: Run, plane: &Plane, near: &mut Row, far: &mut Row) {
        with_stride!(run.along, STRIDE => with_reach!(self.order, R => vectorize!(lane => {
            both_faces::<_, R, STRIDE>(lane, self.weights, plane, run.span, [near, far], self.partials);
        })));
    }

    /// To both sides of each interface, in that interface's frame.
    pub fn both_sides(self, run: Run, projected: &Projected, near: &mut Row, far: &mut Row) {
        with_reach!(self.order, R => vectorize!(lane => {
            both_sides::<_, R>(lane, self.weights, projected, run, [near, far], self.partials);
        }));
    }
}

/// Whether to stop halfway through WENO, so that each half fits in 16 registers. Only the widest
/// instruction set has more.
#[inline(always)]
const fn in_two_loops<L: Lane, const R: usize>() -> bool {
    R == 3 && L::WIDTH < MAX_LANES
}

#[inline(always)]
fn keep<L: Lane>(u: &[L], weights: Weighting, rows: &mut Partial<Row>, i: usize) {
    let (partial, window) = (partial(u, Samples::Points, weights), &mut rows.as_flattened_mut()[i..]);
    each!(n in [0, 1, 2, 3, 4, 5, 6] => partial[n].store(window, n * ROW));
}

#[inline(always)]
fn resume<L: Lane>(lane: L, weights: Weighting, rows: &Partial<Row>, i: usize) -> [L; 2] {
    let [partial @ .., _] = stencil::<L, ROW>(lane, rows.as_flattened(), i, PARTIAL_ENTRIES);
    fifth_order_faces(partial, Samples::Points, weights)
}

#[inline(always)]
fn both_faces<L: Lane, const R: usize, const STRIDE: usize>(
    lane: L,
    weights: Weighting,
    plane: &Plane,
    span: Span,
    [near, far]: [&mut Row; 2],
    partials: &mut Partials,
) {
    if in_two_loops::<L, R>() {
        for (i, at) in span.registers(lane) {
            keep(&stencil::<L, STRIDE>(lane, plane, at - 2 * STRIDE, 5), weights, &mut partials[0], i);
        }
        for (i, _) in span.registers(lane) {
            let [near_value, far_value] = resume(lane, weights, &partials[0], i);
            near_value.store(near, i);
            far_value.store(far, i);
        }
        return;
    }
    for (i, at) in span.registers(lane) {
        let u = stencil::<L, STRIDE>(lane, plane, at - (R - 1) * STRIDE, 2 * R - 1);
        let [near_value, far_value] = faces::<L, R>(&u, Samples::Points, weights);
        near_value.store(near, i);
        far_value.store(far, i);
    }
}

#[inline(always)]
fn both_sides<L: Lane, const R: usize>(
    lane: L,
    weights: Weighting,
    projected: &Projected,
    Run { span, along, .. }: Run,
    [plus, minus]: [&mut Row; 2],
    partials: &mut Partials,
) {
    if in_two_loops::<L, R>() {
        for (i, _) in span.registers(lane) {
            let w = stencil::<L, ROW>(lane, projected.as_flattened(), i, 6);
            each!(side in [0, 1] => keep(&w[side..], weights, &mut partials[side], i));
        }
        for (i, _) in span.registers(lane) {
            resume(lane, weights, &partials[0], i)[1].store(minus, i);
            resume(lane, weights, &partials[1], i)[0].store(plus, i + along.skip());
        }
        return;
    }
    for (i, _) in span.registers(lane) {
        let w = stencil::<L, ROW>(lane, projected.as_flattened(), i, 2 * R);
        faces::<L, R>(&w, Samples::Points, weights)[1].store(minus, i);
        faces::<L, R>(&w[1..], Samples::Points, weights)[0].store(plus, i + along.skip());
    }
}
