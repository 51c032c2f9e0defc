//! The one place where a file's bytes become text.

use serde_json::Value;

use super::gzip;
use crate::error::{Error, Result};
use crate::setup::json::parse as parse_json;
use crate::setup::limits::MAX_FILE_BYTES;

/// Windows-1252 from 0x80 to 0x9f; elsewhere it is Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and any other byte as
/// Windows-1252. Digits and names are the same in every legacy code page. A gzipped file is unpacked first.
pub(super) fn decode(bytes: &[u8]) -> Result<String> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Error::File(format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20)));
    }
    if bytes.starts_with(gzip::MAGIC) { characters(&gzip::unpack(bytes)?) } else { characters(bytes) }
}

fn characters(bytes: &[u8]) -> Result<String> {
    let binary = |kind: &str| Err(Error::File(format!("this is {kind}, not text; save it as CSV or plain text")));
    let text = match bytes {
        [b'P', b'K', 3, 4, ..] => return binary("a ZIP archive such as .xlsx or .npz"),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => return binary("an Excel workbook"),
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..]
        | [0xfd, b'7', b'z', b'X', b'Z', ..]
        | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            return Err(Error::File("the file is compressed, but not with gzip; unpack it first".to_owned()));
        }
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => wide(bytes, 4, false),
        [0, 0, ..] => wide(bytes, 4, true),
        [0xff, 0xfe, ..] | [_, 0, ..] => wide(bytes, 2, false),
        [0xfe, 0xff, ..] | [0, ..] => wide(bytes, 2, true),
        _ => {
            let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
            let mut text = String::with_capacity(bytes.len());
            for chunk in bytes.utf8_chunks() {
                text.push_str(chunk.valid());
                text.extend(chunk.invalid().iter().map(legacy));
            }
            Some(text)
        }
    };
    match text {
        // DOS ends a file with Ctrl-Z.
        Some(text) if !text.contains('\0') => {
            Ok(text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').to_owned())
        }
        _ => binary("binary or damaged data"),
    }
}

fn legacy(byte: &u8) -> char {
    let special = byte.checked_sub(0x80).and_then(|index| WINDOWS_1252.chars().nth(index.into()));
    special.unwrap_or(char::from(*byte))
}

fn wide(bytes: &[u8], width: usize, big_endian: bool) -> Option<String> {
    if !bytes.len().is_multiple_of(width) {
        return None;
    }
    let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    let units = bytes.chunks(width).map(|unit| match big_endian {
        true => unit.iter().fold(0, append),
        false => unit.iter().rev().fold(0, append),
    });
    match width {
        2 => char::decode_utf16(units.map(|unit| unit as u16)).map(|c| c.ok()).collect(),
        _ => units.map(char::from_u32).collect(),
    }
}

/// Reads a setup file in any common encoding, as JSON for [`Setup::from_value`](crate::Setup::from_value).
///
/// # Errors
/// If it is too large, not text, or not JSON.
pub fn read_document(bytes: &[u8]) -> Result<Value> {
    let text = decode(bytes)?;
    parse_json(&text).map_err(|error| match str::from_utf8(bytes) {
        // Japanese and Chinese code pages hide backslashes inside characters.
        Err(_) if text.contains('\\') && !bytes.contains(&0) => {
            Error::File(format!("{error}; try saving the file as UTF-8"))
        }
        _ => error,
    })
}
