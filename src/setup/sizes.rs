//! How large the initial data are. Every threshold of the schemes is relative to this, so that
//! units do not matter.

use super::{Model, Setup};
use crate::model::vector::VectorFilm;
use crate::model::{ConservationLaw, GRADIENTS, PotentialLaw, State};
use crate::solver::{Axis, Boundary, Grid};

/// The ε of arXiv:2606.17862.
const PUBLISHED_EPSILON: f64 = 1e-7;

/// Data that vary by less than this share of their size count as varying by this much, so that
/// rounding errors stay far below √ε.
const LEAST_VARIATION: f64 = 1e-9;

/// The extremes of the initial data, of their mirror images in walls, and of held inflow.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizes {
    /// The least and the greatest f, b, g and q. Of a vector gradient, those of the component that
    /// varies most.
    pub ranges: [[f64; 2]; 4],
    /// The largest magnitude of each.
    pub largest: State,
    /// The top wave speed.
    pub speed: f64,
}

impl Sizes {
    /// The largest range of any unknown, as a share of its size.
    fn variation(&self) -> f64 {
        let shares = self.ranges.iter().zip(self.largest).map(|([low, high], largest)| (high - low) / largest);
        shares.fold(LEAST_VARIATION, f64::max)
    }
}

/// At most 4096 cells that cover the same domain.
pub(crate) fn thinned(grid: Grid) -> Grid {
    let most = if grid.y.is_some() { 64 } else { 4096 };
    let thin = |axis: Axis| Axis { cells: axis.cells.min(most), ..axis };
    Grid { x: thin(grid.x), y: grid.y.map(thin), ..grid }
}

impl Setup {
    /// The ε in the WENO weights of a variable of this size.
    pub(crate) fn epsilon_for(&self, size: f64) -> f64 {
        match self.epsilon {
            Some(epsilon) => epsilon,
            None if self.as_published => PUBLISHED_EPSILON,
            None => PUBLISHED_EPSILON * (self.sizes().variation() * size).powi(2),
        }
    }

    /// The largest magnitude of each unknown. A gradient that is zero everywhere gets the size that
    /// would move its film as fast as the other, or if both rest, across the domain by the end time.
    pub(crate) fn typical_sizes(&self) -> State {
        let (mut sizes, speed) = (self.sizes().largest, self.sizes().speed);
        for (k, number) in GRADIENTS.into_iter().zip([self.film.alpha, self.film.beta]) {
            if sizes[k] == 0.0 {
                let speed = if speed > 0.0 { speed } else { self.grid.x.length() / self.end_time };
                sizes[k] = speed / (number * sizes[k - 1]);
            }
        }
        sizes
    }

    pub(crate) fn sizes(&self) -> &Sizes {
        self.sizes.get_or_init(|| self.measure())
    }

    /// The top wave speed of a state, given with its gradients along x and along y.
    pub(crate) fn top_speed(&self, along: [State; 2]) -> f64 {
        match self.model {
            Model::Reduced => self.film.transport(along[0]).top_speed(),
            Model::Vector => VectorFilm(self.film).top_speed(along),
        }
    }

    fn measure(&self) -> Sizes {
        let (mut ranges, mut speed) = ([[[f64::INFINITY, f64::NEG_INFINITY]; 4]; 2], 0.0_f64);
        let mut see = |along: [State; 2]| {
            speed = speed.max(self.top_speed(along));
            for ([low, high], &value) in ranges.as_flattened_mut().iter_mut().zip(along.as_flattened()) {
                (*low, *high) = (low.min(value), high.max(value));
            }
        };
        self.visit_cells(&mut see);
        for (axis, end) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            self.held_states(axis, end).into_iter().for_each(&mut see);
        }
        for (axis, ranges) in ranges.iter_mut().enumerate() {
            for k in GRADIENTS.into_iter().filter(|_| self.boundaries.along(axis).has(Boundary::Wall)) {
                let largest = ranges[k][1].max(-ranges[k][0]);
                ranges[k] = [-largest, largest];
            }
        }
        let [x, y] = ranges;
        Sizes {
            ranges: std::array::from_fn(|k| if y[k][1] - y[k][0] > x[k][1] - x[k][0] { y[k] } else { x[k] }),
            largest: std::array::from_fn(|k| [x[k], y[k]].as_flattened().iter().fold(0.0, |a: f64, b| a.max(b.abs()))),
            speed,
        }
    }

    /// Shows `see` each cell's state, with its gradients along x and along y.
    fn visit_cells(&self, see: &mut impl FnMut([State; 2])) {
        // A thinned grid can miss a narrow feature, but the paper's data have none.
        let (grid, mut stack) = (if self.as_published { thinned(self.grid) } else { self.grid }, Vec::new());
        let mut state = |cell: usize| self.initial.at(grid.position(cell), &mut stack);
        if self.model == Model::Reduced {
            return (0..grid.cells()).for_each(|cell| see([state(cell); 2]));
        }
        // Each cell is paired with the differences to each of its neighbours along both axes.
        let (columns, per_length) = (grid.x.cells, grid.per_length());
        let mut below: Vec<State> = Vec::new();
        for row in 0..grid.rows() {
            let above: Vec<State> = (0..columns).map(|column| state(row * columns + column)).collect();
            for (lower, upper) in below.windows(2).zip(above.windows(2)) {
                for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                    let (row, column) = ([lower, upper][j], [lower[i], upper[i]]);
                    see([0, 1].map(|axis| {
                        let (mut along, pair) = (row[i], [row, &column][axis]);
                        GRADIENTS.iter().for_each(|&k| along[k] = (pair[1][k] - pair[0][k]) * per_length[axis]);
                        along
                    }));
                }
            }
            below = above;
        }
    }
}
