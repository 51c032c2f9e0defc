//! The loops that [sharpen](crate::scheme::sharpen) the contacts of a WENO scheme.

use super::flux::corrected;
use super::run::Run;
use super::storage::{Row, Rows};
use super::weno::with_reach;
use crate::lanes::{Lane, each, vectorize};
use crate::physics::State;
use crate::scheme::Order;
use crate::scheme::sharpen::{Scales, crowding, shares, steepened};

/// One variable around a run of interfaces.
pub(super) struct Profile<'a> {
    /// Its values in each of the six cells around them.
    pub cells: [&'a [f64]; 6],
    pub scales: Scales,
    /// If its contacts must be alone: the variables of the other waves.
    pub others: State<Option<Other<'a>>>,
    /// Its interpolated values on their two sides.
    pub sides: [&'a mut [f64]; 2],
}

/// A variable's values in the two cells of each interface, and its resolution.
type Other<'a> = ([&'a [f64]; 2], f64);

/// Steepens the sides in place, and raises each interface's entry of `steepness` to its larger share.
pub(super) fn steepen(profile: Profile, steepness: &mut [f64]) {
    vectorize!(lane => steepen_lanes(lane, profile, steepness));
}

#[inline(always)]
fn steepen_lanes<L: Lane>(lane: L, profile: Profile, steepness: &mut [f64]) {
    let Profile { cells, scales, others, sides: [minus, plus] } = profile;
    let count = steepness.len();
    let (cells, minus, plus) =
        (each!(n in [0, 1, 2, 3, 4, 5] => &cells[n][..count]), &mut minus[..count], &mut plus[..count]);
    // The last register overlaps the one before, so its values are read before any is changed.
    let last = count - L::WIDTH;
    let kept = [lane.load(minus, last), lane.load(plus, last)];
    for i in crate::lanes::registers(lane, count) {
        let u = each!(n in [0, 1, 2, 3, 4, 5] => lane.load(cells[n], i));
        if let Some([left, right]) = shares(u, scales) {
            let mut company = lane;
            for &([before, beyond], resolution) in others.iter().flatten() {
                company = (lane.load(beyond, i) - lane.load(before, i)).abs().scale_add(resolution.recip(), company);
            }
            let alone = -crowding((u[3] - u[2]).abs() * scales.least.recip(), company) + 1.0;
            let (left, right) = (left * alone, right * alone);
            let [one, other] = if i == last { kept } else { [lane.load(minus, i), lane.load(plus, i)] };
            steepened(one, [u[1], u[2], u[3]], left, scales.least).store(minus, i);
            steepened(other, [u[4], u[3], u[2]], right, scales.least).store(plus, i);
            left.greater(right).greater(lane.load(steepness, i)).store(steepness, i);
        }
    }
}

/// Takes from each Riemann flux its share of the correction to come, which would ring beside so sharp
/// a jump, and clears the shares.
pub(super) fn forestall_correction(order: Order, run: Run, steepness: &mut Row, riemann: &mut Rows) {
    let (reach, stride) = (order.reach(), run.along.stride());
    for (i, share) in steepness[..run.span.count].iter_mut().enumerate().filter(|(_, share)| **share > 0.0) {
        for (riemann, flux) in riemann.iter_mut().zip(run.cells.flux).take(run.unknowns) {
            let f = each!(n in [0, 1, 2, 3, 4, 5, 6, 7] => flux[run.span.first + i + n.min(2 * reach - 1) * stride - (reach - 1) * stride]);
            riemann[i] -= *share * with_reach!(order, R => corrected::<f64, R>(0.0, &f));
        }
        *share = 0.0;
    }
}
