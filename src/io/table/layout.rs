//! Works out how a table is laid out: its separator, its header, and where its rows begin and end.

use std::collections::BTreeMap;
use std::ops::Range;

use super::cells::{SEPARATORS, Separator, count, number, numeric, overflow_hint};
use super::header::{self, Header};
use super::lines::{Line, problem};
use super::vocabulary::Vocabulary;
use crate::error::{Error, Result, excerpt};
use crate::number::exact;
use crate::remark::Remark;

pub(super) struct Layout {
    pub separator: Separator,
    /// The number of values in a row.
    pub width: usize,
    /// The number of lines that a row takes.
    pub wrap: usize,
    /// The lines from the first row to the last.
    pub body: Range<usize>,
    pub header: Option<Header>,
    pub vocabulary: Vocabulary,
}

/// The separator and width with which a line looks like a row of numbers.
fn shape(line: &Line) -> Option<(Separator, usize)> {
    let candidates = SEPARATORS.into_iter().rev().filter_map(|separator| {
        let cells = separator.split(line.data);
        let (numbers, filled) = (numeric(&cells), cells.iter().filter(|cell| !cell.is_empty()).count());
        let alone = separator == Separator::Spaces && (numbers, filled) == (1, 1);
        (alone || numbers >= 2 && 2 * numbers >= filled)
            .then(|| ((numbers == filled, numbers), (separator, count(&cells))))
    });
    candidates.max_by_key(|(merit, _)| *merit).map(|(_, shape)| shape)
}

/// The most common shape, and the first line that has it.
fn usual_shape(lines: &[Line], vocabulary: Vocabulary) -> Result<((Separator, usize), usize)> {
    const SAMPLE: usize = 100;
    let mut votes = BTreeMap::new();
    for (index, shape) in lines.iter().enumerate().filter_map(|(index, line)| Some((index, shape(line)?))).take(SAMPLE)
    {
        votes.entry(shape).or_insert((0, index)).0 += 1;
    }
    let most = votes.into_iter().max_by_key(|&((_, width), (count, index))| (count, width > 1, index));
    most.map(|(shape, (_, first))| (shape, first)).ok_or_else(|| {
        let numeral = |line: &&Line| line.data.trim_start_matches([' ', '-']).starts_with(|c: char| c.is_ascii_digit());
        let Some(line) = lines.iter().find(numeral) else {
            let fields = vocabulary.ids()[1..].join(", ");
            return Error::File(format!("there are no rows of numbers; a table needs at least one of {fields}"));
        };
        let hint = line.data.split_whitespace().map(overflow_hint).max().unwrap_or_default();
        problem(line.number, format!("neither \"{}\" nor any other line is a row of numbers{hint}", excerpt(line.data)))
    })
}

/// The lines and the values of a row that is wrapped: some full lines, then a shorter one, over and over.
fn wrapping(lines: &[Line], separator: Separator) -> Option<(usize, usize)> {
    let counts = || lines.iter().filter(|line| !line.data.is_empty()).map(|line| count(&separator.split(line.data)));
    let full = counts().next().filter(|&full| full >= 3)?;
    const MOST_LINES: usize = 50_000;
    let (before, last) =
        counts().take(MOST_LINES).enumerate().find(|&(_, count)| count != full).filter(|&(_, last)| last < full)?;
    let expected = |index: usize| if index % (before + 1) == before { last } else { full };
    let regular = counts().take(2 * before + 2).enumerate().filter(|&(index, count)| count == expected(index)).count();
    (regular == 2 * before + 2).then_some((before + 1, full.checked_mul(before)?.checked_add(last)?))
}

/// The names 0, 1, 2 and so on, if the first of these rows holds them and cannot well be a point.
fn numbering(rows: &[Line], separator: Separator) -> Option<Vec<String>> {
    let mut rows = rows.iter().map(|line| separator.split(line.data)).filter(|cells| !cells.is_empty());
    let [first, second, third] = [rows.next()?, rows.next()?, rows.next()?];
    let names: Vec<_> = first.iter().map(|&cell| number(cell).map_or(cell.to_owned(), exact)).collect();
    let [a, b] = [&second, &third].map(|cells| number(cells[0]).unwrap_or(f64::NAN));
    let (in_step, wide) = ((b - 2.0 * a).abs() < 0.01 * a.abs(), names.len() > 3);
    let unlike_data = match names == first {
        true => !in_step || names.len() != second.len() || first[0].is_empty() || wide && second[0].contains('.'),
        // A spreadsheet has given them decimals, so only a break in the order of x tells.
        false => wide && a < 0.0 && a < b,
    };
    (header::is_generated(&names) && unlike_data).then_some(names)
}

impl Layout {
    pub fn detect(lines: &[Line], vocabulary: Vocabulary, remarks: &mut Vec<Remark>) -> Result<Self> {
        let ((separator, usual), first) = usual_shape(lines, vocabulary)?;
        let cells = |index: usize| separator.split(lines[index].data);
        let longer = |&index: &usize| numeric(&cells(index)) == cells(index).len() && count(&cells(index)) > usual;
        let head = (0..first).rev().take_while(longer).last().unwrap_or(first);
        let wrapped = wrapping(&lines[head..], separator);
        let (first, (wrap, width)) = wrapped.map_or((first, (1, usual)), |wrapped| (head, wrapped));

        let mut header = header::find(&lines[..first], width, vocabulary);
        let damaged = |&index: &usize| {
            let (numbers, cells) = (numeric(&cells(index)), cells(index).len());
            numbers > 0 && (cells + 1 >= width && 2 * numbers >= cells || header.is_some())
        };
        // A damaged first row must be reported as one, not skipped as a title.
        let mut start = (header.as_ref().map_or(0, |header| header.index + 1)..first).find(damaged).unwrap_or(first);
        if header.as_ref().is_none_or(|header| !header::is_evident(&header.names, vocabulary))
            && let Some(names) = numbering(&lines[start..], separator)
        {
            let line = lines[start].number;
            remarks.push(Remark::note(format!("Line {line} only numbers the columns, so it is not taken as a point.")));
            header = Some(Header { index: start, names, doubtful: false });
            start += 1;
        } else if let Some(line) = lines[..start].iter().find(|line| is_numbers(line, separator)) {
            let (text, line) = (excerpt(line.data.trim()), line.number);
            remarks.push(Remark::warning(format!("Line {line}, \"{text}\", is unlike the rows and is not read.")));
        }
        // Columns at the end may be empty in all rows.
        let width = match (separator, &header) {
            (Separator::Char(mark), Some(Header { names, .. }))
                if lines[start].data.matches(mark).count() + 1 == names.len() =>
            {
                width.max(names.len())
            }
            _ => width,
        };
        let is_row = |&index: &usize| {
            let (cells, text) = (cells(index), lines[index].data);
            let sentence = text.trim_start().starts_with(char::is_alphabetic) && cells.len() != width;
            !sentence && (numeric(&cells) > 0 || text.contains("**") && cells.len() == width)
        };
        let end = (start..lines.len()).rfind(is_row).map_or(lines.len(), |last| last + 1);
        Ok(Self { separator, width, wrap, body: start..end, header, vocabulary })
    }

    /// Joins full lines into rows of `named` values, where Fortran's limit of 80 columns leaves no shorter line.
    pub fn wrap_evenly(&mut self, lines: &[Line], named: usize) {
        const FULL_LINE: std::ops::RangeInclusive<usize> = 60..=80;
        let full = self.separator == Separator::Spaces && FULL_LINE.contains(&lines[self.body.start].data.len());
        if full && self.wrap == 1 && self.width >= 3 && named > self.width && named.is_multiple_of(self.width) {
            (self.wrap, self.width) = (named / self.width, named);
        }
    }
}

fn is_numbers(line: &Line, separator: Separator) -> bool {
    let cells = separator.split(line.data);
    !cells.is_empty() && numeric(&cells) == cells.len()
}
