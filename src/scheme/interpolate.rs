//! From cell values to the states on the two sides of each interface.

use super::storage::{Cells, Plane, Row, Span, load, stencil, store};
use super::weno::{Samples, faces};
use super::{Weights, mark};
use crate::lanes::{Lane, Mask, each, registers};
use crate::model::{ConservationLaw, State, THICKNESSES, Variables};

/// A thickness recovered from other variables may leave the range of its two cells by this factor.
const OVERSHOOT: f64 = 1.05;

/// A state on each side of a run of interfaces.
pub(super) type Sides = [[Row; 4]; 2];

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
    for i in registers(lane, span.count) {
        let at = span.first + i;
        let cell = load(lane, state, at);
        store(law.transport(cell).flux, flux, at);
        if V::NONLINEAR {
            store(variables.forward(cell), transformed, at);
        }
    }
}

/// Interpolates one variable to both faces of each cell.
#[inline(always)]
pub(super) fn both_faces<L: Lane, const R: usize, const STRIDE: usize>(
    lane: L,
    weights: Weights,
    plane: &Plane,
    span: Span,
    near: &mut Row,
    far: &mut Row,
) {
    let first = span.first - (R - 1) * STRIDE;
    for i in registers(lane, span.count) {
        let u = stencil::<L, STRIDE>(lane, plane, first + i, 2 * R - 1);
        let [near_value, far_value] = faces::<L, R>(&u, Samples::Points, weights);
        near_value.store(&mut near.0, i);
        far_value.store(&mut far.0, i);
    }
}

/// Where the state beyond interface `i` is kept. Along x it belongs to the next cell of the
/// same run; along y, to the same place in the next run.
#[inline(always)]
pub(super) const fn beyond<const STRIDE: usize>(i: usize) -> usize {
    if STRIDE == 1 { i + 1 } else { i }
}

/// Interpolates the variables that depend on the interface's frame, and restores them.
#[inline(always)]
pub(super) fn in_frames<L: Lane, V: Variables, const R: usize, const STRIDE: usize>(
    lane: L,
    (variables, weights): (V, Weights),
    state: &[Plane; 4],
    transformed: &[Plane; 4],
    span: Span,
    minus: &mut [Row; 4],
    plus: &mut [Row; 4],
) {
    for i in registers(lane, span.count) {
        let at = span.first + i;
        let [left, right] = neighbours::<L, STRIDE>(lane, state, at);
        let frame = variables.frame(each!(k => left[k] + right[k]));
        let first = at - (R - 1) * STRIDE;
        let columns = each!(k => stencil::<L, STRIDE>(lane, &transformed[k], first, 2 * R));
        let projected = each!(n in [0, 1, 2, 3, 4, 5, 6, 7] => {
            variables.project(&frame, each!(k => columns[k][n]))
        });
        let shared = [load(lane, minus, i), load(lane, plus, beyond::<STRIDE>(i))];
        let pairs = each!(k => if k < V::SHARED {
            [shared[0][k], shared[1][k]]
        } else {
            let w = each!(n in [0, 1, 2, 3, 4, 5, 6, 7] => projected[n][k]);
            [
                faces::<L, R>(&w, Samples::Points, weights)[1],
                faces::<L, R>(&w[1..], Samples::Points, weights)[0],
            ]
        });
        let sides = each!(side in [0, 1] => variables.restore(&frame, each!(k => pairs[k][side])));
        for k in V::SHARED..4 {
            sides[0][k].store(&mut minus[k].0, i);
            sides[1][k].store(&mut plus[k].0, beyond::<STRIDE>(i));
        }
    }
}

/// The states of the two cells that meet at an interface.
#[inline(always)]
pub(super) fn neighbours<L: Lane, const STRIDE: usize>(lane: L, planes: &[Plane; 4], at: usize) -> [State<L>; 2] {
    let pairs = each!(k => stencil::<L, STRIDE>(lane, &planes[k], at, 2));
    [each!(k => pairs[k][0]), each!(k => pairs[k][1])]
}

/// Turns interpolated variables into states.
///
/// When `guarded`, an implausible pair of states gets NaN as its first entry, and the result
/// is a range of interfaces that holds them all.
#[inline(always)]
pub(super) fn recover<L: Lane, V: Variables, const STRIDE: usize>(
    lane: L,
    (variables, guarded): (V, bool),
    state: &[Plane; 4],
    span: Span,
    [minus, plus]: [&[Row; 4]; 2],
    sides: &mut Sides,
) -> Option<[usize; 2]> {
    let mut rejected = [usize::MAX, 0];
    for i in registers(lane, span.count) {
        let [left, right] = neighbours::<L, STRIDE>(lane, state, span.first + i);
        let minus = variables.inverse(load(lane, minus, i), left);
        let plus = variables.inverse(load(lane, plus, beyond::<STRIDE>(i)), right);
        store(minus, &mut sides[0], i);
        store(plus, &mut sides[1], i);
        if guarded {
            let plausible = if is_conserved::<V>() {
                positive(minus) & positive(plus)
            } else {
                let [f, g] = each!(n in [0, 1] => {
                    let k = THICKNESSES[n];
                    let low = left[k].lesser(right[k]) * (1.0 / OVERSHOOT);
                    let high = left[k].greater(right[k]) * OVERSHOOT;
                    minus[k].above(low) & minus[k].below(high) & plus[k].above(low) & plus[k].below(high)
                });
                f & g
            };
            if !plausible.all() {
                minus[0].only_if(plausible).store(&mut sides[0][0].0, i);
                rejected = [rejected[0].min(i), i + L::WIDTH];
            }
        }
    }
    (rejected[1] > 0).then_some(rejected)
}

/// Whether these variables are the state itself, so that there is nothing to fall back on.
pub(super) const fn is_conserved<V: Variables>() -> bool {
    V::SHARED == 4 && !V::NONLINEAR
}

#[inline(always)]
fn positive<L: Lane>(state: State<L>) -> L::Mask {
    state[THICKNESSES[0]].positive() & state[THICKNESSES[1]].positive()
}

/// Replaces the states that [`recover`] rejected: by the component-wise ones in `spare` if there
/// are any and they are positive, else by the cell values. `span` starts at interface `offset`.
#[inline(always)]
pub(super) fn repair<L: Lane, const STRIDE: usize>(
    lane: L,
    cells: &Cells,
    (span, offset): (Span, usize),
    spare: Option<&Sides>,
    sides: &mut Sides,
    marks: &mut [u8],
) {
    // A repaired state is not NaN, so visiting it twice changes nothing.
    for i in registers(lane, span.count) {
        let at = offset + i;
        // Not `finite`: an overflow must get the same treatment whichever tile computes the face.
        let rejected = !lane.load(&sides[0][0].0, at).positive();
        if !rejected.any() {
            continue;
        }
        let mut replacement = neighbours::<L, STRIDE>(lane, &cells.state, span.first + i);
        let mut flattened = rejected;
        if let Some(spare) = spare {
            let pair = [load(lane, &spare[0], i), load(lane, &spare[1], i)];
            let usable = positive(pair[0]) & positive(pair[1]);
            replacement = each!(side in [0, 1] => {
                each!(k => L::choose(usable, pair[side][k], replacement[side][k]))
            });
            flattened = rejected & !usable;
            set_marks::<L>(&mut marks[at..], rejected, mark::FELL_BACK);
        }
        set_marks::<L>(&mut marks[at..], flattened, mark::FIRST_ORDER);
        for (side, new) in sides.iter_mut().zip(replacement) {
            let old = load(lane, side, at);
            store(each!(k => L::choose(rejected, new[k], old[k])), side, at);
        }
    }
}

#[inline(always)]
pub(super) fn set_marks<L: Lane>(marks: &mut [u8], lanes: L::Mask, bit: u8) {
    let bits = lanes.bits();
    for (index, mark) in marks[..L::WIDTH].iter_mut().enumerate() {
        *mark |= bit * u8::from(bits >> index & 1 == 1);
    }
}
