//! A setup in motion.

pub(crate) mod assemble;

pub mod bands;
mod brush;
pub(crate) mod memory;
mod resume;
mod timeline;

pub use timeline::Timeline;

use crate::error::{Error, Result};
use crate::kernels::EntropyPlan;
use crate::number::exact;
use crate::physics::State;
use crate::scheme::face::Context;
use crate::setup::Setup;
use crate::solver::clock::{Attempt, Clock};
use crate::solver::pace::Collapse;
use crate::solver::patch::EULER;
use crate::solver::patch::Patch;
use crate::solver::report::Report;
use crate::solver::{Breakdown, Interventions, implicit};

/// A run: its state, its time, and the means to advance it.
///
/// Large two-dimensional grids use the threads of the current rayon pool. The results do not
/// depend on how many there are.
pub struct Simulation {
    setup: Setup,
    slopes: assemble::Slopes,
    patch: Patch,
    clock: Clock,
    /// The working storage of implicit steps, while it takes any.
    stepper: Option<Box<dyn implicit::Stepper>>,
}

impl Simulation {
    /// Samples the initial data.
    ///
    /// # Errors
    /// Where a formula gives a value that is not finite or that the law does not allow, or
    /// if memory is short.
    pub fn new(setup: &Setup) -> Result<Self> {
        setup.check_memory()?;
        setup.check_equations()?;
        setup.check_sides()?;
        let slopes = assemble::slopes(setup)?;
        let mut patch = assemble::patch(setup, 0..setup.grid.rows())?;
        assemble::fill(&mut patch, setup, slopes)?;
        let clock = Clock::new(setup.grid, setup.stepping());
        let mut simulation = Self { setup: setup.clone(), slopes, patch, clock, stepper: None };
        simulation.reserve()?;
        simulation.survey();
        simulation.paint();
        Ok(simulation)
    }

    /// Takes up to `count` steps, never past the end time, and returns how many it took.
    ///
    /// # Errors
    /// A [`Breakdown`]. The simulation keeps its last good state.
    pub fn step(&mut self, count: u64) -> Result<u64> {
        self.step_towards(self.setup.end_time, count)
    }

    /// Advances to exactly this time, or to the end time if that comes first.
    ///
    /// # Errors
    /// If the time is past or NaN, or a [`Breakdown`].
    pub fn advance_to(&mut self, time: f64) -> Result<()> {
        self.step_towards(time, u64::MAX).map(drop)
    }

    /// Advances to the end time.
    ///
    /// # Errors
    /// A [`Breakdown`].
    pub fn finish(&mut self) -> Result<()> {
        self.advance_to(self.setup.end_time)
    }

    /// Like [`Simulation::advance_to`], but takes at most `count` steps and returns how many.
    ///
    /// # Errors
    /// If the time is past or NaN, or a [`Breakdown`].
    pub fn step_towards(&mut self, time: f64, count: u64) -> Result<u64> {
        if time.is_nan() || time < self.time() {
            let message = format!("must not be before the current time {}, not {}", exact(self.time()), exact(time));
            return Err(Error::invalid("time", message));
        }
        for taken in 0..count {
            match self.plan_towards(time)? {
                Some(attempt) => self.take(attempt)?,
                None => return Ok(taken),
            }
            if self.finished() {
                self.shrink();
            } else if self.time() == time {
                self.settle();
            }
        }
        Ok(count)
    }

    /// The next step towards `time`. It stops short at the end time and at a brush stroke.
    fn plan_towards(&mut self, time: f64) -> Result<Option<Attempt>> {
        Ok(self.clock.plan(time.min(self.setup.end_time).min(self.setup.strokes.next_after(self.time())))?)
    }

    /// Allocates the working storage that is missing.
    fn reserve(&mut self) -> Result<()> {
        self.patch.reserve().ok_or_else(assemble::out_of_memory)?;
        if let Some(terms) = self.setup.law.stiffness().filter(|_| self.stepper.is_none()) {
            let stepper = terms.stepper(assemble::setting(&self.setup, self.slopes));
            self.stepper = Some(stepper.ok_or_else(assemble::out_of_memory)?);
        }
        Ok(())
    }

    fn attempt(&mut self, attempt: &Attempt) -> Report {
        match &mut self.stepper {
            Some(stepper) => stepper.attempt(&mut self.patch, attempt),
            None => self.patch.attempt(attempt),
        }
    }

    /// Tells the clock about a state that no step has led to.
    fn survey(&mut self) {
        let survey = self.attempt(&Attempt::survey_at(self.time()));
        self.clock.observe(&survey);
    }

    /// The unknowns in each cell after one Euler step of the fluxes alone, with this plan for the entropy.
    pub(crate) fn euler_step(&self, plan: EntropyPlan, dt: f64) -> Result<Vec<State>> {
        let (rows, columns) = (0..self.setup.grid.rows(), 0..self.setup.grid.x.cells);
        let mut patch = assemble::patch_of(&self.setup, rows.clone(), EULER, Some(plan))?;
        patch.rows_mut(rows.clone()).copy_from_slice(self.patch.rows(rows.clone()));
        patch.attempt(&Attempt::trial(self.time(), dt, self.setup.method.safeguards));
        patch.accept();
        Ok(rows.flat_map(|row| patch.cells(row, columns.clone())).collect())
    }

    /// One of the fields that the stiff terms give.
    pub(crate) fn stiff_field(&self, index: usize) -> Option<Vec<f64>> {
        Some(self.setup.law.stiffness()?.field(&assemble::setting(&self.setup, self.slopes), &self.patch, index))
    }

    /// The energy that the stiff terms dissipate.
    pub(crate) fn energy(&self) -> Option<f64> {
        self.setup.law.stiffness()?.energy(&assemble::setting(&self.setup, self.slopes), &self.patch)
    }

    fn take(&mut self, first: Attempt) -> Result<()> {
        self.reserve()?;
        let mut next = Some(first);
        while let Some(attempt) = next {
            let report = self.attempt(&attempt);
            next = self.clock.conclude(attempt, &report)?;
        }
        self.patch.accept();
        self.paint();
        Ok(())
    }

    /// Frees the working storage until the next step, as happens by itself at the end time. That
    /// leaves enough room to export the state.
    pub fn shrink(&mut self) {
        self.patch.release();
        self.stepper = None;
    }

    /// The setup that it runs.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The time of the current state.
    pub fn time(&self) -> f64 {
        self.clock.time
    }

    /// The number of steps so far.
    pub fn steps(&self) -> u64 {
        self.clock.steps
    }

    /// The number of Runge–Kutta stages in a step.
    pub fn stages(&self) -> usize {
        if self.setup.is_stiff() { implicit::STAGES } else { self.patch.stages() }
    }

    /// Whether the end time is reached.
    pub fn finished(&self) -> bool {
        self.time() >= self.setup.end_time
    }

    /// The size of the next step, unless it is cut to land on a time; infinite at rest.
    pub fn step_size(&self) -> f64 {
        self.clock.step_size()
    }

    /// How many more steps the run needs at the present step size. With stiff terms, whose first steps
    /// are short, it is how many the waves need.
    pub fn steps_left(&self) -> f64 {
        ((self.setup.end_time - self.time()) / self.clock.wave_step()).ceil()
    }

    /// The [variables](Setup::variables) in a cell, whose index is `j * nx + i`. For water, the last place
    /// holds the height of the bed.
    ///
    /// # Panics
    /// If there is no such cell.
    pub fn state(&self, cell: usize) -> State {
        self.setup.law.recover(self.unknowns(cell))
    }

    /// The [state](Self::state) of every cell in turn. It is far faster than asking for each.
    pub(crate) fn states(&self) -> impl Iterator<Item = State> {
        const BATCH: usize = 256;
        let (columns, rows) = (self.setup.grid.x.cells, self.setup.grid.rows());
        let batches = (0..rows).flat_map(move |row| (0..columns).step_by(BATCH).map(move |first| (row, first)));
        batches.flat_map(move |(row, first)| {
            let batch = first..columns.min(first + BATCH);
            let mut cells = match self.slopes == assemble::Slopes::default() {
                true => self.patch.cells(row, batch),
                false => batch.map(|column| self.unknowns(row * columns + column)).collect(),
            };
            self.setup.law.recover_each(&mut cells);
            cells
        })
    }

    pub(crate) fn unknowns(&self, cell: usize) -> State {
        let grid = self.setup.grid;
        let stored = self.patch.get(cell / grid.x.cells, cell % grid.x.cells);
        if self.slopes == assemble::Slopes::default() {
            stored
        } else {
            assemble::tilt(stored, self.slopes, grid.position(cell), 1.0)
        }
    }

    /// The values of one unknown in every cell.
    pub(crate) fn unknown(&self, k: usize) -> Vec<f64> {
        let grid = self.setup.grid;
        if self.slopes != assemble::Slopes::default() {
            return (0..grid.cells()).map(|cell| self.unknowns(cell)[k]).collect();
        }
        let rows = self.patch.rows(0..grid.rows()).chunks(grid.x.cells);
        rows.skip(k).step_by(self.setup.stored()).collect::<Vec<_>>().concat()
    }

    /// The mean gradient of each potential along x and y on a periodic domain, else zero.
    pub(crate) fn slopes(&self) -> assemble::Slopes {
        self.slopes
    }

    /// What the plain form of its method needs, if that form reconstructs as the run does.
    pub(crate) fn context(&self) -> Option<&Context> {
        self.patch.operator().context()
    }

    /// How often the safeguards have acted.
    pub fn interventions(&self) -> Interventions {
        self.clock.interventions
    }

    /// For each cell, the [`mark`](crate::mark)s of its far faces in the latest step.
    pub fn marks(&self) -> &[u8] {
        self.patch.marks()
    }

    pub(crate) fn collapse(&self) -> Option<Collapse> {
        self.clock.pace.collapse
    }

    /// Why the run stopped early, if it did.
    pub fn breakdown(&self) -> Option<&Breakdown> {
        self.clock.breakdown.as_ref()
    }

    /// The time and the cell at which wave speeds first were complex. That takes μ > 0.
    pub fn lost_hyperbolicity(&self) -> Option<(f64, usize)> {
        self.clock.elliptic
    }
}
