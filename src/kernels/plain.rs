//! Runs a method as it is written, one face after the other.

use std::array::from_fn;

use super::kernel::Kernel;
use super::law::LawLoops;
use super::run::{Outcome, Run, Whereabouts};
use super::storage::{Cells, HALO, Rows, Span};
use crate::physics::State;
use crate::scheme::face::{Context, Face, FaceFlux, Found, Site};

pub(super) struct Plain {
    pub flux: FaceFlux,
    pub reach: usize,
    pub context: Context,
}

impl Kernel for Plain {
    /// The positivity limiter needs the cells' own fluxes.
    fn prepare(&self, law: &dyn LawLoops, cells: &mut Cells, span: Span) {
        law.prepare(cells, span);
    }

    fn fluxes(&mut self, _: &dyn LawLoops, run: Run, whereabouts: Whereabouts, out: &mut Rows, outcome: &mut Outcome) {
        let (stride, axis, behind) = (run.along.stride(), run.along.axis(), self.reach - 1);
        let mut cells = [State::default(); 2 * HALO];
        for (i, at) in run.span.registers(0.0) {
            let cells = &mut cells[..2 * self.reach];
            for (n, cell) in cells.iter_mut().enumerate() {
                *cell = from_fn(|k| run.cells.state[k][at + n * stride - behind * stride]);
            }
            let centre = |n: usize| {
                let mut offset = [i as isize, 0];
                offset[axis] += n as isize - behind as isize;
                (whereabouts.centre)(offset)
            };
            let site = Site { time: whereabouts.time, axis, centre: &centre };
            let face = Face { cells, ratio: run.ratio, least_speed: run.least_speed_at(0.0, at), site };
            let Found { flux, marks } = (self.flux)(&self.context, &face);
            out.iter_mut().zip(flux).for_each(|(row, flux)| row[i] = flux);
            outcome.mark::<f64>(i, marks != 0, marks);
        }
    }

    fn is_homogeneous(&self) -> bool {
        false
    }
}
