//! The methods on typed systems, against the paper, the built-in laws and solutions that are known by hand.

use marangoni::Simulation;
use marangoni::analysis::published_errors;
use serde_json::{Value, json};

use crate::sources::assert_same_bits;
use crate::support::*;

fn films() -> Value {
    json!({"unknowns": FIELDS, "let": {"U": "f*b/2", "V": "f*b + g*q/2"}, "flux": ["U*f", "U*b", "V*g", "V*q"],
        "positive": ["f", "g"], "invariants": ["f/b", "f*b", "q/g", "g*q"],
        "inverse": ["sqrt(w1*w2)", "w2/sqrt(w1*w2)", "sqrt(w4/w3)", "w3*sqrt(w4/w3)"]})
}

/// Without an inverse, so that `ri` takes Newton's method.
fn gas() -> Value {
    json!({"unknowns": ["rho", "m", "E"], "let": {"u": "m/rho", "p": "0.4*(E - m*u/2)"},
        "flux": ["m", "m*u + p", "(E + p)*u"], "positive": ["rho", "p"], "reversed": ["m"],
        "invariants": ["u", "p", "p/rho^1.4"]})
}

fn gas_in_the_plane() -> Value {
    json!({"unknowns": ["rho", "m", "n", "E"], "let": {"u": "m/rho", "v": "n/rho", "p": "0.4*(E - (m*u + n*v)/2)"},
        "flux": ["m", "m*u + p", "n*u", "(E + p)*u"], "fluxY": ["n", "m*v", "n*v + p", "(E + p)*v"],
        "positive": ["rho", "p"], "reversed": ["m"], "reversedY": ["n"], "invariants": ["rho", "u", "v", "p"],
        "inverse": ["w1", "w1*w2", "w1*w3", "w4/0.4 + w1*(w2^2 + w3^2)/2"]})
}

fn typed(equations: Value, more: Value) -> Value {
    merged(json!({"model": "system", "equations": equations}), more)
}

/// A problem of the films, as a typed system that owes nothing to its preset.
fn typed_films(builtin: &Simulation) -> Value {
    let setup = builtin.setup().to_value();
    let keys = ["domain", "boundary", "initial", "cells", "endTime", "scheme"];
    typed(films(), keys.into_iter().map(|key| (key, setup[key].clone())).collect())
}

fn some_methods() -> Vec<Value> {
    let weno = ["cp", "lcd", "ri"].map(|scheme| json!({"scheme": scheme}));
    let others = [
        json!({"scheme": "lcd", "flux": "roe", "order": 7}),
        json!({"scheme": "ri", "flux": "hll", "order": 3}),
        json!({"scheme": "muscl"}),
        json!({"order": 1}),
        json!({"order": 1, "flux": "roe"}),
    ];
    weno.into_iter().chain(others).collect()
}

#[test]
fn the_typed_films_have_the_errors_of_the_papers_table() {
    let rows = published_errors().into_iter().filter(|row| ["ri", "cp"].contains(&row.scheme) && row.cells <= 160);
    for row in rows {
        let builtin = run(json!({"problem": "smooth-wave", "scheme": row.scheme, "cells": row.cells}));
        let more = json!({"timeStep": 1.0 / builtin.steps() as f64, "exact": {"f": "2 + sin(x + t)"}});
        let ratio = l1(&run(merged(typed_films(&builtin), more)), "f") / row.l1;
        assert!((ratio - 1.0).abs() < 0.05, "{} on {} cells: {ratio}", row.scheme, row.cells);
    }
}

#[test]
fn the_typed_films_ring_no_more_than_the_built_in_ones() {
    let variation = |values: &[f64]| values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum::<f64>();
    for (problem, scheme) in RIEMANN_PROBLEMS.into_iter().flat_map(|problem| ["ri", "cp", "lcd"].map(|s| (problem, s)))
    {
        let builtin = run(json!({"problem": problem, "scheme": scheme}));
        let [own, typed] = [&builtin, &run(typed_films(&builtin))].map(|simulation| {
            let each = FIELDS.map(|id| {
                let (values, exact) = (field(simulation, id), builtin.exact(id).unwrap().unwrap());
                [(variation(&values) - variation(&exact)).max(0.0), mean_difference(&values, &exact)]
                    .map(|x| x / largest(&exact))
            });
            [0, 1].map(|k| each.iter().map(|both| both[k]).sum::<f64>())
        });
        assert!(typed[0] <= 1.05 * own[0] + 1e-3 && typed[1] <= 1.05 * own[1], "{problem} {scheme}: {typed:?} {own:?}");
    }
}

#[test]
fn a_typed_gas_is_as_accurate_as_the_built_in_one_and_stays_positive() {
    let conserved = |[rho, u, p]: [f64; 3]| [rho, rho * u, p / 0.4 + 0.5 * rho * u * u];
    // Sod's tube with a sonic fan, two fans that almost leave a vacuum, and half of a blast wave.
    for (left, right, time) in [
        ([1.0, 0.75, 1.0], [0.125, 0.0, 0.1], 0.2),
        ([1.0, -2.0, 0.4], [1.0, 2.0, 0.4], 0.15),
        ([1.0, 0.0, 1000.0], [1.0, 0.0, 0.01], 0.012),
    ] {
        for method in some_methods() {
            let common = merged(json!({"domain": [-0.5, 0.5], "cells": 100, "endTime": time}), method);
            let builtin =
                run(merged(common.clone(), json!({"model": "euler", "initial": {"left": left, "right": right}})));
            let initial = json!({"initial": {"left": conserved(left), "right": conserved(right)}});
            let simulation = run(typed(gas(), merged(common.clone(), initial)));
            let error = mean_difference(&field(&simulation, "rho"), &builtin.exact("rho").unwrap().unwrap());
            // Without Roe's average, MUSCL's first steps beside a vacuum err more.
            let most = if common["scheme"] == "muscl" && left[1] < 0.0 { 1.4 } else { 1.25 };
            assert!(error < most * l1(&builtin, "rho"), "{common}: {error} against {}", l1(&builtin, "rho"));
            assert!(range(&field(&simulation, "p"))[0] > 0.0);
        }
    }
}

fn assert_order(document: &Value, id: &str, grids: [usize; 2], least: f64) {
    let [coarse, fine] = grids.map(|cells| l1(&run(merged(document.clone(), json!({"cells": cells}))), id));
    let order = (coarse / fine).log2();
    assert!(order > least, "{document}: {order}");
}

#[test]
fn methods_have_their_design_order_where_the_flux_depends_on_the_place() {
    // With ξ = x − cos(x)/2, the pressure p = a(x)e and the velocity u = a(x)m obey p_t + u_ξ = 0 = u_t + p_ξ.
    let acoustics = json!({"unknowns": ["e", "m"], "let": {"a": "1/(1 + sin(x)/2)"}, "flux": ["a*m", "a*e"],
        "invariants": ["a*(e + m)", "a*(e - m)"], "inverse": ["(w1 + w2)/(2*a)", "(w1 - w2)/(2*a)"]});
    let wave = |t: &str| format!("(1 + sin(x)/2)*sin(x - cos(x)/2 - {t})");
    let problem = typed(
        acoustics,
        json!({"domain": [0, "2*pi"], "boundary": "periodic", "endTime": 0.5,
        "initial": {"e": wave("0"), "m": wave("0")}, "exact": {"e": wave("t")}}),
    );
    for scheme in ["cp", "lcd", "ri"] {
        assert_order(
            &merged(problem.clone(), json!({"scheme": scheme, "integrator": "rk4", "cfl": 0.2})),
            "e",
            [80, 160],
            4.7,
        );
    }
    assert_order(&merged(problem.clone(), json!({"scheme": "muscl", "limiter": "none"})), "e", [80, 160], 1.9);
    assert_order(&merged(problem, json!({"order": 1})), "e", [80, 160], 0.9);
}

#[test]
fn a_gas_in_the_plane_has_its_design_order_although_two_speeds_coincide() {
    let rho = |t: &str| format!("(1 + 0.2*sin(x + y - 0.5*{t}))");
    let initial = json!({"rho": rho("0"), "m": rho("0"), "n": format!("-0.5*{}", rho("0")), "E": format!("2.5 + 0.625*{}", rho("0"))});
    let problem = typed(
        gas_in_the_plane(),
        json!({"domain": [[0, "2*pi"], [0, "2*pi"]], "boundary": "periodic",
        "endTime": 0.2, "initial": initial, "exact": {"rho": rho("t")}}),
    );
    for scheme in ["lcd", "ri"] {
        let document = merged(problem.clone(), json!({"scheme": scheme, "integrator": "rk4"}));
        assert_order(&document, "rho", [16, 32], 4.5);
        assert_eq!(run(merged(document, json!({"cells": 16}))).interventions().summary(), None);
    }
    assert_order(&merged(problem, json!({"scheme": "muscl", "limiter": "none"})), "rho", [16, 32], 1.9);
}

#[test]
fn a_sound_wave_is_reflected_and_transmitted_between_two_materials() {
    // The impedance rises from 1 to 4, so 3/5 of the stress comes back, and 8/5 goes on at half the speed.
    let materials = json!({"unknowns": ["e", "m"], "let": {"s": "if(x < 0.003, 1, 2)*e", "u": "m/if(x < 0.003, 1, 8)"},
        "flux": ["-u", "-s"], "invariants": ["s", "u"]});
    let pulse = |x: f64| (-(x / 0.15).powi(2)).exp();
    let problem = typed(
        materials,
        json!({"domain": [-1.5, 1], "cells": 250, "endTime": 0.6,
        "initial": {"e": "exp(-((x + 0.6)/0.15)^2)", "m": "-exp(-((x + 0.6)/0.15)^2)"}}),
    );
    for (method, most) in [("cp", 0.02), ("lcd", 0.02), ("ri", 0.02), ("muscl", 0.03)] {
        let simulation = run(merged(problem.clone(), json!({"scheme": method})));
        let exact =
            (0..250).map(|i| -1.495 + 0.01 * f64::from(i)).map(|x| 1.6 * pulse(if x < 0.0 { x } else { 2.0 * x }));
        let error = largest_difference(&field(&simulation, "s"), &exact.collect::<Vec<_>>());
        assert!(error < most, "{method}: {error}");
    }
}

#[test]
fn a_bottleneck_passes_just_its_capacity() {
    // The slow road carries 1/8 at most, so the queue has the density at which ρ(1 − ρ) is that.
    let road = json!({"unknowns": ["rho"], "flux": ["if(x < 0, 1, 0.5)*rho*(1 - rho)"]});
    let problem = typed(road, json!({"domain": [-1, 1], "cells": 200, "endTime": 3, "initial": {"rho": "0.3"}}));
    for method in some_methods().into_iter().filter(|method| method["scheme"] != "ri") {
        let density = field(&run(merged(problem.clone(), method.clone())), "rho");
        assert!((density[85] - (0.5 + 0.125_f64.sqrt())).abs() < 2e-3, "{method}: {}", density[85]);
    }
}

#[test]
fn a_flux_that_is_not_convex_finds_the_entropy_solution() {
    let builtin = run(json!({"model": "buckley-leverett", "domain": [-0.5, 1.5], "cells": 400, "endTime": 0.8,
        "initial": {"left": [1], "right": [0]}}));
    let (setup, exact) = (builtin.setup().to_value(), builtin.exact("u").unwrap().unwrap());
    let ratio = &setup[builtin.setup().model().parameters()[0].key];
    let oil = json!({"unknowns": ["s"], "parameters": {"a": ratio}, "flux": ["s^2/(s^2 + a*(1 - s)^2)"]});
    let problem = typed(
        oil,
        ["domain", "cells", "endTime", "initial"].into_iter().map(|key| (key, setup[key].clone())).collect(),
    );
    for method in some_methods().into_iter().filter(|method| method["scheme"] != "ri") {
        let error = mean_difference(&field(&run(merged(problem.clone(), method.clone())), "s"), &exact);
        assert!(error < if method["order"] == 1 { 0.012 } else { 0.004 }, "{method}: {error}");
    }
}

#[test]
fn units_do_not_matter() {
    let in_units = |[mass, length, time]: [f64; 3], method: &Value| {
        let speed = length / time;
        let state = |rho: f64, energy: f64| [rho * mass, 0.0, energy * mass * speed * speed];
        let simulation = run(typed(
            gas(),
            merged(
                method.clone(),
                json!({"domain": [-length, length], "cells": 50,
            "boundary": "wall", "endTime": 0.8 * time, "initial": {"left": state(1.0, 2.5), "right": state(0.125, 0.25)}}),
            ),
        ));
        field(&simulation, "rho").iter().map(|rho| rho / mass).collect::<Vec<_>>()
    };
    for method in some_methods() {
        let plain = in_units([1.0; 3], &method);
        assert!((plain.iter().sum::<f64>() - 25.0 * 1.125).abs() < 1e-12, "{method}");
        for units in [[1e-9, 3e5, 7e-3], [4e12, 1e-7, 5e4]] {
            let difference = largest_difference(&plain, &in_units(units, &method));
            assert!(difference < 1e-8, "{method}: {difference}");
        }
    }
}

#[test]
fn the_two_axes_are_alike() {
    let inside = "(hypot(x, y) < 0.4)";
    let problem = typed(
        gas_in_the_plane(),
        json!({"domain": [[0, 1], [0, 1]], "cells": 30, "boundary": "wall", "endTime": 0.1,
        "initial": {"rho": format!("0.1 + {inside}"), "m": 0, "n": 0, "E": format!("0.2 + 2*{inside}")}}),
    );
    for method in some_methods() {
        let rho = field(&run(merged(problem.clone(), method.clone())), "rho");
        let transposed: Vec<_> = (0..900).map(|n| rho[n % 30 * 30 + n / 30]).collect();
        let difference = largest_difference(&rho, &transposed);
        assert!(difference < 1e-7, "{method}: {difference}");
    }
}

#[test]
fn bands_and_resumed_runs_give_the_same_bits() {
    let layers = json!({"unknowns": ["a", "b"], "let": {"k": "if(x + y < 0.3, 1, 2 + sin(y))"}, "positive": ["a"],
        "flux": ["k*a + b", "a*a/8"], "fluxY": ["-x*a", "k*b"], "invariants": ["log(a)", "k*b"]});
    let problem = json!({"domain": [[-1, 1], [-1, 1]], "cells": [20, 60], "boundary": "periodic", "endTime": 0.05,
        "initial": {"a": "1 + (r < 0.5)", "b": "0.1*sin(pi*y)"}});
    for scheme in ["ri", "muscl"] {
        assert_same_bits(typed(layers.clone(), merged(problem.clone(), json!({"scheme": scheme}))));
    }
}

#[test]
fn a_root_has_its_value_at_the_very_end_of_its_range() {
    for jam in (1..100).map(|n| f64::from(n) / 100.0) {
        let road = json!({"unknowns": ["rho"], "parameters": {"jam": jam}, "let": {"v": "(1 - rho/jam)^1.5"}, "flux": ["rho*v"]});
        let simulation =
            start(typed(road, json!({"domain": [-1, 1], "cells": 10, "endTime": 1, "initial": {"rho": jam}})));
        assert_eq!(field(&simulation, "v"), [0.0; 10], "{jam}");
    }
}
