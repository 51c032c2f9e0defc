//! The formats in which a state is written, and the labels under which they record its setup and time.

use crate::choice::{Choice, choice};
use crate::error::{Error, Result, unknown};
use crate::setup::Setup;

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
