//! Fifth-order WENO at one face, taken apart for teaching.

use serde::Serialize;

use crate::kernels::weno::{Samples, faces, far_weights, parabolas};
use crate::scheme::Weights;
use crate::scheme::weno::Weighting;

const POINTS_PER_CELL: usize = 16;
/// As a share of the square of the largest value.
const EPSILON: f64 = 1e-7;

/// One of the three candidates. Places are counted in cells from the middle of the five.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Parabola {
    /// Places from its first cell to its last, or on to the face.
    pub x: Vec<f64>,
    /// Its values there.
    pub y: Vec<f64>,
    /// Its value at the face.
    pub face: f64,
    /// Its Jiang–Shu weight.
    pub weight: f64,
    /// Its weight on smooth data.
    pub linear_weight: f64,
}

/// How five point values give one at the face to the right of the middle cell.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Stencils {
    /// From left to right.
    pub parabolas: Vec<Parabola>,
    /// The value that WENO gives.
    pub face: f64,
    /// The value that the linear weights give.
    pub linear_face: f64,
}

impl Stencils {
    /// For these values in five neighbouring cells.
    pub fn of(values: [f64; 5]) -> Self {
        let size = values.iter().fold(0.0, |size: f64, value| size.max(value.abs()));
        let u: [f64; 7] = std::array::from_fn(|k| values[k.min(4)]);
        let both = [Weights::Js, Weights::Linear].map(|kind| Weighting::new(kind, EPSILON * size * size, size));
        let [weights, linear] = both.map(|weighting| far_weights::<3>(&u, weighting));
        let [face, linear_face] = both.map(|weighting| faces::<f64, 3>(&u, Samples::Points, weighting)[1]);
        let parabola = |(k, [c, a1, a2]): (usize, [f64; 3])| {
            let at = |x: &f64| c + x * (a1 + x * a2);
            let places = (k * POINTS_PER_CELL..).map(|n| n as f64 / POINTS_PER_CELL as f64 - 2.0);
            let x: Vec<f64> = places.take_while(|&x| x <= (k as f64).max(0.5)).collect();
            Parabola { y: x.iter().map(at).collect(), x, face: at(&0.5), weight: weights[k], linear_weight: linear[k] }
        };
        Self { parabolas: parabolas(&u, both[0]).into_iter().enumerate().map(parabola).collect(), face, linear_face }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parabolas_meet_their_values_and_add_up_to_the_face() {
        let values = [0.3, 1.1, 0.9, -0.4, 0.2];
        let Stencils { parabolas, face, linear_face } = Stencils::of(values);
        for (k, parabola) in parabolas.iter().enumerate() {
            assert!((0..3).all(|n| (parabola.y[n * POINTS_PER_CELL] - values[k + n]).abs() < 1e-14));
        }
        assert!((parabolas.iter().map(|p| p.weight * p.face).sum::<f64>() - face).abs() < 1e-14);
        assert!((parabolas.iter().map(|p| p.linear_weight * p.face).sum::<f64>() - linear_face).abs() < 1e-14);
    }
}
