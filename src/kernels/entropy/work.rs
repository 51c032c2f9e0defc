//! The working storage of the entropy limiter, and how its loops read it.

use crate::kernels::run::Run;
use crate::kernels::storage::PLANE;
use crate::lanes::{Lane, each};
use crate::physics::State;

/// The values along one axis, at the indices of their cells less `origin`. Along x there is room for one run, and along
/// y for a whole tile, since each run needs what those before it found.
pub(super) struct Work {
    pub values: Vec<f64>,
    pub marks: Vec<u8>,
    pub length: usize,
    pub origin: usize,
}

impl Work {
    pub fn new(arrays: usize, length: usize) -> Self {
        Self { values: vec![0.0; arrays * length], marks: vec![0; length], length, origin: 0 }
    }

    /// The arrays before `first`, to read, and the rest, to write, both for the cells of a span.
    pub fn split(&mut self, first: usize, Run { span, along, .. }: Run) -> (Reader<'_>, Writer<'_>) {
        let (start, length, count) = (span.first - self.origin, self.length, span.count);
        let (before, rest) = self.values.split_at_mut(first * length);
        (
            Reader { values: before, length, start, stride: along.stride(), count },
            Writer { values: rest.get_mut(start..).unwrap_or_default(), length, count },
        )
    }
}

#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
    values: &'a [f64],
    length: usize,
    start: usize,
    stride: usize,
    count: usize,
}

impl<'a> Reader<'a> {
    /// An array's values so many cells further along the axis.
    #[inline(always)]
    pub fn get(self, array: usize, offset: isize) -> &'a [f64] {
        &self.values[(array * self.length + self.start).wrapping_add_signed(offset * self.stride as isize)..]
            [..self.count]
    }
}

pub(super) struct Writer<'a> {
    values: &'a mut [f64],
    length: usize,
    count: usize,
}

impl<'a> Writer<'a> {
    pub fn arrays<const N: usize>(self) -> [&'a mut [f64]; N] {
        let mut arrays = self.values.chunks_mut(self.length);
        std::array::from_fn(|_| arrays.next().map_or(&mut [][..], |array| &mut array[..self.count]))
    }
}

/// Evaluates `$body` with a register `$lane` and the constant `$n` set to 1, 2 or 4: at least the number of unknowns.
macro_rules! for_unknowns {
    ($run:expr, $n:ident, $lane:ident => $body:expr) => {
        match $run.unknowns {
            1 => for_unknowns!(@ 1, $n, $lane, $body),
            2 => for_unknowns!(@ 2, $n, $lane, $body),
            _ => for_unknowns!(@ 4, $n, $lane, $body),
        }
    };
    (@ $count:literal, $n:ident, $lane:ident, $body:expr) => {{
        const $n: usize = $count;
        vectorize!($lane => $body)
    }};
}
pub(super) use for_unknowns;

#[inline(always)]
pub(super) fn load<L: Lane, const N: usize>(lane: L, rows: State<&[f64]>, i: usize) -> State<L> {
    each!(k => if k < N { lane.load(rows[k], i) } else { lane })
}

#[inline(always)]
pub(super) fn dot<L: Lane, const N: usize>(a: State<L>, b: State<L>) -> L {
    let mut sum = a[0] * b[0];
    each!(k in [1, 2, 3] => if k < N { sum = a[k].madd(b[k], sum) });
    sum
}

/// The rows of a run's cells, so many cells further along its axis.
#[inline(always)]
pub(super) fn beside<'a>(planes: &'a State<[f64; PLANE]>, run: Run, offset: isize) -> State<&'a [f64]> {
    each!(k => &planes[k][run.span.first.wrapping_add_signed(offset * run.along.stride() as isize)..][..run.span.count])
}
