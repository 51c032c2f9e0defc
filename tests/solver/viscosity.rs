//! Scalar laws with viscosity, against the heat kernel and the solutions of Cole and Hopf.

use marangoni::{Setup, Simulation};
use serde_json::{Value, json};

use crate::support::*;

fn error(document: Value) -> f64 {
    l1(&run(document), "u")
}

/// The errors on so many cells and on twice as many, and the order between them.
fn order(document: &Value, cells: usize) -> (f64, f64) {
    let [coarse, fine] = [cells, 2 * cells].map(|cells| error(merged(document.clone(), json!({"cells": cells}))));
    ((coarse / fine).log2(), fine)
}

fn travelling_wave() -> Value {
    json!({"model": "burgers", "domain": [-3, 3], "endTime": 0.5, "viscosity": 0.1,
           "initial": {"u": "0.5 - tanh(x/0.2)"}, "exact": {"u": "0.5 - tanh((x - t/2)/0.2)"}})
}

fn heat_kernel(velocity: f64) -> Value {
    json!({"model": "advection", "velocity": velocity, "domain": [-4, 4], "endTime": 0.5, "viscosity": 0.1,
           "initial": {"u": "exp(-x^2/0.2)"},
           "exact": {"u": format!("exp(-(x - {velocity}*t)^2/(0.2 + 0.4*t))/sqrt(1 + 2*t)")}})
}

#[test]
fn smooth_solutions_converge_at_fourth_order_in_space_and_third_in_all() {
    for problem in [travelling_wave(), heat_kernel(0.0), heat_kernel(1.0)] {
        let (in_space, _) = order(&merged(problem.clone(), json!({"timeStep": 1e-3})), 160);
        let (in_all, fine) = order(&problem, 320);
        assert!(in_space > 3.8 && in_all > 2.7 && fine < 1e-5, "{problem}: {in_space}, {in_all}, {fine:e}");
    }
}

#[test]
fn a_jump_settles_into_the_travelling_wave_whatever_the_viscosity() {
    for nu in [0.06, 0.03] {
        let simulation = run(json!({"problem": "viscous-shock", "viscosity": nu, "cells": 400}));
        let centres = simulation.setup().grid().x.centres();
        let wave: Vec<_> = centres.iter().map(|x| 0.5 - ((x - 1.0) / (2.0 * nu)).tanh()).collect();
        let exact = simulation.exact("u").unwrap().unwrap();
        let misses = [&exact, &field(&simulation, "u")].map(|u| largest_difference(u, &wave));
        assert!(misses[0] < 1e-4 && misses[1] < 3e-4, "{nu}: {misses:?}");
    }
    let at = |nu: f64, x: f64| {
        let setup = Setup::from_value(&json!({"problem": "sonic-fan", "viscosity": nu})).unwrap();
        setup.exact().unwrap().at([x, 0.0], 0.6)[0]
    };
    assert!((at(1e-9, 0.3) - 0.5).abs() < 1e-7 && at(1e-9, 0.9) == 1.0);
    assert!(Setup::from_value(&json!({"problem": "viscous-shock", "viscosity": 0.1})).unwrap().exact().is_ok());
}

#[test]
fn runs_from_two_states_meet_their_exact_solutions() {
    for (model, left, right) in [("burgers", -0.5, 1.0), ("traffic", 0.2, 0.9), ("advection", 1.0, 0.0)] {
        let problem = json!({"model": model, "domain": [-2, 2], "endTime": 0.4, "viscosity": 0.05,
                             "initial": {"left": [left], "right": [right]}});
        let [coarse, fine] = [200, 800].map(|cells| error(merged(problem.clone(), json!({"cells": cells}))));
        assert!(fine < 0.2 * coarse && fine < 2e-5, "{model}: {coarse:e}, {fine:e}");
    }
}

#[test]
fn no_solution_without_viscosity_is_offered_as_exact() {
    let reason = |document: Value| Setup::from_value(&document).unwrap().exact().err().unwrap().to_string();
    for problem in ["breaking-wave", "sine-wave", "square-wave", "water-flood", "double-well"] {
        assert!(reason(json!({"problem": problem, "viscosity": 0.01})).contains("(viscosity)"), "{problem}");
    }
    assert!(reason(json!({"problem": "viscous-shock", "boundary": "periodic"})).contains("(viscosity)"));
    assert!(reason(json!({"problem": "viscous-shock", "endTime": 5})).contains("reaches a boundary"));
    assert!(Setup::preset("viscous-shock").unwrap().explore().unwrap().waves.is_empty());
}

#[test]
fn the_steps_grow_with_the_cells_and_not_with_their_square() {
    for (velocity, boundary) in [(0, "periodic"), (1, "outflow"), (0, "inflow")] {
        let [coarse, fine] = [100, 800].map(|cells| {
            let more =
                json!({"velocity": velocity, "boundary": boundary, "cells": cells, "viscosity": 1, "endTime": 0.1});
            run(merged(json!({"problem": "square-wave"}), more)).steps()
        });
        // Explicit steps would number 128,000 on the fine grid.
        assert!(fine < 10 * coarse && fine < 1500, "{boundary}: {coarse}, {fine}");
    }
}

#[test]
fn the_total_is_kept_on_a_ring_and_between_closed_ends() {
    for problem in [
        json!({"problem": "breaking-wave", "viscosity": 0.02}),
        json!({"problem": "traffic-jam", "viscosity": 1e6}),
        json!({"problem": "square-wave", "viscosity": 0.3, "velocity": 0, "boundary": "outflow"}),
    ] {
        let [before, after] = [start(problem.clone()), run(problem.clone())].map(|run| run.diagnostics().totals[0]);
        assert!((after / before - 1.0).abs() < 1e-13, "{problem}: {before}, {after}");
    }
}

#[test]
fn a_vanishing_viscosity_rings_no_more_than_none_and_leaves_the_shock() {
    for (problem, [low, high]) in
        [("viscous-shock", [-0.5, 1.5]), ("water-flood", [0.0, 1.0]), ("square-wave", [0.0, 1.0])]
    {
        let [without, with @ ..] = [0.0, 1e-2, 1e-3, 1e-4, 1e-9].map(|nu| {
            let mut simulation = start(json!({"problem": problem, "viscosity": nu, "cells": 100}));
            let mut worst = 0.0_f64;
            while simulation.step(1).unwrap() > 0 {
                let [least, most] = range(&field(&simulation, "u"));
                worst = worst.max(low - least).max(most - high);
            }
            worst
        });
        assert!(with.iter().all(|&worst| worst < without + 1e-3), "{problem}: {without}, {with:?}");
        let [faint, none] = [1e-9, 0.0].map(|nu| field(&run(json!({"problem": problem, "viscosity": nu})), "u"));
        assert!(mean_difference(&faint, &none) < 1e-3, "{problem}: {}", mean_difference(&faint, &none));
    }
}

#[test]
fn inflows_hold_their_values_on_the_boundary() {
    let layer = json!({"model": "advection", "domain": [0, 1], "boundary": "inflow", "endTime": 4, "viscosity": 0.25,
                       "initial": {"u": "x"}, "exact": {"u": "(exp(4*x) - 1)/(exp(4) - 1)"}});
    let (order, fine) = order(&layer, 40);
    assert!(order > 1.8 && fine < 2e-4, "{order}, {fine:e}");
}

#[test]
fn a_spot_spreads_and_drifts_in_the_plane() {
    let spot = json!({"model": "advection", "velocity": 0.5, "domain": [[-3, 3], [-2.5, 3]], "endTime": 0.3,
                      "boundary": {"left": "periodic", "right": "periodic", "bottom": "inflow"}, "viscosity": 0.2,
                      "initial": {"u": "exp(-r^2/0.3)"},
                      "exact": {"u": "exp(-((x - t/2)^2 + (y - t/2)^2)/(0.3 + 0.8*t))*0.3/(0.3 + 0.8*t)"}});
    let [coarse, fine] = [40, 80].map(|cells| error(merged(spot.clone(), json!({"cells": [cells, cells]}))));
    assert!(coarse > 7.0 * fine && fine < 2e-5, "{coarse:e}, {fine:e}");
}

#[test]
fn units_do_not_matter() {
    let usual = run(json!({"problem": "viscous-shock"}));
    for (length, time) in [(1e-6, 1e3), (1e5, 1e-4)] {
        let speed = length / time;
        let other = run(
            json!({"problem": "viscous-shock", "domain": [-2.0 * length, 3.0 * length], "endTime": 2.0 * time,
                               "viscosity": 0.06 * length * speed, "initial": {"left": [1.5 * speed], "right": [-0.5 * speed]}}),
        );
        let u: Vec<_> = field(&other, "u").iter().map(|u| u / speed).collect();
        assert_eq!(other.steps(), usual.steps());
        assert!(largest_difference(&u, &field(&usual, "u")) < 1e-9);
    }
}

#[test]
fn a_saved_setup_is_the_same_run_and_states_a_viscosity_only_if_it_must() {
    for nu in [json!(0.02), json!(0), Value::Null] {
        let first = run(json!({"problem": "viscous-shock", "viscosity": nu, "cells": 50}));
        assert_eq!(field(&first, "u"), field(&run(first.setup().to_value()), "u"));
    }
    assert!(Setup::preset("sonic-fan").unwrap().to_value().get("viscosity").is_none());
}

#[test]
fn what_cannot_take_viscosity_is_refused_with_the_reason() {
    for (document, reason) in [
        (json!({"problem": "viscous-shock", "scheme": "muscl"}), "viscosity needs stages in time"),
        (json!({"problem": "viscous-shock", "viscosity": -1}), "a number from 0"),
        (json!({"problem": "dam-break", "viscosity": 1}), "belongs to the models advection, burgers, traffic"),
    ] {
        let refusal = Setup::from_value(&document).and_then(|setup| Simulation::new(&setup)).err().unwrap().to_string();
        assert!(refusal.contains(reason), "{refusal}");
    }
}

#[test]
fn a_source_acts_beside_the_viscosity() {
    let manufactured = json!({"model": "burgers", "domain": [0, "2*pi"], "boundary": "periodic", "endTime": 1,
                              "viscosity": 0.5, "initial": {"u": "0"}, "exact": {"u": "sin(t)*sin(x)"},
                              "source": {"u": "(cos(t) + sin(t)*(0.5 + sin(t)*cos(x)))*sin(x)"}});
    let (order, fine) = order(&manufactured, 80);
    assert!(order > 2.7 && fine < 1e-6, "{order}, {fine:e}");
    let even =
        run(merged(manufactured, json!({"initial": {"u": "1"}, "source": {"u": "-u"}, "exact": {"u": "exp(-t)"}})));
    assert!(l1(&even, "u") < 1e-5 && even.steps() < 500, "{:e}, {}", l1(&even, "u"), even.steps());
}

#[test]
fn driven_sides_hold_their_values_at_second_order_in_long_steps() {
    // Stokes's oscillating plate, a shock that comes in, and a spot of heat beside a corner.
    for (law, domain, solution, start, cells) in [
        (
            json!({"model": "advection", "velocity": 0, "viscosity": 2}),
            json!([0, 2]),
            "exp(-x)*cos(4*t - x)",
            "exp(-x)*cos(x)",
            100,
        ),
        (
            json!({"model": "burgers", "viscosity": 0.1}),
            json!([0, 1]),
            "1 - tanh((x - t + 0.3)/0.2)",
            "1 - tanh((x + 0.3)/0.2)",
            50,
        ),
        (
            json!({"model": "advection", "velocity": 0.5, "viscosity": 0.25}),
            json!([[0, 1], [0, 1]]),
            "exp(-((x - t/2)^2 + (y - t/2)^2)/(0.5 + t))/(1 + 2*t)",
            "exp(-2*r^2)",
            16,
        ),
    ] {
        let mut boundary = json!({"left": {"u": solution}, "right": {"u": solution}});
        if domain[0].is_array() {
            boundary = merged(boundary, json!({"bottom": {"u": solution}, "top": {"u": solution}}));
        }
        let more = json!({"domain": domain, "boundary": boundary, "endTime": 0.8, "initial": {"u": start}, "exact": {"u": solution}});
        let [coarse, fine] =
            [cells, 2 * cells].map(|cells| run(merged(merged(law.clone(), more.clone()), json!({"cells": cells}))));
        let errors = [l1(&coarse, "u"), l1(&fine, "u")];
        assert!(errors[0] > 3.5 * errors[1] && errors[1] < 1e-4, "{solution}: {errors:?}");
        assert!(fine.steps() < 3 * coarse.steps() && fine.steps() < 1000, "{solution}: {}", fine.steps());
    }
}

#[test]
fn a_cfl_number_that_the_integrator_cannot_take_is_lowered_with_a_remark() {
    let simulation = run(json!({"problem": "square-wave", "viscosity": 0.002, "integrator": "rk104", "cfl": 3}));
    let [least, most] = range(&field(&simulation, "u"));
    assert!(least > -1e-3 && most < 1.001, "{least} to {most}");
    assert!(simulation.setup().remarks().iter().any(|remark| remark.text.contains("at most 0.8")));
}
