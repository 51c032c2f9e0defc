//! The exact Riemann solution for shallow water, as in Toro's *Shock-Capturing Methods for
//! Free-Surface Shallow Flows* (2001). States are (h, u, v).

use crate::laws::interface::{Fan, Part, Wave, WaveKind};
use crate::physics::State;

pub(super) struct Riemann {
    gravity: f64,
    sides: [[f64; 3]; 2],
    /// The depth between the waves; zero if the bed runs dry.
    depth: f64,
    /// The velocity behind each wave. The two differ only across a dry bed.
    velocities: [f64; 2],
}

/// The direction in which each side's wave runs through the water.
const OUTWARDS: [f64; 2] = [-1.0, 1.0];

/// How much faster than a side of depth `from` the water is behind its wave, in the wave's
/// direction, and the derivative of that by the depth.
fn gain(gravity: f64, from: f64, depth: f64) -> [f64; 2] {
    if depth <= from {
        return [2.0 * ((gravity * depth).sqrt() - (gravity * from).sqrt()), (gravity / depth).sqrt()];
    }
    let root = (0.5 * gravity * (depth.recip() + from.recip())).sqrt();
    [(depth - from) * root, root - gravity * (1.0 - from / depth) / (4.0 * root * depth)]
}

impl Riemann {
    pub fn new(gravity: f64, sides @ [[left, u_left, _], [right, u_right, _]]: [[f64; 3]; 2]) -> Self {
        if left == 0.0 || right == 0.0 {
            // The water of the other side, if it has any, runs out to a front.
            let wet = usize::from(left == 0.0);
            let [h, u, _] = sides[wet];
            let front = if h > 0.0 { u - 2.0 * OUTWARDS[wet] * (gravity * h).sqrt() } else { 0.0 };
            let sides = sides.map(|side| if side[0] > 0.0 { side } else { [0.0; 3] });
            return Self { gravity, sides, depth: 0.0, velocities: [front; 2] };
        }
        let two_fans = 0.5 * ((gravity * left).sqrt() + (gravity * right).sqrt()) - 0.25 * (u_right - u_left);
        let (mut depth, shallower) = (two_fans.max(0.0).powi(2) / gravity, left.min(right));
        // The sum of the gains is concave, so Newton's method undershoots once and then rises to the root.
        for _ in 0..if depth > shallower { 200 } else { 0 } {
            let ([a, slope_a], [b, slope_b]) = (gain(gravity, left, depth), gain(gravity, right, depth));
            let next = (depth - (a + b + u_right - u_left) / (slope_a + slope_b)).max(shallower);
            if (std::mem::replace(&mut depth, next) - next).abs() <= 1e-9 * next {
                break;
            }
        }
        let [a, b] = [0, 1].map(|side| sides[side][1] + OUTWARDS[side] * gain(gravity, sides[side][0], depth)[0]);
        Self { gravity, sides, depth, velocities: if depth > 0.0 { [0.5 * (a + b); 2] } else { [a, b] } }
    }

    fn wave(&self, side: usize) -> Wave {
        let ([h, u, _], out) = (self.sides[side], OUTWARDS[side]);
        if h == 0.0 {
            return Wave::fan(self.velocities[side], self.velocities[side]);
        } else if self.depth > h {
            return Wave::jump(
                WaveKind::Shock,
                u + out * (0.5 * self.gravity * (self.depth + h) * (self.depth / h)).sqrt(),
            );
        }
        let (outer, inner) =
            (u + out * (self.gravity * h).sqrt(), self.velocities[side] + out * (self.gravity * self.depth).sqrt());
        Wave::fan(outer.min(inner), outer.max(inner))
    }

    pub fn at(&self, xi: f64) -> [f64; 3] {
        let side = usize::from(xi > 0.5 * (self.velocities[0] + self.velocities[1]));
        let (state @ [h, u, v], out, edges) = (self.sides[side], OUTWARDS[side], self.wave(side).speeds);
        if out * (xi - edges[side]) >= 0.0 {
            state
        } else if out * (xi - edges[1 - side]) <= 0.0 {
            [self.depth, if self.depth > 0.0 { self.velocities[side] } else { xi }, v]
        } else {
            let c = (2.0 * (self.gravity * h).sqrt() + out * (xi - u)) / 3.0;
            [c * c / self.gravity, xi - out * c, v]
        }
    }
}

impl Fan for Riemann {
    fn at(&self, xi: f64) -> State {
        let [h, u, v] = self.at(xi);
        [h, u, v, 0.0]
    }

    fn parts(&self) -> Vec<Part> {
        let part = |side: usize| {
            let present = (self.depth - self.sides[side][0]).abs() > 1e-12 * self.sides[side][0];
            Part { wave: self.wave(side), family: side, adjective: ["left", "right"][side], present }
        };
        let shear =
            Part { wave: Wave::jump(WaveKind::Contact, self.velocities[0]), family: 2, adjective: "", present: true };
        let shears = self.sides[0][2] != self.sides[1][2] && self.depth > 0.0;
        // A dry side has no wave, unless both are dry.
        let is_wet = self.sides.map(|[h, ..]| h > 0.0);
        let sides = [0, 1].into_iter().filter(|&side| is_wet[side] || (side == 0 && !is_wet[1]));
        sides.map(part).chain(shears.then_some(shear)).collect()
    }

    fn along(&self, part: Part, _sides: [State; 2], share: f64) -> Option<State> {
        let [h, u, v] = *self.sides.get(part.family)?;
        let depth = h + (self.depth - h) * if part.family == 0 { share } else { 1.0 - share };
        Some([depth, u + OUTWARDS[part.family] * gain(self.gravity, h, depth)[0], v, 0.0])
    }

    fn remark(&self) -> Option<&'static str> {
        match self.sides.map(|[h, ..]| h > 0.0) {
            [true, true] => (self.depth == 0.0).then_some("Between them the bed runs dry."),
            [false, false] => None,
            _ => Some("Its thin edge runs out over the dry bed."),
        }
    }
}
