//! Limits a method's fluxes so that each cell obeys an entropy inequality. docs/safeguards.md has the proof.
//!
//! With w = η′, ψ = w·F − Q, and [·] for the jump across a face, a flux F̂ *passes* if [w]·F̂ ≤ [ψ + s]. The *shifts* s
//! are chosen so that a flux of high order all but passes on smooth data, and that some blend of it with the
//! Lax–Friedrichs flux always does.

mod steps;
mod work;

use std::ops::RangeInclusive;
use std::sync::Arc;

use steps::{ARRAYS, HIGH, blend, find_potentials, find_shifts, find_slacks, find_targets};
use work::Work;

use crate::kernels::law::Inspection;
use crate::kernels::line::Line;
use crate::kernels::rows::RowScheme;
use crate::kernels::run::{Run, Whereabouts};
use crate::kernels::storage::{Along, Block, Cells, HALO, PLANE, ROW, Row, Rows, Span, zeros};
use crate::physics::{EntropyPair, MOST_UNKNOWNS, State};
use crate::scheme::Flux;

/// The weights of the cells 1, 2, … away in the mean of the central fluxes at a cell's two faces, of order 6 and of order 8.
const CENTRAL: [&[f64]; 2] =
    [&[29.0 / 120.0, -7.0 / 120.0, 1.0 / 120.0], &[394.0 / 1680.0, -110.0 / 1680.0, 26.0 / 1680.0, -3.0 / 1680.0]];

/// Takes an axis, the centre of a cell, and the entropy that the flux through its far face produces, [w]·F̂ − [ψ + s].
pub(crate) type Recorder = Arc<dyn Fn(usize, [f64; 2], f64) + Send + Sync>;

/// What is done about the entropy.
#[derive(Clone)]
pub(crate) struct EntropyPlan {
    pub pair: Arc<dyn EntropyPair>,
    /// If not, the fluxes are only measured.
    pub limits: bool,
    pub recorder: Option<Recorder>,
}

/// How many cells a limited flux reads on each side, if the method's own reads so many.
pub(crate) fn reach(own: usize) -> usize {
    own.max(3) + 3
}

pub(crate) struct EntropyLimiter {
    line: Line,
    plan: EntropyPlan,
    central: &'static [f64],
    /// Along x, and in the plane along y.
    work: Vec<Work>,
    rows: Block<Row, { MOST_UNKNOWNS + 1 }>,
}

/// A step of the work, which is done for each cell or for its far face.
#[derive(Clone, Copy)]
enum Step {
    Potentials,
    Targets,
    Faces,
    Shifts,
}

impl EntropyLimiter {
    /// For a method that reads `reach` cells on each side.
    pub fn new(line: Line, plan: EntropyPlan, reach: usize, planar: bool) -> Self {
        let work = [ROW + 2 * HALO, PLANE]
            .into_iter()
            .take(1 + usize::from(planar))
            .map(|length| Work::new(ARRAYS, length))
            .collect();
        Self { line, plan, central: CENTRAL[usize::from(reach > 3)], work, rows: zeros() }
    }

    /// Each step in turn, with the cells that one face needs it for, counted from the cell before that face.
    fn steps(&self) -> [(Step, RangeInclusive<isize>); 4] {
        let reach = self.central.len() as isize;
        [
            (Step::Potentials, -2 - reach..=3 + reach),
            (Step::Targets, -2..=3),
            (Step::Faces, -2..=2),
            (Step::Shifts, 0..=1),
        ]
    }

    fn take(&mut self, step: Step, run: Run, whereabouts: Whereabouts) {
        let work = &mut self.work[run.along.axis()];
        match step {
            Step::Potentials => find_potentials(&*self.plan.pair, run, work),
            Step::Targets => find_targets(self.central, run, &mut self.rows, work),
            Step::Shifts => find_shifts(run, work),
            Step::Faces => {
                let (Some(rows), count) = (self.rows.first_chunk_mut(), run.span.count) else { return };
                let marks = &mut work.marks[run.span.first - work.origin..][..count];
                match self.line.fluxes(run, whereabouts, rows) {
                    Some(found) => marks.copy_from_slice(found),
                    None => marks.fill(0),
                }
                let high: State<_> = work.split(HIGH, run).1.arrays();
                high.into_iter()
                    .zip(&*rows)
                    .take(run.unknowns)
                    .for_each(|(to, from)| to.copy_from_slice(&from[..count]));
                self.line.law.riemann_fluxes(Flux::Llf, run, rows);
                find_slacks(run, rows, work);
            }
        }
    }
}

/// The run so many cells further along its axis, and with so many more.
fn moved(run: Run, offset: isize, more: usize) -> Run {
    let first = run.span.first.wrapping_add_signed(offset * run.along.stride() as isize);
    run.over(Span { first, count: run.span.count + more })
}

impl RowScheme for EntropyLimiter {
    fn law(&self) -> &dyn Inspection {
        self.line.law()
    }

    fn interface_state(&self, along: Along, pair: [State; 2]) -> Option<State> {
        self.line.interface_state(along, pair)
    }

    fn keeps(&self, state: State) -> bool {
        self.plan.recorder.is_none() && self.line.keeps(state)
    }

    fn prepare(&self, cells: &mut Cells, span: Span) {
        self.line.prepare(cells, span);
    }

    /// Takes each step for all the rows that the first faces need, but the last.
    fn begin(&mut self, run: Run) {
        self.line.begin(moved(run, -2, 0));
        for (step, cells) in self.steps() {
            for offset in *cells.start()..*cells.end() {
                self.take(step, moved(run, offset, 0), Whereabouts { time: 0.0, centre: &|_| [0.0; 2] });
            }
        }
    }

    fn fluxes(&mut self, run: Run, whereabouts: Whereabouts, out: &mut Rows) -> Option<&[u8]> {
        if run.along == Along::X {
            self.work[0].origin = run.span.first - HALO;
        }
        for (step, cells) in self.steps() {
            let new = match run.along {
                Along::X => moved(run, *cells.start(), cells.end().abs_diff(*cells.start())),
                Along::Y => moved(run, *cells.end(), 0),
            };
            self.take(step, new, whereabouts);
        }
        let (work, produced) = (&mut self.work[run.along.axis()], &mut self.rows[0]);
        blend(run, self.plan.limits, work, out, produced);
        if let Some(record) = &self.plan.recorder {
            (0..run.span.count)
                .for_each(|i| record(run.along.axis(), (whereabouts.centre)([i as isize, 0]), produced[i]));
        }
        Some(&work.marks[run.span.first - work.origin..][..run.span.count])
            .filter(|marks| marks.iter().any(|&mark| mark != 0))
    }
}
