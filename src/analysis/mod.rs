//! Derived fields, exact solutions, errors, convergence studies and diagnostics.

mod averages;
mod check;
mod convergence;
mod diagnostics;
mod exact;
mod explorer;
mod fields;
mod limits;
mod mesh;
mod norms;
mod paper;
mod sample;
mod stencils;
mod tracers;

pub use check::{Check, CheckedField};
pub use convergence::{StudyPlan, StudyRow};
pub use diagnostics::Diagnostics;
pub use exact::{Exact, NoExact};
pub use explorer::{RiemannSummary, WaveSummary};
pub use fields::Field;
pub use norms::{Norms, observed_order};
pub use paper::{PublishedCost, PublishedError, published_costs, published_errors};
pub use sample::Sampler;
pub use stencils::{Parabola, Stencils};
pub use tracers::Tracers;
