//! A law with its parameters: one small trait for each thing that it is asked.

use std::sync::Arc;

use super::field::{Brush, Field};
use super::plan::{Plan, Sizes};
use super::solutions::ExactSolutions;
use super::stiffness::Stiffness;
use crate::error::Result;
use crate::number::brief;
use crate::physics::{EntropyPair, State};
use crate::scheme::{Flux, Method, Order, Scheme};
use crate::solver::operator::Operator;

/// A law with its parameters, on a line or in the plane.
pub(crate) trait Law: States + Speeds + Methods + Fields + Warnings + Send + Sync {
    /// Its exact solutions, if it knows any.
    fn solutions(&self) -> Option<&dyn ExactSolutions> {
        None
    }

    /// Its methods for a bed and for dry ground, if its states hold the bed's height in their last place.
    fn grounded(&self) -> Option<&dyn Grounded> {
        None
    }

    /// An entropy that is convex on these data, with its flux; or why it has none, as a clause.
    fn entropy(&self, data: &EntropyData) -> std::result::Result<Arc<dyn EntropyPair>, String>;

    /// Its stiff terms, if any are on.
    fn stiffness(&self) -> Option<&dyn Stiffness> {
        None
    }
}

/// Some of the states of a setup's data, as unknowns, and their sizes.
pub(crate) struct EntropyData<'a> {
    pub states: &'a [State],
    pub sizes: &'a Sizes,
    pub typical: State,
}

impl std::fmt::Debug for dyn Law {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("Law")
    }
}

/// Its variables, and the unknowns that they make.
pub(crate) trait States {
    /// The unknowns of a state.
    fn conserve(&self, variables: State) -> State {
        variables
    }

    /// Undoes [`Self::conserve`].
    fn recover(&self, unknowns: State) -> State {
        unknowns
    }

    /// Replaces the unknowns of many cells by their variables, which spares a dynamic call for each.
    fn recover_each(&self, cells: &mut [State]) {
        for cell in cells {
            *cell = self.recover(*cell);
        }
    }

    /// Which variable is not allowed in initial data, and what it must be. Positive ones are
    /// checked by their [`Role`](super::Role).
    fn refusal(&self, _state: State) -> Option<(usize, String)> {
        None
    }

    /// The name and the value of a quantity that is no variable, if it must be positive and is not.
    fn not_positive(&self, _state: State) -> Option<(&'static str, f64)> {
        None
    }

    /// A positive size for each unknown. It must change with the units as the unknown does.
    fn typical_sizes(&self, sizes: &Sizes) -> State;
}

/// How small disturbances move.
pub(crate) trait Speeds {
    /// How many families of waves there are along x.
    fn families(&self) -> usize;

    /// The speed of each family.
    fn speeds(&self, state: State) -> State;

    /// The top speed of these unknowns, given with their gradients along x and along y in place of
    /// any potentials.
    fn top_speed(&self, along: [State; 2]) -> f64;

    /// Whether its flux depends on the place. The methods above then hold for the middle of the domain.
    fn varies_in_space(&self) -> bool {
        false
    }

    /// The speed of each family at a point, along an axis. If the law has a velocity, the state has the
    /// component along that axis in the place of that along x.
    fn speeds_at(&self, state: State, _point: [f64; 2], _axis: usize) -> State {
        self.speeds(state)
    }

    /// The [top speed](Self::top_speed) at a point.
    fn top_speed_at(&self, along: [State; 2], _point: [f64; 2]) -> f64 {
        self.top_speed(along)
    }

    /// The magnitude of each entry of the flux's Jacobian, if the law knows no other way to size its unknowns.
    fn couplings(&self, _state: State, _point: [f64; 2]) -> Option<State<State>> {
        None
    }

    /// The top speed on the way from one state to another, if that may be more than at either and the law's
    /// methods do not find it themselves. A law that has it also has [couplings](Self::couplings).
    fn speed_between(&self, _states: [State; 2], _point: [f64; 2]) -> f64 {
        0.0
    }

    /// The matrix B, as [real, imaginary] entries, with which ripples exp(ikx) on an even state obey
    /// U_t = BU. `None` if they only travel.
    fn ripples(&self, _state: State, _wavenumber: f64) -> Option<State<State<[f64; 2]>>> {
        None
    }
}

/// The methods and boundaries that can run it.
pub(crate) trait Methods {
    /// The schemes that are worth comparing, the default first.
    fn schemes(&self) -> &'static [Scheme];

    /// Why a scheme cannot run it.
    fn scheme_obstacle(&self, _scheme: Scheme) -> Option<&'static str> {
        None
    }

    /// The scheme to suggest in place of one that cannot.
    fn fallback_scheme(&self) -> Scheme {
        Scheme::Cp
    }

    /// Why a flux cannot run it.
    fn flux_obstacle(&self, flux: Flux) -> Option<&'static str> {
        (flux == Flux::Hllc).then_some(NO_MIDDLE_WAVE)
    }

    /// Why an order cannot run it.
    fn order_obstacle(&self, _order: Order) -> Option<&'static str> {
        None
    }

    /// Whether this scheme's variables or waves set any contacts apart, so that they can be sharpened.
    fn has_contacts(&self, scheme: Scheme) -> bool {
        scheme != Scheme::Cp
    }

    /// Why it has no walls across an axis.
    fn wall_obstacle(&self, _axis: usize) -> Option<&'static str> {
        None
    }

    /// Pairs its physics with the variables of the plan's scheme.
    fn operator(&self, plan: &Plan) -> Result<Box<dyn Operator>>;
}

pub(crate) const NO_MIDDLE_WAVE: &str =
    "HLLC restores the one contact between two outer waves, which is known only for the built-in gas and water";

/// A key of a method that cannot run, why not, and a value that can.
pub(crate) struct Refusal {
    pub key: &'static str,
    pub reason: &'static str,
    pub instead: &'static str,
}

/// The methods of a law for a bed and for dry ground, which take the place of its usual ones.
pub(crate) trait Grounded {
    /// Whether data of these sizes need them, whatever the method.
    fn is_surely_on_ground(&self, sizes: &Sizes) -> bool;

    /// Whether a run on a flat bed needs them. It is `forced` if a source or a boundary may drain it.
    fn needs_ground(&self, sizes: &Sizes, method: Method, forced: bool) -> bool;

    /// Why a method only runs on a flat, wet bed.
    fn refusal_on_ground(&self, method: Method) -> Option<Refusal>;

    fn ground_operator(&self, plan: &Plan) -> Result<Box<dyn Operator>>;

    /// The inward velocity on a side that gives only the depth.
    fn velocity_on_side(&self, depth: f64, bank: Bank) -> f64;

    /// The depth on a side that gives only the inward discharge.
    fn depth_on_side(&self, discharge: f64, bank: Bank) -> f64;
}

/// The depth and the inward velocity just inside a side: now, and at the start.
#[derive(Clone, Copy)]
pub(crate) struct Bank {
    pub inside: [f64; 2],
    pub initial: [f64; 2],
}

/// What can be read from a run, and added to it.
pub(crate) trait Fields {
    /// Its fields, besides its variables and its unknowns.
    fn fields(&self) -> Vec<Field>;

    /// The value of a field whose source is [`Derived`](super::Source::Derived).
    fn derived(&self, id: &str, state: State) -> f64;

    /// The value at a point of a field whose source is [`Typed`](super::Source::Typed).
    fn typed(&self, _index: usize, _state: State, _point: [f64; 2]) -> f64 {
        f64::NAN
    }

    fn brushes(&self) -> &'static [Brush];
}

/// What a user should be told of its states.
pub(crate) trait Warnings {
    /// What to know about these states, if anything. `place` names one by its index.
    fn warning(&self, _states: &mut dyn Iterator<Item = State>, _place: &dyn Fn(usize) -> String) -> Option<String> {
        None
    }

    /// How a state lies far outside the bounds that every solution with data of these sizes keeps, if it does.
    fn excess(&self, _state: State, _sizes: &Sizes) -> Option<String> {
        None
    }

    /// What happens where a [gradient](super::Role::Gradient) does not vanish at these walls.
    fn warning_at_walls(&self, _walls: &str) -> Option<String> {
        None
    }

    /// Sentences of advice for a run in which a value is no longer finite, each after a space.
    fn on_lost_value(&self) -> &'static str {
        ""
    }

    /// What to expect where two wave speeds are complex.
    fn on_complex_speeds(&self) -> &'static str {
        ILL_POSED
    }
}

pub(crate) const ILL_POSED: &str = "Ripples there grow faster the finer the grid, so the result need not converge.";

/// The [excess](Warnings::excess) of a scalar law's unknown, by the maximum principle. Methods that merely ring stay
/// within one more range of the data.
pub(crate) fn beyond_range(name: &str, value: f64, sizes: &Sizes) -> Option<String> {
    let [low, high] = sizes.ranges[0];
    let slack = (high - low).max(1e-9 * sizes.largest[0]);
    (value < low - slack || value > high + slack).then(|| {
        let [value, low, high] = [value, low, high].map(brief);
        format!("{name} is {value}, but no solution leaves the range of its data, {low} to {high}")
    })
}
