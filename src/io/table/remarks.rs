//! Tells the user what reading a table assumed, left out or chose.

use super::columns::Guess;
use super::contents::Table;
use super::frames::Frame;
use crate::error::excerpt;
use crate::number::exact;
use crate::remark::Remark;

impl Table {
    /// What reading the table assumed or left out.
    pub fn remarks(&self) -> Vec<Remark> {
        self.guess.iter().map(Guess::remark).chain(self.remarks_on(self.last(), false)).collect()
    }

    pub(crate) fn unread_remark(&self) -> Option<Remark> {
        // Exports of a run on a bed have these columns, which follow from the setup and the state.
        let ground = self.model().definition().offers.ground.unwrap_or_default();
        let unread: Vec<_> = self.unread.iter().map(String::as_str).filter(|name| !ground.contains(name)).collect();
        let (known, names) = (self.vocabulary.listed(0, "and"), excerpt(&unread.join(", ")));
        (!unread.is_empty()).then(|| Remark::note(format!("Only {known} are read, and not {names}.")))
    }

    pub(super) fn remarks_on(&self, frame: &Frame, asked: bool) -> Vec<Remark> {
        let chosen = self.unread_remark().into_iter().chain(self.choice_remark(frame, asked));
        self.remarks.iter().cloned().chain(chosen).chain(frame.remarks.iter().cloned()).collect()
    }

    /// The times in words, such as `t = 1, 2, 3`.
    pub(super) fn listed_times(&self) -> String {
        match &self.times()[..] {
            [first, second, _, _, _, _, .., last] => {
                format!("t = {}, {}, …, {}", exact(*first), exact(*second), exact(*last))
            }
            times => format!("t = {}", times.iter().map(|&time| exact(time)).collect::<Vec<_>>().join(", ")),
        }
    }

    /// Says which of several solutions was taken.
    fn choice_remark(&self, frame: &Frame, asked: bool) -> Option<Remark> {
        let (count, line) = (self.frames.len(), frame.line);
        let alike = self.frames.iter().filter(|other| other.time == frame.time).count();
        match frame.time {
            _ if count == 1 => None,
            Some(time) if alike == 1 => {
                let (times, which) = (self.listed_times(), if asked { "the one asked for" } else { "the last" });
                Some(Remark::note(format!(
                    "The file holds {count} times ({times}); {which}, t = {}, is taken.",
                    exact(time)
                )))
            }
            _ => Some(Remark::warning(format!(
                "The file holds {count} blocks over the same x, and no time tells them apart; the last, from line \
                 {line} on, is taken."
            ))),
        }
    }
}
