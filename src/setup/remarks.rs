//! What is allowed in a setup, but probably not meant.

use super::boundary::SIDES;
use super::inflow::just_outside;
use super::initial::Initial;
use super::sizes::thinned;
use super::{Setup, TimeStep, limiter};
use crate::formula::Profile;
use crate::laws::interface::Role;
use crate::number::brief;
use crate::physics::BED;
use crate::remark::Remark;
use crate::scheme::{Family, Flux, Limiter, Method, Order, Scheme, Weights};
use crate::solver::{Boundary, Integrator};

impl Setup {
    /// Keys that have no effect, and data that do not do what they seem to.
    pub fn remarks(&self) -> Vec<Remark> {
        let warnings = [
            self.missed_jump(),
            self.flow_at_walls(),
            self.coarseness(),
            self.roughness(),
            self.odd_even(),
            self.instability(),
        ];
        let warnings = warnings
            .into_iter()
            .flatten()
            .map(Remark::warning)
            .chain(self.exact_remark())
            .chain(self.entropy_remark())
            .chain(self.side_remarks());
        let typed_limiter = self.typed_limiter.as_ref().filter(|_| self.method.has_typed_limiter());
        warnings
            .chain(self.failing())
            .chain(typed_limiter.map(limiter::remarks).unwrap_or_default())
            .chain(
                self.seam()
                    .into_iter()
                    .chain(self.vacuum_remark())
                    .chain(self.shorter_steps())
                    .chain(self.no_shear())
                    .chain(self.idle_keys())
                    .chain(self.idle_parameters())
                    .map(Remark::note),
            )
            .collect()
    }

    /// Whether the left and the right state of Riemann data each fill a cell or flow in.
    pub(crate) fn sees_states(&self, at: f64) -> [bool; 2] {
        let x = self.grid.x;
        let [first, last] = [0, 1].map(|end| match self.boundaries.along(0).0[end] {
            Boundary::Inflow => just_outside(x, end),
            _ => x.centre(end * (x.cells - 1)),
        });
        [first <= at, last > at]
    }

    fn shorter_steps(&self) -> Option<String> {
        let most = brief(self.courant());
        (self.courant() < self.cfl).then(|| format!("With viscosity the steps take a CFL number of at most {most}."))
    }

    /// Steps shorten as the ripples of a nonlinear law speed its waves up, so those may never grow to an alarm.
    fn instability(&self) -> Option<String> {
        let is_unstable = !self.method.interpolates() && !self.is_stiff() && self.cfl > self.stable_courant();
        (is_unstable && !matches!(self.time_step, TimeStep::Fixed(_))).then(|| {
            let [cfl, stable] = [self.cfl, self.stable_courant()].map(brief);
            format!("This method is unstable above a CFL number of {stable}, so at {cfl} short ripples grow.")
        })
    }

    fn no_shear(&self) -> Option<String> {
        (self.method.solves_by(Flux::Hllc) && !self.law.has_contacts(Scheme::Muscl))
            .then(|| "On a line this law has no contact for HLLC to restore, so its flux is that of HLL.".to_owned())
    }

    fn missed_jump(&self) -> Option<String> {
        let at = self.jump_position()?;
        let seen = match self.sees_states(at) {
            [true, true] => return None,
            [true, _] => "left",
            _ => "right",
        };
        let x = self.grid.x;
        let place = if x.start < at && at < x.end { "within half a cell of an end of" } else { "not inside" };
        let [at, start, end, middle] = [at, x.start, x.end, 0.5 * (x.start + x.end)].map(brief);
        Some(format!(
            "The two states meet at x = {at}, which is {place} the domain [{start}, {end}], so every cell starts \
             with the {seen} state. Place the jump with initial.at, such as \"at\": {middle}."
        ))
    }

    fn coarseness(&self) -> Option<String> {
        let (name, length) = self.law.stiffness()?.shortest_length(self.sizes())?;
        let spacing = self.grid.y.map_or(0.0, |y| y.spacing()).max(self.grid.x.spacing());
        let needed = (self.grid.x.cells as f64 * spacing / length).ceil();
        (spacing > length).then(|| {
            let [length, spacing, needed] = [length, spacing, needed].map(|value| brief(format!("{value:.1e}").parse().unwrap_or(value)));
            format!(
                "The grid is too coarse for the {name} of about {length}: a cell is {spacing} wide, so the scheme's own \
                 damping hides what happens there. Use more than about {needed} cells along x."
            )
        })
    }

    fn roughness(&self) -> Option<String> {
        (self.method.accuracy() == Order::Fifteenth.number() && !self.is_known_smooth()).then(|| {
            "Order 15 needs a solution that stays smooth on its grid, and this one is not known to. It rings at \
             every jump or kink, and can blow up there. Use order 5 or 7."
                .to_owned()
        })
    }

    /// Whether the data can make a shock so strong that ripples along it grow, unless the flux damps contacts.
    pub(crate) fn risks_odd_even(&self, scheme: Scheme) -> bool {
        // Ripples were seen to grow from Mach 2.5 on, and with MUSCL from about 3.5.
        let most = if scheme == Scheme::Muscl { 2.5 } else { 1.5 };
        let sketch = (self.grid.y.is_some() && self.has_velocity()).then(|| self.sketch());
        sketch.is_some_and(|sketch| !sketch.is_on_ground() && (sketch.violence() > most || sketch.contrast() > 1000.0))
    }

    fn odd_even(&self) -> Option<String> {
        let method @ Method { scheme, .. } = self.method;
        let spares_contacts = scheme == Scheme::Godunov || method.has_waves() || method.solves_by(Flux::Hllc);
        (spares_contacts && self.risks_odd_even(scheme)).then(|| {
            "These data can make strong shocks. Where one lies along the grid, this method lets ripples grow on \
             it from cell to cell, which is called odd–even decoupling. WENO with the flux llf or hll does not."
                .to_owned()
        })
    }

    /// On a line, a gradient that does not vanish at a wall meets its own opposite there.
    fn flow_at_walls(&self) -> Option<String> {
        const NEGLIGIBLE: f64 = 1e-3;
        let walls = [0, 1].into_iter().filter(|&end| self.boundaries.along(0).0[end] == Boundary::Wall);
        let sides = walls.filter(|&end| {
            let (x, mut stack) = (thinned(self.grid).x, Vec::new());
            let mut at = |position: f64| self.initial.at([position, 0.0], &mut stack);
            let (wall, inside) = (at([x.start, x.end][end]), x.centres().into_iter().map(at).collect::<Vec<_>>());
            let mut gradients = (0..self.variables().len()).filter(|&k| self.variables()[k].role == Role::Gradient);
            gradients.any(|k| inside.iter().all(|state| wall[k].abs() > NEGLIGIBLE * state[k].abs()))
        });
        let walls = match sides.map(|end| SIDES[0][end]).collect::<Vec<_>>()[..] {
            [] => return None,
            [side] => format!("the {side} wall"),
            _ => "either wall".to_owned(),
        };
        self.law.warning_at_walls(&walls)
    }

    /// Data that jump where a periodic domain joins up.
    fn seam(&self) -> Option<String> {
        let (grid, mut stack) = (thinned(self.grid), Vec::new());
        let periodic = |&axis: &usize| self.boundaries.along(axis).periodic();
        (0..=usize::from(grid.y.is_some())).filter(periodic).find_map(|axis| {
            let (count, stride) = [(grid.x.cells, 1), (grid.rows(), grid.x.cells)][axis];
            let middle = [grid.rows() / 2 * grid.x.cells, grid.x.cells / 2][axis];
            let line: Vec<_> =
                (0..count).map(|i| self.initial_state(grid.position(middle + i * stride), &mut stack)).collect();
            let jumps = |&k: &usize| {
                let step = |i: usize| (line[(i + 1) % count][k] - line[i][k]).abs();
                let variation: f64 = (0..count).map(step).sum();
                step(count - 1)
                    > (4.0 * step(0).max(step(count - 2))).max(0.02 * variation).max(1e-9 * line[0][k].abs())
            };
            // A potential may rise from edge to edge.
            let variables = self.variables().iter().enumerate().filter(|(_, own)| own.role != Role::Potential);
            let bed = self.law.grounded().map(|_| (BED, "the bed"));
            let (_, name) = bed.into_iter().chain(variables.map(|(k, own)| (k, own.id))).find(|(k, _)| jumps(k))?;
            let [lower, upper] = SIDES[axis];
            Some(format!("The periodic boundary joins the {upper} side to the {lower}, and {name} jumps there."))
        })
    }

    /// Each key that can lose its effect, whether its value is unusual, and why it has none here.
    fn dependent_keys(&self) -> [(&'static str, bool, Option<&'static str>); 11] {
        let (method, muscl) = (self.method, self.method.scheme == Scheme::Muscl);
        let stepping = match self.time_step {
            TimeStep::Fixed(_) => Some("timeStep fixes the step"),
            TimeStep::Balanced if method.interpolates() && !self.is_stiff() && !self.cfl_caps_balanced_step() => {
                Some("this preset takes a power of Δx as its step; set timeStep to null for the CFL rule")
            }
            _ => None,
        };
        let no_weno = match method.scheme.family() {
            Family::FirstOrder(_) | Family::Nonconservative => Some("this scheme is of first order, with Euler steps"),
            Family::Muscl => Some("MUSCL is of second order, in one step"),
            Family::MacCormack => Some("MacCormack's method is of second order, in one step"),
            Family::Weno(_) => None,
        };
        let first_order = no_weno
            .or((method.order == Order::First).then_some("first order interpolates nothing, and takes Euler steps"));
        let central =
            (no_weno.is_none() && method.order == Order::Fifteenth).then_some("order 15 interpolates nothing");
        let blunt = match method.scheme {
            _ if self.has_bed() && self.is_on_ground() => Some("the methods for a bed do not sharpen"),
            _ if self.equations.is_some() => Some("the contacts of a typed system are not known"),
            _ if !self.law.has_contacts(method.scheme) => {
                Some("this law, or these variables, have no contacts of their own")
            }
            Scheme::Muscl => (method.limiter == Limiter::None).then_some("it works through the limiter"),
            _ => (![5, 7].contains(&method.accuracy())).then_some("it needs MUSCL, or WENO of order 5 or 7"),
        };
        let unswept = (!method.scheme.sweeps() || self.grid.y.is_none())
            .then_some("only MUSCL and MacCormack in the plane take one axis at a time");
        let own_flux = match method.scheme {
            Scheme::Muscl => Some("MUSCL has a flux of its own"),
            scheme => scheme.is_only_plain().then_some("this scheme solves no Riemann problems"),
        };
        let linear = (method.weights == Weights::Linear).then_some("linear weights do not use it");
        [
            ("cfl", self.cfl != self.default_cfl(), stepping),
            ("order", method.order != Order::default(), no_weno),
            ("flux", method.flux != Flux::default(), own_flux.or(central)),
            (
                "limiter",
                method.limiter != Limiter::default() || method.typed_limiter,
                (!muscl).then_some("only MUSCL has one"),
            ),
            (
                "entropyFix",
                !method.entropy_fix,
                (!method.has_waves()).then_some("only MUSCL and the flux roe have one"),
            ),
            ("weights", method.weights != Weights::default(), first_order.or(central)),
            ("sharpen", method.sharpen, blunt),
            ("entropyStable", method.entropy_stable, first_order.or(central)),
            ("symmetric", !method.symmetric, unswept),
            (
                "integrator",
                self.integrator != Integrator::default(),
                self.is_stiff().then_some("stiff terms take a method of their own").or(first_order),
            ),
            ("epsilon", self.epsilon.is_some(), first_order.or(central).or(linear)),
        ]
    }

    pub(super) fn keys_without_effect(&self) -> Vec<&'static str> {
        self.dependent_keys().into_iter().filter_map(|(key, _, reason)| reason.and(Some(key))).collect()
    }

    fn idle_keys(&self) -> Vec<String> {
        // A saved setup states its version and every default, which nobody chose.
        let chosen = |key: &str| !self.document.contains_key("version") && self.states(key);
        let idle = self.dependent_keys().into_iter().filter_map(|(key, unusual, reason)| {
            reason.filter(|_| unusual || chosen(key)).map(|reason| format!("{key} has no effect, because {reason}."))
        });
        let no_table = matches!(&self.initial, Initial::Profiles { x, profiles, .. }
            if !x.is_empty() && profiles.iter().all(|profile| matches!(profile, Profile::Formula(_))));
        let late = self.strokes.next_after(self.end_time).is_finite();
        let others = [
            (no_table, "initial.x has no effect, because no field is a list."),
            (late, "Some strokes have no effect, because they come after the end time."),
        ];
        idle.chain(others.into_iter().filter(|&(applies, _)| applies).map(|(_, text)| text.to_owned())).collect()
    }

    fn states(&self, key: &str) -> bool {
        self.document.get(key).is_some_and(|value| !value.is_null())
    }
}
