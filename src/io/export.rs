//! Writes a state, with its setup and time, at full precision.

use std::io::{self, Write};

use super::npz;
use crate::choice::{Choice, choice};
use crate::error::{Error, Result, unknown};
use crate::number::exact;
use crate::setup::Setup;
use crate::simulation::Simulation;
use crate::solver::Grid;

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

/// The fields of a state, ready to write.
pub struct Snapshot {
    pub(super) grid: Grid,
    pub(super) document: String,
    pub(super) time: f64,
    pub(super) fields: Vec<(&'static str, Vec<f64>)>,
}

impl Snapshot {
    fn collect(setup: &Setup, time: f64, values: impl Fn(&str) -> Result<Vec<f64>>) -> Result<Self> {
        let exported = setup.fields().into_iter().filter(|field| field.group == "state");
        Ok(Self {
            grid: setup.grid,
            document: crate::number::json_text(&setup.to_value()),
            time,
            fields: exported.map(|field| Ok((field.id, values(field.id)?))).collect::<Result<_>>()?,
        })
    }

    /// The current state of a simulation.
    ///
    /// # Errors
    /// None today; reading a field is fallible.
    pub fn of(simulation: &Simulation) -> Result<Self> {
        Self::collect(simulation.setup(), simulation.time(), |id| simulation.field(id))
    }

    /// The exact solution at the cell centres at the end time.
    ///
    /// # Errors
    /// Why no exact solution is known.
    pub fn exact(setup: &Setup) -> Result<Self> {
        let solution = setup.exact().map_err(|reason| Error::invalid("setup", reason.to_string()))?;
        let centres = || (0..setup.grid.cells()).map(|cell| setup.grid.position(cell));
        Self::collect(setup, setup.end_time, |id| {
            Ok(solution.field(id, centres(), setup.end_time)?.unwrap_or_default())
        })
    }

    /// Writes the file. Give it a buffered writer.
    ///
    /// # Errors
    /// Those of the writer.
    pub fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Csv => self.write_csv(out),
            Format::Npz => npz::write(self, out),
            Format::Vtk => self.write_vtk(out),
        }
    }

    fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let axes = &["x", "y"][..1 + usize::from(self.grid.y.is_some())];
        let names: Vec<_> = axes.iter().copied().chain(self.fields.iter().map(|(name, _)| *name)).collect();
        writeln!(out, "# {SETUP_LABEL} {}", inert(&self.document))?;
        writeln!(out, "# {TIME_LABEL} {}", exact(self.time))?;
        writeln!(out, "{}", names.join(","))?;
        for cell in 0..self.grid.cells() {
            let position = self.grid.position(cell).into_iter().take(axes.len());
            let row: Vec<_> = position.chain(self.fields.iter().map(|(_, values)| values[cell])).map(exact).collect();
            writeln!(out, "{}", row.join(","))?;
        }
        Ok(())
    }

    fn write_vtk(&self, out: &mut dyn Write) -> io::Result<()> {
        let x = self.grid.x;
        let (rows, bottom, height) = self.grid.y.map_or((1, 0.0, x.spacing()), |y| (y.cells, y.start, y.spacing()));
        writeln!(out, "# vtk DataFile Version 3.0\n{TIME_LABEL} {}\nBINARY", exact(self.time))?;
        writeln!(out, "DATASET STRUCTURED_POINTS\nDIMENSIONS {} {} 1", x.cells + 1, rows + 1)?;
        writeln!(out, "ORIGIN {} {} 0", exact(x.start), exact(bottom))?;
        writeln!(out, "SPACING {} {} 1\nCELL_DATA {}", exact(x.spacing()), exact(height), self.grid.cells())?;
        for (name, values) in &self.fields {
            writeln!(out, "SCALARS {name} double 1\nLOOKUP_TABLE default")?;
            values.iter().try_for_each(|value| out.write_all(&value.to_be_bytes()))?;
            writeln!(out)?;
        }
        Ok(())
    }
}

/// The same JSON, with nothing inside its strings that could begin a new cell, a new line or a
/// formula in a spreadsheet.
fn inert(json: &str) -> String {
    let (mut out, mut inside, mut chars) = (String::new(), false, json.chars());
    while let Some(c) = chars.next() {
        inside ^= c == '"';
        match c {
            '\\' => match chars.next() {
                Some('"') => out += "\\u0022",
                escaped => out.extend([Some(c), escaped].into_iter().flatten()),
            },
            ',' | ';' | '=' | '@' | '\u{85}' | '\u{2028}' | '\u{2029}' if inside => {
                out += &format!("\\u{:04x}", u32::from(c))
            }
            _ => out.push(c),
        }
    }
    out
}
