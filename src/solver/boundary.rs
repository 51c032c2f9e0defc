//! What lies beyond each side of the domain.

use std::ops::Range;

use super::drive::Driven;
use super::operator::Operator;
use crate::choice::choice;
use crate::physics::State;

choice! {
    /// What lies beyond one side of the domain.
    Boundary {
        Outflow = "outflow", "Outflow", "The state at each end continues unchanged.";
        Periodic = "periodic", "Periodic", "What leaves at one end comes back at the other.";
        Wall = "wall", "Wall", "A mirror, through which nothing passes.";
        Inflow = "inflow", "Inflow", "The state outside is held at its initial value, and waves from inside leave.";
    }
}

/// The boundary on each side. In one dimension, `bottom` and `top` repeat `left` and `right`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Boundaries {
    /// At the least x.
    pub left: Boundary,
    /// At the greatest x.
    pub right: Boundary,
    /// At the least y.
    pub bottom: Boundary,
    /// At the greatest y.
    pub top: Boundary,
}

impl Boundaries {
    /// The boundary that all sides have, if they have the same.
    pub fn common(self) -> Option<Boundary> {
        Some(self.left).filter(|&left| [self.right, self.bottom, self.top] == [left; 3])
    }

    /// The two ends of the x axis (0) or the y axis (1).
    pub(crate) fn along(self, axis: usize) -> Ends {
        Ends(if axis == 0 { [self.left, self.right] } else { [self.bottom, self.top] })
    }
}

/// The boundaries at the lower and the upper end of an axis. Both are periodic, or neither is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ends(pub [Boundary; 2]);

/// Where a cell, which may lie outside the domain, gets its values.
#[derive(Clone, Copy)]
pub(crate) struct Source {
    /// The cell inside that stands in for it.
    pub cell: usize,
    /// Whether it sees that cell in a mirror.
    pub mirrored: bool,
    /// How many cells it lies beyond an outflow or inflow boundary: negative at the lower end.
    pub beyond: isize,
    /// The end, 0 or 1, if that boundary is an inflow.
    pub held: Option<usize>,
}

impl Ends {
    pub fn periodic(self) -> bool {
        self.0[0] == Boundary::Periodic
    }

    pub fn has(self, boundary: Boundary) -> bool {
        self.0.contains(&boundary)
    }

    /// The source of cell `index` on an axis of `count` cells.
    pub fn source(self, mut index: isize, count: usize) -> Source {
        let (count, mut source) = (count as isize, Source { cell: 0, mirrored: false, beyond: 0, held: None });
        // On a short axis, a mirror can show what lies beyond the other end.
        while !(0..count).contains(&index) {
            let (end, edge) = (usize::from(index > 0), index.clamp(0, count - 1));
            match self.0[end] {
                Boundary::Periodic => index = index.rem_euclid(count),
                Boundary::Wall => (index, source.mirrored) = (2 * edge + index.signum() - index, !source.mirrored),
                open => {
                    source.held = (open == Boundary::Inflow).then_some(end);
                    (index, source.beyond) = (edge, index - edge);
                }
            }
        }
        Source { cell: index as usize, ..source }
    }
}

/// By axis and end, a state for each cell along that side.
pub(crate) type Sides = [[Vec<State>; 2]; 2];

/// All that a patch needs to fill in the cells around it.
#[derive(Clone)]
pub(crate) struct Surroundings {
    /// Along x and along y.
    pub ends: [Ends; 2],
    /// For a mirror across each axis, the unknowns that change sign in it.
    pub odd: [State<bool>; 2],
    /// By axis and end, the state beyond each cell along an inflow boundary; else empty. In place
    /// of a potential it has the rise from one cell to the next, going outwards.
    pub held: Sides,
    /// What the cells beyond an inflow hold in the present stage; see [`Surroundings::meet`].
    pub ghosts: Sides,
    /// Whether those follow the exact Riemann solution. Stiff terms leave no jump to solve for.
    pub lets_waves_out: bool,
    /// The top wave speed of the held states.
    pub held_speed: f64,
    /// By axis and end, each inflow boundary that is driven. It holds nothing.
    pub driven: [[Option<Driven>; 2]; 2],
}

impl Surroundings {
    /// Those of a band that stores these rows of the grid. A band never looks past its margins, so
    /// only the ends that it shares with the grid matter.
    pub fn of_rows(mut self, rows: impl Iterator<Item = usize> + Clone) -> Self {
        for side in self.held[0].iter_mut().filter(|side| !side.is_empty()) {
            *side = rows.clone().map(|row| side[row]).collect();
        }
        for side in self.driven[0].iter_mut().flatten() {
            *side = side.of_rows(rows.clone().collect());
        }
        self.ghosts = self.held.clone();
        self
    }

    /// The ghost that lies so many cells beyond an inflow boundary, at this cell along it.
    pub fn ghost(&self, axis: usize, end: usize, cell: usize, beyond: isize) -> &State {
        match &self.driven[axis][end] {
            Some(side) => side.ghost(cell, beyond),
            None => &self.ghosts[axis][end][cell],
        }
    }

    /// Sets the ghosts of one side, in this `range` of its cells. Each is the state on the boundary
    /// when the held state meets the cell `inside` (Dubois and LeFloch, J. Differential Equations 71, 1988).
    /// So only the waves that enter are imposed. The held state itself would reflect those that leave.
    pub fn meet(
        &mut self,
        axis: usize,
        end: usize,
        range: Range<usize>,
        inside: impl Fn(usize) -> State,
        operator: &dyn Operator,
    ) {
        let side = self.held[axis][end].iter().zip(&mut self.ghosts[axis][end]).enumerate();
        for (index, (&held, ghost)) in side.take(range.end).skip(range.start) {
            let inside = inside(index);
            let pair = if end == 0 { [held, inside] } else { [inside, held] };
            *ghost = if inside == held { held } else { operator.exact_state(axis, pair).unwrap_or(held) };
        }
    }
}
