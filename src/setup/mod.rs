//! The setup document, which describes a run everywhere: presets, formulas and validation.
//! docs/setup.md is its reference.

mod aliases;
mod as_system;
mod bed;
mod boundary;
pub mod catalogue;
mod consistency;
mod domain;
mod driven;
mod entropy;
pub(crate) mod equations;
mod forecast;
pub(crate) mod given;
mod inflow;
pub(crate) mod initial;
pub(crate) mod json;
pub(crate) mod limiter;
pub mod limits;
mod method;
mod named;
mod parameters;
pub(crate) mod pieces;
mod prescribed;
pub(crate) mod read;
mod remarks;
mod side;
pub(crate) mod sizes;
mod source;
mod step;
pub(crate) mod strokes;
pub(crate) mod survey;
pub mod typed;
mod vacuum;
mod value;

use std::sync::{Arc, OnceLock};

use equations::Equations;
pub use equations::set_key;
use given::GivenSolution;
use initial::Initial;
pub use limiter::limiter_curve;
pub(crate) use method::METHOD_KEYS;
use serde_json::{Value, json};
use source::SourceFormulas;
use step::TimeStep;
use strokes::Strokes;
use survey::Survey;

use crate::choice::Choice;
use crate::error::Result;
pub use crate::formula::{Formula, FormulaError};
use crate::laws::interface::{Bed, Definition, Law, Sizes};
pub use crate::laws::interface::{Brush, Preset, Quantity};
pub use crate::laws::{Model, PRESETS};
use crate::physics::State;
use crate::scheme::{Limiter, Method, Scheme};
use crate::solver::{Boundaries, Grid, Integrator};

/// A valid description of a run. Formulas are checked against the grid when it starts.
#[derive(Clone, Debug)]
pub struct Setup {
    /// As given, before the preset and the defaults filled it in.
    document: value::Object,
    preset: Option<&'static Preset>,
    /// Whether the data are those of a preset from the paper, which keep its absolute ε.
    as_published: bool,
    /// Measured when first needed, since that samples every cell.
    sizes: OnceLock<Sizes>,
    /// Likewise made when first needed.
    survey: OnceLock<Option<Arc<Survey>>>,
    entropy: OnceLock<entropy::Findings>,
    title: Option<String>,
    epsilon: Option<f64>,
    cfl: f64,
    time_step: TimeStep,
    pub(crate) model: Model,
    /// The model's, with the user's names if it is a typed system.
    pub(crate) definition: &'static Definition,
    pub(crate) equations: Option<Arc<Equations>>,
    /// In the order of the model's parameters.
    pub(crate) parameters: Vec<f64>,
    pub(crate) formula: Option<Formula>,
    /// The numbers of each of the model's terms that is on.
    terms: Vec<Option<[f64; 2]>>,
    pub(crate) law: Arc<dyn Law>,
    pub(crate) bed: Option<Arc<Bed>>,
    source: Option<Arc<SourceFormulas>>,
    pub(crate) grid: Grid,
    pub(crate) boundaries: Boundaries,
    prescribed: boundary::Prescriptions,
    pub(crate) initial: Initial,
    /// The key `exact`.
    pub(crate) given_solution: Option<GivenSolution>,
    pub(crate) strokes: Strokes,
    pub(crate) method: Method,
    /// The key `limiter`, if it is a formula.
    pub(crate) typed_limiter: Option<Formula>,
    pub(crate) integrator: Integrator,
    pub(crate) end_time: f64,
}

impl Setup {
    /// The setup of a preset.
    ///
    /// # Errors
    /// If there is no preset of this name.
    pub fn preset(id: &str) -> Result<Self> {
        Self::from_value(&json!({"problem": id}))
    }

    /// This setup with one key changed, as by [`set_key`].
    ///
    /// # Errors
    /// If the result is not valid.
    pub fn with(&self, key: &str, value: impl Into<Value>) -> Result<Self> {
        let mut document = self.document.clone();
        set_key(&mut document, key, value.into());
        Self::from_value(&document.into())
    }

    /// This setup with `cells` cells along x and, in two dimensions, cells of the same shape.
    ///
    /// # Errors
    /// If that is too few or too many.
    pub fn refined(&self, cells: usize) -> Result<Self> {
        let scale = cells as f64 / self.grid.x.cells as f64;
        let rows = |y: crate::Axis| (y.cells as f64 * scale).round().max(limits::MIN_CELLS as f64);
        self.with("cells", self.grid.y.map_or(json!(cells), |y| json!([cells, rows(y)])))
    }

    /// This setup with its method run as it is written in `src/scheme/`, and not by a faster kernel. The results
    /// agree to rounding. A typed flux keeps its kernels. The choice is no key: [`Setup::to_value`] and [`Setup::with`] do not keep it.
    #[must_use]
    pub fn plainly(&self) -> Self {
        Self { method: Method { kernels: false, ..self.method }, ..self.clone() }
    }

    /// The document with every key filled in. It reads back as the same run.
    pub fn to_value(&self) -> Value {
        let Grid { x, y, .. } = self.grid;
        let mut document = json!({
            "version": limits::VERSION,
            "model": self.model.id(),
            "scheme": self.method.scheme.id(),
            "flux": self.method.flux.id(),
            "order": self.method.order.number(),
            "weights": self.method.weights.id(),
            "integrator": self.integrator.id(),
            "safeguards": self.method.safeguards,
            "cells": y.map_or(json!(x.cells), |y| json!([x.cells, y.cells])),
            "domain": y.map_or(json!([x.start, x.end]), |y| json!([[x.start, x.end], [y.start, y.end]])),
            "boundary": boundary::to_value(self.boundaries, &self.prescribed, y.is_some()),
            "initial": self.initial.to_value(self.variables()),
            "cfl": self.cfl,
            "endTime": self.end_time,
        });
        for (parameter, &value) in self.model.parameters().iter().zip(&self.parameters) {
            if value != 0.0 || !parameter.is_optional() || self.preset_has(parameter.key) {
                document[parameter.key] = value.into();
            }
        }
        if let Some(equations) = &self.equations {
            document["equations"] = equations.to_value();
        }
        match &self.bed {
            Some(bed) => document["bed"] = bed::to_value(bed),
            None if self.preset_has("bed") => document["bed"] = Value::Null,
            None => {}
        }
        match &self.source {
            Some(source) => document["source"] = source.to_value(self.conserved()),
            None if self.preset_has("source") => document["source"] = Value::Null,
            None => {}
        }
        if let Some((parameter, formula)) = self.definition.formula.zip(self.formula.as_ref()) {
            document[parameter.key] = formula.text().into();
        }
        for (term, numbers) in self.definition.terms.iter().zip(&self.terms) {
            match numbers {
                Some([lower, upper]) if lower == upper => document[term.key] = json!(lower),
                Some(both) => document[term.key] = json!(both),
                None if self.preset_has(term.key) => document[term.key] = Value::Null,
                None => {}
            }
        }
        if let Some(formula) = &self.typed_limiter {
            document["limiter"] = formula.text().into();
        } else if self.method.scheme == Scheme::Muscl || self.method.limiter != Limiter::default() {
            document["limiter"] = self.method.limiter.id().into();
        }
        if !self.method.entropy_fix {
            document["entropyFix"] = false.into();
        }
        if self.method.sharpen {
            document["sharpen"] = true.into();
        }
        if self.method.entropy_stable {
            document["entropyStable"] = true.into();
        }
        if !self.method.symmetric {
            document["symmetric"] = false.into();
        }
        if let Some(preset) = self.preset {
            document["problem"] = preset.id.into();
        }
        if let Some(title) = &self.title {
            document["title"] = title.as_str().into();
        }
        if let Some(strokes) = self.strokes.to_value(self.brushes(), y.is_some()) {
            document["strokes"] = strokes;
        }
        if let Some(solution) = &self.given_solution {
            document["exact"] = solution.to_value(self.variables());
        }
        if let Some(epsilon) = self.epsilon {
            document["epsilon"] = epsilon.into();
        }
        match self.time_step {
            TimeStep::Courant => document["timeStep"] = Value::Null,
            TimeStep::Fixed(step) => document["timeStep"] = step.into(),
            TimeStep::Balanced => {}
        }
        document
    }

    /// Whether its preset states a key, which a saved setup must then turn off in so many words.
    fn preset_has(&self, key: &str) -> bool {
        self.preset.is_some_and(|preset| preset.document.contains(&format!("\"{key}\":")))
    }

    /// The user's title, else the preset's.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref().or(self.preset.map(|preset| preset.title))
    }

    /// The equations.
    pub fn model(&self) -> Model {
        self.model
    }

    /// What the initial data give and a [`State`] holds, in order.
    pub fn variables(&self) -> &'static [Quantity] {
        self.definition.variables(self.grid.y.is_some())
    }

    /// What the solver stores and conserves.
    pub fn conserved(&self) -> &'static [Quantity] {
        self.definition.conserved(self.grid.y.is_some())
    }

    /// The cells and the boundary.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// The boundary on each side. One that is driven counts as an inflow.
    pub fn boundaries(&self) -> Boundaries {
        self.boundaries
    }

    /// The scheme.
    pub fn scheme(&self) -> Scheme {
        self.method.scheme
    }

    /// What the books call its method, such as "Lax–Wendroff" for `muscl` without a limiter.
    pub fn method_name(&self) -> &'static str {
        self.method.name(self.conserved().len())
    }

    /// The time at which a run ends.
    pub fn end_time(&self) -> f64 {
        self.end_time
    }

    /// The left and the right state, if the data are a Riemann problem.
    pub fn riemann_data(&self) -> Option<[State; 2]> {
        match self.initial {
            Initial::Riemann { sides, .. } => Some(sides),
            Initial::Profiles { .. } => None,
        }
    }

    /// The x at which the two states meet, if the data are a Riemann problem.
    pub fn jump_position(&self) -> Option<f64> {
        match self.initial {
            Initial::Riemann { at, .. } => Some(at),
            Initial::Profiles { .. } => None,
        }
    }

    /// Checks the initial data in a few thousand cells: a quick way to find most bad formulas.
    ///
    /// # Errors
    /// Where a value is not finite, or not allowed by the law.
    pub fn spot_check(&self) -> Result<()> {
        self.check_equations()?;
        self.check_sides()?;
        let (grid, mut stack) = (self.grid, Vec::new());
        (0..grid.cells())
            .step_by((grid.cells() / 4096) | 1)
            .try_for_each(|cell| self.checked_state(cell, &mut stack).map(drop))
    }
}
