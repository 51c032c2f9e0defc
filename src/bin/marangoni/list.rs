//! `marangoni list`.

use std::io::{Write, stdout};

use marangoni::setup::catalogue::Catalogue;

use crate::files::Outcome;

pub fn print() -> Outcome<()> {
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
