//! The cache-sized arrays on which the kernels work.
//!
//! All sizes are constants, so a stencil is one base address and fixed offsets, and one check
//! before a loop proves all its bounds. A neighbour along x is [`ALONG_X`] away and one along y is
//! [`ALONG_Y`] away. Lanes always run along x, so sweeps along y need no transpose.

use std::ops::{Deref, DerefMut};

use crate::lanes::{Lane, MAX_LANES, each, registers};
use crate::model::State;

/// The most cells in one row of a tile.
pub const WIDTH: usize = 208;
/// The most cells in a tile of a line, whose one row may run on into the room for the next.
pub const LINE_WIDTH: usize = 3 * WIDTH;
/// The most rows in a tile.
pub const HEIGHT: usize = 25;
/// The room for neighbours on each side of a tile.
const HALO: usize = 8;

pub const ALONG_X: usize = 1;
pub const ALONG_Y: usize = WIDTH + 2 * HALO;
/// Unused room at both ends of a plane, so that any stencil about any cell lies inside it.
const GUARD: usize = 4 * ALONG_Y + LONGEST_SPAN;
const CELLS: usize = (HEIGHT + 2 * HALO) * ALONG_Y;
/// The index of a tile's first cell.
pub const ORIGIN: usize = GUARD + HALO * ALONG_Y + HALO;

/// One number per cell of a tile. The odd padding spreads the planes over the cache's sets.
pub type Plane = [f64; CELLS + 2 * GUARD + 72];
/// One number per cell or interface of a row.
pub type Row = [f64; ROW];
pub const ROW: usize = LONGEST_SPAN + MAX_LANES;
const LONGEST_SPAN: usize = LINE_WIDTH + 2 * HALO;

#[derive(bytemuck::Zeroable)]
#[repr(align(64))]
struct Aligned<T>(T);

/// `COUNT` planes or rows on the heap, each starting on a cache line.
pub struct Block<T, const COUNT: usize>(Box<Aligned<[T; COUNT]>>);

/// Made in place, since a block is too large for some stacks.
pub fn zeros<T: bytemuck::Zeroable, const COUNT: usize>() -> Block<T, COUNT> {
    Block(bytemuck::zeroed_box())
}

impl<T, const COUNT: usize> Deref for Block<T, COUNT> {
    type Target = [T; COUNT];
    #[inline(always)]
    fn deref(&self) -> &[T; COUNT] {
        &self.0.0
    }
}

impl<T, const COUNT: usize> DerefMut for Block<T, COUNT> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T; COUNT] {
        &mut self.0.0
    }
}

#[inline(always)]
pub fn load<L: Lane, const N: usize>(lane: L, from: &[[f64; N]; 4], at: usize) -> State<L> {
    let window = &from.as_flattened()[at..];
    each!(k => lane.load(window, k * N))
}

#[inline(always)]
pub fn store<L: Lane, const N: usize>(state: State<L>, to: &mut [[f64; N]; 4], at: usize) {
    let window = &mut to.as_flattened_mut()[at..];
    each!(k => state[k].store(window, k * N));
}

/// The values at `count` points from index `first` on. The places after them repeat the last.
#[inline(always)]
pub fn stencil<L: Lane, const STRIDE: usize>(lane: L, values: &[f64], first: usize, count: usize) -> [L; 8] {
    let window = &values[first..];
    each!(k in [0, 1, 2, 3, 4, 5, 6, 7] => lane.load(window, if k < count { k } else { count - 1 } * STRIDE))
}

/// What the kernels need to know of each cell of a tile.
pub struct Cells {
    pub state: Block<Plane, 4>,
    pub flux: Block<Plane, 4>,
}

impl Cells {
    pub fn new() -> Self {
        Self { state: zeros(), flux: zeros() }
    }
}

/// A run of cells along x, or of the interfaces on their far sides.
#[derive(Clone, Copy)]
pub struct Span {
    pub first: usize,
    /// At least one register.
    pub count: usize,
}

impl Span {
    pub fn shifted(self, by: usize) -> Self {
        Self { first: self.first + by, ..self }
    }

    /// For each of the [`registers`] that cover it, its index in a [`Row`] and in a [`Plane`].
    #[inline(always)]
    pub fn registers<L: Lane>(self, lane: L) -> impl Iterator<Item = (usize, usize)> {
        let Self { first, count } = self;
        assert!((L::WIDTH..=LONGEST_SPAN).contains(&count));
        // This changes nothing, but tells the compiler that no index is out of bounds.
        let first = GUARD + first.wrapping_sub(GUARD).min(CELLS);
        registers(lane, count).map(move |i| (i, first + i))
    }
}
