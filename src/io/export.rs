//! Writes a state, with its setup and time, at full precision.

use std::io::{self, Write};

use super::frame::{Frame, Head};
use crate::choice::{Choice, choice};
use crate::error::{Error, Result, unknown};
use crate::setup::Setup;
use crate::simulation::{Simulation, memory};

pub(super) const SETUP_LABEL: &str = "marangoni setup:";
pub(super) const TIME_LABEL: &str = "marangoni time:";

choice! {
    /// A file format for states.
    Format {
        Csv = "csv", "CSV", "One row for each cell, after comments that record the setup and the time.";
        Npz = "npz", "NPZ", "NumPy arrays, of shape (Ny, Nx) in two dimensions.";
        Vtk = "vtk", "VTK", "Cell data on structured points, for ParaView and meshio; 2D only.";
    }
}

impl Format {
    /// The format with this file extension, if it suits the setup.
    ///
    /// # Errors
    /// If there is none, or it is VTK and the setup is one-dimensional.
    pub fn for_extension(extension: &str, setup: &Setup) -> Result<Self> {
        let ids: Vec<_> = Self::ALL.iter().map(|format| format.id()).collect();
        match Self::ALL.iter().find(|format| format.id().eq_ignore_ascii_case(extension)) {
            Some(Self::Vtk) if setup.grid.y.is_none() => {
                Err(Error::invalid("format", "vtk is for two-dimensional runs; use csv or npz"))
            }
            Some(&format) => Ok(format),
            None => Err(Error::invalid("format", unknown("format", extension, &ids))),
        }
    }
}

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
