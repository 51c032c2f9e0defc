//! The names that books have for our choices.

use marangoni::Setup;
use serde_json::{Value, json};

use crate::support::*;

fn written(keys: Value) -> marangoni::Result<Value> {
    Setup::from_value(&merged(json!({"problem": "euler-sod"}), keys)).map(|setup| setup.to_value())
}

#[test]
fn they_are_written_as_our_own() {
    for (theirs, ours) in [
        (json!({"flux": "Rusanov"}), json!({"flux": "llf"})),
        (json!({"flux": "upwind"}), json!({"flux": "roe"})),
        (json!({"scheme": "upwind"}), json!({"order": 1, "flux": "roe"})),
        (json!({"scheme": "upwind", "order": 5, "flux": "llf"}), json!({"order": 1, "flux": "roe"})),
        (json!({"scheme": "local Lax-Friedrichs"}), json!({"order": 1, "flux": "llf"})),
        (json!({"boundary": "reflective"}), json!({"boundary": "wall"})),
        (json!({"boundary": "reflecting,transmissive"}), json!({"boundary": {"left": "wall", "right": "outflow"}})),
    ] {
        assert_eq!(written(theirs).unwrap(), written(ours).unwrap());
    }
}

#[test]
fn other_methods_and_contradictions_are_refused() {
    for (keys, start) in [
        (json!({"scheme": "upwind", "order": 3}), "order: "),
        (json!({"scheme": "rusanov", "flux": "hll"}), "flux: "),
        (json!({"boundary": "rusanov"}), "boundary: "),
        (json!({"flux": "lax-friedrichs"}), "flux: "),
    ] {
        let error = written(keys).unwrap_err().to_string();
        assert!(error.starts_with(start), "{error}");
    }
}

#[test]
fn upwind_moves_a_wave_by_one_cell_at_a_courant_number_of_one() {
    let document = json!({"model": "advection", "scheme": "upwind", "domain": [0, 8], "cells": 8, "timeStep": 1,
                          "endTime": 3, "boundary": "periodic", "safeguards": false, "initial": {"u": "x^2"}});
    let mut expected = field(&start(document.clone()), "u");
    expected.rotate_right(3);
    assert!(largest_difference(&field(&run(document), "u"), &expected) < 1e-13);
}
