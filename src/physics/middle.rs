//! The wave that HLL leaves out.

use super::state::State;

/// A law with one contact between its two outer waves, as `hllc` needs.
pub(crate) trait MiddleWave: Send + Sync {
    /// The speed of the contact and the states on its two sides, if the outer waves are jumps with these speeds.
    fn middle_wave(&self, pair: [State; 2], outer_speeds: [f64; 2]) -> (f64, [State; 2]);
}
