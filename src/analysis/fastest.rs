//! The method that reaches a given error soonest. docs/performance.md has the measurements.

use serde_json::{Value, json};

use crate::scheme::{Order, Scheme};
use crate::setup::Setup;
use crate::setup::sizes::thinned;
use crate::solver::{Axis, Grid};

/// Data count as smooth if, on 4096 cells, no second difference is more than this share of their size.
const SMOOTH: f64 = 1e-4;

impl Setup {
    /// The keys of the fastest method for this problem, to go in place of all
    /// [that choose one](crate::setup::catalogue::Catalogue::method_keys).
    pub fn fastest(&self) -> Value {
        match () {
            () if self.is_stiff() => json!({"scheme": "cp", "weights": "z", "cfl": 0.5}),
            () if self.law.order_obstacle(Order::Fifteenth).is_none() && self.stays_smooth() => {
                json!({"order": 15, "integrator": "rk104", "cfl": 0.5, "timeStep": null})
            }
            () if self.law.scheme_obstacle(Scheme::Muscl).is_some() => {
                json!({"weights": "z", "integrator": "rk104", "cfl": 3})
            }
            // In the plane, sharpening cost more than it gained on every problem that was tried.
            () if self.grid.y.is_some() => json!({"scheme": "muscl", "symmetric": false}),
            () if !self.law.has_contacts(Scheme::Muscl) => json!({"scheme": "muscl"}),
            // Superbee squares off crests, and two states that meet make none.
            () if self.riemann_data().is_some() => json!({"scheme": "muscl", "limiter": "superbee", "sharpen": true}),
            () => json!({"scheme": "muscl", "sharpen": true}),
        }
    }

    /// Only an exact solution tells that a wave does not break.
    fn stays_smooth(&self) -> bool {
        if self.riemann_data().is_some() || self.exact().is_err() {
            return false;
        }
        let (Grid { x, y, .. }, mut stack) = (thinned(self.grid), Vec::new());
        let ([x, y], sizes) =
            ([x, y.unwrap_or(x)].map(|axis| Axis { cells: 4096, ..axis }), self.sizes().largest_variables);
        let mut line: Vec<_> = (0..x.cells).map(|i| self.initial.at([x.centre(i), y.centre(i)], &mut stack)).collect();
        if self.boundaries.along(0).periodic() {
            line.extend_from_within(..2);
        }
        line.windows(3)
            .all(|u| (0..sizes.len()).all(|k| (u[0][k] - 2.0 * u[1][k] + u[2][k]).abs() <= SMOOTH * sizes[k]))
    }
}
