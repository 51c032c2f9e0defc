//! The textbook laws and the schemes of a course.

use marangoni::{Setup, Simulation};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

fn first_field(simulation: &Simulation) -> &'static str {
    simulation.setup().variables()[0].id
}

fn smooth_problems() -> Vec<Value> {
    let scalar = |model: Value| {
        let data = json!({"domain": [0, 1], "boundary": "periodic", "endTime": 0.08, "initial": {"u": "0.5 + 0.2*sin(2*pi*x)"}});
        merged(data, model)
    };
    let sound = json!({"rho": "(1 + 0.02*sin(2*pi*x))^5*1.4", "u": "0.1*sin(2*pi*x)", "p": "(1 + 0.02*sin(2*pi*x))^7"});
    vec![
        json!({"problem": "sine-wave"}),
        scalar(json!({"model": "burgers"})),
        scalar(json!({"model": "traffic"})),
        scalar(json!({"model": "buckley-leverett", "endTime": 0.03})),
        scalar(json!({"model": "scalar", "fluxFunction": "u^3"})),
        json!({"problem": "swell", "endTime": 0.5}),
        json!({"problem": "density-wave", "endTime": 0.3}),
        json!({"problem": "density-wave", "endTime": 0.3, "initial": sound}),
        json!({"problem": "smooth-wave"}),
    ]
}

#[test]
fn every_law_has_the_design_order_on_smooth_data() {
    let fifth = |scheme: &str, flux: &str| json!({"scheme": scheme, "flux": flux, "weights": "z", "integrator": "rk4", "cfl": 0.1, "timeStep": null});
    let methods = [
        (fifth("cp", "llf"), 4.6),
        (fifth("lcd", "hll"), 4.6),
        (fifth("ri", "roe"), 4.6),
        (json!({"order": 1}), 0.8),
        (json!({"scheme": "godunov"}), 0.8),
        (json!({"scheme": "muscl", "limiter": "none"}), 1.9),
        (json!({"scheme": "muscl"}), 1.8),
    ];
    for problem in smooth_problems() {
        for (method, least) in &methods {
            let [coarse, fine] = [80, 160].map(|cells| {
                let simulation = run(merged(merged(problem.clone(), method.clone()), json!({"cells": cells})));
                l1(&simulation, first_field(&simulation))
            });
            assert!((coarse / fine).log2() > *least, "{problem} {method}: {coarse:e}, {fine:e}");
        }
    }
}

#[test]
fn muscl_is_of_second_order_in_the_plane() {
    let gas =
        json!({"model": "euler", "initial": {"rho": "1 + 0.2*sin(2*pi*(x + y))", "u": "1", "v": "-0.4", "p": "1"}});
    let burgers = json!({"model": "burgers", "initial": {"u": "0.5 + 0.2*sin(2*pi*x)*cos(2*pi*y)"}});
    let strang = [&gas, &burgers].map(|problem| merged(problem.clone(), json!({"symmetric": false})));
    for problem in [gas, burgers].into_iter().chain(strang) {
        let [coarse, fine] = [40, 80].map(|cells| {
            let rest = json!({"domain": [[0, 1], [0, 1]], "boundary": "periodic", "cells": cells, "endTime": 0.2, "scheme": "muscl", "limiter": "none"});
            let simulation = run(merged(problem.clone(), rest));
            l1(&simulation, first_field(&simulation))
        });
        assert!((coarse / fine).log2() > 1.9, "{problem}: {coarse:e}, {fine:e}");
    }
}

#[test]
fn first_order_is_upwind_and_no_limiter_is_lax_wendroff() {
    let nu = 0.7;
    let upwind = [nu, 1.0 - nu, 0.0];
    let lax_wendroff = [nu * (1.0 + nu) / 2.0, 1.0 - nu * nu, nu * (nu - 1.0) / 2.0];
    for (method, weights) in
        [(json!({"order": 1}), upwind), (json!({"scheme": "muscl", "limiter": "none"}), lax_wendroff)]
    {
        let mut simulation = start(merged(json!({"problem": "square-wave", "cfl": nu}), method));
        let mut u = field(&simulation, "u");
        for _ in 0..30 {
            u = (0..100).map(|j| (0..3).map(|n| weights[n] * u[(j + 99 + n) % 100]).sum()).collect();
        }
        simulation.step(30).unwrap();
        assert!(largest_difference(&field(&simulation, "u"), &u) < 1e-13);
    }
}

#[test]
fn limiters_add_no_variation_and_rank_by_sharpness() {
    let errors = ["superbee", "mc", "van-leer", "minmod"].map(|limiter| {
        let simulation = run(json!({"problem": "square-wave", "scheme": "muscl", "limiter": limiter, "velocity": -1}));
        let u = field(&simulation, "u");
        assert!((0..100).map(|j| (u[(j + 1) % 100] - u[j]).abs()).sum::<f64>() <= 2.0 + 1e-13, "{limiter}");
        assert_eq!(simulation.steps(), 112, "the CFL number is 0.9");
        l1(&simulation, "u")
    });
    assert!(errors.is_sorted(), "{errors:?}");
}

/// The error of the first field, which must fall as the grid is refined, by at least this factor.
fn assert_converges(problem: &Value, method: &Value, cells: usize, factor: f64) {
    let [coarse, fine] = [cells, 4 * cells].map(|cells| {
        let simulation = run(merged(merged(problem.clone(), method.clone()), json!({"cells": cells})));
        assert_admissible(&simulation);
        l1(&simulation, first_field(&simulation))
    });
    assert!(coarse / fine > factor, "{problem} {method}: {coarse:e}, {fine:e}");
}

#[test]
fn riemann_presets_converge_under_every_scheme() {
    let presets =
        ["sonic-fan", "green-light", "dam-break", "parting-waters", "euler-sod", "lax", "near-vacuum", "strong-shock"];
    for problem in presets.into_iter().chain(RIEMANN_PROBLEMS) {
        for method in methods() {
            assert_converges(&json!({"problem": problem}), &method, 80, 1.6);
        }
    }
}

#[test]
fn a_flux_that_is_not_convex_converges_to_its_hull() {
    let typed = |flux: &str, left: f64, right: f64, time: f64| json!({"model": "scalar", "fluxFunction": flux, "domain": [-1, 1], "endTime": time, "initial": {"left": [left], "right": [right]}});
    let problems = [
        json!({"problem": "water-flood"}),
        json!({"problem": "double-well"}),
        typed("(u^2 - 1)*(u^2 - 4)/4", -3.0, 3.0, 0.04),
        typed("u^3", 1.0, -1.0, 0.3),
        // The example of Kurganov, Petrova and Popov (SIAM J. Sci. Comput. 29, 2007).
        typed("if(u < 0.5, u*(1 - u)/4, u*(u - 1)/2 + 3/16)", 0.0, 1.0, 1.5),
        typed("if(u < 0.5, u*(1 - u)/4, u*(u - 1)/2 + 3/16)", 1.0, 0.0, 1.5),
        typed("sin(u)", 0.25 * std::f64::consts::PI, 3.5 * std::f64::consts::PI, 0.8),
    ];
    for problem in problems {
        // All WENO schemes are the same for a scalar law.
        for method in methods().into_iter().filter(|method| method["scheme"] != "cp" && method["scheme"] != "lcd") {
            assert_converges(&problem, &method, 50, 2.0);
        }
    }
}

#[test]
fn blast_waves_stay_positive_and_walls_keep_mass_and_energy() {
    for method in
        methods().into_iter().chain([json!({"scheme": "muscl", "limiter": "none"}), json!({"weights": "linear"})])
    {
        let mut simulation = start(merged(json!({"problem": "blast-waves", "cells": 100}), method.clone()));
        let before = simulation.diagnostics().totals;
        simulation.finish().unwrap_or_else(|error| panic!("{method}: {error}"));
        assert_admissible(&simulation);
        let after = simulation.diagnostics().totals;
        assert!([0, 2].iter().all(|&k| (after[k] / before[k] - 1.0).abs() < 1e-13), "{method}");
    }
}

#[test]
fn invariants_do_not_ring_where_components_do() {
    let excess = |scheme: &str| {
        let simulation = run(json!({"problem": "lax", "scheme": scheme, "cells": 400}));
        let variation = |values: Vec<f64>| values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum::<f64>();
        variation(field(&simulation, "rho")) - variation(simulation.exact("rho").unwrap().unwrap())
    };
    let [cp, lcd, ri] = ["cp", "lcd", "ri"].map(excess);
    assert!(ri < cp / 3.0 && lcd < cp / 3.0, "{cp} {lcd} {ri}");
}

#[test]
fn the_plane_favours_no_axis_and_no_side() {
    const N: usize = 26;
    for method in methods() {
        let pool = run(merged(json!({"problem": "radial-dam-break", "cells": N, "endTime": 0.8}), method.clone()));
        let gas = run(merged(json!({"problem": "four-quadrants", "cells": N, "endTime": 0.2}), method.clone()));
        let seen = |values: &[f64], place: fn(usize, usize) -> usize| {
            (0..N * N).map(|cell| values[place(cell % N, cell / N)]).collect::<Vec<_>>()
        };
        for (simulation, pairs) in [(&pool, [["h", "h"], ["u", "v"]]), (&gas, [["p", "p"], ["u", "v"]])] {
            assert_admissible(simulation);
            for [one, other] in pairs {
                let turned = seen(&field(simulation, other), |i, j| i * N + j);
                assert!(largest_difference(&field(simulation, one), &turned) < 1e-9, "{method}, {one}");
            }
        }
        let depth = field(&pool, "h");
        assert!(largest_difference(&depth, &seen(&depth, |i, j| j * N + N - 1 - i)) < 1e-9, "{method}");
    }
}

#[test]
fn a_wave_along_y_is_the_run_on_a_line() {
    for method in [
        json!({"scheme": "ri"}),
        json!({"scheme": "lcd", "flux": "roe"}),
        json!({"scheme": "muscl"}),
        json!({"scheme": "godunov"}),
    ] {
        let common = merged(
            json!({"model": "euler", "endTime": 0.4, "timeStep": 0.002, "boundary": "wall", "epsilon": 1e-7}),
            method,
        );
        let data = |x: &str| json!({"rho": format!("1 - 0.7*({x} > 0.4)"), "p": format!("1 - 0.8*({x} > 0.4)")});
        let line = run(merged(
            common.clone(),
            json!({"domain": [0, 1], "cells": 60, "initial": merged(data("x"), json!({"u": "0.1"}))}),
        ));
        let initial = merged(data("y"), json!({"u": "0", "v": "0.1"}));
        let plane =
            run(merged(common.clone(), json!({"domain": [[0, 1], [0, 1]], "cells": [7, 60], "initial": initial})));
        for (along, up) in [("rho", "rho"), ("u", "v"), ("p", "p")] {
            let column: Vec<_> = field(&plane, up).into_iter().skip(3).step_by(7).collect();
            assert!(largest_difference(&field(&line, along), &column) < 1e-11, "{common}, {along}");
        }
    }
}

#[test]
fn strang_splitting_takes_half_the_steps_to_the_same_answer() {
    let blast = json!({"model": "euler", "domain": [[0, 1], [0, 1]], "boundary": "wall", "cells": 48, "endTime": 0.02,
        "scheme": "muscl", "initial": {"rho": "1", "u": "0", "v": "0", "p": "if(hypot(x - 0.4, y - 0.5) < 0.2, 1000, 0.01)"}});
    let [both, in_turn] = [true, false].map(|symmetric| run(merged(blast.clone(), json!({"symmetric": symmetric}))));
    assert_admissible(&in_turn);
    assert!((in_turn.steps() as f64 / both.steps() as f64 - 0.5).abs() < 0.1, "{}, {}", in_turn.steps(), both.steps());
    let [one, other] = [&both, &in_turn].map(|simulation| field(simulation, "rho"));
    let mean = |values: &mut dyn Iterator<Item = f64>| values.sum::<f64>() / one.len() as f64;
    assert!((mean(&mut other.iter().copied()) - 1.0).abs() < 1e-13);
    // The middle one of each nine finer cells has the same centre.
    let fine = field(&run(merged(blast, json!({"cells": 144}))), "rho");
    let truth = |cell: usize| fine[144 * (3 * (cell / 48) + 1) + 3 * (cell % 48) + 1];
    let errors = [&one, &other].map(|rho| mean(&mut rho.iter().enumerate().map(|(i, rho)| (rho - truth(i)).abs())));
    assert!(errors[1] < 1.1 * errors[0], "{errors:?}");
}

#[test]
fn the_brush_and_resuming_work_for_every_law() {
    for problem in ["breaking-wave", "water-flood", "double-well", "dam-break", "euler-sod", "kelvin-helmholtz"] {
        let mut document = json!({"problem": problem, "cells": 24});
        let plain = Setup::from_value(&document).unwrap();
        let (grid, brush, time) = (plain.grid(), plain.brushes()[0].id, plain.end_time() / 10.0);
        let centre = grid.position(grid.cells() * 2 / 3 + 3);
        let point = if grid.y.is_some() { json!([0, centre[0], centre[1]]) } else { json!([0, centre[0]]) };
        document["strokes"] = json!([{"add": brush, "radius": grid.x.length() / 5.0, "path": [point]}]);
        document["endTime"] = (2.0 * time).into();
        let (before, mut painted) = (field(&Simulation::new(&plain).unwrap(), brush), start(document));
        assert!(
            (largest_difference(&field(&painted, brush), &before) / largest(&before) - 0.25).abs() < 1e-12,
            "{problem}"
        );

        painted.advance_to(time).unwrap();
        let mut file = Vec::new();
        marangoni::io::Frame::of(&painted).unwrap().write(marangoni::io::Format::Csv, &mut file).unwrap();
        let saved = marangoni::io::SavedRun::open(std::io::Cursor::new(file)).unwrap();
        let (mut resumed, _) = saved.resume(painted.setup()).unwrap();
        painted.finish().unwrap();
        resumed.finish().unwrap();
        assert!((0..grid.cells()).all(|cell| painted.state(cell) == resumed.state(cell)), "{problem}");
    }
}

#[test]
fn mistakes_are_named() {
    for (document, words) in [
        (json!({"problem": "sod", "model": "euler"}), "choose from euler-sod, lax"),
        (json!({"problem": "euler-sod", "alpha": 2}), "alpha: belongs to the model reduced; the model euler has gamma"),
        (json!({"problem": "euler-sod", "gamma": 1}), "gamma: must be a number above 1"),
        (json!({"problem": "euler-sod", "scheme": "cri"}), "no complete set"),
        (json!({"problem": "lax", "initial": {"left": [1, 0], "right": [1, 0, 1]}}), "three numbers [rho, u, p]"),
        (
            json!({"problem": "lax", "initial": {"rho": 1, "u": 0, "p": "x - 0.5"}}),
            "initial.p: is a pressure and must be positive",
        ),
        (json!({"problem": "dam-break", "initial": {"left": [1, 0], "right": [-1, 0]}}), "with h of zero or more"),
        (json!({"problem": "green-light", "jamDensity": 0.5}), "u must be from 0 to 0.5"),
        (json!({"problem": "sonic-fan", "boundary": "wall"}), "no velocity to reverse"),
        (json!({"problem": "sonic-fan", "model": "scalar"}), "fluxFunction: is missing"),
        (json!({"problem": "double-well", "fluxFunction": "x*u"}), "a formula in u alone"),
        (json!({"problem": "double-well", "fluxFunction": "sqrt(u)"}), "at which the flux is finite"),
    ] {
        let error =
            Setup::from_value(&document).and_then(|setup| Simulation::new(&setup)).err().map(|error| error.to_string());
        assert!(error.as_ref().is_some_and(|error| error.contains(words)), "{document}: {error:?}");
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn units_do_not_matter(powers in [-9.0..9.0_f64, -9.0..9.0, -9.0..9.0], law in 0..3_usize, method in 0..methods().len()) {
        let result = |[mass, speed, length]: [f64; 3]| {
            let (model, units, left, right) = match law {
                0 => (json!({"model": "euler"}), vec![mass, speed, mass * speed * speed], vec![1.0, 0.2, 1.0], vec![0.3, 0.0, 0.2]),
                1 => (json!({"model": "shallow-water", "gravity": speed * speed / mass}), vec![mass, speed], vec![2.0, 0.1], vec![1.0, 0.0]),
                _ => (json!({"model": "burgers"}), vec![speed], vec![1.1], vec![-0.3]),
            };
            let scaled = |state: Vec<f64>| state.iter().zip(&units).map(|(value, unit)| value * unit).collect::<Vec<_>>();
            let initial = json!({"left": scaled(left), "right": scaled(right)});
            let problem = json!({"domain": [-length, length], "cells": 40, "endTime": 0.37 * length / speed, "initial": initial});
            let simulation = run(merged(merged(problem, model), methods()[method].clone()));
            (0..40).flat_map(|cell| simulation.state(cell).into_iter().zip(&units).map(|(value, unit)| value / unit)).collect::<Vec<_>>()
        };
        assert!(largest_difference(&result([1.0; 3]), &result(powers.map(|power| 10.0_f64.powf(power)))) < 1e-10);
    }

    #[test]
    fn wild_data_stay_positive_and_conserved(
        powers in [-6.0..2.0_f64, -6.0..2.0, -6.0..3.0, -6.0..3.0], u in [-20.0..20.0_f64, -20.0..20.0], law in 0..3_usize, method in 0..methods().len(),
    ) {
        let [a, b, c, d] = powers.map(|power| 10.0_f64.powf(power));
        let (model, left, right) = match law {
            0 => ("euler", vec![a, u[0], c], vec![b, u[1], d]),
            1 => ("shallow-water", vec![a, u[0]], vec![b, u[1]]),
            _ => ("reduced", vec![a, u[0], c, u[1]], vec![b, u[1], d, 1.0]),
        };
        let problem = json!({"model": model, "domain": [-1, 1], "boundary": "periodic", "cells": 40, "endTime": 1, "initial": {"left": left, "right": right}});
        let document = merged(problem, methods()[method].clone());
        let crossing = start(merged(document.clone(), json!({"cfl": 40}))).step_size();
        let mut simulation = start(merged(document.clone(), json!({"endTime": crossing})));
        let before = simulation.diagnostics().totals[0];
        simulation.step(20_000).unwrap_or_else(|error| panic!("{document}: {error}"));
        assert!(simulation.finished(), "{document}");
        assert_admissible(&simulation);
        assert!((simulation.diagnostics().totals[0] / before - 1.0).abs() < 1e-12, "{document}");
    }
}
