//! Entropies, their production, and the WENO schemes that obey their inequality.

use marangoni::{Setup, Simulation};
use serde_json::{Value, json};

use crate::sources::assert_same_bits;
use crate::support::*;

fn stable(document: &Value) -> Value {
    merged(document.clone(), json!({"entropyStable": true}))
}

fn total(simulation: &Simulation) -> f64 {
    simulation.diagnostics().entropy.unwrap()
}

fn production(simulation: &Simulation) -> f64 {
    let grid = simulation.setup().grid();
    field(simulation, "production").iter().sum::<f64>() * grid.x.spacing() * grid.y.map_or(1.0, |y| y.spacing())
}

fn isothermal_gas() -> Value {
    json!({"unknowns": ["rho", "m"], "flux": ["m", "m^2/rho + rho"], "positive": ["rho"],
        "entropy": "m^2/(2*rho) + rho*log(rho)", "entropyFlux": "m*(m^2/(2*rho^2) + log(rho) + 1)"})
}

/// Periodic data of each law, with a jump of this height.
fn laws(jump: f64) -> Vec<Value> {
    let wave = |mean: f64, phase: f64| format!("{mean}*(1 + 0.1*sin(x + {phase}) + {jump}*(x > 1))");
    let laws = [
        json!({"initial": {"f": wave(1.0, 0.0), "b": wave(0.8, 1.0), "g": wave(2.0, 2.5), "q": wave(1.5, 4.0)}}),
        json!({"initial": {"f": wave(1.0, 0.0), "b": wave(-0.8, 1.0), "g": wave(2.0, 2.5), "q": wave(1.5, 4.0)}}),
        json!({"initial": {"f": wave(1.0, 0.0), "b": wave(-0.8, 1.0), "g": wave(2.0, 2.5), "q": wave(-1.5, 4.0)}}),
        json!({"model": "shallow-water", "initial": {"h": wave(1.0, 0.0), "u": wave(0.3, 2.0)}}),
        json!({"model": "euler", "initial": {"rho": wave(1.0, 0.0), "u": wave(0.3, 2.0), "p": wave(1.0, 4.0)}}),
        json!({"model": "burgers", "initial": {"u": wave(1.0, 0.0)}}),
        json!({"model": "buckley-leverett", "initial": {"u": wave(0.5, 0.0)}}),
        json!({"model": "scalar", "fluxFunction": "u^1.5", "initial": {"u": wave(1.0, 0.0)}}),
        json!({"model": "system", "equations": isothermal_gas(), "initial": {"rho": wave(1.0, 0.0), "m": wave(0.3, 2.0)}}),
    ];
    laws.map(|law| merged(law, json!({"domain": [0, "2*pi"], "boundary": "periodic", "cells": 60, "endTime": 0.3})))
        .into()
}

#[test]
fn smooth_solutions_produce_no_entropy() {
    // A wrong flux would show in each cell, although the total is blind to it.
    for law in laws(0.0) {
        let simulation = start(merged(law.clone(), json!({"cells": 200})));
        let [low, high] = range(&field(&simulation, "entropy"));
        let share = largest(&field(&simulation, "production")) / (high - low);
        assert!(share < 1e-6, "{law}: {share}");
    }
}

#[test]
fn a_shock_dissipates_what_the_theory_says() {
    // For Burgers' equation that is [u]³/12, and for a bore g m [h]³/(4 h₁h₂), where m is the flow through it.
    let m = (0.5_f64 * 1.0 * 2.0 * 3.0).sqrt();
    let shocks = [
        (json!({"model": "burgers", "initial": {"left": [1], "right": [-1]}}), 8.0 / 12.0),
        (json!({"model": "shallow-water", "gravity": 1, "initial": {"left": [1, m], "right": [2, m / 2.0]}}), m / 8.0),
    ];
    for (shock, rate) in shocks {
        for method in
            [json!({}), json!({"entropyStable": true}), json!({"scheme": "godunov"}), json!({"scheme": "muscl"})]
        {
            let document = merged(merged(shock.clone(), method), json!({"domain": [-1, 1], "cells": 60, "endTime": 3}));
            let found = production(&run(document.clone()));
            assert!((found / -rate - 1.0).abs() < 0.02, "{document}: {found}");
        }
    }
}

#[test]
fn the_total_never_grows_and_falls_by_what_is_produced() {
    let plane = json!({"model": "euler", "domain": [[-1, 1], [-1, 1]], "cells": [20, 30], "boundary": "periodic",
        "endTime": 0.05, "initial": {"rho": "1 + (r < 0.5)", "u": "sin(pi*y)", "v": "x*x", "p": "0.1 + (x + y < 0)"}});
    for (n, law) in laws(0.6).into_iter().chain([plane]).enumerate() {
        // Linear weights ring, and would gain entropy.
        let method = [json!({"weights": "linear", "flux": "roe"}), json!({"scheme": "cp", "order": 7})][n % 2].clone();
        let document = stable(&merged(merged(law, method), json!({"cfl": 0.05})));
        let mut simulation = start(document.clone());
        let (first, mut produced) = (total(&simulation), 0.0);
        for _ in 0..40 {
            let (before, rate, time) = (total(&simulation), production(&simulation), simulation.time());
            assert!(range(&field(&simulation, "production"))[1] <= -1e-12 * rate, "{document}");
            simulation.step(1).unwrap();
            assert!(total(&simulation) <= before, "{document}");
            produced += 0.5 * (rate + production(&simulation)) * (simulation.time() - time);
        }
        let fall = total(&simulation) - first;
        assert!((produced / fall - 1.0).abs() < 0.02, "{document}: {produced} against {fall}");
    }
}

#[test]
fn the_order_stays_five() {
    for law in laws(0.0) {
        let [plain, limited] = [law.clone(), stable(&law)].map(|law| {
            let solutions = [40, 120, 360].map(|cells| {
                let simulation = run(merged(law.clone(), json!({"cells": cells, "integrator": "rk104", "cfl": 1})));
                field(&simulation, simulation.setup().variables()[0].id)
            });
            [0, 1].map(|n| {
                mean_difference(&solutions[n], &solutions[n + 1].iter().copied().skip(1).step_by(3).collect::<Vec<_>>())
            })
        });
        let order = (limited[0] / limited[1]).log(3.0);
        assert!(order > 4.5 && limited[1] < 3.0 * plain[1], "{law}: {order}, {limited:?} against {plain:?}");
    }
}

#[test]
fn shocks_stay_sharp_and_violent_data_positive() {
    let problems = RIEMANN_PROBLEMS.into_iter().chain([
        "euler-sod",
        "lax",
        "strong-shock",
        "dam-break",
        "sonic-fan",
        "water-flood",
    ]);
    for problem in problems {
        let [plain, limited] = [json!({"problem": problem}), stable(&json!({"problem": problem}))].map(run);
        let errors = |run: &Simulation| {
            run.setup().variables().iter().map(|own| l1(run, own.id) / largest(&field(run, own.id))).sum::<f64>()
        };
        assert!(errors(&limited) < 1.5 * errors(&plain), "{problem}");
    }
    for (model, left, right) in
        [("euler", json!([1, -9, 0.4]), json!([1, 9, 0.4])), ("shallow-water", json!([1, -9]), json!([1, 9]))]
    {
        let parting = json!({"model": model, "domain": [-1, 1], "cells": 100, "endTime": 0.05, "initial": {"left": left, "right": right}});
        assert_admissible(&run(stable(&parting)));
    }
}

#[test]
fn walls_mirror_and_bands_agree() {
    let room = stable(&json!({"model": "shallow-water", "domain": [[-1, 1], [-1, 1]], "cells": 60, "boundary": "wall",
        "endTime": 0.1, "initial": {"h": "1 + (r > 0.8)", "u": 0, "v": 0}}));
    let depths = field(&run(room.clone()), "h");
    let turned: Vec<_> = (0..3600).map(|n| depths[(59 - n % 60) * 60 + n / 60]).collect();
    assert!(largest_difference(&depths, &turned) < 1e-9);
    assert_same_bits(merged(room, json!({"boundary": "periodic", "cells": [20, 60], "endTime": 0.03})));
}

#[test]
fn data_without_a_convex_entropy_are_refused_with_the_reason() {
    let typed = |more: Value| json!({"problem": "isothermal-gas", "equations": merged(isothermal_gas(), more)});
    for (document, words) in [
        (json!({"problem": "smooth-wave"}), "αfb + βgq = 0"),
        (json!({"problem": "two-marangoni"}), "b = 0"),
        (json!({"problem": "shock-tube", "mu": 0.5}), "mu = 0"),
        (json!({"problem": "spreading-drop"}), "vector model"),
        (json!({"problem": "thacker"}), "a bed"),
        (json!({"problem": "ritter"}), "dry ground"),
        (json!({"problem": "two-materials"}), "entropy"),
        (typed(json!({"entropyFlux": "m*(m^2/(2*rho^2) + log(rho))"})), "does not go with"),
        (typed(json!({"entropy": "-m^2/(2*rho) - rho*log(rho)"})), "not finite and convex"),
    ] {
        assert!(Setup::from_value(&document).is_ok(), "{document}");
        let refusal = Setup::from_value(&stable(&document)).unwrap_err().to_string();
        assert!(refusal.starts_with("entropyStable: ") && refusal.contains(words), "{document}: {refusal}");
    }
}
