//! The loops that depend on a scheme's variables: into them, into their frames, and back to states.

use std::ops::Range;

use super::flux::riemann;
use super::interpolate::Projected;
use super::run::{Run, Sides};
use super::storage::{
    Cells, Frames, LONGEST_STENCIL, Plane, ROW, Row, Rows, Span, load, load_frame, neighbours, store, store_frame,
};
use super::weno::with_reach;
use crate::lanes::{Lane, Mask, each, vectorize};
use crate::physics::{ConservationLaw, Shape, State, Transport, Variables};
use crate::scheme::aweno::OVERSHOOT;
use crate::scheme::{Flux, Method, Order};

/// The interpolated values on both sides of a run of interfaces, and what it takes to read them.
#[derive(Clone, Copy)]
pub(crate) struct Interpolated<'a> {
    pub run: Run<'a>,
    pub method: Method,
    pub frames: &'a Frames,
    pub sides: Sides<'a>,
}

/// Where [`VariableLoops::solve`] writes.
pub(crate) struct Solved<'a> {
    pub fluxes: &'a mut Rows,
    /// The states, which take the place of the fluxes if those are to be Roe's.
    pub far: &'a mut Rows,
    pub near: &'a mut Rows,
    /// Gets a 1 at each interface with an implausible state.
    pub rejected: &'a mut Row,
}

pub(crate) trait VariableLoops: Send {
    fn shape(&self) -> Shape;
    /// Fills in the flux and the variables of each cell.
    fn prepare(&self, cells: &mut Cells, span: Span);
    /// Finds the frame of each interface, and projects the variables that depend on it.
    fn project(&self, order: Order, run: Run, planes: &State<Plane>, frames: &mut Frames, out: &mut State<Projected>);
    /// Returns a range that holds every rejected interface.
    fn solve(&self, values: Interpolated, out: Solved) -> Option<Range<usize>>;
}

/// A law, and one of its sets of variables.
#[derive(Clone)]
pub(crate) struct Paired<M, V>(pub M, pub V);

impl<M: ConservationLaw, V: Variables> VariableLoops for Paired<M, V> {
    fn shape(&self) -> Shape {
        Shape::of::<V>()
    }

    fn prepare(&self, cells: &mut Cells, span: Span) {
        let (state, flux, derived) = (&*cells.state, &mut *cells.flux, &mut *cells.derived);
        vectorize!(lane => {
            let Self(law, variables) = self.clone();
            for (_, at) in span.registers(lane) {
                let cell = load::<M, _, _>(lane, state, at);
                if V::NONLINEAR {
                    store::<M, _, _>(variables.forward(cell), derived, at);
                }
                store::<M, _, _>(law.flux_of(cell), flux, at);
            }
        });
    }

    fn project(&self, order: Order, run: Run, planes: &State<Plane>, frames: &mut Frames, out: &mut State<Projected>) {
        if const { !matches!(V::PROJECTED, [false, false, false, false]) } {
            with_reach!(order, R => vectorize!(lane => project::<_, M, V, R>(lane, self.1, run, planes, frames, out)));
        }
    }

    fn solve(&self, values: Interpolated, out: Solved) -> Option<Range<usize>> {
        vectorize!(lane => match self.0.usual() {
            // The default gets a loop of its own, without the others' branches and constants.
            Some(law) if values.method.flux == Flux::Llf => Self(law, self.1).solve_all(lane, Flux::Llf, values, out),
            _ => self.clone().solve_all(lane, values.method.flux, values, out),
        })
    }
}

#[inline(always)]
fn project<L: Lane, M: ConservationLaw, V: Variables, const R: usize>(
    lane: L,
    variables: V,
    Run { span, along, .. }: Run,
    planes: &State<Plane>,
    frames: &mut Frames,
    out: &mut State<Projected>,
) {
    for (i, at) in span.registers(lane) {
        let [left, right] = neighbours::<M, L>(lane, planes, at, along);
        let [there, back] = variables.frames(each!(k => left[k] + right[k]));
        store_frame(back, frames, V::ENTRIES, i);
        let (first, to) = (at - (R - 1) * along.stride(), &mut out.as_flattened_mut().as_flattened_mut()[i..]);
        each!(n in [0, 1, 2, 3, 4, 5, 6, 7] => if n < 2 * R {
            let w = variables.project(&there, load::<M, L, _>(lane, planes, first + n * along.stride()));
            each!(k => if V::PROJECTED[k] { w[k].store(to, (LONGEST_STENCIL * k + n) * ROW) });
        });
    }
}

impl<M: ConservationLaw, V: Variables> Paired<M, V> {
    /// The two sides of the interface with these indices in a row and in a plane, and where they
    /// are plausible.
    #[inline(always)]
    fn sides<L: Lane>(&self, lane: L, from: Interpolated, i: usize, at: usize) -> ([Transport<L>; 2], L::Mask) {
        let (Self(law, variables), Run { cells, along, .. }) = (self, from.run);
        let (cells, values) = (neighbours::<M, L>(lane, cells.state, at, along), from.sides.at::<M, L>(lane, i, along));
        let frame = load_frame(lane, from.frames, V::ENTRIES, i);
        let values = each!(side in [0, 1] => variables.restore(&frame, values[side]));
        let pair = each!(side in [0, 1] => variables.inverse(values[side], cells[side]));
        let transports = each!(side in [0, 1] => match variables.shortcuts(values[side]) {
            Some(shortcuts) => law.transport_given(pair[side], shortcuts),
            None => law.transport(pair[side]),
        });
        let admissible = law.admissible(pair[0]) & law.admissible(pair[1]);
        let plausible = match from.method.safeguards {
            false => lane.always(),
            true if Shape::of::<V>().is_conserved() => admissible,
            true if M::MARGINS > 0 => admissible & near::<M, L>(pair, cells),
            true => near::<M, L>(pair, cells),
        };
        match law.needs_first_order(cells) {
            Some(needs) => (transports, plausible & !needs),
            None => (transports, plausible),
        }
    }

    #[inline(always)]
    fn solve_all<L: Lane>(self, lane: L, flux: Flux, from: Interpolated, out: Solved) -> Option<Range<usize>> {
        let (mut start, mut end) = (usize::MAX, 0);
        for (i, at) in from.run.span.registers(lane) {
            let (sides, plausible) = self.sides(lane, from, i, at);
            if flux == Flux::Roe {
                store::<M, L, _>(sides[0].state, out.far, i);
                store::<M, L, _>(sides[1].state, out.near, i + from.run.along.skip());
            } else {
                store::<M, L, _>(riemann(&self.0, flux, sides, from.run.least_speed_at(lane, at)), out.fluxes, i);
            }
            if !plausible.all() {
                L::choose(plausible, lane, lane.splat(1.0)).store(out.rejected, i);
                (start, end) = (start.min(i), i + L::WIDTH);
            }
        }
        (start < end).then_some(start..end)
    }
}

/// Where the positive unknowns of a pair of states are near those of the two cells. NaN is not.
#[inline(always)]
fn near<M: ConservationLaw, L: Lane>([minus, plus]: [State<L>; 2], [left, right]: [State<L>; 2]) -> L::Mask {
    let mut near = left[0].always();
    each!(k => if M::POSITIVE[k] {
        let low = left[k].lesser(right[k]) * (1.0 / OVERSHOOT);
        let high = left[k].greater(right[k]) * OVERSHOOT;
        near = near & minus[k].above(low) & minus[k].below(high) & plus[k].above(low) & plus[k].below(high);
    });
    near
}
