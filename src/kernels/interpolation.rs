//! WENO's interpolation alone, for a discretisation that takes the other steps in its own way.

use super::faces::Faces;
use super::recover::{Paired, VariableLoops};
use super::run::{Run, Sides};
use super::storage::Frames;
use crate::physics::{ConservationLaw, MOST_UNKNOWNS, Shape, State, Variables};
use crate::scheme::Order;
use crate::scheme::weno::{Weighting, Weightings};

/// It interpolates what the cells hold as [derived](super::storage::Cells::derived).
pub(crate) struct Interpolation {
    faces: Faces,
    frames: Option<Box<dyn VariableLoops>>,
}

impl Interpolation {
    pub fn new(order: Order, weighting: State<Weighting>) -> Self {
        Self { faces: faces(order, weighting, [false; MOST_UNKNOWNS]), frames: None }
    }

    /// In the frames of these variables.
    pub fn projected<V: Variables>(
        order: Order,
        weighting: State<Weighting>,
        law: impl ConservationLaw,
        variables: V,
    ) -> Self {
        Self { faces: faces(order, weighting, V::PROJECTED), frames: Some(Box::new(Paired(law, variables))) }
    }

    /// Starts a sweep along y.
    pub fn begin(&mut self, run: Run) {
        self.faces.begin(run);
    }

    /// The values on both sides of each interface, and its frame for restoring them.
    pub fn sides(&mut self, run: Run) -> (Sides<'_>, &Frames) {
        self.faces.interpolate_plain(run);
        if let Some(variables) = &self.frames {
            self.faces.interpolate_projected(&**variables, run);
        }
        self.faces.interpolated(run.along)
    }
}

fn faces(order: Order, own: State<Weighting>, projected: State<bool>) -> Faces {
    Faces::new(order, Shape { projected, nonlinear: true }, Weightings { own, conserved: own })
}
