//! Methods of first order: the Riemann flux between the two cells of each interface.

use super::line::LineScheme;
use super::tuned::storage::{Cells, Rows, Span};
use super::tuned::{LawLoops, Outcome, Run};
use super::{Method, Scheme};

pub(super) struct FirstOrder(pub Method);

impl LineScheme for FirstOrder {
    fn prepare(&self, law: &dyn LawLoops, cells: &mut Cells, span: Span) {
        law.prepare(cells, span);
    }

    fn fluxes(&mut self, law: &dyn LawLoops, run: Run, out: &mut Rows, outcome: &mut Outcome) {
        match self.0.scheme {
            Scheme::Godunov => law.exact_fluxes(self.0.flux, run, out, outcome),
            _ => law.riemann_fluxes(self.0.flux, run, None, out),
        }
    }
}
