//! File formats. docs/files.md describes them.

mod csv;
mod export;
mod frame;
mod gzip;
mod latex;
mod npz;
mod saved;
mod series;
mod table;
mod text;
mod vtk;
mod zip;

pub use export::{Format, Snapshot};
pub use frame::Frame;
pub use latex::latex_table;
pub use saved::{Record, SavedRun};
pub use series::Series;
pub(crate) use table::Frame as TableFrame;
pub use table::Table;
pub use text::read_document;
