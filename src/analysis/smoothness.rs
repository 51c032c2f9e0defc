//! Whether a solution is known to stay smooth, and resolved by its grid.

use super::Sampler;
use super::carried::Carried;
use crate::formula::Bounds;
use crate::physics::State;
use crate::setup::Setup;
use crate::setup::survey::Survey;
use crate::solver::{Axis, Grid};

/// The eighth difference, scaled so that its greatest value across a jump is the height of the jump.
const DIFFERENCE: [f64; 9] = [1.0, -8.0, 28.0, -56.0, 70.0, -56.0, 28.0, -8.0, 1.0];
const DIFFERENCE_OF_A_JUMP: f64 = 35.0;

/// The cells along each axis of the grid on which kinks are looked for: on a line, and in the plane.
const FINE_CELLS: [usize; 2] = [2048, 256];
/// On that grid, differences may be this share of the range over its cells. A kink makes more if the
/// slope changes by a twentieth of the range over the length of the domain.
const KINK: f64 = 0.02;
/// On the setup's own grid they may be this share of the range, which a sine wave of seven cells has.
const RESOLVED: f64 = 5e-3;
/// The fine grid must predict the data between its cells to this share of their range.
const HIDDEN: f64 = 1e-4;
/// How many times are looked at after the start: on a line, and in the plane.
const TIMES: [usize; 2] = [16, 4];
/// A run must end before this share of the time at which its wave breaks.
const BEFORE_BREAKING: f64 = 0.75;

impl Setup {
    /// Whether the whole solution is known, and up to the end time has no jump, no kink, and nothing
    /// that the grid does not resolve, not even across a boundary.
    pub fn is_known_smooth(&self) -> bool {
        let Some(exact) = self.exact().ok().filter(|exact| exact.is_complete()) else { return false };
        let Some(survey) = self.survey().filter(|survey| self.is_written_smoothly(survey)) else { return false };
        let lasts = match Carried::of(self) {
            Ok(carried) if !self.is_forced() => self.end_time <= BEFORE_BREAKING * carried.breaks,
            _ => self.given_solution.is_some(),
        };
        if !lasts || self.is_driven() || self.exact_remark().is_some() {
            return false;
        }
        let planar = usize::from(self.grid.y.is_some());
        let (cells, times) = (FINE_CELLS[planar], TIMES[planar]);
        let (fine, own) = (with_cells(self.grid, |_| cells), with_cells(self.grid, |own| own.min(cells / 2)));
        let at = |grid: Grid, time: f64| Samples::new(self, grid, |point| exact.at(point, time));
        let (start, kink) = (at(fine, 0.0), KINK / cells as f64);
        start.is_smooth(kink)
            && start.predicts(survey)
            && (0..=times).all(|n| at(own, self.end_time * n as f64 / times as f64).is_smooth(RESOLVED))
            && (self.given_solution.is_none() || at(fine, self.end_time).is_smooth(kink))
    }

    /// Whether the formulas of the data, and of the flux over their range, have no steps or corners.
    fn is_written_smoothly(&self, survey: &Survey) -> bool {
        let Bounds { low, high, .. } = survey.ranges[0];
        let value = |n: u32| [low + (high - low) * f64::from(n) / 64.0, 0.0];
        self.initial.table_points().is_empty()
            && survey.patches.iter().all(|patch| !patch.rough)
            && self.formula.iter().all(|flux| (0..64).all(|n| !flux.bounds(value(n), value(n + 1)).rough))
    }
}

fn with_cells(grid: Grid, cells: impl Fn(usize) -> usize) -> Grid {
    let changed = |axis: Axis| Axis { cells: cells(axis.cells), ..axis };
    Grid { x: changed(grid.x), y: grid.y.map(changed), ..grid }
}

/// A solution at one time.
struct Samples<'a> {
    setup: &'a Setup,
    grid: Grid,
    /// The values of each variable in the cells, and then the sum of the speeds of a typed flux.
    columns: Vec<Vec<f64>>,
}

impl<'a> Samples<'a> {
    fn new(setup: &'a Setup, grid: Grid, at: impl Fn([f64; 2]) -> State) -> Self {
        let states: Vec<_> = (0..grid.cells()).map(|cell| at(grid.position(cell))).collect();
        let column = |k: usize| states.iter().map(|state| state[k]).collect();
        let mut columns: Vec<Vec<f64>> = (0..setup.variables().len()).map(column).collect();
        if setup.formula.is_some() || setup.equations.is_some() {
            // Their sum is smooth also where two of them cross.
            let speeds = |(cell, &state)| setup.law.speeds_at(state, grid.position(cell), 0).iter().sum::<f64>();
            columns.push(states.iter().enumerate().map(speeds).collect());
        }
        Self { setup, grid, columns }
    }

    /// The range of some values, or what stands in for it if they vary only by rounding.
    fn scale(values: &[f64]) -> f64 {
        let range = Bounds::of(values.iter().copied());
        range.width().max(1e-4 * range.size())
    }

    /// Whether no difference is more than this share of the range. Beyond a side that is not periodic,
    /// the values continue as they do for the scheme.
    fn is_smooth(&self, share: f64) -> bool {
        let axes = [(self.grid.x.cells, 1), (self.grid.rows(), self.grid.x.cells)];
        let difference = |values: &[f64], cell: usize, axis: usize| {
            let ((count, stride), ends) = (axes[axis], self.setup.boundaries.along(axis));
            let own = cell / stride % count;
            let at =
                |offset: isize| values[cell - own * stride + ends.source(own as isize + offset, count).cell * stride];
            (-4..).zip(DIFFERENCE).map(|(offset, weight)| weight * at(offset)).sum::<f64>() / DIFFERENCE_OF_A_JUMP
        };
        let dimensions = 1 + usize::from(self.grid.y.is_some());
        self.columns.iter().all(|values| {
            let most = share * Self::scale(values);
            (0..values.len()).all(|cell| (0..dimensions).all(|axis| difference(values, cell, axis).abs() <= most))
        })
    }

    /// Whether nothing that the survey found hides between the cells.
    fn predicts(&self, survey: &Survey) -> bool {
        self.columns.iter().take(self.setup.variables().len()).enumerate().all(|(k, values)| {
            let most = HIDDEN * Self::scale(values);
            Sampler::new(self.grid, values).is_ok_and(|sampler| {
                survey.patches.iter().all(|patch| (sampler.at(patch.from) - patch.ends[0][k]).abs() <= most)
            })
        })
    }
}
