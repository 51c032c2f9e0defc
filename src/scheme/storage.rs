//! The cache-sized arrays on which the kernels work.
//!
//! All sizes are constants, so a stencil is one base address and fixed offsets, and one bounds
//! check covers it. A neighbour along x is [`ALONG_X`] away and one along y is [`ALONG_Y`] away.
//! Lanes always run along x, so sweeps along y need no transpose.

use crate::lanes::{Lane, each};
use crate::model::State;

/// The most cells in one row of a tile.
pub const WIDTH: usize = 208;
/// The most rows in a tile.
pub const HEIGHT: usize = 25;
/// The room for neighbours on each side of a tile.
pub const HALO: usize = 8;

pub const ALONG_X: usize = 1;
pub const ALONG_Y: usize = WIDTH + 2 * HALO;
/// The index of a tile's first cell.
pub const ORIGIN: usize = HALO * ALONG_Y + HALO;

/// `N` numbers that start on a cache line.
#[derive(Clone)]
#[repr(align(64))]
pub struct Aligned<const N: usize>(pub [f64; N]);

/// One number per cell of a tile. The padding spreads the planes over the cache's sets.
pub type Plane = Aligned<{ (HEIGHT + 2 * HALO) * ALONG_Y + 72 }>;
/// One number per cell or interface of a row.
pub type Row = Aligned<ALONG_Y>;

/// `COUNT` arrays of zeros, built on the heap.
pub fn zeros<const N: usize, const COUNT: usize>() -> Box<[Aligned<N>; COUNT]> {
    let arrays = vec![Aligned([0.0; N]); COUNT].into_boxed_slice();
    arrays.try_into().unwrap_or_else(|_| unreachable!())
}

#[inline(always)]
pub fn load<L: Lane, const N: usize>(lane: L, from: &[Aligned<N>; 4], at: usize) -> State<L> {
    each!(k => lane.load(&from[k].0, at))
}

#[inline(always)]
pub fn store<L: Lane, const N: usize>(state: State<L>, to: &mut [Aligned<N>; 4], at: usize) {
    each!(k => state[k].store(&mut to[k].0, at));
}

/// The values at `count` points from index `first` on. The places after them repeat the last.
#[inline(always)]
pub fn stencil<L: Lane, const STRIDE: usize>(lane: L, plane: &Plane, first: usize, count: usize) -> [L; 8] {
    let last = count - 1;
    let window = &plane.0[first..first + last * STRIDE + L::WIDTH];
    each!(k in [0, 1, 2, 3, 4, 5, 6, 7] => lane.load(window, k.min(last) * STRIDE))
}

/// What the kernels need to know of each cell of a tile.
pub struct Cells {
    pub state: Box<[Plane; 4]>,
    pub flux: Box<[Plane; 4]>,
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
    /// At least [`crate::lanes::MAX_LANES`].
    pub count: usize,
}

impl Span {
    pub fn shifted(self, by: usize) -> Self {
        Self { first: self.first + by, ..self }
    }
}
