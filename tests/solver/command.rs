use std::fs;
use std::path::Path;
use std::process::Command;

use marangoni::io::Table;
use serde_json::json;

use crate::support::*;

/// Standard output on success, else standard error.
fn marangoni(folder: &Path, arguments: &str) -> Result<String, String> {
    let output =
        Command::new(env!("CARGO_BIN_EXE_marangoni")).current_dir(folder).args(arguments.split(' ')).output().unwrap();
    let [out, error] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success() || out.is_empty());
    if output.status.success() { Ok(out) } else { Err(error) }
}

#[test]
fn run_writes_csv_and_flags_override_the_file() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.json"), "\u{feff}{\"problem\": \"sod\", \"cells\": 20}").unwrap();
    let csv = marangoni(folder.path(), "run a.json --cells 30 --domain -10,10").unwrap();
    let expected = run(json!({"problem": "sod", "cells": 30, "domain": [-10, 10]}));
    assert_eq!(Table::read(csv.as_bytes(), None).unwrap().column("g").unwrap(), field(&expected, "g"));
}

/// AVX-512 has kernels of its own. Elsewhere, this shows only that runs repeat.
#[test]
fn results_do_not_depend_on_the_instruction_set() {
    let csv = |arguments: &str, cap: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_marangoni"));
        let output = command.env("MARANGONI_SIMD", cap).args(arguments.split(' ')).output().unwrap();
        assert!(output.status.success(), "{arguments}");
        output.stdout
    };
    for problem in [
        "smooth-wave --cells 45",
        "shock-tube --cells 301",
        "two-marangoni --alpha 4 --cells 100",
        "solutal-front --cells 37",
    ] {
        for scheme in ["cp", "ri", "lcd", "cri"] {
            let arguments = format!("run {problem} --scheme {scheme}");
            assert!(csv(&arguments, "") == csv(&arguments, "avx2"), "{arguments}");
        }
    }
}

#[test]
fn the_extension_picks_the_format() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start) in [("a.npz", "PK"), ("a.vtk", "# vtk"), ("a.CSV", "# marangoni")] {
        marangoni(folder.path(), &format!("run solutal-front --cells 8 -o {name}")).unwrap();
        assert!(fs::read(folder.path().join(name)).unwrap().starts_with(start.as_bytes()));
    }
    assert!(marangoni(folder.path(), "run sod -o a.xls").unwrap_err().contains("csv, npz, vtk"));
}

#[test]
fn a_failed_run_leaves_the_output_file_intact() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out.csv"), "precious").unwrap();
    for (flags, cause) in [("--cfl 5", "lower cfl"), ("--cells 2", "cells: must be")] {
        assert!(marangoni(folder.path(), &format!("run shock-tube {flags} -o out.csv")).unwrap_err().contains(cause));
    }
    assert_eq!(fs::read_to_string(folder.path().join("out.csv")).unwrap(), "precious");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert!(marangoni(folder.path(), "run missing.json").unwrap_err().contains("missing.json"));
}

#[test]
fn convergence_and_check_agree_and_the_exact_solution_has_no_error() {
    let folder = tempfile::tempdir().unwrap();
    let command = |arguments: &str| marangoni(folder.path(), arguments).unwrap();
    let study = command("convergence smooth-wave --grids 40,80");
    let last = study.lines().last().unwrap();
    assert!(last.starts_with("80,1.6") && last.contains(",4.9"), "{study}");
    command("run smooth-wave --cells 40 -o a.csv");
    command("run smooth-wave --cells 80 -o b.csv");
    fs::rename(folder.path().join("b.csv"), folder.path().join("=b,2.csv")).unwrap();
    assert!(command("check =b,2.csv a.csv").contains(&format!("f,{last},\"./=b,2.csv\"")));
    command("exact sod -o c.csv");
    assert!(command("check c.csv --problem sod").contains("q,200,0.000000e0"));
    assert!(command("list").contains("two-rarefactions"));
}
