//! Several times of one run in one file.

use std::io::{self, BufWriter, Read, Seek, SeekFrom, Write};

use super::format::Format;
use super::frame::{Frame, Head};
use super::{csv, npz};
use crate::error::{Error, Result};
use crate::setup::Setup;

/// Collects the times of a run for one CSV or NPZ file.
///
/// Both formats say at their start how the run ends, which is not known until it does. So the
/// times wait in a store, such as a temporary file, and take no memory.
pub struct Series<S> {
    head: Head,
    format: Format,
    times: Vec<f64>,
    store: S,
    /// Where the last complete time ends in the store.
    stored: u64,
}

impl<S: Read + Write + Seek> Series<S> {
    /// An empty series, which overwrites the store.
    ///
    /// # Errors
    /// If the format is VTK, which takes a file for each time.
    pub fn new(setup: &Setup, format: Format, store: S) -> Result<Self> {
        if format == Format::Vtk {
            return Err(Error::invalid("format", "vtk holds one time in each file; use csv or npz"));
        }
        Ok(Self { head: Head::of(setup), format, times: Vec::new(), store, stored: 0 })
    }

    /// The times so far.
    pub fn times(&self) -> &[f64] {
        &self.times
    }

    /// Adds a later time of the same setup.
    ///
    /// # Errors
    /// If it is not one, and those of the store. The times before it stay.
    pub fn push(&mut self, frame: &Frame) -> io::Result<()> {
        if frame.head.document != self.head.document || self.times.last().is_some_and(|&last| last >= frame.time) {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "a series takes later times of its own setup"));
        }
        self.store.seek(SeekFrom::Start(self.stored))?;
        let mut out = BufWriter::new(&mut self.store);
        match self.format {
            Format::Csv => csv::rows(frame, true, &mut out)?,
            _ => (0..self.head.fields.len()).try_for_each(|index| npz::doubles(frame.field(index), &mut out))?,
        }
        self.stored = out.stream_position()?;
        self.times.push(frame.time);
        Ok(())
    }

    /// Writes the file of the times so far. Give it a buffered writer.
    ///
    /// # Errors
    /// Those of the store and the writer.
    pub fn write(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let Self { head, times, store, .. } = self;
        let mut copy = |start: u64, length: u64, to: &mut dyn Write| {
            store.seek(SeekFrom::Start(start))?;
            io::copy(&mut store.take(length), to).map(drop)
        };
        if self.format == Format::Csv {
            csv::opening(head, times.last().copied().unwrap_or(0.0), true, out)?;
            return copy(0, self.stored, out);
        }
        let (fields, length) = (head.fields.len(), (head.grid.cells() * size_of::<f64>()) as u64);
        let mut field = |index: usize, to: &mut dyn Write| {
            (0..times.len()).try_for_each(|time| copy((time * fields + index) as u64 * length, length, to))
        };
        npz::write(head, times, true, &mut field, out)
    }
}
