//! Our own CSV, also after an editor or a spreadsheet has saved it again.

use serde_json::Value;

use super::lines::Lines;
use super::record::Record;
use super::refusal::refusal;
use crate::error::{Result, excerpt};
use crate::io::format::{SETUP_LABEL, TIME_LABEL};
use crate::number::exact;
use crate::remark::Remark;
use crate::simulation::Simulation;

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];
/// Spreadsheets keep this many significant digits. Almost every computed value has more.
const SPREADSHEET_DIGITS: usize = 15;

/// The rows, with the places of their columns.
pub(super) struct Rows<'a> {
    lines: Lines<'a>,
    separator: char,
    width: usize,
    time: Option<usize>,
    axes: Vec<usize>,
    unknowns: Vec<usize>,
}

fn bare(cell: &str) -> &str {
    cell.trim_matches(|c: char| c == '"' || c.is_whitespace())
}

fn number(cell: &str) -> Option<f64> {
    let number = cell.parse().or_else(|_| cell.replacen(',', ".", 1).replace('−', "-").parse());
    number.ok().filter(|number: &f64| number.is_finite())
}

fn is_comment(line: &str) -> bool {
    // A spreadsheet's errors, such as #DIV/0! and #N/A, are bad values.
    let is_error = |text: &str| {
        text.split(SEPARATORS).next().is_some_and(|cell| cell.contains(['!', '/', '?']) && !cell.contains(' '))
    };
    bare(line).strip_prefix('#').is_some_and(|text| !is_error(text))
}

/// Whether the line names x or starts with a number, as the header and the rows do and a title does not.
fn is_tabular(line: &str) -> bool {
    let words = || line.split(|c| c == ' ' || SEPARATORS.contains(&c)).map(bare);
    !is_comment(line)
        && (words().any(|word| word.eq_ignore_ascii_case("x")) || words().next().and_then(number).is_some())
}

/// What follows a label in a comment.
fn labelled<'a>(line: &'a str, label: &str) -> Option<&'a str> {
    let (before, after) = line.split_once(label)?;
    (bare(before) == "#").then(|| unpadded(after))
}

/// Without the empty cells and the quote that a spreadsheet ends a line with.
fn unpadded(text: &str) -> &str {
    text.trim_end_matches(|c| SEPARATORS.contains(&c) || "\" ".contains(c)).trim()
}

/// The setup. A spreadsheet cuts it into cells at its commas, none of which is inside a string,
/// and then drops the quotes that open a cell and doubles the others.
fn document(text: &str) -> serde_json::Result<Value> {
    serde_json::from_str(text).or_else(|error| {
        let mend = |cell: &str| {
            let cell = cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).unwrap_or(cell);
            let cell = cell.replace("\"\"", "\"");
            let (item, closers) = cell.split_at(cell.trim_end_matches([']', '}']).len());
            let is_key = |key: &str| key.chars().all(|c| c.is_alphanumeric() || "_\\".contains(c));
            match cell.split_once(':') {
                Some((key, value)) if is_key(key) => format!("\"{key}\":{value}"),
                // Text in a list, such as a name or a formula.
                _ if !item.contains(['"', '[', '{']) && serde_json::from_str::<Value>(item).is_err() => {
                    format!("\"{item}\"{closers}")
                }
                _ => cell,
            }
        };
        let mended = |text: &str| text.split([',', ';', '\t']).map(mend).collect::<Vec<_>>().join(",");
        // Any quotes around the whole line went with the label and the padding.
        let guesses = [text.replace("\"\"", "\""), mended(&format!("\"{text}\"")), mended(text)];
        guesses.iter().find_map(|guess| serde_json::from_str(guess.trim_matches('"')).ok()).ok_or(error)
    })
}

/// The setup that the text of one of our files records.
pub(in crate::io) fn recorded(text: &str) -> Option<Value> {
    let line = text.split_once(SETUP_LABEL)?.1.split(['\n', '\r']).next()?;
    document(unpadded(line)).ok()
}

pub(super) fn open(mut lines: Lines) -> Result<(Record, Rows)> {
    /// A few lines may come before the record, such as a title or a spreadsheet's `sep=;`.
    const LATEST_START: usize = 100;
    let (mut setup, mut time) = (None, None);
    let has_header = loop {
        if !lines.advance()? {
            break false;
        } else if let Some(text) = labelled(&lines.text, SETUP_LABEL) {
            let cause = if lines.ended { "damaged" } else { "cut short" };
            setup = Some(document(text).map_err(|why| lines.problem(format!("the recorded setup is {cause}: {why}")))?);
        } else if let Some(text) = labelled(&lines.text, TIME_LABEL) {
            let why = || lines.problem(format!("the recorded time \"{}\" is not a finite number", excerpt(text)));
            time = Some(number(text).ok_or_else(why)?);
        } else if (setup.is_some() && is_tabular(&lines.text)) || (setup.is_none() && lines.number > LATEST_START) {
            break true;
        }
    };
    let Some(setup) = setup else {
        return Err(refusal(format!(
            "there is no line \"# {SETUP_LABEL} …\", so this is not a file as Marangoni wrote it; \
             any other table can be the initial data of a new run"
        )));
    };
    if !has_header || !lines.ended {
        return Err(refusal("the file ends before its first row; it was cut short"));
    }
    let time = time.ok_or_else(|| refusal(format!("the line \"# {TIME_LABEL} …\" is missing")))?;
    let record = Record::read(&setup, time)?;

    let separator = SEPARATORS.into_iter().find(|&c| lines.text.contains(c)).unwrap_or(' ');
    let names: Vec<_> = cells(&lines.text, separator).collect();
    // The case counts only where a user's own name, such as T, differs from another in nothing else.
    let is_name =
        |found: &str| ["x", "y", "t"].contains(&found) || record.setup.conserved().iter().any(|own| own.id == found);
    let place = |name: &str| {
        names.iter().position(|&found| found == name || (found.eq_ignore_ascii_case(name) && !is_name(found)))
    };
    let places = |wanted: &[&str]| -> Result<Vec<usize>> {
        let missing = |name| lines.problem(format!("the header has no column {name}, which the recorded setup needs"));
        wanted.iter().map(|name| place(name).ok_or_else(|| missing(name))).collect()
    };
    let axes = places(&["x", "y"][..1 + usize::from(record.setup.grid.y.is_some())])?;
    let (unknowns, time, width) = (
        places(&record.setup.conserved().iter().map(|unknown| unknown.id).collect::<Vec<_>>())?,
        place("t"),
        names.len(),
    );
    Ok((record, Rows { lines, separator, width, time, axes, unknowns }))
}

fn cells(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let padded = line.trim_end_matches([separator, ' ']);
    padded.split(separator).filter(move |cell| separator != ' ' || !cell.is_empty()).map(bare)
}

fn digits(cell: &str) -> usize {
    let mantissa = cell.bytes().take_while(|byte| !byte.eq_ignore_ascii_case(&b'e'));
    mantissa.filter(u8::is_ascii_digit).skip_while(|&digit| digit == b'0').count()
}

/// Watches for values that were rounded when the file was saved again.
#[derive(Default)]
struct Precision {
    most_digits: usize,
    /// How many values differ from the one above them.
    changes: usize,
}

impl Precision {
    fn remark(&self) -> Option<Remark> {
        /// A few constant states can well be round numbers.
        const FEW: usize = 24;
        let digits = self.most_digits;
        (digits <= SPREADSHEET_DIGITS && self.changes > FEW).then(|| {
            Remark::warning(format!(
                "The file's values have at most {digits} digits, so they were rounded after they were written. \
                 The result will differ from that of the unbroken run."
            ))
        })
    }
}

impl Rows<'_> {
    pub fn is_series(&self) -> bool {
        self.time.is_some()
    }

    /// Checks that every time has a row for each cell, and puts in those at `time`, the last.
    pub fn load(mut self, simulation: &mut Simulation, time: f64) -> Result<Option<Remark>> {
        let grid = simulation.setup().grid;
        let spacings = [grid.x.spacing(), grid.y.map_or(0.0, |y| y.spacing())];
        let is_last = |t: f64| (t - time).abs() <= 1e-14 * time;
        let (mut rows, mut now, mut precision) = (0, time, Precision::default());
        let mut above = vec![f64::NAN; self.width];
        while self.lines.advance()? {
            let lines = &self.lines;
            if labelled(&lines.text, SETUP_LABEL).is_some() {
                return Err(lines.problem("another file starts here; resume from that one alone"));
            } else if is_comment(&lines.text) {
                continue;
            }
            let (row, cell): (Vec<_>, _) = (cells(&lines.text, self.separator).collect(), rows % grid.cells());
            let problem = |why: String| match lines.ended {
                true => lines.problem(why),
                false => lines.problem("the file ends within this row; it was cut short"),
            };
            if row.len() != self.width {
                return Err(problem(format!("the header has {} columns, but this row has {}", self.width, row.len())));
            }
            let value = |at: usize| {
                number(row[at]).ok_or_else(|| problem(format!("\"{}\" is not a finite number", excerpt(row[at]))))
            };
            let t = self.time.map_or(Ok(time), value)?;
            if cell == 0 && rows > 0 && t <= now {
                return Err(lines.problem(format!("there are more rows than the {} recorded cells", grid.cells())));
            }
            let mut in_place = cell == 0 || t == now;
            for ((&at, centre), spacing) in self.axes.iter().zip(grid.position(cell)).zip(spacings) {
                in_place &= (value(at)? - centre).abs() <= 0.25 * spacing;
            }
            if !in_place {
                let place = grid.describe(cell);
                return Err(lines.problem(format!(
                    "the row for {place} belongs here; rows are missing or out of order, or the grid is not the recorded one"
                )));
            }
            (rows, now) = (rows + 1, t);
            for (k, &at) in self.unknowns.iter().enumerate().filter(|_| is_last(t)) {
                let (new, old) = (value(at)?, above[at]);
                // Without a line end, the last number is whole only if it plainly follows the one above.
                let follows = || digits(row[at]) > SPREADSHEET_DIGITS && (new - old).abs() < 0.5 * old.abs();
                if !lines.ended && at + 1 == self.width && new != old && !follows() {
                    let why = "the row has no line end, so its last number may be cut short; if it is whole, add one";
                    return Err(lines.problem(why));
                }
                simulation.put(cell, k, new, time).map_err(|why| lines.problem(why))?;
                if precision.most_digits <= SPREADSHEET_DIGITS {
                    precision.most_digits = precision.most_digits.max(digits(row[at]));
                    precision.changes += usize::from(new != old);
                }
                above[at] = new;
            }
        }
        if rows == 0 || rows % grid.cells() != 0 {
            let (found, all, now) = (rows % grid.cells(), grid.cells(), exact(now));
            return Err(refusal(format!(
                "the file ends after {found} of the {all} rows at t = {now}; it was cut short"
            )));
        }
        if !is_last(now) {
            let (now, time) = (exact(now), exact(time));
            return Err(refusal(format!(
                "the rows end at t = {now}, not at the recorded time {time}, so the file or its run was cut short; \
                 to continue from there, write {now} after \"{TIME_LABEL}\""
            )));
        }
        Ok(precision.remark().filter(|_| time > 0.0))
    }
}
