//! The second-order method of one step, in LeVeque's form (J. Comput. Phys. 131, 1997):
//!
//! ```text
//! F̂ = ½(F_L + F_R) − ½ Σₖ [dₖαₖ − |sₖ|(1 − |sₖ|Δt/Δx) α̃ₖ] rₖ
//! ```
//!
//! Each wave has an eigenvector r, a strength α, a speed s and a damping d. The first term in the
//! sum is Roe's flux. In the second, α̃ is α limited by the same wave's strength upwind.

use super::line::LineScheme;
use super::tuned::storage::{Cells, Rows, Span};
use super::tuned::{LawLoops, Outcome, Run, WaveStore};
use super::weno::Weighting;
use super::{Limiter, Method};
use crate::physics::State;

/// How α̃ is found.
#[derive(Clone, Copy)]
pub(crate) struct Limiting {
    pub limiter: Limiter,
    /// If contacts are sharpened: for each wave, the strength below which it is no jump.
    pub resolutions: Option<State>,
}

pub(super) struct Muscl {
    limiting: Limiting,
    waves: WaveStore,
}

impl Muscl {
    pub fn new(Method { limiter, sharpen, .. }: Method, weighting: State<Weighting>) -> Self {
        let resolutions = (sharpen && limiter != Limiter::None).then(|| weighting.map(|wave| wave.resolution()));
        Self { limiting: Limiting { limiter, resolutions }, waves: WaveStore::new() }
    }
}

impl LineScheme for Muscl {
    fn prepare(&self, law: &dyn LawLoops, cells: &mut Cells, span: Span) {
        law.prepare(cells, span);
    }

    fn begin(&mut self, law: &dyn LawLoops, run: Run) {
        self.waves.begin(law, run);
    }

    fn fluxes(&mut self, law: &dyn LawLoops, run: Run, out: &mut Rows, outcome: &mut Outcome) {
        let waves = self.waves.around(law, run);
        if law.limited_fluxes(self.limiting, run, waves, out) {
            outcome.within_allowance = run.allowance.is_none();
        } else {
            law.replace_undefined(run, out, outcome);
        }
    }
}
