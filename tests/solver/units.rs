//! The equations do not change with the units, so no result may.

use marangoni::io::Table;
use marangoni::{Setup, Simulation};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::support::*;

/// The units of f, b, g and q, of length and of time. α, β and μ follow from them.
#[derive(Clone, Copy, Debug)]
struct Units([f64; 4], f64, f64);

const PLAIN: Units = Units([1.0; 4], 1.0, 1.0);

/// Data with jumps and smooth parts, given as formulas in `X` and `Y` for f, b or c₁, g, q or c₂.
fn problem(units: Units, formulas: [&str; 4], planar: bool, mu: f64, method: &Value) -> Simulation {
    let Units([f, b, g, q], length, time) = units;
    let vector = method["model"] == "vector";
    let (names, sizes) =
        if vector { (["f", "c1", "g", "c2"], [f, b * length, g, q * length]) } else { (FIELDS, units.0) };
    let formula =
        |k: usize| formulas[k].replace('X', &format!("(x/{length:e})")).replace('Y', &format!("(y/{length:e})"));
    let initial: Value = (0..4).map(|k| (names[k], format!("{:e}*({})", sizes[k], formula(k)))).collect();
    let (side, speed) = ([-2.0 * length, 3.0 * length], length / time);
    let domain = if planar { json!([side, side]) } else { json!(side) };
    run(merged(
        json!({"domain": domain, "cells": if planar { 18 } else { 60 }, "endTime": 0.15 * time, "initial": initial,
            "alpha": 1.2 * speed / (f * b), "beta": 0.9 * speed / (g * q), "mu": mu * g / f}),
        method.clone(),
    ))
}

fn assert_same(units: Units, formulas: [&str; 4], planar: bool, mu: f64, method: Value) {
    let [plain, scaled] = [PLAIN, units].map(|units| problem(units, formulas, planar, mu, &method));
    assert_eq!((plain.steps(), plain.interventions()), (scaled.steps(), scaled.interventions()), "{method}");
    for (k, id) in plain.setup().model().unknowns().into_iter().enumerate() {
        let unit = units.0[k] * if id.starts_with('c') { units.1 } else { 1.0 };
        let back: Vec<_> = field(&scaled, id).iter().map(|value| value / unit).collect();
        let difference = largest_difference(&field(&plain, id), &back);
        assert!(difference < 1e-11 * largest(&back), "{id} differs by {difference}: {method}");
    }
}

fn units() -> impl Strategy<Value = Units> {
    let factor = || prop_oneof![select(vec![1e-12, 1e12]), (-12.0..12.0).prop_map(|power: f64| 10_f64.powf(power))];
    (prop::array::uniform4(factor()), factor(), factor()).prop_map(|(sizes, length, time)| Units(sizes, length, time))
}

fn family() -> impl Strategy<Value = Value> {
    (select(vec![3, 5, 7]), select(vec!["js", "z", "linear"]), select(vec!["rk3", "rk4"]))
        .prop_map(|(order, weights, integrator)| json!({"order": order, "weights": weights, "integrator": integrator}))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_papers_system_is_the_same_in_any_units(
        units in units(),
        family in family(),
        scheme in select(&SCHEMES[..]),
        flux in select(vec!["llf", "hll"]),
        boundary in select(vec!["outflow", "periodic", "inflow"]),
        planar in prop::bool::weighted(0.2),
        viscous in any::<bool>(),
    ) {
        let formulas = ["if(X < 0.1, 1.5, 1.25)", "1.4 - 0.2*tanh(4*X)", "2 + 0.2*sin(X) + 0.3*(X > 0.1)", "if(X < 1.1, 2, 2.4)"];
        let mu = if viscous && scheme != "godunov" { 0.2 } else { 0.0 };
        assert_same(units, formulas, planar, mu, merged(family, json!({"scheme": scheme, "flux": flux, "boundary": boundary})));
    }

    #[test]
    fn the_vector_model_is_the_same_in_any_units(
        units in units(),
        family in family(),
        boundary in select(vec!["outflow", "periodic", "wall", "inflow"]),
        mu in select(vec![0.0, 0.2]),
    ) {
        let formulas = ["1 + 0.5*(X^2 + Y^2 < 1)", "0.3*X - exp(-X^2 - Y^2)", "0.8", "0.4*hypot(X, Y) + 0.1*Y"];
        assert_same(units, formulas, true, mu, merged(family, json!({"model": "vector", "boundary": boundary})));
    }
}

fn shock_tube(thickness: f64, strength: f64, more: Value) -> Simulation {
    let [left, right] = Setup::preset("shock-tube").unwrap().riemann_data().unwrap();
    let state = |share: f64| [0, 1, 2, 3].map(|k| (left[k] + share * (right[k] - left[k])) * [thickness, 1.0][k % 2]);
    let initial = json!({"left": state(0.0), "right": state(strength)});
    run(merged(json!({"domain": [-2, 12], "endTime": 1.0 / thickness, "initial": initial}), more))
}

/// The largest excess variation of any field, as a share of its exact variation.
fn ringing(simulation: &Simulation) -> f64 {
    let share = |id: &str| {
        let exact: f64 = simulation.exact(id).unwrap().unwrap().windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
        simulation.errors(id).unwrap().unwrap().excess_variation / exact
    };
    FIELDS.into_iter().map(share).fold(0.0, f64::max)
}

#[test]
fn micron_films_teach_the_same_lesson() {
    let [cp, ri] = ["cp", "ri"].map(|scheme| ringing(&shock_tube(1e-6, 1.0, json!({"scheme": scheme}))));
    assert!(ri < 1e-3 && cp > 0.05, "{ri} {cp}");
    // A preset whose data are replaced gives up the paper's ε with them.
    assert!(ringing(&shock_tube(1e-6, 1.0, json!({"problem": "shock-tube"}))) < 1e-3);
}

#[test]
fn a_weak_jump_rings_no_more_than_twice_a_strong_one() {
    for scheme in WENO {
        for (order, weights) in [(3, "js"), (5, "js"), (5, "z"), (7, "js"), (7, "z")] {
            let method = json!({"scheme": scheme, "order": order, "weights": weights});
            let [strong, weak] = [1.0, 1e-4].map(|strength| ringing(&shock_tube(1.0, strength, method.clone())));
            assert!(weak <= 2.0 * strong, "{method}: {weak} against {strong}");
        }
    }
}

#[test]
fn epsilon_is_absolute() {
    let own = |thickness, epsilon: f64| shock_tube(thickness, 1.0, json!({"epsilon": epsilon}));
    assert_eq!(field(&own(1.0, 1e-7), "q"), field(&run(json!({"problem": "shock-tube"})), "q"));
    assert!(ringing(&own(1e-6, 1e-7)) > 0.5);
    for epsilon in [1e-40, 1e-300] {
        let simulation = shock_tube(1.0, 1.0, json!({"epsilon": epsilon, "order": 7, "weights": "z"}));
        assert_eq!(simulation.interventions().first_order, 0.0);
    }
    assert_eq!(own(1.0, 1e-40).setup().to_value()["epsilon"], 1e-40);
}

#[test]
fn a_preset_saved_with_version_1_gives_that_versions_result() {
    let table = Table::read(include_bytes!("../stored/v1/export.csv"), None).unwrap();
    let first_cell = [1.4644797875211861, 1.490685778277526, 1.7051509326178629, 2.066504704295117];
    assert!(largest_difference(&run(table.document().unwrap().clone()).state(0), &first_cell) < 1e-14);
}

#[test]
fn smooth_data_keep_their_order_in_any_units_and_at_any_amplitude() {
    for (unit, amplitude) in [(1e-12, 1.0), (1e12, 1.0), (1.0, 1e-4)] {
        for scheme in WENO {
            let f = format!("(2 + {amplitude:e}*sin(x/{unit:e}))");
            // The preset's step, a power of Δx, must follow the units too.
            let [coarse, fine] = [80, 160].map(|cells| {
                let simulation = run(json!({"problem": "smooth-wave", "scheme": scheme, "cells": cells,
                    "domain": [0, format!("2*pi*{unit:e}")], "endTime": 1.0 / unit,
                    "initial": {"f": format!("{unit:e}*{f}"), "b": format!("-2*{unit:e}/{f}"), "g": 2.0 * unit, "q": unit}}));
                l1(&simulation, "f")
            });
            assert!((coarse / fine).log2() > 4.8, "{scheme} in {unit}: {coarse} {fine}");
        }
    }
}

#[test]
fn a_feature_one_cell_wide_sets_the_scale() {
    let document = |scale: f64| {
        json!({"domain": [[0, 200], [0, 6]], "cells": [200, 6], "endTime": 1.0 / scale,
            "initial": {"f": 1, "b": format!("{scale:e}*(abs(x - 100.5) < 0.1)"), "g": 1, "q": scale}})
    };
    let [plain, scaled] = [1.0, 1e-9].map(|scale| field(&run(document(scale)), "f"));
    assert!(largest_difference(&plain, &scaled) < 1e-12);
}
