//! What all scalar laws u_t + f(u)_x = νu_xx share. Each has a file with its [`ScalarFlux`], words and presets.
//!
//! In the plane they have the same flux along x and y.

pub(super) mod advection;
pub(super) mod buckley_leverett;
pub(super) mod burgers;
mod cole_hopf;
mod entropy;
mod equations;
mod hull;
pub(super) mod traffic;
mod transcript;
pub(super) mod typed;

use std::sync::Arc;

use crate::error::Error;
use crate::kernels::Builder;
use crate::lanes::Lane;
use crate::laws::interface::{
    Arguments, Brush, Carriers, EntropyData, ExactSolutions, Fan, Field, Fields, Law, Methods, Obstruction, Operator,
    PhasePlane, Plan, Quantity, Role, Sizes, Source, Speeds, States, Stiffness, VISCOSITY, Viscosity, Warnings,
    beyond_range,
};
use crate::number::brief;
use crate::physics::{ConservationLaw, Conserved, EntropyPair, ExactRiemann, State};
use crate::scheme::Scheme;
use crate::symbolic::System;
use equations::Equation;

/// The one variable of a scalar law, on a line and in the plane.
pub(crate) const fn variable(label: &'static str) -> [Quantity; 1] {
    [Quantity::new("u", "u", label, Role::Free)
        .also("q q0 q1? phi rho ρ density s? sw saturation c? concentration v? w? uh unum numerical solution value")]
}

/// For [`Words::unguarded`](crate::laws::interface::Words::unguarded).
pub(crate) const UNGUARDED: &str = "replaces a flux that is not finite";

pub(crate) trait ScalarFlux: Clone + Send + Sync + 'static {
    /// Whether f′ is linear in u. Otherwise it may have extremes, which are then looked for.
    const QUADRATIC: bool = false;

    fn flux<L: Lane>(&self, u: L) -> L;

    /// f′(u).
    fn speed<L: Lane>(&self, u: L) -> L;

    /// f′(u) to a few digits, which is enough for damping and for the time step.
    #[inline(always)]
    fn rough_speed<L: Lane>(&self, u: L) -> L {
        self.speed(u)
    }

    /// The law as a typed system, if that computes this plan faster.
    fn as_system(&self, _plan: &Plan) -> Option<Arc<System>> {
        None
    }
}

/// f = au + bu². The laws that have such a flux share their compiled loops.
#[derive(Clone, Copy)]
pub(crate) struct Quadratic {
    pub a: f64,
    pub b: f64,
}

impl ScalarFlux for Quadratic {
    const QUADRATIC: bool = true;

    #[inline(always)]
    fn flux<L: Lane>(&self, u: L) -> L {
        u.scale_add(self.b, u.splat(self.a)) * u
    }

    #[inline(always)]
    fn speed<L: Lane>(&self, u: L) -> L {
        u.scale_add(2.0 * self.b, u.splat(self.a))
    }
}

/// A flux, for all that is not a loop over cells.
trait Curve: Send + Sync {
    fn is_quadratic(&self) -> bool;
    fn is_linear(&self) -> bool;
    fn value(&self, u: f64) -> f64;
    fn slope(&self, u: f64) -> f64;
    fn operator(&self, plan: &Plan) -> Result<Box<dyn Operator>, Error>;
}

impl<F: ScalarFlux> Curve for F {
    fn is_quadratic(&self) -> bool {
        F::QUADRATIC
    }

    fn is_linear(&self) -> bool {
        F::QUADRATIC && self.speed(-f64::MAX.sqrt()) == self.speed(f64::MAX.sqrt())
    }

    fn value(&self, u: f64) -> f64 {
        self.flux(u)
    }

    fn slope(&self, u: f64) -> f64 {
        self.speed(u)
    }

    fn operator(&self, plan: &Plan) -> Result<Box<dyn Operator>, Error> {
        let equation = Equation::new(self.clone(), plan);
        if let Some(system) = self.as_system(plan) {
            let [slow, fast] = equation.speeds_between(plan.sizes.ranges[0].map(alone)).unwrap_or_default();
            let exact: Arc<dyn ExactRiemann> = Arc::new(equation);
            return Ok(plan.typed(&system, &[exact.clone(), exact], fast.max(-slow)));
        }
        plan.conservative(Builder::new(equation).with_waves().with_exact_solver().in_variables(Conserved))
    }
}

/// The law of this flux, whose last parameter is [`VISCOSITY`]. Its initial data must lie in `range`.
pub(crate) fn law(given: &Arguments, flux: impl ScalarFlux, range: Option<[f64; 2]>) -> Arc<dyn Law> {
    let curve: Arc<dyn Curve> = Arc::new(flux);
    let shared = curve.clone();
    let speeds = Box::new(move |[u, ..]: State| alone(shared.slope(u)));
    let unknowns = const { &variable("") };
    let viscosity = given.numbers.last().filter(|&&nu| nu > 0.0).map(|&nu| Viscosity { nu, unknowns, speeds });
    Arc::new(ScalarLaw { curve, range, viscosity })
}

struct ScalarLaw {
    curve: Arc<dyn Curve>,
    range: Option<[f64; 2]>,
    viscosity: Option<Viscosity>,
}

const VISCOUS: Obstruction = Obstruction {
    id: "viscosity",
    label: "viscosity",
    description: "It smooths every jump, and as it vanishes, the solution tends to the exact one without it. With it, \
                  one is known only for a left and a right state of advection, Burgers' equation or traffic.",
};

fn alone(value: f64) -> State {
    [value, 0.0, 0.0, 0.0]
}

impl Law for ScalarLaw {
    fn entropy(&self, data: &EntropyData) -> std::result::Result<Arc<dyn EntropyPair>, String> {
        Ok(Arc::new(entropy::SquareEntropy::new(self.curve.clone(), data.sizes.ranges[0], data.typical[0])))
    }

    fn solutions(&self) -> Option<&dyn ExactSolutions> {
        Some(self)
    }

    fn stiffness(&self) -> Option<&dyn Stiffness> {
        Some(self.viscosity.as_ref()?)
    }
}

impl States for ScalarLaw {
    fn refusal(&self, [u, ..]: State) -> Option<(usize, String)> {
        match self.range {
            Some([low, high]) if u < low - 1e-12 * high || u > high * (1.0 + 1e-12) => {
                Some((0, format!("must be from {} to {}", brief(low), brief(high))))
            }
            _ if !self.curve.value(u).is_finite() => {
                Some((0, "must be a value at which the flux is finite".to_owned()))
            }
            _ => None,
        }
    }

    fn typical_sizes(&self, sizes: &Sizes) -> State {
        [if sizes.largest[0] > 0.0 { sizes.largest[0] } else { 1.0 }; 4]
    }
}

impl Speeds for ScalarLaw {
    fn families(&self) -> usize {
        1
    }

    fn speeds(&self, [u, ..]: State) -> State {
        alone(self.curve.slope(u))
    }

    fn top_speed(&self, [[u, ..], _]: [State; 2]) -> f64 {
        self.curve.slope(u).abs()
    }
}

impl Methods for ScalarLaw {
    /// With one unknown there is nothing to decompose, so all WENO schemes are the same.
    fn schemes(&self) -> &'static [Scheme] {
        match self.viscosity {
            Some(_) => &[Scheme::Ri, Scheme::Godunov],
            None => &[Scheme::Ri, Scheme::Muscl, Scheme::Godunov],
        }
    }

    fn scheme_obstacle(&self, scheme: Scheme) -> Option<&'static str> {
        self.viscosity.as_ref().and(Viscosity::obstacle(scheme))
    }

    fn has_contacts(&self, _scheme: Scheme) -> bool {
        self.curve.is_linear()
    }

    fn wall_obstacle(&self, _axis: usize) -> Option<&'static str> {
        Some("a wall turns a flow back, and a scalar law has no velocity to reverse")
    }

    fn operator(&self, plan: &Plan) -> Result<Box<dyn Operator>, Error> {
        self.curve.operator(plan)
    }
}

impl Fields for ScalarLaw {
    fn fields(&self) -> Vec<Field> {
        vec![
            Field::new("flux", "f(u)", "flux", "other", Source::Derived),
            Field::new("lambda1", "f′(u)", "wave speed", "speed", Source::Speed(0)),
        ]
    }

    fn derived(&self, _id: &str, [u, ..]: State) -> f64 {
        self.curve.value(u)
    }

    fn brushes(&self) -> &'static [Brush] {
        const { &[Brush::new("u", "Raise u")] }
    }
}

impl Warnings for ScalarLaw {
    fn excess(&self, [u, ..]: State, sizes: &Sizes) -> Option<String> {
        beyond_range("u", u, sizes)
    }
}

impl ExactSolutions for ScalarLaw {
    fn unsolvable(&self) -> Option<Obstruction> {
        self.viscosity.as_ref().map(|_| VISCOUS)
    }

    fn smoothed_jump(&self, sides: [State; 2], x: f64, time: f64) -> Option<State> {
        let (nu, values) = (self.viscosity.as_ref()?.nu, sides.map(|[u, ..]| u));
        let speeds = values.map(|u| self.curve.slope(u));
        self.curve.is_quadratic().then(|| alone(cole_hopf::two_states(values, speeds, nu, x, time)))
    }

    fn riemann(&self, [left, ..]: State, [right, ..]: State) -> Result<Box<dyn Fan>, Obstruction> {
        self.unsolvable().map_or(Ok(()), Err)?;
        Ok(Box::new(hull::Hull::new(self.curve.clone(), left, right)))
    }

    fn scalar_flux(&self, u: f64) -> Option<f64> {
        Some(self.curve.value(u))
    }

    fn phase_planes(&self) -> Vec<PhasePlane> {
        vec![PhasePlane { title: "The flux and its hull", axes: ["u", "flux"] }]
    }

    fn carriers(&self, _family: usize, _first: State, [u, ..]: State) -> Option<Carriers> {
        Some([[self.curve.slope(u); 2]; 4])
    }
}
