//! Reads single JSON values, with errors that name the key and what it allows.

use serde_json::{Map, Value};

use super::limits::MAX_MAGNITUDE;
use crate::choice::Choice;
use crate::error::{Error, Result, excerpt, unknown};
use crate::number::json_text;

pub(super) type Object = Map<String, Value>;

/// The error for a `value` that is not what `key` allows.
pub(super) fn mismatch(key: &str, allowed: &str, value: &Value) -> Error {
    let found = match value {
        Value::Array(items) if items.len() > 8 => format!("a list of {}", items.len()),
        Value::String(text) if ["NaN", "Infinity", "-Infinity"].contains(&&**text) => text.clone(),
        _ => excerpt(&json_text(value)),
    };
    Error::invalid(key, format!("must be {allowed}, not {found}"))
}

/// An object that has no keys but the `known`.
pub(super) fn object<'a>(key: &str, value: &'a Value, known: &[&str]) -> Result<&'a Object> {
    let object = value.as_object().ok_or_else(|| mismatch(key, "an object", value))?;
    match object.keys().find(|name| !known.contains(&name.as_str())) {
        Some(name) => Err(Error::invalid(key, unknown("key", name, known))),
        None => Ok(object),
    }
}

pub(super) fn number(key: &str, value: &Value) -> Result<f64> {
    let number = value.as_f64().filter(|number| number.abs() <= MAX_MAGNITUDE);
    number.ok_or_else(|| mismatch(key, &format!("a finite number within ±{MAX_MAGNITUDE:e}"), value))
}

pub(super) fn positive(key: &str, value: &Value) -> Result<f64> {
    let number = number(key, value).ok().filter(|&number| number > 0.0);
    number.ok_or_else(|| mismatch(key, &format!("a positive number up to {MAX_MAGNITUDE:e}"), value))
}

pub(super) fn numbers(key: &str, value: &Value) -> Result<Vec<f64>> {
    let items = value.as_array().ok_or_else(|| mismatch(key, "a list of numbers", value))?;
    items.iter().map(|item| number(key, item)).collect()
}

/// The index of the name that `value` holds. Names that are numbers may be given as numbers.
pub(super) fn one_of(key: &str, value: &Value, names: &[&str]) -> Result<usize> {
    let name = match value {
        Value::String(name) => name.clone(),
        Value::Number(number) => crate::number::exact(number.as_f64().unwrap_or(f64::NAN)),
        _ => return Err(mismatch(key, &format!("one of {}", names.join(", ")), value)),
    };
    let index = names.iter().position(|&known| known == name);
    index.ok_or_else(|| Error::invalid(key, unknown(key, &name, names)))
}

/// The option under `key`, or its default.
pub(super) fn choice<T: Choice>(document: &Object, key: &str) -> Result<T> {
    let names: Vec<_> = T::ALL.iter().map(|option| option.id()).collect();
    let index = document.get(key).map_or(Ok(0), |value| one_of(key, value, &names))?;
    Ok(T::ALL[index])
}
