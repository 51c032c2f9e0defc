//! The one list of schemes, and the method that a setup's choices add up to.

use super::face::{Context, FaceFlux};
use super::options::{Flux, Limiter, Order, Weights};
use super::typed_limiter::TypedLimiter;
use super::weno::Weightings;
use super::{aweno, first_order, godunov, lax_friedrichs, linear, maccormack, muscl};
use crate::choice::choice;
use crate::formula::Formula;
use crate::physics::Physics;

/// Declares each scheme with its name in a setup, its name for people, its description and its family.
macro_rules! schemes {
    ($($variant:ident = $id:literal, $label:literal, $text:literal => $family:expr;)+) => {
        choice! {
            /// The variables that WENO interpolates, or another method.
            Scheme { $($variant = $id, $label, $text;)+ }
        }

        impl Scheme {
            pub(crate) fn family(self) -> Family {
                match self { $(Self::$variant => $family,)+ }
            }
        }
    };
}

schemes! {
    Ri = "ri", "RI-WENO",
        "The paper's scheme. It interpolates Riemann invariants, which need little or no local decomposition."
        => Family::Weno(Basis::Invariants);
    Cp = "cp", "CP-WENO",
        "Interpolates the conserved variables as they are. It is the cheapest, but rings where waves lie close \
         together."
        => Family::Weno(Basis::Conserved);
    Lcd = "lcd", "LCD-WENO",
        "Interpolates characteristic variables, decomposed anew at every interface."
        => Family::Weno(Basis::Characteristic);
    Cri = "cri", "CRI-WENO",
        "Interpolates a complete set of Riemann invariants, and solves a quartic to get the state back."
        => Family::Weno(Basis::CompleteInvariants);
    Godunov = "godunov", "Godunov",
        "First order, with the exact Riemann solution at each interface. It smears every jump."
        => Family::FirstOrder(godunov::flux);
    Muscl = "muscl", "MUSCL",
        "Second order in one step. It splits each jump into waves, and limits them one by one."
        => Family::Muscl;
    LaxFriedrichs = "lax-friedrichs", "Lax–Friedrichs",
        "First order, from the mean of each cell's neighbours. It smears most, and the more the shorter its steps are."
        => Family::FirstOrder(lax_friedrichs::flux);
    MacCormack = "maccormack", "MacCormack",
        "Second order, by a predictor and a corrector. It has no limiter, and rings at every jump."
        => Family::MacCormack;
    Nonconservative = "nonconservative", "Nonconservative upwind",
        "First-order upwind for the equations with the chain rule applied. Its shocks move at the wrong speed."
        => Family::Nonconservative;
}

impl Scheme {
    /// Whether it is of second order in a single step, which in the plane takes one axis at a time.
    pub(crate) fn sweeps(self) -> bool {
        matches!(self.family(), Family::Muscl | Family::MacCormack)
    }

    /// Whether its flux depends on Δt. It then cannot serve in the stages of another method in time.
    pub(crate) fn takes_whole_steps(self) -> bool {
        self.sweeps() || self == Self::LaxFriedrichs
    }

    /// Whether it exists only as it is written in this folder, and so knows no bed and no place.
    pub(crate) fn is_only_plain(self) -> bool {
        matches!(self, Self::LaxFriedrichs | Self::MacCormack | Self::Nonconservative)
    }
}

/// What a scheme is, before its order is chosen.
#[derive(Clone, Copy)]
pub(crate) enum Family {
    Weno(Basis),
    Muscl,
    MacCormack,
    /// It reads the two cells of a face, and takes Euler steps.
    FirstOrder(FaceFlux),
    /// It has no fluxes.
    Nonconservative,
}

/// The variables that WENO interpolates. Each law says what they are for it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Basis {
    Conserved,
    Invariants,
    Characteristic,
    CompleteInvariants,
}

/// What a method is, with its order.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Aweno(Basis),
    /// Of order 15.
    Linear,
    /// The chosen flux between two cells.
    RiemannFlux,
    Muscl,
    MacCormack,
    FirstOrder(FaceFlux),
    Nonconservative,
}

/// The discretisation in space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Method {
    pub scheme: Scheme,
    pub flux: Flux,
    pub order: Order,
    pub weights: Weights,
    pub limiter: Limiter,
    /// Whether a formula takes the place of `limiter`.
    pub typed_limiter: bool,
    /// Whether Roe's waves have their entropy fix.
    pub entropy_fix: bool,
    pub sharpen: bool,
    /// Whether a method that sweeps treats both axes alike.
    pub symmetric: bool,
    pub safeguards: bool,
    /// Whether WENO's fluxes are limited so as to obey an entropy inequality.
    pub entropy_stable: bool,
    /// Whether a kernel may stand in for the plain form.
    pub kernels: bool,
}

impl Method {
    /// A scheme, with the default of every other choice.
    pub fn of(scheme: Scheme) -> Self {
        Self {
            scheme,
            flux: Flux::default(),
            order: Order::default(),
            weights: Weights::default(),
            limiter: Limiter::default(),
            typed_limiter: false,
            entropy_fix: true,
            sharpen: false,
            symmetric: true,
            safeguards: true,
            entropy_stable: false,
            kernels: true,
        }
    }

    pub fn kind(&self) -> Kind {
        match (self.scheme.family(), self.order) {
            (Family::Weno(basis), Order::Third | Order::Fifth | Order::Seventh) => Kind::Aweno(basis),
            (Family::Weno(_), Order::First) => Kind::RiemannFlux,
            (Family::Weno(_), Order::Fifteenth) => Kind::Linear,
            (Family::Muscl, _) => Kind::Muscl,
            (Family::MacCormack, _) => Kind::MacCormack,
            (Family::Nonconservative, _) => Kind::Nonconservative,
            (Family::FirstOrder(flux), _) => Kind::FirstOrder(flux),
        }
    }

    /// Whether its fluxes come from this approximate Riemann solver.
    pub fn solves_by(&self, flux: Flux) -> bool {
        self.flux == flux && matches!(self.kind(), Kind::Aweno(_) | Kind::RiemannFlux)
    }

    /// Whether it splits jumps into Roe's waves.
    pub fn has_waves(&self) -> bool {
        self.solves_by(Flux::Roe) || self.scheme == Scheme::Muscl
    }

    pub fn lacks_entropy_fix(&self) -> bool {
        self.has_waves() && !self.entropy_fix
    }

    pub fn has_typed_limiter(&self) -> bool {
        self.typed_limiter && self.scheme == Scheme::Muscl
    }

    /// Whether it runs by its scheme's kernel, if there is one. Those of the built-in laws lack these three choices.
    pub fn takes_kernel(&self) -> bool {
        self.kernels && !self.solves_by(Flux::Hllc) && !self.lacks_entropy_fix() && !self.has_typed_limiter()
    }

    /// Whether the positivity limiter follows it. Lax–Friedrichs is positive by itself.
    pub fn is_guarded(&self) -> bool {
        self.safeguards && self.scheme != Scheme::LaxFriedrichs
    }

    /// Its plain form. The nonconservative method has no flux, and stands beside the conservative one of first order.
    pub fn face_flux(&self) -> FaceFlux {
        match self.kind() {
            Kind::Aweno(_) => aweno::flux,
            Kind::Linear => linear::flux,
            Kind::RiemannFlux | Kind::Nonconservative => first_order::flux,
            Kind::MacCormack => maccormack::flux,
            Kind::Muscl => muscl::flux,
            Kind::FirstOrder(flux) => flux,
        }
    }

    /// What its plain form needs at every face.
    pub fn context(self, physics: Physics, weighting: Weightings, typed_limiter: Option<&Formula>) -> Context {
        let Self { flux, limiter, entropy_fix, sharpen, safeguards, .. } = self;
        let typed_limiter = typed_limiter.map(TypedLimiter::new);
        Context { physics, flux, limiter, typed_limiter, entropy_fix, sharpen, safeguards, weighting }
    }

    /// The variables that it works in.
    pub fn basis(&self) -> Basis {
        match self.kind() {
            Kind::Aweno(basis) => basis,
            _ => Basis::Conserved,
        }
    }

    /// Whether it is of high order, and so takes Runge–Kutta stages.
    pub fn interpolates(&self) -> bool {
        self.accuracy() > 2
    }

    /// Its order on smooth data.
    pub fn accuracy(&self) -> usize {
        match self.scheme.family() {
            Family::FirstOrder(_) | Family::Nonconservative => 1,
            Family::Muscl | Family::MacCormack => 2,
            Family::Weno(_) => self.order.number(),
        }
    }

    /// How many cells a flux reads on each side of its interface.
    pub fn reach(&self) -> usize {
        if self.scheme == Scheme::MacCormack { 1 } else { self.accuracy() / 2 + 1 }
    }
}
