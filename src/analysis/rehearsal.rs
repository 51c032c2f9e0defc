//! Tries a method on a Riemann problem before it is trusted with it.
//!
//! The solution depends on x/t alone, and so does a scheme's, but for the width of a cell. A short
//! run therefore shows the overshoots that a run on any grid would have.

use serde_json::{Value, json};

use crate::formula::Bounds;
use crate::laws::interface::{Quantity, Role};
use crate::physics::State;
use crate::setup::{METHOD_KEYS, Setup};
use crate::simulation::Simulation;

/// The cells that the waves span at the end of a rehearsal.
const CELLS: usize = 160;
/// It is looked at after these shares of its time, since the first steps leave errors that later fade.
const LOOKS: [f64; 3] = [0.25, 0.5, 1.0];
/// Waves that lie so close together that they need more steps to part are not rehearsed to the end, and fail.
const MOST_STEPS: u64 = 600;
/// Where the exact solution is sampled, between each two edges of its waves.
const SAMPLES: [f64; 7] = [0.001, 0.15, 0.3, 0.5, 0.7, 0.85, 0.999];
/// As a share of a quantity's range.
const MOST_OVERSHOOT: f64 = 0.03;
/// A quantity that hardly varies is judged by this share of its size.
const LEAST_RANGE: f64 = 0.1;

pub(super) struct Rehearsal {
    /// The problem on a domain that fits its waves, without a method.
    document: Value,
    /// The values that each of the [`quantities`] may take.
    bounds: Vec<[f64; 2]>,
}

/// The variables of a state, and then its unknowns.
fn quantities(setup: &Setup, state: State) -> Vec<f64> {
    [&state[..setup.variables().len()], &setup.law.conserve(state)[..setup.conserved().len()]].concat()
}

impl Rehearsal {
    /// `None` unless the setup is a Riemann problem whose exact solution holds to its end.
    pub fn of(setup: &Setup) -> Option<Self> {
        let [left, right] = setup.riemann_data().filter(|_| setup.grid.y.is_none() && setup.exact().is_ok())?;
        let (fan, time) = (setup.law.riemann(left, right).ok()?, setup.end_time);
        let mut edges: Vec<f64> = fan.parts().iter().flat_map(|part| part.wave.speeds).collect();
        crate::number::sort_by(&mut edges, |&speed| speed);
        let (slowest, fastest) = (edges.first()?.min(0.0), edges.last()?.max(0.0));
        let margin = 0.1 * (fastest - slowest);
        let between = edges.windows(2).flat_map(|pair| SAMPLES.map(|share| pair[0] + share * (pair[1] - pair[0])));
        let states = between.map(|xi| fan.at(xi)).chain([left, right]);
        let rows: Vec<_> = states.map(|state| quantities(setup, state)).collect();
        let bound = |(k, quantity): (usize, &Quantity)| {
            let Bounds { low, high, .. } = Bounds::of(rows.iter().map(|row| row[k]));
            let size = match quantity.role {
                Role::Along(_) if k < setup.variables().len() => setup.sizes().speed,
                Role::Along(_) => setup.typical_sizes()[k - setup.variables().len()],
                _ => high.max(-low),
            };
            let slack = MOST_OVERSHOOT * (high - low).max(LEAST_RANGE * size);
            [low - slack, high + slack]
        };
        let bounds = setup.variables().iter().chain(setup.conserved()).enumerate().map(bound).collect();
        let mut document = setup.to_value();
        let keys = document.as_object_mut()?;
        keys.retain(|key, _| !METHOD_KEYS.contains(&key.as_str()) && !["problem", "exact"].contains(&key.as_str()));
        document["initial"]["at"] = json!(0);
        document["domain"] = json!([(slowest - margin) * time, (fastest + margin) * time]);
        (document["cells"], document["boundary"]) = (json!(CELLS), json!("outflow"));
        Some(Self { document, bounds })
    }

    /// Whether the method with these keys stays within the bounds.
    pub fn passes(&self, method: &Value) -> bool {
        let mut document = self.document.clone();
        method.as_object().into_iter().flatten().for_each(|(key, value)| document[key] = value.clone());
        let Ok(mut run) = Setup::from_value(&document).and_then(|setup| Simulation::new(&setup)) else { return false };
        LOOKS.into_iter().all(|share| {
            let time = share * run.setup().end_time;
            let arrives = run.step_towards(time, MOST_STEPS.saturating_sub(run.steps())).is_ok() && run.time() == time;
            let within = |cell| {
                self.bounds
                    .iter()
                    .zip(quantities(run.setup(), run.state(cell)))
                    .all(|(&[low, high], value)| low <= value && value <= high)
            };
            arrives && (0..CELLS).all(within)
        })
    }
}
