//! Finds the entries of an uncompressed ZIP archive, and checks them as they are read.

use std::io::{Read, Seek, SeekFrom, Write};

use super::file::File;
use super::refusal::{refusal, unreadable};
use crate::error::{Error, Result};
use crate::io::zip::{ELSEWHERE, END, END_64, ENTRY, LISTING, LOCATOR_64, Tally};

/// The little-endian number in `width` bytes from `at` on, or in those of them that there are.
pub(super) fn field(bytes: &[u8], at: usize, width: usize) -> u64 {
    bytes.iter().skip(at).take(width).rev().fold(0, |number, &byte| number << 8 | u64::from(byte))
}

fn damaged() -> Error {
    refusal("the archive's list of contents is damaged")
}

struct Listing {
    name: Vec<u8>,
    compressed: bool,
    checksum: u64,
    size: u64,
    offset: u64,
}

impl Listing {
    /// Takes the first listing off a directory.
    fn take(directory: &mut &[u8]) -> Option<Self> {
        const FIXED: usize = 46;
        let fixed = directory.split_off(..FIXED).filter(|fixed| fixed.starts_with(LISTING))?;
        let [name, extra, comment] = [28, 30, 32].map(|at| directory.split_off(..field(fixed, at, 2) as usize));
        let (name, mut extra, _) = (name?, extra?, comment?);
        while !extra.is_empty() && field(extra, 0, 2) != 1 {
            extra = extra.get(4 + field(extra, 2, 2) as usize..).unwrap_or_default();
        }
        let mut wide = (0..).map(|n| field(extra, 4 + 8 * n, 8));
        let [size, _, offset] = [24, 20, 42].map(|at| match field(fixed, at, 4) {
            ELSEWHERE => wide.next().unwrap_or(0),
            short => short,
        });
        Some(Self {
            name: name.into(),
            compressed: field(fixed, 10, 2) != 0,
            checksum: field(fixed, 16, 4),
            size,
            offset,
        })
    }
}

pub(super) struct Archive<'a> {
    file: File<'a>,
    length: u64,
    listings: Vec<Listing>,
}

impl<'a> Archive<'a> {
    pub fn open(mut file: File<'a>) -> Result<Self> {
        /// The closing records with the longest comment, and far more than our directory takes.
        const TAIL: u64 = 1 << 17;
        let length = file.seek(SeekFrom::End(0)).map_err(unreadable)?;
        let mut archive = Self { file, length, listings: Vec::new() };
        let tail = archive.bytes(length.saturating_sub(TAIL), length.min(TAIL))?;
        let end = tail.windows(22).rposition(|record| record.starts_with(END));
        let end = end.ok_or_else(|| refusal("the archive has no list of contents at its end; it was cut short"))?;
        let (size, start) = match end.checked_sub(20).filter(|&at| tail[at..].starts_with(LOCATOR_64)) {
            Some(locator) => {
                let record = archive.bytes(field(&tail, locator + 8, 8), 56)?;
                record
                    .starts_with(END_64)
                    .then(|| (field(&record, 40, 8), field(&record, 48, 8)))
                    .ok_or_else(damaged)?
            }
            None => (field(&tail, end + 12, 4), field(&tail, end + 16, 4)),
        };
        let directory = archive.bytes(start, size.min(TAIL))?;
        let mut rest = &directory[..];
        while !rest.is_empty() {
            archive.listings.push(Listing::take(&mut rest).ok_or_else(damaged)?);
        }
        Ok(archive)
    }

    fn bytes(&mut self, start: u64, count: u64) -> Result<Vec<u8>> {
        if start.saturating_add(count) > self.length {
            return Err(damaged());
        }
        let mut bytes = vec![0; count as usize];
        self.file.seek(SeekFrom::Start(start)).and_then(|_| self.file.read_exact(&mut bytes)).map_err(unreadable)?;
        Ok(bytes)
    }

    /// The entry of this name, if there is one.
    pub fn entry(&mut self, name: &str) -> Result<Option<Entry<'_, 'a>>> {
        const FIXED: u64 = 30;
        let Some(listing) = self.listings.iter().find(|listing| listing.name == name.as_bytes()) else {
            return Ok(None);
        };
        let Listing { compressed, checksum, size, offset, .. } = *listing;
        if compressed {
            return Err(refusal("the arrays are compressed; save them with numpy.savez, not savez_compressed"));
        }
        let header = self.bytes(offset, FIXED)?;
        let start = offset + FIXED + field(&header, 26, 2) + field(&header, 28, 2);
        if !header.starts_with(ENTRY) || start.saturating_add(size) > self.length {
            return Err(damaged());
        }
        self.file.seek(SeekFrom::Start(start)).map_err(unreadable)?;
        Ok(Some(Entry { file: &mut self.file, name: name.into(), size, checksum, tally: Tally::default() }))
    }
}

pub(super) struct Entry<'f, 'a> {
    file: &'f mut File<'a>,
    name: String,
    size: u64,
    checksum: u64,
    tally: Tally,
}

impl Entry<'_, '_> {
    /// How many bytes are yet to be read.
    pub fn left(&self) -> u64 {
        self.size - self.tally.size
    }

    /// The next bytes, at most `count` of them.
    pub fn read(&mut self, count: u64) -> Result<Vec<u8>> {
        let mut bytes = vec![0; count.min(self.left()) as usize];
        self.file.read_exact(&mut bytes).and_then(|()| self.tally.write_all(&bytes)).map_err(unreadable)?;
        Ok(bytes)
    }

    /// Passes over bytes until so many are `left`.
    pub fn skip_until(&mut self, left: u64) -> Result<()> {
        while self.left() > left {
            self.read((self.left() - left).min(1 << 16))?;
        }
        Ok(())
    }

    /// Reads the rest, and compares the checksum.
    pub fn verify(mut self) -> Result<()> {
        self.skip_until(0)?;
        match u64::from(self.tally.checksum.finalize()) == self.checksum {
            true => Ok(()),
            false => Err(refusal(format!("{} is damaged: its checksum does not match", self.name))),
        }
    }
}
