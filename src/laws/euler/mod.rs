//! An ideal gas, on a line and in the plane.

mod equations;
mod riemann;
mod sedov;
mod transcript;
mod variables;
mod words;

use std::sync::Arc;

use equations::Gas;
use riemann::Riemann;
use variables::{Characteristic, Invariants};

use crate::error::Error;
use crate::kernels::Builder;
use crate::lanes::Lane;
use crate::laws::interface::Source::{Derived, Speed};
use crate::laws::interface::{
    Brush, Carriers, Definition, EntropyData, ExactSolutions, Fan, Field, Fields, Law, Methods, Obstruction, Offers,
    Operator, Part, PhasePlane, Plan, Quantity, Role, Sizes, Speeds, States, Warnings,
};
use crate::number::brief;
use crate::physics::{Admissible, ConservationLaw, Conserved, EntropyPair, State};
use crate::scheme::{Basis, Flux, Scheme};
use crate::symbolic::WrittenEntropy;

const RHO: Quantity =
    Quantity::new("rho", "ρ", "density", Role::Positive("density")).also("density dens den ρ ro d? r?");
const U: Quantity = Quantity::new("u", "u", "velocity", Role::Along(0))
    .also("velocity vel velx vel1 ux vx vx1 v1 xvelocity velocityx velocity0 xvel u0? v?");
const V: Quantity = Quantity::new("v", "v", "velocity along y", Role::Along(1));
const P: Quantity = Quantity::new("p", "p", "pressure", Role::Positive("pressure")).also("pressure pres press prs");
const MX: Quantity = Quantity::new("mx", "ρu", "momentum", Role::Along(0))
    .also("momentum mom mom1 rhou ρu rhovx rhov1 xmomentum momentumx momentum0 xmom momx m1 rhov? m?");
const MY: Quantity = Quantity::new("my", "ρv", "momentum along y", Role::Along(1));
const ENERGY: Quantity = Quantity::new("energy", "E", "total energy", Role::Positive("total energy"))
    .also("totalenergy etot etotal energy? ener? rhoe? ρe? e?");

pub(super) const LAW: Definition = Definition {
    id: "euler",
    label: "Euler",
    description: "An ideal gas without viscosity, with shocks and contacts.",
    variables: [&[RHO, U, P], &[RHO, Quantity { label: "velocity along x", ..U }, V, P]],
    unknowns: [&[RHO, MX, ENERGY], &[RHO, Quantity { label: "momentum along x", ..MX }, ENERGY, MY]],
    parameters: words::PARAMETERS,
    formula: None,
    terms: &[],
    presets: words::PRESETS,
    words: words::WORDS,
    offers: Offers { schlieren: Some(RHO.id), transcribe: Some(transcript::transcribe), ..Offers::PLAIN },
    build: |given| {
        Ok(Arc::new(Euler { gas: Gas { gamma: given.numbers[0], safeguards: false }, planar: given.planar }))
    },
};

const NO_COMPLETE_SET: &str = "a gas whose entropy varies has no complete set of Riemann invariants";

#[derive(Clone, Copy)]
struct Euler {
    gas: Gas,
    planar: bool,
}

impl Euler {
    /// (ρ, u, v, p), from the variables of a line or of the plane.
    fn with_v(&self, state @ [rho, u, p, _]: State) -> State {
        if self.planar { state } else { [rho, u, 0.0, p] }
    }

    fn as_variables(&self, state @ [rho, u, _, p]: State) -> State {
        if self.planar { state } else { [rho, u, p, 0.0] }
    }
}

impl Law for Euler {
    fn entropy(&self, _: &EntropyData) -> std::result::Result<Arc<dyn EntropyPair>, String> {
        let definitions = [
            ("p", "(gamma - 1)*(energy - (mx^2 + my^2)/(2*rho))"),
            ("s", "log(p) - gamma*log(rho)"),
            ("eta", "-rho*s/(gamma - 1)"),
            ("Q", "-mx*s/(gamma - 1)"),
        ];
        Ok(Arc::new(WrittenEntropy::of_law(&["rho", "mx", "energy", "my"], &[("gamma", self.gas.gamma)], &definitions)))
    }

    fn solutions(&self) -> Option<&dyn ExactSolutions> {
        Some(self)
    }
}

impl States for Euler {
    fn conserve(&self, state: State) -> State {
        self.gas.conserve(self.with_v(state))
    }

    fn recover(&self, unknowns: State) -> State {
        let [_, u, v, p] = self.gas.motion(unknowns);
        self.as_variables([unknowns[0], u, v, p])
    }

    fn refusal(&self, state: State) -> Option<(usize, String)> {
        let rule = || "must be more than the rounding error of the kinetic energy".to_owned();
        (!self.gas.admissible(self.conserve(state))).then(|| (2 + usize::from(self.planar), rule()))
    }

    fn typical_sizes(&self, &Sizes { largest: [rho, _, energy, _], speed, .. }: &Sizes) -> State {
        [rho, rho * speed, energy, rho * speed]
    }
}

impl Speeds for Euler {
    fn families(&self) -> usize {
        3
    }

    fn speeds(&self, state @ [_, u, ..]: State) -> State {
        let c = self.derived("c", state);
        [u - c, u, u + c, u]
    }

    fn top_speed(&self, [unknowns, _]: [State; 2]) -> f64 {
        self.gas.top_speed(unknowns)
    }
}

impl Methods for Euler {
    fn schemes(&self) -> &'static [Scheme] {
        &[Scheme::Ri, Scheme::Muscl, Scheme::Godunov]
    }

    fn scheme_obstacle(&self, scheme: Scheme) -> Option<&'static str> {
        (scheme == Scheme::Cri).then_some(NO_COMPLETE_SET)
    }

    fn flux_obstacle(&self, _flux: Flux) -> Option<&'static str> {
        None
    }

    fn operator(&self, plan: &Plan) -> Result<Box<dyn Operator>, Error> {
        let gas = Gas { safeguards: plan.method.safeguards, ..self.gas };
        let law = Builder::new(gas).with_waves().with_exact_solver().with_middle_wave();
        plan.conservative(match plan.method.basis() {
            Basis::Conserved => law.in_variables(Conserved),
            Basis::Invariants => law.in_variables(Invariants::new(gas, self.with_v(plan.sizes.largest_variables)[3])),
            Basis::Characteristic => law.in_variables(Characteristic(gas)),
            Basis::CompleteInvariants => return Err(Error::invalid("scheme", NO_COMPLETE_SET)),
        })
    }
}

impl Fields for Euler {
    fn fields(&self) -> Vec<Field> {
        vec![
            Field::new("e", "e", "specific internal energy", "other", Derived).never_negative(),
            Field::new("c", "c", "speed of sound", "other", Derived).never_negative(),
            Field::new("mach", "M", "Mach number", "other", Derived).never_negative(),
            Field::new("w1", "R₋", "first invariant", "invariant", Derived),
            Field::new("w2", "S", "entropy function", "invariant", Derived).never_negative(),
            Field::new("w3", "R₊", "third invariant", "invariant", Derived),
            Field::new("lambda1", "u − c", "left wave speed", "speed", Speed(0)),
            Field::new("lambda2", "u", "contact speed", "speed", Speed(1)),
            Field::new("lambda3", "u + c", "right wave speed", "speed", Speed(2)),
        ]
    }

    fn derived(&self, id: &str, state: State) -> f64 {
        let ([rho, u, v, p], gamma) = (self.with_v(state), self.gas.gamma);
        let warmth = if p == 0.0 { 0.0 } else { p / rho };
        let c = (gamma * warmth).sqrt();
        match id {
            "e" => warmth / (gamma - 1.0),
            "mach" => u.hypot(v).ratio(c),
            "w1" => u - 2.0 * c / (gamma - 1.0),
            "w2" => p.ratio(rho.powf(gamma)),
            "w3" => u + 2.0 * c / (gamma - 1.0),
            _ => c,
        }
    }

    fn brushes(&self) -> &'static [Brush] {
        const { &[Brush::new("p", "Raise the pressure"), Brush::new("rho", "Add dense gas")] }
    }
}

impl Warnings for Euler {
    /// The entropy never falls below its least initial value (Tadmor, 1986), which bounds the density.
    fn excess(&self, state: State, sizes: &Sizes) -> Option<String> {
        const SLACK: f64 = 2.0;
        let ([rho, _, _, p], densest) = (self.with_v(state), sizes.largest[0]);
        let least_pressure = self.with_v(sizes.variables.map(|[least, _]| least))[3];
        // At the foot of a captured shock in cold gas, the pressure lags behind the density, or even dips.
        let foot = 0.1 * (self.gas.gamma - 1.0) * sizes.largest[2];
        let most = || densest * (p.max(foot) / least_pressure).max(1.0).powf(self.gas.gamma.recip());
        (rho > SLACK * densest && rho > SLACK * most()).then(|| {
            let [rho, p, most] = [rho, p, most()].map(brief);
            format!("the density is {rho}, but at the pressure {p} no solution with these data exceeds {most}")
        })
    }
}

impl ExactSolutions for Euler {
    fn riemann(&self, left: State, right: State) -> Result<Box<dyn Fan>, Obstruction> {
        Ok(Box::new((*self, Riemann::new(self.gas.gamma, [left, right].map(|side| self.with_v(side))))))
    }

    fn phase_planes(&self) -> Vec<PhasePlane> {
        vec![
            PhasePlane { title: "Pressure and velocity", axes: ["p", "u"] },
            PhasePlane { title: "Density and pressure", axes: ["rho", "p"] },
        ]
    }

    /// The density drifts where velocity and pressure are even. On a line, sound that runs one way
    /// keeps the entropy and the other way's invariant.
    fn carriers(&self, family: usize, first: State, state: State) -> Option<Carriers> {
        const TOLERANCE: f64 = 1e-13;
        let ([_, u, v, p], own) = (self.with_v(first), self.with_v(state));
        let speed = self.derived("c", first) / (self.gas.gamma - 1.0) + u.hypot(v);
        let kept = |id: &str, size: f64| (self.derived(id, state) - self.derived(id, first)).abs() <= TOLERANCE * size;
        if family == 1 {
            let even = (own[1] - u).hypot(own[2] - v) <= TOLERANCE * speed && (own[3] - p).abs() <= TOLERANCE * p;
            return even.then_some([[u, v]; 4]);
        }
        let simple =
            !self.planar && kept("w2", self.derived("w2", first)) && kept(if family == 0 { "w3" } else { "w1" }, speed);
        simple.then(|| [[self.speeds(state)[family], 0.0]; 4])
    }
}

impl Fan for (Euler, Riemann) {
    fn at(&self, xi: f64) -> State {
        self.0.as_variables(self.1.at(xi))
    }

    fn parts(&self) -> Vec<Part> {
        self.1.parts()
    }

    fn along(&self, part: Part, _sides: [State; 2], share: f64) -> Option<State> {
        (part.family != 1).then(|| self.0.as_variables(self.1.along(part.family / 2, share)))
    }

    fn remark(&self) -> Option<&'static str> {
        match self.1.empty_side() {
            Some(_) => Some("Its thin edge runs out into the vacuum."),
            None => self.1.is_vacuum().then_some("Between them is a vacuum."),
        }
    }
}
