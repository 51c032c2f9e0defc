//! Turns a JSON document into a [`Setup`].

use std::borrow::Cow;

use serde_json::Value;

use super::initial::Initial;
use super::limits::{MAX_MAGNITUDE, MAX_TITLE_LENGTH, VERSION};
use super::strokes::Strokes;
use super::value::{self, Object, choice, mismatch};
use super::{Model, PRESETS, Preset, Setup, TimeStep, boundary, domain, json};
use crate::error::{Error, Result};
use crate::model::Film;
use crate::scheme::{Flux, Method, Scheme};
use crate::solver::Grid;

pub(super) const DEFAULT_CFL: f64 = 0.4;

/// Every key of a setup.
pub(super) const KEYS: &[&str] = &[
    "problem",
    "scheme",
    "cells",
    "model",
    "flux",
    "order",
    "weights",
    "integrator",
    "safeguards",
    "domain",
    "boundary",
    "initial",
    "alpha",
    "beta",
    "mu",
    "cfl",
    "endTime",
    "timeStep",
    "epsilon",
    "strokes",
    "title",
    "version",
];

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
        let given = value::object("setup", value, KEYS)?;
        let preset = preset(given)?;
        let usual = preset.map_or(Ok(Object::new()), Preset::keys)?;
        let mut all = usual.clone();
        // Null means "as if absent", except that it turns off a preset's time step.
        let stated = given.iter().filter(|(key, value)| !value.is_null() || *key == "timeStep");
        all.extend(stated.map(|(key, value)| (key.clone(), value.clone())));

        let Some(initial) = all.get("initial").map(|initial| moved_jump(initial, &usual)) else {
            return Err(Error::invalid("setup", "needs a problem, or initial, domain and endTime"));
        };
        let positive = |key: &str, default: Option<f64>| match all.get(key) {
            Some(value) => value::positive(key, value),
            None => default.ok_or_else(|| Error::invalid(key, "is missing; give a positive number")),
        };
        let (model, (x, y)) = (choice(&all, "model")?, domain::axes(&all)?);
        if model == Model::Vector && y.is_none() {
            let message =
                "vector needs a two-dimensional domain; on a line it is the reduced model, which also takes mu";
            return Err(Error::invalid("model", message));
        }
        let film = Film { alpha: positive("alpha", Some(1.0))?, beta: positive("beta", Some(1.0))?, mu: mu(&all)? };
        let boundaries = boundary::read(all.get("boundary"), choice(&usual, "boundary")?, model, y.is_some())?;
        let initial = Initial::read(&initial, model, y.is_some())?;
        let published = usual.get("initial").filter(|_| preset.is_some_and(|preset| preset.number.is_some()));
        let published = published.and_then(|data| Initial::read(data, model, y.is_some()).ok());
        Ok(Self {
            as_published: published.is_some_and(|published| initial.same_as(&published, model)),
            sizes: Default::default(),
            epsilon: all.get("epsilon").map(|epsilon| value::positive("epsilon", epsilon)).transpose()?,
            document: given.clone(),
            preset,
            title: all.get("title").map(title).transpose()?,
            cfl: positive("cfl", Some(DEFAULT_CFL))?,
            time_step: match all.get("timeStep") {
                None if preset.is_some_and(|preset| preset.balanced_step) => TimeStep::Balanced,
                Some(step) if !value::is_nothing(step) => TimeStep::Fixed(value::positive("timeStep", step)?),
                _ => TimeStep::Courant,
            },
            model,
            film,
            grid: Grid { x, y, boundary: boundaries.common().unwrap_or_default() },
            boundaries,
            initial,
            strokes: all
                .get("strokes")
                .map_or(Ok(Strokes::default()), |strokes| Strokes::read(strokes, model, y.is_some()))?,
            method: method(&all, model, film)?,
            integrator: choice(&all, "integrator")?,
            end_time: positive("endTime", None)?,
        })
    }
}

impl Preset {
    fn keys(&self) -> Result<Object> {
        value::object("problem", &json::parse(self.document)?, KEYS).cloned()
    }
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
    let stated = given.get("model").is_some_and(|model| !model.is_null());
    let other_model = stated && choice::<Model>(given, "model")? != choice(&named.keys()?, "model")?;
    let counterpart = PRESETS.iter().find(|preset| other_model && Some(preset.id) == named.counterpart);
    Ok(counterpart.or(Some(named)))
}

fn mu(all: &Object) -> Result<f64> {
    let Some(value) = all.get("mu") else { return Ok(0.0) };
    value::number_where("mu", value, &format!("a number from 0 to {MAX_MAGNITUDE:e}"), |mu| mu >= 0.0)
}

fn title(value: &Value) -> Result<String> {
    match value.as_str() {
        Some(title) if title.chars().nth(MAX_TITLE_LENGTH).is_none() => Ok(title.to_owned()),
        _ => Err(mismatch("title", &format!("text of at most {MAX_TITLE_LENGTH} characters"), value)),
    }
}

fn method(all: &Object, model: Model, film: Film) -> Result<Method> {
    let scheme = match model {
        Model::Vector if !all.contains_key("scheme") => Scheme::Cp,
        _ => choice(all, "scheme")?,
    };
    let flux = choice(all, "flux")?;
    if let Some(reason) = scheme_obstacle(scheme, model, film) {
        return Err(Error::invalid("scheme", format!("{reason}; use cp")));
    }
    if let Some(reason) = flux_obstacle(flux, model) {
        return Err(Error::invalid("flux", format!("{reason}; use llf")));
    }
    let safeguards = all.get("safeguards").map_or(Ok(true), |value| value::switch("safeguards", value))?;
    Ok(Method { scheme, flux, order: choice(all, "order")?, weights: choice(all, "weights")?, safeguards })
}

/// Why a scheme cannot run a model.
pub(super) fn scheme_obstacle(scheme: Scheme, model: Model, film: Film) -> Option<&'static str> {
    match (model, scheme) {
        (Model::Vector, Scheme::Ri | Scheme::Cri) => {
            Some("the vector model has no set of Riemann invariants to interpolate")
        }
        (Model::Vector, Scheme::Lcd) => Some(
            "characteristic variables would mix the concentrations with the thicknesses, and the gradients would gain curl",
        ),
        (Model::Vector, Scheme::Godunov) => Some("the vector model has no exact Riemann solver to build on"),
        (_, Scheme::Godunov) if film.mu > 0.0 => {
            Some("the exact Riemann solution that Godunov needs is known only for mu = 0")
        }
        _ => None,
    }
}

/// Why a flux cannot run a model.
pub(super) fn flux_obstacle(flux: Flux, model: Model) -> Option<&'static str> {
    let reason = "the vector model damps all directions alike, so that round fronts stay round";
    (model == Model::Vector && flux != Flux::Llf).then_some(reason)
}
