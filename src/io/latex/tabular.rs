//! Lays a table out: its type, its line breaks, and its parts if it is too large for a page.

use super::text::{self, Piece};

/// The size of a table's type and the room that it has. Lengths are in points.
struct Style {
    /// The em of `Piece::width`.
    em: f64,
    /// On each side of a column.
    padding: f64,
    room: f64,
}

/// The document's own type. Its room leaves an indent, and space for classes of 11 and 12 pt.
const PLAIN: Style = Style { em: 10.0, padding: 6.0, room: 310.0 };
/// Type of 8 pt, whose letters are cut wider, in the narrowest text of an `article`.
const SMALL: Style = Style { em: 8.5, padding: 3.0, room: 344.0 };
/// Columns that would be wider than this many ems are wrapped.
const WIDEST_COLUMN: f64 = 15.0;
/// As many lines as leave room on a page for a heading and a caption.
const MOST_LINES: usize = 36;
const SPACE: f64 = 0.34;

/// These cells as a `tabular`. Numbers are set as mathematics; everything else is escaped and stays text.
///
/// A table that is too large is set in smaller type. If that is not enough it becomes several, one under the other,
/// which repeat the header and the columns that name the rows.
pub fn latex_table(header: &[String], rows: &[Vec<String>]) -> String {
    let mut columns: Vec<_> = (0..header.len()).map(|index| Column::new(header, rows, index)).collect();
    if PLAIN.fits(&columns) && rows.len() <= MOST_LINES {
        return tabular(&columns.iter().collect::<Vec<_>>(), 0..rows.len());
    }
    columns.iter_mut().for_each(Column::narrow);
    let distinct = rows.iter().enumerate().all(|(k, row)| rows[..k].iter().all(|other| other.first() != row.first()));
    let (names, rest) = columns.split_at(columns.len().min(if distinct { 1 } else { 2 }));
    let parts: Vec<_> = (side_by_side(names, rest).iter())
        .flat_map(|part| pages(part).into_iter().map(|rows| format!("\\noindent\n{}", tabular(part, rows))))
        .collect();
    let padding = SMALL.padding;
    format!(
        "{{\\fontsize{{8}}{{9.5}}\\selectfont\\setlength{{\\tabcolsep}}{{{padding}pt}}\n{}\\par}}\n",
        parts.join("\\par\\medskip\n")
    )
}

impl Style {
    fn fits<'a>(&self, columns: impl IntoIterator<Item = &'a Column>) -> bool {
        columns.into_iter().map(|column| self.em * column.width() + 2.0 * self.padding).sum::<f64>() <= self.room
    }
}

/// Divides the columns among tables that fit, each of which starts with `names`.
fn side_by_side<'a>(names: &'a [Column], rest: &'a [Column]) -> Vec<Vec<&'a Column>> {
    let mut parts = vec![names.iter().collect::<Vec<_>>()];
    for column in rest {
        match parts.last_mut() {
            Some(part) if part.len() == names.len() || SMALL.fits(part.iter().copied().chain([column])) => {
                part.push(column)
            }
            _ => parts.push(names.iter().chain([column]).collect()),
        }
    }
    parts
}

/// Divides the rows among tables that fit a page.
fn pages(columns: &[&Column]) -> Vec<std::ops::Range<usize>> {
    let count = columns.first().map_or(0, |column| column.cells.len());
    let (mut pages, mut start, mut used) = (Vec::new(), 0, 0);
    for row in 0..count {
        let lines = columns.iter().map(|column| column.cells[row].lines.len()).max().unwrap_or(1);
        if used > 0 && used + lines > MOST_LINES {
            pages.push(start..row);
            (start, used) = (row, 0);
        }
        used += lines;
    }
    pages.push(start..count);
    pages
}

fn tabular(columns: &[&Column], rows: std::ops::Range<usize>) -> String {
    let side = |index: usize| if index == 0 { 'l' } else { 'r' };
    let line = |row: Option<usize>| {
        let code = |(index, column): (usize, &&Column)| match row {
            Some(row) => column.cells[row].code(side(index), 't'),
            None => column.heading.code(side(index), 'b'),
        };
        format!("{} \\\\\n", columns.iter().enumerate().map(code).collect::<Vec<_>>().join(" & "))
    };
    let sides: String = (0..columns.len().max(1)).map(side).collect();
    let body: String = rows.map(Some).map(line).collect();
    format!("\\begin{{tabular}}{{{sides}}}\n\\hline\n{}\\hline\n{body}\\hline\n\\end{{tabular}}\n", line(None))
}

struct Column {
    heading: Cell,
    cells: Vec<Cell>,
}

impl Column {
    fn new(header: &[String], rows: &[Vec<String>], index: usize) -> Self {
        let cell = |row: &[String]| Cell::new(row.get(index).map_or("", String::as_str));
        Self { heading: cell(header), cells: rows.iter().map(|row| cell(row)).collect() }
    }

    fn width(&self) -> f64 {
        self.cells.iter().map(Cell::width).fold(self.heading.width(), f64::max)
    }

    /// Wraps long cells, and then the heading to the width of the cells or of its own longest word.
    fn narrow(&mut self) {
        self.cells.iter_mut().for_each(|cell| cell.wrap(WIDEST_COLUMN));
        let words = self.heading.words.iter().map(|word| width(word));
        let needed = self.cells.iter().map(Cell::width).chain(words).fold(0.0, f64::max);
        self.heading.wrap(needed.min(WIDEST_COLUMN));
    }
}

struct Cell {
    words: Vec<Vec<Piece>>,
    lines: Vec<Piece>,
}

fn width(word: &[Piece]) -> f64 {
    word.iter().map(|piece| piece.width).sum()
}

impl Cell {
    fn new(text: &str) -> Self {
        let words = text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
        let mut cell = Self { words: words.map(text::word).collect(), lines: Vec::new() };
        cell.wrap(f64::INFINITY);
        cell
    }

    fn width(&self) -> f64 {
        self.lines.iter().map(|line| line.width).fold(0.0, f64::max)
    }

    /// Breaks lines between words, and within a word that is wider than `room`.
    fn wrap(&mut self, room: f64) {
        let empty = || Piece { code: String::new(), width: 0.0 };
        let mut line = empty();
        self.lines.clear();
        for word in &self.words {
            if line.width > 0.0 && line.width + SPACE + width(word) > room {
                self.lines.push(std::mem::replace(&mut line, empty()));
            } else if line.width > 0.0 {
                // A space after punctuation would otherwise be wider.
                line.code += if line.code.ends_with(['.', ':', '!', '?', ')']) { "\\ " } else { " " };
                line.width += SPACE;
            }
            for piece in word {
                if line.width > 0.0 && line.width + piece.width > room + 0.01 {
                    self.lines.push(std::mem::replace(&mut line, empty()));
                }
                line.code += &piece.code;
                line.width += piece.width;
            }
        }
        self.lines.push(line);
    }

    /// The braces keep a leading [ or * from being read as part of the line break before it.
    fn code(&self, side: char, anchor: char) -> String {
        let lines: Vec<_> = self.lines.iter().map(|line| format!("{{{}}}", line.code)).collect();
        match &lines[..] {
            [line] => line.clone(),
            _ => format!("\\begin{{tabular}}[{anchor}]{{@{{}}{side}@{{}}}}{}\\end{{tabular}}", lines.join("\\\\")),
        }
    }
}
