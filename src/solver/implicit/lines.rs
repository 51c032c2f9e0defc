//! The lines of cells along one axis. Face j of a line lies between its cells j − 1 and j.

use crate::solver::Grid;
use crate::solver::boundary::Ends;

#[derive(Clone, Copy)]
pub(crate) struct Lines {
    pub count: usize,
    /// The cells in each.
    pub cells: usize,
    /// From one cell of a line to the next, and from one line to the next.
    strides: [usize; 2],
    /// The index of the first line's first cell.
    first: usize,
    pub ends: Ends,
    pub per_length: f64,
}

impl Lines {
    pub fn of(grid: Grid, ends: [Ends; 2]) -> Vec<Self> {
        let (columns, rows, per_length) = (grid.x.cells, grid.rows(), grid.per_length());
        let x = Self {
            count: rows,
            cells: columns,
            strides: [1, columns],
            first: 0,
            ends: ends[0],
            per_length: per_length[0],
        };
        let y = Self {
            count: columns,
            cells: rows,
            strides: [columns, 1],
            first: 0,
            ends: ends[1],
            per_length: per_length[1],
        };
        [x, y][..1 + usize::from(grid.y.is_some())].to_vec()
    }

    /// The same lines among the values of a patch, each of whose rows holds `count` unknowns one after the other.
    pub fn of_unknown(self, k: usize, count: usize, grid: Grid) -> Self {
        let strides = self.strides.map(|stride| if stride == 1 { 1 } else { count * stride });
        Self { strides, first: k * grid.x.cells, ..self }
    }

    /// The grid's index for a cell of a line.
    #[inline(always)]
    pub fn index(&self, line: usize, cell: usize) -> usize {
        self.first + line * self.strides[1] + cell * self.strides[0]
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
}
