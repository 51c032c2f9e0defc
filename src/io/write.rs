//! Writes a state, with its setup and time, at full precision.

use std::io::{self, Write};

use super::format::Format;
use super::frame::Frame;
use super::{csv, npz, vtk};

impl Frame<'_> {
    /// Writes a file of this one time. Give it a buffered writer.
    ///
    /// # Errors
    /// Those of the writer.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Csv => csv::opening(&self.head, self.time, false, out).and_then(|()| csv::rows(self, false, out)),
            Format::Npz => {
                npz::write(&self.head, &[self.time], false, &mut |index, to| npz::doubles(self.field(index), to), out)
            }
            Format::Vtk => vtk::write(self, out),
        }
    }

    /// Writes this time's part of a CSV file of several, where it cannot wait for a
    /// [`Series`](super::Series). The first part opens the file, and takes the `last` time to come.
    ///
    /// # Errors
    /// Those of the writer.
    pub fn append_csv(&self, last: Option<f64>, out: &mut dyn Write) -> io::Result<()> {
        last.map_or(Ok(()), |last| csv::opening(&self.head, last, true, out))?;
        csv::rows(self, true, out)
    }
}
