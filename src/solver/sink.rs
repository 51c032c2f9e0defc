//! Where a stage's rows go: averaged with earlier stages, checked, and stored.

use std::ops::Range;

use super::boundary::Surroundings;
use super::report::{Fault, Report, first};
use super::tile::{Layout, Tile};
use crate::lanes::{Lane, MAX_LANES, Mask, each, registers, vectorize};
use crate::model::{State, THICKNESSES};
use crate::scheme::storage::{LINE_WIDTH, Row, load};

/// The rows that one thread writes in one stage.
pub(crate) struct Sink<'a> {
    pub layout: Layout,
    pub around: &'a Surroundings,
    /// The first row of `values` and `marks`.
    pub first_row: usize,
    pub values: &'a mut [f64],
    pub marks: &'a mut [u8],
    /// Whole registers, and how far to move towards each.
    pub blends: &'a [(&'a [f64], f64)],
    /// The rows to report on, and the grid's index for the first of them. The other rows belong
    /// to a neighbouring band, which reports on them.
    pub owned: (Range<usize>, usize),
    pub stage: usize,
    pub report: Report,
}

/// Like `vectorize!`, but one value at a time where a row is narrower than a register.
macro_rules! across {
    ($width:expr, $lane:ident => $kernel:expr) => {
        if $width < $crate::lanes::MAX_LANES {
            let $lane = 0.0_f64;
            $kernel
        } else {
            $crate::lanes::vectorize!($lane => $kernel)
        }
    };
}
pub(crate) use across;

impl Sink<'_> {
    /// The grid's index for the first cell in a row of a tile, if this sink reports on it.
    fn cell(&self, tile: &Tile, row: usize) -> Option<usize> {
        let ((rows, origin), row) = (&self.owned, tile.row + row);
        rows.contains(&row).then(|| (origin + row - rows.start) * self.layout.columns + tile.column)
    }

    /// The stored values of a row of a tile.
    pub fn row(&self, tile: &Tile, row: usize) -> [&[f64]; 4] {
        let row = tile.row + row - self.first_row;
        each!(k => &self.values[self.layout.index(row, k, tile.column)..][..tile.width])
    }

    /// Takes the result of an Euler step for a row of a tile.
    pub fn commit(&mut self, tile: &Tile, row: usize, euler: &[Row; 4]) {
        let Layout { columns, .. } = self.layout;
        let start = self.layout.index(tile.row + row, 0, tile.column);
        let out = &mut self.values[start - self.first_row * self.layout.row_len()..];
        let (blends, shape) = (self.blends, [start, columns, tile.width]);
        let sound = if tile.width < MAX_LANES {
            blend(0.0, euler, blends, shape, out)
        } else {
            vectorize!(lane => blend(lane, euler, blends, shape, out))
        };
        if let (false, Some(cell)) = (sound, self.cell(tile, row)) {
            let values = self.row(tile, row);
            let mut places = (0..tile.width).flat_map(|i| (0..4).map(move |k| (i, k)));
            let bad = |&(i, k): &(usize, usize)| {
                !values[k][i].is_finite() || (THICKNESSES.contains(&k) && values[k][i] <= 0.0)
            };
            let fault = places.find(bad).map(|(i, unknown)| Fault {
                stage: self.stage,
                cell: cell + i,
                unknown,
                finite: values[unknown][i].is_finite(),
            });
            self.report.fault = first(self.report.fault, fault);
        }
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
    pub fn survey(&mut self, tile: &Tile, row: usize, (speed, elliptic): (f64, Option<usize>)) {
        if let Some(cell) = self.cell(tile, row) {
            self.report.speed = self.report.speed.max(speed);
            self.report.elliptic = first(self.report.elliptic, elliptic.map(|i| cell + i));
        }
    }
}

/// The index of the first true lane of a register that starts at `at`.
#[inline(always)]
pub(crate) fn first_lane(mask: Option<impl Mask>, at: usize) -> Option<usize> {
    match mask {
        Some(mask) if mask.any() => Some(at + mask.bits().trailing_zeros() as usize),
        _ => None,
    }
}

/// Tells whether everything written is finite, with positive thicknesses.
#[inline(always)]
fn blend<L: Lane>(
    lane: L,
    euler: &[Row; 4],
    blends: &[(&[f64], f64)],
    [start, columns, width]: [usize; 3],
    out: &mut [f64],
) -> bool {
    assert!(width <= LINE_WIDTH);
    let mut rest = out;
    let out = each!(_k => &mut rest.split_off_mut(..columns.min(rest.len())).unwrap_or_default()[..width]);
    let others = each!(n in [0, 1, 2] => match blends.get(n) {
        Some(&(register, weight)) => Some((each!(k => &register[start + k * columns..][..width]), lane.splat(weight))),
        None => None,
    });
    let mut sound = !lane.positive();
    for i in registers(lane, width) {
        let mut state: State<L> = load(lane, euler, i);
        each!(n in [0, 1, 2] => if let Some((other, weight)) = others[n] {
            state = each!(k => (lane.load(other[k], i) - state[k]).madd(weight, state[k]));
        });
        each!(k => state[k].store(out[k], i));
        let finite = (state[0] + state[1] + state[2] + state[3]).finite();
        sound = sound & finite & state[THICKNESSES[0]].positive() & state[THICKNESSES[1]].positive();
    }
    sound.all()
}
