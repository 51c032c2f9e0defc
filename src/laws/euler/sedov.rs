//! The strong spherical blast of Sedov and Taylor, in the closed form of Landau and Lifshitz.
//!
//! The gas has γ = 1.4, the density 1 and no pressure. The energy 0.851072 puts the shock at r = t^(2/5).

use crate::number::crossing;
use crate::physics::State;

const GAMMA: f64 = 1.4;
const COMPRESSION: f64 = (GAMMA + 1.0) / (GAMMA - 1.0);

/// The exponents ν₁ to ν₅.
const NU: [f64; 5] = {
    let first = -(13.0 * GAMMA * GAMMA - 7.0 * GAMMA + 12.0) / ((3.0 * GAMMA - 1.0) * (2.0 * GAMMA + 1.0));
    let per = 1.0 / (2.0 * GAMMA + 1.0);
    [first, 5.0 * (GAMMA - 1.0) * per, 3.0 * per, -first / (2.0 - GAMMA), -2.0 / (2.0 - GAMMA)]
};

/// V = 5tu/(2r), and a factor of the solution. Both follow from w = (γV − 1)(γ + 1)/(γ − 1), which rises from 0 at the
/// centre to 1 at the shock.
fn along(w: f64) -> [f64; 2] {
    let v = (1.0 + w / COMPRESSION) / GAMMA;
    [v, (GAMMA + 1.0) / (7.0 - GAMMA) * (5.0 - (3.0 * GAMMA - 1.0) * v)]
}

/// The density, the velocity and the pressure.
pub(super) fn solution([r, _]: [f64; 2], time: f64) -> State {
    let xi = r / time.powf(0.4);
    if xi >= 1.0 {
        return [1.0, 0.0, 0.0, 0.0];
    }
    // At the very centre, where the density vanishes, the formulas have only a limit.
    let (xi, r) = (xi.max(1e-9), r.max(1e-9 * time.powf(0.4)));
    let beyond = |ln_w: f64| {
        let [v, factor] = along(ln_w.exp());
        NU[0] * factor.ln() + NU[1] * ln_w - 2.0 * (0.5 * (GAMMA + 1.0) * v).ln() - 5.0 * xi.ln()
    };
    let w = crossing(&beyond, [-300.0, 0.0])[0].exp();
    let [v, factor] = along(w);
    let rho = COMPRESSION * w.powf(NU[2]) * factor.powf(NU[3]) * (COMPRESSION * (1.0 - v)).powf(NU[4]);
    let u = 0.4 * r * v / time;
    [rho, u, 0.5 * (GAMMA + 1.0) * (1.0 - v) * rho * u * u / w, 0.0]
}
