//! What a law needs to know of a run, in order to build its operator.

use std::sync::Arc;

use super::quantity::{Quantity, Role};
use crate::error::Result;
use crate::formula::Formula;
use crate::kernels::typed::{self, Axes};
use crate::kernels::{
    Builder, EntropyLimiter, EntropyPlan, Equations, Line, Quasilinear, RowScheme, reach_with_entropy,
};
use crate::physics::{AnyLaw, Conserved, ExactRiemann, PotentialLaw, State};
use crate::scheme::positivity::Leeway;
use crate::scheme::weno::{Weighting, Weightings};
use crate::scheme::{Method, Scheme};
use crate::solver::Grid;
use crate::solver::operator::{Conservative, Operator, Potential};
use crate::symbolic::{AlongAxis, Data, RowLaw, System};

/// The flux of a gradient that the limiter always lets pass, over the largest that the data have.
const SLACK: f64 = 2.0;

/// The reserve of a positive unknown, as a share of its least initial value. It keeps a cell that the
/// high-order flux drains step after step from underflowing, and with stiff terms from rupturing.
const RESERVE: f64 = 1e-40;
const STIFF_RESERVE: f64 = 1e-3;

/// The extremes of the initial data, of their mirror images in walls, and of held inflow. If a source or a driven
/// side is expected to take the state far beyond those, they include that forecast.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizes {
    /// The least and the greatest value of each unknown. Of a potential, those of the component of
    /// its gradient that varies most.
    pub ranges: State<[f64; 2]>,
    /// The largest magnitude of each unknown.
    pub largest: State,
    /// The largest magnitude of each variable.
    pub largest_variables: State,
    /// The least and the greatest value of each variable.
    pub variables: State<[f64; 2]>,
    /// The least and the greatest half of the difference between a state's outermost wave speeds. For a
    /// gas or water, that is the speed of sound.
    pub sound: [f64; 2],
    /// The top wave speed.
    pub speed: f64,
    /// The top speed between neighbouring states that differ by much, or zero. A flux that is not convex can be faster
    /// there than at either. It counts in `speed`.
    pub hidden_speed: f64,
    /// The largest magnitude of each entry of the flux's Jacobian, if the law [gives them](super::Speeds::couplings).
    pub couplings: State<State>,
    /// About how far the bed falls from one cell to the next where it is steepest.
    pub steepest_fall: f64,
    /// The speed that crosses the domain by the end time, for data at rest.
    pub crossing_speed: f64,
    /// The speed that steps must allow for from the start, since forcing will make waves that the data lack; or zero.
    pub least_speed: f64,
    /// Roughly the largest range that forcing gives any unknown, as a share of its size; or zero.
    pub forced_variation: f64,
}

pub(crate) struct Plan<'a> {
    pub method: Method,
    pub typed_limiter: Option<&'a Formula>,
    pub unknowns: &'static [Quantity],
    pub grid: Grid,
    /// Along the axis that has more.
    pub cells: usize,
    pub sizes: &'a Sizes,
    /// What the law makes of those sizes.
    pub typical: State,
    /// The mean gradient of each potential along x and y.
    pub slopes: [State; 2],
    pub stiff: bool,
    pub entropy: Option<EntropyPlan>,
    /// The ε in the weights of a variable of some size.
    pub epsilon: &'a dyn Fn(f64) -> f64,
}

impl Plan<'_> {
    /// The operator of a conservation law, unless the method needs something that the law does not give.
    pub fn conservative(&self, equations: Equations) -> Result<Box<dyn Operator>> {
        let own = match &equations.physics.waves {
            Some(waves) if self.method.scheme == Scheme::Muscl => waves.sizes(self.typical),
            _ => equations.physics.variables.sizes(self.typical),
        };
        let weighting = Weightings { own: self.weighting(own), conserved: self.weighting(self.typical) };
        let law = equations.physics.law.clone();
        let line = equations.line(self.method, weighting, self.typed_limiter)?;
        if self.method.scheme == Scheme::Nonconservative {
            return Ok(self.quasilinear(Box::new(line), [law.clone(), law], self.turned()));
        }
        let leeway = (!line.law.has_margins()).then(|| self.leeway());
        Ok(Box::new(Conservative::new(self.with_entropy(line), self.reach(), leeway, self.turned())))
    }

    /// The operator of a law's own discretisation, which reads so many cells on each side of a face.
    pub fn by_rows(&self, reach: usize, scheme: impl RowScheme + 'static) -> Box<dyn Operator> {
        Box::new(Conservative::new(Box::new(scheme), reach, None, self.turned()))
    }

    /// The operator of a law that is given by formulas. `exact` holds its Riemann solver along each axis, if it has one.
    pub fn symbolic(&self, system: &Arc<System>, exact: &[Arc<dyn ExactRiemann>]) -> Result<Box<dyn Operator>> {
        Ok(self.typed(system, exact, self.sizes.hidden_speed))
    }

    /// The same, with steps that allow for `hidden_speed` although no cell has it.
    pub fn typed(&self, system: &Arc<System>, exact: &[Arc<dyn ExactRiemann>], hidden_speed: f64) -> Box<dyn Operator> {
        let domain = [Some(self.grid.x), self.grid.y].map(|axis| axis.map_or([0.0; 2], |axis| [axis.start, axis.end]));
        let data = Data { ranges: self.sizes.ranges, sizes: self.typical, domain, hidden_speed, cells: self.cells };
        let mut axes = Axes { lines: Vec::new(), depends_on_place: false };
        for axis in 0..system.axes() {
            let law = RowLaw::new(system, axis, self.method, &data);
            let weighting =
                Weightings { own: self.weighting(law.variable_sizes), conserved: self.weighting(self.typical) };
            axes.depends_on_place |= law.depends_on_place;
            let line = typed::line(law, exact.get(axis).cloned(), self.method, weighting, self.typed_limiter);
            axes.lines.push(self.with_entropy(line));
        }
        if self.method.scheme == Scheme::Nonconservative {
            let laws = [0, 1].map(|axis| Arc::new(AlongAxis(system.clone(), axis)) as Arc<dyn AnyLaw>);
            return self.quasilinear(Box::new(axes), laws, self.grid.y.map(|_| [0, 1, 2, 3]));
        }
        Box::new(Conservative::new(Box::new(axes), self.reach(), None, self.grid.y.map(|_| [0, 1, 2, 3])))
    }

    fn with_entropy(&self, line: Line) -> Box<dyn RowScheme> {
        match self.entropy.clone() {
            Some(plan) => Box::new(EntropyLimiter::new(line, plan, self.method.reach(), self.grid.y.is_some())),
            None => Box::new(line),
        }
    }

    fn reach(&self) -> usize {
        if self.entropy.is_some() { reach_with_entropy(self.method.reach()) } else { self.method.reach() }
    }

    /// The operator of the nonconservative method, for the law along each axis.
    fn quasilinear(
        &self,
        conservative: Box<dyn RowScheme>,
        laws: [Arc<dyn AnyLaw>; 2],
        turned: Option<State<usize>>,
    ) -> Box<dyn Operator> {
        Box::new(Conservative::new(Box::new(Quasilinear { conservative, laws, sizes: self.typical }), 1, None, turned))
    }

    /// For a law with a momentum, the place of each unknown once its two components are exchanged.
    fn turned(&self) -> Option<State<usize>> {
        let place = |role: Role| self.unknowns.iter().position(|unknown| unknown.role == role);
        let mut places = [0, 1, 2, 3];
        places.swap(place(Role::Along(0))?, place(Role::Along(1))?);
        Some(places)
    }

    pub fn potential(&self, law: impl PotentialLaw) -> Result<Box<dyn Operator>> {
        let weighting = self.weighting(self.typical);
        let equations = Builder::new(law.normal()).in_variables(Conserved);
        let line = equations.line(self.method, Weightings { own: weighting, conserved: weighting }, None)?;
        Ok(Box::new(Potential::new(law, line, self.method, weighting, self.slopes, self.leeway())))
    }

    pub fn weighting(&self, sizes: State) -> State<Weighting> {
        sizes.map(|size| Weighting::new(self.method.weights, (self.epsilon)(size), size))
    }

    fn leeway(&self) -> Leeway {
        let slack = std::array::from_fn(|k| match self.unknowns.get(k).map(|unknown| unknown.role) {
            Some(Role::Gradient) => SLACK * self.sizes.speed * self.sizes.largest[k],
            _ => f64::INFINITY,
        });
        let share = if self.stiff { STIFF_RESERVE } else { RESERVE };
        Leeway { reserve: self.sizes.ranges.map(|[least, _]| (share * least).max(1e-200)), slack }
    }
}
