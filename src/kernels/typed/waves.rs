//! Splits the jumps of a typed law into waves, for Roe's flux and for MUSCL.
//!
//! Roe's average is not known for a general flux. So both the jump in the state and that in the flux are split along the
//! eigenvectors of the mean state. Away from sonic points each wave carries exactly its part of the jump in the flux,
//! as the f-waves of Bale, LeVeque, Mitran and Rossmanith do. That also serves a flux that depends on the place.

use std::array::from_fn;
use std::sync::Arc;

use super::inputs::{Place, States, average, from, inputs};
use crate::kernels::run::Run;
use crate::kernels::storage::{Block, ROW, Row, zeros};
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
        Self { state: from_fn(|k| right[k] - left[k]), flux: from_fn(|k| from_right[k] - from_left[k]) }
    }
}

/// One family's wave at one interface.
pub(super) struct Wave {
    pub speed: f64,
    pub strength: f64,
    /// The left eigenvector.
    left: State,
    /// Speeds below this are sonic.
    sonic: f64,
}

impl Wave {
    /// The strength that a jump has in this wave's family. It passes from the part of the flux over the speed, to the
    /// part of the state where that speed vanishes.
    #[inline(always)]
    pub fn strength_of(&self, jump: &Jump) -> f64 {
        let (of_state, of_flux) = (dot(self.left, jump.state), dot(self.left, jump.flux));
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
    mean: Block<Row, MOST_UNKNOWNS>,
    frames: Block<Row, { FRAME_ROWS + SPARE_ROWS }>,
    /// Each family's speed on the two sides.
    speeds: Block<[Row; MOST_UNKNOWNS + SPARE_ROWS], 2>,
}

impl Splitter {
    pub fn new(law: &Arc<RowLaw>) -> Self {
        Self { law: law.clone(), mean: zeros(), frames: zeros(), speeds: zeros() }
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
    pub fn flux(&self, i: usize, fluxes: [State; 2], jump: &Jump, correction: impl Fn(&Wave) -> f64) -> Option<State> {
        if *jump == Jump::default() {
            return Some(fluxes[0]);
        }
        let (families, mut sum): (_, State) = (0..self.law.unknowns.min(4), from_fn(|k| fluxes[0][k] + fluxes[1][k]));
        let top = families.clone().fold(0.0, |top, k| self.speeds[0][k][i].abs().max(top));
        for k in families {
            let (behind, ahead) = (self.speeds[0][k][i], self.speeds[1][k][i]);
            let left = from_fn(|j| self.frames[4 * k + j][i]);
            // For a scalar law, or a single shock, this is the speed of Rankine and Hugoniot.
            let speed = match dot(left, jump.state) {
                0.0 => 0.5 * (behind + ahead),
                part => (dot(left, jump.flux) / part).max(behind.min(ahead)).min(behind.max(ahead)),
            };
            let mut wave = Wave { speed, strength: 0.0, left, sonic: 0.5 * (ahead - behind).abs() + 1e-8 * top };
            wave.strength = wave.strength_of(jump);
            let amount = damping(speed, ahead - behind) * wave.strength - correction(&wave);
            sum = from_fn(|j| sum[j] - amount * self.frames[RIGHT + 4 * j + k][i]);
        }
        sum.iter().all(|value| value.is_finite()).then(|| sum.map(|value| 0.5 * value))
    }
}
