//! Tables as LaTeX. The tests that put them through pdflatex itself are run by `make test-documents`.

use std::fs;
use std::process::Command;

use marangoni::io::latex_table;

/// Fails unless the text compiles, with every character and no overfull box, in each size of `article`.
fn expect_to_fit(text: &str) {
    let folder = tempfile::tempdir().unwrap();
    for size in [10, 11, 12] {
        let document = format!("\\documentclass[{size}pt]{{article}}\\begin{{document}}\n{text}\n\\end{{document}}\n");
        fs::write(folder.path().join("a.tex"), document).unwrap();
        let mut pdflatex = Command::new("pdflatex");
        pdflatex.current_dir(&folder).args(["-interaction=nonstopmode", "-halt-on-error", "a.tex"]);
        let status = pdflatex.output().expect("pdflatex, from `make test-documents`").status;
        let log = String::from_utf8_lossy(&fs::read(folder.path().join("a.log")).unwrap()).into_owned();
        assert!(status.success() && !log.contains("Overfull") && !log.contains("Missing character"), "{log}");
    }
}

fn table(header: &[&str], rows: &[Vec<String>]) -> String {
    latex_table(&header.iter().map(|name| name.to_string()).collect::<Vec<_>>(), rows)
}

#[test]
#[ignore = "needs pdflatex: make test-documents"]
fn every_character_compiles_and_fits() {
    let characters = ('\0'..'\u{400}').chain('\u{2000}'..'\u{2270}').chain("й中😀\u{feff}".chars());
    let rows: Vec<_> = characters.map(|c| vec![c.to_string().repeat(if c.is_ascii() { 60 } else { 16 }); 2]).collect();
    expect_to_fit(&table(&["[name]", "*"], &rows));
}

#[test]
#[ignore = "needs pdflatex: make test-documents"]
fn tables_of_every_width_fit() {
    let cells = ["-1.234e-10", "12.50", "λ₃ to Ångström", "WWW_mmm.csv"];
    let tables = cells.iter().flat_map(|cell| {
        (1..16).map(|count| table(&vec!["Order in L∞"; count], &vec![vec![cell.to_string(); count]; 2]))
    });
    expect_to_fit(&tables.collect::<Vec<_>>().join("\n"));
}

#[test]
fn a_divided_table_keeps_each_value_once_beside_the_name_of_its_row() {
    let row = |row: usize| (0..12).map(|column| format!("{}.5e-3", 100 * row + column)).collect::<Vec<_>>();
    let text = table(&["h"; 12], &(1..=50).map(row).collect::<Vec<_>>());
    for (row, column) in (1..=50).flat_map(|row| (1..12).map(move |column| (row, column))) {
        let value = format!("{{${}.5 \\times 10^{{-3}}$}}", 100 * row + column);
        let lines: Vec<_> = text.lines().filter(|line| line.contains(&value)).collect();
        assert!(lines.len() == 1 && lines[0].starts_with(&format!("{{${row}00.5 ")), "{value}");
    }
}

#[test]
fn a_small_table_is_a_bare_tabular_with_symbols_and_accents() {
    let text = table(&["λ₃", "L∞"], &[vec!["café 中".to_owned(), "-1 to 2".to_owned()]]);
    let lines = [r"{$\lambda$$_3$} & {L$^\infty$} \\", r"\hline", r"{caf\'{e} [U+4E2D]} & {$-1$ to $2$} \\"];
    assert_eq!(text, format!("\\begin{{tabular}}{{lr}}\n\\hline\n{}\n\\hline\n\\end{{tabular}}\n", lines.join("\n")));
}

#[test]
#[ignore = "needs pdflatex: make test-documents"]
fn the_tables_of_the_command_fit() {
    let folder = tempfile::tempdir().unwrap();
    let marangoni = |arguments: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_marangoni"));
        let output = command.current_dir(&folder).args(arguments.split(' ')).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    let name = "résultats_λ₃_50%_{中}_of_a_long_afternoon_of_runs#2.csv";
    marangoni(&format!("run sod --cells 20 -o {name}"));
    let tables =
        [marangoni("convergence smooth-wave --grids 20,40 --latex"), marangoni(&format!("check {name} --latex"))];
    assert!(tables.iter().all(|table| table.contains("\\begin{tabular}")));
    expect_to_fit(&tables.join("\n"));
}
