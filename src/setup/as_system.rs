//! Writes the setup of a built-in law on a line as that of a typed system.

use serde_json::{Value, json};

use super::initial::Initial;
use super::value::Object;
use super::{Formula, Model, Setup, TimeStep, parameters};
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::formula::Profile;
use crate::laws::interface::{Original, Transcript, VISCOSITY};
use crate::number::{exact, json_text, sort_by};
use crate::physics::State;
use crate::scheme::{Flux, Scheme};

fn refusal(key: &str, why: &str) -> Error {
    Error::invalid(key, format!("this run cannot be written as a typed system, because {why}"))
}

fn text(formula: &Value) -> String {
    formula.as_str().map_or_else(|| json_text(formula), str::to_owned)
}

/// A formula with those of `given` in place of its names in braces, if they are all there.
fn filled_in(template: &str, given: &Object) -> Option<Value> {
    let mut formula = String::new();
    for (index, piece) in template.split(['{', '}']).enumerate() {
        formula += &match index % 2 {
            0 => piece.to_owned(),
            _ => match text(given.get(piece)?).trim_end_matches([' ', ';']) {
                plain if plain.chars().all(|c| c.is_alphanumeric() || c == '.') => plain.to_owned(),
                other => format!("({other})"),
            },
        };
    }
    let constant = Formula::parse(&formula, false).ok().and_then(|formula| formula.constant());
    Some(constant.map_or(formula, exact).into())
}

impl Setup {
    /// The same run, with its law typed out under the key `equations` for a user to change. A typed system is
    /// returned as it is.
    ///
    /// # Errors
    /// What a typed system lacks for this run, such as a bed or stiff terms.
    pub fn as_system(&self) -> Result<Self> {
        match self.equations {
            Some(_) => Ok(self.clone()),
            None => Self::from_value(&self.typed_document()?),
        }
    }

    /// Whether it has a built-in law that [`Self::as_system`] can type out.
    pub fn is_editable(&self) -> bool {
        // Only formulas that use the law's names can fail to be read again.
        let is_read = |document: Value| !self.is_forced() || Self::from_value(&document).is_ok();
        self.equations.is_none() && self.typed_document().is_ok_and(is_read)
    }

    fn transcript(&self) -> Result<Transcript> {
        let term = self.definition.terms.iter().zip(&self.terms).find(|(_, numbers)| numbers.is_some());
        let obstacles = [
            (self.grid.y.is_some(), "domain", "only laws on a line are typed out"),
            (self.bed.is_some(), "bed", "that has no bed"),
            (term.is_some(), term.map_or("", |(term, _)| term.key), "that has no stiff terms but viscosity"),
            (!self.strokes.dabs().is_empty(), "strokes", "that has other brushes; remove the strokes"),
        ];
        if let Some((_, key, why)) = obstacles.into_iter().find(|&(applies, ..)| applies) {
            return Err(refusal(key, why));
        }
        let transcribe =
            self.definition.offers.transcribe.ok_or_else(|| refusal("model", "its law has no formulas"))?;
        let (sketch, formula) = (self.sketch(), self.formula.as_ref().map(Formula::text));
        transcribe(&Original { numbers: &self.parameters, formula, sizes: sketch.sizes() })
            .map_err(|why| refusal("model", why))
    }

    fn typed_document(&self) -> Result<Value> {
        let (transcript, mut document) = (self.transcript()?, self.to_value());
        let mut equations = super::json::parse(&transcript.equations)?;
        let formulas = [&transcript.equations, &text(&document["source"]), &text(&document["boundary"])];
        for (parameter, &value) in self.definition.parameters.iter().zip(&self.parameters) {
            if parameter.key != VISCOSITY.key && formulas.iter().any(|formulas| formulas.contains(parameter.key)) {
                equations["parameters"][parameter.key] = value.into();
            }
        }
        if !transcript.unknowns.is_empty() {
            self.convert(&mut document, &transcript)?;
        }
        let scheme = match self.scheme() {
            Scheme::Ri | Scheme::Cri if equations["invariants"].is_null() => Scheme::Lcd,
            Scheme::Cri => Scheme::Ri,
            scheme => scheme,
        };
        // No key stands for a preset's published ε, or for its step in a study of convergence.
        let needs_preset = self.as_published || self.time_step == TimeStep::Balanced;
        if let Some(keys) = document.as_object_mut() {
            let own = parameters::keys();
            keys.retain(|key, _| match &**key {
                "problem" => needs_preset,
                "sharpen" => false,
                key => key == VISCOSITY.key || !own.contains(&key),
            });
        }
        document["model"] = Model::System.id().into();
        document["equations"] = equations;
        document["scheme"] = scheme.id().into();
        if self.method.flux == Flux::Hllc {
            document["flux"] = Flux::Hll.id().into();
        }
        if let Some(title) = self.title() {
            document["title"] = title.into();
        }
        Ok(document)
    }

    /// Puts the unknowns in place of the variables, wherever a document gives those.
    fn convert(&self, document: &mut Value, transcript: &Transcript) -> Result<()> {
        let converted = |given: &Value| {
            let mut given = given.as_object().cloned().unwrap_or_default();
            // On a flat bed, the surface is as high as the water is deep.
            if let Some(level) = given.remove("surface") {
                given.insert(self.variables()[0].id.to_owned(), level);
            }
            let count = given.len();
            for &(unknown, template) in transcript.unknowns {
                if let Some(formula) = filled_in(template, &given) {
                    given.insert(unknown.to_owned(), formula);
                }
            }
            given.retain(|key, _| self.conserved().iter().any(|unknown| unknown.id == key));
            (given.len() == count, Value::from(given))
        };
        document["initial"] = self.numeric_initial().unwrap_or_else(|| converted(&document["initial"]).1);
        if let Some(solution) = document.get_mut("exact") {
            *solution = converted(solution).1;
        }
        let sides = document["boundary"].as_object_mut().into_iter().flatten();
        for (name, side) in sides.filter(|(_, side)| side.is_object()) {
            let (is_whole, values) = converted(side);
            if !is_whole {
                let why = "a side of that can give only unknowns, and these values do not determine them";
                return Err(refusal(&format!("boundary.{name}"), why));
            }
            *side = values;
        }
        Ok(())
    }

    /// The initial unknowns, unless the data are all formulas.
    fn numeric_initial(&self) -> Option<Value> {
        let count = self.conserved().len();
        match &self.initial {
            Initial::Riemann { sides, at } => {
                let sides = sides.map(|side| self.law.conserve(side));
                Some(Initial::Riemann { sides, at: *at }.to_value(self.conserved()))
            }
            Initial::Profiles { x, profiles, .. } if profiles.iter().any(|it| matches!(it, Profile::Table(_))) => {
                // A product of straight pieces is not straight, so the cells' own points join the table's.
                let mut x = x.clone();
                x.extend((0..self.grid.cells()).map(|cell| self.grid.position(cell)[0]));
                sort_by(&mut x, |&x| x);
                x.dedup();
                let unknowns = |&x: &f64| self.law.conserve(self.initial.at([x, 0.0], &mut Vec::new()));
                let states: Vec<State> = x.iter().map(unknowns).collect();
                let mut table = json!({"x": x});
                for k in 0..count {
                    table[self.conserved()[k].id] = states.iter().map(|state| state[k]).collect();
                }
                Some(table)
            }
            Initial::Profiles { .. } => None,
        }
    }
}
