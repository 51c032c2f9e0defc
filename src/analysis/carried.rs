//! Exact solutions by characteristics: data that form a simple wave keep their values along them.

use super::NoExact;
use super::convexity::Convexity;
use super::line::Line;
use crate::formula::Bounds;
use crate::laws::interface::{Carriers, Leaving, Part, WaveKind};
use crate::number::crossing;
use crate::physics::State;
use crate::setup::Setup;
use crate::setup::survey::{Patch, Survey};
use crate::solver::{Axis, Boundary};

/// Speeds that differ by less than this share of the greatest are the same.
const SAME_SPEED: f64 = 1e-9;
/// The parts of a patch in which the steepest slope is looked for.
const SHORT_STEPS: i32 = 16;

pub(super) struct Carried<'a> {
    setup: &'a Setup,
    /// `None` in the plane, where all sides are periodic.
    line: Option<Line<'a>>,
    family: usize,
    first: State,
    carriers: Carriers,
    /// The range of the speeds, unless all are the same. In the plane, speeds that vary are the same
    /// along x and y.
    speeds: Option<Bounds>,
    /// When characteristics first cross.
    pub breaks: f64,
}

impl<'a> Carried<'a> {
    pub fn until(setup: &'a Setup, time: f64) -> Result<Self, NoExact> {
        let carried = Self::of(setup)?;
        let reflections = carried.line.iter().flat_map(|line| [0, 1].map(|end| carried.reflection(line, end)));
        NoExact::first_before(reflections.flatten().chain([NoExact::Breaks(carried.breaks)]), time)?;
        Ok(carried)
    }

    /// The wave that the data form, however long it lasts.
    pub fn of(setup: &'a Setup) -> Result<Self, NoExact> {
        let (grid, mut stack) = (setup.grid, Vec::new());
        if grid.y.is_some() && grid.boundary != Boundary::Periodic {
            return Err(NoExact::Unknown);
        }
        // A glance at some cells spares most data the survey.
        let cells = (0..grid.cells()).step_by((grid.cells() / 256) | 1);
        let glance: Vec<_> = cells.map(|cell| setup.initial.at(grid.position(cell), &mut stack)).collect();
        let fits = |&family: &usize| glance.iter().all(|&state| setup.law.carriers(family, glance[0], state).is_some());
        let attempts = (0..setup.law.families()).filter(fits).map(|family| Self::along(setup, family, glance[0]));
        let mut attempts = attempts.filter(|attempt| !matches!(attempt, Err(NoExact::Unknown)));
        attempts.next().unwrap_or(Err(NoExact::Unknown))
    }

    fn along(setup: &'a Setup, family: usize, first: State) -> Result<Self, NoExact> {
        let survey = setup.survey().ok_or(NoExact::Unresolved)?;
        let line = setup.grid.y.is_none().then(|| Line::of(setup)).transpose()?;
        let carriers_of = |state| setup.law.carriers(family, first, state).ok_or(NoExact::Unknown);
        let mut speeds = Bounds::of([]);
        for state in survey.states().chain(line.iter().flat_map(|line| line.outside)) {
            speeds = speeds.with(carriers_of(state)?[0][0]);
        }
        // The two sides of a jump can have the same speed, and the values between them another.
        let varies = match Convexity::of(&*setup.law, line.map_or(survey.ranges[0], |line| line.range(0))) {
            Some(convexity) => convexity != Convexity::Linear,
            None => speeds.width() > SAME_SPEED * speeds.size(),
        };
        let mut carried =
            Self { setup, line, family, first, carriers: carriers_of(first)?, speeds: None, breaks: f64::INFINITY };
        if varies {
            let steepest = carried.steepest_fall(survey, SAME_SPEED * speeds.size()).ok_or(NoExact::Unknown)?;
            let margin = 0.1 * speeds.width();
            carried.speeds = Some(speeds.with(speeds.low - margin).with(speeds.high + margin));
            carried.breaks = steepest.recip();
        } else if let Some(speed) = carried.chord_speed() {
            carried.carriers = [[speed; 2]; 4];
        }
        if let Some(line) = line {
            line.knows_what_enters(|state, k| carriers_of(state).map_or(f64::NAN, |carriers| carriers[k][0]))?;
        }
        Ok(carried)
    }

    /// The speed of a typed flux that is straight over the data, whose ends may be kinks.
    fn chord_speed(&self) -> Option<f64> {
        let range = self.line.map_or(self.setup.survey()?.ranges[0], |line| line.range(0));
        let [low, high] = [range.low, range.high].map(|u| self.setup.law.scalar_flux(u));
        let is_wide = range.width() > 1e-4 * range.size();
        (self.setup.formula.is_some() && is_wide).then_some((high? - low?) / range.width())
    }

    fn speed(&self, state: State) -> f64 {
        self.setup.law.carriers(self.family, self.first, state).map_or(f64::NAN, |carriers| carriers[0][0])
    }

    /// The steepest fall of the speed along the wave's way, leaving out falls below `noise`. `None` if
    /// the data have a jump that is no fan.
    fn steepest_fall(&self, survey: &Survey, noise: f64) -> Option<f64> {
        let has_only_fans = match self.line {
            Some(line) => {
                let jumps = survey.patches.iter().filter(|patch| patch.narrowest).map(|patch| patch.ends);
                jumps.chain(line.ends()).all(|sides| !survey.differ(sides) || self.opens_into_fan(sides))
            }
            None => survey.patches.iter().all(|patch| !patch.rough && self.joins_up(survey, patch)),
        };
        if !has_only_fans {
            return None;
        }
        let slope = |from: [f64; 2], step: f64| {
            let [here, ahead] = [0.0, step].map(|by| self.speed(self.data(from.map(|at| at + by), &mut Vec::new())));
            if here - ahead > noise { (here - ahead) / step } else { 0.0 }
        };
        let width = |patch: &Patch| match self.line {
            Some(_) => patch.to[0] - patch.from[0],
            None => (patch.to[0] - patch.from[0]).min(patch.to[1] - patch.from[1]),
        };
        let slopes = survey
            .patches
            .iter()
            .filter(|patch| !patch.narrowest)
            .map(|patch| (slope(patch.from, width(patch)), patch));
        let (steepest, patch) = slopes.max_by(|a, b| a.0.total_cmp(&b.0))?;
        // Short steps through that patch and its neighbours find the slope at a point.
        let step = width(patch) / f64::from(SHORT_STEPS);
        let starts = (-SHORT_STEPS..2 * SHORT_STEPS).map(|n| patch.from.map(|at| at + f64::from(n) * step));
        Some(starts.map(|from| slope(from, step)).fold(steepest, f64::max))
    }

    fn opens_into_fan(&self, [left, right]: [State; 2]) -> bool {
        let parts = self.setup.law.riemann(left, right).map(|fan| fan.parts());
        let is_fan = |part: &Part| part.family != self.family || part.wave.kind == WaveKind::Rarefaction;
        parts.is_ok_and(|parts| parts.iter().all(is_fan))
    }

    /// Whether the data in the plane are the same on both sides of the periodic boundaries, level with a patch.
    fn joins_up(&self, survey: &Survey, patch: &Patch) -> bool {
        let (near, far) = (survey.patches[0].from, survey.patches[survey.patches.len() - 1].to);
        (0..2).filter(|&axis| patch.from[axis] == near[axis]).all(|axis| {
            let mut opposite = patch.from;
            opposite[axis] = far[axis];
            !survey.differ([patch.ends[0], self.data(opposite, &mut Vec::new())])
        })
    }

    /// When the wave reaches an end that does not let it out unchanged. A wall must also be at rest.
    /// Against the state that an inflow holds, a wave of a system can be a shock, which reflects a little.
    fn reflection(&self, line: &Line, end: usize) -> Option<NoExact> {
        let (edge, variables) = (line.survey.edge(end), self.setup.variables());
        let steepens = self.speeds.is_some() && variables.len() > 1;
        let wave =
            Leaving { family: self.family, kind: if steepens { WaveKind::Rarefaction } else { WaveKind::Contact } };
        let mut outside = line.outside[end];
        match line.boundaries[end] {
            Boundary::Wall => {
                (0..variables.len()).filter(|&k| variables[k].is_odd(0)).for_each(|k| outside[k] = -edge[k])
            }
            Boundary::Inflow if steepens => {}
            Boundary::Outflow if line.survey.has_jump() && self.setup.outflow_reflects([0, end], wave, edge) => {}
            _ => return None,
        }
        let jumps = line.survey.differ([edge, outside]);
        if jumps && line.boundaries[end] == Boundary::Wall {
            return Some(NoExact::Unknown);
        }
        let carriers = self.setup.law.carriers(self.family, self.first, edge)?;
        let arrival = |k: usize| {
            let (reach, speed) =
                (if jumps { 0.0 } else { line.survey.even_reach(end, k) }, [-1.0, 1.0][end] * carriers[k][0]);
            if speed > 0.0 { reach / speed } else { f64::INFINITY }
        };
        Some(NoExact::Reflects((0..variables.len()).map(arrival).fold(f64::INFINITY, f64::min)))
    }

    /// The initial state at a point that may lie outside the domain.
    fn data(&self, [x, y]: [f64; 2], stack: &mut Vec<f64>) -> State {
        let grid = self.setup.grid;
        let wrapped = |axis: Axis, at: f64| match (axis.start..=axis.end).contains(&at) {
            true => at,
            false => axis.start + (at - axis.start).rem_euclid(axis.length()),
        };
        match self.line.filter(|line| !line.is_periodic()) {
            Some(line) if x <= grid.x.start => line.outside[0],
            Some(line) if x >= grid.x.end => line.outside[1],
            _ => self.setup.initial.at([wrapped(grid.x, x), grid.y.map_or(0.0, |axis| wrapped(axis, y))], stack),
        }
    }

    pub fn at(&self, [x, y]: [f64; 2], time: f64) -> State {
        let foot = |[along_x, along_y]: [f64; 2]| self.data([x - along_x * time, y - along_y * time], &mut Vec::new());
        let Some(speeds) = self.speeds.filter(|_| time > 0.0) else {
            let mut state = foot(self.carriers[0]);
            for k in (1..state.len()).filter(|&k| self.carriers[k] != self.carriers[k - 1]) {
                state[k..].copy_from_slice(&foot(self.carriers[k])[k..]);
            }
            return state;
        };
        let [slower, faster] = crossing(&|speed| speed - self.speed(foot([speed; 2])), [speeds.low, speeds.high]);
        let (left, right) = (foot([faster; 2]), foot([slower; 2]));
        // The characteristics of a fan all start at one jump.
        let fans = self.speed(right) - self.speed(left) > 1e-6 * speeds.width();
        fans.then(|| self.setup.law.riemann(left, right).ok()).flatten().map_or(left, |fan| fan.at(slower))
    }
}
