//! Tables, exports and the command, for the laws beside the film.

use std::fs;
use std::io::Cursor;
use std::path::Path;
use std::process::Command;

use marangoni::io::{Format, Frame, SavedRun, Table};
use marangoni::{Choice, Model, Remark, Setup, Simulation};
use serde_json::{Value, json};

use crate::support::*;

fn read(text: &str, model: Model) -> Table {
    Table::read_for(text.as_bytes(), None, Some(model)).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn texts(remarks: &[Remark]) -> String {
    remarks.iter().map(|remark| &*remark.text).collect::<Vec<_>>().join(" ")
}

fn export(simulation: &Simulation, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    Frame::of(simulation).unwrap().write(format, &mut bytes).unwrap();
    bytes
}

fn resume(bytes: Vec<u8>) -> marangoni::Result<Simulation> {
    let saved = SavedRun::open(Cursor::new(bytes))?;
    let setup = saved.record().setup.clone();
    Ok(saved.resume(&setup)?.0)
}

/// Standard output on success, else standard error.
fn marangoni(folder: &Path, arguments: &[&str]) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_marangoni")).current_dir(folder).args(arguments).output().unwrap();
    let [out, error] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    if output.status.success() { Ok(out) } else { Err(error) }
}

/// Sod's four constant states at t = 0.2, from table 4.3 of Toro's book: x, density, velocity, pressure.
const SOD: [[f64; 4]; 4] =
    [[0.1, 1.0, 0.0, 1.0], [0.6, 0.42632, 0.92745, 0.30313], [0.8, 0.26557, 0.92745, 0.30313], [0.9, 0.125, 0.0, 0.1]];

fn sod(header: &str, columns: impl Fn([f64; 4]) -> [f64; 4]) -> String {
    let rows = SOD.map(|row| columns(row).map(|value| value.to_string()).join(","));
    format!("{header}\n{}\n", rows.join("\n"))
}

fn conserved([x, rho, u, p]: [f64; 4]) -> [f64; 4] {
    [x, rho, rho * u, p / 0.4 + 0.5 * rho * u * u]
}

#[test]
fn columns_go_by_each_laws_usual_names() {
    use Model::{Burgers, Euler, ShallowWater, Traffic};
    // The second item is what each column after x is read as.
    for (header, ids, model, remark) in [
        ("x,Density [kg/m^3],Velocity (m/s),Pressure [Pa]", "rho u p", Euler, ""),
        ("x\tρ\tx velocity\tinternal energy", "rho u -", Euler, "not internal energy"),
        ("# x1v dens mom1 Etot", "rho mx energy", Euler, ""),
        ("Points:0,p,U:0,U:1", "p u -", Euler, "taken as the velocity"),
        ("x rho v p", "rho u p", Euler, "v is taken as the velocity"),
        ("x rho v u p", "rho - u p", Euler, "Another column than v"),
        ("x rho rho*u E", "rho mx energy", Euler, "e is taken as the total energy"),
        ("x rho u p e", "rho u p -", Euler, "if it is, name it energy"),
        ("x rho u p M E", "rho u p - -", Euler, "m need not be the momentum"),
        ("x density velocity pressure energy", "rho u p energy", Euler, "taken as the total energy"),
        ("", "rho u p", Euler, "taken as x, rho, u, p."),
        ("x;Water depth;u;q", "h u hu", ShallowWater, ""),
        ("", "h u", ShallowWater, "taken as x, h, u."),
        ("x,rho,v", "u -", Traffic, "not v"),
        ("x q u", "- u", Burgers, "Only x and u are read, and not q"),
        ("", "u", Burgers, "taken as x, u."),
    ] {
        let ids: Vec<_> = ids.split(' ').collect();
        let value = |row: usize, column: usize| (10 * column + row) as f64 + 0.5;
        let row = |row| (0..=ids.len()).map(|column| value(row, column).to_string()).collect::<Vec<_>>().join(" ");
        let table = read(&format!("{header}\n{}\n{}\n", row(0), row(1)), model);
        for id in model.variables(false).iter().chain(model.conserved(false)).map(|quantity| quantity.id) {
            let expected = ids.iter().position(|&own| own == id).map(|k| vec![value(0, k + 1), value(1, k + 1)]);
            assert_eq!(table.column(id).map(<[f64]>::to_vec), expected, "{id} in {header}");
        }
        let said = texts(&table.remarks());
        assert!(said.contains(remark) && said.is_empty() == remark.is_empty(), "{header}: {said}");
    }
}

#[test]
fn a_temperature_is_no_time_and_clawpack_holds_conserved_quantities() {
    let symmetric = read("x p T\n0 4 300\n1 3 200\n2 3 200\n3 4 300\n", Model::Euler);
    assert_eq!((symmetric.x().len(), symmetric.time(), symmetric.unread()), (4, None, &["t".to_owned()][..]));
    assert_eq!(read("x p t\n0 4 1\n1 3 1\n0 5 2\n1 6 2\n", Model::Euler).times(), [1.0, 2.0]);
    let clawpack =
        read("1 grid_number\n1 AMR_level\n2 mx\n0.0 xlow\n0.5 dx\n\n1.0 0.5 2.5\n2.0 0.7 3.5\n", Model::Euler);
    assert_eq!((clawpack.column("mx"), clawpack.column("u")), (Some(&[0.5, 0.7][..]), None));
}

#[test]
fn refusals_name_the_laws_columns() {
    for (text, model, cause) in [
        ("x,a,b\n0,1,2\n1,2,3\n", Some(Model::ShallowWater), "is named h, u or hu"),
        ("0.5 1 0\n1.5 1 0\n", Some(Model::Euler), "the names are x, rho, u, p, mx and energy"),
        ("x,dens,density\n0,1,2\n1,2,3\n", Some(Model::Euler), "two columns are named rho"),
        ("x,rho,u,p\n0,1,2,3\n1,2,3,4\n", None, "suit the model euler"),
    ] {
        let error = Table::read_for(text.as_bytes(), None, model).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let gas = read(&sod("", |row| row), Model::Euler);
    let error = gas.check(&Setup::preset("dam-break").unwrap(), None).unwrap_err();
    assert!(error.to_string().contains("shallow-water has h, u and hu"), "{error}");
    let mut document = json!({"problem": "dam-break"});
    gas.supply(document.as_object_mut().unwrap());
    assert!(Setup::from_value(&document).is_err());
}

#[test]
fn toros_states_pass_the_check_as_variables_and_as_conserved_quantities() {
    for (text, ids) in [(sod("", |row| row), ["rho", "u", "p"]), (sod("x,rho,m,E", conserved), ["rho", "mx", "energy"])]
    {
        let check = read(&text, Model::Euler).check(&Setup::preset("euler-sod").unwrap(), None).unwrap();
        assert_eq!(check.fields.iter().map(|checked| checked.field).collect::<Vec<_>>(), ids);
        // The book rounds to five decimals, and the energy multiplies that by up to 3.5.
        assert!(check.fields.iter().all(|checked| checked.errors.linf < 2e-5), "{:?}", check.fields);
    }
}

#[test]
fn conserved_quantities_become_initial_data_with_the_setups_parameters() {
    let initial = |text: &str, model: Model, mut document: Value| {
        read(text, model).as_initial(document.as_object_mut().unwrap()).map_err(|error| error.to_string())?;
        Ok::<_, String>(start(document).setup().to_value()["initial"].clone())
    };
    let gas = json!({"gamma": 3, "endTime": 1});
    let expected = json!({"x": [0.0, 1.0], "rho": [2.0, 4.0], "u": [3.0, -0.5], "p": [2.0, 5.0]});
    for text in
        ["x rho mx E\n0 2 6 10\n1 4 -2 3\n", "x rho mx p\n0 2 6 2\n1 4 -2 5\n", "x rho u Etot\n0 2 3 10\n1 4 -0.5 3\n"]
    {
        assert_eq!(initial(text, Model::Euler, gas.clone()).unwrap(), expected, "{text}");
    }
    let error = initial("x rho mx E\n0 2 6 10\n1 4 -2 0.25\n", Model::Euler, gas).unwrap_err();
    assert!(error.contains("p = -0.5 at x = 1, but a pressure must be positive"), "{error}");
    let water = initial("h hu\n2 1\n4 1\n", Model::ShallowWater, json!({"problem": "dam-break"})).unwrap();
    assert_eq!((&water["x"], &water["u"]), (&json!([-2.5, 2.5]), &json!([0.5, 0.25])));
    let typed = initial("0 0.25\n1 0.5\n", Model::Scalar, json!({"fluxFunction": "u^3", "endTime": 1})).unwrap();
    assert_eq!(typed["u"], json!([0.25, 0.5]));
}

#[test]
fn every_law_resumes_to_the_last_bit_and_its_exports_read_back() {
    let presets = marangoni::setup::PRESETS.iter().filter(|preset| preset.number.is_none());
    for (preset, scheme) in presets.flat_map(|preset| ["cp", "muscl"].map(|scheme| (preset.id, scheme))) {
        let Ok(setup) = Setup::preset(preset).unwrap().with("scheme", scheme) else { continue };
        let mut unbroken = Simulation::new(&setup.refined(12).unwrap()).unwrap();
        unbroken.advance_to(0.5 * setup.end_time()).unwrap();
        let ids: Vec<_> = setup.variables().iter().chain(setup.conserved()).map(|quantity| quantity.id).collect();
        let files = [Format::Csv, Format::Npz].map(|format| export(&unbroken, format));
        if setup.grid().y.is_none() {
            let table = Table::read(&files[0], None).unwrap();
            assert_eq!((table.model(), table.remarks()), (setup.model(), Vec::new()));
            assert!(ids.iter().all(|id| table.column(id).unwrap() == field(&unbroken, id)), "{preset}");
        } else {
            let vtk = export(&unbroken, Format::Vtk);
            for id in &ids {
                let mut block = format!("SCALARS {id} double 1\nLOOKUP_TABLE default\n").into_bytes();
                block.extend(field(&unbroken, id).into_iter().flat_map(f64::to_be_bytes));
                assert!(vtk.windows(block.len()).any(|window| window == block), "{id} of {preset}");
            }
        }
        unbroken.finish().unwrap();
        for file in files {
            let mut resumed = resume(file).unwrap();
            resumed.finish().unwrap();
            assert!(ids.iter().all(|id| field(&resumed, id) == field(&unbroken, id)), "{preset} with {scheme}");
        }
    }
}

#[test]
fn an_export_keeps_its_setup_when_it_is_saved_again_as_cells() {
    let gas = run(json!({"problem": "euler-sod", "cells": 8}));
    let csv = String::from_utf8(export(&gas, Format::Csv)).unwrap();
    let opened = |cell: &str| if cell.starts_with('"') { cell.replacen('"', "", 2) } else { cell.to_owned() };
    let quoted = |cell: &str| format!("\"{}\"", opened(cell).replace('"', "\"\""));
    for (cell, separator) in [(&opened as &dyn Fn(&str) -> String, ","), (&quoted, ";")] {
        let line = |line: &str| line.split(',').map(cell).collect::<Vec<_>>().join(separator) + "\r\n";
        let saved: String = csv.lines().map(line).collect();
        let table = Table::read(saved.as_bytes(), None).unwrap();
        assert_eq!(Setup::from_value(table.document().unwrap()).unwrap().to_value(), gas.setup().to_value());
        assert_eq!(table.column("p").unwrap(), field(&gas, "p"));
        assert_eq!(field(&resume(saved.into_bytes()).unwrap(), "p"), field(&gas, "p"));
    }
}

#[test]
fn a_saved_gas_without_pressure_is_refused() {
    let gas = start(json!({"problem": "euler-sod", "cells": 8, "gamma": 2}));
    let csv = String::from_utf8(export(&gas, Format::Csv)).unwrap();
    assert!(csv.contains("x,rho,u,p,mx,energy\n0.0625,1,0,1,0,1\n"), "{csv}");
    let error = resume(csv.replace("0.0625,1,0,1,0,1", "0.0625,1,0,1,2,1").into_bytes()).err().unwrap().to_string();
    assert!(error.contains("p = -1 at x = 0.0625") && error.ends_with("a pressure must be positive"), "{error}");
}

#[test]
fn the_command_has_a_flag_for_every_parameter_and_lists_every_law() {
    let folder = tempfile::tempdir().unwrap();
    let command = |arguments: &[&str]| marangoni(folder.path(), arguments);
    let recorded = |arguments: &[&str]| {
        let csv = command(&[&["run", "--cells", "8", "--end-time", "0.01"], arguments].concat()).unwrap();
        Table::read(csv.as_bytes(), None).unwrap().document().unwrap().clone()
    };
    assert_eq!(recorded(&["euler-sod", "--gamma", "5/3"])["gamma"], 5.0 / 3.0);
    let stiff = recorded(&["shock-tube", "--capillary", "10,40", "--peclet", "5", "--sharpen", "true"]);
    assert!(stiff["capillary"][1] == 40.0 && !stiff["peclet"].is_null() && stiff["sharpen"] == true, "{stiff}");
    assert_eq!(recorded(&["sod", "--alpha", "2"])["alpha"], 2.0);
    assert_eq!(recorded(&["double-well", "--flux-function", "-u^2 -u"])["fluxFunction"], "-u^2 -u");
    assert_eq!(recorded(&["dam-break", "--scheme", "muscl", "--limiter", "superbee"])["limiter"], "superbee");
    assert!(command(&["run", "dam-break", "--top-speed", "2"]).unwrap_err().contains("belongs to the model traffic"));
    let list = command(&["list"]).unwrap();
    assert!(Model::ALL.iter().all(|model| list.contains(&format!("\n{}: ", model.id()))));
    assert!(["rho (density)", "--jam-density", "--problem lax", "van-leer"].iter().all(|part| list.contains(part)));
}

#[test]
fn the_command_checks_studies_and_starts_from_a_gas() {
    let folder = tempfile::tempdir().unwrap();
    let command = |arguments: &str| marangoni(folder.path(), &arguments.split(' ').collect::<Vec<_>>()).unwrap();
    fs::write(folder.path().join("sod.csv"), sod("x,density,momentum,total energy", conserved)).unwrap();
    let checked = command("check --problem euler-sod sod.csv");
    let rows: Vec<Vec<_>> = checked.lines().skip(1).map(|line| line.split(',').collect()).collect();
    assert_eq!(rows.iter().map(|row| row[0]).collect::<Vec<_>>(), ["rho", "mx", "energy"]);
    assert!(rows.iter().all(|row| row[2].parse::<f64>().unwrap() < 2e-5), "{checked}");

    let started = command("run --model euler --initial-table sod.csv --end-time 1 --times 0 --domain 0,0.1 --cells 8");
    assert!(largest_difference(read(&started, Model::Euler).column("p").unwrap(), &[1.0; 8]) < 1e-15);
    let study = "convergence density-wave --grids 10,20";
    assert_eq!(command(study), command(&format!("{study} --field rho")));
}
