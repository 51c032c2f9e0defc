//! One line of cells in, interface fluxes out, for any model and along either axis.

pub(crate) mod derivative;
mod flux;
mod fused;
mod interpolate;
mod limiter;
pub(crate) mod line;
mod recover;
pub(crate) mod storage;
pub(crate) mod weno;

use crate::choice::choice;

choice! {
    /// The variables that are interpolated, or Godunov's method.
    Scheme {
        Ri = "ri", "RI-WENO",
            "The paper's scheme. It interpolates Riemann invariants, so only one variable needs a \
             local decomposition.";
        Cp = "cp", "CP-WENO",
            "Interpolates f, b, g and q as they are. It is the cheapest, but rings where waves \
             lie close together.";
        Lcd = "lcd", "LCD-WENO",
            "Interpolates characteristic variables, decomposed anew at every interface.";
        Cri = "cri", "CRI-WENO",
            "Interpolates a complete set of Riemann invariants, and solves a quartic to get the \
             state back.";
        Godunov = "godunov", "Godunov",
            "First order, with the exact Riemann solution at each interface. It smears every jump.";
    }
}

choice! {
    /// The approximate Riemann solver.
    Flux {
        Llf = "llf", "Local Lax–Friedrichs", "Damps every wave at the top speed, as in the paper.";
        Hll = "hll", "HLL", "Uses the slowest and the fastest wave, and damps less.";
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
    }
}

impl Order {
    /// The r of order 2r − 1: how many cells a flux reads on each side of its interface.
    pub fn reach(self) -> usize {
        match self {
            Self::Third => 2,
            Self::Fifth => 3,
            Self::Seventh => 4,
        }
    }

    /// 3, 5 or 7.
    pub fn number(self) -> usize {
        2 * self.reach() - 1
    }
}

/// The discretisation in space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Method {
    pub scheme: Scheme,
    pub flux: Flux,
    pub order: Order,
    pub weights: Weights,
    pub safeguards: bool,
}

impl Method {
    pub fn reach(&self) -> usize {
        match self.scheme {
            Scheme::Godunov => 1,
            _ => self.order.reach(),
        }
    }
}

/// The bits that record what the safeguards did at an interface.
pub mod mark {
    /// The scheme's own variables, or the exact Riemann solver, could not be used.
    pub const FELL_BACK: u8 = 1;
    /// Interpolation gave a thickness that was not positive, so the cell values were used.
    pub const FIRST_ORDER: u8 = 2;
    /// The flux was blended with the first-order one to keep a thickness positive.
    pub const LIMITED: u8 = 4;
}

/// Evaluates `$body` with the constant `$r` set to the reach of `$order`.
macro_rules! with_reach {
    ($order:expr, $r:ident => $body:expr) => {
        match $order {
            $crate::scheme::Order::Third => {
                const $r: usize = 2;
                $body
            }
            $crate::scheme::Order::Fifth => {
                const $r: usize = 3;
                $body
            }
            $crate::scheme::Order::Seventh => {
                const $r: usize = 4;
                $body
            }
        }
    };
}
pub(crate) use with_reach;
