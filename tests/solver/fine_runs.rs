//! Tables of problems that have no exact solution, checked against a fine run.

use std::fs;
use std::process::Command;

use marangoni::Setup;
use marangoni::analysis::{Check, Checker};
use marangoni::io::Table;
use serde_json::{Value, json};

use crate::support::*;

fn text(id: &str, x: &[f64], values: &[f64]) -> String {
    format!("x {id}\n{}", x.iter().zip(values).map(|(x, value)| format!("{x:e} {value:e}\n")).collect::<String>())
}

fn table(setup: &Setup, text: &str) -> Table {
    Table::read_for(text.as_bytes(), None, Some(setup.model())).unwrap()
}

fn says(check: &Check, words: &str) -> bool {
    check.remarks.iter().any(|remark| remark.text.contains(words))
}

/// The same problem with a dab that adds next to nothing, so that no exact solution is offered.
fn disguised(document: &Value) -> Setup {
    let setup = Setup::from_value(document).unwrap();
    let stroke = json!({"add": setup.brushes()[0].id, "radius": 0.1, "strength": 1e-30, "path": [[0, 0.5]]});
    let setup = setup.with("strokes", json!([stroke])).unwrap();
    assert!(setup.exact().is_err());
    setup
}

#[test]
fn a_fine_run_gives_the_true_errors_at_shocks_and_knows_its_own() {
    let document = json!({"problem": "euler-sod", "cells": 57, "endTime": 0.1});
    let (known, unknown) = (Setup::from_value(&document).unwrap(), disguised(&document));
    let result = run(merged(document, json!({"scheme": "upwind"})));
    let table = table(&known, &text("rho", &known.grid().x.centres(), &field(&result, "rho")));
    for averages in [false, true] {
        let mut checker = Checker::new(averages);
        let [truth, check] = [&known, &unknown].map(|setup| checker.check(&table, setup, None).unwrap());
        assert_eq!((truth.reference, check.reference), (None, Some(1600)));
        assert!(says(&check, "a fine run on 1600 cells") && !check.remarks.iter().any(|remark| remark.warning));
        let (truth, fine) = (&truth.fields[0], &check.fields[0]);
        let (own, estimate) = (mean_difference(&fine.exact, &truth.exact), fine.uncertainty.unwrap().l1);
        assert!(own < 2.0 * estimate && estimate < 0.1 * truth.errors.l1, "{own} {estimate}");
    }
}

#[test]
fn smooth_values_and_averages_keep_their_high_order() {
    let document = json!({"model": "advection", "domain": [0, 1], "boundary": "periodic", "endTime": 0.1,
                          "initial": {"u": "sin(2*pi*x)"}});
    let (known, unknown) = (Setup::from_value(&document).unwrap(), disguised(&document));
    let x: Vec<_> = (0..=40).map(|i| f64::from(i) / 40.0).collect();
    for averages in [false, true] {
        let mut checker = Checker::new(averages);
        let exact = checker.check(&table(&known, &text("u", &x, &x)), &known, None).unwrap().fields.remove(0).exact;
        let check = checker.check(&table(&known, &text("u", &x, &exact)), &unknown, None).unwrap();
        assert!(check.fields[0].errors.linf < 1e-9, "{:?}", check.fields[0].errors);
        assert!(says(&check, "cannot be trusted"));
    }
}

#[test]
fn sampling_a_jump_adds_no_ripples() {
    let setup = disguised(&json!({"model": "burgers", "domain": [0, 1], "endTime": 0.1,
                                  "initial": {"left": [1], "right": [0], "at": 0.5}}));
    let x: Vec<_> = (0..=9999).map(|i| f64::from(i) / 9999.0).collect();
    let mut checker = Checker::new(false);
    for (time, shock) in [(0.0, 0.5), (0.1, 0.55)] {
        let corners = table(&setup, &format!("x u\n0 1\n{shock} 1\n{shock} 0\n1 0\n"));
        assert!(checker.check(&corners, &setup, Some(time)).unwrap().fields[0].errors.linf < 1e-3);
    }
    let step = checker.fine_values(&setup, "u", &x, 0.0).unwrap().unwrap();
    assert!(step.windows(2).all(|pair| pair[1] <= pair[0] + 1e-15));
}

#[test]
fn a_run_that_would_take_too_long_is_refused() {
    let setup = Setup::preset("shu-osher").unwrap();
    let error = table(&setup, "x rho\n-5 1\n5 1\n").check(&setup, Some(1e9)).unwrap_err().to_string();
    assert!(error.contains("would take too long"), "{error}");
}

#[test]
fn the_command_checks_shu_osher_against_one_run_at_the_tables_time() {
    let folder = tempfile::tempdir().unwrap();
    for cells in [100, 400] {
        let result = run(json!({"problem": "shu-osher", "cells": cells, "endTime": 0.2, "scheme": "upwind"}));
        let text = text("rho", &result.setup().grid().x.centres(), &field(&result, "rho"));
        fs::write(folder.path().join(cells.to_string()), format!("# t = 0.2\n{text}")).unwrap();
    }
    let check = |flags: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_marangoni"));
        command.current_dir(&folder).args(["check", "--problem", "shu-osher", "100", "400"]).args(flags);
        String::from_utf8(command.output().unwrap().stdout).unwrap()
    };
    let csv = check(&[]);
    let rows: Vec<Vec<_>> = csv.lines().map(|line| line.split(',').collect()).collect();
    assert_eq!(rows[0][8..], ["file", "reference", "reference_l1"]);
    assert!(rows[1..].iter().all(|row| row[9] == "fine run on 3200 cells"), "{csv}");
    assert!((0.6..1.4).contains(&rows[2][3].parse::<f64>().unwrap()), "{csv}");
    assert!(check(&["--latex"]).starts_with("% Errors against a fine run"));
}

#[test]
fn a_fine_run_gives_what_a_users_exact_solution_lacks() {
    let document = json!({"model": "euler", "domain": [0, 1], "boundary": "periodic", "endTime": 0.01,
                          "initial": {"rho": "2 + sin(2*pi*x)", "u": 1, "p": 1}});
    let setup = Setup::from_value(&document).unwrap();
    let setup = setup.with("exact", json!({"rho": "2 + sin(2*pi*(x - t))"})).unwrap();
    let table = table(&setup, "x rho p\n0.25 2 1\n0.75 2 1\n");
    for averages in [false, true] {
        let check = Checker::new(averages).check(&table, &setup, None).unwrap();
        let [density, pressure] = &check.fields[..] else { panic!("{check:?}") };
        let mean = if averages { std::f64::consts::FRAC_2_PI } else { 1.0 };
        assert!((density.errors.l1 - mean * (0.02 * std::f64::consts::PI).cos()).abs() < 1e-12, "{check:?}");
        assert!(density.reference.is_none() && pressure.errors.linf < 1e-9, "{check:?}");
        assert!(pressure.reference.is_some() && says(&check, "No exact solution is known for p"), "{check:?}");
    }
}
