//! Errors and orders of other solvers' tables.

use std::f64::consts::{PI, TAU};
use std::fs;
use std::process::Command;

use marangoni::Setup;
use marangoni::analysis::Check;
use marangoni::io::Table;
use serde_json::json;

fn text(points: impl Iterator<Item = (f64, f64)>) -> String {
    format!("x f\n{}", points.map(|(x, f)| format!("{x:e} {f:e}\n")).collect::<String>())
}

fn read(text: &str) -> Table {
    Table::read(text.as_bytes(), None).unwrap()
}

fn says(check: &Check, words: &str) -> bool {
    check.remarks.iter().any(|remark| remark.text.contains(words))
}

fn wave() -> Setup {
    Setup::preset("smooth-wave").unwrap()
}

/// The averages of the smooth wave's f = 2 + sin(x + t) at t = 1.
fn wave_averages(edges: &[f64]) -> String {
    text(edges.windows(2).map(|cell| {
        let (centre, half) = (0.5 * (cell[0] + cell[1]), 0.5 * (cell[1] - cell[0]));
        (centre, 2.0 + (centre + 1.0).sin() * half.sin() / half)
    }))
}

#[test]
fn errors_on_an_uneven_grid_are_weighted_by_length() {
    let table = Table::read(b"x f\n-14 1\n-13 1\n-12 2\n-9 1\n", None).unwrap();
    let errors = table.check(&marangoni::Setup::preset("sod").unwrap(), Some(0.1)).unwrap().fields[0].errors;
    assert_eq!((errors.l1, errors.linf), (2.0 / 7.0, 1.0));
}

#[test]
fn orders_come_from_the_spacing_and_ghost_cells_are_left_out() {
    for (offset, before, after) in [(0.0, 0, 1), (0.0, 0, 0), (0.5, 3, 3), (0.0, 2, 3)] {
        let [coarse, fine] = [20, 40].map(|cells| {
            let step = TAU / f64::from(cells);
            let x = (-before..cells + after).map(|i| -PI + (f64::from(i) + offset) * step);
            let f = |x: f64| if x.abs() > PI + 1e-9 { 0.0 } else { 2.0 + (x + 1.0).sin() + step.powi(5) };
            read(&text(x.map(|x| (x, f(x))))).check(&wave(), None).unwrap()
        });
        assert!(fine.orders(&coarse, "f").iter().all(|order| (order.unwrap() - 5.0).abs() < 1e-9));
        assert_eq!((says(&coarse, "left out"), coarse.warning), (before > 0, None));
    }
    let elsewhere = read("x f\n20 1\n21 1\n").check(&wave(), None).unwrap_err().to_string();
    assert!(elsewhere.contains("covers x from 20 to 21"), "{elsewhere}");
}

#[test]
fn exact_averages_of_smooth_data_have_no_error_on_even_and_stretched_grids() {
    for (cells, stretch) in [(6, 0.0), (80, 0.0), (30, 0.5)] {
        let even = (0..=cells).map(|i| -PI + f64::from(i) * TAU / f64::from(cells));
        let table = read(&wave_averages(&even.map(|x| x + stretch * x.sin()).collect::<Vec<_>>()));
        let check = table.check_averages(&wave(), None).unwrap();
        assert!(check.fields[0].errors.linf < 4e-15 && check.remarks.len() == 1 && says(&check, "t = 1"), "{check:?}");
        assert!((check.spacing * f64::from(cells) / TAU - 1.0).abs() < 1e-14);
        assert!(says(&table.check(&wave(), None).unwrap(), "--averages"));
    }
}

/// While no wave has left, f changes only by its flux f²b/2 through the ends.
#[test]
fn averages_across_jumps_and_fans_conserve_mass_in_any_units() {
    for (unit, cells) in [(1.0, 7), (1.0, 50), (1e-12, 33), (1e12, 33)] {
        let document = json!({"problem": "sod", "domain": [-15.0 * unit, 40.0 * unit], "endTime": 5.0 * unit});
        let (setup, step) = (Setup::from_value(&document).unwrap(), 55.0 / f64::from(cells));
        let table = read(&text((0..cells).map(|i| ((-15.0 + (f64::from(i) + 0.5) * step) * unit, 1.0))));
        let mass = table.check_averages(&setup, None).unwrap().fields[0].exact.iter().sum::<f64>() * step;
        let expected = 15.0 + 40.0 * 0.125 + 5.0 * 0.5 * -1.5 * (1.0 - 0.125 * 0.125);
        assert!((mass / expected - 1.0).abs() < 1e-13, "{mass} against {expected}");
    }
}

#[test]
fn the_time_is_the_one_asked_for_else_the_files_own() {
    let at = |time: f64| {
        format!("# t = {time}\n{}", text([-2.0, 0.0, 2.0].into_iter().map(|x: f64| (x, 2.0 + (x + time).sin()))))
    };
    let (one, three) = (read(&at(0.5)), read(&[0.0, 0.25, 0.5].map(at).concat()));
    for (table, asked, time, words) in [
        (&one, None, 0.5, "own time, t = 0.5"),
        (&three, None, 0.5, "the last, t = 0.5"),
        (&three, Some(0.25), 0.25, "asked for, t = 0.25"),
        (&three, Some(0.0), 0.0, "asked for, t = 0"),
    ] {
        let check = table.check(&wave(), asked).unwrap();
        assert!(check.time == time && check.fields[0].errors.linf < 1e-15 && says(&check, words), "{check:?}");
    }
    assert!(says(&one.check(&wave(), Some(1.0)).unwrap(), "states t = 0.5, but is compared at t = 1"));
    assert!(three.check(&wave(), Some(1.0)).unwrap_err().to_string().ends_with("only at t = 0, 0.25, 0.5"));
    let rounded = read("# time=6.283185e+00\nx f\n0 1\n1 1\n");
    assert_eq!(rounded.check(&wave().with("endTime", TAU).unwrap(), None).unwrap().time, TAU);
}

#[test]
fn a_table_without_x_is_compared_at_the_cell_centres() {
    let rows: String =
        (0..8).map(|i| format!("{}\n", 2.0 + (1.0 - PI + (f64::from(i) + 0.5) * TAU / 8.0).sin())).collect();
    let check = read(&format!("f\n{rows}")).check(&wave(), None).unwrap();
    assert!(check.fields[0].errors.linf < 1e-15 && says(&check, "8 equal cells"), "{check:?}");
}

#[test]
fn the_command_takes_averages_and_a_time_and_prints_remarks_apart() {
    let folder = tempfile::tempdir().unwrap();
    let edges: Vec<_> = (0..=20).map(|i| -PI + f64::from(i) * TAU / 20.0).collect();
    let averages = wave_averages(&edges);
    fs::write(folder.path().join("a.dat"), format!("# t = 0\n{averages}# t = 1\n{averages}# t = 2\n{averages}"))
        .unwrap();
    let check = |flags: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_marangoni"));
        let output = command
            .current_dir(&folder)
            .args(["check", "a.dat", "--problem", "smooth-wave"])
            .args(flags)
            .output()
            .unwrap();
        let [out, error] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        (out.lines().nth(1).expect(&error).split(',').nth(2).unwrap().parse::<f64>().unwrap(), error)
    };
    let (l1, remarks) = check(&["--averages", "--end-time", "2/2"]);
    assert!(l1 < 1e-15 && remarks.starts_with("note: a.dat: The file holds 3 times"), "{l1} {remarks}");
    assert!(check(&["--end-time", "0"]).1.contains("asked for, t = 0"));
}
