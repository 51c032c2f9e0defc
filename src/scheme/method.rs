//! The one list of schemes, and the method that a setup's choices add up to.

use super::face::{Context, FaceFlux};
use super::options::{Flux, Limiter, Order, Weights};
use super::weno::Weightings;
use super::{aweno, first_order, godunov, linear, muscl};
use crate::choice::choice;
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
}

/// What a scheme is, before its order is chosen.
#[derive(Clone, Copy)]
pub(crate) enum Family {
    Weno(Basis),
    Muscl,
    /// It reads the two cells of a face, and takes Euler steps.
    FirstOrder(FaceFlux),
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
    FirstOrder(FaceFlux),
}

/// The discretisation in space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Method {
    pub scheme: Scheme,
    pub flux: Flux,
    pub order: Order,
    pub weights: Weights,
    pub limiter: Limiter,
    pub sharpen: bool,
    /// Whether MUSCL treats both axes alike.
    pub symmetric: bool,
    pub safeguards: bool,
    /// Whether a kernel may stand in for the plain form.
    pub kernels: bool,
}

impl Method {
    pub fn kind(&self) -> Kind {
        match (self.scheme.family(), self.order) {
            (Family::Weno(basis), Order::Third | Order::Fifth | Order::Seventh) => Kind::Aweno(basis),
            (Family::Weno(_), Order::First) => Kind::RiemannFlux,
            (Family::Weno(_), Order::Fifteenth) => Kind::Linear,
            (Family::Muscl, _) => Kind::Muscl,
            (Family::FirstOrder(flux), _) => Kind::FirstOrder(flux),
        }
    }

    /// Its plain form.
    pub fn face_flux(&self) -> FaceFlux {
        match self.kind() {
            Kind::Aweno(_) => aweno::flux,
            Kind::Linear => linear::flux,
            Kind::RiemannFlux => first_order::flux,
            Kind::Muscl => muscl::flux,
            Kind::FirstOrder(flux) => flux,
        }
    }

    /// What its plain form needs at every face.
    pub fn context(self, physics: Physics, weighting: Weightings) -> Context {
        let Self { flux, limiter, sharpen, safeguards, .. } = self;
        Context { physics, flux, limiter, sharpen, safeguards, weighting }
    }

    /// The variables that it works in.
    pub fn basis(&self) -> Basis {
        match self.kind() {
            Kind::Aweno(basis) => basis,
            Kind::Linear | Kind::RiemannFlux | Kind::Muscl | Kind::FirstOrder(_) => Basis::Conserved,
        }
    }

    /// Whether it is of high order, and so takes Runge–Kutta stages.
    pub fn interpolates(&self) -> bool {
        self.accuracy() > 2
    }

    /// Its order on smooth data.
    pub fn accuracy(&self) -> usize {
        match self.scheme.family() {
            Family::FirstOrder(_) => 1,
            Family::Muscl => 2,
            Family::Weno(_) => self.order.number(),
        }
    }

    /// How many cells a flux reads on each side of its interface.
    pub fn reach(&self) -> usize {
        self.accuracy() / 2 + 1
    }
}
