//! Tries a typed system on the initial data, before it is run.

use super::Setup;
use super::equations::Equations;
use crate::eigen;
use crate::error::{Error, Result};
use crate::number::brief;
use crate::physics::{MOST_UNKNOWNS, State};
use crate::symbolic::System;

/// The samples along an axis: on a line, and in the plane.
const SAMPLES: [usize; 2] = [257, 15];
/// Data at rest say little about an inverse, so each unknown is also moved by this share of its size.
const NUDGE: f64 = 0.01;
/// An inverse may miss by this share of an unknown's size, and by what this share of each invariant changes.
const TOLERANCE: f64 = 1e-7;
const ROUNDING: f64 = 1e-12;
/// Invariants count as dependent where their scaled Jacobian has an inverse with a larger entry.
const WORST_CONDITION: f64 = 1e8;

/// What the invariants and their inverse make of one state.
enum Trial {
    NoValue,
    Dependent,
    /// This unknown comes back with this value.
    Missed(usize, f64),
    Passed,
}

/// The invariants along one axis, for unknowns of these sizes.
#[derive(Clone, Copy)]
struct Variables<'a> {
    system: &'a System,
    axis: usize,
    sizes: State,
}

impl Variables<'_> {
    fn try_at(&self, state: State, point: [f64; 2]) -> Trial {
        let (Self { system, axis, sizes }, count) = (*self, self.system.unknowns());
        let invariants = system.invariants(axis, state, point);
        if !system.admissible(state) || invariants.iter().any(|value| !value.is_finite()) {
            return Trial::NoValue;
        }
        let (mut slopes, mut scales) = (system.invariant_jacobian(axis, state, point), [0.0; MOST_UNKNOWNS]);
        for (row, scale) in slopes.iter_mut().zip(&mut scales).take(count) {
            *scale = (0..count).map(|k| row[k].abs() * sizes[k]).sum();
            *row = std::array::from_fn(|k| row[k] * sizes[k] / *scale);
        }
        let is_sound =
            |inverse: &State<State>| inverse.as_flattened().iter().all(|entry| entry.abs() < WORST_CONDITION);
        let Some(back) = eigen::inverse(&slopes, count).filter(is_sound) else { return Trial::Dependent };
        let Some(found) = system.inverse(axis, invariants, point) else { return Trial::Passed };
        let is_near = |k: usize| {
            let sensitivity: f64 = (0..count).map(|i| (back[k][i] * invariants[i] / scales[i]).abs()).sum();
            (found[k] - state[k]).abs() <= (TOLERANCE + ROUNDING * sensitivity) * sizes[k]
        };
        (0..count).find(|&k| !is_near(k)).map_or(Trial::Passed, |k| Trial::Missed(k, found[k]))
    }

    /// A state, and its neighbour along each unknown, with their trials. Of the two ways to move an unknown, one may
    /// leave the states that the inverse is meant for, so the better one counts.
    fn try_around(&self, state: State, point: [f64; 2]) -> impl Iterator<Item = (State, Trial)> {
        let moved = move |k: usize, sign: f64| {
            let mut state = state;
            state[k] += sign * NUDGE * self.sizes[k];
            (state, self.try_at(state, point))
        };
        let neighbour = move |k: usize| match [moved(k, 1.0), moved(k, -1.0)] {
            [(_, Trial::Missed(..)), other @ (_, Trial::Passed | Trial::NoValue | Trial::Dependent)] => other,
            [(_, Trial::NoValue | Trial::Dependent), other @ (_, Trial::Passed)] | [other, _] => other,
        };
        [(state, self.try_at(state, point))].into_iter().chain((0..self.system.unknowns()).map(neighbour))
    }
}

impl Setup {
    /// Checks that a typed flux has a value and a finite slope in a cell's initial state.
    pub(super) fn check_flux(&self, state: State, cell: usize) -> Result<()> {
        let Some(equations) = &self.equations else { return Ok(()) };
        let (system, point) = (&equations.typed.system, self.grid.position(cell));
        for (axis, suffix) in ["", "Y"].into_iter().enumerate().take(system.axes()) {
            let (flux, slopes) = (system.flux(axis, state, point), system.jacobian(axis, state, point));
            let steep = || slopes.iter().position(|row| row.iter().any(|slope| slope.is_infinite()));
            let undefined = (0..MOST_UNKNOWNS).find(|&k| !flux[k].is_finite()).map(|k| (k, "has no finite value"));
            if let Some((k, what)) = undefined.or_else(|| Some((steep()?, "has an infinite slope"))) {
                let message = format!(
                    "{what} at {}, where the initial data have {}",
                    self.grid.describe(cell),
                    equations.typed.spelt(state)
                );
                return Err(Error::invalid(&format!("equations.flux{suffix}[{k}]"), message));
            }
        }
        Ok(())
    }

    /// Checks that typed invariants are independent, and that their inverse undoes them.
    pub(crate) fn check_equations(&self) -> Result<()> {
        let Some(equations) = self.equations.as_ref().filter(|own| own.typed.system.has_invariants()) else {
            return Ok(());
        };
        let sketch = self.on_at_most(SAMPLES[usize::from(self.grid.y.is_some())]);
        (0..equations.typed.system.axes()).try_for_each(|axis| sketch.check_invariants(equations, axis))
    }

    fn check_invariants(&self, equations: &Equations, axis: usize) -> Result<()> {
        let variables = Variables { system: &equations.typed.system, axis, sizes: self.typical_sizes() };
        let is_own = |key: &str| axis == 1 && equations.states(&format!("{key}Y"));
        let key = |key: &str| format!("equations.{key}{}", if is_own(key) { "Y" } else { "" });
        let (mut complaint, mut passes, mut stack) = (None, false, Vec::new());
        for cell in 0..self.grid.cells() {
            // Initial data that are not allowed have their own error.
            let Ok(data) = self.checked_state(cell, &mut stack) else { continue };
            for (state, trial) in variables.try_around(data, self.grid.position(cell)) {
                match trial {
                    Trial::NoValue => complaint = complaint.or(Some("have no finite value on the initial data")),
                    Trial::Dependent => {
                        complaint = Some(
                            "do not determine the unknowns anywhere on the initial data; none may be a function of the others",
                        )
                    }
                    Trial::Passed => passes = true,
                    Trial::Missed(k, found) => {
                        let (name, place) = (self.variables()[k].id, self.grid.describe(cell));
                        let near = if state == data { "" } else { ", which is near the initial data" };
                        let [found, expected] = distinct([found, state[k]]);
                        let message = format!(
                            "does not undo the invariants: it gives {name} = {found} in place of {expected} for the \
                             state {}{near} at {place}",
                            equations.typed.spelt(state)
                        );
                        return Err(Error::invalid(&format!("{}[{k}]", key("inverse")), message));
                    }
                }
            }
        }
        complaint.filter(|_| !passes).map_or(Ok(()), |message| Err(Error::invalid(&key("invariants"), message)))
    }
}

/// Two numbers, with enough digits to tell them apart.
fn distinct(values: [f64; 2]) -> [String; 2] {
    values.map(if brief(values[0]) == brief(values[1]) { crate::number::exact } else { brief })
}
