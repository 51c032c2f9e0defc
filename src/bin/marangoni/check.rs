//! `marangoni check`.

use std::path::PathBuf;

use clap::Args;
use marangoni::Setup;
use marangoni::analysis::Norms;

use crate::files::{self, Outcome, named};
use crate::keys::Keys;
use crate::print::{self, figures, headings};

#[derive(Args)]
pub struct Check {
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
}

impl Check {
    pub fn execute(self) -> Outcome<()> {
        let Self { mut tables, mut setup, columns, latex, keys } = self;
        if setup.is_none() && tables.len() > 1 && tables[0].extension().is_some_and(|e| e.eq_ignore_ascii_case("json"))
        {
            setup = Some(tables.remove(0));
        }
        let rows = check(&tables, setup.as_ref(), columns.as_deref(), &keys)?;
        print::table(&[&["field", "points"], headings(latex), &["file"]].concat(), rows, latex)
    }
}

/// One row for each field of each table, the coarsest first.
fn check(paths: &[PathBuf], source: Option<&PathBuf>, columns: Option<&str>, keys: &Keys) -> Outcome<Vec<Vec<String>>> {
    let (given, mut results) = (keys.document(source)?, Vec::new());
    for path in paths {
        let table = files::table(path, columns)?;
        let document = match table.document() {
            _ if source.is_some() || keys.problem.is_some() || keys.initial.is_some() => given.clone(),
            Some(recorded) => keys.apply(recorded.clone()),
            None => return named(path, Err("say which problem this solves, with --problem or --setup")),
        };
        let setup = Setup::from_value(&document)?;
        let check = table.check(&setup, keys.end_time.as_ref().map(|_| setup.end_time()))?;
        let assumption =
            table.order_assumed().then(|| "there is no header, so the columns are taken as x, f, b, g, q".to_owned());
        for note in assumption.iter().chain(&check.warning) {
            eprintln!("note: {}: {note}", path.display());
        }
        results.extend(check.fields.iter().map(|field| (field.field, check.x.len(), field.errors, path)));
    }
    results.sort_by_key(|&(field, points, ..)| ("fbgq".find(field), points));
    let row = |(index, (field, points, errors, path)): (usize, &(&str, usize, Norms, &PathBuf))| {
        let before = results[..index].last().filter(|before| before.0 == *field);
        let orders = before.map_or([None; 3], |before| before.2.orders(before.1, errors, *points));
        [vec![field.to_string(), points.to_string()], figures(errors, orders), vec![path.display().to_string()]]
            .concat()
    };
    Ok(results.iter().enumerate().map(row).collect())
}
