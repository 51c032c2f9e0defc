//! Cuts rows into cache-sized tiles, and copies each with its neighbours into working storage.

use std::ops::Range;

use super::boundary::{Source, Surroundings};
use crate::kernels::storage::{ALONG_Y, HEIGHT, LINE_WIDTH, ORIGIN, Plane, Span, WIDTH};
use crate::lanes::{MAX_LANES, each};
use crate::physics::State;

/// The layout of a register: row after row, each holding its unknowns one after the other.
/// A band of rows is then one slice, for a thread to write or a worker to send.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub unknowns: usize,
    pub columns: usize,
    pub rows: usize,
    pub planar: bool,
}

impl Layout {
    pub fn row_len(&self) -> usize {
        self.unknowns * self.columns
    }

    pub fn index(&self, row: usize, unknown: usize, column: usize) -> usize {
        (self.unknowns * row + unknown) * self.columns + column
    }

    /// The unknowns in a cell of a register. Those that the law lacks are zero.
    #[inline(always)]
    pub fn cell(&self, register: &[f64], row: usize, column: usize) -> State {
        each!(k => if k < self.unknowns { register[self.index(row, k, column)] } else { 0.0 })
    }

    /// The row and the column of the cell that lies `depth` cells inside a side, at this cell along it.
    pub fn beside(&self, axis: usize, end: usize, cell: usize, depth: usize) -> (usize, usize) {
        let last = [self.columns, self.rows][axis] - 1;
        let across = if end == 0 { depth.min(last) } else { last.saturating_sub(depth) };
        if axis == 0 { (cell, across) } else { (across, cell) }
    }

    /// The `width` values of each unknown from a cell of a register on. Those that the law lacks are zero.
    pub fn stretch<'a>(&self, register: &'a [f64], row: usize, column: usize, width: usize) -> State<&'a [f64]> {
        static ZEROS: [f64; LINE_WIDTH] = [0.0; LINE_WIDTH];
        each!(k => &(if k < self.unknowns { &register[self.index(row, k, column)..] } else { &ZEROS })[..width])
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

/// The values that a stage reads, and what lies around them.
#[derive(Clone, Copy)]
pub(crate) struct Register<'a> {
    pub values: &'a [f64],
    pub layout: Layout,
    pub around: &'a Surroundings,
}

impl Register<'_> {
    /// An unknown in a cell that may lie outside the domain.
    #[inline(always)]
    pub fn value(&self, x: Source, y: Source, k: usize) -> f64 {
        let value = match (x.held, y.held) {
            (_, Some(end)) => self.around.ghost(1, end, x.cell, y.beyond)[k],
            (Some(end), _) => self.around.ghost(0, end, y.cell, x.beyond)[k],
            _ => self.values[self.layout.index(y.cell, k, x.cell)],
        };
        if (x.mirrored && self.around.odd[0][k]) == (y.mirrored && self.around.odd[1][k]) { value } else { -value }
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

    /// The places in a row with this margin that lie inside the domain.
    fn inside(&self, layout: &Layout, margin: usize) -> Range<usize> {
        margin.saturating_sub(self.column)..self.span(0, margin).count.min(layout.columns + margin - self.column)
    }

    /// Copies the tile from a register, with these margins along x and y. Each unknown goes to its place.
    pub fn gather(&self, from: Register, [beside, above]: [usize; 2], places: State<usize>, to: &mut State<Plane>) {
        let Register { layout, around, .. } = &from;
        let (start, inside) = (self.column as isize - beside as isize, self.inside(layout, beside));
        for row in self.rows(above) {
            let Span { first, count } = self.span(row, beside);
            let y = around.ends[1].source(self.row as isize + row, layout.rows);
            let plain = if y.mirrored || y.held.is_some() { 0..0 } else { inside.clone() };
            for k in 0..layout.unknowns {
                let source = &from.values[layout.index(y.cell, k, inside.start.wrapping_add_signed(start))..];
                to[places[k]][first..][plain.clone()].copy_from_slice(&source[..plain.len()]);
            }
            for i in (0..plain.start).chain(plain.end..count) {
                let x = around.ends[0].source(start + i as isize, layout.columns);
                (0..layout.unknowns).for_each(|k| to[places[k]][first + i] = from.value(x, y, k));
            }
        }
    }

    /// Continues the gathered potentials in straight lines beyond outflow and inflow boundaries,
    /// so that it is their gradients that stay unchanged or are held.
    pub fn extrapolate(
        &self,
        layout: &Layout,
        around: &Surroundings,
        reach: usize,
        potentials: [usize; 2],
        planes: &mut State<Plane>,
    ) {
        let mut extend = |at: usize, index: isize, source: Source, stride: isize| {
            let edge = at.wrapping_add_signed((source.cell as isize - index) * stride);
            let inner = edge.wrapping_add_signed(-source.beyond.signum() * stride);
            for k in potentials {
                let values = &mut planes[k];
                let rise = if source.held.is_some() { values[at] } else { values[edge] - values[inner] };
                values[at] = values[edge] + source.beyond.abs() as f64 * rise;
            }
        };
        let (start, inside) = (self.column as isize - reach as isize, self.inside(layout, reach));
        let rows = self.rows(reach).map(|row| {
            let index = self.row as isize + row;
            (self.span(row, reach), index, around.ends[1].source(index, layout.rows))
        });
        for (Span { first, count }, ..) in rows.clone().filter(|(.., y)| y.beyond == 0) {
            for i in (0..inside.start).chain(inside.end..count) {
                let x = around.ends[0].source(start + i as isize, layout.columns);
                if x.beyond != 0 {
                    extend(first + i, start + i as isize, x, 1);
                }
            }
        }
        for (Span { first, count }, index, y) in rows.filter(|(.., y)| y.beyond != 0) {
            (first..first + count).for_each(|at| extend(at, index, y, ALONG_Y as isize));
        }
    }
}
