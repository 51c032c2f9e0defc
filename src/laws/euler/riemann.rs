//! The exact Riemann solution for an ideal gas, as in chapter 4 of Toro's *Riemann Solvers and
//! Numerical Methods for Fluid Dynamics*. States are (ρ, u, v, p).

use crate::laws::interface::{Part, Wave, WaveKind};
use crate::physics::State;

pub(super) struct Riemann {
    gamma: f64,
    sides: [State; 2],
    /// The speed of sound on each side.
    sound: [f64; 2],
    /// The pressure between the outer waves; zero in a vacuum.
    pressure: f64,
    /// The velocity behind each of them. The two differ only across a vacuum.
    velocities: [f64; 2],
}

/// The direction in which each side's wave runs through the gas.
const OUTWARDS: [f64; 2] = [-1.0, 1.0];

impl Riemann {
    pub fn new(gamma: f64, sides @ [[_, u_left, _, left], [_, u_right, _, right]]: [State; 2]) -> Self {
        let sound = sides.map(|[rho, _, _, p]| if rho == 0.0 { 0.0 } else { (gamma * p / rho).sqrt() });
        let mut solution = Self { gamma, sides, sound, pressure: 0.0, velocities: [0.0; 2] };
        if let Some(empty) = solution.empty_side() {
            // The gas of the other side runs out to a front.
            (solution.sides[empty], solution.velocities) = ([0.0; 4], [solution.behind(1 - empty, 0.0)[1]; 2]);
            return solution;
        }
        let (z, lower) = (solution.exponent(), left.min(right));
        let room = sound[0] + sound[1] - 0.5 * (gamma - 1.0) * (u_right - u_left);
        let two_fans = left * (room.max(0.0) / (sound[0] + sound[1] * (left / right).powf(z))).powf(z.recip());
        // No shock needs more than this, which matters where γ is near 1 and the estimate overflows.
        let most =
            sides.iter().map(|[rho, _, _, p]| 2.0 * p + 2.0 * (gamma + 1.0) * rho * (u_right - u_left).powi(2)).sum();
        let mut p = two_fans.min(most);
        // The sum of the gains is concave, so Newton's method undershoots once and then rises to the root.
        for _ in 0..if p > lower { 200 } else { 0 } {
            let ([a, slope_a], [b, slope_b]) = (solution.gain(0, p), solution.gain(1, p));
            let next = (p - (a + b + u_right - u_left) / (slope_a + slope_b)).max(lower);
            if (std::mem::replace(&mut p, next) - next).abs() <= 1e-9 * next {
                break;
            }
        }
        let [a, b] = [0, 1].map(|side| solution.behind(side, p)[1]);
        (solution.pressure, solution.velocities) = (p, if p > 0.0 { [0.5 * (a + b); 2] } else { [a, b] });
        solution
    }

    /// The side that is a vacuum, if one is.
    pub fn empty_side(&self) -> Option<usize> {
        self.sides.iter().position(|side| side[0] == 0.0)
    }

    /// In an isentropic flow, c is proportional to this power of p.
    fn exponent(&self) -> f64 {
        0.5 * (self.gamma - 1.0) / self.gamma
    }

    /// How much faster than a side the gas is behind its wave, in the wave's direction, and the
    /// derivative of that by the pressure there.
    fn gain(&self, side: usize, p: f64) -> [f64; 2] {
        let ([rho, _, _, from], gamma) = (self.sides[side], self.gamma);
        if p <= from {
            let change = (self.exponent() * (p / from).ln()).exp_m1();
            return [2.0 * self.sound[side] / (gamma - 1.0) * change, self.sound[side] * (1.0 + change) / (gamma * p)];
        }
        let sum = (gamma + 1.0) * p + (gamma - 1.0) * from;
        let root = (2.0 / rho / sum).sqrt();
        [(p - from) * root, root * (1.0 - 0.5 * (gamma + 1.0) * (p - from) / sum)]
    }

    /// The state behind a side's wave, if that brings it to this pressure.
    pub fn behind(&self, side: usize, p: f64) -> State {
        let ([rho, u, v, from], share) = (self.sides[side], (self.gamma - 1.0) / (self.gamma + 1.0));
        let compression =
            if p <= from { (p / from).powf(self.gamma.recip()) } else { (p + share * from) / (share * p + from) };
        [rho * compression, u + OUTWARDS[side] * self.gain(side, p)[0], v, p]
    }

    fn wave(&self, side: usize) -> Wave {
        let ([_, u, _, p], out, z) = (self.sides[side], OUTWARDS[side] * self.sound[side], self.exponent());
        if p == 0.0 {
            return Wave::fan(self.velocities[side], self.velocities[side]);
        } else if self.pressure > p {
            return Wave::jump(WaveKind::Shock, u + out * ((1.0 - z) * self.pressure / p + z).sqrt());
        }
        let (outer, inner) = (u + out, self.velocities[side] + out * (self.pressure / p).powf(z));
        Wave::fan(outer.min(inner), outer.max(inner))
    }

    pub fn at(&self, xi: f64) -> State {
        let side = usize::from(xi > 0.5 * (self.velocities[0] + self.velocities[1]));
        let (state @ [rho, u, v, p], out, edges) = (self.sides[side], OUTWARDS[side], self.wave(side).speeds);
        if out * (xi - edges[side]) >= 0.0 {
            state
        } else if out * (xi - edges[1 - side]) <= 0.0 {
            [
                self.behind(side, self.pressure)[0],
                if self.is_vacuum() { xi } else { self.velocities[side] },
                v,
                self.pressure,
            ]
        } else {
            let c = ((2.0 * self.sound[side] + (self.gamma - 1.0) * out * (xi - u)) / (self.gamma + 1.0)).max(0.0);
            let thinning = (c / self.sound[side]).powf(2.0 / (self.gamma - 1.0));
            [rho * thinning, xi - out * c, v, p * thinning * (c / self.sound[side]).powi(2)]
        }
    }

    pub fn is_vacuum(&self) -> bool {
        self.pressure == 0.0
    }

    pub fn parts(&self) -> Vec<Part> {
        let differ = |a: f64, b: f64| (a - b).abs() > 1e-12 * a.abs().max(b.abs());
        let outer = |side: usize| {
            let present = differ(self.pressure, self.sides[side][3]);
            Part { wave: self.wave(side), family: 2 * side, adjective: ["left", "right"][side], present }
        };
        if let Some(empty) = self.empty_side() {
            return vec![outer(1 - empty)];
        }
        let [left, right] = [0, 1].map(|side| self.behind(side, self.pressure));
        let present = differ(left[0], right[0]) || differ(left[2], right[2]);
        let contact =
            Part { wave: Wave::jump(WaveKind::Contact, self.velocities[0]), family: 1, adjective: "", present };
        [Some(outer(0)), (!self.is_vacuum()).then_some(contact), Some(outer(1))].into_iter().flatten().collect()
    }

    /// The state a share of the way along the curve of a side's wave, from left to right.
    pub fn along(&self, side: usize, share: f64) -> State {
        let from = self.sides[side][3];
        self.behind(side, from + (self.pressure - from) * if side == 0 { share } else { 1.0 - share })
    }
}
