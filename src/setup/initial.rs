//! Initial data: two states, or a formula or a table for each variable.

use serde_json::{Value, json};

use super::limits::MAX_MAGNITUDE;
use super::value::{self, Object, mismatch};
use super::{Formula, Model, Quantity, Setup};
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::formula::Bounds;
use crate::laws::interface::Role;
use crate::number::{brief, json_text};
use crate::physics::State;
use crate::solver::{Axis, Grid};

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
        let variables = model.variables(planar);
        let names: Vec<_> = variables.iter().map(|variable| variable.id).collect();
        // A jump in a potential would be an infinite gradient.
        let jumps = variables.iter().all(|variable| variable.role != Role::Potential);
        let others: &[&str] = if jumps { &["left", "right", "at", "x"] } else { &[] };
        let object = value::object("initial", value, &[&names, others].concat())?;
        let get = |name: &str| {
            let key = format!("initial.{name}");
            let (states, all) =
                (if jumps { "left and right, or " } else { "" }, if names.len() > 1 { "all of " } else { "" });
            let message = format!("is missing; the {} model needs {states}{all}{}", model.id(), listed(&names));
            let value = object.get(name).ok_or_else(|| Error::invalid(&key, message))?;
            Ok::<_, Error>((key, value))
        };
        if object.contains_key("left") || object.contains_key("right") {
            let [left, right] = [get("left")?, get("right")?].map(|(key, value)| state(&key, value, variables));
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
        let profiles = names.iter().map(|name| {
            let (key, value) = get(name)?;
            profile(&key, value, x.len(), planar)
        });
        Ok(Self::Profiles { profiles: profiles.collect::<Result<_>>()?, x })
    }

    pub(super) fn to_value(&self, variables: &[Quantity]) -> Value {
        let count = variables.len();
        match self {
            Self::Riemann { sides: [left, right], at: 0.0 } => json!({"left": left[..count], "right": right[..count]}),
            Self::Riemann { sides: [left, right], at } => {
                json!({"left": left[..count], "right": right[..count], "at": at})
            }
            Self::Profiles { x, profiles } => {
                let values = profiles.iter().map(|profile| match profile {
                    Profile::Formula(formula) => json!(formula.text()),
                    Profile::Table(values) => json!(values),
                });
                let mut object: Object = variables.iter().map(|variable| variable.id.to_owned()).zip(values).collect();
                object.extend((!x.is_empty()).then(|| ("x".to_owned(), json!(x))));
                object.into()
            }
        }
    }

    /// Whether these are the same data, wherever their jump is.
    pub(super) fn same_as(&self, other: &Self, variables: &[Quantity]) -> bool {
        match (self, other) {
            (Self::Riemann { sides, .. }, Self::Riemann { sides: others, .. }) => sides == others,
            (Self::Profiles { x, .. }, _) if !x.is_empty() => false,
            _ => self.to_value(variables) == other.to_value(variables),
        }
    }

    /// The state at a point. `stack` is working space.
    pub fn at(&self, point: [f64; 2], stack: &mut Vec<f64>) -> State {
        match self {
            Self::Riemann { sides, at } => sides[usize::from(point[0] > *at)],
            Self::Profiles { x, profiles } => std::array::from_fn(|k| match profiles.get(k) {
                None => 0.0,
                Some(Profile::Formula(formula)) => formula.evaluate(point, stack),
                Some(Profile::Table(values)) => interpolated(x, values, point[0]),
            }),
        }
    }

    /// Bounds on each variable in the rectangle between two corners. The corners of a table do not
    /// count as rough, since [`Self::table_points`] lists them.
    pub fn bounds(&self, from: [f64; 2], to: [f64; 2]) -> State<Bounds> {
        std::array::from_fn(|k| match self {
            Self::Riemann { sides, at } => {
                Bounds::of([from, to].map(|corner| sides[usize::from(corner[0] > *at)][k])).stepped()
            }
            Self::Profiles { x, profiles } => match profiles.get(k) {
                None => Bounds::of([0.0]),
                Some(Profile::Formula(formula)) => formula.bounds(from, to),
                Some(Profile::Table(values)) => table_bounds(x, values, [from[0], to[0]]),
            },
        })
    }

    /// The points of the tabulated profiles, if there are any.
    pub fn table_points(&self) -> &[f64] {
        match self {
            Self::Riemann { .. } => &[],
            Self::Profiles { x, .. } => x,
        }
    }

    /// The least and the greatest value of a variable on a lattice that does not depend on the cells.
    pub(super) fn extent(&self, k: usize, x: Axis, y: Option<Axis>) -> [f64; 2] {
        let cells = if y.is_some() { 23 } else { 257 };
        let grid = Grid { x: Axis { cells, ..x }, y: y.map(|y| Axis { cells, ..y }), boundary: Default::default() };
        let values: Vec<_> = match self {
            Self::Riemann { sides, .. } => sides.map(|side| side[k]).to_vec(),
            Self::Profiles { .. } => {
                (0..grid.cells()).map(|cell| self.at(grid.position(cell), &mut Vec::new())[k]).collect()
            }
        };
        values.iter().fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], &value| [low.min(value), high.max(value)])
    }
}

impl Setup {
    /// Checks a sampled state. `place` says where it is.
    pub(crate) fn check(&self, state: State, place: &dyn Fn() -> String) -> Result<State> {
        let broken = |(k, variable): (usize, &Quantity)| match variable.role {
            _ if state[k].is_nan() || state[k].abs() > MAX_MAGNITUDE => {
                Some((k, format!("must be finite and within ±{MAX_MAGNITUDE:e}")))
            }
            Role::Positive(noun) if state[k] <= 0.0 => Some((k, format!("is a {noun} and must be positive"))),
            _ => None,
        };
        let variables = self.variables();
        let Some((k, rule)) = variables.iter().enumerate().find_map(broken).or_else(|| self.law.refusal(state)) else {
            return Ok(state);
        };
        let message = format!("{rule}, but is {} at {}", brief(state[k]), place());
        Err(match self.initial {
            Initial::Riemann { .. } => Error::invalid("initial", format!("{} {message}", variables[k].id)),
            Initial::Profiles { .. } => Error::invalid(&format!("initial.{}", variables[k].id), message),
        })
    }
}

fn interpolated(x: &[f64], values: &[f64], at: f64) -> f64 {
    match x.partition_point(|&x| x <= at) {
        0 => values[0],
        after if after == x.len() => values[after - 1],
        after => {
            let share = (at - x[after - 1]) / (x[after] - x[after - 1]);
            (1.0 - share) * values[after - 1] + share * values[after]
        }
    }
}

fn table_bounds(x: &[f64], values: &[f64], ends: [f64; 2]) -> Bounds {
    let [first, last] = ends.map(|end| x.partition_point(|&x| x <= end));
    // Between two equal values, interpolation adds rounding errors.
    let around = Bounds::of(values[first.saturating_sub(1)..x.len().min(last + 1)].iter().copied());
    let at_ends = ends.map(|end| interpolated(x, values, end).max(around.low).min(around.high));
    Bounds::of(values[first..last].iter().copied().chain(at_ends))
}

/// Names with commas between them, and "and" before the last.
fn listed(names: &[&str]) -> String {
    match names {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => names.concat(),
    }
}

fn state(key: &str, value: &Value, variables: &[Quantity]) -> Result<State> {
    let ids =
        |keep: fn(&&Quantity) -> bool| variables.iter().filter(keep).map(|variable| variable.id).collect::<Vec<_>>();
    let (shape, count) = (ids(|_| true).join(", "), variables.len());
    let numbers = match value::spelt_out(value).is_array() {
        false if count == 1 => vec![value::number(key, value)?],
        _ => value::numbers(key, value)?,
    };
    if numbers.len() != count {
        let amount = ["one number", "two numbers", "three numbers", "four numbers"][count - 1];
        Err(mismatch(key, &format!("{amount} [{shape}]"), value))
    } else if variables.iter().zip(&numbers).any(|(variable, &number)| variable.positive && number <= 0.0) {
        Err(mismatch(key, &format!("[{shape}] with positive {}", listed(&ids(|variable| variable.positive))), value))
    } else {
        Ok(std::array::from_fn(|k| numbers.get(k).copied().unwrap_or(0.0)))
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
