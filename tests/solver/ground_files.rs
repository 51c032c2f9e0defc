//! Tables and saved runs with dry ground, a vacuum or a bed.

use std::io::Cursor;

use marangoni::analysis::Check;
use marangoni::io::{Format, Frame, SavedRun, Table};
use marangoni::{Model, Setup, Simulation};
use serde_json::{Value, json};

use crate::support::*;

/// Ritter's depth and velocity at t = 1, on 48 points, with `dry` for the velocity beyond the front.
fn ritter(row: impl Fn(f64, f64, &str) -> String, dry: &str) -> String {
    let c = 9.81_f64.sqrt();
    let line = |i: i32| {
        let x = -4.0 + 0.25 * (f64::from(i) + 0.5);
        let xi = x.clamp(-c, 2.0 * c);
        let u = if x < 2.0 * c { (2.0 / 3.0 * (xi + c)).to_string() } else { dry.to_owned() };
        row(x, (2.0 * c - xi).powi(2) / (9.0 * 9.81), &u) + "\n"
    };
    (0..48).map(line).collect()
}

fn check(text: &str, problem: Value) -> marangoni::Result<Check> {
    let setup = Setup::from_value(&problem)?;
    Table::read_for(text.as_bytes(), None, Some(setup.model()))?.check(&setup, None)
}

fn assert_exact(text: &str, problem: Value, count: usize) {
    let check = check(text, problem).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(check.fields.len(), count, "{text}");
    assert!(check.fields.iter().all(|field| field.errors.linf < 1e-12), "{text}");
    assert!(check.remarks.iter().all(|remark| !remark.warning), "{:?}", check.remarks);
}

#[test]
fn the_velocity_of_dry_rows_is_no_error_whatever_it_is() {
    for dry in ["0", "NaN", "-nan", "inf", "", "NA", "#DIV/0!", "-9999", "6.26"] {
        let rows = ritter(|x, h, u| format!("{x},{h},{u}"), dry);
        for header in ["x,h,u\n", ""] {
            assert_exact(&format!("{header}{rows}"), json!({"problem": "ritter"}), 2);
        }
    }
    let alone = ritter(|x, _, u| format!("{x} {u}"), "3");
    assert_exact(&format!("x u\n{alone}"), json!({"problem": "ritter"}), 1);
}

#[test]
fn a_wet_row_still_needs_its_velocity() {
    let refusal = check("x h u\n0 1 NaN\n1 0 NaN\n", json!({"problem": "ritter"})).unwrap_err().to_string();
    assert!(refusal.contains("line 2") && refusal.contains("not a finite number"), "{refusal}");
    let check = check("x h u\n-3.9 1 0.5\n7.9 0 7\n", json!({"problem": "ritter"})).unwrap();
    assert_eq!(check.fields[1].errors.linf, 0.5);
    assert!(check.remarks.iter().any(|remark| remark.text.contains("at 1 of 2 points")));
}

#[test]
fn the_rows_of_a_vacuum_have_no_velocity_either() {
    let parting = json!({"model": "euler", "domain": [-20, 20], "endTime": 1,
                         "initial": {"left": [1, -10, 1], "right": [1, 10, 1]}});
    assert_exact("x rho u p\n-15 1 -10 1\n-2 0 NaN NaN\n1 0 77 0\n15 1 10 1\n", parting, 3);
}

#[test]
fn a_table_with_topography_and_froude_numbers_is_read() {
    let rows = ritter(|x, h, u| format!("{x}\t{h}\t{u}\t0\t{h}\t{}\t", if h > 0.0 { "1" } else { "NaN" }), "0.0");
    let header = "# Time value: 1 seconds\n#(i-0.5)*dx \t h[i] \t u[i] \t topo[i] \t topo[i]+h[i] \tFr[i]=Froude\t\n";
    assert_exact(&format!("{header}{rows}"), json!({"problem": "ritter"}), 2);
}

#[test]
fn a_dry_table_starts_a_run() {
    for text in ["x h u\n0 2 3\n1 0 NaN\n", "x h hu\n0 2 6\n1 0 0\n", "0 2 3\n1 0 0\n"] {
        let mut document = json!({"endTime": 0.1}).as_object().unwrap().clone();
        Table::read_for(text.as_bytes(), None, Some(Model::ShallowWater)).unwrap().as_initial(&mut document).unwrap();
        assert_eq!(document["initial"], json!({"x": [0.0, 1.0], "h": [2.0, 0.0], "u": [3.0, 0.0]}), "{text}");
        assert_admissible(&run(document.into()));
    }
}

fn export(frame: &Frame, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    frame.write(format, &mut bytes).unwrap();
    bytes
}

fn resume(bytes: Vec<u8>) -> Simulation {
    let saved = SavedRun::open(Cursor::new(bytes)).unwrap();
    let setup = saved.record().setup.clone();
    saved.resume(&setup).unwrap().0
}

#[test]
fn runs_on_a_bed_are_saved_with_it_and_resume_to_the_last_bit() {
    let dab = |add: &str, time: f64, x: f64| json!({"add": add, "radius": 0.5, "path": [[time, x]]});
    let strokes = json!([dab("bed", 0.0, 0.3), dab("dig", 0.1, -1.0), dab("bed", 0.2, 0.0), dab("bed", 0.3, 0.5)]);
    let table = json!({"x": [-3, -1, 1, 8], "z": [0, -0.3, 0.1, 0]});
    for problem in [
        json!({"problem": "thacker", "strokes": strokes}),
        json!({"problem": "dam-break", "strokes": strokes}),
        json!({"problem": "ritter", "bed": table, "manning": 0.03}),
        json!({"problem": "trench", "bed": table}),
        json!({"problem": "island"}),
    ] {
        let mut unbroken = start(merged(problem.clone(), json!({"cells": 30, "endTime": 0.4})));
        unbroken.advance_to(0.2).unwrap();
        let files = [Format::Csv, Format::Npz].map(|format| export(&Frame::of(&unbroken).unwrap(), format));
        let text = String::from_utf8(files[0].clone()).unwrap();
        assert!(text.lines().nth(2).unwrap().ends_with(",bed,surface"), "{problem}");
        let last = text.lines().skip(3).map(|row| row.rsplit(',').next().unwrap().parse::<f64>().unwrap());
        assert_eq!(last.collect::<Vec<_>>(), field(&unbroken, "surface"));
        unbroken.finish().unwrap();
        for file in files {
            let mut resumed = resume(file);
            resumed.finish().unwrap();
            assert!(["bed", "surface"].iter().all(|id| field(&resumed, id) == field(&unbroken, id)), "{problem}");
        }
    }
}

#[test]
fn the_exact_solution_is_saved_on_its_bed() {
    let setup = Setup::preset("thacker").unwrap().refined(8).unwrap();
    let text = String::from_utf8(export(&Frame::exact(&setup, 0.0).unwrap(), Format::Csv)).unwrap();
    assert!(text.contains("\n-1.75,0,0,0,1.03125,1.03125\n"), "{text}");
}

#[test]
fn a_table_of_velocities_keeps_the_setups_surface() {
    let mut document = json!({
        "model": "shallow-water", "domain": [0, 8], "cells": 8, "endTime": 1, "bed": "x/8", "initial": {"surface": "2", "u": "0"},
    });
    let table = Table::read_for(b"x u\n0 1\n4 1\n8 1\n".as_slice(), None, Some(Model::ShallowWater)).unwrap();
    table.as_initial(document.as_object_mut().unwrap()).unwrap();
    assert_eq!(start(document).state(0), [1.9375, 1.0, 0.0, 0.0625]);
}

#[test]
fn a_coarse_blast_is_not_taken_for_a_table_of_velocities() {
    let simulation = run(json!({"problem": "sedov", "scheme": "godunov", "cells": 50}));
    let row = |cell: usize| {
        let [rho, u, p, _] = simulation.state(cell);
        format!("{} {rho} {u} {p}\n", simulation.setup().grid().x.centre(cell))
    };
    let text = format!("x rho u p\n{}", (0..50).map(row).collect::<String>());
    let remarks = check(&text, json!({"problem": "sedov"})).unwrap().remarks;
    assert!(remarks.iter().all(|remark| !remark.warning), "{remarks:?}");
}
