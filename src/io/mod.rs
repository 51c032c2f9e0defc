//! File formats. docs/files.md describes them.

mod export;
mod latex;
mod npz;
mod table;
mod text;

pub use export::{Format, Snapshot};
pub use latex::latex_table;
pub use table::Table;
pub use text::read_document;
