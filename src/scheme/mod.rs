//! One line of cells in, interface fluxes out, for any law and along either axis.
//!
//! [`aweno`] is the method of arXiv:2606.17862, and [`muscl`] the second-order one. They rest on
//! the pointwise formulas in [`weno`], [`flux`] and [`limiter`]. The loops that run those formulas
//! over registers, and their storage, are in [`tuned`].

mod aweno;
pub(crate) mod derivative;
mod first_order;
mod flux;
pub(crate) mod limiter;
pub(crate) mod line;
mod muscl;
mod options;
mod sharpen;
mod slopes;
mod smooth;
pub(crate) mod tuned;
pub(crate) mod weno;

pub use options::{Flux, Limiter, Order, Scheme, Weights};

/// The discretisation in space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Method {
    pub scheme: Scheme,
    pub flux: Flux,
    pub order: Order,
    pub weights: Weights,
    pub limiter: Limiter,
    pub sharpen: bool,
    /// Whether MUSCL treats both axes alike.
    pub symmetric: bool,
    pub safeguards: bool,
}

impl Method {
    /// Whether it is of high order, and so takes Runge–Kutta stages.
    pub fn interpolates(&self) -> bool {
        self.accuracy() > 2
    }

    /// Its order on smooth data.
    pub fn accuracy(&self) -> usize {
        match self.scheme {
            Scheme::Godunov => 1,
            Scheme::Muscl => 2,
            _ => self.order.number(),
        }
    }

    /// How many cells a flux reads on each side of its interface.
    pub fn reach(&self) -> usize {
        self.accuracy() / 2 + 1
    }
}

/// The bits that record what the safeguards did at an interface.
pub mod mark {
    /// The scheme's own variables, or the exact Riemann solver, could not be used.
    pub const FELL_BACK: u8 = 1;
    /// Interpolation gave a state that was not admissible, or a jump had no waves, so
    /// the cell values were used.
    pub const FIRST_ORDER: u8 = 2;
    /// The flux was blended with the first-order one to keep the state admissible.
    pub const LIMITED: u8 = 4;
}

/// Evaluates `$body` with the constant `$r` set to the reach of `$order`, which is 3, 5 or 7.
macro_rules! with_reach {
    ($order:expr, $r:ident => $body:expr) => {
        match $order {
            $crate::scheme::Order::First | $crate::scheme::Order::Third => {
                const $r: usize = 2;
                $body
            }
            $crate::scheme::Order::Fifth => {
                const $r: usize = 3;
                $body
            }
            $crate::scheme::Order::Seventh | $crate::scheme::Order::Fifteenth => {
                const $r: usize = 4;
                $body
            }
        }
    };
}
pub(crate) use with_reach;
