//! What lies beyond the ends of a line of cells, for the films.

use super::pair::Pair;
use crate::solver::Boundary;
use crate::solver::implicit::Lines;

/// The cells that a gathered line has beyond each end.
pub(super) const PAD: usize = 4;

/// How values continue beyond an end that is not periodic.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Beyond {
    /// As in a mirror: no slope, and so no capillary flux.
    Even,
    /// A gradient: odd in a wall, and even at an open end.
    Gradient,
    /// A potential: even in a wall, and straight on at an open end.
    Potential,
}

impl Lines {
    pub(super) fn is_wall(&self, end: usize) -> bool {
        self.ends.0[end] == Boundary::Wall
    }

    /// Copies a line into `out`, with [`PAD`] more cells at each end.
    pub(super) fn gather<'a>(&self, values: &[Pair], line: usize, beyond: Beyond, out: &'a mut [Pair]) -> &'a [Pair] {
        let (count, out) = (self.cells, &mut out[..self.cells + 2 * PAD]);
        for cell in 0..count {
            out[PAD + cell] = values[self.index(line, cell)];
        }
        for depth in 1..=PAD {
            for place in [PAD - depth, PAD + count - 1 + depth] {
                let (cell, end) = self.source(place as isize - PAD as isize);
                out[place] = match (end, beyond) {
                    (Some(end), Beyond::Gradient) if self.is_wall(end) => -out[PAD + cell],
                    (Some(end), Beyond::Potential) if !self.is_wall(end) => {
                        let [edge, inner] =
                            if end == 0 { [0, 1] } else { [count - 1, count - 2] }.map(|cell| out[PAD + cell]);
                        edge + (edge - inner) * depth as f64
                    }
                    _ => out[PAD + cell],
                };
            }
        }
        out
    }

    /// Fills the two places beyond each end of a flux that no end lets through. Face j is at j + 2.
    pub(super) fn continue_faces(&self, faces: &mut [Pair]) {
        let last = self.cells + 2;
        for depth in 1..=2 {
            (faces[2 - depth], faces[last + depth]) = match self.ends.periodic() {
                true => (faces[last - depth], faces[2 + depth]),
                false => (-faces[2 + depth], -faces[last - depth]),
            };
        }
    }
}
