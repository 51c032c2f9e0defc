//! The methods, written plainly: the cells around a face go in, and its flux comes out.
//!
//! [`aweno`] is the method of arXiv:2606.17862, and [`Scheme`] lists them all. Each runs as it stands, for any
//! law. The kernels compute some of them faster, and are tested against the forms here.

pub(crate) mod aweno;
pub(crate) mod face;
mod first_order;
pub(crate) mod flux;
mod godunov;
mod lax_friedrichs;
pub(crate) mod linear;
mod maccormack;
pub mod mark;
mod method;
pub(crate) mod muscl;
mod name;
pub(crate) mod nonconservative;
mod options;
pub(crate) mod positivity;
pub(crate) mod sharpen;
pub(crate) mod slopes;
mod typed_limiter;
pub(crate) mod weno;

pub use method::Scheme;
pub(crate) use method::{Basis, Family, Kind, Method};
pub use options::{Flux, Limiter, Order, Weights};
pub(crate) use typed_limiter::TypedLimiter;
