//! Water on a bed of height z, which may lie dry, with Manning's friction:
//!
//! ```text
//! h_t + (hu)_x = 0      (hu)_t + (hu² + gh²/2)_x = −gh z_x − g n² |u| hu/h^(4/3)
//! ```
//!
//! A state is (h, hu, hv, z). The bed pushes differently on the two cells of a face, so each gets its own flux of
//! momentum. In a lake at rest that is the cell's own pressure gh²/2 at every face, whichever method the face takes.
//!
//! [`shore`] is of second order and holds at any depth, [`deep`] is WENO where the water covers the bed, and
//! [`cell`] takes the step. [`rows`] runs them over a tile.

mod cell;
mod deep;
mod riemann;
mod rows;
mod shore;

pub(super) use rows::GroundRows;

use crate::lanes::{Lane, Power};

/// Water that is less deep than this share of the data's greatest depth does not move.
const DRY: f64 = 1e-8;

/// The most of what a cell holds that may leave it in one step.
const MOST_DRAINED: f64 = 0.998;

#[derive(Clone, Copy)]
pub(super) struct Ground {
    gravity: f64,
    /// gn².
    roughness: f64,
    /// The depth below which water does not move.
    dry: f64,
    /// The lowest level of the bed.
    datum: f64,
    planar: bool,
}

/// The water in one cell. Its velocity is u along the sweep, and v across it.
#[derive(Clone, Copy)]
struct Column<L> {
    h: L,
    u: L,
    v: L,
    z: L,
    /// The rate at which friction slows it.
    drag: L,
}

/// What passes a face.
#[derive(Clone, Copy)]
struct Fluxes<L> {
    mass: L,
    /// Along the sweep, with the push of the bed on the cell before the face, and on the one beyond.
    momentum: [L; 2],
    /// The momentum across the sweep.
    shear: L,
}

impl Ground {
    /// For data whose greatest depth is `depth`, and whose bed is nowhere below `datum`.
    pub fn new(gravity: f64, manning: f64, depth: f64, datum: f64, planar: bool) -> Self {
        Self { gravity, roughness: gravity * manning * manning, dry: DRY * depth, datum, planar }
    }

    /// 1/h, but finite on dry ground.
    #[inline(always)]
    fn per_depth<L: Lane>(&self, h: L) -> L {
        h.splat(1.0) / h.greater(h.splat(self.dry))
    }

    #[inline(always)]
    fn pressure<L: Lane>(&self, h: L) -> L {
        h * h * (0.5 * self.gravity)
    }

    /// Friction slows water of this depth at the rate of this times its discharge.
    #[inline(always)]
    fn resistance<L: Lane>(&self, h: L) -> L {
        Power::fractional(-7.0 / 3.0).of(h.greater(h.splat(self.dry))) * self.roughness
    }
}

/// The least and the greatest flux of mass between two cells, for this Δx/Δt. Each cell shares what it holds
/// between its two faces, as the flux of Lax and Friedrichs would at a Courant number of 1. So no depth turns negative.
#[inline(always)]
fn allowed<L: Lane>([left, right]: [Column<L>; 2], grid_speed: f64) -> [L; 2] {
    let (zero, half) = (left.h.splat(0.0), 0.5 * MOST_DRAINED);
    [(right.h * (right.u + -grid_speed) * half).lesser(zero), (left.h * (left.u + grid_speed) * half).greater(zero)]
}
