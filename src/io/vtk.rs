//! Writes legacy VTK: cell data on structured points.

use std::io::{self, Write};

use super::format::TIME_LABEL;
use super::frame::Frame;
use crate::number::exact;

pub(super) fn write(frame: &Frame, out: &mut dyn Write) -> io::Result<()> {
    let (grid, x) = (frame.head.grid, frame.head.grid.x);
    let (rows, bottom, height) = grid.y.map_or((1, 0.0, x.spacing()), |y| (y.cells, y.start, y.spacing()));
    writeln!(out, "# vtk DataFile Version 3.0\n{TIME_LABEL} {}\nBINARY", exact(frame.time))?;
    writeln!(out, "DATASET STRUCTURED_POINTS\nDIMENSIONS {} {} 1", x.cells + 1, rows + 1)?;
    writeln!(out, "ORIGIN {} {} 0", exact(x.start), exact(bottom))?;
    writeln!(out, "SPACING {} {} 1\nCELL_DATA {}", exact(x.spacing()), exact(height), grid.cells())?;
    for (index, name) in frame.head.fields.iter().enumerate() {
        writeln!(out, "SCALARS {name} double 1\nLOOKUP_TABLE default")?;
        frame.field(index).try_for_each(|value| out.write_all(&value.to_be_bytes()))?;
        writeln!(out)?;
    }
    Ok(())
}
