//! The traffic model of Lighthill, Whitham and Richards: u_t + (v u (1 − u/J))_x = νu_xx.

use crate::laws::interface::{Allowed, Definition, Offers, Parameter, Preset, Quantity, Words};
use crate::laws::scalar::{self, Quadratic, VISCOSITY};

const U: &[Quantity] = &scalar::variable("density of cars");

pub(crate) const LAW: Definition = Definition {
    id: "traffic",
    label: "Traffic",
    description: "Cars on one lane, which slow down as they crowd.",
    variables: [U; 2],
    unknowns: [U; 2],
    parameters: &[
        Parameter {
            key: "topSpeed",
            symbol: "v",
            label: "top speed",
            meaning: "The speed of a car on an empty road.",
            range: [0.25, 4.0],
            logarithmic: true,
            default: 1.0,
            allowed: Allowed::Above(0.0),
        },
        Parameter {
            key: "jamDensity",
            symbol: "J",
            label: "jam density",
            meaning: "The density at which the cars stand still.",
            range: [1.0, 4.0],
            logarithmic: true,
            default: 1.0,
            allowed: Allowed::Above(0.0),
        },
        VISCOSITY,
    ],
    formula: None,
    terms: &[],
    presets: PRESETS,
    words: Words {
        summary: "Cars drive along one lane, the more slowly the denser the traffic. Where they run into a queue, its \
                  end is a shock that can move backwards.",
        line: &[(
            "The flux is the density times the speed of the cars, and any viscosity smooths the density:",
            &[r"u_t + f(u)_x = \nu u_{xx}", r"f(u) = v\,u\,(1 - u/J)"],
        )],
        plane: &[(
            "In the plane the flux is the same along x and y:",
            &[r"u_t + f(u)_x + f(u)_y = \nu\,\Delta u", r"f(u) = v\,u\,(1 - u/J)"],
        )],
        terms: &[],
        symbols: &[("The density of cars.", &["u"])],
        unguarded: scalar::UNGUARDED,
    },
    offers: Offers { transcribe: Some(|_| scalar::transcript::of("topSpeed*u*(1 - u/jamDensity)")), ..Offers::PLAIN },
    build: |given| {
        let (top_speed, jam) = (given.numbers[0], given.numbers[1]);
        Ok(scalar::law(given, Quadratic { a: top_speed, b: -top_speed / jam }, Some([0.0, jam])))
    },
};

const PRESETS: &[Preset] = &[
    Preset::new(
        "green-light",
        "Green light",
        "A queue waits behind a light at x = 0, which turns green. The first car leaves at top speed, while \
         the start travels back through the queue.",
        r#"{"domain": [-1, 1], "cells": 200, "endTime": 0.8, "initial": {"left": [1], "right": [0]}}"#,
    ),
    Preset::new(
        "traffic-jam",
        "Traffic jam",
        "Cars run into a dense patch on a ring road. Its back steepens into a shock that moves against the \
         traffic.",
        r#"{"domain": [0, 10], "boundary": "periodic", "cells": 200, "endTime": 6,
            "initial": {"u": "0.45 + 0.5*exp(-2*(x - 6)^2)"}}"#,
    ),
];
