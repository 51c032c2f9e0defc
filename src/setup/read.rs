//! Turns a JSON document into a [`Setup`].

use std::borrow::Cow;
use std::sync::Arc;

use serde_json::Value;

use super::equations::{self, Equations};
use super::initial::Initial;
use super::limits::{MAX_TITLE_LENGTH, VERSION};
use super::prescribed::Prescribed;
use super::source::SourceFormulas;
use super::strokes::Strokes;
use super::value::{self, Object, choice, mismatch};
use super::{Model, PRESETS, Preset, Setup, TimeStep, bed, boundary, domain, json, method, parameters};
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::laws::interface::{Arguments, Definition};
use crate::solver::Grid;

/// Every key of a setup.
pub(super) fn keys() -> Vec<&'static str> {
    let method = [
        "problem",
        "scheme",
        "cells",
        "model",
        "flux",
        "order",
        "weights",
        "limiter",
        "entropyFix",
        "sharpen",
        "symmetric",
        "integrator",
        "safeguards",
        "entropyStable",
    ];
    let rest = ["cfl", "endTime", "timeStep", "epsilon", "strokes", "title", "version"];
    [&method[..], &["domain", "boundary", "initial", "exact", "bed", "source"], &parameters::keys(), &rest].concat()
}

impl Setup {
    /// Reads a setup from JSON text, which may have comments and trailing commas.
    ///
    /// # Errors
    /// Where the text is not JSON, or the first key that is not valid.
    pub fn from_json(text: &str) -> Result<Self> {
        Self::from_value(&json::parse(text)?)
    }

    /// Reads a setup from a JSON value.
    ///
    /// # Errors
    /// The first key that is not valid, and what it allows.
    pub fn from_value(value: &Value) -> Result<Self> {
        // A newer format may have keys that this one lacks, so the version is checked first.
        value.get("version").map_or(Ok(()), check_version)?;
        let given = value::object("setup", value, &keys())?;
        let preset = preset(given)?;
        let usual = preset.map_or(Ok(Object::new()), Preset::keys)?;
        let mut all = usual.clone();
        // Null means "as if absent", except that it turns off a preset's time step, its source and its terms.
        let turns_off = |key: &str| ["timeStep", "source"].contains(&key) || parameters::is_term(key);
        let stated = given.iter().filter(|(key, value)| !value.is_null() || turns_off(key));
        stated.for_each(|(key, value)| equations::set_key(&mut all, key, value.clone()));

        let Some(initial) = all.get("initial").map(|initial| moved_jump(initial, &usual)) else {
            return Err(Error::invalid("setup", "needs a problem, or initial, domain and endTime"));
        };
        let positive = |key: &str, default: Option<f64>| match all.get(key) {
            Some(value) => value::positive(key, value),
            None => default.ok_or_else(|| Error::invalid(key, "is missing; give a positive number")),
        };
        let (model, (x, y)): (Model, _) = (choice(&all, "model")?, domain::axes(&all)?);
        parameters::refuse_foreign(given, model)?;
        let (numbers, formula) = (parameters::numbers(&all, model)?, parameters::formula(&all, model)?);
        let terms = parameters::terms(&all, model)?;
        let (planar, usual_model) = (y.is_some(), choice::<Model>(&usual, "model")?);
        let bed = bed::read(all.get("bed"), model, planar)?;
        let equations = model.definition().offers.equations.then(|| Equations::read(all.get("equations"), x, y));
        let equations = equations.transpose()?.map(Arc::new);
        let definition = equations.as_ref().map_or(model.definition(), |equations| equations.typed.definition());
        let own = equations.as_ref().map_or(Vec::new(), |equations| equations.constants());
        let keys = model.parameters().iter().map(|parameter| parameter.key);
        let constants: Vec<_> = own.iter().copied().chain(keys.zip(numbers.iter().copied())).collect();
        let initial = Initial::read(&initial, definition, planar, bed.as_ref(), &own).map_err(|error| match preset {
            Some(preset) if model != usual_model && !stated_in(given, "initial") => foreign_preset(preset, model),
            _ => error,
        });
        let extent = |k: usize| initial.as_ref().map_or([0.0; 2], |initial| initial.extent(k, x, y));
        let arguments = Arguments {
            numbers: &numbers,
            formula: formula.as_ref(),
            terms: &terms,
            planar,
            bed: bed.as_ref(),
            extent: &extent,
        };
        let law = match &equations {
            Some(equations) => equations.typed.law(&arguments),
            None => (definition.build)(&arguments)?,
        };
        let prescribe = |key: &str, side: &Value| Prescribed::read(key, side, definition, &constants, planar);
        let (boundaries, prescribed) =
            boundary::read(all.get("boundary"), usual.get("boundary"), &*law, planar, &prescribe)?;
        let (initial, (method, typed_limiter)) = (initial?, method::read(&all, &*law)?);
        let published = usual.get("initial").filter(|_| preset.is_some_and(|preset| preset.number.is_some()));
        let published = published.and_then(|data| Initial::read(data, definition, planar, None, &[]).ok());
        let mut setup = Self {
            as_published: published.is_some_and(|published| initial.same_as(&published, definition.variables(planar))),
            sizes: Default::default(),
            survey: Default::default(),
            entropy: Default::default(),
            given_solution: None,
            epsilon: all.get("epsilon").map(|epsilon| value::positive("epsilon", epsilon)).transpose()?,
            document: given.clone(),
            preset,
            title: all.get("title").map(title).transpose()?,
            cfl: 0.0,
            time_step: match all.get("timeStep") {
                None if preset.is_some_and(|preset| preset.balanced_step) => TimeStep::Balanced,
                Some(step) if !value::is_nothing(step) => TimeStep::Fixed(value::positive("timeStep", step)?),
                _ => TimeStep::Courant,
            },
            model,
            definition,
            source: SourceFormulas::read(
                all.get("source"),
                definition,
                &constants,
                equations.as_deref(),
                &*law,
                planar,
            )?,
            equations,
            parameters: numbers,
            formula,
            terms,
            bed,
            grid: Grid { x, y, boundary: boundaries.common().unwrap_or_default() },
            boundaries,
            prescribed,
            initial,
            strokes: all
                .get("strokes")
                .map_or(Ok(Strokes::default()), |strokes| Strokes::read(strokes, law.brushes(), planar))?,
            method,
            typed_limiter,
            law,
            integrator: choice(&all, "integrator")?,
            end_time: positive("endTime", None)?,
        };
        setup.cfl = positive("cfl", Some(setup.default_cfl()))?;
        setup.given_solution = setup.read_given_solution(all.get("exact"), usual.get("exact"))?;
        setup.check_entropy()?;
        Ok(setup)
    }
}

/// The names of the model that a document or its preset states. The rest of the document need not be valid.
pub(crate) fn definition_in(document: &Object, model: Model) -> Result<&'static Definition> {
    if !model.definition().offers.equations {
        return Ok(model.definition());
    }
    let mut all = preset(document)?.map_or(Ok(Object::new()), Preset::keys)?;
    if let Some(own) = document.get("equations").filter(|own| !own.is_null()) {
        equations::set_key(&mut all, "equations", own.clone());
    }
    equations::definition(all.get("equations"))
}

impl Preset {
    fn keys(&self) -> Result<Object> {
        let mut keys = value::object("problem", &json::parse(self.document)?, &keys())?.clone();
        keys.insert("model".to_owned(), self.model.into());
        Ok(keys)
    }
}

fn stated_in(given: &Object, key: &str) -> bool {
    given.get(key).is_some_and(|value| !value.is_null())
}

fn foreign_preset(preset: &Preset, model: Model) -> Error {
    let own: Vec<_> = PRESETS.iter().filter(|preset| preset.model == model.id()).map(|preset| preset.id).collect();
    let (id, owner, model, own) = (preset.id, preset.model, model.id(), own.join(", "));
    Error::invalid(
        "model",
        format!("{id} is a problem of the model {owner}; for {model}, give initial data or choose from {own}"),
    )
}

/// The initial data. If they have nothing but `at`, they are the preset's with the jump moved.
fn moved_jump<'a>(initial: &'a Value, preset: &Object) -> Cow<'a, Value> {
    match (initial.get("at"), preset.get("initial")) {
        (Some(at), Some(usual)) if initial.as_object().is_some_and(|keys| keys.len() == 1) => {
            let mut moved = usual.clone();
            moved["at"] = at.clone();
            Cow::Owned(moved)
        }
        _ => Cow::Borrowed(initial),
    }
}

fn check_version(value: &Value) -> Result<()> {
    match value::number("version", value).ok() {
        Some(version) if version == f64::from(VERSION) => Ok(()),
        Some(version) if version > f64::from(VERSION) && version.fract() == 0.0 => {
            let message =
                format!("{version} is newer than this release, which reads version {VERSION}; update Marangoni");
            Err(Error::invalid("version", message))
        }
        _ => Err(mismatch("version", &VERSION.to_string(), value)),
    }
}

/// The preset that `problem` names, or its counterpart if `model` asks for that one's model.
fn preset(given: &Object) -> Result<Option<&'static Preset>> {
    let Some(name) = given.get("problem").filter(|name| !name.is_null()) else { return Ok(None) };
    let ids: Vec<_> = PRESETS.iter().map(|preset| preset.id).collect();
    let named = &PRESETS[value::one_of("problem", name, &ids)?];
    let other_model = stated_in(given, "model") && choice::<Model>(given, "model")?.id() != named.model;
    let counterpart = PRESETS.iter().find(|preset| other_model && Some(preset.id) == named.counterpart);
    Ok(counterpart.or(Some(named)))
}

fn title(value: &Value) -> Result<String> {
    match value.as_str() {
        Some(title) if title.chars().nth(MAX_TITLE_LENGTH).is_none() => Ok(title.to_owned()),
        _ => Err(mismatch("title", &format!("text of at most {MAX_TITLE_LENGTH} characters"), value)),
    }
}
