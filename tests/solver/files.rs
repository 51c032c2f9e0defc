use marangoni::io::{Format, Snapshot, Table, latex_table, read_document};
use proptest::prelude::*;
use serde_json::json;

use crate::support::*;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn tables_are_read_as_people_save_them() {
    let plain = "x,f\r\n-0.5,0.001\r\n1.25,2\r\n";
    let texts = [
        plain,
        "\u{feff}X;F\n-0,5;0,001\n1,25;2\n",
        "sep=;\nx;f;\n-0,5;1,0E-03;\n;;\n1,25;2;\n",
        "f\tx\n2\t1.25\n\n0.001\t-0.5",
        "Results of run 12\n\n  x   f\n -5.0D-01  1.0D-03\n  1.25D+00  2.0d0\n",
        "# x f\n-5.000e-01 1.000e-03\n1.250e+00 2.000e+00 # last\n",
        "% made by MATLAB\n\"x\",\"f\"\n\"-0.5\",\"0.001\"\n\"1.25\",\"2\"\n",
        ",x (m),f [m],note\n0,-0.5,0.001,a\n1,1.25,2,b\n",
        "x f\r−0.5 0.001\r1.25 2\r",
    ];
    let encoded = [
        utf16(&format!("\u{feff}{plain}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{plain}"), u16::to_be_bytes),
        utf16(plain, u16::to_le_bytes),
        [b"! Sch\xe4tzung in \xb5m\n", plain.as_bytes()].concat(),
    ];
    for bytes in texts.map(|text| text.as_bytes().to_vec()).iter().chain(&encoded) {
        let table =
            Table::read(bytes, None).unwrap_or_else(|error| panic!("{}: {error}", String::from_utf8_lossy(bytes)));
        assert_eq!((table.x(), table.column("f").unwrap()), (&[-0.5, 1.25][..], &[0.001, 2.0][..]));
    }
    let bare = Table::read(b"0 1 2 3 4\n1 5 6 7 0.8-100\n", None).unwrap();
    assert!(bare.order_assumed() && bare.column("q") == Some(&[4.0, 0.8e-100]));
    assert_eq!(Table::read(b"x h1 b\n0 1 2\n1 3 4\n", Some("x f")).unwrap().unread(), ["h1"]);
    assert_eq!(Table::read(b"1 0\n2 1\n", Some("g x")).unwrap().column("g"), Some(&[1.0, 2.0][..]));
}

#[test]
fn doubtful_tables_are_refused_with_the_line_and_the_cause() {
    for (text, start, cause) in [
        ("0 1 2\n1 2 3\n", "line 1", "no header"),
        ("x,f\n0,5,1,5\n1,5,2,5\n", "line 1", "decimal commas"),
        ("x,f\n0,1\n1\n2,3\n", "line 3", "2 values"),
        ("x,f\n0,1\n1,NaN\n2,3\n", "line 3", "not a finite number"),
        ("x f\n0 *******\n1 2\n2 3\n", "line 2", "not a finite number"),
        ("x,f\n0,1\n#DIV/0!,2\n2,3\n", "line 3", "not a finite number"),
        ("x;f\n#N/A;2\n0;1\n2;3\n", "line 2", "not a finite number"),
        ("x,f\n0,1\n0,2\n", "line 3", "same as on line 2"),
        ("x\tf\n1\t1,234\n2\t2,345\n", "line 2", "thousands"),
        ("x;f\n0,5;1\n1.5;2\n", "line 3", "one decimal mark"),
        ("x,y,f\n0,0,1\n1,0,2\n", "line 1", "one-dimensional"),
        ("x,f,F\n0,0,1\n1,0,2\n", "line 1", "two columns"),
        ("0 1 2 3 4 5 6 7 8 9 10\n1 1 1 1 1 1 1 1 1 1 1\n", "line 1", "transpose"),
        ("", "there are no rows", ""),
        ("PK\u{3}\u{4}", "this is a ZIP", ""),
    ] {
        let message = Table::read(text.as_bytes(), None).unwrap_err().to_string();
        assert!(message.starts_with(start) && message.contains(cause), "{text:?}: {message}");
    }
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
fn errors_on_an_uneven_grid_are_weighted_by_length() {
    let table = Table::read(b"x f\n-14 1\n-13 1\n-12 2\n-9 1\n", None).unwrap();
    let errors = table.check(&marangoni::Setup::preset("sod").unwrap(), Some(0.1)).unwrap().fields[0].errors;
    assert_eq!((errors.l1, errors.linf), (2.0 / 7.0, 1.0));
}

#[test]
fn text_in_latex_stays_text() {
    let table = latex_table(&["name".to_owned()], &[vec![r"\input{a}_50%&".to_owned()]]);
    assert!(table.contains(r"\textbackslash{}input\{a\}\_50\%\&"), "{table}");
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_text_is_a_sorted_finite_table_or_an_error(text in "(x[ ,;]f\n)?([-0-9.,; \t#\"xfDé]{0,9}\n){0,5}") {
        if let Ok(table) = Table::read(text.as_bytes(), None) {
            prop_assert!(table.x().len() > 1 && table.x().is_sorted_by(|a, b| a < b) && largest(table.x()).is_finite());
        }
    }
}
