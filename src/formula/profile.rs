//! A function of the place, given as a formula or as a table.

use super::{Bounds, Formula};

#[derive(Clone, Debug)]
pub(crate) enum Profile {
    Formula(Formula),
    /// Values at some increasing points x. They are joined by straight lines, and constant beyond the ends.
    Table(Vec<f64>),
}

impl Profile {
    /// `x` holds the points of a table, and `stack` is working space.
    pub fn at(&self, x: &[f64], point: [f64; 2], stack: &mut Vec<f64>) -> f64 {
        match self {
            Self::Formula(formula) => formula.evaluate(point, stack),
            Self::Table(values) => interpolated(x, values, point[0]),
        }
    }

    /// Bounds in the rectangle between two corners. The corners of a table do not count as rough.
    pub fn bounds(&self, x: &[f64], from: [f64; 2], to: [f64; 2]) -> Bounds {
        match self {
            Self::Formula(formula) => formula.bounds(from, to),
            Self::Table(values) => table_bounds(x, values, [from[0], to[0]]),
        }
    }
}

fn interpolated(x: &[f64], values: &[f64], at: f64) -> f64 {
    match x.partition_point(|&x| x <= at) {
        0 => values[0],
        after if after == x.len() => values[after - 1],
        after => {
            let share = (at - x[after - 1]) / (x[after] - x[after - 1]);
            (1.0 - share) * values[after - 1] + share * values[after]
        }
    }
}

fn table_bounds(x: &[f64], values: &[f64], ends: [f64; 2]) -> Bounds {
    let [first, last] = ends.map(|end| x.partition_point(|&x| x <= end));
    // Between two equal values, interpolation adds rounding errors.
    let around = Bounds::of(values[first.saturating_sub(1)..x.len().min(last + 1)].iter().copied());
    let at_ends = ends.map(|end| interpolated(x, values, end).max(around.low).min(around.high));
    Bounds::of(values[first..last].iter().copied().chain(at_ends))
}
