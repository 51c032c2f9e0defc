//! The alternative WENO scheme, as in section 4 of arXiv:2606.17862, whose equations are cited.
//!
//! The solver advances dUⱼ/dt = −(F̂ⱼ₊½ − F̂ⱼ₋½)/Δx (37) by Runge–Kutta stages (45). This file finds
//! the fluxes F̂. CP-, LCD- and RI-WENO differ only in the law's [`Variables`](crate::physics::Variables).

use super::line::LineScheme;
use super::tuned::storage::{Cells, Rows, Span};
use super::tuned::{Faces, LawLoops, Outcome, Run, VariableLoops, correct};
use super::weno::Weightings;
use super::{Flux, Method, Order};

pub(super) struct Aweno {
    method: Method,
    variables: Box<dyn VariableLoops>,
    faces: Faces,
}

impl Aweno {
    pub fn new(method: Method, variables: Box<dyn VariableLoops>, weighting: Weightings) -> Self {
        Self { method, faces: Faces::new(method.order, variables.shape(), weighting), variables }
    }
}

impl LineScheme for Aweno {
    /// Step 1 of section 4.1 and of section 4.3: each cell's flux Fⱼ = F(Uⱼ), and its variables Vⱼ.
    fn prepare(&self, _law: &dyn LawLoops, cells: &mut Cells, span: Span) {
        self.variables.prepare(cells, span);
    }

    fn begin(&mut self, _law: &dyn LawLoops, run: Run) {
        self.faces.begin(run);
    }

    fn fluxes(&mut self, law: &dyn LawLoops, run: Run, out: &mut Rows, outcome: &mut Outcome) {
        let Self { method, variables, faces } = self;

        // Step 2: V⁻ and V⁺ on the two sides of each interface. Variables that need no frame are
        // interpolated as they are (38, 39). The others are first projected on the left eigenvectors
        // of the two cells' mean (42), and then interpolated (43, 44).
        faces.interpolate_plain(run);
        faces.interpolate_projected(&**variables, run);

        // Beyond the paper: contacts may be steepened.
        let sharpens = method.sharpen && method.order != Order::Third;
        if sharpens {
            faces.sharpen(law, method.flux, variables.contacts(), run);
        }
        if faces.finish_at_once(&**variables, *method, run, out, outcome) {
            return;
        }

        // Back through the right eigenvectors and the inverse map to U⁻ and U⁺ (step 3 of section
        // 4.3), and on to the low-order flux ℱ(U⁻, U⁺) of an approximate Riemann solver.
        let implausible = faces.solve(&**variables, *method, run);
        if method.flux == Flux::Roe {
            faces.solve_by_waves(law, run);
        }

        // Beyond the paper: where those states are implausible, simpler ones take their place.
        if let Some(interfaces) = implausible {
            faces.fall_back(law, method.flux, run, interfaces, outcome);
        }
        if sharpens {
            faces.spare_sharpened(run);
        }

        // Step 3: F̂ is the low-order flux plus a correction from the cells' own fluxes (40, 41).
        outcome.within_allowance = correct(method.order, run, faces.low_order(), out);
    }
}
