//! What a method is given, and what it gives back.

use super::options::{Flux, Limiter};
use super::typed_limiter::TypedLimiter;
use super::weno::Weightings;
use crate::physics::{Physics, State, Waves};

/// A method: it finds the flux F̂ through one face. The solver then advances dUⱼ/dt = −(F̂ⱼ₊½ − F̂ⱼ₋½)/Δx.
pub(crate) type FaceFlux = fn(&Context, &Face) -> Found;

/// What is the same at every face of a run.
#[derive(Clone)]
pub(crate) struct Context {
    pub physics: Physics,
    pub flux: Flux,
    pub limiter: Limiter,
    /// It takes the place of `limiter`.
    pub typed_limiter: Option<TypedLimiter>,
    pub entropy_fix: bool,
    pub sharpen: bool,
    pub safeguards: bool,
    /// For MUSCL, the scheme's own are those of its waves.
    pub weighting: Weightings,
}

impl Context {
    /// The damping of each of Roe's waves. Without the entropy fix, it is the size of the wave's speed.
    pub fn dampings(&self, waves: &Waves<f64>) -> State {
        if self.entropy_fix { waves.dampings } else { waves.speeds.map(f64::abs) }
    }
}

/// A face in one stage. Along y, the two components of a momentum are exchanged.
pub(crate) struct Face<'a> {
    /// The unknowns in the cells that the method reads, half of them on each side.
    pub cells: &'a [State],
    /// Δt/Δx, summed over the axes that the stage moves along.
    pub ratio: f64,
    /// The speed below which the damping of Lax and Friedrichs may not fall.
    pub least_speed: Option<f64>,
    #[cfg_attr(not(test), expect(dead_code, reason = "it is there for methods that depend on the place or the time"))]
    pub site: Site<'a>,
}

/// Where and when a face is.
#[cfg_attr(not(test), expect(dead_code, reason = "it is there for methods that depend on the place or the time"))]
pub(crate) struct Site<'a> {
    /// The time of the stage.
    pub time: f64,
    /// 0 for a face across x, and 1 for one across y.
    pub axis: usize,
    /// The centre of each of its cells. For a cell beyond a wall or a
    /// periodic side, it is that of the cell whose state it shows.
    pub centre: &'a dyn Fn(usize) -> [f64; 2],
}

impl Face<'_> {
    /// The cells on each side.
    pub fn reach(&self) -> usize {
        self.cells.len() / 2
    }

    /// The two cells that meet at it.
    pub fn pair(&self) -> [State; 2] {
        [self.cells[self.reach() - 1], self.cells[self.reach()]]
    }
}

/// A flux, and the [marks](super::mark) of what the safeguards did to find it.
pub(crate) struct Found {
    pub flux: State,
    pub marks: u8,
}

impl From<State> for Found {
    fn from(flux: State) -> Self {
        Self { flux, marks: 0 }
    }
}
