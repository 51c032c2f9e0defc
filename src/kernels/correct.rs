//! Adds the high-order correction to Riemann fluxes, one unknown at a time.

use super::flux::corrected;
use super::run::Run;
use super::storage::{Row, Rows, stencil, with_stride};
use super::weno::with_reach;
use crate::lanes::{Lane, Mask, vectorize};
use crate::scheme::Order;

/// Tells whether the results are surely within the run's allowance.
pub(crate) fn correct(order: Order, run: Run, riemann: &Rows, out: &mut Rows) -> bool {
    let rows = riemann.iter().zip(out).enumerate().take(run.unknowns);
    rows.fold(true, |safe, (unknown, (riemann, out))| {
        safe & with_stride!(run.along, STRIDE => with_reach!(order, R => vectorize!(lane => {
            one_unknown::<_, R, STRIDE>(lane, run, unknown, riemann, out)
        })))
    })
}

#[inline(always)]
fn one_unknown<L: Lane, const R: usize, const STRIDE: usize>(
    lane: L,
    run: Run,
    unknown: usize,
    riemann: &Row,
    out: &mut Row,
) -> bool {
    let (state, cell_flux, mut safe) = (&run.cells.state[unknown], &run.cells.flux[unknown], lane.always());
    macro_rules! each_flux {
        ($flux:ident, $at:ident => $admitted:expr) => {
            for (i, $at) in run.span.registers(lane) {
                let f = stencil::<L, STRIDE>(lane, cell_flux, $at - (R - 1) * STRIDE, 2 * R);
                let $flux = corrected::<L, R>(lane.load(riemann, i), &f);
                $flux.store(out, i);
                safe = safe & $admitted;
            }
        };
    }
    match run.allowance {
        Some(allowance) if allowance.positive[unknown] => {
            let drain = allowance.drain(unknown);
            each_flux!(flux, at => drain.admits(flux, [lane.load(state, at), lane.load(state, at + STRIDE)]));
        }
        Some(allowance) => {
            let slack = lane.splat(allowance.slack[unknown]);
            each_flux!(flux, at => flux.abs().below(slack));
        }
        None => each_flux!(flux, at => safe),
    }
    safe.all()
}
