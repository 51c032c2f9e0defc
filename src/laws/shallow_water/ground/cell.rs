//! What a step does to one cell besides its fluxes: friction, and the care of thin water.

use super::Ground;
use crate::lanes::{Lane, Mask, each};
use crate::scheme::Limiter;
use crate::scheme::slopes::limited;

/// Friction is taken implicitly where it would take more than this share of the discharge in one step.
const STIFF: f64 = 0.25;

/// Without friction, water is held back where it is thinner than this share of the bed's fall across its cell.
/// Such a film is what a retreating shore leaves behind, and it would slide ever faster.
const FILM: f64 = 1e-3;

/// A cell in the course of a step. Pairs hold the components along x and y.
#[derive(Clone, Copy)]
pub(super) struct Change<L> {
    /// The depth and the discharge at the start.
    pub before: (L, [L; 2]),
    /// The same after the fluxes.
    pub after: (L, [L; 2]),
    /// The rate at which friction slowed it at the start.
    pub drag: L,
    /// The beds of its two neighbours along each axis, over its own. They are zero if the step does not move that way.
    pub rises: [[L; 2]; 2],
}

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub dt: f64,
    /// Δt/Δx and Δt/Δy. Friction acts on the components that the step moves along.
    pub ratios: [f64; 2],
    /// Whether it is a whole step of second order, and not a Runge–Kutta stage.
    pub is_whole: bool,
}

#[inline(always)]
fn length<L: Lane>([x, y]: [L; 2]) -> L {
    x.madd(x, y * y).sqrt()
}

impl Ground {
    /// The discharge at the end of a step.
    #[inline(always)]
    pub(super) fn discharge<L: Lane>(&self, step: Step, change: Change<L>) -> [L; 2] {
        let (h, q) = change.after;
        let q = if self.roughness > 0.0 { self.with_friction(step, change) } else { q };
        let [[west, east], [south, north]] = change.rises;
        let rise = west.abs().greater(east.abs()).greater(south.abs().greater(north.abs()));
        let is_ample = h.above((change.before.0 * 0.5).greater(rise + self.dry));
        if is_ample.all() {
            return q;
        }
        each!(axis in [0, 1] => L::choose(is_ample, q[axis], self.thin_discharge(step, change, axis, q[axis])))
    }

    /// Explicit friction keeps the order of the method, and implicit friction never reverses the flow. Both leave a
    /// steady flow as it is.
    #[inline(always)]
    fn with_friction<L: Lane>(&self, step: Step, Change { before, after: (h, q), drag, .. }: Change<L>) -> [L; 2] {
        let (zero, one, resistance) = (h.splat(0.0), h.splat(1.0), self.resistance(h) * step.dt);
        let acts = each!(axis in [0, 1] => step.ratios[axis] > 0.0);
        let loss = each!(axis in [0, 1] => if acts[axis] { drag * before.1[axis] * step.dt } else { zero });
        let mut explicit = each!(axis in [0, 1] => q[axis] - loss[axis]);
        if step.is_whole {
            let share = resistance * length(explicit);
            explicit = each!(axis in [0, 1] => match acts[axis] {
                true => (loss[axis] + share * explicit[axis]).scale_add(-0.5, q[axis]),
                false => q[axis],
            });
        }
        let is_stiff = (drag * step.dt).greater(resistance * length(q)).above(h.splat(STIFF));
        if !is_stiff.any() {
            return explicit;
        }
        // The share s that is kept solves s(1 + √(a²s² + b²)) = 1. Newton's method comes down to it from these bounds.
        let a = resistance * length(each!(axis in [0, 1] => if acts[axis] { q[axis] } else { zero }));
        let b = resistance * length(each!(axis in [0, 1] => if acts[axis] { zero } else { q[axis] }));
        let mut s = ((one + one) / (a.scale_add(4.0, one).sqrt() + 1.0)).lesser(one / (b + 1.0));
        for _ in 0..if self.planar { 3 } else { 0 } {
            let rate = length([a * s, b]);
            s = s - (s.madd(rate, s) + -1.0) / (one + rate + (a * s * (a * s)).ratio(rate));
        }
        each!(axis in [0, 1] => if acts[axis] { L::choose(is_stiff, s * q[axis], explicit[axis]) } else { q[axis] })
    }

    /// One component `q` of the discharge, in a cell that is nearly dry, or is draining.
    #[inline(always)]
    fn thin_discharge<L: Lane>(&self, step: Step, change: Change<L>, axis: usize, mut q: L) -> L {
        let (Change { before: (was, q_before), after: (h, _), .. }, [behind, ahead]) = (change, change.rises[axis]);
        let zero = h.splat(0.0);

        // What is left when a cell drains has passed through a fan, which changes its velocity by at most 2c.
        let fall = behind.abs().greater(ahead.abs());
        let gain = fall.scale_add(self.gravity * step.ratios[axis], (was * (4.0 * self.gravity)).sqrt());
        let u = q_before[axis] * self.per_depth(was);
        q = L::choose(h.below(was * 0.5), q.greater(h * (u - gain)).lesser(h * (u + gain)), q);

        if self.roughness == 0.0 {
            let film = limited(Limiter::Minmod, -behind, ahead).abs() * FILM;
            q = L::choose(h.below(film), q * h / film, q);
        }
        let is_in_pit = h.below(behind.lesser(ahead));
        L::choose(h.above(h.splat(self.dry)) & !is_in_pit, q, zero)
    }
}
