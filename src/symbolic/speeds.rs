//! The least and the greatest wave speed, and whether any is complex, as expressions.

use super::matrix::{Matrix, blocks};
use crate::formula::Expression;

/// Of Newton's method. Three bring the bound on a gas's speed of sound within 10⁻⁴ of it.
const STEPS: usize = 3;

/// What is known of the eigenvalues of a matrix.
#[derive(Clone, Copy)]
pub(super) struct Spectrum<'g> {
    /// They enclose all real eigenvalues.
    pub outer: [Expression<'g>; 2],
    /// It is positive where two are complex by more than rounding errors can explain.
    pub complex: Expression<'g>,
}

impl<'g> Spectrum<'g> {
    pub fn of(a: &Matrix<'g>) -> Self {
        let of_block = |block: &Vec<usize>| match a.part(block, block) {
            part if block.len() == 1 => Self { outer: [part.at[0][0]; 2], complex: a.graph.number(0.0) },
            part if block.len() == 2 => Self::of_pair(&part),
            part => Self::of_many(&part),
        };
        let joined = |one: Self, other: Self| Self {
            outer: [one.outer[0].min(other.outer[0]), one.outer[1].max(other.outer[1])],
            complex: one.complex.max(other.complex),
        };
        let blocks = blocks(a.pattern(), a.size);
        blocks[1..].iter().map(of_block).fold(of_block(&blocks[0]), joined)
    }

    fn of_pair(a: &Matrix<'g>) -> Self {
        let (mean, half_gap, discriminant) = quadratic(a);
        let radius = discriminant.abs().sqrt();
        let rounding = (mean * mean + half_gap * half_gap) * 1e-12;
        Self { outer: [mean - radius, mean + radius], complex: -discriminant - rounding }
    }

    /// n real eigenvalues lie within √((n − 1)p₂/n) of their mean, where pₖ is the sum of the k-th powers of their
    /// distances from it (Laguerre and Samuelson). In units of that radius they are the roots of z³ + pz + q or of
    /// z⁴ + pz² + qz + r, and Newton's method closes in on the outermost from ±1, without passing them.
    fn of_many(a: &Matrix<'g>) -> Self {
        let (graph, n) = (a.graph, a.size as f64);
        let mean = a.trace() * n.recip();
        let centred = a.shifted(mean);
        let square = centred.times(&centred);
        let [p2, p3, p4] = [square, square.times(&centred), square.times(&square)].map(|power| power.trace());
        let radius_squared = p2.abs() * ((n - 1.0) / n);
        let radius = radius_squared.sqrt();
        let p = -0.5 * n / (n - 1.0);
        let q = (p3 * (-1.0 / 3.0)).ratio(radius_squared * radius);
        let r = (p4 * -0.25).ratio(radius_squared * radius_squared) + 0.5 * p * p;
        let greatest_root = |q: Expression<'g>| {
            (0..STEPS).fold(graph.number(1.0), |z, _| {
                let step = match a.size {
                    3 => ((z * z + p) * z + q) / (z * z * 3.0 + p),
                    _ => (((z * z + p) * z + q) * z + r).ratio((z * z * 4.0 + 2.0 * p) * z + q),
                };
                z - step.max(graph.number(0.0)).min(z * 0.25)
            })
        };

        // All roots are real if p₂ and these are not negative.
        let discriminants = match a.size {
            3 => q * q * -27.0 + -4.0 * p.powi(3),
            _ => {
                let third = r * (8.0 * p) - q * q * 9.0 + -2.0 * p.powi(3);
                let of_q = q * q * (r * (144.0 * p) - q * q * 27.0 + -4.0 * p.powi(3));
                third.min(of_q + r * (r * (r * 256.0 + -128.0 * p * p) + 16.0 * p.powi(4)))
            }
        };
        let terms = centred.map(&|i, j| (centred.at[i][j] * centred.at[j][i]).abs());
        let size_squared = mean * mean + graph.sum(&mut terms.entries().iter().copied());
        let rounding = size_squared.ratio(radius_squared).pow(2.0) * 1e-12 + 1e-9;
        let has_complex_roots = (discriminants * radius_squared).below(-rounding * radius_squared);
        let is_spread = (size_squared * 1e-6).below(p2);
        Self {
            outer: [mean - radius * greatest_root(-q), mean + radius * greatest_root(q)],
            complex: is_spread.choose(has_complex_roots, -p2 - size_squared * 1e-12),
        }
    }
}

/// The eigenvalues of a 2 × 2 matrix are m ± √(h² + bc). This gives m, h, and what is under the root.
pub(super) fn quadratic<'g>(matrix: &Matrix<'g>) -> (Expression<'g>, Expression<'g>, Expression<'g>) {
    let [[a, b, ..], [c, d, ..], ..] = matrix.at;
    let half_gap = (a - d) * 0.5;
    ((a + d) * 0.5, half_gap, half_gap * half_gap + b * c)
}

/// The eigenvalues of a 3 × 3 matrix in rising order, or NaN if two are complex. In the units of [`Spectrum::of_many`]
/// they solve 4z³ − 3z = c. The one that stands apart has the sign of c and a size from √3/2 to 1, where Newton's method
/// is quick. The other two follow from it.
pub(super) fn cubic<'g>(a: &Matrix<'g>) -> [Expression<'g>; 3] {
    let mean = a.trace() * (1.0 / 3.0);
    let centred = a.shifted(mean);
    let radius_squared = centred.times(&centred).trace() * (2.0 / 3.0);
    let radius = radius_squared.sqrt();
    let c = (centred.determinant() * 4.0).ratio(radius_squared * radius);
    let least = 0.75_f64.sqrt();
    let z = (0..3).fold(c.abs() * (1.0 - least) + least, |z, _| (z * z * z * 8.0 + c.abs()) / (z * z * 12.0 + -3.0));
    let half_gap = (-z * z + 1.0).sqrt() * least;
    let [far, middle, apart] = [z * -0.5 - half_gap, z * -0.5 + half_gap, z];
    let falls = c.below(a.graph.number(0.0));
    [[-apart, far], [-middle, middle], [-far, apart]].map(|[yes, no]| mean + radius * falls.choose(yes, no))
}
