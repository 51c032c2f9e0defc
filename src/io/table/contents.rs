//! What a table holds once it is read.

use serde_json::Value;

use super::columns::Guess;
use super::frames::Frame;
use super::vocabulary::Vocabulary;
use crate::remark::Remark;
use crate::setup::Model;

/// Values at two or more distinct points, sorted by x. Of several times, the methods give the last.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// One or more.
    pub(super) frames: Vec<Frame>,
    pub(crate) vocabulary: Vocabulary,
    /// What the columns were taken for, if no header names them.
    pub(super) guess: Option<Guess>,
    pub(super) unread: Vec<String>,
    pub(super) remarks: Vec<Remark>,
    pub(super) document: Option<Value>,
}

impl Table {
    /// The model that it was read for.
    pub fn model(&self) -> Model {
        self.vocabulary.model()
    }

    pub(super) fn with_only(&self, frame: Frame) -> Self {
        Self { frames: vec![frame], ..self.clone() }
    }

    pub(super) fn last(&self) -> &Frame {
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
