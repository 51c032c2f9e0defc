//! Finds the stretches of a tile that a stage cannot change, because every cell that it reads there
//! has the very same state. All fluxes are then equal, and their differences exactly zero.

use super::tile::{Register, Tile};
use crate::lanes::{Lane, MAX_LANES, Mask, vectorize};
use crate::physics::State;

/// Some columns of a tile, all in one state.
#[derive(Clone, Copy)]
pub(super) struct Resting {
    pub tile: Tile,
    pub state: State,
}

/// How many values, in whole groups of [`MAX_LANES`] from one end, equal `value`.
fn equal_run(values: &[f64], value: f64, backwards: bool) -> usize {
    let groups = if backwards { values.as_rchunks::<MAX_LANES>().1 } else { values.as_chunks().0 };
    vectorize!(lane => count_equal(lane, groups, value, backwards))
}

#[inline(always)]
fn count_equal<L: Lane>(lane: L, groups: &[[f64; MAX_LANES]], value: f64, backwards: bool) -> usize {
    let value = lane.splat(value);
    for n in 0..groups.len() {
        let (group, mut distance) = (&groups[if backwards { groups.len() - 1 - n } else { n }], lane);
        crate::lanes::each!(k in [0, 1, 2, 3, 4, 5, 6, 7] => if k * L::WIDTH < MAX_LANES {
            distance = distance + (lane.load(group, k * L::WIDTH) - value).abs();
        });
        if distance.positive().any() {
            return n * MAX_LANES;
        }
    }
    groups.len() * MAX_LANES
}

impl Tile {
    /// The state in the first or the last column, and how many columns from there on see no other
    /// within these margins along x and y. It may be a few too few.
    fn resting_columns(&self, from: Register, [beside, above]: [usize; 2], backwards: bool) -> (State, usize) {
        let (layout, (left, right)) = (from.layout, (self.column, self.column + self.width));
        let state = layout.cell(from.values, self.row, if backwards { right - 1 } else { left });
        // Columns are counted from the outer edge of the margin.
        let column = |n: usize| {
            if backwards { (right + beside - 1) as isize - n as isize } else { (left + n) as isize - beside as isize }
        };
        let mut same = self.width + 2 * beside;
        for row in self.rows(above) {
            let y = from.around.ends[1].source(self.row as isize + row, layout.rows);
            let differs = |&n: &usize| {
                let x = from.around.ends[0].source(column(n), layout.columns);
                (0..layout.unknowns).any(|k| from.value(x, y, k) != state[k])
            };
            let mut inside = if y.mirrored || y.held.is_some() { 0 } else { self.width.min(same - beside) };
            for (values, value) in
                layout.stretch(from.values, y.cell, left, self.width).into_iter().zip(state).take(layout.unknowns)
            {
                inside = equal_run(
                    if backwards { &values[self.width - inside..] } else { &values[..inside] },
                    value,
                    backwards,
                );
            }
            // Only where the groups came to the end does the rest of the row matter.
            let reached = inside == 0 || inside + MAX_LANES > self.width.min(same - beside);
            same = if reached { (beside + inside..same).find(differs).unwrap_or(same) } else { beside + inside };
            if same < 2 * beside + MAX_LANES || (0..beside).any(|n| differs(&n)) {
                return (state, 0);
            }
        }
        (state, same - 2 * beside)
    }

    /// The part that may change, and those at its two ends that cannot, if `may_skip` their state.
    /// No part is narrower than a register, so that every cell sees the same arithmetic as without this.
    pub(super) fn apart(
        &self,
        from: Register,
        margins: [usize; 2],
        mut may_skip: impl FnMut(State) -> bool,
    ) -> (Option<Self>, [Option<Resting>; 2]) {
        let (mut moving, mut resting) = (*self, [None; 2]);
        for (end, resting) in resting.iter_mut().enumerate().filter(|_| self.width >= MAX_LANES) {
            let (state, count) = moving.resting_columns(from, margins, end == 1);
            let width =
                if count == moving.width { count } else { count.min(moving.width - MAX_LANES) / MAX_LANES * MAX_LANES };
            if width > 0 && may_skip(state) {
                let column = if end == 1 { moving.column + moving.width - width } else { moving.column };
                *resting = Some(Resting { tile: Self { column, width, ..moving }, state });
                moving = Self {
                    column: moving.column + if end == 1 { 0 } else { width },
                    width: moving.width - width,
                    ..moving
                };
            }
            if moving.width == 0 {
                break;
            }
        }
        ((moving.width > 0).then_some(moving), resting)
    }
}
