//! A typed law's method along each axis. Its fluxes along x and along y need have nothing in common.

use std::sync::Arc;

use super::law::TypedLaw;
use super::muscl::TypedMuscl;
use super::variables::TypedVariables;
use crate::formula::Formula;
use crate::kernels::aweno::Aweno;
use crate::kernels::first_order::RiemannFlux;
use crate::kernels::kernel::Kernel;
use crate::kernels::law::{Inspection, Survey};
use crate::kernels::line::Line;
use crate::kernels::linear::Linear;
use crate::kernels::plain::Plain;
use crate::kernels::rows::RowScheme;
use crate::kernels::run::{Run, Whereabouts};
use crate::kernels::storage::{Along, Cells, Rows, Span};
use crate::physics::{ExactRiemann, Physics, State};
use crate::scheme::face::Context;
use crate::scheme::weno::Weightings;
use crate::scheme::{Kind, Method};
use crate::symbolic::{AlongAxis, RowLaw};

pub(crate) fn line(
    law: RowLaw,
    exact: Option<Arc<dyn ExactRiemann>>,
    method: Method,
    weighting: Weightings,
    typed_limiter: Option<&Formula>,
) -> Line {
    let law = Arc::new(law);
    let physics = Physics { exact, ..Physics::of(Arc::new(AlongAxis(law.system.clone(), law.axis))) };
    let context = method.context(physics.clone(), weighting, typed_limiter);
    // The plain forms know a typed law only in its unknowns.
    let is_plain = law.frames.is_none() && law.map.is_none();
    let plain = is_plain.then(|| context.clone());
    let kernel: Box<dyn Kernel> = match method.kind() {
        Kind::Aweno(_) => Box::new(Aweno::new(method, &context, Box::new(TypedVariables::new(&law)), None)),
        Kind::Linear => Box::new(Linear),
        Kind::RiemannFlux => Box::new(RiemannFlux { flux: method.flux, roe: None }),
        Kind::Muscl => Box::new(TypedMuscl::new(&law, &context)),
        Kind::FirstOrder(_) | Kind::MacCormack | Kind::Nonconservative => {
            Box::new(Plain { flux: method.face_flux(), reach: 1, context })
        }
    };
    Line::new(physics, Box::new(TypedLaw::new(&law)), kernel, method.is_guarded()).with_context(plain)
}

/// The line along x and, in the plane, the one along y.
pub(crate) struct Axes {
    pub lines: Vec<Box<dyn RowScheme>>,
    pub depends_on_place: bool,
}

impl Inspection for Axes {
    fn positive(&self) -> State<bool> {
        self.lines[0].law().positive()
    }

    fn survey(&self, row: State<&[f64]>, centre: &dyn Fn(usize) -> [f64; 2]) -> Survey {
        self.lines.iter().map(|line| line.law().survey(row, centre)).fold(Survey::default(), |one, other| Survey {
            top_speed: one.top_speed.max(other.top_speed),
            elliptic: one.elliptic.into_iter().chain(other.elliptic).min(),
        })
    }

    fn first_inadmissible(&self, row: State<&[f64]>) -> Option<usize> {
        self.lines[0].law().first_inadmissible(row)
    }
}

impl RowScheme for Axes {
    fn law(&self) -> &dyn Inspection {
        self
    }

    fn interface_state(&self, along: Along, pair: [State; 2]) -> Option<State> {
        self.lines[along.axis()].interface_state(along, pair)
    }

    fn context(&self) -> Option<&Context> {
        self.lines[0].context()
    }

    /// States at rest are tried along x only.
    fn keeps(&self, state: State) -> bool {
        self.lines.len() == 1 && !self.depends_on_place && self.lines[0].keeps(state)
    }

    fn depends_on_place(&self) -> bool {
        self.depends_on_place
    }

    fn prepare(&self, cells: &mut Cells, span: Span) {
        self.lines[cells.along.axis()].prepare(cells, span);
    }

    fn begin(&mut self, run: Run) {
        self.lines[run.along.axis()].begin(run);
    }

    fn fluxes(&mut self, run: Run, whereabouts: Whereabouts, out: &mut Rows) -> Option<&[u8]> {
        self.lines[run.along.axis()].fluxes(run, whereabouts, out)
    }
}
