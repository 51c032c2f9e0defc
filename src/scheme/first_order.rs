//! First order: the chosen Riemann flux between the two cells. For advection it is the upwind method.

use super::face::{Context, Face, Found};
use super::flux::riemann;

pub(super) fn flux(context: &Context, face: &Face) -> Found {
    riemann(context, context.flux, face.pair(), face.least_speed).into()
}
