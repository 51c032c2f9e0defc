//! The interface of all kernels.

use super::law::LawLoops;
use super::run::{Outcome, Run, Whereabouts};
use super::storage::{Cells, Rows, Span};

/// A way to find the fluxes through a run of interfaces. [`RowScheme`](super::RowScheme) says when each method is called.
pub(crate) trait Kernel: Send {
    fn prepare(&self, law: &dyn LawLoops, cells: &mut Cells, span: Span);

    fn begin(&mut self, _run: Run) {}

    fn fluxes(&mut self, law: &dyn LawLoops, run: Run, whereabouts: Whereabouts, out: &mut Rows, outcome: &mut Outcome);

    /// Whether equal cells surely give equal fluxes, wherever and whenever they are.
    fn is_homogeneous(&self) -> bool {
        true
    }
}
