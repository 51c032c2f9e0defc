//! Spreading one run over workers; [`crate::bands`] describes the protocol.

use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

use super::Simulation;
use super::convert::{self, plain};
use crate::bands::{self, Part, Report};
use crate::error::{Error, Result};

fn relayed<T: DeserializeOwned>(key: &str, value: JsValue) -> Result<T> {
    serde_wasm_bindgen::from_value(value).map_err(|_| Error::invalid(key, "must be passed on unchanged"))
}

#[wasm_bindgen]
impl Simulation {
    /// The most bands that this run is worth splitting into.
    #[wasm_bindgen(getter = mostBands)]
    pub fn most_bands(&self) -> usize {
        self.inner.most_bands()
    }

    /// The rows that band `index` of `count` starts from.
    pub fn split(&mut self, index: usize, count: usize) -> Result<Vec<f64>> {
        self.timeline = None;
        self.inner.split(Part { index, count })
    }

    /// The next step for the bands to attempt; `undefined` at the end time.
    #[wasm_bindgen(unchecked_return_type = "Attempt | undefined")]
    pub fn plan(&mut self) -> Result<JsValue> {
        Ok(plain(&self.inner.plan()?))
    }

    /// `undefined` if the bands are to accept the attempt, else the attempt to make instead.
    #[wasm_bindgen(unchecked_return_type = "Attempt | undefined")]
    pub fn conclude(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Attempt")] attempt: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Report[]")] reports: JsValue,
    ) -> Result<JsValue> {
        let reports: Vec<Report> = relayed("reports", reports)?;
        Ok(plain(&self.inner.conclude(relayed("attempt", attempt)?, &reports)?))
    }

    /// Takes a band's rows back. Fields are current again once every band is merged.
    pub fn merge(&mut self, index: usize, count: usize, values: &[f64], marks: &[u8]) -> Result<()> {
        self.inner.merge(Part { index, count }, values, marks)
    }
}

/// One worker's rows of a two-dimensional run.
#[wasm_bindgen]
pub struct Band(bands::Band);

#[wasm_bindgen]
impl Band {
    /// Starts from the values that `Simulation.split(index, count)` gave.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue,
        index: usize,
        count: usize,
        values: &[f64],
    ) -> Result<Self> {
        bands::Band::new(&convert::setup(setup)?, Part { index, count }, values).map(Self)
    }

    /// Computes a step, and leaves the state as it is.
    #[wasm_bindgen(unchecked_return_type = "Report")]
    pub fn attempt(&mut self, #[wasm_bindgen(unchecked_param_type = "Attempt")] attempt: JsValue) -> Result<JsValue> {
        Ok(plain(&self.0.attempt(&relayed("attempt", attempt)?)))
    }

    /// The attempted rows that the band below, or the one above, needs.
    pub fn edge(&self, upper: bool) -> js_sys::Float64Array {
        self.0.edge(upper).into()
    }

    /// Accepts the attempt, with the facing edges of the bands below and above, cyclically.
    pub fn accept(&mut self, below: &[f64], above: &[f64]) -> Result<()> {
        self.0.accept(below, above)
    }

    /// The band's own rows, for `Simulation.merge`.
    pub fn values(&self) -> js_sys::Float64Array {
        self.0.values().into()
    }

    /// Their marks, for `Simulation.merge`.
    pub fn marks(&self) -> js_sys::Uint8Array {
        self.0.marks().into()
    }
}
