//! Stiff terms of two layers, each with a thickness h and a solute c that it carries:
//!
//! ```text
//! h_t + ∇·J = …                      J = −M(h) ∇p        p = −P Δh
//! c_t + J·∇c/h = … + D ∇·(h∇c)/h
//! ```
//!
//! The dots are a law's hyperbolic terms. On a line the unknown is the gradient of c.

use crate::lanes::{Pair, Square};

/// The places in a state of the two thicknesses, and of the two solutes.
pub(crate) const THICKNESSES: [usize; 2] = [0, 2];
pub(crate) const SOLUTES: [usize; 2] = [1, 3];

pub(crate) trait Layers: Send + Sync {
    /// P; `None` without capillarity.
    fn stiffness(&self) -> Option<Square>;

    /// D for each solute; `None` without diffusion.
    fn diffusivities(&self) -> Option<Pair>;

    /// M for each of these thicknesses. Each of its rows must vanish with its layer's thickness.
    fn mobilities(&self, thicknesses: &[Pair], out: &mut [Square]);

    /// The energy is the integral of these weights times hp, summed over the layers.
    fn energy_weights(&self) -> Pair;
}
