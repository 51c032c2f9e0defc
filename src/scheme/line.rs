//! Runs the kernels in turn on one run of interfaces, in buffers that stay in the first cache.

use super::flux::{self, Recipe};
use super::interpolate::{self, Sides, is_conserved};
pub(crate) use super::limiter::Allowance;
use super::storage::{ALONG_X, ALONG_Y, Cells, Plane, Row, Span, load, store, zeros};
use super::{Method, Scheme, limiter, mark, with_reach};
use crate::lanes::{MAX_LANES, vectorize};
use crate::model::{ConservationLaw, Variables};

/// A scheme for one law, with its working storage.
pub(crate) struct Line<M, V> {
    law: M,
    variables: V,
    method: Method,
    /// The scheme's variables in each cell of the tile.
    transformed: Box<[Plane; 4]>,
    /// Values at the near faces of the latest run of cells.
    near: Box<[Row; 4]>,
    /// Values at the far faces, for a sweep along x and for the last two runs along y.
    far: [Box<[Row; 4]>; 3],
    sides: Box<Sides>,
    spare: Box<Sides>,
    marks: [u8; ALONG_Y],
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
    pub fn new(law: M, variables: V, method: Method) -> Self {
        Self {
            law,
            variables,
            method,
            transformed: zeros(),
            near: zeros(),
            far: [zeros(), zeros(), zeros()],
            sides: Box::new([*zeros(), *zeros()]),
            spare: Box::new([*zeros(), *zeros()]),
            marks: [0; ALONG_Y],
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
        if std::mem::take(&mut self.marked) {
            self.marks.fill(0);
        }
        let Input { cells, allowance, .. } = input;
        let recipe = Recipe { law: self.law, flux: self.method.flux, least_speed: input.least_speed };
        let suspect = if self.method.scheme == Scheme::Godunov {
            self.godunov::<STRIDE>(recipe, cells, span, out);
            true
        } else {
            self.interpolate::<STRIDE>(cells, span);
            let sides = &*self.sides;
            with_reach!(self.method.order, R => {
                corrected::<M, R, STRIDE>(recipe, allowance, cells, span, sides, out)
            })
        };
        if let (true, Some(allowance)) = (suspect, allowance) {
            let (limited, marks) = (&mut self.spare[0], &mut self.marks);
            vectorize!(lane => {
                limiter::limit::<_, STRIDE>(lane, (recipe, allowance), cells, span, out, limited, marks);
            });
            out.clone_from(limited);
            self.marked = true;
        }
        self.marked.then(|| &self.marks[..span.count])
    }

    fn interpolate_shared<const STRIDE: usize>(&mut self, cells: &Cells, span: Span, slot: usize) {
        if self.method.scheme == Scheme::Godunov {
            return;
        }
        let planes = if V::NONLINEAR { &self.transformed } else { &cells.state };
        let (near, far) = (&mut *self.near, &mut *self.far[slot]);
        both_faces::<STRIDE>(self.method, &planes[..V::SHARED], span, near, far);
    }

    /// Leaves the states on both sides of each interface in `self.sides`.
    fn interpolate<const STRIDE: usize>(&mut self, cells: &Cells, span: Span) {
        let slot = if STRIDE == ALONG_X {
            let count = span.count + 1;
            self.interpolate_shared::<STRIDE>(cells, Span { count, ..span }, 0);
            0
        } else {
            self.far.swap(1, 2);
            self.interpolate_shared::<STRIDE>(cells, span.shifted(STRIDE), 2);
            1
        };
        let Method { order, weights, safeguards, .. } = self.method;
        let (variables, state) = (self.variables, &*cells.state);
        let (minus, plus) = (&mut *self.far[slot], &mut *self.near);
        if V::SHARED < 4 {
            let planes = if V::NONLINEAR { &*self.transformed } else { state };
            let how = (variables, weights);
            with_reach!(order, R => vectorize!(lane => {
                interpolate::in_frames::<_, V, R, STRIDE>(lane, how, state, planes, span, minus, plus);
            }));
        }
        let (how, values, sides) = ((variables, safeguards), [&*minus, &*plus], &mut *self.sides);
        let rejected = vectorize!(lane => {
            interpolate::recover::<_, V, STRIDE>(lane, how, state, span, values, sides)
        });
        if let Some([start, end]) = rejected {
            let count = (end - start).max(MAX_LANES);
            let offset = start.min(span.count - count);
            let part = Span { count, ..span.shifted(offset) };
            let spare = (!is_conserved::<V>()).then(|| {
                let ([minus, plus], unused) = (&mut *self.spare, &mut *self.near);
                both_faces::<STRIDE>(self.method, state, part, unused, minus);
                both_faces::<STRIDE>(self.method, state, part.shifted(STRIDE), plus, unused);
                &*self.spare
            });
            repair::<STRIDE>(cells, (part, offset), spare, sides, &mut self.marks);
            self.marked = true;
        }
    }

    /// The exact Riemann flux, or the approximate one where there is no exact solution.
    fn godunov<const STRIDE: usize>(&mut self, recipe: Recipe<M>, cells: &Cells, span: Span, out: &mut [Row; 4]) {
        for (side, rows) in self.sides.iter_mut().enumerate() {
            for (row, plane) in rows.iter_mut().zip(&*cells.state) {
                let from = &plane.0[span.first + side * STRIDE..][..span.count];
                row.0[..span.count].copy_from_slice(from);
            }
        }
        corrected::<M, 1, STRIDE>(recipe, None, cells, span, &self.sides, out);
        for i in 0..span.count {
            let (left, right) = (load(0.0, &self.sides[0], i), load(0.0, &self.sides[1], i));
            if left == right {
                continue;
            }
            if let Some(state) = self.law.interface_state(left, right) {
                store(self.law.transport(state).flux, out, i);
            } else {
                self.marks[i] |= mark::FELL_BACK;
                self.marked = true;
            }
        }
    }
}

// The kernels below are the same for all variables. Outside `Line`, each is compiled once.

fn both_faces<const STRIDE: usize>(
    method: Method,
    planes: &[Plane],
    span: Span,
    near: &mut [Row; 4],
    far: &mut [Row; 4],
) {
    let weights = method.weights;
    for ((plane, near), far) in planes.iter().zip(near).zip(far) {
        with_reach!(method.order, R => vectorize!(lane => {
            interpolate::both_faces::<_, R, STRIDE>(lane, weights, plane, span, near, far);
        }));
    }
}

fn repair<const STRIDE: usize>(
    cells: &Cells,
    part: (Span, usize),
    spare: Option<&Sides>,
    sides: &mut Sides,
    marks: &mut [u8],
) {
    vectorize!(lane => interpolate::repair::<_, STRIDE>(lane, cells, part, spare, sides, marks));
}

fn corrected<M: ConservationLaw, const R: usize, const STRIDE: usize>(
    recipe: Recipe<M>,
    allowance: Option<Allowance>,
    cells: &Cells,
    span: Span,
    sides: &Sides,
    out: &mut [Row; 4],
) -> bool {
    vectorize!(lane => flux::fluxes::<_, R, STRIDE>(lane, recipe, allowance, cells, span, sides, out))
}
