//! Reading tables. The layouts are written here, after the formats of the tools that they name.

use marangoni::Setup;
use marangoni::io::Table;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::files::utf16;
use crate::support::*;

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
        ("x,y,f\n0,0,1\n1,0,2\n0,1,1\n1,1,2\n", "line 4", "one-dimensional"),
        ("# i x1v j x2v f\n2 0 2 0 1\n3 1 2 0 2\n2 0 3 1e-3 1\n", "line 4", "x2v is not the same"),
        ("2 mx\n2 my\n0 xlow\n0 ylow\n1 dx\n1 dy\n1 1 1 1\n1 1 1 1\n\n1 1 1 1\n1 1 1 1\n", "line 7", "2 by 2"),
        ("3 mx\n0 xlow\n1 dx\n1 1 1 1\n1 1 1 1\n", "line 4", "3 cells, but 2 rows"),
        ("VARIABLES = x f\nZONE I=3, F=BLOCK, VARLOCATION=([2]=CELLCENTERED)\n0 1 2\n5 6\n", "line 3", "cell-centred"),
        ("# position h1 h2 c1x c2x\n0 1 2 3 4\n1 1 2 3 4\n", "line 1", "which column is which"),
        ("a;c;d;e;h\n0;1;2;3;4\n1;1;2;3;4\n", "line 1", "which column is which"),
        ("r f b g q\n0 1 2 3 4\n1 1 2 3 4\n", "line 1", "is named x"),
        (",f\n0.5,1\n1.5,2\n", "line 1", "is named x"),
        ("x f g\n0.5 1\n1.5 2\n", "line 1", "names 3 columns, but the rows have 2"),
        ("x,f\n0.5,1,7\n1.5,2,7\n", "line 1", "names 2 columns, but the rows have 3"),
        ("x f\n0.5 1.0\n1.500010.0000\n2.5 1.0\n", "line 3", "run together"),
        ("x f\n0 1\n1 2\n*** ***\n", "line 4", "stars"),
        ("x f\n0 1\n1 2\n2 3\n0 4\n1 5\n", "line 5", "same as on line 2"),
        ("x f\n99999999*1\n99999999*2\n", "line 2", "repeat counts"),
        ("t,x,f\n1,0,1\nn/a,1,2\n", "line 3", "t is \"n/a\""),
        ("x,f,g\n0,1,\n1,2,\n", "line 2", "g is \"\""),
        ("place  lower film  upper film  slope 1  slope 2\n0 1 2 3 4\n1 1 2 3 4\n", "line 1", "which column is which"),
        ("0 0 1 1 1 1\n0 1 1 1 1 1\n\n1 0 1 1 1 1\n1 1 1 1 1 1\n", "line 1", "two-dimensional"),
        ("x,f,F\n0,0,1\n1,0,2\n", "line 1", "two columns"),
        ("0 1 2 3 4 5 6 7 8 9 10\n1 1 1 1 1 1 1 1 1 1 1\n", "line 1", "transpose"),
        ("", "there are no rows", ""),
        ("PK\u{3}\u{4}", "this is a ZIP", ""),
    ] {
        let message = Table::read(text.as_bytes(), None).unwrap_err().to_string();
        assert!(message.starts_with(start) && message.contains(cause), "{text:?}: {message}");
        assert_eq!(message.contains("decimal commas"), cause == "decimal commas", "{text:?}: {message}");
    }
}

const POINTS: usize = 10;

/// x, f, b, g and q at a point. All columns differ, and b is negative.
fn point(index: usize, unit: f64) -> [f64; 5] {
    let i = index as f64;
    [i - 4.5, 1.0 + i / 8.0, -2.0 - i / 4.0, 30.0 - i, 0.5 + i * i].map(|value| value * unit)
}

/// The template once for each point, with `{x}`, `{f}`, `{b}`, `{g}`, `{q}` and the index `{i}` filled in.
fn rows(template: &str, unit: f64) -> String {
    let row = |index: usize| {
        let values = ["{x}", "{f}", "{b}", "{g}", "{q}"].into_iter().zip(point(index, unit));
        let text = template.replace("{i}", &index.to_string());
        values.fold(text, |text, (name, value)| text.replace(name, &format!("{value:.16e}")))
    };
    (0..POINTS).map(row).collect()
}

fn read(text: &str) -> Table {
    Table::read(text.as_bytes(), None).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

fn said(remarks: &[marangoni::Remark]) -> String {
    remarks.iter().map(|remark| remark.text.clone() + "\n").collect()
}

#[test]
fn the_layouts_of_other_tools_are_read_in_any_units() {
    for unit in [1.0, 2f64.powi(-40), 2f64.powi(40)] {
        let rows = |template: &str| rows(template, unit);
        let (plain, stale) = (rows("{x} {f} {b} {g} {q}\n"), rows("{x} {g} {q} {f} {b}\n"));
        let (commas, swapped) = (plain.replace(' ', ","), rows("{x} {f} {g} {b} {q}\n"));
        let lines = ["{x} ", "{f} ", "{b} ", "{g} ", "{q} "].map(|column| rows(column) + "\n");
        let wrapped = |count: usize| {
            let line = |line: &String| {
                line.split_whitespace()
                    .collect::<Vec<_>>()
                    .chunks(count)
                    .map(|part| part.join(" ") + "\n")
                    .collect::<String>()
            };
            lines.iter().map(line).collect::<String>()
        };
        let halves: Vec<_> =
            plain.split_inclusive('\n').collect::<Vec<_>>().chunks(5).map(|half| half.concat()).collect();
        let comsol = "% Model: a.mph\n% Version: COMSOL 6.2.0.290\n% Date: Jan 1 2026, 16:38\n% Dimension: 1\n% Nodes: 10\n\
            % Description: Dependent variable f, Dependent variable b\n% Length unit: m\n";
        let names = "VARIABLES = \"x\", \"f\", \"b\", \"g\", \"q\"\n";
        let patch = format!("1 patch_number\n1 AMR_level\n10 mx\n{:e} xlow\n{unit:e} dx\n\n", -5.0 * unit);
        // The head, the rest, the time that is stated, and a part of the remarks.
        let layouts: [(&str, String, Option<f64>, &str); _] = [
            (&patch, rows("{f} {b} {g} {q}\n"), None, "xlow and dx"),
            (
                "# Athena++ data at time=2.5e+00  cycle=120  variables=prim\n# i x1v j x2v f b g q\n",
                rows("000{i} {x} 0002 0.5 {f} {b} {g} {q}\n"),
                Some(2.5),
                "",
            ),
            ("", rows("{x} 0.500000 {f} {b} {g} {q} \n\n"), None, "x, y, f, b, g, q"),
            (
                &format!("{comsol}% X    f (m) @ t=2   g (m) @ t=2  b (1/m) @ t=2  q @ t=2\n"),
                swapped.clone(),
                Some(2.0),
                "",
            ),
            (
                &format!("{comsol}% x,f @ t=1,b @ t=1,g @ t=1,q @ t=1,f @ t=2,b @ t=2,g @ t=2,q @ t=2\n"),
                rows("{x},1,1,1,1,{f},{b},{g},{q}\n"),
                Some(2.0),
                "2 times",
            ),
            (
                "\"Time\",\"b\",\"f\",\"g\",\"q\",\"vtkValidPointMask\",\"arc_length\",\"Points:0\",\"Points:1\",\"Points:2\"\n3,nan,nan,nan,nan,0,0,-9,0,0\n",
                rows("3,{b},{f},{g},{q},1,{i},{x},0,0\n"),
                Some(3.0),
                "left out: 1",
            ),
            (
                "TITLE = \"t\"\nVARIABLES = \"x\"\n\"f\"\n\"g\"\n\"b\"\n\"q\"\nZONE T=\"7\"\n STRANDID=0, SOLUTIONTIME=4\n I=10, J=1, K=1\n DATAPACKING=POINT\n DT=(SINGLE SINGLE SINGLE SINGLE SINGLE )\n",
                swapped.clone(),
                Some(4.0),
                "",
            ),
            ("variables = x , f , b , g , q\nzone I= 10 J= 1 f= point\n", plain.replace(' ', "\t"), None, ""),
            (names, format!("ZONE I=10, DATAPACKING=BLOCK\n{}", wrapped(5)), None, ""),
            (names, format!("ZONE I=10\n{}", wrapped(4)), None, ""),
            (names, format!("ZONE N=10, E=2, F=FEPOINT\n{plain}1 2\n2 3\n"), None, ""),
            (names, format!("ZONE T=\"early\", I=10\n{stale}ZONE T=\"late\", I=10\n{plain}"), None, "from line 14 on"),
            (names, format!("ZONE T=\"t = 2\", I=5\n{}ZONE T=\"t = 2\", I=5\n{}", halves[1], halves[0]), Some(2.0), ""),
            ("# x f b g q\n", format!("# t = 1\n{stale}\n\n# t = 2\n{plain}"), Some(2.0), "the last, t = 2"),
            ("# x f b g q\n", format!("{stale}# t = 1\n{plain}# t = 2\n"), Some(2.0), "the last, t = 2"),
            ("# x f b g q\n", format!("{stale}\n{plain}"), None, "2 blocks"),
            ("# x f b g q\n", format!("{stale}{plain}"), None, "2 blocks"),
            ("x f b g q\n", format!("{stale}x f g b q\n{swapped}"), None, "2 blocks"),
            (
                "# marangoni time: 2\nt,x,f,b,g,q\n",
                rows("0,{x},1,1,1,1\n") + &rows("2,{x},{f},{b},{g},{q}\n"),
                Some(2.0),
                "t = 0, 2",
            ),
            ("x,f,b,g,q,T\n", rows("{x},{f},{b},{g},{q},30{i}\n"), None, "not t"),
            ("\"x\" \"f\" \"b\" \"g\" \"q\"\n", rows("\"{i}\" {x} {f} {b} {g} {q}\n"), None, "labels the rows"),
            ("\"\",\"V1\",\"V2\",\"V3\",\"V4\",\"V5\"\n", rows("\"{i}\",{x},{f},{b},{g},{q}\n"), None, "taken as"),
            ("0.0,1.0,2.0,3.0,4.0\n", commas.clone(), None, "only numbers the columns"),
            ("x,f,b,g,q,note\n", commas.replace('\n', ",\n"), None, "not note"),
            ("0,1,2,3,4\n", commas.clone(), None, "only numbers the columns"),
            (",0,1,2,3,4\n", rows("{i},{x},{f},{b},{g},{q}\n"), None, "only numbers the columns"),
            (",Unnamed: 0,x,f,b,g,q\n", rows("{i},{i},{x},{f},{b},{g},{q}\n"), None, ""),
            ("# [1]=x [2]=f [3]=g [4]=b [5]=q\n", swapped.clone(), None, ""),
            ("# x f g b q, t = 2.5\n", swapped.clone(), Some(2.5), ""),
            ("# t=2.5 N=10 x f g b q\n", swapped.clone(), Some(2.5), ""),
            ("% x  f @ t=2, a=1  g @ t=2, a=1  b @ t=2, a=1  q @ t=2, a=1\n", swapped.clone(), Some(2.0), ""),
            ("# column 1: x\n# column 2: f\n# column 3: g\n# column 4: b\n# column 5: q\n", swapped.clone(), None, ""),
            ("# 1:x 2:f 3:g 4:b 5:q\n", swapped.clone(), None, ""),
            ("# Column names: (x, f, g, b, q)\n", swapped.clone(), None, ""),
            ("# x f g b q at t = 2\n", swapped.clone(), Some(2.0), ""),
            ("Output of my WENO solver\n", plain.clone() + "Done in 3 s\n", None, "taken as x, f, b, g, q"),
            ("10 2.5\n", plain.clone(), None, "is not read"),
            ("", rows(" {x} {f} {b}\n {g} {q}\n"), None, "taken as"),
            ("x y f b g q\n", rows("  {x}  0.0000000000000000  {f}\n {b} {g} {q}\n"), None, ""),
            ("", rows("{x} {f}{b} {g} {q}\n"), None, "taken as"),
            ("x y z f b g q\n", rows("{x} 2*0.0 {f} {b} {g} {q}\n"), None, ""),
            ("# x f b g q\n", lines.concat(), None, ""),
            ("# x f b g q\n", wrapped(3), None, ""),
            (
                "",
                ["x ", "f ", "b ", "g ", "q "].iter().zip(&lines).map(|(name, line)| format!("{name}{line}")).collect(),
                None,
                "",
            ),
        ];
        for (head, rest, time, remark) in layouts {
            let text = format!("{head}{rest}");
            let table = read(&text);
            for (k, name) in ["x", "f", "b", "g", "q"].into_iter().enumerate() {
                let expected: Vec<_> = (0..POINTS).map(|index| point(index, unit)[k]).collect();
                assert_eq!(table.column(name), Some(&expected[..]), "{name} of\n{text}");
            }
            let remarks = said(&table.remarks());
            assert!(remarks.contains(remark) && remarks.is_empty() == remark.is_empty(), "{text}\n{remarks}");
            assert_eq!(table.time(), time, "{text}");
        }
    }
}

#[test]
fn finer_patches_replace_the_cells_that_they_cover() {
    let patch = |level: u8, low: f64, step: f64, cells: usize| {
        let rows = format!("{level}.0 1.0 1.0 1.0\n").repeat(cells);
        format!("1 grid_number\n{level} AMR_level\n{cells} mx\n{low} xlow\n{step} dx\n\n{rows}\n")
    };
    let table = read(&format!("0.25E+01 time\n4 meqn\n{}{}", patch(1, 0.0, 1.0, 4), patch(2, 1.0, 0.5, 4)));
    assert_eq!((table.x(), table.time()), (&[0.5, 1.25, 1.75, 2.25, 2.75, 3.5][..], Some(2.5)));
    assert_eq!(table.column("f").unwrap(), [1.0, 2.0, 2.0, 2.0, 2.0, 1.0]);
}

#[test]
fn repeat_counts_and_doubled_nodes_are_read() {
    let table = read("VARIABLES = x f\nZONE I=4, F=BLOCK\n0, 1, 2, 3\n3*1.5, 2\n");
    assert_eq!(table.column("f").unwrap(), [1.5, 1.5, 1.5, 2.0]);
    let table = read("x f\n0 1\n1 2\n\n1 4\n2 5\n");
    assert_eq!((table.x(), table.column("f").unwrap()), (&[0.0, 1.0, 2.0][..], &[1.0, 3.0, 5.0][..]));
    assert!(said(&table.remarks()).contains("two sides of a jump"));
}

#[test]
fn named_columns_replace_any_header() {
    for (text, columns) in [
        ("# position h1 h2\n0 5 7\n1 6 8\n", "x,-,f"),
        (",r,h\n0,0,7\n1,1,8\n", "x f"),
        ("# Curve 0 of 1, 2 points\n# x y type\n0 7 i\n1 8 i\n", "x,f,-"),
        ("VARIABLES = \"r\" \"film height\"\nZONE I=2 F=BLOCK\n0 1 7 8\n", "x f"),
    ] {
        let table = Table::read(text.as_bytes(), Some(columns)).unwrap_or_else(|error| panic!("{text}{error}"));
        assert_eq!((table.x(), table.column("f").unwrap()), (&[0.0, 1.0][..], &[7.0, 8.0][..]), "{text}");
    }
    assert_eq!(Table::read(b"0,1\n0.1,2\n0.2,3\n0.3,3\n", Some("x f")).unwrap().x().len(), 4);
}

#[test]
fn a_time_is_found_in_its_many_spellings_and_nowhere_else() {
    let time = |line: &str| read(&format!("{line}\nx f\n0 1\n1 2\n")).time();
    for line in [
        "# t=2.5",
        "% Time: 2.5 s",
        "! time (s) = 0.25D+01",
        "# t = 2,5",
        " t =   2.5000000000000000",
        "time,2.5",
        "Solution at time 2.5.",
        "# step 100, t 2.5",
        "# dt = 0.1, t = 2.5, t_end = 5",
        "# final time = 2.5",
        "# T = 5/2",
        "# {\"time\": 2.5, \"cells\": 2}",
        "# f (t = 2.5)",
        "# from t=0 to t=2.5",
        "# t=2.5s",
    ] {
        assert_eq!(time(line), Some(2.5), "{line}");
    }
    for line in [
        "# dt = 2.5",
        "# time step = 2.5",
        "# CPU time: 2.5",
        "# wall-clock time = 2.5",
        "# Time: 12:30:05",
        "# delta t = 2.5",
        "# time: 2026-01-02",
        "ZONE T=\"2\"",
    ] {
        assert_eq!(time(line), None, "{line}");
    }
}

fn as_initial(text: &str, mut document: Value) -> (Setup, String) {
    let remarks = read(text).as_initial(document.as_object_mut().unwrap()).unwrap();
    (Setup::from_value(&merged(document, json!({"endTime": 1}))).unwrap(), said(&remarks))
}

#[test]
fn periodic_initial_data_get_their_period() {
    use std::f64::consts::{PI, TAU};
    let shapes: [fn(f64) -> f64; 4] = [f64::sin, f64::cos, |x| (-x * x).exp(), |x| (1.0 - x * x).max(0.0)];
    for (shape, unit) in shapes.into_iter().flat_map(|shape| [1.0, 1e-12, 1e12].map(|unit| (shape, unit))) {
        // Nodes with and without the repeated end, and cell centres.
        for (offset, count) in [(0.0, 41), (0.0, 40), (0.5, 40)] {
            let x = (0..count).map(|i| -PI + (f64::from(i) + offset) * TAU / 40.0);
            let rows: String =
                x.clone().map(|x| format!("{:e} {:e} 1 1 1\n", x * unit, (2.0 + shape(x)) * unit)).collect();
            let (setup, remarks) = as_initial(&rows, json!({"boundary": "periodic"}));
            assert!((setup.grid().x.length() / (TAU * unit) - 1.0).abs() < 1e-14, "{rows}{remarks}");
            let expected: Vec<_> = x.take(40).map(|x| (2.0 + shape(x)) * unit).collect();
            assert!(largest_difference(&field(&start(setup.to_value()), "f"), &expected) < 1e-13 * unit);
        }
    }
    let rows: String = (0..6).map(|i| format!("{i} {} 1 1 1\n", i + 1)).collect();
    let (setup, _) = as_initial(&rows, json!({"boundary": "periodic", "domain": [0, 6]}));
    assert_eq!(field(&start(setup.to_value()), "f"), [1.5, 2.5, 3.5, 4.5, 5.5, 3.5]);
}

#[test]
fn initial_data_without_x_lie_at_the_cell_centres() {
    let text = format!("f,b,g,q\n{}", rows("{f},{b},{g},{q}\n", 1.0));
    let (setup, remarks) = as_initial(&text, json!({"problem": "sod"}));
    assert_eq!(field(&start(setup.to_value()), "g"), read(&text).column("g").unwrap());
    assert!(remarks.contains("10 equal cells on [-15, 10]"), "{remarks}");
    assert!(read(&text).as_initial(&mut Default::default()).unwrap_err().to_string().starts_with("domain: is missing"));
}

#[test]
fn our_own_export_as_initial_data_says_what_is_dropped() {
    let (_, remarks) = as_initial(include_str!("../stored/v1/export.csv"), json!({}));
    assert!(remarks.contains("t = 1, are dropped") && remarks.contains("--resume"), "{remarks}");
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn any_text_is_a_sorted_finite_table_or_an_error(text in "(x[ ,;]f\n)?([-0-9.,; \t#\"xfDé]{0,9}\n){0,5}") {
        if let Ok(table) = Table::read(text.as_bytes(), None) {
            prop_assert!(table.x().len() > 1 && table.x().is_sorted_by(|a, b| a < b) && largest(table.x()).is_finite());
        }
    }

    #[test]
    fn no_mixture_of_labels_and_rows_panics(
        text in "((x f|f|t,x,f|x f@t=1|0,1|VARIABLES=x f|VARIABLES=|ZONE I=[0-3]( F=BLOCK)?|# t=[12]|[0-3] (mx|dx|xlow|AMR_level)|é\\[=|[0-3]|([0-3] |2\\*1 |1.-1. ){2,4}|[0-2],[0-2],1|)\n){0,12}",
        columns in proptest::option::of("[xft ,-]{0,5}"),
    ) {
        if let Ok(table) = Table::read(text.as_bytes(), columns.as_deref()) {
            prop_assert!(table.x().len() != 1 && table.x().is_sorted_by(|a, b| a < b));
            let check = table.check_averages(&Setup::preset("sod").unwrap(), None);
            prop_assert!(check.is_err() || check.is_ok_and(|check| check.fields[0].errors.l1.is_finite()));
            table.supply(json!({"boundary": "periodic"}).as_object_mut().unwrap());
        }
    }
}
