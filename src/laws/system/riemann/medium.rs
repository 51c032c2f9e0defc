//! A system in units that suit one Riemann problem.

use std::array::from_fn;
use std::cell::Cell;
use std::ops::Range;

use super::obstacle::{Obstacle, Outcome};
use crate::eigen::{self, Eigen, Matrix};
use crate::physics::State;

/// A flux that is the same everywhere.
pub(crate) trait Flux: Send + Sync {
    fn unknowns(&self) -> usize;

    /// The flux and its Jacobian, padded with zeros, if the state is admissible.
    fn linearised(&self, state: State) -> Option<(State, Matrix)>;
}

/// The places of a speed among all, in ascending order. A repeated speed has several.
pub(super) type Family = Range<usize>;

pub(super) fn dot(a: State, b: State) -> f64 {
    (0..4).map(|k| a[k] * b[k]).sum()
}

pub(super) fn length(a: State) -> f64 {
    dot(a, a).sqrt()
}

pub(super) fn largest(a: State) -> f64 {
    a.iter().fold(0.0, |top, x| x.abs().max(top))
}

pub(super) fn scaled(a: State, factor: f64) -> State {
    from_fn(|k| a[k] * factor)
}

/// `from` + `by` · `along`.
pub(super) fn moved(from: State, by: f64, along: State) -> State {
    from_fn(|k| from[k] + by * along[k])
}

pub(super) fn minus(a: State, b: State) -> State {
    moved(a, -1.0, b)
}

pub(super) fn times(a: &Matrix, x: State) -> State {
    from_fn(|i| dot(a[i], x))
}

pub(super) fn column(a: &Matrix, j: usize) -> State {
    from_fn(|i| a[i][j])
}

/// The orthogonal projection of a vector on a family's eigenvectors.
pub(super) fn projected(vector: State, eigen: &Eigen, family: &Family) -> State {
    let (mut basis, mut sum) = ([[0.0; 4]; 4], [0.0; 4]);
    for j in family.clone() {
        let own = (family.start..j).fold(column(&eigen.right, j), |own, i| moved(own, -dot(own, basis[i]), basis[i]));
        basis[j] = scaled(own, length(own).recip());
        sum = moved(sum, dot(vector, basis[j]), basis[j]);
    }
    sum
}

/// States here are divided by `units`, so that those of the data are about 1. Speeds are as they were.
pub(super) struct Medium<'a> {
    flux: &'a dyn Flux,
    pub n: usize,
    /// Powers of two, so that nothing is rounded.
    pub units: State,
    /// How often the flux may still be evaluated.
    budget: Cell<u32>,
}

impl<'a> Medium<'a> {
    /// An unknown's unit is its size, or what the others give it in a wave, which counts for a momentum at rest.
    pub fn around(flux: &'a dyn Flux, sides: [State; 2]) -> Outcome<Self> {
        let (n, mut units) = (flux.unknowns(), [0.0; 4]);
        for side in sides {
            let (_, jacobian) = Self::new(flux, [1.0; 4]).at(side)?;
            let (top, mut sizes) = (largest(eigen::speeds(&jacobian, n)), side.map(f64::abs));
            for round in 0..n {
                let given = jacobian.map(|row| dot(row.map(f64::abs), sizes) / top);
                let is_open = |k: usize| given[k].is_finite() && (round == 0 || sizes[k] == 0.0);
                sizes = from_fn(|k| if is_open(k) { sizes[k].max(given[k]) } else { sizes[k] });
            }
            units = from_fn(|k| sizes[k].max(units[k]));
        }
        let power_of_two = |size: f64| if size.is_normal() { f64::from_bits(size.to_bits() >> 52 << 52) } else { 1.0 };
        Ok(Self::new(flux, units.map(power_of_two)))
    }

    pub fn new(flux: &'a dyn Flux, units: State) -> Self {
        Self { flux, n: flux.unknowns(), units, budget: Cell::new(u32::MAX) }
    }

    /// Lets the flux be evaluated so many more times.
    pub fn allow(&self, evaluations: u32) {
        self.budget.set(evaluations);
    }

    pub fn is_spent(&self) -> bool {
        self.budget.get() == 0
    }

    pub fn inward(&self, state: State) -> State {
        from_fn(|k| state[k] / self.units[k])
    }

    pub fn outward(&self, state: State) -> State {
        from_fn(|k| state[k] * self.units[k])
    }

    /// The flux and its Jacobian.
    pub fn at(&self, state: State) -> Outcome<(State, Matrix)> {
        self.budget.set(self.budget.get().checked_sub(1).ok_or(Obstacle::NotFound)?);
        let (flux, jacobian) = self.flux.linearised(self.outward(state)).ok_or(Obstacle::Vacuum)?;
        if !flux.iter().chain(jacobian.as_flattened()).all(|x| x.is_finite()) {
            return Err(Obstacle::Vacuum);
        }
        Ok((self.inward(flux), from_fn(|i| scaled(self.outward(jacobian[i]), self.units[i].recip()))))
    }

    pub fn speeds(&self, state: State) -> Outcome<State> {
        Ok(eigen::speeds(&self.at(state)?.1, self.n))
    }

    pub fn eigen(&self, state: State) -> Outcome<Eigen> {
        Ok(eigen::decompose_unscaled(&self.at(state)?.1, self.n)?)
    }

    /// The same, where this family stands apart from the others.
    pub fn eigen_for(&self, state: State, family: &Family) -> Outcome<Eigen> {
        let eigen = self.eigen(state)?;
        let speed = eigen.speeds[family.start];
        let is_apart = self.gap(eigen.speeds, family, speed) > 1e-7 * largest(eigen.speeds);
        if is_apart && eigen.speeds[family.end - 1] == speed { Ok(eigen) } else { Err(Obstacle::Coinciding) }
    }

    /// How far a speed stays from the neighbours of its family. It is negative beyond them.
    pub fn gap(&self, speeds: State, family: &Family, speed: f64) -> f64 {
        let below = family.start.checked_sub(1).map_or(f64::INFINITY, |k| speed - speeds[k]);
        speeds[..self.n].get(family.end).map_or(below, |above| below.min(above - speed))
    }
}
