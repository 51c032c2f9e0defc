//! The kernel of MUSCL. It splits each jump into waves once, where the plain form does so three times.

use super::kernel::Kernel;
use super::law::LawLoops;
use super::run::{Outcome, Run, Whereabouts};
use super::storage::{Cells, Rows, Span};
use super::waves::{Limiting, WaveLoops, WaveStore};
use crate::scheme::Limiter;
use crate::scheme::face::Context;

pub(super) struct Muscl {
    limiting: Limiting,
    loops: Box<dyn WaveLoops>,
    waves: WaveStore,
}

impl Muscl {
    pub fn new(&Context { limiter, sharpen, weighting, .. }: &Context, loops: Box<dyn WaveLoops>) -> Self {
        let resolutions = (sharpen && limiter != Limiter::None).then(|| weighting.own.map(|wave| wave.resolution()));
        Self { limiting: Limiting { limiter, resolutions }, loops, waves: WaveStore::new() }
    }
}

impl Kernel for Muscl {
    fn prepare(&self, _: &dyn LawLoops, cells: &mut Cells, span: Span) {
        self.loops.prepare(cells, span);
    }

    fn begin(&mut self, run: Run) {
        self.waves.begin(&*self.loops, run);
    }

    fn fluxes(&mut self, law: &dyn LawLoops, run: Run, _: Whereabouts, out: &mut Rows, outcome: &mut Outcome) {
        let waves = self.waves.around(&*self.loops, run);
        if self.loops.limited_fluxes(self.limiting, run, waves, out) {
            outcome.within_allowance = run.allowance.is_none();
        } else {
            law.replace_undefined(run, out, outcome);
        }
    }
}
