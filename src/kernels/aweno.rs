//! The kernel of the [alternative WENO scheme](crate::scheme::aweno). It takes the same steps, each for a whole run.

use super::correct::correct;
use super::faces::Faces;
use super::kernel::Kernel;
use super::law::LawLoops;
use super::recover::VariableLoops;
use super::run::{Outcome, Run, Whereabouts};
use super::storage::{Cells, Rows, Span};
use super::waves::WaveLoops;
use crate::physics::{Contacts, Physics};
use crate::scheme::aweno::overdamps_contacts;
use crate::scheme::face::Context;
use crate::scheme::{Method, Order};

pub(super) struct Aweno {
    method: Method,
    physics: Physics,
    variables: Box<dyn VariableLoops>,
    /// If the flux is Roe's.
    roe: Option<Box<dyn WaveLoops>>,
    /// If they are sharpened.
    contacts: Option<Contacts>,
    faces: Faces,
}

impl Aweno {
    pub fn new(
        method: Method,
        Context { physics, weighting, .. }: &Context,
        variables: Box<dyn VariableLoops>,
        roe: Option<Box<dyn WaveLoops>>,
    ) -> Self {
        let contacts = physics.separate_contacts().filter(|_| method.sharpen && method.order != Order::Third);
        let faces = Faces::new(method.order, variables.shape(), *weighting);
        Self { method, physics: physics.clone(), variables, roe, contacts, faces }
    }
}

impl Kernel for Aweno {
    fn prepare(&self, _: &dyn LawLoops, cells: &mut Cells, span: Span) {
        self.variables.prepare(cells, span);
    }

    fn begin(&mut self, run: Run) {
        self.faces.begin(run);
    }

    fn fluxes(&mut self, law: &dyn LawLoops, run: Run, _: Whereabouts, out: &mut Rows, outcome: &mut Outcome) {
        let Self { method, physics, variables, roe, contacts, faces } = self;
        faces.interpolate_plain(run);
        faces.interpolate_projected(&**variables, run);
        if let Some(contacts) = *contacts {
            faces.sharpen(contacts, overdamps_contacts(method.flux, run.unknowns).then_some(physics), run);
        }
        let implausible = faces.solve(&**variables, *method, run);
        if let Some(waves) = roe {
            faces.solve_by_waves(&**waves, run);
        }
        if let Some(interfaces) = implausible {
            faces.fall_back(law, method.flux, run, interfaces, outcome);
        }
        if contacts.is_some() {
            faces.spare_sharpened(run);
        }
        outcome.within_allowance = correct(method.order, run, faces.low_order(), out);
    }
}
