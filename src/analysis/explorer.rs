//! Everything there is to draw about a Riemann problem.

use serde::Serialize;

use crate::choice::Choice;
use crate::model::riemann::{Obstacle, Riemann, WaveKind};
use crate::model::{Film, State};
use crate::number::sort_by;

/// A wave, described.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct WaveSummary {
    /// The paper's family, from 1 to 4.
    pub family: usize,
    /// `shock`, `rarefaction` or `contact`; `none` if it has no strength.
    pub kind: &'static str,
    /// Its name, such as "lower shock".
    pub name: String,
    /// The speeds of its left and right edge.
    pub speeds: [f64; 2],
    /// The states on its left and right.
    pub sides: [[f64; 4]; 2],
    /// Its wave curve in the (f, b) and the (g, q) plane, from the left state to the right.
    pub curve: Vec<[f64; 4]>,
}

/// A Riemann problem, solved or found unsolvable.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RiemannSummary {
    /// `resonance`, `delta-shock`, `rupture` or `viscous` if there is no solution.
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
}

const FAN_POINTS: usize = 40;

fn spread(from: f64, to: f64, count: usize) -> impl Iterator<Item = f64> {
    (0..=count).map(move |n| from + (to - from) * n as f64 / count as f64)
}

impl Film {
    /// Solves a Riemann problem and describes the solution.
    pub fn explore(&self, left: State, right: State) -> RiemannSummary {
        let solution = match self.riemann(left, right) {
            Ok(solution) => solution,
            Err(obstacle) => {
                let sentence = super::NoExact::Obstacle(obstacle).to_string();
                return RiemannSummary { obstacle: Some(obstacle.id()), sentence, ..RiemannSummary::default() };
            }
        };
        let edges = solution.waves().into_iter().flat_map(|wave| wave.speeds);
        let (low, high) = edges.fold((0.0_f64, 0.0_f64), |(low, high), edge| (low.min(edge), high.max(edge)));
        let margin = if high > low { 0.15 * (high - low) } else { 1.0 };
        let (extent, nudge) = ([low - margin, high + margin], 1e-11 * margin);

        let mut waves: Vec<_> = (0..4).map(|family| summarise(&solution, family, nudge)).collect();
        sort_by(&mut waves, |wave| wave.speeds[0]);
        let mut xi = extent.to_vec();
        for &WaveSummary { speeds: [head, tail], .. } in &waves {
            xi.extend(spread(head - nudge, tail + nudge, if tail > head { FAN_POINTS } else { 1 }));
        }
        sort_by(&mut xi, |&xi| xi);
        RiemannSummary {
            obstacle: None,
            sentence: sentence(&waves),
            profile: xi.iter().map(|&xi| solution.at(xi)).collect(),
            characteristics: (0..4).map(|family| self.characteristics(&solution, family, extent)).collect(),
            xi,
            waves,
        }
    }

    /// Follows dx/dt = λ from evenly spaced feet, and out of the origin through a fan. A curve
    /// ends where it meets a shock of its own family.
    fn characteristics(&self, solution: &Riemann, family: usize, [low, high]: [f64; 2]) -> Vec<Vec<[f64; 2]>> {
        const FEET: usize = 31;
        const STEPS: usize = 60;
        let (wave, dt) = (solution.waves()[family], 1.0 / STEPS as f64);
        let speed = |x: f64, t: f64| self.speeds(solution.at(x / t))[family];
        let follow = |foot: f64| {
            let mut points = vec![[foot, 0.0]];
            for step in 0..STEPS {
                let [x, t] = points[step];
                let next = x + dt * speed(x + 0.5 * dt * speed(x, t.max(1e-9)), t + 0.5 * dt);
                let ahead = |x: f64, t: f64| (x - wave.speeds[0] * t) * foot.signum();
                let straight = x + dt * speed(x, t.max(1e-9));
                if wave.kind == WaveKind::Shock && ahead(straight, t + dt) <= 0.0 {
                    let t = t + dt * ahead(x, t) / (ahead(x, t) - ahead(straight, t + dt));
                    points.push([wave.speeds[0] * t, t]);
                    break;
                }
                points.push([next, t + dt]);
            }
            points
        };
        let reach = high - low;
        let mut curves: Vec<_> = spread(-reach, reach, FEET).map(follow).collect();
        if wave.speeds[1] > wave.speeds[0] {
            curves.extend(spread(wave.speeds[0], wave.speeds[1], 5).map(|xi| vec![[0.0, 0.0], [xi, 1.0]]));
        }
        curves
    }

    /// Where one state could move in a plane without a classical solution: for each point of a
    /// `size` × `size` lattice over `window` (thickness range, then gradient range), row by row.
    /// `side` is 0 for the left state and 1 for the right; `layer` is 0 for (f, b), 1 for (g, q).
    pub fn obstacles(
        &self,
        data: [State; 2],
        [side, layer]: [usize; 2],
        window: [[f64; 2]; 2],
        size: usize,
    ) -> Vec<Option<Obstacle>> {
        let obstacle = |point: usize| {
            let mut data = data;
            for (axis, index) in [point % size, point / size].into_iter().enumerate() {
                let [from, to] = window[axis];
                data[side.min(1)][2 * layer.min(1) + axis] = from + (to - from) * (index as f64 + 0.5) / size as f64;
            }
            self.riemann(data[0], data[1]).err()
        };
        (0..size * size).map(obstacle).collect()
    }
}

fn summarise(solution: &Riemann, family: usize, nudge: f64) -> WaveSummary {
    let wave = solution.waves()[family];
    let [head, tail] = wave.speeds;
    let sides = [solution.at(head - nudge), solution.at(tail + nudge)];
    let kind = match wave.kind {
        _ if !solution.present()[family] => "none",
        WaveKind::Shock => "shock",
        WaveKind::Rarefaction => "rarefaction",
        WaveKind::Contact => "contact",
    };
    let between = |share: f64| match wave.kind {
        WaveKind::Rarefaction => solution.at(head + share * (tail - head)),
        WaveKind::Contact => [0, 1, 2, 3].map(|k| {
            let [from, to] = sides.map(|side| side[k]);
            if from == to { from } else { from * (to / from).powf(share) }
        }),
        // A shock keeps b/f and q/g, so in either plane its curve is straight.
        WaveKind::Shock => [0, 1, 2, 3].map(|k| sides[0][k] + share * (sides[1][k] - sides[0][k])),
    };
    let layer = if family < 2 { "lower" } else { "upper" };
    WaveSummary {
        family: family + 1,
        kind,
        name: format!("{layer} {}", if kind == "none" { "wave of zero strength" } else { kind }),
        speeds: wave.speeds,
        sides,
        curve: spread(0.0, 1.0, FAN_POINTS).map(between).collect(),
    }
}

fn sentence(waves: &[WaveSummary]) -> String {
    let name = |wave: &WaveSummary| format!("{} {}", if wave.family > 2 { "an" } else { "a" }, wave.name);
    let mut names: Vec<_> = waves.iter().map(name).collect();
    for (pair, name) in waves.windows(2).zip(&mut names[1..]) {
        if pair[1].speeds[0] < pair[0].speeds[1] {
            *name += " inside it";
        }
    }
    format!("From left to right: {}, {}, {} and {}.", names[0], names[1], names[2], names[3])
}
