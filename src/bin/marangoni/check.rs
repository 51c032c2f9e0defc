//! `marangoni check`.

use std::path::PathBuf;

use clap::Args;
use marangoni::setup::typed;
use marangoni::{Setup, analysis};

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
    /// Compare with exact cell averages instead of point values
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
        let is_json = |path: &PathBuf| path.extension().is_some_and(|e| e.eq_ignore_ascii_case("json"));
        if self.setup.is_none() && self.tables.len() > 1 && is_json(&self.tables[0]) {
            self.setup = Some(self.tables.remove(0));
        }
        let mut fields = Vec::new();
        let header = [&["field", "points"], headings(self.latex), &["file"]].concat();
        print::table(&header, rows(self.checks(&mut fields)?, &fields), self.latex)
    }

    /// Checks each table, and prints the remarks on the way. `fields` gets those of their models.
    fn checks(&self, fields: &mut Vec<&'static str>) -> Outcome<Vec<(analysis::Check, &PathBuf)>> {
        let Self { setup: source, keys, .. } = self;
        let (given, mut checks, mut said) = (keys.document(source.as_ref())?, Vec::new(), Vec::new());
        let asked = keys.end_time.as_deref().and_then(|text| typed::number(text).ok());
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
            for field in setup.fields() {
                fields.extend(Some(field.id).filter(|id| !fields.contains(id)));
            }
            let new: Vec<_> = setup.remarks().into_iter().filter(|remark| !said.contains(remark)).collect();
            said.extend(new.clone());
            print::remarks(new);
            let check = if self.averages { table.check_averages(&setup, asked) } else { table.check(&setup, asked) };
            let check = named(path, check)?;
            print::remarks(check.remarks.iter().cloned().map(|mut remark| {
                remark.text = format!("{}: {}", path.display(), remark.text);
                remark
            }));
            checks.push((check, path));
        }
        if checks.iter().any(|(check, _)| !check.is_comparable(&checks[0].0)) {
            let text = "The tables are at different times, and only those at the same time give orders.";
            print::remarks([marangoni::Remark::note(text)]);
        }
        Ok(checks)
    }
}

/// One row for each field of each table, the coarsest first.
fn rows(mut checks: Vec<(analysis::Check, &PathBuf)>, fields: &[&str]) -> Vec<Vec<String>> {
    checks.sort_by(|a, b| b.0.spacing.total_cmp(&a.0.spacing));
    let mut rows = Vec::new();
    for &id in fields {
        let mut coarser: Vec<&analysis::Check> = Vec::new();
        for (check, path) in &checks {
            let Some(field) = check.fields.iter().find(|field| field.field == id) else { continue };
            let before = coarser.iter().rfind(|before| check.is_comparable(before));
            let figures = figures(&field.errors, before.map_or([None; 3], |before| check.orders(before, id)));
            rows.push(
                [vec![id.to_owned(), check.x.len().to_string()], figures, vec![path.display().to_string()]].concat(),
            );
            coarser.push(check);
        }
    }
    rows
}
