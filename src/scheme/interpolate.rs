//! From cell values to interpolated values on the two sides of each interface.

use super::storage::{Plane, ROW, Row, Span, load, stencil, store};
use super::weno::{Digest, Samples, Weighting, digest, faces, fifth_order_faces};
use crate::lanes::{Lane, MAX_LANES, each};
use crate::model::{ConservationLaw, State, Variables};

/// One variable on the stencil of each interface, in that interface's frame.
pub(super) type Projected = [Row; 8];

/// Results halfway through WENO, for the cells on each side of the interfaces.
pub(super) type Digests = [Digest<Row>; 2];

/// Whether to stop halfway through WENO, so that each half fits in 16 registers. Only the widest
/// instruction set has more.
#[inline(always)]
const fn in_two_loops<L: Lane, const R: usize>() -> bool {
    R == 3 && L::WIDTH < MAX_LANES
}

#[inline(always)]
fn keep<L: Lane>(u: &[L], weights: Weighting, rows: &mut Digest<Row>, i: usize) {
    let (digest, window) = (digest(u, Samples::Points, weights), &mut rows.as_flattened_mut()[i..]);
    each!(n in [0, 1, 2, 3, 4, 5, 6] => digest[n].store(window, n * ROW));
}

#[inline(always)]
fn resume<L: Lane>(lane: L, weights: Weighting, rows: &Digest<Row>, i: usize) -> [L; 2] {
    let [digest @ .., _] = stencil::<L, ROW>(lane, rows.as_flattened(), i, 7);
    fifth_order_faces(digest, Samples::Points, weights)
}

/// Fills in the flux and the scheme's variables of each cell.
#[inline(always)]
pub(super) fn prepare<L: Lane, V: Variables>(
    lane: L,
    (law, variables): (impl ConservationLaw, V),
    state: &[Plane; 4],
    flux: &mut [Plane; 4],
    transformed: &mut [Plane; 4],
    span: Span,
) {
    for (_, at) in span.registers(lane) {
        let cell = load(lane, state, at);
        if V::NONLINEAR {
            store(variables.forward(cell), transformed, at);
        }
        store(law.transport(cell).flux, flux, at);
    }
}

/// Interpolates one variable to both faces of each cell.
#[inline(always)]
pub(super) fn both_faces<L: Lane, const R: usize, const STRIDE: usize>(
    lane: L,
    weights: Weighting,
    plane: &Plane,
    span: Span,
    [near, far]: [&mut Row; 2],
    digests: &mut Digests,
) {
    if in_two_loops::<L, R>() {
        for (i, at) in span.registers(lane) {
            keep(&stencil::<L, STRIDE>(lane, plane, at - 2 * STRIDE, 5), weights, &mut digests[0], i);
        }
        for (i, _) in span.registers(lane) {
            let [near_value, far_value] = resume(lane, weights, &digests[0], i);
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

/// Finds the frame of each interface, and projects the variables that depend on it: one
/// [`Projected`] for each of the four.
#[inline(always)]
pub(super) fn project<L: Lane, V: Variables, const R: usize, const STRIDE: usize>(
    lane: L,
    variables: V,
    transformed: &[Plane; 4],
    span: Span,
    frames: &mut [Row; 6],
    projected: &mut [Row; 32],
) {
    for (i, at) in span.registers(lane) {
        let [left, right] = neighbours::<L, STRIDE>(lane, transformed, at);
        let [there, back] = variables.frames(each!(k => left[k] + right[k]));
        let frames = &mut frames.as_flattened_mut()[i..];
        each!(n in [0, 1, 2, 3, 4, 5] => if n < V::ENTRIES { back[n].store(frames, n * ROW) });
        let from = &transformed.as_flattened()[at - (R - 1) * STRIDE..];
        let to = &mut projected.as_flattened_mut()[i..];
        each!(n in [0, 1, 2, 3, 4, 5, 6, 7] => if n < 2 * R {
            let w = variables.project(&there, each!(k => lane.load(from, k * transformed[0].len() + n * STRIDE)));
            each!(k => if k >= V::SHARED { w[k].store(to, (8 * k + n) * ROW) });
        });
    }
}

/// Interpolates one projected variable to both sides of each interface. The value beyond
/// interface `i` goes to `plus[i]`, or with `skip` to the next place.
#[inline(always)]
pub(super) fn both_sides<L: Lane, const R: usize>(
    lane: L,
    weights: Weighting,
    projected: &Projected,
    (span, skip): (Span, bool),
    [minus, plus]: [&mut Row; 2],
    digests: &mut Digests,
) {
    if in_two_loops::<L, R>() {
        for (i, _) in span.registers(lane) {
            let w = stencil::<L, ROW>(lane, projected.as_flattened(), i, 6);
            each!(side in [0, 1] => keep(&w[side..], weights, &mut digests[side], i));
        }
        for (i, _) in span.registers(lane) {
            resume(lane, weights, &digests[0], i)[1].store(minus, i);
            resume(lane, weights, &digests[1], i)[0].store(plus, i + usize::from(skip));
        }
        return;
    }
    for (i, _) in span.registers(lane) {
        let w = stencil::<L, ROW>(lane, projected.as_flattened(), i, 2 * R);
        faces::<L, R>(&w, Samples::Points, weights)[1].store(minus, i);
        faces::<L, R>(&w[1..], Samples::Points, weights)[0].store(plus, i + usize::from(skip));
    }
}

/// The states of the two cells that meet at an interface.
#[inline(always)]
pub(super) fn neighbours<L: Lane, const STRIDE: usize>(lane: L, planes: &[Plane; 4], at: usize) -> [State<L>; 2] {
    let window = &planes.as_flattened()[at..];
    each!(side in [0, 1] => each!(k => lane.load(window, k * planes[0].len() + side * STRIDE)))
}
