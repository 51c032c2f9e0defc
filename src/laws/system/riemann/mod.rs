//! The exact Riemann solution of a typed system, found numerically wherever its waves are classical.

mod curve;
mod face;
mod hugoniot;
mod integral;
mod loci;
mod medium;
mod obstacle;
mod search;
mod simple;
mod solution;
mod verify;

use std::sync::{Arc, Mutex, PoisonError};

use curve::Care;
use medium::{Flux, Medium};
use obstacle::Outcome;
use solution::Solution;

use super::SystemLaw;
use crate::eigen::Matrix;
use crate::laws::interface::{Carriers, ExactSolutions, Fan, HalfCurve, Obstruction, Part, PhasePlane, Speeds};
use crate::physics::{ExactRiemann, State};
use crate::scheme::Scheme;
use crate::symbolic::System;

const VISCOUS: Obstruction = Obstruction {
    id: "viscosity",
    label: "viscosity",
    description: "It smooths every jump. If you know a solution with it, give that as the key exact.",
};

const VARYING: Obstruction = Obstruction {
    id: "varying-flux",
    label: "a flux that varies in space",
    description: "None is found where the flux depends on x or y. If you know one, give it as the key exact.",
};

/// A system's flux along one axis, which does not depend on the place.
#[derive(Clone)]
struct Along {
    system: Arc<System>,
    axis: usize,
}

impl Flux for Along {
    fn unknowns(&self) -> usize {
        self.system.unknowns()
    }

    fn linearised(&self, state: State) -> Option<(State, Matrix)> {
        let Self { system, axis } = self;
        system.admissible(state).then(|| (system.flux(*axis, state, [0.0; 2]), system.jacobian(*axis, state, [0.0; 2])))
    }
}

/// A flux, and the share below which a jump counts as weak.
impl ExactRiemann for (Along, f64) {
    fn exact_state(&self, left: State, right: State) -> Option<State> {
        face::state(&self.0, [left, right], self.1).ok()
    }
}

impl Fan for (Along, Arc<Solution>) {
    fn at(&self, xi: f64) -> State {
        self.1.at(&self.0, xi)
    }

    fn parts(&self) -> Vec<Part> {
        self.1.parts()
    }

    fn along(&self, part: Part, _sides: [State; 2], share: f64) -> Option<State> {
        self.1.along(part.family, share)
    }
}

/// The latest problems by axis and sides, with what came of them. Each frame of a run asks for its solution again.
#[derive(Default)]
pub(super) struct Solved(Mutex<Vec<(Problem, Outcome<Arc<Solution>>)>>);

type Problem = (usize, [State; 2]);

impl Solved {
    const MOST: usize = 64;

    fn solution(&self, flux: &Along, sides: [State; 2]) -> Outcome<Arc<Solution>> {
        let (problem, mut solved) = ((flux.axis, sides), self.0.lock().unwrap_or_else(PoisonError::into_inner));
        if let Some((_, outcome)) = solved.iter().find(|(known, _)| *known == problem) {
            return outcome.clone();
        }
        let outcome = Medium::around(flux, sides).and_then(|medium| search::solve(&medium, sides, Care::FINE));
        let outcome = outcome.map(Arc::new);
        if solved.len() == Self::MOST {
            solved.drain(..1);
        }
        solved.push((problem, outcome.clone()));
        outcome
    }
}

impl SystemLaw {
    fn along(&self, axis: usize) -> Along {
        Along { system: self.system.clone(), axis }
    }

    /// The solver for the faces across each axis, unless the flux depends on the place.
    pub(super) fn face_solvers(&self, scheme: Scheme) -> Vec<Arc<dyn ExactRiemann>> {
        let axes = (0..self.system.axes()).filter(|_| !self.system.depends_on_place());
        let weak = if scheme == Scheme::Godunov || self.system.axes() == 1 { face::WEAK } else { face::WEAK_AT_SIDES };
        axes.map(|axis| Arc::new((self.along(axis), weak)) as _).collect()
    }

    fn solve(&self, axis: usize, sides: [State; 2]) -> Result<Box<dyn Fan>, Obstruction> {
        self.unsolvable().map_or(Ok(()), Err)?;
        let flux = self.along(axis);
        let solution = self.solved.solution(&flux, sides)?;
        Ok(Box::new((flux, solution)))
    }
}

impl ExactSolutions for SystemLaw {
    fn unsolvable(&self) -> Option<Obstruction> {
        self.system.depends_on_place().then_some(VARYING).or(self.viscosity.as_ref().map(|_| VISCOUS))
    }

    fn riemann(&self, left: State, right: State) -> Result<Box<dyn Fan>, Obstruction> {
        self.solve(0, [left, right])
    }

    fn riemann_along_y(&self, lower: State, upper: State) -> Option<Result<Box<dyn Fan>, Obstruction>> {
        Some(self.solve(1, [lower, upper]))
    }

    fn speeds_along_y(&self, state: State) -> Option<State> {
        Some(self.speeds_at(state, [0.0; 2], 1))
    }

    fn scalar_flux(&self, u: f64) -> Option<f64> {
        (self.system.unknowns() == 1).then(|| self.system.flux(0, [u, 0.0, 0.0, 0.0], self.typed.centre)[0])
    }

    fn wave_curves(&self, unknowns: [State; 2], speed: f64) -> Vec<HalfCurve> {
        let halves = (!self.system.depends_on_place()).then(|| loci::halves(&self.along(0), unknowns, speed));
        halves.and_then(Result::ok).unwrap_or_default()
    }

    fn phase_planes(&self) -> Vec<PhasePlane> {
        let ids: Vec<_> = self.typed.unknowns().iter().map(|unknown| unknown.id).collect();
        let plane = |title, axes| PhasePlane { title, axes };
        match ids[..] {
            [u] => vec![plane("The wave speed", [u, "lambda1"])],
            [a, b] => vec![plane("The two unknowns", [a, b])],
            [a, b, c] => vec![plane("First and second unknown", [a, b]), plane("First and third unknown", [a, c])],
            [a, b, c, d] => vec![plane("First and second unknown", [a, b]), plane("Third and fourth unknown", [c, d])],
            _ => Vec::new(),
        }
    }

    /// In the plane only one unknown is followed, whose speed is constant or the same along both axes.
    fn carriers(&self, family: usize, first: State, state: State) -> Option<Carriers> {
        let last_axis = self.system.axes() - 1;
        if self.system.unknowns() > 1 {
            let speed = (last_axis == 0).then(|| simple::speed(&self.along(0), family, [first, state]))??;
            return Some([[speed, 0.0]; 4]);
        }
        let velocity = |state| [0, last_axis].map(|axis| self.system.jacobian(axis, state, [0.0; 2])[0][0]);
        let own = velocity(state);
        (own[0] == own[1] || own == velocity(first)).then_some([own; 4])
    }
}
