//! The waves of a solved Riemann problem, and the states in them.

use super::integral::Node;
use super::medium::{Flux, Medium, minus, moved};
use crate::laws::interface::{Part, Wave};
use crate::number::crossing;
use crate::physics::State;

/// One wave. Its states are in the solution's units.
pub(super) struct Piece {
    /// The first place of its speed among all.
    pub family: usize,
    pub wave: Wave,
    pub sides: [State; 2],
    /// The integral curve of a fan, from either end.
    pub nodes: Vec<Node>,
    /// States along its wave curve from left to right; none if it has no strength.
    pub path: Vec<State>,
}

pub(super) struct Solution {
    /// Those of its [`Medium`].
    pub units: State,
    pub data: [State; 2],
    /// From left to right.
    pub pieces: Vec<Piece>,
}

impl Solution {
    /// The state at x/t = `xi`.
    pub fn at(&self, flux: &dyn Flux, xi: f64) -> State {
        let medium = Medium::new(flux, self.units);
        let mut waves = self.pieces.iter().filter(|piece| !piece.path.is_empty()).enumerate();
        medium.outward(match waves.find(|(_, piece)| xi <= piece.wave.speeds[1]) {
            None => self.data[1],
            Some((_, piece)) if xi > piece.wave.speeds[0] => piece.inside(&medium, xi),
            Some((0, _)) => self.data[0],
            Some((_, piece)) => piece.sides[0],
        })
    }

    pub fn parts(&self) -> Vec<Part> {
        let adjectives: &[&str] = match self.pieces.len() {
            1 => &[""],
            2 => &["left", "right"],
            3 => &["left", "middle", "right"],
            _ => &["first", "second", "third", "fourth"],
        };
        let part = |(piece, &adjective): (&Piece, _)| Part {
            wave: piece.wave,
            family: piece.family,
            adjective,
            present: !piece.path.is_empty(),
        };
        self.pieces.iter().zip(adjectives).map(part).collect()
    }

    /// The state a share of the way along a family's wave curve.
    pub fn along(&self, family: usize, share: f64) -> Option<State> {
        let path = &self.pieces.iter().find(|piece| piece.family == family)?.path;
        let place = share * path.len().checked_sub(1)? as f64;
        let (from, to) = (*path.get(place as usize)?, *path.get(place.ceil() as usize)?);
        let state = moved(from, place.fract(), minus(to, from));
        Some(std::array::from_fn(|k| state[k] * self.units[k]))
    }
}

impl Piece {
    /// The state in a fan whose speed is `xi`.
    fn inside(&self, medium: &Medium, xi: f64) -> State {
        let (nodes, [head, tail]) = (&self.nodes, self.wave.speeds);
        let sign = (nodes[nodes.len() - 1].speed - nodes[0].speed).signum();
        let next = nodes.partition_point(|node| sign * node.speed < sign * xi).clamp(1, nodes.len() - 1);
        let state = |share: f64| nodes[next - 1].towards(&nodes[next], share);
        let excess = |share: f64| {
            let excess = medium.speeds(state(share)).map_or(f64::NAN, |speeds| sign * (speeds[self.family] - xi));
            if excess.abs() < 1e-13 * (tail - head) { 0.0 } else { excess }
        };
        state(crossing(&excess, [0.0, 1.0])[0])
    }
}
