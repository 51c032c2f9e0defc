//! A run on a fine grid, which stands in for an exact solution.

use serde_json::Value;

use super::Sampler;
use crate::error::{Error, Result};
use crate::laws::interface::{Field, Law};
use crate::number::brief;
use crate::physics::State;
use crate::setup::Setup;
use crate::simulation::Simulation;
use crate::solver::Grid;

/// The cells are doubled from so many on. Jumps at round numbers then lie between two cells.
const FIRST_CELLS: usize = 100;
/// Even a table with few points gets a run on so many cells, and none gets more than the second.
const FEWEST_CELLS: f64 = 1600.0;
const MOST_CELLS: f64 = 102_400.0;
/// The run is to have so many cells for each of a table's, if cells times steps stay below the second number.
const GOOD_REFINEMENT: f64 = 8.0;
const USUAL_WORK: f64 = 3e7;
/// It may take longer to reach half as many. At twice this work, a grid is given up.
const LEAST_REFINEMENT: f64 = 4.0;
const MOST_WORK: f64 = 1e8;
/// The work of one call of [`FineRun::advance`].
const SLICE: f64 = 5e4;
/// How many explicit steps cost as much as one with stiff terms.
const STIFF_COST: f64 = 10.0;

/// The result on one grid.
pub(super) struct Solution {
    pub grid: Grid,
    states: Vec<State>,
    work: f64,
    pub warning: Option<String>,
}

impl Solution {
    fn sampler<'a>(&self, values: &'a [f64]) -> Sampler<'a> {
        Sampler { grid: self.grid, values }
    }

    /// A field as a function of x.
    pub fn profile(&self, field: Field, law: &dyn Law) -> impl Fn(f64) -> f64 {
        let values: Vec<_> = self.states.iter().map(|&state| field.value(law, state).unwrap_or(f64::NAN)).collect();
        move |x| self.sampler(&values).without_ringing(x)
    }

    /// The state of the mean conserved quantities between each two of these increasing `edges`.
    pub fn averages(&self, edges: &[f64], law: &dyn Law) -> Vec<State> {
        let unknowns: Vec<_> = self.states.iter().map(|&state| law.conserve(state)).collect();
        let columns: State<Vec<f64>> = std::array::from_fn(|k| unknowns.iter().map(|state| state[k]).collect());
        let mean = |cell: &[f64]| columns.each_ref().map(|values| self.sampler(values).mean(cell[0], cell[1]));
        edges.windows(2).map(|cell| law.recover(mean(cell))).collect()
    }
}

/// Runs a problem on ever finer grids, until one is fine enough or the next would take too long.
pub(super) struct FineRun {
    setup: Setup,
    document: Value,
    time: f64,
    /// The cells of the finest table that it is to judge.
    table_cells: f64,
    /// The last two, the coarser first.
    solutions: Vec<Solution>,
    running: Option<Simulation>,
    given_up: bool,
    failure: Option<Error>,
}

impl FineRun {
    /// Prepares to solve a setup's problem up to `time`, by the method of [`Setup::reference`].
    pub fn new(setup: &Setup, time: f64) -> Result<Self> {
        // No run ends at 0, but one can be read there.
        let end = if time > 0.0 { time } else { setup.end_time };
        let setup = setup.reference(FIRST_CELLS)?.with("endTime", end)?.with("title", Value::Null)?;
        Ok(Self {
            document: setup.to_value(),
            setup,
            time,
            table_cells: 0.0,
            solutions: Vec::new(),
            running: None,
            given_up: false,
            failure: None,
        })
    }

    /// Whether the two solve the same problem up to the same time.
    pub fn is_same(&self, other: &Self) -> bool {
        self.time == other.time && self.document == other.document
    }

    /// Asks for a grid that can judge a table with this spacing.
    pub fn resolve(&mut self, spacing: f64) {
        let cells = (self.setup.grid.x.length() / spacing).round();
        self.table_cells = self.table_cells.max(cells);
    }

    /// Whether to go on from so many cells, if the next grid takes this much work.
    fn is_worth_doubling(&self, cells: f64, work: f64) -> bool {
        let good = (GOOD_REFINEMENT * self.table_cells).max(FEWEST_CELLS);
        let least = (LEAST_REFINEMENT * self.table_cells).max(2.0 * FIRST_CELLS as f64);
        cells < MOST_CELLS && (cells < good && work <= USUAL_WORK || cells < least && work <= MOST_WORK)
    }

    /// The cells of each grid that is still to come. Twice the cells take twice the steps.
    fn remaining(&self) -> Vec<usize> {
        let last = self.solutions.last();
        let mut cells = last.map_or(FIRST_CELLS / 2, |last| last.grid.x.cells);
        let mut work = last.map_or(0.0, |last| last.work);
        let mut grids = Vec::new();
        while !self.given_up && self.is_worth_doubling(cells as f64, 4.0 * work) {
            cells *= 2;
            work *= 4.0;
            grids.push(cells);
        }
        grids
    }

    /// The share of the work that is done. It is 1 only at the end.
    pub fn progress(&self) -> f64 {
        let grids = self.remaining();
        let Some((&current, &last)) = grids.first().zip(grids.last()) else { return 1.0 };
        let along = self.running.as_ref().map_or(0.0, |run| run.time() / run.setup().end_time);
        // The grids before one took a third of its work.
        (current as f64 / last as f64).powi(2) * (1.0 + 3.0 * along) / 4.0
    }

    /// Does a little of the work, if any is left.
    pub fn advance(&mut self) {
        if let Some(&cells) = self.remaining().first()
            && let Err(error) = self.advance_on(cells)
        {
            let why = format!("no exact solution is known, and the run on {cells} cells in its place failed: {error}");
            self.failure = Some(Error::invalid("setup", why));
            self.given_up = true;
        }
    }

    fn advance_on(&mut self, cells: usize) -> Result<()> {
        let per_step = cells as f64 * if self.setup.is_stiff() { STIFF_COST } else { 1.0 };
        let mut run = match self.running.take() {
            Some(run) => run,
            None => Simulation::new(&self.setup.refined(cells)?)?,
        };
        let steps = if run.steps() == 0 && self.time > 0.0 { run.steps_left() } else { run.steps() as f64 };
        if steps * per_step > 2.0 * MOST_WORK {
            self.given_up = true;
            return Ok(());
        }
        run.step_towards(self.time, (SLICE / per_step).ceil() as u64)?;
        if run.time() < self.time {
            self.running = Some(run);
            return Ok(());
        }
        self.solutions.drain(..self.solutions.len().saturating_sub(1));
        self.solutions.push(Solution {
            grid: run.setup().grid,
            states: (0..cells).map(|cell| run.state(cell)).collect(),
            work: run.steps() as f64 * per_step,
            warning: run.warning(),
        });
        Ok(())
    }

    /// The results on the finest grid so far, and on half its cells.
    ///
    /// # Errors
    /// If a run broke down, or even the coarsest grids take too long.
    pub fn solutions(&self) -> Result<[&Solution; 2]> {
        match (&self.failure, &self.solutions[..]) {
            (Some(failure), _) => Err(failure.clone()),
            (None, [half, fine]) => Ok([fine, half]),
            _ => {
                let time = brief(self.time);
                let why = format!("no exact solution is known, and a fine run up to t = {time} would take too long");
                Err(Error::invalid("time", why))
            }
        }
    }
}
