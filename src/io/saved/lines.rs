//! The lines of a text file of any size, one at a time, in any common encoding.

use std::io::BufRead;

use super::file::File;
use super::refusal::{refusal, unreadable};
use crate::error::{Error, Result};
use crate::io::text::decode;
use crate::setup::limits::MAX_FILE_BYTES;

pub(super) struct Lines<'a> {
    file: File<'a>,
    /// The bytes of a line feed, and so of any unit of text.
    feed: &'static [u8],
    bytes: Vec<u8>,
    after_return: bool,
    /// The current line, without its end.
    pub text: String,
    /// Its number, from 1.
    pub number: usize,
    /// Whether it had an end.
    pub ended: bool,
}

impl<'a> Lines<'a> {
    /// `start` holds the first bytes of the file, which tell its encoding.
    pub fn new(file: File<'a>, start: &[u8]) -> Self {
        let feed: &[u8] = match start {
            [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => b"\n\0\0\0",
            [0, 0, ..] => b"\0\0\0\n",
            [0xff, 0xfe, ..] | [_, 0, ..] => b"\n\0",
            [0xfe, 0xff, ..] | [0, ..] => b"\0\n",
            _ => b"\n",
        };
        Self { file, feed, bytes: Vec::new(), after_return: false, text: String::new(), number: 0, ended: true }
    }

    pub fn problem(&self, why: impl std::fmt::Display) -> Error {
        refusal(format!("line {}: {why}", self.number))
    }

    /// Moves to the next line that holds more than separators, and tells whether there is one.
    pub fn advance(&mut self) -> Result<bool> {
        while self.ended {
            self.number += 1;
            self.ended = self.read_line()?;
            self.text = match str::from_utf8(&self.bytes) {
                Ok(text) if !text.contains(['\0', '\u{1a}']) && self.feed.len() == 1 => text.replace('\u{feff}', ""),
                _ => decode(&self.bytes).map_err(|_| self.problem("this is binary or damaged data, not text"))?,
            };
            if self.text.contains(|c: char| !c.is_whitespace() && !",;|\"".contains(c)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Reads up to a line feed, a carriage return or both, and tells whether one came.
    fn read_line(&mut self) -> Result<bool> {
        let is_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let width = self.feed.len();
        self.bytes.clear();
        loop {
            let buffer = self.file.fill_buf().map_err(unreadable)?;
            let rest_of_unit = self.bytes.len().next_multiple_of(width) - self.bytes.len();
            let through_end = |at: usize| (self.bytes.len() + at + 1).next_multiple_of(width) - self.bytes.len();
            let wanted = match rest_of_unit {
                0 => buffer.iter().position(is_end).map_or(buffer.len(), through_end),
                rest => rest,
            };
            let taken = wanted.min(buffer.len());
            if taken == 0 {
                return Ok(false);
            }
            if self.bytes.len() > MAX_FILE_BYTES || self.bytes.try_reserve(taken).is_err() {
                return Err(self.problem("the line is too long for one of Marangoni's files"));
            }
            self.bytes.extend(&buffer[..taken]);
            self.file.consume(taken);
            if !self.bytes.len().is_multiple_of(width) {
                continue;
            }
            let length = self.bytes.len() - width;
            let unit = &self.bytes[length..];
            if unit.iter().zip(self.feed).all(|(byte, feed)| if *feed == 0 { *byte == 0 } else { is_end(byte) }) {
                let is_feed = unit == self.feed;
                self.bytes.truncate(length);
                let second_half = std::mem::replace(&mut self.after_return, !is_feed) && is_feed && length == 0;
                if !second_half {
                    return Ok(true);
                }
            }
        }
    }
}
