//! The real solver and its bindings, in a browser: `wasm-pack test --headless --chrome`.

#![cfg(target_arch = "wasm32")]

use js_sys::{JSON, Reflect};
use marangoni::analysis::published_errors;
use marangoni::{Setup, Simulation, wasm};
use wasm_bindgen::JsValue;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

fn run(document: &str) -> Simulation {
    let mut simulation = Simulation::new(&Setup::from_json(document).unwrap()).unwrap();
    simulation.finish().unwrap();
    simulation
}

#[wasm_bindgen_test]
fn table_2_is_reproduced_on_simd() {
    const { assert!(cfg!(target_feature = "simd128")) };
    for row in published_errors().iter().filter(|row| row.scheme != "lcd" || row.cells >= 160) {
        let document = format!(r#"{{"problem": "smooth-wave", "scheme": "{}", "cells": {}}}"#, row.scheme, row.cells);
        let ratio = run(&document).errors("f").unwrap().unwrap().l1 / row.l1;
        assert!((ratio - 1.0).abs() < if row.scheme == "lcd" { 0.1 } else { 0.02 }, "{document}: {ratio}");
    }
}

#[wasm_bindgen_test]
fn cp_rings_on_the_shock_tube_and_ri_does_not() {
    let [cp, ri] = ["cp", "ri"].map(|scheme| {
        let simulation = run(&format!(r#"{{"problem": "shock-tube", "scheme": "{scheme}"}}"#));
        simulation.errors("q").unwrap().unwrap().excess_variation
    });
    assert!(cp > 0.05 && cp >= 10.0 * ri.abs(), "{cp} {ri}");
}

#[wasm_bindgen_test]
fn films_that_are_pulled_apart_stay_positive_and_keep_their_mass() {
    for scheme in ["ri", "cp", "lcd", "cri", "godunov"] {
        for flux in ["llf", "hll"] {
            let simulation = run(&format!(
                r#"{{"scheme": "{scheme}", "flux": "{flux}", "domain": [[-1, 1], [-1, 1]], "cells": [31, 17], "endTime": 0.3,
                    "boundary": "periodic", "initial": {{"f": "1", "b": "3*sin(pi*x)", "g": "0.001", "q": "y > 0"}}}}"#
            ));
            let found = simulation.diagnostics();
            assert!(found.thinnest.iter().all(|&least| least > 0.0));
            assert!((found.totals[0] - 4.0).abs() < 1e-12 && (found.totals[2] - 0.004).abs() < 1e-15);
        }
    }
}

#[wasm_bindgen_test]
fn the_class_steps_and_reads_back() {
    let mut simulation = wasm::Simulation::new(&JSON::parse(r#"{"problem": "sod", "cells": 50}"#).unwrap()).unwrap();
    assert_eq!(simulation.step(10.into()).unwrap(), 10.0);
    simulation.advance_to(&4.25.into(), JsValue::UNDEFINED).unwrap();
    assert_eq!((simulation.time(), simulation.x()[0]), (4.25, -14.75));
    assert_eq!(simulation.exact(&"f".into()).unwrap().unwrap()[49], 0.125);
    assert!((simulation.field(&"f".into()).unwrap()[49] - 0.125).abs() < 1e-6);
}

#[wasm_bindgen_test]
fn a_bad_setup_is_an_error_that_names_its_key() {
    let refusal = wasm::Simulation::new(&JSON::parse(r#"{"problem": "sod", "cells": 2.5}"#).unwrap());
    let error = JsValue::from(refusal.err().unwrap());
    assert_eq!(Reflect::get(&error, &"key".into()).unwrap(), "cells");
    assert!(String::from(js_sys::Error::from(error).message()).starts_with("cells: must be a whole number from 6 to"));
}
