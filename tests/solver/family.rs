//! The other orders, weights and integrators.

use serde_json::json;

use crate::support::*;

#[test]
fn each_order_is_observed() {
    // Nonlinear weights lose accuracy at extrema, most of all at third order, until ε takes over.
    for (order, weights, cells, least) in [
        (3, "linear", 80, 2.9),
        (3, "js", 1280, 2.9),
        (3, "z", 1280, 2.9),
        (5, "linear", 80, 4.9),
        (5, "js", 80, 4.9),
        (5, "z", 80, 4.9),
        (7, "linear", 40, 6.7),
        (7, "js", 80, 6.0),
        (7, "z", 40, 6.7),
    ] {
        for integrator in ["rk3", "rk4"] {
            let [coarse, fine] = [cells, 2 * cells].map(|cells| {
                let document = json!({"problem": "smooth-wave", "cells": cells, "order": order, "weights": weights,
                    "integrator": integrator, "endTime": 0.25});
                l1(&run(document), "f")
            });
            let observed = (coarse / fine).log2();
            assert!(observed > least, "{order} {weights} {integrator}: {observed}");
        }
    }
}

#[test]
fn the_integrators_have_their_orders_on_the_real_system() {
    for (integrator, expected) in [("rk3", 3.0), ("rk4", 4.0)] {
        let [a, b, c] = [0.02, 0.01, 0.005].map(|step| {
            let document = json!({"problem": "smooth-wave", "cells": 24, "weights": "linear", "integrator": integrator,
                "timeStep": step, "endTime": 0.4, "initial": {"f": "1 + 0.1*sin(x)", "b": "1", "g": "2", "q": "1"}});
            field(&run(document), "g")
        });
        let observed = (mean_difference(&a, &b) / mean_difference(&b, &c)).log2();
        assert!((observed - expected).abs() < 0.15, "{integrator}: {observed}");
    }
}

#[test]
fn linear_weights_ring_and_z_weights_are_more_accurate() {
    let ringing = |weights| {
        run(json!({"problem": "shock-tube", "weights": weights})).errors("f").unwrap().unwrap().excess_variation
    };
    assert!(ringing("linear") > 10.0 * ringing("js").abs());
    let error = |weights| l1(&run(json!({"problem": "smooth-wave", "weights": weights})), "f");
    assert!(error("z") < 0.5 * error("js"));
}
