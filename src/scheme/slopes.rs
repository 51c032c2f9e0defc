//! The limiters of MUSCL, as Sweby compared them (SIAM J. Numer. Anal. 21, 1984).

use super::options::Limiter;
use crate::lanes::Lane;

/// The strength of a wave, limited by that of the same wave upwind: zero if their signs differ.
#[inline(always)]
pub(crate) fn limited<L: Lane>(limiter: Limiter, strength: L, upwind: L) -> L {
    let (zero, sum) = (strength.splat(0.0), strength + upwind);
    let (least, most) = (strength.greater(upwind).lesser(zero), strength.lesser(upwind).greater(zero));
    // Of two strengths with one sign, these are the smaller and the larger.
    let (smaller, larger) = (least + most, sum - (least + most));
    match limiter {
        Limiter::Mc => (sum * 0.5).greater(least + least).lesser(most + most),
        Limiter::Minmod => smaller,
        Limiter::VanLeer => (smaller + smaller).ratio(sum) * larger,
        Limiter::Superbee => larger.greater(least + least).lesser(most + most),
        Limiter::None => strength,
    }
}

/// A limited strength, brought to within `most` of what minmod gives.
#[inline(always)]
pub(crate) fn near_minmod<L: Lane>(bold: L, strength: L, upwind: L, most: f64) -> L {
    let minmod = limited(Limiter::Minmod, strength, upwind);
    bold.greater(minmod + -most).lesser(minmod + most)
}
