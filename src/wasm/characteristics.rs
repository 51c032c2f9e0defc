//! The `Characteristics` class.

use wasm_bindgen::prelude::*;

use super::convert::{self, plain, whole};
use crate::analysis;
use crate::error::Result;

/// The characteristics of one family through a run on a line. Call `free()` when done with it.
#[wasm_bindgen]
pub struct Characteristics(analysis::Characteristics);

#[wasm_bindgen]
impl Characteristics {
    /// Starts a run, to follow this family, counted from 1.
    #[wasm_bindgen(constructor)]
    pub fn new(#[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue, family: f64) -> Result<Self> {
        analysis::Characteristics::new(&convert::setup(setup)?, whole("family", family, 4)?).map(Self)
    }

    /// Takes up to `count` steps, by default all, and tells whether there is no more to record.
    pub fn advance(
        &mut self,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] count: JsValue,
    ) -> Result<bool> {
        Ok(self.0.advance(convert::steps(&count, u64::MAX)?))
    }

    /// The characteristics so far, and the shocks that they run into.
    #[wasm_bindgen(unchecked_return_type = "WaveDiagram")]
    pub fn diagram(&self) -> JsValue {
        plain(&self.0.diagram())
    }
}
