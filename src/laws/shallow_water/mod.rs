//! Shallow water over a flat bed, on a line and in the plane.

mod equations;
mod riemann;
mod words;

use std::sync::Arc;

use equations::{Characteristic, Invariants, Water};

use crate::error::Error;
use crate::kernels::Builder;
use crate::laws::interface::Source::{Derived, Speed};
use crate::laws::interface::{
    Brush, Carriers, Definition, ExactSolutions, Fan, Field, Fields, Law, Methods, Obstruction, Offers, Operator,
    PhasePlane, Plan, Quantity, Role, Sizes, Speeds, States, Warnings,
};
use crate::number::brief;
use crate::physics::{ConservationLaw, Conserved, State};
use crate::scheme::{Basis, Scheme};

const H: Quantity =
    Quantity::new("h", "h", "depth", Role::Positive("depth")).also("depth waterdepth waterheight height? d?");
const U: Quantity = Quantity::new("u", "u", "velocity", Role::Along(0))
    .also("velocity vel velx ux vx xvelocity velocityx velocity0 v?");
const V: Quantity = Quantity::new("v", "v", "velocity along y", Role::Along(1));
const HU: Quantity = Quantity::new("hu", "hu", "discharge", Role::Along(0))
    .also("discharge q qx uh momentum mom xmomentum momentumx hv? m?");
const HV: Quantity = Quantity::new("hv", "hv", "discharge along y", Role::Along(1));

pub(super) const LAW: Definition = Definition {
    id: "shallow-water",
    label: "Shallow water",
    description: "A layer of water under gravity, with bores and dam breaks.",
    variables: [&[H, U], &[H, Quantity { label: "velocity along x", ..U }, V]],
    unknowns: [&[H, HU], &[H, Quantity { label: "discharge along x", ..HU }, HV]],
    parameters: words::PARAMETERS,
    formula: None,
    terms: &[],
    presets: words::PRESETS,
    words: words::WORDS,
    offers: Offers { surface: Some(H.id), ..Offers::PLAIN },
    build: |given| Ok(Arc::new(ShallowWater { gravity: given.numbers[0], planar: given.planar })),
};

/// The fastest water that the limiter allows, over the top wave speed of the data. The front of a
/// dam break on a dry bed reaches 2.
const FASTEST: f64 = 4.0;

struct ShallowWater {
    gravity: f64,
    planar: bool,
}

impl ShallowWater {
    fn celerity(&self, h: f64) -> f64 {
        (self.gravity * h).sqrt()
    }
}

impl Law for ShallowWater {
    fn solutions(&self) -> Option<&dyn ExactSolutions> {
        Some(self)
    }
}

impl States for ShallowWater {
    fn conserve(&self, [h, u, v, _]: State) -> State {
        [h, h * u, h * v, 0.0]
    }

    fn recover(&self, [h, hu, hv, _]: State) -> State {
        [h, hu / h, hv / h, 0.0]
    }

    fn typical_sizes(&self, &Sizes { largest: [h, ..], speed, .. }: &Sizes) -> State {
        [h, h * speed, h * speed, h * speed]
    }
}

impl Speeds for ShallowWater {
    fn families(&self) -> usize {
        2 + usize::from(self.planar)
    }

    fn speeds(&self, [h, u, ..]: State) -> State {
        [u - self.celerity(h), u + self.celerity(h), u, 0.0]
    }

    fn top_speed(&self, [unknowns, _]: [State; 2]) -> f64 {
        Water { gravity: self.gravity, fastest: f64::INFINITY, safeguards: false }.top_speed(unknowns)
    }
}

impl Methods for ShallowWater {
    fn schemes(&self) -> &'static [Scheme] {
        &[Scheme::Ri, Scheme::Muscl, Scheme::Godunov]
    }

    fn scheme_obstacle(&self, scheme: Scheme) -> Option<&'static str> {
        (scheme == Scheme::Cri).then_some("the Riemann invariants that ri interpolates are already a complete set")
    }

    fn has_contacts(&self, scheme: Scheme) -> bool {
        self.planar && scheme != Scheme::Cp
    }

    fn operator(&self, plan: &Plan) -> Result<Box<dyn Operator>, Error> {
        let gravity = self.gravity;
        let water = Water { gravity, fastest: FASTEST * plan.sizes.speed, safeguards: plan.method.safeguards };
        let law = Builder::new(water).with_waves().with_exact_solver();
        plan.conservative(match plan.method.basis() {
            Basis::Conserved => law.in_variables(Conserved),
            Basis::Invariants | Basis::CompleteInvariants => law.in_variables(Invariants { gravity }),
            Basis::Characteristic => law.in_variables(Characteristic { gravity }),
        })
    }
}

impl Fields for ShallowWater {
    fn fields(&self) -> Vec<Field> {
        vec![
            Field::new("froude", "Fr", "Froude number", "other", Derived).never_negative(),
            Field::new("w1", "u − 2c", "first invariant", "invariant", Derived),
            Field::new("w2", "u + 2c", "second invariant", "invariant", Derived),
            Field::new("lambda1", "u − c", "left wave speed", "speed", Speed(0)),
            Field::new("lambda2", "u + c", "right wave speed", "speed", Speed(1)),
        ]
    }

    fn derived(&self, id: &str, [h, u, v, _]: State) -> f64 {
        match id {
            "w1" => u - 2.0 * self.celerity(h),
            "w2" => u + 2.0 * self.celerity(h),
            _ => u.hypot(v) / self.celerity(h),
        }
    }

    fn brushes(&self) -> &'static [Brush] {
        const { &[Brush::new("h", "Add water")] }
    }
}

impl Warnings for ShallowWater {
    /// On a line, |u| + 2c never exceeds its greatest initial value, and that is at most twice the top speed.
    fn excess(&self, [h, u, ..]: State, sizes: &Sizes) -> Option<String> {
        const SLACK: f64 = 2.5;
        let (invariant, most) = (u.abs() + 2.0 * self.celerity(h), 2.0 * sizes.speed);
        (!self.planar && invariant > SLACK * most).then(|| {
            let [h, u, most] = [h, u, most].map(brief);
            format!("h is {h} and u is {u}, but in every solution with these data |u| + 2√(gh) stays below {most}")
        })
    }
}

impl ExactSolutions for ShallowWater {
    fn riemann(&self, left: State, right: State) -> Result<Box<dyn Fan>, Obstruction> {
        Ok(Box::new(riemann::Riemann::new(self.gravity, [left, right].map(|[h, u, v, _]| [h, u, v]))))
    }

    fn phase_planes(&self) -> Vec<PhasePlane> {
        vec![PhasePlane { title: "Depth and velocity", axes: ["h", "u"] }]
    }

    /// On a line, a wave that runs one way keeps the other's invariant.
    fn carriers(&self, family: usize, first: State, state: State) -> Option<Carriers> {
        let kept = ["w2", "w1"].get(family).filter(|_| !self.planar)?;
        let same = (self.derived(kept, state) - self.derived(kept, first)).abs()
            <= 1e-13 * (self.celerity(first[0]) + first[1].abs());
        same.then(|| [[self.speeds(state)[family], 0.0]; 4])
    }
}
