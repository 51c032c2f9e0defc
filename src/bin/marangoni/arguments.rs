//! The command line, and the setup that it describes.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use marangoni::Setup;
use serde_json::{Value, json};

use crate::files::{self, Outcome};

/// Two-layer thin film flow with alternative WENO schemes (arXiv:2606.17862).
#[derive(Parser)]
#[command(version, after_help = "Example: marangoni run --problem sod --cells 400 -o sod.csv")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Threads for two-dimensional runs [default: one for each core]
    #[arg(long, global = true, value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a setup to its end time and write the state
    Run(Export),
    /// Write the exact solution at the end time
    Exact(Export),
    /// Print the errors and observed orders on a sequence of grids
    Convergence {
        /// A setup file, - for standard input, or the name of a preset
        setup: Option<PathBuf>,
        /// Numbers of cells along x [default: 20 to 640 in 1D, 20 to 160 in 2D]
        #[arg(long, value_delimiter = ',')]
        grids: Vec<usize>,
        /// The field whose error is measured
        #[arg(long, default_value = "f")]
        field: String,
        /// Print a LaTeX table instead of CSV
        #[arg(long)]
        latex: bool,
        #[command(flatten)]
        keys: Keys,
    },
    /// Compare tables from your own solver with the exact solution
    Check {
        /// Tables of x and any of f, b, g, q; several give observed orders. A first file that ends
        /// in .json is the setup
        #[arg(required = true)]
        tables: Vec<PathBuf>,
        /// A setup file [default: --problem, or the setup recorded in the table]
        #[arg(long)]
        setup: Option<PathBuf>,
        /// The names of the columns, such as x,f, in place of any header with as many
        #[arg(long)]
        columns: Option<String>,
        /// Print a LaTeX table instead of CSV
        #[arg(long)]
        latex: bool,
        #[command(flatten)]
        keys: Keys,
    },
    /// List the presets, schemes and other options
    List,
}

#[derive(Args)]
pub struct Export {
    /// A setup file, - for standard input, or the name of a preset
    pub setup: Option<PathBuf>,
    /// Write to this .csv, .npz or .vtk file instead of CSV to standard output
    #[arg(short, long)]
    pub output: Option<PathBuf>,
    /// Take the initial data, and unless the setup has them the domain and cells, from a table
    #[arg(long, value_name = "TABLE")]
    pub initial_table: Option<PathBuf>,
    #[command(flatten)]
    pub keys: Keys,
}

macro_rules! keys {
    ($($field:ident $key:literal $help:literal,)*) => {
        /// Flags that override the keys of a setup.
        #[derive(Args)]
        #[command(next_help_heading = "Setup keys")]
        pub struct Keys {
            $(#[arg(long, help = $help, allow_hyphen_values = true, value_name = "VALUE")] pub $field: Option<String>,)*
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
    model "model" "The equations",
    flux "flux" "The approximate Riemann solver",
    order "order" "The order in space",
    weights "weights" "The WENO weights",
    integrator "integrator" "The method in time",
    safeguards "safeguards" "false runs the scheme as printed",
    domain "domain" "a,b or [[a,b],[c,d]]",
    boundary "boundary" "The boundary on every side",
    initial "initial" "The initial data, as JSON",
    alpha "alpha" "The lower Marangoni number",
    beta "beta" "The upper Marangoni number",
    mu "mu" "The viscosity ratio",
    cfl "cfl" "The CFL number",
    end_time "endTime" "The time at which the run ends",
    time_step "timeStep" "A fixed time step, or null for the CFL rule",
    title "title" "A title to record in the output",
}

/// A flag's text as JSON, a list without its brackets, a number such as `.5`, or a name.
fn value(text: &str) -> Value {
    let number = text.parse::<f64>().ok().filter(|number| number.is_finite());
    let json = serde_json::from_str(text).ok().or(number.map(Value::from));
    json.or_else(|| serde_json::from_str(&format!("[{text}]")).ok()).unwrap_or_else(|| text.into())
}

impl Keys {
    /// The document with the flags laid over it.
    pub fn apply(&self, mut document: Value) -> Value {
        if let Some(object) = document.as_object_mut() {
            let pairs = self
                .given()
                .map(|(key, text)| (key.to_owned(), if key == "title" { text.into() } else { value(text) }));
            object.extend(pairs);
        }
        document
    }

    /// The document of a file or preset, if there is one, with the flags laid over it.
    pub fn document(&self, source: Option<&PathBuf>) -> Outcome<Value> {
        Ok(self.apply(source.map_or(Ok(json!({})), |path| files::document(path))?))
    }
}

impl Export {
    pub fn setup(&self) -> Outcome<Setup> {
        let mut document = self.keys.document(self.setup.as_ref())?;
        if let (Some(path), Some(object)) = (&self.initial_table, document.as_object_mut()) {
            files::table(path, None)?.supply(object);
        }
        Ok(Setup::from_value(&document)?)
    }
}
