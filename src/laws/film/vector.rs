//! The full two-dimensional model of arXiv:2606.17862, in the unknowns (f, c₁, g, c₂), with
//! **b** = ∇c₁, **q** = ∇c₂ and **w** = α**b** + μβ**q**:
//!
//! ```text
//! f_t + ∇·(f² w/2) = 0              c₁_t + f w·b/2 = 0
//! g_t + ∇·(f g w + β g² q/2) = 0    c₂_t + f w·q + β g |q|²/2 = 0
//! ```
//!
//! The gradient of the equations on the right gives the paper's six-equation form. Evolving the
//! concentrations instead keeps **b** and **q** free of curl.

use std::f64::consts::FRAC_1_SQRT_2;

use super::Film;
use super::equations::nonlinear_pair;
use crate::lanes::{Lane, each};
use crate::physics::{PotentialLaw, State};

#[derive(Clone, Copy)]
pub(crate) struct VectorFilm(pub Film);

/// The scalar products **w**·**b**, **w**·**q** and |**q**|².
#[inline(always)]
fn products<L: Lane>(film: &Film, [x, y]: [State<L>; 2]) -> [L; 3] {
    let bb = x[1].madd(x[1], y[1] * y[1]);
    let bq = x[1].madd(x[3], y[1] * y[3]);
    let qq = x[3].madd(x[3], y[3] * y[3]);
    let drag = film.mu * film.beta;
    [bb.scale_add(film.alpha, bq * drag), bq.scale_add(film.alpha, qq * drag), qq]
}

#[inline(always)]
fn length<L: Lane>(x: L, y: L) -> L {
    x.madd(x, y * y).sqrt()
}

impl VectorFilm {
    /// The flux Jacobian along the unit vector `n`, for (f, b·n, g, q·n). The tangential
    /// gradients add only the speed zero.
    #[inline(always)]
    pub(super) fn jacobian<L: Lane>(&self, along: [State<L>; 2], n: [L; 2]) -> [State<L>; 4] {
        let Film { alpha, beta, mu } = self.0;
        let [x, y] = along;
        let [wb, wq, qq] = products(&self.0, along);
        let (f, g) = (x[0], x[2]);
        let (b, q) = (x[1] * n[0] + y[1] * n[1], x[3] * n[0] + y[3] * n[1]);
        let (push, drag, zero) = (f * alpha, f * (mu * beta), f.splat(0.0));
        let fw = push * b + drag * q;
        let upper = fw + g * q * beta;
        [
            [fw, push * f * 0.5, zero, drag * f * 0.5],
            [wb * 0.5, (fw + push * b) * 0.5, zero, drag * b * 0.5],
            [g * fw / f, push * g, upper, (drag + g * (0.5 * beta)) * g],
            [wq, push * q, qq * (0.5 * beta), upper + drag * q],
        ]
    }
}

/// The discriminant of the characteristic quartic of `matrix / scale`, up to a positive factor.
/// It is negative where exactly two eigenvalues are complex.
#[inline(always)]
fn discriminant<L: Lane>(matrix: [State<L>; 4], scale: L) -> L {
    let shift = (matrix[0][0] + matrix[1][1] + matrix[2][2] + matrix[3][3]) * 0.25;
    let shrink = scale.splat(1.0) / scale;
    let a = each!(i => each!(k => (if i == k { matrix[i][k] - shift } else { matrix[i][k] }) * shrink));
    let square = each!(i => each!(k => {
        a[i][0] * a[0][k] + a[i][1] * a[1][k] + a[i][2] * a[2][k] + a[i][3] * a[3][k]
    }));
    let [mut p2, mut p3, mut p4] = [scale.splat(0.0); 3];
    for i in 0..4 {
        p2 = p2 + square[i][i];
        for k in 0..4 {
            p3 = p3 + square[i][k] * a[k][i];
            p4 = p4 + square[i][k] * square[k][i];
        }
    }
    // Newton's identities give λ⁴ + cλ² + dλ + e.
    let (c, d, e) = (p2 * -0.5, p3 * (-1.0 / 3.0), p2 * p2 * 0.125 - p4 * 0.25);
    let i = c * c + e * 12.0;
    let j = c * e * 72.0 - d * d * 27.0 - c * c * c * 2.0;
    i * i * i * 4.0 - j * j
}

impl PotentialLaw for VectorFilm {
    const POTENTIALS: [usize; 2] = [1, 3];

    type Normal = Film;

    fn normal(&self) -> Film {
        self.0
    }

    #[inline(always)]
    fn hamiltonians<L: Lane>(&self, along: [State<L>; 2]) -> [L; 2] {
        let [f, _, g, _] = along[0];
        let [wb, wq, qq] = products(&self.0, along);
        [f * wb * 0.5, f.madd(wq, g * qq * (0.5 * self.0.beta))]
    }

    /// In any direction the Jacobian is bounded, entry by entry, by that of the one-dimensional
    /// state (f, |b|, g, |q|), so by Perron and Frobenius its speeds are too.
    #[inline(always)]
    fn top_speed<L: Lane>(&self, [x, y]: [State<L>; 2]) -> L {
        let aligned = [x[0], length(x[1], y[1]), x[2], length(x[3], y[3])];
        let [u, v, m] = self.0.products(aligned);
        if self.0.mu == 0.0 {
            (u * 1.5).greater(v.scale_add(1.5, u))
        } else {
            let (mean, discriminant) = nonlinear_pair(u, v, m);
            mean + discriminant.abs().sqrt()
        }
    }

    /// Looks along **b** and at every 45° from it.
    #[inline(always)]
    fn elliptic<L: Lane>(&self, along: [State<L>; 2]) -> Option<L::Mask> {
        // A double root leaves a discriminant of rounding size, of either sign.
        const ROUNDING: f64 = 1e-13;
        if self.0.mu == 0.0 {
            return None;
        }
        let scale = self.top_speed(along);
        let size = length(along[0][1], along[1][1]);
        let mut n = [along[0][1] / size, along[1][1] / size];
        let mut found = scale.below(scale);
        for _ in 0..4 {
            let value = discriminant(self.jacobian(along, n), scale);
            found = found | value.below(value.splat(-ROUNDING));
            n = [(n[0] - n[1]) * FRAC_1_SQRT_2, (n[0] + n[1]) * FRAC_1_SQRT_2];
        }
        Some(found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::laws::film::equations::tests::{FILM, STATES};
    use crate::physics::ConservationLaw;
    use crate::physics::checks::derivative;

    #[test]
    fn the_jacobian_is_the_derivative_of_the_flux() {
        let model = VectorFilm(Film { mu: 0.4, ..FILM });
        let along = |x: State| [x, [x[0], 0.7, x[2], -0.3]];
        let flux = |x: State| {
            let ([f, _, g, _], [b, q]) = (model.0.flux(x), model.hamiltonians(along(x)));
            [f, b, g, q]
        };
        for state in STATES {
            let matrix = model.jacobian(along(state), [1.0, 0.0]);
            for k in [0, 1, 2, 3] {
                let column = derivative(flux, state, each!(i => f64::from(i == k)));
                assert!((0..4).all(|i| (matrix[i][k] - column[i]).abs() < 1e-6));
            }
        }
    }

    #[test]
    fn a_plane_wave_is_elliptic_where_the_line_model_is() {
        let film = Film { mu: 1.0, ..Film::default() };
        let oblique = |[f, b, g, q]: State| [0.6, 0.8].map(|n| [f, b * n, g, q * n]);
        for (state, expected) in [([1.0, -1.0, 0.1, 0.2], true), ([1.0, -1.0, 0.01, 1.0], false), ([1.0; 4], false)] {
            assert_eq!(film.elliptic(state), Some(expected));
            assert_eq!(VectorFilm(film).elliptic(oblique(state)), Some(expected));
        }
    }
}
