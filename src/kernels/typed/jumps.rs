//! The few interfaces of a run that need more than their two sides: large jumps, and changes of material.

use std::array::from_fn;
use std::sync::Arc;

use super::inputs::{Place, States, cells, from, inputs, sides, state_at};
use crate::eigen;
use crate::kernels::run::Run;
use crate::kernels::storage::{Block, ROW, Row, zeros};
use crate::lanes::{Lane, Mask, registers, vectorize};
use crate::physics::State;
use crate::symbolic::{BETWEEN, FASTEST, LEAST_MARGIN, RowLaw, SLOWEST, turns};

pub(super) struct Jumps {
    law: Arc<RowLaw>,
    /// The least and the greatest speed between the cells of a large jump, and elsewhere zero.
    pub speeds: Block<Row, 2>,
    /// Where a scalar flux bends both ways within a large jump. Only first order surely finds the entropy solution there.
    pub turning: [bool; ROW],
    /// The interfaces for which those are set.
    large: Vec<usize>,
    materials: Block<Row, 2>,
}

impl Jumps {
    pub fn new(law: &Arc<RowLaw>) -> Self {
        let large = Vec::with_capacity(ROW);
        Self { law: law.clone(), speeds: zeros(), turning: [false; ROW], large, materials: zeros() }
    }

    pub fn examine(&mut self, run: Run) {
        for i in self.large.drain(..) {
            (self.speeds[0][i], self.speeds[1][i], self.turning[i]) = (0.0, 0.0, false);
        }
        let (cells, places) = (cells(run), sides(run));
        if let Some(least) = self.law.large_jumps {
            vectorize!(lane => find_large(lane, run, cells, least, &mut self.large));
        }
        for &i in &self.large {
            let (speeds, turning) =
                between(&self.law, cells.map(|cells| state_at(cells, i)), places[0].map(|row| row[i]));
            (self.speeds[0][i], self.speeds[1][i], self.turning[i]) = (speeds[0], speeds[1], turning);
        }
        if let Some(material) = &self.law.material {
            for (side, out) in self.materials.iter_mut().enumerate() {
                material.run(run.span.count, &inputs(cells[side], places[side]), out, ROW);
            }
        }
    }

    pub fn turning_interfaces(&self) -> impl Iterator<Item = usize> {
        self.large.iter().copied().filter(|&i| self.turning[i])
    }

    /// Each interface between two materials for which [`transmitted`] has a flux, with that flux.
    pub fn material_fluxes(&self, run: Run, states: [States; 2]) -> impl Iterator<Item = (usize, State)> {
        let (count, places) = (if self.law.material.is_some() { run.span.count } else { 0 }, sides(run));
        let flux = move |i: usize| {
            let sides = [0, 1].map(|side| (state_at(states[side], i), at(places[side], i)));
            Some((i, transmitted(&self.law, sides)?))
        };
        (0..count).filter(|&i| self.materials[0][i] != self.materials[1][i]).filter_map(flux)
    }
}

fn at(place: Place, i: usize) -> [f64; 4] {
    place.map(|row| row[i])
}

#[inline(always)]
fn find_large<L: Lane>(lane: L, run: Run, [left, right]: [States; 2], least: State, found: &mut Vec<usize>) {
    for i in registers(lane, run.span.count) {
        let mut large = !lane.always();
        for k in 0..run.unknowns.min(4) {
            large = large | (lane.load(right[k], i) - lane.load(left[k], i)).abs().above(lane.splat(least[k]));
        }
        if large.any() {
            let (bits, first_new) = (large.bits(), found.last().map_or(0, |last| last + 1));
            found.extend((i.max(first_new)..i + L::WIDTH).filter(|at| bits >> (at - i) & 1 == 1));
        }
    }
}

/// The outer speeds on the straight way between two states, and whether the speed of a scalar law turns on it.
fn between(law: &RowLaw, [start, end]: [State; 2], place: [f64; 4]) -> ([f64; 2], bool) {
    let way: State<[f64; BETWEEN]> =
        from_fn(|k| from_fn(|n| start[k] + (end[k] - start[k]) * (n as f64 / (BETWEEN - 1) as f64)));
    let (place, mut out) = (place.map(|value| [value; BETWEEN]), [[0.0; BETWEEN]; LEAST_MARGIN + 1]);
    law.transport.run(BETWEEN, &inputs(from(&way, 0), from(&place, 0)), out.as_flattened_mut(), BETWEEN);
    let usable =
        (0..BETWEEN).filter(|&n| out[LEAST_MARGIN][n] > 0.0 && (out[FASTEST][n] - out[SLOWEST][n]).is_finite());
    let speeds = usable.fold([0.0_f64; 2], |[slow, fast], n| [slow.min(out[SLOWEST][n]), fast.max(out[FASTEST][n])]);
    (speeds, law.unknowns == 1 && turns(&out[SLOWEST]))
}

/// The flux between two materials, across which the state jumps and the flux does not. Damping that jump would make a
/// spike. So the flux differs from each side's own only by waves that travel into that side (Bale, LeVeque, Mitran and
/// Rossmanith, SIAM J. Sci. Comput. 24, 2002). `None` where a speed changes its sign, and the waves are too few or many.
fn transmitted(law: &RowLaw, sides: [(State, [f64; 4]); 2]) -> Option<State> {
    let (n, sizes) = (law.unknowns, law.sizes);
    let (mut conditions, mut values, mut count) = ([[0.0; 4]; 4], [0.0; 4], 0);
    for (side, (state, place)) in sides.into_iter().enumerate() {
        let (flux, a) = law.system.flux_and_jacobian(law.axis, state, place);
        let scaled = from_fn(|i| from_fn(|j| if i.max(j) < n { a[i][j] * sizes[j] / sizes[i] } else { 0.0 }));
        let eigen::Eigen { speeds, left, .. } = eigen::decompose(&scaled, n).ok()?;
        let still = 1e-9 * speeds[0].abs().max(speeds[n - 1].abs());
        for k in (0..n).filter(|&k| (speeds[k] < -still) == (side == 1)) {
            *conditions.get_mut(count)? = left[k];
            values[count] = (0..n).map(|j| left[k][j] * flux[j] / sizes[j]).sum();
            count += 1;
        }
    }
    let inverse = eigen::inverse(&conditions, n).filter(|_| count == n)?;
    Some(from_fn(|i| if i < n { (0..n).map(|j| inverse[i][j] * values[j] * sizes[i]).sum() } else { 0.0 }))
}
