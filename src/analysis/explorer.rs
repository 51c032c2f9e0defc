//! Everything there is to draw about a Riemann problem.

use serde::Serialize;

use crate::laws::interface::{Fan, Law, Obstruction, Part, PhasePlane, Quantity, WaveKind};
use crate::number::sort_by;
use crate::physics::State;
use crate::setup::Setup;

/// A wave, described.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct WaveSummary {
    /// Its family, from 1.
    pub family: usize,
    /// `shock`, `rarefaction` or `contact`; `none` if it has no strength.
    pub kind: &'static str,
    /// Its name, such as "lower shock".
    pub name: String,
    /// The speeds of its left and right edge.
    pub speeds: [f64; 2],
    /// The states on its left and right.
    pub sides: [[f64; 4]; 2],
    /// Its wave curve, from the left state to the right.
    pub curve: Vec<[f64; 4]>,
}

/// A plane in which to draw the states.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PlaneSummary {
    /// Its name.
    pub title: &'static str,
    /// The ids of the fields along its two axes.
    pub axes: [&'static str; 2],
    /// Where these are in the summary's states. A second field that is a function of the first, such as
    /// the flux of a scalar law, follows the variables there.
    pub places: [usize; 2],
    /// The graph of such a function, a good way beyond the two states; else empty.
    pub graph: Vec<[f64; 2]>,
}

/// A Riemann problem, solved or found unsolvable.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RiemannSummary {
    /// Why there is no solution, such as `resonance`, `delta-shock`, `composite-wave` or `vacuum`.
    pub obstacle: Option<&'static str>,
    /// Names the waves, or says why there are none.
    pub sentence: String,
    /// The waves, from left to right.
    pub waves: Vec<WaveSummary>,
    /// Increasing values of x/t that cover the waves, with two at each jump.
    pub xi: Vec<f64>,
    /// The state at each of them.
    pub profile: Vec<[f64; 4]>,
    /// For each family, characteristics for 0 ≤ t ≤ 1 as lists of points (x, t).
    pub characteristics: Vec<Vec<Vec<[f64; 2]>>>,
    /// The left and the right state.
    pub sides: [[f64; 4]; 2],
    /// The planes in which to draw the states.
    pub planes: Vec<PlaneSummary>,
}

const FAN_POINTS: usize = 40;

fn spread(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> {
    (0..=count).map(move |n| from + (to - from) * n as f64 / count as f64)
}

impl Setup {
    /// Solves the Riemann problem of this setup and describes the solution; `None` for other data.
    pub fn explore(&self) -> Option<RiemannSummary> {
        Some(explore(&*self.law, self.variables(), self.riemann_data()?))
    }
}

fn place(variables: &[Quantity], id: &str) -> Option<usize> {
    variables.iter().position(|variable| variable.id == id)
}

pub(crate) fn explore(law: &dyn Law, variables: &[Quantity], sides @ [left, right]: [State; 2]) -> RiemannSummary {
    const GRAPH_POINTS: usize = 400;
    let planes = law.phase_planes();
    let function = planes.iter().map(|plane| plane.axes[1]).find(|id| place(variables, id).is_none());
    let charted = |mut state: State| {
        let value = |id: &str| if id == "lambda1" { law.speeds(state)[0] } else { law.derived(id, state) };
        if let Some(value) = function.map(value) {
            state[variables.len()] = value;
        }
        state
    };
    let plane = |&PhasePlane { title, axes }: &PhasePlane| {
        let places @ [k, of_k] = axes.map(|id| place(variables, id).unwrap_or(variables.len()));
        let (low, high) = (left[k].min(right[k]), left[k].max(right[k]));
        let margin = (high - low).max(0.5 * high.max(-low));
        let point = |value: f64| [value, charted(std::array::from_fn(|n| if n == k { value } else { left[n] }))[of_k]];
        let graph =
            spread(low - margin, high + margin, GRAPH_POINTS).filter(|_| of_k == variables.len()).map(point).collect();
        PlaneSummary { title, axes, places, graph }
    };
    let blank = RiemannSummary {
        sides: sides.map(charted),
        planes: planes.iter().map(plane).collect(),
        ..RiemannSummary::default()
    };
    let solution = match law.riemann(left, right) {
        Ok(solution) => solution,
        Err(obstacle) => {
            return RiemannSummary {
                obstacle: Some(obstacle.id),
                sentence: super::NoExact::from(obstacle).to_string(),
                ..blank
            };
        }
    };
    let edges = solution.parts().into_iter().flat_map(|part| part.wave.speeds);
    let (low, high) = edges.fold((0.0_f64, 0.0_f64), |(low, high), edge| (low.min(edge), high.max(edge)));
    let margin = if high > low { 0.15 * (high - low) } else { 1.0 };
    let (extent, nudge) = ([low - margin, high + margin], 1e-11 * margin);

    let mut waves: Vec<_> =
        solution.parts().into_iter().map(|part| summarise(&*solution, part, nudge, &charted)).collect();
    sort_by(&mut waves, |wave| wave.speeds[0]);
    let mut xi = extent.to_vec();
    for &WaveSummary { speeds: [head, tail], .. } in &waves {
        xi.extend(spread(head - nudge, tail + nudge, if tail > head { FAN_POINTS } else { 1 }));
    }
    sort_by(&mut xi, |&xi| xi);
    RiemannSummary {
        sentence: [Some(&*sentence(&waves)), solution.remark()].into_iter().flatten().collect::<Vec<_>>().join(" "),
        profile: xi.iter().map(|&xi| charted(solution.at(xi))).collect(),
        characteristics: (0..law.families()).map(|family| characteristics(law, &*solution, family, extent)).collect(),
        xi,
        waves,
        ..blank
    }
}

/// Follows dx/dt = λ from evenly spaced feet, and out of the origin through a fan. A curve ends
/// where it meets a shock of its own family.
fn characteristics(law: &dyn Law, solution: &dyn Fan, family: usize, [low, high]: [f64; 2]) -> Vec<Vec<[f64; 2]>> {
    const FEET: usize = 31;
    const STEPS: usize = 60;
    let own: Vec<_> = solution.parts().into_iter().filter(|part| part.family == family).map(|part| part.wave).collect();
    let (speed, dt) = (|x: f64, t: f64| law.speeds(solution.at(x / t))[family], 1.0 / STEPS as f64);
    let follow = |foot: f64| {
        let shock = if foot < 0.0 { own.first() } else { own.last() }.filter(|wave| wave.kind == WaveKind::Shock);
        let mut points = vec![[foot, 0.0]];
        for step in 0..STEPS {
            let [x, t] = points[step];
            let straight = x + dt * speed(x, t.max(1e-9));
            if let Some(shock) = shock.map(|wave| wave.speeds[0]) {
                let [now, then] = [x - shock * t, straight - shock * (t + dt)].map(|ahead| ahead * foot.signum());
                if then <= 0.0 {
                    let t = t + dt * now / (now - then);
                    points.push([shock * t, t]);
                    break;
                }
            }
            points.push([x + dt * speed(0.5 * (x + straight), t + 0.5 * dt), t + dt]);
        }
        points
    };
    // Dry ground and a vacuum, which are all zero and have no speeds, carry no waves.
    let is_empty = |state: State| state == [0.0; 4] && law.speeds(state) == [0.0; 4];
    let is_filled = |foot: &f64| law.families() == 1 || !is_empty(solution.at(1e9 * foot));
    let mut curves: Vec<_> = spread(low - high, high - low, FEET).filter(is_filled).map(follow).collect();
    for [head, tail] in own.iter().map(|wave| wave.speeds).filter(|[head, tail]| tail > head) {
        curves.extend(spread(head, tail, 5).map(|xi| vec![[0.0, 0.0], [xi, 1.0]]));
    }
    curves
}

/// The places to which one state of a Riemann problem could move in a plane.
#[derive(Clone, Copy)]
pub(crate) struct Lattice {
    /// 0 for the left state, and 1 for the right.
    pub side: usize,
    pub plane: usize,
    /// The range along each axis of the plane.
    pub window: [[f64; 2]; 2],
    /// The points along each axis.
    pub size: usize,
}

/// For each point, row by row, why there is no classical solution there.
pub(crate) fn obstacles(
    law: &dyn Law,
    variables: &[Quantity],
    data: [State; 2],
    lattice: Lattice,
) -> Vec<Option<Obstruction>> {
    let (Lattice { side, plane, window, size }, planes) = (lattice, law.phase_planes());
    let axes = planes.get(plane).or(planes.last()).map(|plane| plane.axes);
    let places = axes.map_or([None; 2], |axes| axes.map(|id| place(variables, id)));
    let obstacle = |point: usize| {
        let mut data = data;
        for ((index, [from, to]), place) in [point % size, point / size].into_iter().zip(window).zip(places) {
            data[side.min(1)][place?] = from + (to - from) * (index as f64 + 0.5) / size as f64;
        }
        law.riemann(data[0], data[1]).err()
    };
    (0..size * size).map(obstacle).collect()
}

fn summarise(solution: &dyn Fan, part: Part, nudge: f64, charted: &dyn Fn(State) -> State) -> WaveSummary {
    let [head, tail] = part.wave.speeds;
    // Where a jump is attached to a fan, the fan's own state lies just inside it.
    let beside = |edge: f64, outwards: f64| {
        let is_attached = |other: &Part| {
            other.wave.kind != WaveKind::Rarefaction && (other.wave.speeds[0] - edge).abs() <= 100.0 * nudge
        };
        let inside = tail - head > 2.0 * nudge && solution.parts().iter().any(is_attached);
        // A jump's speed is known to ten digits or so, and that of the fan's edge with it.
        solution.at(if inside {
            edge - outwards * (100.0 * nudge).min(0.5 * (tail - head))
        } else {
            edge + outwards * nudge
        })
    };
    let sides = [beside(head, -1.0), beside(tail, 1.0)];
    let (kind, noun) = match part.wave.kind {
        _ if !part.present => ("none", "wave of zero strength"),
        WaveKind::Shock => ("shock", "shock"),
        WaveKind::Rarefaction => ("rarefaction", "rarefaction"),
        WaveKind::Contact => ("contact", "contact"),
    };
    let [from, to] = sides.map(charted);
    let between = |share: f64| match part.wave.kind {
        WaveKind::Rarefaction if share == 0.0 || share == 1.0 => [from, to][share as usize],
        WaveKind::Rarefaction => charted(solution.at(head + share * (tail - head))),
        _ => solution
            .along(part, sides, share)
            .map(charted)
            .unwrap_or(std::array::from_fn(|k| from[k] + share * (to[k] - from[k]))),
    };
    WaveSummary {
        family: part.family + 1,
        kind,
        name: format!("{} {noun}", part.adjective).trim_start().to_owned(),
        speeds: part.wave.speeds,
        sides: [from, to],
        curve: spread(0.0, 1.0, FAN_POINTS).map(between).collect(),
    }
}

fn sentence(waves: &[WaveSummary]) -> String {
    let name = |wave: &WaveSummary| {
        format!("{} {}", if wave.name.starts_with(['a', 'e', 'i', 'o', 'u']) { "an" } else { "a" }, wave.name)
    };
    let mut names: Vec<_> = waves.iter().map(name).collect();
    for (pair, name) in waves.windows(2).zip(&mut names[1..]) {
        if pair[1].speeds[0] < pair[0].speeds[1] {
            *name += " inside it";
        }
    }
    match &names[..] {
        [most @ .., last] if !most.is_empty() => format!("From left to right: {} and {last}.", most.join(", ")),
        _ => format!("There is one wave: {}.", names.concat()),
    }
}
