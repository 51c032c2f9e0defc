//! How fast small ripples grow on an even state.

use num_complex::Complex64;

use crate::number::sort_by;
use crate::physics::State;
use crate::setup::Setup;

type Matrix = State<State<Complex64>>;

impl Setup {
    /// The rates s, as [real, imaginary], of ripples exp(ikx + st) on an even state, the fastest growing
    /// first. The state has the gradients along x in place of any potentials. `None` for a law whose
    /// ripples only travel.
    pub fn growth_rates(&self, state: State, wavenumber: f64) -> Option<State<[f64; 2]>> {
        let matrix = self.law.ripples(state, wavenumber)?.map(|row| row.map(|[re, im]| Complex64::new(re, im)));
        let mut rates = eigenvalues(&matrix).map(|rate| [rate.re, rate.im]);
        sort_by(&mut rates, |[growth, _]| -growth);
        Some(rates)
    }
}

/// The determinant of the rows and the columns whose bits are set.
fn minor(matrix: &Matrix, rows: u8, columns: u8) -> Complex64 {
    if rows == 0 {
        return Complex64::ONE;
    }
    let (row, taken) = (rows.trailing_zeros() as usize, (0..matrix.len()).filter(|column| columns >> column & 1 == 1));
    let term = |(place, column): (usize, usize)| {
        matrix[row][column] * minor(matrix, rows & (rows - 1), columns & !(1 << column)) * [1.0, -1.0][place % 2]
    };
    taken.enumerate().map(term).sum()
}

/// The roots of the characteristic polynomial, by the method of Durand and Kerner. Its coefficients
/// are sums of minors, which keep the small roots accurate beside large ones.
fn eigenvalues(matrix: &Matrix) -> State<Complex64> {
    let sum = |size: u32| {
        (1..16_u8).filter(|set| set.count_ones() == size).map(|set| minor(matrix, set, set)).sum::<Complex64>()
    };
    let sums = [1, 2, 3, 4].map(sum);
    let radius = (1..).zip(sums).map(|(size, sum)| sum.norm_sqr().powf(0.5 / f64::from(size))).fold(0.0, f64::max);
    let mut roots: State<Complex64> = std::array::from_fn(|k| Complex64::new(0.4, 0.9).powu(k as u32 + 1) * radius);
    for _ in 0..if radius > 0.0 { 200 } else { 0 } {
        for k in 0..roots.len() {
            let root = roots[k];
            let value = (((root - sums[0]) * root + sums[1]) * root - sums[2]) * root + sums[3];
            let others: Complex64 =
                (0..roots.len()).filter(|&other| other != k).map(|other| root - roots[other]).product();
            roots[k] -= Some(value / others).filter(|step| step.is_finite()).unwrap_or_default();
        }
    }
    roots
}
