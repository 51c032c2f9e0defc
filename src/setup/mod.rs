//! The setup document, which describes a run everywhere: presets, formulas and validation.
//! docs/setup.md is its reference.

mod account;
mod boundary;
pub mod catalogue;
mod domain;
mod formula;
mod inflow;
pub(crate) mod initial;
pub(crate) mod json;
pub mod limits;
mod presets;
pub(crate) mod read;
mod remarks;
pub(crate) mod sizes;
mod step;
pub(crate) mod strokes;
pub mod typed;
mod value;

use std::sync::OnceLock;

pub use formula::{Formula, FormulaError};
pub use presets::{PRESETS, Preset};
use serde_json::{Value, json};

use crate::choice::{Choice, choice};
use crate::error::Result;
use crate::model::{Film, State};
use crate::scheme::{Method, Scheme};
use crate::solver::{Boundaries, Grid, Integrator};
use initial::Initial;
use sizes::Sizes;
use step::TimeStep;
pub use strokes::Brush;
use strokes::Strokes;

choice! {
    /// The equations that are solved.
    Model {
        Reduced = "reduced", "The paper's system",
            "Four equations with scalar gradients b and q; in 2D, the same flux along x and y.";
        Vector = "vector", "Vector model",
            "The full two-dimensional model, with b = ∇c₁ and q = ∇c₂.";
    }
}

impl Model {
    /// The names of the four unknowns, in the order of a [`State`].
    pub fn unknowns(self) -> [&'static str; 4] {
        match self {
            Self::Reduced => ["f", "b", "g", "q"],
            Self::Vector => ["f", "c1", "g", "c2"],
        }
    }

    /// The sign that each unknown takes in a mirror. A gradient is odd, and a concentration even.
    pub(crate) fn parity(self) -> State {
        match self {
            Self::Reduced => [1.0, -1.0, 1.0, -1.0],
            Self::Vector => [1.0; 4],
        }
    }
}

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
    title: Option<String>,
    epsilon: Option<f64>,
    cfl: f64,
    time_step: TimeStep,
    pub(crate) model: Model,
    pub(crate) film: Film,
    pub(crate) grid: Grid,
    pub(crate) boundaries: Boundaries,
    pub(crate) initial: Initial,
    pub(crate) strokes: Strokes,
    pub(crate) method: Method,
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

    /// This setup with one key changed.
    ///
    /// # Errors
    /// If the result is not valid.
    pub fn with(&self, key: &str, value: impl Into<Value>) -> Result<Self> {
        let mut document = self.document.clone();
        document.insert(key.to_owned(), value.into());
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
            "boundary": boundary::to_value(self.boundaries, y.is_some()),
            "initial": self.initial.to_value(self.model),
            "alpha": self.film.alpha,
            "beta": self.film.beta,
            "mu": self.film.mu,
            "cfl": self.cfl,
            "endTime": self.end_time,
        });
        if let Some(preset) = self.preset {
            document["problem"] = preset.id.into();
        }
        if let Some(title) = &self.title {
            document["title"] = title.as_str().into();
        }
        if let Some(strokes) = self.strokes.to_value(y.is_some()) {
            document["strokes"] = strokes;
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

    /// The user's title, else the preset's.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref().or(self.preset.map(|preset| preset.title))
    }

    /// The equations.
    pub fn model(&self) -> Model {
        self.model
    }

    /// α, β and μ.
    pub fn film(&self) -> Film {
        self.film
    }

    /// The cells and the boundary.
    pub fn grid(&self) -> Grid {
        self.grid
    }

    /// The boundary on each side.
    pub fn boundaries(&self) -> Boundaries {
        self.boundaries
    }

    /// The scheme.
    pub fn scheme(&self) -> Scheme {
        self.method.scheme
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
    /// Where a value is not finite or a thickness not positive.
    pub fn spot_check(&self) -> Result<()> {
        let (grid, mut stack) = (self.grid, Vec::new());
        (0..grid.cells()).step_by((grid.cells() / 4096) | 1).try_for_each(|cell| {
            let state = self.initial.at(grid.position(cell), &mut stack);
            initial::check(state, self.model, || grid.describe(cell)).map(drop)
        })
    }
}
