//! What a law needs to know of a run, in order to build its operator.

use super::{Operator, Quantity, Role};
use crate::physics::{ConservationLaw, Conserved, PotentialLaw, State, Variables};
use crate::scheme::line::Line;
use crate::scheme::weno::{Weighting, Weightings};
use crate::scheme::{Method, Scheme};
use crate::solver::operator::{Conservative, Potential};

/// The flux of a gradient that the limiter always lets pass, over the largest that the data have.
const SLACK: f64 = 2.0;

/// The extremes of the initial data, of their mirror images in walls, and of held inflow.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizes {
    /// The least and the greatest value of each unknown. Of a potential, those of the component of
    /// its gradient that varies most.
    pub ranges: State<[f64; 2]>,
    /// The largest magnitude of each unknown.
    pub largest: State,
    /// The largest magnitude of each variable.
    pub largest_variables: State,
    /// The top wave speed.
    pub speed: f64,
    /// The speed that crosses the domain by the end time, for data at rest.
    pub crossing_speed: f64,
}

pub(crate) struct Plan<'a> {
    pub method: Method,
    pub unknowns: &'static [Quantity],
    pub sizes: &'a Sizes,
    /// What the law makes of those sizes.
    pub typical: State,
    /// The mean gradient of each potential along x and y.
    pub slopes: [State; 2],
    /// The ε in the weights of a variable of some size.
    pub epsilon: &'a dyn Fn(f64) -> f64,
}

impl Plan<'_> {
    /// The scheme whose variables are wanted. Those that do not interpolate count as `Cp`.
    pub fn variables(&self) -> Scheme {
        if self.method.interpolates() { self.method.scheme } else { Scheme::Cp }
    }

    pub fn conservative(&self, law: impl ConservationLaw, variables: impl Variables) -> Box<dyn Operator> {
        let weighting =
            Weightings { own: self.weighting(variables.sizes(self.typical)), conserved: self.weighting(self.typical) };
        self.around(Line::new(law, variables, self.method, weighting))
    }

    pub fn potential(&self, law: impl PotentialLaw) -> Box<dyn Operator> {
        Box::new(Potential::new(law, self.method, self.weighting(Conserved.sizes(self.typical)), self.slopes))
    }

    fn weighting(&self, sizes: State) -> State<Weighting> {
        sizes.map(|size| Weighting::new(self.method.weights, (self.epsilon)(size), size))
    }

    fn around(&self, line: Line) -> Box<dyn Operator> {
        let place = |role: Role| self.unknowns.iter().position(|unknown| unknown.role == role);
        let slack = std::array::from_fn(|k| match self.unknowns.get(k).map(|unknown| unknown.role) {
            Some(Role::Gradient) => SLACK * self.sizes.speed * self.sizes.largest[k],
            _ => f64::INFINITY,
        });
        let momentum = place(Role::Along(0)).zip(place(Role::Along(1))).map(|(x, y)| [x, y]);
        let slack = (!line.law.has_margins()).then_some(slack);
        Box::new(Conservative::new(line, self.method.reach(), slack, momentum))
    }
}
