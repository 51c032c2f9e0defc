//! Initial data: two states, or a formula or a table for each variable.

use std::sync::Arc;

use serde_json::{Value, json};

use super::limits::MAX_MAGNITUDE;
use super::vacuum::{is_gas, is_vacuum};
use super::value::{self, Object, mismatch};
use super::{Formula, Quantity, Setup};
use crate::error::{Error, Result};
use crate::formula::{Bounds, Own, Profile};
use crate::laws::interface::{Bed, Definition, Role};
use crate::number::{brief, json_text};
use crate::physics::State;
use crate::solver::{Axis, Grid};

#[derive(Clone, Debug)]
pub(crate) enum Initial {
    /// The states for x ≤ `at` and for x > `at`.
    Riemann { sides: [State; 2], at: f64 },
    /// `x` holds the points of the tabulated profiles, if there are any.
    /// With `surface_over`, the first profile is the level of a surface, and the variable is its height above that bed.
    Profiles { x: Vec<f64>, profiles: Vec<Profile>, surface_over: Option<Arc<Bed>> },
}

/// The key that stands in for a depth.
const SURFACE: &str = "surface";

impl Initial {
    /// The formulas may use these `constants`.
    pub(super) fn read(
        value: &Value,
        model: &Definition,
        planar: bool,
        bed: Option<&Arc<Bed>>,
        constants: &[(&str, f64)],
    ) -> Result<Self> {
        let variables = model.variables(planar);
        let mut names: Vec<_> = variables.iter().map(|variable| variable.id).collect();
        // A jump in a potential would be an infinite gradient.
        let jumps = variables.iter().all(|variable| variable.role != Role::Potential);
        let others: &[&str] = if jumps { &["left", "right", "at", "x"] } else { &[] };
        let levels: &[&str] = if matches!(variables[0].role, Role::NonNegative(_)) { &[SURFACE] } else { &[] };
        let object = value::object("initial", value, &[&names, others, levels].concat())?;
        let by_surface = object.contains_key(SURFACE);
        if by_surface && object.contains_key(names[0]) {
            return Err(Error::invalid("initial", format!("must have {} or {SURFACE}, not both", names[0])));
        } else if by_surface {
            names[0] = SURFACE;
        }
        let get = |name: &str| {
            let key = format!("initial.{name}");
            let (states, all) =
                (if jumps { "left and right, or " } else { "" }, if names.len() > 1 { "all of " } else { "" });
            let message = format!("is missing; the {} model needs {states}{all}{}", model.id, listed(&names));
            let value = object.get(name).ok_or_else(|| Error::invalid(&key, message))?;
            Ok::<_, Error>((key, value))
        };
        if object.contains_key("left") || object.contains_key("right") {
            let [left, right] = [get("left")?, get("right")?].map(|(key, value)| state(&key, value, variables));
            let at =
                object.get("at").filter(|at| !at.is_null()).map_or(Ok(0.0), |at| value::number("initial.at", at))?;
            return match object.len() - usize::from(object.contains_key("at")) {
                2 if [&left, &right].iter().all(|side| side.as_ref().is_ok_and(|side| is_vacuum(side, variables))) => {
                    Err(Error::invalid("initial", "must have gas on at least one side"))
                }
                2 => Ok(Self::Riemann { sides: [left?, right?], at }),
                _ => Err(Error::invalid("initial", "must have left and right, or formulas, not both")),
            };
        }
        if object.contains_key("at") {
            let message =
                "places the jump between left and right, which these data lack; in a formula, write if(x < 0.5, a, b)";
            return Err(Error::invalid("initial.at", message));
        }
        let x = object.get("x").map_or(Ok(Vec::new()), |x| points("initial.x", x, planar))?;
        let profiles = names.iter().map(|name| {
            let (key, value) = get(name)?;
            profile(&key, value, x.len(), planar, constants)
        });
        let surface_over = by_surface.then(|| bed.cloned().unwrap_or_else(|| Arc::new(Bed::flat())));
        Ok(Self::Profiles { profiles: profiles.collect::<Result<_>>()?, x, surface_over })
    }

    pub(super) fn to_value(&self, variables: &[Quantity]) -> Value {
        let count = variables.len();
        match self {
            Self::Riemann { sides: [left, right], at: 0.0 } => json!({"left": left[..count], "right": right[..count]}),
            Self::Riemann { sides: [left, right], at } => {
                json!({"left": left[..count], "right": right[..count], "at": at})
            }
            Self::Profiles { x, profiles, .. } => {
                let names = (0..count).map(|k| self.key_of(k, variables).to_owned());
                let mut object: Object = names.zip(profiles.iter().map(profile_to_value)).collect();
                object.extend((!x.is_empty()).then(|| ("x".to_owned(), json!(x))));
                object.into()
            }
        }
    }

    /// The key that gives a variable.
    fn key_of(&self, k: usize, variables: &[Quantity]) -> &'static str {
        if k == 0 && matches!(self, Self::Profiles { surface_over: Some(_), .. }) { SURFACE } else { variables[k].id }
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
            Self::Profiles { x, profiles, surface_over } => {
                let mut state = std::array::from_fn(|k| profiles.get(k).map_or(0.0, |own| own.at(x, point, stack)));
                if let Some(bed) = surface_over {
                    // Unlike max, clamp keeps NaN.
                    state[0] = (state[0] - bed.at(point, stack)).clamp(0.0, f64::INFINITY);
                }
                state
            }
        }
    }

    /// Bounds on each variable in the rectangle between two corners. The corners of a table do not
    /// count as rough, since [`Self::table_points`] lists them.
    pub fn bounds(&self, from: [f64; 2], to: [f64; 2]) -> State<Bounds> {
        std::array::from_fn(|k| match self {
            Self::Riemann { sides, at } => {
                Bounds::of([from, to].map(|corner| sides[usize::from(corner[0] > *at)][k])).stepped()
            }
            Self::Profiles { x, profiles, surface_over } => {
                let own = profiles.get(k).map_or(Bounds::of([0.0]), |profile| profile.bounds(x, from, to));
                let Some(bed) = surface_over.as_ref().filter(|_| k == 0) else { return own };
                let bed = bed.profile.bounds(&bed.x, from, to);
                let depths = Bounds::of([own.low - bed.high, own.high - bed.low].map(|depth| depth.max(0.0)));
                if own.rough || bed.rough || depths.low == 0.0 { depths.stepped() } else { depths }
            }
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
            Role::Positive(noun) if state[k] == 0.0 && is_gas(self.variables()) => {
                let advice = "for a vacuum, give rho and p as 1e-10 of their values in the gas beside it";
                Some((k, format!("is a {noun} and must be positive ({advice})")))
            }
            Role::Positive(noun) if state[k] <= 0.0 => Some((k, format!("is a {noun} and must be positive"))),
            Role::NonNegative(noun) if state[k] < 0.0 => Some((k, format!("is a {noun} and must not be negative"))),
            _ => None,
        };
        let variables = self.variables();
        self.check_bed(state, place)?;
        let Some((k, rule)) = variables.iter().enumerate().find_map(broken).or_else(|| self.law.refusal(state)) else {
            return self.law.not_positive(state).map_or(Ok(state), |(name, value)| {
                Err(Error::invalid(
                    "initial",
                    format!("{name} must be positive, but is {} at {}", brief(value), place()),
                ))
            });
        };
        let message = format!("{rule}, but is {} at {}", brief(state[k]), place());
        Err(match self.initial {
            Initial::Riemann { .. } => Error::invalid("initial", format!("{} {message}", variables[k].id)),
            Initial::Profiles { .. } => {
                Error::invalid(&format!("initial.{}", self.initial.key_of(k, variables)), message)
            }
        })
    }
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
    } else if is_vacuum(&numbers, variables) {
        Ok(State::default())
    } else if let Some((variable, _)) =
        variables.iter().zip(&numbers).find(|(variable, number)| !variable.allows(**number))
    {
        let names = listed(&ids(|variable| variable.positive));
        let rule = if variable.allows(0.0) { format!("{names} of zero or more") } else { format!("positive {names}") };
        let or_vacuum = if is_gas(variables) { ", or with both 0 for a vacuum" } else { "" };
        Err(mismatch(key, &format!("[{shape}] with {rule}{or_vacuum}"), value))
    } else {
        Ok(std::array::from_fn(|k| numbers.get(k).copied().unwrap_or(0.0)))
    }
}

pub(super) fn points(key: &str, value: &Value, planar: bool) -> Result<Vec<f64>> {
    let x = value::numbers(key, value)?;
    if planar {
        Err(Error::invalid(key, "tables need a one-dimensional domain"))
    } else if x.len() < 2 || !x.is_sorted_by(|a, b| a < b) {
        Err(mismatch(key, "two or more increasing numbers", value))
    } else {
        Ok(x)
    }
}

pub(super) fn profile_to_value(profile: &Profile) -> Value {
    match profile {
        Profile::Formula(formula) => json!(formula.text()),
        Profile::Table(values) => json!(values),
    }
}

pub(super) fn profile(
    key: &str,
    value: &Value,
    points: usize,
    planar: bool,
    constants: &[(&str, f64)],
) -> Result<Profile> {
    let text = match value {
        Value::String(text) => text.clone(),
        Value::Number(_) => json_text(value),
        Value::Array(values) if points > 0 && values.len() == points => {
            return value::numbers(key, value).map(Profile::Table);
        }
        _ => return Err(mismatch(key, "a formula, or a list as long as initial.x", value)),
    };
    let formula = match constants {
        [] => Formula::parse(&text, planar),
        _ => Formula::with_names(&text, planar, Own { inputs: &[], constants }),
    };
    let formula = formula.map_err(|error| Error::invalid(key, error.to_string()))?;
    if formula.is_timed() {
        return Err(Error::invalid(key, "cannot use t; initial data are those at t = 0, so write 0"));
    }
    Ok(Profile::Formula(formula))
}
