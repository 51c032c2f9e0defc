//! The stiff terms on one line, to fourth order.
//!
//! Cell i of a gathered line is at i + [`PAD`], and face j of a list of faces at j + 2. δ is the
//! difference between neighbours.

use super::lines::PAD;
use super::pair::{Pair, Square};

/// Where the four cells around a face differ by less than the first of these factors, the face is of
/// fourth order. Beyond the second it is of second order, with a mean that vanishes with either cell.
const SMOOTH: [f64; 2] = [1.5, 2.5];

/// The thicknesses on a face, and its share of fourth order.
#[derive(Clone, Copy, Default)]
pub(super) struct Face {
    pub thickness: Pair,
    pub smoothness: f64,
}

/// Fills in every face of a line, and two more at each end.
pub(super) fn faces(h: &[Pair], out: &mut [Face]) {
    for (k, out) in out.iter_mut().enumerate() {
        let &[a, b, c, d] = &h[k + PAD - 4..][..4] else { return };
        let (least, most) = (a.lesser(b).lesser(c.lesser(d)), a.greater(b).greater(c.greater(d)));
        let (smooth, Pair([one, other])) = (((b + c) * 9.0 - (a + d)) * (1.0 / 16.0), least * SMOOTH[0] - most);
        *out = if one >= 0.0 && other >= 0.0 {
            Face { thickness: smooth, smoothness: 1.0 }
        } else {
            let (Pair(ratios), Pair([lower, upper])) = (most / least, b * c);
            let smoothness = ((SMOOTH[1] - ratios[0].max(ratios[1])) / (SMOOTH[1] - SMOOTH[0])).clamp(0.0, 1.0);
            // The upper layer also rides on the lower, with a flux that is only linear in its thickness.
            let rough = Pair([lower.sqrt(), 2.0 * upper / (b.0[1] + c.0[1])]);
            Face { thickness: rough + (smooth - rough) * smoothness, smoothness }
        };
    }
}

/// δ²u − δ⁴u/12 in the middle of five cells. Differences of neighbours are exact where a film is nearly
/// level. Sums would be rounded, and that noise, divided by Δx², would drive the film and the step.
#[inline(always)]
pub(super) fn second_difference(u: &[Pair]) -> Pair {
    let bend = |behind: Pair, ahead: Pair| (behind - u[2]) + (ahead - u[2]);
    bend(u[1], u[3]) * (4.0 / 3.0) - bend(u[0], u[4]) * (1.0 / 12.0)
}

/// The weight of a flux: a mobility, or a number for each layer.
pub(super) trait Weight: Copy + std::ops::Mul<Pair, Output = Pair> {}
impl Weight for Pair {}
impl Weight for Square {}

/// Writes fluxes whose differences are (w u′)′ Δx² to fourth order: with T = δu + `rise`, they are
/// wT − (w δ²T + δ²(wT))/24. `plain` is working space.
pub(super) fn gradient_flux(
    u: &[Pair],
    rise: Pair,
    weights: &[impl Weight],
    faces: &[Face],
    plain: &mut [Pair],
    out: &mut [Pair],
) {
    let count = faces.len();
    let (u, weights, plain, out) = (&u[PAD - 3..][..=count], &weights[..count], &mut plain[..count], &mut out[..count]);
    for k in 0..count {
        plain[k] = weights[k] * (u[k + 1] - u[k] + rise);
    }
    for k in 2..count - 2 {
        let third = (u[k + 2] - u[k - 1]) - (u[k + 1] - u[k]) * 3.0;
        let bend = plain[k - 1] + plain[k + 1] - (plain[k] + plain[k]);
        out[k] = plain[k] - (weights[k] * third + bend) * (faces[k].smoothness * (1.0 / 24.0));
    }
}

/// The value on face k of a flux whose differences are of fourth order; or with `sign` −1, such a
/// flux from its values.
#[inline(always)]
pub(super) fn on_face(flux: &[Pair], k: usize, face: Face, sign: f64) -> Pair {
    flux[k] + (flux[k - 1] + flux[k + 1] - (flux[k] + flux[k])) * (face.smoothness * (sign / 24.0))
}

/// A flux times the value that it carries through the middle of six cells. That is interpolated from
/// upwind, to fifth order on a smooth face and to first on a rough one.
#[inline(always)]
pub(super) fn carried(flux: Pair, u: &[Pair], face: Face) -> Pair {
    let (sum, step) = (u[2] + u[3], u[3] - u[2]);
    let middle = sum * 0.5 + ((u[0] + u[5] - sum) * 3.0 - (u[1] + u[4] - sum) * 25.0) * (face.smoothness / 256.0);
    let fifth = (u[5] - u[0]) - (u[4] - u[1]) * 5.0 + step * 10.0;
    flux * middle - flux.abs() * (fifth * (face.smoothness * (3.0 / 256.0)) + step * (0.5 - 0.5 * face.smoothness))
}

/// A velocity times δu + `rise` in the middle of seven cells, from upwind to fifth order.
#[inline(always)]
pub(super) fn advected(velocity: Pair, u: &[Pair], rise: Pair) -> Pair {
    let slope = ((u[4] - u[2]) * 45.0 - (u[5] - u[1]) * 9.0 + (u[6] - u[0])) * (1.0 / 60.0) + rise;
    let middle = u[3] + u[3];
    let sixth = (u[0] + u[6] - middle) - (u[1] + u[5] - middle) * 6.0 + (u[2] + u[4] - middle) * 15.0;
    velocity * slope - velocity.abs() * sixth * (1.0 / 60.0)
}
