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

/// A picture whose pixels are made from a field's value and slopes. The slopes are in spans from `low` to `high`
/// over the picture's width.
fn shaded(
    values: &[f64],
    columns: usize,
    [low, high]: [f64; 2],
    aspect: f64,
    pixel: impl Fn(f64, [f64; 2]) -> [u8; 4],
) -> Result<ImageData, JsValue> {
    let (rows, per_difference) = (rows(values, columns)?, columns as f64 / (high - low) / 2.0);
    let at = |i: usize, j: usize| values[j.min(rows - 1) * columns + i.min(columns - 1)];
    let mut pixels = Vec::with_capacity(values.len());
    for j in (0..rows).rev() {
        pixels.extend((0..columns).map(|i| {
            let east = (at(i + 1, j) - at(i.saturating_sub(1), j)) * per_difference;
            let north = (at(i, j + 1) - at(i, j.saturating_sub(1))) * per_difference / aspect;
            pixel(at(i, j), [east, north])
        }));
    }
    image(&pixels, columns)
}

/// A schlieren picture: white where a field is even, and darker where it is steeper. The brightness falls by the
/// factor e where the field would go from `low` to `high` within a tenth of the picture's width. `aspect` is Δy/Δx.
#[wasm_bindgen(js_name = paintSchlieren)]
pub fn paint_schlieren(values: &[f64], columns: usize, low: f64, high: f64, aspect: f64) -> Result<ImageData, JsValue> {
    shaded(values, columns, [low, high], aspect, |_, [east, north]| {
        let grey = (255.0 * (-0.1 * (east * east + north * north).sqrt()).exp()).round() as u8;
        [grey, grey, grey, 255]
    })
}

/// A height field lit from the upper left and tinted as by `paint`. `aspect` is Δy/Δx. Heights
/// are exaggerated so that the span from `low` to `high` is a quarter of the picture's width,
/// and slopes are then capped near 1, so that shocks do not turn black.
#[wasm_bindgen(js_name = paintRelief)]
pub fn paint_relief(heights: &[f64], columns: usize, low: f64, high: f64, aspect: f64) -> Result<ImageData, JsValue> {
    const LIGHT: [f64; 3] = [-0.5, 0.5, std::f64::consts::FRAC_1_SQRT_2];
    const AMBIENT: f64 = 0.35;
    let colors = palette(false);
    shaded(heights, columns, [low, high], aspect, |height, slopes| {
        let [east, north] = slopes.map(|slope| 0.25 * slope);
        let soften = (1.0 + east * east + north * north).sqrt().recip();
        let (east, north) = (east * soften, north * soften);
        let facing = (LIGHT[2] - east * LIGHT[0] - north * LIGHT[1]) / (1.0 + east * east + north * north).sqrt();
        let light = AMBIENT + (1.0 - AMBIENT) * facing.max(0.0) / LIGHT[2];
        // Pale colours show shading better.
        let [r, g, b, _] = colors[level(height, low, high)].map(|part| ((0.6 * f64::from(part) + 85.0) * light) as u8);
        [r, g, b, 255]
    })
}

/// The picture owns its pixels: one that looked into the module's memory would change under it.
fn image(pixels: &[[u8; 4]], columns: usize) -> Result<ImageData, JsValue> {
    ImageData::new_with_js_u8_clamped_array(&js_sys::Uint8ClampedArray::from(pixels.as_flattened()), columns as u32)
}
