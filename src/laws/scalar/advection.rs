//! Linear advection: u_t + a u_x = νu_xx.

use crate::laws::interface::{Allowed, Definition, Offers, Parameter, Preset, Quantity, Words};
use crate::laws::scalar::{self, Quadratic, VISCOSITY};

const U: &[Quantity] = &scalar::variable("carried quantity");

pub(crate) const LAW: Definition = Definition {
    id: "advection",
    label: "Advection",
    description: "One quantity that is carried along at a constant velocity.",
    variables: [U; 2],
    unknowns: [U; 2],
    parameters: &[
        Parameter {
            key: "velocity",
            symbol: "a",
            label: "velocity",
            meaning: "The velocity at which everything moves.",
            range: [-2.0, 2.0],
            logarithmic: false,
            default: 1.0,
            allowed: Allowed::Any,
        },
        VISCOSITY,
    ],
    formula: None,
    terms: &[],
    presets: PRESETS,
    words: Words {
        summary: "A quantity is carried along at a constant velocity, and keeps its shape. This is the simplest \
                  conservation law, so whatever else happens is the doing of the scheme.",
        line: &[(
            "The flux is the quantity times the velocity, and any viscosity spreads it:",
            &[r"u_t + (a u)_x = \nu u_{xx}"],
        )],
        plane: &[("In the plane the flux is the same along x and y:", &[r"u_t + (a u)_x + (a u)_y = \nu\,\Delta u"])],
        terms: &[],
        symbols: &[("The quantity that is carried.", &["u"])],
        unguarded: scalar::UNGUARDED,
    },
    offers: Offers { transcribe: Some(|_| scalar::transcript::of("velocity*u")), ..Offers::PLAIN },
    build: |given| Ok(scalar::law(given, Quadratic { a: given.numbers[0], b: 0.0 }, None)),
};

const PRESETS: &[Preset] = &[
    Preset::new(
        "square-wave",
        "Square wave",
        "A square pulse goes once round a periodic domain, and should come back unchanged. Every rounded \
         corner and every ripple is the error of the scheme.",
        r#"{"domain": [0, 1], "boundary": "periodic", "cells": 100, "endTime": 1, "initial": {"u": "0.25 < x < 0.6"}}"#,
    ),
    Preset::new(
        "sine-wave",
        "Sine wave",
        "A sine wave goes once round a periodic domain, and WENO keeps its shape. Choose Godunov to see \
         first order flatten it, or MUSCL to see a limiter clip its crests.",
        r#"{"domain": [0, 1], "boundary": "periodic", "cells": 40, "endTime": 1, "initial": {"u": "sin(2*pi*x)"}}"#,
    )
    .smooth(),
];
