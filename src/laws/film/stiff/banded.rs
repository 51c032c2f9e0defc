//! Banded linear systems, one for each line of cells, solved by elimination without exchanges.

use std::ops::{Mul, Sub};

use super::pair::{Pair, Square};
use crate::solver::patch::try_zeros;

/// The entries of these matrices are pure numbers, or ratios of two thicknesses. Flushing leaves
/// multiples of 10⁻¹⁶ of these floors, and a product of two must not underflow.
const NEGLIGIBLE_ENTRY: f64 = 1e-60;
const NEGLIGIBLE_VALUE: f64 = 1e-190;

/// An entry of a matrix: a [`Square`], or a [`Pair`] for two systems that do not meet.
pub(super) trait Entry:
    Copy + Default + Mul<Output = Self> + Mul<Pair, Output = Pair> + Mul<f64, Output = Self> + Sub<Output = Self>
{
    const IDENTITY: Self;
    fn inverse(self) -> Self;
    fn flushed(self) -> Self;
}

impl Entry for Pair {
    const IDENTITY: Self = Self::ONE;

    #[inline(always)]
    fn inverse(self) -> Self {
        Self::ONE / self
    }

    #[inline(always)]
    fn flushed(self) -> Self {
        self.flushed(NEGLIGIBLE_ENTRY)
    }
}

impl Entry for Square {
    const IDENTITY: Self = Self([Pair([1.0, 0.0]), Pair([0.0, 1.0])]);

    #[inline(always)]
    fn inverse(self) -> Self {
        let [Pair([a, c]), Pair([b, d])] = self.0;
        Self::of_rows([[d, -b], [-c, a]]) * (a * d - b * c).recip()
    }

    #[inline(always)]
    fn flushed(self) -> Self {
        Self([self.0[0].flushed(NEGLIGIBLE_ENTRY), self.0[1].flushed(NEGLIGIBLE_ENTRY)])
    }
}

/// The unknowns of a periodic line are taken from its two ends in turn. That brings the corners of
/// its matrix into a band of twice the width.
pub(super) struct Banded<E> {
    size: usize,
    /// How many entries there are on each side of the diagonal.
    reach: usize,
    folded: bool,
    /// Line by line and row by row. Each line ends with `reach` empty rows, so that no loop is cut short.
    entries: Vec<E>,
    values: Vec<Pair>,
}

/// The entries of one line's system for each unknown, if its stencil has this reach.
pub(super) fn entries_per_row(reach: usize, periodic: bool) -> usize {
    2 * (reach << usize::from(periodic)) + 1
}

impl<E: Entry> Banded<E> {
    pub fn new(lines: usize, size: usize, reach: usize, periodic: bool) -> Option<Self> {
        let width = entries_per_row(reach, periodic);
        let entries = try_zeros(lines.checked_mul((size + width / 2) * width)?)?;
        Some(Self { size, reach: width / 2, folded: periodic, entries, values: try_zeros(size + width)? })
    }

    #[inline(always)]
    fn place(&self, index: usize) -> usize {
        match self.folded {
            true if 2 * index < self.size => 2 * index,
            true => 2 * (self.size - index) - 1,
            false => index,
        }
    }

    fn span(&self, line: usize) -> std::ops::Range<usize> {
        let length = (self.size + self.reach) * (2 * self.reach + 1);
        line * length..(line + 1) * length
    }

    /// Makes a line's matrix the identity.
    pub fn reset(&mut self, line: usize) {
        let (span, reach) = (self.span(line), self.reach);
        self.entries[span.clone()].fill(E::default());
        self.entries[span].iter_mut().skip(reach).step_by(2 * reach + 1).for_each(|entry| *entry = E::IDENTITY);
    }

    #[inline(always)]
    pub fn subtract(&mut self, line: usize, row: usize, column: usize, value: E) {
        let (row, column, width) = (self.place(row), self.place(column), 2 * self.reach + 1);
        let entry = &mut self.entries[(line * (self.size + self.reach) + row) * width + self.reach + column - row];
        *entry = *entry - value;
    }

    /// Replaces a line's matrix by its factors, with the pivots inverted.
    pub fn factor(&mut self, line: usize) {
        let (span, reach, width) = (self.span(line), self.reach, 2 * self.reach + 1);
        let entries = &mut self.entries[span];
        for k in 0..self.size {
            let (row, below) = entries[k * width..].split_at_mut(width);
            let pivot = row[reach].inverse();
            row[reach] = pivot;
            let upper = &mut row[reach + 1..];
            for entry in upper.iter_mut() {
                *entry = entry.flushed();
            }
            for i in 1..=reach {
                let other = &mut below[(i - 1) * width + reach - i..][..=reach];
                let factor = (other[0] * pivot).flushed();
                other[0] = factor;
                for j in 0..reach {
                    other[j + 1] = other[j + 1] - factor * upper[j];
                }
            }
        }
    }

    /// Replaces a right-hand side by the solution.
    pub fn solve(&mut self, line: usize, given: &mut [Pair]) {
        let (span, reach, width) = (self.span(line), self.reach, 2 * self.reach + 1);
        for (index, &value) in given.iter().enumerate() {
            let place = self.place(index);
            self.values[reach + place] = value;
        }
        let (entries, values) = (&self.entries[span], &mut self.values[..]);
        // The nearest neighbour comes last in each sum, since it is the last to be known.
        for k in 0..self.size {
            let (row, known) = (&entries[k * width..][..reach], &mut values[k..][..=reach]);
            let mut value = known[reach];
            for j in 0..reach {
                value = value - row[j] * known[j];
            }
            known[reach] = value.flushed(NEGLIGIBLE_VALUE);
        }
        for k in (0..self.size).rev() {
            let (row, known) = (&entries[k * width + reach..][..=reach], &mut values[k + reach..][..=reach]);
            let mut value = known[0];
            for j in 0..reach {
                value = value - row[reach - j] * known[reach - j];
            }
            known[0] = (row[0] * value).flushed(NEGLIGIBLE_VALUE);
        }
        for (index, value) in given.iter_mut().enumerate() {
            *value = self.values[reach + self.place(index)];
        }
    }
}
