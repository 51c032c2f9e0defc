//! Builds the solver that a setup describes. This is the one place that pairs models with schemes.

use std::ops::Range;

use crate::error::{Error, Result};
use crate::model::variables::{Characteristic, CompleteInvariants, Conserved, Invariants, Margins};
use crate::model::vector::VectorFilm;
use crate::model::{ConservationLaw, GRADIENTS, State};
use crate::number::brief;
use crate::scheme::Scheme;
use crate::setup::initial::check;
use crate::setup::{Model, Setup};
use crate::solver::operator::{Conservative, Operator, Potential};
use crate::solver::patch::{EULER, Patch};
use crate::solver::{Axis, Boundary, Grid};

pub(super) fn out_of_memory() -> Error {
    Error::invalid("cells", "there is not enough memory for so many; free other simulations or use fewer")
}

/// A patch of zeros for these rows of the grid.
pub(super) fn patch(setup: &Setup, rows: Range<usize>) -> Result<Patch> {
    let (film, method) = (setup.film, setup.method);
    let ((margins, slack), slopes) = (scales(setup), slopes(setup)?);
    let operator = || -> Box<dyn Operator> {
        match (setup.model, method.scheme) {
            (Model::Vector, _) => Box::new(Potential::new(VectorFilm(film), method, slopes)),
            (_, Scheme::Cp | Scheme::Godunov) => Box::new(Conservative::new(film, Conserved, method, slack)),
            (_, Scheme::Ri) => Box::new(Conservative::new(film, Invariants(film, margins), method, slack)),
            (_, Scheme::Lcd) => Box::new(Conservative::new(film, Characteristic(film, margins), method, slack)),
            (_, Scheme::Cri) => Box::new(Conservative::new(film, CompleteInvariants(film, margins), method, slack)),
        }
    };
    let stages = if method.scheme == Scheme::Godunov { EULER } else { setup.integrator.stages() };
    Patch::new(setup.grid, rows, stages, operator).ok_or_else(out_of_memory)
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

/// At most 4096 points spread over the grid: enough to judge the data, and quick for each band.
pub(crate) fn probes(grid: Grid) -> impl Iterator<Item = [f64; 2]> {
    let most = if grid.y.is_some() { 64 } else { 4096 };
    let thin = |axis: Axis| Axis { cells: axis.cells.min(most), ..axis };
    let coarse = Grid { x: thin(grid.x), y: grid.y.map(thin), ..grid };
    (0..coarse.cells()).map(move |cell| coarse.position(cell))
}

/// What the safeguards take from the size of the initial data: how near zero a gradient counts as
/// singular, and the flux of it that the limiter always lets pass.
fn scales(setup: &Setup) -> (Margins, [f64; 2]) {
    const SLACK: f64 = 2.0;
    let (mut ranges, mut speed, mut stack) = ([[f64::INFINITY, f64::NEG_INFINITY]; 2], 0.0_f64, Vec::new());
    for point in probes(setup.grid) {
        let state = setup.initial.at(point, &mut stack);
        speed = speed.max(setup.film.transport(state).top_speed());
        for ([low, high], k) in ranges.iter_mut().zip(GRADIENTS) {
            (*low, *high) = (low.min(state[k]), high.max(state[k]));
        }
    }
    let margins = if setup.method.safeguards { Margins::for_ranges(ranges) } else { Margins::NONE };
    (margins, ranges.map(|[low, high]| SLACK * speed * high.max(-low)))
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

/// With periodic boundaries it is the gradients that repeat, so a concentration may rise by a
/// fixed amount across the domain. If the rise varies along the edge, its mean is used.
pub(super) fn slopes(setup: &Setup) -> Result<Slopes> {
    let Grid { x, y: Some(y), boundary: Boundary::Periodic } = setup.grid else { return Ok(Slopes::default()) };
    let (mut slopes, mut stack) = (Slopes::default(), Vec::new());
    if setup.model != Model::Vector {
        return Ok(slopes);
    }
    for (axis, [along, across]) in [[x, y], [y, x]].into_iter().enumerate() {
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
