//! The exact Riemann solution of a scalar law.
//!
//! It follows the convex hull of the flux from below if u rises, and from above if it falls
//! (Oleinik). A chord of the hull is a jump, and a stretch of the flux itself is a fan.

use std::sync::Arc;

use super::{Curve, alone};
use crate::laws::interface::{Fan, Part, Wave, WaveKind};
use crate::number::{crossing, valley};
use crate::physics::State;

/// The hull is first found on so many intervals. A wave that is narrower than one can be missed.
const SAMPLES: usize = 1024;

pub(super) struct Hull {
    curve: Arc<dyn Curve>,
    sides: [f64; 2],
    /// From left to right: each wave, and the values on its two sides.
    waves: Vec<(Wave, [f64; 2])>,
}

impl Hull {
    pub fn new(curve: Arc<dyn Curve>, left: f64, right: f64) -> Self {
        let mut hull = Self { curve, sides: [left, right], waves: Vec::new() };
        let chords = match hull.curve.is_quadratic() {
            _ if left == right => Vec::new(),
            true if hull.curve.slope(left) < hull.curve.slope(right) => Vec::new(),
            true => vec![[left, right]],
            false => hull.chords(),
        };
        let mut from = left;
        for ends in chords {
            let speed = hull.chord_speed(ends);
            hull.add_fan(from, ends[0], Some(speed));
            let bends = [0.01, 0.3, 0.99].map(|share| hull.curve.slope(ends[0] + share * (ends[1] - ends[0])));
            let straight = bends.iter().all(|slope| (slope - speed).abs() <= 1e-9 * speed.abs());
            hull.waves.push((Wave::jump(if straight { WaveKind::Contact } else { WaveKind::Shock }, speed), ends));
            from = ends[1];
        }
        hull.add_fan(from, right, None);
        hull
    }

    fn chord_speed(&self, [from, to]: [f64; 2]) -> f64 {
        match self.curve.is_quadratic() {
            true => 0.5 * (self.curve.slope(from) + self.curve.slope(to)),
            false => (self.curve.value(to) - self.curve.value(from)) / (to - from),
        }
    }

    /// A fan that is no faster than the jump after it, unless the two values are the same.
    fn add_fan(&mut self, from: f64, to: f64, next: Option<f64>) {
        let [left, right] = self.sides;
        let is_only_wave = self.waves.is_empty() && next.is_none();
        if is_only_wave || (to - from) / (right - left) > 1e-9 {
            let before = self.waves.last().map_or(f64::NEG_INFINITY, |(wave, _)| wave.speeds[1]);
            let [head, tail] = [from, to].map(|u| self.curve.slope(u).max(before).min(next.unwrap_or(f64::INFINITY)));
            self.waves.push((Wave::fan(head, tail), [from, to]));
        }
    }

    /// The ends of each chord.
    fn chords(&self) -> Vec<[f64; 2]> {
        let [left, right] = self.sides;
        let u = |n: usize| if n >= SAMPLES { right } else { left + (right - left) * n as f64 / SAMPLES as f64 };
        let flux: Vec<f64> = (0..=SAMPLES).map(|n| self.curve.value(u(n)) * (right - left).signum()).collect();
        let rounding = 8.0 * f64::EPSILON * flux.iter().fold(0.0, |size: f64, value| size.max(value.abs()));
        let mut corners = vec![0];
        for n in 1..=SAMPLES {
            while let [.., a, b] = corners[..]
                && flux[b] + rounding >= flux[a] + (flux[n] - flux[a]) * (b - a) as f64 / (n - a) as f64
            {
                corners.pop();
            }
            corners.push(n);
        }
        let refine = |pair: &[usize]| {
            let mut ends = [u(pair[0]), u(pair[1])];
            // The speed is stationary where the chord touches the flux, so each round doubles the digits.
            for _ in 0..5 {
                let speed = self.chord_speed(ends);
                ends = [0, 1]
                    .map(|end| self.touching(speed, [u(pair[end].saturating_sub(1)), u(pair[end] + 1)], ends[end]));
            }
            ends
        };
        let mut chords: Vec<_> = corners.windows(2).filter(|pair| pair[1] - pair[0] > 2).map(refine).collect();
        // Two chords whose lines cross on the flux meet at a kink, which no sample need have hit.
        for n in 1..chords.len() {
            let ([_, end], [start, _]) = (chords[n - 1], chords[n]);
            let [before, after] = [chords[n - 1], chords[n]].map(|ends| self.chord_speed(ends));
            let kink =
                end + (self.curve.value(start) - self.curve.value(end) - after * (start - end)) / (before - after);
            if (self.curve.value(kink) - self.curve.value(end) - before * (kink - end)).abs() <= 4.0 * rounding {
                (chords[n - 1][1], chords[n][0]) = (kink, kink);
            }
        }
        chords
    }

    /// Where a line of this slope touches the hull, between two values that are in the order of the
    /// two sides. Along a straight stretch of the flux, that is `otherwise`.
    fn touching(&self, speed: f64, [from, to]: [f64; 2], otherwise: f64) -> f64 {
        let at = |share: f64| if share >= 1.0 { to } else { from + share * (to - from) };
        let tangent = at(crossing(&|share| self.curve.slope(at(share)) - speed, [0.0, 1.0])[0]);
        if self.curve.is_quadratic() {
            return tangent;
        }
        let height = |u: f64| (self.curve.value(u) - speed * u) * (to - from).signum();
        let rounding = 8.0 * f64::EPSILON * (self.curve.value(tangent).abs() + (speed * tangent).abs());
        // At a kink of the flux, its slope is blurred but its height is not.
        let kink = at(valley(&|share| height(at(share)), [0.0, 1.0]));
        let is_flat = (height(from) - height(kink)).min(height(to) - height(kink)).abs() <= rounding
            && (height(otherwise) - height(kink)).abs() <= rounding;
        match height(kink) < height(tangent) - rounding {
            _ if is_flat => otherwise,
            true => kink,
            false => tangent,
        }
    }
}

impl Fan for Hull {
    fn at(&self, xi: f64) -> State {
        alone(match self.waves.iter().find(|(wave, _)| xi <= wave.speeds[1]) {
            None => self.sides[1],
            Some(&(wave, [from, _])) if xi <= wave.speeds[0] => from,
            Some(&(_, ends)) => self.touching(xi, ends, f64::NAN),
        })
    }

    fn parts(&self) -> Vec<Part> {
        self.waves
            .iter()
            .map(|&(wave, [from, to])| Part { wave, family: 0, adjective: "", present: from != to })
            .collect()
    }
}
