//! `marangoni run` and `marangoni exact`.

use std::path::PathBuf;

use clap::Args;
use marangoni::io::Snapshot;
use marangoni::{Setup, Simulation};

use crate::files::{self, Outcome, Output};
use crate::keys::Keys;
use crate::{print, progress};

#[derive(Args)]
pub struct Export {
    /// A setup file, - for standard input, or the name of a preset
    setup: Option<PathBuf>,
    /// Write to this .csv, .npz or .vtk file instead of CSV to standard output
    #[arg(short, long)]
    output: Option<PathBuf>,
    /// Take the initial data, and unless the setup has them the domain and cells, from a table
    #[arg(long, value_name = "TABLE")]
    initial_table: Option<PathBuf>,
    #[command(flatten)]
    keys: Keys,
}

impl Export {
    fn setup(&self) -> Outcome<Setup> {
        let mut document = self.keys.document(self.setup.as_ref())?;
        if let (Some(path), Some(object)) = (&self.initial_table, document.as_object_mut()) {
            files::table(path, None)?.supply(object);
        }
        Ok(Setup::from_value(&document)?)
    }

    pub fn run(self) -> Outcome<()> {
        let setup = self.setup()?;
        let output = Output::open(self.output.as_deref(), &setup)?;
        let mut simulation = Simulation::new(&setup)?;
        print::remarks(setup.remarks());
        progress::finish(&mut simulation)?;
        output.write(&Snapshot::of(&simulation)?)
    }

    pub fn exact(self) -> Outcome<()> {
        let setup = self.setup()?;
        Output::open(self.output.as_deref(), &setup)?.write(&Snapshot::exact(&setup)?)
    }
}
