//! What a law knows of its exact solutions.

use super::fan::{Fan, HalfCurve, Leaving, Obstruction, PhasePlane, WaveKind};
use crate::physics::State;
use crate::scheme::Scheme;

/// The velocity at which each variable is carried, along x and along y.
pub(crate) type Carriers = State<[f64; 2]>;

pub(crate) trait ExactSolutions {
    /// Why no data at all have a known exact solution.
    fn unsolvable(&self) -> Option<Obstruction> {
        None
    }

    /// The exact solution of a Riemann problem along x.
    fn riemann(&self, left: State, right: State) -> Result<Box<dyn Fan>, Obstruction>;

    /// The same along y, unless exchanging the velocities along x and y makes that a problem along x.
    fn riemann_along_y(&self, _lower: State, _upper: State) -> Option<Result<Box<dyn Fan>, Obstruction>> {
        None
    }

    /// The speeds of the families of [that problem](Self::riemann_along_y).
    fn speeds_along_y(&self, _state: State) -> Option<State> {
        None
    }

    /// The state at x and a positive time after two states met at x = 0, if viscosity smooths their jump in a known way.
    fn smoothed_jump(&self, _sides: [State; 2], _x: f64, _time: f64) -> Option<State> {
        None
    }

    /// The flux f(u), if this is a scalar law.
    fn scalar_flux(&self, _u: f64) -> Option<f64> {
        None
    }

    /// Whether a wave that leaves through an outflow changes what another family brings in, on every grid.
    ///
    /// While a shock crosses the last cell, that cell's state is off the shock's wave curve, and the
    /// outflow copies it. Fans and contacts do no lasting harm, unless each unknown is interpolated alone.
    fn outflow_reflects(&self, leaving: Leaving, _entering: usize, scheme: Scheme) -> bool {
        leaving.kind == WaveKind::Shock || scheme == Scheme::Cp
    }

    /// The curves through the first of these unknowns, of the family that has this speed there, if the law can follow
    /// them. The second sets how far.
    fn wave_curves(&self, _unknowns: [State; 2], _speed: f64) -> Vec<HalfCurve> {
        Vec::new()
    }

    /// The planes in which to draw the states of a Riemann problem.
    fn phase_planes(&self) -> Vec<PhasePlane>;

    /// How `state` moves, if it lies on one simple wave of this family with `first`. Data that all
    /// do are carried along unchanged, until the wave breaks.
    fn carriers(&self, family: usize, first: State, state: State) -> Option<Carriers>;
}
