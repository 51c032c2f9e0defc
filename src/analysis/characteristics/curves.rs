//! Chooses the characteristics to draw, and traces each from its foot to a shock.

use super::speeds::{Path, Speeds};
use crate::number::sort_by;

/// How many upright curves lie side by side. Of those that lean, there are fewer.
const FEET: f64 = 40.0;
/// A gap is filled if it is wider than this, in the spacing of the feet.
const WIDEST_GAP: f64 = 1.9;
/// Where smooth data spread, a gap may be this wide, so that the feet stay even.
const WIDEST_SMOOTH_GAP: f64 = 3.0;
/// At how many times gaps are looked for.
const CHECKS: usize = 64;
const MOST_CURVES: usize = 400;
/// Within so many cells of a shock, where the method has smeared it, a characteristic goes straight on. On a coarse
/// grid that would make curves cross, so it is at most a share of the domain.
const SMEARED: [f64; 2] = [2.5, 0.015];

pub(super) fn trace(speeds: &Speeds, shocks: &[Path]) -> Vec<Path> {
    let (last, lean) = (speeds.times.len() - 1, speeds.mean() * speeds.until() / speeds.width());
    let feet = (FEET / lean.hypot(1.0)).round().max(6.0);
    let spacing = speeds.width() / feet;
    let mut curves = Vec::new();
    let add = |curves: &mut Vec<Path>, level: usize, place: f64, is_needed: bool| {
        if curves.len() < MOST_CURVES && speeds.at(level, place).is_finite() {
            let mut places = run(speeds, shocks, level, 0, place);
            let first = level + 1 - places.len();
            places.reverse();
            if !is_needed && first == 0 && !speeds.starts_with_jump(places[0]) {
                return;
            }
            places.extend(&run(speeds, shocks, level, last, place)[1..]);
            curves.push(Path { first, places });
        }
    };
    for foot in 0..feet as usize {
        add(&mut curves, 0, (foot as f64 + 0.5) * spacing, true);
    }
    // The latest gaps come first, since a fan is widest there.
    for level in (1..=CHECKS).rev().map(|check| check * last / CHECKS) {
        for (place, is_needed) in fillers(speeds, [&curves, shocks], level, spacing) {
            add(&mut curves, level, place, is_needed);
        }
    }
    curves
}

/// The places of a characteristic from one level towards another, until it meets a shock or leaves the domain.
fn run(speeds: &Speeds, shocks: &[Path], from: usize, to: usize, mut place: f64) -> Vec<f64> {
    let (mut places, mut level, mut speed) = (vec![place], from, speeds.at(from, place));
    let smeared = SMEARED[0].min(SMEARED[1] * speeds.width());
    while level != to && speeds.contains(place) {
        let next = if to > from { level + 1 } else { level - 1 };
        let dt = speeds.times[next] - speeds.times[level];
        let near = shocks.iter().find_map(|shock| {
            let (before, after) = (speeds.offset(place, shock.at(level)?), shock.at(next)?);
            (before.abs() < smeared && to > from).then_some((before, after))
        });
        let moved = if near.is_some() { place + dt * speed } else { speeds.step(level, next, place) };
        if let Some((before, after)) = near.map(|(before, shock)| (before, speeds.offset(moved, shock)))
            && (before * after <= 0.0 || after.abs() < 0.15 * smeared)
        {
            places.push(moved - after);
            break;
        } else if !moved.is_finite() {
            break;
        }
        (speed, place, level) = ((moved - place) / dt, moved, next);
        places.push(place);
    }
    places
}

/// The places at a level that fill the gaps between curves, shocks and the ends of the domain, each with whether
/// its gap is too wide even for smooth data.
fn fillers(speeds: &Speeds, [curves, shocks]: [&[Path]; 2], level: usize, spacing: f64) -> Vec<(f64, bool)> {
    // Each with whether it is a curve.
    let mut edges = Vec::new();
    for (paths, is_curve) in [(curves, true), (shocks, false)] {
        let places = paths.iter().filter_map(|path| path.at(level)).filter(|&place| speeds.contains(place));
        edges.extend(places.map(|place| (speeds.wrapped(place), is_curve)));
    }
    sort_by(&mut edges, |&(place, _)| place);
    match edges.first().filter(|_| speeds.periodic) {
        Some(&(place, is_curve)) => edges.push((place + speeds.width(), is_curve)),
        None => {
            edges.insert(0, (0.0, false));
            edges.push((speeds.width(), false));
        }
    }
    let mut places = Vec::new();
    for pair in edges.windows(2).filter(|pair| pair[1].0 - pair[0].0 > WIDEST_GAP * spacing) {
        let ((left, on_left), (right, on_right)) = (pair[0], pair[1]);
        let parts = ((right - left) / spacing).round();
        // Beside a side or a shock, they keep the spacing of the curves that are there.
        let (start, step) = match (on_left, on_right) {
            (true, false) => (left, spacing),
            (false, true) => (right, -spacing),
            _ => (left, (right - left) / parts),
        };
        places.extend((1..parts as usize).map(|part| (start + part as f64 * step, parts > WIDEST_SMOOTH_GAP)));
    }
    places
}
