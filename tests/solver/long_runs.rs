use std::fs;
use std::io::Cursor;
use std::process::Command;

use marangoni::io::{Format, Frame, SavedRun, Series};
use marangoni::{Setup, Simulation, Timeline};
use serde_json::{Value, json};

use crate::support::*;

fn exported(simulation: &Simulation, format: Format) -> Vec<u8> {
    let mut file = Vec::new();
    Frame::of(simulation).unwrap().write(format, &mut file).unwrap();
    file
}

fn resumed(file: &[u8], changes: Value) -> marangoni::Result<(Simulation, Vec<marangoni::Remark>)> {
    let saved = SavedRun::open(Cursor::new(file))?;
    let setup = saved.record().setup_with(changes.as_object().unwrap())?;
    saved.resume(&setup)
}

fn refusal(file: impl AsRef<[u8]>, changes: Value) -> String {
    resumed(file.as_ref(), changes).err().expect("it is refused").to_string()
}

fn half_run() -> (Simulation, String) {
    let simulation = run(json!({"problem": "smooth-wave", "cells": 40, "endTime": 0.5, "title": "a, \"b\" é 上"}));
    let csv = String::from_utf8(exported(&simulation, Format::Csv)).unwrap();
    (simulation, csv)
}

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// Whether the command succeeds, its standard output and its standard error.
    fn outcome(&self, command: &mut Command) -> (bool, String, String) {
        let output = command.current_dir(self.0.path()).output().unwrap();
        let [out, error] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(matches!(output.status.code(), Some(0..=2)), "{error}");
        (output.status.success(), out, error)
    }

    fn run(&self, arguments: &str) -> (String, String) {
        let (success, out, error) =
            self.outcome(Command::new(env!("CARGO_BIN_EXE_marangoni")).args(arguments.split(' ')));
        assert!(success, "{arguments}: {error}");
        (out, error)
    }

    fn fail(&self, arguments: &str) -> String {
        let (success, _, error) =
            self.outcome(Command::new(env!("CARGO_BIN_EXE_marangoni")).args(arguments.split(' ')));
        assert!(!success, "{arguments}");
        error
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }
}

/// The rows of a CSV file of several times that are at `time`, without it.
fn rows_at<'a>(csv: &'a str, time: &str) -> Vec<&'a str> {
    csv.lines().filter_map(|line| line.strip_prefix(time)?.strip_prefix(',')).collect()
}

fn times(csv: &str) -> Vec<&str> {
    let mut times: Vec<_> = csv.lines().skip(3).map(|line| line.split(',').next().unwrap()).collect();
    times.dedup();
    times
}

#[test]
fn a_resumed_run_has_the_bits_of_the_unbroken_one() {
    let sloping = json!({"f": "1 + 0.1*sin(x)", "g": "1", "c1": "0.3*x - 0.7*y + 0.1*cos(y)", "c2": "0.1*x"});
    for document in [
        json!({"problem": "smooth-wave", "cells": 30}),
        json!({"problem": "sod", "cells": 50, "scheme": "godunov"}),
        json!({"problem": "shock-tube", "cells": 50, "order": 7, "integrator": "rk4"}),
        json!({"problem": "sod", "cells": 30, "timeStep": 0.013, "endTime": 1}),
        json!({"problem": "circular-perturbation", "cells": [20, 13], "endTime": 0.3}),
        json!({"problem": "spreading-drop", "cells": [20, 17], "endTime": 0.5}),
        json!({"domain": [0, 1e-3], "cells": 40, "endTime": 1e3, "boundary": {"left": "inflow", "right": "outflow"},
               "initial": {"left": [2e-6, 1, 2e-6, 2], "right": [1e-6, 1, 2e-6, 1], "at": 2e-4}}),
        json!({"model": "vector", "domain": [[0, "2*pi"], [0, 3]], "cells": [18, 15], "endTime": 3, "initial": sloping,
               "boundary": {"left": "periodic", "right": "periodic", "bottom": "outflow", "top": "inflow"}}),
        json!({"model": "vector", "domain": [[0, "2*pi"], [0, "2*pi"]], "boundary": "periodic", "cells": [18, 15],
               "endTime": 3, "initial": sloping}),
    ] {
        for (share, format) in [(0.0, Format::Csv), (0.37, Format::Csv), (0.37, Format::Npz)] {
            let mut unbroken = start(document.clone());
            let (end, time) = (unbroken.setup().end_time(), share * unbroken.setup().end_time());
            unbroken.advance_to(time).unwrap();
            let mut files = vec![exported(&unbroken, format)];
            if time > 0.0 {
                files.push(exported(&run(merged(document.clone(), json!({"endTime": time}))), format));
            }
            unbroken.finish().unwrap();
            for file in files {
                let (mut simulation, remarks) = resumed(&file, json!({"endTime": end})).unwrap();
                assert_eq!((simulation.time(), remarks), (time, vec![]));
                simulation.finish().unwrap();
                assert!(exported(&simulation, format) == exported(&unbroken, format), "{document} from {time}");
            }
        }
    }
}

#[test]
fn the_exact_solution_still_measures_a_resumed_run() {
    let half = run(json!({"problem": "smooth-wave", "cells": 40, "scheme": "cp", "alpha": 2, "endTime": 0.5}));
    let error = |changes: Value| {
        let (mut simulation, _) = resumed(&exported(&half, Format::Csv), changes).unwrap();
        simulation.finish().unwrap();
        l1(&simulation, "f")
    };
    // The preset's own time step carries on, unless it is turned off for the shorter one of the CFL rule.
    let straight = run(merged(half.setup().to_value(), json!({"endTime": 1})));
    assert!((error(json!({"endTime": 1})) / l1(&straight, "f") - 1.0).abs() < 0.02);
    assert!((error(json!({"endTime": 1, "timeStep": null})) / 2.7e-4 - 1.0).abs() < 0.01);
}

#[test]
fn an_export_of_version_1_resumes() {
    let file = include_bytes!("../stored/v1/export.csv");
    let table = marangoni::io::Table::read(file, None).unwrap();
    let (simulation, _) = resumed(file, json!({})).unwrap();
    assert!(FIELDS.iter().all(|id| field(&simulation, id) == table.column(id).unwrap()));
}

#[test]
fn a_series_resumes_from_its_last_time() {
    for format in [Format::Csv, Format::Npz] {
        let mut simulation = start(json!({"problem": "spreading-drop", "cells": [9, 7]}));
        let mut series = Series::new(simulation.setup(), format, Cursor::new(Vec::new())).unwrap();
        for time in [0.0, 0.1, 0.2] {
            simulation.advance_to(time).unwrap();
            series.push(&Frame::of(&simulation).unwrap()).unwrap();
        }
        assert!(series.push(&Frame::of(&simulation).unwrap()).is_err());
        let mut file = Vec::new();
        series.write(&mut file).unwrap();
        assert!(exported(&resumed(&file, json!({})).unwrap().0, format) == exported(&simulation, format));
    }
}

#[test]
fn changes_are_noted_or_refused() {
    let (_, csv) = half_run();
    let (_, remarks) = resumed(csv.as_bytes(), json!({"alpha": 3, "cells": 40, "problem": "smooth-wave"})).unwrap();
    assert!(remarks.len() == 1 && remarks[0].text.contains("alpha changes from 1 to 3"), "{remarks:?}");
    let states = json!({"left": [1, 1, 1, 1], "right": [2, 1, 1, 1]});
    for (key, value) in [
        ("cells", json!(80)),
        ("domain", json!([0, 1])),
        ("model", json!("vector")),
        ("initial", states),
        ("problem", json!("sod")),
    ] {
        assert!(refusal(&csv, json!({key: value})).starts_with(&format!("{key}: cannot change")));
    }
    assert!(refusal(&csv, json!({"endTime": 0.25})).contains("already at t = 0.5"));
}

#[test]
fn saving_again_changes_nothing() {
    let (simulation, csv) = half_run();
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let windows = format!("\u{feff}{}", csv.replace('\n', "\r\n"));
    let spreadsheet = |line: &str| {
        // A quote that opens a cell is taken as quoting it, and then every cell is quoted anew.
        let opened = |cell: &str| cell.replacen('"', "", if cell.starts_with('"') { 2 } else { 0 });
        let cells = line.split(',').map(|cell| format!("\"{}\"", opened(cell).replace('"', "\"\"")));
        cells.collect::<Vec<_>>().join(";") + ";;\n"
    };
    for file in [
        utf16(&windows, u16::to_le_bytes),
        utf16(&csv, u16::to_be_bytes),
        windows.into_bytes(),
        csv.replace('\n', "\r").into_bytes(),
        csv.replace('\n', "\n\n").into_bytes(),
        csv.trim_end().into(),
        csv.replace("x,f", "My results,,\nx,f").into_bytes(),
        csv.lines().map(spreadsheet).collect::<String>().into_bytes(),
    ] {
        let (again, remarks) = resumed(&file, json!({})).unwrap();
        assert!(remarks.is_empty() && exported(&again, Format::Csv) == exported(&simulation, Format::Csv));
    }
    let round = |cell: &str| cell.parse().map_or(cell.into(), |value: f64| format!("{value:.7e}"));
    let (comments, rows) = csv.split_at(csv.find("x,f").unwrap());
    let rows: String = rows.lines().map(|row| row.split(',').map(round).collect::<Vec<_>>().join(",") + "\n").collect();
    let (_, remarks) = resumed((comments.to_owned() + &rows).as_bytes(), json!({})).unwrap();
    assert!(remarks[0].warning && remarks[0].text.contains("at most 8 digits"));
}

#[test]
fn damage_is_refused_with_its_cause() {
    let (simulation, csv) = half_run();
    let edited = |edit: fn(&mut Vec<&str>)| {
        let mut lines = csv.lines().collect();
        edit(&mut lines);
        lines.join("\n") + "\n"
    };
    for (file, cause) in [
        (edited(|lines| lines.truncate(23)), "after 20 of the 40 rows"),
        (edited(|lines| lines.swap(10, 11)), "line 11: the row for x ="),
        (edited(|lines| lines.push(lines[3])), "more rows than the 40"),
        (edited(|lines| lines[0] = ""), "not a file as Marangoni wrote it"),
        (edited(|lines| lines[1] = ""), "marangoni time: …\" is missing"),
        (edited(|lines| lines[2] = "x,f,b,g,u"), "no column q"),
        (edited(|lines| lines[3] = "-3.063,-1,1,1,1"), "line 4: f is -1"),
        (edited(|lines| lines[3] = "-3.063,1,nan,1,1"), "line 4: \"nan\" is not a finite"),
        (csv[..csv.len() - 8].into(), "cut short"),
        (csv.repeat(2), "line 44: another file starts"),
    ] {
        let message = refusal(file, json!({}));
        assert!(message.contains(cause), "{message}");
    }
    assert!((1..csv.len() - 3).step_by(7).all(|length| resumed(&csv.as_bytes()[..length], json!({})).is_err()));

    let npz = exported(&simulation, Format::Npz);
    assert!((4..npz.len()).step_by(13).all(|length| refusal(&npz[..length], json!({})).contains("cut short")));
    for at in 0..npz.len() {
        let mut file = npz.clone();
        file[at] ^= 0x81;
        if let Ok((again, _)) = resumed(&file, json!({})) {
            assert!(exported(&again, Format::Npz) == npz, "byte {at}");
        }
    }
}

#[test]
fn seeking_passes_through_the_resumed_state() {
    let document = json!({"problem": "smooth-wave", "cells": 20, "endTime": 1});
    let mut other = start(merged(document.clone(), json!({"scheme": "godunov"})));
    other.advance_to(0.5).unwrap();
    let open = || resumed(&exported(&other, Format::Npz), json!({"scheme": "ri"})).unwrap().0;
    let mut simulation = open();
    let mut timeline = Timeline::through(&simulation).unwrap();
    for time in [0.75, 0.25, 0.5, 0.0, 1.0, 0.6] {
        assert!(timeline.seek(&mut simulation, time, u64::MAX).unwrap());
        let mut direct = if time < 0.5 { start(document.clone()) } else { open() };
        direct.advance_to(time).unwrap();
        assert_eq!(field(&simulation, "f"), field(&direct, "f"), "{time}");
    }
}

#[test]
fn the_command_writes_times_and_resumes_them() {
    let folder = Folder::new();
    let (unbroken, _) = folder.run("run sod --cells 20 --times 0:0.1:0.3,1/2");
    assert_eq!(times(&unbroken), ["0", "0.1", "0.2", "0.3", "0.5"]);
    assert_eq!(unbroken.lines().skip(1).take(2).collect::<Vec<_>>(), ["# marangoni time: 0.5", "t,x,f,b,g,q"]);
    assert_eq!(rows_at(&unbroken, "0"), rows_at(&folder.run("exact sod --cells 20 --times 0,1").0, "0"));
    folder.run("run sod --cells 20 --times 0:0.1:0.3,1/2 -o all.csv");
    assert!(folder.read("all.csv") == unbroken.as_bytes());

    for name in ["a.csv", "a.npz"] {
        folder.run(&format!("run sod --cells 20 --times 0.1,0.2,0.3 -o {name}"));
        let (rest, _) = folder.run(&format!("run --resume {name} --end-time 0.5"));
        assert_eq!(rest.lines().skip(3).collect::<Vec<_>>(), rows_at(&unbroken, "0.5"));
        assert!(folder.fail(&format!("run --resume {name} -o {name}")).contains("earlier times would be lost"));
    }
    let (rest, notes) = folder.run("run sod --resume a.npz --times 6,0,0.3,6");
    assert_eq!(times(&rest), ["0.3", "6"]);
    assert!(["increasing order", "left out", "raised from 5 to 6"].iter().all(|note| notes.contains(note)), "{notes}");

    folder.run("run sod --cells 20 -o end.csv");
    for (arguments, cause) in [
        ("run --resume end.csv", "give a later --end-time"),
        ("run --resume a.csv --times 0.1", "before t = 0.3"),
        ("run sod --times 1,2 --end-time 1", "after the end time"),
        ("run sod --times -1", "too early"),
        ("run sod --times 0:1:0.1", "first:step:last"),
        ("run sod --times 0:1e-9:1", "at most 100000"),
    ] {
        assert!(folder.fail(arguments).contains(cause), "{arguments}");
    }
}

#[test]
fn a_vtk_series_has_an_index_that_a_resumed_run_extends() {
    let folder = Folder::new();
    folder.run("run solutal-front --cells 8 --times 0,0.01 -o a.vtk");
    folder.run("run solutal-front --cells 8 --end-time 0.01 -o a.npz");
    folder.run("run --resume a.npz --times 0.01,0.02 -o a.vtk");
    folder.run("run solutal-front --cells 8 --times 0,0.01,0.02 -o b.vtk");
    let files = [0, 1, 2].map(|n| json!({"name": format!("a_000{n}.vtk"), "time": f64::from(n) / 100.0}));
    let index: Value = serde_json::from_slice(&folder.read("a.vtk.series")).unwrap();
    assert_eq!(index, json!({"file-series-version": "1.0", "files": files}));
    assert!((0..3).all(|n| folder.read(&format!("a_000{n}.vtk")) == folder.read(&format!("b_000{n}.vtk"))));
}

#[test]
fn a_breakdown_keeps_the_times_before_it_and_the_old_file() {
    let folder = Folder::new();
    let failing = "run shock-tube --cfl 5 --times 0,1e-4,1 -o";
    for (name, kept) in [("a.csv", "a.partial.csv"), ("a.npz", "a.partial.npz")] {
        assert!(folder.fail(&format!("{failing} {name}")).contains(&format!("up to t = 0.0001 are in {name}")));
        assert_eq!(resumed(&folder.read(name), json!({})).unwrap().0.time(), 1e-4);
        let first = folder.read(name);
        fs::write(folder.0.path().join(name), "precious").unwrap();
        assert!(folder.fail(&format!("{failing} {name}")).contains(kept));
        assert!(folder.read(name) == b"precious" && folder.read(kept) == first);
    }
}

#[test]
fn columns_name_those_of_an_initial_table() {
    let folder = Folder::new();
    fs::write(folder.0.path().join("a.dat"), "0 1 2 3 4\n1 1 2 3 4\n").unwrap();
    let (csv, _) = folder.run("run --initial-table a.dat --columns x,f,g,b,q --times 0,1");
    assert!(rows_at(&csv, "0")[0].ends_with(",1,3,2,4"), "{csv}");
}

#[test]
#[cfg(target_os = "linux")]
fn under_a_memory_cap_a_run_succeeds_or_is_refused_before_it_computes() {
    let folder = Folder::new();
    let capped = |mebibytes: u64, arguments: &str| {
        let script = format!("ulimit -v {} && exec \"$0\" --threads 1 {arguments}", mebibytes << 10);
        let (success, _, error) =
            folder.outcome(Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_marangoni")]));
        assert!(success || error.contains("MiB are available under ulimit -v"), "{error}");
        success
    };
    let need = Setup::from_json(r#"{"problem": "vector-front", "cells": 700}"#).unwrap().memory() >> 20;
    for arguments in
        ["run vector-front --cells 700 --times 0,1e-6 -o a.npz", "run --resume a.npz --times 2e-6 -o b.npz"]
    {
        // The first cap that is not refused is the one that leaves the least for the export.
        let least = (need..need + 200).step_by(2).find(|&cap| capped(cap, arguments));
        assert!(least.is_some_and(|least| least > need), "{arguments}");
    }
    assert!(!capped(need, "convergence smooth-wave --grids 1000000,2000000"));
    let states = r#"--initial '{"left":[1,1,1,1],"right":[1,1,1,1]}'"#;
    assert!(capped(need, &format!("exact sod --cells 2000000 {states} -o c.npz")));
}
