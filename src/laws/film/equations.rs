//! The two-layer thin film system of Biswas, Barthwal and Kumar (arXiv:2606.17862), in the
//! unknowns (f, b, g, q):
//!
//! ```text
//! (f, b)_t + (U (f, b))_x = 0     U = (u + m)/2        u = α f b
//! (g, q)_t + (V (g, q))_x = 0     V = u + m + v/2      v = β g q,  m = μ β f q
//! ```
//!
//! f and g are the thicknesses of the lower and upper film, and b and q the gradients of their
//! solute concentrations. The paper simulates μ = 0, which is its equation (29). Numbers in
//! brackets are those of its equations.

use super::waves;
use crate::lanes::Lane;
use crate::physics::{Admissible, ConservationLaw, ExactRiemann, Frame, RoeWaves, State, Transport, Waves};

/// The parameters of the model.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Film {
    /// The Marangoni number α of the lower layer; positive.
    pub alpha: f64,
    /// The Marangoni number β of the upper layer; positive.
    pub beta: f64,
    /// The viscosity of the upper layer over that of the lower, μ; zero or positive.
    pub mu: f64,
}

impl Default for Film {
    fn default() -> Self {
        Self { alpha: 1.0, beta: 1.0, mu: 0.0 }
    }
}

impl Film {
    /// The flux of each unknown, which for μ = 0 is that of (29).
    pub fn flux(&self, state: State) -> State {
        self.transport(state).flux
    }

    /// The wave speeds in the order of (30), which for μ = 0 is u/2, 3u/2, u + v/2, u + 3v/2. The order
    /// is the same for b < 0, where (32) swaps the first two. The second and fourth are NaN where they are complex.
    pub fn speeds(&self, state: State) -> [f64; 4] {
        let [u, v, m] = self.products(state);
        let (mean, discriminant) = nonlinear_pair(u, v, m);
        let half_gap = discriminant.sqrt().copysign(3.0 * v + 2.0 * m - u);
        let [lower, upper] = if self.mu == 0.0 { [1.5 * u, u + 1.5 * v] } else { [mean - half_gap, mean + half_gap] };
        [0.5 * (u + m), lower, u + m + 0.5 * v, upper]
    }

    /// The paper's Riemann invariants (33) for μ = 0: b/f, fb, q/g and (u + v)/(α |gq|^¼).
    pub fn invariants(&self, state: State) -> State {
        self.complete_invariants(state)
    }

    /// Why a state lies outside the region in which the paper proves strict hyperbolicity
    /// (section 3.5), and what to expect there; `None` inside it.
    pub fn caveat(&self, state: State) -> Option<&'static str> {
        let [_, b, _, q] = state;
        let [u, v, _] = self.products(state).map(|product| product * q.signum());
        if self.elliptic(state) == Some(true) {
            Some("two wave speeds are complex, so ripples grow faster the finer the grid")
        } else if b == 0.0 || q == 0.0 {
            Some("b or q is zero, so two waves move together and a film may pile up or thin out")
        } else if u >= v {
            Some("αfb is not below βgq, so waves of the two layers can meet and resonate")
        } else if 2.0 * u + v <= 0.0 {
            Some("2αfb + βgq is not positive, so the waves change order and speeds can coincide")
        } else {
            None
        }
    }

    /// u, v and m.
    #[inline(always)]
    pub(crate) fn products<L: Lane>(&self, [f, b, g, q]: State<L>) -> [L; 3] {
        [f * b * self.alpha, g * q * self.beta, f * q * (self.mu * self.beta)]
    }

    /// The invariants (33), with |gq| for gq so that q may be negative.
    #[inline(always)]
    pub(crate) fn complete_invariants<L: Lane>(&self, state: State<L>) -> State<L> {
        let [f, b, g, q] = state;
        let sum = (g * q).scale_add(self.beta / self.alpha, f * b);
        [b / f, f * b, q / g, sum / (g * q).abs().sqrt().sqrt()]
    }
}

/// The mean of the two genuinely nonlinear speeds, and the square of half their difference.
///
/// b/f and q/g are only carried along. What remains, in ln √(fb) and ln √(gq), has the matrix
/// [[3u/2 + m, m/2], [2u + m, u + 2m + 3v/2]].
#[inline(always)]
pub(crate) fn nonlinear_pair<L: Lane>(u: L, v: L, m: L) -> (L, L) {
    let half_gap = (v * 3.0 + m * 2.0 - u) * 0.25;
    let mean = u * 1.5 + m + half_gap;
    (mean, half_gap * half_gap + m * (u + m * 0.5))
}

impl ConservationLaw for Film {
    const UNKNOWNS: usize = 4;

    #[inline(always)]
    fn transport<L: Lane>(&self, state: State<L>) -> Transport<L> {
        let [f, b, g, q] = state;
        self.transport_given(state, [f * b, g * q])
    }

    /// For μ = 0, the flux of (29) and the second and fourth speeds of (30).
    ///
    /// The outer speeds also enclose 9/7 of the velocity of each film, on which the limiter's proof rests.
    #[inline(always)]
    fn transport_given<L: Lane>(&self, state: State<L>, [fb, gq]: [L; 2]) -> Transport<L> {
        let [f, b, g, q] = state;
        let (half_u, half_v) = (fb * (0.5 * self.alpha), gq * (0.5 * self.beta));
        let u = half_u + half_u;
        let (lower, upper, outer_speeds) = if self.mu == 0.0 {
            (half_u, u + half_v, [u + half_u, half_v.scale_add(3.0, u)])
        } else {
            let m = f * q * (self.mu * self.beta);
            let (lower, upper) = (half_u + m * 0.5, u + m + half_v);
            let (mean, discriminant) = nonlinear_pair(u, half_v + half_v, m);
            let spread = discriminant.abs().sqrt();
            let slowest = (lower.lesser(upper) * (9.0 / 7.0)).lesser(mean - spread);
            let fastest = (lower.greater(upper) * (9.0 / 7.0)).greater(mean + spread);
            (lower, upper, [slowest, fastest])
        };
        Transport { state, flux: [lower * f, lower * b, upper * g, upper * q], outer_speeds }
    }

    #[inline(always)]
    fn usual(&self) -> Option<Self> {
        if self.mu == 0.0 { Some(Self { mu: 0.0, ..*self }) } else { None }
    }

    #[inline(always)]
    fn elliptic<L: Lane>(&self, state: State<L>) -> Option<L::Mask> {
        if self.mu == 0.0 {
            return None;
        }
        let [u, v, m] = self.products(state);
        Some((-nonlinear_pair(u, v, m).1).positive())
    }
}

impl Admissible for Film {
    const POSITIVE: State<bool> = [true, false, true, false];
}

impl RoeWaves for Film {
    const WAVE_ENTRIES: usize = waves::ENTRIES;
    /// A cell that mixes the two sides of a contact has a larger product than either.
    const STRONG_CONTACT: f64 = 0.25;

    fn wave_sizes(&self, _sizes: State) -> State {
        [1.0; 4]
    }

    fn contacts(&self) -> State<bool> {
        [true, false, true, false]
    }

    #[inline(always)]
    fn waves<L: Lane>(&self, pair: [State<L>; 2], _ingredients: [State<L>; 2]) -> Waves<L> {
        waves::decompose(self, pair)
    }

    #[inline(always)]
    fn compose<L: Lane>(&self, pair: [State<L>; 2], frame: &Frame<L>, amounts: State<L>) -> State<L> {
        waves::compose(self, pair, frame, amounts)
    }
}

impl ExactRiemann for Film {
    fn exact_state(&self, left: State, right: State) -> Option<State> {
        Some(self.riemann(left, right).ok()?.at(0.0))
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use crate::physics::checks::{assert_linearises, derivative};

    pub const FILM: Film = Film { alpha: 1.7, beta: 0.6, mu: 0.0 };
    pub const STATES: [State; 4] =
        [[1.5, 0.4, 1.6, 2.0], [2.0, -2.0, 16.0, 2.3], [0.3, 1.2, 0.9, -0.7], [1.1, -0.6, 2.0, -1.4]];

    #[test]
    fn speeds_have_the_power_sums_of_the_jacobian() {
        let film = Film { mu: 0.1, ..FILM };
        for state in STATES {
            let mut columns: [State; 4] = std::array::from_fn(|i| std::array::from_fn(|k| f64::from(i == k)));
            for power in 1..=4 {
                columns = columns.map(|column| {
                    let size = column.iter().map(|x| x.abs()).sum::<f64>();
                    derivative(|s| film.flux(s), state, column.map(|x| x / size)).map(|x| x * size)
                });
                let trace: f64 = (0..4).map(|k| columns[k][k]).sum();
                let sum: f64 = film.speeds(state).iter().map(|s| s.powi(power)).sum();
                assert!((trace - sum).abs() < 1e-6 * sum.abs().max(1.0), "{state:?}");
            }
        }
    }

    #[test]
    fn the_waves_are_those_of_a_roe_matrix() {
        for film in [FILM, Film { mu: 0.1, ..FILM }] {
            for state @ [f, b, g, q] in STATES {
                assert_linearises(&film, [state, [1.3 * f, 0.6 * b, 0.8 * g, 1.1 * q]]);
            }
            assert_linearises(&film, [[1.0, 0.0, 2.0, 1.0], [0.5, 0.0, 1.0, 3.0]]);
        }
    }

    #[test]
    fn the_top_speed_bounds_waves_and_velocities() {
        for film in [FILM, Film { mu: 0.1, ..FILM }] {
            for state in STATES {
                let top = film.transport(state).top_speed() * (1.0 + 1e-15);
                let speeds = film.speeds(state);
                assert!(speeds.iter().all(|speed| speed.abs() <= top));
                assert!(speeds[0].abs().max(speeds[2].abs()) <= top * 7.0 / 9.0);
            }
        }
    }
}
