//! File formats. docs/files.md describes them.

mod csv;
mod format;
mod frame;
mod gzip;
mod latex;
mod npz;
mod saved;
mod series;
mod snapshot;
mod table;
mod text;
mod vtk;
mod write;
mod zip;

pub use format::Format;
pub use frame::Frame;
pub use latex::latex_table;
pub use saved::{Record, SavedRun};
pub use series::Series;
pub use snapshot::Snapshot;
pub use table::Table;
pub(crate) use table::{Frame as TableFrame, Vocabulary};
pub use text::read_document;
