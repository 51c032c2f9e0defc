//! Our own NPZ, also after `numpy.savez` has saved it again.

use super::archive::{Archive, Entry, field};
use super::file::File;
use super::record::Record;
use super::refusal::refusal;
use crate::error::{Result, excerpt};
use crate::io::npz::MAGIC;
use crate::setup::limits::MAX_FILE_BYTES;
use crate::simulation::Simulation;

const DOUBLE: u64 = size_of::<f64>() as u64;

pub(super) struct Arrays<'a> {
    archive: Archive<'a>,
    /// The shape of `time`, which leads that of each field.
    time_axis: Vec<u64>,
}

/// What the header of an array says.
struct Layout {
    kind: String,
    by_columns: bool,
    shape: Vec<u64>,
}

impl Layout {
    fn read(entry: &mut Entry) -> Result<Option<Self>> {
        const LONGEST: u64 = 1 << 16;
        let start = entry.read(8)?;
        let length = entry.read(if field(&start, 6, 1) == 1 { 2 } else { 4 })?;
        let header = String::from_utf8(entry.read(field(&length, 0, 4).min(LONGEST))?).unwrap_or_default();
        let between = |before: &str, after: char| Some(header.split_once(before)?.1.split_once(after)?.0);
        let layout = || {
            let lengths = between("'shape': (", ')')?.split(',').map(str::trim).filter(|length| !length.is_empty());
            Some(Self {
                kind: between("'descr': '", '\'')?.into(),
                by_columns: between("'fortran_order': ", ',')? == "True",
                shape: lengths.map(|length| length.parse().ok()).collect::<Option<_>>()?,
            })
        };
        Ok(layout().filter(|_| start.starts_with(MAGIC)))
    }

    /// Checks that the rest of the entry is all these values, as doubles.
    fn doubles(&self, entry: &Entry) -> Result<()> {
        if self.kind != "<f8" {
            return Err(refusal(format!("has the type {}, but a run needs float64", excerpt(&self.kind))));
        }
        match self.shape.iter().try_fold(DOUBLE, |size, &length| size.checked_mul(length)) {
            Some(size) if size == entry.left() && size > 0 => Ok(()),
            _ => Err(refusal("is empty, or not as long as its shape says")),
        }
    }
}

/// Reads an array. If its checksum fails, that is the cause of anything else that is wrong with it.
fn array<T>(archive: &mut Archive, name: &str, read: impl FnOnce(Layout, &mut Entry) -> Result<T>) -> Result<T> {
    let missing = || refusal(format!("the archive has no array \"{name}\", so it is not an NPZ as Marangoni wrote it"));
    let mut entry = archive.entry(&format!("{name}.npy"))?.ok_or_else(missing)?;
    let layout = Layout::read(&mut entry)?.ok_or_else(|| refusal("is not in NumPy's format"));
    let outcome = layout.and_then(|layout| read(layout, &mut entry));
    entry.verify()?;
    outcome.map_err(|error| refusal(format!("the array \"{name}\" {error}")))
}

fn double(bytes: &[u8]) -> f64 {
    f64::from_bits(field(bytes, 0, 8))
}

pub(super) fn open(file: File) -> Result<(Record, Arrays)> {
    let mut archive = Archive::open(file)?;
    let document = array(&mut archive, "setup", |layout, entry| {
        let units = entry.read(4 * MAX_FILE_BYTES as u64)?;
        let text: Option<String> = units.chunks(4).map(|unit| char::from_u32(field(unit, 0, 4) as u32)).collect();
        let text = text.filter(|_| layout.kind.starts_with("<U")).ok_or_else(|| refusal("is not text"))?;
        serde_json::from_str(text.trim_end_matches('\0')).map_err(|error| refusal(format!("is not JSON: {error}")))
    })?;
    let (time, time_axis) = array(&mut archive, "time", |layout, entry| {
        layout.doubles(entry)?;
        entry.skip_until(DOUBLE)?;
        Ok((double(&entry.read(DOUBLE)?), layout.shape))
    })?;
    Ok((Record::read(&document, time)?, Arrays { archive, time_axis }))
}

impl Arrays<'_> {
    pub fn is_series(&self) -> bool {
        !self.time_axis.is_empty()
    }

    /// Puts in the unknowns at `time`, the last.
    pub fn load(mut self, simulation: &mut Simulation, time: f64) -> Result<()> {
        let (grid, names) = (
            simulation.setup().grid,
            simulation.setup().conserved().iter().map(|unknown| unknown.id).collect::<Vec<_>>(),
        );
        let axes = grid.y.into_iter().chain([grid.x]).map(|axis| axis.cells as u64);
        let shape: Vec<_> = self.time_axis.iter().copied().chain(axes).collect();
        for (k, name) in names.into_iter().enumerate() {
            array(&mut self.archive, name, |layout, entry| {
                layout.doubles(entry)?;
                if layout.shape != shape {
                    let found = layout.shape;
                    return Err(refusal(format!(
                        "has the shape {found:?}, but the setup and the times need {shape:?}"
                    )));
                } else if layout.by_columns && shape.len() > 1 {
                    return Err(refusal("is in Fortran order; save numpy.ascontiguousarray of it"));
                }
                entry.skip_until(DOUBLE * grid.cells() as u64)?;
                let mut cells = 0..;
                while entry.left() > 0 {
                    for (bytes, cell) in entry.read(1 << 16)?.chunks(DOUBLE as usize).zip(&mut cells) {
                        let put = simulation.put(cell, k, double(bytes), time);
                        put.map_err(|why| refusal(format!("holds no valid state: {why}")))?;
                    }
                }
                Ok(())
            })?;
        }
        Ok(())
    }
}
