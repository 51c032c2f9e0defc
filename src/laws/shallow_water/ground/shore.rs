//! The flux for any depth, of second order at most: limited slopes, and the hydrostatic reconstruction of Audusse
//! and others (2004). With Hancock's half step it is a method of one step.

use super::riemann::Solver;
use super::{Column, Fluxes, Ground, allowed};
use crate::lanes::{Lane, Mask, each};
use crate::scheme::Limiter;
use crate::scheme::slopes::limited;

/// A face is at a shore if one of its cells holds less than this share of another's depth, or of the bed's rise.
const THIN: f64 = 0.01;
const BELOW_RISE: f64 = 0.25;

/// A face is at a step if it has more than this share of the bed's rise over four cells.
const STEP: f64 = 0.75;

/// How the water within a cell is found.
#[derive(Clone, Copy)]
pub(super) struct Reconstruction {
    /// `None` for first order.
    pub limiter: Option<Limiter>,
    /// Δt/Δx and Δt, if the values are those half a step later.
    pub hancock: Option<[f64; 2]>,
}

/// The water at one face of a cell.
#[derive(Clone, Copy)]
struct Edge<L> {
    h: L,
    u: L,
    v: L,
    z: L,
    /// The integral of gh z_x from the middle of the cell.
    push: L,
}

/// The limited change across the middle one of three values. It is at most `reach` times that of minmod.
#[inline(always)]
fn slope<L: Lane>(limiter: Limiter, reach: L, [behind, own, ahead]: [L; 3]) -> L {
    let (zero, back, forth) = (own.splat(0.0), own - behind, ahead - own);
    let bold = if limiter == Limiter::Mc { (back + forth) * 0.5 } else { limited(limiter, back, forth) };
    bold.greater(back.greater(forth).lesser(zero) * reach).lesser(back.lesser(forth).greater(zero) * reach)
}

impl Ground {
    /// The water at `offset` cells from the middle one of three.
    #[inline(always)]
    fn edge<L: Lane>(&self, how: Reconstruction, reach: L, cells: [Column<L>; 3], offset: f64) -> Edge<L> {
        let Column { mut h, mut u, mut v, z, drag } = cells[1];
        let zero = h.splat(0.0);
        let Some(limiter) = how.limiter else { return Edge { h, u, v, z, push: zero } };
        let dh = slope(limiter, reach, each!(n in [0, 1, 2] => cells[n].h));
        let dlevel = slope(limiter, reach, each!(n in [0, 1, 2] => cells[n].h + cells[n].z));
        let du = slope(limiter, reach, each!(n in [0, 1, 2] => cells[n].u));
        let dv = if self.planar { slope(limiter, reach, each!(n in [0, 1, 2] => cells[n].v)) } else { zero };
        if let Some([ratio, dt]) = how.hancock {
            h = u.madd(dh, h * du).scale_add(-0.5 * ratio, h);
            v = (u * dv).scale_add(-0.5 * ratio, v);
            u = u.madd(du, dlevel * self.gravity).scale_add(-0.5 * ratio, u);
            if self.roughness > 0.0 {
                u = u / (drag * (0.5 * dt) + 1.0);
            }
        }
        let (depth, rise) = (dh.scale_add(offset, h).greater(zero), (dlevel - dh) * offset);
        let push = (depth + h.greater(zero)) * rise * (0.5 * self.gravity);
        Edge { h: depth, u: du.scale_add(offset, u), v: dv.scale_add(offset, v), z: z + rise, push }
    }

    /// The velocity of the water that passes a step at this depth. It keeps its discharge, but for what a weir would
    /// hold back. With its own velocity, the cell before a step would need a false discharge to feed the one beyond.
    #[inline(always)]
    fn over_sill<L: Lane>(&self, Edge { h, u, .. }: Edge<L>, depth: L, is_step: L::Mask) -> L {
        if !is_step.any() {
            return u;
        }
        let speed = (u.abs() * h / depth).lesser((depth * self.gravity).sqrt());
        L::choose(is_step & depth.positive(), speed.greater(u.abs()).copysign(u), u)
    }

    /// The fluxes through the face in the middle of four cells, and where that of mass had to be cut.
    #[inline(always)]
    pub(super) fn shore_fluxes<L: Lane>(
        &self,
        how: Reconstruction,
        solver: impl Solver<L>,
        [a, b, c, d]: [Column<L>; 4],
        grid_speed: f64,
    ) -> (Fluxes<L>, L::Mask) {
        let (zero, one) = (a.h.splat(0.0), a.h.splat(1.0));

        // At a shore only minmod will do. Steeper slopes raise false steps in the bed, behind which water gathers speed.
        let (least, most) = (a.h.lesser(b.h).lesser(c.h.lesser(d.h)), a.h.greater(b.h).greater(c.h.greater(d.h)));
        let rise = (a.z - b.z).abs() + (b.z - c.z).abs() + (c.z - d.z).abs();
        let reach = L::choose(least.above((most * THIN).greater(rise * BELOW_RISE)), one + one, one);
        let edges @ [left, right] = [self.edge(how, reach, [a, b, c], 0.5), self.edge(how, reach, [b, c, d], -0.5)];

        // Only the water above the higher bed passes. The rest presses on the step.
        let sill = left.z.greater(right.z);
        let over = each!(side in [0, 1] => (edges[side].h - (sill - edges[side].z)).greater(zero));
        let is_step = (b.z - c.z).abs().above(rise * STEP);
        let sides = each!(side in [0, 1] => [over[side], self.over_sill(edges[side], over[side], is_step), zero]);
        let [mut mass, mut momentum, ..] = solver.flux(self, sides);

        let [lowest, highest] = allowed([b, c], grid_speed);
        let cut = mass.below(lowest) | mass.above(highest);
        if cut.any() {
            let kept = mass.greater(lowest).lesser(highest);
            momentum = (kept - mass).madd(L::choose(mass.positive(), b.u, c.u), momentum);
            mass = kept;
        }
        let mut momentum = each!(side in [0, 1] => {
            momentum + (self.pressure(edges[side].h) - self.pressure(over[side])) + edges[side].push
        });
        if how.limiter.is_none() {
            // At first order a slope is a staircase, and water that is thinner than its steps would hardly feel it. After
            // Chen and Noelle (2017), it is pulled down each step, unless that is a lone cliff.
            let slope = (a.z - b.z).abs().greater((c.z - d.z).abs());
            each!(side in [0, 1] => {
                let (own, other) = (edges[side], edges[1 - side]);
                let drop = (own.z - other.z - other.h).greater(zero).lesser(slope);
                momentum[side] = (own.h * drop).scale_add(-self.gravity, momentum[side]);
            });
        }
        (Fluxes { mass, momentum, shear: mass * L::choose(mass.positive(), left.v, right.v) }, cut)
    }
}
