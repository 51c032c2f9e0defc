//! The cache-sized arrays on which the kernels work.
//!
//! All sizes are constants, so a stencil is one base address and fixed offsets, and one check
//! before a loop proves all its bounds. A neighbour along x is [`ALONG_X`] away and one along y is
//! [`ALONG_Y`] away. Lanes always run along x, so sweeps along y need no transpose.

use std::ops::{Deref, DerefMut};

use crate::lanes::{Lane, MAX_LANES, each, registers};
use crate::physics::{ConservationLaw, FRAME_ENTRIES, Frame, MOST_UNKNOWNS, State};

/// The most cells in one row of a tile.
pub const WIDTH: usize = 208;
/// The most cells in a tile of a line, whose one row may run on into the room for the next.
pub const LINE_WIDTH: usize = 3 * WIDTH;
/// The most rows in a tile.
pub const HEIGHT: usize = 25;
/// The room for neighbours on each side of a tile.
pub const HALO: usize = 8;

pub const ALONG_X: usize = 1;
pub const ALONG_Y: usize = WIDTH + 2 * HALO;
/// Unused room at both ends of a plane, so that any stencil about any cell lies inside it.
const GUARD: usize = 4 * ALONG_Y + LONGEST_SPAN;
const CELLS: usize = (HEIGHT + 2 * HALO) * ALONG_Y;
/// The index of a tile's first cell.
pub const ORIGIN: usize = GUARD + HALO * ALONG_Y + HALO;

/// One number per cell of a tile. The odd padding spreads the planes over the cache's sets.
pub type Plane = [f64; PLANE];
pub const PLANE: usize = CELLS + 2 * GUARD + 72;
/// One number per cell or interface of a row.
pub type Row = [f64; ROW];
/// A row for each unknown.
pub type Rows = State<Row>;
/// The most cells that a flux reads.
pub const LONGEST_STENCIL: usize = 8;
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

/// A law's unknowns at one index of its rows or planes.
#[inline(always)]
pub fn load<M: ConservationLaw, L: Lane, const N: usize>(lane: L, from: &State<[f64; N]>, at: usize) -> State<L> {
    let window = &from.as_flattened()[at..];
    each!(k => if k < M::UNKNOWNS { lane.load(window, k * N) } else { lane.splat(0.0) })
}

#[inline(always)]
pub fn store<M: ConservationLaw, L: Lane, const N: usize>(state: State<L>, to: &mut State<[f64; N]>, at: usize) {
    let window = &mut to.as_flattened_mut()[at..];
    each!(k => if k < M::UNKNOWNS { state[k].store(window, k * N) });
}

/// A row for each entry of a frame.
pub type Frames = Frame<Row>;

/// The first `count` entries of a frame; the others are zero.
#[inline(always)]
pub fn load_frame<L: Lane>(lane: L, from: &Frames, count: usize, at: usize) -> Frame<L> {
    const { assert!(FRAME_ENTRIES == 6) };
    let window = &from.as_flattened()[at..];
    each!(n in [0, 1, 2, 3, 4, 5] => if n < count { lane.load(window, n * ROW) } else { lane.splat(0.0) })
}

#[inline(always)]
pub fn store_frame<L: Lane>(frame: Frame<L>, to: &mut Frames, count: usize, at: usize) {
    let window = &mut to.as_flattened_mut()[at..];
    each!(n in [0, 1, 2, 3, 4, 5] => if n < count { frame[n].store(window, n * ROW) });
}

/// The values at `count` points from index `first` on. The places after them repeat the last.
#[inline(always)]
pub fn stencil<L: Lane, const STRIDE: usize>(
    lane: L,
    values: &[f64],
    first: usize,
    count: usize,
) -> [L; LONGEST_STENCIL] {
    let window = &values[first..];
    each!(k in [0, 1, 2, 3, 4, 5, 6, 7] => lane.load(window, if k < count { k } else { count - 1 } * STRIDE))
}

/// What the kernels need to know of each cell of a tile.
pub struct Cells {
    pub state: Block<Plane, MOST_UNKNOWNS>,
    pub flux: Block<Plane, MOST_UNKNOWNS>,
    /// The scheme's own variables, or the ingredients of waves.
    pub derived: Block<Plane, MOST_UNKNOWNS>,
    /// The axis of the sweeps that read them, if the two axes do not share them.
    pub along: Along,
    /// For a law that depends on them.
    pub places: Option<Block<Plane, 4>>,
}

/// The x and the y of each cell's centre, and where its two faces lie on the axis of the sweep.
pub type Places = [Plane; 4];
pub const NEAR_FACE: usize = 2;
pub const FAR_FACE: usize = 3;

impl Cells {
    pub fn new() -> Self {
        Self { state: zeros(), flux: zeros(), derived: zeros(), along: Along::X, places: None }
    }

    pub fn planes(&self) -> Planes<'_> {
        Planes { state: &self.state, flux: &self.flux, derived: &self.derived, places: self.places.as_deref() }
    }
}

/// [`Cells`] without their boxes, whose addresses a loop would read again after every store.
#[derive(Clone, Copy)]
pub struct Planes<'a> {
    pub state: &'a State<Plane>,
    pub flux: &'a State<Plane>,
    pub derived: &'a State<Plane>,
    pub places: Option<&'a Places>,
}

/// The axis that a sweep follows.
#[derive(Clone, Copy, PartialEq)]
pub enum Along {
    X,
    Y,
}

impl Along {
    /// 0 for x, and 1 for y.
    pub fn axis(self) -> usize {
        usize::from(self == Self::Y)
    }

    /// From a cell to its neighbour.
    #[inline(always)]
    pub fn stride(self) -> usize {
        if self == Self::X { ALONG_X } else { ALONG_Y }
    }

    /// From an interface to the cell beyond it, within a row. Along y, that cell has a row of its own.
    #[inline(always)]
    pub fn skip(self) -> usize {
        usize::from(self == Self::X)
    }
}

/// Evaluates `$body` with the constant `$stride` set for an axis. Stencils then have fixed offsets.
macro_rules! with_stride {
    ($along:expr, $stride:ident => $body:expr) => {
        if $along == $crate::kernels::storage::Along::X {
            const $stride: usize = $crate::kernels::storage::ALONG_X;
            $body
        } else {
            const $stride: usize = $crate::kernels::storage::ALONG_Y;
            $body
        }
    };
}
pub(crate) use with_stride;

/// The values of the two cells that meet at an interface.
#[inline(always)]
pub fn neighbours<M: ConservationLaw, L: Lane>(
    lane: L,
    planes: &State<Plane>,
    at: usize,
    along: Along,
) -> [State<L>; 2] {
    [load::<M, L, _>(lane, planes, at), load::<M, L, _>(lane, planes, at + along.stride())]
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
