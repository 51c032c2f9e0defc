//! Tables on standard output, and remarks on standard error.

use std::io::{Write, stdout};

use marangoni::Remark;
use marangoni::analysis::Norms;
use marangoni::io::latex_table;

use crate::files::Outcome;

pub fn remarks(remarks: impl IntoIterator<Item = Remark>) {
    for remark in remarks {
        eprintln!("{}: {}", if remark.warning { "warning" } else { "note" }, remark.text);
    }
}

pub fn headings(latex: bool) -> &'static [&'static str] {
    match latex {
        true => &["L¹", "order", "L²", "order", "L∞", "order"],
        false => &["l1", "l1_order", "l2", "l2_order", "linf", "linf_order"],
    }
}

pub fn figures(errors: &Norms, orders: [Option<f64>; 3]) -> Vec<String> {
    let pairs = [errors.l1, errors.l2, errors.linf].into_iter().zip(orders);
    pairs
        .flat_map(|(error, order)| [format!("{error:.6e}"), order.map_or(String::new(), |order| format!("{order:.2}"))])
        .collect()
}

/// A file's name is quoted where it must be, and cannot start a spreadsheet's formula.
fn csv_cell(text: &str) -> String {
    let formula = text.starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err();
    let text = if formula { format!("./{text}") } else { text.to_owned() };
    if text.contains([',', '"', '\n', '\r']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

pub fn table(header: &[&str], rows: Vec<Vec<String>>, latex: bool) -> Outcome<()> {
    let header: Vec<_> = header.iter().map(|name| name.to_string()).collect();
    let text = match latex {
        true => latex_table(&header, &rows),
        false => [header]
            .iter()
            .chain(&rows)
            .map(|row| row.iter().map(|cell| csv_cell(cell)).collect::<Vec<_>>().join(",") + "\n")
            .collect(),
    };
    Ok(stdout().write_all(text.as_bytes())?)
}
