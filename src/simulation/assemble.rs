//! Builds the solver that a setup describes.

use std::ops::Range;

use crate::error::{Error, Result};
use crate::kernels::EntropyPlan;
use crate::laws::interface::Plan;
use crate::number::brief;
use crate::physics::State;
use crate::setup::Setup;
use crate::solver::Boundary;
use crate::solver::boundary::{Ends, Sides, Surroundings};
use crate::solver::drive::Driven;
use crate::solver::implicit::{LEAST_VARIATION, Setting};
use crate::solver::patch::{Patch, Stage, Worker};

pub(super) fn out_of_memory() -> Error {
    Error::invalid("cells", "there is not enough memory for so many; free other simulations or use fewer")
}

/// A patch of zeros for these rows of the grid.
pub(super) fn patch(setup: &Setup, rows: Range<usize>) -> Result<Patch> {
    let pair = setup.limits_entropy().then(|| setup.entropy().ok()).flatten();
    let entropy = pair.map(|pair| EntropyPlan { pair: pair.clone(), limits: true, recorder: None });
    patch_of(setup, rows, setup.stages(), entropy)
}

/// The same, for other stages and with another plan for the entropy. One that records has no source.
pub(super) fn patch_of(
    setup: &Setup,
    rows: Range<usize>,
    stages: &'static [Stage],
    entropy: Option<EntropyPlan>,
) -> Result<Patch> {
    let is_probe = entropy.as_ref().is_some_and(|plan| plan.recorder.is_some());
    let plan = Plan {
        method: setup.method,
        typed_limiter: setup.typed_limiter.as_ref(),
        unknowns: setup.conserved(),
        grid: setup.grid,
        cells: setup.grid.x.cells.max(setup.grid.rows()),
        sizes: setup.sizes(),
        typical: setup.typical_sizes(),
        slopes: slopes(setup)?,
        stiff: setup.is_stiff(),
        entropy,
        epsilon: &|size| setup.epsilon_for(size),
    };
    let ground = setup.law.grounded().filter(|_| setup.is_on_ground());
    let workers = (0..Patch::threads(setup.grid, rows.len())).map(|_| {
        let operator = ground.map_or_else(|| setup.law.operator(&plan), |law| law.ground_operator(&plan))?;
        Ok(Worker { operator, source: setup.solver_source(plan.slopes).filter(|_| !is_probe) })
    });
    let workers: Vec<_> = workers.collect::<Result<_>>()?;
    let around = surroundings(setup, plan.slopes, workers[0].operator.reach());
    Patch::new(setup.grid, &negligible(setup), around, rows, stages, workers).ok_or_else(out_of_memory)
}

/// A tail that decays towards zero would pass through the subnormal numbers, on which some processors
/// are very slow. So every unknown that may be zero is rounded to about 10⁻⁴⁶ of its size, and more
/// finely where the data have nearly empty cells.
fn negligible(setup: &Setup) -> Vec<f64> {
    const SHARE: f64 = 1e-30;
    if setup.is_on_ground() {
        return setup.typical_sizes().map(|size| SHARE * size).to_vec();
    }
    let (unknowns, sizes) = (setup.conserved().iter(), setup.sizes());
    let spans = unknowns
        .clone()
        .zip(sizes.ranges)
        .filter(|(unknown, _)| unknown.positive)
        .map(|(_, [least, most])| least / most);
    let share = SHARE * spans.fold(1.0, f64::min);
    unknowns
        .zip(setup.typical_sizes())
        .map(|(unknown, size)| if unknown.positive { 0.0 } else { share * size })
        .collect()
}

/// What implicit steps need.
pub(super) fn setting(setup: &Setup, slopes: Slopes) -> Setting {
    /// A positive unknown has all but vanished below this share of its least initial value.
    const VANISHED: f64 = 1e-9;
    Setting {
        grid: setup.grid,
        ends: [0, 1].map(|axis| setup.boundaries.along(axis)),
        holds: setup.held_unknowns(),
        slopes,
        sizes: setup.stored_sizes(),
        least_variation: setup.sizes().forced_variation.max(LEAST_VARIATION),
        relative_cfl: setup.relative_cfl(),
        least: setup.sizes().ranges.map(|[least, _]| VANISHED * least),
    }
}

/// For stages that read `reach` cells beyond a side.
fn surroundings(setup: &Setup, slopes: Slopes, reach: usize) -> Surroundings {
    let driven = [0, 1].map(|axis| {
        let places = || (0..[setup.grid.rows(), setup.grid.x.cells][axis]).collect();
        [0, 1].map(|end| Some(Driven::new(setup.drive(axis, end, slopes)?, places(), reach)))
    });
    let (mut held_speed, per_length) = (0.0_f64, setup.grid.per_length());
    let mut hold = |axis: usize, end: usize, (index, along): (usize, [State; 2])| {
        let along = along.map(|state| setup.law.conserve(state));
        held_speed = held_speed.max(setup.law.top_speed_at(along, setup.point_on_side(axis, end, index)));
        let mut state = along[axis];
        setup.potentials().for_each(|k| state[k] *= [-1.0, 1.0][end] / per_length[axis]);
        state
    };
    let held: Sides = [0, 1].map(|axis| {
        [0, 1].map(|end| match driven[axis][end] {
            Some(_) => Vec::new(),
            None => setup.held_states(axis, end).into_iter().enumerate().map(|held| hold(axis, end, held)).collect(),
        })
    });
    let kind = |axis: usize, end: usize| match driven[axis][end] {
        Some(_) => Boundary::Inflow,
        None => setup.boundaries.along(axis).0[end],
    };
    Surroundings {
        ends: [0, 1].map(|axis| Ends([kind(axis, 0), kind(axis, 1)])),
        odd: [0, 1]
            .map(|axis| std::array::from_fn(|k| setup.conserved().get(k).is_some_and(|unknown| unknown.is_odd(axis)))),
        ghosts: held.clone(),
        held,
        lets_waves_out: !setup.is_stiff(),
        held_speed,
        driven,
    }
}

/// Fills a patch of the whole grid with the initial data.
pub(super) fn fill(patch: &mut Patch, setup: &Setup, slopes: Slopes) -> Result<()> {
    let (grid, mut stack) = (setup.grid, Vec::new());
    for cell in 0..grid.cells() {
        let point = grid.position(cell);
        let state = setup.checked_state(cell, &mut stack)?;
        patch.set(cell / grid.x.cells, cell % grid.x.cells, tilt(setup.law.conserve(state), slopes, point, -1.0));
    }
    Ok(())
}

/// The mean gradient of each potential, along x and along y. A patch stores the periodic remainder.
pub(super) type Slopes = [State; 2];

/// Adds `sign` times the linear part to the potentials of a state.
pub(super) fn tilt(state: State, [along_x, along_y]: Slopes, [x, y]: [f64; 2], sign: f64) -> State {
    std::array::from_fn(|k| match (along_x[k], along_y[k]) {
        (0.0, 0.0) => state[k],
        (along_x, along_y) => state[k] + sign * (along_x * x + along_y * y),
    })
}

/// Along a periodic axis it is the gradients that repeat, so a potential may rise by a fixed
/// amount across the domain. If the rise varies along the edge, its mean is used.
pub(super) fn slopes(setup: &Setup) -> Result<Slopes> {
    let (mut slopes, mut stack) = (Slopes::default(), Vec::new());
    let (true, x, Some(y)) = (setup.has_potentials(), setup.grid.x, setup.grid.y) else { return Ok(slopes) };
    let axes = [[x, y], [y, x]].into_iter().enumerate();
    for (axis, [along, across]) in axes.filter(|&(axis, _)| setup.boundaries.along(axis).periodic()) {
        for offset in across.centres() {
            let [start, end] = [along.start, along.end].map(|end| {
                let point = if axis == 0 { [end, offset] } else { [offset, end] };
                let (state, mut potentials) = (setup.initial.at(point, &mut stack), [1.0; _]);
                setup.potentials().for_each(|k| potentials[k] = state[k]);
                setup.check(potentials, &|| format!("x = {}, y = {}", brief(point[0]), brief(point[1])))
            });
            let (start, end) = (start?, end?);
            setup
                .potentials()
                .for_each(|k| slopes[axis][k] += (end[k] - start[k]) / (along.length() * across.cells as f64));
        }
    }
    Ok(slopes)
}
