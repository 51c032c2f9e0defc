//! What the setup, the analysis and the files may ask of any law.
//!
//! A [`Definition`] holds a law's names, words and presets. From a setup's parameters it builds a
//! [`Law`]. States here are in the law's *variables*, such as density, velocity and pressure, unless
//! they are said to be its *unknowns*, which the solver stores and conserves.

mod fan;
mod field;
mod parameter;
mod plan;
mod preset;
mod quantity;
pub(crate) mod scalar;
mod words;

use std::sync::Arc;

pub(crate) use fan::{Fan, Leaving, Part, PhasePlane};
pub use fan::{Obstacle, Wave, WaveKind};
pub(crate) use field::Source;
pub use field::{Brush, Field};
pub(crate) use parameter::{Allowed, Arguments};
pub use parameter::{FormulaParameter, Parameter, Term};
pub(crate) use plan::{Plan, Sizes};
pub use preset::Preset;
pub use quantity::Quantity;
pub(crate) use quantity::Role;
pub(crate) use words::Words;
pub use words::{Account, Statement};

use crate::error::Result;
use crate::physics::State;
use crate::physics::layers::Layers;
use crate::scheme::{Flux, Order, Scheme};
pub(crate) use crate::solver::operator::Operator;

/// A law before its parameters are known.
pub(crate) struct Definition {
    /// The value of `model`.
    pub id: &'static str,
    pub label: &'static str,
    /// What it is, in a sentence.
    pub description: &'static str,
    /// The variables on a line, and in the plane.
    pub variables: [&'static [Quantity]; 2],
    /// The unknowns on a line, and in the plane.
    pub unknowns: [&'static [Quantity]; 2],
    pub parameters: &'static [Parameter],
    pub formula: Option<FormulaParameter>,
    pub terms: &'static [Term],
    pub presets: &'static [Preset],
    pub words: Words,
    pub build: fn(&Arguments) -> Result<Arc<dyn Law>>,
}

/// The velocity at which each variable is carried, along x and along y.
pub(crate) type Carriers = State<[f64; 2]>;

/// A law with its parameters, on a line or in the plane.
pub(crate) trait Law: Send + Sync {
    /// The unknowns of a state.
    fn conserve(&self, variables: State) -> State {
        variables
    }

    /// Undoes [`Law::conserve`].
    fn recover(&self, unknowns: State) -> State {
        unknowns
    }

    /// Which variable is not allowed in initial data, and what it must be. Positive ones are
    /// checked by their [`Role`].
    fn refusal(&self, _state: State) -> Option<(usize, String)> {
        None
    }

    /// How many families of waves there are along x.
    fn families(&self) -> usize;

    /// The speed of each family.
    fn speeds(&self, state: State) -> State;

    /// The top speed of these unknowns, given with their gradients along x and along y in place of
    /// any potentials.
    fn top_speed(&self, along: [State; 2]) -> f64;

    /// A positive size for each unknown. It must change with the units as the unknown does.
    fn typical_sizes(&self, sizes: &Sizes) -> State;

    /// The schemes that are worth comparing, the default first.
    fn schemes(&self) -> &'static [Scheme];

    /// Why a scheme cannot run it.
    fn scheme_obstacle(&self, _scheme: Scheme) -> Option<&'static str> {
        None
    }

    /// Why a flux cannot run it.
    fn flux_obstacle(&self, _flux: Flux) -> Option<&'static str> {
        None
    }

    /// Why an order cannot run it.
    fn order_obstacle(&self, _order: Order) -> Option<&'static str> {
        None
    }

    /// Whether this scheme's variables or waves set any contacts apart, so that they can be sharpened.
    fn has_contacts(&self, scheme: Scheme) -> bool {
        scheme != Scheme::Cp
    }

    /// Why it has no walls.
    fn wall_obstacle(&self) -> Option<&'static str> {
        None
    }

    /// Pairs its physics with the variables of the plan's scheme.
    fn operator(&self, plan: &Plan) -> Box<dyn Operator>;

    /// Its stiff terms, if any are on.
    fn layers(&self) -> Option<Arc<dyn Layers>> {
        None
    }

    /// The name and the size of the shortest length over which those terms act, for data of these sizes.
    fn shortest_length(&self, _sizes: &Sizes) -> Option<(&'static str, f64)> {
        None
    }

    /// The matrix B, as [real, imaginary] entries, with which ripples exp(ikx) on an even state obey
    /// U_t = BU. `None` if they only travel.
    fn ripples(&self, _state: State, _wavenumber: f64) -> Option<State<State<[f64; 2]>>> {
        None
    }

    /// What to expect where two wave speeds are complex.
    fn on_complex_speeds(&self) -> &'static str {
        "Ripples there grow faster the finer the grid, so the result need not converge."
    }

    /// Its fields, besides its variables and its unknowns.
    fn fields(&self) -> Vec<Field>;

    /// The value of a field whose source is [`Source::Derived`].
    fn derived(&self, id: &str, state: State) -> f64;

    fn brushes(&self) -> &'static [Brush];

    /// Why no data at all have a known exact solution.
    fn unsolvable(&self) -> Option<Obstacle> {
        None
    }

    /// The exact solution of a Riemann problem along x.
    fn riemann(&self, left: State, right: State) -> std::result::Result<Box<dyn Fan>, Obstacle>;

    /// The flux f(u), if this is a scalar law.
    fn scalar_flux(&self, _u: f64) -> Option<f64> {
        None
    }

    /// Whether a wave that leaves through an outflow changes what another family brings in, on every grid.
    ///
    /// While a shock crosses the last cell, that cell's state is off the shock's wave curve, and the
    /// outflow copies it. Fans and contacts do no lasting harm, unless each unknown is interpolated alone.
    fn outflow_reflects(&self, leaving: Leaving, _entering: usize, scheme: Scheme) -> bool {
        leaving.kind == WaveKind::Shock || scheme == Scheme::Cp
    }

    /// The planes in which to draw the states of a Riemann problem.
    fn phase_planes(&self) -> Vec<PhasePlane>;

    /// How `state` moves, if it lies on one simple wave of this family with `first`. Data that all
    /// do are carried along unchanged, until the wave breaks.
    fn carriers(&self, family: usize, first: State, state: State) -> Option<Carriers>;

    /// What to know about these states, if anything. `place` names one by its index.
    fn warning(&self, _states: &mut dyn Iterator<Item = State>, _place: &dyn Fn(usize) -> String) -> Option<String> {
        None
    }

    /// How a state lies far outside the bounds that every solution with data of these sizes keeps, if it does.
    fn excess(&self, _state: State, _sizes: &Sizes) -> Option<String> {
        None
    }

    /// What happens where a [`Role::Gradient`] does not vanish at these walls.
    fn warning_at_walls(&self, _walls: &str) -> Option<String> {
        None
    }
}

impl std::fmt::Debug for dyn Law {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("Law")
    }
}
