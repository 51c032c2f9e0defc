//! The flags that override the keys of a setup, and flags that take numbers.

use std::path::PathBuf;

use clap::Args;
use marangoni::setup::{set_key, typed};
use serde_json::{Value, json};

use crate::files::{self, Outcome};
use crate::parameters::Parameters;

macro_rules! keys {
    ($($field:ident $key:literal $help:literal,)*) => {
        /// Flags that override the keys of a setup.
        #[derive(Args)]
        #[command(next_help_heading = "Setup keys")]
        pub struct Keys {
            $(#[arg(long, help = $help, allow_hyphen_values = true, value_name = "VALUE")] pub $field: Option<String>,)*
            /// One of the parameters of a typed system; repeat the flag for more
            #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
            parameter: Vec<(String, Value)>,
            #[command(flatten)]
            parameters: Parameters,
        }

        impl Keys {
            fn given(&self) -> impl Iterator<Item = (&'static str, &str)> {
                [$(($key, &self.$field)),*].into_iter().filter_map(|(key, text)| Some((key, text.as_deref()?)))
            }
        }
    };
}

keys! {
    problem "problem" "A preset; see `marangoni list`",
    scheme "scheme" "The scheme",
    cells "cells" "N, or Nx,Ny",
    model "model" "The equations; see `marangoni list`",
    equations "equations" "For the model system, its unknowns and flux as JSON; without unknowns, the parts to change",
    flux "flux" "The approximate Riemann solver",
    order "order" "The order in space",
    weights "weights" "The WENO weights",
    limiter "limiter" "The limiter of the scheme muscl: a name, or a formula in r",
    entropy_fix "entropyFix" "false takes the entropy fix from the flux roe and from muscl",
    sharpen "sharpen" "true steepens contacts",
    symmetric "symmetric" "false halves the work of muscl and maccormack in the plane, and treats x and y differently",
    integrator "integrator" "The method in time",
    safeguards "safeguards" "false runs the scheme as printed",
    entropy_stable "entropyStable" "true makes WENO obey an entropy inequality in each cell",
    domain "domain" "a,b or [[a,b],[c,d]]",
    boundary "boundary" "The boundary on every side, or left,right or left,right,bottom,top; a driven side is JSON",
    initial "initial" "The initial data, as JSON",
    bed "bed" "The height of the ground under water or the films: a formula, or on a line a table as JSON",
    source "source" "What is added to the conserved unknowns, as JSON: formulas in the variables, x, y and t",
    exact "exact" "A known solution, as JSON: a formula in x, y and t for some or all variables",
    at "at" "Where the left and the right state meet",
    cfl "cfl" "The CFL number",
    end_time "endTime" "The time at which the run ends",
    time_step "timeStep" "A fixed time step, or null for the CFL rule",
    epsilon "epsilon" "An absolute ε for the WENO weights",
    strokes "strokes" "Brush strokes, as JSON",
    title "title" "A title to record in the output",
}

impl Keys {
    /// The document with the flags laid over it.
    pub fn apply(&self, mut document: Value) -> Value {
        if let Some(object) = document.as_object_mut() {
            let pairs = self
                .given()
                .map(|(key, text)| (key.to_owned(), if key == "title" { text.into() } else { typed::value(text) }));
            for (key, value) in pairs {
                let within = if key == "at" {
                    object.entry("initial").or_insert(json!({})).as_object_mut()
                } else {
                    Some(&mut *object)
                };
                within.into_iter().for_each(|within| set_key(within, &key, value.clone()));
            }
            for (name, value) in &self.parameter {
                set_key(object, "equations", json!({"parameters": {name: value}}));
            }
            object.extend(self.parameters.0.iter().map(|(key, value)| (key.to_string(), value.clone())));
        }
        document
    }

    /// The document of a file or preset, if there is one, with the flags laid over it.
    pub fn document(&self, source: Option<&PathBuf>) -> Outcome<Value> {
        Ok(self.apply(source.map_or(Ok(json!({})), |path| files::document(path))?))
    }
}

/// Reads a flag such as `c=2`.
fn assignment(text: &str) -> Result<(String, Value), String> {
    let (name, value) = text.split_once('=').ok_or("must be a name and a number, such as c=2")?;
    Ok((name.trim().to_owned(), typed::number(value)?.into()))
}

/// Reads a flag that takes a whole number, which may be a formula such as `2^10`.
pub fn whole<const LEAST: usize, const MOST: usize>(text: &str) -> Result<usize, String> {
    let number = typed::number(text)?;
    let allowed = number.fract() == 0.0 && (LEAST as f64..=MOST as f64).contains(&number);
    allowed.then_some(number as usize).ok_or_else(|| format!("must be a whole number from {LEAST} to {MOST}"))
}
