//! The rows that a typed law's programs read.

use std::array::from_fn;

use crate::kernels::run::Run;
use crate::kernels::storage::{FAR_FACE, NEAR_FACE, Places, ROW, Rows, Span};
use crate::lanes::{Lane, each, registers, vectorize};
use crate::physics::State;
use crate::symbolic::INPUTS;

/// A row of values for each unknown.
pub(super) type States<'a> = State<&'a [f64]>;

/// Rows of x and y: first where the values are, and then the centres of their cells.
pub(super) type Place<'a> = [&'a [f64]; 4];

/// For a law that depends on no place.
pub(super) const NOWHERE: Place = [&[0.0; ROW]; 4];

/// The states, which an inverse reads as its invariants, and their place.
pub(super) fn inputs<'a>(states: States<'a>, place: Place<'a>) -> [&'a [f64]; INPUTS] {
    from_fn(|n| if n < 8 { states[n % 4] } else { place[n - 8] })
}

pub(super) fn from<const N: usize>(rows: &[[f64; N]], first: usize) -> States<'_> {
    from_fn(|k| &rows[k][first..])
}

#[inline(always)]
pub(super) fn state_at(states: States, i: usize) -> State {
    each!(k => states[k][i])
}

#[inline(always)]
pub(super) fn put(run: Run, state: State, rows: &mut Rows, i: usize) {
    rows.iter_mut().zip(state).take(run.unknowns).for_each(|(row, value)| row[i] = value);
}

pub(super) fn centres(places: Option<&Places>, span: Span) -> Place<'_> {
    places.map_or(NOWHERE, |places| [0, 1, 0, 1].map(|axis| &places[axis][span.first..]))
}

/// The cells on the two sides of each interface.
pub(super) fn cells(run: Run<'_>) -> [States<'_>; 2] {
    [0, run.along.stride()].map(|step| from(run.cells.state, run.span.first + step))
}

/// The two sides of each interface, each of which belongs to its own cell.
pub(super) fn sides(run: Run<'_>) -> [Place<'_>; 2] {
    [(0, FAR_FACE), (run.along.stride(), NEAR_FACE)].map(|(step, face)| {
        let mut place = centres(run.cells.places, run.span.shifted(step));
        if let Some(places) = run.cells.places {
            place[run.along.axis()] = &places[face][run.span.first + step..];
        }
        place
    })
}

/// Writes the mean of two rows of states.
pub(super) fn average(run: Run, [left, right]: [States; 2], out: &mut Rows) {
    for (k, out) in out.iter_mut().enumerate().take(run.unknowns) {
        vectorize!(lane => for i in registers(lane, run.span.count) {
            ((lane.load(left[k], i) + lane.load(right[k], i)) * 0.5).store(out, i);
        });
    }
}
