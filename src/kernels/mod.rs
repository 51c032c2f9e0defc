//! Runs a method over rows of faces, in buffers that stay in cache.
//!
//! [`plain`] does so for any method as it is written. The other kernels each compute one of the methods faster,
//! over SIMD registers, and tests/solver/plain.rs holds them to it. [`Equations::kernel`] chooses.
//!
//! Interpolation and correction take one unknown at a time, so all laws share them, and a law pays for the
//! unknowns that it has. The other loops are compiled once for each law, or for each of its sets of variables.

mod aweno;
mod correct;
pub(crate) mod derivative;
mod entropy;
mod equations;
mod faces;
mod first_order;
mod flux;
mod interpolate;
mod interpolation;
mod kernel;
mod law;
mod line;
mod linear;
mod muscl;
mod plain;
mod quasilinear;
mod recover;
mod rows;
mod run;
mod steepen;
pub(crate) mod storage;
pub(crate) mod typed;
mod waves;
pub(crate) mod weno;

pub(crate) use entropy::{EntropyLimiter, EntropyPlan, Recorder, reach as reach_with_entropy};
pub(crate) use equations::{Builder, Equations};
pub(crate) use flux::{corrected, roe};
pub(crate) use interpolation::Interpolation;
pub(crate) use law::{Inspection, Survey};
pub(crate) use line::Line;
pub(crate) use quasilinear::Quasilinear;
pub(crate) use rows::{Balance, RowScheme};
pub(crate) use run::{Outcome, Run, Sides, Whereabouts};
