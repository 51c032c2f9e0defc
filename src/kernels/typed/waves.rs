//! Splits the jumps of a typed law into waves, for Roe's flux and for MUSCL.
//!
//! Roe's average is not known for a general flux. So both the jump in the state and that in the flux are split along the
//! eigenvectors of the mean state. Away from sonic points each wave carries exactly its part of the jump in the flux,
//! as the f-waves of Bale, LeVeque, Mitran and Rossmanith do. That also serves a flux that depends on the place.

use std::sync::Arc;

use super::inputs::{Place, States, average, from, inputs};
use crate::kernels::run::Run;
use crate::kernels::storage::{Block, ROW, Row, zeros};
use crate::lanes::{Lane, each};
use crate::physics::{MOST_UNKNOWNS, State, damping};
use crate::symbolic::{FRAME_ROWS, RIGHT, RowLaw, SPARE_ROWS};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Jump {
    state: State,
    flux: State,
}

impl Jump {
    #[inline(always)]
    pub fn between([left, right]: [State; 2], [from_left, from_right]: [State; 2]) -> Self {
        Self { state: each!(k => right[k] - left[k]), flux: each!(k => from_right[k] - from_left[k]) }
    }
}

/// One family's wave at one interface.
pub(super) struct Wave {
    pub speed: f64,
    /// The left eigenvector.
    left: State,
    /// Speeds below this are sonic.
    sonic: f64,
}

impl Wave {
    /// The part of the jump in the state that is in this wave's family.
    #[inline(always)]
    pub fn part_of(&self, jump: &Jump) -> f64 {
        dot(self.left, jump.state)
    }

    /// The strength that a jump has in this wave's family. It passes from the part of the flux over the speed, to the
    /// part of the state where that speed vanishes.
    #[inline(always)]
    pub fn strength_of(&self, jump: &Jump) -> f64 {
        let (of_state, of_flux) = (self.part_of(jump), dot(self.left, jump.flux));
        match self.speed {
            0.0 => of_state,
            speed if speed.abs() >= self.sonic => of_flux / speed,
            speed => of_state + (of_flux - speed * of_state) * (speed / self.sonic) / self.sonic,
        }
    }
}

#[inline(always)]
fn dot(a: State, b: State) -> f64 {
    (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3])
}

pub(super) struct Splitter {
    law: Arc<RowLaw>,
    per_size: State,
    mean: Block<Row, MOST_UNKNOWNS>,
    frames: Block<Row, { FRAME_ROWS + SPARE_ROWS }>,
    /// Each family's speed on the two sides.
    speeds: Block<[Row; MOST_UNKNOWNS + SPARE_ROWS], 2>,
}

impl Splitter {
    pub fn new(law: &Arc<RowLaw>) -> Self {
        Self { law: law.clone(), per_size: law.sizes.map(f64::recip), mean: zeros(), frames: zeros(), speeds: zeros() }
    }

    pub fn prepare(&mut self, run: Run, states: [States; 2], places: [Place; 2]) {
        let Some(waves) = &self.law.waves else { return };
        average(run, states, &mut self.mean);
        waves.find(run.span.count, &inputs(from(&*self.mean, 0), places[0]), self.frames.as_flattened_mut(), ROW);
        for (side, out) in self.speeds.iter_mut().enumerate() {
            waves.speeds(run.span.count, &inputs(states[side], places[side]), out.as_flattened_mut(), ROW);
        }
    }

    /// ½(F_L + F_R) − ½ Σₖ (dₖαₖ − cₖ) rₖ at an interface, where c is each wave's `correction`. `None` if the jump has
    /// no waves.
    #[inline(always)]
    pub fn flux(
        &self,
        i: usize,
        place: &Place,
        fluxes: [State; 2],
        jump: &Jump,
        correction: impl Fn(&Wave) -> f64,
    ) -> Option<State> {
        if *jump == Jump::default() {
            return Some(fluxes[0]);
        }
        let lefts: State<State> = each!(k => each!(j => self.frames[4 * k + j][i]));
        let [behind, ahead]: [State; 2] = each!(side in [0, 1] => each!(k => self.speeds[side][k][i]));
        let parts = each!(k => dot(lefts[k], jump.state) * self.per_size[k]);
        let (total, spreads) = (dot(parts, parts), dot(each!(k => (ahead[k] - behind[k]).abs()), [1.0; 4]));
        let negligible = 1e-8 * dot(each!(k => behind[k].abs()), [1.0; 4]);
        let mut sum = each!(k => fluxes[0][k] + fluxes[1][k]);
        for k in 0..self.law.unknowns.min(4) {
            let (left, right) = (lefts[k], each!(j => self.frames[RIGHT + 4 * j + k][i]));
            let (mean, mut own) = (0.5 * (behind[k] + ahead[k]), [behind[k], ahead[k]]);
            if self.law.unknowns > 1 && mean.abs() + negligible < spreads {
                own = self.speeds_across(i, place, k, right.map(|r| r * parts[k] * self.law.sizes[k])).unwrap_or(own);
            }
            // As far as this wave makes up the whole jump, it has the speed of Rankine and Hugoniot.
            let excess = (dot(left, jump.flux) * self.per_size[k] - mean * parts[k]) * parts[k];
            let speed = (mean + excess.ratio(total)).max(behind[k].min(ahead[k])).min(behind[k].max(ahead[k]));
            let spread = own[1] - own[0];
            let wave = Wave { speed, left, sonic: 0.5 * spread.abs() + negligible };
            let damping = if self.law.entropy_fix { damping(speed, spread) } else { speed.abs() };
            let amount = damping * wave.strength_of(jump) - correction(&wave);
            sum = each!(j => sum[j] - amount * right[j]);
        }
        dot(sum, [1.0; 4]).is_finite().then(|| sum.map(|value| 0.5 * value))
    }

    /// A family's speed on the two sides of its own wave alone. The other waves of a jump can hide that it is a fan.
    fn speeds_across(&self, i: usize, place: &Place, family: usize, wave: State) -> Option<[f64; 2]> {
        let sides: State<[f64; 2]> = each!(k => [-0.5, 0.5].map(|half| self.mean[k][i] + half * wave[k]));
        let (place, mut speeds) = (place.map(|row| [row[i]; 2]), [[0.0; 2]; MOST_UNKNOWNS + SPARE_ROWS]);
        self.law.waves.as_ref()?.speeds(2, &inputs(from(&sides, 0), from(&place, 0)), speeds.as_flattened_mut(), 2);
        Some(speeds[family]).filter(|[behind, ahead]| (ahead - behind).is_finite())
    }
}
