//! Checks that the waves which were found are the admissible ones.
//!
//! A jump must meet the conditions of Rankine and Hugoniot, of Lax, and of Liu: no weaker jump from the same state may
//! run away from it. The speed must rise all through a fan, and the waves must be in order.

use super::curve::{Branch, Care, WaveCurve};
use super::hugoniot::HugoniotLocus;
use super::integral::Node;
use super::medium::{Family, Medium, largest, length, minus, moved};
use super::obstacle::{Obstacle, Outcome};
use super::solution::Piece;
use crate::eigen;
use crate::laws::interface::{Wave, WaveKind};
use crate::physics::State;

/// The wave of a curve between its left and right state, in a problem whose states are `jump` apart.
pub(super) fn wave(
    medium: &Medium,
    curve: &mut WaveCurve,
    sides: [State; 2],
    strengths: State,
    jump: f64,
    care: Care,
) -> Outcome<Piece> {
    let (family, side) = (curve.family.clone(), curve.side);
    let base = sides[usize::from(side < 0.0)];
    let speeds = [medium.eigen_for(sides[0], &family)?.speeds, medium.eigen_for(sides[1], &family)?.speeds];
    let own = speeds.map(|speeds| speeds[family.start]);
    let mut piece =
        Piece { family: family.start, wave: Wave::fan(own[0], own[0]), sides, nodes: Vec::new(), path: Vec::new() };
    let negligible = 10.0 * care.tolerance * jump.min(length(base)) + 1e-13;
    let Some((branch, distance)) = curve.branch(medium, base, strengths, care)?.filter(|found| found.1 > negligible)
    else {
        return Ok(piece);
    };
    let top = largest(speeds[0]).max(largest(speeds[1]));
    let slack = top * (1e3 * care.tolerance * distance.min(1.0) + 1e-11);
    let check = Check { medium, family, side, care, top, slack };
    match branch {
        Branch::Fan(curve) => {
            piece.nodes = curve.until(medium, distance)?;
            let rise = check.fan(&piece.nodes, &mut piece.path)?;
            piece.wave = if rise > slack { Wave::fan(own[0], own[1]) } else { Wave::jump(WaveKind::Contact, own[0]) };
        }
        Branch::Jump(locus) => piece.wave = check.jump(locus, distance, speeds, &mut piece.path)?,
    }
    if piece.wave.kind != WaveKind::Rarefaction {
        let [(from, left), (to, right)] = [medium.at(sides[0])?, medium.at(sides[1])?];
        let residual = moved(minus(to, from), -piece.wave.speeds[0], minus(sides[1], sides[0]));
        let steepest = largest(left.map(largest)).max(largest(right.map(largest))).max(piece.wave.speeds[0].abs());
        if length(residual) > steepest * (1e3 * care.tolerance * jump.max(distance) + 1e-12) + 1e-14 * length(from) {
            return Err(Obstacle::NotFound);
        }
    }
    if side < 0.0 {
        piece.path.reverse();
    }
    Ok(piece)
}

pub(super) fn order(pieces: &[Piece]) -> Outcome<()> {
    let is_in_order = pieces.windows(2).all(|pair| pair[0].wave.speeds[1] < pair[1].wave.speeds[0]);
    if is_in_order { Ok(()) } else { Err(Obstacle::Coinciding) }
}

struct Check<'a> {
    medium: &'a Medium<'a>,
    family: Family,
    side: f64,
    care: Care,
    /// The top speed beside the wave.
    top: f64,
    /// The error that a speed may have.
    slack: f64,
}

impl Check<'_> {
    /// How much the speed rises through a fan. Its states are added to `path`.
    fn fan(&self, nodes: &[Node], path: &mut Vec<State>) -> Outcome<f64> {
        let (Self { medium, family, side, care, .. }, last) = (self, nodes.len() - 1);
        path.push(nodes[0].state);
        for (k, pair) in nodes.windows(2).enumerate() {
            let count = (care.samples as f64 * (pair[1].distance - pair[0].distance) / nodes[last].distance).ceil();
            let mut add = |place: f64| path.push(pair[0].towards(&pair[1], place / count));
            // Just past an inflection, the speed falls only at the very end.
            let close = &[1e-4, 1e-3, 1e-2, 1e-1][..4.min(care.samples / 40)];
            close.iter().filter(|_| k == 0).for_each(|&place| add(place));
            (1..count as usize).for_each(|place| add(place as f64));
            close.iter().rev().filter(|_| k + 1 == last).for_each(|place| add(count - place));
            path.push(pair[1].state);
        }
        let (mut highest, mut gaps) = (side * nodes[0].speed, [f64::NAN; 2]);
        let (mut state_before, mut flux_before, mut speed_before) = (path[0], medium.at(path[0])?.0, nodes[0].speed);
        for &state in path.iter() {
            let (flux, jacobian) = medium.at(state)?;
            let speeds = eigen::speeds(&jacobian, medium.n);
            let (speed, step) = (speeds[family.start], minus(state, state_before));
            // A gap that falls and rises as steeply as this has closed between two samples.
            let gap = medium.gap(speeds, family, speed);
            if gaps[1] < gaps[0] && gaps[1] < gap && 2.0 * gaps[1] < gap.max(gaps[0]) {
                return Err(Obstacle::Coinciding);
            }
            // dF = λ dU, so the flux tells of what the speed does between the samples.
            let unexplained = length(moved(minus(flux, flux_before), -0.5 * (speed + speed_before), step));
            let error =
                largest(jacobian.map(largest)).max(self.top) * (1e3 * care.tolerance * nodes[last].distance + 1e-12);
            let allowed = (speed - speed_before).abs() * length(step) + error + 1e-14 * length(flux);
            if side * speed < highest - self.slack || unexplained > allowed {
                return Err(Obstacle::Composite);
            }
            highest = highest.max(side * speed);
            gaps = [gaps[1], gap];
            (state_before, flux_before, speed_before) = (state, flux, speed);
        }
        Ok(highest - side * nodes[0].speed)
    }

    /// The shock or contact at a distance along a locus, between states that have these speeds. The states of the
    /// weaker ones are added to `path`.
    fn jump(
        &self,
        locus: &mut HugoniotLocus,
        distance: f64,
        speeds: [State; 2],
        path: &mut Vec<State>,
    ) -> Outcome<Wave> {
        let Self { medium, family, side, care, .. } = self;
        let whole = locus.at(medium, distance)?;
        // The speed of a weak jump is a quotient of small differences.
        let rounding = 1e-14 * (length(medium.at(locus.state(&whole))?.0) + self.top * length(locus.state(&whole)));
        let slack = |distance: f64| self.slack + rounding / distance;
        let [left, right] = speeds.map(|speeds| speeds[family.start]);
        if left < whole.speed - slack(distance) || right > whole.speed + slack(distance) {
            return Err(Obstacle::Composite);
        }
        for sample in 0..=care.samples {
            let weaker = locus.at(medium, distance * (sample as f64 / care.samples as f64))?;
            if side * (whole.speed - weaker.speed) > slack(weaker.distance) + slack(distance) {
                return Err(Obstacle::Composite);
            }
            path.push(locus.state(&weaker));
            if sample % 4 == 2 && medium.eigen(locus.state(&weaker)).err() == Some(Obstacle::Complex) {
                return Err(Obstacle::Complex);
            }
        }
        // Lax's condition lets no other family run into the jump from both sides.
        if speeds.iter().any(|&speeds| medium.gap(speeds, family, whole.speed) <= 0.0) {
            return Err(Obstacle::Coinciding);
        }
        Ok(match left - right {
            fall if fall <= self.slack => Wave::jump(WaveKind::Contact, 0.5 * (left + right)),
            _ => Wave::jump(WaveKind::Shock, whole.speed.clamp(right, left)),
        })
    }
}
