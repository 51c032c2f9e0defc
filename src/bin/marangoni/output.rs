//! Where the states of a run go.

use std::fs::File;
use std::io::stdout;
use std::path::{Path, PathBuf};

use marangoni::io::{Format, Frame, Series};
use marangoni::number::exact;
use marangoni::{Remark, Setup};

use crate::files::{self, Outcome, named};
use crate::print;
use crate::vtk_series::VtkSeries;

enum Target {
    /// One time, as CSV on standard output.
    Print,
    /// Several times, as they come. The first is written with the last time to come.
    Stream(Option<f64>),
    File(PathBuf, Format),
    Series(PathBuf, Series<File>),
    Vtk(VtkSeries),
}

pub struct Output {
    target: Target,
    /// The latest time that it has taken.
    latest: Option<f64>,
}

impl Output {
    /// An output for these `times`, or else for one state. A `resumed` run adds to a VTK series.
    pub fn open(path: Option<&Path>, setup: &Setup, times: Option<&[f64]>, resumed: bool) -> Outcome<Self> {
        let Some(path) = path.filter(|path| path.to_str() != Some("-")) else {
            let target = times.map_or(Target::Print, |times| Target::Stream(times.last().copied()));
            return Ok(Self { target, latest: None });
        };
        let is_index = times.is_some() && path.to_string_lossy().ends_with(".vtk.series");
        let path = &if is_index { path.with_extension("") } else { path.to_owned() };
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let target = match (named(path, Format::for_extension(&extension, setup))?, times) {
            (format, None) => Target::File(files::writable(path)?, format),
            (Format::Vtk, Some(times)) => {
                let mut series = VtkSeries::open(path)?;
                let kept = if resumed { series.continue_from(times[0]) } else { 0 };
                let keeps = format!("{} keeps the {kept} earlier of its files.", series.index.display());
                print::remarks((kept > 0).then(|| Remark::note(keeps)));
                Target::Vtk(series)
            }
            (format, Some(_)) => {
                let target = files::writable(path)?;
                let store = named(path, tempfile::tempfile_in(files::folder(&target)))?;
                Target::Series(target, Series::new(setup, format, store)?)
            }
        };
        Ok(Self { target, latest: None })
    }

    pub fn push(&mut self, frame: &Frame) -> Outcome<()> {
        match &mut self.target {
            Target::Print => files::buffered(stdout().lock(), |out| frame.write(Format::Csv, out))?,
            Target::Stream(last) => files::buffered(stdout().lock(), |out| frame.append_csv(last.take(), out))?,
            Target::File(path, format) => files::replace(path, |out| frame.write(*format, out))?,
            Target::Series(path, series) => named(path, series.push(frame))?,
            Target::Vtk(series) => series.push(frame)?,
        }
        self.latest = Some(frame.time());
        Ok(())
    }

    /// Completes the output of a run that had this `outcome`. If it failed, its times so far are
    /// still written, but never over a file that is already there.
    pub fn close(self, outcome: Outcome<()>) -> Outcome<()> {
        let Some(latest) = self.latest.map(exact) else { return outcome };
        let place = match self.target {
            Target::Series(path, mut series) if outcome.is_ok() => {
                return files::replace(&path, |out| series.write(out));
            }
            Target::Series(path, mut series) => {
                let path = unused(&path);
                if let Err(error) = files::replace(&path, |out| series.write(out)) {
                    print::remarks([Remark::warning(format!("The times so far could not be saved: {error}."))]);
                    return outcome;
                }
                path
            }
            Target::Stream(_) if outcome.as_ref().is_err_and(|error| error.is::<marangoni::Error>()) => {
                let text = format!("The rows end at t = {latest}, before the time that their comment line records.");
                print::remarks([Remark::warning(text)]);
                return outcome;
            }
            Target::Vtk(series) if outcome.is_err() => series.index,
            _ => return outcome,
        };
        print::remarks([Remark::note(format!("The times up to t = {latest} are in {}.", place.display()))]);
        outcome
    }
}

/// The path itself if nothing is there, else the first free one of `a.partial.csv`, `a.partial-2.csv`, ….
fn unused(path: &Path) -> PathBuf {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let marks = ["partial".to_owned()].into_iter().chain((2..).map(|number: u64| format!("partial-{number}")));
    let mut paths =
        [path.to_owned()].into_iter().chain(marks.map(|mark| path.with_extension(format!("{mark}.{extension}"))));
    paths.find(|path| !path.exists()).unwrap_or_default()
}
