use marangoni::io::{Format, Snapshot, Table, latex_table, read_document};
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
