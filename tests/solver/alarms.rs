//! A run that goes wrong without breaking down says so, and why.

use marangoni::setup::PRESETS;
use serde_json::{Value, json};

use crate::support::*;

fn assert_alarm(document: Value, steps: u64, words: &[&str]) {
    let mut simulation = start(document.clone());
    let alarm = (0..steps).find_map(|_| simulation.step(1).ok().and_then(|_| simulation.alarm()));
    assert!(alarm.as_ref().is_some_and(|alarm| words.iter().all(|word| alarm.contains(word))), "{document}: {alarm:?}");
    assert_eq!(simulation.warning(), alarm);
}

#[test]
fn values_beyond_all_bounds_are_reported() {
    let kink = json!({"model": "scalar", "fluxFunction": "abs(u)", "domain": [-1, 1], "endTime": 0.35, "order": 15,
        "initial": {"u": "0.1 + tanh(20*x)"}});
    assert_alarm(kink, 200, &["range of its data, -0.9 to 1.1", "Order 15"]);
    assert_alarm(json!({"problem": "square-wave", "order": 1, "cfl": 1.3}), 80, &["is 1.3", "unstable above 1:"]);
    assert_alarm(json!({"problem": "square-wave", "timeStep": 0.02}), 50, &["is 2", "unstable above 1.37"]);
}

#[test]
fn steps_that_collapse_are_reported() {
    // Where two films run into each other, the speeds grow with the pile.
    let pile = json!({"domain": [-1, 1], "cells": 60, "endTime": 500, "boundary": "inflow", "scheme": "cp",
        "initial": {"left": [1, 1, 1, 1], "right": [1, -1, 1, -1]}});
    assert_alarm(pile, 200_000, &["steps have collapsed", "times as fast"]);
}

#[test]
fn the_foot_of_a_shock_in_cold_gas_raises_no_alarm() {
    let mut simulation = start(
        json!({"model": "euler", "domain": [-1, 1], "cells": 800, "endTime": 0.139, "scheme": "muscl",
        "initial": {"x": [-0.5, 0, 0.5], "rho": [9.34, 7.15, 9.34], "u": [-2.1, 0, -2.1], "p": [0.0177, 2.95, 0.0177]}}),
    );
    while simulation.step(1).unwrap() > 0 {
        assert_eq!(simulation.alarm(), None);
    }
}

#[test]
fn no_preset_raises_an_alarm() {
    for preset in PRESETS {
        let planar = start(json!({"problem": preset.id, "cells": 6})).setup().grid().y.is_some();
        let simulation = run(json!({"problem": preset.id, "cells": if planar { 20 } else { 100 }}));
        assert_eq!(simulation.alarm(), None, "{}", preset.id);
    }
    assert_eq!(run(json!({"problem": "square-wave", "scheme": "muscl", "limiter": "none"})).alarm(), None);
}
