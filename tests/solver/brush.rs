//! Brush strokes, and the tracers that show the flow.

use marangoni::analysis::Tracers;
use marangoni::{Setup, Timeline};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::support::*;

fn flat(boundary: &str, strokes: Value) -> Value {
    json!({"domain": [0, 10], "cells": 400, "endTime": 1, "boundary": boundary, "strokes": strokes,
        "initial": {"f": 2, "b": 0.5, "g": 3, "q": 1}})
}

#[test]
fn a_dab_adds_its_liquid_at_its_time_and_no_solute() {
    // ∫(1 − s²)⁴ ds over (−1, 1) is 256/315. Across a periodic side and in a wall, none is lost.
    for (boundary, x) in [("periodic", 5.0), ("periodic", 0.2), ("wall", 9.9)] {
        let mut simulation = start(flat(boundary, json!([{"add": "f", "radius": 0.8, "path": [[0.3, x]]}])));
        simulation.advance_to(0.299).unwrap();
        assert!((simulation.diagnostics().totals[0] - 20.0).abs() < 1e-12);
        simulation.finish().unwrap();
        let added = simulation.diagnostics().totals[0] - 20.0;
        assert!((added - 0.25 * 2.0 * 0.8 * 256.0 / 315.0).abs() < 1e-7, "{boundary} {x}: {added}");
        assert_eq!(simulation.exact("f").unwrap(), None);
    }
}

#[test]
fn a_dab_of_solute_is_a_bump_in_the_concentration_in_both_models() {
    let line = start(flat("outflow", json!([{"add": "c2", "radius": 1, "strength": 2, "path": [[0, 5.0125]]}])));
    let plane = start(json!({"model": "vector", "domain": [[0, 10], [-1.75, 1.75]], "cells": [400, 7], "endTime": 1,
        "initial": {"f": 2, "c1": "x/2", "g": 3, "c2": "x"},
        "strokes": [{"add": "c2", "radius": 1, "strength": 2, "path": [[0, 5.0125, 0]]}]}));
    let x = line.setup().grid().x.centres();
    let expected: Vec<_> = x.iter().map(|x| x + 0.5 * (1.0 - (x - 5.0125_f64).powi(2)).max(0.0).powi(4)).collect();
    assert!(largest_difference(&field(&plane, "c2")[1200..1600], &expected) < 1e-12);
    assert!(largest_difference(&field(&line, "c2"), &expected) < 1e-3);
    assert!((line.diagnostics().totals[3] - 10.0).abs() < 1e-12);
}

#[test]
fn painting_and_undoing_in_place_give_the_bits_of_a_replay() {
    for (problem, point) in [("two-marangoni", vec![0.5]), ("spreading-drop", vec![0.5, 0.2])] {
        let stroke =
            |add: &str, time: f64| json!({"add": add, "radius": 0.7, "path": [([vec![time], point.clone()].concat())]});
        let (mut strokes, base) = (Vec::new(), json!({"problem": problem, "cells": 40}));
        let (mut simulation, mut timeline) = (start(base.clone()), Timeline::default());
        for (time, change, end) in [
            (0.0, Some("f"), 1),
            (0.4, Some("c1"), 1),
            (0.4, Some("g"), 1),
            (0.2, Some("c2"), 1),
            (1.0, None, 1),
            (1.0, Some("f"), 2),
        ] {
            assert!(timeline.seek(&mut simulation, time, u64::MAX).unwrap());
            match change {
                Some(add) => strokes.push(stroke(add, time)),
                None => drop(strokes.pop()),
            }
            let document = merged(base.clone(), json!({"strokes": strokes, "endTime": end}));
            timeline.amend(&mut simulation, &Setup::from_value(&document).unwrap()).unwrap();
            for time in [time, time + 0.1] {
                assert!(timeline.seek(&mut simulation, time, u64::MAX).unwrap());
                let mut replay = start(simulation.setup().to_value());
                replay.advance_to(time).unwrap();
                assert!(field(&simulation, "g") == field(&replay, "g"), "{document} at {time}");
            }
        }
        assert!(timeline.amend(&mut simulation, &Setup::preset(problem).unwrap()).is_err());
    }
}

#[test]
fn strokes_without_a_meaning_are_refused() {
    let stroke = |more: Value| json!([merged(json!({"add": "f", "radius": 1, "path": [[0, 0]]}), more)]);
    for (problem, strokes, part) in [
        ("solutal-front", stroke(json!({})), "they need a line, or another model"),
        ("spreading-drop", stroke(json!({})), "[t, x, y]"),
        ("sod", stroke(json!({"add": "b"})), "f, c1, g, c2"),
        ("sod", stroke(json!({"strength": -1})), "strokes.strength"),
        ("sod", stroke(json!({"path": [[-1, 0]]})), "t ≥ 0"),
        ("sod", stroke(json!({"path": []})), "strokes.path"),
    ] {
        let message = Setup::from_value(&json!({"problem": problem, "strokes": strokes})).unwrap_err().to_string();
        assert!(message.contains(part), "{message}");
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn painted_films_stay_positive(
        dabs in prop::collection::vec((select(vec!["f", "c1", "g", "c2"]), 0.0..0.5, -3.0..3.0, 0.01..2.0, 0.1..8.0), 1..12),
        problem in select(vec!["two-marangoni", "sod", "spreading-drop"]),
    ) {
        let planar = problem == "spreading-drop";
        let stroke = |&(add, time, x, radius, strength): &(&str, f64, f64, f64, f64)| {
            json!({"add": add, "radius": radius, "strength": strength, "path": [&[time, x, 0.1][..2 + usize::from(planar)]]})
        };
        let strokes: Vec<_> = dabs.iter().map(stroke).collect();
        let simulation = run(json!({"problem": problem, "cells": if planar { 20 } else { 80 }, "endTime": 0.6, "strokes": strokes}));
        prop_assert!(simulation.diagnostics().thinnest.iter().all(|&least| least > 0.0));
    }
}

/// The first and the last place of each speck, as x and its share of the thickness.
fn journeys(document: Value) -> Vec<[[f64; 2]; 2]> {
    let mut tracers = Tracers::new(&Setup::from_value(&document).unwrap(), 40, 11).unwrap();
    while !tracers.advance(7) {}
    let (places, _) = tracers.paths().as_chunks::<2>();
    assert_eq!(places.len(), 40 * 11);
    (0..40).map(|speck| [places[speck], places[400 + speck]]).collect()
}

#[test]
fn tracers_in_flat_films_follow_the_sheared_profile() {
    // τ = 0.5 + 0.2, so the interface moves at 1.4 and the surface at 1.4 + 3.
    let journeys = journeys(merged(flat("periodic", json!([])), json!({"mu": 0.2})));
    for (speck, [[x, share], end]) in journeys.into_iter().enumerate() {
        let speed = if speck % 2 == 0 { 1.4 * share } else { 1.4 + 3.0 * share };
        assert!(largest_difference(&end, &[(x + speed) % 10.0, share]) < 1e-12);
    }
}

/// The lower film of `smooth-wave` is steady in the frame that moves left at speed 1. There each
/// speck keeps its stream function, bz²/2 + z at the height z.
#[test]
fn tracers_in_a_travelling_wave_stay_on_their_streamlines() {
    let stream = |[x, share]: [f64; 2], time: f64| (2.0 + (x + time).sin()) * (share - share * share);
    let journeys = journeys(json!({"problem": "smooth-wave", "cells": 300}));
    assert!(journeys.iter().step_by(2).all(|&[start, end]| (stream(start, 0.0) - stream(end, 1.0)).abs() < 2e-4));
    assert!(journeys.iter().step_by(2).any(|[start, end]| (start[1] - end[1]).abs() > 0.05));
}
