//! The limiters of MUSCL, as Sweby compared them (SIAM J. Numer. Anal. 21, 1984).

use super::Limiter;
use crate::lanes::Lane;

/// The strength of a wave, limited by that of the same wave upwind: zero if their signs differ.
#[inline(always)]
pub(super) fn limited<L: Lane>(limiter: Limiter, strength: L, upwind: L) -> L {
    let sign = strength.splat(1.0).copysign(strength);
    let (own, other) = (strength.abs(), (upwind * sign).greater(sign.splat(0.0)));
    let lesser = own.lesser(other);
    sign * match limiter {
        Limiter::Mc => (lesser + lesser).lesser((own + other) * 0.5),
        Limiter::Minmod => lesser,
        Limiter::VanLeer => (own + own) * other.ratio(own + other),
        Limiter::Superbee => (lesser + lesser).lesser(own.greater(other)),
        Limiter::None => own,
    }
}
