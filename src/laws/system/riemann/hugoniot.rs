//! Hugoniot loci: the states U that a jump of some speed s joins to U₀, so that F(U) − F(U₀) = s (U − U₀).

use std::array::from_fn;

use super::integral::{STRAIGHT, stalls};
use super::medium::{Family, Medium, dot, length, minus, moved, scaled, times};
use super::obstacle::{Obstacle, Outcome};
use crate::eigen;
use crate::physics::State;

#[derive(Clone, Copy)]
pub(super) struct Jump {
    /// Its [strength](HugoniotLocus::stretch).
    pub distance: f64,
    /// From U₀ to U, and of unit length.
    pub direction: State,
    pub speed: f64,
    /// How far that stays from the other families' speeds at U. Where it meets one, the locus may branch.
    pub gap: f64,
}

/// One family's branch, as far as it has been followed.
pub(super) struct HugoniotLocus {
    family: Family,
    base: State,
    flux: State,
    /// Directions in which it does not move. They single out a curve among the contacts of a repeated speed.
    across: Vec<State>,
    jumps: Vec<Jump>,
    step: f64,
    /// Why it goes no further.
    end: Option<Obstacle>,
}

impl HugoniotLocus {
    /// `start` is the jump of no strength.
    pub fn new(medium: &Medium, family: Family, base: State, start: Jump, across: Vec<State>) -> Outcome<Self> {
        Ok(Self { family, base, flux: medium.at(base)?.0, across, jumps: vec![start], step: f64::INFINITY, end: None })
    }

    pub fn state(&self, jump: &Jump) -> State {
        moved(self.base, jump.distance / self.stretch(jump.speed).0, jump.direction)
    }

    /// A jump's strength over |U − U₀|, and the derivative of its logarithm by the speed. Behind ever stronger shocks
    /// the density stops rising, so |U − U₀| alone can fall while the speed grows.
    fn stretch(&self, speed: f64) -> (f64, f64) {
        let Jump { speed: first, gap, .. } = self.jumps[0];
        let excess = (speed - first) / gap;
        let square = 1.0 + excess * excess;
        (square.sqrt(), excess / (gap * square))
    }

    pub fn last(&self) -> Jump {
        self.jumps[self.jumps.len() - 1]
    }

    pub fn at(&mut self, medium: &Medium, distance: f64) -> Outcome<Jump> {
        while self.last().distance < distance {
            self.extend(medium, distance)?;
        }
        let next = self.jumps.partition_point(|jump| jump.distance < distance);
        let after = self.jumps[next];
        if after.distance == distance {
            return Ok(after);
        }
        let before = self.jumps[next - 1];
        let share = (distance - before.distance) / (after.distance - before.distance);
        let direction = moved(before.direction, share, minus(after.direction, before.direction));
        self.corrected(medium, distance, direction, before.speed + share * (after.speed - before.speed))
    }

    /// Tries one more step towards a distance.
    pub fn extend(&mut self, medium: &Medium, goal: f64) -> Outcome<()> {
        self.end.map_or(Ok(()), Err)?;
        let last = self.last();
        let distance = goal.min(last.distance + self.step);
        let (step, attempt) = (distance - last.distance, self.corrected(medium, distance, last.direction, last.speed));
        // A speed that changes by less than the gap cannot have passed to another family's branch.
        let change = |jump: &Jump| (jump.speed - last.speed).abs() / last.gap;
        match attempt {
            Ok(jump) if change(&jump) <= 0.6 && jump.gap > 0.0 && dot(jump.direction, last.direction) > STRAIGHT => {
                self.jumps.push(jump);
                self.step = if distance == goal { self.step } else { step * (0.45 / change(&jump)).min(2.0) };
                self.end = (jump.gap < 1e-4 * self.jumps[0].gap).then_some(Obstacle::Coinciding);
            }
            _ if stalls(step, self.state(&last)) || medium.is_spent() => {
                let is_closing = last.gap < 0.05 * self.jumps[0].gap;
                self.end = Some(attempt.err().filter(|_| !is_closing).unwrap_or(Obstacle::Coinciding));
            }
            _ => self.step = 0.4 * step,
        }
        Ok(())
    }

    /// Newton's method for the direction and the speed at a distance.
    fn corrected(&self, medium: &Medium, distance: f64, mut direction: State, mut speed: f64) -> Outcome<Jump> {
        let mut turn = f64::INFINITY;
        for _ in 0..8 {
            direction = scaled(direction, length(direction).recip());
            let (stretch, slope) = self.stretch(speed);
            let chord = distance / stretch;
            let state = moved(self.base, chord, direction);
            let (flux, jacobian) = medium.at(state)?;
            let residual = moved(minus(flux, self.flux), -speed * chord, direction);
            let terms =
                |k: usize| flux[k].abs() + self.flux[k].abs() + dot(jacobian[k].map(f64::abs), state.map(f64::abs));
            if turn < 1e-9 || (0..medium.n).all(|k| residual[k].abs() <= 4.0 * f64::EPSILON * terms(k)) {
                let gap = medium.gap(eigen::speeds(&jacobian, medium.n), &self.family, speed);
                return Ok(Jump { distance, direction, speed, gap });
            }
            // The correction's part across the direction turns it, and its part along it changes the speed.
            let rate =
                Some(speed.abs() + length(times(&jacobian, direction))).filter(|&rate| rate > 0.0).unwrap_or(1.0);
            let mut matrix = jacobian;
            for (k, row) in matrix.iter_mut().enumerate().take(medium.n) {
                row[k] -= speed;
                *row = moved(*row, -dot(*row, direction) * (1.0 + rate * slope) - rate * direction[k], direction);
                for &unit in &self.across {
                    *row = moved(*row, -dot(*row, unit) - rate * unit[k], unit);
                }
            }
            let inverse = eigen::inverse(&matrix, medium.n).ok_or(Obstacle::Coinciding)?;
            let correction = times(&inverse, from_fn(|k| -residual[k] / chord));
            turn = length(correction);
            speed += rate * dot(correction, direction);
            let sideways = |rest: State, &unit: &State| moved(rest, -dot(rest, unit), unit);
            direction = moved(direction, 1.0, self.across.iter().chain([&direction]).fold(correction, sideways));
        }
        Err(Obstacle::NotFound)
    }
}
