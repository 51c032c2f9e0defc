//! Applies a setup's brush strokes when their times come.

use super::Simulation;
use crate::model::THICKNESSES;
use crate::setup::Model;
use crate::setup::strokes::Dab;
use crate::solver::boundary::Ends;
use crate::solver::clock::Attempt;
use crate::solver::{Axis, Boundary};

/// A dab of strength 1 raises a film by this share of its greatest initial thickness.
const LIQUID: f64 = 0.25;

/// A dab of strength 1 raises a concentration by this share of its radius times the steepest
/// initial gradient. Its own steepest gradient is then about half of that one.
const SOLUTE: f64 = 0.25;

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
            let survey = self.patch.attempt(&Attempt::SURVEY);
            self.clock.observe(&survey);
        }
    }

    fn apply(&mut self, Dab { centre, radius, strength, unknown, .. }: Dab) {
        let (grid, boundaries, liquid) = (self.setup.grid, self.setup.boundaries, THICKNESSES.contains(&unknown));
        let height = strength * self.setup.typical_sizes()[unknown] * if liquid { LIQUID } else { SOLUTE * radius };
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
                let (x, width, mut state) = (grid.x.centre(column), grid.x.spacing(), self.patch.get(row, column));
                // On a line the unknown is the gradient. A difference across the cell keeps its total.
                state[unknown] += match liquid || self.setup.model == Model::Vector {
                    true => added(x),
                    false => (added(x + 0.5 * width) - added(x - 0.5 * width)) / width,
                };
                self.patch.set(row, column, state);
            }
        }
    }
}
