//! The states that inflow boundaries hold.

use super::Setup;
use crate::physics::State;
use crate::solver::{Axis, Boundary};

/// The position of an end of an axis, moved outwards by a few rounding errors. Data that jump at
/// the boundary then give their outer value.
pub(crate) fn just_outside(axis: Axis, end: usize) -> f64 {
    let nudge = 4.0 * f64::EPSILON * axis.start.abs().max(axis.end.abs());
    [axis.start - nudge, axis.end + nudge][end]
}

/// The two ends of an axis, moved inwards by as much.
pub(crate) fn just_inside(axis: Axis) -> [f64; 2] {
    [2.0 * axis.start - just_outside(axis, 0), 2.0 * axis.end - just_outside(axis, 1)]
}

impl Setup {
    /// The middle of a side's face, by its index along the side.
    pub(crate) fn point_on_side(&self, axis: usize, end: usize, index: usize) -> [f64; 2] {
        let (x, y) = (self.grid.x, self.grid.y);
        match axis {
            0 => [just_inside(x)[end], y.map_or(0.0, |y| y.centre(index))],
            _ => [x.centre(index), y.map_or(0.0, |y| just_inside(y)[end])],
        }
    }

    /// By axis and end, the unknowns whose values that side prescribes.
    pub(crate) fn held_unknowns(&self) -> [[State<bool>; 2]; 2] {
        let holds = |axis: usize, end: usize, k: usize| match &self.prescribed[axis][end] {
            Some(given) => given.0[k].is_some(),
            None => match self.boundaries.along(axis).0[end] {
                Boundary::Wall => self.conserved().get(k).is_some_and(|unknown| unknown.is_odd(axis)),
                boundary => boundary == Boundary::Inflow,
            },
        };
        [0, 1].map(|axis| [0, 1].map(|end| std::array::from_fn(|k| holds(axis, end, k))))
    }

    /// For each cell along one side, if that is an inflow, the initial state on the boundary with
    /// its gradients along x and along y. Where a formula has no valid value there, the cell
    /// inside stands in.
    pub(crate) fn held_states(&self, axis: usize, end: usize) -> Vec<[State; 2]> {
        let axes = [Some(self.grid.x), self.grid.y];
        let (Some(along), Boundary::Inflow) = (axes[axis], self.boundaries.along(axis).0[end]) else {
            return Vec::new();
        };
        let (edge, outwards) = (along.centre(end * (along.cells - 1)), [-1.0, 1.0][end] * along.spacing());
        let mut stack = Vec::new();
        let held = |offset: f64| {
            let mut at = |position: f64, offset: f64| {
                self.initial_state(if axis == 0 { [position, offset] } else { [offset, position] }, &mut stack)
            };
            let inside = at(edge, offset);
            let state = self.check(at(just_outside(along, end), offset), &String::new).unwrap_or(inside);
            let mut both = [state; 2];
            if let Some(across) = axes[1 - axis].filter(|_| self.has_potentials()) {
                let inwards = across.spacing().copysign(across.centre(across.cells / 2) - offset);
                let [outside, deeper] = [edge + outwards, edge - outwards].map(|position| at(position, offset));
                let beside = at(edge, offset + inwards);
                for k in self.potentials() {
                    let rise = if outside[k].is_finite() { outside[k] - inside[k] } else { inside[k] - deeper[k] };
                    (both[axis][k], both[1 - axis][k]) = (rise / outwards, (beside[k] - inside[k]) / inwards);
                }
            }
            both
        };
        axes[1 - axis].map_or(vec![0.0], |across| across.centres()).into_iter().map(held).collect()
    }
}
