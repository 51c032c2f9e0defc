//! The functions that need no simulation.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::convert::{self, fixed, parsed, plain, text, whole};
use crate::analysis::explorer::{self, Lattice};
use crate::analysis::{self, Field, Norms, Sampler};
use crate::error::{Error, Result};
use crate::io;
use crate::model::riemann::Obstacle;
use crate::setup::Brush;
use crate::setup::Quantity;
use crate::setup::catalogue::Catalogue;
use crate::setup::limits::MAX_CELLS;
use crate::{Remark, Setup};

/// What a setup amounts to.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Description {
    #[tsify(type = "FullSetup")]
    #[serde(with = "serde_wasm_bindgen::preserve")]
    setup: JsValue,
    title: Option<String>,
    /// The start, the end and the number of cells of each axis.
    axes: Vec<(f64, f64, usize)>,
    /// What the initial data give, in the order of `left` and `right`. They are the first `fields`.
    variables: Vec<Quantity>,
    /// What is conserved, in the order of the diagnostics' `totals`.
    conserved: Vec<Quantity>,
    fields: Vec<Field>,
    /// What a brush can add.
    brushes: Vec<Brush>,
    /// Why there is no exact solution at the end time.
    no_exact: Option<String>,
    /// Why `entropyStable` would be refused, as a clause.
    no_entropy: Option<String>,
    /// Keys that have no effect, and data that do not do what they seem to.
    remarks: Vec<Remark>,
    catalogue: Catalogue,
    /// Whether it has a built-in law that `asSystem` can type out.
    editable: bool,
}

/// The presets, the values of each option, and the limits.
#[wasm_bindgen(unchecked_return_type = "Catalogue")]
pub fn catalogue() -> JsValue {
    plain(&Catalogue::new(None))
}

/// Checks a setup without running it, and says what it amounts to.
#[wasm_bindgen(unchecked_return_type = "Description")]
pub fn describe(#[wasm_bindgen(unchecked_param_type = "Setup | string")] setup: &JsValue) -> Result<JsValue> {
    let setup = convert::setup(setup)?;
    setup.spot_check()?;
    let axes = [Some(setup.grid.x), setup.grid.y].into_iter().flatten();
    Ok(plain(&Description {
        setup: parsed(&setup.to_value()),
        title: setup.title().map(str::to_owned),
        axes: axes.map(|axis| (axis.start, axis.end, axis.cells)).collect(),
        variables: setup.variables().to_vec(),
        conserved: setup.conserved().to_vec(),
        fields: setup.fields(),
        brushes: setup.brushes().to_vec(),
        no_exact: setup.exact().err().map(|reason| reason.to_string()),
        no_entropy: setup.entropy_obstacle().map(str::to_owned),
        remarks: setup.remarks(),
        catalogue: Catalogue::new(Some(&setup)),
        editable: setup.is_editable(),
    }))
}

/// The same run, with its law typed out under the key `equations`. It throws what a typed system lacks for that.
#[wasm_bindgen(js_name = asSystem, unchecked_return_type = "FullSetup")]
pub fn as_system(#[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue) -> Result<JsValue> {
    Ok(parsed(&convert::setup(setup)?.as_system()?.to_value()))
}

/// The zeros of a typed system's Jacobian, and across which waves each variable is constant; `undefined` for another model.
#[wasm_bindgen(unchecked_return_type = "Structure | undefined")]
pub fn structure(#[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue) -> Result<JsValue> {
    Ok(convert::setup(setup)?.structure().map_or(JsValue::UNDEFINED, |structure| plain(&structure)))
}

/// The setup with `cells` cells along x and, in 2D, cells of the same shape.
#[wasm_bindgen(unchecked_return_type = "FullSetup")]
pub fn refine(#[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue, cells: f64) -> Result<JsValue> {
    Ok(parsed(&convert::setup(setup)?.refined(whole("cells", cells, MAX_CELLS)?)?.to_value()))
}

/// The setup of a fine-grid reference run, with the default method whatever the setup's own.
#[wasm_bindgen(js_name = referenceSetup, unchecked_return_type = "FullSetup")]
pub fn reference_setup(#[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue, cells: f64) -> Result<JsValue> {
    Ok(parsed(&convert::setup(setup)?.reference(whole("cells", cells, MAX_CELLS)?)?.to_value()))
}

/// The keys of the fastest method for a setup's problem, to go in place of the catalogue's `methodKeys`.
#[wasm_bindgen(unchecked_return_type = "Setup")]
pub fn fastest(#[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue) -> Result<JsValue> {
    Ok(parsed(&convert::setup(setup)?.fastest()))
}

/// The grids of a convergence study: the given ones, or the usual ones if there are none.
#[wasm_bindgen(js_name = planStudy, unchecked_return_type = "StudyPlan")]
pub fn plan_study(
    #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] cells: &[f64],
) -> Result<JsValue> {
    let cells = cells.iter().map(|&count| whole("grids", count, MAX_CELLS)).collect::<Result<Vec<_>>>()?;
    Ok(plain(&convert::setup(setup)?.plan_study(&cells)))
}

/// What limits the order of a study that found these L¹ `errors` of a field on these `cells`.
#[wasm_bindgen(js_name = studyRemarks, unchecked_return_type = "Remark[]")]
pub fn study_remarks(
    #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "string")] field: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] cells: &[f64],
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] errors: &[f64],
) -> Result<JsValue> {
    if cells.len() != errors.len() {
        return Err(Error::invalid("errors", "must be as long as cells"));
    }
    let rows = cells.iter().zip(errors).map(|(&cells, &error)| Ok((whole("cells", cells, MAX_CELLS)?, error)));
    Ok(plain(&convert::setup(setup)?.study_remarks(&text("field", field)?, &rows.collect::<Result<Vec<_>>>()?)?))
}

/// The three parabolas that fifth-order WENO fits to five values, and how it weighs them at a face.
#[wasm_bindgen(js_name = wenoStencils, unchecked_return_type = "Stencils")]
pub fn weno_stencils(#[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] values: &[f64]) -> Result<JsValue> {
    Ok(plain(&analysis::Stencils::of(fixed("values", values)?)))
}

/// φ at each ratio `r`, for a limiter's name or a formula in r.
#[wasm_bindgen(js_name = limiterCurve)]
pub fn limiter_curve(
    #[wasm_bindgen(unchecked_param_type = "string")] limiter: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] r: &[f64],
) -> Result<Vec<f64>> {
    crate::setup::limiter_curve(&text("limiter", limiter)?, r)
}

/// What one step at the setup's CFL number does to waves of these `angles` kΔx, from −π to π. `undefined` unless it is a
/// linear method for advection on a line.
#[wasm_bindgen(unchecked_return_type = "Amplification | undefined")]
pub fn amplification(
    #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] angles: &[f64],
) -> Result<JsValue> {
    Ok(convert::setup(setup)?.amplification(angles).map_or(JsValue::UNDEFINED, |found| plain(&found)))
}

/// The exact values of a field at the points `x` (and y = 0), or `undefined` if unknown.
#[wasm_bindgen(js_name = exactAt)]
pub fn exact_at(
    #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "string")] field: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] x: &[f64],
    time: f64,
) -> Result<Option<Vec<f64>>> {
    let (setup, field, [time]) = (convert::setup(setup)?, text("field", field)?, fixed("time", &[time])?);
    setup.exact_until(time).map_or(Ok(None), |exact| exact.field(&field, x.iter().map(|&x| [x, 0.0]), time))
}

/// A field of one setup's grid, interpolated to sixth order to the cells of another.
#[wasm_bindgen]
pub fn resample(
    #[wasm_bindgen(unchecked_param_type = "Setup")] from: &JsValue,
    values: &[f64],
    #[wasm_bindgen(unchecked_param_type = "Setup")] to: &JsValue,
) -> Result<Vec<f64>> {
    Ok(Sampler::new(convert::setup(from)?.grid, values)?.on(convert::setup(to)?.grid))
}

/// A field at the middles of `count` equal parts of the segment [x₀, y₀, x₁, y₁].
#[wasm_bindgen]
pub fn cut(
    #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue,
    values: &[f64],
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] segment: &[f64],
    count: f64,
) -> Result<Vec<f64>> {
    let [x0, y0, x1, y1] = fixed("segment", segment)?;
    Ok(Sampler::new(convert::setup(setup)?.grid, values)?.cut([x0, y0], [x1, y1], whole("count", count, MAX_CELLS)?))
}

/// The error of `values` against `truth`, on a uniform grid with `columns` cells in a row.
#[wasm_bindgen(unchecked_return_type = "Norms")]
pub fn norms(values: &[f64], truth: &[f64], columns: usize) -> Result<JsValue> {
    if values.is_empty() || values.len() != truth.len() {
        return Err(Error::invalid("truth", "must be as long as values, and not empty"));
    }
    Ok(plain(&Norms::uniform(values, truth, columns)))
}

/// The order of convergence between two runs.
#[wasm_bindgen(js_name = observedOrder)]
pub fn observed_order(coarse_cells: f64, coarse_error: f64, fine_cells: f64, fine_error: f64) -> Option<f64> {
    analysis::observed_order((coarse_cells, coarse_error), (fine_cells, fine_error))
}

/// The paper's convergence table.
#[wasm_bindgen(js_name = publishedErrors, unchecked_return_type = "PublishedError[]")]
pub fn published_errors() -> JsValue {
    plain(&analysis::published_errors())
}

/// The paper's table of CPU times.
#[wasm_bindgen(js_name = publishedCosts, unchecked_return_type = "PublishedCost[]")]
pub fn published_costs() -> JsValue {
    plain(&analysis::published_costs())
}

fn no_states() -> Error {
    Error::invalid("initial", "must have left and right states")
}

/// Solves the Riemann problem of a setup: its waves, profiles and characteristics.
#[wasm_bindgen(js_name = solveRiemann, unchecked_return_type = "RiemannSummary")]
pub fn solve_riemann(#[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue) -> Result<JsValue> {
    Ok(plain(&convert::setup(setup)?.explore().ok_or_else(no_states)?))
}

/// The Hugoniot loci and the integral curves through the states of a system's Riemann problem.
#[wasm_bindgen(js_name = riemannLoci, unchecked_return_type = "Locus[]")]
pub fn riemann_loci(#[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue) -> Result<JsValue> {
    Ok(plain(&convert::setup(setup)?.loci().ok_or_else(no_states)?))
}

/// Where the left (`side` 0) or right state could move in one of the `planes` of `solveRiemann`, by its
/// index `layer`, without a classical solution. For a `size` × `size` lattice over `window`, [x₀, x₁, y₀, y₁]:
/// 0 where there is one, else 1 (resonance), 2 (delta shock), 3 (rupture) or 4 (mu > 0).
#[wasm_bindgen(js_name = riemannObstacles)]
pub fn riemann_obstacles(
    #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue,
    side: usize,
    layer: usize,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] window: &[f64],
    size: f64,
) -> Result<Vec<u8>> {
    let (setup, [x0, x1, y0, y1]) = (convert::setup(setup)?, fixed("window", window)?);
    let lattice =
        Lattice { side, plane: layer, window: [[x0, x1], [y0, y1]], size: whole("size", size, MAX_CELLS.isqrt())? };
    let obstacles =
        explorer::obstacles(&*setup.law, setup.variables(), setup.riemann_data().ok_or_else(no_states)?, lattice);
    let code = |found: Option<_>| found.and_then(Obstacle::of).map_or(0, |obstacle| obstacle as u8 + 1);
    Ok(obstacles.into_iter().map(code).collect())
}

/// The rates s of ripples exp(ikx + st) on an even `state`, as [real, imaginary] with the fastest growing
/// first, for each wavenumber k. The state has the gradients along x in place of any concentrations.
/// `undefined` for a law whose ripples only travel.
#[wasm_bindgen(js_name = growthRates, unchecked_return_type = "[number, number][][] | undefined")]
pub fn growth_rates(
    #[wasm_bindgen(unchecked_param_type = "Setup")] setup: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] state: &[f64],
    #[wasm_bindgen(unchecked_param_type = "ArrayLike<number>")] wavenumbers: &[f64],
) -> Result<JsValue> {
    let (setup, state) = (convert::setup(setup)?, fixed("state", state)?);
    Ok(plain(&wavenumbers.iter().map(|&k| setup.growth_rates(state, k)).collect::<Option<Vec<_>>>()))
}

/// Reads and checks a setup file in any common encoding.
#[wasm_bindgen(js_name = readSetup, unchecked_return_type = "Setup")]
pub fn read_setup(#[wasm_bindgen(unchecked_param_type = "Uint8Array | string")] file: &JsValue) -> Result<JsValue> {
    let document = io::read_document(&convert::bytes(file)?)?;
    Setup::from_value(&document).map(|_| parsed(&document))
}

/// A LaTeX `tabular` whose first row is the header. Text is escaped.
#[wasm_bindgen(js_name = latexTable)]
pub fn latex_table(#[wasm_bindgen(unchecked_param_type = "string[][]")] rows: JsValue) -> Result<String> {
    let rows: Vec<Vec<String>> = serde_wasm_bindgen::from_value(rows).unwrap_or_default();
    let (header, body) =
        rows.split_first().ok_or_else(|| Error::invalid("rows", "must be one or more lists of strings"))?;
    Ok(io::latex_table(header, body))
}
