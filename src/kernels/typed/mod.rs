//! The loops of a law that is given by formulas. Where a built-in law is compiled into each loop, a typed one runs a
//! [program](crate::formula::Program) over a whole row between the loops.

mod axes;
mod inputs;
mod jumps;
mod law;
mod muscl;
mod riemann;
mod variables;
mod waves;

pub(crate) use axes::{Axes, line};
