//! Integral curves: the paths that always run along one family's eigenvectors.

use std::array::from_fn;

use super::medium::{Family, Medium, dot, largest, length, minus, moved, projected, scaled};
use super::obstacle::{Obstacle, Outcome};
use crate::physics::State;

/// The stages of Dormand and Prince's method of order 5. The last gives the new state.
const STAGES: [&[f64]; 6] = [
    &[1.0 / 5.0],
    &[3.0 / 40.0, 9.0 / 40.0],
    &[44.0 / 45.0, -56.0 / 15.0, 32.0 / 9.0],
    &[19372.0 / 6561.0, -25360.0 / 2187.0, 64448.0 / 6561.0, -212.0 / 729.0],
    &[9017.0 / 3168.0, -355.0 / 33.0, 46732.0 / 5247.0, 49.0 / 176.0, -5103.0 / 18656.0],
    &[35.0 / 384.0, 0.0, 500.0 / 1113.0, 125.0 / 192.0, -2187.0 / 6784.0, 11.0 / 84.0],
];
/// Its difference from the embedded method of order 4.
const ERROR: [f64; 7] =
    [71.0 / 57600.0, 0.0, -71.0 / 16695.0, 71.0 / 1920.0, -17253.0 / 339200.0, 22.0 / 525.0, -1.0 / 40.0];

/// The least cosine of the angle by which a curve may turn in a step. A sharper turn leads onto another family.
pub(super) const STRAIGHT: f64 = 0.8;

/// Whether a step from a state is so short that its curve has come to an end.
pub(super) fn stalls(step: f64, state: State) -> bool {
    step < 1e-7 * length(state).max(1e-4)
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    /// Along the curve from its start.
    pub distance: f64,
    pub state: State,
    /// Of unit length.
    pub tangent: State,
    pub speed: f64,
}

impl Node {
    /// The state a share of the way to the next node, on Hermite's cubic.
    pub fn towards(&self, next: &Self, share: f64) -> State {
        let (step, chord, rest) = (next.distance - self.distance, minus(next.state, self.state), 1.0 - share);
        let bend = |k: usize| rest * (step * self.tangent[k] - chord[k]) - share * (step * next.tangent[k] - chord[k]);
        from_fn(|k| self.state[k] + share * (chord[k] + rest * bend(k)))
    }
}

/// A curve as far as it has been followed.
pub(super) struct IntegralCurve {
    family: Family,
    nodes: Vec<Node>,
    /// Of a step, as a share of the state.
    tolerance: f64,
    step: f64,
    longest_step: f64,
    /// Why it goes no further.
    end: Option<Obstacle>,
}

impl IntegralCurve {
    pub fn new(family: Family, start: Node, tolerance: f64, longest_step: f64) -> Self {
        Self { family, nodes: vec![start], tolerance, step: longest_step, longest_step, end: None }
    }

    pub fn last(&self) -> Node {
        self.nodes[self.nodes.len() - 1]
    }

    pub fn at(&mut self, medium: &Medium, distance: f64) -> Outcome<Node> {
        while self.last().distance < distance {
            self.extend(medium, distance)?;
        }
        let before = self.nodes[self.nodes.partition_point(|node| node.distance <= distance).max(1) - 1];
        if before.distance == distance { Ok(before) } else { Ok(self.advance(medium, &before, distance)?.0) }
    }

    /// The nodes from the start to a distance.
    pub fn until(&mut self, medium: &Medium, distance: f64) -> Outcome<Vec<Node>> {
        let last = self.at(medium, distance)?;
        let mut nodes = self.nodes[..self.nodes.partition_point(|node| node.distance < distance)].to_vec();
        nodes.push(last);
        Ok(nodes)
    }

    /// Tries one more step towards a distance.
    pub fn extend(&mut self, medium: &Medium, goal: f64) -> Outcome<()> {
        self.end.map_or(Ok(()), Err)?;
        let last = self.last();
        let distance = goal.min(last.distance + self.step);
        let (step, attempt) = (distance - last.distance, self.advance(medium, &last, distance));
        let fitting = step * attempt.map_or(0.4, |(_, error)| (0.8 / error.sqrt().sqrt()).clamp(0.2, 4.0));
        match attempt {
            Ok((node, error)) if error <= 1.0 => {
                self.nodes.push(node);
                self.step = if distance == goal { self.step } else { fitting.min(self.longest_step) };
            }
            _ if stalls(fitting, last.state) || medium.is_spent() => {
                self.end = Some(attempt.err().unwrap_or(Obstacle::Coinciding));
            }
            _ => self.step = fitting,
        }
        Ok(())
    }

    /// One step, and its error over the tolerance.
    fn advance(&self, medium: &Medium, from: &Node, distance: f64) -> Outcome<(Node, f64)> {
        let (step, mut tangents, mut node) = (distance - from.distance, [from.tangent; 7], *from);
        let sum = |weights: &[f64], tangents: &[State; 7]| {
            weights.iter().zip(tangents).fold([0.0; 4], |sum, (&weight, &tangent)| moved(sum, step * weight, tangent))
        };
        for (stage, weights) in STAGES.into_iter().enumerate() {
            let state = moved(from.state, 1.0, sum(weights, &tangents));
            let eigen = medium.eigen_for(state, &self.family)?;
            let along = projected(from.tangent, &eigen, &self.family);
            if dot(along, along) < STRAIGHT * STRAIGHT {
                return Err(Obstacle::Coinciding);
            }
            let tangent = scaled(along, length(along).recip());
            tangents[stage + 1] = tangent;
            node = Node { distance, state, tangent, speed: eigen.speeds[self.family.start] };
        }
        let (error, least) = (sum(&ERROR, &tangents), 1e-3 * (length(from.state) + step));
        let size = |k: usize| from.state[k].abs().max(node.state[k].abs()).max(least);
        Ok((node, largest(from_fn(|k| error[k] / size(k))) / self.tolerance))
    }
}
