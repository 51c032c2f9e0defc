//! The state on a grid, or on a band of its rows, and the Runge–Kutta step over it.

use std::ops::Range;

use super::Grid;
use super::boundary::{Ends, Sides, Surroundings};
use super::clock::Attempt;
use super::drive::Approach;
use super::operator::{EulerStep, Operator};
use super::report::{Fault, Report, first};
pub(crate) use super::runge_kutta::{EULER, FED_EULER, FED_STRANG, FED_SYMMETRIC, STRANG, SYMMETRIC, Stage};
use super::runge_kutta::{RESULT, starts};
use super::sink::{Blend, Feed, MOST_BLENDS, Sink};
use super::source::Source;
use super::tile::Layout;
use crate::kernels::storage::HEIGHT;
use crate::physics::State;

/// A thread or worker is only worth having for this many cells.
pub(crate) const CELLS_PER_THREAD: usize = 8_000;

/// The axis and the end of each side.
const SIDES: [(usize, usize); 4] = [(0, 0), (0, 1), (1, 0), (1, 1)];

pub(crate) struct Patch {
    grid: Grid,
    layout: Layout,
    around: Surroundings,
    negligible: State,
    /// The stored rows that are this patch's own. A band keeps a margin of its neighbours' rows,
    /// deep enough for a whole step, and so exchanges them once a step and not once a stage.
    owned: Range<usize>,
    /// The grid's index for the first owned row.
    origin: usize,
    stages: &'static [Stage],
    /// The state, then the stages' results.
    registers: Vec<Vec<f64>>,
    /// What the safeguards did on each cell's far faces in the latest attempt.
    marks: Vec<u8>,
    /// One for each thread.
    workers: Vec<Worker>,
}

/// What one thread computes with.
pub(crate) struct Worker {
    pub operator: Box<dyn Operator>,
    pub source: Option<Source>,
}

/// How many of these stages find fluxes.
fn moving(stages: &[Stage]) -> usize {
    stages.iter().filter(|stage| stage.moves()).count()
}

fn register_count(stages: &[Stage]) -> usize {
    stages.iter().fold(0, |most, stage| most.max(stage.to)) + 1
}

/// The memory that a patch takes for each cell: the registers and the marks.
pub(crate) fn bytes_per_cell(unknowns: usize, stages: &[Stage]) -> usize {
    register_count(stages) * unknowns * size_of::<f64>() + 1
}

/// An array of zeros, or `None` if memory is short.
pub(crate) fn try_zeros<T: Clone + Default>(len: usize) -> Option<Vec<T>> {
    let mut array = Vec::new();
    array.try_reserve_exact(len).ok()?;
    array.resize(len, T::default());
    Some(array)
}

/// The rows that a patch which owns `rows` stores, counted on past the ends of a periodic grid.
fn with_margins(grid: Grid, along_y: Ends, rows: &Range<usize>, depth: usize) -> Range<isize> {
    let [below, above] = match along_y.periodic() && rows.len() < grid.rows() {
        true => [depth; 2],
        false => [depth.min(rows.start), depth.min(grid.rows() - rows.end)],
    };
    rows.start as isize - below as isize..(rows.end + above) as isize
}

impl Patch {
    /// How many threads are worth having for these rows. Each takes a [`Worker`].
    pub fn threads(grid: Grid, rows: usize) -> usize {
        (rows * grid.x.cells / CELLS_PER_THREAD).clamp(1, threads().min(rows))
    }

    /// A patch of zeros that owns these `rows`, or `None` if memory is short. `negligible` has a number
    /// for each unknown, beside which far smaller values are rounded to zero.
    pub fn new(
        grid: Grid,
        negligible: &[f64],
        around: Surroundings,
        rows: Range<usize>,
        stages: &'static [Stage],
        workers: Vec<Worker>,
    ) -> Option<Self> {
        let along_y = around.ends[1];
        let stored = with_margins(grid, along_y, &rows, moving(stages) * workers[0].operator.reach());
        let below = (rows.start as isize - stored.start) as usize;
        let layout =
            Layout { unknowns: negligible.len(), columns: grid.x.cells, rows: stored.len(), planar: grid.y.is_some() };
        let mut patch = Self {
            grid,
            layout,
            around: around.of_rows(stored.map(|row| along_y.source(row, grid.rows()).cell)),
            negligible: std::array::from_fn(|k| negligible.get(k).copied().unwrap_or(0.0)),
            owned: below..below + rows.len(),
            origin: rows.start,
            stages,
            registers: vec![Vec::new(); register_count(stages)],
            marks: try_zeros(layout.rows * layout.columns)?,
            workers,
        };
        patch.reserve()?;
        Some(patch)
    }

    /// Allocates the registers that are missing.
    pub fn reserve(&mut self) -> Option<()> {
        for register in self.registers.iter_mut().filter(|register| register.is_empty()) {
            *register = try_zeros(self.layout.rows * self.layout.row_len())?;
        }
        Some(())
    }

    /// Frees all but the state, while it takes no steps.
    pub fn release(&mut self) {
        self.registers[1..].fill(Vec::new());
    }

    /// How many of its neighbours' rows a band needs on each side.
    pub fn margin(&self) -> usize {
        self.stages() * self.workers[0].operator.reach()
    }

    /// The grid's index for each row that a band which owns `rows` stores.
    pub fn rows_around(&self, rows: Range<usize>) -> impl Iterator<Item = usize> + use<> {
        let (grid, along_y) = (self.grid, self.around.ends[1]);
        with_margins(grid, along_y, &rows, self.margin()).map(move |row| along_y.source(row, grid.rows()).cell)
    }

    /// The number of rows, margins included.
    pub fn stored(&self) -> usize {
        self.layout.rows
    }

    /// How many stages of a step find fluxes.
    pub fn stages(&self) -> usize {
        moving(self.stages)
    }

    fn span(&self, rows: Range<usize>) -> Range<usize> {
        rows.start * self.layout.row_len()..rows.end * self.layout.row_len()
    }

    pub fn rows(&self, rows: Range<usize>) -> &[f64] {
        &self.registers[0][self.span(rows)]
    }

    pub fn rows_mut(&mut self, rows: Range<usize>) -> &mut [f64] {
        let span = self.span(rows);
        &mut self.registers[0][span]
    }

    /// Stored rows of the latest attempt's result.
    pub fn attempted(&self, rows: Range<usize>) -> &[f64] {
        &self.registers[RESULT][self.span(rows)]
    }

    pub fn owned(&self) -> Range<usize> {
        self.owned.clone()
    }

    /// The unknowns on each side that prescribes them, at this time. The other sides are empty.
    pub fn held_at(&mut self, time: f64) -> Sides {
        let mut held = self.around.held.clone();
        for (held, side) in held.as_flattened_mut().iter_mut().zip(self.around.driven.as_flattened()) {
            held.extend(side.iter().flat_map(|side| side.places.iter().map(|&place| side.drive.held_at(place, time))));
        }
        held
    }

    pub fn operator(&self) -> &dyn Operator {
        &*self.workers[0].operator
    }

    pub fn marks(&self) -> &[u8] {
        &self.marks
    }

    pub fn marks_mut(&mut self) -> &mut [u8] {
        &mut self.marks
    }

    pub fn get(&self, row: usize, column: usize) -> State {
        self.layout.cell(&self.registers[0], row, column)
    }

    /// The unknowns in some cells of a row.
    pub fn cells(&self, row: usize, columns: Range<usize>) -> Vec<State> {
        let mut cells = vec![State::default(); columns.len()];
        for k in 0..self.layout.unknowns {
            let values = &self.registers[0][self.layout.index(row, k, columns.start)..];
            for (cell, &value) in cells.iter_mut().zip(values) {
                cell[k] = value;
            }
        }
        cells
    }

    pub fn set(&mut self, row: usize, column: usize, state: State) {
        for (k, value) in state.into_iter().enumerate().take(self.layout.unknowns) {
            self.registers[0][self.layout.index(row, k, column)] = value;
        }
    }

    /// Computes a step and leaves the state as it is.
    pub fn attempt(&mut self, attempt: &Attempt) -> Report {
        if attempt.dt != 0.0 {
            self.marks.fill(0);
        }
        let stages = if attempt.dt == 0.0 { EULER } else { self.stages };
        let mut report = Report { speed: self.around.held_speed, ..Report::default() };
        for ((index, stage), start) in stages.iter().enumerate().zip(starts(stages)) {
            let to_come = &stages[index + 1..];
            let euler = EulerStep {
                time: attempt.time + start * attempt.dt,
                dt: attempt.dt * stage.fraction,
                whole: attempt.dt,
                per_length: [0, 1].map(|axis| if stage.axes[axis] { self.grid.per_length()[axis] } else { 0.0 }),
                limit: attempt.limit,
                survey: to_come.is_empty(),
                watch: attempt.watch,
            };
            let margin = moving(to_come) * self.workers[0].operator.reach();
            let rows = self.owned.start.saturating_sub(margin)..self.layout.rows.min(self.owned.end + margin);
            report.side_fault = self.drive_sides(stage, euler.time, &rows);
            report.fault = report.side_fault.map(|cell| Fault { stage: index, cell, unknown: 0, finite: false });
            if report.fault.is_none() || attempt.dt == 0.0 {
                report = report.merge(self.run_stage(index, stage, &euler, rows));
            }
            if report.fault.is_some() {
                break;
            }
        }
        let result = if attempt.dt == 0.0 { 0 } else { RESULT };
        report.speed = report.speed.max(self.driven_speed(result, attempt.time + attempt.dt));
        let sweeps =
            stages.iter().map(|stage| usize::from(stage.axes[0]) + usize::from(stage.axes[1] && self.layout.planar));
        report.interventions.interfaces =
            (self.owned.len() * self.layout.columns) as f64 * sweeps.sum::<usize>() as f64;
        report
    }

    /// Makes the latest attempt's result the state.
    pub fn accept(&mut self) {
        self.registers.swap(0, RESULT);
    }

    /// Fills in what lies beyond the inflow boundaries, for a stage that computes these rows.
    fn meet_inflows(&mut self, stage: &Stage, rows: &Range<usize>) {
        let (layout, operator) = (self.layout, &*self.workers[0].operator);
        let cell = |row, column| layout.cell(&self.registers[stage.from], row, column);
        for (end, column) in [0, layout.columns - 1].into_iter().enumerate().filter(|_| stage.axes[0]) {
            self.around.meet(0, end, rows.clone(), |row| cell(row, column), operator);
        }
        for (end, row) in [0, layout.rows - 1].into_iter().enumerate().filter(|_| stage.axes[1]) {
            self.around.meet(1, end, 0..layout.columns, |column| cell(row, column), operator);
        }
    }

    /// The grid's index for a stored cell, if it is this patch's own.
    fn own_cell(&self, (row, column): (usize, usize)) -> Option<usize> {
        self.owned.contains(&row).then(|| (self.origin + row - self.owned.start) * self.layout.columns + column)
    }

    /// Fills in what lies beyond the driven sides, for a stage that computes these rows. Returns the first of its own
    /// cells beside which that fails.
    fn drive_sides(&mut self, stage: &Stage, time: f64, rows: &Range<usize>) -> Option<usize> {
        let (layout, operator, mut fault) = (self.layout, &*self.workers[0].operator, None);
        for (axis, end) in SIDES.into_iter().filter(|&(axis, _)| stage.axes[axis]) {
            let Some(mut side) = self.around.driven[axis][end].take() else { continue };
            let read = rows.start.saturating_sub(operator.reach())..layout.rows.min(rows.end + operator.reach());
            for cell in if axis == 0 { read } else { 0..layout.columns } {
                let inside = |register: usize| {
                    let places = [0, 1, 2, 3].map(|depth| layout.beside(axis, end, cell, depth));
                    places.map(|(row, column)| layout.cell(&self.registers[register], row, column))
                };
                let base = (stage.base != stage.from).then(|| inside(stage.base));
                let approach = Approach { place: side.places[cell], time, inside: inside(stage.from), base };
                if !side.set(cell, &approach, &|pair| operator.exact_state(axis, pair)) {
                    fault = first(fault, self.own_cell(layout.beside(axis, end, cell, 0)));
                }
            }
            self.around.driven[axis][end] = Some(side);
        }
        fault
    }

    /// The top speed on the driven sides, beside this patch's own cells of a register.
    fn driven_speed(&self, register: usize, time: f64) -> f64 {
        let (layout, operator, mut top) = (self.layout, &*self.workers[0].operator, 0.0_f64);
        for (axis, end) in SIDES {
            let Some(side) = &self.around.driven[axis][end] else { continue };
            for (cell, &place) in side.places.iter().enumerate() {
                let (row, column) = layout.beside(axis, end, cell, 0);
                if self.owned.contains(&row) {
                    let inside = [layout.cell(&self.registers[register], row, column); 4];
                    let approach = Approach { place, time, inside, base: None };
                    let speed = side.drive.extend(&approach, &|pair| operator.exact_state(axis, pair), &mut []);
                    top = top.max(speed.unwrap_or(0.0));
                }
            }
        }
        top
    }

    fn run_stage(&mut self, index: usize, stage: &Stage, euler: &EulerStep, rows: Range<usize>) -> Report {
        if self.around.lets_waves_out {
            self.meet_inflows(stage, &rows);
        }
        let mut target = std::mem::take(&mut self.registers[stage.to]);
        let (layout, around, from) = (self.layout, &self.around, &self.registers[stage.from]);
        let mut blends = [Blend { values: from, weight: 0.0 }; MOST_BLENDS];
        for (slot, &(register, weight)) in blends.iter_mut().zip(stage.blends) {
            *slot = Blend { values: &self.registers[register], weight };
        }
        // Threads take a tile's height of rows at a time, since some rows may be at rest and cost little.
        let (threads, negligible) = (self.workers.len(), self.negligible);
        let share =
            rows.len().div_ceil(if threads > 1 { rows.len().div_ceil(HEIGHT).next_multiple_of(threads) } else { 1 });
        let values = &mut target[self.span(rows.clone())];
        let marks = &mut self.marks[rows.start * layout.columns..rows.end * layout.columns];
        let (grid, owned, origin) = (self.grid, self.owned.clone(), self.origin);
        let run = |part: usize, Worker { operator, source }: &mut Worker, values: &mut [f64], marks: &mut [u8]| {
            let first_row = rows.start + part * share;
            let mut sink = Sink {
                grid,
                layout,
                around,
                first_row,
                negligible,
                values,
                marks,
                blends: &blends[..stage.blends.len()],
                owned: owned.clone(),
                origin,
                stage: index,
                feed: source.as_mut().filter(|_| stage.fed).map(|source| Feed { source, from, euler }),
                report: Report::default(),
            };
            for tile in layout.tiles(first_row..rows.end.min(first_row + share)) {
                if stage.moves() {
                    operator.advance(from, &tile, euler, &mut sink);
                }
                if !stage.moves() || euler.dt == 0.0 {
                    sink.feed_alone(operator.law(), &tile);
                }
            }
            sink.report
        };
        let report = match &mut self.workers[..] {
            #[cfg(not(target_arch = "wasm32"))]
            workers @ [_, _, ..] => {
                use rayon::prelude::*;
                let parts = values.chunks_mut(share * layout.row_len()).zip(marks.chunks_mut(share * layout.columns));
                let parts = std::sync::Mutex::new(parts.enumerate());
                let work = |worker: &mut Worker| {
                    let taken = std::iter::from_fn(|| parts.lock().ok()?.next());
                    taken
                        .map(|(part, (values, marks))| run(part, worker, values, marks))
                        .fold(Report::default(), Report::merge)
                };
                workers.par_iter_mut().map(work).reduce(Report::default, Report::merge)
            }
            workers => run(0, &mut workers[0], values, marks),
        };
        self.registers[stage.to] = target;
        report
    }
}

fn threads() -> usize {
    #[cfg(not(target_arch = "wasm32"))]
    return rayon::current_num_threads();
    #[cfg(target_arch = "wasm32")]
    1
}
