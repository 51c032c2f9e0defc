//! The flux between two columns of water that stand on one level. Either may be dry.

use super::super::equations::Water;
use super::Ground;
use crate::kernels::roe;
use crate::lanes::{Lane, each};
use crate::physics::{ExactRiemann, State, Transport};
use crate::scheme::flux::{hll, lax_friedrichs};

/// A depth, and the velocities along and across the sweep.
pub(super) type Side<L> = [L; 3];

pub(super) trait Solver<L>: Copy {
    fn flux(self, ground: &Ground, sides: [Side<L>; 2]) -> State<L>;
}

/// The solvers that take a register of faces at once.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Approximate {
    LaxFriedrichs,
    Hll,
}

/// Those that take one face at a time.
#[derive(Clone, Copy)]
pub(super) enum ByWaves {
    Roe,
    Exact,
}

#[inline(always)]
fn transport<L: Lane>(ground: &Ground, [h, u, v]: Side<L>) -> Transport<L> {
    let (zero, hu, c) = (h.splat(0.0), h * u, (h * ground.gravity).sqrt());
    let u = L::choose(h.positive(), u, zero);
    Transport {
        state: [h, hu, h * v, zero],
        flux: [hu, hu.madd(u, ground.pressure(h)), hu * v, zero],
        outer_speeds: [u - c, u + c],
    }
}

impl<L: Lane> Solver<L> for Approximate {
    #[inline(always)]
    fn flux(self, ground: &Ground, sides: [Side<L>; 2]) -> State<L> {
        let sides = each!(side in [0, 1] => transport(ground, sides[side]));
        match self {
            Self::LaxFriedrichs => lax_friedrichs(sides, None, None),
            Self::Hll => hll(sides, None),
        }
    }
}

impl Solver<f64> for ByWaves {
    fn flux(self, ground: &Ground, sides @ [[h_left, u_left, _], [h_right, u_right, _]]: [Side<f64>; 2]) -> State {
        let water = Water { gravity: ground.gravity, fastest: f64::INFINITY, safeguards: true };
        let [left, right] = sides.map(|side| transport(ground, side).state);
        // Roe's linearisation gives false speeds where the water thins out.
        let shallower = h_left.min(h_right);
        let stays_wet = shallower > ground.dry && u_right - u_left < (ground.gravity * shallower).sqrt();
        match (self, stays_wet) {
            (Self::Roe, true) => roe(&water, [left, right]),
            (Self::Roe, false) => Approximate::Hll.flux(ground, sides),
            (Self::Exact, _) => match water.exact_state(left, right) {
                Some([h, hu, hv, _]) if h > 0.0 => transport(ground, [h, hu / h, hv / h]).flux,
                _ => State::default(),
            },
        }
    }
}
