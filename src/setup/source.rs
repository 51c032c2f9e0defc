//! The key `source`.

use std::sync::Arc;

use serde_json::Value;

use super::equations::Equations;
use super::value::{self, mismatch};
use super::{Formula, Setup};
use crate::error::{Error, Result};
use crate::formula::{Own, Points, RowStack};
use crate::kernels::storage::Rows;
use crate::laws::interface::{Definition, Law, Quantity, Role};
use crate::physics::{BED, MOST_UNKNOWNS, State};
use crate::solver::source::{Character, Rates, Source};
use crate::symbolic::{MOST_TYPED, SourceProgram};

/// The time in which a source changes the state takes at least as many steps as the cells over this. Errors in time
/// so fall with Δx even where no wave moves.
const RESOLUTION: f64 = 4.0;
/// Changes are measured against how much the state varies, but at least against this share of its size.
const LEAST_VARIATION: f64 = 1e-3;
/// A source that depends on the time is looked at so often in a run, however long the steps are.
const GLANCES: f64 = 100.0;
/// Water that runs dry may become so many times as fast as the top wave speed, as the edge of a dam break is.
const DRYING_SPEED: f64 = 2.0;

#[derive(Clone, Debug)]
pub(crate) struct SourceFormulas {
    /// For some of the unknowns, in their order. Their inputs are the stored unknowns, and then the variables.
    formulas: State<Option<Formula>>,
    /// For a typed system they have its names instead, and run as this.
    program: Option<SourceProgram>,
}

impl SourceFormulas {
    /// `None` if there is no formula. `constants` are the model's parameters.
    pub(super) fn read(
        value: Option<&Value>,
        model: &Definition,
        constants: &[(&str, f64)],
        equations: Option<&Equations>,
        law: &dyn Law,
        planar: bool,
    ) -> Result<Option<Arc<Self>>> {
        let Some(value) = value.filter(|value| !value::is_nothing(value)).map(value::spelt_out) else {
            return Ok(None);
        };
        let ids = |quantities: &[Quantity]| quantities.iter().map(|quantity| quantity.id).collect::<Vec<_>>();
        let (unknowns, variables) = (ids(model.conserved(planar)), ids(model.variables(planar)));
        let Some(object) = value.as_object() else {
            let allowed = format!("an object of formulas, such as {{\"{}\": \"0.1*sin(t)\"}}", unknowns[0]);
            return Err(mismatch("source", &allowed, &value));
        };
        if let Some(id) = variables.iter().find(|id| !unknowns.contains(id) && object.contains_key(**id)) {
            let message = format!("{id} is not conserved, so nothing can be added to it; use {}", unknowns.join(", "));
            return Err(Error::invalid("source", message));
        }
        value::object("source", &value, &unknowns)?;
        let mut inputs = [""; 2 * MOST_UNKNOWNS];
        inputs[..unknowns.len()].copy_from_slice(&unknowns);
        inputs[MOST_UNKNOWNS..][..variables.len()].copy_from_slice(&variables);
        if law.grounded().is_some() {
            inputs[BED] = "bed";
        }
        let inputs = equations.map_or(inputs.to_vec(), Equations::names_in_source);
        let mut formulas = State::default();
        for (formula, id) in formulas.iter_mut().zip(unknowns) {
            let parse = |text: &str| Formula::with_names(text, planar, Own { inputs: &inputs, constants });
            *formula = value::formula(&format!("source.{id}"), object.get(id), &parse)?;
        }
        let compile = |equations: &Equations| {
            if formulas.iter().flatten().map(Formula::size).sum::<usize>() > MOST_TYPED {
                return Err(Error::invalid("source", format!("may have at most {MOST_TYPED} operations")));
            }
            let program = equations.typed.system.formulas.source(&formulas);
            program.ok_or_else(|| Error::invalid("source", "uses one of w1 to w4, which only the inverse may"))
        };
        let program = equations.map(compile).transpose()?;
        Ok(formulas.iter().any(Option::is_some).then(|| Arc::new(Self { formulas, program })))
    }

    pub(super) fn to_value(&self, unknowns: &[Quantity]) -> Value {
        unknowns
            .iter()
            .zip(&self.formulas)
            .filter_map(|(unknown, own)| Some((unknown.id, own.as_ref()?.text())))
            .collect()
    }

    pub(super) fn is_timed(&self) -> bool {
        self.program
            .as_ref()
            .map_or_else(|| self.formulas.iter().flatten().any(Formula::is_timed), SourceProgram::is_timed)
    }

    fn reads(&self, input: usize) -> bool {
        match &self.program {
            Some(program) => program.reads(input),
            None => self.formulas.iter().flatten().any(|formula| formula.reads(input)),
        }
    }

    fn reads_variables(&self) -> bool {
        (MOST_UNKNOWNS..2 * MOST_UNKNOWNS).any(|input| self.reads(input))
    }
}

pub(super) struct Evaluator {
    formulas: Arc<SourceFormulas>,
    /// If the formulas need the variables.
    law: Option<Arc<dyn Law>>,
    /// The mean gradients along x and y that the stored unknowns leave out.
    slopes: [State; 2],
    cells: Vec<State>,
    /// Each input that is not stored as it is.
    inputs: [Vec<f64>; 2 * MOST_UNKNOWNS],
    stack: RowStack,
}

impl Rates for Evaluator {
    fn write(&mut self, points: Points, row: State<&[f64]>, out: &mut Rows) {
        if let Some(program) = &self.formulas.program {
            let stride = out[0].len();
            return program.run(points, row, &mut self.inputs[0], out.as_flattened_mut(), stride);
        }
        let (width, [along_x, along_y]) = (points.x.len(), self.slopes);
        for k in (0..MOST_UNKNOWNS).filter(|&k| along_x[k] != 0.0 || along_y[k] != 0.0) {
            let tilted = row[k].iter().zip(points.x).map(|(value, x)| value + (along_x[k] * x + along_y[k] * points.y));
            self.inputs[k].clear();
            self.inputs[k].extend(tilted);
        }
        if let Some(law) = &self.law {
            self.cells.clear();
            self.cells.extend((0..width).map(|i| row.map(|values| values[i])));
            law.recover_each(&mut self.cells);
            for (k, variable) in self.inputs[MOST_UNKNOWNS..].iter_mut().enumerate() {
                variable.clear();
                variable.extend(self.cells.iter().map(|cell| cell[k]));
            }
        }
        let inputs: [&[f64]; 2 * MOST_UNKNOWNS] =
            std::array::from_fn(|k| if self.inputs[k].is_empty() { row[k % MOST_UNKNOWNS] } else { &self.inputs[k] });
        for (formula, out) in self.formulas.formulas.iter().zip(out) {
            if let Some(formula) = formula {
                formula.evaluate_row(points, &inputs, &mut self.stack, &mut out[..width]);
            }
        }
    }
}

impl Setup {
    /// Whether it has a source or a driven side.
    pub(crate) fn is_forced(&self) -> bool {
        self.source.is_some() || self.is_driven()
    }

    /// The rates of its source, for unknowns that are stored less these slopes.
    pub(super) fn rates(&self, slopes: [State; 2]) -> Option<Evaluator> {
        let formulas = self.source.clone()?;
        let law = formulas.reads_variables().then(|| self.law.clone());
        Some(Evaluator {
            formulas,
            law,
            slopes,
            cells: Vec::new(),
            inputs: Default::default(),
            stack: Default::default(),
        })
    }

    /// Its source, for one thread of the solver.
    pub(crate) fn solver_source(&self, slopes: [State; 2]) -> Option<Source> {
        let (formulas, speed) = (self.source.as_ref()?, self.sizes().speed);
        let role = |k: usize| self.conserved().get(k).map(|unknown| unknown.role);
        let resolution = RESOLUTION * self.relative_cfl().min(1.0) / self.grid.x.cells.max(self.grid.rows()) as f64;
        let character = Character {
            fed: formulas.formulas.each_ref().map(Option::is_some),
            read: std::array::from_fn(|k| role(k).is_some() && (formulas.reads(k) || formulas.reads_variables())),
            positive: std::array::from_fn(|k| matches!(role(k), Some(Role::Positive(_) | Role::NonNegative(_)))),
            momentum: std::array::from_fn(|k| matches!(role(k), Some(Role::Along(_)))),
            sizes: self.stored_sizes(),
            tolerance: resolution.powi(2) * self.variation().clamp(LEAST_VARIATION, 1.0),
            glance: if formulas.is_timed() { self.end_time / GLANCES } else { f64::INFINITY },
            first_look: (self.cfl / (speed * self.per_length())).min(self.end_time),
            drying_speed: self.is_on_ground().then_some(DRYING_SPEED * speed.max(self.sizes().least_speed)),
        };
        Some(Source::new(Box::new(self.rates(slopes)?), character))
    }
}
