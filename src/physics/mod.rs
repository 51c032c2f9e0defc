//! What a method may ask of any law, at one point or for a register of points.
//!
//! Every law is a [`ConservationLaw`] with its [`Admissible`] states. [`RoeWaves`], [`ExactRiemann`], [`MiddleWave`]
//! and [`Variables`] are for the laws that have them. [`Physics`] holds all that one law offers, for plain numbers.
//!
//! Write each formula once, generic over [`Lane`](crate::lanes::Lane), and mark it `#[inline(always)]`. It is
//! then compiled for every instruction set, and for plain `f64`.

mod admissible;
#[cfg(test)]
pub(crate) mod checks;
mod conservation;
mod entropy;
mod exact;
mod middle;
mod pointwise;
mod potential;
mod state;
mod variables;
mod waves;

pub(crate) use admissible::Admissible;
pub(crate) use conservation::{ConservationLaw, finite};
pub(crate) use entropy::{ENTROPY, ENTROPY_FLUX, EntropyPair};
pub(crate) use exact::ExactRiemann;
pub(crate) use middle::MiddleWave;
pub(crate) use pointwise::{AnyLaw, Contacts, Physics};
pub(crate) use potential::PotentialLaw;
pub use state::State;
pub(crate) use state::{BED, MOST_UNKNOWNS, Transport};
pub(crate) use variables::{Conserved, FRAME_ENTRIES, Frame, Shape, Variables, frames_of};
pub(crate) use waves::{RoeWaves, Waves, damping};
