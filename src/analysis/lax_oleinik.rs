//! A scalar law on a line, with a convex flux and any data: the formula of Lax and Oleinik (Evans,
//! Partial Differential Equations, section 3.4).
//!
//! After a wave breaks, several characteristics reach a point (x, t). The right one, which starts
//! at y with the value u, has the least *action* U(y) + u·(x − y) − t·f(u), where U is the integral
//! of the data. A jump in the data sends out every value between its sides.
//!
//! If the flux is concave, −u obeys a law with a convex flux, and all values here are those of −u.

use super::NoExact;
use super::convexity::Convexity;
use super::line::Line;
use crate::formula::Bounds;
use crate::number::{crossing, valley};
use crate::physics::State;
use crate::setup::Setup;
use crate::solver::Boundary;

/// The three-point Gauss rule on [0, 1].
const GAUSS: [(f64, f64); 3] =
    [(0.112_701_665_379_258_31, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.887_298_334_620_741_7, 5.0 / 18.0)];
/// So many segments are passed over at once if none of their characteristics can reach a point.
const BLOCK: usize = 32;
/// The slope of a typed flux is blurred up to this far from a kink, as a share of the size of the data.
const BLUR: f64 = 2e-5;

/// A point on the graph of the data, where a characteristic starts.
#[derive(Clone, Copy)]
struct Foot {
    y: f64,
    u: f64,
    speed: f64,
    /// U(y).
    integral: f64,
}

impl Foot {
    fn position(&self, time: f64) -> f64 {
        self.y + self.speed * time
    }
}

/// The part of the graph between two feet. At a jump it is upright.
#[derive(Clone, Copy)]
struct Segment {
    ends: [Foot; 2],
    upright: bool,
}

/// A constant value that flows in at an end.
#[derive(Clone, Copy)]
struct Stream {
    /// Its foot on the boundary, with U there as the action sees it.
    foot: Foot,
    /// When it begins to flow.
    from: f64,
    /// When it is gone.
    until: f64,
}

pub(super) struct LaxOleinik<'a> {
    setup: &'a Setup,
    /// 1 for a convex flux, and −1 for a concave one.
    sign: f64,
    range: Bounds,
    /// From left to right, with the jumps on the boundaries.
    segments: Vec<Segment>,
    /// The range of the speeds in each block of segments.
    blocks: Vec<Bounds>,
    streams: Vec<Stream>,
    periodic: bool,
}

impl<'a> LaxOleinik<'a> {
    pub fn of(setup: &'a Setup) -> Result<Self, NoExact> {
        if setup.grid.y.is_some() || setup.law.scalar_flux(0.0).is_none() {
            return Err(NoExact::Unknown);
        }
        let line = Line::of(setup)?;
        let sign = match Convexity::of(&*setup.law, line.range(0)) {
            Some(Convexity::Convex) => 1.0,
            Some(Convexity::Concave) => -1.0,
            _ => return Err(NoExact::Unknown),
        };
        line.knows_what_enters(|state, _| setup.law.speeds(state)[0])?;
        let mut solution = Self {
            setup,
            sign,
            range: Bounds::of([line.range(0).low, line.range(0).high].map(|u| sign * u)),
            segments: Vec::new(),
            blocks: Vec::new(),
            streams: Vec::new(),
            periodic: line.is_periodic(),
        };
        solution.segments = solution.graph(&line);
        let speeds =
            |block: &[Segment]| Bounds::of(block.iter().flat_map(|segment| segment.ends.map(|foot| foot.speed)));
        solution.blocks = solution.segments.chunks(BLOCK).map(speeds).collect();
        if !line.is_periodic() {
            solution.streams = (0..2).flat_map(|end| solution.streams_at(end, line.boundaries[end])).collect();
        }
        Ok(solution)
    }

    fn data(&self, y: f64, stack: &mut Vec<f64>) -> f64 {
        self.sign * self.setup.initial.at([y, 0.0], stack)[0]
    }

    fn flux(&self, u: f64) -> f64 {
        self.sign * self.setup.law.scalar_flux(self.sign * u).unwrap_or(f64::NAN)
    }

    fn speed(&self, u: f64) -> f64 {
        self.setup.law.speeds([self.sign * u, 0.0, 0.0, 0.0])[0]
    }

    /// U at a point of a segment that starts at this foot.
    fn integral(&self, start: Foot, y: f64, upright: bool) -> f64 {
        let (width, mut stack) = (y - start.y, Vec::new());
        let mut term = |&(node, weight): &(f64, f64)| weight * self.data(start.y + node * width, &mut stack);
        let mean = if upright { start.u } else { GAUSS.iter().map(&mut term).sum() };
        // A formula such as sin(x)/x has no value at one point.
        start.integral + width * if mean.is_nan() { start.u } else { mean }
    }

    fn graph(&self, line: &Line) -> Vec<Segment> {
        let (x, u) = (self.setup.grid.x, self.sign * line.outside[0][0]);
        let mut last = Foot { y: x.start, u, speed: self.speed(u), integral: 0.0 };
        let mut segment_to = |y: f64, state: State, upright: bool| {
            let (start, u) = (last, self.sign * state[0]);
            last = Foot { y, u, speed: self.speed(u), integral: self.integral(start, y, upright) };
            Segment { ends: [start, last], upright }
        };
        let patches = &line.survey.patches;
        let mut segments = vec![segment_to(patches[0].from[0], line.survey.edge(0), true)];
        segments.extend(patches.iter().map(|patch| segment_to(patch.to[0], patch.ends[1], patch.narrowest)));
        segments.push(segment_to(x.end, if self.periodic { line.survey.edge(1) } else { line.outside[1] }, true));
        segments
    }

    fn end_foot(&self, end: usize) -> Foot {
        self.segments[end * (self.segments.len() - 1)].ends[end]
    }

    /// The foot on a segment at which a rising function of y and u passes zero.
    fn foot_where(&self, segment: &Segment, function: impl Fn(f64, f64) -> f64) -> Foot {
        let [start, end] = segment.ends;
        let point = |share: f64| {
            let y = end.y.min(start.y + share * (end.y - start.y));
            let straight = start.u + share * (end.u - start.u);
            let u = if segment.upright { straight } else { self.data(y, &mut Vec::new()) };
            [y, if u.is_nan() { straight } else { u }]
        };
        let value = |share: f64| {
            let [y, u] = point(share);
            function(y, u)
        };
        let [y, u] = point(crossing(&value, [0.0, 1.0])[0]);
        Foot { y, u, speed: self.speed(u), integral: self.integral(start, y, segment.upright) }
    }

    /// What enters at an end, by the boundary condition of Bardos, le Roux and Nédélec.
    ///
    /// The value beyond the end flows in, unless values that leave with a greater flux than its own
    /// push it out. Once the data behind those have less, an inflow starts again, whereas an outflow
    /// has forgotten what it let in.
    fn streams_at(&self, end: usize, boundary: Boundary) -> Vec<Stream> {
        let (foot, inwards) = (self.end_foot(end), [1.0, -1.0][end]);
        if inwards * foot.speed <= 0.0 {
            return Vec::new();
        }
        let mut streams = vec![Stream { foot, from: 0.0, until: f64::INFINITY }];
        let (flux, farthest) = (self.flux(foot.u), [self.range.low, self.range.high][end]);
        if self.flux(farthest) <= flux {
            return streams;
        }
        // The value that leaves with the same flux.
        let [sonic, _] = crossing(&|u| self.speed(u), [self.range.low, self.range.high]);
        let [rival, _] = crossing(&|u| inwards * (flux - self.flux(u)), [sonic.min(farthest), sonic.max(farthest)]);
        for segment in self.segments.iter().filter(|segment| segment.ends[0].u < rival && rival <= segment.ends[1].u) {
            let start = self.foot_where(segment, |_, u| u - rival);
            let integral = start.integral + rival * (foot.y - start.y);
            let arrival = ((foot.y - start.y) / self.speed(rival)).abs();
            match boundary {
                _ if integral >= foot.integral => {}
                Boundary::Inflow => {
                    streams.push(Stream { foot: Foot { integral, ..foot }, from: arrival, until: f64::INFINITY });
                }
                _ => streams[0].until = streams[0].until.min(arrival),
            }
        }
        streams
    }

    /// The feet in the domain whose characteristics reach x, and have not folded over on the way.
    fn feet(&self, x: f64, time: f64) -> impl Iterator<Item = Foot> {
        let may_reach = move |(block, speeds): &(&[Segment], &Bounds)| {
            block[0].ends[0].y + speeds.low * time <= x && x <= block[block.len() - 1].ends[1].y + speeds.high * time
        };
        let segments = self.segments.chunks(BLOCK).zip(&self.blocks).filter(may_reach).flat_map(|(block, _)| block);
        segments
            .filter(move |segment| segment.ends[0].position(time) <= x && x <= segment.ends[1].position(time))
            .map(move |segment| self.foot_where(segment, |y, u| y - x + self.speed(u) * time))
    }

    /// The feet in all periods that can have the least action. It has a period's integral as its
    /// trend, so they lie within one period of where the mean value would come from.
    fn periodic_feet(&self, x: f64, time: f64) -> Vec<Foot> {
        let (axis, total) = (self.setup.grid.x, self.end_foot(1).integral);
        let nearest = ((x - self.speed(total / axis.length()) * time - axis.start) / axis.length()).floor();
        let feet_in = |period: f64| {
            let shift = period * axis.length();
            let moved = move |foot: Foot| Foot { y: foot.y + shift, integral: foot.integral + period * total, ..foot };
            self.feet(x - shift, time).map(moved)
        };
        [nearest - 1.0, nearest, nearest + 1.0].into_iter().flat_map(feet_in).collect()
    }

    fn open_feet(&self, x: f64, time: f64) -> Vec<Foot> {
        let reaches =
            |stream: &&Stream| stream.from + (x - stream.foot.y) / stream.foot.speed <= time && time < stream.until;
        self.feet(x, time).chain(self.streams.iter().filter(reaches).map(|stream| stream.foot)).collect()
    }

    /// The state at a positive time.
    pub fn at(&self, x: f64, time: f64) -> State {
        let axis = self.setup.grid.x;
        let x = if self.periodic { x } else { x.clamp(axis.start, axis.end) };
        let action = |foot: &Foot| foot.integral + foot.u * (x - foot.y) - time * self.flux(foot.u);
        let feet_at = |x: f64| if self.periodic { self.periodic_feet(x, time) } else { self.open_feet(x, time) };
        let mut feet = feet_at(x);
        // Rounding can leave a gap where two periods, or a stream and the data, join.
        if feet.is_empty() {
            let gap = 64.0 * f64::EPSILON * (x.abs() + axis.length() + self.end_foot(0).speed.abs() * time);
            feet = [x - gap, x + gap].into_iter().flat_map(feet_at).collect();
        }
        let best = feet.iter().min_by(|a, b| action(a).total_cmp(&action(b)));
        [best.map_or(f64::NAN, |foot| self.sign * self.sharpened(foot)), 0.0, 0.0, 0.0]
    }

    /// The value at a kink of the flux fills a whole wedge. There the slope is blurred, but the
    /// flux itself is not, and tells where a line of the foot's speed touches it.
    fn sharpened(&self, foot: &Foot) -> f64 {
        let blur = BLUR * self.range.size();
        let rise = |reach: f64| self.speed(foot.u + reach) - self.speed(foot.u - reach);
        let near = rise(blur);
        let is_inside = self.range.low < foot.u - blur && foot.u + blur < self.range.high;
        match is_inside
            && near > 1e-6 * foot.speed.abs()
            && near > 0.9 * rise(4.0 * blur)
            && rise(0.01 * blur) > 1e-3 * near
        {
            true => valley(&|u| self.flux(u) - foot.speed * u, [foot.u - blur, foot.u + blur]),
            false => foot.u,
        }
    }
}
