use marangoni::Timeline;
use serde_json::json;

use crate::support::*;

#[test]
fn fixed_steps_land_on_the_end_time_without_a_sliver() {
    for (end, step, steps) in
        [(1.0, 0.001, 1000), (0.3, 0.003, 100), (0.07, 0.001, 70), (0.1, 0.003, 34), (1e-4, 1.0, 1)]
    {
        assert_eq!(run(json!({"problem": "sod", "endTime": end, "timeStep": step})).steps(), steps);
    }
}

#[test]
fn stepping_stops_at_the_times_asked_for() {
    let mut simulation = start(json!({"problem": "sod"}));
    assert_eq!(simulation.step(10).unwrap(), 10);
    simulation.advance_to(1.2345).unwrap();
    assert_eq!(simulation.time(), 1.2345);
    assert!(simulation.advance_to(1.0).is_err() && simulation.advance_to(f64::NAN).is_err());
    simulation.advance_to(f64::INFINITY).unwrap();
    assert_eq!((simulation.time(), simulation.step(5).unwrap()), (5.0, 0));
}

#[test]
fn films_at_rest_reach_the_end_in_one_step_unchanged() {
    let simulation = run(json!({"problem": "sod", "initial": {"left": [1, 0, 1, 0], "right": [2, 0, 1, 0]}}));
    assert_eq!((simulation.steps(), l1(&simulation, "f")), (1, 0.0));
}

#[test]
fn seeking_gives_the_bits_of_a_fresh_run() {
    let document = json!({"problem": "shock-tube", "cells": 100});
    let (mut simulation, mut timeline) = (start(document.clone()), Timeline::default());
    for time in [0.37, 0.9, 0.2, 0.2001, 1.0, 0.0, 0.55] {
        while !timeline.seek(&mut simulation, time, 7).unwrap() {}
        let mut fresh = start(document.clone());
        fresh.advance_to(time).unwrap();
        assert_eq!((field(&simulation, "q"), simulation.steps()), (field(&fresh, "q"), fresh.steps()));
    }
}

/// A shifted periodic problem puts each cell in another lane and another tile.
#[test]
fn no_size_or_lane_is_special() {
    for cells in (6..20).chain([615, 616, 617, 1233]) {
        for scheme in SCHEMES {
            let [plain, shifted] = [0, 5].map(|shift| {
                let wave = |mean: f64, phase: f64| -> Vec<f64> {
                    (0..cells).map(|i| mean + 0.3 * (((i + shift) % cells) as f64 * 0.7 + phase).sin()).collect()
                };
                let x: Vec<_> = (0..cells).map(|i| i as f64 + 0.5).collect();
                let document = json!({"domain": [0, cells], "cells": cells, "boundary": "periodic", "endTime": 1,
                    "scheme": scheme, "initial": {"x": x, "f": wave(1.0, 0.0), "b": wave(1.0, 1.0), "g": wave(2.0, 2.0), "q": wave(2.0, 3.0)}});
                let mut values = field(&run(document), "g");
                values.rotate_right(shift);
                values
            });
            assert_eq!(plain, shifted, "{scheme} on {cells} cells");
        }
    }
}

#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    for (problem, boundary) in
        [("solutal-front", "outflow"), ("meeting-fronts", "outflow"), ("meeting-fronts", "inflow, wall, wall, inflow")]
    {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let simulation = pool.install(|| {
                run(json!({"problem": problem, "boundary": boundary, "cells": [210, 127], "endTime": 0.05}))
            });
            (field(&simulation, "f"), simulation.interventions(), simulation.marks().to_vec())
        });
        assert!(one == three, "{problem}");
    }
}
