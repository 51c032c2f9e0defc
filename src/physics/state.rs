//! The values at one point.

use crate::lanes::Lane;

/// The most unknowns that a law can have.
pub(crate) const MOST_UNKNOWNS: usize = 4;

/// The place of the bed's height in the state of a law that lies on the ground, and has fewer unknowns.
pub(crate) const BED: usize = MOST_UNKNOWNS - 1;

/// The values at one point, such as f, b, g and q. A law with fewer than four leaves the rest zero.
pub type State<L = f64> = [L; MOST_UNKNOWNS];

/// A state, and what it does along x.
pub(crate) struct Transport<L> {
    pub state: State<L>,
    pub flux: State<L>,
    /// Two speeds that, together with zero, enclose every wave speed. The proofs in
    /// docs/safeguards.md say what more they must cover.
    pub outer_speeds: [L; 2],
}

impl<L: Lane> Transport<L> {
    #[inline(always)]
    pub fn top_speed(&self) -> L {
        let [one, other] = self.outer_speeds;
        one.abs().greater(other.abs())
    }
}
