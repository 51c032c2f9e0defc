//! Cell averages of an exact solution.

use super::Exact;
use crate::physics::State;

/// The five-point Gauss–Lobatto rule on [0, 1]. It samples the ends, so no jump can hide beside one.
const LOBATTO: [(f64, f64); 5] = [
    (0.0, 1.0 / 20.0),
    (0.172_673_164_646_011_43, 49.0 / 180.0),
    (0.5, 16.0 / 45.0),
    (0.827_326_835_353_988_6, 49.0 / 180.0),
    (1.0, 1.0 / 20.0),
];
/// After so many halvings, a part of a cell is below round-off.
const MOST_HALVINGS: i32 = 52;
/// More rough parts than this in one cell are noise, which halving would not remove.
const MOST_PARTS: usize = 256;
/// Values may be rough by this share of their size, as they are where a speed is a difference quotient. That is
/// allowed for only after so many halvings, by which smooth values have reached round-off.
const NOISE: f64 = 2e-11;
const SMOOTH_HALVINGS: i32 = 2;

impl Exact<'_> {
    /// The state of the mean conserved quantities on a line, between each two of these increasing
    /// `edges`. Parts of a cell are halved until that changes nothing, so jumps and the edges of fans
    /// are resolved too. What needs a variable that the key `exact` leaves out is NaN.
    pub fn averages(&self, edges: &[f64], time: f64) -> Vec<State> {
        let [first, .., last] = *edges else { return Vec::new() };
        let larger = |size: State, state: State| std::array::from_fn(|k| size[k].max(state[k].abs()));
        let samples = edges.windows(2).flat_map(|cell| [cell[0], 0.5 * (cell[0] + cell[1]), cell[1]]);
        let size = samples.map(|x| self.unknowns(x, time)).fold([0.0; 4], larger);
        // Far from the origin, the rounding of x makes the values noisy.
        let precision = 8.0 * f64::EPSILON * (1.0 + first.abs().max(last.abs()) / (last - first));
        let means = edges.windows(2).map(|cell| self.average([cell[0], cell[1]], time, size, precision));
        // An empty cell has no velocity.
        let defined = |value: f64| if value.is_nan() && self.is_complete() { 0.0 } else { value };
        means.map(|mean| self.setup.law.recover(mean).map(defined)).collect()
    }

    fn unknowns(&self, x: f64, time: f64) -> State {
        self.setup.law.conserve(self.at([x, 0.0], time))
    }

    fn average(&self, [left, right]: [f64; 2], time: f64, size: State, precision: f64) -> State {
        // What the part of the cell from `start` to `start + share` adds to its mean.
        let part = |start: f64, share: f64| {
            LOBATTO.iter().fold([0.0; 4], |sum: State, (node, weight)| {
                let state = self.unknowns(left + (start + node * share) * (right - left), time);
                std::array::from_fn(|k| sum[k] + share * weight * state[k])
            })
        };
        let (mut mean, mut rough) = ([0.0; 4], vec![(0.0, part(0.0, 1.0))]);
        for halving in 1..=MOST_HALVINGS {
            let (share, final_pass) = (0.5_f64.powi(halving), halving == MOST_HALVINGS || rough.len() > MOST_PARTS);
            let noise = if halving > SMOOTH_HALVINGS { NOISE * share } else { 0.0 };
            let tolerance = size.map(|size| size * (precision + noise));
            for (start, whole) in std::mem::take(&mut rough) {
                let halves = [start, start + share].map(|start| (start, part(start, share)));
                let sum: State = std::array::from_fn(|k| halves[0].1[k] + halves[1].1[k]);
                if !final_pass && (0..4).any(|k| (sum[k] - whole[k]).abs() > tolerance[k]) {
                    rough.extend(halves);
                } else {
                    mean = std::array::from_fn(|k| mean[k] + sum[k]);
                }
            }
            if rough.is_empty() {
                break;
            }
        }
        mean
    }
}
