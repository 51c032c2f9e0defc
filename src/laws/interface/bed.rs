//! The ground that a liquid lies on.

use crate::formula::Profile;
use crate::physics::{BED, State};

/// The height z of the ground, as a function of the place.
#[derive(Clone, Debug)]
pub(crate) struct Bed {
    /// The points of a tabulated profile.
    pub x: Vec<f64>,
    pub profile: Profile,
}

impl Bed {
    pub fn flat() -> Self {
        Self { x: vec![0.0], profile: Profile::Table(vec![0.0]) }
    }

    /// `stack` is working space.
    pub fn at(&self, point: [f64; 2], stack: &mut Vec<f64>) -> f64 {
        self.profile.at(&self.x, point, stack)
    }

    /// A state of fewer than four values, with the height at this point in its last place.
    pub fn under(&self, mut state: State, point: [f64; 2], stack: &mut Vec<f64>) -> State {
        state[BED] = self.at(point, stack);
        state
    }
}
