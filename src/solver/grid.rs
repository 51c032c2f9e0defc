//! Uniform grids.

use super::Boundary;

/// An interval cut into equal cells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    /// The lower end.
    pub start: f64,
    /// The upper end.
    pub end: f64,
    /// The number of cells.
    pub cells: usize,
}

impl Axis {
    /// The length of the interval.
    pub fn length(&self) -> f64 {
        self.end - self.start
    }

    /// The width of a cell.
    pub fn spacing(&self) -> f64 {
        self.length() / self.cells as f64
    }

    /// The centre of a cell. On an interval about zero the centres are exactly symmetric.
    pub fn centre(&self, index: usize) -> f64 {
        let from_middle = index as f64 - 0.5 * (self.cells - 1) as f64;
        0.5 * (self.start + self.end) + from_middle * self.spacing()
    }

    /// The centres of all cells.
    pub fn centres(&self) -> Vec<f64> {
        (0..self.cells).map(|index| self.centre(index)).collect()
    }
}

/// The cells of a line or a rectangle. Cell (i, j) has index `j * nx + i`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    /// The first axis.
    pub x: Axis,
    /// The second axis, in two dimensions.
    pub y: Option<Axis>,
    /// The boundary on every side, or outflow if they differ; see
    /// [`Setup::boundaries`](crate::Setup::boundaries).
    pub boundary: Boundary,
}

impl Grid {
    /// The number of rows, which is 1 in one dimension.
    pub fn rows(&self) -> usize {
        self.y.map_or(1, |y| y.cells)
    }

    /// The number of cells.
    pub fn cells(&self) -> usize {
        self.x.cells * self.rows()
    }

    /// The length or area of a cell.
    pub fn cell_size(&self) -> f64 {
        self.x.spacing() * self.y.map_or(1.0, |y| y.spacing())
    }

    /// The centre of a cell; y is 0 in one dimension.
    pub fn position(&self, cell: usize) -> [f64; 2] {
        let (i, j) = (cell % self.x.cells, cell / self.x.cells);
        [self.x.centre(i), self.y.map_or(0.0, |y| y.centre(j))]
    }

    /// The centre of a cell in words, such as `x = 0.25`.
    pub(crate) fn describe(&self, cell: usize) -> String {
        let [x, y] = self.position(cell).map(crate::number::brief);
        match self.y {
            Some(_) => format!("x = {x}, y = {y}"),
            None => format!("x = {x}"),
        }
    }

    /// 1/Δx and 1/Δy; the second is 0 in one dimension.
    pub(crate) fn per_length(&self) -> [f64; 2] {
        [self.x.spacing().recip(), self.y.map_or(0.0, |y| y.spacing().recip())]
    }
}
