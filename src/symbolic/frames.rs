//! The eigenvectors of a Jacobian, along a row of states.
//!
//! Where the matrix splits into [blocks] of one or two variables, they are formulas, in which every entry that
//! vanishes saves its work. That is the saving of arXiv:2606.17862. Larger blocks are solved numerically.

use std::array::from_fn;

use super::formulas::Expanded;
use super::matrix::{Matrix, blocks, driven};
use super::speeds::quadratic;
use crate::eigen;
use crate::formula::{Expression, Program};
use crate::physics::State;

/// The rows of a frame: the left eigenvectors L by rows, and then R = L⁻¹.
pub(crate) const FRAME_ROWS: usize = 32;
pub(crate) const RIGHT: usize = 16;

/// Each left eigenvector gives a characteristic variable about the size of the variable whose place it takes.
pub(crate) struct Frames {
    /// The places whose characteristic variable is not the variable itself.
    pub projected: State<bool>,
    /// The rows of a frame, or else the scaled matrix.
    vectors: Program,
    /// The eigenvalues, if the frames are formulas.
    values: Option<Program>,
    unknowns: usize,
    sizes: State,
    most_condition: f64,
}

impl Frames {
    /// `sizes` are those of the variables. Where two speeds are so close that the scaled eigenvectors have entries
    /// beyond `most_condition`, or are complex, the frame has a NaN.
    pub(super) fn new<'g>(typed: &Expanded<'g>, matrix: &Matrix<'g>, sizes: State, most_condition: f64) -> Self {
        let (scaled, unknowns) = (matrix.map(&|i, j| matrix.at[i][j] * (sizes[j] / sizes[i])), matrix.size);
        let blocks = blocks(scaled.pattern(), unknowns);
        if blocks.iter().any(|block| block.len() > 2) {
            let (vectors, projected) = (typed.compile(scaled.entries()), from_fn(|k| k < unknowns));
            return Self { projected, vectors, values: None, unknowns, sizes, most_condition };
        }
        let (values, mut left) = left_eigenvectors(&scaled, &blocks);
        let (right, projected) = (inverse(&left, &blocks), driven(scaled.pattern()));
        let entries = &mut left.entries().iter().chain(right.entries()).map(|entry| entry.abs());
        let is_apart = typed.graph.sum(entries).below(typed.graph.number(most_condition));
        if let Some(k) = projected.iter().position(|&is| is) {
            left.at[k][k] = left.at[k][k].only_if(is_apart);
        }
        let [left, right] = [left, right].map(|scaled| scaled.map(&|i, j| scaled.at[i][j] * (sizes[i] / sizes[j])));
        let vectors = typed.compile(&[left.entries(), right.entries()].concat());
        Self { projected, vectors, values: Some(typed.compile(&values)), unknowns, sizes, most_condition }
    }

    /// Writes the frames at `count` points, in rows that are `stride` apart and start as zeros.
    pub fn find(&self, count: usize, inputs: &[&[f64]], out: &mut [f64], stride: usize) {
        if self.values.is_some() {
            return self.vectors.run(count, inputs, out, stride);
        }
        let (matrices, mut last) = (FRAME_ROWS * stride, ([[f64::NAN; 4]; 4], [0.0; FRAME_ROWS]));
        self.vectors.run(count, inputs, &mut out[matrices..], stride);
        for i in 0..count {
            let matrix = matrix_at(&out[matrices + i..], stride);
            if matrix != last.0 {
                last = (matrix, self.numerical(&matrix));
            }
            (0..FRAME_ROWS).for_each(|row| out[row * stride + i] = last.1[row]);
        }
    }

    /// Writes the speed of each place's wave, in the same way.
    pub fn speeds(&self, count: usize, inputs: &[&[f64]], out: &mut [f64], stride: usize) {
        if let Some(values) = &self.values {
            return values.run(count, inputs, out, stride);
        }
        let (matrices, mut last) = (4 * stride, ([[f64::NAN; 4]; 4], [0.0; 4]));
        self.vectors.run(count, inputs, &mut out[matrices..], stride);
        for i in 0..count {
            let matrix = matrix_at(&out[matrices + i..], stride);
            if matrix != last.0 {
                last = (matrix, eigen::speeds(&matrix, self.unknowns));
            }
            (0..4).for_each(|k| out[k * stride + i] = last.1[k]);
        }
    }

    fn numerical(&self, matrix: &eigen::Matrix) -> [f64; FRAME_ROWS] {
        let is_apart = |found: &eigen::Eigen| {
            found.right.as_flattened().iter().map(|entry| entry.abs()).sum::<f64>() < self.most_condition
        };
        let Some(found) = eigen::decompose(matrix, self.unknowns).ok().filter(is_apart) else { return [f64::NAN; _] };
        from_fn(|row| {
            let (vectors, i, j) = (if row < RIGHT { &found.left } else { &found.right }, row / 4 % 4, row % 4);
            if i.max(j) < self.unknowns { vectors[i][j] * self.sizes[i] / self.sizes[j] } else { 0.0 }
        })
    }
}

/// The rows that [`Frames::find`] and [`Frames::speeds`] may use after their own.
pub(crate) const SPARE_ROWS: usize = 16;

fn matrix_at(rows: &[f64], stride: usize) -> eigen::Matrix {
    from_fn(|i| from_fn(|j| rows[(4 * i + j) * stride]))
}

/// The eigenvalues, and the left eigenvectors by rows, each in a place of its block.
///
/// An eigenvector is that of its own block, and zero in the later ones. In each earlier block c, from the last to the
/// first, its part solves l_c (λ − B_cc) = Σ l_d B_dc, summed over the blocks d after c.
fn left_eigenvectors<'g>(b: &Matrix<'g>, blocks: &[Vec<usize>]) -> (State<Expression<'g>>, Matrix<'g>) {
    let (graph, zero) = (b.graph, b.graph.number(0.0));
    let (mut values, mut left) = ([zero; 4], b.map(&|_, _| zero));
    for (position, block) in blocks.iter().enumerate() {
        for (&place, (value, own)) in block.iter().zip(block_eigenvectors(&b.part(block, block))) {
            let mut l = [zero; 4];
            block.iter().zip(own).for_each(|(&k, entry)| l[k] = entry);
            for earlier in blocks[..position].iter().rev() {
                let drive = |&j: &usize| graph.sum(&mut (0..b.size).map(|i| l[i] * b.at[i][j]));
                let (drives, detuned) =
                    (earlier.iter().map(drive).collect::<Vec<_>>(), b.part(earlier, earlier).shifted(value));
                let (adjugate, determinant) = (detuned.adjugate(), detuned.determinant());
                for (j, &k) in earlier.iter().enumerate() {
                    let terms = &mut drives.iter().enumerate().map(|(i, &drive)| drive * adjugate.at[i][j]);
                    l[k] = -graph.sum(terms).ratio(determinant);
                }
            }
            (values[place], left.at[place]) = (value, l);
        }
    }
    (values, left)
}

/// The eigenvalues of a block of one or two, in rising order, each with its left eigenvector.
fn block_eigenvectors<'g>(block: &Matrix<'g>) -> [(Expression<'g>, [Expression<'g>; 2]); 2] {
    let [[a, b, ..], [c, ..], ..] = block.at;
    if block.size == 1 {
        return [(a, [block.graph.number(1.0); 2]); 2];
    }
    // The eigenvector of λ is (λ − d, b) or (c, λ − a). Whichever has no cancellation is taken.
    let (mean, half_gap, discriminant) = quadratic(block);
    let (radius, rises) = (discriminant.sqrt(), half_gap.below(block.graph.number(0.0)));
    let gap = radius + half_gap.abs();
    let unit = |[x, y]: [Expression<'g>; 2]| [x, y].map(|entry| entry * (x.abs() + y.abs()).recip());
    [
        (mean - radius, unit([rises.choose(-gap, c), rises.choose(b, -gap)])),
        (mean + radius, unit([rises.choose(c, gap), rises.choose(gap, b)])),
    ]
}

/// The inverse R of a block triangular D + N, from R = D⁻¹(I − NR). Each round makes one more row of blocks right.
fn inverse<'g>(matrix: &Matrix<'g>, blocks: &[Vec<usize>]) -> Matrix<'g> {
    let zero = matrix.graph.number(0.0);
    let (mut diagonal_inverse, mut rest) = (matrix.map(&|_, _| zero), *matrix);
    for block in blocks {
        let inverse = matrix.part(block, block).inverse();
        for (i, j) in (0..block.len().pow(2)).map(|n| (n / block.len(), n % block.len())) {
            diagonal_inverse.at[block[i]][block[j]] = inverse.at[i][j];
            rest.at[block[i]][block[j]] = zero;
        }
    }
    blocks[1..].iter().fold(diagonal_inverse, |right, _| {
        let coupled = diagonal_inverse.times(&rest.times(&right));
        right.map(&|i, j| diagonal_inverse.at[i][j] - coupled.at[i][j])
    })
}
