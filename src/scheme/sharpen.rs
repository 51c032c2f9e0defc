//! Steepening of contacts, which unlike shocks do not steepen themselves.
//!
//! Both kinds measure how far a profile is from a parabola, which on smooth data is of the order of
//! Δx², and at a smeared jump of the order of 1. The idea is Harten's artificial compression (Math.
//! Comp. 32, 1978). The constants were chosen on problems 3 to 5, for the least error with an excess
//! variation below 1%.

use crate::lanes::{Lane, each};

/// For WENO, a face value starts to move at this roughness, and has moved all the way 0.2 later.
const THRESHOLD: f64 = 0.25;
const SLOPE: f64 = 5.0;
/// It moves to the lesser of these multiples of the differences behind and ahead of its cell.
const STEEPEST: [f64; 2] = [1.75, 0.85];

/// For MUSCL, the gain in strength for each unit of roughness.
const COMPRESSION: f64 = 6.0;

/// How far each of the two cells in the middle of six is inside a jump, from 0 to 1. Differences
/// below `resolution` are no jump.
#[inline(always)]
pub(super) fn shares<L: Lane>(u: [L; 6], resolution: f64) -> [L; 2] {
    let d = each!(n in [0, 1, 2, 3, 4] => u[n + 1] - u[n]);
    let third = each!(n in [0, 1, 2] => ((d[n] + d[n + 2]) - (d[n + 1] + d[n + 1])).abs());
    let inner = (d[1].abs() + d[3].abs()) + d[2].abs() + 3.0 * resolution;
    each!(side in [0, 1] => {
        let roughness = (third[1] + third[2 * side]) / (inner + d[4 * side].abs());
        roughness.scale_add(SLOPE, inner.splat(-SLOPE * THRESHOLD)).greater(inner.splat(0.0)).lesser(inner.splat(1.0))
    })
}

/// The value at the face of the middle cell towards the last, moved a share of the way to the
/// steepest that adds no variation. At an extremum it stays.
#[inline(always)]
pub(super) fn steepened<L: Lane>(value: L, [behind, own, ahead]: [L; 3], share: L) -> L {
    let (rise, next) = (own - behind, ahead - own);
    let steepest = own + (rise.abs() * STEEPEST[0]).lesser(next.abs() * STEEPEST[1]).copysign(next);
    L::choose((rise * next.splat(1.0).copysign(next)).positive(), share.madd(steepest - value, value), value)
}

/// The limited strength of a contact times 1 − ν, for the Courant number ν, with more of what the
/// total variation allows. `strengths` are those upwind, here and downwind.
#[inline(always)]
pub(super) fn compressed<L: Lane>(usual: L, strengths @ [upwind, own, downwind]: [L; 3], courant: L, strong: f64) -> L {
    let (sign, sizes) = (own.splat(1.0).copysign(own), each!(n in [0, 1, 2] => strengths[n].abs()));
    let (lag, total, behind) =
        (-courant + 1.0, sizes[0] + sizes[2] + sizes[1], (upwind * sign).greater(own.splat(0.0)));
    let roughness = (upwind + downwind - (own + own)).abs().ratio(total + sizes[1]);
    let wanted = (sizes[1] + behind) * roughness.scale_add(0.5 * COMPRESSION, own.splat(0.5));
    // The variation does not grow below 2/ν of the strength upwind, nor 2/(1 − ν) of this one.
    let room = behind * courant.scale_add(-3.6, own.splat(5.3)).lesser(own.splat(3.6));
    let gain = ((wanted.lesser(room) * lag).lesser(sizes[1] * 1.8) - usual.abs()).greater(own.splat(0.0));
    let weakness = total * strong.recip();
    sign.madd(if strong.is_finite() { gain / weakness.madd(weakness, own.splat(1.0)) } else { gain }, usual)
}
