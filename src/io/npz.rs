//! NumPy's NPZ: `.npy` arrays in an uncompressed ZIP archive. The few headers are written here
//! because a ZIP library would take a good part of the page's size budget.

use std::io::{self, Write};

use super::Snapshot;

/// An array in version 1.0 of the `.npy` format.
fn npy(kind: &str, shape: &[usize], data: impl Iterator<Item = u8>) -> Vec<u8> {
    const PREAMBLE: usize = 10;
    let shape: String = shape.iter().map(|length| format!("{length},")).collect();
    let header = format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': ({shape}), }}");
    let length = (PREAMBLE + header.len() + 1).next_multiple_of(64) - PREAMBLE;
    let mut bytes = b"\x93NUMPY\x01\x00".to_vec();
    bytes.extend((length as u16).to_le_bytes());
    bytes.extend(format!("{header:<0$}\n", length - 1).bytes());
    bytes.extend(data);
    bytes
}

fn doubles(shape: &[usize], values: &[f64]) -> Vec<u8> {
    npy("<f8", shape, values.iter().flat_map(|value| value.to_le_bytes()))
}

/// The limit on cells keeps every archive below the 4 GiB that these headers can describe.
struct Archive<'a> {
    out: &'a mut dyn Write,
    written: u32,
    entries: u16,
    directory: Vec<u8>,
}

impl Archive<'_> {
    fn add(&mut self, name: &str, data: &[u8]) -> io::Result<()> {
        let (name, size) = (format!("{name}.npy"), (data.len() as u32).to_le_bytes());
        // Version 2.0, no flags, stored, at midnight on 1 January 1980.
        let fixed = [20, 0, 0, 0, 0, 0, 0, 0, 33, 0];
        let (checksum, name_length) = (crc32fast::hash(data).to_le_bytes(), (name.len() as u16).to_le_bytes());
        let common = [&fixed[..], &checksum, &size, &size, &name_length, &[0, 0]].concat();
        let local = [b"PK\x03\x04", &common[..], name.as_bytes()].concat();
        let central = [b"PK\x01\x02\x14\x00", &common[..], &[0; 10], &self.written.to_le_bytes(), name.as_bytes()];
        self.directory.extend(central.concat());
        self.entries += 1;
        self.written += (local.len() + data.len()) as u32;
        self.out.write_all(&local)?;
        self.out.write_all(data)
    }

    fn finish(self) -> io::Result<()> {
        let (entries, size) = (self.entries.to_le_bytes(), (self.directory.len() as u32).to_le_bytes());
        let end = [&b"PK\x05\x06\0\0\0\0"[..], &entries, &entries, &size, &self.written.to_le_bytes(), &[0, 0]];
        self.out.write_all(&[self.directory, end.concat()].concat())
    }
}

pub(super) fn write(snapshot: &Snapshot, out: &mut dyn Write) -> io::Result<()> {
    let mut archive = Archive { out, written: 0, entries: 0, directory: Vec::new() };
    let mut shape = Vec::new();
    for (name, axis) in [("x", Some(snapshot.grid.x)), ("y", snapshot.grid.y)] {
        if let Some(axis) = axis {
            archive.add(name, &doubles(&[axis.cells], &axis.centres()))?;
            shape.insert(0, axis.cells);
        }
    }
    for (name, values) in &snapshot.fields {
        archive.add(name, &doubles(&shape, values))?;
    }
    archive.add("time", &doubles(&[], &[snapshot.time]))?;
    let text = snapshot.document.chars();
    let kind = format!("<U{}", text.clone().count());
    archive.add("setup", &npy(&kind, &[], text.flat_map(|c| u32::from(c).to_le_bytes())))?;
    archive.finish()
}
