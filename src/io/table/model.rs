//! Finds the model that a table is to be read for, before there is a whole setup.

use serde_json::Value;

use super::vocabulary::plain;
use crate::choice::Choice;
use crate::error::{Error, Result, unknown};
use crate::setup::{Model, PRESETS};

fn position(key: &str, name: &str, ids: &[&str]) -> Result<usize> {
    ids.iter().position(|id| plain(id) == plain(name)).ok_or_else(|| Error::invalid(key, unknown(key, name, ids)))
}

impl Model {
    /// The model with this id or label.
    ///
    /// # Errors
    /// If there is none.
    pub fn named(name: &str) -> Result<Self> {
        let ids: Vec<_> = Self::ALL.iter().map(|model| model.id()).collect();
        let labelled = Self::ALL.iter().position(|model| plain(model.label()) == plain(name));
        Ok(Self::ALL[labelled.map_or_else(|| position("model", name, &ids), Ok)?])
    }

    /// The model that a setup document or its preset names. The document need not be complete.
    ///
    /// # Errors
    /// If it names an unknown model or preset.
    pub fn stated_in(document: &serde_json::Map<String, Value>) -> Result<Option<Self>> {
        let ids: Vec<_> = PRESETS.iter().map(|preset| preset.id).collect();
        match ["model", "problem"].map(|key| document.get(key).and_then(Value::as_str)) {
            [Some(model), _] => Self::named(model).map(Some),
            [None, Some(problem)] => Self::named(PRESETS[position("problem", problem, &ids)?].model).map(Some),
            [None, None] => Ok(None),
        }
    }
}
