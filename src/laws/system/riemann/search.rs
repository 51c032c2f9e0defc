//! Finds the strengths of the waves that join two states.
//!
//! The slower waves are followed from the left state and the faster from the right, and Newton's method makes the two
//! chains meet. A strong jump is grown from nothing in steps, each of which starts from the one before.

use std::array::from_fn;

use super::curve::{Care, WaveCurve};
use super::medium::{Medium, column, largest, length, minus, moved, scaled, times};
use super::obstacle::{Obstacle, Outcome};
use super::solution::{Piece, Solution};
use super::verify;
use crate::eigen::{self, Matrix};
use crate::physics::State;

/// The verified solution, or why there is none.
pub(super) fn solve(medium: &Medium, sides: [State; 2], care: Care) -> Outcome<Solution> {
    medium.allow(care.budget);
    let data @ [left, right] = sides.map(|side| medium.inward(side));
    match data.map(|side| medium.eigen(side).err()) {
        [None, None] => {}
        [_, Some(obstacle @ Obstacle::Complex)] | [Some(obstacle), _] | [_, Some(obstacle)] => return Err(obstacle),
    }
    let mut search = Search::at(medium, moved(left, 0.5, minus(right, left))).or_else(|_| Search::at(medium, left))?;
    search.grow(data)?;
    medium.allow(care.budget);
    Ok(Solution { units: medium.units, data, pieces: search.finish(care)? })
}

/// The waves of some strengths.
#[derive(Clone, Copy)]
struct Chains {
    strengths: State,
    /// The states between the waves, with the data at both ends. Where the chains should meet, it is the right one's.
    states: [State; 5],
    /// The ends of the left and the right chain.
    ends: [State; 2],
}

impl Chains {
    fn gap(&self) -> State {
        minus(self.ends[1], self.ends[0])
    }

    fn size(&self) -> f64 {
        length(self.ends[0]).max(length(self.ends[1]))
    }
}

struct Search<'a> {
    medium: &'a Medium<'a>,
    /// The two states that are being joined.
    data: [State; 2],
    /// From the slowest to the fastest.
    curves: Vec<WaveCurve>,
    chains: Chains,
    /// The changes in the strengths that would close a gap, as they were at some recent point.
    inverse: Matrix,
    /// States count as at least this large. It is zero if the equations end at the zero state, as in a vacuum.
    least_size: f64,
}

/// What a step of the continuation has found.
#[derive(Clone, Copy)]
struct Found {
    chains: Chains,
    /// The speed of each wave's edge that is furthest from its base.
    edges: State,
}

impl<'a> Search<'a> {
    /// Starts with no jump at all.
    fn at(medium: &'a Medium, origin: State) -> Outcome<Self> {
        let (eigen, n) = (medium.eigen(origin)?, medium.n);
        let bearings: Matrix = from_fn(|k| column(&eigen.right, k));
        let (mut curves, mut first) = (Vec::new(), 0);
        for end in (1..=n).filter(|&end| end == n || eigen.speeds[end] != eigen.speeds[end - 1]) {
            curves.push(WaveCurve::new(first..end, if first + end <= n { 1.0 } else { -1.0 }, bearings));
            first = end;
        }
        let chains = Chains { strengths: [0.0; 4], states: [origin; 5], ends: [origin; 2] };
        let inverse = from_fn(|k| scaled(eigen.left[k], length(bearings[k])));
        let is_regular = medium.eigen([0.0; 4]).is_ok_and(|eigen| n == 1 || eigen.speeds[0] < eigen.speeds[n - 1]);
        Ok(Self { medium, data: [origin; 2], curves, chains, inverse, least_size: f64::from(is_regular) })
    }

    /// Moves the two states out to the data, in steps as long as Newton's method can take.
    fn grow(&mut self, data: [State; 2]) -> Outcome<()> {
        let origin = self.data[0];
        let mut last = Found { chains: self.chains, edges: [f64::NAN; 4] };
        let (mut slopes, mut edge_slopes) = (times(&self.inverse, minus(data[1], data[0])), [f64::NAN; 4]);
        let (mut remaining, mut step) = (1.0, (0.5 * length(origin) / largest(slopes)).max(0.25));
        let mut obstacle = Obstacle::NotFound;
        loop {
            step = if step > 0.9 * remaining { remaining } else { step };
            self.data = data.map(|side| moved(side, remaining - step, minus(origin, side)));
            let (inverse, is_last) = (self.inverse, step == remaining);
            let guess =
                self.aimed(moved(last.chains.strengths, step, slopes), &last, moved(last.edges, step, edge_slopes));
            let attempt = guess.and_then(|guess| self.join(guess, Care::ROUGH, if is_last { 1e-7 } else { 1e-3 }));
            match attempt {
                Ok(()) if is_last => return Ok(()),
                Ok(()) => {
                    let mut found = Found { chains: self.chains, edges: [0.0; 4] };
                    for (curve, edge) in self.curves.iter_mut().zip(&mut found.edges) {
                        *edge = curve.settle();
                    }
                    slopes = scaled(minus(found.chains.strengths, last.chains.strengths), step.recip());
                    edge_slopes = scaled(minus(found.edges, last.edges), step.recip());
                    (last, remaining, step) = (found, remaining - step, 2.0 * step);
                    self.meet_at_larger_state();
                }
                Err(reason) => {
                    obstacle = if reason == Obstacle::NotFound { obstacle } else { reason };
                    if step < remaining / 40.0 || self.medium.is_spent() {
                        // A step that left the admissible states tells little, if shorter ones were still to be tried.
                        let is_open = obstacle == Obstacle::Vacuum && self.medium.is_spent();
                        let obstacle = if is_open { Obstacle::NotFound } else { obstacle };
                        return Err(if self.has_parted(&last.chains, data) { Obstacle::Vacuum } else { obstacle });
                    }
                    self.inverse = inverse;
                    step *= if is_last { 0.6 } else { 0.4 };
                }
            }
        }
    }

    /// Corrects guessed strengths. Near a vacuum the states depend very finely on those, while the speeds of the
    /// waves change evenly. So an outer wave is taken as far as it has its expected speed, and an inner one keeps its
    /// proportion to the state that it starts from.
    fn aimed(&mut self, mut strengths: State, last: &Found, edges: State) -> Outcome<State> {
        let count = self.curves.len();
        for k in (0..count).filter(|&k| edges[k].is_finite()) {
            let first = self.curves[k].family.start;
            if k == 0 || k + 1 == count {
                let base = self.data[usize::from(k > 0)];
                strengths[first] = self.curves[k].strength_at(self.medium, base, strengths, edges[k])?;
            }
        }
        if count > 2 && edges[0].is_finite() {
            let outer = [0, count - 1]
                .map(|k| self.curves[k].beyond(self.medium, self.data[usize::from(k > 0)], strengths, Care::ROUGH));
            let ratio = (length(outer[0]?) + length(outer[1]?))
                / (length(last.chains.states[1]) + length(last.chains.states[count - 1]));
            if ratio < 0.7 {
                let inner = self.curves[0].family.end..self.curves[count - 1].family.start;
                strengths[inner.clone()].copy_from_slice(&scaled(last.chains.strengths, ratio)[inner]);
            }
        }
        Ok(strengths)
    }

    fn follow(&mut self, strengths: State, care: Care) -> Outcome<Chains> {
        let ([mut left, mut right], mut states) = (self.data, [self.data[1]; 5]);
        for (k, curve) in self.curves.iter_mut().enumerate().rev().filter(|(_, curve)| curve.side < 0.0) {
            right = curve.beyond(self.medium, right, strengths, care)?;
            states[k] = right;
        }
        for (k, curve) in self.curves.iter_mut().enumerate().filter(|(_, curve)| curve.side > 0.0) {
            states[k] = left;
            left = curve.beyond(self.medium, left, strengths, care)?;
        }
        Ok(Chains { strengths, states, ends: [left, right] })
    }

    /// Newton's method, which keeps its derivative while that serves, and shortens a step that does not help.
    fn join(&mut self, guess: State, care: Care, tolerance: f64) -> Outcome<()> {
        let jump = length(minus(self.data[1], self.data[0]));
        self.chains = self.follow(guess, care)?;
        let (mut is_stale, mut is_fresh, mut damping, mut obstacle) = (false, false, 1.0, Obstacle::NotFound);
        // All wave curves may meet in a vacuum, so the gap must be small beside the states too.
        let least = self.least_size;
        let is_within =
            |chains: &Chains, share: f64| length(chains.gap()) <= share * jump.min(chains.size().max(least)) + 2e-14;
        for _ in 0..16 {
            if is_within(&self.chains, tolerance) {
                return Ok(());
            } else if is_stale {
                self.inverse = eigen::inverse(&self.derivative(care)?, self.medium.n).ok_or(obstacle)?;
                (is_stale, is_fresh) = (false, true);
            }
            let (change, reaches) = (times(&self.inverse, self.chains.gap()), self.reaches());
            let size = |change: State| largest(from_fn(|k| change[k] / reaches[k]));
            let share = damping * (0.7 / size(change)).min(1.0);
            if share < 1.0 && !is_fresh {
                is_stale = true;
                continue;
            }
            let trial = self.follow(moved(self.chains.strengths, share, change), care);
            let left_over =
                trial.map_or(f64::INFINITY, |chains| size(times(&self.inverse, chains.gap())) / size(change));
            obstacle = trial.err().unwrap_or(obstacle);
            match trial {
                Ok(chains) if left_over < if is_fresh { 1.0 - 0.25 * share } else { 0.5 } => {
                    (self.chains, is_stale, is_fresh, damping) = (chains, left_over > 0.1, false, 1.0);
                }
                _ if !is_fresh => is_stale = true,
                _ if damping > 0.3 => damping *= 0.5,
                _ => break,
            }
        }
        // Rounding keeps a fast, cold flow from the last digits.
        if is_within(&self.chains, 100.0 * care.tolerance) { Ok(()) } else { Err(obstacle) }
    }

    /// For each strength, a change that would change the state beyond its wave by about that state's size.
    fn reaches(&self) -> State {
        let (Chains { states, ends, strengths }, mut reaches) = (&self.chains, [1.0; 4]);
        let least = self.least_size.max(0.3 * length(self.chains.gap()));
        for (k, curve) in self.curves.iter().enumerate() {
            let is_last = curve.side > 0.0 && self.curves.get(k + 1).is_none_or(|next| next.side < 0.0);
            let sides = [states[k], if is_last { ends[0] } else { states[k + 1] }];
            let strength = largest(from_fn(|j| if curve.family.contains(&j) { strengths[j] } else { 0.0 }));
            let stretch = Some(strength / length(minus(sides[1], sides[0]))).filter(|stretch| stretch.is_finite());
            let size = length(sides[usize::from(curve.side > 0.0)]).max(least);
            reaches[curve.family.clone()].fill(size * stretch.unwrap_or(1.0).max(1.0));
        }
        reaches
    }

    /// How fast the gap closes with each strength, by columns.
    fn derivative(&mut self, care: Care) -> Outcome<Matrix> {
        let (chains, mut derivative) = (self.chains, [[0.0; 4]; 4]);
        let reaches = self.reaches();
        for k in (0..self.medium.n).rev() {
            let (mut strengths, step) = (chains.strengths, -(1e-6 * reaches[k]).copysign(chains.strengths[k]));
            strengths[k] += step;
            let change = minus(chains.gap(), self.follow(strengths, care)?.gap());
            (0..4).for_each(|i| derivative[i][k] = change[i] / step);
        }
        Ok(derivative)
    }

    /// Follows an inner wave from its other side, if it leads to a much smaller state. That would be a difference of
    /// large numbers.
    fn meet_at_larger_state(&mut self) {
        let meeting = self.curves.iter().filter(|curve| curve.side > 0.0).count();
        for (wave, base) in [(meeting - 1, meeting - 1), (meeting, meeting + 1)] {
            if wave > 0 && wave + 1 < self.curves.len() && self.chains.size() < 0.7 * length(self.chains.states[base]) {
                return self.curves[wave].turn(self.medium, self.chains.states[meeting]);
            }
        }
    }

    /// Whether no outer wave is a shock, and between them the state has dwindled, or has swollen as a specific volume does.
    fn has_parted(&self, chains: &Chains, data: [State; 2]) -> bool {
        self.medium.allow(4);
        let (last, [left, right]) = (self.curves.len() - 1, data.map(length));
        let [first_rise, last_rise] = [0, last].map(|wave| {
            let speed =
                |state| self.medium.speeds(state).map_or(f64::NAN, |speeds| speeds[self.curves[wave].family.start]);
            speed(chains.states[wave + 1]) - speed(chains.states[wave])
        });
        let is_extreme =
            |&state: &State| length(state) < 0.2 * left.min(right) || length(state) > 100.0 * left.max(right);
        self.least_size == 0.0
            && first_rise.min(last_rise) > -1e-3 * first_rise.max(last_rise)
            && chains.states[1..=last].iter().any(is_extreme)
    }

    /// Refines the waves and verifies them. One that is not admissible is tried once as the other kind.
    fn finish(&mut self, care: Care) -> Outcome<Vec<Piece>> {
        let (jump, mut is_final) = (length(minus(self.data[1], self.data[0])), care.tolerance == Care::ROUGH.tolerance);
        loop {
            if !is_final {
                self.curves.iter_mut().for_each(WaveCurve::forget);
                let is_retry = self.curves.iter().any(|curve| curve.is_contrary);
                self.join(self.chains.strengths, care, 0.1 * care.tolerance)
                    .map_err(|obstacle| if is_retry { Obstacle::Composite } else { obstacle })?;
            }
            let (Chains { states, strengths, .. }, mut pieces) = (self.chains, Vec::new());
            for (curve, sides) in self.curves.iter_mut().zip(states.windows(2)) {
                match verify::wave(self.medium, curve, [sides[0], sides[1]], strengths, jump, care) {
                    Err(Obstacle::Composite) if !curve.is_contrary => curve.is_contrary = true,
                    Err(_) if curve.is_contrary => return Err(Obstacle::Composite),
                    piece => pieces.push(piece?),
                }
            }
            if pieces.len() == self.curves.len() {
                return verify::order(&pieces).map(|()| pieces);
            }
            is_final = false;
        }
    }
}
