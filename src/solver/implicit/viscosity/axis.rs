//! Viscosity of one unknown along one axis: its rates, and the systems that make it implicit. δ is the difference
//! between neighbours.

use super::tridiagonal::Tridiagonal;
use crate::scheme::Limiter;
use crate::scheme::slopes::limited;
use crate::solver::implicit::Lines;
use crate::solver::patch::try_zeros;

/// The cells that a gathered line has beyond each end.
const PAD: usize = 2;

/// How many numbers it stores for each cell of one line.
pub(super) const LINES_STORED: usize = 3;

/// What a side prescribes at the end of one line.
#[derive(Clone, Copy)]
pub(super) struct Held {
    pub value: f64,
    /// What stands for its rate in the stage's linear system.
    pub rate: f64,
}

pub(super) struct Diffusion {
    lines: Lines,
    /// ν/Δx².
    strength: f64,
    /// At each end, an entry for every line, or none.
    pub held: [Vec<Held>; 2],
    matrix: Tridiagonal,
    /// Working space for one line.
    buffer: Vec<f64>,
}

/// δu − δ³u/12 in the middle of four cells: the differences of this are u″Δx² to fourth order. The
/// correction is cut where it would carry u uphill beside a jump, but not at a smooth extremum.
#[inline(always)]
fn gradient(u: &[f64]) -> f64 {
    let rise = u[2] - u[1];
    let (behind, ahead) = (rise - (u[1] - u[0]), (u[3] - u[2]) - rise);
    let most = rise.abs().max(limited(Limiter::Minmod, behind, ahead).abs());
    rise - ((ahead - behind) * (1.0 / 12.0)).min(most).max(-most)
}

impl Diffusion {
    /// `None` if memory is short.
    pub fn new(lines: Lines, nu: f64) -> Option<Self> {
        Some(Self {
            lines,
            strength: nu * lines.per_length.powi(2),
            held: Default::default(),
            matrix: Tridiagonal::new(lines.cells, lines.ends.periodic())?,
            buffer: try_zeros(lines.cells + 2 * PAD)?,
        })
    }

    /// Takes note of what an end holds on each line.
    pub fn hold(&mut self, end: usize, held: &dyn Fn(usize) -> Held) {
        self.held[end].clear();
        self.held[end].extend((0..self.lines.count).map(held));
    }

    /// Copies a line into the buffer. Beyond an outflow it is even, and beyond a held value odd about that.
    fn gather(&mut self, state: &[f64], line: usize) {
        let (lines, u) = (self.lines, &mut self.buffer);
        for cell in 0..lines.cells {
            u[PAD + cell] = state[lines.index(line, cell)];
        }
        for place in (0..PAD).chain(PAD + lines.cells..u.len()) {
            let (cell, end) = lines.source(place as isize - PAD as isize);
            let (inside, held) = (u[PAD + cell], end.and_then(|end| self.held[end].get(line)));
            u[place] = held.map_or(inside, |held| held.value + (held.value - inside));
        }
    }

    pub fn add_rates(&mut self, state: &[f64], rates: &mut [f64]) {
        for line in 0..self.lines.count {
            self.gather(state, line);
            let mut behind = gradient(&self.buffer);
            for (cell, u) in self.buffer[1..].windows(2 * PAD).enumerate() {
                let ahead = gradient(u);
                rates[self.lines.index(line, cell)] += self.strength * (ahead - behind);
                behind = ahead;
            }
        }
    }

    /// Solves (1 − γΔt νδ²/Δx²)v = r in place. The first stage gives γΔt. The integrator keeps its order
    /// with this shorter stencil, and still damps the shortest ripples fourfold in a step of any length.
    pub fn relax(&mut self, gamma_dt: Option<f64>, rates: &mut [f64]) {
        if let Some(gamma_dt) = gamma_dt {
            self.matrix.factor(gamma_dt * self.strength, [0, 1].map(|end| !self.held[end].is_empty()));
        }
        let (lines, values) = (self.lines, &mut self.buffer[..self.lines.cells]);
        for line in 0..lines.count {
            (0..lines.cells).for_each(|cell| values[cell] = rates[lines.index(line, cell)]);
            self.matrix.solve(values, [0, 1].map(|end| self.held[end].get(line).map_or(0.0, |held| held.rate)));
            (0..lines.cells).for_each(|cell| rates[lines.index(line, cell)] = values[cell]);
        }
    }
}
