//! `marangoni convergence`.

use std::path::PathBuf;

use clap::Args;
use marangoni::setup::limits::{MAX_CELLS, MIN_CELLS};
use marangoni::setup::typed;
use marangoni::{Remark, Setup};

use crate::files::Outcome;
use crate::keys::{self, Keys};
use crate::print::{self, figures, headings};
use crate::progress::Progress;

#[derive(Args)]
pub struct Study {
    /// A setup file, - for standard input, or the name of a preset
    setup: Option<PathBuf>,
    /// Numbers of cells along x [default: 20 to 640 in 1D, 20 to 160 in 2D]
    #[arg(long)]
    grids: Vec<String>,
    /// The field whose error is measured [default: the model's first variable]
    #[arg(long)]
    field: Option<String>,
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
        let field = field.unwrap_or_else(|| setup.variables()[0].id.to_owned());
        let setup = setup.for_errors_in(&field)?;
        let grids = grids.iter().flat_map(|list| typed::items(list)).map(keys::whole::<MIN_CELLS, MAX_CELLS>);
        let plan = setup.plan_study(&grids.collect::<Result<Vec<_>, _>>().map_err(|why| format!("grids: {why}"))?);
        let finest = setup.refined(plan.cells.last().copied().unwrap_or(MIN_CELLS))?;
        print::remarks(finest.remarks());
        if keys.cells.is_some() {
            print::remarks([Remark::note("cells sets only the shape of a cell here; --grids sets their numbers.")]);
        }
        // The runs would say the same, so only the finest speaks.
        let rows = plan.run(&setup, &field, |simulation| {
            let speaks = simulation.setup().grid() == finest.grid();
            let mut progress = if speaks { Progress::new(simulation) } else { Progress::quiet() };
            progress.advance(simulation, f64::INFINITY).map(|()| progress.end(simulation))
        })?;
        print::remarks([Remark::note(format!("{}.", plan.caption(&field)))]);
        let errors: Vec<_> = rows.iter().map(|row| (row.cells, row.errors.l1)).collect();
        print::remarks(setup.study_remarks(&field, &errors)?);
        if latex {
            println!("% {}", plan.caption(&field));
        }
        let rows = rows.iter().map(|row| [vec![row.cells.to_string()], figures(&row.errors, row.orders)].concat());
        print::table(&[&["cells"][..], headings(latex)].concat(), rows.collect(), latex)
    }
}
