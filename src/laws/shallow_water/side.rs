//! The water on a side that gives only its depth, or only its discharge. It is joined to the water inside by the one
//! wave that enters a subcritical flow. Velocities count inwards.

use crate::laws::interface::Bank;
use crate::number::crossing;

/// The velocity behind a bore or a fan that runs into the water inside, and leaves this depth.
fn on_wave_curve(gravity: f64, [h, u]: [f64; 2], depth: f64) -> f64 {
    if depth <= h {
        u + 2.0 * ((gravity * depth).sqrt() - (gravity * h).sqrt())
    } else {
        u + (depth - h) * (0.5 * gravity * (depth.recip() + h.recip())).sqrt()
    }
}

/// One value cannot determine a supercritical inflow. So water enters at most at the critical speed, as over a weir,
/// or at the Froude number that it had at the start.
fn most_froude(gravity: f64, [h, u]: [f64; 2]) -> f64 {
    if h > 0.0 { (u / (gravity * h).sqrt()).max(1.0) } else { 1.0 }
}

pub(super) fn velocity(gravity: f64, depth: f64, Bank { inside, initial }: Bank) -> f64 {
    on_wave_curve(gravity, inside, depth).min(most_froude(gravity, initial) * (gravity * depth).sqrt())
}

/// If more is to leave than the water inside can deliver, it falls freely over the side, as on to dry ground.
pub(super) fn depth(gravity: f64, discharge: f64, Bank { inside: inside @ [h, u], initial }: Bank) -> f64 {
    let froude = if discharge > 0.0 { most_froude(gravity, initial) } else { 1.0 };
    let least = ((discharge / froude).powi(2) / gravity).cbrt();
    let excess = |depth: f64| on_wave_curve(gravity, inside, depth) - if depth > 0.0 { discharge / depth } else { 0.0 };
    if h == 0.0 || excess(least) >= 0.0 {
        return if discharge > 0.0 { least } else { 0.0 };
    }
    // A bore of this depth adds more to the velocity than is needed.
    let most = 2.0 * least.max(h) + (u.abs() + (discharge / least.max(h)).abs()) * (2.0 * h / gravity).sqrt();
    crossing(&excess, [least, most])[1]
}
