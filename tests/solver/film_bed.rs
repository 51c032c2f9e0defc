//! The films on a bed, against the linear theory and the states in which they rest.

use marangoni::analysis::Tracers;
use marangoni::{Setup, Simulation};
use serde_json::{Value, json};

use crate::support::*;

/// Even films on a bed with a small ripple.
fn rippled(end_time: f64) -> Value {
    json!({"domain": [0, "2*pi"], "boundary": "periodic", "cells": 64, "endTime": end_time, "capillary": 2,
           "scheme": "cp", "bed": "1e-5*cos(x)", "initial": {"f": 1.5, "b": 0, "g": 1, "q": 0}})
}

#[test]
fn level_surfaces_stay_at_rest_over_any_bed() {
    let z = "(0.3*(x > 0.2) + 0.1*sin(5*x))";
    let line = json!({"domain": [-1, 1], "bed": z, "initial": {"f": format!("1 - {z}"), "b": 0, "g": 0.5, "q": 0}});
    let z = "(0.3*(r < 0.5) + 0.1*x*y)";
    let plane = json!({"model": "vector", "domain": [[-1, 1], [-1, 1]], "cells": 20, "bed": z,
                       "initial": {"f": format!("1 - {z}"), "c1": 1, "g": 0.5, "c2": 1}});
    for (problem, boundary) in [(&line, "wall"), (&line, "periodic"), (&line, "inflow"), (&plane, "outflow")] {
        let more = json!({"boundary": boundary, "endTime": 10, "capillary": [2, 3], "mu": 0.5});
        let simulation = run(merged(problem.clone(), more));
        let [low, high] = range(&field(&simulation, "surface"));
        assert!(1.5 - low < 1e-12 && high - 1.5 < 1e-12 && simulation.steps() < 100, "{boundary}: {low}, {high}");
    }
}

#[test]
fn the_interface_over_a_ripple_levels_at_the_classical_rate() {
    let simulation = run(rippled(2.0));
    let left = (-1.5_f64.powi(3) / (3.0 * 2.0) * 2.0).exp();
    let (bed, f) = (field(&simulation, "bed"), field(&simulation, "f"));
    let expected: Vec<_> = bed.iter().map(|z| 1.5 - z * (1.0 - left)).collect();
    assert!(largest_difference(&f, &expected) < 2e-9, "{:e}", largest_difference(&f, &expected));

    let initial = start(merged(rippled(2.0), json!({"mu": 0.5, "capillary": [2, 4]})));
    for (id, factor) in [("p1", 0.5 + 0.5 / 4.0), ("p2", 1.0 / 4.0)] {
        let expected: Vec<_> = bed.iter().map(|z| factor * z).collect();
        assert!(largest_difference(&field(&initial, id), &expected) < 1e-10, "{id}");
    }
    let energy = initial.diagnostics().energy.unwrap() / (std::f64::consts::PI * 1e-10);
    assert!((energy - (0.5 + 0.5 / 4.0)).abs() < 1e-5, "{energy}");
}

#[test]
fn the_films_fill_the_trench_and_lose_energy_but_no_liquid() {
    let mut simulation = start(json!({"problem": "trench", "cells": 100, "endTime": 20000}));
    let (first, mut energy) = (simulation.diagnostics(), f64::INFINITY);
    while simulation.step(1).unwrap() > 0 && energy > 1e-12 {
        let now = simulation.diagnostics();
        assert!(now.energy.unwrap() < energy && largest_difference(&now.totals, &first.totals) < 1e-13);
        energy = now.energy.unwrap();
    }
    // The trench is 2 wide and 0.5 deep, on a plate of 6.
    assert!(largest_difference(&field(&simulation, "surface"), &[0.95 - 1.0 / 6.0; 100]) < 1e-5);
}

#[test]
fn a_trench_along_either_axis_of_the_plane_is_that_of_the_line() {
    let common =
        json!({"boundary": "wall", "endTime": 0.5, "timeStep": 0.01, "capillary": 5, "mu": 0.5, "scheme": "cp"});
    let line =
        json!({"domain": [-2, 2], "cells": 32, "bed": "-0.3*exp(-x^2)", "initial": {"f": 1, "b": 0, "g": 0.5, "q": 0}});
    let expected = field(&run(merged(common.clone(), line)), "surface");
    for (name, cells, stride) in [("x", [32, 6], 1), ("y", [6, 32], 6)] {
        let plane = json!({"model": "vector", "domain": [[-2, 2], [-2, 2]], "cells": cells,
                           "bed": format!("-0.3*exp(-{name}^2)"), "initial": {"f": 1, "c1": 1, "g": 0.5, "c2": 1}});
        let cut: Vec<_> =
            field(&run(merged(common.clone(), plane)), "surface").into_iter().step_by(stride).take(32).collect();
        assert!(largest_difference(&cut, &expected) < 1e-11, "{name}: {:e}", largest_difference(&cut, &expected));
    }
}

/// In all, ∫z dx of the lower film flows past each place, with a profile that is half a parabola.
#[test]
fn tracers_follow_the_capillary_flow() {
    let mut tracers = Tracers::new(&Setup::from_value(&rippled(20.0)).unwrap(), 40, 2).unwrap();
    while !tracers.advance(10) {}
    let (before, after) = tracers.paths().as_chunks::<2>().0.split_at(40);
    for (&[x, s], &[new_x, new_s]) in before.iter().zip(after).step_by(2) {
        let along = 1e-5 * x.sin() / 1.5 * 3.0 * (s - 0.5 * s * s);
        let up = 1e-5 * x.cos() / 1.5 * s * (1.0 - s) * (1.0 - 0.5 * s);
        assert!((new_x - x - along).abs() < 1e-7 && (new_s - s - up).abs() < 2e-8, "{x}, {s}: {new_x}, {new_s}");
    }
}

#[test]
fn a_bed_that_the_films_cannot_feel_is_refused_with_the_reason() {
    for (document, reason) in [
        (json!({"problem": "trench", "capillary": null}), "only through capillarity, so without it"),
        (json!({"problem": "sod", "bed": "x", "peclet": 10}), "only through capillarity"),
        (json!({"problem": "sod", "bed": "x", "domain": [[0, 1], [0, 1]]}), "use the vector model"),
        (json!({"problem": "trench", "bed": "sqrt(x)"}), "bed: must be finite"),
    ] {
        let refusal = Setup::from_value(&document).and_then(|setup| Simulation::new(&setup)).err().unwrap().to_string();
        assert!(refusal.contains(reason), "{refusal}");
    }
}
