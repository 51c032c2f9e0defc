//! Notices when the steps of a run collapse.

/// A step is short if one before it was so many times as long.
const SHORTER: f64 = 30.0;
/// So many short steps are a collapse. Fewer are the price of a passing event.
const MOST_SHORT_STEPS: u32 = 1000;

/// A step that was taken.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Step {
    pub time: f64,
    pub length: f64,
    /// The Courant number of a unit step then.
    pub crossing_rate: f64,
}

/// What made the steps short.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reason {
    /// The waves became faster by this factor.
    FasterWaves(f64),
    /// Longer steps failed in this cell.
    Failures(usize),
    /// Longer steps would not have been accurate.
    Accuracy,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Collapse {
    pub longest: Step,
    pub short: Step,
    pub reason: Reason,
}

#[derive(Clone, Default)]
pub(crate) struct Pace {
    longest: Step,
    short_steps: u32,
    pub collapse: Option<Collapse>,
}

impl Pace {
    /// Forgets the steps so far, because the state was changed from outside.
    pub fn restart(&mut self) {
        *self = Self { collapse: self.collapse, ..Self::default() };
    }

    /// Takes note of a step that was not cut to land on a time. `failure` is the cell in which a longer one failed.
    pub fn record(&mut self, step: Step, failure: Option<usize>) {
        if step.length > self.longest.length {
            self.longest = step;
        }
        self.short_steps = self.short_steps.saturating_add(u32::from(step.length * SHORTER < self.longest.length));
        if self.short_steps == MOST_SHORT_STEPS && self.collapse.is_none() {
            let speed_up = step.crossing_rate / self.longest.crossing_rate;
            let reason = match failure {
                _ if speed_up > SHORTER.sqrt() => Reason::FasterWaves(speed_up),
                Some(cell) => Reason::Failures(cell),
                None => Reason::Accuracy,
            };
            self.collapse = Some(Collapse { longest: self.longest, short: step, reason });
        }
    }
}
