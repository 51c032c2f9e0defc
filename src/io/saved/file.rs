//! A buffered file of any origin, in which the readers can seek.

use std::io::{BufReader, Read, Seek};

use super::refusal::unreadable;
use crate::error::Result;

pub(super) trait Source: Read + Seek {}
impl<T: Read + Seek> Source for T {}
pub(super) type File<'a> = BufReader<Box<dyn Source + 'a>>;

/// A file, and its first bytes.
pub(super) fn opened<'a>(file: impl Read + Seek + 'a) -> Result<(File<'a>, Vec<u8>)> {
    let mut file: File = BufReader::with_capacity(1 << 16, Box::new(file));
    let mut start = Vec::new();
    file.by_ref().take(16).read_to_end(&mut start).and_then(|_| file.rewind()).map_err(unreadable)?;
    Ok((file, start))
}
