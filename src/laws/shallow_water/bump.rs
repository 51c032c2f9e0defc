//! The steady flow over a bump, with a hydraulic jump, as in SWASHES (Delestre and others, 2013).
//!
//! The discharge q is the same everywhere. So is the head h + z + q²/(2gh²), on each side of the jump. The flow is
//! critical on the crest, and jumps where both sides carry the same momentum q²/h + gh²/2.

use crate::number::crossing;
use crate::physics::State;

const GRAVITY: f64 = 9.81;
const DISCHARGE: f64 = 0.18;
const DEPTH_DOWNSTREAM: f64 = 0.33;
/// The place and the height of the crest.
const CREST: [f64; 2] = [10.0, 0.2];

fn head(h: f64) -> f64 {
    h + (DISCHARGE / h).powi(2) / (2.0 * GRAVITY)
}

fn momentum(h: f64) -> f64 {
    DISCHARGE * DISCHARGE / h + 0.5 * GRAVITY * h * h
}

/// The depth and the velocity.
pub(super) fn solution([x, _]: [f64; 2], _time: f64) -> State {
    let z = (CREST[1] - 0.05 * (x - CREST[0]).powi(2)).max(0.0);
    let critical = (DISCHARGE * DISCHARGE / GRAVITY).cbrt();
    let (upstream, downstream) = (head(critical) + CREST[1] - z, head(DEPTH_DOWNSTREAM) - z);
    let slow = |given: f64| crossing(&|h| head(h) - given, [critical, 1.0])[0];
    let fast = crossing(&|h| upstream - head(h), [0.1 * critical, critical])[0];
    let h = match x <= CREST[0] {
        true => slow(upstream),
        false if momentum(fast) > momentum(slow(downstream)) => fast,
        false => slow(downstream),
    };
    [h, DISCHARGE / h, 0.0, 0.0]
}
