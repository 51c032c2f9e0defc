//! The `Simulation` class.

use js_sys::Float64Array;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{self, parsed, plain, text};
use crate::analysis::Sampler;
use crate::error::{Error, Result};
use crate::io::{Format, Frame};
use crate::{Cause, Timeline};

/// When, where and why a run stopped early.
#[derive(Serialize, Tsify)]
struct Breakdown {
    time: f64,
    position: Option<[f64; 2]>,
    #[tsify(type = r#""not-positive" | "not-finite" | "stalled""#)]
    cause: &'static str,
    message: String,
}

/// When and where wave speeds first were complex.
#[derive(Serialize, Tsify)]
struct Ellipticity {
    time: f64,
    position: [f64; 2],
}

/// A run. Call `free()` when done with it.
#[wasm_bindgen]
pub struct Simulation {
    pub(super) inner: crate::Simulation,
    /// Dropped whenever the run moves by other means than `seek`.
    pub(super) timeline: Option<Timeline>,
    pub(super) resumed: Option<super::resume::Resumed>,
}

#[wasm_bindgen]
impl Simulation {
    /// Starts a run. A bad setup throws an `Error` whose `key` names the culprit.
    #[wasm_bindgen(constructor)]
    pub fn new(#[wasm_bindgen(unchecked_param_type = "Setup | string")] setup: &JsValue) -> Result<Self> {
        Ok(Self { inner: crate::Simulation::new(&convert::setup(setup)?)?, timeline: None, resumed: None })
    }

    /// Takes up to `count` steps (default 1), never past `endTime`, and returns how many it took.
    /// If the run breaks down, this throws and the last good state stays.
    pub fn step(&mut self, #[wasm_bindgen(unchecked_optional_param_type = "number")] count: JsValue) -> Result<f64> {
        self.timeline = None;
        Ok(self.inner.step(convert::steps(&count, 1)?)? as f64)
    }

    /// Advances to exactly this time, or to `endTime` if that comes first. With `count`, it takes
    /// at most so many steps, so that the caller can show progress or give up.
    #[wasm_bindgen(js_name = advanceTo)]
    pub fn advance_to(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number")] time: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] count: JsValue,
    ) -> Result<()> {
        self.timeline = None;
        self.inner.step_towards(convert::number("time", time)?, convert::steps(&count, u64::MAX)?).map(drop)
    }

    /// Moves forwards or backwards to the state that a fresh run has at this time, in at most
    /// `count` steps, and tells whether it is there. It keeps up to 16 MiB of checkpoints.
    pub fn seek(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "number")] time: &JsValue,
        #[wasm_bindgen(unchecked_optional_param_type = "number")] count: JsValue,
    ) -> Result<bool> {
        let (time, count) = (convert::number("time", time)?, convert::steps(&count, u64::MAX)?);
        match (&self.timeline, &self.resumed) {
            (None, Some(resumed)) => self.timeline = Some(resumed.timeline.clone()),
            (None, None) if self.inner.steps() > 0 => self.inner = crate::Simulation::new(self.inner.setup())?,
            _ => {}
        }
        self.timeline.get_or_insert_default().seek(&mut self.inner, time, count)
    }

    /// Goes over to a setup that differs only in `strokes` and `endTime`, keeping what `seek` has
    /// computed before the first difference. The next `seek` goes on from there.
    pub fn amend(&mut self, #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue) -> Result<()> {
        let setup = convert::setup(setup)?;
        self.seek(&self.inner.time().into(), 0.into())?;
        self.timeline.get_or_insert_default().amend(&mut self.inner, &setup)
    }

    /// The time of the current state.
    #[wasm_bindgen(getter)]
    pub fn time(&self) -> f64 {
        self.inner.time()
    }

    /// The number of steps so far.
    #[wasm_bindgen(getter)]
    pub fn steps(&self) -> f64 {
        self.inner.steps() as f64
    }

    /// The time at which the run ends.
    #[wasm_bindgen(getter = endTime)]
    pub fn end_time(&self) -> f64 {
        self.inner.setup().end_time()
    }

    /// Whether `endTime` is reached.
    #[wasm_bindgen(getter)]
    pub fn finished(&self) -> bool {
        self.inner.finished()
    }

    /// The size of the next step, unless it is cut to land on a time; `Infinity` at rest.
    #[wasm_bindgen(getter = stepSize)]
    pub fn step_size(&self) -> f64 {
        self.inner.step_size()
    }

    /// When the step ends that `seek` has cut short, or else the next one.
    #[wasm_bindgen(getter = stepEnd)]
    pub fn step_end(&self) -> f64 {
        self.timeline.as_ref().unwrap_or(&Timeline::default()).step_end(&self.inner)
    }

    /// The number of Runge–Kutta stages in a step.
    #[wasm_bindgen(getter)]
    pub fn stages(&self) -> usize {
        self.inner.stages()
    }

    /// The setup, with every key filled in.
    #[wasm_bindgen(getter, unchecked_return_type = "FullSetup")]
    pub fn setup(&self) -> JsValue {
        parsed(&self.inner.setup().to_value())
    }

    /// How often the safeguards have acted.
    #[wasm_bindgen(getter, unchecked_return_type = "Interventions")]
    pub fn interventions(&self) -> JsValue {
        plain(&self.inner.interventions())
    }

    /// What the safeguards have done, as the end of a sentence; `undefined` if they never acted.
    #[wasm_bindgen(getter = interventionSummary)]
    pub fn intervention_summary(&self) -> Option<String> {
        self.inner.interventions().summary()
    }

    /// Why the run stopped early, if it did.
    #[wasm_bindgen(getter, unchecked_return_type = "Breakdown | undefined")]
    pub fn breakdown(&self) -> JsValue {
        plain(&self.inner.breakdown().map(|breakdown| Breakdown {
            time: breakdown.time,
            position: breakdown.position,
            cause: match breakdown.cause {
                Cause::NotPositive => "not-positive",
                Cause::NotFinite => "not-finite",
                Cause::Stalled => "stalled",
            },
            message: breakdown.to_string(),
        }))
    }

    /// When and where the equations first were not hyperbolic. That takes `mu` > 0.
    #[wasm_bindgen(getter = lostHyperbolicity, unchecked_return_type = "Ellipticity | undefined")]
    pub fn lost_hyperbolicity(&self) -> JsValue {
        let grid = self.inner.setup().grid();
        plain(&self.inner.lost_hyperbolicity().map(|(time, cell)| Ellipticity { time, position: grid.position(cell) }))
    }

    /// The `alarm` if there is one, and else the `caveat`.
    pub fn warning(&self) -> Option<String> {
        self.inner.warning()
    }

    /// Says in plain words that the state has left all physical bounds, or that the steps have collapsed, and why.
    pub fn alarm(&self) -> Option<String> {
        self.inner.alarm()
    }

    /// Says in plain words where the state is not strictly hyperbolic, and what to expect.
    pub fn caveat(&self) -> Option<String> {
        self.inner.caveat()
    }

    /// The cell centres along x.
    pub fn x(&self) -> Vec<f64> {
        self.inner.setup().grid().x.centres()
    }

    /// The cell centres along y; empty in one dimension.
    pub fn y(&self) -> Vec<f64> {
        self.inner.setup().grid().y.map(|y| y.centres()).unwrap_or_default()
    }

    /// A copy of a field; in 2D, at index `j * Nx + i`. `describe(setup).fields` lists the names.
    pub fn field(&self, #[wasm_bindgen(unchecked_param_type = "string")] name: &JsValue) -> Result<Vec<f64>> {
        self.inner.field(&text("field", name)?)
    }

    /// A field interpolated linearly to the grid with `cells` cells along x, for pictures.
    pub fn thumbnail(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] name: &JsValue,
        cells: f64,
    ) -> Result<Vec<f64>> {
        let setup = self.inner.setup();
        let coarse = setup.refined(convert::whole("cells", cells, setup.grid().x.cells)?)?;
        Ok(Sampler::new(setup.grid(), &self.field(name)?)?.roughly_on(coarse.grid()))
    }

    /// The exact values of a field at the current time, or `undefined` where none are known.
    pub fn exact(&self, #[wasm_bindgen(unchecked_param_type = "string")] name: &JsValue) -> Result<Option<Vec<f64>>> {
        self.inner.exact(&text("field", name)?)
    }

    /// The error of a field against the exact solution, where that is known.
    #[wasm_bindgen(unchecked_return_type = "Norms | undefined")]
    pub fn errors(&self, #[wasm_bindgen(unchecked_param_type = "string")] name: &JsValue) -> Result<JsValue> {
        Ok(plain(&self.inner.errors(&text("field", name)?)?))
    }

    /// For each cell, what the safeguards did on its far faces in the latest step: the sum of
    /// 1 (fell back), 2 (first order) and 4 (limited).
    pub fn marks(&self) -> Vec<u8> {
        self.inner.marks().to_vec()
    }

    /// The WENO weights that a field gives each cell's right face, one array per stencil.
    pub fn weights(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] name: &JsValue,
    ) -> Result<Vec<Float64Array>> {
        Ok(convert::arrays(&self.inner.weights(&text("field", name)?)?))
    }

    /// On a line, a field at the two faces of each cell, as the method reconstructs it for the next step.
    #[wasm_bindgen(unchecked_return_type = "Reconstruction")]
    pub fn reconstruction(&self, #[wasm_bindgen(unchecked_param_type = "string")] name: &JsValue) -> Result<JsValue> {
        Ok(plain(&self.inner.reconstruction(&text("field", name)?)?))
    }

    /// The integral of each unknown, and the smallest thicknesses.
    #[wasm_bindgen(unchecked_return_type = "Diagnostics")]
    pub fn diagnostics(&self) -> JsValue {
        plain(&self.inner.diagnostics())
    }

    /// The current state as the contents of a file.
    pub fn export(
        &self,
        #[wasm_bindgen(unchecked_param_type = r#""csv" | "npz" | "vtk""#)] format: &JsValue,
    ) -> Result<Vec<u8>> {
        const MOST_BYTES: usize = 1 << 30;
        let setup = self.inner.setup();
        let format = Format::for_extension(&text("format", format)?, setup)?;
        let columns = setup.fields().iter().filter(|field| field.is_exported()).count() + 2;
        let size = setup.grid().cells().saturating_mul(columns * if format == Format::Csv { 25 } else { 8 });
        let mut file = Vec::new();
        if size > MOST_BYTES || file.try_reserve(size).is_err() {
            return Err(Error::invalid(
                "format",
                "this file is too large to build in memory; use npz, or the marangoni command",
            ));
        }
        Frame::of(&self.inner)?.write(format, &mut file).map_err(|error| Error::File(error.to_string()))?;
        Ok(file)
    }
}
