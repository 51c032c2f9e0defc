//! Text as people type it in a box.

use wasm_bindgen::prelude::*;

use super::convert::{parsed, text};
use crate::error::{Error, Result};
use crate::setup::{Formula, json, typed};

/// A finite number, which may be written as a formula without variables, such as `"2*pi"`.
#[wasm_bindgen(js_name = readNumber)]
pub fn read_number(#[wasm_bindgen(unchecked_param_type = "string")] number: &JsValue) -> Result<f64> {
    typed::number(&text("number", number)?).map_err(|why| Error::invalid("number", why))
}

/// The items of a list such as `"0, max(1, 2)"` or `"[-pi pi]"`.
#[wasm_bindgen(js_name = splitList)]
pub fn split_list(#[wasm_bindgen(unchecked_param_type = "string")] list: &JsValue) -> Result<Vec<String>> {
    Ok(typed::items(&text("list", list)?).into_iter().map(str::to_owned).collect())
}

/// JSON that may have comments, trailing commas, single quotes and bare names. Unlike `readSetup`,
/// this does not check that it is a whole setup.
#[wasm_bindgen(js_name = readJson, unchecked_return_type = "unknown")]
pub fn read_json(#[wasm_bindgen(unchecked_param_type = "string")] setup: &JsValue) -> Result<JsValue> {
    Ok(parsed(&json::parse(&text("setup", setup)?)?))
}

/// A formula as the markup of a `<math>` element. It may use x, y and these `names`.
#[wasm_bindgen]
pub fn typeset(
    #[wasm_bindgen(unchecked_param_type = "string")] formula: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "string[]")] names: JsValue,
) -> Result<String> {
    let names: Vec<String> =
        serde_wasm_bindgen::from_value(names).map_err(|_| Error::invalid("names", "must be a list of strings"))?;
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    Formula::typeset(&text("formula", formula)?, &names).map_err(|error| Error::invalid("formula", error.to_string()))
}
