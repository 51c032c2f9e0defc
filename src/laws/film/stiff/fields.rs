//! The unknowns of both films in every cell, side by side, so that one instruction serves the two.

use super::pair::Pair;
use crate::physics::{MOST_UNKNOWNS, State};
use crate::solver::Grid;
use crate::solver::implicit::CellValues;
use crate::solver::patch::try_zeros;

/// The places in a state of the two thicknesses, and of the two solutes.
pub(super) const THICKNESSES: [usize; 2] = [0, 2];
pub(super) const SOLUTES: [usize; 2] = [1, 3];

pub(super) fn pair(state: State, places: [usize; 2]) -> Pair {
    Pair(places.map(|k| state[k]))
}

/// A value, or a rate, of both layers in every cell.
#[derive(Default)]
pub(super) struct Fields {
    pub thickness: Vec<Pair>,
    /// The gradient of the solute on a line, and its concentration in the plane.
    pub solute: Vec<Pair>,
}

/// Calls `visit` with the index of each cell and the places of its thicknesses and solutes in a register.
#[inline(always)]
fn each_cell(grid: Grid, mut visit: impl FnMut(usize, [usize; 2], [usize; 2])) {
    let columns = grid.x.cells;
    for row in 0..grid.rows() {
        for column in 0..columns {
            let place = |k: usize| (row * MOST_UNKNOWNS + k) * columns + column;
            visit(
                row * columns + column,
                [place(THICKNESSES[0]), place(THICKNESSES[1])],
                [place(SOLUTES[0]), place(SOLUTES[1])],
            );
        }
    }
}

impl CellValues for Fields {
    fn new(cells: usize) -> Option<Self> {
        Some(Self { thickness: try_zeros(cells)?, solute: try_zeros(cells)? })
    }

    fn read(&mut self, grid: Grid, register: &[f64]) {
        each_cell(grid, |cell, [f, g], [b, q]| {
            self.thickness[cell] = Pair([register[f], register[g]]);
            self.solute[cell] = Pair([register[b], register[q]]);
        });
    }

    fn write(&self, grid: Grid, register: &mut [f64]) {
        each_cell(grid, |cell, [f, g], [b, q]| {
            [register[f], register[g]] = self.thickness[cell].0;
            [register[b], register[q]] = self.solute[cell].0;
        });
    }

    fn copy_from(&mut self, other: &Self) {
        self.thickness.copy_from_slice(&other.thickness);
        self.solute.copy_from_slice(&other.solute);
    }

    fn add(&mut self, other: &Self, weight: f64) {
        for (out, other) in [(&mut self.thickness, &other.thickness), (&mut self.solute, &other.solute)] {
            let other = &other[..out.len()];
            for cell in 0..out.len() {
                out[cell] = out[cell] + other[cell] * weight;
            }
        }
    }

    fn scale(&mut self, factor: f64) {
        for values in [&mut self.thickness, &mut self.solute] {
            for value in values {
                *value = *value * factor;
            }
        }
    }
}
