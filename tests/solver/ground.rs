//! Water on a bed and on dry ground, against closed forms, conservation, symmetry and other units.

use fastrand::Rng;
use marangoni::{Setup, Simulation};
use serde_json::{Value, json};

use crate::support::*;

const GRAVITY: f64 = 9.81;

fn water(keys: Value) -> Value {
    merged(json!({"model": "shallow-water"}), keys)
}

/// Σ|h − exact|/Σ exact.
fn relative_error(simulation: &Simulation) -> f64 {
    let exact = simulation.exact("h").unwrap().unwrap();
    mean_difference(&field(simulation, "h"), &exact) * exact.len() as f64 / exact.iter().sum::<f64>()
}

/// Hills, a step and a kink between about −1 and 1.
fn seeded_bed(random: &mut Rng, planar: bool) -> String {
    let mut number = |low: f64, high: f64| format!("({:.3})", low + (high - low) * random.f64());
    let along = if planar { format!("(x + {}*y)", number(-1.0, 1.0)) } else { "x".to_owned() };
    let hills = format!("{}*sin({}*x + {})", number(0.0, 0.5), number(1.0, 9.0), number(0.0, 6.0));
    let across = if planar { format!("*cos({}*y)", number(1.0, 9.0)) } else { String::new() };
    let step = format!("{}*({along} > {})", number(-0.6, 0.6), number(-0.8, 0.8));
    format!("{hills}{across} + {step} + {}*abs({along} - {})", number(-0.3, 0.3), number(-0.8, 0.8))
}

fn basin(random: &mut Rng, planar: bool) -> Value {
    let (domain, cells) =
        if planar { (json!([[-1, 1], [-1, 1]]), json!([23, 18])) } else { (json!([-1, 1]), json!(77)) };
    water(json!({
        "domain": domain, "cells": cells, "endTime": 0.5, "bed": seeded_bed(random, planar),
        "boundary": random.choice(["wall", "periodic"]), "manning": random.choice([0.0, 0.0, 0.03]),
    }))
}

fn at_rest(surface: String, planar: bool) -> Value {
    merged(json!({"surface": surface, "u": 0}), if planar { json!({"v": 0}) } else { json!({}) })
}

#[test]
fn a_lake_at_rest_stays_so_with_steps_and_islands() {
    for (n, method) in methods().into_iter().enumerate() {
        for seed in 0..6 {
            let (random, planar) = (&mut Rng::with_seed(10 * n as u64 + seed), seed >= 4);
            let level = if seed % 2 == 0 { "0.1" } else { "3" };
            let lake = json!({"initial": at_rest(level.into(), planar), "boundary": random.choice(["wall", "outflow", "inflow"])});
            let document = merged(merged(basin(random, planar), lake), method.clone());
            let (before, after) = (start(document.clone()), run(document.clone()));
            let change = largest_difference(&field(&before, "h"), &field(&after, "h"));
            assert!(change < 1e-13 && largest(&field(&after, "hu")) < 1e-12, "{change:e}: {document}");
        }
    }
}

#[test]
fn moving_shores_keep_the_mass_and_gain_no_false_speed() {
    let seeds = std::env::var("SHORES").map_or(4, |count| count.parse().unwrap());
    for (n, method) in methods().into_iter().enumerate() {
        for seed in 0..seeds {
            let (random, planar) = (&mut Rng::with_seed(1000 * seed + n as u64), seed % 4 == 3);
            let dam = format!("x < {:.2} ? 1.2 : {:.2}", random.f64() - 0.8, random.f64() - 1.0);
            let flood = json!({"initial": at_rest(dam, planar), "endTime": 2});
            let document = merged(merged(basin(random, planar), flood), method.clone());
            let mut simulation = start(document.clone());
            let (mass, first_step) = (simulation.diagnostics().totals[0], simulation.step_size());
            // No water is faster than the edge of a dam break that has fallen to the lowest ground.
            let fastest = 2.0 * (GRAVITY * (1.2 - range(&field(&simulation, "bed"))[0])).sqrt();
            while simulation.step(1).unwrap_or_else(|error| panic!("{document}: {error}")) > 0 {
                let speed = largest(&field(&simulation, "u"));
                assert!(speed < 1.1 * fastest, "{speed} against {fastest}: {document}");
                assert!(simulation.step_size() > 0.3 * first_step, "{document}");
            }
            assert_admissible(&simulation);
            assert!((simulation.diagnostics().totals[0] / mass - 1.0).abs() < 1e-13, "{document}");
            assert_eq!((simulation.interventions().retaken_steps, simulation.alarm()), (0.0, None), "{document}");
        }
    }
}

/// The bounds are the errors of hydrostatic reconstruction with minmod, Rusanov's flux and Heun's method, on the
/// benchmarks of SWASHES (Delestre and others, 2013).
#[test]
fn ritter_and_thacker_are_met_better_than_by_a_plain_scheme() {
    let ritter =
        json!({"problem": "ritter", "domain": [-5, 5], "endTime": 6, "initial": {"left": [0.005, 0], "right": [0, 0]}});
    for (problem, bound) in [(ritter, 6.7e-3), (json!({"problem": "thacker", "endTime": 10.0303}), 7.0e-3)] {
        for scheme in ["ri", "muscl"] {
            let error =
                |cells: usize| relative_error(&run(merged(problem.clone(), json!({"scheme": scheme, "cells": cells}))));
            let [coarse, fine] = [200, 400].map(error);
            println!("{}, {scheme}: {coarse:.1e}", problem["problem"]);
            assert!(coarse < bound && fine < 0.6 * coarse, "{scheme}: {coarse:e} and {fine:e} on {problem}");
        }
    }
}

#[test]
fn a_front_on_nearly_dry_ground_sheds_no_sheet() {
    // The exact bore is at x = 3.11, and the water behind it moves at 6.23.
    for method in [json!({"weights": "z"}), json!({"scheme": "muscl"}), json!({"scheme": "cp", "order": 7})] {
        let dam =
            json!({"domain": [-5, 5], "endTime": 0.5, "cells": 800, "initial": {"left": [1, 0], "right": [1e-10, 0]}});
        let simulation = run(merged(water(dam), method.clone()));
        let last_wet = field(&simulation, "h").iter().rposition(|&h| h > 1e-9).unwrap();
        let (front, speed) = (simulation.setup().grid().x.centre(last_wet), largest(&field(&simulation, "u")));
        assert!((2.8..3.2).contains(&front) && speed < 6.23, "{method}: {front} and {speed}");
    }
}

#[test]
fn streams_that_part_at_first_order_gain_no_speed() {
    for method in ["llf", "hll", "roe"]
        .map(|flux| json!({"order": 1, "flux": flux}))
        .into_iter()
        .chain([json!({"scheme": "godunov"})])
    {
        let parting = json!({"domain": [0, 50], "cells": 400, "endTime": 5, "initial": {"left": [0.1, -3], "right": [0.1, 3], "at": 25}});
        let mut simulation = start(merged(water(parting), method.clone()));
        while simulation.step(1).unwrap() > 0 {
            assert!(largest(&field(&simulation, "u")) <= 3.0 + 1e-12, "{method}");
        }
    }
}

/// The order that three grids show. Each has three times the cells of the last, so their centres coincide.
fn observed_order(document: &Value, cells: usize) -> f64 {
    let on = |factor: usize| {
        let values = field(&run(merged(document.clone(), json!({"cells": factor * cells}))), "hu");
        values.into_iter().skip(factor / 2).step_by(factor).collect::<Vec<_>>()
    };
    let [coarse, middle, fine] = [1, 3, 9].map(on);
    (mean_difference(&coarse, &middle) / mean_difference(&middle, &fine)).ln() / 3.0_f64.ln()
}

#[test]
fn each_method_keeps_its_order_over_a_smooth_bed_with_friction() {
    let flow = water(json!({
        "domain": [0, 1], "boundary": "periodic", "endTime": 0.02, "bed": "0.3*sin(pi*x)^2", "manning": 0.3,
        "initial": {"surface": "2 + 0.1*cos(2*pi*x)", "u": "1 + 0.2*sin(2*pi*x)"}, "weights": "z", "integrator": "rk4",
    }));
    for (method, order) in [
        (json!({"scheme": "ri", "cfl": 0.1}), 4.7),
        (json!({"scheme": "cp", "cfl": 0.1, "flux": "hll"}), 4.7),
        (json!({"scheme": "lcd", "cfl": 0.1, "flux": "roe"}), 4.7),
        (json!({"order": 7, "cfl": 0.02}), 6.5),
        (json!({"scheme": "muscl"}), 1.8),
    ] {
        let observed = observed_order(&merged(flow.clone(), method.clone()), 30);
        assert!(observed > order, "{method} shows order {observed}");
    }
}

#[test]
fn friction_slows_an_even_flow_as_the_closed_form_says_however_thin_it_is() {
    for (depth, tolerance) in [(1.0, 1e-5), (1e-4, 0.1)] {
        for method in [json!({}), json!({"scheme": "muscl"}), json!({"scheme": "muscl", "symmetric": false})] {
            let even = json!({
                "domain": [[0, 10], [0, 10]], "cells": 10, "boundary": "periodic", "endTime": 50, "manning": 0.03,
                "initial": {"h": depth, "u": 0.6, "v": -0.8},
            });
            let [_, u, v, _] = run(merged(merged(water(even), method.clone()), json!({"timeStep": 0.1}))).state(0);
            let exact = 1.0 / (1.0 + GRAVITY * 0.03 * 0.03 * 50.0 / f64::powf(depth, 4.0 / 3.0));
            assert!((u.hypot(v) / exact - 1.0).abs() < tolerance && u > 0.0 && v < 0.0, "{method}: {u}, {v}, {exact}");
        }
    }
}

#[test]
fn a_sheet_on_a_slope_reaches_mannings_speed() {
    // First order sees the slope as steps of 0.1. That costs deep water 5% of its speed, and a thin sheet nothing.
    for (depth, schemes) in [(0.5, &["ri", "muscl"][..]), (1e-3, &["ri", "muscl", "hll"])] {
        for scheme in schemes {
            let slope = json!({
                "domain": [0, 4000], "cells": 400, "endTime": 150, "bed": "-0.01*x", "manning": 0.05, "scheme": scheme,
                "initial": {"h": depth, "u": 0},
            });
            let (u, exact) = (run(water(slope)).state(200)[1], f64::powf(depth, 2.0 / 3.0) * 0.1 / 0.05);
            assert!((u / exact - 1.0).abs() < 0.01, "{scheme}: {u} against {exact}");
        }
    }
}

#[test]
fn other_units_and_another_datum_give_the_same_run() {
    for scheme in ["ri", "muscl", "godunov"] {
        let bowl = |length: f64, depth: f64, time: f64, datum: f64| {
            let document = json!({
                "domain": [-2.0 * length, 2.0 * length], "cells": 60, "endTime": 1.5 * time, "scheme": scheme,
                "gravity": GRAVITY * (length / time).powi(2) / depth, "manning": 0.02 * depth.powf(7.0 / 6.0) * time / length.powf(1.5),
                "bed": format!("{datum} + {depth}*((x/{length})^2 - 1)/2"),
                "initial": {"surface": format!("{datum} - {depth}*(x/{length}/2 + 1/8)"), "u": 0},
            });
            field(&run(water(document)), "h").iter().map(|h| h / depth).collect::<Vec<_>>()
        };
        for other in [bowl(1e3, 1e-6, 1e5, 0.0), bowl(1e-4, 1e7, 1e-3, 0.0), bowl(1.0, 1.0, 1.0, 100.0)] {
            let difference = largest_difference(&bowl(1.0, 1.0, 1.0, 0.0), &other);
            assert!(difference < 1e-7, "{scheme}: {difference:e}");
        }
    }
}

#[test]
fn the_plane_treats_its_axes_alike_and_agrees_with_the_line() {
    for scheme in ["ri", "lcd", "muscl"] {
        let keys =
            water(json!({"boundary": "wall", "endTime": 0.6, "scheme": scheme, "timeStep": 0.003, "manning": 0.02}));
        let along = |x: &str, domain: Value, cells: Value| {
            let initial = at_rest(format!("-{x}/2 - 1/8"), domain[0].is_array());
            let bowl = json!({"domain": domain, "cells": cells, "bed": format!("({x}^2 - 1)/2"), "initial": initial});
            field(&run(merged(keys.clone(), bowl)), "h")
        };
        let line = along("x", json!([-2, 2]), json!(40));
        let rows = along("x", json!([[-2, 2], [0, 600]]), json!([40, 6]));
        let columns: Vec<_> = along("y", json!([[0, 600], [-2, 2]]), json!([6, 40])).into_iter().step_by(6).collect();
        assert!(largest_difference(&rows[..40], &columns) < 1e-12, "{scheme}");
        assert!(largest_difference(&line, &columns) < 1e-5, "{scheme}");
    }
}

#[test]
fn a_brush_shapes_the_bed_and_keeps_the_water() {
    let strokes = json!([
        {"add": "bed", "radius": 1, "strength": 2, "path": [[0.1, -2]]},
        {"add": "dig", "radius": 1, "path": [[0.2, 2]]},
    ]);
    let document = json!({"problem": "dam-break", "boundary": "wall", "cells": 50, "strokes": strokes});
    let whole = run(document.clone());
    let [lowest, highest] = range(&field(&whole, "bed"));
    assert!((highest - 1.5).abs() < 0.1 && (lowest + 0.75).abs() < 0.05, "{lowest}, {highest}");
    assert!((whole.diagnostics().totals[0] - 20.0).abs() < 1e-12);
}

#[test]
fn a_bed_reads_back_and_what_has_no_meaning_is_refused() {
    let table = json!({"problem": "thacker", "bed": {"x": [-2, 0, 2], "z": [1, -1, 1]}, "cells": 8});
    let saved = Setup::from_value(&table).unwrap().to_value();
    assert_eq!(field(&start(saved), "bed"), [0.75, 0.25, -0.25, -0.75, -0.75, -0.25, 0.25, 0.75]);
    let flat = Setup::from_value(&json!({"problem": "island", "bed": null, "manning": null})).unwrap().to_value();
    assert_eq!(Setup::from_value(&flat).unwrap().to_value(), flat);
    for (keys, words) in [
        (json!({"problem": "euler-sod", "bed": "x"}), "bed: only water and the films"),
        (json!({"problem": "euler-sod", "manning": 0.1}), "belongs to the model shallow-water"),
        (json!({"problem": "thacker", "bed": "sqrt(x)"}), "bed: must be finite"),
        (json!({"problem": "thacker", "bed": {"x": [0, 1], "z": [0]}}), "bed.z: has 1 numbers"),
        (json!({"problem": "island", "bed": {"x": [0, 1], "z": [0, 1]}}), "tables need a one-dimensional domain"),
        (json!({"problem": "thacker", "manning": -1}), "manning: must be"),
        (json!({"problem": "thacker", "order": 15}), "order 15 is not balanced"),
        (json!({"problem": "ritter", "scheme": "muscl", "limiter": "none"}), "muscl needs one"),
        (json!({"problem": "ritter", "initial": {"h": "x", "u": 0}}), "must not be negative"),
        (json!({"problem": "ritter", "initial": {"h": 1, "surface": 1, "u": 0}}), "h or surface, not both"),
    ] {
        let refusal =
            Setup::from_value(&keys).and_then(|setup| Simulation::new(&setup)).err().map(|error| error.to_string());
        assert!(refusal.as_ref().is_some_and(|text| text.contains(words)), "{keys}: {refusal:?}");
    }
}

#[test]
fn a_dry_or_empty_side_has_its_exact_solution_and_its_run() {
    let sound = 1.4_f64.sqrt();
    for (keys, front, id) in [
        (json!({"model": "shallow-water", "initial": {"left": [1, 0], "right": [0, 0]}}), 2.0 * GRAVITY.sqrt(), "h"),
        (
            json!({"model": "shallow-water", "initial": {"left": [0, 5], "right": [1, 1]}}),
            1.0 - 2.0 * GRAVITY.sqrt(),
            "h",
        ),
        (json!({"model": "euler", "initial": {"left": [1, 0, 1], "right": [0, 0, 0]}}), 5.0 * sound, "rho"),
        (json!({"model": "euler", "initial": {"left": [0, 0, 0], "right": [1, 1, 1]}}), 1.0 - 5.0 * sound, "rho"),
    ] {
        let document = merged(json!({"domain": [-8, 8], "endTime": 1}), keys);
        let summary = Setup::from_value(&document).unwrap().explore().unwrap();
        let [wave] = &summary.waves[..] else { panic!("{}", summary.sentence) };
        assert!((wave.speeds[usize::from(front > 0.0)] - front).abs() < 1e-12 && wave.kind == "rarefaction");
        assert!(summary.profile.iter().chain(&wave.curve).flatten().all(|value| value.is_finite()), "{document}");
        let [coarse, fine] = [100, 400].map(|cells| l1(&run(merged(document.clone(), json!({"cells": cells}))), id));
        assert!(fine < 0.35 * coarse && fine < 2e-3, "{document}: {coarse:e} and {fine:e}");
    }
    let by_formula = json!({"problem": "euler-sod", "initial": {"rho": "x < 0.5", "u": 0, "p": "x < 0.5"}});
    let refusal = Simulation::new(&Setup::from_value(&by_formula).unwrap()).err().unwrap().to_string();
    assert!(refusal.contains("for a vacuum, give rho and p as 1e-10"), "{refusal}");
}

#[test]
fn the_flow_over_a_bump_settles_with_its_jump_in_place() {
    let setup = Setup::preset("bump").unwrap();
    // SWASHES gives 0.4137 upstream, and the jump at x = 11.67.
    let depths =
        setup.exact().unwrap().field("h", [0.0, 11.66, 11.67].into_iter().map(|x| [x, 0.0]), 300.0).unwrap().unwrap();
    assert!((depths[0] - 0.4137).abs() < 1e-4 && depths[1] < 0.08 && depths[2] > 0.25, "{depths:?}");
    assert!(setup.exact_until(10.0).is_err() && setup.with("gravity", 5).unwrap().exact().is_err());
    for scheme in ["ri", "muscl"] {
        let error = relative_error(&run(json!({"problem": "bump", "scheme": scheme})));
        println!("bump, {scheme}: {error:.1e}");
        assert!(error < 2.9e-3, "{scheme}: {error:e}");
    }
}

#[test]
fn a_torrent_that_runs_down_a_dry_slope_settles_to_its_normal_depth() {
    let normal = (2.5 * 0.04 / 0.03_f64.sqrt()).powf(0.6);
    let torrent = json!({
        "domain": [0, 1000], "cells": 200, "endTime": 500, "bed": "-0.03*x", "manning": 0.04,
        "initial": {"h": 0, "u": 0}, "boundary": {"left": {"h": normal, "hu": 2.5}},
    });
    let depths = field(&run(water(torrent)), "h");
    assert!(largest_difference(&depths[..190], &[normal; 190]) < 1e-3);
}

#[test]
fn a_dam_break_onto_a_step_has_nearly_one_discharge_on_both_sides_of_it() {
    // The cell before the step errs the most. It must have at most half of the 16% of plain hydrostatic reconstruction.
    for (scheme, spread) in [("ri", 1.03), ("muscl", 1.08)] {
        let dam = json!({"domain": [-10, 10], "cells": 200, "endTime": 1, "bed": "x > 0", "initial": {"left": [4, 0], "right": [1, 0]}});
        let simulation = run(merged(water(dam), json!({"scheme": scheme})));
        // SWASHES, which keeps the energy across the step, has the depths 3.0923 and 1.8999.
        let ([least, most], h) = (range(&field(&simulation, "hu")[92..108]), field(&simulation, "h"));
        assert!(most < spread * least, "{scheme}: {least} to {most}");
        assert!((h[92] / 3.0923 - 1.0).abs() < 0.015 && (h[108] / 1.8999 - 1.0).abs() < 0.015, "{scheme}: {h:?}");
    }
}
