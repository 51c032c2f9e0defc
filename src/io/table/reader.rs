//! Reads the blocks of a file, one after the other, as pieces of points.

use super::cells::{Cell, DecimalMarks, number, overflow_hint};
use super::columns::{self, Columns};
use super::contents::Table;
use super::frames::{self, Piece, Point, span};
use super::header::{self, Role};
use super::labels::{self, Labels};
use super::layout::Layout;
use super::lines::{Line, problem};
use super::sheet::{Block, ONE_DIMENSIONAL, Sheet, blocks};
use super::vocabulary::{MOST_COLUMNS, Vocabulary};
use crate::error::{Error, Result, excerpt};
use crate::number::brief;
use crate::remark::Remark;
use crate::setup::limits::{MAX_CELLS, MIN_CELLS};

#[derive(Default)]
struct Reader<'a> {
    vocabulary: Vocabulary,
    pieces: Vec<Piece>,
    marks: DecimalMarks<'a>,
    remarks: Vec<Remark>,
    unread: Vec<String>,
    /// The first row's other coordinates, by column.
    across: Vec<Option<f64>>,
    /// The value of another coordinate that is furthest from the first: how far, its name and its line.
    furthest: Option<(f64, String, usize)>,
    /// How many rows a mask marks as without data.
    masked: usize,
}

pub(super) fn read<'a>(lines: &'a [Line<'a>], asked: Option<&str>, vocabulary: Vocabulary) -> Result<Table> {
    let mut reader = Reader { vocabulary, ..Reader::default() };
    let mut layout = Layout::detect(lines, vocabulary, &mut reader.remarks)?;
    let given = asked.and_then(|text| columns::given(text, &layout));
    if asked.is_some() && given.is_none() {
        let text = "The header has another number of columns than were named, so its own names are used.";
        reader.remarks.push(Remark::warning(text));
    }
    let header = layout.header.clone();
    let indexed = header.as_ref().is_some_and(|h| h.names.len() < layout.width || h.names.first() == Some(&"".into()));
    let named = header.as_ref().filter(|header| !header::is_generated(&header.names));
    let line = lines[named.map_or(layout.body.start, |header| header.index)].number;
    let blame = |why: String| if given.is_some() { Error::invalid("columns", why) } else { problem(line, why) };
    if given.is_none() && named.is_some_and(|header| header.doubtful) {
        return Err(blame(columns::title_or_header()));
    }
    let mut names = given.clone().or(named.map(|header| header.names.clone()));
    layout.wrap_evenly(lines, names.as_ref().map_or(0, Vec::len));

    let mut blocks = blocks(lines, &layout);
    let guessed = settle_times(&mut blocks, Labels::read(&lines[layout.body.end..]));
    let (mut guess, mut spare, mut has_x, mut placed) = (None, MAX_CELLS, false, false);
    for (index, block) in blocks.iter().enumerate() {
        names = block.names.clone().filter(|_| given.is_none()).or(names);
        let sheet = Sheet::new(block, &layout, names.as_deref(), &mut spare)?;
        let grid = block.labels.cells();
        let known = match sheet.names.clone().or(names.take()) {
            Some(known) => known,
            None => {
                let assumed = columns::assumed(&sheet, indexed, grid.is_some(), vocabulary).map_err(blame)?;
                header::names(&guess.insert(assumed).order(), 0, vocabulary)
            }
        };
        let mut notes = Vec::new();
        let mut columns = Columns::new(&known, &sheet, &layout, grid.is_some(), &mut notes).map_err(blame)?;
        if let Some(guess) = &mut guess {
            // A header further down names some of the rows, and those are not to be reordered.
            guess.is_open &= block.names.is_none();
            columns.keep_last(if guess.is_open { guess.further } else { 0 }, vocabulary);
        }
        let own_x = columns.place(Role::Column(0)).is_some();
        if index == 0 {
            reader.remarks.append(&mut notes);
            (reader.unread, has_x, placed) = (columns.unread(), own_x || grid.is_some(), !own_x && grid.is_some());
        } else if has_x != (own_x || grid.is_some()) {
            return Err(problem(block.rows[0].number, "only some of the blocks say where their points are"));
        }
        reader.take(block, &sheet, &columns)?;
        names = Some(known);
    }
    reader.marks.finish(layout.separator)?;
    let mut table = reader.finish(has_x, line)?;
    if guessed && table.frames.iter().any(|frame| frame.time.is_none()) {
        table.frames.iter_mut().for_each(|frame| frame.time = None);
    }
    if placed {
        let undated = if table.time().is_none() { " The file states no time." } else { "" };
        table.remarks.push(Remark::note(format!("x is taken at the cell centres, from xlow and dx.{undated}")));
    }
    table.remarks.extend(labels::doubt_about_time(&lines[..layout.body.start], table.time()));
    Ok(Table { guess, ..table })
}

/// Gives each block its time. Returns whether end times had to stand in.
fn settle_times(blocks: &mut [Block], footer: Labels) -> bool {
    // A time after the last block and none before the first: each time follows its rows.
    if footer.time.is_some() && blocks.first().is_some_and(|block| block.labels.time.is_none()) {
        blocks.iter_mut().rev().fold(footer.time, |time, block| std::mem::replace(&mut block.labels.time, time));
    }
    let guessed = blocks.iter().all(|block| block.labels.time.is_none() && block.labels.end.is_some());
    blocks.iter_mut().filter(|_| guessed).for_each(|block| block.labels.time = block.labels.end);
    guessed
}

impl<'a> Reader<'a> {
    fn value(&mut self, cell: Cell<'a>, name: &str) -> Result<f64> {
        let value = number(cell.text).filter(|value| value.is_finite()).ok_or_else(|| {
            let (text, hint) = (excerpt(cell.text), overflow_hint(cell.text));
            problem(cell.line, format!("{name} is \"{text}\", which is not a finite number{hint}"))
        })?;
        self.marks.see(cell)?;
        Ok(value)
    }

    fn watch_across(&mut self, row: &[Cell], columns: &Columns) {
        self.across.resize(row.len(), None);
        for column in (0..row.len()).filter(|&column| columns.roles[column] == Role::Across) {
            let Some(value) = number(row[column].text) else { continue };
            let distance = (value - *self.across[column].get_or_insert(value)).abs();
            if distance > self.furthest.as_ref().map_or(0.0, |furthest| furthest.0) {
                self.furthest = Some((distance, columns.names[column].clone(), row[column].line));
            }
        }
    }

    fn take(&mut self, block: &Block, sheet: &Sheet<'a>, columns: &Columns) -> Result<()> {
        let (labels, mask, clock) = (block.labels, columns.place(Role::Mask), columns.place(Role::Time));
        let timed = clock.is_some_and(|clock| sheet.rows().any(|row| number(row[clock].text).is_some()));
        let has_data = |row: &[Cell]| mask.is_none_or(|mask| number(row[mask].text) != Some(0.0));
        self.masked += sheet.rows().filter(|row| !has_data(row)).count();
        sheet.rows().for_each(|row| self.watch_across(row, columns));
        // Without x, only equal lengths show that blank lines part whole solutions.
        let period = sheet.gaps.iter().copied().find(|&gap| gap > 0).filter(|&period| {
            let regular = sheet.gaps.iter().all(|gap| gap.is_multiple_of(period));
            period >= MIN_CELLS && regular && sheet.height().is_multiple_of(period)
        });
        let mut ids = self.vocabulary.ids();
        ids.resize(MOST_COLUMNS, "a further column");
        let may_be_empty = self.vocabulary.velocities().next().is_some();
        for &(time, places) in &columns.groups {
            let grid = labels.cells().filter(|_| places[0].is_none());
            let mut points = Vec::with_capacity(sheet.height());
            for (index, row) in sheet.rows().enumerate().filter(|(_, row)| has_data(row)) {
                let mut values = [f64::NAN; MOST_COLUMNS];
                values[0] = match grid {
                    Some((low, step)) => low + (index as f64 + 0.5) * step,
                    None => (index % period.unwrap_or(usize::MAX)) as f64,
                };
                for (k, place) in places.into_iter().enumerate() {
                    let Some(cell) = place.map(|place| row[place]) else { continue };
                    // Where there is no water or gas, other programs divide by zero or write nothing.
                    let is_void = may_be_empty && k > 1 && values[1] == 0.0;
                    let is_blank = is_void && !number(cell.text).is_some_and(f64::is_finite);
                    values[k] = if is_blank { 0.0 } else { self.value(cell, ids[k])? };
                }
                let line = row[places[0].unwrap_or(0)].line;
                if !values[0].is_finite() {
                    return Err(problem(line, "xlow and dx do not give a finite x"));
                }
                let time = clock.filter(|_| timed).map_or(Ok(f64::NAN), |clock| self.value(row[clock], "t"))?;
                let after_gap = sheet.gaps.binary_search(&index).is_ok();
                points.push(Point { line, values, time, level: labels.level, after_gap });
            }
            if let Some(clock) = clock {
                if let Some(mut pieces) = frames::by_time(&points, places[0].is_some()) {
                    self.pieces.append(&mut pieces);
                    continue;
                }
                self.unread.extend(self.pieces.is_empty().then(|| columns.names[clock].clone()));
            }
            if let (None, Some(latest), true, true) = (time, labels.time, labels.times_differ, self.pieces.is_empty()) {
                let text = format!("Several times are stated above the rows; the latest, {}, is taken.", brief(latest));
                self.remarks.push(Remark::warning(text));
            }
            let mut time = time.or(labels.time);
            let cover = grid.map(|(low, step)| [low, low + sheet.height() as f64 * step]);
            let runs = points.chunk_by(|_, next| !next.after_gap);
            self.pieces.extend(runs.map(|run| Piece { time: time.take(), cover, points: run.to_vec() }));
        }
        Ok(())
    }

    fn finish(mut self, has_x: bool, line: usize) -> Result<Table> {
        /// Single precision leaves this much noise, relative to the length of the line.
        const NOISE: f64 = 1e-6;
        if self.pieces.is_empty() {
            return Err(problem(line, "no row holds data"));
        }
        let [low, high] = span(self.pieces.iter().flat_map(|piece| &piece.points));
        if let Some((_, name, line)) = self.furthest.filter(|furthest| furthest.0 > NOISE * (high - low)) {
            return Err(problem(line, format!("{} is not the same in all rows, {ONE_DIMENSIONAL}", excerpt(&name))));
        }
        if self.masked > 0 {
            let text = format!("Rows that vtkValidPointMask marks as without data are left out: {}.", self.masked);
            self.remarks.push(Remark::note(text));
        }
        let frames = frames::assemble(self.pieces, has_x, self.unread.is_empty())?;
        let Self { vocabulary, unread, remarks, .. } = self;
        Ok(Table { frames, vocabulary, guess: None, unread, remarks, document: None })
    }
}
