//! Tables whose own numbers say how they are to be read.

use std::io::{Cursor, Write};

use flate2::{Compression, write::GzEncoder};
use marangoni::analysis::Check;
use marangoni::io::{Format, Frame, SavedRun, Table, read_document};
use marangoni::setup::limits::MAX_FILE_BYTES;
use marangoni::{Model, Remark, Setup};
use serde_json::{Value, json};

use crate::support::*;

fn gas() -> Value {
    json!({"model": "euler", "domain": [0, 1], "endTime": 0.15, "cells": 30,
           "initial": {"left": [2, 0, 3], "right": [0.5, 0, 1], "at": 0.5}})
}

fn water() -> Value {
    json!({"model": "shallow-water", "domain": [0, 10], "endTime": 0.5, "cells": 30,
           "initial": {"left": [3, 0], "right": [1, 0], "at": 5}})
}

/// These fields of the exact solution with seven digits. A number is a constant column, and `2*p` a multiple.
fn rows(document: &Value, names: &str) -> String {
    let setup = Setup::from_value(document).unwrap();
    let (exact, x) = (setup.exact().unwrap(), setup.grid().x.centres());
    let column = |name: &str| -> Vec<f64> {
        let (factor, id) = name.split_once('*').map_or((1.0, name), |(factor, id)| (factor.parse().unwrap(), id));
        let values = match id.parse() {
            Ok(constant) => vec![constant; x.len()],
            _ if id == "x" => x.clone(),
            _ => exact.field(id, x.iter().map(|&x| [x, 0.0]), setup.end_time()).unwrap().unwrap(),
        };
        values.iter().map(|value| factor * value).collect()
    };
    let columns: Vec<_> = names.split(' ').map(column).collect();
    let row = |row: usize| Vec::from_iter(columns.iter().map(|column| format!("{:.6e}", column[row]))).join("\t");
    (0..x.len()).map(|index| row(index) + "\n").collect()
}

fn checked(document: &Value, text: &str) -> marangoni::Result<Check> {
    let setup = Setup::from_value(document).unwrap();
    Table::read_for(text.as_bytes(), None, Some(setup.model()))?.check(&setup, None)
}

fn said(remarks: &[Remark]) -> String {
    remarks
        .iter()
        .map(|remark| format!("{}: {}\n", if remark.warning { "warning" } else { "note" }, remark.text))
        .collect()
}

/// Asserts which fields are compared and that they have no error, and returns the remarks.
fn exactly(document: &Value, text: &str, ids: &str) -> String {
    let check = checked(document, text).unwrap_or_else(|error| panic!("{text}{error}"));
    let remarks = said(&check.remarks);
    assert_eq!(Vec::from_iter(check.fields.iter().map(|field| field.field)).join(" "), ids, "{text}{remarks}");
    assert!(check.fields.iter().all(|field| field.errors.linf < 1e-5), "{text}{remarks}");
    remarks
}

fn as_initial(mut document: Value, model: Model, text: &str) -> (Value, String) {
    let table = Table::read_for(text.as_bytes(), None, Some(model)).unwrap();
    let remarks = table.as_initial(document.as_object_mut().unwrap()).unwrap();
    (document, said(&remarks))
}

#[test]
fn each_side_of_a_jump_is_compared_with_its_own_limit() {
    // The shock is at 1 + t/2, which the second table rounds.
    let shock = |time: f64| json!({"model": "burgers", "domain": [0, 3], "endTime": time, "initial": {"left": [1], "right": [0], "at": 1}});
    for (time, text) in [
        (2.0, "x u\n0 1\n2 1\n2 0\n3 0\n"),
        (2.0 / 3.0, "x u\n0 1\n1.3333 1\n1.3333 0\n3 0\n"),
        (2.0, "x u\n3 0\n2 0\n2 1\n0 1\n"),
        (2.0, "0 1\n1 1\n1 1\n2 1\n\n2 0\n3 0\n"),
    ] {
        assert!(!exactly(&shock(time), text, "u").contains("warning"), "{text}");
    }
    // A jump in the wrong place, or the wrong way round, is an error.
    for (text, l1) in [("x u\n0 1\n2.5 1\n2.5 0\n3 0\n", 1.25 / 3.0), ("x u\n0 1\n2 0\n2 1\n3 0\n", 0.5)] {
        assert!((checked(&shock(2.0), text).unwrap().fields[0].errors.l1 - l1).abs() < 1e-15, "{text}");
    }
    let contact =
        merged(gas(), json!({"endTime": 0.25, "initial": {"left": [2, 1, 1], "right": [1, 1, 1], "at": 0.5}}));
    exactly(&contact, "0 2 1 1\n0.75 2 1 1\n0.75 1 1 1\n1 1 1 1\n", "rho u p");
}

#[test]
fn both_sides_of_a_jump_stay_apart_in_initial_data() {
    let document = json!({"domain": [0, 6], "cells": 6, "endTime": 1});
    let (document, _) = as_initial(document, Model::ShallowWater, "x h hu\n0 2 2\n2 2 2\n2 1 0\n6 1 0\n");
    let simulation = start(document);
    assert!(largest_difference(&field(&simulation, "h"), &[2.0, 2.0, 1.0, 1.0, 1.0, 1.0]) < 1e-15);
    assert!(largest_difference(&field(&simulation, "u"), &[1.0, 1.0, 0.0, 0.0, 0.0, 0.0]) < 1e-15);
}

#[test]
fn a_time_in_words_is_used_and_the_time_is_always_named() {
    let early = rows(&merged(water(), json!({"endTime": 0.25})), "x h u");
    for line in [
        "# Time value: 0.25 seconds",
        "% time of the snapshot in seconds = 0.25",
        "Solution after 0.25 seconds",
        "# depth at 0.25s",
        "# The output time is 0.25sec.",
    ] {
        let remarks = exactly(&water(), &format!("{line}\nx h u\n{early}"), "h u");
        assert!(remarks.contains("own time, t = 0.25") && !remarks.contains("warning"), "{remarks}");
    }
    let late = |line: &str| exactly(&water(), &format!("{line}\nx h u\n{}", rows(&water(), "x h u")), "h u");
    for line in ["", "# Time step: 0.25 seconds", "# finished after 3 s", "# dam at 5 m", "# time to solution: 3 s"] {
        assert!(late(line).contains("No time is found in the file, so the end time, t = 0.5"), "{line}");
    }
    assert!(late("# t = 0.5").contains("own time, t = 0.5, is used, which is the end time"));
    assert!(late("# time since the break: 0.5").contains("may state the time"));
    assert!(late("# t = 0.5 ms").contains("not converted"));
}

#[test]
fn names_may_have_subscripts_formulas_and_glosses() {
    let rows = rows(&water(), "x h u 0 hu h froude");
    for header in [
        "#(j-0.5)*dx \t h[j] \t u[j] \t z[j] \t q[j] \t z[j]+h[j] \tFr[j]=Froude\t",
        "# x0+i*dx h(i) u(i) bed(i) q(i) level(i) Fr=u/c",
        "x_i,h_i,u_i,b_i,q_i,eta_i,Fr_i",
    ] {
        assert!(!exactly(&water(), &format!("{header}\n{rows}"), "h u hu").contains("warning"), "{header}");
    }
}

#[test]
fn columns_without_a_header_are_told_by_their_numbers() {
    let moving = merged(gas(), json!({"initial": {"left": [2, 0.5, 3], "right": [0.5, 0.5, 1], "at": 0.4}}));
    let film = json!({"problem": "shock-tube", "cells": 30});
    for (document, names, ids, remark) in [
        (gas(), "x rho u p e", "rho u p", "note: Column 5 fits the others as the specific internal energy"),
        (merged(gas(), json!({"gamma": 3})), "x rho u p energy", "rho u p energy", "note: No header"),
        (gas(), "x rho u p 2.5*p mach", "rho u p", "2.5 times the pressure"),
        (gas(), "x rho p u", "rho u p", "warning: No header names the columns, so they are taken as x, rho, p, u."),
        (gas(), "x p u rho e", "rho u p", "taken as x, p, u, rho, e."),
        (gas(), "rho u p x", "rho u p", "taken as rho, u, p, x."),
        (moving.clone(), "x rho p u", "rho u p", "taken as x, rho, p, u."),
        (moving, "x rho mx energy", "rho mx energy", "taken as x, rho, mx, energy."),
        (water(), "x u h", "h u", "taken as x, u, h."),
        (water(), "x h hu", "h hu", "taken as x, h, hu."),
        (water(), "x h u 7 hu froude", "h u hu", "Column 4 is constant"),
        (film, "x f g b q", "f b g q", "taken as x, f, g, b, q."),
    ] {
        let remarks = exactly(&document, &rows(&document, names), ids);
        assert!(remarks.contains(remark) && remarks.matches("No header").count() == 1, "{names}: {remarks}");
    }
    let error = checked(&gas(), "0.2 7 1 3 9\n0.4 1 2 5 1\n0.6 4 8 2 3\n0.8 2 3 9 8\n").unwrap_err().to_string();
    assert!(error.contains("the names are x, rho, u, p, mx and energy"), "{error}");
}

#[test]
fn a_poor_result_keeps_the_usual_order() {
    for document in [gas(), water(), json!({"problem": "sod"}), json!({"problem": "two-rarefactions"})] {
        let simulation = run(merged(document.clone(), json!({"cells": 10, "scheme": "rusanov"})));
        let setup = simulation.setup();
        let mut columns = vec![setup.grid().x.centres()];
        columns.extend(setup.variables().iter().map(|variable| field(&simulation, variable.id)));
        let row = |row: usize| columns.iter().map(|column| format!("{} ", column[row])).collect::<String>() + "\n";
        let remarks = said(&checked(&document, &(0..10).map(row).collect::<String>()).unwrap().remarks);
        assert!(!remarks.contains("warning"), "{document}: {remarks}");
    }
}

#[test]
fn initial_data_without_a_header_are_tested_too() {
    let usual = as_initial(gas(), Model::Euler, &rows(&gas(), "x rho u p")).0;
    for (names, remark) in [("x rho p u", "zero or negative"), ("x rho u p e", "internal energy")] {
        let (document, remarks) = as_initial(gas(), Model::Euler, &rows(&gas(), names));
        assert!(document == usual && remarks.contains(remark), "{names}: {remarks}");
    }
}

#[test]
fn a_column_that_contradicts_the_others_is_not_read() {
    for (document, header, names, ids, remark) in [
        (gas(), "x p rho u energy", "x p rho u e", "rho u p", "but the specific internal energy"),
        (gas(), "x rho mx p Etot", "x rho mx p 2.5*p", "rho p mx", "but 2.5 times the pressure"),
        (gas(), "x rho u p momentum Etot", "x rho u p mach energy", "rho u p energy", "but the Mach number"),
        (water(), "x h u q", "x h u 20*hu", "h u", "but 20 times the discharge"),
        (water(), "x h u q", "x h u x", "h u", "the two differ by"),
    ] {
        let remarks = exactly(&document, &format!("{header}\n{}", rows(&document, names)), ids);
        assert!(remarks.contains(remark) && !remarks.contains("is taken as"), "{header}: {remarks}");
    }
    // Without a pressure, only the solution can tell.
    let check = checked(&gas(), &format!("x rho u energy\n{}", rows(&gas(), "x rho u e"))).unwrap();
    assert!(said(&check.remarks).contains("much closer to the specific internal energy"));
    // Noise about zero contradicts nothing.
    let still = merged(water(), json!({"initial": {"left": [1, 0], "right": [1, 0], "at": 5}}));
    exactly(&still, "x h u q\n2 1 0.000000 1e-9\n8 1 0.000000 -2e-9\n", "h u hu");
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn gzipped_files_are_read_up_to_the_limit() {
    let parts = [gzipped(b"x f\n0 1\n"), gzipped(b"1 2\n")].concat();
    assert_eq!(Table::read(&parts, None), Table::read(b"x f\n0 1\n1 2\n", None));
    assert_eq!(read_document(&gzipped(gas().to_string().as_bytes())).unwrap(), gas());

    let (simulation, mut csv) = (run(gas()), Vec::new());
    Frame::of(&simulation).unwrap().write(Format::Csv, &mut csv).unwrap();
    let (resumed, _) = SavedRun::open(Cursor::new(gzipped(&csv))).unwrap().resume(simulation.setup()).unwrap();
    assert_eq!(field(&resumed, "p"), field(&simulation, "p"));

    let mut damaged = parts.clone();
    damaged[parts.len() - 6] ^= 1;
    let huge = gzipped(&vec![b' '; 1 << 20]).repeat((MAX_FILE_BYTES >> 20) + 1);
    for (bytes, cause) in [(&parts[..15], "cut short"), (&damaged, "cannot be unpacked"), (&huge, "larger than")] {
        let error = Table::read(bytes, None).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
