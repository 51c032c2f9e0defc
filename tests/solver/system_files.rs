//! Tables, exports and the command, with the names of a typed system.

use std::fs;
use std::io::Cursor;
use std::path::Path;
use std::process::Command;

use marangoni::io::{Format, Frame, SavedRun, Table};
use marangoni::{Model, Setup, Simulation};
use serde_json::{Value, json};

use crate::support::*;

/// Each unknown moves at its own speed, from a sine wave.
fn carried(names: &[&str]) -> Value {
    let each = |formula: &dyn Fn(usize) -> String| (0..names.len()).map(|k| (names[k], formula(k))).collect::<Value>();
    let flux: Vec<_> = names.iter().zip(1..).map(|(name, k)| format!("max({k}, c_0)*{name}")).collect();
    json!({
        "model": "system", "equations": {"unknowns": names, "flux": flux, "parameters": {"c_0": 0, "c_1": 1}},
        "domain": [0, 1], "boundary": "periodic", "cells": 12, "endTime": 0.1,
        "initial": each(&|k| format!("{k} + c_1*sin(2*pi*x)")),
        "exact": each(&|k| format!("{k} + sin(2*pi*(x - {}*t))", k + 1)),
    })
}

fn export(simulation: &Simulation, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    Frame::of(simulation).unwrap().write(format, &mut bytes).unwrap();
    bytes
}

fn resume(bytes: Vec<u8>) -> Simulation {
    let saved = SavedRun::open(Cursor::new(bytes)).unwrap();
    let setup = saved.record().setup.clone();
    saved.resume(&setup).unwrap().0
}

fn table(text: &str, document: &Value) -> Table {
    Table::read_for_setup(text.as_bytes(), None, document.as_object().unwrap())
        .unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Standard output on success, else standard error.
fn marangoni(folder: &Path, arguments: &str) -> Result<String, String> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_marangoni"));
    let output = command.current_dir(folder).args(arguments.split(' ')).output().unwrap();
    let [out, error] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    if output.status.success() { Ok(out) } else { Err(error) }
}

#[test]
fn exports_keep_names_that_tables_use_for_other_things() {
    for names in [&["T", "X", "Y", "z"][..], &["u", "U", "u_i", "n"], &["index", "h_1", "h1"], &["ρ", "Θ"]] {
        let mut simulation = start(carried(names));
        simulation.advance_to(0.05).unwrap();
        let (csv, mut series) = (export(&simulation, Format::Csv), Vec::new());
        Frame::of(&simulation).unwrap().append_csv(Some(0.05), &mut series).unwrap();
        // A spreadsheet drops the quotes that open a cell.
        let opened = |cell: &str| if cell.starts_with('"') { cell.replacen('"', "", 2) } else { cell.to_owned() };
        let line = |line: &str| line.split(',').map(opened).collect::<Vec<_>>().join(",") + "\r\n";
        let resaved: String = str::from_utf8(&csv).unwrap().lines().map(line).collect();
        let mut files = vec![csv, series, resaved.into_bytes()];
        for file in &files {
            let table = Table::read(file, None).unwrap();
            assert_eq!((table.model(), table.time(), table.remarks()), (Model::System, Some(0.05), Vec::new()));
            assert!(names.iter().all(|name| table.column(name).unwrap() == field(&simulation, name)), "{names:?}");
        }
        files.push(export(&simulation, Format::Npz));
        simulation.finish().unwrap();
        for file in files {
            let mut resumed = resume(file);
            resumed.finish().unwrap();
            assert!(names.iter().all(|name| field(&resumed, name) == field(&simulation, name)), "{names:?}");
        }
    }
}

#[test]
fn a_table_is_read_by_the_user_s_names() {
    let mut document = carried(&["Ez", "B_y"]);
    for text in ["x,Ez,B_y\n0,1,2\n1,3,4\n", "X [m];BY [T];EZ [V/m]\n0;2;1\n1;4;3\n", "0 1 2\n1 3 4\n"] {
        let table = table(text, &document);
        assert_eq!([table.column("Ez"), table.column("B_y")], [Some(&[1.0, 3.0][..]), Some(&[2.0, 4.0][..])]);
    }
    let lacking = Table::read_for(b"x,Ez\n0,1\n1,3\n", None, Some(Model::System)).unwrap_err();
    assert!(lacking.to_string().contains("give its setup"));

    let ramp = table("x,Ez\n0,0\n1,12\n", &document);
    let checked = ramp.check(&Setup::from_value(&document).unwrap(), Some(0.25)).unwrap();
    assert!(largest_difference(&checked.fields[0].exact, &[-1.0, -1.0]) < 1e-12);
    let other = ramp.check(&Setup::preset("acoustics").unwrap(), None).unwrap_err();
    assert!(other.to_string().ends_with("with Ez and B_y, but this one has p and u"), "{other}");

    ramp.as_initial(document.as_object_mut().unwrap()).unwrap();
    let simulation = start(document);
    assert!((field(&simulation, "Ez")[3] - 3.5).abs() < 1e-12);
    assert!((field(&simulation, "B_y")[2] - 1.0 - 75_f64.to_radians().sin()).abs() < 1e-12);
}

#[test]
fn the_command_takes_equations_and_their_parameters() {
    let folder = tempfile::tempdir().unwrap();
    let command = |arguments: &str| marangoni(folder.path(), arguments);
    let recorded = |arguments: &str| {
        Table::read(command(arguments).unwrap().as_bytes(), None).unwrap().document().unwrap().clone()
    };
    let own = "run --model system --equations {unknowns:[p,u],flux:[c*u,c*p],parameters:{c:1,k:1}} --parameter c=2*2 \
               --initial {p:x,u:k} --domain 0,1 --cells 8 --end-time 0.01";
    assert_eq!(recorded(own)["equations"]["parameters"], json!({"c": 4, "k": 1}));
    assert!(command("run acoustics --parameter c").unwrap_err().contains("such as c=2"));
    assert!(command("run sod --parameter c=1").unwrap_err().contains("belongs to the model system"));

    command("run acoustics --cells 60 --parameter c=0.5 --end-time 0.1 -o a.csv").unwrap();
    let later = recorded("run --resume a.csv --end-time 0.2 --parameter rho=2");
    assert_eq!(later["equations"]["parameters"], json!({"c": 0.5, "rho": 2}));
    let swapped =
        command("run --resume a.csv --end-time 0.2 --equations {unknowns:[u,p],flux:[p,u],reversed:[u]} --scheme cp");
    assert!(swapped.unwrap_err().contains("equations.unknowns: cannot change"));
    assert_eq!(recorded("run --initial-table a.csv --end-time 0.01")["equations"]["parameters"]["c"], 0.5);

    let study = command("convergence acoustics --parameter c=0.5 --end-time 0.1 --grids 60,80 --field u").unwrap();
    assert!(command("check a.csv").unwrap().contains(&format!("\nu,{}", study.lines().nth(1).unwrap())), "{study}");
    fs::write(folder.path().join("own.txt"), "x P\n0 0\n0.4 1\n1 0\n").unwrap();
    assert!(command("check --problem acoustics --end-time 0 own.txt").unwrap().contains("\np,3,"));
    assert!(command("list").unwrap().contains("--problem slotted-disc"));
}
