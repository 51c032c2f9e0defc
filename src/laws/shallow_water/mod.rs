//! Shallow water, on a line and in the plane.

mod bump;
mod equations;
mod ground;
mod riemann;
mod side;
mod transcript;
mod words;

use std::sync::Arc;

use equations::{Characteristic, Invariants, Water};
use ground::{Ground, GroundRows};

use crate::error::Error;
use crate::kernels::Builder;
use crate::lanes::Lane;
use crate::laws::interface::Source::{Derived, Speed};
use crate::laws::interface::{
    Bank, Brush, Carriers, Definition, EntropyData, ExactSolutions, Fan, Field, Fields, Grounded, Law, Methods,
    Obstruction, Offers, Operator, PhasePlane, Plan, Quantity, Refusal, Role, Sizes, Speeds, States, Warnings,
};
use crate::number::brief;
use crate::physics::{BED, Conserved, EntropyPair, State};
use crate::scheme::{Basis, Flux, Limiter, Method, Order, Scheme};
use crate::symbolic::WrittenEntropy;

const H: Quantity =
    Quantity::new("h", "h", "depth", Role::NonNegative("depth")).also("depth waterdepth waterheight height? d?");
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
    offers: Offers {
        surface: Some(H.id),
        ground: Some(["bed", "surface"]),
        transcribe: Some(transcript::transcribe),
        ..Offers::PLAIN
    },
    build: |given| {
        let (gravity, manning) = (given.numbers[0], given.numbers[1]);
        let has_bed = given.bed.is_some();
        let is_on_ground = has_bed || manning > 0.0 || (given.extent)(0)[0] == 0.0;
        Ok(Arc::new(ShallowWater { gravity, manning, has_bed, is_on_ground, planar: given.planar }))
    },
};

/// The fastest water that the limiter allows, over the top wave speed of the data. The front of a
/// dam break on a dry bed reaches 2.
const FASTEST: f64 = 4.0;

/// Water counts as nearly dry where it is less deep than this share of the deepest.
const NEARLY_DRY: f64 = 1e-4;

/// Two streams leave a dry bed if they part at twice the sum of their celerities, and come near that from this multiple on.
const PARTING: f64 = 1.5;

const NO_ORDER_15: &str = "order 15 is not balanced over a bed, and cannot meet dry ground or friction";

struct ShallowWater {
    gravity: f64,
    manning: f64,
    has_bed: bool,
    /// Whether it is known, before its data are sampled, to have a bed, friction or dry ground.
    is_on_ground: bool,
    planar: bool,
}

impl ShallowWater {
    fn celerity(&self, h: f64) -> f64 {
        (self.gravity * h).sqrt()
    }
}

impl Law for ShallowWater {
    fn entropy(&self, _: &EntropyData) -> std::result::Result<Arc<dyn EntropyPair>, String> {
        let definitions = [
            ("kinetic", "if(h > 0, (hu^2 + hv^2)/(2*h), 0)"),
            ("eta", "kinetic + g*h*(h/2 + z)"),
            ("Q", "if(h > 0, hu/h, 0)*(eta + g*h^2/2)"),
        ];
        Ok(Arc::new(WrittenEntropy::of_law(&["h", "hu", "hv", "z"], &[("g", self.gravity)], &definitions)))
    }

    fn solutions(&self) -> Option<&dyn ExactSolutions> {
        Some(self)
    }

    fn grounded(&self) -> Option<&dyn Grounded> {
        Some(self)
    }
}

const ONLY_FLAT: &str = "this method knows no bed, no dry ground and no friction";
const NO_HLLC: &str = "HLLC knows no bed, no dry ground and no friction";

impl Grounded for ShallowWater {
    fn is_surely_on_ground(&self, sizes: &Sizes) -> bool {
        self.is_on_ground || sizes.variables[0][0] == 0.0
    }

    /// Water that only may run dry keeps a method that the ground cannot take, or that is to run as it is printed.
    fn needs_ground(&self, sizes: &Sizes, method: Method, forced: bool) -> bool {
        let [[least, most], along_x, along_y, _] = sizes.variables;
        // Against a wall, water meets its own mirror image, whose discharge the ranges of the unknowns include.
        let parting = |[slow, fast]: [f64; 2], [low, high]: [f64; 2]| (fast - slow).max((high - low) / most);
        let parting = parting(along_x, sizes.ranges[1]).max(parting(along_y, sizes.ranges[2]));
        let may_dry =
            forced || least < NEARLY_DRY * most || parting > PARTING * (self.celerity(least) + self.celerity(most));
        let is_free =
            method.safeguards && !method.sharpen && !method.entropy_stable && self.refusal_on_ground(method).is_none();
        self.is_surely_on_ground(sizes) || (may_dry && is_free)
    }

    fn velocity_on_side(&self, depth: f64, bank: Bank) -> f64 {
        side::velocity(self.gravity, depth, bank)
    }

    fn depth_on_side(&self, discharge: f64, bank: Bank) -> f64 {
        side::depth(self.gravity, discharge, bank)
    }

    fn refusal_on_ground(&self, method: Method) -> Option<Refusal> {
        let (key, reason, instead) = if method.scheme.is_only_plain() {
            ("scheme", ONLY_FLAT, "godunov")
        } else if method.solves_by(Flux::Hllc) {
            ("flux", NO_HLLC, "hll")
        } else if method.lacks_entropy_fix() {
            ("entropyFix", "over a bed, on dry ground and with friction, the methods cannot go without it", "true")
        } else if method.has_typed_limiter() {
            ("limiter", "over a bed, on dry ground and with friction, muscl takes no formula", "mc")
        } else if method.scheme == Scheme::Muscl && method.limiter == Limiter::None {
            ("limiter", "over a bed, on dry ground and with friction, muscl needs one", "mc")
        } else if method.accuracy() == Order::Fifteenth.number() {
            ("order", NO_ORDER_15, "7")
        } else {
            return None;
        };
        Some(Refusal { key, reason, instead })
    }

    fn ground_operator(&self, plan: &Plan) -> Result<Box<dyn Operator>, Error> {
        if let Some(Refusal { key, reason, instead }) = self.refusal_on_ground(plan.method) {
            return Err(Error::invalid(key, format!("{reason}; use {instead}")));
        }
        let ground = Ground::new(self.gravity, self.manning, plan.typical[0], plan.sizes.ranges[BED][0], self.planar);
        let rows = GroundRows::new(ground, plan);
        Ok(plan.by_rows(rows.reach(), rows))
    }
}

impl States for ShallowWater {
    fn conserve(&self, [h, u, v, z]: State) -> State {
        [h, h * u, h * v, z]
    }

    /// Dry ground has no velocity.
    fn recover(&self, [h, hu, hv, z]: State) -> State {
        if h == 0.0 { [0.0, 0.0, 0.0, z] } else { [h, hu / h, hv / h, z] }
    }

    fn typical_sizes(&self, &Sizes { largest: [h, ..], ranges, speed, crossing_speed, .. }: &Sizes) -> State {
        // Ground that is all dry takes the depth whose waves would cross it by the end time.
        let (h, speed) = if h > 0.0 { (h, speed) } else { (crossing_speed.powi(2) / self.gravity, crossing_speed) };
        [h, h * speed, h * speed, h + (ranges[BED][1] - ranges[BED][0])]
    }
}

impl Speeds for ShallowWater {
    fn families(&self) -> usize {
        2 + usize::from(self.planar)
    }

    fn speeds(&self, [h, u, ..]: State) -> State {
        [u - self.celerity(h), u + self.celerity(h), u, 0.0]
    }

    fn top_speed(&self, [[h, hu, hv, _], _]: [State; 2]) -> f64 {
        hu.abs().max(hv.abs()).ratio(h) + self.celerity(h)
    }
}

impl Methods for ShallowWater {
    fn schemes(&self) -> &'static [Scheme] {
        &[Scheme::Ri, Scheme::Muscl, Scheme::Godunov]
    }

    fn scheme_obstacle(&self, scheme: Scheme) -> Option<&'static str> {
        match scheme {
            Scheme::Cri => Some("the Riemann invariants that ri interpolates are already a complete set"),
            _ => (self.is_on_ground && scheme.is_only_plain()).then_some(ONLY_FLAT),
        }
    }

    fn flux_obstacle(&self, flux: Flux) -> Option<&'static str> {
        (self.is_on_ground && flux == Flux::Hllc).then_some(NO_HLLC)
    }

    fn order_obstacle(&self, order: Order) -> Option<&'static str> {
        (self.is_on_ground && order == Order::Fifteenth).then_some(NO_ORDER_15)
    }

    fn has_contacts(&self, scheme: Scheme) -> bool {
        self.planar && !self.is_on_ground && scheme != Scheme::Cp
    }

    fn operator(&self, plan: &Plan) -> Result<Box<dyn Operator>, Error> {
        let gravity = self.gravity;
        let water = Water { gravity, fastest: FASTEST * plan.sizes.speed, safeguards: plan.method.safeguards };
        let law = Builder::new(water).with_waves().with_exact_solver().with_middle_wave();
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
            Field::new("bed", "z", "bed", "ground", Derived),
            Field::new("surface", "h + z", "surface", "ground", Derived),
            Field::new("froude", "Fr", "Froude number", "other", Derived).never_negative(),
            Field::new("w1", "u − 2c", "first invariant", "invariant", Derived),
            Field::new("w2", "u + 2c", "second invariant", "invariant", Derived),
            Field::new("lambda1", "u − c", "left wave speed", "speed", Speed(0)),
            Field::new("lambda2", "u + c", "right wave speed", "speed", Speed(1)),
        ]
    }

    fn derived(&self, id: &str, [h, u, v, z]: State) -> f64 {
        match id {
            "bed" => z,
            "surface" => h + z,
            "w1" => u - 2.0 * self.celerity(h),
            "w2" => u + 2.0 * self.celerity(h),
            _ => u.hypot(v).ratio(self.celerity(h)),
        }
    }

    fn brushes(&self) -> &'static [Brush] {
        const RAISE: Brush = Brush::new("bed", "Raise the bed");
        const { &[Brush::new("h", "Add water"), RAISE, Brush { id: "dig", label: "Dig the bed", sign: -1.0, ..RAISE }] }
    }
}

impl Warnings for ShallowWater {
    /// On a line, |u| + 2c never exceeds its greatest initial value, and that is at most twice the top speed.
    /// Water that runs down a bed gains speed without such a bound.
    fn excess(&self, [h, u, ..]: State, sizes: &Sizes) -> Option<String> {
        const SLACK: f64 = 2.5;
        let (invariant, most) = (u.abs() + 2.0 * self.celerity(h), 2.0 * sizes.speed);
        (!self.planar && sizes.ranges[BED] == [0.0; 2] && invariant > SLACK * most).then(|| {
            let [h, u, most] = [h, u, most].map(brief);
            format!("h is {h} and u is {u}, but in every solution with these data |u| + 2√(gh) stays below {most}")
        })
    }
}

impl ExactSolutions for ShallowWater {
    fn unsolvable(&self) -> Option<Obstruction> {
        let description = "None is known over a bed, or with friction. If you know one, give it as the key exact.";
        (self.has_bed || self.manning > 0.0).then_some(Obstruction {
            id: "ground",
            label: "bed or friction",
            description,
        })
    }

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
