//! Writes CSV: two comments, a header, and a row for each cell.

use std::io::{self, Write};

use super::format::{SETUP_LABEL, TIME_LABEL};
use super::frame::{Frame, Head};
use crate::number::exact;

/// What comes before the rows. A `timed` file has a column for the time, and `time` is its last.
pub(super) fn opening(head: &Head, time: f64, timed: bool, out: &mut dyn Write) -> io::Result<()> {
    let axes = head.axes().map(|(name, _)| name);
    let names: Vec<_> = timed.then_some("t").into_iter().chain(axes).chain(head.fields.iter().copied()).collect();
    writeln!(out, "# {SETUP_LABEL} {}", inert(&head.document))?;
    writeln!(out, "# {TIME_LABEL} {}", exact(time))?;
    writeln!(out, "{}", names.join(","))
}

pub(super) fn rows(frame: &Frame, timed: bool, out: &mut dyn Write) -> io::Result<()> {
    let Head { grid, fields, .. } = &frame.head;
    let (axes, mut values) = (frame.head.axes().count(), vec![0.0; fields.len()]);
    let time = if timed { exact(frame.time) + "," } else { String::new() };
    for cell in 0..grid.cells() {
        frame.read(cell, &mut values);
        let row: Vec<_> = grid.position(cell).iter().take(axes).chain(&values).copied().map(exact).collect();
        writeln!(out, "{time}{}", row.join(","))?;
    }
    Ok(())
}

/// The same JSON in ASCII, which every code page reads alike, and with nothing inside its strings
/// that could begin a new cell, a new line or a formula in a spreadsheet.
fn inert(json: &str) -> String {
    let (mut out, mut inside, mut chars) = (String::new(), false, json.chars());
    while let Some(c) = chars.next() {
        inside ^= c == '"';
        match c {
            '\\' => match chars.next() {
                Some('"') => out += "\\u0022",
                escaped => out.extend([Some(c), escaped].into_iter().flatten()),
            },
            ',' | ';' | '=' | '@' | '\u{7f}'.. if inside => {
                for unit in c.encode_utf16(&mut [0; 2]) {
                    out += &format!("\\u{unit:04x}");
                }
            }
            _ => out.push(c),
        }
    }
    out
}
