//! The alternative WENO scheme where the water covers a smooth bed.
//!
//! It interpolates the level h + z in place of the depth. Both sides of a face then stand on one bed, so a lake at rest
//! has no jump to damp. After Xing and Shu (2005), the source is written as
//! −g(h + z)z_x + (gz²/2)_x, and z and z² get the same correction as the flux.

use super::super::equations::{Characteristic, Invariants};
use super::riemann::{Side, Solver};
use super::{Column, Fluxes, Ground, allowed};
use crate::kernels::corrected;
use crate::lanes::{Lane, each};
use crate::physics::{Frame, State, Variables};
use crate::scheme::Basis;
use crate::scheme::aweno::OVERSHOOT;

/// The least depth on a stencil must be more than this share of the greatest, or the correction drains the cell
/// ahead of a strong bore,
const THIN: f64 = 0.2;
/// and more than this share of the bed's rise across it,
const BELOW_RISE: f64 = 0.5;
/// and more than so many times the bed's highest difference, which a step or a kink makes large.
const ROUGH: f64 = 20.0;

/// An interpolated velocity may leave the range of its two cells by this share of the speed of waves.
const SLIP: f64 = 0.1;

/// For each reach from 2, the weights of the two cells n + ½ from a face in the value there,
const MIDDLE: [[f64; 4]; 3] = [
    [9.0 / 16.0, -1.0 / 16.0, 0.0, 0.0],
    [150.0 / 256.0, -25.0 / 256.0, 3.0 / 256.0, 0.0],
    [1225.0 / 2048.0, -245.0 / 2048.0, 49.0 / 2048.0, -5.0 / 2048.0],
];
/// and in the highest difference.
const DIFFERENCE: [[f64; 4]; 3] = [[-3.0, 1.0, 0.0, 0.0], [10.0, -5.0, 1.0, 0.0], [-35.0, 21.0, -7.0, 1.0]];

/// The values in the 2R cells around a face, and then copies of the last.
pub(super) struct Stencil<L> {
    pub h: [L; 8],
    pub z: [L; 8],
    /// Those of mass, momentum and shear.
    pub fluxes: [[L; 8]; 3],
}

impl Ground {
    /// What WENO interpolates. The invariants are those of water that reaches down to the datum.
    #[inline(always)]
    pub(super) fn forward<L: Lane>(&self, basis: Basis, [h, hu, hv, z]: State<L>, [u, v]: [L; 2]) -> [L; 3] {
        let level = h + (z + -self.datum);
        if basis != Basis::Invariants {
            return [level, hu, hv];
        }
        let twice_c = (level.greater(h.splat(0.0)) * (4.0 * self.gravity)).sqrt();
        [u - twice_c, u + twice_c, v]
    }

    /// The water that these interpolated values put on a bed.
    #[inline(always)]
    pub(super) fn inverse<L: Lane>(&self, basis: Basis, frame: &Frame<L>, values: State<L>, bed: L) -> Side<L> {
        let (gravity, floor) = (self.gravity, bed + -self.datum);
        let [level, hu, hv, _] = match basis {
            Basis::Invariants => {
                let [level, ..] = Invariants { gravity }.inverse(values, values);
                return [level - floor, (values[0] + values[1]) * 0.5, values[2]];
            }
            Basis::Characteristic => Characteristic { gravity }.restore(frame, values),
            Basis::Conserved | Basis::CompleteInvariants => values,
        };
        let per_depth = self.per_depth(level - floor);
        [level - floor, hu * per_depth, hv * per_depth]
    }

    /// The height of the bed at a face, which is NaN unless the water is deep, and what to add to the Riemann flux there.
    #[inline(always)]
    pub(super) fn corrections<L: Lane, const R: usize>(&self, Stencil { h, z, fluxes }: Stencil<L>) -> (L, Fluxes<L>) {
        let (zero, before, beyond) = (h[0].splat(0.0), R - 1, R);
        // Heights are counted from the bed of the cell before the face.
        let rise = each!(n in [0, 1, 2, 3, 4, 5, 6, 7] => z[n] - z[before]);
        let squares = each!(n in [0, 1, 2, 3, 4, 5, 6, 7] => rise[n] * rise[n]);
        let (mut middle, mut difference) = (zero, zero);
        let (mut least, mut most, mut lowest, mut highest) = (h[before], h[before], zero, zero);
        each!(n => if n < R {
            let (behind, ahead) = (before - n, beyond + n);
            middle = (rise[behind] + rise[ahead]).scale_add(MIDDLE[R - 2][n], middle);
            difference = (rise[ahead] - rise[behind]).scale_add(DIFFERENCE[R - 2][n], difference);
            least = least.lesser(h[behind].lesser(h[ahead]));
            most = most.greater(h[behind].greater(h[ahead]));
            lowest = lowest.lesser(rise[behind].lesser(rise[ahead]));
            highest = highest.greater(rise[behind].greater(rise[ahead]));
        });
        let needed =
            (most * THIN + self.dry).greater((highest - lowest) * BELOW_RISE).greater(difference.abs() * ROUGH);
        let is_deep = least.above(needed) & (least + lowest + z[before]).above(zero.splat(self.datum));

        let (mean, mean_square) = (corrected::<L, R>(middle, &rise), corrected::<L, R>(middle * middle, &squares));
        let step = rise[beyond];
        let push_before = mean_square.scale_add(-0.5, h[before] * mean);
        let push_beyond = (mean_square - squares[beyond]).scale_add(-0.5, (h[beyond] + step) * (mean - step));
        let [mass, momentum] = each!(k in [0, 1] => corrected::<L, R>(zero, &fluxes[k]));
        let shear = if self.planar { corrected::<L, R>(zero, &fluxes[2]) } else { zero };
        let momentum = [push_before.scale_add(self.gravity, momentum), push_beyond.scale_add(self.gravity, momentum)];
        ((z[before] + middle).only_if(is_deep), Fluxes { mass, momentum, shear })
    }

    /// The fluxes through a face with this bed, and where they can be trusted. Nowhere else are they used.
    #[inline(always)]
    pub(super) fn deep_fluxes<L: Lane>(
        &self,
        solver: impl Solver<L>,
        sides: [Side<L>; 2],
        (bed, correction): (L, Fluxes<L>),
        cells: [Column<L>; 2],
        grid_speed: f64,
    ) -> (Fluxes<L>, L::Mask) {
        let [mass, momentum, shear, _] = solver.flux(self, sides);
        let fluxes = Fluxes {
            mass: mass + correction.mass,
            momentum: each!(side in [0, 1] => momentum + correction.momentum[side]),
            shear: shear + correction.shear,
        };
        let [one, other] = each!(side in [0, 1] => cells[side].h + (cells[side].z - bed));
        let (least, most) = (one.lesser(other) * OVERSHOOT.recip(), one.greater(other) * OVERSHOOT);
        let (slower, faster) = (cells[0].u.lesser(cells[1].u), cells[0].u.greater(cells[1].u));
        let [left, right] = each!(side in [0, 1] => {
            let [h, u, _] = sides[side];
            let excess = (u - faster).greater(slower - u);
            h.above(least) & h.below(most) & (excess * excess.abs()).below(h * (self.gravity * SLIP * SLIP))
        });
        let [lowest, highest] = allowed(cells, grid_speed);
        (fluxes, left & right & !fluxes.mass.below(lowest) & !fluxes.mass.above(highest) & fluxes.mass.finite())
    }
}
