//! Chooses each time step, and decides what to do when one fails.

use serde::{Deserialize, Serialize};

use super::Grid;
use super::pace::{Pace, Step};
use super::report::{Demand, Fault, Interventions, Report};
use crate::number::brief;
use crate::physics::MOST_UNKNOWNS;

/// The Courant number up to which the first-order flux keeps a state admissible.
pub(crate) const POSITIVE_COURANT: f64 = 0.5;
const MOST_HALVINGS: u32 = 60;

/// The least and the greatest factor by which an estimate of the error changes the step.
const STEP_CHANGE: [f64; 2] = [0.1, 4.0];

/// The factor on a step with this error, of third order, that leaves the next a safe margin.
fn accurate_factor(error: f64) -> f64 {
    (0.85 / error.cbrt()).clamp(STEP_CHANGE[0], STEP_CHANGE[1])
}

/// A step is planned this share as long as a source allows, so that few are taken again.
const SOURCE_MARGIN: f64 = 0.8;
/// A forced step is taken again if the waves at its end would ask for one that is shorter by more than this factor.
const MOST_SPEED_UP: f64 = 1.1;
/// A fault that a source causes is final once the step is this share of that of the waves.
const LEAST_SHARE: f64 = 1e-9;
/// A run with a source stops after so many steps in a row that are so much shorter than the waves ask for, and of
/// which so many more would be needed.
const MOST_CRAWLING_STEPS: u32 = 1000;
const CRAWLING: f64 = 100.0;
const HOPELESS: f64 = 1e6;

/// What the steps of a run need to know if something is added to it.
#[derive(Clone, Copy)]
pub(crate) struct Forcing {
    pub has_source: bool,
    /// Steps are short enough for waves of this speed, which the run is expected to make.
    pub least_speed: f64,
    pub end_time: f64,
}

/// How Δt is chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum StepRule {
    /// For this Courant number.
    Courant(f64),
    /// The user's own Δt, never shortened except to land on a time.
    Fixed(f64),
    /// This Δt, or less where it would exceed the Courant number.
    AtMost { step: f64, courant: f64 },
}

/// How a run steps.
#[derive(Clone, Copy)]
pub(crate) struct Stepping {
    pub rule: StepRule,
    pub safeguards: bool,
    /// The Courant number of a unit step at unit speed.
    pub per_length: f64,
    /// The Courant number up to which the limiter keeps a state admissible.
    pub positive_courant: f64,
    /// The Courant number up to which a step that fails is taken again, shorter.
    pub safe_courant: f64,
    /// The Courant number beyond which the method is unstable.
    pub stable_courant: f64,
    /// Whether reports estimate the error, so that a step may always be shortened.
    pub adaptive: bool,
    pub forcing: Option<Forcing>,
    /// The name of each unknown, and last, of what else must stay positive.
    pub names: [&'static str; MOST_UNKNOWNS + 1],
    /// What the safeguards would have done, as the end of a sentence.
    pub unguarded: &'static str,
    /// What it means that a positive unknown has all but vanished, such as "the film ruptured".
    pub vanished: &'static str,
    /// Advice for a run in which a value is no longer finite.
    pub on_lost_value: &'static str,
}

/// Why a run stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// A thickness, depth, density or pressure became zero or negative.
    NotPositive,
    /// A value became infinite or NaN.
    NotFinite,
    /// The waves became so fast, or a source so stiff, that steps no longer advance the time.
    Stalled,
}

/// When, where and why a run stopped. The simulation keeps its last good state.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Breakdown {
    /// The time of the last good state.
    pub time: f64,
    /// The centre of the first bad cell, if there is one; y is 0 in one dimension.
    pub position: Option<[f64; 2]>,
    /// What went wrong.
    pub cause: Cause,
    message: String,
}

/// One try at a step.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Attempt {
    /// When it starts.
    pub(crate) time: f64,
    /// Zero only measures the state.
    pub(crate) dt: f64,
    /// Whether the flux limiter is on.
    pub(crate) limit: bool,
    /// Whether to look for complex wave speeds.
    pub(crate) watch: bool,
    /// The time that this step lands on exactly, if any.
    lands_on: Option<f64>,
    halvings: u32,
}

impl Attempt {
    pub(crate) const SURVEY: Self = Self { time: 0.0, dt: 0.0, limit: false, watch: true, lands_on: None, halvings: 0 };

    /// The survey of a state at this time.
    pub(crate) fn survey_at(time: f64) -> Self {
        Self { time, ..Self::SURVEY }
    }

    /// A step whose result is only looked at.
    pub(crate) fn trial(time: f64, dt: f64, limit: bool) -> Self {
        Self { time, dt, limit, watch: false, ..Self::SURVEY }
    }

    /// This attempt, for a stage this share of the way through the step, whose state is not kept.
    pub(crate) fn stage(&self, share: f64) -> Self {
        Self { time: self.time + share * self.dt, watch: false, ..*self }
    }

    /// The survey of this step's result.
    pub(crate) fn survey(&self) -> Self {
        Self { watch: self.watch, ..Self::survey_at(self.time + self.dt) }
    }

    /// Whether this step is cut to land on a time.
    pub(crate) fn lands(&self) -> bool {
        self.lands_on.is_some()
    }
}

#[derive(Clone)]
pub(crate) struct Clock {
    grid: Grid,
    stepping: Stepping,
    /// The Courant number of a unit step.
    crossing_rate: f64,
    /// The longest step that is expected to be accurate.
    accurate_step: f64,
    /// What the source asked of the latest step.
    demand: Demand,
    /// How many of the latest steps were hopelessly short.
    crawling_steps: u32,
    /// The cell in which a step last failed.
    trouble: Option<usize>,
    /// The rounding error in `time`, so that a thousand steps of 0.001 land on 1.
    carry: f64,
    pub time: f64,
    pub steps: u64,
    pub interventions: Interventions,
    pub pace: Pace,
    /// When and in which cell wave speeds first were complex.
    pub elliptic: Option<(f64, usize)>,
    pub breakdown: Option<Breakdown>,
}

impl Clock {
    /// It must [`observe`](Self::observe) the initial state before it plans.
    pub fn new(grid: Grid, stepping: Stepping) -> Self {
        Self {
            grid,
            stepping,
            crossing_rate: 0.0,
            accurate_step: f64::INFINITY,
            demand: Demand::default(),
            crawling_steps: 0,
            trouble: None,
            carry: 0.0,
            time: 0.0,
            steps: 0,
            interventions: Interventions::default(),
            pace: Pace::default(),
            elliptic: None,
            breakdown: None,
        }
    }

    /// Starts at `time` instead, from a state that it has yet to observe.
    pub fn start_at(&mut self, time: f64) {
        (self.time, self.elliptic) = (time, None);
    }

    /// Takes the wave speeds from a report on the current state.
    pub fn observe(&mut self, report: &Report) {
        self.accurate_step = report.pace.recip();
        self.demand = report.demand;
        let least_speed = self.stepping.forcing.map_or(0.0, |forcing| forcing.least_speed);
        self.crossing_rate = report.speed.max(least_speed) * self.stepping.per_length;
        self.elliptic = self.elliptic.or(report.elliptic.map(|cell| (self.time, cell)));
    }

    /// The next Δt, which is infinite at rest.
    pub fn step_size(&self) -> f64 {
        match self.stepping.rule {
            StepRule::Fixed(step) => step,
            _ => self.wave_step().min(self.accurate_step).min(SOURCE_MARGIN / self.demand.pace),
        }
    }

    /// The next Δt, but for any bound on the error.
    pub fn wave_step(&self) -> f64 {
        match self.stepping.rule {
            StepRule::Courant(courant) => courant / self.crossing_rate,
            StepRule::Fixed(step) => step,
            StepRule::AtMost { step, courant } => step.min(courant / self.crossing_rate),
        }
    }

    /// Above the Courant number of the proof, the limiter would flatten harmless smooth data.
    fn limits(&self, dt: f64) -> bool {
        self.stepping.safeguards && dt * self.crossing_rate <= self.stepping.positive_courant * (1.0 + 1e-6)
    }

    /// The next step towards `target`; `None` once there.
    pub fn plan(&mut self, target: f64) -> Result<Option<Attempt>, Breakdown> {
        if let Some(breakdown) = &self.breakdown {
            return Err(breakdown.clone());
        }
        if self.time >= target {
            return Ok(None);
        }
        let (step, remaining) = (self.step_size(), (target - self.time) + self.carry);
        let lands = remaining <= step * (1.0 + 1e-9) + 4.0 * f64::EPSILON * target;
        let is_stuck = !lands && self.time + step == self.time;
        let is_by_source = 2.0 * step * self.demand.pace > SOURCE_MARGIN;
        if is_by_source && (is_stuck || self.crawling_steps >= MOST_CRAWLING_STEPS) {
            let advice = "Weaken it, or end the run sooner.";
            return Err(self.too_stiff(self.demand, &format!("which is too many for the time that is left. {advice}")));
        } else if is_stuck || self.crawling_steps >= MOST_CRAWLING_STEPS {
            let cell = self.trouble.filter(|_| self.stepping.adaptive);
            let place = cell.map_or(String::new(), |cell| format!(", after failing at {}", self.grid.describe(cell)));
            let what = format!("the steps became too short to advance the time{place}{}", self.suspect());
            return Err(self.fail(Cause::Stalled, cell, &what, step));
        }
        let dt = if lands { remaining } else { step };
        Ok(Some(Attempt {
            time: self.time,
            dt,
            limit: self.limits(dt),
            watch: self.elliptic.is_none(),
            lands_on: lands.then_some(target),
            halvings: 0,
        }))
    }

    /// Accepts an attempt, which gives `None`, or says what to try instead.
    pub fn conclude(&mut self, attempt: Attempt, report: &Report) -> Result<Option<Attempt>, Breakdown> {
        let adapts = self.stepping.adaptive && !matches!(self.stepping.rule, StepRule::Fixed(_));
        if let Some(retry) = self.heed_forcing(attempt, report)? {
            return Ok(Some(retry));
        }
        let Some(fault) = report.fault else {
            let accurate = if adapts { attempt.dt * accurate_factor(report.error) } else { f64::INFINITY };
            if adapts && report.error > 1.0 && attempt.halvings < MOST_HALVINGS {
                return Ok(Some(self.shortened(attempt, accurate)));
            }
            if let Some(Fault { cell, unknown, .. }) = report.vanished {
                let (name, place) = (self.stepping.names[unknown], self.grid.describe(cell));
                let event = self.stepping.vanished;
                let what =
                    format!("{event} at {place}, where {name} fell below a billionth of its least initial value")
                        + self.suspect();
                return Err(self.fail(Cause::NotPositive, Some(cell), &what, 0.0));
            }
            // A step that was cut to land says little about the next, and one that was retaken is long enough.
            let accurate = match attempt {
                Attempt { lands_on: Some(_), .. } => accurate.max(self.accurate_step),
                Attempt { halvings: 1.., dt, .. } if adapts => accurate.min(dt),
                _ => accurate,
            };
            if !attempt.lands() {
                let step = Step { time: self.time, length: attempt.dt, crossing_rate: self.crossing_rate };
                self.pace.record(step, self.trouble.filter(|_| attempt.halvings > 0));
            }
            if let Some(Forcing { has_source: true, end_time, .. }) = self.stepping.forcing {
                let crawls = attempt.dt < (self.wave_step() / CRAWLING).min((end_time - self.time) / HOPELESS);
                // With stiff terms, steps may be as short for other reasons.
                let is_by_source = !self.stepping.adaptive || 2.0 * attempt.dt * report.demand.pace > SOURCE_MARGIN;
                self.crawling_steps = if crawls && is_by_source { self.crawling_steps + 1 } else { 0 };
            }
            let gain = attempt.dt - self.carry;
            let time = self.time + gain;
            (self.time, self.carry) = match attempt.lands_on {
                Some(target) => (target, 0.0),
                None => (time, (time - self.time) - gain),
            };
            self.steps += 1;
            self.interventions.add(&report.interventions);
            self.observe(report);
            self.accurate_step = accurate;
            return Ok(None);
        };
        self.trouble = Some(fault.cell);
        let may_shorten = match self.stepping.rule {
            StepRule::Courant(courant) => adapts || courant <= self.stepping.safe_courant,
            StepRule::Fixed(_) => false,
            StepRule::AtMost { .. } => true,
        };
        let retry = if self.stepping.safeguards && may_shorten && attempt.halvings < MOST_HALVINGS {
            self.shortened(attempt, 0.5 * attempt.dt)
        } else if self.stepping.safeguards && !attempt.limit {
            Attempt { limit: true, ..attempt }
        } else {
            let (cause, became) = match fault.finite {
                true => (Cause::NotPositive, "negative or zero"),
                false => (Cause::NotFinite, "infinite or NaN"),
            };
            let place = self.grid.describe(fault.cell);
            let what = format!("{} became {became} at {place}{}", self.stepping.names[fault.unknown], self.suspect());
            return Err(self.fail(cause, Some(fault.cell), &what, attempt.dt));
        };
        self.interventions.retaken_steps += 1.0;
        Ok(Some(retry))
    }

    fn shortened(&self, attempt: Attempt, dt: f64) -> Attempt {
        Attempt { dt, limit: self.limits(dt), lands_on: None, halvings: attempt.halvings + 1, ..attempt }
    }

    /// The shorter step to try, if this one was too long for the source or for the waves that it made.
    fn heed_forcing(&mut self, attempt: Attempt, report: &Report) -> Result<Option<Attempt>, Breakdown> {
        let Some(forcing) = self.stepping.forcing else { return Ok(None) };
        if let Some(cell) = report.side_fault {
            let what = format!(
                "the boundary beside {} gives a value that is not finite, or that the law does not allow.",
                self.grid.describe(cell)
            );
            return Err(self.stop(Cause::NotFinite, Some(cell), &what));
        }
        let (dt, demand) = (attempt.dt, report.demand);
        let fault = report.source_fault.filter(|&fault| report.fault == Some(fault));
        let crossed = if report.fault.is_some() { 0.0 } else { dt * report.speed * self.stepping.per_length };
        let (StepRule::Courant(courant) | StepRule::AtMost { courant, .. }) = self.stepping.rule else {
            return match fault {
                _ if dt * demand.stiffness > 1.0 => {
                    Err(self.too_stiff(demand, "and a fixed step is never shortened. Lower timeStep, or leave it out."))
                }
                Some(fault) => Err(self.spoilt(fault)),
                None if crossed > self.stepping.stable_courant => {
                    let [crossed, stable] = [crossed, self.stepping.stable_courant].map(brief);
                    let what = format!(
                        "the CFL number has reached {crossed}, and this method is unstable above {stable}. Lower \
                         timeStep, or leave it out."
                    );
                    Err(self.stop(Cause::Stalled, None, &what))
                }
                None => Ok(None),
            };
        };
        let may_retry = attempt.halvings < MOST_HALVINGS;
        let share = match fault {
            _ if may_retry && dt * demand.pace > 1.0 => (SOURCE_MARGIN / (dt * demand.pace)).max(1e-3),
            Some(_) if may_retry && dt > LEAST_SHARE * self.wave_step().min(forcing.end_time) => 0.5,
            Some(fault) => return Err(self.spoilt(fault)),
            None if may_retry && crossed > MOST_SPEED_UP * courant => (courant / crossed).max(STEP_CHANGE[0]),
            None => return Ok(None),
        };
        Ok(Some(self.shortened(attempt, share * dt)))
    }

    /// `why` ends the message.
    fn too_stiff(&mut self, Demand { pace, cell, .. }: Demand, why: &str) -> Breakdown {
        let (place, steps) = (self.grid.describe(cell), brief(pace));
        let what = format!("the source is too stiff at {place}. It needs {steps} steps in a unit of time, {why}");
        self.stop(Cause::Stalled, Some(cell), &what)
    }

    /// Stops for a fault that the source caused.
    fn spoilt(&mut self, Fault { cell, unknown, finite, .. }: Fault) -> Breakdown {
        let (name, place) = (self.stepping.names[unknown], self.grid.describe(cell));
        let (cause, what) = match finite {
            true => (Cause::NotPositive, format!("the source drained {name} to zero at {place}.")),
            false => (Cause::NotFinite, format!("the source of {name} is infinite or NaN at {place}.")),
        };
        self.stop(cause, Some(cell), &what)
    }

    /// Ends a sentence on a failure that a source may have led to.
    fn suspect(&self) -> &'static str {
        if self.stepping.forcing.is_some_and(|forcing| forcing.has_source) {
            ", perhaps through the source"
        } else {
            ""
        }
    }

    /// Stops for a failure of the method, with advice on the step.
    fn fail(&mut self, cause: Cause, cell: Option<usize>, what: &str, dt: f64) -> Breakdown {
        let courant = dt * self.crossing_rate;
        let key = match self.stepping.rule {
            StepRule::Fixed(_) => "timeStep",
            _ => "cfl",
        };
        let mut message = format!("{what}.");
        let Stepping { stable_courant, safe_courant, .. } = self.stepping;
        if courant > safe_courant {
            let limit = match courant > stable_courant {
                true => format!("this method is unstable above {}", brief(stable_courant)),
                false => format!("the safeguards are only sure to work up to {}", brief(safe_courant)),
            };
            message += &format!(" That step had a CFL number of {}, and {limit}: lower {key}.", brief(courant));
        } else if self.stepping.safeguards && key == "timeStep" && self.stepping.adaptive {
            message += " A fixed step is never shortened: lower timeStep, or leave it out.";
        } else if self.stepping.safeguards && key == "timeStep" {
            message += " The waves sped up within one step: lower timeStep.";
        }
        if cause != Cause::NotPositive && courant <= stable_courant {
            message += self.stepping.on_lost_value;
        }
        if !self.stepping.safeguards {
            message += &format!(" The safeguards are off, so nothing {}.", self.stepping.unguarded);
        }
        self.stop(cause, cell, &message)
    }

    fn stop(&mut self, cause: Cause, cell: Option<usize>, what: &str) -> Breakdown {
        let message = format!("The run stopped at t = {}: {what}", brief(self.time));
        let position = cell.map(|cell| self.grid.position(cell));
        let breakdown = Breakdown { time: self.time, position, cause, message };
        self.breakdown.insert(breakdown).clone()
    }
}
