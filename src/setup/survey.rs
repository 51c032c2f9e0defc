//! The initial data, cut into patches on which they vary little and plainly, whatever the cells are.
//!
//! Patches are halved where the data are steep, and where their [bounds](Bounds) show more than
//! their corners do. On a line that finds every jump and kink to round-off.

use std::sync::Arc;

use super::Setup;
use super::inflow::just_inside;
use crate::formula::Bounds;
use crate::number::sort_by;
use crate::physics::State;
use crate::solver::Axis;

/// The patches along each axis before any is halved: on a line, and in the plane.
const FIRST_PATCHES: [usize; 2] = [512, 64];
/// The most that a variable may change across a patch, as a share of its range.
const MOST_CHANGE: [f64; 2] = [1.0 / 64.0, 1.0 / 12.0];
/// Data that need more patches than this, and four for each row of a table, are not surveyed.
const MOST_PATCHES: usize = 200_000;
/// Changes below this share of a variable's size are not followed.
const NOISE: f64 = 1e-9;
/// A jump below this share of a variable's range, as between the tails of a hump, does not count.
const NEGLIGIBLE: f64 = 1e-6;

/// An interval, or a rectangle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patch {
    pub from: [f64; 2],
    pub to: [f64; 2],
    /// The states at those two corners.
    pub ends: [State; 2],
    /// Whether it may hold a jump or a kink.
    pub rough: bool,
    /// Whether it is as narrow as rounding allows, so that its ends are the sides of a jump.
    pub narrowest: bool,
}

#[derive(Debug)]
pub(crate) struct Survey {
    /// They cover the inside of the domain; on a line, from left to right.
    pub patches: Vec<Patch>,
    /// The range of each variable.
    pub ranges: State<Bounds>,
}

impl Survey {
    /// Whether two states differ by more than is negligible.
    pub fn differ(&self, [one, other]: [State; 2]) -> bool {
        let tolerance = |range: Bounds| NEGLIGIBLE * range.width() + 1e-14 * range.size();
        (0..one.len()).any(|k| (one[k] - other[k]).abs() > tolerance(self.ranges[k]))
    }

    /// Whether the data on a line jump.
    pub fn has_jump(&self) -> bool {
        self.patches.iter().any(|patch| patch.narrowest && self.differ(patch.ends))
    }

    /// The states at the corners of the patches.
    pub fn states(&self) -> impl Iterator<Item = State> {
        self.patches.iter().flat_map(|patch| patch.ends)
    }

    /// The state just inside an end of a line.
    pub fn edge(&self, end: usize) -> State {
        self.patches[end * (self.patches.len() - 1)].ends[end]
    }

    /// How far from an end of a line a variable stays as it is there.
    pub fn even_reach(&self, end: usize, variable: usize) -> f64 {
        let (edge, tolerance) = (self.edge(end)[variable], 10.0 * NOISE * self.ranges[variable].size());
        let varies = |patch: &&Patch| (patch.ends[1 - end][variable] - edge).abs() > tolerance;
        let (first, last) = (self.patches[0], self.patches[self.patches.len() - 1]);
        let reach = match end {
            0 => self.patches.iter().find(varies).map(|patch| patch.from[0] - first.from[0]),
            _ => self.patches.iter().rfind(varies).map(|patch| last.to[0] - patch.to[0]),
        };
        reach.unwrap_or(f64::INFINITY)
    }
}

impl Setup {
    /// `None` if the data vary too finely to be followed, or are not finite.
    pub(crate) fn survey(&self) -> Option<&Survey> {
        self.survey.get_or_init(|| Surveyor::survey(self).map(Arc::new)).as_deref()
    }
}

/// A patch that may have to be halved.
struct Candidate {
    patch: Patch,
    /// The range of the states at its corners.
    seen: State<Bounds>,
    bounds: State<Bounds>,
}

struct Surveyor<'a> {
    setup: &'a Setup,
    planar: bool,
    /// The narrowest patch along x.
    resolution: f64,
    stack: Vec<f64>,
}

impl Surveyor<'_> {
    fn survey(setup: &Setup) -> Option<Survey> {
        let (x, planar) = (setup.grid.x, setup.grid.y.is_some());
        let resolution = 2.0 * f64::EPSILON * x.start.abs().max(x.end.abs());
        let mut surveyor = Surveyor { setup, planar, resolution, stack: Vec::new() };
        let first = surveyor.first_candidates()?;
        let scales = std::array::from_fn(|k| {
            let ends = first.iter().flat_map(|one| [one.seen[k], one.bounds[k]]).flat_map(|it| [it.low, it.high]);
            Bounds::of(ends.filter(|value| value.is_finite()))
        });
        let most = MOST_PATCHES + 4 * setup.initial.table_points().len();
        let mut waiting: Vec<_> = first.into_iter().rev().map(|candidate| (candidate, [0.0; 4])).collect();
        let mut patches = Vec::new();
        while let Some((candidate, unseen_before)) = waiting.pop() {
            if patches.len() > most {
                return None;
            } else if surveyor.is_plain(&candidate, unseen_before, &scales)? {
                patches.push(candidate.patch);
                continue;
            }
            let Patch { from, to, .. } = candidate.patch;
            let [columns, rows] = [0, 1].map(|axis| [from[axis], 0.5 * (from[axis] + to[axis]), to[axis]]);
            let halves = surveyor.lattice(&columns, if planar { &rows } else { &[0.0; 2] })?;
            waiting.extend(halves.into_iter().rev().map(|half| (half, candidate.unseen())));
        }
        let ranges = std::array::from_fn(|k| Bounds::of(patches.iter().flat_map(|patch| patch.ends.map(|end| end[k]))));
        Some(Survey { patches, ranges })
    }

    fn first_candidates(&mut self) -> Option<Vec<Candidate>> {
        let (setup, count) = (self.setup, FIRST_PATCHES[usize::from(self.planar)]);
        let edges = |axis: Axis| {
            let [start, end] = just_inside(axis);
            let mut edges: Vec<_> = (0..count).map(|n| start + (end - start) * n as f64 / count as f64).collect();
            edges.extend(setup.initial.table_points().iter().filter(|&&x| start < x && x < end).chain([&end]));
            sort_by(&mut edges, |&x| x);
            edges.dedup();
            edges
        };
        self.lattice(&edges(setup.grid.x), &setup.grid.y.map_or(vec![0.0; 2], edges))
    }

    /// The patches between these edges.
    fn lattice(&mut self, columns: &[f64], rows: &[f64]) -> Option<Vec<Candidate>> {
        let mut row = |y: f64| columns.iter().map(|&x| self.state([x, y])).collect::<Option<Vec<_>>>();
        let states = match rows {
            [only, same] if only == same => vec![row(*only)?; 2],
            _ => rows.iter().map(|&y| row(y)).collect::<Option<Vec<_>>>()?,
        };
        let candidate = |i: usize, j: usize| {
            let (from, to) = ([columns[i - 1], rows[j - 1]], [columns[i], rows[j]]);
            let corners = [states[j - 1][i - 1], states[j - 1][i], states[j][i - 1], states[j][i]];
            let bounds = self.setup.initial.bounds(from, to);
            let rough = bounds.iter().any(|bounds| bounds.rough);
            let narrowest = to[0] - from[0] <= self.resolution;
            Candidate {
                patch: Patch { from, to, ends: [corners[0], corners[3]], rough, narrowest },
                seen: std::array::from_fn(|k| Bounds::of(corners.map(|corner| corner[k]))),
                bounds,
            }
        };
        let places = (1..rows.len()).flat_map(|j| (1..columns.len()).map(move |i| (i, j)));
        Some(places.map(|(i, j)| candidate(i, j)).collect())
    }

    /// A formula such as sin(x)/x has no value at one point, so its neighbour stands in.
    fn state(&mut self, point: [f64; 2]) -> Option<State> {
        let points = [0.0, self.resolution].into_iter().map(|shift| [point[0] + shift, point[1]]);
        let mut states = points.map(|point| self.setup.initial.at(point, &mut self.stack));
        states.find(|state| state.iter().all(|value| value.is_finite()))
    }

    /// Whether a patch needs no halving. `unseen_before` is what the corners of its parent missed.
    fn is_plain(&mut self, candidate: &Candidate, unseen_before: State, scales: &State<Bounds>) -> Option<bool> {
        let (Candidate { patch, seen, .. }, unseen) = (candidate, candidate.unseen());
        if patch.narrowest || (patch.rough && !self.planar) {
            return Some(patch.narrowest);
        }
        let middle = if self.planar { None } else { Some(self.state([0.5 * (patch.from[0] + patch.to[0]), 0.0])?) };
        let is_plain = |k: usize| {
            let (noise, change) = (NOISE * scales[k].size(), seen[k].width());
            // Bounds that are merely too wide tighten by half at each halving, but a hidden feature stays.
            let hides = unseen[k] > noise.max(0.01 * change) && unseen[k] >= 0.7 * unseen_before[k];
            let steep = !patch.rough && change > noise.max(MOST_CHANGE[usize::from(self.planar)] * scales[k].width());
            let bend = middle.map_or(0.0, |middle| (middle[k] - 0.5 * (seen[k].low + seen[k].high)).abs());
            !hides && !steep && bend <= noise.max(0.05 * change)
        };
        Some((0..unseen.len()).all(is_plain))
    }
}

impl Candidate {
    /// How far each variable may go beyond what the corners show.
    fn unseen(&self) -> State {
        std::array::from_fn(|k| (self.seen[k].low - self.bounds[k].low).max(self.bounds[k].high - self.seen[k].high))
    }
}
