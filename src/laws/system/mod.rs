//! Any system U_t + F(U, x, y)_x + G(U, x, y)_y = ν∆U of one to four unknowns, typed as formulas.
//!
//! Its variables are its unknowns. All else follows from the formulas, by [`System`].

mod fields;
mod names;
mod presets;
mod riemann;
mod sizes;
mod structure;

use std::sync::Arc;

use names::Names;
pub(crate) use names::intern;
pub use structure::{Structure, WaveFamily};

use crate::eigen;
use crate::error::{Error, Result};
use crate::laws::interface::{
    Arguments, Definition, EntropyData, ExactSolutions, ILL_POSED, Law, Methods, Offers, Operator, Plan, Quantity,
    Role, Sizes, Speeds, States, Stiffness, VISCOSITY, Viscosity, Warnings, Words, beyond_range,
};
use crate::number::brief;
use crate::physics::{EntropyPair, State};
use crate::scheme::{Basis, Family, Scheme};
use crate::symbolic::{System, Uses, WrittenEntropy};

/// It stands in for the user's unknowns until there is a setup.
const EXAMPLE: &[Quantity] = &[Quantity::new("u", "u", "unknown", Role::Free)];

pub(crate) const LAW: Definition = Definition {
    id: "system",
    label: "Your own system",
    description: "One to four quantities with any fluxes, typed as formulas.",
    variables: [EXAMPLE; 2],
    unknowns: [EXAMPLE; 2],
    parameters: &[VISCOSITY],
    formula: None,
    terms: &[],
    presets: presets::PRESETS,
    words: Words {
        summary: "Up to four quantities are conserved, with fluxes that you type. Small disturbances move at the \
                  eigenvalues of the flux's Jacobian, which is found from the formulas.",
        line: &[(
            "The flux is a formula for each unknown, and any viscosity smooths them all:",
            &[r"U_t + F(U, x)_x = \nu U_{xx}"],
        )],
        plane: &[(
            "In the plane there is a flux along each axis:",
            &[r"U_t + F(U, x, y)_x + G(U, x, y)_y = \nu\,\Delta U"],
        )],
        terms: &[],
        symbols: &[("The unknowns.", &["U"]), ("Their fluxes along x and along y.", &["F", "G"])],
        unguarded: "replaces a flux that is not finite, or keeps anything positive",
    },
    offers: Offers { equations: true, ..Offers::PLAIN },
    build: |_| Err(missing_equations()),
};

pub(crate) fn missing_equations() -> Error {
    let example = r#"{"unknowns": ["p", "u"], "flux": ["u", "p"]}"#;
    Error::invalid("equations", format!("is missing; give the unknowns and their flux, such as {example}"))
}

/// The unknowns of a typed system, as a user declares them.
pub(crate) struct Unknowns<'a> {
    pub names: &'a [&'a str],
    /// It may also name subexpressions.
    pub positive: &'a [&'a str],
    /// Those that a wall across each axis reverses.
    pub reversed: [&'a [&'a str]; 2],
}

impl Unknowns<'_> {
    fn interned(&self) -> &'static Names {
        const LABELS: [&str; 4] = ["first unknown", "second unknown", "third unknown", "fourth unknown"];
        // Tables may spell a name in another case, unless that makes it a coordinate, the time or another unknown.
        let plain = |name: &str| name.replace('_', "").to_ascii_lowercase();
        let is_clear = |alias: &String| {
            self.names.iter().copied().chain(["x", "y", "t", "time"]).filter(|name| plain(name) == *alias).count() == 1
        };
        let quantity = |(name, label): (&&str, &'static str)| {
            let (id, label) = (intern(name), if self.names.len() > 1 { label } else { EXAMPLE[0].label });
            let role = if self.positive.contains(name) {
                Role::Positive("quantity in equations.positive")
            } else {
                Role::Free
            };
            let alias = Some(plain(name)).filter(is_clear).map_or("", |alias| intern(&alias));
            Quantity {
                reversed: self.reversed.map(|list| list.contains(name)),
                ..Quantity::new(id, id, label, role).also(alias)
            }
        };
        Names::of(self.names.iter().zip(LABELS).map(quantity).collect(), LAW)
    }

    /// That of all typed systems, with these names.
    pub fn definition(&self) -> &'static Definition {
        &self.interned().definition
    }
}

/// A typed system with the user's names.
#[derive(Clone, Debug)]
pub(crate) struct TypedSystem {
    pub system: Arc<System>,
    names: &'static Names,
    /// The names of its subexpressions, in its order.
    named: Vec<&'static str>,
    /// What each subexpression, and then each invariant, depends on.
    uses: Vec<Uses>,
    /// The names of its margins, in its order.
    positive: Vec<&'static str>,
    /// Whether the user has said what a wall across each axis does.
    has_walls: [bool; 2],
    /// The middle of the domain. It stands in wherever no point is known.
    centre: [f64; 2],
}

impl TypedSystem {
    pub fn new(system: System, unknowns: &Unknowns, named: &[&str], has_walls: [bool; 2], centre: [f64; 2]) -> Self {
        let [named, positive] = [named, unknowns.positive].map(|list| list.iter().map(|name| intern(name)).collect());
        let uses = system.formulas.uses();
        Self { system: Arc::new(system), names: unknowns.interned(), named, uses, positive, has_walls, centre }
    }

    pub fn definition(&self) -> &'static Definition {
        &self.names.definition
    }

    fn unknowns(&self) -> &'static [Quantity] {
        self.definition().unknowns[0]
    }

    /// A state with the user's names, such as "h = 1, b = 2".
    pub fn spelt(&self, state: State) -> String {
        let pairs =
            self.unknowns().iter().zip(state).map(|(unknown, value)| format!("{} = {}", unknown.id, brief(value)));
        pairs.collect::<Vec<_>>().join(", ")
    }

    /// The subexpressions that depend on the parameters alone, with their values.
    pub fn constants(&self) -> impl Iterator<Item = (&'static str, f64)> {
        let constant = self.named.iter().enumerate().filter(|&(index, _)| self.uses[index] == Uses::default());
        constant.map(|(index, &name)| (name, self.system.named(index, State::default(), self.centre)))
    }

    /// What must stay positive besides the unknowns, such as "p or e".
    pub fn also_positive(&self) -> Option<&'static str> {
        let others: Vec<_> = self.positive.iter().copied().filter(|name| self.named.contains(name)).collect();
        (!others.is_empty()).then(|| intern(&others.join(" or ")))
    }

    /// The real parts of the eigenvalues, ascending.
    fn speeds_at(&self, state: State, point: [f64; 2], axis: usize) -> State {
        eigen::speeds(&self.system.jacobian(axis, state, point), self.system.unknowns())
    }

    /// Its law, with the one parameter [`VISCOSITY`].
    pub fn law(&self, given: &Arguments) -> Arc<dyn Law> {
        let typed = self.clone();
        let speeds = Box::new(move |state: State| typed.speeds_at(state, typed.centre, 0));
        let viscosity =
            (given.numbers[0] > 0.0).then(|| Viscosity { nu: given.numbers[0], unknowns: self.unknowns(), speeds });
        Arc::new(SystemLaw { system: self.system.clone(), typed: self.clone(), viscosity, solved: Default::default() })
    }
}

struct SystemLaw {
    system: Arc<System>,
    typed: TypedSystem,
    viscosity: Option<Viscosity>,
    solved: riemann::Solved,
}

impl Law for SystemLaw {
    fn entropy(&self, data: &EntropyData) -> std::result::Result<Arc<dyn EntropyPair>, String> {
        let formulas = &self.system.formulas;
        if formulas.entropy.is_empty() {
            return Err("a typed system needs equations.entropy and equations.entropyFlux".to_owned());
        }
        let entropy = WrittenEntropy::of_system(formulas).filter(|_| !self.varies_in_space());
        let entropy = entropy.ok_or("an entropy, its flux and the system's flux may depend on the unknowns alone")?;
        if let Some(&state) = data.states.iter().find(|&&state| !entropy.is_convex(state)) {
            return Err(format!("equations.entropy is not finite and convex at {}", self.typed.spelt(state)));
        }
        // At rest, many a wrong flux has the right derivative.
        let nudged = |state: &State| std::array::from_fn(|k| state[k] + 0.01 * data.typical[k] / (k + 1) as f64);
        let states: Vec<_> = data.states.iter().copied().chain(data.states.iter().map(nudged)).collect();
        match formulas.entropy_mismatch(&states) {
            Some((axis, state)) => Err(format!(
                "equations.entropyFlux{} does not go with the entropy, since Q′ is not η′F′ at {}",
                ["", "Y"][axis],
                self.typed.spelt(state)
            )),
            None => Ok(Arc::new(entropy)),
        }
    }

    fn solutions(&self) -> Option<&dyn ExactSolutions> {
        Some(self)
    }

    fn stiffness(&self) -> Option<&dyn Stiffness> {
        Some(self.viscosity.as_ref()?)
    }
}

impl States for SystemLaw {
    fn not_positive(&self, state: State) -> Option<(&'static str, f64)> {
        let mut margins = self.typed.positive.iter().enumerate().map(|(n, &name)| (name, self.system.margin(n, state)));
        margins.find(|&(_, value)| value <= 0.0 || value.is_nan())
    }

    fn typical_sizes(&self, sizes: &Sizes) -> State {
        sizes::typical(sizes)
    }
}

impl Speeds for SystemLaw {
    fn families(&self) -> usize {
        self.system.unknowns()
    }

    fn speeds(&self, state: State) -> State {
        self.speeds_at(state, self.typed.centre, 0)
    }

    fn top_speed(&self, along: [State; 2]) -> f64 {
        self.top_speed_at(along, self.typed.centre)
    }

    fn varies_in_space(&self) -> bool {
        self.system.depends_on_place()
    }

    fn speeds_at(&self, state: State, point: [f64; 2], axis: usize) -> State {
        self.typed.speeds_at(state, point, axis)
    }

    fn top_speed_at(&self, [state, _]: [State; 2], point: [f64; 2]) -> f64 {
        self.system.top_speed(state, point)
    }

    fn couplings(&self, state: State, point: [f64; 2]) -> Option<State<State>> {
        let mut largest = State::<State>::default();
        for axis in 0..self.system.axes() {
            let jacobian = self.system.jacobian(axis, state, point);
            let entries = largest.as_flattened_mut().iter_mut().zip(jacobian.as_flattened());
            entries
                .filter(|(_, entry)| entry.is_finite())
                .for_each(|(largest, entry)| *largest = largest.max(entry.abs()));
        }
        Some(largest)
    }

    fn speed_between(&self, states: [State; 2], point: [f64; 2]) -> f64 {
        self.system.speed_between(states, point)
    }
}

impl Methods for SystemLaw {
    /// With one unknown there is nothing to decompose, so the WENO schemes hardly differ.
    fn schemes(&self) -> &'static [Scheme] {
        let (first, inviscid) = (usize::from(!self.system.has_invariants()), self.viscosity.is_none());
        match self.system.unknowns() {
            1 => &[&[Scheme::Ri, Scheme::Muscl], &[Scheme::Lcd, Scheme::Muscl]][first][..1 + usize::from(inviscid)],
            _ if first == 0 => &[Scheme::Ri, Scheme::Cp, Scheme::Lcd],
            _ => &[Scheme::Lcd, Scheme::Cp],
        }
    }

    fn scheme_obstacle(&self, scheme: Scheme) -> Option<&'static str> {
        match scheme.family() {
            Family::Weno(Basis::Invariants) if !self.system.has_invariants() => {
                Some("RI-WENO needs the variables to interpolate, which equations.invariants gives")
            }
            Family::Weno(Basis::CompleteInvariants) => {
                Some("a typed system has one set of invariants, which is that of RI-WENO")
            }
            _ if scheme.takes_whole_steps() && self.viscosity.is_some() => Viscosity::obstacle(scheme),
            _ if scheme.is_only_plain() && self.varies_in_space() => {
                Some("this method is written for a flux that does not depend on the place")
            }
            _ => (scheme == Scheme::Godunov && self.varies_in_space()).then_some(
                "the exact Riemann solution that Godunov needs is not known for a flux that depends on the place",
            ),
        }
    }

    fn fallback_scheme(&self) -> Scheme {
        self.schemes()[0]
    }

    fn has_contacts(&self, _scheme: Scheme) -> bool {
        false
    }

    fn wall_obstacle(&self, axis: usize) -> Option<&'static str> {
        let advice = [
            "a wall across x needs equations.reversed, the list of the unknowns that change sign in it",
            "a wall across y needs equations.reversedY, the list of the unknowns that change sign in it",
        ];
        (!self.typed.has_walls[axis]).then_some(advice[axis])
    }

    fn operator(&self, plan: &Plan) -> Result<Box<dyn Operator>> {
        plan.symbolic(&self.system, &self.face_solvers(plan.method.scheme))
    }
}

impl Warnings for SystemLaw {
    /// A system keeps no bounds that are known, but only an instability makes it grow by so much.
    fn excess(&self, state: State, sizes: &Sizes) -> Option<String> {
        const RUNAWAY: f64 = 1e6;
        let unknowns = self.typed.unknowns();
        if unknowns.len() == 1 && self.system.axes() == 1 && !self.varies_in_space() && !self.typed.has_walls[0] {
            return beyond_range(unknowns[0].id, state[0], sizes);
        }
        let exceeds = |k: usize, size: f64| size > 0.0 && state[k].abs() > RUNAWAY * size;
        let k = (0..unknowns.len()).find(|&k| exceeds(k, sizes.largest[k]) && exceeds(k, sizes::typical(sizes)[k]))?;
        Some(format!("{} is {}, over a million times the size of its data", unknowns[k].id, brief(state[k])))
    }

    fn on_lost_value(&self) -> &'static str {
        " If a formula needs something to be positive, as a root or a quotient may, name that in equations.positive."
    }

    fn on_complex_speeds(&self) -> &'static str {
        match self.viscosity {
            Some(_) => "Long ripples grow there, but viscosity damps the short ones, so a fine grid converges.",
            None => ILL_POSED,
        }
    }
}
