//! The JavaScript interface. docs/javascript.md is its reference.
//!
//! Arguments arrive as `JsValue` and are checked here, so that a wrong type gives an `Error`
//! that names the argument, and never a trap.

mod bands;
mod characteristics;
mod convert;
mod functions;
mod paint;
mod resume;
mod simulation;
mod table;
mod tracers;
mod typed;

pub use simulation::Simulation;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start, private)]
fn start() {
    console_error_panic_hook::set_once();
}

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("setup.d.ts");
