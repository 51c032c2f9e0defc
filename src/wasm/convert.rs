//! Values and errors across the boundary.

use js_sys::{Array, ArrayBuffer, Float64Array, Object, Reflect, Uint8Array};
use serde::Serialize;
use serde_json::Value;
use wasm_bindgen::prelude::*;

use crate::error::{Error, Result};
use crate::number::json_text;
use crate::setup::Setup;
use crate::setup::json::parse as parse_json;
use crate::setup::limits::MAX_FILE_BYTES;

#[wasm_bindgen]
extern "C" {
    /// Getters and proxies can throw, and an exception must not unwind through Rust.
    #[wasm_bindgen(catch, js_namespace = Object, js_name = entries)]
    fn try_entries(object: &Object) -> std::result::Result<Array, JsValue>;

    #[wasm_bindgen(catch, js_namespace = Float64Array, js_name = from)]
    fn try_numbers(list: &Array) -> std::result::Result<Float64Array, JsValue>;

    type List;
    #[wasm_bindgen(catch, method, js_name = every)]
    fn try_every(list: &List, test: &JsValue) -> std::result::Result<bool, JsValue>;
}

/// A list of so many numbers, such as a column of a table, crosses the boundary in one piece.
const LONG_LIST: usize = 256;

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        match error {
            Error::Invalid { key, .. } => drop(Reflect::set(&thrown, &"key".into(), &key.into())),
            Error::Breakdown(_) => thrown.set_name("Breakdown"),
            Error::File(_) => {}
        }
        thrown.into()
    }
}

/// A plain object, with `undefined` for `None`.
pub fn plain(value: &impl Serialize) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
    value.serialize(&serializer).unwrap_or_default()
}

/// A JSON value as it is, with its nulls.
pub fn parsed(value: &Value) -> JsValue {
    match value {
        Value::Object(entries) => {
            let pair = |(key, value): (&String, _)| Array::of2(&key.into(), &parsed(value));
            Object::from_entries(&entries.iter().map(pair).collect::<Array>()).unwrap_or_default().into()
        }
        Value::Array(items) if items.len() >= LONG_LIST && items.iter().all(Value::is_number) => {
            let numbers: Vec<f64> = items.iter().filter_map(Value::as_f64).collect();
            Array::from(&Float64Array::from(&numbers[..])).into()
        }
        _ => js_sys::JSON::parse(&json_text(value)).unwrap_or_default(),
    }
}

fn json_number(number: f64) -> Value {
    match number {
        f64::INFINITY => "Infinity".into(),
        f64::NEG_INFINITY => "-Infinity".into(),
        _ if number.is_nan() => "NaN".into(),
        _ if number.fract() == 0.0 && number.abs() < 1e15 => (number as i64).into(),
        _ => number.into(),
    }
}

/// The entries of a long list, if they are all finite numbers.
fn long_list(value: &JsValue) -> Option<Vec<f64>> {
    let list = value.dyn_ref::<Array>().filter(|list| list.length() as usize >= LONG_LIST)?;
    let is_finite = Reflect::get(&Reflect::get(&js_sys::global(), &"Number".into()).ok()?, &"isFinite".into()).ok()?;
    let finite = list.unchecked_ref::<List>().try_every(&is_finite).ok()?;
    let numbers = finite.then(|| try_numbers(list).ok())??.to_vec();
    // `every` skips holes, which become NaN.
    numbers.iter().all(|number| number.is_finite()).then_some(numbers)
}

/// Unlike `JSON.stringify`, this does not turn NaN into null, which would mean "the default".
fn json(value: &JsValue, depth: usize) -> Result<Value> {
    const MOST_DEPTH: usize = 8;
    let refuse = || Error::invalid("setup", "must hold only numbers, text, lists and plain objects, a few levels deep");
    if let Some(number) = value.as_f64() {
        return Ok(json_number(number));
    }
    if let Some(numbers) = long_list(value) {
        return Ok(numbers.into_iter().map(json_number).collect());
    }
    if let Some(simple) = value.as_string().map(Value::from).or(value.as_bool().map(Value::from)) {
        return Ok(simple);
    }
    if value.is_null() || value.is_undefined() {
        return Ok(Value::Null);
    }
    if !value.is_object() || depth > MOST_DEPTH {
        return Err(refuse());
    }
    let entries = try_entries(value.unchecked_ref()).map_err(|_| refuse())?;
    let pairs = entries.iter().map(JsCast::unchecked_into::<Array>);
    if Array::is_array(value) || ArrayBuffer::is_view(value) {
        return pairs.map(|pair| json(&pair.get(1), depth + 1)).collect();
    }
    let entry = |pair: Array| Ok((pair.get(0).as_string().unwrap_or_default(), json(&pair.get(1), depth + 1)?));
    pairs.filter(|pair| !pair.get(1).is_undefined()).map(entry).collect()
}

/// A setup document, given as an object or as JSON text.
pub fn document(value: &JsValue) -> Result<Value> {
    value.as_string().map_or_else(|| json(value, 0), |text| parse_json(&text))
}

pub fn setup(value: &JsValue) -> Result<Setup> {
    Setup::from_value(&document(value)?)
}

pub fn text(key: &str, value: &JsValue) -> Result<String> {
    value.as_string().ok_or_else(|| Error::invalid(key, "must be a string"))
}

pub fn number(key: &str, value: &JsValue) -> Result<f64> {
    value.as_f64().filter(|number| !number.is_nan()).ok_or_else(|| Error::invalid(key, "must be a number"))
}

/// A whole number up to `most`.
pub fn whole(key: &str, value: f64, most: usize) -> Result<usize> {
    let valid = value.fract() == 0.0 && (0.0..=most as f64).contains(&value);
    valid
        .then_some(value as usize)
        .ok_or_else(|| Error::invalid(key, format!("must be a whole number from 0 to {most}")))
}

/// A number of steps, which may be `Infinity`.
pub fn steps(value: &JsValue, default: u64) -> Result<u64> {
    match value.as_f64() {
        None if value.is_undefined() => Ok(default),
        Some(count) if count >= 0.0 && count.floor() == count => Ok(count as u64),
        _ => Err(Error::invalid("count", "must be a whole number of steps, zero or more")),
    }
}

/// The first `N` entries of a list that must have exactly so many.
pub fn fixed<const N: usize>(key: &str, values: &[f64]) -> Result<[f64; N]> {
    let array = values.try_into().ok().filter(|array: &[f64; N]| array.iter().all(|value| value.is_finite()));
    array.ok_or_else(|| Error::invalid(key, format!("must be {N} finite numbers")))
}

/// A file's contents, given as text or as bytes. Beyond the limit only enough is copied for
/// the reader to refuse it.
pub fn bytes(value: &JsValue) -> Result<Vec<u8>> {
    match value.dyn_ref::<Uint8Array>() {
        Some(array) => Ok(array.subarray(0, MAX_FILE_BYTES as u32 + 1).to_vec()),
        None => value
            .as_string()
            .map(String::into_bytes)
            .ok_or_else(|| Error::invalid("file", "must be a Uint8Array or a string")),
    }
}

pub fn arrays(lists: &[Vec<f64>]) -> Vec<Float64Array> {
    lists.iter().map(|list| Float64Array::from(&list[..])).collect()
}
