//! The choices that make up a method.

use crate::choice::choice;

choice! {
    /// The approximate Riemann solver.
    Flux {
        Llf = "llf", "Local Lax–Friedrichs", "Damps every wave at the top speed, as in the paper.";
        Hll = "hll", "HLL", "Uses the slowest and the fastest wave, and damps less.";
        Roe = "roe", "Roe", "Damps each wave by its own speed, with an entropy fix. It damps least.";
        Hllc = "hllc", "HLLC", "HLL with the contact between its two waves restored, for gas and water.";
    }
}

choice! {
    /// How the candidate stencils are weighted.
    Weights {
        Js = "js", "Jiang–Shu", "The classical WENO weights, as in the paper.";
        Z = "z", "WENO-Z", "Closer to the linear weights on smooth data, so more accurate.";
        Linear = "linear", "Linear", "No limiting at all: best on smooth data, rings at every jump.";
    }
}

choice! {
    /// The order of accuracy in space.
    Order {
        Fifth = "5", "Fifth", "Three stencils of three points, as in the paper.";
        Third = "3", "Third", "Two stencils of two points.";
        Seventh = "7", "Seventh", "Four stencils of four points.";
        First = "1", "First", "No interpolation, and Euler steps: the upwind method.";
        Fifteenth = "15", "Fifteenth", "A linear upwind scheme, for smooth data only. It rings at every jump.";
    }
}

choice! {
    /// How MUSCL limits a wave, by comparing it with the same wave upwind.
    Limiter {
        Mc = "mc", "MC", "Monotonised central: the centred slope, unless that would overshoot.";
        Minmod = "minmod", "Minmod", "The smaller of the two slopes. It is the safest, and smears most.";
        VanLeer = "van-leer", "Van Leer", "The harmonic mean of the two slopes.";
        Superbee = "superbee", "Superbee", "The steepest slope that is safe. It keeps jumps sharp, and squares off smooth humps.";
        None = "none", "None", "No limiter: the Lax–Wendroff method, which rings behind every jump.";
    }
}

impl Order {
    /// The r of order 2r − 1: how many cells a flux reads on each side of its interface.
    pub fn reach(self) -> usize {
        match self {
            Self::First => 1,
            Self::Third => 2,
            Self::Fifth => 3,
            Self::Seventh => 4,
            Self::Fifteenth => 8,
        }
    }

    /// 1, 3, 5, 7 or 15.
    pub fn number(self) -> usize {
        2 * self.reach() - 1
    }
}
