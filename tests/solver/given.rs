//! The key `exact`.

use marangoni::Setup;
use serde_json::{Value, json};

use crate::support::*;

fn drift(exact: Value) -> Value {
    json!({"problem": "density-wave", "exact": exact})
}

#[test]
fn it_is_used_for_the_variables_that_it_gives() {
    let rho = "1 + 0.2*sin(2*pi*(x - t))";
    let (own, partly) = (run(drift(Value::Null)), run(drift(json!({"rho": rho}))));
    assert!((l1(&partly, "rho") - l1(&own, "rho")).abs() < 1e-14);
    assert_eq!([partly.exact("u").unwrap(), partly.exact("energy").unwrap()], [None, None]);
    assert!(partly.setup().for_errors_in("u").unwrap().exact().unwrap().is_complete());
    assert!((partly.setup().exact().unwrap().averages(&[0.0, 1.0], 0.3)[0][0] - 1.0).abs() < 1e-14);
    let wholly = run(drift(json!({"rho": rho, "u": 1, "p": "1"})));
    assert!((l1(&wholly, "energy") - l1(&own, "energy")).abs() < 1e-14);
    assert_eq!(wholly.setup().exact_remark(), None);
    assert_eq!(Setup::from_value(&partly.setup().to_value()).unwrap().to_value()["exact"], json!({"rho": rho}));
    assert_eq!(own.setup().to_value().get("exact"), None);
}

#[test]
fn mistakes_are_named() {
    let read = |exact: Value| Setup::from_value(&drift(exact));
    for (exact, words) in [(json!({"h": "1"}), "rho"), (json!({"p": "y"}), "exact.p"), (json!("x - t"), "an object")] {
        assert!(read(exact).unwrap_err().to_string().contains(words));
    }
    for (exact, words) in
        [(json!({"rho": "1 + 0.2*cos(2*pi*x)"}), "does not match"), (json!({"p": "sqrt(1 - 2*t)"}), "finite")]
    {
        let remark = read(exact).unwrap().exact_remark().unwrap();
        assert!(remark.warning && remark.text.contains(words), "{remark:?}");
    }
    // A fan has only a limit at t = 0, and a cell centre lies on its jump.
    let fan = json!({"problem": "sonic-fan", "cells": 101, "exact": {"u": "clip(x/t, -0.5, 1)"}});
    assert_eq!(Setup::from_value(&fan).unwrap().exact_remark(), None);
}

#[test]
fn a_presets_solution_holds_only_for_its_own_problem() {
    let vortex = Setup::preset("isentropic-vortex").unwrap();
    assert_eq!(vortex.exact_remark(), None);
    for vortex in [Setup::from_value(&vortex.to_value()).unwrap(), vortex] {
        for (key, value) in
            [("cells", json!(20)), ("endTime", json!(40)), ("gamma", json!(1.4)), ("scheme", json!("cp"))]
        {
            assert!(vortex.with(key, value).unwrap().exact().is_ok(), "{key}");
        }
        for (key, value) in [
            ("gamma", json!(1.6)),
            ("boundary", json!("wall")),
            ("domain", json!([[-3, 3], [-3, 3]])),
            ("initial", json!({"rho": 1, "u": 0, "v": 0, "p": "1 + exp(-r^2)"})),
            ("strokes", json!([{"add": "p", "radius": 1, "path": [[0.1, 0, 0]]}])),
        ] {
            let changed = vortex.with(key, value).unwrap();
            assert!(
                changed.exact().is_err() && Setup::from_value(&changed.to_value()).unwrap().exact().is_err(),
                "{key}"
            );
        }
    }
    let other_law = json!({"problem": "isentropic-vortex", "model": "burgers", "initial": {"u": "x"}});
    assert_eq!(Setup::from_value(&other_law).unwrap().to_value().get("exact"), None);
}

#[test]
fn the_vortex_shows_fifth_order() {
    let error = |cells: u32| {
        l1(&run(json!({"problem": "isentropic-vortex", "cells": cells, "endTime": 0.2, "weights": "z"})), "rho")
    };
    let order = (error(96) / error(192)).log2();
    assert!(order > 4.6, "{order}");
}
