//! The capillarity and the diffusion of the full lubrication model, section 2 of arXiv:2606.17862:
//!
//! ```text
//! p₂ = −Δ(z + f + g)/Ca₂              J₁ = … − f³∇p₁/3 − μf²g ∇p₂/2
//! p₁ = μp₂ − Δ(z + f)/Ca₁             J₂ = … − f²g ∇p₁/2 − (μfg² + g³/3)∇p₂
//! ```
//!
//! z is the height of the bed, which enters nowhere else. Each solute moves with its film, and diffuses at the rate 1/Pe.

use std::sync::Arc;

use super::pair::{Pair, Square};
use crate::laws::film::Film;
use crate::laws::film::vector::VectorFilm;
use crate::laws::interface::{Bed, Sizes};
use crate::physics::State;

#[derive(Clone)]
pub(crate) struct Lubrication {
    pub film: Film,
    pub capillary: Option<[f64; 2]>,
    pub peclet: Option<[f64; 2]>,
    pub bed: Option<Arc<Bed>>,
}

impl Lubrication {
    pub fn is_on(&self) -> bool {
        self.capillary.is_some() || self.peclet.is_some()
    }

    #[inline(always)]
    fn mobility(&self, Pair([f, g]): Pair) -> Square {
        let (ride, mu) = (0.5 * f * f * g, self.film.mu);
        Square::of_rows([[f * f * f * (1.0 / 3.0), mu * ride], [ride, g * g * (mu * f + g * (1.0 / 3.0))]])
    }

    /// The length over which capillarity balances the fastest wave, (h³/(3 Ca a))^⅓, in the film where it is shorter.
    pub fn capillary_length(&self, sizes: &Sizes) -> Option<f64> {
        let ([f, _, g, _], [lower, upper]) = (sizes.largest, self.capillary?);
        Some((f / lower.cbrt()).min(g / upper.cbrt()) / (3.0 * sizes.speed).cbrt())
    }

    /// The equations on a line, linearised about an even state, for ripples exp(ikx).
    pub fn ripples(&self, state @ [f, b, g, q]: State, k: f64) -> State<State<[f64; 2]>> {
        let jacobian = VectorFilm(self.film).jacobian([state, [f, 0.0, g, 0.0]], [1.0, 0.0]);
        let mut matrix = jacobian.map(|row| row.map(|entry| [0.0, -k * entry]));
        let levelling = self.mobility(Pair([f, g])) * self.stiffness().unwrap_or_default() * k.powi(4);
        let diffusion = self.diffusivities().unwrap_or_default() * (k * k);
        for (layer, ratio) in [b / f, q / g].into_iter().enumerate() {
            let (thickness, gradient) = (2 * layer, 2 * layer + 1);
            for (other, column) in levelling.0.iter().enumerate() {
                matrix[thickness][2 * other][0] -= column.0[layer];
                matrix[gradient][2 * other][0] -= column.0[layer] * ratio;
            }
            matrix[gradient][thickness][0] -= diffusion.0[layer] * ratio;
            matrix[gradient][gradient][0] -= diffusion.0[layer];
        }
        matrix
    }

    /// P; `None` without capillarity.
    pub(super) fn stiffness(&self) -> Option<Square> {
        let ([lower, upper], mu) = (self.capillary?.map(f64::recip), self.film.mu);
        Some(Square::of_rows([[lower + mu * upper, mu * upper], [upper, upper]]))
    }

    /// D for each solute; `None` without diffusion.
    pub(super) fn diffusivities(&self) -> Option<Pair> {
        Some(Pair::ONE / Pair(self.peclet?))
    }

    /// M for each of these thicknesses.
    pub(super) fn mobilities(&self, thicknesses: &[Pair], out: &mut [Square]) {
        out.iter_mut().zip(thicknesses).for_each(|(out, &thicknesses)| *out = self.mobility(thicknesses));
    }

    /// The energy is ∫|∇(z + f)|²/Ca₁ + μ|∇(z + f + g)|²/Ca₂, which is the integral of these weights times hp,
    /// with z counted to the lower film.
    pub(super) fn energy_weights(&self) -> Pair {
        Pair([1.0, self.film.mu])
    }
}
