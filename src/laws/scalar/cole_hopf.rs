//! Two states that meet, with viscosity and a flux that is at most quadratic. Then f′(u) obeys Burgers'
//! equation, which the transformation of Cole and Hopf turns into the heat equation:
//!
//! ```text
//! u = u_R + (u_L − u_R)/(1 + E(z_R)/E(z_L))        E(z) = exp(z²) erfc(z)
//! z_L = (x − f′(u_L) t)/√(4νt)                     z_R = (f′(u_R) t − x)/√(4νt)
//! ```
//!
//! A shock tends to the travelling wave, in which E(z_R)/E(z_L) = exp((f′(u_L) − f′(u_R))(x − st)/2ν).

use std::f64::consts::PI;

/// Beyond this, erfc comes near to underflow, and five terms of its asymptotic series give 13 digits.
const FAR: f64 = 26.0;

/// ln E(z).
fn log_scaled_erfc(z: f64) -> f64 {
    if z < FAR {
        return z * z + libm::erfc(z).ln();
    }
    let w = 0.5 / (z * z);
    ((1.0 - w * (1.0 - 3.0 * w * (1.0 - 5.0 * w * (1.0 - 7.0 * w)))) / (z * PI.sqrt())).ln()
}

/// u at x and a positive time, from the values and the speeds f′ of the states that met at x = 0.
pub(super) fn two_states([left, right]: [f64; 2], speeds: [f64; 2], nu: f64, x: f64, time: f64) -> f64 {
    let width = 2.0 * nu.sqrt() * time.sqrt();
    let [of_left, of_right] = [x - speeds[0] * time, speeds[1] * time - x].map(|ahead| log_scaled_erfc(ahead / width));
    right + (left - right) / (1.0 + (of_right - of_left).exp())
}
