//! Cuts a file into blocks, and arranges the values of a block with one row for each point.

use super::cells::{Cell, Separator, count, number, overflow_hint, repeated};
use super::header::{self, Role, role};
use super::labels::Labels;
use super::layout::Layout;
use super::lines::{Line, problem};
use super::vocabulary::Vocabulary;
use crate::error::{Result, excerpt};
use crate::setup::limits::{MAX_CELLS, MIN_CELLS};

pub(super) const ONE_DIMENSIONAL: &str = "but only one-dimensional tables can be read";

/// One or more rows, and what the lines before them state.
pub(super) struct Block<'a> {
    pub labels: Labels,
    /// The names of a header, if one comes again.
    pub names: Option<Vec<String>>,
    pub rows: Vec<&'a Line<'a>>,
}

/// A block ends where a label or a header interrupts the rows.
pub(super) fn blocks<'a>(lines: &'a [Line<'a>], layout: &Layout) -> Vec<Block<'a>> {
    let header = layout.header.as_ref().map(|header| lines[header.index].text);
    let mut blocks = vec![Block { labels: Labels::read(&lines[..layout.body.start]), names: None, rows: Vec::new() }];
    let vocabulary = layout.vocabulary;
    let mut after_row = layout.body.start;
    for index in layout.body.clone().filter(|&index| !lines[index].data.is_empty() && Some(lines[index].text) != header)
    {
        let between = &lines[std::mem::replace(&mut after_row, index + 1)..index];
        if !between.is_empty() {
            let headed = between.iter().any(|line| header::mentions_a_field(line.text, vocabulary));
            let names =
                headed.then(|| header::find(between, layout.width, vocabulary)).flatten().map(|header| header.names);
            let (labels, names) = (Labels::read(between), names.filter(|names| header::is_evident(names, vocabulary)));
            if labels != Labels::default() || names.is_some() {
                blocks.push(Block { labels, names, rows: Vec::new() });
            }
        }
        let last = blocks.len() - 1;
        blocks[last].rows.push(&lines[index]);
    }
    blocks.retain(|block| !block.rows.is_empty());
    blocks
}

/// Cells, row after row.
pub(super) struct Sheet<'a> {
    cells: Vec<Cell<'a>>,
    pub width: usize,
    /// The rows that follow a blank line or a comment.
    pub gaps: Vec<usize>,
    /// The names that stood before the values, where each column was written as a line.
    pub names: Option<Vec<String>>,
}

/// Whether numbers only rise or only fall.
fn is_monotone(cells: &[Cell]) -> bool {
    let values = || cells.iter().map(|cell| number(cell.text).unwrap_or(f64::NAN));
    values().is_sorted_by(|a, b| a < b) || values().is_sorted_by(|a, b| a > b)
}

impl<'a> Sheet<'a> {
    /// `spare` is the number of values that repeat counts may still add.
    pub fn new(block: &Block<'a>, layout: &Layout, names: Option<&[String]>, spare: &mut usize) -> Result<Self> {
        let (labels, line) = (block.labels, block.rows[0].number);
        let stated = labels.zone || labels.cells().is_some();
        let mut counts = labels.counts.into_iter().flatten().filter(|&count| stated && count > 1);
        let points = counts.next();
        if let Some((along, across)) = points.zip(counts.next()) {
            return Err(problem(line, format!("the grid has {along} by {across} points, {ONE_DIMENSIONAL}")));
        }
        let mut sheet = Self { cells: Vec::new(), width: layout.width, gaps: Vec::new(), names: None };
        if let Some(points) = points.filter(|_| labels.zone) {
            block.rows.iter().try_for_each(|row| sheet.push(row, &free_form(row.data, layout.separator), spare))?;
            return sheet.into_zone(block, points, names.map(<[_]>::len));
        }
        for (index, row) in block.rows.chunks(layout.wrap).enumerate() {
            sheet.gaps.extend(row[0].after_gap.then_some(index));
            sheet.push_row(row, layout.separator, spare)?;
        }
        match points {
            Some(points) if points != sheet.height() => {
                Err(problem(line, format!("the grid has {points} cells, but {} rows follow", sheet.height())))
            }
            Some(_) => Ok(sheet),
            None => Ok(sheet.upright(names, layout.vocabulary)),
        }
    }

    fn push(&mut self, line: &Line, cells: &[&'a str], spare: &mut usize) -> Result<()> {
        for (count, text) in cells.iter().map(|cell| repeated(cell)) {
            let too_many = || problem(line.number, format!("repeat counts stand for more than {MAX_CELLS} values"));
            *spare = spare.checked_sub(count - 1).ok_or_else(too_many)?;
            self.cells.extend(std::iter::repeat_n(Cell { text, line: line.number }, count));
        }
        Ok(())
    }

    fn push_row(&mut self, lines: &[&'a Line<'a>], separator: Separator, spare: &mut usize) -> Result<()> {
        let mut found = 0;
        for line in lines {
            let mut cells = separator.split(line.data);
            if let (Separator::Char(mark), [_]) = (separator, lines)
                && count(&cells) < self.width
                && line.data.matches(mark).count() + 1 == self.width
            {
                cells.resize(self.width, "");
            }
            self.push(line, &cells, spare)?;
            found += count(&cells);
        }
        if found == self.width {
            return Ok(());
        }
        let (width, text) = (self.width, excerpt(lines[0].data.trim()));
        let hint = separator.split(lines[0].data).into_iter().map(overflow_hint).max().unwrap_or_default();
        Err(problem(lines[0].number, format!("the other rows have {width} values, but \"{text}\" has {found}{hint}")))
    }

    /// Arranges a stream of values as so many points.
    fn into_zone(mut self, block: &Block, points: usize, named: Option<usize>) -> Result<Self> {
        let (found, width) = (self.cells.len(), named.unwrap_or(self.cells.len() / points).max(1));
        let needed = points.saturating_mul(width);
        if found < needed || found > needed && !block.labels.elements {
            let hint = match block.labels.by_columns {
                Some(true) if found < needed => "; cell-centred and shared variables cannot be read",
                _ => "",
            };
            let why = format!("the zone has {points} points of {width} variables, but {found} values follow{hint}");
            return Err(problem(block.rows[0].number, why));
        }
        self.cells.truncate(needed);
        let by_columns = block.labels.by_columns.unwrap_or(points > width && is_monotone(&self.cells[..points]));
        self.width = if by_columns { points } else { width };
        Ok(if by_columns { self.transposed(0) } else { self })
    }

    /// Turns a sheet in which each column was written as one line.
    fn upright(self, names: Option<&[String]>, vocabulary: Vocabulary) -> Self {
        const MOST_COLUMNS: usize = 64;
        let leading = self.rows().take(MOST_COLUMNS).map(|row| header::names(row[0].text, 1, vocabulary).concat());
        let leading: Vec<_> = leading.collect();
        if leading.len() == self.height() && self.width > 2 && header::is_evident(&leading, vocabulary) {
            return Self { names: Some(leading), ..self.transposed(1) };
        }
        let x = names.map_or(Some(0), |names| names.iter().position(|name| role(name, vocabulary) == Role::Column(0)));
        let named = names.map_or(1 + vocabulary.variables().len(), <[_]>::len);
        let ordered = || x.and_then(|x| self.rows().nth(x)).is_none_or(is_monotone);
        if self.height() == named && self.width > named + 2 && ordered() { self.transposed(0) } else { self }
    }

    /// Columns as rows, without the first `skipped` of them.
    fn transposed(&self, skipped: usize) -> Self {
        let cells = (skipped..self.width).flat_map(|column| self.rows().map(move |row| row[column])).collect();
        Self { cells, width: self.height(), gaps: Vec::new(), names: None }
    }

    pub fn rows(&self) -> std::slice::ChunksExact<'_, Cell<'a>> {
        self.cells.chunks_exact(self.width)
    }

    pub fn height(&self) -> usize {
        self.cells.len() / self.width
    }

    pub fn is_constant(&self, column: usize) -> bool {
        self.rows().all(|row| row[column].text == self.cells[column].text)
    }

    fn numbers(&self, column: usize) -> impl Iterator<Item = f64> {
        self.rows().map(move |row| number(row[column].text).unwrap_or(f64::NAN))
    }

    /// Whether a column only rises or only falls, with no value more than twice, as x does.
    pub fn is_ordered(&self, column: usize) -> bool {
        let values: Vec<_> = self.numbers(column).collect();
        (values.is_sorted() || values.iter().rev().is_sorted()) && values.windows(3).all(|three| three[0] != three[2])
    }

    /// Whether a column goes in equal steps, for too long to do so by chance.
    pub fn is_evenly_spaced(&self, column: usize) -> bool {
        let values: Vec<_> = self.numbers(column).collect();
        let is_even = |pair: &[f64]| ((pair[1] - pair[0]) / (values[1] - values[0]) - 1.0).abs() < 0.05;
        values.len() >= MIN_CELLS && values.windows(2).all(is_even)
    }

    /// Whether a column holds whole numbers that go up in ones, or text.
    pub fn only_names_rows(&self, column: usize) -> bool {
        let whole = || self.rows().map(|row| row[column].text.parse::<i64>().ok());
        let next = |a: &Option<i64>, b: &Option<i64>| a.is_some() && a.and_then(|a| a.checked_add(1)) == *b;
        whole().is_sorted_by(next) || self.rows().all(|row| number(row[column].text).is_none())
    }
}

/// In a zone, commas and spaces may both part the values.
fn free_form(text: &str, separator: Separator) -> Vec<&str> {
    match separator {
        Separator::Char(';' | '|') => separator.split(text),
        _ => text.split(',').flat_map(|part| Separator::Spaces.split(part)).collect(),
    }
}
