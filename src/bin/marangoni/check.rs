//! `marangoni check`.

use std::path::PathBuf;

use clap::Args;
use indicatif::ProgressBar;
use marangoni::analysis::{self, Checker};
use marangoni::io::Table;
use marangoni::setup::typed;
use marangoni::{Remark, Setup};

use crate::files::{self, Outcome, named};
use crate::keys::Keys;
use crate::print::{self, figures, headings};

#[derive(Args)]
pub struct Check {
    /// Tables of x and any of the model's variables and conserved quantities; several give observed
    /// orders. A first file that ends in .json is the setup
    #[arg(required = true)]
    tables: Vec<PathBuf>,
    /// A setup file [default: --problem, or the setup recorded in the table]
    #[arg(long)]
    setup: Option<PathBuf>,
    /// The names of the columns, with commas between them and - for one to skip, in place of any
    /// header with as many
    #[arg(long)]
    columns: Option<String>,
    /// Compare with cell averages instead of point values
    #[arg(long)]
    averages: bool,
    /// Print a LaTeX table instead of CSV
    #[arg(long)]
    latex: bool,
    #[command(flatten)]
    keys: Keys,
}

impl Check {
    pub fn execute(mut self) -> Outcome<()> {
        let is_json = |path: &PathBuf| path.to_string_lossy().to_lowercase().trim_end_matches(".gz").ends_with(".json");
        if self.setup.is_none() && self.tables.len() > 1 && is_json(&self.tables[0]) {
            self.setup = Some(self.tables.remove(0));
        }
        let asked = self.keys.end_time.as_deref().and_then(|text| typed::number(text).ok());
        let tables = self.read(asked)?;
        let checks = self.checks(&tables, asked)?;
        let mut fields = Vec::new();
        for field in tables.iter().flat_map(|(_, setup)| setup.fields()) {
            fields.extend(Some(field.id).filter(|id| !fields.contains(id)));
        }
        let inexact = checks.iter().any(|(check, _)| check.reference.is_some());
        let trust: &[&str] = match (inexact, self.latex) {
            (false, _) => &[],
            (true, false) => &["reference", "reference_l1"],
            (true, true) => &["reference", "its own L¹"],
        };
        if inexact && self.latex {
            println!("% Errors against a fine run where no exact solution is known, with an estimate of its own error");
        }
        let header = [&["field", "points"], headings(self.latex), &["file"], trust].concat();
        print::table(&header, rows(checks, &fields, inexact), self.latex)
    }

    /// Each table with its problem. Prints the remarks on the problems.
    fn read(&self, asked: Option<f64>) -> Outcome<Vec<(Table, Setup)>> {
        let Self { setup: source, keys, .. } = self;
        let (given, mut tables, mut said) = (keys.document(source.as_ref())?, Vec::new(), Vec::new());
        for path in &self.tables {
            let table = files::table(path, self.columns.as_deref(), &given)?;
            let mut document = match table.document() {
                _ if source.is_some() || keys.problem.is_some() || keys.initial.is_some() => given.clone(),
                Some(recorded) => keys.apply(recorded.clone()),
                None => return named(path, Err("say which problem this solves, with --problem or --setup")),
            };
            if let (Some(time), Some(object)) = (asked, document.as_object_mut()) {
                // No run ends at 0, but a table can be compared there.
                object.insert("endTime".to_owned(), if time == 0.0 { 1.0 } else { time }.into());
            }
            let setup = Setup::from_value(&document)?;
            let new: Vec<_> = setup.remarks().into_iter().filter(|remark| !said.contains(remark)).collect();
            said.extend(new.clone());
            print::remarks(new);
            tables.push((table, setup));
        }
        Ok(tables)
    }

    /// Checks each table, and prints the remarks on the way.
    fn checks(&self, tables: &[(Table, Setup)], asked: Option<f64>) -> Outcome<Vec<(analysis::Check, &PathBuf)>> {
        let (mut checker, mut checks) = (Checker::new(self.averages), Vec::new());
        for (path, (table, setup)) in self.tables.iter().zip(tables) {
            named(path, checker.expect(table, setup, asked))?;
        }
        finish_runs(&mut checker);
        for (path, (table, setup)) in self.tables.iter().zip(tables) {
            let check = named(path, checker.check(table, setup, asked))?;
            print::remarks(check.remarks.iter().cloned().map(|mut remark| {
                remark.text = format!("{}: {}", path.display(), remark.text);
                remark
            }));
            checks.push((check, path));
        }
        if checks.iter().any(|(check, _)| !check.is_comparable(&checks[0].0)) {
            let text = "The tables are at different times, and only those at the same time give orders.";
            print::remarks([Remark::note(text)]);
        }
        Ok(checks)
    }
}

/// Computes the fine runs, with a progress bar if standard error is a terminal.
fn finish_runs(checker: &mut Checker) {
    const TICKS: u64 = 1000;
    let bar = ProgressBar::new(TICKS);
    while let share @ ..1.0 = checker.advance() {
        bar.set_position((share * TICKS as f64) as u64);
    }
    bar.finish_and_clear();
}

/// What a field was compared with, and that one's own error.
fn reference(field: &analysis::CheckedField) -> [String; 2] {
    [
        field.reference.map_or("exact".to_owned(), |cells| format!("fine run on {cells} cells")),
        field.uncertainty.map_or(String::new(), |own| format!("{:.1e}", own.l1)),
    ]
}

/// One row for each field of each table, the coarsest first. If any is `inexact`, all name their reference.
fn rows(mut checks: Vec<(analysis::Check, &PathBuf)>, fields: &[&str], inexact: bool) -> Vec<Vec<String>> {
    checks.sort_by(|a, b| b.0.spacing.total_cmp(&a.0.spacing));
    let mut rows = Vec::new();
    for &id in fields {
        let mut coarser: Vec<&analysis::Check> = Vec::new();
        for (check, path) in &checks {
            let Some(field) = check.fields.iter().find(|field| field.field == id) else { continue };
            let before = coarser.iter().rfind(|before| check.is_comparable(before));
            let figures = figures(&field.errors, before.map_or([None; 3], |before| check.orders(before, id)));
            let mut row =
                [vec![id.to_owned(), check.x.len().to_string()], figures, vec![path.display().to_string()]].concat();
            if inexact {
                row.extend(reference(field));
            }
            rows.push(row);
            coarser.push(check);
        }
    }
    rows
}
