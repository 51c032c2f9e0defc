//! `marangoni list`.

use std::io::{self, Write, stdout};

use marangoni::setup::catalogue::{Catalogue, Makeup, Problem, Quantity};

use crate::files::Outcome;
use crate::parameters::flag;

pub fn print() -> Outcome<()> {
    let (catalogue, mut out) = (Catalogue::new(None), stdout().lock());
    writeln!(out, "--model (the first is the default), with its variables, parameters and presets")?;
    for (entry, makeup) in catalogue.model.iter().zip(&catalogue.makeups) {
        writeln!(out, "\n{}: {}. {}", entry.id, entry.label, entry.description)?;
        model(makeup, &catalogue.problems, &mut out)?;
    }
    let Catalogue { scheme, flux, order, weights, limiter, integrator, boundary, .. } = &catalogue;
    let options = [
        ("scheme", scheme),
        ("flux", flux),
        ("order", order),
        ("weights", weights),
        ("limiter", limiter),
        ("integrator", integrator),
        ("boundary", boundary),
    ];
    for (key, entries) in options {
        writeln!(out, "\n--{key} (the first is the default)")?;
        for entry in entries {
            writeln!(out, "  {:<17}{}. {}", entry.id, entry.label, entry.description)?;
        }
    }
    Ok(())
}

fn model(makeup: &Makeup, problems: &[Problem], out: &mut dyn Write) -> io::Result<()> {
    let mut row = |name: &str, text: String| writeln!(out, "  {name:<33} {text}");
    let described = |variables: &[Quantity]| {
        variables.iter().map(|variable| format!("{} ({})", variable.id, variable.label)).collect::<Vec<_>>().join(", ")
    };
    if makeup.offers.equations {
        row("variables", "its unknowns".to_owned())?;
        row("--equations", r#"JSON such as {"unknowns": ["p", "u"], "flux": ["u", "p"]}"#.to_owned())?;
        row("--parameter", "one of its own parameters, such as c=2".to_owned())?;
    } else {
        row("variables", described(&makeup.line))?;
    }
    if makeup.plane.len() != makeup.line.len() {
        row("variables in the plane", described(&makeup.plane))?;
    }
    for parameter in &makeup.parameters {
        row(&format!("--{}", flag(parameter.key)), format!("{}, by default {}", parameter.label, parameter.default))?;
    }
    if let Some(formula) = makeup.formula {
        row(&format!("--{}", flag(formula.key)), format!("{}, a formula such as {}", formula.label, formula.example))?;
    }
    for problem in problems.iter().filter(|problem| problem.model == makeup.model) {
        let number = problem.number.map_or(String::new(), |number| format!(" (problem {number} of the paper)"));
        row(&format!("--problem {}", problem.id), format!("{}{number}", problem.label))?;
    }
    Ok(())
}
