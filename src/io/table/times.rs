//! Picks one of a table's solutions, and the time to compare it at.

use super::contents::Table;
use super::frames::Frame;
use crate::error::{Error, Result};
use crate::number::{brief, exact};
use crate::remark::Remark;

/// Whether `written` is `time` with four or more digits.
fn is_rounded(written: f64, time: f64) -> bool {
    (3..17).any(|decimals| format!("{time:.decimals$e}").parse() == Ok(written))
}

/// Whether two times differ by no more than printing, or a clock in single precision, explains.
fn agree(written: f64, time: f64) -> bool {
    let distance = (written - time).abs();
    distance <= 1e-6 * time || distance <= 1e-3 * time && is_rounded(written, time)
}

impl Table {
    /// The solution at the time asked for, else the last; the time to compare it at, which is the
    /// one asked for, else its own, else `end`; and what the user should be told.
    pub(crate) fn select(&self, asked: Option<f64>, end: f64) -> Result<(&Frame, f64, Vec<Remark>)> {
        let distance = |frame: &Frame| {
            frame.time.zip(asked).filter(|&(own, asked)| agree(own, asked)).map(|(own, asked)| (own - asked).abs())
        };
        let matches = self.frames.iter().rev().filter_map(|frame| Some((frame, distance(frame)?)));
        let found = matches.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(frame, _)| frame);
        let frame = found.unwrap_or(self.last());
        let mut remarks = self.remarks_on(frame, found.is_some());
        let (time, remark) = match (asked, frame.time) {
            (Some(asked), Some(_)) if found.is_none() && self.times().len() > 1 => {
                let (asked, times) = (exact(asked), self.listed_times());
                return Err(Error::invalid("time", format!("the file has no rows at t = {asked}, only at {times}")));
            }
            (Some(asked), Some(own)) if found.is_none() => {
                let [own, other] = [own, asked].map(exact);
                (
                    asked,
                    Remark::warning(format!("The file states t = {own}, but is compared at t = {other}, as asked.")),
                )
            }
            (Some(asked), _) => {
                (asked, Remark::note(format!("The table is compared at t = {}, as asked.", exact(asked))))
            }
            (None, Some(own)) if own == end || self.document.is_none() && is_rounded(own, end) => {
                (end, Remark::note(format!("The file's own time, t = {}, is used, which is the end time.", exact(end))))
            }
            (None, Some(own)) => {
                let text =
                    format!("The file's own time, t = {}, is used, and not the end time {}.", exact(own), brief(end));
                (own, Remark::note(text))
            }
            (None, None) => (
                end,
                Remark::note(format!("No time is found in the file, so the end time, t = {}, is used.", exact(end))),
            ),
        };
        remarks.push(remark);
        Ok((frame, time, remarks))
    }
}
