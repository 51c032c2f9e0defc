//! Driven sides, against manufactured solutions and steady rivers in closed form.

use marangoni::{Boundary, Setup, Simulation};
use serde_json::{Value, json};

use crate::sources::{assert_same_bits, both_schemes, in_the_plane, observed_order, on_a_line, stop};
use crate::support::*;

const GRAVITY: f64 = 9.81;

fn water(keys: Value) -> Value {
    merged(json!({"model": "shallow-water", "domain": [0, 10], "cells": 50}), keys)
}

/// Some variables of a document's exact solution.
fn some_of(document: &Value, ids: &[&str]) -> Value {
    ids.iter().map(|&id| (id, document["exact"][id].clone())).collect()
}

/// Σ|h − exact|/Σ exact.
fn relative_error(simulation: &Simulation, exact: impl Fn(f64) -> f64) -> f64 {
    let exact: Vec<_> = simulation.setup().grid().x.centres().into_iter().map(exact).collect();
    mean_difference(&field(simulation, "h"), &exact) * exact.len() as f64 / exact.iter().sum::<f64>()
}

#[test]
fn every_law_is_of_second_order_with_the_values_that_its_waves_need() {
    for (document, id) in on_a_line(json!({"domain": [0.5, 2], "endTime": 1})) {
        let [left, right] = match document["model"].as_str() {
            Some("shallow-water") => {
                [json!({"hu": "(1 + 0.2*sin(x - t))*(0.3 + 0.1*cos(x + t))"}), some_of(&document, &["h"])]
            }
            Some("euler") => [some_of(&document, &["rho", "u"]), some_of(&document, &["p"])],
            _ => [document["exact"].clone(), document["exact"].clone()],
        };
        for document in both_schemes(merged(document, json!({"boundary": [left, right]}))) {
            let order = observed_order(&document, id, 30);
            assert!(order > 1.75, "{order} for {} with {}", document["model"], document["scheme"]);
        }
    }
}

#[test]
fn split_steps_are_of_second_order_in_the_plane() {
    let square = json!({"domain": [[0, 1], [0, 1]], "endTime": 0.5});
    let wave = "sin(2*x + 3*y - 5*t)";
    let oblique = json!({"model": "advection", "initial": {"u": "sin(2*x + 3*y)"}, "exact": {"u": wave},
                         "boundary": {"left": {"u": wave}, "bottom": {"u": wave}, "right": {"u": 7}, "top": {"u": 7}}});
    let river = in_the_plane(square.clone());
    let sides = [&["u", "v"][..], &["h"], &["u", "v"], &["h"]].map(|ids| some_of(&river, ids));
    for (document, id, cells) in
        [(merged(oblique, square), "u", 16), (merged(river, json!({"boundary": sides})), "h", 8)]
    {
        for method in [json!({}), json!({"scheme": "muscl"}), json!({"scheme": "muscl", "symmetric": false})] {
            let order = observed_order(&merged(document.clone(), method.clone()), id, cells);
            assert!(order > 1.75, "{order} for {id} with {method}");
        }
    }
}

/// With c₁ = x − t/2 + A sin(x − t) the source is what is left of the equations of the lower film.
#[test]
fn the_vector_model_is_driven_by_its_concentrations() {
    let (f, b) = ("(1 + 0.2*sin(x - t))", "(1 + 0.1*cos(x - t))");
    let side = json!({"f": f, "c1": "x - t/2 + 0.1*sin(x - t)", "g": 1, "c2": "x + y"});
    let document = |cells: usize| {
        json!({
            "model": "vector", "domain": [[0, 1], [0, 1]], "cells": [cells, 6], "endTime": 0.3,
            "boundary": [side, side, "periodic", "periodic"], "exact": {"f": f},
            "initial": {"f": "1 + 0.2*sin(x)", "c1": "x + 0.1*sin(x)", "g": 1, "c2": "x + y"},
            "source": {"f": format!("0.2*cos(x - t)*({f}*{b} - 1) - 0.05*{f}^2*sin(x - t)"),
                       "c1": format!("{f}*{b}^2/2 - 0.5 - 0.1*cos(x - t)"), "c2": format!("{f}*{b} + 1"),
                       "g": format!("0.2*cos(x - t)*{b} - 0.1*{f}*sin(x - t)")},
        })
    };
    let order = (l1(&run(document(16)), "f") / l1(&run(document(32)), "f")).log2();
    assert!(order > 1.75, "{order}");
}

#[test]
fn a_lake_that_the_sides_match_stays_at_rest() {
    let beds =
        [("0.3*sin(x)", 0.3 * 10.0_f64.sin()), ("x^2/120", 100.0 / 120.0), ("0.11*x", 1.1), ("0.9*(x < 9.95)", 0.0)];
    for (n, method) in methods().into_iter().enumerate() {
        let (bed, right) = beds[n % beds.len()];
        let sides = [json!({"hu": 0}), json!({"surface": 1}), json!({"h": (1.0 - right).max(0.0)})];
        for side in sides {
            let lake =
                json!({"bed": bed, "initial": {"surface": 1, "u": 0}, "endTime": 1, "boundary": [{"hu": 0}, side]});
            let document = water(merged(lake, method.clone()));
            let (before, after) = (start(document.clone()), run(document.clone()));
            let change = largest_difference(&field(&before, "h"), &field(&after, "h"));
            assert!(change < 1e-13 && largest(&field(&after, "hu")) < 1e-12, "{change:e}: {document}");
        }
    }
}

#[test]
fn a_river_settles_to_its_discharge_and_its_depth() {
    let river = json!({"initial": {"h": 0.3, "u": 0}, "boundary": [{"hu": 0.18}, {"h": 0.33}], "cells": 12, "domain": [0, 1], "endTime": 80});
    for document in both_schemes(water(river)) {
        let simulation = run(document);
        assert_eq!(simulation.setup().boundaries().left, Boundary::Inflow);
        assert!(largest_difference(&field(&simulation, "h"), &[0.33; 12]) < 1e-12);
        assert!(largest_difference(&field(&simulation, "hu"), &[0.18; 12]) < 1e-12);
    }
}

/// The depth conjugate to that of this torrent is 0.91.
#[test]
fn a_depth_downstream_of_a_torrent_is_ignored_unless_it_drowns_it() {
    let torrent = |depth: f64| {
        let sides = json!([{"hu": 1}, {"h": depth}]);
        field(&run(water(json!({"initial": {"h": 0.2, "u": 5}, "boundary": sides, "endTime": 3}))), "h")
    };
    assert!(largest_difference(&torrent(0.8), &[0.2; 50]) < 1e-13);
    let drowned = torrent(1.2);
    assert!((drowned[49] - 1.2).abs() < 0.02 && (drowned[0] - 0.2).abs() < 1e-6, "{drowned:?}");
}

/// The water enters at the critical speed c, and spreads in the fan √(gh) = c − x/3t.
#[test]
fn a_discharge_fills_a_dry_channel() {
    let channel = |discharge: &str| {
        water(json!({"initial": {"h": 0, "u": 0}, "boundary": {"left": {"hu": discharge}}, "cells": 200, "endTime": 2}))
    };
    let c = (0.3 * GRAVITY).cbrt();
    for (discharge, time) in [("0.3", 2.0), ("0.3*(t > 0.5)", 1.5)] {
        for document in both_schemes(channel(discharge)) {
            let simulation = run(document);
            let error = relative_error(&simulation, |x| (c - x / (3.0 * time)).max(0.0).powi(2) / GRAVITY);
            let mass = simulation.diagnostics().totals[0];
            assert!(error < 0.02 && (mass / (0.3 * time) - 1.0).abs() < 0.01, "{error}, {mass}");
            assert_eq!(simulation.alarm(), None);
        }
    }
}

/// MacDonald's channels: any depth is steady on the bed z′ = (q²/gh³ − 1)h′ − n²q²/h^(10/3). For h = 1/w that is
/// z = −h − q²w²/2g − n²q² ∫w^(10/3), and with w linear in x the integral has a closed form.
#[test]
fn macdonalds_channels_converge_at_second_order() {
    for (q, w, slope) in [(1.0, 1.0, 0.003), (2.0, 2.5, -0.004)] {
        let (h, n) = (|x: f64| 1.0 / (w + slope * x), 0.033);
        let own = format!("({w} + {slope}*x)");
        let bed =
            format!("-1/{own} - {q}^2*{own}^2/(2*{GRAVITY}) - ({n}*{q})^2*3/13*({own}^(13/3) - {w}^(13/3))/({slope})");
        let is_torrent = q * q > GRAVITY * h(0.0).powi(3);
        let sides =
            if is_torrent { json!([{"h": h(0.0), "hu": q}, "outflow"]) } else { json!([{"hu": q}, {"h": h(100.0)}]) };
        let channel = json!({"domain": [0, 100], "bed": bed, "manning": n, "initial": {"h": 0, "u": 0}, "boundary": sides,
                             "endTime": if is_torrent { 150 } else { 1500 }});
        for document in both_schemes(water(channel)) {
            let [coarse, fine] = if is_torrent { [40, 80] } else { [16, 32] }
                .map(|cells| relative_error(&run(merged(document.clone(), json!({"cells": cells}))), h));
            assert!(fine < 1e-3 && coarse > 3.3 * fine, "{coarse:e}, {fine:e}: {document}");
        }
    }
}

#[test]
fn bands_resumed_runs_and_other_units_agree() {
    let flood = json!({"problem": "island", "cells": [12, 40], "endTime": 1, "source": {"h": 0.01},
                       "boundary": [{"hu": "sin(y + t)"}, "inflow", {"surface": "0.1*sin(x*t)"}, {"h": 1, "u": "t"}]});
    let gas = json!({"problem": "kelvin-helmholtz", "cells": [12, 40], "endTime": 0.1, "symmetric": false,
                     "boundary": {"left": {"mx": "t*cos(2*pi*y)", "energy": 7}, "right": {"p": 2}}});
    let films = json!({"problem": "spreading-drop", "cells": [12, 60], "endTime": 0.1,
                       "boundary": {"left": {"f": "1 + t"}, "top": {"c1": "1 - t", "g": 1}}});
    [flood, gas].into_iter().flat_map(both_schemes).chain([films]).for_each(assert_same_bits);

    let tide = |length: f64, depth: f64, time: f64| {
        let simulation = run(water(json!({
            "domain": [0, length], "endTime": 2.0 * time, "gravity": (length / time).powi(2) / depth,
            "bed": format!("{:e}*x", 0.5 * depth / length), "initial": {"surface": depth, "u": 0},
            "boundary": [{"surface": format!("{depth:e}*(1 + 0.1*sin(3*t/{time:e}))")}, {"hu": -0.01 * depth * length / time}],
        })));
        field(&simulation, "h").into_iter().map(|h| h / depth).collect::<Vec<_>>()
    };
    let difference = largest_difference(&tide(1.0, 1.0, 1.0), &tide(3e4, 7e-9, 1.3e-5));
    assert!(difference < 1e-9, "{difference:e}");
}

/// Ritter's dam break passes the discharge 8/27 h√(gh).
#[test]
fn water_falls_freely_if_too_much_is_drawn() {
    let tank = json!({"initial": {"h": 0.2, "u": 0}, "boundary": ["wall", {"hu": 1}], "endTime": 5});
    for document in both_schemes(water(tank)) {
        let lost = 2.0 - run(document).diagnostics().totals[0];
        assert!((lost / (5.0 * 8.0 / 27.0 * 0.2 * (0.2 * GRAVITY).sqrt()) - 1.0).abs() < 0.02, "{lost}");
    }
}

#[test]
fn sweeps_keep_a_stripe_within_its_values() {
    let stripe =
        run(json!({"model": "advection", "scheme": "muscl", "domain": [[0, 1], [0, 1]], "cells": 20, "endTime": 0.5,
                            "initial": {"u": 0}, "boundary": {"left": {"u": "0.3 < y < 0.6"}}}));
    let [low, high] = range(&field(&stripe, "u"));
    assert!(low > -0.03 && (high - 1.0).abs() < 0.03, "{low}, {high}");
}

/// u = exp(−νt) sin(x − t) solves u_t + u_x = νu_xx.
#[test]
fn viscosity_holds_a_value_on_both_sides() {
    let wave = json!({"u": "exp(-viscosity*t)*sin(x - t)"});
    let document = json!({"model": "advection", "viscosity": 0.3, "domain": [0, 2], "endTime": 1, "boundary": [wave, wave],
                          "initial": {"u": "sin(x)"}, "exact": {"u": "exp(-0.3*t)*sin(x - t)"}});
    let order = observed_order(&document, "u", 20);
    assert!(order > 1.75, "{order}");
}

#[test]
fn a_late_jump_enters_data_at_rest_as_a_shock() {
    let pulse = json!({"model": "burgers", "domain": [0, 1], "cells": 100, "endTime": 1, "initial": {"u": 0},
                       "boundary": {"left": {"u": "t > 0.4"}}});
    for document in both_schemes(pulse) {
        let simulation = run(document);
        let [low, high] = range(&field(&simulation, "u"));
        assert!(low > -0.01 && high < 1.01 && (simulation.diagnostics().totals[0] - 0.3).abs() < 0.01, "{low}, {high}");
        assert!(simulation.setup().exact().is_err() && simulation.alarm().is_none());
    }
}

#[test]
fn values_that_do_not_fit_get_a_remark_or_are_refused() {
    let river = |u: f64, sides: Value| water(json!({"initial": {"h": 1, "u": u}, "boundary": sides, "endTime": 2}));
    let remarks = |document: Value| {
        Setup::from_value(&document).unwrap().remarks().into_iter().map(|remark| remark.text).collect::<String>()
    };
    assert_eq!(remarks(river(1.0, json!([{"hu": 1}, {"h": 1}]))), "");
    assert_eq!(remarks(river(5.0, json!([{"hu": 5, "h": 1}, "outflow"]))), "");
    for (u, sides, words) in [
        (
            1.0,
            json!([{"h": 1, "u": 1}, "outflow"]),
            "left side is given 2 values, but with the initial data 1 wave enters",
        ),
        (5.0, json!([{"hu": 5}, "outflow"]), "2 waves enter there. That is too few"),
        (5.0, json!(["inflow", {"h": 1.5}]), "no wave enters there. That is too many"),
    ] {
        let text = remarks(river(u, sides));
        assert!(text.contains(words), "{text}");
    }
    for (sides, words) in [
        (json!({"left": {"h": 1, "u": 1, "hu": 2}}), "boundary.left: u and hu both set the velocity"),
        (json!({"left": {"rho": 1}}), "Allowed: h, u, hu, surface"),
        (json!({"right": {"h": "t - 1"}}), "boundary.right: gives h = -1 at t = 0"),
        (json!({"right": {"h": "y"}}), "boundary.right.h: at position 1"),
        (json!([{"h": 1}, "periodic"]), "make both periodic"),
    ] {
        let error =
            Setup::from_value(&river(0.0, sides)).and_then(|setup| Simulation::new(&setup).map(drop)).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
    let (simulation, message) = stop(river(0.0, json!({"right": {"h": "1 - t"}})));
    assert!(message.contains("the boundary beside x = 9.9") && (0.9..=1.0).contains(&simulation.time()), "{message}");
}
