//! The system (1 − kδ²)v = r on a line of cells, solved by elimination.

use crate::solver::patch::try_zeros;

/// Far smaller values are rounded to zero. Tails that decay from cell to cell would otherwise become
/// subnormal numbers, on which some processors are very slow.
const NEGLIGIBLE: f64 = 1e-190;

pub(super) struct Tridiagonal {
    k: f64,
    inverse_pivots: Vec<f64>,
    /// On a periodic line, the solution with closed ends for a flux from the last cell into the first. Else empty.
    seam: Vec<f64>,
}

impl Tridiagonal {
    /// `None` if memory is short.
    pub fn new(cells: usize, periodic: bool) -> Option<Self> {
        Some(Self { k: 0.0, inverse_pivots: try_zeros(cells)?, seam: try_zeros(if periodic { cells } else { 0 })? })
    }

    /// An end is closed, unless v is `held` on its face. Each pivot is a sum of positive terms, so the 1 is not
    /// lost beside a large k, and the total of v is kept.
    pub fn factor(&mut self, k: f64, held: [bool; 2]) {
        let ([lower, upper], last) = (held.map(|held| if held { 2.0 * k } else { 0.0 }), self.inverse_pivots.len() - 1);
        let mut from_behind = lower;
        for (cell, inverse) in self.inverse_pivots.iter_mut().enumerate() {
            let own = 1.0 + from_behind;
            *inverse = (own + if cell < last { k } else { upper }).recip();
            from_behind = own * (k * *inverse);
        }
        self.k = k;
        let mut seam = std::mem::take(&mut self.seam);
        if let [first, inner @ .., last] = &mut seam[..] {
            inner.fill(0.0);
            (*first, *last) = (1.0, -1.0);
            self.substitute(&mut seam);
        }
        self.seam = seam;
    }

    /// Replaces r by v. `held` is v at each end that holds it, and else zero.
    pub fn solve(&self, values: &mut [f64], held: [f64; 2]) {
        let (k, last) = (self.k, values.len() - 1);
        values[0] += 2.0 * k * held[0];
        values[last] += 2.0 * k * held[1];
        self.substitute(values);
        // The formula of Sherman and Morrison joins the two ends.
        if let [at_first, .., at_last] = self.seam[..] {
            let flux = k * (values[last] - values[0]) / (1.0 + k * (at_first - at_last));
            values.iter_mut().zip(&self.seam).for_each(|(value, response)| *value += flux * response);
        }
    }

    fn substitute(&self, values: &mut [f64]) {
        let mut carried = 0.0;
        for (value, inverse) in values.iter_mut().zip(&self.inverse_pivots) {
            *value = (*value + carried) + NEGLIGIBLE - NEGLIGIBLE;
            carried = *value * (self.k * inverse);
        }
        let mut ahead = 0.0;
        for (value, inverse) in values.iter_mut().zip(&self.inverse_pivots).rev() {
            *value = (*value * inverse + ahead * (self.k * inverse)) + NEGLIGIBLE - NEGLIGIBLE;
            ahead = *value;
        }
    }
}
