//! The loops that depend on a typed law, but not on a scheme's variables.

use std::array::from_fn;
use std::cell::RefCell;
use std::sync::Arc;

use super::inputs::{NOWHERE, cells, centres, from, inputs, put, state_at};
use super::riemann::Riemann;
use crate::kernels::law::{Inspection, LawLoops, Repair, Survey};
use crate::kernels::run::{Outcome, Run};
use crate::kernels::storage::{Block, Cells, PLANE, ROW, Row, Rows, Span, zeros};
use crate::lanes::{Lane, Mask, across, registers, vectorize};
use crate::physics::{MOST_UNKNOWNS, State};
use crate::scheme::flux::without_waves;
use crate::scheme::positivity::HalfSteps;
use crate::scheme::{Flux, mark};
use crate::symbolic::RowLaw;

pub(super) struct TypedLaw {
    law: Arc<RowLaw>,
    work: RefCell<Work>,
}

struct Work {
    riemann: Riemann,
    rows: Block<Row, MOST_UNKNOWNS>,
    /// What the survey finds.
    surveyed: Block<Row, 2>,
    /// The least margin on each side of an interface.
    margins: Block<Row, 2>,
}

impl TypedLaw {
    pub fn new(law: &Arc<RowLaw>) -> Self {
        let work = Work { riemann: Riemann::new(law), rows: zeros(), surveyed: zeros(), margins: zeros() };
        Self { law: law.clone(), work: RefCell::new(work) }
    }
}

pub(super) fn all_positive(values: &[f64]) -> bool {
    across!(values.len(), lane => {
        let mut all = lane.always();
        for i in registers(lane, values.len()) {
            all = std::ops::BitAnd::bitand(all, lane.load(values, i).positive());
        }
        all.all()
    })
}

/// The greatest of zero and the values that are numbers.
fn greatest(values: &[f64]) -> f64 {
    across!(values.len(), lane => {
        let mut top = lane;
        for i in registers(lane, values.len()) {
            let value = lane.load(values, i);
            top = Lane::choose(value.above(top), value, top);
        }
        top.largest_lane()
    })
}

fn copy(run: Run, from: &Rows, i: usize, to: &mut Rows, offset: usize) {
    (0..run.unknowns).for_each(|k| to[k][offset + i] = from[k][i]);
}

impl Inspection for TypedLaw {
    fn positive(&self) -> State<bool> {
        self.law.system.positive()
    }

    fn survey(&self, row: State<&[f64]>, centre: &dyn Fn(usize) -> [f64; 2]) -> Survey {
        let (Work { rows, surveyed, .. }, count) = (&mut *self.work.borrow_mut(), row[0].len());
        for i in (0..count).filter(|_| self.law.depends_on_place) {
            [rows[0][i], rows[1][i]] = centre(i);
        }
        let place = [0, 1, 0, 1].map(|axis| &rows[axis][..]);
        self.law.survey.run(count, &inputs(row, place), surveyed.as_flattened_mut(), ROW);
        let [speeds, complex] = surveyed.each_ref().map(|row| &row[..count]);
        let elliptic = if greatest(complex) > 0.0 { complex.iter().position(|&value| value > 0.0) } else { None };
        Survey { top_speed: greatest(speeds).max(self.law.hidden_speed), elliptic }
    }

    fn first_inadmissible(&self, row: State<&[f64]>) -> Option<usize> {
        let margins = &mut self.work.borrow_mut().margins[0][..row[0].len()];
        self.law.least_margin.as_ref()?.run(margins.len(), &inputs(row, NOWHERE), margins, ROW);
        if all_positive(margins) { None } else { margins.iter().position(|margin| !margin.positive()) }
    }
}

impl LawLoops for TypedLaw {
    fn has_margins(&self) -> bool {
        self.law.least_margin.is_some()
    }

    fn prepare(&self, cells: &mut Cells, span: Span) {
        let inputs = inputs(from(&*cells.state, span.first), centres(cells.places.as_deref(), span));
        self.law.flux.run(span.count, &inputs, &mut cells.flux.as_flattened_mut()[span.first..], PLANE);
    }

    fn prepare_speeds(&self, cells: &mut Cells, span: Span) {
        self.prepare(cells, span);
        let inputs = inputs(from(&*cells.state, span.first), centres(cells.places.as_deref(), span));
        self.law.survey.run(span.count, &inputs, &mut cells.derived.as_flattened_mut()[span.first..], PLANE);
    }

    fn riemann_fluxes(&self, flux: Flux, run: Run, out: &mut Rows) {
        self.work.borrow_mut().riemann.solve(flux, run, cells(run), out);
    }

    fn repair(&self, run: Run, repair: Repair, out: &mut Rows, outcome: &mut Outcome) {
        let (Work { riemann, rows, .. }, flux) = (&mut *self.work.borrow_mut(), without_waves(repair.flux));
        let mut left: [bool; ROW] = from_fn(|i| i < run.span.count && repair.rejected[repair.offset + i] > 0.0);
        if let Some(spare) = repair.spare {
            riemann.solve(flux, run, [from(spare.far, 0), from(spare.near, run.along.skip())], rows);
            for (i, left) in left.iter_mut().enumerate().filter(|(_, left)| **left) {
                outcome.mark::<f64>(repair.offset + i, true, mark::FELL_BACK);
                copy(run, rows, i, out, repair.offset);
                *left = riemann.sound[0][i] == 0.0 || riemann.jumps.turning[i];
            }
        }
        if left.contains(&true) {
            riemann.solve(flux, run, cells(run), rows);
            for i in (0..run.span.count).filter(|&i| left[i]) {
                outcome.mark::<f64>(repair.offset + i, true, mark::FIRST_ORDER);
                copy(run, rows, i, out, repair.offset);
            }
        }
    }

    fn replace_undefined(&self, run: Run, out: &mut Rows, outcome: &mut Outcome) {
        let Work { riemann, rows, .. } = &mut *self.work.borrow_mut();
        riemann.solve(Flux::Llf, run, cells(run), rows);
        for i in 0..run.span.count {
            if !(0..run.unknowns).all(|k| out[k][i].is_finite()) {
                copy(run, rows, i, out, 0);
                outcome.mark::<f64>(i, true, mark::FIRST_ORDER);
            }
        }
    }

    fn limit(&self, run: Run, fluxes: &Rows, out: &mut Rows, outcome: &mut Outcome) -> bool {
        let Some(least_margin) = &self.law.least_margin else { return false };
        let (Work { riemann, rows, margins, .. }, count) = (&mut *self.work.borrow_mut(), run.span.count);
        let (states, ratio) = (cells(run), if run.short_step { 2.0 * run.ratio } else { run.ratio });
        let own = [0, run.along.stride()].map(|step| from(run.cells.flux, run.span.first + step));
        for (side, ratio) in [ratio, -ratio].into_iter().enumerate() {
            for k in (0..run.unknowns).filter(|&k| least_margin.reads(k)) {
                let (state, own, flux, out) =
                    (&states[side][k][..count], &own[side][k][..count], &fluxes[k], &mut rows[k]);
                vectorize!(lane => for (i, _) in run.span.registers(lane) {
                    (lane.load(own, i) - lane.load(flux, i)).scale_add(ratio, lane.load(state, i)).store(out, i);
                });
            }
            least_margin.run(count, &inputs(from(&**rows, 0), NOWHERE), &mut margins[side], ROW);
        }
        if margins.iter().all(|margins| all_positive(&margins[..count])) {
            return false;
        }
        riemann.solve(Flux::Llf, run, states, rows);
        let system = &self.law.system;
        for i in 0..count {
            let mut flux = state_at(from(fluxes, 0), i);
            if !(margins[0][i] > 0.0 && margins[1][i] > 0.0) {
                let [cells, fluxes] = [states, own].map(|sides| sides.map(|side| state_at(side, i)));
                let (face, low) = (HalfSteps { cells, fluxes, ratio }, state_at(from(&**rows, 0), i));
                for index in 0..system.formulas.positive.len() {
                    flux = face.keep(&|state| system.margin(index, state), flux, low);
                }
                outcome.mark::<f64>(i, true, mark::LIMITED);
            }
            put(run, flux, out, i);
        }
        true
    }
}
