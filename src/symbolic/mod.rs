//! A conservation law that is given by formulas, and all that follows from them by exact differentiation: its Jacobian,
//! its wave speeds and its eigenvectors, each compiled to a [`Program`](crate::formula::Program).
#![allow(dead_code, unused_imports)]

mod formulas;
mod matrix;
mod speeds;
mod system;

pub(crate) use formulas::{AxisFormulas, Formulas};
pub(crate) use matrix::{Pattern, driven};
pub(crate) use system::{MOST_DERIVED, MOST_TYPED, Sample, System};
