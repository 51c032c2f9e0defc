//! Cuts rows into cache-sized tiles, and copies each with its neighbours into working storage.

use std::ops::Range;

use super::Boundary;
use crate::lanes::MAX_LANES;
use crate::model::GRADIENTS;
use crate::scheme::storage::{ALONG_Y, HEIGHT, LINE_WIDTH, ORIGIN, Plane, Span, WIDTH};

/// The layout of a register: row after row, each holding its four unknowns one after the other.
/// A band of rows is then one slice, for a thread to write or a worker to send.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub columns: usize,
    pub rows: usize,
    pub planar: bool,
    /// Along x and along y.
    pub boundaries: [Boundary; 2],
}

impl Layout {
    pub fn row_len(&self) -> usize {
        4 * self.columns
    }

    pub fn index(&self, row: usize, unknown: usize, column: usize) -> usize {
        (4 * row + unknown) * self.columns + column
    }

    /// Tiles of about equal size that cover these rows.
    pub fn tiles(self, rows: Range<usize>) -> impl Iterator<Item = Tile> {
        let across = self.columns.div_ceil(if self.planar { WIDTH } else { LINE_WIDTH } - MAX_LANES);
        let edge = move |k: usize| match k {
            _ if k == across => self.columns,
            _ => (k as u64 * self.columns as u64 / across as u64) as usize / MAX_LANES * MAX_LANES,
        };
        let down = rows.len().div_ceil(HEIGHT);
        let level = move |k: usize| rows.start + (k as u64 * rows.len() as u64 / down as u64) as usize;
        (0..down * across).map(move |n| {
            let (k, l) = (n % across, n / across);
            Tile {
                column: edge(k),
                row: level(l),
                width: edge(k + 1) - edge(k),
                height: level(l + 1) - level(l),
                planar: self.planar,
            }
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Tile {
    pub column: usize,
    pub row: usize,
    pub width: usize,
    pub height: usize,
    pub planar: bool,
}

impl Tile {
    /// Row `row` of the tile with `margin` more cells at each end. A row narrower than a register
    /// is filled up with the cells beyond the boundary.
    pub fn span(&self, row: isize, margin: usize) -> Span {
        Span {
            first: (ORIGIN - margin).wrapping_add_signed(row * ALONG_Y as isize),
            count: self.width.max(MAX_LANES) + 2 * margin,
        }
    }

    /// The rows of the tile and, in two dimensions, `margin` more on each side.
    pub fn rows(&self, margin: usize) -> Range<isize> {
        let margin = if self.planar { margin as isize } else { 0 };
        -margin..self.height as isize + margin
    }

    /// Copies the tile and `reach` cells all round it from a register.
    pub fn gather(&self, layout: &Layout, from: &[f64], reach: usize, to: &mut [Plane; 4]) {
        let start = self.column as isize - reach as isize;
        for row in self.rows(reach) {
            let Span { first, count } = self.span(row, reach);
            let inside = (-start).max(0) as usize..count.min((layout.columns as isize - start) as usize);
            let source_row = layout.boundaries[1].source(self.row as isize + row, layout.rows);
            for (unknown, plane) in to.iter_mut().enumerate() {
                let source = &from[layout.index(source_row, unknown, 0)..][..layout.columns];
                let line = &mut plane[first..first + count];
                let offset = inside.start.wrapping_add_signed(start);
                line[inside.clone()].copy_from_slice(&source[offset..][..inside.len()]);
                for i in (0..inside.start).chain(inside.end..count) {
                    line[i] = source[layout.boundaries[0].source(start + i as isize, layout.columns)];
                }
            }
        }
    }

    /// Continues the gathered potentials in straight lines beyond outflow boundaries, so that it
    /// is their gradients that stay unchanged.
    pub fn extrapolate(&self, layout: &Layout, reach: usize, planes: &mut [Plane; 4]) {
        let mut extend = |at: usize, index: isize, count: usize, stride: isize| {
            let beyond = index - index.clamp(0, count as isize - 1);
            let edge = at.wrapping_add_signed(-beyond * stride);
            let inner = edge.wrapping_add_signed(-beyond.signum() * stride);
            for k in GRADIENTS {
                let values = &mut planes[k];
                values[at] = values[edge] + beyond.abs() as f64 * (values[edge] - values[inner]);
            }
        };
        let start = self.column as isize - reach as isize;
        let outflow = layout.boundaries.map(|boundary| boundary == Boundary::Outflow);
        for row in self.rows(reach).filter(|_| outflow[0]) {
            let Span { first, count } = self.span(row, reach);
            let end = (layout.columns as isize - start) as usize;
            for i in (0..(-start).max(0) as usize).chain(end..count) {
                extend(first + i, start + i as isize, layout.columns, 1);
            }
        }
        for row in self.rows(reach).filter(|_| outflow[1]) {
            let (Span { first, count }, index) = (self.span(row, reach), self.row as isize + row);
            if !(0..layout.rows as isize).contains(&index) {
                (first..first + count).for_each(|at| extend(at, index, layout.rows, ALONG_Y as isize));
            }
        }
    }
}
