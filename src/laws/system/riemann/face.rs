//! The state on a face, as cheaply as its jump allows.

use std::array::from_fn;

use super::curve::Care;
use super::medium::{Flux, Medium, column, dot, largest, minus, moved, times};
use super::obstacle::Outcome;
use super::search::solve;
use crate::physics::State;

/// A jump is weak if the Jacobian changes across it by less than this share of the range of the speeds. The
/// linearised solution then errs by a few thousandths of the jump.
pub(super) const WEAK: f64 = 0.02;
/// The same beside the sides of a plane, which have many faces and need only tell the waves that enter from those that leave.
pub(super) const WEAK_AT_SIDES: f64 = 0.3;

/// The state at x/t = 0.
pub(super) fn state(flux: &dyn Flux, sides: [State; 2], weak: f64) -> Outcome<State> {
    let medium = Medium::around(flux, sides)?;
    match linearised(&medium, sides.map(|side| medium.inward(side)), weak) {
        Some(state) => Ok(medium.outward(state)),
        None => Ok(solve(&medium, sides, Care::ROUGH)?.at(flux, 0.0)),
    }
}

/// The solution of the system linearised at the mean state, if the jump is weak or all its waves go one way.
fn linearised(medium: &Medium, [left, right]: [State; 2], weak: f64) -> Option<State> {
    let (n, jump) = (medium.n, minus(right, left));
    let eigen = medium.eigen(moved(left, 0.5, jump)).ok()?;
    let strengths = times(&eigen.left, jump);
    let (mut states, mut speeds, mut change) = ([left; 5], [[0.0; 4]; 5], 0.0_f64);
    for k in 0..=n {
        if k > 0 {
            states[k] =
                if k == n { right } else { moved(states[k - 1], strengths[k - 1], column(&eigen.right, k - 1)) };
        }
        // In the basis of those eigenvectors, the Jacobian here is nearly the diagonal of the speeds.
        let (_, jacobian) = medium.at(states[k]).ok()?;
        for j in 0..n {
            let image = times(&jacobian, column(&eigen.right, j));
            let mut entries: State = from_fn(|i| dot(eigen.left[i], image));
            speeds[k][j] = entries[j];
            entries[j] -= eigen.speeds[j];
            change = change.max(largest(entries));
        }
    }
    let (slowest, fastest) = (eigen.speeds[0], eigen.speeds[n - 1]);
    if slowest > 8.0 * change {
        return Some(left);
    } else if fastest < -8.0 * change {
        return Some(right);
    } else if 2.0 * change > weak * (fastest - slowest) {
        return None;
    }
    for k in 0..n {
        let (head, tail) = (speeds[k][k], speeds[k + 1][k]);
        if head < 0.0 && tail > 0.0 {
            return Some(moved(states[k], head / (head - tail), minus(states[k + 1], states[k])));
        } else if head + tail >= 0.0 {
            return Some(states[k]);
        }
    }
    Some(right)
}
