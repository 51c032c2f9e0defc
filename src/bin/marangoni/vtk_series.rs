//! Numbered VTK files, and the index by which ParaView opens them as one.

use std::path::{Path, PathBuf};

use marangoni::io::{Format, Frame};
use serde_json::{Value, json};

use crate::files::{self, Outcome, named};

pub struct VtkSeries {
    pub index: PathBuf,
    stem: String,
    /// The name and the time of each file.
    entries: Vec<Value>,
}

impl VtkSeries {
    /// For `a.vtk`, the files are `a_0000.vtk` and so on, and the index is `a.vtk.series`.
    pub fn open(path: &Path) -> Outcome<Self> {
        let stem = named(path, path.file_stem().and_then(|stem| stem.to_str()).ok_or("the name is not UTF-8"))?;
        let index = path.with_file_name(format!("{stem}.vtk.series"));
        files::writable(&index)?;
        Ok(Self { index, stem: stem.to_owned(), entries: Vec::new() })
    }

    fn name(&self, number: usize) -> String {
        format!("{}_{number:04}.vtk", self.stem)
    }

    /// Keeps the files before `time` of a series that is already there, and tells how many they are.
    pub fn continue_from(&mut self, time: f64) -> usize {
        let old: Option<Value> = std::fs::read(&self.index).ok().and_then(|text| serde_json::from_slice(&text).ok());
        let entries = old.iter().filter_map(|old| old["files"].as_array()).flatten().enumerate();
        let earlier = |(number, entry): &(usize, &Value)| {
            entry["name"] == self.name(*number) && entry["time"].as_f64().is_some_and(|old| old < time)
        };
        self.entries = entries.take_while(earlier).map(|(_, entry)| entry.clone()).collect();
        self.entries.len()
    }

    /// The index follows each file, so the series can be opened at any moment.
    pub fn push(&mut self, frame: &Frame) -> Outcome<()> {
        let name = self.name(self.entries.len());
        files::replace(&files::writable(&self.index.with_file_name(&name))?, |out| frame.write(Format::Vtk, out))?;
        self.entries.push(json!({"name": name, "time": frame.time()}));
        let index = json!({"file-series-version": "1.0", "files": self.entries});
        files::replace(&files::writable(&self.index)?, |out| writeln!(out, "{index:#}"))
    }
}
