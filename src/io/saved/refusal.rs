//! The errors for a file that a run cannot continue from.

use std::io;

use crate::error::Error;

pub(super) fn refusal(cause: impl Into<String>) -> Error {
    Error::File(cause.into())
}

pub(super) fn unreadable(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => refusal("the file ends too early; it was cut short"),
        _ => refusal(error.to_string()),
    }
}
