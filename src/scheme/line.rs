//! A scheme for one law, with the limiter after it.

use super::aweno::Aweno;
use super::first_order::FirstOrder;
use super::muscl::Muscl;
use super::smooth::Smooth;
use super::tuned::storage::{Block, Cells, Row, Rows, Span, zeros};
use super::tuned::{Compiled, LawLoops, Outcome, Paired, Run};
use super::weno::Weightings;
use super::{Method, Order, Scheme};
use crate::physics::{ConservationLaw, MOST_UNKNOWNS, Variables};

/// A way to find the fluxes through a run of interfaces. [`Line`] says when each method is called.
pub(super) trait LineScheme: Send {
    fn prepare(&self, law: &dyn LawLoops, cells: &mut Cells, span: Span);
    fn begin(&mut self, _law: &dyn LawLoops, _run: Run) {}
    fn fluxes(&mut self, law: &dyn LawLoops, run: Run, out: &mut Rows, outcome: &mut Outcome);
}

pub(crate) struct Line {
    pub law: Box<dyn LawLoops>,
    scheme: Box<dyn LineScheme>,
    safeguards: bool,
    outcome: Outcome,
    limited: Block<Row, MOST_UNKNOWNS>,
}

impl Line {
    /// Only a WENO scheme uses the variables. For MUSCL, the weighting is that of its waves.
    pub fn new(law: impl ConservationLaw, variables: impl Variables, method: Method, weighting: Weightings) -> Self {
        let scheme: Box<dyn LineScheme> = match method.scheme {
            _ if method.accuracy() == Order::Fifteenth.number() => Box::new(Smooth),
            _ if method.interpolates() => {
                Box::new(Aweno::new(method, Box::new(Paired(law.clone(), variables)), weighting))
            }
            Scheme::Muscl => Box::new(Muscl::new(method, weighting.own)),
            _ => Box::new(FirstOrder(method)),
        };
        let law = Box::new(Compiled(law));
        Self { law, scheme, safeguards: method.safeguards, outcome: Outcome::new(), limited: zeros() }
    }

    /// Must cover every cell that a later call reads, once its state is in place.
    pub fn prepare(&self, cells: &mut Cells, span: Span) {
        self.scheme.prepare(&*self.law, cells, span);
    }

    /// Starts a sweep along y, with the same run as the first call of [`Line::fluxes`].
    pub fn begin(&mut self, run: Run) {
        self.scheme.begin(&*self.law, run);
    }

    /// Writes the fluxes through the far faces of a run of cells. Along y, each call must take the
    /// run after that of the call before.
    ///
    /// Returns a [`mark`](super::mark) for each interface, unless the safeguards acted on none.
    pub fn fluxes(&mut self, run: Run, out: &mut Rows) -> Option<&[u8]> {
        let Self { law, scheme, outcome, limited, .. } = self;
        outcome.reset();
        scheme.fluxes(&**law, run, out, outcome);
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
