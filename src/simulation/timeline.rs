//! Moving back and forth through a run, in bounded memory.

use std::sync::Arc;

use super::{Simulation, memory};
use crate::error::{Error, Result};
use crate::setup::Setup;
use crate::solver::clock::Clock;

const MOST_CHECKPOINTS: usize = 32;
const MOST_BYTES: usize = 16 << 20;

#[derive(Clone)]
struct Checkpoint {
    clock: Clock,
    values: Vec<f64>,
}

impl Checkpoint {
    fn of(simulation: &Simulation) -> Result<Self> {
        let state = simulation.patch.rows(0..simulation.setup.grid.rows());
        let mut values = memory::zeros(state.len(), "a copy of the state")?;
        values.copy_from_slice(state);
        Ok(Self { clock: simulation.clock.clone(), values })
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
#[derive(Clone, Default)]
pub struct Timeline {
    checkpoints: Vec<Checkpoint>,
    /// The state before the step that was cut short.
    detour: Option<Checkpoint>,
    /// The state that the run was resumed from.
    resumed: Option<Arc<Checkpoint>>,
    /// Whether the checkpoints descend from that state, or from the initial data.
    descends: Option<bool>,
}

impl Timeline {
    /// The timeline of a simulation that was just resumed. Later times follow from its present
    /// state, and earlier ones from the initial data.
    ///
    /// # Errors
    /// If memory is short.
    pub fn through(simulation: &Simulation) -> Result<Self> {
        Ok(Self { resumed: Some(Arc::new(Checkpoint::of(simulation)?)), ..Self::default() })
    }

    /// Moves the simulation towards `time` by at most `count` steps, and tells whether it is there.
    /// Every call must pass the same simulation, and the first must find it at its start,
    /// unless the timeline was made [`through`](Self::through) it.
    ///
    /// # Errors
    /// If the time is negative or NaN, or a breakdown before it.
    pub fn seek(&mut self, simulation: &mut Simulation, time: f64, count: u64) -> Result<bool> {
        if time.is_nan() || time < 0.0 {
            return Err(Error::invalid("time", format!("must be zero or positive, not {time}")));
        }
        let time = time.min(simulation.setup.end_time);
        self.choose_start(simulation, time)?;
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
            self.record(simulation)?;
            let Some(attempt) = simulation.plan_towards(time)? else { break };
            // Every run lands on a brush stroke, so that is no detour.
            let on_stroke = simulation.setup.strokes.next_after(simulation.time()) <= time;
            if attempt.lands() && !on_stroke && self.detour.is_none() {
                self.detour = Some(Checkpoint::of(simulation)?);
            }
            simulation.take(attempt)?;
        }
        Ok(simulation.time() == time)
    }

    /// When the step ends in which a seek has left the simulation, or the next one if it is between two.
    pub fn step_end(&self, simulation: &Simulation) -> f64 {
        let cut_short = self.detour.as_ref().map(|before| before.clock.time + before.clock.step_size());
        cut_short.filter(|&end| end > simulation.time()).unwrap_or(simulation.time() + simulation.step_size())
    }

    /// Gives the simulation a setup that differs only in its strokes and its end time. What was
    /// computed before the first difference is kept; [`seek`](Self::seek) goes on from there.
    ///
    /// # Errors
    /// If anything else differs, or the run was resumed. Nothing then changes.
    pub fn amend(&mut self, simulation: &mut Simulation, setup: &Setup) -> Result<()> {
        let rest = |setup: &Setup| {
            let mut document = setup.to_value();
            document.as_object_mut().map(|keys| ["strokes", "endTime"].map(|key| keys.remove(key)));
            (document, setup.typical_sizes())
        };
        let old = &simulation.setup;
        if self.resumed.is_some() || rest(old) != rest(setup) {
            return Err(Error::invalid(
                "setup",
                "only the strokes and the end time of a run from t = 0 can be amended",
            ));
        }
        let ends = if old.end_time == setup.end_time { f64::INFINITY } else { old.end_time.min(setup.end_time) };
        // The first stroke on a flat bed changes the method, and so the whole run.
        // So does the end time of a forced run, whose sizes are forecast up to then.
        if old.stored() != setup.stored() || (setup.is_forced() && ends.is_finite()) {
            (*simulation, *self) = (Simulation::new(setup)?, Self::default());
            return Ok(());
        }
        let parting = old.strokes.parting(&setup.strokes).min(ends);
        self.leave_detour(simulation);
        self.checkpoints.retain(|checkpoint| checkpoint.clock.time < parting);
        match self.checkpoints.last() {
            _ if simulation.time() < parting && simulation.breakdown().is_none() => {}
            Some(checkpoint) => checkpoint.restore(simulation),
            None => *simulation = Simulation::new(setup)?,
        }
        simulation.setup = setup.clone();
        Ok(())
    }

    /// Starts afresh if `time` lies on the other side of the state that was resumed.
    fn choose_start(&mut self, simulation: &mut Simulation, time: f64) -> Result<()> {
        let Some(resumed) = &self.resumed else { return Ok(()) };
        let descends = time >= resumed.clock.time;
        if self.descends == Some(descends) {
            return Ok(());
        }
        if descends {
            resumed.restore(simulation);
        } else {
            simulation.shrink();
            *simulation = Simulation::new(&simulation.setup)?;
        }
        (self.checkpoints, self.detour, self.descends) = (Vec::new(), None, Some(descends));
        Ok(())
    }

    /// Undoes the step that was cut short, if the simulation has just taken one.
    fn leave_detour(&mut self, simulation: &mut Simulation) {
        if let Some(detour) = self.detour.take() {
            detour.restore(simulation);
        }
    }

    fn record(&mut self, simulation: &Simulation) -> Result<()> {
        let bytes = size_of::<f64>() * simulation.setup.stored() * simulation.setup.grid.cells();
        let room = (MOST_BYTES / bytes).clamp(1, MOST_CHECKPOINTS);
        let start = self.checkpoints.first().map_or(0.0, |first| first.clock.time);
        let due = start + (simulation.setup.end_time - start) * self.checkpoints.len() as f64 / room as f64;
        let fresh = self.checkpoints.last().is_none_or(|last| last.clock.time < simulation.time());
        if self.detour.is_none() && fresh && self.checkpoints.len() < room && simulation.time() >= due {
            self.checkpoints.push(Checkpoint::of(simulation)?);
        }
        Ok(())
    }
}
