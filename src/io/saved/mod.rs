//! Reads our own CSV and NPZ files back, to continue their runs.
//!
//! Unlike the reader of tables, this one knows what each file must hold, refuses one that does
//! not, and streams the state straight into the simulation.

mod archive;
mod csv;
mod file;
mod lines;
mod npz;
mod record;
mod refusal;
mod run;

pub(super) use csv::recorded;
pub use record::Record;
pub use run::SavedRun;
