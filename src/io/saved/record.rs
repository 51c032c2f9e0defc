//! What a file says about its run, and which setups can continue that run.

use serde_json::{Map, Value};

use super::refusal::refusal;
use crate::error::{Error, Result, excerpt};
use crate::number::{exact, json_text};
use crate::remark::Remark;
use crate::setup::{METHOD_KEYS, Setup, set_key};

/// The keys that a state is tied to, and why.
const FIXED: [(&str, &str); 4] = [
    ("model", "the saved state holds that model's unknowns"),
    ("domain", "the saved state lies on that domain"),
    ("cells", "the saved state has a value for each of those cells"),
    ("initial", "the saved state grew from those data"),
];
/// The keys that leave the course of a run alone.
const INCIDENTAL: [&str; 5] = ["endTime", "exact", "title", "problem", "version"];

/// The setup and the time of a saved state.
#[derive(Clone, Debug)]
pub struct Record {
    /// The setup, with the initial data that the run began from.
    pub setup: Setup,
    /// The time of the state.
    pub time: f64,
}

fn tied(key: &str, recorded: &Value, reason: &str) -> Error {
    let was = if recorded.is_null() { "none".into() } else { excerpt(&json_text(recorded)) };
    Error::invalid(key, format!("cannot change when a run is resumed: the file has {was}, and {reason}"))
}

/// A changed key with its two values. Of `equations`, it is the one part that changed, if there is only one.
fn narrowed<'a>(key: &str, values: [Option<&'a Value>; 2]) -> (String, [Option<&'a Value>; 2]) {
    if let [Some(Value::Object(old)), Some(Value::Object(new))] = values
        && key.starts_with("equations")
        && old.keys().eq(new.keys())
        && let [part] = old.keys().filter(|&part| old[part] != new[part]).collect::<Vec<_>>()[..]
    {
        return narrowed(&format!("{key}.{part}"), [old.get(part), new.get(part)]);
    }
    (key.to_owned(), values)
}

impl Record {
    pub(super) fn read(document: &Value, time: f64) -> Result<Self> {
        let setup = Setup::from_value(document);
        let setup = setup.map_err(|error| refusal(format!("the recorded setup is not valid: {error}")))?;
        if !(time >= 0.0 && time.is_finite()) {
            return Err(refusal(format!("the recorded time must be zero or positive, not {}", exact(time))));
        }
        Ok(Self { setup, time })
    }

    /// The recorded setup with some keys changed.
    ///
    /// # Errors
    /// If that is not valid, or changes what the state is tied to: the problem, the model, the
    /// grid or the initial data.
    pub fn setup_with(&self, changes: &Map<String, Value>) -> Result<Setup> {
        let recorded = self.setup.to_value();
        let mut document = recorded.as_object().cloned().unwrap_or_default();
        let problem = ("problem", "the saved state grew from that problem's data");
        for (key, value) in changes {
            if let Some((_, reason)) = FIXED.iter().chain([&problem]).find(|fixed| fixed.0 == key) {
                let mut alone = recorded.clone();
                alone[key] = value.clone();
                if !Setup::from_value(&alone).is_ok_and(|changed| changed.to_value()[key] == recorded[key]) {
                    return Err(tied(key, &recorded[key], reason));
                }
            }
            set_key(&mut document, key, value.clone());
        }
        Setup::from_value(&document.into())
    }

    /// What changes if this setup continues the run.
    ///
    /// # Errors
    /// If it has another model, grid or initial data, or ends before the state's time.
    pub fn fit(&self, setup: &Setup) -> Result<Vec<Remark>> {
        let (before, after, time) = (self.setup.to_value(), setup.to_value(), exact(self.time));
        if let Some((key, reason)) = FIXED.iter().find(|(key, _)| before[key] != after[key]) {
            return Err(tied(key, &before[key], reason));
        }
        if before["equations"]["unknowns"] != after["equations"]["unknowns"] {
            return Err(tied("equations.unknowns", &before["equations"]["unknowns"], "the saved state holds those"));
        }
        if setup.end_time < self.time {
            let message = format!("is {}, but the saved state is already at t = {time}", exact(setup.end_time));
            return Err(Error::invalid("endTime", message));
        }
        let [old, new] = [&before, &after].map(|document| document.as_object().into_iter().flat_map(Map::keys));
        let keys = old.chain(new.filter(|key| before.get(key).is_none()));
        let changed = keys.filter(|key| before.get(key) != after.get(key) && !INCIDENTAL.contains(&key.as_str()));
        let remark = |key: &String| {
            let (name, values) = narrowed(key, [&before, &after].map(|document| document.get(key)));
            let [old, new] = values.map(|value| value.map_or("its default".into(), json_text));
            let change = format!("At t = {time}, {name} changes from {old} to {new}.");
            Remark::note(match METHOD_KEYS.contains(&key.as_str()) {
                true => change,
                false => change + " Exports record only the new value, and its exact solution is not that of this run.",
            })
        };
        Ok(changed.map(remark).collect())
    }
}
