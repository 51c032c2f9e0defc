//! The loops that depend on a typed law's variables: into them, into their frames, and back to states.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use super::inputs::{Place, States, average, cells, centres, from, inputs, sides};
use super::law::all_positive;
use super::riemann::Riemann;
use crate::formula::Program;
use crate::kernels::interpolate::Projected;
use crate::kernels::recover::{Interpolated, Solved, VariableLoops};
use crate::kernels::run::Run;
use crate::kernels::storage::{Block, Cells, Frames, PLANE, Plane, ROW, Row, Rows, Span, zeros};
use crate::lanes::{Lane, each, registers, vectorize};
use crate::physics::{MOST_UNKNOWNS, Shape, State};
use crate::scheme::Order;
use crate::scheme::aweno::OVERSHOOT;
use crate::symbolic::{FRAME_ROWS, INVARIANTS, Inverse, RIGHT, RowLaw, SPARE_ROWS};

/// An unknown that may have either sign may leave the range of its two cells by this share of its size. Beyond that,
/// an inverse has taken another branch.
const STRAY: f64 = 0.25;

/// Newton's method has arrived after a step this short, since the error is its square.
const LAST_STEP: f64 = 1e-8;
const MOST_STEPS: usize = 12;

pub(super) struct TypedVariables {
    law: Arc<RowLaw>,
    work: RefCell<Work>,
}

struct Work {
    riemann: Riemann,
    frames: Block<Row, { FRAME_ROWS + SPARE_ROWS }>,
    /// The mean states, and later the variables on each side.
    variables: Block<Rows, 2>,
    states: Block<Rows, 2>,
    newton: Block<Row, { MOST_UNKNOWNS + 1 }>,
}

impl TypedVariables {
    pub fn new(law: &Arc<RowLaw>) -> Self {
        let riemann = Riemann::new(law);
        let work = Work { riemann, frames: zeros(), variables: zeros(), states: zeros(), newton: zeros() };
        Self { law: law.clone(), work: RefCell::new(work) }
    }
}

impl VariableLoops for TypedVariables {
    fn shape(&self) -> Shape {
        let projected = self.law.frames.as_ref().map_or([false; _], |frames| frames.projected);
        Shape { projected, nonlinear: self.law.map.is_some() }
    }

    fn prepare(&self, cells: &mut Cells, span: Span) {
        let inputs = inputs(from(&*cells.state, span.first), centres(cells.places.as_deref(), span));
        self.law.flux.run(span.count, &inputs, &mut cells.flux.as_flattened_mut()[span.first..], PLANE);
        if let Some(map) = &self.law.map {
            map.forward.run(span.count, &inputs, &mut cells.derived.as_flattened_mut()[span.first..], PLANE);
        }
    }

    /// The frame is that of the mean of the two cells' unknowns, which takes no inverse.
    fn project(&self, order: Order, run: Run, planes: &State<Plane>, _: &mut Frames, out: &mut State<Projected>) {
        let Some(eigenvectors) = &self.law.frames else { return };
        let (Work { frames, variables, .. }, stride) = (&mut *self.work.borrow_mut(), run.along.stride());
        average(run, cells(run), &mut variables[0]);
        eigenvectors.find(
            run.span.count,
            &inputs(from(&variables[0], 0), sides(run)[0]),
            frames.as_flattened_mut(),
            ROW,
        );
        for k in (0..run.unknowns).filter(|&k| eigenvectors.projected[k]) {
            let first = |n: usize| run.span.first + n * stride - (order.reach() - 1) * stride;
            for (n, out) in out[k].iter_mut().enumerate().take(2 * order.reach()) {
                multiply(run, &frames[4 * k..], eigenvectors.lengths[k], from(planes, first(n)), out);
            }
        }
    }

    fn solve(
        &self,
        Interpolated { run, method, sides: values, .. }: Interpolated,
        out: Solved,
    ) -> Option<Range<usize>> {
        let Work { riemann, frames, variables, states, newton } = &mut *self.work.borrow_mut();
        let (shape, count, cells, places) = (self.shape(), run.span.count, cells(run), sides(run));
        let lengths = self.law.frames.as_ref().map_or([0; _], |frames| frames.lengths);
        let mut pair = [from(values.far, 0), from(values.near, run.along.skip())];
        for (side, (variables, states)) in variables.iter_mut().zip(states.iter_mut()).enumerate() {
            let projected = pair[side];
            for (k, out) in variables.iter_mut().enumerate().filter(|&(k, _)| shape.projected[k]) {
                multiply(run, &frames[RIGHT + 4 * k..], lengths[k], projected, out);
                pair[side][k] = out;
            }
            let Some(map) = &self.law.map else { continue };
            match &map.inverse {
                Inverse::Typed(inverse) => {
                    inverse.run(count, &inputs(pair[side], places[side]), states.as_flattened_mut(), ROW)
                }
                Inverse::Newton(step) => {
                    states
                        .iter_mut()
                        .zip(cells[side])
                        .for_each(|(row, cells)| row[..count].copy_from_slice(&cells[..count]));
                    iterate(run, step, pair[side], places[side], states, newton);
                }
            }
            pair[side] = from(states, 0);
        }
        riemann.solve(method.flux, run, pair, out.fluxes);
        if !method.safeguards {
            return None;
        }

        let (plausible, positive) = (&mut riemann.sound[0], self.law.system.positive());
        for k in (0..run.unknowns).filter(|_| !shape.is_conserved()) {
            let (factor, stray) = if positive[k] { (OVERSHOOT, 0.0) } else { (1.0, STRAY * self.law.sizes[k]) };
            let rows = [pair[0][k], pair[1][k], cells[0][k], cells[1][k]].map(|row| &row[..count]);
            vectorize!(lane => keep_near(lane, run.span, rows, factor, stray, plausible));
        }
        riemann.jumps.turning_interfaces().for_each(|i| plausible[i] = 0.0);
        if all_positive(&plausible[..count]) {
            return None;
        }
        out.rejected.iter_mut().zip(&plausible[..count]).for_each(|(rejected, plausible)| *rejected = 1.0 - plausible);
        let rejected = || out.rejected[..count].iter();
        Some(rejected().position(|&is| is > 0.0)?..rejected().rposition(|&is| is > 0.0)? + 1)
    }
}

/// One row of a matrix times a vector, at each interface. The entries of the row from `length` on are zero.
fn multiply(run: Run, entries: &[Row], length: usize, vector: States, out: &mut Row) {
    #[inline(always)]
    fn sum<L: Lane, const N: usize>(lane: L, count: usize, entries: &Rows, vector: States, out: &mut Row) {
        let (entries, vector, out) =
            (each!(j => &entries[j][..count]), each!(j => &vector[j][..count]), &mut out[..count]);
        for i in registers(lane, count) {
            let mut sum = lane.load(entries[0], i) * lane.load(vector[0], i);
            each!(j in [1, 2, 3] => if j < N { sum = lane.load(entries[j], i).madd(lane.load(vector[j], i), sum) });
            sum.store(out, i);
        }
    }
    let Some(entries) = entries.first_chunk() else { return };
    match length {
        ..=2 => vectorize!(lane => sum::<_, 2>(lane, run.span.count, entries, vector, out)),
        _ => vectorize!(lane => sum::<_, 4>(lane, run.span.count, entries, vector, out)),
    }
}

/// Sets `plausible` to zero where either of two values is not near those of the two cells, which follow them in `rows`.
#[inline(always)]
fn keep_near<L: Lane>(lane: L, span: Span, rows: [&[f64]; 4], factor: f64, stray: f64, plausible: &mut Row) {
    for (i, _) in span.registers(lane) {
        let [minus, plus, left, right] = each!(n => lane.load(rows[n], i));
        let (low, high) = (left.lesser(right) * factor.recip() + -stray, left.greater(right) * factor + stray);
        let near = minus.above(low) & minus.below(high) & plus.above(low) & plus.below(high);
        L::choose(near, lane.load(plausible, i), lane).store(plausible, i);
    }
}

/// Moves the `states` to where they have these invariants, or else to NaN. Each stops when it has arrived, so that
/// none depends on what else is in its row.
fn iterate(run: Run, step: &Program, invariants: States, place: Place, states: &mut Rows, next: &mut [Row; 5]) {
    let moving = &mut [true; ROW][..run.span.count];
    for _ in 0..MOST_STEPS {
        let mut inputs = inputs(from(states, 0), place);
        inputs[INVARIANTS].copy_from_slice(&invariants);
        step.run(run.span.count, &inputs, next.as_flattened_mut(), ROW);
        for (i, moving) in moving.iter_mut().enumerate().filter(|(_, moving)| **moving) {
            (0..run.unknowns).for_each(|k| states[k][i] = next[k][i]);
            *moving = next[MOST_UNKNOWNS][i] > LAST_STEP;
        }
        if !moving.contains(&true) {
            return;
        }
    }
    (0..run.span.count).filter(|&i| moving[i]).for_each(|i| states[0][i] = f64::NAN);
}
