//! Typed systems as setups: what is read and refused, and the keys that apply to them.

use std::f64::consts::PI;

use marangoni::setup::catalogue::Catalogue;
use marangoni::{Error, Scheme, Setup, Simulation};
use serde_json::{Value, json};

use crate::support::*;

/// The film of the manual, with these parts of its equations changed.
fn film(changes: Value) -> Value {
    let equations = json!({
        "unknowns": ["h", "b"], "parameters": {"a": 1}, "let": {"U": "a*h*b/2"}, "flux": ["U*h", "U*b"],
        "positive": ["h"], "invariants": ["h/b", "h*b"], "inverse": ["sqrt(w1*w2)", "sqrt(w2/w1)"],
    });
    json!({
        "model": "system", "domain": [-1, 3], "cells": 40, "endTime": 1, "equations": merged(equations, changes),
        "initial": {"left": [1.5, 1.6], "right": [1.25, 1.15]},
    })
}

/// p_t + u_x = 0 and u_t + p_x = 0 on [0, 1], with more keys.
fn sound(more: Value) -> Value {
    let equations = json!({"unknowns": ["p", "u"], "flux": ["u", "p"], "reversed": ["u"]});
    merged(json!({"model": "system", "equations": equations, "domain": [0, 1], "endTime": 0.4}), more)
}

fn refusal(document: Value) -> String {
    let error = Setup::from_value(&document).and_then(|setup| Simulation::new(&setup)).err();
    error.unwrap_or_else(|| panic!("{document} is accepted")).to_string()
}

/// The error on the finer of two grids, and the order between them.
fn error_and_order(document: Value, id: &str, cells: usize) -> (f64, f64) {
    let [coarse, fine] =
        [cells, 2 * cells].map(|cells| l1(&run(merged(document.clone(), json!({"cells": cells}))), id));
    (fine, (coarse / fine).log2())
}

#[test]
fn a_mistake_in_the_equations_is_named_where_it_stands() {
    let many = |count: usize| (0..count).map(|n| (format!("c{n}"), json!(1))).collect::<Value>();
    for (changes, expected) in [
        (json!({"unknowns": []}), "equations.unknowns: must be one to four names"),
        (json!({"unknowns": ["h", "h"]}), "equations.unknowns[1]: \"h\" is named twice"),
        (json!({"unknowns": ["h", "y"]}), "equations.unknowns[1]: \"y\" is a coordinate"),
        (json!({"unknowns": ["left", "b"]}), "equations.unknowns[0]: \"left\" is a key of initial"),
        (json!({"unknowns": ["h", "<b>"]}), "equations.unknowns[1]: \"<b>\" is no name"),
        (json!({"unknowns": ["h", "b".repeat(33)]}), "has more than 32 characters"),
        (json!({"parameters": {"a": 1, "U": 2}}), "equations.let: \"U\" is named twice"),
        (json!({"parameters": {"a": "x"}}), "equations.parameters.a: must be a finite number"),
        (json!({"parameters": many(33)}), "equations.parameters: may have at most 32 names"),
        (json!({"let": {"lambda1": "h"}}), "\"lambda1\" is a wave speed"),
        (
            json!({"let": {"U": "2*V", "V": "h + U"}}),
            "equations.let.V: at position 5: V is defined by itself: V uses U uses V",
        ),
        (
            json!({"let": {"U": "h*bb"}}),
            "equations.let.U: at position 3: \"bb\" is not a known name. Did you mean \"b\"?",
        ),
        (json!({"flux": ["U*h"]}), "equations.flux: must be a list with a formula for each unknown (h, b)"),
        (
            json!({"flux": ["U*h", "tanh(b) + 2t"]}),
            "equations.flux[1]: at position 12: the equations cannot depend on t",
        ),
        (json!({"flux": ["U*h", "y*b"]}), "equations.flux[1]: at position 1: y needs a two-dimensional domain"),
        (
            json!({"flux": ["U*h", "log(b - 1.5)"]}),
            "equations.flux[1]: has no finite value at x = 0.05, where the initial data have h = 1.25, b = 1.15",
        ),
        (json!({"flux": ["sqrt(h - 1.25)", "b"]}), "equations.flux[0]: has an infinite slope"),
        (json!({"flux": ["h+".repeat(1500) + "h", "b"]}), "equations: the formulas have 30"),
        (json!({"flux": [" ".repeat(20_000) + "h", "b"]}), "equations: may have at most 20000 characters"),
        (json!({"flux": null}), "equations.flux: is missing"),
        (json!({"invariants": null}), "equations.invariants: is missing"),
        (json!({"invariants": ["h*b", "U^2"], "inverse": null}), "equations.invariants: do not determine the unknowns"),
        (
            json!({"inverse": ["sqrt(w1*w2)", "sqrt(w1/w2)"]}),
            "equations.inverse[1]: does not undo the invariants: it gives b = 0.625 in place of 1.6",
        ),
        (json!({"positive": ["a"]}), "equations.positive[0]: \"a\" is not a known unknown or name in let"),
        (json!({"reversed": ["h"]}), "equations.positive: has h, but a wall reverses its sign"),
        (
            json!({"let": {"U": "h*b - 2"}, "positive": ["U"]}),
            "initial: U must be positive, but is -0.5625 at x = 0.05",
        ),
        (json!({"fluxes": []}), "Did you mean \"flux\"?"),
    ] {
        let message = refusal(film(changes));
        assert!(message.contains(expected), "{message}");
    }
    for (keys, expected) in [
        (json!({"domain": [[0, 1], [0, 1]]}), "equations.fluxY: is missing"),
        (json!({"boundary": "wall"}), "boundary: a wall across x needs equations.reversed"),
        (
            json!({"problem": "slotted-disc", "equations": {"reversed": []}, "boundary": "wall", "domain": null, "initial": null}),
            "needs equations.reversedY",
        ),
        (json!({"model": "burgers"}), "equations: belongs to the model system"),
        (json!({"equations": null}), "equations: is missing"),
        (json!({"initial": {"h": "a - t", "b": 1}}), "initial.h: cannot use t"),
        (
            json!({"initial": {"h": "-a", "b": 1}}),
            "initial.h: is a quantity in equations.positive and must be positive",
        ),
        (json!({"scheme": "cri"}), "; use ri"),
        (json!({"scheme": "muscl", "viscosity": 0.1}), "viscosity needs stages in time"),
    ] {
        let message = refusal(merged(film(json!({})), keys));
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn an_inverse_is_tried_beyond_data_at_rest_but_not_beyond_its_branch() {
    let gas = |momentum: &str| json!({"problem": "isothermal-gas", "equations": {"inverse": ["exp((w2 - w1)/(2*c))", momentum]}});
    assert!(refusal(gas("(w1 + w2)/2")).starts_with("equations.inverse[1]: does not undo"));
    let root = film(json!({"invariants": ["h", "b^2"], "inverse": ["w1", "sqrt(w2)"]}));
    start(merged(root.clone(), json!({"initial": {"left": [1, 1], "right": [2, 1e-4]}})));
    assert!(
        refusal(merged(root, json!({"initial": {"left": [1, 1], "right": [2, -1]}}))).contains("b = 1 in place of -1")
    );
}

#[test]
fn names_may_shadow_built_in_ones_and_use_each_other_in_any_order() {
    let equations = json!({
        "unknowns": ["e", "r"], "parameters": {"tau": "1/2"}, "flux": ["A*e", "A*r"],
        "let": {"A": "tau*theta", "theta": "Z", "Z": "e*r"}, "invariants": ["e/r", "Z"],
    });
    let plain = film(json!({"inverse": null}));
    let (renamed, plain) = (run(merged(plain.clone(), json!({"equations": equations}))), run(plain));
    assert!(largest_difference(&field(&renamed, "r"), &field(&plain, "b")) < 1e-12);
    let ids: Vec<_> = renamed.setup().fields().iter().map(|field| field.id).collect();
    assert_eq!(ids, ["e", "r", "Z", "theta", "A", "w1", "w2", "lambda1", "lambda2"]);
    let catalogue = Catalogue::new(Some(renamed.setup()));
    assert_eq!(catalogue.makeups.last().unwrap().line[1].id, "r");
    let again = Setup::from_value(&renamed.setup().to_value()).unwrap();
    assert!(std::ptr::eq(again.variables(), renamed.setup().variables()), "names are kept once");
}

#[test]
fn a_preset_s_equations_change_in_part() {
    let changed =
        |equations: Value| Setup::from_value(&json!({"problem": "acoustics", "equations": equations})).unwrap();
    let faster = changed(json!({"parameters": {"c": 2}})).with("equations", json!({"parameters": {"rho": 3}})).unwrap();
    assert_eq!(faster.to_value()["equations"]["parameters"], json!({"c": 2.0, "rho": 3.0}));
    assert!(faster.exact().is_ok() && faster.remarks().is_empty());
    assert!(changed(json!({"flux": ["u", "4*p"]})).to_value().get("exact").is_none());
    assert_eq!(
        changed(json!({"parameters": {"C": 2}})).remarks()[0].text,
        "equations.parameters.C has no effect, because no formula uses it."
    );

    let plain = changed(json!({"invariants": null}));
    assert_eq!((faster.scheme(), plain.scheme()), (Scheme::Ri, Scheme::Lcd));
    assert_eq!(Setup::from_value(&plain.to_value()).unwrap().to_value(), plain.to_value());
    assert!(plain.with("scheme", "ri").unwrap_err().to_string().ends_with("equations.invariants gives; use lcd"));
    assert!(refusal(json!({"problem": "two-materials", "scheme": "godunov"})).contains("depends on the place"));
}

#[test]
fn fields_depend_on_the_place() {
    let simulation = start(
        json!({"problem": "two-materials", "cells": 6, "initial": {"strain": 2, "m": 4}, "equations": {"parameters": {"K2": 9}}}),
    );
    for (id, [left, right]) in
        [("lambda2", [1.0, 1.5]), ("stress", [2.0, 18.0]), ("velocity", [4.0, 1.0]), ("w1", [6.0, 24.0])]
    {
        assert!(largest_difference(&field(&simulation, id), &[[left; 3], [right; 3]].concat()) < 1e-12, "{id}");
    }
}

#[test]
fn presets_approach_their_exact_solutions_with_other_parameters() {
    let changed =
        |problem: &str, parameters: Value| json!({"problem": problem, "equations": {"parameters": parameters}});
    let (error, order) = error_and_order(changed("acoustics", json!({"c": 1.3, "rho": 2})), "u", 80);
    assert!(error < 1e-4 && order > 3.0, "{error} {order}");
    for id in ["stress", "m"] {
        let (error, order) = error_and_order(changed("two-materials", json!({"K2": 2, "rho2": 3})), id, 100);
        assert!(error < 5e-3 && order > 1.0, "{id}: {error} {order}");
    }
    // The disc covers 6% of the square, so in a wrong place it would err by 0.12.
    let disc = run(merged(changed("slotted-disc", json!({"omega": -2})), json!({"cells": 48, "endTime": 0.5})));
    assert!(l1(&disc, "c") < 0.03, "{}", l1(&disc, "c"));
}

#[test]
fn an_unknown_that_starts_at_zero_has_no_units_of_its_own() {
    let in_units = |[pressure, velocity]: [f64; 2], scheme: &str| {
        let simulation = run(json!({
            "problem": "acoustics", "cells": 40, "scheme": scheme, "endTime": 0.2 / velocity,
            "equations": {"parameters": {"c": velocity, "rho": pressure / velocity.powi(2)}},
            "initial": {"p": format!("{pressure:e}*(x < 0.5)"), "u": 0},
            "strokes": [{"add": "u", "radius": 0.2, "path": [[0.1 / velocity, 0.3]]}],
        }));
        field(&simulation, "u").iter().map(|u| u / velocity).collect::<Vec<_>>()
    };
    for scheme in ["ri", "lcd", "cp"] {
        let usual = in_units([1.0, 1.0], scheme);
        assert!(largest(&usual) > 0.55, "the stroke adds to the plateau of 0.5");
        for units in [[1e9, 1e-7], [1e-11, 1e8]] {
            assert!(largest_difference(&in_units(units, scheme), &usual) < 1e-9, "{scheme} in {units:?}");
        }
    }
}

#[test]
fn a_flux_that_is_at_rest_in_both_states_still_moves_them() {
    let keys = json!({"domain": [-0.5, 1.5], "cells": 100, "endTime": 0.5, "initial": {"left": [1], "right": [0]}});
    let truth = run(merged(keys.clone(), json!({"model": "buckley-leverett"})));
    let equations = json!({"unknowns": "S", "flux": "S^2/(S^2 + (1 - S)^2/2)"});
    let typed = run(merged(keys, json!({"model": "system", "equations": equations})));
    assert!(mean_difference(&field(&typed, "S"), &truth.exact("u").unwrap().unwrap()) < 2.0 * l1(&truth, "u"));
}

#[test]
fn a_source_uses_the_user_s_names() {
    let equations = json!({"unknowns": ["p", "u"], "flux": ["u", "p"], "parameters": {"k": 2}, "let": {"drag": "k*u", "e": "1 + 0*x"}});
    let wave = "exp(-k*t^2/2)*sin(2*pi*(x - t))";
    let document = sound(json!({
        "equations": equations, "boundary": "periodic", "source": {"p": "-k*t*p*e", "u": "-t*drag"},
        "initial": {"p": "sin(k*pi*x)", "u": "sin(2*pi*x)"}, "exact": {"p": wave, "u": wave},
    }));
    let (error, order) = error_and_order(document, "u", 20);
    assert!(error < 1e-4 && order > 3.0, "{error} {order}");
}

#[test]
fn viscosity_damps_a_standing_wave_between_walls() {
    let line = sound(json!({
        "boundary": "wall", "viscosity": 0.2, "initial": {"p": "cos(pi*x)", "u": 0},
        "exact": {"p": "cos(pi*x)*cos(pi*t)*exp(-0.2*pi^2*t)", "u": "sin(pi*x)*sin(pi*t)*exp(-0.2*pi^2*t)"},
    }));
    let (error, order) = error_and_order(line.clone(), "u", 16);
    assert!(error < 1e-5 && order > 2.8, "{error} {order}");
    let equations = json!({
        "unknowns": ["p", "u", "v"], "flux": ["u", "p", 0], "fluxY": ["v", 0, "p"], "reversed": ["u"], "reversedY": ["v"],
    });
    let plane = run(merged(
        line,
        json!({
            "equations": equations, "domain": [[0, 1], [0, 1]], "cells": [14, 18], "endTime": 0.2,
            "initial": {"p": "cos(pi*x)*cos(pi*y)", "u": 0, "v": 0},
            "exact": {"v": "cos(pi*x)*sin(pi*y)*sin(sqrt(2)*pi*t)/sqrt(2)*exp(-0.4*pi^2*t)"},
        }),
    ));
    assert!(l1(&plane, "v") < 1e-4, "{}", l1(&plane, "v"));
}

#[test]
fn viscosity_holds_only_what_a_side_gives() {
    let simulation = run(json!({
        "model": "system", "equations": {"unknowns": ["a", "b"], "flux": [0, 0]}, "viscosity": 1, "domain": [0, 1],
        "cells": 20, "endTime": 0.1, "boundary": {"left": {"a": 0}, "right": {"a": 0}},
        "initial": {"a": "sin(pi*x)", "b": "cos(pi*x)"},
    }));
    let decay = (-0.1 * PI * PI).exp();
    let modes = |mode: fn(f64) -> f64| {
        simulation.setup().grid().x.centres().iter().map(|x| decay * mode(PI * x)).collect::<Vec<_>>()
    };
    assert!(largest_difference(&field(&simulation, "a"), &modes(f64::sin)) < 2e-3);
    assert!(largest_difference(&field(&simulation, "b"), &modes(f64::cos)) < 2e-3);
}

#[test]
fn a_driven_side_sends_in_a_wave_at_second_order() {
    let wave = "sin(pi*max(t - x, 0))^4";
    let document = sound(json!({
        "endTime": 0.8, "initial": {"p": 0, "u": 0}, "boundary": {"left": {"p": "sin(pi*t)^4"}}, "exact": {"p": wave, "u": wave},
    }));
    let (error, order) = error_and_order(document.clone(), "u", 40);
    assert!(error < 4e-3 && order > 1.7, "{error} {order}");
    let both = merged(document, json!({"boundary": {"left": {"p": 1, "u": 1}}}));
    assert!(Setup::from_value(&both).unwrap().remarks().iter().any(|remark| remark.text.contains("1 wave enters")));
}

#[test]
fn a_side_across_y_counts_the_waves_along_y() {
    let remarks = |side: &str| {
        let setup = Setup::from_value(&json!({
            "model": "system", "equations": {"unknowns": ["c"], "flux": ["c"], "fluxY": ["-c"]}, "endTime": 1,
            "domain": [[0, 1], [0, 1]], "cells": 8, "initial": {"c": 0}, "boundary": {side: {"c": 1}},
        }));
        setup.unwrap().remarks().len()
    };
    assert_eq!(["left", "right", "bottom", "top"].map(remarks), [0, 1, 1, 0]);
}

#[test]
fn trouble_is_told_in_the_user_s_terms() {
    let elliptic = sound(
        json!({"equations": {"unknowns": ["p", "u"], "flux": ["u", "p*(0.5 - x)"]}, "cells": 10, "initial": {"p": 1, "u": 0}}),
    );
    assert!(start(elliptic).warning().unwrap().contains("At t = 0, x = 0.55 the equations are not hyperbolic"));

    let unstable = run(sound(
        json!({"cells": 200, "cfl": 4, "scheme": "cp", "endTime": 1, "boundary": "wall", "initial": {"left": [1, 0], "right": [0, 0], "at": 0.5}}),
    ));
    assert!(unstable.alarm().unwrap().contains("The CFL number is 4"));

    let drained = |positive: Value| {
        let equations =
            json!({"unknowns": ["depth"], "flux": ["depth^1.5"], "let": {"half": "depth/2"}, "positive": positive});
        let keys = json!({"equations": equations, "cells": 10, "endTime": 2, "initial": {"depth": 1}, "source": {"depth": -1}});
        match start(sound(keys)).finish() {
            Err(Error::Breakdown(breakdown)) => breakdown.to_string(),
            other => panic!("{other:?}"),
        }
    };
    assert!(drained(json!([])).contains("name that in equations.positive"), "{}", drained(json!([])));
    assert!(drained(json!(["depth"])).contains("drained depth"), "{}", drained(json!(["depth"])));
    assert!(drained(json!(["half"])).contains("half"), "{}", drained(json!(["half"])));
}
