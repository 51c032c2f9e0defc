//! Where a stage's rows go: averaged with earlier stages, checked, and stored.

use std::ops::Range;

use super::boundary::Surroundings;
use super::report::{Fault, Report, first};
use super::rest::Resting;
use super::tile::{Layout, Register, Tile};
use super::{Axis, Grid};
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
                self.survey(&tile, row, law.survey(self.row(&Tile { width, ..tile }, row)));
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
        let first = [tile.column as isize, (self.origin + tile.row) as isize - self.owned.start as isize];
        let along = |axis: usize, cells: Axis| {
            let source = self.around.ends[axis].source(first[axis] + offset[axis], cells.cells);
            cells.centre(source.cell) + source.beyond as f64 * cells.spacing()
        };
        [along(0, self.grid.x), self.grid.y.map_or(0.0, |y| along(1, y))]
    }

    /// The stored values of a row of a tile.
    pub fn row(&self, tile: &Tile, row: usize) -> State<&[f64]> {
        self.layout.stretch(self.values, tile.row + row - self.first_row, tile.column, tile.width)
    }

    /// Takes the result of an Euler step for a row of a tile.
    pub fn commit(&mut self, law: &dyn Inspection, tile: &Tile, row: usize, euler: &Rows) {
        let floors = law.positive().map(|positive| if positive { 0.0 } else { f64::NEG_INFINITY });
        let mut sound = true;
        for (k, euler) in euler.iter().enumerate().take(self.layout.unknowns) {
            let start = self.layout.index(tile.row + row, k, tile.column);
            let (blends, out) =
                (self.blends, &mut self.values[start - self.first_row * self.layout.row_len()..][..tile.width]);
            let target = Target { start, floor: floors[k], negligible: self.negligible[k] };
            sound &= across!(tile.width, lane => blend(lane, euler, blends, target, out));
        }
        let Some(cell) = self.cell(tile, row) else { return };
        let values = self.row(tile, row);
        let fault =
            |i: usize, unknown: usize, finite: bool| Fault { stage: self.stage, cell: cell + i, unknown, finite };
        let mut places = (0..tile.width).flat_map(|i| (0..self.layout.unknowns).map(move |k| (i, k)));
        let bad = |&(i, k): &(usize, usize)| !values[k][i].is_finite() || values[k][i] <= floors[k];
        let own = if sound { None } else { places.find(bad).map(|(i, k)| fault(i, k, values[k][i].is_finite())) };
        let joint = law.first_inadmissible(values).map(|i| fault(i, MOST_UNKNOWNS, true));
        self.report.fault = first(self.report.fault, first(own, joint));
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
