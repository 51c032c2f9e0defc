//! Reads `domain`, `cells` and `boundary` into a grid.

use serde_json::Value;

use super::Formula;
use super::limits::{MAX_CELLS, MAX_MAGNITUDE, MIN_CELLS};
use super::value::{self, Object, mismatch};
use crate::error::{Error, Result};
use crate::solver::{Axis, Grid};

const DEFAULT_CELLS: usize = 200;
const SHAPES: &str = "[a, b] or [[a, b], [c, d]]";

pub(super) fn grid(document: &Object) -> Result<Grid> {
    let missing = || Error::invalid("domain", format!("is missing; give {SHAPES}"));
    let domain = document.get("domain").ok_or_else(missing)?;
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
    Ok(Grid { x: axes[0], y: axes.get(1).copied(), boundary: value::choice(document, "boundary")? })
}

fn interval(value: &Value) -> Result<[f64; 2]> {
    let Some([start, end]) = value.as_array().map(Vec::as_slice) else {
        return Err(mismatch("domain", SHAPES, value));
    };
    match [coordinate(start)?, coordinate(end)?] {
        [start, end] if start < end => Ok([start, end]),
        _ => Err(mismatch("domain", "an interval [a, b] with a < b", value)),
    }
}

/// A number, or a formula without variables such as `2*pi`.
fn coordinate(value: &Value) -> Result<f64> {
    let constant = value.as_str().and_then(|text| Formula::parse(text, false).ok()?.constant());
    value::number("domain", constant.filter(|number| number.is_finite()).map(Value::from).as_ref().unwrap_or(value))
}

fn counts(value: &Value, dimensions: usize) -> Result<[usize; 2]> {
    let count = |value: &Value| value.as_f64().filter(|n| n.fract() == 0.0 && *n >= MIN_CELLS as f64);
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
