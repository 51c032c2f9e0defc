//! Sources, against manufactured solutions, closed forms and other units.

use std::io::Cursor;

use marangoni::bands::{Band, Part};
use marangoni::io::{Format, SavedRun, Snapshot};
use marangoni::{Setup, Simulation};
use serde_json::{Value, json};

use crate::support::*;

/// A problem whose solution is `exact`. Each of the `balances` is an unknown's name, and its density and its fluxes
/// along x and y, in which `{id}` stands for a variable. Its source is their divergence, by central differences.
pub fn manufactured(keys: Value, exact: &[(&str, &str)], balances: &[(&str, &[&str])]) -> Value {
    let at = |text: &str, moved: &str, by: &str| {
        let filled = exact
            .iter()
            .fold(text.to_owned(), |text, (id, own)| text.replace(&format!("{{{id}}}"), &format!("({own})")));
        filled.replace(moved, &format!("({moved} {by})")).to_lowercase()
    };
    let divergence = |terms: &[&str]| {
        let parts = terms.iter().zip(["T", "X", "Y"]);
        let parts =
            parts.map(|(term, by)| format!("(({}) - ({}))/2e-5", at(term, by, "+ 1e-5"), at(term, by, "- 1e-5")));
        parts.collect::<Vec<_>>().join(" + ")
    };
    let formulas =
        |time: &str| -> Value { exact.iter().map(|(id, own)| (*id, own.replace('T', time).to_lowercase())).collect() };
    let source: Value = balances.iter().map(|(id, terms)| (*id, divergence(terms))).collect();
    merged(json!({"initial": formulas("0"), "exact": formulas("t"), "source": source}), keys)
}

/// Problems on a line for every law, with the period 2π, and the field to measure.
pub fn on_a_line(keys: Value) -> Vec<(Value, &'static str)> {
    let keys = |more: Value| merged(merged(json!({"domain": [0, "2*pi"], "endTime": 0.4}), keys.clone()), more);
    let scalar = |more: Value, flux: &str| {
        (manufactured(keys(more), &[("u", "0.3 + 0.1*sin(X - 2*T)")], &[("u", &["{u}", flux])]), "u")
    };
    let (wave, other) = ("1 + 0.2*sin(X - T)", "0.3 + 0.1*cos(X + T)");
    let energy = "({p}/0.4 + {rho}*{u}^2/2)";
    let gas: [(_, &[_]); 3] = [
        ("rho", &["{rho}", "{rho}*{u}"]),
        ("mx", &["{rho}*{u}", "{rho}*{u}^2 + {p}"]),
        ("energy", &[energy, &format!("({energy} + {{p}})*{{u}}")]),
    ];
    let water: [(_, &[_]); 2] = [("h", &["{h}", "{h}*{u}"]), ("hu", &["{h}*{u}", "{h}*{u}^2 + {h}^2/2"])];
    let films: [(_, &[_]); 4] = [
        ("f", &["{f}", "{f}^2*{b}/2"]),
        ("b", &["{b}", "{f}*{b}^2/2"]),
        ("g", &["{g}", "{g}^2*{q}/2 + {f}*{g}*{b}"]),
        ("q", &["{q}", "{g}*{q}^2/2 + {f}*{b}*{q}"]),
    ];
    vec![
        scalar(json!({"model": "advection"}), "{u}"),
        scalar(json!({"model": "burgers"}), "{u}^2/2"),
        scalar(json!({"model": "traffic"}), "{u}*(1 - {u})"),
        scalar(json!({"model": "buckley-leverett", "viscosityRatio": 1}), "{u}^2/({u}^2 + (1 - {u})^2)"),
        scalar(json!({"model": "scalar", "fluxFunction": "u^3"}), "{u}^3"),
        (
            manufactured(keys(json!({"model": "shallow-water", "gravity": 1})), &[("h", wave), ("u", other)], &water),
            "h",
        ),
        (manufactured(keys(json!({"model": "euler"})), &[("rho", wave), ("u", other), ("p", wave)], &gas), "p"),
        (manufactured(keys(json!({})), &[("f", wave), ("b", other), ("g", wave), ("q", wave)], &films), "g"),
    ]
}

/// Water in the plane, with the period 2π.
pub fn in_the_plane(keys: Value) -> Value {
    let square = json!({"model": "shallow-water", "gravity": 1, "domain": [[0, "2*pi"], [0, "2*pi"]], "endTime": 0.2});
    let exact = [("h", "1 + 0.2*sin(X + Y - T)"), ("u", "0.3"), ("v", "0.4 + 0.1*cos(X + T)")];
    let balances: [(_, &[_]); 3] = [
        ("h", &["{h}", "{h}*{u}", "{h}*{v}"]),
        ("hu", &["{h}*{u}", "{h}*{u}^2 + {h}^2/2", "{h}*{u}*{v}"]),
        ("hv", &["{h}*{v}", "{h}*{u}*{v}", "{h}*{v}^2 + {h}^2/2"]),
    ];
    manufactured(merged(square, keys), &exact, &balances)
}

pub fn observed_order(document: &Value, id: &str, cells: usize) -> f64 {
    let [coarse, fine] =
        [cells, 2 * cells].map(|cells| l1(&run(merged(document.clone(), json!({"cells": cells}))), id));
    (coarse / fine).log2()
}

/// A run that is saved halfway and resumed, and in the plane one in bands, must give the bits of an unbroken one.
pub fn assert_same_bits(document: Value) {
    let setup = Setup::from_value(&start(document.clone()).setup().to_value()).unwrap();
    let bits = |run: &Simulation| setup.conserved().iter().map(|own| field(run, own.id)).collect::<Vec<_>>();
    let (mut unbroken, mut file) = (start(document.clone()), Vec::new());
    unbroken.advance_to(0.4 * setup.end_time()).unwrap();
    Snapshot::of(&unbroken).unwrap().write(Format::Npz, &mut file).unwrap();
    let (mut resumed, _) = SavedRun::open(Cursor::new(file)).unwrap().resume(&setup).unwrap();
    unbroken.finish().and(resumed.finish()).unwrap();
    assert!(bits(&resumed) == bits(&unbroken), "resumed: {document}");
    if setup.grid().y.is_none() {
        return;
    }
    let (mut leader, parts) = (start(document.clone()), [0, 1, 2].map(|index| Part { index, count: 3 }));
    let mut bands = parts.map(|part| Band::new(&setup, part, &leader.split(part).unwrap()).unwrap());
    while let mut next @ Some(_) = leader.plan().unwrap() {
        while let Some(attempt) = next {
            next = leader.conclude(attempt, &bands.each_mut().map(|band| band.attempt(&attempt))).unwrap();
        }
        let edges = bands.each_ref().map(|band| [false, true].map(|upper| band.edge(upper).to_vec()));
        (0..3).for_each(|n| bands[n].accept(&edges[(n + 2) % 3][1], &edges[(n + 1) % 3][0]).unwrap());
    }
    (0..3).for_each(|n| leader.merge(parts[n], bands[n].values(), bands[n].marks()).unwrap());
    assert!(bits(&leader) == bits(&run(document.clone())), "in bands: {document}");
}

fn even(model: &str, initial: Value, source: Value) -> Value {
    json!({"model": model, "domain": [0, 1], "cells": 50, "endTime": 1, "boundary": "periodic", "initial": initial,
           "source": source})
}

pub fn both_schemes(document: Value) -> [Value; 2] {
    [merged(document.clone(), json!({"scheme": "muscl"})), document]
}

fn assert_all(simulation: &Simulation, id: &str, expected: f64, tolerance: f64) {
    let [low, high] = range(&field(simulation, id));
    let miss = (high - expected).max(expected - low);
    assert!(miss <= tolerance, "{id} is {low} to {high}, not {expected}: {}", simulation.setup().to_value());
}

pub fn stop(document: Value) -> (Simulation, String) {
    let mut simulation = start(document.clone());
    let error = simulation.step(20_000).expect_err(&document.to_string());
    assert_admissible(&simulation);
    (simulation, error.to_string())
}

#[test]
fn every_law_keeps_its_order_with_a_manufactured_source() {
    let methods = [
        (json!({"integrator": "rk4", "cfl": 0.1, "weights": "z"}), 4.5),
        (json!({"scheme": "muscl"}), 1.75),
        (json!({"order": 1}), 0.8),
    ];
    for (method, least) in methods {
        for (document, id) in on_a_line(merged(json!({"boundary": "periodic"}), method.clone())) {
            let order = observed_order(&document, id, if least > 2.0 { 40 } else { 80 });
            assert!(order > least, "{order} for {} with {method}", document["model"]);
        }
    }
}

#[test]
fn the_order_holds_in_the_plane() {
    let muscl = |symmetric: bool| (json!({"scheme": "muscl", "symmetric": symmetric}), 1.75);
    for (method, least) in [(json!({"integrator": "rk4", "weights": "z"}), 4.3), muscl(true), muscl(false)] {
        let order = observed_order(
            &in_the_plane(merged(json!({"boundary": "periodic"}), method.clone())),
            "h",
            if least > 2.0 { 12 } else { 16 },
        );
        assert!(order > least, "{order} with {method}");
    }
}

/// The gradients are b = (1, 0) and q = (0, 1 + t), and the source of c₂ reads it with its slope.
#[test]
fn the_vector_model_takes_a_source() {
    let document = json!({
        "model": "vector", "domain": [[0, "2*pi"], [0, "2*pi"]], "endTime": 0.3, "integrator": "rk4", "weights": "z",
        "boundary": "periodic", "initial": {"f": "1 + 0.2*sin(x)", "c1": "x", "g": "1", "c2": "y"},
        "exact": {"f": "1 + 0.2*sin(x - t)"},
        "source": {"f": "0.2*cos(x - t)*(f - 1)", "c1": "f/2 + x - c1", "g": "0.2*cos(x - t)*g", "c2": "g/2 + y - c2"},
    });
    let order = observed_order(&document, "f", 16);
    assert!(order > 4.0, "{order}");
}

#[test]
fn an_even_state_follows_its_source_although_no_wave_moves() {
    let cases = [
        ("0", "1", 1.0),
        ("0", "3*t^2", 1.0),
        ("0", "40*cos(40*t)", 40.0_f64.sin()),
        ("0", "50*(0.6 < t < 0.62)", 1.0),
        ("1", "-3*u", (-3.0_f64).exp()),
    ];
    for (initial, source, expected) in cases {
        for law in [json!({"model": "burgers"}), json!({"velocity": 0}), json!({"velocity": 1e-9})] {
            for document in both_schemes(merged(even("advection", json!({"u": initial}), json!({"u": source})), law)) {
                assert!(start(document.clone()).step_size().is_finite());
                let simulation = run(document);
                assert_all(&simulation, "u", expected, 0.01);
                assert_eq!(simulation.alarm(), None);
            }
        }
    }
}

#[test]
fn stiff_terms_take_a_source() {
    let films = json!({"f": 1, "b": 0, "g": 1, "q": 0});
    let films = even("reduced", films, json!({"f": "cos(t)", "g": "-g"}));
    let simulation = run(merged(films, json!({"capillary": 1e4})));
    assert!(simulation.steps() < 500, "{} steps", simulation.steps());
    let [f, _, g, _] = simulation.diagnostics().totals;
    assert!((f - 1.0 - 1.0_f64.sin()).abs() < 1e-5 && (g - (-1.0_f64).exp()).abs() < 1e-5, "{f}, {g}");
}

#[test]
fn rain_falls_on_dry_ground_and_none_is_lost() {
    let dry = even("shallow-water", json!({"h": 0, "u": 0}), json!({"h": "0.02*t"}));
    for document in both_schemes(merged(dry, json!({"endTime": 3}))) {
        assert_all(&run(document.clone()), "h", 0.09, 1e-12);
        let hills = run(merged(document, json!({"bed": "0.2*sin(2*pi*x)", "manning": 0.03})));
        assert!((hills.diagnostics().totals[0] - 0.09).abs() < 1e-12);
        assert!(largest(&field(&hills, "u")) < 3.0 && hills.steps() < 2000, "{} steps", hills.steps());
        assert_eq!(hills.alarm(), None);
    }
}

#[test]
fn evaporation_stops_at_dry_ground() {
    let pond = even("shallow-water", json!({"h": "0.1 + 0.05*sin(2*pi*x)", "u": 0.3}), json!({"h": -0.1}));
    for document in both_schemes(merged(pond, json!({"endTime": 2}))) {
        let mut simulation = start(document);
        simulation.advance_to(0.2).unwrap();
        assert!((simulation.diagnostics().totals[0] - 0.08).abs() < 1e-12);
        while simulation.step(1).unwrap() > 0 {
            assert_admissible(&simulation);
            assert!(largest(&field(&simulation, "u")) < 4.0);
        }
        assert_all(&simulation, "h", 0.0, 0.0);
        assert_all(&simulation, "hu", 0.0, 0.0);
    }
}

#[test]
fn gas_falls_freely_and_stays_as_warm() {
    let gas = even("euler", json!({"rho": 2, "u": 0, "p": 1}), json!({"mx": "-3*rho", "energy": "-3*rho*u"}));
    for document in both_schemes(gas) {
        let simulation = run(document);
        assert_all(&simulation, "u", -3.0, 1e-12);
        assert_all(&simulation, "p", 1.0, 1e-12);
    }
}

#[test]
fn a_stiff_source_is_followed_or_named() {
    let relaxing =
        |rate: f64| even("burgers", json!({"u": "2 + sin(2*pi*x)"}), json!({"u": format!("{rate}*(1 - u)")}));
    for document in both_schemes(relaxing(2000.0)) {
        let mut simulation = start(document);
        simulation.advance_to(0.001).unwrap();
        assert!((simulation.diagnostics().totals[0] - 1.0 - (-2.0_f64).exp()).abs() < 1e-3);
        simulation.finish().unwrap();
        assert_all(&simulation, "u", 1.0, 1e-12);
    }
    let growing = even("burgers", json!({"u": 2}), json!({"u": "u^2"}));
    let growing = merged(growing, json!({"model": "advection"}));
    for document in [relaxing(1e12), merged(relaxing(2000.0), json!({"timeStep": 0.002})), growing] {
        let (_, message) = stop(document);
        assert!(message.contains("the source is too stiff"), "{message}");
    }
}

#[test]
fn a_source_that_drains_or_has_no_value_stops_the_run_there() {
    let (film, gas) = (json!({"f": 1, "b": 1, "g": 1, "q": 2}), json!({"rho": 1, "u": 1, "p": 0.4}));
    let cases = [
        (even("reduced", film, json!({"f": -2})), "the source drained f"),
        (even("euler", gas, json!({"energy": -2})), "the source drained p"),
        (even("burgers", json!({"u": 1}), json!({"u": "sqrt(0.5 - t)"})), "the source of u is infinite or NaN"),
    ];
    for (document, words) in cases {
        for document in both_schemes(document) {
            let (simulation, message) = stop(document);
            assert!(message.contains(words) && (simulation.time() - 0.5).abs() < 1e-6, "{message}");
        }
    }
}

#[test]
fn bands_and_resumed_runs_have_the_same_bits() {
    let gas = json!({"problem": "rayleigh-taylor", "cells": [12, 40], "endTime": 0.2});
    let rain = json!({"problem": "island", "cells": [12, 40], "boundary": "periodic", "endTime": 0.3,
                      "source": {"h": "0.01*sin(y + 9*t)", "hv": "-hv*(1 + x^2)/4"}});
    let decay = even("burgers", json!({"u": "sin(2*pi*x)"}), json!({"u": "-90*u*t"}));
    [gas, rain, decay].into_iter().flat_map(both_schemes).for_each(assert_same_bits);
}

#[test]
fn units_do_not_matter() {
    let depths = |length: f64, depth: f64, time: f64| {
        let simulation = run(json!({
            "model": "shallow-water", "domain": [0, length], "cells": 40, "endTime": 2.0 * time, "boundary": "wall",
            "gravity": (length / time).powi(2) / depth, "initial": {"h": 0, "u": 0},
            "source": {"h": format!("{:e}*(1.1 + cos(3*x/{length:e} + t/{time:e}))", depth / time), "hu": format!("-hu/{time:e}")},
        }));
        field(&simulation, "h").into_iter().map(|h| h / depth).collect::<Vec<_>>()
    };
    let difference = largest_difference(&depths(1.0, 1.0, 1.0), &depths(3e4, 7e-9, 1.3e-5));
    assert!(difference < 1e-9, "{difference:e}");
}

#[test]
fn a_source_has_no_exact_solution_and_its_mistakes_are_named() {
    let with = |problem: &str, source: Value| Setup::from_value(&json!({"problem": problem, "source": source}));
    for problem in ["euler-sod", "density-wave", "isentropic-vortex"] {
        let setup = with(problem, json!({"rho": "gamma*p"})).unwrap();
        assert!(setup.exact().is_err() && !setup.is_known_smooth());
    }
    assert!(with("sedov", Value::Null).unwrap().to_value()["source"].is_null());
    for (problem, source, words) in [
        ("euler-sod", json!({"p": 1}), "source: p is not conserved"),
        ("euler-sod", json!({"energy": "-E"}), "source.energy: at position 2: write energy"),
        ("euler-sod", json!({"mx": "g*rho"}), "Allowed: rho, mx, energy, u, p, gamma, t, x"),
        ("euler-sod", json!("-rho"), "source: must be an object"),
        ("sod", json!({"f": "2f-1"}), "write * before f"),
    ] {
        let message = with(problem, source).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}
