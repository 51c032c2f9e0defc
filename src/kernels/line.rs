//! A kernel for one law, with the positivity limiter after it.

use super::kernel::Kernel;
use super::law::LawLoops;
use super::run::{Outcome, Run, Whereabouts};
use super::storage::{Block, Cells, Row, Rows, Span, zeros};
use crate::physics::{MOST_UNKNOWNS, Physics};

pub(crate) struct Line {
    pub physics: Physics,
    pub law: Box<dyn LawLoops>,
    kernel: Box<dyn Kernel>,
    safeguards: bool,
    outcome: Outcome,
    limited: Block<Row, MOST_UNKNOWNS>,
}

impl Line {
    pub(super) fn new(physics: Physics, law: Box<dyn LawLoops>, kernel: Box<dyn Kernel>, safeguards: bool) -> Self {
        Self { physics, law, kernel, safeguards, outcome: Outcome::new(), limited: zeros() }
    }

    /// Whether cells that are all in one state surely stay so.
    pub fn is_homogeneous(&self) -> bool {
        self.kernel.is_homogeneous()
    }

    /// Must cover every cell that a later call reads, once its state is in place.
    pub fn prepare(&self, cells: &mut Cells, span: Span) {
        self.kernel.prepare(&*self.law, cells, span);
    }

    /// Starts a sweep along y, with the same run as the first call of [`Line::fluxes`].
    pub fn begin(&mut self, run: Run) {
        self.kernel.begin(run);
    }

    /// Writes the fluxes through the far faces of a run of cells. Along y, each call must take the
    /// run after that of the call before.
    ///
    /// Returns a [`mark`](crate::scheme::mark) for each interface, unless the safeguards acted on none.
    pub fn fluxes(&mut self, run: Run, whereabouts: Whereabouts, out: &mut Rows) -> Option<&[u8]> {
        let Self { law, kernel, outcome, limited, .. } = self;
        outcome.reset();
        kernel.fluxes(&**law, run, whereabouts, out, outcome);
        let suspect =
            if law.has_margins() { self.safeguards } else { run.allowance.is_some() && !outcome.within_allowance };
        if suspect && law.limit(run, out, limited, outcome) {
            for (out, limited) in out.iter_mut().zip(&**limited).take(run.unknowns) {
                out[..run.span.count].copy_from_slice(&limited[..run.span.count]);
            }
        }
        outcome.marks(run.span.count)
    }
}
