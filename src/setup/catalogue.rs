//! Everything that a setup can name, for building controls and help texts.

use serde::Serialize;

pub use super::account::{Account, Parameter, Statement};
use super::read::{KEYS, flux_obstacle, scheme_obstacle};
use super::{Model, PRESETS, Setup, boundary, limits};
use crate::choice::Choice;
use crate::scheme::{Flux, Order, Scheme, Weights};
use crate::solver::{Boundary, Integrator};

/// One value of an option.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Entry {
    /// The value in a setup.
    pub id: &'static str,
    /// The name for people.
    pub label: &'static str,
    /// What it is.
    pub description: &'static str,
    /// Why the setup at hand cannot use it.
    pub unavailable: Option<&'static str>,
}

/// A preset.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Problem {
    /// The value of `problem`.
    pub id: &'static str,
    /// The name for people.
    pub label: &'static str,
    /// What to look for.
    pub description: &'static str,
    /// Its number in the paper.
    pub number: Option<u8>,
    /// The preset with the same concentrations in the other model.
    pub counterpart: Option<&'static str>,
}

/// The presets, the values of each option, and the limits.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Catalogue {
    /// Every key of a setup.
    pub keys: Vec<&'static str>,
    /// The values of `problem`.
    pub problems: Vec<Problem>,
    /// The values of `model`.
    pub model: Vec<Entry>,
    /// The values of `scheme`.
    pub scheme: Vec<Entry>,
    /// The values of `flux`.
    pub flux: Vec<Entry>,
    /// The values of `order`.
    pub order: Vec<Entry>,
    /// The values of `weights`.
    pub weights: Vec<Entry>,
    /// The values of `integrator`.
    pub integrator: Vec<Entry>,
    /// The values of `boundary`.
    pub boundary: Vec<Entry>,
    /// The parameters of the model.
    pub parameters: Vec<Parameter>,
    /// The equations and symbols of every model.
    pub accounts: Vec<Account>,
    /// The keys that can have no effect on the setup at hand.
    pub idle: Vec<&'static str>,
    /// The fewest cells along an axis.
    pub min_cells: usize,
    /// The most cells in a grid.
    pub max_cells: usize,
    /// The most bytes in a file.
    pub max_file_bytes: usize,
}

fn entries<T: Choice>(obstacle: impl Fn(T) -> Option<&'static str>) -> Vec<Entry> {
    let entry = |&option: &T| Entry {
        id: option.id(),
        label: option.label(),
        description: option.description(),
        unavailable: obstacle(option),
    };
    T::ALL.iter().map(entry).collect()
}

impl Catalogue {
    /// The catalogue. Given a setup, it marks the values that the setup's model cannot use.
    pub fn new(setup: Option<&Setup>) -> Self {
        let (model, film) = setup.map(|setup| (setup.model, setup.film)).unwrap_or_default();
        let planar = setup.is_some_and(|setup| setup.grid.y.is_some());
        let problems = PRESETS.iter().map(|preset| Problem {
            id: preset.id,
            label: preset.title,
            description: preset.note,
            number: preset.number,
            counterpart: preset.counterpart,
        });
        Self {
            keys: KEYS.to_vec(),
            problems: problems.collect(),
            model: entries::<Model>(|_| None),
            scheme: entries::<Scheme>(|scheme| scheme_obstacle(scheme, model, film)),
            flux: entries::<Flux>(|flux| flux_obstacle(flux, model)),
            order: entries::<Order>(|_| None),
            weights: entries::<Weights>(|_| None),
            integrator: entries::<Integrator>(|_| None),
            boundary: entries::<Boundary>(|side| boundary::obstacle(side, model, planar)),
            parameters: model.parameters().to_vec(),
            accounts: Model::ALL.iter().map(|model| model.account()).collect(),
            idle: setup.map(Setup::keys_without_effect).unwrap_or_default(),
            min_cells: limits::MIN_CELLS,
            max_cells: limits::MAX_CELLS,
            max_file_bytes: limits::MAX_FILE_BYTES,
        }
    }
}
