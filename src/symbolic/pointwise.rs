//! A typed system as the plain methods see it. They know no place, so its flux must depend on none.

use std::sync::Arc;

use super::system::System;
use crate::physics::{AnyLaw, State, Transport};

const ANYWHERE: [f64; 2] = [0.0; 2];

pub(crate) struct AlongAxis(pub Arc<System>, pub usize);

impl AnyLaw for AlongAxis {
    fn unknowns(&self) -> usize {
        self.0.unknowns()
    }

    fn positive(&self) -> State<bool> {
        self.0.positive()
    }

    fn transport(&self, state: State) -> Transport<f64> {
        Transport { state, flux: self.flux(state), outer_speeds: self.0.outer_speeds(self.1, state, ANYWHERE) }
    }

    fn flux(&self, state: State) -> State {
        self.0.flux(self.1, state, ANYWHERE)
    }

    fn top_speed(&self, state: State) -> f64 {
        self.0.top_speed(state, ANYWHERE)
    }

    fn speeds_between(&self, pair: [State; 2]) -> Option<[f64; 2]> {
        let speeds = self.0.way(pair).map(|state| self.0.outer_speeds(self.1, state, ANYWHERE));
        speeds.reduce(|[slow, fast], [slowest, fastest]| [slow.min(slowest), fast.max(fastest)])
    }

    fn jacobian(&self, state: State) -> Option<State<State>> {
        Some(self.0.jacobian(self.1, state, ANYWHERE))
    }

    fn needs_first_order(&self, _cells: [State; 2]) -> bool {
        false
    }

    fn admissible(&self, state: State) -> bool {
        self.0.admissible(state)
    }
}
