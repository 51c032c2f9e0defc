//! From interpolated values to the Riemann flux between the states that they stand for, and the
//! safeguards that replace implausible states.

use std::ops::Range;

use super::flux::Recipe;
use super::interpolate::neighbours;
use super::storage::{ALONG_X, Plane, ROW, Row, Span, load, stencil, store};
use super::{Flux, Method, mark};
use crate::lanes::{Lane, Mask, each};
use crate::model::{ConservationLaw, State, THICKNESSES, Variables};

/// A thickness recovered from other variables may leave the range of its two cells by this factor.
const OVERSHOOT: f64 = 1.05;

/// Values at the far faces of a run of cells, and at the near faces of the cells beyond. Along x
/// those are the same run with one more cell; along y, the next run.
#[derive(Clone, Copy)]
pub(super) struct Sides<'a> {
    pub far: &'a [Row; 4],
    pub near: &'a [Row; 4],
}

impl Sides<'_> {
    #[inline(always)]
    fn at<L: Lane, const STRIDE: usize>(self, lane: L, i: usize) -> [State<L>; 2] {
        [load(lane, self.far, i), load(lane, self.near, i + usize::from(STRIDE == ALONG_X))]
    }
}

/// The interpolated values on both sides of a run of interfaces, and what it takes to read them.
#[derive(Clone, Copy)]
pub(super) struct Interpolated<'a, V> {
    variables: V,
    pub state: &'a [Plane; 4],
    frames: &'a [Row; 6],
    sides: Sides<'a>,
    /// Whether to look for implausible states.
    guarded: bool,
}

impl<'a, V: Variables> Interpolated<'a, V> {
    pub fn new(
        (variables, method): (V, Method),
        state: &'a [Plane; 4],
        frames: &'a [Row; 6],
        sides: Sides<'a>,
    ) -> Self {
        Self { variables, state, frames, sides, guarded: method.safeguards }
    }

    /// The Riemann flux at the interface with these indices in a row and in a plane, and where
    /// the states on its two sides are plausible.
    #[inline(always)]
    pub fn flux<L: Lane, const STRIDE: usize>(
        self,
        lane: L,
        recipe: Recipe<impl ConservationLaw>,
        (i, at): (usize, usize),
    ) -> (State<L>, L::Mask) {
        let Self { variables, state, frames, sides, guarded } = self;
        let (cells, values) = (neighbours::<L, STRIDE>(lane, state, at), sides.at::<L, STRIDE>(lane, i));
        let entries = stencil::<L, ROW>(lane, frames.as_flattened(), i, 6);
        let frame = each!(n in [0, 1, 2, 3, 4, 5] => entries[n]);
        let values = each!(side in [0, 1] => variables.restore(&frame, values[side]));
        let pair = each!(side in [0, 1] => variables.inverse(values[side], cells[side]));
        let transports = each!(side in [0, 1] => match variables.products(values[side]) {
            Some(products) => recipe.law.transport_given(pair[side], products),
            None => recipe.law.transport(pair[side]),
        });
        let flux = recipe.riemann(transports, at, STRIDE);
        let plausible = match guarded {
            false => !lane.positive(),
            true if is_conserved::<V>() => positive(pair),
            true => near(pair, cells),
        };
        (flux, plausible)
    }
}

/// Writes the Riemann fluxes. Interfaces with an implausible state get a 1 in `rejected`, and the
/// result is a range that holds them all.
#[inline(always)]
pub(super) fn solve<L: Lane, const STRIDE: usize>(
    lane: L,
    recipe: Recipe<impl ConservationLaw>,
    values: Interpolated<impl Variables>,
    span: Span,
    out: (&mut [Row; 4], &mut Row),
) -> Option<Range<usize>> {
    match (recipe.law.usual(), recipe.flux) {
        // The default gets a loop of its own, without the others' branches and constants.
        (Some(law), Flux::Llf) => {
            solve_all::<L, STRIDE>(lane, Recipe { law, flux: Flux::Llf, ..recipe }, values, span, out)
        }
        _ => solve_all::<L, STRIDE>(lane, recipe, values, span, out),
    }
}

#[inline(always)]
fn solve_all<L: Lane, const STRIDE: usize>(
    lane: L,
    recipe: Recipe<impl ConservationLaw>,
    values: Interpolated<impl Variables>,
    span: Span,
    (out, rejected): (&mut [Row; 4], &mut Row),
) -> Option<Range<usize>> {
    let (mut start, mut end) = (usize::MAX, 0);
    for (i, at) in span.registers(lane) {
        let (flux, plausible) = values.flux::<L, STRIDE>(lane, recipe, (i, at));
        store(flux, out, i);
        if !plausible.all() {
            L::choose(plausible, lane, lane.splat(1.0)).store(rejected, i);
            (start, end) = (start.min(i), i + L::WIDTH);
        }
    }
    (start < end).then_some(start..end)
}

/// Whether these variables are the state itself, so that there is nothing to fall back on.
pub(super) const fn is_conserved<V: Variables>() -> bool {
    V::SHARED == 4 && !V::NONLINEAR
}

#[inline(always)]
fn positive<L: Lane>([minus, plus]: [State<L>; 2]) -> L::Mask {
    let [f, g] = each!(n in [0, 1] => minus[THICKNESSES[n]].positive() & plus[THICKNESSES[n]].positive());
    f & g
}

/// Where the thicknesses of a pair of states are near those of the two cells. NaN is not.
#[inline(always)]
fn near<L: Lane>([minus, plus]: [State<L>; 2], [left, right]: [State<L>; 2]) -> L::Mask {
    let [f, g] = each!(n in [0, 1] => {
        let k = THICKNESSES[n];
        let low = left[k].lesser(right[k]) * (1.0 / OVERSHOOT);
        let high = left[k].greater(right[k]) * OVERSHOOT;
        minus[k].above(low) & minus[k].below(high) & plus[k].above(low) & plus[k].below(high)
    });
    f & g
}

/// Replaces the fluxes that [`solve`] rejected: by those between the component-wise states in
/// `spare` if there are any and they are positive, else by those between the cells. `span` and
/// `spare` start at interface `offset`.
#[inline(always)]
pub(super) fn repair<L: Lane, const STRIDE: usize>(
    lane: L,
    recipe: Recipe<impl ConservationLaw>,
    (state, spare): (&[Plane; 4], Option<Sides>),
    (span, offset): (Span, usize),
    (out, rejected): (&mut [Row; 4], &Row),
    marks: &mut [u8],
) {
    // Visiting an interface twice gives it the same flux twice.
    for (i, at) in span.registers(lane) {
        let rejected = lane.load(rejected, offset + i).positive();
        if !rejected.any() {
            continue;
        }
        let mut pair = neighbours::<L, STRIDE>(lane, state, at);
        let mut flattened = rejected;
        if let Some(spare) = spare {
            let plain = spare.at::<L, STRIDE>(lane, i);
            let usable = positive(plain);
            pair = each!(side in [0, 1] => each!(k => L::choose(usable, plain[side][k], pair[side][k])));
            flattened = rejected & !usable;
            set_marks::<L>(&mut marks[offset + i..], rejected, mark::FELL_BACK);
        }
        set_marks::<L>(&mut marks[offset + i..], flattened, mark::FIRST_ORDER);
        let (new, old) = (recipe.riemann(recipe.transports(pair), at, STRIDE), load(lane, out, offset + i));
        store(each!(k => L::choose(rejected, new[k], old[k])), out, offset + i);
    }
}

#[inline(always)]
pub(super) fn set_marks<L: Lane>(marks: &mut [u8], lanes: L::Mask, bit: u8) {
    let bits = lanes.bits();
    for (index, mark) in marks[..L::WIDTH].iter_mut().enumerate() {
        *mark |= bit * u8::from(bits >> index & 1 == 1);
    }
}
