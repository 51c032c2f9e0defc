use std::io::Cursor;

use marangoni::io::{Format, SavedRun, Snapshot, Table, latex_table, read_document};
use serde_json::json;

use crate::support::*;

pub fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn setup_files_come_in_the_same_encodings() {
    let text = r#"{"title": "µ-film"}"#;
    let legacy = text.chars().map(|c| c as u8).collect();
    for bytes in [format!("\u{feff}{text}").into_bytes(), utf16(text, u16::to_be_bytes), legacy] {
        assert_eq!(read_document(&bytes).unwrap(), json!({"title": "µ-film"}));
    }
    assert_eq!(read_document(b"\"\xc2\xb5 \xb5\"").unwrap(), json!("µ µ"));
    assert!(read_document(b"\"\x95\x5c\x8e\xa6\"").unwrap_err().to_string().ends_with("as UTF-8"));
}

#[test]
fn an_export_reads_back_to_the_last_bit_and_its_title_stays_text() {
    let title = "a,=cmd()\n\"; @x";
    let simulation = run(json!({"problem": "sod", "cells": 50, "title": title}));
    let mut csv = Vec::new();
    Snapshot::of(&simulation).unwrap().write(Format::Csv, &mut csv).unwrap();
    assert!(!csv.contains(&b'=') && !csv.contains(&b'@'));
    let table = Table::read(&csv, None).unwrap();
    assert!(FIELDS.iter().all(|id| table.column(id).unwrap() == field(&simulation, id)));
    assert_eq!((table.time(), &table.document().unwrap()["title"]), (Some(5.0), &json!(title)));
    let checked = table.check(simulation.setup(), None).unwrap();
    assert!((checked.fields[0].errors.l1 / l1(&simulation, "f") - 1.0).abs() < 1e-12);

    let mut document = json!({"endTime": 1});
    table.supply(document.as_object_mut().unwrap());
    assert!(largest_difference(&field(&start(document), "q"), &field(&simulation, "q")) < 1e-13);
}

#[test]
fn a_csv_file_is_ascii_and_keeps_any_title() {
    let (title, escaped) = ("c₁ é\u{2028}𝛼 \\µ", r"c\u2081 \u00e9\u2028\ud835\udefc \\\u00b5");
    let mut csv = Vec::new();
    let simulation = run(json!({"problem": "sod", "cells": 8, "title": title}));
    Snapshot::of(&simulation).unwrap().write(Format::Csv, &mut csv).unwrap();
    let csv = String::from_utf8(csv).unwrap();
    assert!(csv.is_ascii() && csv.contains(escaped), "{csv}");

    // Earlier versions wrote the title as UTF-8.
    let earlier = csv.replace(escaped, r"c₁ é\u2028𝛼 \\µ");
    for file in [csv, earlier] {
        assert_eq!(Table::read(file.as_bytes(), None).unwrap().document().unwrap()["title"], title);
        let saved = SavedRun::open(Cursor::new(file.as_bytes())).unwrap();
        assert_eq!(saved.record().setup_with(&Default::default()).unwrap().to_value()["title"], title);
    }
}

#[test]
fn exports_of_version_1_open() {
    let table = Table::read(include_bytes!("../stored/v1/export.csv"), None).unwrap();
    assert_eq!((table.x().len(), table.time()), (8, Some(1.0)));
    assert_eq!(start(table.document().unwrap().clone()).setup().grid().x.centres(), table.x());
}

#[test]
fn text_in_latex_stays_text() {
    let table = latex_table(&["name".to_owned()], &[vec![r"\input{a}_50%&".to_owned()]]);
    assert!(table.contains(r"\textbackslash{}input\{a\}\_50\%\&"), "{table}");
}
