//! Writes uncompressed ZIP archives of any size. The few headers are written here because a ZIP
//! library would take a good part of the page's size budget.

use std::io::{self, Write};

pub(super) const ENTRY: &[u8] = b"PK\x03\x04";
pub(super) const LISTING: &[u8] = b"PK\x01\x02";
pub(super) const END: &[u8] = b"PK\x05\x06";
pub(super) const END_64: &[u8] = b"PK\x06\x06";
pub(super) const LOCATOR_64: &[u8] = b"PK\x06\x07";
/// In a field of 32 bits, this says that the value is in a ZIP64 record.
pub(super) const ELSEWHERE: u64 = u32::MAX as u64;

/// Writes the contents of an entry, the same each time that it is called.
pub(super) type Contents<'a> = &'a mut dyn FnMut(&mut dyn Write) -> io::Result<()>;

/// The size and the checksum of what is written to it.
#[derive(Default)]
pub(super) struct Tally {
    pub size: u64,
    pub checksum: crc32fast::Hasher,
}

impl Write for Tally {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.size += bytes.len() as u64;
        self.checksum.update(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Numbers in little-endian fields of so many bytes.
fn packed(fields: &[(u64, usize)]) -> Vec<u8> {
    fields.iter().flat_map(|&(value, width)| value.to_le_bytes().into_iter().take(width)).collect()
}

pub(super) struct Archive<'a> {
    out: &'a mut dyn Write,
    written: u64,
    entries: u64,
    directory: Vec<u8>,
}

impl<'a> Archive<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self { out, written: 0, entries: 0, directory: Vec::new() }
    }

    /// The checksum comes before the contents, so they are produced twice and never held.
    pub fn add(&mut self, name: &str, contents: Contents) -> io::Result<()> {
        const JANUARY_1980: u64 = 33;
        const NAMED_IN_UTF_8: u64 = 1 << 11;
        let mut tally = Tally::default();
        contents(&mut tally)?;
        let (size, checksum) = (tally.size, u64::from(tally.checksum.finalize()));
        let large = size.max(self.written) >= ELSEWHERE;
        let (version, short_size, offset) = if large { (45, ELSEWHERE, ELSEWHERE) } else { (20, size, self.written) };
        let extra = |values: &[(u64, usize)]| match large {
            true => [packed(&[(1, 2), (8 * values.len() as u64, 2)]), packed(values)].concat(),
            false => Vec::new(),
        };
        let flags = if name.is_ascii() { 0 } else { NAMED_IN_UTF_8 };
        // No compression, and midnight.
        let method = packed(&[
            (version, 2),
            (flags, 2),
            (0, 4),
            (JANUARY_1980, 2),
            (checksum, 4),
            (short_size, 4),
            (short_size, 4),
        ]);
        let common = |extra: &[u8]| [&method[..], &packed(&[(name.len() as u64, 2), (extra.len() as u64, 2)])].concat();

        let sizes = extra(&[(size, 8), (size, 8)]);
        let local = [ENTRY, &common(&sizes), name.as_bytes(), &sizes].concat();
        let place = extra(&[(size, 8), (size, 8), (self.written, 8)]);
        let [made_by, offset] = [packed(&[(version, 2)]), packed(&[(offset, 4)])];
        self.directory
            .extend([LISTING, &made_by, &common(&place), &[0; 10], &offset, name.as_bytes(), &place].concat());
        self.entries += 1;
        self.written += local.len() as u64 + size;
        self.out.write_all(&local)?;
        contents(self.out)
    }

    pub fn finish(self) -> io::Result<()> {
        let Self { out, written: start, entries, directory } = self;
        let size = directory.len() as u64;
        out.write_all(&directory)?;
        if start >= ELSEWHERE {
            let record =
                packed(&[(44, 8), (45, 2), (45, 2), (0, 8), (entries, 8), (entries, 8), (size, 8), (start, 8)]);
            out.write_all(&[END_64, &record, LOCATOR_64, &packed(&[(0, 4), (start + size, 8), (1, 4)])].concat())?;
        }
        let record = packed(&[(0, 4), (entries, 2), (entries, 2), (size, 4), (start.min(ELSEWHERE), 4), (0, 2)]);
        out.write_all(&[END, &record].concat())
    }
}
