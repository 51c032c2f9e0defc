//! Initial data: two states, or a formula or a table for each unknown.

use serde_json::{Value, json};

use super::Model;
use super::formula::Formula;
use super::limits::MAX_MAGNITUDE;
use super::value::{self, Object, mismatch};
use crate::error::{Error, Result};
use crate::model::{State, THICKNESSES};
use crate::number::{brief, json_text};

#[derive(Clone, Debug)]
pub(crate) enum Initial {
    /// The states for x ≤ `at` and for x > `at`.
    Riemann { sides: [State; 2], at: f64 },
    /// `x` holds the points of the tabulated profiles, if there are any.
    Profiles { x: Vec<f64>, profiles: Vec<Profile> },
}

#[derive(Clone, Debug)]
pub(crate) enum Profile {
    Formula(Formula),
    /// Joined by straight lines, and constant beyond the ends.
    Table(Vec<f64>),
}

impl Initial {
    pub(super) fn read(value: &Value, model: Model, planar: bool) -> Result<Self> {
        let unknowns = model.unknowns();
        let others: &[&str] = match model {
            Model::Reduced => &["left", "right", "at", "x"],
            Model::Vector => &[],
        };
        let object = value::object("initial", value, &[&unknowns, others].concat())?;
        let get = |name: &str| {
            let key = format!("initial.{name}");
            let message = format!(
                "is missing; the {} model needs {}",
                crate::Choice::id(model),
                match model {
                    Model::Reduced => "left and right, or all of f, b, g and q",
                    Model::Vector => "all of f, g, c1 and c2",
                }
            );
            let value = object.get(name).ok_or_else(|| Error::invalid(&key, message))?;
            Ok::<_, Error>((key, value))
        };
        if object.contains_key("left") || object.contains_key("right") {
            let [left, right] = [get("left")?, get("right")?].map(|(key, value)| state(&key, value));
            let at =
                object.get("at").filter(|at| !at.is_null()).map_or(Ok(0.0), |at| value::number("initial.at", at))?;
            return match object.len() - usize::from(object.contains_key("at")) {
                2 => Ok(Self::Riemann { sides: [left?, right?], at }),
                _ => Err(Error::invalid("initial", "must have left and right, or formulas, not both")),
            };
        }
        if object.contains_key("at") {
            let message =
                "places the jump between left and right, which these data lack; in a formula, write if(x < 0.5, a, b)";
            return Err(Error::invalid("initial.at", message));
        }
        let x = points(object, planar)?;
        let profiles = unknowns.iter().map(|name| {
            let (key, value) = get(name)?;
            profile(&key, value, x.len(), planar)
        });
        Ok(Self::Profiles { profiles: profiles.collect::<Result<_>>()?, x })
    }

    pub(super) fn to_value(&self, model: Model) -> Value {
        match self {
            Self::Riemann { sides: [left, right], at: 0.0 } => json!({"left": left, "right": right}),
            Self::Riemann { sides: [left, right], at } => json!({"left": left, "right": right, "at": at}),
            Self::Profiles { x, profiles } => {
                let values = profiles.iter().map(|profile| match profile {
                    Profile::Formula(formula) => json!(formula.text()),
                    Profile::Table(values) => json!(values),
                });
                let mut object: Object = model.unknowns().map(String::from).into_iter().zip(values).collect();
                object.extend((!x.is_empty()).then(|| ("x".to_owned(), json!(x))));
                object.into()
            }
        }
    }

    /// Whether these are the same data, wherever their jump is.
    pub(super) fn same_as(&self, other: &Self, model: Model) -> bool {
        match (self, other) {
            (Self::Riemann { sides, .. }, Self::Riemann { sides: others, .. }) => sides == others,
            (Self::Profiles { x, .. }, _) if !x.is_empty() => false,
            _ => self.to_value(model) == other.to_value(model),
        }
    }

    /// The state at a point. `stack` is working space.
    pub fn at(&self, point: [f64; 2], stack: &mut Vec<f64>) -> State {
        match self {
            Self::Riemann { sides, at } => sides[usize::from(point[0] > *at)],
            Self::Profiles { x, profiles } => std::array::from_fn(|k| match &profiles[k] {
                Profile::Formula(formula) => formula.evaluate(point, stack),
                Profile::Table(values) => match x.partition_point(|&x| x <= point[0]) {
                    0 => values[0],
                    after if after == x.len() => values[after - 1],
                    after => {
                        let share = (point[0] - x[after - 1]) / (x[after] - x[after - 1]);
                        (1.0 - share) * values[after - 1] + share * values[after]
                    }
                },
            }),
        }
    }
}

/// Checks a sampled state. `place` says where it is.
pub(crate) fn check(state: State, model: Model, place: impl Fn() -> String) -> Result<State> {
    for (k, value) in state.into_iter().enumerate() {
        let rule = if value.is_nan() || value.abs() > MAX_MAGNITUDE {
            format!("must be finite and within ±{MAX_MAGNITUDE:e}")
        } else if THICKNESSES.contains(&k) && value <= 0.0 {
            "is a thickness and must be positive".to_owned()
        } else {
            continue;
        };
        let message = format!("{rule}, but is {} at {}", brief(value), place());
        return Err(Error::invalid(&format!("initial.{}", model.unknowns()[k]), message));
    }
    Ok(state)
}

fn state(key: &str, value: &Value) -> Result<State> {
    let state = State::try_from(value::numbers(key, value)?);
    match state.map_err(|_| mismatch(key, "four numbers [f, b, g, q]", value))? {
        state if THICKNESSES.iter().all(|&k| state[k] > 0.0) => Ok(state),
        _ => Err(mismatch(key, "[f, b, g, q] with positive thicknesses f and g", value)),
    }
}

fn points(object: &Object, planar: bool) -> Result<Vec<f64>> {
    let Some(value) = object.get("x") else { return Ok(Vec::new()) };
    let x = value::numbers("initial.x", value)?;
    if planar {
        Err(Error::invalid("initial.x", "tables need a one-dimensional domain"))
    } else if x.len() < 2 || !x.is_sorted_by(|a, b| a < b) {
        Err(mismatch("initial.x", "two or more increasing numbers", value))
    } else {
        Ok(x)
    }
}

fn profile(key: &str, value: &Value, points: usize, planar: bool) -> Result<Profile> {
    let text = match value {
        Value::String(text) => text.clone(),
        Value::Number(_) => json_text(value),
        Value::Array(values) if points > 0 && values.len() == points => {
            return value::numbers(key, value).map(Profile::Table);
        }
        _ => return Err(mismatch(key, "a formula, or a list as long as initial.x", value)),
    };
    let formula = Formula::parse(&text, planar).map_err(|error| Error::invalid(key, error.to_string()))?;
    Ok(Profile::Formula(formula))
}
