//! Characteristics dx/dt = λ of one family, traced through a computed solution, and the shocks that they run into.
//!
//! A run is recorded first, so that curves can be followed backwards too. Places are counted in cells from the left
//! end, and times in the levels of that record.

mod curves;
mod shocks;
mod speeds;

use serde::Serialize;
use speeds::{Path, Speeds};

use crate::error::{Error, Result};
use crate::laws::interface::Role;
use crate::setup::Setup;
use crate::simulation::Simulation;

/// Finer grids are coarsened to this, which a picture cannot tell apart.
const MOST_CELLS: usize = 400;
/// A depth counts as dry below this share of the least in the data, or of its size if they have dry ground.
const DRY: f64 = 1e-3;

/// The speed of one family of waves all through a run on a line.
pub struct Characteristics {
    simulation: Simulation,
    family: usize,
    speeds: Speeds,
    /// How many cells the fastest wave has crossed since the last level was recorded.
    crossed: f64,
}

/// Curves in the x–t plane, as lists of points (x, t). One that crosses a periodic side goes on as another.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct WaveDiagram {
    /// Characteristics, from evenly spaced feet and wherever those leave a gap, as in a fan.
    pub curves: Vec<Vec<[f64; 2]>>,
    /// The shocks of their family.
    pub shocks: Vec<Vec<[f64; 2]>>,
    /// The time that they reach. It is before the end if the run broke down, or is too long to record.
    pub until: f64,
    /// The number of cells in the run, which is at most 400.
    pub cells: usize,
}

impl Characteristics {
    /// Starts a run, to follow this family, counted from 1.
    ///
    /// # Errors
    /// If the setup is not on a line, has no such family, or cannot start.
    pub fn new(setup: &Setup, family: usize) -> Result<Self> {
        let families = setup.law.families();
        if setup.grid.y.is_some() {
            return Err(Error::invalid("domain", "characteristics need a line"));
        } else if !(1..=families).contains(&family) {
            return Err(Error::invalid("family", format!("must be from 1 to {families}, not {family}")));
        }
        let setup = if setup.grid.x.cells > MOST_CELLS { &setup.refined(MOST_CELLS)? } else { setup };
        let speeds = Speeds::new(setup.grid.x.cells, setup.boundaries.along(0).periodic());
        let mut this = Self { simulation: Simulation::new(setup)?, family: family - 1, speeds, crossed: 0.0 };
        this.speeds.record(0.0, &this.survey().0, 0.0);
        Ok(this)
    }

    /// The family's speed in each cell, and the top speed of all families, in cells for the whole run.
    fn survey(&self) -> (Vec<f64>, f64) {
        let setup = self.simulation.setup();
        let (unit, mut top) = (setup.end_time / setup.grid.x.spacing(), 0.0_f64);
        let least = match (setup.variables()[0].role, setup.sizes().variables[0][0]) {
            (Role::NonNegative(_), 0.0) => DRY * setup.typical_sizes()[0],
            (Role::NonNegative(_), shallowest) => DRY * shallowest,
            _ => f64::NEG_INFINITY,
        };
        let speed = |cell: usize| {
            let state = self.simulation.state(cell);
            if state[0] < least {
                return f64::NAN;
            }
            let speeds = setup.law.speeds_at(state, setup.grid.position(cell), 0).map(|speed| speed * unit);
            top = speeds.iter().fold(top, |top, speed| top.max(speed.abs()));
            speeds[self.family]
        };
        ((0..setup.grid.x.cells).map(speed).collect(), top)
    }

    /// Takes up to `count` steps of the run, and tells whether there is no more to record.
    pub fn advance(&mut self, count: u64) -> bool {
        /// Steps are recorded once a wave has crossed this much of a cell, or this share of the run has passed.
        const WORTH: [f64; 2] = [0.3, 0.004];
        let end = self.simulation.setup().end_time;
        for _ in 0..count {
            let before = self.simulation.time();
            if self.simulation.finished() || self.speeds.is_full() || self.simulation.step(1).is_err() {
                return true;
            }
            let (now, (row, top)) = (self.simulation.time() / end, self.survey());
            self.crossed += top * (now - before / end);
            if self.crossed >= WORTH[0] || now - self.speeds.until() >= WORTH[1] || self.simulation.finished() {
                self.speeds.record(now, &row, std::mem::take(&mut self.crossed));
            }
        }
        self.simulation.finished()
    }

    /// Traces the curves through what has been recorded.
    pub fn diagram(&self) -> WaveDiagram {
        let (setup, shocks) = (self.simulation.setup(), shocks::find(&self.speeds));
        let drawn = |paths: &[Path]| paths.iter().flat_map(|path| self.pieces(path)).collect();
        WaveDiagram {
            curves: drawn(&curves::trace(&self.speeds, &shocks)),
            shocks: drawn(&shocks),
            until: self.speeds.until() * setup.end_time,
            cells: setup.grid.x.cells,
        }
    }

    /// The points of a path that a picture needs, cut where it leaves the domain.
    fn pieces(&self, path: &Path) -> Vec<Vec<[f64; 2]>> {
        const MOST_POINTS: usize = 200;
        let (setup, width) = (self.simulation.setup(), self.speeds.width());
        let (x, stride) = (setup.grid.x, path.places.len().div_ceil(MOST_POINTS).max(1));
        let mut pieces: Vec<Vec<[f64; 2]>> = Vec::new();
        let mut add = |lap: f64, [place, time]: [f64; 2], starts: bool| {
            if self.speeds.periodic || lap == 0.0 {
                pieces.extend(starts.then(Vec::new));
                let point = [x.start + (place - lap * width) * x.spacing(), time * setup.end_time];
                pieces.last_mut().into_iter().for_each(|piece| piece.push(point));
            }
        };
        let mut last: Option<([f64; 2], f64)> = None;
        for index in (0..path.places.len()).filter(|index| index % stride == 0 || index + 1 == path.places.len()) {
            let point @ [place, time] = [path.places[index], self.speeds.times[path.first + index]];
            let lap = (place / width).floor();
            if let Some(([from, then], before)) = last.filter(|&(_, before)| before != lap) {
                let side = lap.max(before) * width;
                let crossing = [side, then + (time - then) * (side - from) / (place - from)];
                add(before, crossing, false);
                add(lap, crossing, true);
            }
            add(lap, point, last.is_none());
            last = Some((point, lap));
        }
        pieces.retain(|piece| piece.len() > 1);
        pieces
    }
}
