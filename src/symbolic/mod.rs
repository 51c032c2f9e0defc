//! A conservation law that is given by formulas, and all that follows from them by exact differentiation: its Jacobian,
//! its wave speeds and its eigenvectors, each compiled to a [`Program`](crate::formula::Program).

mod entropy;
mod formulas;
mod frames;
mod matrix;
mod named;
mod pointwise;
mod rows;
mod speeds;
mod system;

pub(crate) use entropy::WrittenEntropy;
pub(crate) use formulas::{AxisFormulas, Formulas, INPUTS, INVARIANTS};
pub(crate) use frames::{FRAME_ROWS, RIGHT, SPARE_ROWS};
pub(crate) use matrix::driven;
pub(crate) use named::{SourceProgram, Uses};
pub(crate) use pointwise::AlongAxis;
pub(crate) use rows::{Data, FASTEST, Inverse, LEAST_MARGIN, RowLaw, SLOWEST, turns};
pub(crate) use system::{BETWEEN, MOST_TYPED, Sample, System};
