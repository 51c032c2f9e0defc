//! Eigenvalues and eigenvectors of a Jacobian with up to four rows.
//!
//! The matrix is shifted by its mean eigenvalue, which takes out a fast flow, and reduced to Hessenberg form. A
//! repeated eigenvalue with a full set of eigenvectors splits that form into blocks, so each block's characteristic
//! polynomial has simple roots, which come out to full accuracy. The eigenvectors are null spaces.

use std::array::from_fn;

/// A matrix by rows, of which the first `n` rows and columns count.
pub type Matrix = [[f64; 4]; 4];

/// Speeds that differ by less than this share of the shifted matrix's largest entry count as one.
const SAME: f64 = 1e-6;
/// What may be left of an entry that should cancel, as a share of the same. Rounding moves a triple root this far.
const RESIDUE: f64 = 2e-5;
/// The largest entry that the right eigenvectors may have. A gas reaches it at a Mach number of a few thousand.
const WORST_CONDITION: f64 = 1e7;

/// A matrix as `right` · diag(`speeds`) · `left`.
#[derive(Clone, Copy, Debug)]
pub struct Eigen {
    /// The eigenvalues, ascending. Those that count as one are exactly equal.
    pub speeds: [f64; 4],
    /// The left eigenvectors, as rows of unit length.
    pub left: Matrix,
    /// The inverse of `left`, whose columns are the right eigenvectors.
    pub right: Matrix,
}

/// Why a matrix has no real basis of eigenvectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Defect {
    /// Some eigenvalues are complex.
    Complex,
    /// Eigenvectors are missing or nearly parallel, or the matrix is not finite.
    Coinciding,
}

/// The real parts of the eigenvalues, ascending, whatever the units of the unknowns.
pub fn speeds(a: &Matrix, n: usize) -> [f64; 4] {
    let (mut b, mean) = centred(a, n);
    if n > 2 {
        balance(&mut b, n);
    }
    let roots = eigenvalues(b, n);
    from_fn(|i| if i < n { mean + roots.real[i] } else { 0.0 })
}

/// The eigenvalues and eigenvectors of a matrix that has been scaled by the sizes of the unknowns.
pub fn decompose(a: &Matrix, n: usize) -> Result<Eigen, Defect> {
    let (b, mean) = centred(a, n);
    // The shift leaves rounding errors in proportion to the mean.
    let size = largest(&b) + 1e-8 * mean.abs();
    let Roots { real, imaginary, .. } = eigenvalues(b, n);
    if imaginary > RESIDUE * size {
        return Err(Defect::Complex);
    }
    let (mut speeds, mut left) = ([0.0; 4], [[0.0; 4]; 4]);
    let mut first = 0;
    while first < n {
        let end = (first + 1..n).find(|&i| real[i] - real[i - 1] > SAME * size).unwrap_or(n);
        let root = real[first..end].iter().sum::<f64>() / (end - first) as f64;
        speeds[first..end].fill(mean + root);
        let residue = left_eigenvectors(&b, n, root, &mut left[first..end]);
        if !(residue <= RESIDUE * size && root.is_finite()) {
            return Err(Defect::Coinciding);
        }
        first = end;
    }
    match inverse(&left, n) {
        Some(right) if largest(&right) <= WORST_CONDITION => Ok(Eigen { speeds, left, right }),
        _ => Err(Defect::Coinciding),
    }
}

/// The inverse, by Gauss–Jordan elimination with partial pivoting, if it is finite.
pub fn inverse(a: &Matrix, n: usize) -> Option<Matrix> {
    let (mut a, mut b) = (*a, [[0.0; 4]; 4]);
    for (i, row) in b.iter_mut().enumerate().take(n) {
        row[i] = 1.0;
    }
    for k in 0..n {
        let pivot = pivot_row(&a, k, k, n);
        a.swap(k, pivot);
        b.swap(k, pivot);
        let scale = 1.0 / a[k][k];
        a[k] = from_fn(|j| a[k][j] * scale);
        b[k] = from_fn(|j| b[k][j] * scale);
        for i in (0..n).filter(|&i| i != k) {
            let factor = a[i][k];
            a[i] = from_fn(|j| a[i][j] - factor * a[k][j]);
            b[i] = from_fn(|j| b[i][j] - factor * b[k][j]);
        }
    }
    b.as_flattened().iter().all(|x| x.is_finite()).then_some(b)
}

/// As [`decompose`], for a matrix in any units. The rows of `left` then have any length.
pub fn decompose_unscaled(a: &Matrix, n: usize) -> Result<Eigen, Defect> {
    let (mut b, _) = centred(a, n);
    let units = balance(&mut b, n);
    (0..n).for_each(|i| b[i][i] = a[i][i]);
    let mut eigen = decompose(&b, n)?;
    for (i, unit) in units.into_iter().enumerate().filter(|&(_, unit)| unit != 1.0) {
        eigen.left.iter_mut().for_each(|row| row[i] /= unit);
        eigen.right[i] = eigen.right[i].map(|entry| entry * unit);
    }
    Ok(eigen)
}

/// About how large the eigenvalues of a centred matrix are.
fn spread(b: &Matrix) -> f64 {
    (0..4).map(|i| (0..4).map(|j| b[i][j] * b[j][i]).sum::<f64>()).sum::<f64>().abs().sqrt()
}

/// Changes the units of the unknowns until no row or column of a centred matrix is much larger than both its
/// counterpart and the eigenvalues, and returns the new units. To go further would magnify rounding errors.
fn balance(b: &mut Matrix, n: usize) -> [f64; 4] {
    let (spread, mut units) = (spread(b), [1.0; 4]);
    for _ in 0..12 {
        let before = units;
        for i in 0..n {
            let [row, column] = (0..n)
                .filter(|&j| j != i)
                .fold([0.0; 2], |[row, column], j| [row + b[i][j].abs(), column + b[j][i].abs()]);
            if row.max(column) > 8.0 * row.min(column).max(spread) {
                let level = (row * column).sqrt().max(spread);
                let factor = if row > column { row / level } else { level / column };
                if factor.is_normal() {
                    units[i] *= factor;
                    for j in (0..n).filter(|&j| j != i) {
                        b[i][j] /= factor;
                        b[j][i] *= factor;
                    }
                }
            }
        }
        if units == before {
            break;
        }
    }
    units
}

/// The matrix less its mean eigenvalue and padded with zeros, and that mean.
fn centred(a: &Matrix, n: usize) -> (Matrix, f64) {
    let mean = (0..n).map(|i| a[i][i]).sum::<f64>() / n as f64;
    let mut b = [[0.0; 4]; 4];
    for i in 0..n {
        b[i] = from_fn(|j| if j < n { a[i][j] } else { 0.0 });
        b[i][i] -= mean;
    }
    (b, mean)
}

fn largest(a: &Matrix) -> f64 {
    a.as_flattened().iter().fold(0.0, |top, x| if x.abs() > top { x.abs() } else { top })
}

/// The row from `first` on that has the largest entry in a column.
fn pivot_row(a: &Matrix, column: usize, first: usize, n: usize) -> usize {
    (first + 1..n).fold(first, |best, i| if a[i][column].abs() > a[best][column].abs() { i } else { best })
}

/// Fills `vectors` with unit rows l for which l(B − λ) = 0, by elimination with complete pivoting, and returns the
/// largest entry of those products.
fn left_eigenvectors(b: &Matrix, n: usize, root: f64, vectors: &mut [[f64; 4]]) -> f64 {
    // Each row of `rows` stays the product of that row of `weights` with B − λ.
    let (mut rows, mut weights) = (*b, [[0.0; 4]; 4]);
    for i in 0..n {
        rows[i][i] -= root;
        weights[i][i] = 1.0;
    }
    let mut remaining = n;
    loop {
        let (mut top, mut row, mut column) = (0.0, 0, 0);
        for (i, entries) in rows.iter().enumerate().take(remaining) {
            for (j, entry) in entries.iter().enumerate() {
                if entry.abs() > top {
                    (top, row, column) = (entry.abs(), i, j);
                }
            }
        }
        if remaining == vectors.len() || top == 0.0 {
            for (vector, weights) in vectors.iter_mut().zip(&weights) {
                let scale = 1.0 / weights.iter().map(|x| x * x).sum::<f64>().sqrt();
                *vector = from_fn(|j| weights[j] * scale);
            }
            return top;
        }
        remaining -= 1;
        rows.swap(row, remaining);
        weights.swap(row, remaining);
        for i in 0..remaining {
            let factor = rows[i][column] / rows[remaining][column];
            rows[i] = from_fn(|j| rows[i][j] - factor * rows[remaining][j]);
            weights[i] = from_fn(|j| weights[i][j] - factor * weights[remaining][j]);
        }
    }
}

/// The roots that have been found so far.
#[derive(Default)]
struct Roots {
    /// Their real parts, ascending.
    real: [f64; 4],
    count: usize,
    /// The largest imaginary part.
    imaginary: f64,
}

impl Roots {
    fn add(&mut self, root: f64) {
        let mut i = self.count;
        while i > 0 && self.real[i - 1] > root {
            self.real[i] = self.real[i - 1];
            i -= 1;
        }
        self.real[i] = root;
        self.count += 1;
    }

    /// Adds `centre` ± √`square`.
    fn add_pair(&mut self, centre: f64, square: f64) {
        let mut half = square.abs().sqrt();
        if square < 0.0 {
            self.imaginary = self.imaginary.max(half);
            half = 0.0;
        }
        self.add(centre - half);
        self.add(centre + half);
    }

    /// Adds the eigenvalues of the block of a Hessenberg matrix that lies in the rows `first..end`.
    fn add_block(&mut self, h: &Matrix, first: usize, end: usize) {
        let n = end - first;
        let mean = (first..end).map(|i| h[i][i]).sum::<f64>() / n as f64;
        match n {
            1 => self.add(mean),
            2 => self.add_pair(mean, (h[first][first] - mean).powi(2) + h[first][first + 1] * h[first + 1][first]),
            3 => {
                let [q, p, ..] = characteristic_polynomial(h, first, end, mean);
                let (root, square) = cubic(p, q);
                self.add(mean + root);
                self.add_pair(mean - root / 2.0, square);
            }
            _ => {
                // Descartes: x⁴ + px² + qx + r = (x² + kx + s)(x² − kx + t), where k² solves a cubic.
                let [r, q, p, _] = characteristic_polynomial(h, first, end, mean);
                let (root, square) = cubic(-p * p / 3.0 - 4.0 * r, p * (8.0 * r / 3.0 - 2.0 * p * p / 27.0) - q * q);
                let greatest = if root < 0.0 && square > -1e-12 * root * root {
                    square.max(0.0).sqrt() - root / 2.0
                } else {
                    root
                };
                let k2 = (greatest - 2.0 * p / 3.0).max(0.0);
                let (k, sum) = (k2.sqrt(), p + k2);
                let difference =
                    if k2 > 1e-6 * p.abs() { q / k } else { (sum * sum - 4.0 * r).max(0.0).sqrt().copysign(q) };
                self.add_pair(mean - k / 2.0, k2 / 4.0 - (sum - difference) / 2.0);
                self.add_pair(mean + k / 2.0, k2 / 4.0 - (sum + difference) / 2.0);
            }
        }
    }
}

fn eigenvalues(mut h: Matrix, n: usize) -> Roots {
    let (mut roots, mut first) = (Roots::default(), 0);
    if n > 2 {
        reduce_to_hessenberg(&mut h, n);
        let spread = spread(&h);
        for k in 1..n {
            if splits(&h, first, k, n, spread) {
                roots.add_block(&h, first, k);
                first = k;
            }
        }
    }
    roots.add_block(&h, first, n);
    roots
}

/// Clears what lies below the subdiagonal by similarity transformations.
fn reduce_to_hessenberg(h: &mut Matrix, n: usize) {
    for k in 1..n - 1 {
        let pivot = pivot_row(h, k - 1, k, n);
        h.swap(k, pivot);
        h.iter_mut().for_each(|row| row.swap(k, pivot));
        for i in k + 1..n {
            if h[i][k - 1] != 0.0 {
                let factor = h[i][k - 1] / h[k][k - 1];
                h[i] = from_fn(|j| h[i][j] - factor * h[k][j]);
                h[i][k - 1] = 0.0;
                h.iter_mut().for_each(|row| row[k] += factor * row[i]);
            }
        }
    }
}

/// Whether the subdiagonal entry of row `k` adds nothing to the characteristic polynomial, whose roots are about as
/// large as `spread`. It enters only through products around cycles, which do not depend on the units.
fn splits(h: &Matrix, first: usize, k: usize, n: usize, spread: f64) -> bool {
    (first..k).all(|i| {
        let (mut chain, mut negligible) = (1.0, 1e-13 * spread);
        (i + 1..n).all(|j| {
            chain *= h[j][j - 1];
            negligible *= spread;
            j < k || (chain * h[i][j]).abs() <= negligible
        })
    })
}

/// The coefficients of 1, x, x² and x³ in det(x + `shift` − H), for a block of a Hessenberg matrix.
fn characteristic_polynomial(h: &Matrix, first: usize, end: usize, shift: f64) -> [f64; 4] {
    // The polynomials of the leading minors, each expanded along its last column.
    let mut minors = [[1.0, 0.0, 0.0, 0.0]; 5];
    for k in first..end {
        let last = minors[k];
        let mut next: [f64; 4] = from_fn(|d| (shift - h[k][k]) * last[d] + if d > 0 { last[d - 1] } else { 0.0 });
        let mut chain = 1.0;
        for i in (first..k).rev() {
            chain *= h[i + 1][i];
            next = from_fn(|d| next[d] - chain * h[i][k] * minors[i][d]);
        }
        minors[k + 1] = next;
    }
    minors[end]
}

/// The real root x of x³ + px + q that lies furthest from the others, and d such that those are −x/2 ± √d.
fn cubic(p: f64, q: f64) -> (f64, f64) {
    // Newton's method falls steadily to the positive root of x³ + px − |q| from either of these bounds.
    let least = (-p).max(0.0).sqrt();
    let mut x = if q.abs() < -p * least { least - q.abs() / (2.0 * p) } else { least + libm::cbrt(q.abs()) };
    for _ in 0..40 {
        let step = (x * (x * x + p) - q.abs()) / (3.0 * x * x + p);
        if step.is_finite() {
            x -= step;
        }
        if step <= 1e-8 * x || step.is_nan() {
            break;
        }
    }
    (x.copysign(-q), -0.75 * x * x - p)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn product(a: &Matrix, b: &Matrix) -> Matrix {
        from_fn(|i| from_fn(|j| (0..4).map(|k| a[i][k] * b[k][j]).sum()))
    }

    fn diagonal(values: [f64; 4]) -> Matrix {
        from_fn(|i| from_fn(|j| if i == j { values[i] } else { 0.0 }))
    }

    /// The same map in 500 well-conditioned bases.
    fn disguises(a: Matrix, n: usize) -> impl Iterator<Item = Matrix> {
        let entry = |seed: usize| ((seed * seed) as f64).sin();
        (0..500).filter_map(move |seed| {
            let basis = from_fn(|i| from_fn(|j| if i < n && j < n { entry(16 * seed + 4 * i + j) } else { 0.0 }));
            let back = inverse(&basis, n).filter(|back| largest(back) < 10.0)?;
            Some(product(&product(&basis, &a), &back))
        })
    }

    fn assert_decomposes(a: &Matrix, n: usize, expected: [f64; 4], tolerance: f64) {
        let eigen = decompose(a, n).unwrap_or_else(|defect| panic!("{defect:?}: {expected:?} {a:?}"));
        let units = [1e-9, 1.0, 1e12, 1e4];
        let converted = from_fn(|i| from_fn(|j| 1e-20 * a[i][j] * units[i] / units[j]));
        let rebuilt = product(&product(&eigen.right, &diagonal(eigen.speeds)), &eigen.left);
        for i in 0..n {
            for found in [eigen.speeds[i], speeds(a, n)[i], 1e20 * speeds(&converted, n)[i]] {
                assert!((found - expected[i]).abs() <= tolerance, "{found} in {expected:?}");
            }
            assert!((0..n).all(|j| (rebuilt[i][j] - a[i][j]).abs() <= tolerance * largest(a)), "{expected:?}");
        }
    }

    #[test]
    fn simple_and_repeated_speeds_are_found_in_any_basis() {
        for (n, values) in [
            (1, [3.0, 0.0, 0.0, 0.0]),
            (2, [-1.0, 2.0, 0.0, 0.0]),
            (2, [2.0, 2.0, 0.0, 0.0]),
            (3, [-1.0, 0.0, 1.0, 0.0]),
            (3, [-1.0, -1.0, 5.0, 0.0]),
            (4, [0.0; 4]),
            (4, [-3.0, -1.0, 1.0, 3.0]),
            (4, [0.1, 0.2, 0.5, 7.0]),
            (4, [-1.0, 0.0, 0.0, 1.0]),
            (4, [1.0, 1.0, 2.0, 2.0]),
            (4, [1.0, 1.0, 1.0, 3.0]),
        ] {
            disguises(diagonal(values), n).for_each(|a| assert_decomposes(&a, n, values, 1e-7));
        }
    }

    #[test]
    fn a_gas_in_the_plane_keeps_its_sound_speed_in_a_fast_flow() {
        for (u, v, tolerance) in [(0.0, 0.0, 1e-14), (0.3, -0.7, 1e-13), (30.0, 11.0, 1e-9), (700.0, 300.0, 1e-4)] {
            let kinetic = (u * u + v * v) / 2.0_f64;
            let enthalpy = 2.5 + kinetic;
            let a = [
                [0.0, 1.0, 0.0, 0.0],
                [0.4 * kinetic - u * u, 1.6 * u, -0.4 * v, 0.4],
                [-u * v, v, u, 0.0],
                [u * (0.4 * kinetic - enthalpy), enthalpy - 0.4 * u * u, -0.4 * u * v, 1.4 * u],
            ];
            let sizes = [1.0, 1.0 + u, 1.0 + u, enthalpy];
            let scaled = from_fn(|i| from_fn(|j| a[i][j] * sizes[j] / sizes[i]));
            assert_decomposes(&scaled, 4, [u - 1.0, u, u, u + 1.0], tolerance);
        }
    }

    #[test]
    fn defects_are_named() {
        for n in 2..=4 {
            let mut a = diagonal([1.0, 1.0, 3.0, -2.0]);
            a[0][1] = 1.0;
            assert!(disguises(a, n).all(|a| decompose(&a, n).err() == Some(Defect::Coinciding)));
            a[1][0] = -0.25;
            for a in disguises(a, n) {
                assert_eq!(decompose(&a, n).err(), Some(Defect::Complex));
                assert_eq!(speeds(&a, n).iter().filter(|speed| (*speed - 1.0).abs() < 1e-9).count(), 2);
            }
            assert!(decompose(&[[f64::NAN; 4]; 4], n).is_err());
        }
        let rotations = [[0.0, 1.0, 0.0, 0.0], [-1.0, 0.0, 0.0, 0.0], [0.0, 0.0, 0.0, 2.0], [0.0, 0.0, -2.0, 0.0]];
        assert!(disguises(rotations, 4).all(|a| speeds(&a, 4).iter().all(|speed| speed.abs() < 1e-6)));
    }
}
