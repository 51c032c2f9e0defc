//! The method that reaches a given error soonest, among those that are safe for a problem.
//! docs/performance.md has the measurements.

use serde_json::{Value, json};

use super::rehearsal::Rehearsal;
use crate::scheme::{Order, Scheme};
use crate::setup::Setup;

/// Beyond this violence, or this contrast, of data on a line, MUSCL can overshoot by more than a few percent.
const MOST_VIOLENCE: f64 = 1.0;
const MOST_CONTRAST: f64 = 30.0;
/// With longer steps, Strang's splitting overshoots by up to a tenth at the corners of a jump in water or gas.
const SPLIT_CFL: f64 = 0.7;

impl Setup {
    /// The keys of the fastest method for this problem, to go in place of all
    /// [that choose one](crate::setup::catalogue::Catalogue::method_keys).
    pub fn fastest(&self) -> Value {
        if self.is_stiff() && self.equations.is_some() {
            json!({"weights": "z", "cfl": 0.5})
        } else if self.is_stiff() {
            json!({"scheme": "cp", "weights": "z", "cfl": 0.5})
        } else if self.sketch().is_on_ground() {
            match self.grid.y {
                Some(_) => json!({"scheme": "muscl", "symmetric": false, "cfl": SPLIT_CFL}),
                None => json!({"scheme": "muscl"}),
            }
        } else if self.law.order_obstacle(Order::Fifteenth).is_none() && self.is_known_smooth() {
            json!({"order": 15, "integrator": "rk104", "cfl": 0.5, "timeStep": null})
        } else if self.law.scheme_obstacle(Scheme::Muscl).is_some() {
            json!({"weights": "z", "integrator": "rk104", "cfl": 3})
        } else {
            // The default's own fluxes, with longer steps, are never visibly worse than the default.
            self.safe_muscl().unwrap_or_else(|| json!({"integrator": "rk104", "timeStep": null}))
        }
    }

    /// The sharpest MUSCL that is safe, if any is.
    fn safe_muscl(&self) -> Option<Value> {
        let (plain, sharpened) = (json!({"scheme": "muscl"}), json!({"scheme": "muscl", "sharpen": true}));
        let has_contacts = self.law.has_contacts(Scheme::Muscl);
        // The data do not tell how violent forcing makes a flow, and splitting off a source upsets a balance.
        if self.is_forced() {
            return None;
        }
        // Nothing is known of a typed system but what a rehearsal shows.
        if self.equations.is_some() {
            let rehearsal = Rehearsal::of(self)?;
            return [plain, json!({"scheme": "muscl", "limiter": "van-leer"})]
                .into_iter()
                .find(|keys| rehearsal.passes(keys));
        }
        if self.grid.y.is_some() {
            // In the plane, sharpening cost more than it gained on every problem that was tried.
            let split = match self.has_velocity() {
                true => json!({"scheme": "muscl", "symmetric": false, "cfl": SPLIT_CFL}),
                false => json!({"scheme": "muscl", "symmetric": false}),
            };
            return (!self.risks_odd_even(Scheme::Muscl)).then_some(split);
        }
        if !has_contacts && !self.has_velocity() {
            return Some(plain);
        }
        if let Some(rehearsal) = Rehearsal::of(self) {
            // Superbee squares off crests, and two states that meet make none.
            let sharpest = [json!({"scheme": "muscl", "limiter": "superbee", "sharpen": true}), sharpened];
            let others = [plain, json!({"scheme": "muscl", "limiter": "van-leer"})];
            return sharpest.into_iter().filter(|_| has_contacts).chain(others).find(|keys| rehearsal.passes(keys));
        }
        if !self.has_velocity() {
            return Some(sharpened);
        }
        let sketch = self.sketch();
        (sketch.violence() <= MOST_VIOLENCE && sketch.contrast() <= MOST_CONTRAST).then_some(plain)
    }
}
