//! Splits a line into cells, and reads a cell as a number.

use super::lines::problem;
use crate::error::{Result, excerpt};

/// One value of a table, and the number of its line.
#[derive(Clone, Copy)]
pub(super) struct Cell<'a> {
    pub text: &'a str,
    pub line: usize,
}

/// What separates cells, in order of preference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Separator {
    Char(char),
    Spaces,
}

pub(super) const SEPARATORS: [Separator; 5] =
    [Separator::Char('\t'), Separator::Char(';'), Separator::Char(','), Separator::Char('|'), Separator::Spaces];

impl Separator {
    /// The cells, without their quotes and padding, and without empty ones at the end.
    pub fn split(self, line: &str) -> Vec<&str> {
        let mut quoted = false;
        let separates = |c: char| {
            quoted ^= c == '"';
            !quoted && if let Self::Char(separator) = self { c == separator } else { c.is_whitespace() }
        };
        let cells = line.split(separates).map(|cell| cell.trim().trim_matches(['"', '\'']).trim());
        let mut cells: Vec<_> = if self == Self::Spaces { cells.flat_map(unglued).collect() } else { cells.collect() };
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells
    }
}

/// Parts the numbers of a fixed format that leaves no room before a sign, as in `1.0E+00-2.0E+00`.
fn unglued(mut cell: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let starts_number = |&at: &usize| {
            cell[..at].ends_with(|c: char| c.is_ascii_digit() || c == '.')
                && cell[at + 1..].trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('.')
        };
        let sign = cell.match_indices(['-', '+']).map(|(at, _)| at).find(starts_number);
        let first;
        (first, cell) = cell.split_at(sign.filter(|&at| number(&cell[..at]).is_some()).unwrap_or(cell.len()));
        (!first.is_empty()).then_some(first)
    })
}

/// How many values a cell stands for, and their text. Fortran and Tecplot write `3*0.5` for three.
pub(super) fn repeated(cell: &str) -> (usize, &str) {
    let parts = cell.split_once('*').filter(|(_, value)| number(value).is_some());
    parts.and_then(|(count, value)| Some((count.parse().ok().filter(|&count| count > 0)?, value))).unwrap_or((1, cell))
}

/// How many values these cells stand for.
pub(super) fn count(cells: &[&str]) -> usize {
    cells.iter().map(|cell| repeated(cell).0).fold(0, usize::saturating_add)
}

/// How many of these cells are numbers.
pub(super) fn numeric(cells: &[&str]) -> usize {
    cells.iter().filter(|cell| number(repeated(cell).1).is_some()).count()
}

/// The end of a message about a damaged cell, if a fixed format was too narrow for it.
pub(super) fn overflow_hint(cell: &str) -> &'static str {
    let digits = cell.chars().all(|c| c.is_ascii_digit() || ".+-EeDd".contains(c));
    if cell.contains("**") {
        "; Fortran writes stars where a number does not fit its format"
    } else if digits && cell.matches('.').count() > 1 {
        "; if numbers have run together, write them with a wider format"
    } else {
        ""
    }
}

/// Reads a number with a decimal point or comma, and an exponent in any of Fortran's forms.
pub(super) fn number(cell: &str) -> Option<f64> {
    if let Ok(value) = cell.parse() {
        return Some(value);
    }
    if cell.starts_with(',') || cell.ends_with(',') {
        return None;
    }
    let plain = |c: char| match c {
        ',' => '.',
        '−' => '-',
        'D' | 'd' | 'Q' | 'q' => 'e',
        other => other,
    };
    let mut text: String = cell.chars().map(plain).collect();
    // Fortran drops the letter to fit three digits: 0.1234-103.
    if let [.., b'0'..=b'9', b'+' | b'-', b'1'..=b'3', b'0'..=b'9', b'0'..=b'9'] = text.as_bytes()
        && text.contains('.')
    {
        text.insert(text.len() - 4, 'e');
    }
    text.parse().ok()
}

/// Whether the point or comma in a number could as well separate thousands, as in 1,234.
fn could_be_thousands(cell: &str) -> bool {
    let parts = cell.trim_start_matches(['+', '-', '−']).split_once([',', '.']);
    parts.is_some_and(|(head, tail)| {
        (1..=3).contains(&head.len())
            && !head.starts_with('0')
            && tail.len() == 3
            && tail.bytes().all(|b| b.is_ascii_digit())
    })
}

/// Watches that the decimal mark means one thing throughout.
#[derive(Default)]
pub(super) struct DecimalMarks<'a> {
    /// The first number with a point and the first with a comma.
    first: [Option<Cell<'a>>; 2],
    /// Whether some number's mark cannot be one of thousands.
    settled: bool,
}

impl<'a> DecimalMarks<'a> {
    pub fn see(&mut self, cell: Cell<'a>) -> Result<()> {
        let Some(at) = cell.text.find(['.', ',']) else { return Ok(()) };
        self.first[usize::from(cell.text[at..].starts_with(','))].get_or_insert(cell);
        self.settled = self.settled || !could_be_thousands(cell.text);
        let [Some(point), Some(comma)] = self.first else { return Ok(()) };
        let [point, comma] = [point.text, comma.text].map(excerpt);
        let why = format!("both {point} and {comma} occur; use one decimal mark, and none between thousands");
        Err(problem(cell.line, why))
    }

    /// Semicolons go with decimal commas, and every other separator with points.
    pub fn finish(&self, separator: Separator) -> Result<()> {
        match self.first[usize::from(separator != Separator::Char(';'))] {
            Some(Cell { text, line }) if !self.settled => {
                let why = format!("{text} could be a decimal or a number of thousands; write more or fewer digits");
                Err(problem(line, why))
            }
            _ => Ok(()),
        }
    }
}
