//! The key `exact`: a solution that the user knows.

use serde_json::Value;

use super::sizes::thinned;
use super::value::{self, mismatch};
use super::{Formula, Quantity, Setup, parameters};
use crate::error::{Error, Result};
use crate::formula::{Bounds, Own};
use crate::laws::interface::Solution;
use crate::number::{brief, json_text};
use crate::physics::State;
use crate::remark::Remark;

/// A solution matches the initial data if they differ by less than this share of their range.
const MATCH: f64 = 1e-4;

/// A formula in x, y and t for some of the variables, in their order.
#[derive(Clone, Debug)]
pub(crate) struct GivenSolution(Vec<Option<Formula>>);

impl GivenSolution {
    /// `None` for an object without any formula.
    fn read(value: &Value, variables: &[Quantity], constants: &[(&str, f64)], planar: bool) -> Result<Option<Self>> {
        let names: Vec<_> = variables.iter().map(|variable| variable.id).collect();
        let value = value::spelt_out(value);
        if !value.is_object() {
            let allowed = format!("an object of formulas, such as {{\"{}\": \"sin(x - t)\"}}", names[0]);
            return Err(mismatch("exact", &allowed, &value));
        }
        let object = value::object("exact", &value, &names)?;
        let formula = |name: &&str| {
            let key = format!("exact.{name}");
            let text = match object.get(*name) {
                None | Some(Value::Null) => return Ok(None),
                Some(Value::String(text)) => text.clone(),
                Some(number @ Value::Number(_)) => json_text(number),
                Some(other) => return Err(mismatch(&key, "a formula", other)),
            };
            let formula = match constants {
                [] => Formula::with_time(&text, planar),
                _ => Formula::with_names(&text, planar, Own { inputs: &[], constants }),
            };
            formula.map(Some).map_err(|error| Error::invalid(&key, error.to_string()))
        };
        let formulas = names.iter().map(formula).collect::<Result<Vec<_>>>()?;
        Ok(formulas.iter().any(Option::is_some).then_some(Self(formulas)))
    }

    pub(super) fn to_value(&self, variables: &[Quantity]) -> Value {
        let pairs = variables.iter().zip(&self.0);
        pairs.filter_map(|(variable, formula)| Some((variable.id, formula.as_ref()?.text()))).collect()
    }

    pub fn gives(&self, variable: usize) -> bool {
        self.0[variable].is_some()
    }

    pub fn is_complete(&self) -> bool {
        self.0.iter().all(Option::is_some)
    }

    /// The state at a point and a time, with NaN for a variable that is not given.
    pub fn at(&self, point: [f64; 2], time: f64) -> State {
        let (mut state, mut stack) = (State::default(), Vec::new());
        for (value, formula) in state.iter_mut().zip(&self.0) {
            *value = formula.as_ref().map_or(f64::NAN, |formula| formula.evaluate_at(point, time, &mut stack));
        }
        state
    }
}

impl Setup {
    /// Reads `exact`. The preset's own solution, even if it is written out, holds only as long as the
    /// problem is the preset's.
    pub(super) fn read_given_solution(
        &self,
        value: Option<&Value>,
        usual: Option<&Value>,
    ) -> Result<Option<GivenSolution>> {
        match value {
            Some(_) if value == usual && !self.poses_its_preset()? => Ok(None),
            Some(value) if !value::is_nothing(value) => {
                let constants = self.equations.as_ref().map_or(Vec::new(), |equations| equations.constants());
                GivenSolution::read(value, self.variables(), &constants, self.grid.y.is_some())
            }
            _ => Ok(None),
        }
    }

    /// The solution that its preset has in code, as long as the problem is the preset's.
    pub(crate) fn preset_solution(&self) -> Option<Solution> {
        self.preset?.solution.filter(|_| self.poses_its_preset().unwrap_or(false))
    }

    fn poses_its_preset(&self) -> Result<bool> {
        let keys = [&["model", "domain", "boundary", "initial", "bed", "source"][..], &parameters::keys()].concat();
        let Some(preset) = self.preset.filter(|_| keys.iter().any(|&key| self.document.contains_key(key))) else {
            return Ok(true);
        };
        let (mut own, usual) = (self.to_value(), Self::preset(preset.id)?.to_value());
        // The solution of a typed preset is written in its parameters, and holds for any values of them.
        if let Some(Value::Object(parameters)) = own.get_mut("equations").and_then(|it| it.get_mut("parameters")) {
            parameters.iter_mut().for_each(|(name, value)| *value = usual["equations"]["parameters"][name].clone());
        }
        Ok(keys.iter().all(|&key| own.get(key) == usual.get(key)))
    }

    /// A warning if the key `exact` does not match the initial data at t = 0, or has no value at the end time.
    pub fn exact_remark(&self) -> Option<Remark> {
        let (solution, grid, mut stack) = (self.given_solution.as_ref()?, thinned(self.grid), Vec::new());
        let at = |time| (0..grid.cells()).map(|cell| solution.at(grid.position(cell), time)).collect::<Vec<_>>();
        let data: Vec<_> = (0..grid.cells()).map(|cell| self.initial.at(grid.position(cell), &mut stack)).collect();
        // A formula in x/t has only a limit at t = 0.
        let (start, soon, end) = (at(0.0), at(1e-12 * self.end_time), at(self.end_time));
        let warning = |(k, variable): (usize, &Quantity)| {
            let range = Bounds::of(data.iter().map(|state| state[k]));
            let tolerance = MATCH * range.width() + 1e-6 * range.size();
            let miss = |cell: usize| {
                let [now, then] = [start[cell][k], soon[cell][k]].map(|value| (value - data[cell][k]).abs());
                now.min(then).min(f64::INFINITY)
            };
            let worst = (0..grid.cells()).max_by(|&a, &b| miss(a).total_cmp(&miss(b)))?;
            // A cell centre may lie on a jump, where either side's value is right.
            let misses =
                (0..grid.cells()).filter(|&cell| miss(cell) > tolerance && !self.jumps_at(grid.position(cell), k));
            let name = variable.id;
            if misses.count() > 0 {
                let [given, initial] = [start[worst][k], data[worst][k]].map(brief);
                return Some(format!(
                    "exact.{name} does not match the initial data: at t = 0, {} it is {given}, but {name} starts \
                     at {initial}. Errors against it will not fall to zero.",
                    grid.describe(worst)
                ));
            }
            let undefined = end.iter().position(|state| !state[k].is_finite())?;
            Some(format!(
                "exact.{name} has no finite value at t = {}, {}.",
                brief(self.end_time),
                grid.describe(undefined)
            ))
        };
        self.variables().iter().enumerate().filter(|&(k, _)| solution.gives(k)).find_map(warning).map(Remark::warning)
    }

    fn jumps_at(&self, point: [f64; 2], variable: usize) -> bool {
        let reach = 1e-12 * self.grid.x.length();
        self.initial.bounds(point.map(|at| at - reach), point.map(|at| at + reach))[variable].rough
    }
}
