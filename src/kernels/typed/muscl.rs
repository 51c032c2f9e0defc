//! [MUSCL](crate::scheme::muscl) for a typed law. The neighbouring jumps are split in the frame of the face itself, since
//! the eigenvectors of two faces need not have the same length or sign.

use std::sync::Arc;

use super::inputs::{cells, from, put, sides, state_at};
use super::jumps::Jumps;
use super::waves::{Jump, Splitter, Wave};
use crate::kernels::kernel::Kernel;
use crate::kernels::law::LawLoops;
use crate::kernels::run::{Outcome, Run, Whereabouts};
use crate::kernels::storage::{Cells, Rows, Span};
use crate::scheme::face::Context;
use crate::scheme::slopes::{limited, near_minmod};
use crate::scheme::{Limiter, TypedLimiter};
use crate::symbolic::RowLaw;

pub(super) struct TypedMuscl {
    limiter: Limiter,
    typed_limiter: Option<TypedLimiter>,
    /// Whether the jumps in the flux are limited, as they must be where it depends on the place. Those in the state
    /// keep a fan smoother around its sonic point.
    by_flux: bool,
    most_beyond_minmod: Option<f64>,
    jumps: Jumps,
    splitter: Splitter,
}

impl TypedMuscl {
    pub fn new(law: &Arc<RowLaw>, context: &Context) -> Self {
        Self {
            limiter: context.limiter,
            typed_limiter: context.typed_limiter.clone(),
            by_flux: law.depends_on_place,
            most_beyond_minmod: law.most_beyond_minmod,
            jumps: Jumps::new(law),
            splitter: Splitter::new(law),
        }
    }
}

impl Kernel for TypedMuscl {
    fn prepare(&self, law: &dyn LawLoops, cells: &mut Cells, span: Span) {
        law.prepare(cells, span);
    }

    fn fluxes(&mut self, law: &dyn LawLoops, run: Run, _: Whereabouts, out: &mut Rows, outcome: &mut Outcome) {
        self.jumps.examine(run);
        let places = sides(run);
        self.splitter.prepare(run, cells(run), places);
        let (stride, mut all_defined) = (run.along.stride(), true);
        let [states, fluxes] = [run.cells.state, run.cells.flux].map(|planes| from(planes, run.span.first - stride));
        for i in 0..run.span.count {
            let pair = |values, n: usize| [state_at(values, i + n * stride), state_at(values, i + (n + 1) * stride)];
            let jump = |n: usize| Jump::between(pair(states, n), pair(fluxes, n));
            let correction = |wave: &Wave| {
                let measure = |n| if self.by_flux { wave.strength_of(&jump(n)) } else { wave.part_of(&jump(n)) };
                let (own, upwind) = (measure(1), measure(if wave.speed > 0.0 { 0 } else { 2 }));
                let mut strength = match &self.typed_limiter {
                    Some(typed) => typed.limited(own, upwind),
                    None => limited(self.limiter, own, upwind),
                };
                if let Some(most) = self.most_beyond_minmod {
                    strength = near_minmod(strength, own, upwind, most);
                }
                wave.speed.abs() * (1.0 - wave.speed.abs() * run.ratio) * strength
            };
            let flux = self
                .splitter
                .flux(i, &places[0], pair(fluxes, 1), &jump(1), correction)
                .filter(|_| !self.jumps.turning[i]);
            all_defined &= flux.is_some();
            put(run, flux.unwrap_or([f64::NAN; _]), out, i);
        }
        for (i, flux) in self.jumps.material_fluxes(run, cells(run)) {
            put(run, flux, out, i);
        }
        if !all_defined {
            law.replace_undefined(run, out, outcome);
        }
    }
}
