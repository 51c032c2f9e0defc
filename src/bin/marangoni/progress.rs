//! Takes a run forwards, and says what happens on the way.

use indicatif::{ProgressBar, ProgressStyle};
use marangoni::{Remark, Result, Simulation};

use crate::print;

const TICKS: u64 = 1000;
/// The state is searched for something to warn of after every so many ticks.
const TICKS_PER_LOOK: u64 = 25;
/// And after so many steps, since those of a run that has collapsed bring no ticks.
const STEPS_PER_LOOK: u64 = 500;
const ABSURD_STEPS: f64 = 1e9;

/// A progress bar, if standard error is a terminal, and the run's remarks.
pub struct Progress {
    bar: ProgressBar,
    speaks: bool,
    /// Like the page, it gives only the first warning of each kind that the run meets.
    warned: Vec<Concern>,
    next_look: u64,
    /// The count of steps at the last look.
    looked_at: u64,
}

#[derive(PartialEq)]
enum Concern {
    State,
    ComplexSpeeds,
    Method,
}

impl Progress {
    pub fn new(simulation: &Simulation) -> Self {
        if simulation.steps_left() > ABSURD_STEPS {
            let text =
                format!("This run needs about {:.0e} steps; press Ctrl-C to cancel it.", simulation.steps_left());
            print::remarks([Remark::warning(text)]);
        }
        let mut progress = Self { speaks: true, ..Self::quiet() };
        progress.look(simulation);
        progress
    }

    /// Only the bar.
    pub fn quiet() -> Self {
        let style = ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left");
        let bar = ProgressBar::new(TICKS).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        Self { bar, speaks: false, warned: Vec::new(), next_look: TICKS_PER_LOOK, looked_at: 0 }
    }

    fn look(&mut self, simulation: &Simulation) {
        let kind = if simulation.lost_hyperbolicity().is_some() { Concern::ComplexSpeeds } else { Concern::State };
        self.warn(kind, || simulation.caveat());
        self.warn(Concern::Method, || simulation.alarm());
        self.looked_at = simulation.steps();
    }

    fn warn(&mut self, kind: Concern, text: impl Fn() -> Option<String>) {
        if self.speaks
            && !self.warned.contains(&kind)
            && let Some(text) = text()
        {
            self.bar.suspend(|| print::remarks([Remark::warning(text)]));
            self.warned.push(kind);
        }
    }

    /// Advances to exactly this time, or to the end time if that comes first.
    pub fn advance(&mut self, simulation: &mut Simulation, time: f64) -> Result<()> {
        let (end, batch) = (simulation.setup().end_time(), 1 + 100_000 / simulation.setup().grid().cells() as u64);
        while simulation.time() < time.min(end) {
            if let Err(error) = simulation.step_towards(time, batch) {
                self.end(simulation);
                return Err(error);
            }
            let ticks = (TICKS as f64 * simulation.time() / end) as u64;
            self.bar.set_position(ticks);
            if ticks >= self.next_look || simulation.steps() >= self.looked_at + STEPS_PER_LOOK {
                self.next_look = ticks + TICKS_PER_LOOK;
                self.look(simulation);
            }
        }
        Ok(())
    }

    /// Clears the bar and gives the last remarks. A failed [`Progress::advance`] has done so.
    pub fn end(&mut self, simulation: &Simulation) {
        if !self.bar.is_finished() {
            self.look(simulation);
            self.bar.finish_and_clear();
            print::remarks(simulation.remarks().into_iter().filter(|remark| self.speaks && !remark.warning));
        }
    }
}
