//! The limits on input. Anything beyond them is refused before memory is allocated.

pub use crate::formula::{MAX_FORMULA_DEPTH, MAX_FORMULA_LENGTH};

/// The newest version of the setup format.
pub const VERSION: u32 = 1;
/// The fewest cells along an axis.
pub const MIN_CELLS: usize = 6;
/// The most cells in a grid: 4096 × 4096.
pub const MAX_CELLS: usize = 4096 * 4096;
/// The largest magnitude of any number. Fluxes, which multiply four, then cannot overflow.
pub const MAX_MAGNITUDE: f64 = 1e50;
/// The most characters in a title.
pub const MAX_TITLE_LENGTH: usize = 1_000;
/// The most characters in the key `equations`, as JSON.
pub const MAX_EQUATIONS_LENGTH: usize = 20_000;
/// The most characters in a name that a typed system declares.
pub const MAX_NAME_LENGTH: usize = 32;
/// The most parameters of a typed system.
pub const MAX_PARAMETERS: usize = 32;
/// The most names in its `let`.
pub const MAX_NAMED: usize = 64;
/// The most points in all brush strokes together.
pub const MAX_DABS: usize = 10_000;
/// The most bytes in a table or a setup file.
pub const MAX_FILE_BYTES: usize = 128 << 20;
