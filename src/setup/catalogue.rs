//! Everything that a setup can name, for building controls and help texts.

use serde::Serialize;

pub use super::named::{MethodKeys, NamedMethod};
use super::{Model, PRESETS, Setup, limits, named, read};
use crate::choice::Choice;
pub use crate::laws::interface::{Account, FormulaParameter, Offers, Parameter, Quantity, Statement, Term};
use crate::scheme::{Flux, Limiter, Method, Order, Scheme, Weights};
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
    /// The value of `model` that it has.
    pub model: &'static str,
}

/// What a model is made of.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Makeup {
    /// The value of `model`.
    pub model: &'static str,
    /// Its variables on a line, in the order of `left` and `right`.
    pub line: Vec<Quantity>,
    /// Its variables in the plane.
    pub plane: Vec<Quantity>,
    /// The numbers in its equations.
    pub parameters: Vec<Parameter>,
    /// The formula in its equations.
    pub formula: Option<FormulaParameter>,
    /// The stiff terms that a setup can add to its equations.
    pub terms: Vec<Term>,
    /// What can be shown of it.
    pub offers: Offers,
}

/// The presets, the values of each option, and the limits.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Catalogue {
    /// Every key of a setup.
    pub keys: Vec<&'static str>,
    /// The keys that say how the equations are solved, and not which. Without them, the method is the default.
    pub method_keys: Vec<&'static str>,
    /// The values of `problem`.
    pub problems: Vec<Problem>,
    /// The values of `model`.
    pub model: Vec<Entry>,
    /// The values of `scheme`.
    pub scheme: Vec<Entry>,
    /// The same, each under the name that its runs have with the other keys of the setup at hand. Of those that
    /// are then one method, only one is listed: the setup's own if it is among them.
    pub distinct_schemes: Vec<Entry>,
    /// The methods by the names that textbooks give them.
    pub methods: Vec<NamedMethod>,
    /// The values of `flux`.
    pub flux: Vec<Entry>,
    /// The values of `order`.
    pub order: Vec<Entry>,
    /// The values of `weights`.
    pub weights: Vec<Entry>,
    /// The values of `limiter`.
    pub limiter: Vec<Entry>,
    /// The values of `integrator`.
    pub integrator: Vec<Entry>,
    /// The values of `boundary`.
    pub boundary: Vec<Entry>,
    /// The parameters of the model.
    pub parameters: Vec<Parameter>,
    /// The schemes that are worth comparing on the model, its default first.
    pub comparison: Vec<&'static str>,
    /// The variables and parameters of every model.
    pub makeups: Vec<Makeup>,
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

fn distinct_schemes(setup: &Setup) -> Vec<Entry> {
    let name = |scheme: Scheme| Method { scheme, ..setup.method }.name(setup.conserved().len());
    let chosen = |label: &str| {
        let alike = [setup.scheme()].into_iter().chain(Scheme::ALL.iter().copied());
        alike.filter(|&scheme| name(scheme) == label).min_by_key(|&scheme| setup.law.scheme_obstacle(scheme).is_some())
    };
    let entry = |&scheme: &Scheme| {
        let label = name(scheme);
        let description = if label == scheme.label() { scheme.description() } else { "" };
        let unavailable = setup.law.scheme_obstacle(scheme);
        (chosen(label) == Some(scheme)).then_some(Entry { id: scheme.id(), label, description, unavailable })
    };
    Scheme::ALL.iter().filter_map(entry).collect()
}

impl Catalogue {
    /// The catalogue. Given a setup, it marks the values that the setup's model cannot use.
    pub fn new(setup: Option<&Setup>) -> Self {
        let (model, law) = (setup.map(Setup::model).unwrap_or_default(), setup.map(|setup| &*setup.law));
        let makeup = |&model: &Model| {
            let definition =
                setup.filter(|setup| setup.model == model).map_or(model.definition(), |own| own.definition);
            Makeup {
                model: model.id(),
                line: definition.variables(false).to_vec(),
                plane: definition.variables(true).to_vec(),
                parameters: definition.parameters.to_vec(),
                formula: definition.formula,
                terms: definition.terms.to_vec(),
                offers: definition.offers,
            }
        };
        let axes = 0..=usize::from(setup.is_some_and(|setup| setup.grid.y.is_some()));
        let no_walls = axes.filter_map(|axis| law?.wall_obstacle(axis)).next();
        let problems = PRESETS.iter().map(|preset| Problem {
            id: preset.id,
            label: preset.title,
            description: preset.note,
            number: preset.number,
            counterpart: preset.counterpart,
            model: preset.model,
        });
        Self {
            keys: read::keys(),
            method_keys: super::METHOD_KEYS.to_vec(),
            problems: problems.collect(),
            model: entries::<Model>(|_| None),
            scheme: entries::<Scheme>(|scheme| law?.scheme_obstacle(scheme)),
            distinct_schemes: setup.map_or_else(|| entries::<Scheme>(|_| None), distinct_schemes),
            methods: named::methods(setup),
            flux: entries::<Flux>(|flux| law?.flux_obstacle(flux)),
            order: entries::<Order>(|order| law?.order_obstacle(order)),
            weights: entries::<Weights>(|_| None),
            limiter: entries::<Limiter>(|_| None),
            integrator: entries::<Integrator>(|_| None),
            boundary: entries::<Boundary>(|side| no_walls.filter(|_| side == Boundary::Wall)),
            parameters: model.parameters().to_vec(),
            comparison: law.into_iter().flat_map(|law| law.schemes()).map(|scheme| scheme.id()).collect(),
            makeups: Model::ALL.iter().map(makeup).collect(),
            accounts: Model::ALL.iter().map(|model| model.account()).collect(),
            idle: setup.map(Setup::keys_without_effect).unwrap_or_default(),
            min_cells: limits::MIN_CELLS,
            max_cells: limits::MAX_CELLS,
            max_file_bytes: limits::MAX_FILE_BYTES,
        }
    }
}
