//! Derived fields, exact solutions, errors, convergence studies and diagnostics.

mod alarm;
mod amplification;
mod averages;
mod carried;
mod check;
mod checker;
mod convergence;
mod convexity;
mod diagnostics;
mod exact;
pub(crate) mod explorer;
mod failings;
mod fastest;
mod fields;
mod fine;
mod jumps;
mod lax_oleinik;
mod limits;
mod line;
mod mesh;
mod norms;
mod paper;
mod reference;
mod rehearsal;
mod ripples;
mod sample;
mod sides;
mod smoothness;
mod stencils;
mod structure;
mod viscous;

pub use amplification::Amplification;
pub use check::{Check, CheckedField};
pub use checker::Checker;
pub use convergence::{StudyPlan, StudyRow};
pub use diagnostics::Diagnostics;
pub use exact::{Exact, NoExact};
pub use explorer::{PlaneSummary, RiemannSummary, WaveSummary};
pub use norms::{Norms, observed_order};
pub use paper::{PublishedCost, PublishedError, published_costs, published_errors};
pub use sample::Sampler;
pub use stencils::{Parabola, Stencils};

pub use crate::laws::interface::Field;
pub use crate::laws::system::{Structure, WaveFamily};
pub use crate::model::Tracers;
