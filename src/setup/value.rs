//! Reads single JSON values, with errors that name the key and what it allows.

use std::borrow::Cow;

use serde_json::{Map, Value};

use super::aliases::is_alias;
use super::limits::MAX_MAGNITUDE;
use super::{Formula, FormulaError, typed};
use crate::choice::Choice;
use crate::error::{Error, Result, excerpt, unknown};
use crate::number::json_text;

pub(super) type Object = Map<String, Value>;

/// What JavaScript's numbers become where JSON has none.
const NOT_FINITE: [&str; 3] = ["NaN", "Infinity", "-Infinity"];

/// The error for a `value` that is not what `key` allows.
pub(super) fn mismatch(key: &str, allowed: &str, value: &Value) -> Error {
    let found = match value {
        Value::Array(items) if items.len() > 8 => format!("a list of {}", items.len()),
        Value::String(text) if NOT_FINITE.contains(&&**text) => text.clone(),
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

/// A value, or the list or object that its text spells out.
pub(super) fn spelt_out(value: &Value) -> Cow<'_, Value> {
    value.as_str().map_or(Cow::Borrowed(value), |text| Cow::Owned(typed::value(text)))
}

/// A number that is `allowed`, which may be given as text such as `"400"` or `"2*pi"`.
pub(super) fn number_where(key: &str, value: &Value, allowed: &str, holds: impl Fn(f64) -> bool) -> Result<f64> {
    let number = match value.as_str() {
        Some(text) if !NOT_FINITE.contains(&text) => {
            Some(typed::number(text).map_err(|why| Error::invalid(key, format!("must be {allowed}, but {why}")))?)
        }
        _ => value.as_f64(),
    };
    number.filter(|&number| number.abs() <= MAX_MAGNITUDE && holds(number)).ok_or_else(|| mismatch(key, allowed, value))
}

pub(super) fn number(key: &str, value: &Value) -> Result<f64> {
    // Tables hold many numbers, and only a bad one needs its message.
    let plain = value.as_f64().filter(|number| number.abs() <= MAX_MAGNITUDE);
    plain.map_or_else(|| number_where(key, value, &format!("a finite number within ±{MAX_MAGNITUDE:e}"), |_| true), Ok)
}

pub(super) fn positive(key: &str, value: &Value) -> Result<f64> {
    number_where(key, value, &format!("a positive number up to {MAX_MAGNITUDE:e}"), |number| number > 0.0)
}

pub(super) fn numbers(key: &str, value: &Value) -> Result<Vec<f64>> {
    let list = spelt_out(value);
    let items = list.as_array().ok_or_else(|| mismatch(key, "a list of numbers", value))?;
    items.iter().map(|item| number(key, item)).collect()
}

/// A formula or a number, unless the value is missing or null.
pub(super) fn formula(
    key: &str,
    value: Option<&Value>,
    parse: &dyn Fn(&str) -> std::result::Result<Formula, FormulaError>,
) -> Result<Option<Formula>> {
    let text = match value {
        None | Some(Value::Null) => return Ok(None),
        Some(Value::String(text)) => text.clone(),
        Some(number @ Value::Number(_)) => json_text(number),
        Some(other) => return Err(mismatch(key, "a number or a formula", other)),
    };
    parse(&text).map(Some).map_err(|error| Error::invalid(key, error.to_string()))
}

pub(super) fn switch(key: &str, value: &Value) -> Result<bool> {
    match &*plain(&value.as_str().map_or_else(|| json_text(value), str::to_owned)) {
        "true" | "on" | "yes" | "1" => Ok(true),
        "false" | "off" | "no" | "0" => Ok(false),
        _ => Err(mismatch(key, "true or false", value)),
    }
}

/// Whether a value is null, or the word for it.
pub(super) fn is_nothing(value: &Value) -> bool {
    value.is_null() || value.as_str().is_some_and(|text| ["null", "none"].contains(&&*plain(text)))
}

/// A name in lower case, without padding, and with hyphens between its words.
fn plain(name: &str) -> String {
    name.trim().to_ascii_lowercase().replace([' ', '_', '–'], "-")
}

/// The index of the name that `value` holds, in any case. Names that are numbers may be given as
/// numbers.
pub(super) fn one_of(key: &str, value: &Value, names: &[&str]) -> Result<usize> {
    let name = match value {
        Value::String(name) => name.clone(),
        Value::Number(number) => crate::number::exact(number.as_f64().unwrap_or(f64::NAN)),
        _ => return Err(mismatch(key, &format!("one of {}", names.join(", ")), value)),
    };
    let index = names.iter().position(|&known| known == plain(&name));
    index.ok_or_else(|| Error::invalid(key, unknown(key, &name, names)))
}

/// The option that `value` names, by its id, by its label, or as the books do.
pub(super) fn option<T: Choice>(key: &str, value: &Value) -> Result<T> {
    let name = value.as_str().map(plain).unwrap_or_default();
    let labelled = T::ALL.iter().find(|option| name == plain(option.label()) || is_alias(&name, option.id()));
    let ids: Vec<_> = T::ALL.iter().map(|option| option.id()).collect();
    labelled.map_or_else(|| Ok(T::ALL[one_of(key, value, &ids)?]), |&option| Ok(option))
}

/// The option under `key`, or its default.
pub(super) fn choice<T: Choice>(document: &Object, key: &str) -> Result<T> {
    document.get(key).map_or(Ok(T::ALL[0]), |value| option(key, value))
}
