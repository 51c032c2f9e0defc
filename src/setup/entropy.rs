//! The entropy of a setup's law, if its data have a convex one.

use std::sync::Arc;

use super::Setup;
use crate::error::{Error, Result};
use crate::laws::interface::EntropyData;
use crate::physics::EntropyPair;
use crate::remark::Remark;
use crate::scheme::Kind;

/// The cells along an axis in which the data are looked at: on a line, and in the plane.
const SAMPLES: [usize; 2] = [257, 33];

const ON_GROUND: &str = "the methods for a bed, for friction and for dry ground have no entropy inequality";

/// What a look at a few cells finds. It is kept, since every list of fields needs it.
#[derive(Clone, Debug)]
pub(super) struct Findings {
    /// It may be the reason why there is none.
    pair: std::result::Result<Arc<dyn EntropyPair>, String>,
    /// Whether every method would run on the ground, and whether the setup's own does.
    always_on_ground: bool,
    on_ground: bool,
}

impl Setup {
    fn entropy_findings(&self) -> &Findings {
        self.entropy.get_or_init(|| {
            let (sketch, mut stack) = (self.on_at_most(SAMPLES[usize::from(self.grid.y.is_some())]), Vec::new());
            let cells = (0..sketch.grid.cells()).filter_map(|cell| sketch.checked_state(cell, &mut stack).ok());
            let held = (0..4).flat_map(|side| sketch.held_states(side / 2, side % 2)).map(|[state, _]| state);
            let mut states: Vec<_> = cells.chain(held).map(|state| self.law.conserve(state)).collect();
            states.dedup();
            let sizes = sketch.sizes();
            Findings {
                pair: self.law.entropy(&EntropyData { states: &states, sizes, typical: sketch.typical_sizes() }),
                always_on_ground: self.law.grounded().is_some_and(|law| law.is_surely_on_ground(sizes)),
                on_ground: sketch.is_on_ground(),
            }
        })
    }

    /// Its entropy and that entropy's flux, or why it has none.
    pub(crate) fn entropy(&self) -> std::result::Result<&Arc<dyn EntropyPair>, &str> {
        self.entropy_findings().pair.as_ref().map_err(String::as_str)
    }

    /// Whether a few of its cells show that it [runs on the ground](Self::is_on_ground).
    pub(crate) fn seems_on_ground(&self) -> bool {
        self.entropy_findings().on_ground
    }

    /// Why its method's fluxes cannot be made to obey an entropy inequality, as the key `entropyStable` asks.
    pub fn entropy_obstacle(&self) -> Option<&str> {
        self.entropy().err().or(self.entropy_findings().always_on_ground.then_some(ON_GROUND))
    }

    /// Whether `entropyStable` is on, and acts on its method.
    pub(crate) fn limits_entropy(&self) -> bool {
        self.method.entropy_stable && matches!(self.method.kind(), Kind::Aweno(_))
    }

    pub(super) fn check_entropy(&self) -> Result<()> {
        let obstacle = || self.entropy_obstacle().or_else(|| self.is_on_ground().then_some(ON_GROUND));
        let obstacle = self.limits_entropy().then(obstacle).flatten();
        obstacle.map_or(Ok(()), |reason| Err(Error::invalid("entropyStable", reason)))
    }

    /// Says what is wrong with an entropy that was typed.
    pub(super) fn entropy_remark(&self) -> Option<Remark> {
        self.equations.as_ref().filter(|equations| equations.states("entropy"))?;
        Some(Remark::warning(format!("The entropy is not used: {}.", self.entropy().err()?)))
    }
}
