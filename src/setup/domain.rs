//! Reads `domain` and `cells` into the axes of a grid.

use serde_json::Value;

use super::limits::{MAX_CELLS, MAX_MAGNITUDE, MIN_CELLS};
use super::typed;
use super::value::{self, Object, mismatch};
use crate::error::{Error, Result};
use crate::solver::Axis;

const DEFAULT_CELLS: usize = 200;
const SHAPES: &str = "[a, b] or [[a, b], [c, d]]";

pub(super) fn axes(document: &Object) -> Result<(Axis, Option<Axis>)> {
    let missing = || Error::invalid("domain", format!("is missing; give {SHAPES}"));
    let domain = &*value::spelt_out(document.get("domain").ok_or_else(missing)?);
    let intervals = match domain.as_array().map(Vec::as_slice) {
        Some([x @ Value::Array(_), y]) => vec![interval(x)?, interval(y)?],
        _ => vec![interval(domain)?],
    };
    let counts = document.get("cells").map_or(Ok([DEFAULT_CELLS; 2]), |cells| counts(cells, intervals.len()))?;
    let axes = intervals.iter().zip(counts).map(|(&[start, end], cells)| Axis { start, end, cells });
    let axes: Vec<_> = axes.collect();
    for axis in &axes {
        let rounding = 16.0 * f64::EPSILON * axis.start.abs().max(axis.end.abs());
        if axis.spacing() < rounding.max(MAX_MAGNITUDE.recip()) {
            let message = format!("is too short to tell {} cells apart", axis.cells);
            return Err(Error::invalid("domain", message));
        }
    }
    Ok((axes[0], axes.get(1).copied()))
}

fn interval(value: &Value) -> Result<[f64; 2]> {
    let Some([start, end]) = value.as_array().map(Vec::as_slice) else {
        return Err(mismatch("domain", SHAPES, value));
    };
    match [value::number("domain", start)?, value::number("domain", end)?] {
        [start, end] if start < end => Ok([start, end]),
        _ => Err(mismatch("domain", "an interval [a, b] with a < b", value)),
    }
}

fn counts(value: &Value, dimensions: usize) -> Result<[usize; 2]> {
    // A formula such as 0.1*3*1000 misses its whole number by a rounding error.
    let whole = |n: f64| Some(n.round()).filter(|whole| (n - whole).abs() <= 4.0 * f64::EPSILON * whole);
    let count = |value: &Value| value::number("cells", value).ok().and_then(whole).filter(|&n| n >= MIN_CELLS as f64);
    let value = &match value.as_str() {
        Some(text) => typed::cells(text, dimensions == 2),
        None => value.clone(),
    };
    let pair = match value.as_array().map(Vec::as_slice) {
        None if dimensions == 2 => count(value).zip(count(value)),
        None => count(value).zip(Some(1.0)),
        Some([nx, ny]) if dimensions == 2 => count(nx).zip(count(ny)),
        Some(_) => None,
    };
    match pair {
        // The product is taken in floating point, where it cannot wrap round.
        Some((nx, ny)) if nx * ny <= MAX_CELLS as f64 => Ok([nx as usize, ny as usize]),
        _ if dimensions == 2 => {
            let allowed = format!(
                "a whole number from {MIN_CELLS} to {}, or [Nx, Ny] with at most {MAX_CELLS} cells in all",
                MAX_CELLS.isqrt()
            );
            Err(mismatch("cells", &allowed, value))
        }
        _ => Err(mismatch("cells", &format!("a whole number from {MIN_CELLS} to {MAX_CELLS}"), value)),
    }
}
