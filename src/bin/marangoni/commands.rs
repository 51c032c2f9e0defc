//! What each subcommand does.

use std::io::{Write, stdout};
use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressStyle};
use marangoni::analysis::Norms;
use marangoni::io::{Snapshot, latex_table};
use marangoni::setup::catalogue::Catalogue;
use marangoni::{Setup, Simulation};

use crate::arguments::{Arguments, Command, Keys};
use crate::files::{self, Outcome, Output, named};

pub fn execute(arguments: Arguments) -> Outcome<()> {
    let threads = arguments.threads.unwrap_or(0).into();
    rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global()?;
    match arguments.command {
        Command::Run(export) => {
            let setup = export.setup()?;
            let output = Output::open(export.output.as_deref(), &setup)?;
            let mut simulation = Simulation::new(&setup)?;
            finish(&mut simulation)?;
            output.write(&Snapshot::of(&simulation)?)
        }
        Command::Exact(export) => {
            let setup = export.setup()?;
            Output::open(export.output.as_deref(), &setup)?.write(&Snapshot::exact(&setup)?)
        }
        Command::Convergence { setup, grids, field, latex, keys } => {
            let setup = Setup::from_value(&keys.document(setup.as_ref())?)?;
            let plan = setup.plan_study(&grids);
            if let Some(cells) = plan.reference {
                eprintln!("note: no exact solution is known; the errors are against a reference run on {cells} cells");
            }
            let rows = plan.run(&setup, &field, finish)?;
            let rows = rows.iter().map(|row| [vec![row.cells.to_string()], figures(&row.errors, row.orders)].concat());
            print_table(&[&["cells"][..], headings(latex)].concat(), rows.collect(), latex)
        }
        Command::Check { mut tables, mut setup, columns, latex, keys } => {
            if setup.is_none()
                && tables.len() > 1
                && tables[0].extension().is_some_and(|e| e.eq_ignore_ascii_case("json"))
            {
                setup = Some(tables.remove(0));
            }
            let rows = check(&tables, setup.as_ref(), columns.as_deref(), &keys)?;
            print_table(&[&["field", "points"], headings(latex), &["file"]].concat(), rows, latex)
        }
        Command::List => list(),
    }
}

/// Runs to the end, with a progress bar if standard error is a terminal.
fn finish(simulation: &mut Simulation) -> marangoni::Result<()> {
    const TICKS: u64 = 1000;
    const ABSURD_STEPS: f64 = 1e9;
    if simulation.steps_left() > ABSURD_STEPS {
        eprintln!("warning: this run needs about {:.0e} steps; press Ctrl-C to cancel it", simulation.steps_left());
    }
    let style = ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left");
    let bar = ProgressBar::new(TICKS).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let batch = 1 + 100_000 / simulation.setup().grid().cells() as u64;
    while !simulation.finished() {
        let outcome = simulation.step(batch);
        bar.set_position((TICKS as f64 * simulation.time() / simulation.setup().end_time()) as u64);
        if outcome.is_err() || simulation.finished() {
            bar.finish_and_clear();
            if let (Some(_), Some(warning)) = (simulation.lost_hyperbolicity(), simulation.warning()) {
                eprintln!("warning: {warning}");
            }
        }
        outcome?;
    }
    Ok(())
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

fn headings(latex: bool) -> &'static [&'static str] {
    match latex {
        true => &["L¹", "order", "L²", "order", "L∞", "order"],
        false => &["l1", "l1_order", "l2", "l2_order", "linf", "linf_order"],
    }
}

fn figures(errors: &Norms, orders: [Option<f64>; 3]) -> Vec<String> {
    let pairs = [errors.l1, errors.l2, errors.linf].into_iter().zip(orders);
    pairs
        .flat_map(|(error, order)| [format!("{error:.6e}"), order.map_or(String::new(), |order| format!("{order:.2}"))])
        .collect()
}

/// A file's name is quoted where it must be, and cannot start a spreadsheet's formula.
fn csv_cell(text: &str) -> String {
    let formula = text.starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err();
    let text = if formula { format!("./{text}") } else { text.to_owned() };
    if text.contains([',', '"', '\n', '\r']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

fn print_table(header: &[&str], rows: Vec<Vec<String>>, latex: bool) -> Outcome<()> {
    let header: Vec<_> = header.iter().map(|name| name.to_string()).collect();
    let text = match latex {
        true => latex_table(&header, &rows),
        false => [header]
            .iter()
            .chain(&rows)
            .map(|row| row.iter().map(|cell| csv_cell(cell)).collect::<Vec<_>>().join(",") + "\n")
            .collect(),
    };
    Ok(stdout().write_all(text.as_bytes())?)
}

fn list() -> Outcome<()> {
    let (catalogue, mut out) = (Catalogue::new(None), stdout().lock());
    writeln!(out, "--problem")?;
    for problem in &catalogue.problems {
        let number = problem.number.map_or(String::new(), |number| format!(" (problem {number} of the paper)"));
        writeln!(out, "  {:<23}{}{number}", problem.id, problem.label)?;
    }
    let Catalogue { scheme, model, flux, order, weights, integrator, boundary, .. } = &catalogue;
    let options = [
        ("scheme", scheme),
        ("model", model),
        ("flux", flux),
        ("order", order),
        ("weights", weights),
        ("integrator", integrator),
        ("boundary", boundary),
    ];
    for (key, entries) in options {
        writeln!(out, "\n--{key} (the first is the default)")?;
        for entry in entries {
            writeln!(out, "  {:<10}{}. {}", entry.id, entry.label, entry.description)?;
        }
    }
    Ok(())
}
