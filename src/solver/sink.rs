//! Where a stage's rows go: averaged with earlier stages, checked, and stored.

use std::ops::Range;

use super::Grid;
use super::boundary::Surroundings;
use super::operator::EulerStep;
use super::report::{Demand, Fault, Report, first};
use super::rest::Resting;
use super::source::Source;
use super::tile::{Layout, Register, Tile};
use crate::formula::Points;
use crate::kernels::storage::{LINE_WIDTH, Row, Rows};
use crate::kernels::{Inspection, Survey};
use crate::lanes::{Lane, MAX_LANES, Mask, across, each, registers, vectorize};
use crate::physics::{MOST_UNKNOWNS, State};

/// The most registers that a stage averages with.
pub(super) const MOST_BLENDS: usize = 3;

/// The values of an earlier stage, and how far to move towards them.
#[derive(Clone, Copy)]
pub(crate) struct Blend<'a> {
    pub values: &'a [f64],
    pub weight: f64,
}

/// A source, as it acts in one Euler step from the register `from`.
pub(crate) struct Feed<'a> {
    pub source: &'a mut Source,
    pub from: &'a [f64],
    pub euler: &'a EulerStep,
}

/// The rows that one thread writes in one stage.
pub(crate) struct Sink<'a> {
    pub grid: Grid,
    pub layout: Layout,
    pub around: &'a Surroundings,
    /// The first row of `values` and `marks`.
    pub first_row: usize,
    pub values: &'a mut [f64],
    pub marks: &'a mut [u8],
    /// For each unknown, a number beside which far smaller values are rounded to zero.
    pub negligible: State,
    /// Whole registers.
    pub blends: &'a [Blend<'a>],
    /// The rows to report on. The others belong to a neighbouring band, which reports on them.
    pub owned: Range<usize>,
    /// The grid's index for the first of those rows.
    pub origin: usize,
    pub stage: usize,
    pub feed: Option<Feed<'a>>,
    pub report: Report,
}

impl<'a> Sink<'a> {
    /// The register that this stage reads.
    pub fn register<'b>(&self, values: &'b [f64]) -> Register<'b>
    where
        'a: 'b,
    {
        Register { values, layout: self.layout, around: self.around }
    }

    /// Takes the result of an Euler step that left these cells as they were. `buffer` is working space.
    pub(super) fn keep(
        &mut self,
        law: &dyn Inspection,
        Resting { tile, state }: Resting,
        buffer: &mut Rows,
        survey: bool,
    ) {
        let plain = self.blends.is_empty();
        for row in 0..tile.height {
            for k in 0..self.layout.unknowns {
                let start = self.layout.index(tile.row + row - self.first_row, k, tile.column);
                let (out, value) = match plain {
                    true => (&mut self.values[start..], state[k] + self.negligible[k] - self.negligible[k]),
                    false => (&mut buffer[k][..], state[k]),
                };
                vectorize!(lane => fill(lane.splat(value), &mut out[..tile.width]));
            }
            if !plain {
                self.commit(law, &tile, row, buffer);
            }
            if survey {
                let width = if plain { MAX_LANES } else { tile.width };
                self.survey(&tile, row, self.inspect(law, &tile, row, self.row(&Tile { width, ..tile }, row)));
            }
        }
    }

    /// The grid's index for the first cell in a row of a tile, if this sink reports on it.
    fn cell(&self, tile: &Tile, row: usize) -> Option<usize> {
        let (rows, row) = (&self.owned, tile.row + row);
        rows.contains(&row).then(|| (self.origin + row - rows.start) * self.layout.columns + tile.column)
    }

    /// The centre of the cell that lies so many cells along x and y from a tile's first. Beyond a wall or a
    /// periodic side it is that of the cell whose state shows there.
    pub fn centre(&self, tile: &Tile, offset: [isize; 2]) -> [f64; 2] {
        [0, 1].map(|axis| self.extent(tile, axis, offset[axis])[1])
    }

    /// The near face, the centre and the far face of such a cell, on one axis.
    pub fn extent(&self, tile: &Tile, axis: usize, offset: isize) -> [f64; 3] {
        let Some(cells) = [Some(self.grid.x), self.grid.y][axis] else { return [0.0; 3] };
        let first = [tile.column as isize, (self.origin + tile.row) as isize - self.owned.start as isize];
        let source = self.around.ends[axis].source(first[axis] + offset, cells.cells);
        let centre = cells.centre(source.cell) + source.beyond as f64 * cells.spacing();
        let half = if source.mirrored { -0.5 } else { 0.5 } * cells.spacing();
        [centre - half, centre, centre + half]
    }

    /// What a law finds in these values of a row of a tile.
    pub fn inspect(&self, law: &dyn Inspection, tile: &Tile, row: usize, values: State<&[f64]>) -> Survey {
        let y = self.extent(tile, 1, row as isize)[1];
        law.survey(values, &|i| [self.grid.x.centre(tile.column + i), y])
    }

    /// The stored values of a row of a tile.
    pub fn row(&self, tile: &Tile, row: usize) -> State<&[f64]> {
        self.layout.stretch(self.values, tile.row + row - self.first_row, tile.column, tile.width)
    }

    pub fn has_source(&self) -> bool {
        self.feed.is_some()
    }

    /// Takes what the fluxes made of a row of a tile in an Euler step.
    pub fn commit(&mut self, law: &dyn Inspection, tile: &Tile, row: usize, euler: &Rows) {
        if self.has_source() {
            return self.commit_fed(law, tile, row, each!(k => &euler[k][..tile.width]));
        }
        let sound = self.store(law, tile, row, euler);
        self.report.fault = first(self.report.fault, self.fault(law, tile, row, sound));
    }

    /// Takes an Euler step of the source alone. One of no length only asks what the source demands.
    pub(super) fn feed_alone(&mut self, law: &dyn Inspection, tile: &Tile) {
        let Some(Feed { from, euler, .. }) = self.feed else { return };
        for row in 0..tile.height {
            self.commit_fed(law, tile, row, self.layout.stretch(from, tile.row + row, tile.column, tile.width));
            if euler.survey && euler.dt > 0.0 {
                self.survey(tile, row, self.inspect(law, tile, row, self.row(tile, row)));
            }
        }
    }

    /// Adds the source to what the fluxes have `moved`, and takes the result.
    fn commit_fed(&mut self, law: &dyn Inspection, tile: &Tile, row: usize, moved: State<&[f64]>) {
        let Some(Feed { source, from, euler }) = self.feed.take() else { return };
        let mut x = [0.0; LINE_WIDTH];
        x.iter_mut().zip(tile.column..tile.column + tile.width).for_each(|(x, column)| *x = self.grid.x.centre(column));
        let points = Points { x: &x[..tile.width], y: self.centre(tile, [0, row as isize])[1], time: euler.time };
        let before = self.layout.stretch(from, tile.row + row, tile.column, tile.width);
        source.load(points, before);
        let cell = self.cell(tile, row);
        if let Some(cell) = cell.filter(|_| self.stage == 0) {
            let demand = source.demand(points, before, euler.whole);
            self.report.demand = self.report.demand.merge(Demand { cell: cell + demand.cell, ..demand });
        }
        if euler.dt > 0.0 {
            source.add(euler.dt, moved);
            let sound = self.store(law, tile, row, &source.next);
            let start = self.layout.index(tile.row + row - self.first_row, 0, tile.column);
            source.tend([before, moved], &mut self.values[start..], self.layout.columns);
            let fault = self.fault(law, tile, row, sound);
            let was_sound = |fault: &Fault| {
                let alone = moved.map(|values| &values[fault.cell - cell.unwrap_or(0)..][..1]);
                self.first_bad(law, alone).is_none() && law.first_inadmissible(alone).is_none()
            };
            self.report.source_fault = first(self.report.source_fault, fault.filter(was_sound));
            self.report.fault = first(self.report.fault, fault);
        }
        self.feed = Some(Feed { source, from, euler });
    }

    /// Averages and stores a row, and tells whether each unknown by itself is sound.
    fn store(&mut self, law: &dyn Inspection, tile: &Tile, row: usize, euler: &Rows) -> bool {
        let (floors, mut sound) = (floors(law), true);
        for (k, euler) in euler.iter().enumerate().take(self.layout.unknowns) {
            let start = self.layout.index(tile.row + row, k, tile.column);
            let (blends, out) =
                (self.blends, &mut self.values[start - self.first_row * self.layout.row_len()..][..tile.width]);
            let target = Target { start, floor: floors[k], negligible: self.negligible[k] };
            sound &= across!(tile.width, lane => blend(lane, euler, blends, target, out));
        }
        sound
    }

    /// The first cell, and its unknown, that is not finite or not above its floor.
    fn first_bad(&self, law: &dyn Inspection, values: State<&[f64]>) -> Option<(usize, usize)> {
        let (floors, unknowns) = (floors(law), self.layout.unknowns);
        let mut places = (0..values[0].len()).flat_map(|i| (0..unknowns).map(move |k| (i, k)));
        places.find(|&(i, k)| !values[k][i].is_finite() || values[k][i] <= floors[k])
    }

    /// The first fault in a stored row, if this sink reports on it.
    fn fault(&self, law: &dyn Inspection, tile: &Tile, row: usize, sound: bool) -> Option<Fault> {
        let (cell, values) = (self.cell(tile, row)?, self.row(tile, row));
        let fault =
            |i: usize, unknown: usize, finite: bool| Fault { stage: self.stage, cell: cell + i, unknown, finite };
        let own = if sound { None } else { self.first_bad(law, values) };
        let joint = law.first_inadmissible(values).map(|i| fault(i, MOST_UNKNOWNS, true));
        first(own.map(|(i, k)| fault(i, k, values[k][i].is_finite())), joint)
    }

    /// Records what the safeguards did on the far faces of a row of a tile.
    pub fn mark(&mut self, tile: &Tile, row: usize, marks: &[u8]) {
        if self.cell(tile, row).is_some() {
            let start = (tile.row + row - self.first_row) * self.layout.columns + tile.column;
            let marks = &marks[..tile.width];
            self.marks[start..].iter_mut().zip(marks).for_each(|(all, new)| *all |= new);
            self.report.interventions.count(marks);
        }
    }

    /// Records the top speed of a row of a tile, and its first cell with complex speeds.
    pub fn survey(&mut self, tile: &Tile, row: usize, Survey { top_speed, elliptic }: Survey) {
        if let Some(cell) = self.cell(tile, row) {
            self.report.speed = self.report.speed.max(top_speed);
            self.report.elliptic = first(self.report.elliptic, elliptic.map(|i| cell + i));
        }
    }
}

/// What each unknown must be above.
fn floors(law: &dyn Inspection) -> State {
    law.positive().map(|positive| if positive { 0.0 } else { f64::NEG_INFINITY })
}

#[inline(always)]
fn fill<L: Lane>(value: L, out: &mut [f64]) {
    for i in registers(value, out.len()) {
        value.store(out, i);
    }
}

/// A row of one unknown.
#[derive(Clone, Copy)]
struct Target {
    /// Its first index in a register.
    start: usize,
    /// Its values must be above this.
    floor: f64,
    negligible: f64,
}

/// Averages one unknown with the registers' values. Tells whether everything written is finite and
/// above the floor.
#[inline(always)]
fn blend<L: Lane>(lane: L, euler: &Row, blends: &[Blend], target: Target, out: &mut [f64]) -> bool {
    match *blends {
        [] => blend_with(lane, euler, [], target, out),
        [one] => blend_with(lane, euler, [one], target, out),
        [one, two] => blend_with(lane, euler, [one, two], target, out),
        [one, two, three, ..] => blend_with(lane, euler, [one, two, three], target, out),
    }
}

#[inline(always)]
fn blend_with<L: Lane, const N: usize>(
    lane: L,
    euler: &Row,
    blends: [Blend; N],
    target: Target,
    out: &mut [f64],
) -> bool {
    assert!(out.len() <= LINE_WIDTH);
    let others = each!(n in [0, 1, 2] => if n < N {
        Some((&blends[n].values[target.start..][..out.len()], lane.splat(blends[n].weight)))
    } else {
        None
    });
    let (floor, cap, negligible) = (lane.splat(target.floor), lane.splat(f64::INFINITY), lane.splat(target.negligible));
    let mut sound = lane.always();
    for i in registers(lane, out.len()) {
        let mut value = lane.load(euler, i);
        each!(n in [0, 1, 2] => if let Some((other, weight)) = others[n] {
            value = (lane.load(other, i) - value).madd(weight, value);
        });
        (value + negligible - negligible).store(out, i);
        sound = sound & value.above(floor) & value.below(cap);
    }
    sound.all()
}
