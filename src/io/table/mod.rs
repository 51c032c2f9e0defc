//! Tables of x and any of f, b, g, q, as other solvers, scripts and spreadsheets write them.
//!
//! Text becomes [`lines`]; the [`layout`] says which are rows; [`labels`] and a [`header`] cut these
//! into blocks, each a [`sheet`] with known [`columns`]; and their points are joined into [`frames`].

mod cells;
mod columns;
mod frames;
mod header;
mod initial;
mod labels;
mod layout;
mod lines;
mod reader;
mod sheet;
mod times;

use serde_json::Value;

use super::text::decode;
use crate::error::{Result, excerpt};
use crate::remark::Remark;
use crate::solver::Axis;
use frames::Frame;

const COLUMNS: [&str; 5] = ["x", "f", "b", "g", "q"];

/// Values at two or more distinct points, sorted by x. Of several times, the methods give the last.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// One or more.
    frames: Vec<Frame>,
    assumed: bool,
    unread: Vec<String>,
    remarks: Vec<Remark>,
    document: Option<Value>,
}

impl Frame {
    pub fn column(&self, name: &str) -> Option<&[f64]> {
        let values = &self.columns[COLUMNS.iter().position(|&column| column == name)?];
        (!values.is_empty()).then_some(values)
    }

    /// The centres of as many equal cells as there are rows, for a table without x, and a note on that.
    pub fn centres(&self, domain: Axis) -> (Vec<f64>, Remark) {
        let cells = self.columns.iter().map(Vec::len).max().unwrap_or_default();
        let [start, end] = [domain.start, domain.end].map(crate::number::brief);
        let text =
            format!("There is no x, so the rows are taken at the centres of {cells} equal cells on [{start}, {end}].");
        (Axis { cells, ..domain }.centres(), Remark::note(text))
    }
}

impl Table {
    /// Reads a table. `columns`, such as `"x f"`, names the columns in place of a header,
    /// unless there is a header with another number of them.
    ///
    /// # Errors
    /// The line and the cause, wherever the file is damaged or could mean two things.
    pub fn read(bytes: &[u8], columns: Option<&str>) -> Result<Self> {
        reader::read(&lines::lines(&decode(bytes)?), columns)
    }

    fn last(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    /// The points, increasing; none if the table has no x.
    pub fn x(&self) -> &[f64] {
        &self.last().columns[0]
    }

    /// The values of `f`, `b`, `g` or `q`, if the table has them.
    pub fn column(&self, name: &str) -> Option<&[f64]> {
        self.last().column(name)
    }

    /// Whether no header named the columns, so that they were taken in the order x, f, b, g, q.
    pub fn order_assumed(&self) -> bool {
        self.assumed
    }

    /// The names of the header's columns that were not read.
    pub fn unread(&self) -> &[String] {
        &self.unread
    }

    /// What reading the table assumed or left out.
    pub fn remarks(&self) -> Vec<Remark> {
        self.remarks_on(self.last(), false)
    }

    pub(crate) fn unread_remark(&self) -> Option<Remark> {
        let names = excerpt(&self.unread.join(", "));
        (!self.unread.is_empty()).then(|| Remark::note(format!("Only x, f, b, g and q are read, and not {names}.")))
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
