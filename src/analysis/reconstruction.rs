//! What a run's method makes of the values in the cells of a line.

use std::array::from_fn;

use serde::Serialize;

use crate::error::{Error, Result};
use crate::physics::State;
use crate::scheme::face::Context;
use crate::scheme::{Kind, aweno, muscl};
use crate::simulation::Simulation;

/// A field at the two faces of each cell, as the method sees it from within that cell.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Reconstruction {
    /// `constant` for a method of first order, `slopes` for MUSCL's limited slopes in the unknowns, and `faces` for
    /// the values that WENO interpolates. It is `none` if the method has no reconstruction, or none that can be shown.
    #[cfg_attr(target_arch = "wasm32", tsify(type = r#""constant" | "slopes" | "faces" | "none""#))]
    pub kind: &'static str,
    /// For `slopes` and `faces`, the value at each cell's left face. It is NaN where it rests on what an inflow holds.
    pub left: Vec<f64>,
    /// The same at each cell's right face.
    pub right: Vec<f64>,
}

impl Simulation {
    /// The reconstruction of a field from which the next step starts.
    ///
    /// # Errors
    /// If there is no such field, or the run is not on a line.
    pub fn reconstruction(&self, id: &str) -> Result<Reconstruction> {
        let (setup, field) = (self.setup(), self.setup().field(id)?);
        if setup.grid.y.is_some() {
            return Err(Error::invalid("domain", "a reconstruction needs a line"));
        }
        let kind = if matches!(setup.method.kind(), Kind::Muscl) { "slopes" } else { "faces" };
        let (mut found, mut stack) = (Reconstruction { kind, left: Vec::new(), right: Vec::new() }, Vec::new());
        let x = setup.grid.x;
        let filled = (0..x.cells).try_for_each(|cell| {
            let [left, right] = self.edges(self.context()?, cell as isize)?;
            for (values, unknowns, face) in [(&mut found.left, left, cell), (&mut found.right, right, cell + 1)] {
                let point = [x.start + face as f64 * x.spacing(), 0.0];
                values.push(field.value_at(setup, setup.law.recover(unknowns), point, &mut stack)?);
            }
            Some(())
        });
        let kind = if setup.method.accuracy() == 1 { "constant" } else { "none" };
        Ok(filled.map_or(Reconstruction { kind, left: Vec::new(), right: Vec::new() }, |()| found))
    }

    /// The unknowns at a cell's left and right face, if the method finds any.
    fn edges(&self, context: &Context, cell: isize) -> Option<[State; 2]> {
        const UNKNOWN: [State; 2] = [[f64::NAN; 4]; 2];
        let method = self.setup().method;
        match method.kind() {
            Kind::Aweno(_) => {
                let sides = |face: isize| {
                    let cells = self.stencil(face - method.reach() as isize, 2 * method.reach());
                    cells.map_or(UNKNOWN, |cells| aweno::face_states(context, &cells))
                };
                Some([sides(cell)[1], sides(cell + 1)[0]])
            }
            Kind::Muscl => {
                let Some(cells) = self.stencil(cell - 1, 3) else { return Some(UNKNOWN) };
                let rise = muscl::rise(context, [cells[0], cells[1], cells[2]])?;
                Some([-0.5, 0.5].map(|share| from_fn(|k| cells[1][k] + share * rise[k])))
            }
            _ => None,
        }
    }

    /// The unknowns in `count` cells from `first` on, unless one of them lies beyond an inflow.
    fn stencil(&self, first: isize, count: usize) -> Option<Vec<State>> {
        let setup = self.setup();
        let cell = |index: isize| {
            let source = setup.boundaries.along(0).source(index, setup.grid.x.cells);
            let mut unknowns = self.unknowns(source.cell);
            for (unknown, value) in setup.conserved().iter().zip(&mut unknowns) {
                *value *= if source.mirrored && unknown.is_odd(0) { -1.0 } else { 1.0 };
            }
            source.held.is_none().then_some(unknowns)
        };
        (first..first + count as isize).map(cell).collect()
    }
}
