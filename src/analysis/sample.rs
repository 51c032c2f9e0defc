//! Values between the cell centres: line cuts, and fine-grid references on coarser grids.

use crate::error::{Error, Result};
use crate::solver::{Axis, Boundary, Grid};

/// A field on its grid.
#[derive(Clone, Copy)]
pub struct Sampler<'a> {
    grid: Grid,
    values: &'a [f64],
}

/// The cells and Lagrange weights of the `N` centres around a position.
fn taps<const N: usize>(axis: Axis, boundary: Boundary, position: f64) -> [(usize, f64); N] {
    let index = (position.clamp(axis.start, axis.end) - axis.start) / axis.spacing() - 0.5;
    let mut first = index.floor() as isize + 1 - N as isize / 2;
    if boundary != Boundary::Periodic {
        first = first.clamp(0, (axis.cells - N) as isize);
    }
    let offset = index - first as f64;
    std::array::from_fn(|n| {
        let factors = (0..N).filter(|&m| m != n).map(|m| (offset - m as f64) / (n as f64 - m as f64));
        ((first + n as isize).rem_euclid(axis.cells as isize) as usize, factors.product())
    })
}

impl<'a> Sampler<'a> {
    /// Pairs values with their grid.
    ///
    /// # Errors
    /// Unless there is one value for each cell.
    pub fn new(grid: Grid, values: &'a [f64]) -> Result<Self> {
        if values.len() != grid.cells() {
            let message = format!("must be {} numbers, one for each cell, not {}", grid.cells(), values.len());
            return Err(Error::invalid("values", message));
        }
        Ok(Self { grid, values })
    }

    fn interpolate<const N: usize>(&self, [x, y]: [f64; 2]) -> f64 {
        let Grid { x: across, y: up, boundary } = self.grid;
        let columns = taps::<N>(across, boundary, x);
        let in_row =
            |j: usize| columns.iter().map(|&(i, weight)| weight * self.values[j * across.cells + i]).sum::<f64>();
        match up {
            Some(up) => taps::<N>(up, boundary, y).iter().map(|&(j, weight)| weight * in_row(j)).sum(),
            None => in_row(0),
        }
    }

    /// The value at a point, to sixth order.
    pub fn at(&self, point: [f64; 2]) -> f64 {
        self.interpolate::<6>(point)
    }

    /// The values at the centres of another grid, to sixth order.
    pub fn on(&self, grid: Grid) -> Vec<f64> {
        (0..grid.cells()).map(|cell| self.at(grid.position(cell))).collect()
    }

    /// The values at the centres of another grid, interpolated linearly, for pictures.
    pub fn roughly_on(&self, grid: Grid) -> Vec<f64> {
        (0..grid.cells()).map(|cell| self.interpolate::<2>(grid.position(cell))).collect()
    }

    /// The values at the middles of `count` equal parts of a segment. They are interpolated
    /// linearly, so that a shock gains no ripples.
    pub fn cut(&self, from: [f64; 2], to: [f64; 2], count: usize) -> Vec<f64> {
        let point = |n: usize| [0, 1].map(|k| from[k] + (to[k] - from[k]) * (n as f64 + 0.5) / count as f64);
        (0..count).map(|n| self.interpolate::<2>(point(n))).collect()
    }
}
