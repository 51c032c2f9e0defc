//! Works out how a table is laid out: its separator, where its data begin, and its columns.

use std::collections::BTreeMap;

use super::cells::{SEPARATORS, Separator, number};
use super::{COLUMNS, Line, problem};
use crate::error::{Error, Result, excerpt};

/// Columns that are common and not needed. Knowing them helps to tell a header from a title.
const IGNORED: [&str; 7] = ["i", "j", "n", "t", "index", "time", "cell"];

pub(super) struct Layout {
    pub separator: Separator,
    /// The number of cells in a row.
    pub width: usize,
    /// The index of the line from which on there are only data.
    pub start: usize,
    /// Where each of [`COLUMNS`] is.
    pub places: [Option<usize>; 5],
    /// Whether the columns were taken to be in the usual order for want of a header.
    pub assumed: bool,
    /// The names of the columns that are left unread, apart from common ones such as an index.
    pub unread: Vec<String>,
}

/// The separator and width with which a line looks like a row of numbers.
fn shape(line: &Line) -> Option<(Separator, usize)> {
    let candidates = SEPARATORS.into_iter().rev().filter_map(|separator| {
        let cells = separator.split(line.data);
        let numbers = cells.iter().filter(|cell| number(cell).is_some()).count();
        let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
        (numbers >= 2 && 2 * numbers >= filled).then_some(((numbers == filled, numbers), (separator, cells.len())))
    });
    candidates.max_by_key(|(merit, _)| *merit).map(|(_, shape)| shape)
}

/// The names on a line that may be a header, in lower case and without units or a label.
fn names(text: &str, preferred: Separator) -> Vec<String> {
    let mut depth = 0_usize;
    let outside_brackets = |c: &char| {
        depth += usize::from("([".contains(*c));
        let outside = depth == 0;
        depth = depth.saturating_sub(")]".contains(*c).into());
        outside
    };
    let text: String = text.chars().filter(outside_brackets).map(|c| c.to_ascii_lowercase()).collect();
    let labelled = text.split_once([':', '=']).filter(|(label, _)| !label.trim().contains([',', ';', '\t', ' ']));
    let text = labelled.map_or(&*text, |(_, rest)| rest);
    let splits = SEPARATORS.into_iter().chain([preferred]).map(|separator| separator.split(text));
    let best = splits.max_by_key(|names| names.iter().filter(|name| COLUMNS.contains(name)).count());
    best.unwrap_or_default().into_iter().map(str::to_owned).collect()
}

fn places(names: &[String], width: usize) -> std::result::Result<[Option<usize>; 5], String> {
    let count = |wanted: &str| names.iter().filter(|name| *name == wanted).count();
    let listed = excerpt(&names.join(" "));
    if count("y") > 0 {
        Err("there is a y column, but only one-dimensional tables can be read".to_owned())
    } else if let Some(twice) = COLUMNS.iter().find(|column| count(column) > 1) {
        Err(format!("two columns are named {twice}"))
    } else if count("x") == 0 || COLUMNS[1..].iter().all(|column| count(column) == 0) {
        Err(format!("the columns \"{listed}\" must include x and at least one of f, b, g, q; rename or name them"))
    } else if names.len() != width {
        let named = names.len();
        Err(format!(
            "{named} columns are named, but the rows have {width} values; decimal commas need semicolons or tabs between the values"
        ))
    } else {
        Ok(COLUMNS.map(|column| names.iter().position(|name| name == column)))
    }
}

impl Layout {
    /// `columns` names the columns, in place of any header. A table of another width keeps its own.
    pub fn detect(lines: &[Line], columns: Option<&str>) -> Result<Self> {
        const SAMPLE: usize = 100;
        let mut votes = BTreeMap::new();
        for (index, shape) in
            lines.iter().enumerate().filter_map(|(index, line)| Some((index, shape(line)?))).take(SAMPLE)
        {
            votes.entry(shape).or_insert((0, index)).0 += 1;
        }
        let most = votes.into_iter().max_by_key(|&(_, (count, index))| (count, index));
        let Some(((separator, width), (_, first))) = most else {
            return Err(Error::File(
                "there are no rows of numbers; a table needs x and at least one of f, b, g, q".to_owned(),
            ));
        };
        let header = find_header(&lines[..first], separator, width);
        let damaged = |line: &Line| {
            let cells = separator.split(line.data);
            let numbers = cells.iter().filter(|cell| number(cell).is_some()).count();
            numbers > 0 && (cells.len() + 1 >= width && 2 * numbers >= cells.len() || header.is_some())
        };
        let after_header = header.as_ref().map_or(0, |(index, _)| index + 1);
        // A damaged first row must be reported as one, not skipped as a title.
        let start = (after_header..first).find(|&index| damaged(&lines[index])).unwrap_or(first);

        let columns = columns.map(|columns| names(columns, Separator::Spaces));
        let columns = columns.filter(|names| names.len() == width || header.is_none());
        let places = match (&columns, &header) {
            (Some(names), _) => places(names, width).map_err(|why| Error::invalid("columns", why))?,
            (None, Some((index, names))) => {
                let known =
                    names.iter().filter(|name| COLUMNS.contains(&&***name) || IGNORED.contains(&&***name)).count();
                let prose = 2 * known < names.len() && !lines[*index].text.contains([',', ';', '\t', '|']);
                let found = if prose {
                    Err("this could be a title or the header; name the columns".to_owned())
                } else {
                    places(names, width)
                };
                found.map_err(|why| problem(&lines[*index], why))?
            }
            (None, None) if width == COLUMNS.len() => [0, 1, 2, 3, 4].map(Some),
            (None, None) if width > lines.len().max(10) => {
                let why = format!("there are {width} columns; transpose the table, so that each point has a row");
                return Err(problem(&lines[first], why));
            }
            (None, None) => {
                let why = format!(
                    "there are {width} columns and no header, so what they hold is unclear; add a line such as \"x f\", or name the columns"
                );
                return Err(problem(&lines[first], why));
            }
        };
        let assumed = columns.is_none() && header.is_none();
        let mut unread = header.filter(|_| columns.is_none()).map(|(_, names)| names).unwrap_or_default();
        unread.retain(|name| !name.is_empty() && !COLUMNS.contains(&&**name) && !IGNORED.contains(&&**name));
        Ok(Self { separator, width, start, places, assumed, unread })
    }
}

/// The last line before the data, comment or not, that names columns.
fn find_header(lines: &[Line], separator: Separator, width: usize) -> Option<(usize, Vec<String>)> {
    let candidates = || {
        let lines = lines.iter().enumerate().rev().filter(|(_, line)| !line.text.contains('{'));
        lines.map(|(index, line)| (index, names(line.text, separator)))
    };
    let known = |names: &[String]| names.iter().filter(|name| COLUMNS.contains(&name.as_str())).count();
    let mostly_known = |names: &[String]| known(names) >= 2 && 2 * known(names) >= names.len();
    let separated = |index: usize| separator != Separator::Spaces && separator.split(lines[index].data).len() == width;
    candidates()
        .find(|(_, names)| mostly_known(names) && names.len() == width)
        .or_else(|| candidates().find(|(_, names)| mostly_known(names) || (names.len() == width && known(names) > 0)))
        .or_else(|| {
            candidates().find(|(index, names)| separated(*index) && names.iter().all(|name| number(name).is_none()))
        })
}
