//! Fields as pictures for a canvas.

use wasm_bindgen::prelude::*;
use web_sys::ImageData;

use crate::error::Error;

fn palette(diverging: bool) -> [[u8; 4]; 256] {
    std::array::from_fn(|level| {
        let (gradient, level) = if diverging { (colorous::RED_BLUE, 255 - level) } else { (colorous::VIRIDIS, level) };
        let color = gradient.eval_rational(level, 256);
        [color.r, color.g, color.b, 255]
    })
}

fn rows(values: &[f64], columns: usize) -> Result<usize, Error> {
    let whole = !values.is_empty() && values.len().is_multiple_of(columns);
    whole.then(|| values.len() / columns).ok_or_else(|| Error::invalid("columns", "must divide the number of values"))
}

fn level(value: f64, low: f64, high: f64) -> usize {
    usize::from(((value - low) * (256.0 / (high - low))) as u8)
}

/// A field as colours from `low` to `high`, one pixel for each cell, with its first row at the
/// bottom. NaN is transparent. The colours are viridis, or blue to red if `diverging`.
#[wasm_bindgen]
pub fn paint(values: &[f64], columns: usize, low: f64, high: f64, diverging: bool) -> Result<ImageData, JsValue> {
    rows(values, columns)?;
    let (colors, mut pixels) = (palette(diverging), Vec::with_capacity(values.len()));
    for row in values.rchunks(columns) {
        pixels.extend(row.iter().map(|&value| if value.is_nan() { [0; 4] } else { colors[level(value, low, high)] }));
    }
    image(&pixels, columns)
}

/// A height field lit from the upper left and tinted as by `paint`. `aspect` is Δy/Δx. Heights
/// are exaggerated so that the span from `low` to `high` is a quarter of the picture's width,
/// and slopes are then capped near 1, so that shocks do not turn black.
#[wasm_bindgen(js_name = paintRelief)]
pub fn paint_relief(heights: &[f64], columns: usize, low: f64, high: f64, aspect: f64) -> Result<ImageData, JsValue> {
    const LIGHT: [f64; 3] = [-0.5, 0.5, std::f64::consts::FRAC_1_SQRT_2];
    const AMBIENT: f64 = 0.35;
    let (rows, colors) = (rows(heights, columns)?, palette(false));
    let steepness = 0.25 * columns as f64 / (high - low) / 2.0;
    let at = |i: usize, j: usize| heights[j.min(rows - 1) * columns + i.min(columns - 1)];
    let pixel = |i: usize, j: usize| {
        let east = (at(i + 1, j) - at(i.saturating_sub(1), j)) * steepness;
        let north = (at(i, j + 1) - at(i, j.saturating_sub(1))) * steepness / aspect;
        let soften = (1.0 + east * east + north * north).sqrt().recip();
        let (east, north) = (east * soften, north * soften);
        let facing = (LIGHT[2] - east * LIGHT[0] - north * LIGHT[1]) / (1.0 + east * east + north * north).sqrt();
        let light = AMBIENT + (1.0 - AMBIENT) * facing.max(0.0) / LIGHT[2];
        // Pale colours show shading better.
        let [r, g, b, _] =
            colors[level(at(i, j), low, high)].map(|part| ((0.6 * f64::from(part) + 85.0) * light) as u8);
        [r, g, b, 255]
    };
    let pixels: Vec<_> =
        (0..rows).rev().flat_map(|j| (0..columns).map(move |i| (i, j))).map(|(i, j)| pixel(i, j)).collect();
    image(&pixels, columns)
}

/// The picture owns its pixels: one that looked into the module's memory would change under it.
fn image(pixels: &[[u8; 4]], columns: usize) -> Result<ImageData, JsValue> {
    ImageData::new_with_js_u8_clamped_array(&js_sys::Uint8ClampedArray::from(pixels.as_flattened()), columns as u32)
}
