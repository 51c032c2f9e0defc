//! The exact solution of the Riemann problem for the film system with μ = 0.
//!
//! b/f and q/g are only carried along, so each jumps at one contact. What remains is triangular
//! in u = αfb and v = βgq: a *lower* wave changes u, and v with it, and an *upper* wave changes
//! v alone. Everything here is worked out for q > 0; the map x → −x, (b, q) → (−b, −q) gives
//! the rest. docs/model.md has the formulas.
//!
//! They are not in arXiv:2606.17862, but rest on the speeds (30) and the invariants (33) of that paper.

use super::{Film, Obstacle};
use crate::laws::interface::{Fan, Part, Wave, WaveKind};
use crate::physics::State;

impl Wave {
    /// The wave that takes v from `from` to `to` at constant u.
    fn upper(u: f64, from: f64, to: f64) -> Self {
        if from <= to {
            Self::fan(u + 1.5 * from, u + 1.5 * to)
        } else {
            Self::jump(WaveKind::Shock, u + shock_speed(from, to))
        }
    }

    /// The wave that takes u from `from` to `to`, which have one sign.
    fn lower(from: f64, to: f64) -> Self {
        if from <= to {
            Self::fan(1.5 * from, 1.5 * to)
        } else {
            let speed = shock_speed(from.abs(), to.abs()).copysign(from);
            Self::jump(WaveKind::Shock, speed)
        }
    }
}

fn shock_speed(left: f64, right: f64) -> f64 {
    0.5 * (left + left.sqrt() * right.sqrt() + right)
}

/// The self-similar solution of a Riemann problem.
#[derive(Clone, Debug)]
pub struct Riemann {
    film: Film,
    /// −1 if the data below are the mirror image of the problem, else 1.
    orientation: f64,
    sides: [State; 2],
    u: [f64; 2],
    /// v to the left of, between and to the right of the two nonlinear waves.
    v: [f64; 3],
    /// Whether the lower wave lies to the left of the upper one.
    lower_first: bool,
    lower: Wave,
    upper: Wave,
    contacts: [f64; 2],
}

impl Film {
    /// Solves the Riemann problem between two states with positive thicknesses.
    ///
    /// # Errors
    /// The reason why there is no classical solution.
    pub fn riemann(&self, left: State, right: State) -> Result<Riemann, Obstacle> {
        if self.mu != 0.0 {
            return Err(Obstacle::Viscous);
        }
        same_sign(left[1], right[1])?;
        same_sign(left[3], right[3])?;
        let (orientation, sides) =
            if left[3] < 0.0 { (-1.0, [right, left].map(|[f, b, g, q]| [f, -b, g, -q])) } else { (1.0, [left, right]) };
        let [[ul, vl, _], [ur, vr, _]] = sides.map(|side| self.products(side));
        // Products that differ by rounding alone make no wave.
        let no_lower_wave = (ul - ur).abs() <= 4.0 * f64::EPSILON * ul.abs();
        let ur = if no_lower_wave { ul } else { ur };
        let lower = Wave::lower(ul, ur);

        let leads = || {
            let middle = across(lower, [ul, ur], vl, true)?;
            let upper = Wave::upper(ur, middle, vr);
            (upper.speeds[0] >= lower.speeds[1]).then_some((true, middle, upper))
        };
        let trails = || {
            let middle = across(lower, [ur, ul], vr, false)?;
            let upper = Wave::upper(ul, vl, middle);
            (upper.speeds[1] <= lower.speeds[0]).then_some((false, middle, upper))
        };
        let (lower_first, middle, upper) = if no_lower_wave {
            (true, vl, Wave::upper(ur, vl, vr))
        } else {
            leads().or_else(trails).ok_or(Obstacle::Resonance)?
        };

        let (before, after) = (ul + 0.5 * vl, ur + 0.5 * middle);
        let upper_contact = if no_lower_wave || before <= lower.speeds[0] {
            before
        } else if after >= lower.speeds[1] || lower.kind == WaveKind::Shock {
            after
        } else {
            // Inside the fan, where u = v.
            1.5 * (0.5 * fan_invariant(ul, vl)).powf(4.0 / 3.0)
        };
        Ok(Riemann {
            film: *self,
            orientation,
            sides,
            u: [ul, ur],
            v: [vl, middle, vr],
            lower_first,
            lower,
            upper,
            contacts: [0.5 * if ul > 0.0 { ul } else { ur }, upper_contact],
        })
    }
}

/// A gradient that changes sign, or vanishes on one side, drives its film together or apart.
fn same_sign(left: f64, right: f64) -> Result<(), Obstacle> {
    if left.partial_cmp(&0.0) == right.partial_cmp(&0.0) {
        Ok(())
    } else if left > right {
        Err(Obstacle::DeltaShock)
    } else {
        Err(Obstacle::Rupture)
    }
}

/// (u + v)/v^¼, which is constant through a lower rarefaction. It is α/β^¼ times v₄ of (33).
fn fan_invariant(u: f64, v: f64) -> f64 {
    (u + v) / v.sqrt().sqrt()
}

/// v on the far side of a lower wave, from `v` on the side where u is `from`.
///
/// With `fast`, the fourth characteristic must outrun the wave on both sides; otherwise it must
/// lag on both. `None` where it cannot.
fn across(wave: Wave, [from, to]: [f64; 2], v: f64, fast: bool) -> Option<f64> {
    let near_edge = wave.speeds[usize::from(!fast)];
    if v <= 0.0 || (from + 1.5 * v > near_edge) != fast {
        return None;
    }
    if wave.kind == WaveKind::Shock {
        // Rankine–Hugoniot for y = √v: y³ + 2(u − σ)y is the same on both sides.
        let carried = (v + 2.0 * (from - near_edge)) * v.sqrt();
        root(3, 2.0 * (near_edge - to), -carried, fast).map(|y| y * y)
    } else {
        root(4, fan_invariant(from, v), to, fast).map(|z| z.powi(4))
    }
}

/// The larger or the smaller positive root of xⁿ − slope·x + constant.
///
/// The function is convex for x > 0, so Newton's method closes in monotonically from outside.
fn root(n: i32, slope: f64, constant: f64, larger: bool) -> Option<f64> {
    let degree = f64::from(n);
    let value = |x: f64| (x.powi(n - 1) - slope) * x + constant;
    let reach = slope.max(0.0).powf(1.0 / (degree - 1.0));
    let lowest = reach * degree.powf(-1.0 / (degree - 1.0));
    if value(lowest) >= 0.0 || (!larger && constant <= 0.0) {
        return None;
    }
    let mut x = if !larger {
        0.0
    } else if slope < 0.0 {
        (-constant).powf(1.0 / degree).min(constant / slope)
    } else {
        reach + (-constant).max(0.0).powf(1.0 / degree)
    };
    for _ in 0..200 {
        let correction = value(x) / (degree * x.powi(n - 1) - slope);
        if correction.abs() <= f64::EPSILON * x || (correction > 0.0) != larger {
            break;
        }
        x -= correction;
    }
    (x > 0.0 && x.is_finite()).then_some(x)
}

impl Riemann {
    /// The state at x/t = `xi`.
    pub fn at(&self, xi: f64) -> State {
        let xi = xi * self.orientation;
        let [head, tail] = self.lower.speeds;
        let u = if xi <= head {
            self.u[0]
        } else if xi >= tail {
            self.u[1]
        } else {
            xi / 1.5
        };
        let [lower, upper] = self.contacts.map(|speed| self.sides[usize::from(xi > speed)]);
        let (f, b) = rescale(lower[0], lower[1], self.film.alpha, u);
        let (g, q) = rescale(upper[2], upper[3], self.film.beta, self.v_at(xi, u));
        [f, b * self.orientation, g, q * self.orientation]
    }

    fn v_at(&self, xi: f64, u: f64) -> f64 {
        let [left, middle, right] = self.v;
        let [head, tail] = self.lower.speeds;
        let through_upper = |from: f64, to: f64| match self.upper.speeds {
            [head, _] if xi <= head => from,
            [_, tail] if xi >= tail => to,
            _ => (xi - u) / 1.5,
        };
        let through_fan =
            |u_end: f64, v_end: f64| across(self.lower, [u_end, u], v_end, self.lower_first).unwrap_or(middle);
        if !self.lower_first {
            match xi {
                _ if xi <= head => through_upper(left, middle),
                _ if xi < tail => through_fan(self.u[1], right),
                _ => right,
            }
        } else if xi > tail || self.u[0] == self.u[1] {
            through_upper(middle, right)
        } else if xi > head {
            through_fan(self.u[0], left)
        } else {
            left
        }
    }

    /// The waves in the order of the paper's families (30): the contact in b/f, the lower wave,
    /// the contact in q/g and the upper wave. Their order in space varies.
    pub fn waves(&self) -> [Wave; 4] {
        let [lower_contact, upper_contact] = self.contacts.map(|speed| Wave::jump(WaveKind::Contact, speed));
        [lower_contact, self.lower, upper_contact, self.upper].map(|mut wave| {
            if self.orientation < 0.0 {
                wave.speeds = [-wave.speeds[1], -wave.speeds[0]];
            }
            wave
        })
    }

    /// Whether each of [`Riemann::waves`] changes the state by more than rounding.
    pub fn present(&self) -> [bool; 4] {
        let differ = |a: f64, b: f64| (a - b).abs() > 1e-12 * a.abs().max(b.abs());
        let [left, right] = self.sides;
        let contact = |k: usize| match left[k + 1] {
            0.0 => differ(left[k], right[k]),
            gradient => differ(gradient / left[k], right[k + 1] / right[k]),
        };
        let beyond_upper = self.v[if self.lower_first { 2 } else { 0 }];
        let upper = differ(self.v[1], beyond_upper);
        [contact(0), differ(self.u[0], self.u[1]), contact(2), upper]
    }

    /// v = βgq between the two nonlinear waves.
    pub fn middle_v(&self) -> f64 {
        self.v[1] * self.orientation
    }
}

impl Fan for Riemann {
    fn at(&self, xi: f64) -> State {
        self.at(xi)
    }

    fn parts(&self) -> Vec<Part> {
        let (waves, present) = (self.waves(), self.present());
        let part = |family: usize| Part {
            wave: waves[family],
            family,
            adjective: ["lower", "upper"][family / 2],
            present: present[family],
        };
        (0..waves.len()).map(part).collect()
    }

    /// A contact keeps fb and gq. A shock keeps b/f and q/g, so in either plane its curve is straight.
    fn along(&self, part: Part, sides: [State; 2], share: f64) -> Option<State> {
        let between = |k: usize| match sides.map(|side| side[k]) {
            [from, to] if from == to => from,
            [from, to] => from * (to / from).powf(share),
        };
        (part.wave.kind == WaveKind::Contact).then(|| std::array::from_fn(between))
    }
}

/// The pair with the same ratio as (`thickness`, `gradient`) whose product with `number` is given.
fn rescale(thickness: f64, gradient: f64, number: f64, product: f64) -> (f64, f64) {
    let own = thickness * gradient * number;
    let factor = if own == 0.0 { 1.0 } else { (product / own).sqrt() };
    (thickness * factor, gradient * factor)
}
