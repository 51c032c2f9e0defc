//! The eigenvectors of a Jacobian, along a row of states.
//!
//! Where the matrix splits into [blocks] of up to three variables, they are formulas, in which every entry that
//! vanishes saves its work. That is the saving of arXiv:2606.17862. A block of four is solved numerically.

use std::array::from_fn;

use super::formulas::Expanded;
use super::matrix::{Matrix, blocks, driven};
use super::speeds::{cubic, quadratic};
use super::system::{Sample, inputs};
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
    /// For each row of L and R, the place from which all entries are zero.
    pub lengths: State<usize>,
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
    pub(super) fn new<'g>(
        typed: &Expanded<'g>,
        matrix: &Matrix<'g>,
        sizes: State,
        most_condition: f64,
        samples: &[Sample],
    ) -> Self {
        let (scaled, unknowns) = (matrix.map(&|i, j| matrix.at[i][j] * (sizes[j] / sizes[i])), matrix.size);
        let (vectors, projected) = (typed.compile(scaled.entries()), from_fn(|k| k < unknowns));
        let numerical =
            Self { projected, lengths: [unknowns; _], vectors, values: None, unknowns, sizes, most_condition };
        let blocks = blocks(scaled.pattern(), unknowns);
        if blocks[0].len() == 4 {
            return numerical;
        }
        let (values, mut left) = left_eigenvectors(&scaled, &blocks);
        let (right, projected) = (inverse(&left, &blocks), driven(scaled.pattern()));

        // Within a block the left eigenvectors have a fixed length, and it is the right ones that can grow.
        let within = |i: usize, j: usize| blocks.iter().any(|block| block.contains(&i) && block.contains(&j));
        let growing = left.map(&|i, j| if within(i, j) { right.at[i][j].abs() } else { left.at[i][j].abs() });
        let is_apart =
            typed.graph.sum(&mut growing.entries().iter().copied()).below(typed.graph.number(most_condition));
        if let Some(k) = projected.iter().position(|&is| is) {
            left.at[k][k] = left.at[k][k].only_if(is_apart);
        }
        let [left, right] = [left, right].map(|scaled| scaled.map(&|i, j| scaled.at[i][j] * (sizes[i] / sizes[j])));
        let vectors = typed.compile(&[left.entries(), right.entries()].concat());
        let is_used = |i: usize, j: usize| !(left.at[i][j].is_zero() && right.at[i][j].is_zero());
        let lengths = from_fn(|i| (1..=4).rfind(|&count| is_used(i, count - 1)).unwrap_or(0));

        // The formulas cannot serve a speed that is always repeated.
        let (is_apart, entries) = (Program::new(&[is_apart]), Program::new(scaled.entries()));
        let only_numbers_serve = |&&(state, point): &&Sample| {
            let (inputs, mut matrix) = (inputs(state, point), [[0.0; 4]; 4]);
            entries.evaluate(&inputs, matrix.as_flattened_mut());
            is_apart.at::<1>(&inputs) != [1.0] && numerical.numerical(&matrix)[0].is_finite()
        };
        match 2 * samples.iter().filter(only_numbers_serve).count() > samples.len() {
            true => numerical,
            false => Self { projected, lengths, vectors, values: Some(typed.compile(&values)), ..numerical },
        }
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

/// The eigenvalues of a block of up to three, in rising order, each with its left eigenvector.
fn block_eigenvectors<'g>(block: &Matrix<'g>) -> Vec<(Expression<'g>, Vec<Expression<'g>>)> {
    let ([[a, b, ..], [c, ..], ..], graph) = (block.at, block.graph);
    let unit = |entries: &[Expression<'g>]| -> Vec<_> {
        let per_length = graph.sum(&mut entries.iter().map(|entry| entry.abs())).recip();
        entries.iter().map(|&entry| entry * per_length).collect()
    };
    let either = |condition: Expression<'g>, yes: &[Expression<'g>], no: &[Expression<'g>]| -> Vec<_> {
        yes.iter().zip(no).map(|(&yes, &no)| condition.choose(yes, no)).collect()
    };
    match block.size {
        1 => vec![(a, vec![graph.number(1.0)])],
        // The eigenvector of λ is (λ − d, b) or (c, λ − a). Whichever has no cancellation is taken.
        2 => {
            let (mean, half_gap, discriminant) = quadratic(block);
            let (radius, rises) = (discriminant.sqrt(), half_gap.below(graph.number(0.0)));
            let gap = rises.choose(half_gap - radius, half_gap + radius);
            let (first, second) = (unit(&[gap, b]), unit(&[-c, gap]));
            vec![(mean - radius, either(rises, &first, &second)), (mean + radius, either(rises, &second, &first))]
        }
        // Each row of the adjugate of B − λ is a multiple of it. That with the largest diagonal entry is not zero.
        _ => {
            let with_vector = |value: Expression<'g>| {
                let rows = block.shifted(value).adjugate().at;
                let [x, y, z] = [0, 1, 2].map(|k| rows[k][k].abs());
                let row = either(x.max(y).below(z), &rows[2][..3], &either(x.below(y), &rows[1], &rows[0]));
                (value, unit(&row))
            };
            cubic(block).map(with_vector).into()
        }
    }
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
