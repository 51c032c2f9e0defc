//! Burgers' equation: u_t + (u²/2)_x = νu_xx.

use crate::laws::interface::{Definition, Offers, Preset, Quantity, Words};
use crate::laws::scalar::{self, Quadratic, VISCOSITY};

const U: &[Quantity] = &scalar::variable("velocity");

pub(crate) const LAW: Definition = Definition {
    id: "burgers",
    label: "Burgers",
    description: "A velocity that carries itself, so that waves steepen into shocks.",
    variables: [U; 2],
    unknowns: [U; 2],
    parameters: &[VISCOSITY],
    formula: None,
    terms: &[],
    presets: PRESETS,
    words: Words {
        summary: "Each value of the velocity moves at that velocity. Fast parts catch up with slow ones and form \
                  shocks, and parts that move apart form fans.",
        line: &[(
            "The velocity carries itself, and any viscosity smooths it:",
            &[r"u_t + \left(\tfrac12 u^2\right)_x = \nu u_{xx}"],
        )],
        plane: &[(
            "In the plane the flux is the same along x and y:",
            &[r"u_t + \left(\tfrac12 u^2\right)_x + \left(\tfrac12 u^2\right)_y = \nu\,\Delta u"],
        )],
        terms: &[],
        symbols: &[("The velocity.", &["u"])],
        unguarded: scalar::UNGUARDED,
    },
    offers: Offers { transcribe: Some(|_| scalar::transcript::of("u^2/2")), ..Offers::PLAIN },
    build: |given| Ok(scalar::law(given, Quadratic { a: 0.0, b: 0.5 }, None)),
};

const PRESETS: &[Preset] = &[
    Preset::new(
        "breaking-wave",
        "Breaking wave",
        "The crest of a sine wave outruns its trough, and at t = 1 the wave breaks. From then on a shock \
         eats the wave away, as the exact solution shows.",
        r#"{"domain": [0, 6.283185307179586], "boundary": "periodic", "cells": 200, "endTime": 2,
            "initial": {"u": "0.5 + sin(x)"}}"#,
    ),
    Preset::new(
        "sonic-fan",
        "Fan through zero",
        "The two sides move apart, and a fan opens across the point where the speed is zero. A scheme without \
         an entropy fix would leave the jump standing.",
        r#"{"domain": [-1, 1], "cells": 100, "endTime": 0.6, "initial": {"left": [-0.5], "right": [1]}}"#,
    ),
    Preset::new(
        "viscous-shock",
        "Viscous shock",
        "Viscosity spreads a jump as fast as the flow steepens it, and it settles into a travelling tanh profile. \
         Lower the viscosity, and the profile tends to the shock.",
        r#"{"domain": [-2, 3], "cells": 200, "endTime": 2, "viscosity": 0.06,
            "initial": {"left": [1.5], "right": [-0.5]}}"#,
    ),
];
