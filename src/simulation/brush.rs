//! Applies a setup's brush strokes when their times come.

use super::Simulation;
use crate::laws::interface::Role;
use crate::physics::BED;
use crate::setup::strokes::Dab;
use crate::solver::boundary::Ends;
use crate::solver::{Axis, Boundary};

/// A dab of strength 1 raises a variable by this share of its greatest initial magnitude.
const HEIGHT: f64 = 0.25;

/// A dab of strength 1 raises a potential by this share of its radius times the steepest
/// initial gradient. Its own steepest gradient is then about half of that one.
const STEEPNESS: f64 = 0.25;

/// A smooth bump of height 1, at the square of the distance from its centre in radii.
fn bump(square: f64) -> f64 {
    (1.0 - square).max(0.0).powi(4)
}

/// A position on an axis, and its images in walls and across a periodic boundary.
fn images(centre: f64, axis: Axis, ends: Ends) -> impl Iterator<Item = f64> + Clone {
    let image = move |(boundary, end): (Boundary, f64), shift: f64| match boundary {
        Boundary::Wall => Some(2.0 * end - centre),
        Boundary::Periodic => Some(centre + shift),
        _ => None,
    };
    let [lower, upper] = [image((ends.0[0], axis.start), -axis.length()), image((ends.0[1], axis.end), axis.length())];
    [Some(centre), lower, upper].into_iter().flatten()
}

impl Simulation {
    /// Applies the dabs of the current time, if there are any.
    pub(super) fn paint(&mut self) {
        let count = self.setup.strokes.at(self.time()).len();
        for index in 0..count {
            self.apply(self.setup.strokes.at(self.time())[index]);
        }
        if count > 0 {
            self.survey();
            self.clock.pace.restart();
        }
    }

    /// Gives the bed the strokes after the start and up to this time. A saved state does not hold them.
    pub(super) fn shape_bed_until(&mut self, time: f64) {
        let shapes = |dab: &&Dab| self.setup.brushes()[dab.brush].shapes_bed() && 0.0 < dab.time && dab.time <= time;
        let dabs: Vec<Dab> = self.setup.strokes.dabs().iter().filter(shapes).copied().collect();
        dabs.into_iter().for_each(|dab| self.apply(dab));
    }

    fn apply(&mut self, Dab { centre, radius, strength, brush, .. }: Dab) {
        let (setup, grid, boundaries) = (&self.setup, self.setup.grid, self.setup.boundaries);
        let brush = setup.brushes()[brush];
        // A bed is raised by as much as the depth would be.
        let k = setup.variables().iter().position(|variable| variable.id == brush.variable).unwrap_or(0);
        let strength = brush.sign * strength;
        let (role, typical) = (setup.variables()[k].role, setup.typical_sizes()[k]);
        let height = match (role, setup.sizes().largest_variables[k]) {
            (Role::Gradient | Role::Potential, _) => strength * typical * (STEEPNESS * radius),
            (_, largest) => strength * if largest > 0.0 { largest } else { typical } * HEIGHT,
        };
        let squares = |at: f64, axis: Axis, index: usize| {
            images(centre[index], axis, boundaries.along(index)).map(move |centre| ((at - centre) / radius).powi(2))
        };
        for row in 0..grid.rows() {
            let mut across = [0.0, f64::INFINITY, f64::INFINITY];
            if let Some(y) = grid.y {
                across.iter_mut().zip(squares(y.centre(row), y, 1)).for_each(|(slot, square)| *slot = square);
            }
            if across.iter().all(|&square| square >= 1.0) {
                continue;
            }
            let added = |x: f64| height * squares(x, grid.x, 0).flat_map(|x| across.map(|y| bump(x + y))).sum::<f64>();
            for column in 0..grid.x.cells {
                let (x, width) = (grid.x.centre(column), grid.x.spacing());
                // A difference across the cell keeps the total of a gradient.
                let gain = if role == Role::Gradient {
                    (added(x + 0.5 * width) - added(x - 0.5 * width)) / width
                } else {
                    added(x)
                };
                if gain != 0.0 && brush.shapes_bed() {
                    let mut unknowns = self.patch.get(row, column);
                    unknowns[BED] += gain;
                    self.patch.set(row, column, unknowns);
                } else if gain != 0.0 {
                    let mut state = setup.law.recover(self.patch.get(row, column));
                    state[k] += gain;
                    self.patch.set(row, column, setup.law.conserve(state));
                }
            }
        }
    }
}
