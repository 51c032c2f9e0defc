//! The help to find a typed system's variables, and the built-in laws typed out.

use marangoni::analysis::Structure;
use marangoni::setup::PRESETS;
use marangoni::{Setup, Simulation};
use serde_json::{Value, json};

use crate::support::{field, largest, largest_difference, mean_difference, run, start};

fn typed(document: Value) -> Setup {
    Setup::from_value(&document).unwrap().as_system().unwrap()
}

fn with_invariants(problem: &str, invariants: &[&str]) -> Structure {
    typed(json!({"problem": problem}))
        .with("equations", json!({"invariants": invariants}))
        .unwrap()
        .structure()
        .unwrap()
}

fn marks(rows: &[Vec<bool>]) -> Vec<String> {
    rows.iter().map(|row| row.iter().map(|&mark| if mark { '*' } else { '.' }).collect()).collect()
}

fn kinds(structure: &Structure) -> Vec<&'static str> {
    structure.families.iter().map(|family| family.kind).collect()
}

#[test]
fn the_films_have_the_invariants_of_table_1() {
    let mixed = "(alpha*f*b + beta*g*q)/(alpha*(g*q)^(1/4))";
    let complete = with_invariants("two-rarefactions", &["b/f", "f*b", "q/g", mixed]);
    assert_eq!(marks(&complete.constant), [".***", "*.**", "**.*", "***."]);
    assert_eq!(marks(&complete.pattern), ["*...", ".*..", "..*.", "...*"]);
    assert_eq!(kinds(&complete), ["linear", "nonlinear", "linear", "nonlinear"]);
    assert_eq!(
        marks(&with_invariants("two-rarefactions", &["f", "b", "g", "q"]).constant),
        ["..**", "..**", "*...", "*..."]
    );

    // The variables (35) leave one entry off the diagonal, as in (36).
    let sparse = typed(json!({"problem": "two-rarefactions"})).structure().unwrap();
    assert_eq!(marks(&sparse.pattern), ["*...", ".*..", "..*.", ".*.*"]);
    assert_eq!(typed(json!({"problem": "two-marangoni"})).structure().unwrap().pattern, sparse.pattern);
    assert_eq!((sparse.projected, sparse.remark), (vec![false, false, false, true], None));
}

#[test]
fn families_are_told_apart_where_their_speeds_change_order() {
    // In problem 1 the two contacts have the same speed, and the lower film's other wave is the slowest.
    let structure = typed(json!({"problem": "smooth-wave"})).structure().unwrap();
    let constant = marks(&structure.constant);
    assert!(
        constant == ["*.**", ".***", "**.*", ".**."] || constant == ["**.*", ".***", "*.**", ".**."],
        "{constant:?}"
    );
    assert_eq!(kinds(&structure), ["nonlinear", "linear", "linear", "nonlinear"]);
    assert!(structure.remark.unwrap().contains("change their order"));
}

#[test]
fn other_laws_have_their_known_structure_in_any_units() {
    for (rho, p) in [(1.0, 1.0), (1e-8, 1e9)] {
        let initial = json!({"left": [rho, 0, p], "right": [rho / 8.0, 0, p / 10.0]});
        let gas = typed(json!({"problem": "euler-sod", "initial": initial})).structure().unwrap();
        assert_eq!(marks(&gas.pattern), ["**.", ".*.", ".**"]);
        assert_eq!(marks(&gas.constant), ["..*", "*.*", "*.."]);
        assert_eq!(kinds(&gas), ["nonlinear", "linear", "nonlinear"]);
    }
    for (problem, kind) in [("square-wave", "linear"), ("sonic-fan", "nonlinear"), ("water-flood", "mixed")] {
        assert_eq!(kinds(&typed(json!({"problem": problem})).structure().unwrap()), [kind]);
    }
    let sound = Setup::preset("acoustics").unwrap();
    assert!((sound.structure().unwrap().families[0].speeds[0] + 1.0).abs() < 1e-12);
    let elliptic = sound.with("equations", json!({"flux": ["u", "-p"]})).unwrap().structure().unwrap();
    assert!(elliptic.families.is_empty() && elliptic.remark.unwrap().contains("complex"));
    assert!(Setup::preset("sod").unwrap().structure().is_none());
}

/// The unknowns must start the same, and end within this share of their size on average.
fn assert_runs_alike(original: &Setup, tolerance: f64) {
    let documents = [original.to_value(), original.as_system().unwrap().to_value()];
    let (starts, ends) = (documents.clone().map(start), documents.map(run));
    for unknown in original.conserved() {
        let both = |runs: &[Simulation; 2]| runs.each_ref().map(|run| field(run, unknown.id));
        let ([first, same], [last, near]) = (both(&starts), both(&ends));
        let size = largest(&first).max(largest(&last));
        assert!(largest_difference(&first, &same) <= 1e-14 * size, "{}: {:?}", unknown.id, original.title());
        let difference = mean_difference(&last, &near);
        assert!(difference <= tolerance * size, "{} of {:?}: {}", unknown.id, original.title(), difference / size);
    }
}

#[test]
fn every_preset_is_typed_out_and_runs_alike_or_is_refused_with_the_reason() {
    for preset in PRESETS {
        let original = Setup::preset(preset.id).unwrap();
        let document = original.to_value();
        if document["model"] == "system" {
            continue;
        }
        let has = |key: &str| !document[key].is_null() && document[key] != 0.0;
        let is_dry = original
            .riemann_data()
            .is_some_and(|sides| original.variables()[0].positive && sides.iter().any(|side| side[0] == 0.0));
        let lacks =
            original.grid().y.is_some() || is_dry || ["bed", "capillary", "peclet", "manning"].into_iter().any(has);
        assert_eq!(original.is_editable(), !lacks, "{}", preset.id);
        match lacks {
            true => assert!(original.as_system().unwrap_err().to_string().contains("because"), "{}", preset.id),
            false => assert_runs_alike(&original.refined(original.grid().x.cells.min(60)).unwrap(), 5e-3),
        }
    }
}

#[test]
fn formulas_tables_sides_and_sources_are_carried_over() {
    let line = json!({"domain": [0, 1], "cells": 40, "endTime": 0.1});
    let problems = [
        json!({"alpha": 0.7, "beta": 1.2, "mu": 0.1, "boundary": "periodic", "source": {"f": "alpha*sin(t)"},
            "initial": {"f": "1 + 0.1*sin(2*pi*x)", "b": "0.5", "g": "2", "q": "1"}}),
        json!({"model": "shallow-water", "gravity": 2, "initial": {"x": [0, 1], "h": [1, 2], "u": "0.1*x*(1 - x)"},
            "boundary": "wall", "source": {"hu": "-gravity*h*u"}}),
        json!({"model": "shallow-water", "gravity": 2, "initial": {"surface": "1", "u": "3"},
            "boundary": {"left": {"h": "1 + t^2", "u": 3}}}),
        json!({"model": "euler", "gamma": 1.6, "boundary": "periodic", "source": {"energy": "-0.1*p"},
            "initial": {"rho": "2 + sin(2*pi*x)", "u": "-1", "p": "1"}}),
        json!({"model": "scalar", "fluxFunction": "U^3", "viscosity": 0.01, "boundary": "periodic",
            "initial": {"u": "0.5 + 0.2*sin(2*pi*x)"}}),
    ];
    for problem in problems {
        assert_runs_alike(&Setup::from_value(&crate::support::merged(line.clone(), problem)).unwrap(), 1e-4);
    }
    let known = typed(json!({"problem": "euler-sod", "exact": {"rho": "2 + sin(x - t)", "u": "1 - 2"}}));
    assert_eq!(known.to_value()["exact"], json!({"rho": "2 + sin(x - t)", "mx": "(2 + sin(x - t))*(1 - 2)"}));

    let pressed = Setup::from_value(&json!({"problem": "euler-sod", "boundary": {"right": {"p": 0.1}}})).unwrap();
    assert!(!pressed.is_editable() && pressed.as_system().unwrap_err().to_string().starts_with("boundary.right"));
}
