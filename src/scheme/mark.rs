//! The bits that record what the safeguards did at an interface.

/// The scheme's own variables, or the exact Riemann solver, could not be used.
pub const FELL_BACK: u8 = 1;
/// Interpolation gave a state that was not admissible, or a jump had no waves, so
/// the cell values were used.
pub const FIRST_ORDER: u8 = 2;
/// The flux was blended with the first-order one to keep the state admissible.
pub const LIMITED: u8 = 4;
