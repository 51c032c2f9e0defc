//! The lines of cells along one axis, and what lies beyond their ends.
//!
//! Face j of a line lies between its cells j − 1 and j.

use super::pair::Pair;
use crate::solver::boundary::Ends;
use crate::solver::{Boundary, Grid};

/// The cells that a gathered line has beyond each end.
pub(super) const PAD: usize = 4;

/// How values continue beyond an end that is not periodic.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Beyond {
    /// As in a mirror: no slope, and so no capillary flux.
    Even,
    /// A gradient: odd in a wall, and even at an open end.
    Gradient,
    /// A potential: even in a wall, and straight on at an open end.
    Potential,
}

#[derive(Clone, Copy)]
pub(super) struct Lines {
    pub count: usize,
    /// The cells in each.
    pub cells: usize,
    /// From one cell of a line to the next, and from one line to the next.
    strides: [usize; 2],
    pub ends: Ends,
    pub per_length: f64,
}

impl Lines {
    pub fn of(grid: Grid, ends: [Ends; 2]) -> Vec<Self> {
        let (columns, rows, per_length) = (grid.x.cells, grid.rows(), grid.per_length());
        let x = Self { count: rows, cells: columns, strides: [1, columns], ends: ends[0], per_length: per_length[0] };
        let y = Self { count: columns, cells: rows, strides: [columns, 1], ends: ends[1], per_length: per_length[1] };
        [x, y][..1 + usize::from(grid.y.is_some())].to_vec()
    }

    /// The grid's index for a cell of a line.
    #[inline(always)]
    pub fn index(&self, line: usize, cell: usize) -> usize {
        line * self.strides[1] + cell * self.strides[0]
    }

    /// The cell that stands in for one which may lie beyond an end, and that end if it is a mirror.
    #[inline(always)]
    pub fn source(&self, cell: isize) -> (usize, Option<usize>) {
        let count = self.cells as isize;
        match cell {
            _ if (0..count).contains(&cell) => (cell as usize, None),
            _ if self.ends.periodic() => (cell.rem_euclid(count) as usize, None),
            ..0 => ((-1 - cell) as usize, Some(0)),
            _ => ((2 * count - 1 - cell) as usize, Some(1)),
        }
    }

    pub fn is_wall(&self, end: usize) -> bool {
        self.ends.0[end] == Boundary::Wall
    }

    /// Copies a line into `out`, with [`PAD`] more cells at each end.
    pub fn gather<'a>(&self, values: &[Pair], line: usize, beyond: Beyond, out: &'a mut [Pair]) -> &'a [Pair] {
        let (count, out) = (self.cells, &mut out[..self.cells + 2 * PAD]);
        for cell in 0..count {
            out[PAD + cell] = values[self.index(line, cell)];
        }
        for depth in 1..=PAD {
            for place in [PAD - depth, PAD + count - 1 + depth] {
                let (cell, end) = self.source(place as isize - PAD as isize);
                out[place] = match (end, beyond) {
                    (Some(end), Beyond::Gradient) if self.is_wall(end) => -out[PAD + cell],
                    (Some(end), Beyond::Potential) if !self.is_wall(end) => {
                        let [edge, inner] =
                            if end == 0 { [0, 1] } else { [count - 1, count - 2] }.map(|cell| out[PAD + cell]);
                        edge + (edge - inner) * depth as f64
                    }
                    _ => out[PAD + cell],
                };
            }
        }
        out
    }

    /// Fills the two places beyond each end of a flux that no end lets through. Face j is at j + 2.
    pub fn continue_faces(&self, faces: &mut [Pair]) {
        let last = self.cells + 2;
        for depth in 1..=2 {
            (faces[2 - depth], faces[last + depth]) = match self.ends.periodic() {
                true => (faces[last - depth], faces[2 + depth]),
                false => (-faces[2 + depth], -faces[last - depth]),
            };
        }
    }
}
