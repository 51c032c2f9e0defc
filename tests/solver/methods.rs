//! Runs that stay finite can still be wrong. These hold the methods to the right values on hard data.

use marangoni::{Setup, Simulation};
use serde_json::{Value, json};

use crate::support::*;

const LIMITERS: [&str; 5] = ["mc", "minmod", "van-leer", "superbee", "none"];

/// The values of a field in the cells between two places.
fn between(simulation: &Simulation, id: &str, [from, to]: [f64; 2]) -> Vec<f64> {
    let cells = simulation.setup().grid().x.centres().into_iter().zip(field(simulation, id));
    cells.filter(|&(x, _)| from < x && x < to).map(|(_, value)| value).collect()
}

fn assert_within(values: &[f64], [low, high]: [f64; 2], what: impl std::fmt::Display) {
    let [least, most] = range(values);
    assert!(low <= least && most <= high && least <= most, "{what}: from {least} to {most}");
}

fn fastest(problem: &Value) -> Value {
    merged(problem.clone(), Setup::from_value(problem).unwrap().fastest())
}

#[test]
fn every_limiter_finds_the_shock_that_touches_the_flux() {
    // The chord from 0 touches the flux at 1/√3, and moves at (1 + √3)/2.
    let (behind, shock) = (3.0_f64.sqrt().recip(), 0.6 * (1.0 + 3.0_f64.sqrt()) / 2.0);
    for limiter in LIMITERS {
        let simulation = run(json!({"problem": "water-flood", "scheme": "muscl", "limiter": limiter, "cells": 3200}));
        let near = [shock - 0.012, shock - 0.008];
        assert_within(&between(&simulation, "u", near), [behind, behind + 0.005], limiter);
    }
}

#[test]
fn every_limiter_converges_to_the_hull_at_nearly_first_order() {
    for (flux, left, right, time) in [
        ("(u^2 - 1)*(u^2 - 4)/4", 2.0, -2.0, 0.3),
        ("u^3 + 4*u", 1.0, -1.0, 0.13),
        ("if(u < 0.5, u*(1 - u)/4, u*(u - 1)/2 + 3/16)", 1.0, 0.0, 1.8),
    ] {
        for limiter in LIMITERS {
            let [coarse, fine] = [200, 1600].map(|cells| {
                let problem = json!({"model": "scalar", "fluxFunction": flux, "domain": [-1, 1], "endTime": time,
                    "initial": {"left": [left], "right": [right]}, "scheme": "muscl", "limiter": limiter, "cells": cells});
                l1(&run(problem), "u")
            });
            assert!(coarse / fine > 4.5, "{flux}, {limiter}: {coarse:e}, {fine:e}");
        }
    }
}

#[test]
fn sharpening_leaves_a_gas_at_rest_at_rest() {
    // Behind the shock that a wall sends into this stream, the density is 2.0792.
    let stream = json!({"model": "euler", "domain": [0, 1], "endTime": 1, "boundary": {"left": "wall"}, "sharpen": true,
        "initial": {"rho": 1, "u": -1, "p": 1}, "weights": "z", "integrator": "rk104", "cfl": 3});
    for scheme in ["ri", "lcd"] {
        for flux in ["llf", "hll", "roe"] {
            let simulation = run(merged(stream.clone(), json!({"scheme": scheme, "flux": flux, "cells": 400})));
            assert_within(&between(&simulation, "rho", [0.03, 0.85]), [2.07, 2.09], format!("{scheme}, {flux}"));
            assert_within(&between(&simulation, "rho", [0.0, 0.03]), [1.95, 2.1], format!("{scheme}, {flux}"));
        }
    }
}

#[test]
fn sharpening_piles_up_no_density_at_a_strong_contact() {
    let problem = json!({"model": "euler", "domain": [-1, 1], "endTime": 0.034, "cells": 800,
        "initial": {"left": [0.24, 19, 0.24], "right": [0.022, 0, 2.6]}});
    let sharpened =
        |limiter: &&str| merged(problem.clone(), json!({"scheme": "muscl", "limiter": limiter, "sharpen": true}));
    for document in LIMITERS[..4].iter().map(sharpened).chain([fastest(&problem)]) {
        let [_, peak] = range(&field(&run(document.clone()), "rho"));
        assert!((peak / 1.2551 - 1.0).abs() < 0.04, "{document}: {peak}");
    }
}

#[test]
fn the_safeguards_leave_the_plateau_of_noh_flat() {
    let noh = json!({"model": "euler", "gamma": "5/3", "domain": [0, 1], "endTime": 1, "scheme": "muscl",
        "initial": {"left": [1, 1, 1e-6], "right": [1, -1, 1e-6], "at": 0.5}});
    assert_within(&between(&run(noh), "rho", [0.2, 0.42]), [3.98, 4.02], "Noh");
}

#[test]
fn a_cold_gas_does_not_stall() {
    for cells in [48, 64] {
        let simulation = run(
            json!({"model": "euler", "gamma": "5/3", "domain": [[0, 1], [0, 1]], "cells": cells, "endTime": 0.6,
            "boundary": {"left": "wall", "bottom": "wall"}, "initial": {"rho": 1, "u": "-x/r", "v": "-y/r", "p": 1e-6}}),
        );
        assert!(
            simulation.interventions().retaken_steps < 5.0 && simulation.steps() < 6 * cells,
            "{}",
            simulation.steps()
        );
    }
}

#[test]
fn a_level_film_takes_long_steps() {
    for (cells, thickness, terms) in
        [(400, 1.0, json!({"capillary": 1})), (250, 3e-6, json!({"capillary": 2.7e-17, "peclet": 1}))]
    {
        let initial = json!({"f": format!("{thickness}*(1 + 0.1*cos(2*pi*x))"), "b": 0, "g": thickness, "q": 0});
        let problem =
            json!({"domain": [0, 1], "cells": cells, "boundary": "periodic", "endTime": 1, "initial": initial});
        let mut simulation = start(merged(problem, terms));
        simulation.step(700).unwrap();
        assert!(simulation.finished(), "{cells} cells: t = {}", simulation.time());
        assert_within(&field(&simulation, "f"), [thickness * (1.0 - 1e-11), thickness * (1.0 + 1e-11)], "level");
    }
}

#[test]
fn a_flux_has_a_value_at_the_ends_of_the_data() {
    let flux = "((u - 0.2)/0.6)^2.5/(((u - 0.2)/0.6)^2.5 + 0.5*(1 - (u - 0.2)/0.6)^1.5)";
    let problem = |initial: Value| json!({"model": "scalar", "fluxFunction": flux, "domain": [-0.1, 1], "endTime": 0.2, "initial": initial});
    let error =
        |cells: usize| l1(&run(merged(problem(json!({"left": [0.8], "right": [0.2]})), json!({"cells": cells}))), "u");
    assert!(error(400) < 0.4 * error(100));
    assert_within(&field(&run(problem(json!({"u": "0.2 + 0.6*(x < 0)"}))), "u"), [0.19, 0.81], "typed");
    assert!(Simulation::new(&Setup::from_value(&problem(json!({"left": [0.801], "right": [0.2]}))).unwrap()).is_err());
}

#[test]
fn waves_leave_through_a_held_inflow() {
    let methods = [json!({}), json!({"flux": "hll", "order": 1}), json!({"scheme": "muscl"}), json!({"scheme": "lcd"})];
    for method in methods {
        let tube = json!({"model": "euler", "endTime": 1, "boundary": "inflow"});
        let line = json!({"domain": [-1, 1], "cells": 400, "initial": {"left": [1, 0, 10], "right": [1, 0, 1]}});
        let simulation = run(merged(merged(tube.clone(), line), method.clone()));
        assert_within(&field(&simulation, "p"), [5.19, 5.25], &method);

        let upwards = json!({"domain": [[0, 1], [-1, 1]], "cells": [6, 200], "boundary": ["periodic", "periodic", "inflow", "inflow"],
            "initial": {"rho": 1, "u": 0.3, "v": 0, "p": "y < 0 ? 10 : 1"}});
        assert_within(&field(&run(merged(merged(tube, upwards), method.clone())), "p"), [5.17, 5.27], &method);

        // Stoker's middle depth, for depths of 2 and 1.
        let dam = json!({"model": "shallow-water", "domain": [-1, 1], "endTime": 1, "boundary": "inflow",
            "initial": {"left": [2, 0], "right": [1, 0]}});
        assert_within(&field(&run(merged(dam, method.clone())), "h"), [1.450, 1.458], &method);

        // The held 0 lies behind a shock that has left, so it leaves no layer in the last cells.
        let burgers = json!({"model": "burgers", "domain": [0, 1], "endTime": 2, "boundary": "inflow",
            "initial": {"left": [1], "right": [-0.5], "at": 0.8}});
        assert_within(&field(&run(merged(burgers, method.clone())), "u"), [1.0 - 1e-6, 1.0 + 1e-6], &method);
    }
}

#[test]
fn the_fastest_method_takes_order_15_only_for_what_stays_smooth() {
    let disc = json!({"model": "advection", "domain": [[0, 1], [0, 1]], "cells": 64, "boundary": "periodic", "endTime": 1,
        "initial": {"u": "hypot(x - 0.3, y - 0.7) < 0.15"}});
    let kink = json!({"model": "scalar", "fluxFunction": "abs(u)", "domain": [-1, 1], "endTime": 0.35,
        "initial": {"u": "0.1 + tanh(20*x)"}});
    for (problem, [low, high]) in [(disc, [0.0, 1.0]), (kink, [-0.9, 1.1])] {
        assert_within(&field(&run(fastest(&problem)), "u"), [low - 1e-9, high + 1e-9], &problem);
        let remarks = Setup::from_value(&merged(problem, json!({"order": 15}))).unwrap().remarks();
        assert!(remarks.iter().any(|remark| remark.warning && remark.text.contains("Order 15")));
    }
    assert!(Setup::from_value(&fastest(&json!({"problem": "sine-wave"}))).unwrap().remarks().is_empty());
}

#[test]
fn the_fastest_method_keeps_a_strong_shock_straight() {
    // Quirk's test (Int. J. Numer. Methods Fluids 18, 1994): a shock at Mach 6 meets a ripple of 0.001.
    let problem = json!({"model": "euler", "domain": [[0, 128], [0, 8]], "cells": [128, 8], "endTime": 16,
        "boundary": ["inflow", "outflow", "periodic", "periodic"],
        "initial": {"rho": "x < 8 ? 216/41 : 1 + (x < 9)*0.001*sin(pi*y)", "u": "(x < 8)*35*sqrt(1.4)/7.2", "v": 0,
            "p": "x < 8 ? 251/6 : 1"}});
    let outcome = |document: Value| {
        let simulation = run(document);
        let warns = simulation.setup().remarks().iter().any(|remark| remark.text.contains("odd–even"));
        let rho = field(&simulation, "rho");
        (largest_difference(&rho[..128], &rho[128..256]) > 0.001, warns)
    };
    assert_eq!(outcome(fastest(&problem)), (false, false));
    for method in [json!({"flux": "roe"}), json!({"scheme": "muscl"}), json!({"scheme": "godunov"})] {
        assert_eq!(outcome(merged(problem.clone(), method)), (true, true));
    }
    for preset in ["four-quadrants", "kelvin-helmholtz", "radial-dam-break"] {
        let setup = Setup::from_value(&fastest(&json!({"problem": preset}))).unwrap();
        assert!(setup.scheme() == marangoni::Scheme::Muscl && setup.remarks().is_empty(), "{preset}");
    }
}

#[test]
fn a_rehearsal_keeps_the_sharpest_method_only_where_it_is_safe() {
    for problem in ["shock-tube", "sod", "two-rarefactions", "euler-sod"] {
        let keys = Setup::preset(problem).unwrap().fastest();
        assert_eq!(keys, json!({"scheme": "muscl", "limiter": "superbee", "sharpen": true}), "{problem}");
    }
    assert_eq!(Setup::preset("dam-break").unwrap().fastest(), json!({"scheme": "muscl"}));
    // MUSCL would leave a dip in the depth between these two fans.
    let parting = json!({"model": "shallow-water", "gravity": 1, "domain": [-1, 1], "endTime": 0.2,
        "initial": {"left": [1.43, 0.952], "right": [0.441, 3.26]}});
    assert_eq!(fastest(&parting).get("scheme"), None);
}

#[test]
fn no_noise_grows_at_a_kink_of_the_flux() {
    // Two contacts part, and leave u = 0 between them.
    let simulation =
        run(json!({"model": "scalar", "fluxFunction": "abs(u)", "domain": [-1, 1], "endTime": 1.6, "cells": 320,
        "boundary": {"left": "inflow"}, "initial": {"left": [-1], "right": [1], "at": -0.37}, "scheme": "muscl"}));
    assert_within(&field(&simulation, "u"), [-1e-5, 1e-5], "the plateau");
}
