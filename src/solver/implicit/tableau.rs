//! The method ROS34PW2 of Rang and Angermann (BIT 45, 2005).
//!
//! It has four stages, each with one linear solve. It is of third order whatever matrix A stands in
//! for the Jacobian, and damps the stiffest modes completely where A is exact.

pub(crate) const STAGES: usize = 4;

type Weights = [f64; STAGES];

pub(super) const GAMMA: f64 = 0.435_866_521_508_459;

const ALPHA: [Weights; STAGES] = [
    [0.0; STAGES],
    [0.871_733_043_016_918, 0.0, 0.0, 0.0],
    [0.844_570_600_153_694_2, -0.112_990_642_364_841_85, 0.0, 0.0],
    [0.0, 0.0, 1.0, 0.0],
];
const GAMMAS: [Weights; STAGES] = [
    [GAMMA, 0.0, 0.0, 0.0],
    [-0.871_733_043_016_918, GAMMA, 0.0, 0.0],
    [-0.903_380_570_130_440_8, 0.054_180_672_388_095_326, GAMMA, 0.0],
    [0.242_123_807_060_953_46, -1.223_250_583_904_514_7, 0.545_260_255_335_102_1, GAMMA],
];
const THIRD_ORDER: Weights = [0.242_123_807_060_953_46, -1.223_250_583_904_514_7, 1.545_260_255_335_102, GAMMA];
const SECOND_ORDER: Weights = [0.378_109_031_453_693_7, -0.096_042_292_212_423_18, 0.5, 0.217_933_260_754_229_5];

/// The form that needs no product with A. Stage i solves
///
/// ```text
/// (1 − γΔt A) vᵢ = rate(y + Δt Σ state[i][j] vⱼ) + Σ memory[i][j] vⱼ
/// ```
pub(super) struct Tableau {
    /// When each stage is, as a share of the step.
    pub times: Weights,
    /// Each stage's v for an unknown whose rate is 1.
    pub clock: Weights,
    pub state: [Weights; STAGES],
    pub memory: [Weights; STAGES],
    pub result: Weights,
    /// The result less one of second order.
    pub error: Weights,
}

/// The weights times γΓ⁻¹.
fn transformed(mut weights: Weights) -> Weights {
    for j in (0..STAGES).rev() {
        weights[j] -= (j + 1..STAGES).map(|i| weights[i] * GAMMAS[i][j] / GAMMA).sum::<f64>();
    }
    weights
}

impl Tableau {
    pub fn new() -> Self {
        let unit = |i: usize| std::array::from_fn(|j| f64::from(i == j));
        Self {
            times: ALPHA.map(|weights| weights.iter().sum()),
            clock: GAMMAS.map(|weights| weights.iter().sum::<f64>() / GAMMA),
            state: ALPHA.map(transformed),
            memory: std::array::from_fn(|i| transformed(unit(i)).map(|weight| -weight)),
            result: transformed(THIRD_ORDER),
            error: transformed(std::array::from_fn(|j| THIRD_ORDER[j] - SECOND_ORDER[j])),
        }
    }
}
