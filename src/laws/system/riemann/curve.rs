//! A family's wave curve: the states that one of its waves joins to a base.

use super::hugoniot::{HugoniotLocus, Jump};
use super::integral::{IntegralCurve, Node};
use super::medium::{Family, Medium, dot, largest, length, moved, projected, scaled};
use super::obstacle::{Obstacle, Outcome};
use crate::eigen::Matrix;
use crate::physics::State;

/// How closely curves are followed and checked.
#[derive(Clone, Copy)]
pub(super) struct Care {
    /// The error of a step, as a share of the state.
    pub tolerance: f64,
    /// The fewest steps along a fan.
    pub steps: Option<f64>,
    /// At how many points a wave is checked, at least.
    pub samples: usize,
    /// The most evaluations of the flux in the search for a solution, and again in its refinement.
    pub budget: u32,
}

impl Care {
    /// For the search, and for a flux at a face.
    pub const ROUGH: Self = Self { tolerance: 1e-6, steps: None, samples: 6, budget: 8_000 };
    pub const FINE: Self = Self { tolerance: 1e-10, steps: Some(32.0), samples: 160, budget: 20_000 };
}

/// The part of a wave curve on one side of its base.
pub(super) enum Branch {
    Fan(IntegralCurve),
    Jump(HugoniotLocus),
}

impl Branch {
    /// How far it has been followed, and the speed there.
    fn last(&self) -> (f64, f64) {
        match self {
            Self::Fan(curve) => (curve.last().distance, curve.last().speed),
            Self::Jump(locus) => (locus.last().distance, locus.last().speed),
        }
    }
}

pub(super) struct WaveCurve {
    pub family: Family,
    /// 1 if the base lies left of the wave, and −1 if it lies right of it.
    pub side: f64,
    /// Whether to take a jump where the speed at the base calls for a fan, and the other way round. Where the speed
    /// has an extremum, either can be the admissible wave.
    pub is_contrary: bool,
    /// In the family's rows, vectors near its eigenvectors, which say what a positive strength is.
    bearings: Matrix,
    base: Option<Base>,
    /// The speed at the far edge of the last wave.
    edge: f64,
}

struct Base {
    state: State,
    speeds: State,
    /// In the family's rows, the unit eigenvectors that are nearest to the bearings.
    eigenvectors: Matrix,
    /// For a positive and for a negative strength.
    branches: [Option<Branch>; 2],
}

/// Orthonormal vectors that complete a direction to a basis of the space that some vectors span.
fn across(direction: State, vectors: &[State]) -> Vec<State> {
    let mut basis = Vec::new();
    while basis.len() + 1 < vectors.len() {
        let rest = |&vector: &State| {
            basis.iter().chain([&direction]).fold(vector, |rest, &unit| moved(rest, -dot(rest, unit), unit))
        };
        let longest =
            vectors.iter().map(rest).fold([0.0; 4], |best, rest| if length(rest) > length(best) { rest } else { best });
        basis.push(scaled(longest, length(longest).recip()));
    }
    basis
}

impl WaveCurve {
    pub fn new(family: Family, side: f64, bearings: Matrix) -> Self {
        Self { family, side, is_contrary: false, bearings, base: None, edge: f64::NAN }
    }

    /// Forgets what it has followed.
    pub fn forget(&mut self) {
        self.base = None;
    }

    /// Takes its bearings from the last base, and returns the speed at the far edge of the last wave.
    pub fn settle(&mut self) -> f64 {
        if let Some(base) = self.base.take() {
            self.bearings = base.eigenvectors;
        }
        self.edge
    }

    /// Puts the base on the wave's other side, where it has this state.
    pub fn turn(&mut self, medium: &Medium, state: State) {
        self.side = -self.side;
        self.base = self.base_at(medium, state).ok();
        self.settle();
    }

    /// The strength of the wave whose far edge has this speed, if it is of the kind of the guessed one and not much
    /// stronger; else the guess.
    pub fn strength_at(&mut self, medium: &Medium, base: State, guess: State, speed: f64) -> Outcome<f64> {
        let (strength, is_repeated) = (guess[self.family.start], self.family.len() > 1);
        let Some((branch, distance)) = self.branch(medium, base, guess, Care::ROUGH)?.filter(|_| !is_repeated) else {
            return Ok(strength);
        };
        let mut before = branch.last();
        while before.0 < 4.0 * distance {
            match branch {
                Branch::Fan(curve) => curve.extend(medium, 4.0 * distance)?,
                Branch::Jump(locus) => locus.extend(medium, 4.0 * distance)?,
            }
            let after = branch.last();
            let share = (speed - before.1) / (after.1 - before.1);
            if after.0 > before.0 && (share < 0.0 || (after.1 - before.1).abs() <= 1e-9 * speed.abs()) {
                break;
            } else if after.0 > before.0 && share <= 1.0 {
                return Ok((before.0 + share * (after.0 - before.0)).copysign(strength));
            }
            before = after;
        }
        Ok(strength)
    }

    /// The state beyond the wave that has the family's share of these strengths.
    pub fn beyond(&mut self, medium: &Medium, base: State, strengths: State, care: Care) -> Outcome<State> {
        let (state, edge) = match self.branch(medium, base, strengths, care)? {
            None => (base, f64::NAN),
            Some((Branch::Fan(curve), distance)) => curve.at(medium, distance).map(|node| (node.state, node.speed))?,
            Some((Branch::Jump(locus), distance)) => {
                locus.at(medium, distance).map(|jump| (locus.state(&jump), jump.speed))?
            }
        };
        self.edge = edge;
        Ok(state)
    }

    /// The branch on which that wave lies, and how far along it; `None` if it has no strength.
    pub fn branch(
        &mut self,
        medium: &Medium,
        state: State,
        strengths: State,
        care: Care,
    ) -> Outcome<Option<(&mut Branch, f64)>> {
        let (family, side) = (self.family.clone(), self.side);
        let base = match self.base.take().filter(|base| base.state == state) {
            Some(base) => base,
            None => self.base_at(medium, state)?,
        };
        let Base { speeds, eigenvectors, branches, .. } = self.base.insert(base);
        let heading = family.clone().fold([0.0; 4], |sum, k| moved(sum, side * strengths[k], eigenvectors[k]));
        let (distance, speed) = (length(heading), speeds[family.start]);
        if !distance.is_normal() {
            return Ok(None);
        }
        let (direction, is_repeated) = (scaled(heading, distance.recip()), family.len() > 1);
        let slot = &mut branches[usize::from(strengths[family.start] < 0.0)];
        let opens = || {
            let probe = 1e-5 * Some(length(state)).filter(|&size| size > 0.0).unwrap_or(1.0);
            let rise = |by: f64| Ok((medium.speeds(moved(state, by, direction))?[family.start] - speed) * by.signum());
            rise(probe).or_else(|_: Obstacle| rise(-probe)).is_ok_and(|rise| side * rise > 1e-9 * largest(*speeds))
        };
        // A repeated speed is linearly degenerate, and its contacts can head in many directions.
        let branch = match slot.take() {
            Some(branch) if !is_repeated => branch,
            _ if !is_repeated && opens() != self.is_contrary => {
                let start = Node { distance: 0.0, state, tangent: direction, speed };
                let longest = care.steps.map_or(f64::INFINITY, |steps| (distance / steps).max(1e-4 * length(state)));
                Branch::Fan(IntegralCurve::new(family, start, care.tolerance, longest))
            }
            _ => {
                let start = Jump { distance: 0.0, direction, speed, gap: medium.gap(*speeds, &family, speed) };
                let across = across(direction, &eigenvectors[family.clone()]);
                Branch::Jump(HugoniotLocus::new(medium, family, state, start, across)?)
            }
        };
        Ok(Some((slot.insert(branch), distance)))
    }

    fn base_at(&self, medium: &Medium, state: State) -> Outcome<Base> {
        let (eigen, mut eigenvectors) = (medium.eigen_for(state, &self.family)?, self.bearings);
        for vector in &mut eigenvectors[self.family.clone()] {
            let along = projected(*vector, &eigen, &self.family);
            let scale = Some(length(along).recip()).filter(|scale| scale.is_finite()).ok_or(Obstacle::Coinciding)?;
            *vector = scaled(along, scale);
        }
        Ok(Base { state, speeds: eigen.speeds, eigenvectors, branches: [None, None] })
    }
}
