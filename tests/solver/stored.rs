//! What users stored with later releases of version 1: other laws, typed systems, forcing, strokes and series.

use std::io::Cursor;

use marangoni::Simulation;
use marangoni::io::{SavedRun, Table, read_document};
use serde_json::Value;

use crate::support::*;

fn resumed(file: &[u8]) -> Simulation {
    let saved = SavedRun::open(Cursor::new(file.to_vec())).unwrap();
    let setup = saved.record().setup_with(&Default::default()).unwrap();
    saved.resume(&setup).unwrap().0
}

/// The numbers in the last `count` rows of a column of a CSV file.
fn column(file: &str, name: &str, count: usize) -> Vec<f64> {
    let rows: Vec<Vec<_>> =
        file.lines().filter(|line| !line.starts_with('#')).map(|line| line.split(',').collect()).collect();
    let place = rows[0].iter().position(|heading| *heading == name).unwrap();
    rows[rows.len() - count..].iter().map(|row| row[place].parse().unwrap()).collect()
}

#[test]
fn setups_open_whole() {
    for text in [
        include_str!("../stored/v1/gas.json"),
        include_str!("../stored/v1/strokes.json"),
        include_str!("../stored/v1/system.json"),
        include_str!("../stored/v1/river.json"),
        include_str!("../stored/v1/textbook.json"),
    ] {
        let written = start(read_document(text.as_bytes()).unwrap()).setup().to_value();
        assert_eq!(floats(written), floats(serde_json::from_str(text).unwrap()));
    }
}

/// The same document, with 1 and 1.0 alike.
fn floats(value: Value) -> Value {
    match value {
        Value::Number(number) => number.as_f64().into(),
        Value::Array(items) => items.into_iter().map(floats).collect(),
        Value::Object(entries) => entries.into_iter().map(|(key, value)| (key, floats(value))).collect(),
        other => other,
    }
}

#[test]
fn strokes_give_the_stored_result() {
    let simulation = run(read_document(include_bytes!("../stored/v1/strokes.json")).unwrap());
    let stored = column(include_str!("../stored/v1/strokes.csv"), "h", 16);
    assert!(largest_difference(&field(&simulation, "h"), &stored) < 1e-12);
}

/// A scheme may be improved, but no key may change its meaning.
#[test]
fn a_typed_system_and_a_driven_river_keep_their_meaning() {
    for (setup, export, id) in [
        (&include_bytes!("../stored/v1/system.json")[..], include_str!("../stored/v1/system.csv"), "m"),
        (include_bytes!("../stored/v1/river.json"), include_str!("../stored/v1/river.csv"), "h"),
    ] {
        let simulation = run(read_document(setup).unwrap());
        assert!(largest_difference(&field(&simulation, id), &column(export, id, 16)) < 2e-3, "{id}");
    }
}

#[test]
fn exports_and_series_resume_with_every_digit() {
    for (file, id, time) in [
        (include_str!("../stored/v1/gas.csv"), "energy", 0.2),
        (include_str!("../stored/v1/strokes.csv"), "hu", 0.5),
        (include_str!("../stored/v1/series.csv"), "u", 0.05),
        (include_str!("../stored/v1/system.csv"), "m", 0.25),
        (include_str!("../stored/v1/river.csv"), "hu", 1.0),
    ] {
        let simulation = resumed(file.as_bytes());
        assert_eq!(simulation.time(), time);
        assert_eq!(field(&simulation, id), column(file, id, simulation.setup().grid().cells()));
    }
    let water = resumed(include_bytes!("../stored/v1/series.npz"));
    assert!(largest_difference(&field(&water, "h"), &field(&run(water.setup().to_value()), "h")) < 0.01);
    let series = include_str!("../stored/v1/series.csv");
    assert_eq!(Table::read(series.as_bytes(), None).unwrap().column("u").unwrap(), column(series, "u", 10));
}
