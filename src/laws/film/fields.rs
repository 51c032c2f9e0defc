//! The film's variables, fields and brushes.

use super::Film;
use crate::laws::interface::Source::{Curl, Derivative, Derived, Integral, OfGradients, OverBed, Speed, Stiff};
use crate::laws::interface::{Brush, Field, Quantity, Role};
use crate::physics::State;

const F: Quantity = Quantity::new("f", "f", "lower thickness", Role::Positive("thickness"));
const G: Quantity = Quantity::new("g", "g", "upper thickness", Role::Positive("thickness"));

pub(super) const GRADIENTS: &[Quantity] = &[
    F,
    Quantity::new("b", "b", "lower solute gradient", Role::Gradient),
    G,
    Quantity::new("q", "q", "upper solute gradient", Role::Gradient),
];

pub(super) const CONCENTRATIONS: &[Quantity] = &[
    F,
    Quantity::new("c1", "c₁", "lower concentration", Role::Potential),
    G,
    Quantity::new("c2", "c₂", "upper concentration", Role::Potential),
];

const SURFACE: Field = Field::new("surface", "f + g", "surface height", "other", Derived).never_negative();

/// With a bed, these two take the place of [`SURFACE`].
pub(super) const BED: Field = Field::new("bed", "z", "bed", "ground", OverBed);
pub(super) const LEVEL: Field = Field::new(SURFACE.id, "z + f + g", SURFACE.label, "ground", OverBed);

pub(super) const REDUCED: &[Field] = &[
    SURFACE,
    Field::new("w1", "b/f", "first invariant", "invariant", Derived),
    Field::new("w2", "fb", "second invariant", "invariant", Derived),
    Field::new("w3", "q/g", "third invariant", "invariant", Derived),
    Field::new("w4", "w₄", "fourth invariant", "invariant", Derived),
    Field::new("lambda1", "λ₁", "lower contact speed", "speed", Speed(0)),
    Field::new("lambda2", "λ₂", "lower wave speed", "speed", Speed(1)),
    Field::new("lambda3", "λ₃", "upper contact speed", "speed", Speed(2)),
    Field::new("lambda4", "λ₄", "upper wave speed", "speed", Speed(3)),
];

pub(super) const ON_A_LINE: &[Field] = &[
    Field::new("c1", "c₁", "lower concentration, from the left end", "concentration", Integral(1)),
    Field::new("c2", "c₂", "upper concentration, from the left end", "concentration", Integral(3)),
];

pub(super) const VECTOR: &[Field] = &[
    Field::new("b1", "b₁", "lower gradient along x", "state", Derivative(1, 0)),
    Field::new("b2", "b₂", "lower gradient along y", "state", Derivative(1, 1)),
    Field::new("q1", "q₁", "upper gradient along x", "state", Derivative(3, 0)),
    Field::new("q2", "q₂", "upper gradient along y", "state", Derivative(3, 1)),
    SURFACE,
    Field::new("u1", "u₁", "lower velocity along x", "speed", OfGradients(0)),
    Field::new("u2", "u₂", "lower velocity along y", "speed", OfGradients(1)),
    Field::new("v1", "v₁", "upper velocity along x", "speed", OfGradients(0)),
    Field::new("v2", "v₂", "upper velocity along y", "speed", OfGradients(1)),
    Field::new("curl", "∇×b", "discrete curl of b", "other", Curl(1)),
];

pub(super) const PRESSURES: &[Field] = &[
    Field::new("p1", "p₁", "lower capillary pressure", "pressure", Stiff(0)),
    Field::new("p2", "p₂", "upper capillary pressure", "pressure", Stiff(1)),
];

pub(super) fn derived(film: &Film, id: &str, state: State) -> f64 {
    match id {
        "w1" => film.invariants(state)[0],
        "w2" => film.invariants(state)[1],
        "w3" => film.invariants(state)[2],
        "w4" => film.invariants(state)[3],
        "u1" | "u2" => film.speeds(state)[0],
        "v1" | "v2" => film.speeds(state)[2],
        "bed" => 0.0,
        _ => state[0] + state[2],
    }
}

pub(super) const BRUSHES: [Brush; 4] = [
    Brush::new("f", "Liquid to the lower film"),
    Brush::new("c1", "Solute to the lower film"),
    Brush::new("g", "Liquid to the upper film"),
    Brush::new("c2", "Solute to the upper film"),
];

/// On a line, solute is added through its gradient.
pub(super) const BRUSHES_ON_A_LINE: [Brush; 4] =
    [BRUSHES[0], Brush { variable: "b", ..BRUSHES[1] }, BRUSHES[2], Brush { variable: "q", ..BRUSHES[3] }];
