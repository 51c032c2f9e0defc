//! A family's whole Hugoniot locus and integral curve through a state, whether or not waves can follow them.

use super::hugoniot::{HugoniotLocus, Jump};
use super::integral::{IntegralCurve, Node};
use super::medium::{Flux, Medium, column, largest, length, minus, scaled};
use super::obstacle::{Obstacle, Outcome};
use crate::laws::interface::{HalfCurve, WaveKind};
use crate::physics::State;

/// The distance from one point to the next, as a share of the state.
const SPACING: f64 = 0.04;
const MOST_POINTS: usize = 240;
/// How far a curve is followed, in the sizes of the data.
const REACH: f64 = 30.0;
const TOLERANCE: f64 = 1e-7;
/// The most evaluations of the flux along one half of a curve.
const BUDGET: u32 = 4_000;

/// Both halves of both curves through `base`, for the family that has this speed there. `other` sets the scale.
pub(super) fn halves(flux: &dyn Flux, [base, other]: [State; 2], speed: f64) -> Outcome<Vec<HalfCurve>> {
    let medium = Medium::around(flux, [base, other]).or_else(|_| Medium::around(flux, [base; 2]))?;
    let state = medium.inward(base);
    let speeds = medium.speeds(state)?;
    let miss = |k: usize| (speeds[k] - speed).abs();
    let place = (0..medium.n).fold(0, |best, k| if miss(k) < miss(best) { k } else { best });
    let family = place..place + 1;
    let eigenvector = column(&medium.eigen_for(state, &family)?.right, place);
    let (speed, gap) = (speeds[place], medium.gap(speeds, &family, speeds[place]));

    let mut halves = Vec::new();
    for sign in [1.0, -1.0] {
        let direction = scaled(eigenvector, sign / length(eigenvector));
        let start = Node { distance: 0.0, state, tangent: direction, speed };
        let mut curve = IntegralCurve::new(family.clone(), start, TOLERANCE, f64::INFINITY);
        let fan = follow(&medium, &mut |distance| curve.at(&medium, distance).map(|node| (node.state, node.speed)));
        // Where the speed stays as it is, the two curves are one.
        if fan.len() > 2 && fan.iter().all(|(_, own)| (own - speed).abs() <= 1e-5 * largest(speeds)) {
            halves.push(HalfCurve { kind: WaveKind::Contact, points: fan });
            continue;
        }
        let start = Jump { distance: 0.0, direction, speed, gap };
        let mut locus = HugoniotLocus::new(&medium, family.clone(), state, start, Vec::new())?;
        let jumps =
            follow(&medium, &mut |distance| locus.at(&medium, distance).map(|jump| (locus.state(&jump), jump.speed)));
        halves.push(HalfCurve { kind: WaveKind::Rarefaction, points: fan });
        halves.push(HalfCurve { kind: WaveKind::Shock, points: jumps });
    }
    Ok(halves)
}

/// Points along a curve, given its state and its speed at any distance. They close in on the place where it ends.
fn follow(medium: &Medium, at: &mut dyn FnMut(f64) -> Outcome<(State, f64)>) -> Vec<(State, f64)> {
    const LEAST_SIZE: f64 = 0.01;
    const MOST_FAILURES: usize = 12;
    medium.allow(BUDGET);
    let (mut points, mut distance, mut step, mut failures) = (Vec::new(), 0.0, 0.0, 0);
    let mut last = None;
    while points.len() < MOST_POINTS && failures < MOST_FAILURES {
        match at(distance + step) {
            Ok((state, _)) if length(state) > REACH => break,
            Ok((state, speed)) => {
                let wanted = SPACING * length(state).max(LEAST_SIZE);
                distance += step;
                step = match last {
                    None => 0.1 * wanted,
                    Some(_) if failures > 0 => step,
                    Some(last) => step * (wanted / length(minus(state, last))).min(2.0),
                };
                last = Some(state);
                points.push((medium.outward(state), speed));
            }
            Err(Obstacle::NotFound) if medium.is_spent() => break,
            Err(_) => (step, failures) = (0.5 * step, failures + 1),
        }
    }
    points
}
