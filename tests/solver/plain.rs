//! Each kernel against the plain method that it stands in for.

use marangoni::{Setup, Simulation};
use serde_json::{Value, json};

use crate::support::*;

/// Takes some steps both ways. Every unknown must agree to rounding, and the safeguards must act alike.
fn assert_alike(document: Value, steps: u64) {
    let setup = Setup::from_value(&document).unwrap();
    let [kernel, plain] = [setup.clone(), setup.plainly()].map(|setup| {
        let mut simulation = Simulation::new(&setup).unwrap();
        simulation.step(steps).unwrap_or_else(|error| panic!("{document}: {error}"));
        simulation
    });
    let size = setup.conserved().iter().map(|unknown| largest(&field(&plain, unknown.id))).fold(0.0, f64::max);
    for unknown in setup.conserved() {
        let difference = largest_difference(&field(&kernel, unknown.id), &field(&plain, unknown.id));
        assert!(difference < 1e-10 * size, "{document}, {}: {difference:e}", unknown.id);
    }
    assert_eq!(kernel.interventions(), plain.interventions(), "{document}");
}

fn all_methods() -> impl Iterator<Item = Value> {
    methods().into_iter().chain([
        json!({"order": 7, "weights": "z", "flux": "hll", "sharpen": true}),
        json!({"order": 3, "weights": "linear"}),
        json!({"scheme": "muscl", "limiter": "superbee", "sharpen": true, "symmetric": false}),
    ])
}

#[test]
fn kernels_match_the_plain_methods_on_a_line() {
    let films = json!({"domain": [0, 1], "boundary": "periodic", "endTime": 1,
        "initial": {"f": "1 + 0.5*(x < 0.3)", "b": "1 + 0.2*sin(2*pi*x)", "g": "2 - 0.4*(x > 0.6)", "q": "2"}});
    let presets = ["square-wave", "sonic-fan", "water-flood", "double-well", "dam-break", "lax", "shock-tube"];
    for problem in presets.map(|problem| json!({"problem": problem})).into_iter().chain([films.clone()]) {
        for method in all_methods() {
            assert_alike(merged(merged(problem.clone(), method), json!({"cells": 37})), 12);
        }
    }
    // This grid spans two tiles.
    for scheme in SCHEMES.into_iter().chain(["muscl"]) {
        assert_alike(merged(films.clone(), json!({"scheme": scheme, "cells": 700})), 5);
    }
}

#[test]
fn kernels_match_the_plain_methods_in_the_plane() {
    for problem in ["radial-dam-break", "four-quadrants", "circular-perturbation"] {
        for method in all_methods() {
            assert_alike(merged(json!({"problem": problem, "cells": [13, 28]}), method), 2);
        }
    }
    for order in [1, 3, 5, 7] {
        assert_alike(json!({"problem": "spreading-drop", "cells": [13, 28], "order": order}), 2);
    }
}

#[test]
fn kernels_match_the_plain_methods_where_safeguards_act() {
    for problem in ["two-marangoni", "near-vacuum", "strong-shock", "parting-waters"] {
        for method in
            [json!({}), json!({"scheme": "lcd", "flux": "roe"}), json!({"scheme": "cp"}), json!({"scheme": "muscl"})]
        {
            assert_alike(merged(json!({"problem": problem, "cells": 40}), method), 6);
        }
    }
}

#[test]
fn the_kernel_of_order_15_matches_its_plain_method() {
    for problem in ["smooth-wave", "swell", "density-wave", "isentropic-vortex"] {
        assert_alike(json!({"problem": problem, "order": 15, "cells": 24}), 4);
    }
}

#[test]
fn the_plain_methods_give_the_papers_errors() {
    for row in marangoni::analysis::published_errors().into_iter().filter(|row| row.cells == 80) {
        let setup = Setup::from_value(&json!({"problem": "smooth-wave", "scheme": row.scheme, "cells": 80})).unwrap();
        let mut simulation = Simulation::new(&setup.plainly()).unwrap();
        simulation.finish().unwrap();
        assert!((l1(&simulation, "f") / row.l1 - 1.0).abs() < 0.02, "{}", row.scheme);
    }
}
