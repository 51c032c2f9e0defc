//! Which solutions are known to stay smooth.

use marangoni::Setup;
use serde_json::{Value, json};

use crate::support::*;

fn is_smooth(document: &Value) -> bool {
    Setup::from_value(document).unwrap().is_known_smooth()
}

fn advected(u: &str) -> Value {
    json!({"problem": "sine-wave", "cells": 64, "initial": {"u": u}})
}

fn in_plane(u: &str) -> Value {
    merged(advected(u), json!({"domain": [[0, 1], [0, 1]]}))
}

#[test]
fn resolved_waves_are_smooth() {
    let presets =
        ["smooth-wave", "sine-wave", "density-wave", "swell", "isentropic-vortex"].map(|id| json!({"problem": id}));
    let others = [
        json!({"problem": "smooth-wave", "cells": 20}),
        json!({"problem": "breaking-wave", "endTime": 0.5}),
        in_plane("sin(2*pi*x)*cos(2*pi*y)"),
        merged(advected("exp(-200*(x - 0.4)^2)"), json!({"boundary": "outflow", "endTime": 0.2})),
    ];
    for document in presets.iter().chain(&others) {
        assert!(is_smooth(document), "{document}");
    }
}

#[test]
fn jumps_kinks_narrow_features_and_steep_waves_are_not() {
    let kinked_flux = json!({"model": "scalar", "fluxFunction": "abs(u)", "endTime": 0.01});
    for document in [
        in_plane("hypot(x - 0.3, y - 0.7) < 0.15"),
        in_plane("max(0, 0.1 - hypot(x - 0.3, y - 0.7))"),
        in_plane("exp(-40*hypot(x - 0.4, y - 0.6))"),
        in_plane("y*(1 - y)"),
        in_plane("sin(2*pi*x) + 0.1*exp(-1e8*((x - 0.31)^2 + (y - 0.77)^2))"),
        advected("x"),
        advected("abs(sin(2*pi*x))"),
        advected("sin(40*pi*x)"),
        advected("exp(-1e4*(x - 0.5)^2)"),
        merged(advected("sin(2*pi*x)"), json!({"boundary": "inflow"})),
        merged(advected("sin(2*pi*x)"), kinked_flux),
        json!({"problem": "breaking-wave", "endTime": 0.9}),
        json!({"problem": "breaking-wave", "endTime": 20}),
        json!({"problem": "density-wave", "exact": {"rho": "1 + 0.2*sin(2*pi*(x - t))"}}),
        json!({"problem": "euler-sod"}),
        json!({"problem": "flowing-ridges"}),
    ] {
        assert!(!is_smooth(&document), "{document}");
    }
}
