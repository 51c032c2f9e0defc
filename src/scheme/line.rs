//! Runs the kernels in turn on one run of interfaces, in buffers that stay in cache.

use super::flux::{self, Recipe};
use super::interpolate::{self, Digests, Projected};
pub(crate) use super::limiter::Allowance;
use super::recover::{self, Interpolated, Sides, is_conserved};
use super::storage::{ALONG_X, ALONG_Y, Block, Cells, Plane, ROW, Row, Span, store, zeros};
use super::weno::{Weighting, Weightings};
use super::{Method, Order, Scheme, fused, limiter, mark, with_reach};
use crate::lanes::{MAX_LANES, has_many_registers, vectorize};
use crate::model::{ConservationLaw, THICKNESSES, Variables};

/// A scheme for one law, with its working storage.
pub(crate) struct Line<M, V> {
    law: M,
    variables: V,
    method: Method,
    weighting: Weightings,
    /// The scheme's variables in each cell of the tile.
    transformed: Block<Plane, 4>,
    /// Values at the near faces of the latest run of cells.
    near: Block<Row, 4>,
    /// Values at the far faces, for a sweep along x and for the last two runs along y. The first
    /// is free between calls.
    far: [Block<Row, 4>; 3],
    frames: Block<Row, 6>,
    projected: Block<Row, 32>,
    digests: Block<[Row; 7], 2>,
    /// Component-wise values at far faces, to fall back on.
    spare: Block<Row, 4>,
    rejected: Block<Row, 1>,
    /// The fluxes before their correction.
    riemann: Block<Row, 4>,
    marks: [u8; ROW],
    marked: bool,
}

/// What a run of fluxes is computed from.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub cells: &'a Cells,
    pub least_speed: Option<&'a Plane>,
    /// `None` turns the flux limiter off.
    pub allowance: Option<Allowance>,
}

impl<M: ConservationLaw, V: Variables> Line<M, V> {
    pub fn new(law: M, variables: V, method: Method, weighting: Weightings) -> Self {
        Self {
            law,
            variables,
            method,
            weighting,
            transformed: zeros(),
            near: zeros(),
            far: [zeros(), zeros(), zeros()],
            frames: zeros(),
            projected: zeros(),
            digests: zeros(),
            spare: zeros(),
            rejected: zeros(),
            riemann: zeros(),
            marks: [0; ROW],
            marked: false,
        }
    }

    /// Must cover every cell that a later call reads, once its state is in place.
    pub fn prepare(&mut self, cells: &mut Cells, span: Span) {
        let physics = (self.law, self.variables);
        let (state, flux, out) = (&*cells.state, &mut *cells.flux, &mut *self.transformed);
        vectorize!(lane => interpolate::prepare(lane, physics, state, flux, out, span));
    }

    /// Starts a sweep along y with the run of cells before its first interfaces.
    pub fn begin_along_y(&mut self, cells: &Cells, span: Span) {
        self.interpolate_shared::<ALONG_Y>(cells, span, 2);
    }

    /// Writes the fluxes through the far faces of the cells in `span`. Along y, each call must
    /// take the run after that of the call before.
    ///
    /// Returns a [`mark`] for each interface, unless the safeguards acted on none.
    pub fn fluxes<const STRIDE: usize>(&mut self, input: Input, span: Span, out: &mut [Row; 4]) -> Option<&[u8]> {
        let was_marked = std::mem::take(&mut self.marked);
        if was_marked {
            self.marks.fill(0);
        }
        let Input { cells, allowance, .. } = input;
        let recipe = Recipe { law: self.law, flux: self.method.flux, least_speed: input.least_speed };
        let suspect = if self.method.scheme == Scheme::Godunov {
            self.godunov::<STRIDE>(recipe, cells, span, out);
            true
        } else {
            let slot = self.interpolate::<STRIDE>(cells, span);
            // Where the safeguards acted on one run, they are likely to act on the next.
            if self.fuses() && !was_marked {
                let sides = Sides { far: &self.far[slot], near: &self.near };
                let values = Interpolated::new((self.variables, self.method), &cells.state, &self.frames, sides);
                let (rules, place) = ((recipe, allowance), (&*cells.flux, span));
                if vectorize!(lane => fused::fluxes::<_, STRIDE>(lane, rules, values, place, out)) {
                    return None;
                }
            }
            self.solve::<STRIDE>(recipe, cells, span, slot);
            !correct::<STRIDE>(self.method, allowance, cells, span, &self.riemann, out)
        };
        if let (true, Some(allowance)) = (suspect, allowance) {
            let (limited, marks) = (&mut *self.riemann, &mut self.marks);
            vectorize!(lane => {
                limiter::limit::<_, STRIDE>(lane, (recipe, allowance), cells, span, out, limited, marks);
            });
            for (out, limited) in out.iter_mut().zip(limited) {
                out[..span.count].copy_from_slice(&limited[..span.count]);
            }
            self.marked = true;
        }
        self.marked.then(|| &self.marks[..span.count])
    }

    fn fuses(&self) -> bool {
        has_many_registers() && self.method.order == Order::Fifth
    }

    fn interpolate_shared<const STRIDE: usize>(&mut self, cells: &Cells, span: Span, slot: usize) {
        if self.method.scheme == Scheme::Godunov {
            return;
        }
        let planes = if V::NONLINEAR { &self.transformed } else { &cells.state };
        let faces = [&mut *self.near, &mut *self.far[slot]];
        both_faces::<STRIDE>(
            self.method.order,
            &self.weighting.own,
            &planes[..V::SHARED],
            span,
            faces,
            &mut self.digests,
        );
    }

    /// Interpolates to both sides of each interface, and tells which of `self.far` has the first.
    fn interpolate<const STRIDE: usize>(&mut self, cells: &Cells, span: Span) -> usize {
        let slot = if STRIDE == ALONG_X {
            let count = span.count + 1;
            self.interpolate_shared::<STRIDE>(cells, Span { count, ..span }, 0);
            0
        } else {
            self.far.swap(1, 2);
            self.interpolate_shared::<STRIDE>(cells, span.shifted(STRIDE), 2);
            1
        };
        let planes = if V::NONLINEAR { &*self.transformed } else { &*cells.state };
        if V::SHARED == 3 && V::ENTRIES == 1 && self.fuses() {
            let (how, frames) = ((self.variables, self.weighting.own[3]), &mut *self.frames);
            let sides = [&mut self.far[slot][3], &mut self.near[3]];
            vectorize!(lane => fused::last_variable::<_, V, STRIDE>(lane, how, planes, span, frames, sides));
        } else if V::SHARED < 4 {
            let (variables, frames, projected) = (self.variables, &mut *self.frames, &mut *self.projected);
            with_reach!(self.method.order, R => vectorize!(lane => {
                interpolate::project::<_, V, R, STRIDE>(lane, variables, planes, span, frames, projected);
            }));
            for (k, projected) in projected.as_chunks().0.iter().enumerate().skip(V::SHARED) {
                let sides = [&mut self.far[slot][k], &mut self.near[k]];
                let place = (span, STRIDE == ALONG_X);
                both_sides(self.method.order, self.weighting.own[k], projected, place, sides, &mut self.digests);
            }
        }
        slot
    }

    /// Leaves the Riemann fluxes between the interpolated states in `self.riemann`.
    fn solve<const STRIDE: usize>(&mut self, recipe: Recipe<M>, cells: &Cells, span: Span, slot: usize) {
        let (method, state) = (self.method, &*cells.state);
        let sides = Sides { far: &self.far[slot], near: &self.near };
        let values = Interpolated::new((self.variables, method), state, &self.frames, sides);
        let (out, rejected) = (&mut *self.riemann, &mut self.rejected[0]);
        let Some(range) = vectorize!(lane => recover::solve::<_, STRIDE>(lane, recipe, values, span, (out, rejected)))
        else {
            return;
        };
        let count = range.len().max(MAX_LANES);
        let offset = range.start.min(span.count - count);
        let part = Span { count, ..span.shifted(offset) };
        let spare = (!is_conserved::<V>()).then(|| {
            let (far, near, digests) = (&mut *self.spare, &mut *self.near, &mut *self.digests);
            let (order, weighting) = (method.order, &self.weighting.conserved);
            if STRIDE == ALONG_X {
                both_faces::<STRIDE>(order, weighting, state, Span { count: count + 1, ..part }, [near, far], digests);
            } else {
                both_faces::<STRIDE>(order, weighting, state, part, [near, far], digests);
                both_faces::<STRIDE>(order, weighting, state, part.shifted(STRIDE), [near, &mut self.far[0]], digests);
            }
            Sides { far, near }
        });
        repair::<STRIDE>(recipe, (state, spare), (part, offset), (out, rejected), &mut self.marks);
        rejected[range].fill(0.0);
        self.marked = true;
    }

    /// The exact Riemann flux, or the approximate one where there is no exact solution.
    fn godunov<const STRIDE: usize>(&mut self, recipe: Recipe<M>, cells: &Cells, span: Span, out: &mut [Row; 4]) {
        for (i, at) in span.registers(0.0) {
            let pair @ [left, right] = interpolate::neighbours::<_, STRIDE>(0.0, &cells.state, at);
            let flux = match if left == right { Some(left) } else { self.law.interface_state(left, right) } {
                Some(state) => self.law.transport(state).flux,
                None => {
                    (self.marks[i], self.marked) = (mark::FELL_BACK, true);
                    recipe.riemann(recipe.transports(pair), at, STRIDE)
                }
            };
            store(flux, out, i);
        }
    }
}

// The kernels below are the same for all variables. Outside `Line`, each is compiled once.

fn both_faces<const STRIDE: usize>(
    order: Order,
    weighting: &[Weighting; 4],
    planes: &[Plane],
    span: Span,
    [near, far]: [&mut [Row; 4]; 2],
    digests: &mut Digests,
) {
    for (((plane, near), far), &weights) in planes.iter().zip(near).zip(far).zip(weighting) {
        with_reach!(order, R => vectorize!(lane => {
            interpolate::both_faces::<_, R, STRIDE>(lane, weights, plane, span, [near, far], digests);
        }));
    }
}

fn both_sides(
    order: Order,
    weights: Weighting,
    projected: &Projected,
    place: (Span, bool),
    sides: [&mut Row; 2],
    digests: &mut Digests,
) {
    with_reach!(order, R => vectorize!(lane => {
        interpolate::both_sides::<_, R>(lane, weights, projected, place, sides, digests);
    }));
}

fn repair<const STRIDE: usize>(
    recipe: Recipe<impl ConservationLaw>,
    states: (&[Plane; 4], Option<Sides>),
    part: (Span, usize),
    out: (&mut [Row; 4], &Row),
    marks: &mut [u8],
) {
    vectorize!(lane => recover::repair::<_, STRIDE>(lane, recipe, states, part, out, marks));
}

fn correct<const STRIDE: usize>(
    method: Method,
    allowance: Option<Allowance>,
    cells: &Cells,
    span: Span,
    riemann: &[Row; 4],
    out: &mut [Row; 4],
) -> bool {
    THICKNESSES.into_iter().fold(true, |safe, k| {
        safe & with_reach!(method.order, R => vectorize!(lane => {
            flux::correct::<_, R, STRIDE>(lane, (allowance, k), cells, span, riemann, out)
        }))
    })
}
