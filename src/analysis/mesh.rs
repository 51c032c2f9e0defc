//! The grid that lies behind someone else's points.

use std::ops::Range;

use crate::solver::Axis;

/// A point this close to an end of the domain, in widths of a cell, is on it but for its rounding.
const NEAR: f64 = 0.05;

/// Which of two or more increasing points lie in the domain.
pub(super) fn inside(x: &[f64], domain: Axis) -> Range<usize> {
    let margin = |end: f64| {
        let after = x.partition_point(|&x| x < end).clamp(1, x.len() - 1);
        NEAR * (x[after] - x[after - 1]).min(domain.length())
    };
    let (start, end) = (domain.start - margin(domain.start), domain.end + margin(domain.end));
    x.partition_point(|&x| x < start)..x.partition_point(|&x| x <= end)
}

/// Two or more increasing points in a domain.
pub(super) struct Mesh<'a> {
    pub x: &'a [f64],
    pub domain: Axis,
}

impl Mesh<'_> {
    fn ends(&self) -> [f64; 2] {
        [self.x[0], self.x[self.x.len() - 1]]
    }

    /// The distances from the first and the last point to their neighbours.
    fn end_gaps(&self) -> [f64; 2] {
        let [first, last] = self.ends();
        [self.x[1] - first, last - self.x[self.x.len() - 2]]
    }

    fn mean_gap(&self) -> f64 {
        (self.ends()[1] - self.ends()[0]) / (self.x.len() - 1) as f64
    }

    /// Whether both ends of the domain are at most so many gaps from the outermost points.
    fn reaches(&self, gaps: f64) -> bool {
        let ([first, last], [before, after]) = (self.ends(), self.end_gaps());
        first - self.domain.start <= gaps * before && self.domain.end - last <= gaps * after
    }

    /// Whether no point is further than a share of the gap from where equal gaps would put it.
    fn is_even(&self, share: f64) -> bool {
        let gap = self.mean_gap();
        self.x.iter().enumerate().all(|(i, x)| (x - self.x[0] - i as f64 * gap).abs() <= share * gap)
    }

    /// Whether the points leave much of the domain empty.
    pub fn falls_short(&self) -> bool {
        let ([first, last], slack) = (self.ends(), 0.05 * self.domain.length() + self.mean_gap());
        (first - self.domain.start).max(self.domain.end - last) > slack
    }

    /// The mean width of a cell.
    pub fn spacing(&self) -> f64 {
        let uneven_centres = !self.is_even(NEAR) && !self.reaches(NEAR) && self.reaches(1.0);
        if uneven_centres { self.domain.length() / self.x.len() as f64 } else { self.mean_gap() }
    }

    /// The length that a point stands for, which reaches halfway to its neighbours. An end point's is
    /// as wide on both sides, unless the points are nodes from one end of the domain to the other.
    pub fn weight(&self, index: usize) -> f64 {
        let (before, after) = (index.saturating_sub(1), (index + 1).min(self.x.len() - 1));
        (self.x[after] - self.x[before]) / if after - before == 2 || self.reaches(NEAR) { 2.0 } else { 1.0 }
    }

    /// The edges of cells around the points, and whether the points are their centres.
    pub fn edges(&self) -> (Vec<f64>, bool) {
        if let Some(edges) = self.mirrored_edges().filter(|_| !self.is_even(1e-3)) {
            return (edges, true);
        }
        let ([first, last], [before, after]) = (self.ends(), self.end_gaps());
        let between = self.x.windows(2).map(|pair| 0.5 * (pair[0] + pair[1]));
        ([first - 0.5 * before].into_iter().chain(between).chain([last + 0.5 * after]).collect(), self.is_even(NEAR))
    }

    /// The only cells with these centres that start where the domain does, if they also end with it.
    fn mirrored_edges(&self) -> Option<Vec<f64>> {
        let mut edges = vec![self.domain.start];
        for (i, x) in self.x.iter().enumerate() {
            edges.push(2.0 * x - edges[i]);
        }
        let closes = (edges[self.x.len()] - self.domain.end).abs() <= NEAR * self.end_gaps()[1];
        (closes && edges.is_sorted_by(|a, b| a < b)).then_some(edges)
    }
}

/// The rows of a table on a mesh: one for each point, and two where they give both sides of a jump.
pub(super) struct Rows<'a> {
    pub x: &'a [f64],
    pub mesh: Mesh<'a>,
}

impl Rows<'_> {
    /// The length that each row stands for. A side of a jump has only the part on its side.
    pub fn weights(&self) -> Vec<f64> {
        let (x, mut weights) = (self.mesh.x, Vec::with_capacity(self.x.len()));
        for (index, rows) in self.x.chunk_by(|a, b| a == b).enumerate() {
            let (before, after) = (x[index.saturating_sub(1)], x[(index + 1).min(x.len() - 1)]);
            let (whole, left) = (self.mesh.weight(index), (x[index] - before) / (after - before));
            match rows {
                [_] => weights.push(whole),
                _ => weights.extend([left * whole, (1.0 - left) * whole]),
            }
        }
        weights
    }

    /// A value for each row, with those at jumps replaced by the `sides` there.
    pub fn with_sides(&self, mut values: Vec<f64>, sides: impl Fn(f64) -> [f64; 2]) -> Vec<f64> {
        for row in (1..self.x.len()).filter(|&row| self.x[row - 1] == self.x[row]) {
            values[row - 1..=row].copy_from_slice(&sides(self.x[row]));
        }
        values
    }
}
