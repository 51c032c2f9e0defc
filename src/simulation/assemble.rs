//! Builds the solver that a setup describes. This is the one place that pairs models with schemes.

use std::ops::Range;

use crate::error::{Error, Result};
use crate::model::variables::{Characteristic, CompleteInvariants, Conserved, Invariants, Margins};
use crate::model::vector::VectorFilm;
use crate::model::{GRADIENTS, State, Variables};
use crate::number::brief;
use crate::scheme::Scheme;
use crate::scheme::weno::{Weighting, Weightings};
use crate::setup::initial::check;
use crate::setup::{Model, Setup};
use crate::solver::boundary::Surroundings;
use crate::solver::operator::{Conservative, Operator, Potential};
use crate::solver::patch::{EULER, Patch};

pub(super) fn out_of_memory() -> Error {
    Error::invalid("cells", "there is not enough memory for so many; free other simulations or use fewer")
}

/// A patch of zeros for these rows of the grid.
pub(super) fn patch(setup: &Setup, rows: Range<usize>) -> Result<Patch> {
    let (film, method) = (setup.film, setup.method);
    let (slopes, sizes) = (slopes(setup)?, setup.sizes());
    let margins =
        if method.safeguards { Margins::for_ranges(GRADIENTS.map(|k| sizes.ranges[k])) } else { Margins::NONE };
    let operator = || -> Box<dyn Operator> {
        match (setup.model, method.scheme) {
            (Model::Vector, _) => {
                Box::new(Potential::new(VectorFilm(film), method, weighting(setup, Conserved), slopes))
            }
            (_, Scheme::Cp | Scheme::Godunov) => conservative(setup, Conserved),
            (_, Scheme::Ri) => conservative(setup, Invariants(film, margins)),
            (_, Scheme::Lcd) => conservative(setup, Characteristic(film, margins)),
            (_, Scheme::Cri) => conservative(setup, CompleteInvariants(film, margins)),
        }
    };
    let stages = if method.scheme == Scheme::Godunov { EULER } else { setup.integrator.stages() };
    Patch::new(setup.grid, surroundings(setup), rows, stages, operator).ok_or_else(out_of_memory)
}

fn conservative(setup: &Setup, variables: impl Variables) -> Box<dyn Operator> {
    // The flux of a gradient that the limiter always lets pass, over the largest that the data have.
    const SLACK: f64 = 2.0;
    let sizes = setup.sizes();
    let slack = GRADIENTS.map(|k| SLACK * sizes.speed * sizes.largest[k]);
    let weighting = Weightings { own: weighting(setup, variables), conserved: weighting(setup, Conserved) };
    Box::new(Conservative::new(setup.film, variables, setup.method, weighting, slack))
}

fn weighting(setup: &Setup, variables: impl Variables) -> [Weighting; 4] {
    variables
        .sizes(setup.typical_sizes())
        .map(|size| Weighting::new(setup.method.weights, setup.epsilon_for(size), size))
}

fn surroundings(setup: &Setup) -> Surroundings {
    let (mut held_speed, per_length) = (0.0_f64, setup.grid.per_length());
    let mut hold = |axis: usize, end: usize, along: [State; 2]| {
        held_speed = held_speed.max(setup.top_speed(along));
        let mut state = along[axis];
        for k in GRADIENTS.into_iter().filter(|_| setup.model == Model::Vector) {
            state[k] *= [-1.0, 1.0][end] / per_length[axis];
        }
        state
    };
    let held = [0, 1].map(|axis| {
        [0, 1].map(|end| setup.held_states(axis, end).into_iter().map(|along| hold(axis, end, along)).collect())
    });
    Surroundings {
        ends: [0, 1].map(|axis| setup.boundaries.along(axis)),
        parity: setup.model.parity(),
        held,
        held_speed,
    }
}

/// Fills a patch of the whole grid with the initial data.
pub(super) fn fill(patch: &mut Patch, setup: &Setup, slopes: Slopes) -> Result<()> {
    let (grid, mut stack) = (setup.grid, Vec::new());
    for cell in 0..grid.cells() {
        let point = grid.position(cell);
        let state = check(setup.initial.at(point, &mut stack), setup.model, || grid.describe(cell))?;
        patch.set(cell / grid.x.cells, cell % grid.x.cells, tilt(state, slopes, point, -1.0));
    }
    Ok(())
}

/// The mean gradient of each potential along x and y. A patch stores the periodic remainder.
pub(super) type Slopes = [[f64; 2]; 2];

/// Adds `sign` times the linear part to the potentials of a state.
pub(super) fn tilt(mut state: State, slopes: Slopes, [x, y]: [f64; 2], sign: f64) -> State {
    for ([along_x, along_y], k) in slopes.into_iter().zip(GRADIENTS) {
        state[k] += sign * (along_x * x + along_y * y);
    }
    state
}

/// Along a periodic axis it is the gradients that repeat, so a concentration may rise by a
/// fixed amount across the domain. If the rise varies along the edge, its mean is used.
pub(super) fn slopes(setup: &Setup) -> Result<Slopes> {
    let (mut slopes, mut stack) = (Slopes::default(), Vec::new());
    let (Model::Vector, x, Some(y)) = (setup.model, setup.grid.x, setup.grid.y) else { return Ok(slopes) };
    let axes = [[x, y], [y, x]].into_iter().enumerate();
    for (axis, [along, across]) in axes.filter(|&(axis, _)| setup.boundaries.along(axis).periodic()) {
        for offset in across.centres() {
            let [start, end] = [along.start, along.end].map(|end| {
                let point = if axis == 0 { [end, offset] } else { [offset, end] };
                let place = || format!("x = {}, y = {}", brief(point[0]), brief(point[1]));
                let [_, c1, _, c2] = setup.initial.at(point, &mut stack);
                check([1.0, c1, 1.0, c2], setup.model, place)
            });
            let (start, end) = (start?, end?);
            for (slope, k) in slopes.iter_mut().zip(GRADIENTS) {
                slope[axis] += (end[k] - start[k]) / (along.length() * across.cells as f64);
            }
        }
    }
    Ok(slopes)
}
