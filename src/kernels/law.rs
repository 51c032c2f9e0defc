//! The loops that depend on a law, but not on a scheme's variables.

use std::ops::BitAnd;

use super::flux::riemann;
use super::run::{Outcome, Run, Sides};
use super::storage::{Cells, Row, Rows, Span, load, neighbours, store};
use crate::lanes::{Lane, Mask, across, each, first_lane, registers, vectorize};
use crate::physics::{ConservationLaw, State, finite};
use crate::scheme::positivity::HalfSteps;
use crate::scheme::{Flux, mark};

/// The fluxes that a WENO scheme rejected, and what may take their place.
#[derive(Clone, Copy)]
pub(crate) struct Repair<'a> {
    pub flux: Flux,
    /// The interface at which the run and `spare` start.
    pub offset: usize,
    /// States interpolated component by component. Where these are not admissible, the cells serve.
    pub spare: Option<Sides<'a>>,
    pub rejected: &'a Row,
}

/// What is found in a row of cells.
#[derive(Clone, Copy, Default)]
pub(crate) struct Survey {
    pub top_speed: f64,
    /// The first cell with complex speeds.
    pub elliptic: Option<usize>,
}

/// What the solver looks for in the rows that it stores.
pub(crate) trait Inspection: Send {
    fn positive(&self) -> State<bool>;
    /// `centre` gives that of each cell.
    fn survey(&self, row: State<&[f64]>, centre: &dyn Fn(usize) -> [f64; 2]) -> Survey;
    fn first_inadmissible(&self, row: State<&[f64]>) -> Option<usize>;
}

pub(crate) trait LawLoops: Inspection {
    fn has_margins(&self) -> bool;

    /// Fills in the flux of each cell.
    fn prepare(&self, cells: &mut Cells, span: Span);
    /// Fills in the flux of each cell, and its top speed as the first of what is derived.
    fn prepare_speeds(&self, cells: &mut Cells, span: Span);
    /// The fluxes between the cells, of a kind that needs no waves.
    fn riemann_fluxes(&self, flux: Flux, run: Run, out: &mut Rows);

    fn repair(&self, run: Run, repair: Repair, out: &mut Rows, outcome: &mut Outcome);
    /// Puts the first-order flux in the place of each that is not finite.
    fn replace_undefined(&self, run: Run, out: &mut Rows, outcome: &mut Outcome);
    /// Writes the fluxes after the [limiter](crate::scheme::positivity), unless it changes none, and
    /// tells whether it did.
    fn limit(&self, run: Run, fluxes: &Rows, out: &mut Rows, outcome: &mut Outcome) -> bool;
}

/// The loops of one law. Each works on a copy of it, whose numbers can then stay in registers.
#[derive(Clone)]
pub(crate) struct Compiled<M>(pub M);

impl<M: ConservationLaw> Compiled<M> {
    #[inline(always)]
    pub(super) fn between<L: Lane>(&self, flux: Flux, pair: [State<L>; 2], run: Run, at: usize) -> State<L> {
        let sides = each!(side in [0, 1] => self.0.transport(pair[side]));
        riemann(&self.0, flux, sides, run.least_speed_at(pair[0][0], at))
    }

    #[inline(always)]
    fn cell<L: Lane>(lane: L, row: State<&[f64]>, i: usize) -> State<L> {
        each!(k => if k < M::UNKNOWNS { lane.load(row[k], i) } else { lane })
    }

    #[inline(always)]
    fn survey_lanes<L: Lane>(self, lane: L, row: State<&[f64]>) -> Survey {
        let (row, mut top, mut elliptic) = (each!(k => &row[k][..row[0].len()]), lane, None);
        for i in registers(lane, row[0].len()) {
            let state = Self::cell(lane, row, i);
            top = top.greater(self.0.top_speed(state));
            elliptic = elliptic.or(first_lane(self.0.elliptic(state), i));
        }
        Survey { top_speed: top.largest_lane(), elliptic }
    }

    #[inline(always)]
    fn half_steps<L: Lane>(lane: L, run: Run, at: usize) -> HalfSteps<L> {
        let cells = neighbours::<M, L>(lane, run.cells.state, at, run.along);
        let ratio = if run.short_step { 2.0 * run.ratio } else { run.ratio };
        HalfSteps { cells, fluxes: neighbours::<M, L>(lane, run.cells.flux, at, run.along), ratio }
    }

    #[inline(always)]
    fn admits<L: Lane>(&self, run: Run, face: &HalfSteps<L>, flux: State<L>) -> L::Mask {
        match run.allowance {
            _ if M::MARGINS > 0 => face.admit(&self.0, flux),
            Some(allowance) => allowance.admits::<L, M>(flux, face.cells),
            None => flux[0].always(),
        }
    }

    #[inline(always)]
    fn limit_lanes<L: Lane>(self, lane: L, run: Run, fluxes: &Rows, out: &mut Rows, outcome: &mut Outcome) -> bool {
        let mut all = lane.always();
        for (i, at) in run.span.registers(lane) {
            all = all & self.admits(run, &Self::half_steps(lane, run, at), load::<M, L, _>(lane, fluxes, i));
        }
        if all.all() {
            return false;
        }
        for (i, at) in run.span.registers(lane) {
            let (face, mut flux) = (Self::half_steps(lane, run, at), load::<M, L, _>(lane, fluxes, i));
            let admitted = self.admits(run, &face, flux);
            if !admitted.all() {
                let low = self.between(Flux::Llf, face.cells, run, at);
                let blend = match run.allowance {
                    Some(allowance) if M::MARGINS == 0 => allowance.blend::<L, M>(flux, low, face.cells),
                    _ => face.blend(&self.0, flux, low),
                };
                flux = each!(k => L::choose(admitted, flux[k], blend[k]));
                outcome.mark::<L>(i, !admitted, mark::LIMITED);
            }
            store::<M, L, _>(flux, out, i);
        }
        true
    }

    #[inline(always)]
    fn repair_lanes<L: Lane>(self, lane: L, run: Run, repair: Repair, out: &mut Rows, outcome: &mut Outcome) {
        // Visiting an interface twice gives it the same flux twice.
        for (i, at) in run.span.registers(lane) {
            let place = repair.offset + i;
            let rejected = lane.load(repair.rejected, place).positive();
            if !rejected.any() {
                continue;
            }
            let (mut pair, mut flattened) = (neighbours::<M, L>(lane, run.cells.state, at, run.along), rejected);
            if let Some(spare) = repair.spare {
                let plain = spare.at::<M, L>(lane, i, run.along);
                let usable = self.0.admissible(plain[0]) & self.0.admissible(plain[1]);
                pair = each!(side in [0, 1] => each!(k => L::choose(usable, plain[side][k], pair[side][k])));
                flattened = rejected & !usable;
                outcome.mark::<L>(place, rejected, mark::FELL_BACK);
            }
            outcome.mark::<L>(place, flattened, mark::FIRST_ORDER);
            let (new, old) = (self.between(repair.flux, pair, run, at), load::<M, L, _>(lane, out, place));
            store::<M, L, _>(each!(k => L::choose(rejected, new[k], old[k])), out, place);
        }
    }
}

impl<M: ConservationLaw> Inspection for Compiled<M> {
    fn positive(&self) -> State<bool> {
        M::POSITIVE
    }

    fn survey(&self, row: State<&[f64]>, _: &dyn Fn(usize) -> [f64; 2]) -> Survey {
        across!(row[0].len(), lane => match self.0.usual() {
            Some(law) => Self(law).survey_lanes(lane, row),
            None => self.clone().survey_lanes(lane, row),
        })
    }

    fn first_inadmissible(&self, row: State<&[f64]>) -> Option<usize> {
        if M::MARGINS == 0 {
            return None;
        }
        let all = across!(row[0].len(), lane => {
            let (law, row, mut all) = (self.0.clone(), each!(k => &row[k][..row[0].len()]), lane.always());
            for i in registers(lane, row[0].len()) {
                all = all.bitand(law.admissible(Self::cell(lane, row, i)));
            }
            all.all()
        });
        // Fused arithmetic can differ from plain in the last bit, and then any cell will do.
        (!all).then(|| (0..row[0].len()).find(|&i| !self.0.admissible(Self::cell(0.0, row, i))).unwrap_or(0))
    }
}

impl<M: ConservationLaw> LawLoops for Compiled<M> {
    fn has_margins(&self) -> bool {
        M::MARGINS > 0
    }

    fn prepare(&self, cells: &mut Cells, span: Span) {
        let (state, flux) = (&*cells.state, &mut *cells.flux);
        vectorize!(lane => {
            let law = self.0.clone();
            for (_, at) in span.registers(lane) {
                store::<M, _, _>(law.flux_of(load::<M, _, _>(lane, state, at)), flux, at);
            }
        });
    }

    fn prepare_speeds(&self, cells: &mut Cells, span: Span) {
        let (state, flux, speeds) = (&*cells.state, &mut *cells.flux, &mut cells.derived[0]);
        vectorize!(lane => {
            let law = self.0.clone();
            for (_, at) in span.registers(lane) {
                let transport = law.transport(load::<M, _, _>(lane, state, at));
                transport.top_speed().store(speeds, at);
                store::<M, _, _>(transport.flux, flux, at);
            }
        });
    }

    fn riemann_fluxes(&self, flux: Flux, run: Run, out: &mut Rows) {
        vectorize!(lane => {
            let this = self.clone();
            for (i, at) in run.span.registers(lane) {
                let pair = neighbours::<M, _>(lane, run.cells.state, at, run.along);
                store::<M, _, _>(this.between(flux, pair, run, at), out, i);
            }
        });
    }

    fn repair(&self, run: Run, repair: Repair, out: &mut Rows, outcome: &mut Outcome) {
        vectorize!(lane => self.clone().repair_lanes(lane, run, repair, out, outcome));
    }

    fn replace_undefined(&self, run: Run, out: &mut Rows, outcome: &mut Outcome) {
        for (i, at) in run.span.registers(0.0) {
            if !finite::<f64, M>(load::<M, _, _>(0.0, out, i)) {
                let pair = neighbours::<M, _>(0.0, run.cells.state, at, run.along);
                store::<M, _, _>(self.between(Flux::Llf, pair, run, at), out, i);
                outcome.mark::<f64>(i, true, mark::FIRST_ORDER);
            }
        }
    }

    fn limit(&self, run: Run, fluxes: &Rows, out: &mut Rows, outcome: &mut Outcome) -> bool {
        vectorize!(lane => self.clone().limit_lanes(lane, run, fluxes, out, outcome))
    }
}
