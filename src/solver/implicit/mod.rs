//! Steps with stiff terms, by a linearly implicit method whose step follows the waves and the accuracy in time.
//!
//! The hyperbolic rates come from an Euler step of the ordinary patch, safeguards and all. The matrix
//! holds only the stiff terms.

mod lines;
mod tableau;
mod terms;
mod viscosity;

pub(crate) use lines::Lines;
pub(crate) use tableau::STAGES;
use tableau::{GAMMA, Tableau};
pub(crate) use terms::{CellValues, LEAST_VARIATION, Moment, ROUNDING, Setting, StiffTerms};
pub(crate) use viscosity::ViscousTerms;

use super::clock::Attempt;
use super::patch::Patch;
use super::report::Report;
use crate::physics::State;

/// The mean error of a step, as a share of how much the state varies, on 100 cells at the default
/// CFL number. It falls as a [power](StiffTerms::ORDER) of Δx, so that the error of a run does too.
const TOLERANCE: f64 = 3e-5;

/// A step may also err by this times the cube of its Courant number, spread over a line of cells. That
/// is what a captured jump costs, and shorter steps would not make it any sharper.
const JUMP_TOLERANCE: f64 = 0.2;

/// The share of a step over which prescribed values are differenced.
const ONSET: f64 = 1.0 / 1024.0;

/// How many sets of values a [`Rosenbrock`] keeps.
pub(crate) const REGISTERS: usize = STAGES + 2;

/// A [`Rosenbrock`], whatever its terms.
pub(crate) trait Stepper: Send {
    /// Like [`Patch::attempt`].
    fn attempt(&mut self, patch: &mut Patch, attempt: &Attempt) -> Report;
}

pub(crate) struct Rosenbrock<T: StiffTerms> {
    setting: Setting,
    tableau: Tableau,
    terms: T,
    start: T::Values,
    stage: T::Values,
    rates: Vec<T::Values>,
}

/// Adds each of the rates times its weight.
fn accumulate<V: CellValues>(out: &mut V, rates: &[V], weights: &[f64], factor: f64) {
    rates.iter().zip(weights).for_each(|(rates, weight)| out.add(rates, weight * factor));
}

impl<T: StiffTerms> Stepper for Rosenbrock<T> {
    fn attempt(&mut self, patch: &mut Patch, attempt: &Attempt) -> Report {
        let (grid, rows) = (self.setting.grid, 0..self.setting.grid.rows());
        self.start.read(grid, patch.rows(rows.clone()));
        if attempt.dt == 0.0 {
            self.terms.hold(patch, self.moment(attempt, 0));
            return Report { pace: self.first_pace(), ..patch.attempt(attempt) };
        }
        let report = self.stages(patch, attempt);
        self.start.write(grid, patch.rows_mut(rows));
        report
    }
}

impl<T: StiffTerms> Rosenbrock<T> {
    /// `None` if memory is short.
    pub fn new(setting: Setting, terms: T) -> Option<Self> {
        let entries = setting.grid.cells() * terms.entries_per_cell();
        let values = || T::Values::new(entries);
        let rates = (0..STAGES).map(|_| values()).collect::<Option<_>>()?;
        Some(Self { setting, tableau: Tableau::new(), terms, start: values()?, stage: values()?, rates })
    }

    fn moment(&self, &Attempt { time, dt, .. }: &Attempt, stage: usize) -> Moment {
        let (share, clock) = (self.tableau.times[stage], self.tableau.clock[stage]);
        Moment { time: time + share * dt, onset: [time, time + ONSET * dt], clock }
    }

    /// Leaves the result where the patch would, and the patch's state undefined.
    fn stages(&mut self, patch: &mut Patch, attempt: &Attempt) -> Report {
        let (grid, dt) = (self.setting.grid, attempt.dt);
        let mut report = Report::default();
        for index in 0..=STAGES {
            let weights = self.tableau.state.get(index).unwrap_or(&self.tableau.result);
            self.stage.copy_from(&self.start);
            accumulate(&mut self.stage, &self.rates[..index], weights, dt);
            report.fault = self.terms.fault(&self.stage, index, State::default());
            self.stage.write(grid, patch.rows_mut(0..grid.rows()));
            if report.fault.is_some() || index == STAGES {
                break;
            }
            report = report.merge(Report { speed: 0.0, ..patch.attempt(&attempt.stage(self.tableau.times[index])) });
            if report.fault.is_some() {
                break;
            }
            self.terms.hold(patch, self.moment(attempt, index));
            let (earlier, [rates, ..]) = self.rates.split_at_mut(index) else { break };
            rates.read(grid, patch.attempted(0..grid.rows()));
            rates.add(&self.stage, -1.0);
            rates.scale(dt.recip());
            accumulate(rates, earlier, &self.tableau.memory[index], 1.0);
            self.terms.solve(&self.stage, (index == 0).then_some(GAMMA * dt), rates);
        }
        if report.fault.is_some() {
            return report;
        }
        report = report.merge(Report { interventions: Default::default(), ..patch.attempt(&attempt.survey()) });
        patch.accept();
        report.vanished = self.terms.fault(&self.stage, STAGES, self.setting.least);
        let courant = dt * report.speed * grid.per_length().iter().sum::<f64>();
        report.error = self.error(dt, courant);
        report
    }

    /// The error of the latest attempt, over what is allowed. It uses up the rates of the first stage.
    fn error(&mut self, dt: f64, courant: f64) -> f64 {
        let mut errors = std::mem::take(&mut self.rates[0]);
        errors.scale(self.tableau.error[0] * dt);
        accumulate(&mut errors, &self.rates[1..], &self.tableau.error[1..], dt);
        let error = self.terms.relative(&errors, [&self.start, &self.stage]);
        self.rates[0] = errors;
        let cells = self.setting.grid.x.cells.max(self.setting.grid.rows()) as f64;
        let smooth = TOLERANCE * (100.0 / cells).powi(T::ORDER) * self.setting.relative_cfl.powi(3);
        error / (smooth + JUMP_TOLERANCE * courant.powi(3) / cells)
    }

    /// The inverse of a first step, in which the stiff terms change the state by a hundredth.
    fn first_pace(&mut self) -> f64 {
        self.terms.rates(&self.start, &mut self.rates[0]);
        100.0 * self.terms.relative(&self.rates[0], [&self.start; 2])
    }
}
