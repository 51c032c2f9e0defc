//! Stepping allocates nothing. The counter replaces the global allocator, so this stands alone.

#![cfg(not(target_arch = "wasm32"))]

use marangoni::{Setup, Simulation};

#[test]
fn stepping_allocates_nothing() {
    for document in [
        r#"{"problem": "sod", "scheme": "godunov"}"#,
        r#"{"problem": "two-marangoni", "scheme": "cri", "integrator": "rk4"}"#,
        r#"{"problem": "solutal-front", "cells": 60}"#,
        r#"{"problem": "spreading-drop", "cells": 60, "mu": 0.5}"#,
    ] {
        let mut simulation = Simulation::new(&Setup::from_json(document).unwrap()).unwrap();
        let counted = allocation_counter::measure(|| assert_eq!(simulation.step(10).unwrap(), 10));
        assert_eq!(counted.count_total, 0, "{document}");
    }
}
