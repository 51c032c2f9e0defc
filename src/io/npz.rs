//! Writes NumPy's NPZ: `.npy` arrays in an uncompressed ZIP archive.

use std::io::{self, Write};

use super::frame::Head;
use super::zip::{Archive, Contents};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

/// The start of an array in version 1.0 of the `.npy` format.
fn preamble(kind: &str, shape: &[usize]) -> Vec<u8> {
    const FIXED: usize = 10;
    let shape: String = shape.iter().map(|length| format!("{length},")).collect();
    let header = format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': ({shape}), }}");
    let length = (FIXED + header.len() + 1).next_multiple_of(64) - FIXED;
    let padded = format!("{header:<0$}\n", length - 1);
    [MAGIC, &[1, 0], &(length as u16).to_le_bytes(), padded.as_bytes()].concat()
}

/// Writes the data of an array of doubles.
pub(super) fn doubles(mut values: impl Iterator<Item = f64>, out: &mut dyn Write) -> io::Result<()> {
    const BATCH: usize = 1024;
    let mut bytes = Vec::new();
    loop {
        bytes.clear();
        values.by_ref().take(BATCH).for_each(|value| bytes.extend(value.to_le_bytes()));
        if bytes.is_empty() {
            return Ok(());
        }
        out.write_all(&bytes)?;
    }
}

/// Writes the data of a field, by its place in the head, for all times in turn.
type Fields<'a> = &'a mut dyn FnMut(usize, &mut dyn Write) -> io::Result<()>;

/// A `timed` file has an axis for the time.
pub(super) fn write(head: &Head, times: &[f64], timed: bool, fields: Fields, out: &mut dyn Write) -> io::Result<()> {
    let mut archive = Archive::new(out);
    let mut add = |name: &str, kind: &str, shape: &[usize], data: Contents| {
        archive.add(&format!("{name}.npy"), &mut |to| to.write_all(&preamble(kind, shape)).and_then(|()| data(to)))
    };
    let time_axis = Vec::from_iter(timed.then_some(times.len()));
    let mut shape = time_axis.clone();
    for (name, axis) in head.axes() {
        add(name, "<f8", &[axis.cells], &mut |to| doubles((0..axis.cells).map(|index| axis.centre(index)), to))?;
        shape.insert(time_axis.len(), axis.cells);
    }
    for (index, name) in head.fields.iter().enumerate() {
        add(name, "<f8", &shape, &mut |to| fields(index, to))?;
    }
    add("time", "<f8", &time_axis, &mut |to| doubles(times.iter().copied(), to))?;
    let text = head.document.chars();
    let kind = format!("<U{}", text.clone().count());
    add("setup", &kind, &[], &mut |to| text.clone().try_for_each(|c| to.write_all(&u32::from(c).to_le_bytes())))?;
    archive.finish()
}
