//! Tables of x and any of f, b, g, q, as MATLAB, NumPy, Fortran and spreadsheets write them.

mod cells;
mod layout;

use serde_json::{Map, Value, json};

use super::export::{SETUP_LABEL, TIME_LABEL};
use super::text::decode;
use crate::error::{Error, Result, excerpt};
use crate::remark::Remark;
use crate::setup::limits::MIN_CELLS;
use cells::{Separator, could_be_thousands, number};
use layout::Layout;

const COLUMNS: [&str; 5] = ["x", "f", "b", "g", "q"];

/// Values at two or more distinct points, sorted by x.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// In the order of [`COLUMNS`]; empty where the file has none.
    columns: [Vec<f64>; 5],
    assumed: bool,
    unread: Vec<String>,
    time: Option<f64>,
    document: Option<Value>,
}

/// A line that is not blank.
struct Line<'a> {
    number: usize,
    /// What comes before any comment.
    data: &'a str,
    /// The data, or else the comment.
    text: &'a str,
}

fn problem(line: &Line, why: impl std::fmt::Display) -> Error {
    Error::File(format!("line {}: {why}", line.number))
}

/// Whether the text starts with a cell such as #DIV/0!, #NAME? or #N/A, in any language.
fn is_spreadsheet_error(text: &str) -> bool {
    let cell = text.split([',', ';', '\t', '|', ' ', '"']).next().unwrap_or_default();
    let shouts = cell.len() > 3 && cell.ends_with(['!', '?']) && !cell.contains(|c: char| c.is_ascii_lowercase());
    cell.starts_with('#') && (shouts || cell.starts_with("#N/") || ["#NV", "#Н/Д"].contains(&cell))
}

fn lines(text: &str) -> Vec<Line<'_>> {
    const COMMENT: [char; 3] = ['#', '%', '!'];
    let blank = |text: &str| text.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c));
    let physical = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    let line = |(number, line): (usize, _)| {
        let line: &str = line;
        // A sign glued to a value, as in 5%, starts no comment.
        let starts = |&(at, c): &(usize, char)| {
            let opens = (COMMENT.contains(&c) && !is_spreadsheet_error(&line[at..])) || line[at..].starts_with("//");
            opens && (line[..at].trim_start_matches('"').is_empty() || line[..at].ends_with(' '))
        };
        let (data, comment) = line.split_at(line.char_indices().find(starts).map_or(line.len(), |(at, _)| at));
        match blank(data) {
            true => Line { number, data: "", text: comment.trim_start_matches(['#', '%', '!', '/']).trim() },
            false => Line { number, data, text: data },
        }
    };
    (1..).zip(physical).map(line).filter(|line| !line.text.is_empty()).collect()
}

/// Watches that the decimal mark means one thing throughout.
#[derive(Default)]
struct DecimalMarks<'a> {
    /// The first number with a point and the first with a comma.
    first: [Option<(&'a Line<'a>, &'a str)>; 2],
    /// Whether some number's mark cannot be one of thousands.
    settled: bool,
}

impl<'a> DecimalMarks<'a> {
    fn see(&mut self, line: &'a Line<'a>, cell: &'a str) -> Result<()> {
        let Some(at) = cell.find(['.', ',']) else { return Ok(()) };
        self.first[usize::from(cell[at..].starts_with(','))].get_or_insert((line, cell));
        self.settled = self.settled || !could_be_thousands(cell);
        match self.first {
            [Some((_, point)), Some((_, comma))] => {
                let [point, comma] = [point, comma].map(excerpt);
                Err(problem(
                    line,
                    format!("both {point} and {comma} occur; use one decimal mark, and none between thousands"),
                ))
            }
            _ => Ok(()),
        }
    }

    /// Semicolons go with decimal commas, and every other separator with points.
    fn finish(&self, separator: Separator) -> Result<()> {
        match self.first[usize::from(separator != Separator::Char(';'))] {
            Some((line, cell)) if !self.settled => Err(problem(
                line,
                format!("{cell} could be a decimal or a number of thousands; write more or fewer digits"),
            )),
            _ => Ok(()),
        }
    }
}

impl Table {
    /// Reads a table. `columns`, such as `"x f"`, names the columns in place of a header,
    /// unless there is a header with another number of them.
    ///
    /// # Errors
    /// The line and the cause, wherever the file is damaged or could mean two things.
    pub fn read(bytes: &[u8], columns: Option<&str>) -> Result<Self> {
        let text = decode(bytes)?;
        let lines = lines(&text);
        let layout = Layout::detect(&lines, columns)?;
        let mut rows = rows(&lines[layout.start..], &layout)?;
        crate::number::sort_by(&mut rows, |(_, row)| row[0]);
        if let Some(pair) = rows.windows(2).find(|pair| pair[0].1[0] == pair[1].1[0]) {
            let why =
                format!("x is the same as on line {}; give one row for each point, at one time", pair[0].0.number);
            return Err(problem(pair[1].0, why));
        }
        if rows.len() < 2 {
            return Err(problem(&lines[layout.start], "this is the only row; at least two are needed"));
        }
        let recorded = |label: &str| {
            let mut comments = lines[..layout.start].iter().filter(|line| line.data.is_empty());
            comments.find_map(|line| Some(line.text.strip_prefix(label)?.trim().trim_end_matches([',', ';', '"'])))
        };
        let column = |k: usize| rows.iter().filter(|_| layout.places[k].is_some()).map(|(_, row)| row[k]).collect();
        Ok(Self {
            columns: std::array::from_fn(column),
            assumed: layout.assumed,
            unread: layout.unread.clone(),
            time: recorded(TIME_LABEL).and_then(number),
            document: recorded(SETUP_LABEL).and_then(|text| serde_json::from_str(text).ok()),
        })
    }

    /// The points, increasing.
    pub fn x(&self) -> &[f64] {
        &self.columns[0]
    }

    /// The values of `f`, `b`, `g` or `q`, if the table has them.
    pub fn column(&self, name: &str) -> Option<&[f64]> {
        let values = &self.columns[COLUMNS.iter().position(|&column| column == name)?];
        (!values.is_empty()).then_some(values)
    }

    /// Whether there was no header, so that five columns were taken as x, f, b, g, q.
    pub fn order_assumed(&self) -> bool {
        self.assumed
    }

    /// The names of the header's columns that were not read.
    pub fn unread(&self) -> &[String] {
        &self.unread
    }

    /// What reading the table assumed or left out.
    pub fn remarks(&self) -> Vec<Remark> {
        let assumed = self.assumed.then(|| "There is no header, so the columns are taken as x, f, b, g, q.".to_owned());
        let unread = (!self.unread.is_empty())
            .then(|| format!("Only x, f, b, g and q are read, and not {}.", excerpt(&self.unread.join(", "))));
        assumed.into_iter().chain(unread).map(Remark::note).collect()
    }

    /// Makes this table the initial data of a setup document, as [`Self::supply`] does, and returns
    /// all that the user should be told, with [`Self::remarks`].
    ///
    /// # Errors
    /// If the table and the document do not fit together.
    pub fn as_initial(&self, document: &mut Map<String, Value>) -> Result<Vec<Remark>> {
        self.supply(document);
        Ok(self.remarks())
    }

    /// The time that one of our own exports records.
    pub fn time(&self) -> Option<f64> {
        self.time
    }

    /// The setup that one of our own exports records.
    pub fn document(&self) -> Option<&Value> {
        self.document.as_ref()
    }

    /// Makes this table the initial data of a setup document. Formulas for the fields that the
    /// table lacks are kept. Where the document has no `domain` or `cells`, it gets those whose
    /// centres are the table's points, if these are evenly spaced.
    pub fn supply(&self, document: &mut Map<String, Value>) {
        let kept = |name: &str| document.get("initial")?.get(name).filter(|value| !value.is_array()).cloned();
        let values = |name: &str| self.column(name).map(|values| json!(values)).or_else(|| kept(name));
        let initial: Map<_, _> = COLUMNS.iter().filter_map(|&name| Some((name.to_owned(), values(name)?))).collect();
        document.insert("initial".to_owned(), initial.into());
        let (x, last) = (self.x(), self.x().len() - 1);
        let domain = [x[0] - 0.5 * (x[1] - x[0]), x[last] + 0.5 * (x[last] - x[last - 1])];
        document.entry("domain").or_insert(json!(domain));
        document.entry("cells").or_insert(json!(x.len().max(MIN_CELLS)));
    }
}

fn rows<'a>(lines: &'a [Line<'a>], layout: &Layout) -> Result<Vec<(&'a Line<'a>, [f64; 5])>> {
    let has_number = |line: &Line| layout.separator.split(line.data).iter().any(|cell| number(cell).is_some());
    let before_footer = lines.iter().rposition(has_number).map_or(0, |last| last + 1);
    let (mut rows, mut marks) = (Vec::new(), DecimalMarks::default());
    for line in lines[..before_footer].iter().filter(|line| !line.data.is_empty()) {
        let cells = layout.separator.split(line.data);
        if cells.len() != layout.width {
            let why = format!(
                "the other rows have {} values, but \"{}\" has {}",
                layout.width,
                excerpt(line.data.trim()),
                cells.len()
            );
            return Err(problem(line, why));
        }
        let mut row = [0.0; 5];
        for ((value, place), name) in row.iter_mut().zip(layout.places).zip(COLUMNS) {
            let Some(cell) = place.map(|place| cells[place]) else { continue };
            let finite = number(cell).filter(|value| value.is_finite());
            *value = finite.ok_or_else(|| {
                problem(line, format!("{name} is \"{}\", which is not a finite number", excerpt(cell)))
            })?;
            marks.see(line, cell)?;
        }
        rows.push((line, row));
    }
    marks.finish(layout.separator)?;
    Ok(rows)
}
