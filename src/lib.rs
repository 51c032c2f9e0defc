//! Two-layer thin film flow with alternative WENO schemes, after Biswas, Barthwal and Kumar
//! (arXiv:2606.17862), and the textbook conservation laws beside it.
//!
//! A [`Setup`] describes a run and a [`Simulation`] carries it out:
//!
//! ```
//! use marangoni::{Setup, Simulation};
//!
//! let setup = Setup::from_json(r#"{"problem": "smooth-wave", "scheme": "ri", "cells": 40}"#)?;
//! let mut simulation = Simulation::new(&setup)?;
//! simulation.finish()?;
//! let errors = simulation.errors("f")?.expect("this problem has an exact solution");
//! assert!(errors.l1 < 5e-5);
//! # Ok::<(), marangoni::Error>(())
//! ```

pub mod analysis;
mod choice;
mod eigen;
mod error;
mod formula;
pub mod io;
mod kernels;
mod lanes;
mod laws;
pub mod model;
pub mod number;
mod physics;
mod remark;
mod scheme;
pub mod setup;
mod simulation;
mod solver;
mod symbolic;
#[cfg(target_arch = "wasm32")]
pub mod wasm;

pub use choice::Choice;
pub use error::{Error, Result};
pub use model::{Film, State};
pub use remark::Remark;
pub use scheme::{Flux, Limiter, Order, Scheme, Weights, mark};
pub use setup::{Model, Setup};
pub use simulation::{Simulation, Timeline, bands};
pub use solver::{Axis, Boundaries, Boundary, Breakdown, Cause, Grid, Integrator, Interventions};
