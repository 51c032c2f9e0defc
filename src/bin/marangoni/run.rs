//! `marangoni run` and `marangoni exact`.

use std::fs::canonicalize;
use std::path::{Path, PathBuf};

use clap::Args;
use marangoni::io::{Frame, SavedRun};
use marangoni::number::exact;
use marangoni::{Error, Remark, Setup, Simulation};
use serde_json::Value;

use crate::files::{self, Outcome, named};
use crate::keys::Keys;
use crate::output::Output;
use crate::print;
use crate::progress::Progress;
use crate::times::Times;

#[derive(Args)]
pub struct Export {
    /// A setup file, - for standard input, or the name of a preset
    setup: Option<PathBuf>,
    /// Write to this .csv, .npz or .vtk file instead of CSV to standard output
    #[arg(short, long)]
    output: Option<PathBuf>,
    /// Write these times instead of the end time: a list such as 0,0.5,1, or a range such as 0:0.1:1
    #[arg(long, value_parser = Times::parse, allow_hyphen_values = true)]
    times: Option<Times>,
    /// Take the initial data, and unless the setup has them the domain and cells, from a table
    #[arg(long, value_name = "TABLE")]
    initial_table: Option<PathBuf>,
    /// The names of that table's columns, with commas between them and - for one to skip
    #[arg(long, requires = "initial_table")]
    columns: Option<String>,
    #[command(flatten)]
    keys: Keys,
}

#[derive(Args)]
pub struct Run {
    /// Continue from the last time in a CSV or NPZ file that marangoni wrote, with its setup
    #[arg(long, value_name = "FILE", conflicts_with = "initial_table")]
    resume: Option<PathBuf>,
    #[command(flatten)]
    export: Export,
}

/// What to compute and write.
struct Plan {
    setup: Setup,
    times: Vec<f64>,
    output: Output,
}

impl Export {
    fn fresh_setup(&self) -> Outcome<Setup> {
        let mut document = self.keys.document(self.setup.as_ref())?;
        if let Some(path) = &self.initial_table {
            let table = files::table(path, self.columns.as_deref(), &document)?;
            let object = document.as_object_mut().ok_or("setup: must be an object")?;
            print::remarks(named(path, table.as_initial(object))?);
        }
        // The times can stand in for an end time that is missing.
        if let (Some(times), Some(object)) = (&self.times, document.as_object_mut())
            && times.last() > 0.0
            && ["problem", "endTime"].iter().all(|key| object.get(*key).is_none_or(Value::is_null))
        {
            object.insert("endTime".into(), times.last().into());
        }
        Ok(Setup::from_value(&document)?)
    }

    /// Settles the times of a run from `start`, or else from 0, and opens their output.
    fn plan(&self, mut setup: Setup, start: Option<f64>) -> Outcome<Plan> {
        let (mut times, mut remarks) = (vec![setup.end_time()], Vec::new());
        if let Some(given) = &self.times {
            times = given.from(start.unwrap_or(0.0), &mut remarks)?;
            let [last, end] = [given.last(), setup.end_time()].map(exact);
            if given.last() < setup.end_time() {
                remarks.push(Remark::note(format!("The times stop at t = {last}, before the end time {end}.")));
            } else if given.last() > setup.end_time() && self.keys.end_time.is_some() {
                return Err(format!("times: {last} is after the end time {end}; raise or drop --end-time").into());
            } else if given.last() > setup.end_time() {
                remarks
                    .push(Remark::note(format!("The end time is raised from {end} to {last}, the last of the times.")));
                setup = setup.with("endTime", given.last())?;
            }
        }
        let series = self.times.as_ref().map(|_| &times[..]);
        let output = Output::open(self.output.as_deref(), &setup, series, start.is_some())?;
        print::remarks(remarks);
        Ok(Plan { setup, times, output })
    }

    pub fn exact(self) -> Outcome<()> {
        let Plan { setup, times, mut output } = self.plan(self.fresh_setup()?, None)?;
        print::remarks(setup.remarks());
        let outcome = times.iter().try_for_each(|&time| output.push(&Frame::exact(&setup, time)?));
        output.close(outcome)
    }

    fn resume(&self, path: &Path) -> Outcome<(Plan, Simulation)> {
        let saved = files::saved(path)?;
        let (record, changes) = (saved.record(), self.keys.document(self.setup.as_ref())?);
        let setup = record.setup_with(changes.as_object().ok_or("setup: must be an object")?)?;
        let time = exact(record.time);
        if self.times.is_none() && setup.end_time() == record.time {
            return named(path, Err(format!("the run is already at its end time {time}; give a later --end-time")));
        }
        self.spare(path, &saved)?;
        let plan = self.plan(setup, Some(record.time))?;
        let (simulation, remarks) = match saved.resume(&plan.setup) {
            Err(error @ Error::File(_)) => named(path, Err(error))?,
            other => other?,
        };
        print::remarks(remarks);
        Ok((plan, simulation))
    }

    /// Refuses to write over the earlier times of the file that is resumed.
    fn spare(&self, path: &Path, saved: &SavedRun) -> Outcome<()> {
        let same = |output: &PathBuf| canonicalize(output).is_ok_and(|output| canonicalize(path).ok() == Some(output));
        match saved.is_series() && self.output.as_ref().is_some_and(same) {
            true => named(path, Err("its earlier times would be lost; give the output another name")),
            false => Ok(()),
        }
    }
}

impl Run {
    pub fn execute(self) -> Outcome<()> {
        let (Plan { setup, times, mut output }, mut simulation) = match &self.resume {
            Some(path) => self.export.resume(path)?,
            None => {
                let plan = self.export.plan(self.export.fresh_setup()?, None)?;
                let simulation = Simulation::new(&plan.setup)?;
                (plan, simulation)
            }
        };
        print::remarks(setup.remarks());
        let mut progress = Progress::new(&simulation);
        let outcome = times.iter().try_for_each(|&time| {
            progress.advance(&mut simulation, time)?;
            // The bar must be gone before the last rows reach a terminal.
            if Some(&time) == times.last() {
                progress.end(&simulation);
            }
            simulation.shrink();
            output.push(&Frame::of(&simulation)?)
        });
        progress.end(&simulation);
        output.close(outcome)
    }
}
