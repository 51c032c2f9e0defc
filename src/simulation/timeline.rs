//! Moving back and forth through a run, in bounded memory.

use super::Simulation;
use crate::error::{Error, Result};
use crate::solver::clock::Clock;

const MOST_CHECKPOINTS: usize = 32;
const MOST_BYTES: usize = 16 << 20;

struct Checkpoint {
    clock: Clock,
    values: Vec<f64>,
}

impl Checkpoint {
    fn of(simulation: &Simulation) -> Self {
        let values = simulation.patch.rows(0..simulation.setup.grid.rows()).to_vec();
        Self { clock: simulation.clock.clone(), values }
    }

    fn restore(&self, simulation: &mut Simulation) {
        let rows = 0..simulation.setup.grid.rows();
        simulation.patch.rows_mut(rows).copy_from_slice(&self.values);
        simulation.patch.marks_mut().fill(0);
        simulation.clock = self.clock.clone();
    }
}

/// Checkpoints of one simulation: up to 32 in 16 MiB, evenly spaced in time.
///
/// A step that is cut short to land on a time is undone before the run goes on. So the state at
/// any time is, to the last bit, what a fresh run straight to that time gives.
#[derive(Default)]
pub struct Timeline {
    checkpoints: Vec<Checkpoint>,
    /// The state before the step that was cut short.
    detour: Option<Checkpoint>,
}

impl Timeline {
    /// Moves the simulation towards `time` by at most `count` steps, and tells whether it is there.
    /// Every call must pass the same simulation, and the first must find it at its start.
    ///
    /// # Errors
    /// If the time is negative or NaN, or a breakdown before it.
    pub fn seek(&mut self, simulation: &mut Simulation, time: f64, count: u64) -> Result<bool> {
        if time.is_nan() || time < 0.0 {
            return Err(Error::invalid("time", format!("must be zero or positive, not {time}")));
        }
        let time = time.min(simulation.setup.end_time);
        if simulation.time() == time {
            return Ok(true);
        }
        self.leave_detour(simulation);
        let nearest = self.checkpoints.iter().rfind(|checkpoint| checkpoint.clock.time <= time);
        if let Some(checkpoint) = nearest
            && (simulation.time() > time || checkpoint.clock.time > simulation.time())
        {
            checkpoint.restore(simulation);
        }
        for _ in 0..count {
            self.record(simulation);
            let Some(attempt) = simulation.clock.plan(time)? else { break };
            if attempt.lands() && self.detour.is_none() {
                self.detour = Some(Checkpoint::of(simulation));
            }
            simulation.take(attempt)?;
        }
        Ok(simulation.time() == time)
    }

    /// Undoes the step that was cut short, if the simulation has just taken one.
    fn leave_detour(&mut self, simulation: &mut Simulation) {
        if let Some(detour) = self.detour.take() {
            detour.restore(simulation);
        }
    }

    fn record(&mut self, simulation: &Simulation) {
        let bytes = size_of::<crate::State>() * simulation.setup.grid.cells();
        let room = (MOST_BYTES / bytes).clamp(1, MOST_CHECKPOINTS);
        let due = simulation.setup.end_time * self.checkpoints.len() as f64 / room as f64;
        let fresh = self.checkpoints.last().is_none_or(|last| last.clock.time < simulation.time());
        if self.detour.is_none() && fresh && self.checkpoints.len() < room && simulation.time() >= due {
            self.checkpoints.push(Checkpoint::of(simulation));
        }
    }
}
