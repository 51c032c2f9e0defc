//! Files that gzip has compressed.

use std::io::{ErrorKind, Read};

use flate2::read::MultiGzDecoder;

use crate::error::{Error, Result};
use crate::setup::limits::MAX_FILE_BYTES;

/// The first bytes of such a file.
pub(super) const MAGIC: &[u8] = &[0x1f, 0x8b];

/// The contents, to which the limit on the size of a file applies.
pub(super) fn unpack(file: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let why = match MultiGzDecoder::new(file).take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes) {
        Ok(size) if size <= MAX_FILE_BYTES => return Ok(bytes),
        Ok(_) => format!("unpacked, the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20),
        Err(error) if error.kind() == ErrorKind::UnexpectedEof => {
            "the gzip file ends too early; it was cut short".into()
        }
        Err(error) => format!("the gzip file cannot be unpacked: {error}"),
    };
    Err(Error::File(why))
}
