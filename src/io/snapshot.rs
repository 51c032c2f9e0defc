//! A copy of a state, which can be written after its run has moved on.

use std::io::{self, Write};

use super::format::Format;
use super::frame::{Frame, Head};
use crate::error::Result;
use crate::setup::Setup;
use crate::simulation::{Simulation, memory};

/// A copy of the fields of a state, ready to write. A [`Frame`] writes them without the copy.
pub struct Snapshot {
    head: Head,
    time: f64,
    /// The fields of each cell in turn.
    values: Vec<f64>,
}

impl Snapshot {
    fn copy(frame: Frame) -> Result<Self> {
        let width = frame.head.fields.len();
        let mut values = memory::zeros(frame.head.grid.cells() * width, "a copy of the state")?;
        values.chunks_mut(width).enumerate().for_each(|(cell, values)| frame.read(cell, values));
        Ok(Self { head: frame.head, time: frame.time, values })
    }

    /// The current state of a simulation.
    ///
    /// # Errors
    /// If memory is short.
    pub fn of(simulation: &Simulation) -> Result<Self> {
        Self::copy(Frame::of(simulation)?)
    }

    /// The exact solution at the cell centres at the end time.
    ///
    /// # Errors
    /// Why no exact solution is known, or if memory is short.
    pub fn exact(setup: &Setup) -> Result<Self> {
        Self::copy(Frame::exact(setup, setup.end_time)?)
    }

    /// Writes the file. Give it a buffered writer.
    ///
    /// # Errors
    /// Those of the writer.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        let width = self.head.fields.len();
        let read = |cell: usize, values: &mut [f64]| values.copy_from_slice(&self.values[cell * width..][..width]);
        Frame::new(self.head.clone(), self.time, read).write(format, out)
    }
}
