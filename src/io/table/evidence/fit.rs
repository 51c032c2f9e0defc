//! How well a column agrees with a field of some states.

use crate::laws::interface::{Field, Role};
use crate::number::brief;
use crate::physics::State;
use crate::setup::Setup;

/// The misfit that writing three digits explains.
pub(super) const ROUNDING: f64 = 2e-3;

/// The values of a field; NaN where a state lacks what that takes, as an empty one lacks a velocity.
fn values_of(field: Field, states: &[State], setup: &Setup) -> Vec<f64> {
    let is_velocity = setup.variables().iter().any(|own| own.id == field.id && matches!(own.role, Role::Along(_)));
    let value = |state: State| field.value(&*setup.law, state).filter(|_| !is_velocity || state[0] != 0.0);
    states.iter().map(|&state| value(state).unwrap_or(f64::NAN)).collect()
}

/// Below this size a field is as good as zero: a thousandth of its value in a flow as fast as the waves.
fn negligible(field: Field, mut state: State, setup: &Setup) -> f64 {
    // Sound has no bound in the empty middle of a blast, where anything would then pass for a velocity.
    let speed = setup.law.speeds(state).into_iter().map(f64::abs).fold(0.0, f64::max).min(setup.sizes().speed);
    for (value, variable) in state.iter_mut().zip(setup.variables()) {
        if matches!(variable.role, Role::Along(_)) {
            *value = speed;
        }
    }
    1e-3 * field.value(&*setup.law, state).unwrap_or_default().abs()
}

/// The L¹ distance from the values to a multiple of a field, relative to their size. NaN if no state gives the field.
fn misfit_of_multiple(values: &[f64], factor: f64, field: Field, states: &[State], setup: &Setup) -> f64 {
    let (mut distance, mut size, mut any) = (0.0, 0.0, false);
    for ((value, expected), &state) in values.iter().zip(values_of(field, states, setup)).zip(states) {
        if expected.is_finite() {
            distance += (value - factor * expected).abs();
            // Anything would pass for a large multiple of a negligible field.
            size += value.abs().max(factor * expected.abs()).max(factor.min(1.0) * negligible(field, state, setup));
            any = true;
        }
    }
    if any && distance == 0.0 { 0.0 } else { distance / size }
}

/// The L¹ distance from the values to a field, relative to their size. NaN if no state gives the field.
pub(super) fn misfit(values: &[f64], field: Field, states: &[State], setup: &Setup) -> f64 {
    misfit_of_multiple(values, 1.0, field, states, setup)
}

/// A field that a column holds.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    pub field: Field,
    /// The constant by which the column differs, if it does, as a temperature does from an internal energy.
    pub factor: Option<f64>,
    pub misfit: f64,
}

impl Fit {
    /// The field that the values are nearest to.
    pub fn nearest(values: &[f64], states: &[State], setup: &Setup) -> Option<Self> {
        let fit = |field| Self { field, factor: None, misfit: misfit(values, field, states, setup) };
        Self::best(setup.fields().into_iter().map(fit))
    }

    /// The field that the values are but for their rounding, or else one of which they are a multiple.
    pub fn recognise(values: &[f64], states: &[State], setup: &Setup) -> Option<Self> {
        let total =
            |values: &[f64]| values.iter().filter(|value| value.is_finite()).map(|value| value.abs()).sum::<f64>();
        let multiple = |field| {
            let factor = total(values) / total(&values_of(field, states, setup));
            let misfit = || misfit_of_multiple(values, factor, field, states, setup);
            factor.is_normal().then(|| Self { field, factor: Some(factor), misfit: misfit() })
        };
        let close = |fit: &Self| fit.misfit <= ROUNDING;
        let same = Self::nearest(values, states, setup).filter(close);
        same.or_else(|| Self::best(setup.fields().into_iter().filter_map(multiple)).filter(close))
    }

    fn best(fits: impl Iterator<Item = Self>) -> Option<Self> {
        fits.filter(|fit| fit.misfit.is_finite()).min_by(|a, b| a.misfit.total_cmp(&b.misfit))
    }

    /// Such as "the momentum", or "2.5 times the pressure".
    pub fn words(&self) -> String {
        let times = self.factor.map_or(String::new(), |factor| format!("{} times ", brief(factor)));
        format!("{times}the {}", self.field.label)
    }
}
