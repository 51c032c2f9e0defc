//! Steepening of contacts, which unlike shocks do not steepen themselves.
//!
//! Both kinds measure how far a profile is from a parabola, which on smooth data is of the order of
//! Δx², and at a smeared jump of the order of 1. The idea is Harten's artificial compression (Math.
//! Comp. 32, 1978). The constants were chosen on problems 3 to 5, for the least error with an excess
//! variation below 1%.

use super::options::Limiter;
use super::slopes::limited;
use crate::lanes::{Lane, Mask, each};

/// For WENO, a face value starts to move at this roughness, and has moved all the way 0.2 later.
const THRESHOLD: f64 = 0.25;
const SLOPE: f64 = 5.0;
/// It moves to the lesser of these multiples of the differences behind and ahead of its cell.
const STEEPEST: [f64; 2] = [1.75, 0.85];
/// Differences below this share of the resolution count as flat.
const FLAT: f64 = 0.01;
/// A contact that moves at less than this share of the top speed has no clear side upwind.
const SLOW: f64 = 0.05;

/// For MUSCL, the gain in strength for each unit of roughness.
const COMPRESSION: f64 = 10.0;
/// Less roughness gains nothing, or smooth data would grow steps.
const CALM: f64 = 0.1;
/// Nor does the kink that a limiter leaves at a crest, whose strengths are below so many resolutions.
const KINK: f64 = 100.0;

/// A contact is not sharpened at all where the other waves have this share of its strength.
const COMPANY: f64 = 0.1;
/// From the first to the second of so many resolutions, those waves come to count as a jump.
const JUMP: [f64; 2] = [30.0, 130.0];

/// The strengths between which a contact is sharpened.
#[derive(Clone, Copy)]
pub(crate) struct Scales {
    /// Differences below this are no jump.
    pub least: f64,
    /// See [`STRONG_CONTACT`](crate::physics::RoeWaves::STRONG_CONTACT).
    pub strong: f64,
}

/// An amount of sharpening, lessened for a contact whose strength is near `strong` or beyond.
#[inline(always)]
fn eased<L: Lane>(amount: L, strength: L, strong: f64) -> L {
    let excess = strength * strong.recip();
    if strong.is_finite() { amount / excess.madd(excess, amount.splat(1.0)) } else { amount }
}

/// How far each of the two cells in the middle of six is inside a jump, from 0 to 1; `None` if neither is.
#[inline(always)]
pub(crate) fn shares<L: Lane>(u: [L; 6], Scales { least, strong }: Scales) -> Option<[L; 2]> {
    let d = each!(n in [0, 1, 2, 3, 4] => u[n + 1] - u[n]);
    let third = each!(n in [0, 1, 2] => ((d[n] + d[n + 2]) - (d[n + 1] + d[n + 1])).abs());
    let inner = (d[1].abs() + d[3].abs()) + d[2].abs() + 3.0 * least;
    let scales = each!(side in [0, 1] => inner + d[4 * side].abs());
    let bends = each!(side in [0, 1] => scales[side].scale_add(-THRESHOLD, third[1] + third[2 * side]));
    if !bends[0].greater(bends[1]).positive().any() {
        return None;
    }
    let most = eased(inner.splat(1.0), inner / (u[2].abs() + u[3].abs() + least) * 0.8, strong);
    Some(each!(side in [0, 1] => (bends[side] / scales[side] * SLOPE).greater(inner.splat(0.0)).lesser(most)))
}

/// The value at the face of the middle cell towards the last, moved a share of the way to the
/// steepest that adds no variation. At an extremum it stays. It sets out gradually as the differences
/// grow from zero, so that their rounding decides nothing.
#[inline(always)]
pub(crate) fn steepened<L: Lane>(value: L, [behind, own, ahead]: [L; 3], share: L, least: f64) -> L {
    let (rise, next) = (own - behind, ahead - own);
    let steepest = own + (rise.abs() * STEEPEST[0]).lesser(next.abs() * STEEPEST[1]).copysign(next);
    let monotony = (limited(Limiter::Minmod, rise, next).abs() * (FLAT * least).recip()).lesser(own.splat(1.0));
    (share * monotony).madd(steepest - value, value)
}

/// The two sides of an interface across which the cells `rise`, after they were steepened by this `share`.
///
/// Steepened values can pass each other. A flux that damps at more than the contact's own speed would
/// then feed the jump, even at rest. So the value downwind goes back to the one upwind, which leaves nothing
/// to damp. `drift` is the contact's speed over the top speed; near zero, the two values meet halfway.
pub(crate) fn uncrossed([minus, plus]: [f64; 2], rise: f64, share: f64, drift: f64) -> [f64; 2] {
    let crossing = limited(Limiter::Minmod, minus - plus, rise) * (share * SLOPE).min(1.0);
    let lean = 0.5 * (drift / SLOW).clamp(-1.0, 1.0);
    [minus - (0.5 - lean) * crossing, plus + (0.5 + lean) * crossing]
}

/// The limited strength of a contact times 1 − ν, for the Courant number ν, with more of what the
/// total variation allows. `strengths` are those upwind, here and downwind.
#[inline(always)]
pub(crate) fn compressed<L: Lane>(
    usual: L,
    strengths @ [upwind, own, downwind]: [L; 3],
    courant: L,
    Scales { least, strong }: Scales,
) -> L {
    let (zero, sizes) = (own.splat(0.0), each!(n in [0, 1, 2] => strengths[n].abs()));
    let total = sizes[0] + sizes[2] + sizes[1];
    let scale = total + sizes[1] + KINK * least;
    let bend = scale.scale_add(-CALM, (upwind + downwind - (own + own)).abs());
    if !bend.positive().any() {
        return usual;
    }
    let (sign, lag) = (own.splat(1.0).copysign(own), -courant + 1.0);
    let behind = (upwind * sign).greater(zero);
    let wanted = (sizes[1] + behind) * lag * (bend.greater(zero) / scale * (0.5 * COMPRESSION));
    // The variation does not grow below 2/ν of the strength upwind, nor 2/(1 − ν) of this one.
    let room = (behind * lag * courant.scale_add(-3.6, own.splat(5.3)).lesser(own.splat(3.6))).lesser(sizes[1] * 1.8);
    sign.madd(eased(wanted.lesser(room - usual.abs()).greater(zero), total, strong), usual)
}

/// How far a contact of strength `own` is from being alone at its interface, from 0 to 1. `others` is the
/// strength of the nonlinear waves there, and both are in resolutions.
///
/// Until a contact has parted from a shock, the cells between them hold a mixture. Sharpening would
/// pack that into a spike of density, which no later step takes away.
#[inline(always)]
pub(crate) fn crowding<L: Lane>(own: L, others: L) -> L {
    (others / ((own + 1.0) * COMPANY)).lesser(own.splat(1.0))
}

/// The compressed strength of a contact that is alone. In a [crowd](crowding) it is the usual one, and inside a
/// shock zero.
#[inline(always)]
pub(crate) fn among_others<L: Lane>([usual, compressed]: [L; 2], own: L, others: L) -> L {
    let jump = ((others + -JUMP[0]) * (JUMP[1] - JUMP[0]).recip()).greater(own.splat(0.0)).lesser(own.splat(1.0));
    crowding(own, others).madd(usual - jump * usual - compressed, compressed)
}
