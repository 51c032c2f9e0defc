//! Tables of x and any of a law's quantities, as other solvers, scripts and spreadsheets write them.
//!
//! Text becomes [`lines`]; the [`layout`] says which are rows; [`labels`] and a [`header`] cut these
//! into blocks, each a [`sheet`] with known [`columns`]; and their points are joined into [`frames`].
//! Only the [`vocabulary`] knows what a law calls its columns. Once there is a setup too, the
//! [`evidence`] of the numbers can overrule a name or an order.

mod cells;
mod columns;
mod conserved;
mod evidence;
mod frames;
mod header;
mod initial;
mod labels;
mod layout;
mod lines;
mod model;
mod reader;
mod sheet;
mod times;
mod vocabulary;

use serde_json::Value;

use super::text::decode;
use crate::error::{Result, excerpt};
use crate::remark::Remark;
use crate::setup::Model;
use crate::solver::Axis;
use columns::Guess;
pub(crate) use frames::Frame;
use vocabulary::Vocabulary;

/// Values at two or more distinct points, sorted by x. Of several times, the methods give the last.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// One or more.
    frames: Vec<Frame>,
    pub(crate) vocabulary: Vocabulary,
    /// What the columns were taken for, if no header names them.
    guess: Option<Guess>,
    unread: Vec<String>,
    remarks: Vec<Remark>,
    document: Option<Value>,
}

impl Frame {
    /// The values in a column of the [`Vocabulary`], if the file has them.
    pub fn column(&self, place: usize) -> Option<&[f64]> {
        Some(&self.columns[place][..]).filter(|values| !values.is_empty())
    }

    /// The frame in which each place has the column that was at its `source`.
    fn rearranged(&self, source: impl Fn(usize) -> Option<usize>) -> Self {
        let moved = |columns: &frames::Values| {
            std::array::from_fn(|place| source(place).map_or(Vec::new(), |source| columns[source].clone()))
        };
        let (columns, two_sided) = (moved(&self.columns), self.two_sided.as_ref().map(moved));
        Self { columns, two_sided, remarks: self.remarks.clone(), ..*self }
    }

    fn rows(&self) -> usize {
        self.columns.iter().map(Vec::len).max().unwrap_or_default()
    }

    /// The centres of as many equal cells as there are rows, for a table without x, and a note on that.
    pub fn centres(&self, domain: Axis) -> (Vec<f64>, Remark) {
        let cells = self.rows();
        let [start, end] = [domain.start, domain.end].map(crate::number::brief);
        let text =
            format!("There is no x, so the rows are taken at the centres of {cells} equal cells on [{start}, {end}].");
        (Axis { cells, ..domain }.centres(), Remark::note(text))
    }
}

impl Table {
    /// Reads a table of the default model, or one of our own exports of any model. `columns` names
    /// the columns in place of a header, unless there is a header with another number of them.
    ///
    /// # Errors
    /// The line and the cause, wherever the file is damaged or could mean two things.
    pub fn read(bytes: &[u8], columns: Option<&str>) -> Result<Self> {
        Self::read_for(bytes, columns, None)
    }

    /// As [`Self::read`], by the usual names of a model's variables and conserved quantities. One of
    /// our own exports is read for the model that it records, unless `columns` renames them.
    ///
    /// ```
    /// use marangoni::{Model, io::Table};
    ///
    /// let table = Table::read_for(b"x,Pressure [Pa]\n0,1\n1,0.1\n", None, Some(Model::Euler))?;
    /// assert_eq!(table.column("p"), Some(&[1.0, 0.1][..]));
    /// # Ok::<(), marangoni::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Self::read`].
    pub fn read_for(bytes: &[u8], columns: Option<&str>, model: Option<Model>) -> Result<Self> {
        let (text, columns) = (decode(bytes)?, columns.filter(|names| !names.trim().is_empty()));
        let document = super::saved::recorded(&text);
        let recorded = || Model::stated_in(document.as_ref()?.as_object()?).ok()?;
        let model = columns.and(model).or_else(recorded).or(model);
        let vocabulary = Vocabulary::of(model.unwrap_or_default());
        Ok(Self { document, ..reader::read(&lines::lines(&text, vocabulary), columns, vocabulary)? })
    }

    /// The model that it was read for.
    pub fn model(&self) -> Model {
        self.vocabulary.model()
    }

    fn with_only(&self, frame: Frame) -> Self {
        Self { frames: vec![frame], ..self.clone() }
    }

    fn last(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    /// The points, increasing; none if the table has no x.
    pub fn x(&self) -> &[f64] {
        &self.last().columns[0]
    }

    /// The values of a variable or a conserved quantity of its model, by id, if the table has them.
    /// Where it gives both sides of a jump, this is their mean.
    pub fn column(&self, name: &str) -> Option<&[f64]> {
        self.last().column(self.vocabulary.place(name)?)
    }

    /// Whether no header named the columns, so that they were taken in the model's order.
    pub fn order_assumed(&self) -> bool {
        self.guess.is_some()
    }

    /// The names of the header's columns that were not read.
    pub fn unread(&self) -> &[String] {
        &self.unread
    }

    /// What reading the table assumed or left out.
    pub fn remarks(&self) -> Vec<Remark> {
        self.guess.iter().map(Guess::remark).chain(self.remarks_on(self.last(), false)).collect()
    }

    pub(crate) fn unread_remark(&self) -> Option<Remark> {
        let (known, names) = (self.vocabulary.listed(0, "and"), excerpt(&self.unread.join(", ")));
        (!self.unread.is_empty()).then(|| Remark::note(format!("Only {known} are read, and not {names}.")))
    }

    fn remarks_on(&self, frame: &Frame, asked: bool) -> Vec<Remark> {
        let chosen = self.unread_remark().into_iter().chain(self.choice_remark(frame, asked));
        self.remarks.iter().cloned().chain(chosen).chain(frame.remarks.iter().cloned()).collect()
    }

    /// The time that the file states.
    pub fn time(&self) -> Option<f64> {
        self.last().time
    }

    /// All the times that the file states for its rows.
    pub fn times(&self) -> Vec<f64> {
        let mut times: Vec<_> = self.frames.iter().filter_map(|frame| frame.time).collect();
        times.dedup();
        times
    }

    /// The setup that one of our own exports records.
    pub fn document(&self) -> Option<&Value> {
        self.document.as_ref()
    }
}
