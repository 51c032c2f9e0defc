//! Reads the keys that belong to one model or another.

use serde_json::Value;

use super::limits::MAX_MAGNITUDE;
use super::value::{self, Object, mismatch};
use super::{Formula, Model};
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::laws::interface::{Allowed, Definition, Parameter};
use crate::number::{brief, json_text};

fn keys_of(model: Model) -> impl Iterator<Item = &'static str> {
    let Definition { parameters, formula, terms, offers, .. } = model.definition();
    parameters
        .iter()
        .map(|parameter| parameter.key)
        .chain(formula.map(|formula| formula.key))
        .chain(terms.iter().map(|term| term.key))
        .chain(offers.equations.then_some("equations"))
}

/// Whether null turns this key off, and does not leave it to a preset.
pub(super) fn is_term(key: &str) -> bool {
    let has = |model: &Model| {
        let Definition { parameters, terms, .. } = model.definition();
        parameters.iter().any(|own| own.key == key && own.is_optional()) || terms.iter().any(|term| term.key == key)
    };
    key == "bed" || Model::ALL.iter().any(has)
}

/// Those of all models, each once.
pub(super) fn keys() -> Vec<&'static str> {
    let mut keys = Vec::new();
    for key in Model::ALL.iter().flat_map(|&model| keys_of(model)) {
        keys.extend(Some(key).filter(|key| !keys.contains(key)));
    }
    keys
}

/// Refuses a key that the user gave and that only another model has.
pub(super) fn refuse_foreign(given: &Object, model: Model) -> Result<()> {
    let own: Vec<_> = keys_of(model).collect();
    let foreign = |key: &&str| !own.contains(key) && given.get(*key).is_some_and(|value| !value.is_null());
    let Some((owner, key)) = Model::ALL.iter().find_map(|&other| Some((other, keys_of(other).find(foreign)?))) else {
        return Ok(());
    };
    let instead = if own.is_empty() { "no parameters".to_owned() } else { own.join(", ") };
    // A pair of models that share a key, as the films do, go by the name of the first.
    let sharing = Model::ALL.iter().filter(|&&other| keys_of(other).any(|own| own == key));
    let owners = match sharing.map(|other| other.id()).collect::<Vec<_>>() {
        many if many.len() > 2 => format!("the models {}", many.join(", ")),
        _ => format!("the model {}", owner.id()),
    };
    Err(Error::invalid(key, format!("belongs to {owners}; the model {} has {instead}", model.id())))
}

pub(super) fn numbers(all: &Object, model: Model) -> Result<Vec<f64>> {
    let read = |&Parameter { key, default, allowed, .. }: &Parameter| {
        let Some(value) = all.get(key) else { return Ok(default) };
        match allowed {
            Allowed::Any => value::number(key, value),
            Allowed::Above(0.0) => value::positive(key, value),
            Allowed::Above(least) => {
                value::number_where(key, value, &format!("a number above {}", brief(least)), |number| number > least)
            }
            Allowed::Optional if value::is_nothing(value) => Ok(0.0),
            Allowed::Optional => {
                value::number_where(key, value, &format!("a number from 0 to {MAX_MAGNITUDE:e}"), |number| {
                    number >= 0.0
                })
            }
            Allowed::From(least) => {
                let allowed = format!("a number from {} to {MAX_MAGNITUDE:e}", brief(least));
                value::number_where(key, value, &allowed, |number| number >= least)
            }
        }
    };
    model.parameters().iter().map(read).collect()
}

pub(super) fn formula(all: &Object, model: Model) -> Result<Option<Formula>> {
    let Some(parameter) = model.definition().formula else { return Ok(None) };
    let text = match all.get(parameter.key) {
        None => return Ok(None),
        Some(Value::String(text)) => text.clone(),
        Some(number @ Value::Number(_)) => json_text(number),
        Some(other) => {
            return Err(mismatch(parameter.key, &format!("a formula in u, such as {}", parameter.example), other));
        }
    };
    Formula::of_unknown(&text).map(Some).map_err(|error| Error::invalid(parameter.key, error.to_string()))
}

pub(super) fn terms(all: &Object, model: Model) -> Result<Vec<Option<[f64; 2]>>> {
    let read = |key: &str, value: &Value| match value::spelt_out(value).as_array().map(Vec::as_slice) {
        None => value::positive(key, value).map(|both| [both; 2]),
        Some([lower, upper]) => Ok([value::positive(key, lower)?, value::positive(key, upper)?]),
        Some(_) => Err(mismatch(key, "a positive number, two for the lower and the upper film, or null", value)),
    };
    let given = |key| all.get(key).filter(|value| !value::is_nothing(value)).map(|value| read(key, value)).transpose();
    model.definition().terms.iter().map(|term| given(term.key)).collect()
}
