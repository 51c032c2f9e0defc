//! The values that a driven side of `boundary` gives.

use serde_json::Value;

use super::{Formula, value};
use crate::error::{Error, Result};
use crate::formula::Own;
use crate::laws::interface::{Definition, Quantity, Role};
use crate::physics::State;

/// How a value determines its variable.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    Variable,
    /// As this conserved unknown, given the variables before it.
    Unknown(usize),
    /// As the level of the surface, whose height above the bed is the depth.
    Surface,
}

#[derive(Clone, Debug)]
pub(super) struct Given {
    pub key: &'static str,
    pub form: Form,
    pub formula: Formula,
}

/// What determines each variable. One that has nothing follows the flow.
#[derive(Clone, Debug, Default)]
pub(super) struct Prescribed(pub State<Option<Given>>);

/// Each key that a side can have, with the variable that it determines.
fn keys(variables: &[Quantity], unknowns: &[Quantity]) -> Vec<(&'static str, usize, Form)> {
    let mut keys: Vec<_> = variables.iter().enumerate().map(|(k, variable)| (variable.id, k, Form::Variable)).collect();
    for (k, unknown) in unknowns.iter().enumerate() {
        if variables.iter().all(|variable| variable.id != unknown.id) {
            // A momentum stands for its velocity, and an energy for the last variable.
            let velocity = variables.iter().position(|variable| variable.role == unknown.role);
            keys.push((unknown.id, velocity.unwrap_or(variables.len() - 1), Form::Unknown(k)));
        }
    }
    keys.extend(matches!(variables[0].role, Role::NonNegative(_)).then_some(("surface", 0, Form::Surface)));
    keys
}

impl Prescribed {
    /// `None` for an object without any value. `constants` are the model's parameters.
    pub fn read(
        side: &str,
        value: &Value,
        model: &Definition,
        constants: &[(&str, f64)],
        planar: bool,
    ) -> Result<Option<Self>> {
        let keys = keys(model.variables(planar), model.conserved(planar));
        let object = value::object(side, value, &keys.iter().map(|&(key, ..)| key).collect::<Vec<_>>())?;
        let parse = |text: &str| Formula::with_names(text, planar, Own { inputs: &[], constants });
        let mut all = State::<Option<Given>>::default();
        for (key, k, form) in keys {
            let Some(formula) = value::formula(&format!("{side}.{key}"), object.get(key), &parse)? else { continue };
            if let Some(other) = all[k].replace(Given { key, form, formula }) {
                let what = model.variables(planar)[k].label;
                let message = format!("{} and {key} both set the {what}, and could disagree; give only one", other.key);
                return Err(Error::invalid(side, message));
            }
        }
        Ok(all.iter().any(Option::is_some).then_some(Self(all)))
    }

    pub fn to_value(&self) -> Value {
        let value =
            |text: &str| serde_json::from_str(text).ok().filter(Value::is_number).unwrap_or_else(|| text.into());
        self.0.iter().flatten().map(|given| (given.key, value(given.formula.text()))).collect()
    }

    pub fn count(&self) -> usize {
        self.0.iter().flatten().count()
    }

    pub fn is_timed(&self) -> bool {
        self.0.iter().flatten().any(|given| given.formula.is_timed())
    }
}
