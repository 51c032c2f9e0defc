//! `marangoni convergence`.

use std::path::PathBuf;

use clap::Args;
use marangoni::Setup;

use crate::files::Outcome;
use crate::keys::Keys;
use crate::print::{self, figures, headings};
use crate::progress::finish;

#[derive(Args)]
pub struct Study {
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
}

impl Study {
    pub fn execute(self) -> Outcome<()> {
        let Self { setup, grids, field, latex, keys } = self;
        let setup = Setup::from_value(&keys.document(setup.as_ref())?)?;
        let plan = setup.plan_study(&grids);
        if let Some(cells) = plan.reference {
            eprintln!("note: no exact solution is known; the errors are against a reference run on {cells} cells");
        }
        let rows = plan.run(&setup, &field, finish)?;
        let rows = rows.iter().map(|row| [vec![row.cells.to_string()], figures(&row.errors, row.orders)].concat());
        print::table(&[&["cells"][..], headings(latex)].concat(), rows.collect(), latex)
    }
}
