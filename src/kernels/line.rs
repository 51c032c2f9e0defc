//! A kernel for one law, with the positivity limiter after it.

use super::kernel::Kernel;
use super::law::{Inspection, LawLoops};
use super::rows::RowScheme;
use super::run::{Outcome, Run, Whereabouts};
use super::storage::{Along, Block, Cells, Row, Rows, Span, zeros};
use crate::physics::{MOST_UNKNOWNS, Physics, State};
use crate::scheme::face::Context;

pub(crate) struct Line {
    physics: Physics,
    pub law: Box<dyn LawLoops>,
    kernel: Box<dyn Kernel>,
    /// See [`RowScheme::context`].
    context: Option<Context>,
    safeguards: bool,
    outcome: Outcome,
    limited: Block<Row, MOST_UNKNOWNS>,
}

impl Line {
    pub(super) fn new(physics: Physics, law: Box<dyn LawLoops>, kernel: Box<dyn Kernel>, safeguards: bool) -> Self {
        Self { physics, law, kernel, context: None, safeguards, outcome: Outcome::new(), limited: zeros() }
    }

    pub(super) fn with_context(self, context: Option<Context>) -> Self {
        Self { context, ..self }
    }
}

impl RowScheme for Line {
    fn law(&self) -> &dyn Inspection {
        &*self.law
    }

    fn interface_state(&self, _: Along, pair: [State; 2]) -> Option<State> {
        self.physics.interface_state(pair)
    }

    fn context(&self) -> Option<&Context> {
        self.context.as_ref()
    }

    fn keeps(&self, _state: State) -> bool {
        self.kernel.is_homogeneous()
    }

    fn prepare(&self, cells: &mut Cells, span: Span) {
        self.kernel.prepare(&*self.law, cells, span);
    }

    fn begin(&mut self, run: Run) {
        self.kernel.begin(run);
    }

    fn fluxes(&mut self, run: Run, whereabouts: Whereabouts, out: &mut Rows) -> Option<&[u8]> {
        let Self { law, kernel, outcome, limited, .. } = self;
        outcome.reset();
        kernel.fluxes(&**law, run, whereabouts, out, outcome);
        let suspect = self.safeguards && (law.has_margins() || (run.allowance.is_some() && !outcome.within_allowance));
        if suspect && law.limit(run, out, limited, outcome) {
            for (out, limited) in out.iter_mut().zip(&**limited).take(run.unknowns) {
                out[..run.span.count].copy_from_slice(&limited[..run.span.count]);
            }
        }
        outcome.marks(run.span.count)
    }
}
