//! The `Tracers` class.

use wasm_bindgen::prelude::*;

use super::convert::{self, whole};
use crate::analysis;
use crate::error::Result;

/// The paths of specks that the flow in the films on a line carries along. Specks with an even
/// index are in the lower film. Call `free()` when done with it.
#[wasm_bindgen]
pub struct Tracers(analysis::Tracers);

#[wasm_bindgen]
impl Tracers {
    /// Spreads `count` specks over the films, to be recorded at `samples` even times from 0 to `endTime`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue,
        count: f64,
        samples: f64,
    ) -> Result<Self> {
        const MOST: usize = 2000;
        analysis::Tracers::new(&convert::setup(setup)?, whole("count", count, MOST)?, whole("samples", samples, MOST)?)
            .map(Self)
    }

    /// Takes up to `count` steps, by default all, and tells whether there is no more to record.
    pub fn advance(
        &mut self,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] count: JsValue,
    ) -> Result<bool> {
        Ok(self.0.advance(convert::steps(&count, u64::MAX)?))
    }

    /// For each time so far and each speck, its x and its share of its film's thickness.
    pub fn paths(&self) -> Vec<f64> {
        self.0.paths().to_vec()
    }
}
