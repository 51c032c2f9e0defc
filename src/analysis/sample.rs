//! Values between the cell centres: line cuts, and fine-grid references on coarser grids.

use crate::error::{Error, Result};
use crate::solver::{Axis, Boundary, Grid};

/// A field on its grid.
#[derive(Clone, Copy)]
pub struct Sampler<'a> {
    pub(super) grid: Grid,
    pub(super) values: &'a [f64],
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

/// The number nearest to zero if all have the same sign, and else zero.
fn minmod(numbers: &[f64]) -> f64 {
    let nearer = |a: f64, b: f64| if a.signum() == b.signum() { a.abs().min(b.abs()).copysign(a) } else { 0.0 };
    numbers.iter().copied().reduce(nearer).unwrap_or_default()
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

    /// The value at a point of a line: to sixth order where the values are smooth, and without ripples
    /// at a jump. It leaves the range of the nearest two only as far as a smooth extremum would.
    pub(super) fn without_ringing(&self, x: f64) -> f64 {
        let Grid { x: axis, boundary, .. } = self.grid;
        let wide = taps::<6>(axis, boundary, x).map(|(cell, _)| self.values[cell]);
        let curvature = minmod(&[1, 2, 3, 4].map(|n| wide[n - 1] - 2.0 * wide[n] + wide[n + 1]));
        let [(left, left_weight), (right, right_weight)] = taps::<2>(axis, boundary, x);
        // Beyond the outermost centres, the range reaches as far as the gentler of two slopes leads.
        let [one, other] = match (left_weight > 1.0, right_weight > 1.0) {
            (true, _) => [wide[0], wide[0] + minmod(&[wide[0] - wide[1], wide[1] - wide[2]])],
            (_, true) => [wide[5], wide[5] + minmod(&[wide[5] - wide[4], wide[4] - wide[3]])],
            _ => [self.values[left], self.values[right]],
        };
        let slack = 0.5 * curvature.abs();
        self.at([x, 0.0]).max(one.min(other) - slack).min(one.max(other) + slack)
    }

    /// The mean of [`Self::without_ringing`] over an interval, by Gauss's rule between each two centres.
    pub(super) fn mean(&self, left: f64, right: f64) -> f64 {
        const GAUSS: [(f64, f64); 3] =
            [(0.112_701_665_379_258_3, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.887_298_334_620_741_7, 5.0 / 18.0)];
        let axis = self.grid.x;
        // The outer half of a cell around an end lies at the other end, if the two are joined.
        let wrapped = |x: f64| match self.grid.boundary {
            Boundary::Periodic => axis.start + (x - axis.start).rem_euclid(axis.length()),
            _ => x,
        };
        let first = ((left - axis.start) / axis.spacing()) as usize;
        let centres = (first..axis.cells).map(|cell| axis.centre(cell)).skip_while(|&x| x <= left);
        let (mut start, mut integral) = (left, 0.0);
        for end in centres.take_while(|&x| x < right).chain([right]) {
            let value = |node: f64| self.without_ringing(wrapped(start + node * (end - start)));
            integral += (end - start) * GAUSS.iter().map(|&(node, weight)| weight * value(node)).sum::<f64>();
            start = end;
        }
        integral / (right - left)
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
