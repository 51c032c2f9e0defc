//! A law with all that it offers, and the one place where a method gets its kernel.

use std::sync::Arc;

use super::aweno::Aweno;
use super::first_order::{ExactLoops, Godunov, RiemannFlux};
use super::kernel::Kernel;
use super::law::{Compiled, LawLoops};
use super::line::Line;
use super::linear::Linear;
use super::muscl::Muscl;
use super::plain::Plain;
use super::recover::{Paired, VariableLoops};
use super::waves::WaveLoops;
use crate::error::{Error, Result};
use crate::formula::Formula;
use crate::physics::{ConservationLaw, ExactRiemann, MiddleWave, Physics, RoeWaves, Variables};
use crate::scheme::face::Context;
use crate::scheme::weno::Weightings;
use crate::scheme::{Flux, Kind, Method, Scheme};

/// Collects what a law offers. One that lacks Roe's waves or an exact solver leaves out that call.
pub(crate) struct Builder<M> {
    law: M,
    physics: Physics,
    waves: Option<Box<dyn WaveLoops>>,
    exact: Option<Box<dyn ExactLoops>>,
}

/// A law in its plain form and as loops over registers.
pub(crate) struct Equations {
    pub physics: Physics,
    law: Box<dyn LawLoops>,
    loops: Loops,
}

/// The loops that only some kernels need.
struct Loops {
    variables: Box<dyn VariableLoops>,
    waves: Option<Box<dyn WaveLoops>>,
    exact: Option<Box<dyn ExactLoops>>,
}

impl<M: ConservationLaw> Builder<M> {
    pub fn new(law: M) -> Self {
        Self { physics: Physics::new(law.clone()), law, waves: None, exact: None }
    }

    pub fn with_waves(self) -> Self
    where
        M: RoeWaves,
    {
        let physics = self.physics.with_waves(self.law.clone());
        Self { physics, waves: Some(Box::new(Compiled(self.law.clone()))), ..self }
    }

    pub fn with_exact_solver(self) -> Self
    where
        M: ExactRiemann,
    {
        let physics = self.physics.with_exact(self.law.clone());
        Self { physics, exact: Some(Box::new(Compiled(self.law.clone()))), ..self }
    }

    pub fn with_middle_wave(mut self) -> Self
    where
        M: MiddleWave,
    {
        self.physics.middle = Some(Arc::new(self.law.clone()));
        self
    }

    /// Ends with the variables that WENO is to interpolate.
    pub fn in_variables(self, variables: impl Variables) -> Equations {
        let Self { law, physics, waves, exact } = self;
        let loops = Loops { variables: Box::new(Paired(law.clone(), variables)), waves, exact };
        Equations { physics: physics.with_variables(variables), law: Box::new(Compiled(law)), loops }
    }
}

impl Equations {
    /// The method for this law, or which of its keys asks for what the law lacks.
    pub fn line(self, method: Method, weighting: Weightings, typed_limiter: Option<&Formula>) -> Result<Line> {
        let Self { physics, law, loops } = self;
        let context = method.context(physics.clone(), weighting, typed_limiter);
        let kernel = match Self::kernel(method, &context, loops)? {
            Some(kernel) if method.takes_kernel() => kernel,
            _ => Box::new(Plain { flux: method.face_flux(), reach: method.reach(), context: context.clone() }),
        };
        Ok(Line::new(physics, law, kernel, method.is_guarded()).with_context(Some(context)))
    }

    /// Runs a method that reads two cells, and that no scheme names.
    #[cfg(test)]
    pub fn line_of(self, flux: crate::scheme::face::FaceFlux, weighting: Weightings) -> Line {
        let context = Method::of(Scheme::Godunov).context(self.physics.clone(), weighting, None);
        Line::new(self.physics, self.law, Box::new(Plain { flux, reach: 1, context }), false)
    }

    /// The kernel of a method, if it has one.
    fn kernel(method: Method, context: &Context, loops: Loops) -> Result<Option<Box<dyn Kernel>>> {
        let Loops { variables, waves, exact } = loops;
        let no_waves = |key: &str| Error::invalid(key, "needs the waves of Roe, which this law does not give");
        let roe = |waves: Option<_>| match method.flux {
            Flux::Hllc if context.physics.middle.is_none() => {
                Err(Error::invalid("flux", "needs a middle wave, which this law does not give"))
            }
            Flux::Llf | Flux::Hll | Flux::Hllc => Ok(None),
            Flux::Roe => waves.ok_or_else(|| no_waves("flux")).map(Some),
        };
        Ok(match method.kind() {
            Kind::Aweno(_) => Some(Box::new(Aweno::new(method, context, variables, roe(waves)?))),
            Kind::Linear => Some(Box::new(Linear)),
            Kind::RiemannFlux => Some(Box::new(RiemannFlux { flux: method.flux, roe: roe(waves)? })),
            Kind::Muscl => Some(Box::new(Muscl::new(context, waves.ok_or_else(|| no_waves("scheme"))?))),
            Kind::FirstOrder(_) if method.scheme == Scheme::Godunov => {
                let lack = || Error::invalid("scheme", "needs an exact Riemann solver, which this law does not give");
                Some(Box::new(Godunov { flux: method.flux, exact: exact.ok_or_else(lack)? }))
            }
            Kind::FirstOrder(_) | Kind::MacCormack | Kind::Nonconservative => None,
        })
    }
}
