//! The gas in words and in TeX, and its presets.

use crate::laws::interface::{Allowed, Parameter, Preset, Words};

pub(super) const PARAMETERS: &[Parameter] = &[Parameter {
    key: "gamma",
    symbol: "γ",
    label: "adiabatic index",
    meaning: "The ratio of the specific heats: 1.4 for air, and 5/3 for a gas of single atoms.",
    range: [1.1, 3.0],
    logarithmic: false,
    default: 1.4,
    allowed: Allowed::Above(1.0),
}];

const PRESSURE: &str = "The energy that is not kinetic sets the pressure:";

pub(super) const WORDS: Words = Words {
    summary: "A gas without viscosity is pushed about by its own pressure. Strong compressions become shocks, and a \
              jump in density alone drifts with the gas as a contact.",
    line: &[
        (
            "Mass, momentum and energy are conserved:",
            &[r"\rho_t + (\rho u)_x = 0", r"(\rho u)_t + (\rho u^2 + p)_x = 0", r"E_t + \big((E + p)\,u\big)_x = 0"],
        ),
        (PRESSURE, &[r"p = (\gamma - 1)\left(E - \tfrac12\rho u^2\right)"]),
    ],
    plane: &[
        (
            "Mass, momentum and energy are conserved:",
            &[
                r"\rho_t + (\rho u)_x + (\rho v)_y = 0",
                r"(\rho u)_t + (\rho u^2 + p)_x + (\rho u v)_y = 0",
                r"(\rho v)_t + (\rho u v)_x + (\rho v^2 + p)_y = 0",
                r"E_t + \big((E + p)\,u\big)_x + \big((E + p)\,v\big)_y = 0",
            ],
        ),
        (PRESSURE, &[r"p = (\gamma - 1)\left(E - \tfrac12\rho\,(u^2 + v^2)\right)"]),
    ],
    terms: &[],
    symbols: &[
        ("The density and the pressure.", &[r"\rho", "p"]),
        ("The velocity along x and along y.", &["u", "v"]),
        ("The total energy in a unit of volume.", &["E"]),
        ("The speed of sound.", &[r"c = \sqrt{\gamma p/\rho}"]),
        (
            "The Riemann invariants, and a function of the entropy.",
            &[r"R_\pm = u \pm \frac{2c}{\gamma - 1}", r"S = p/\rho^\gamma"],
        ),
    ],
    unguarded: "keeps the density and the pressure positive",
};

pub(super) const PRESETS: &[Preset] = &[
    Preset::new(
        "euler-sod",
        "Sod's shock tube",
        "A membrane between dense and thin gas bursts. A fan runs left, and a contact and a shock run right.",
        r#"{"domain": [0, 1], "cells": 200, "endTime": 0.2,
            "initial": {"left": [1, 0, 1], "right": [0.125, 0, 0.1], "at": 0.5}}"#,
    ),
    Preset::new(
        "lax",
        "Lax's shock tube",
        "A strong contact follows close behind a shock. With CP-WENO the density rings between the two.",
        r#"{"domain": [0, 1], "cells": 200, "endTime": 0.14,
            "initial": {"left": [0.445, 0.698, 3.528], "right": [0.5, 0, 0.571], "at": 0.5}}"#,
    ),
    Preset::new(
        "near-vacuum",
        "Near-vacuum",
        "In Toro's second test the gas moves apart, and two fans leave almost nothing between them. Density \
         and pressure must stay positive there.",
        r#"{"domain": [0, 1], "cells": 200, "endTime": 0.15,
            "initial": {"left": [1, -2, 0.4], "right": [1, 2, 0.4], "at": 0.5}}"#,
    ),
    Preset::new(
        "strong-shock",
        "Strong shock",
        "A jump in pressure by a factor of 100,000 compresses the gas sixfold, into a thin shell ahead of the \
         contact. This is Toro's third test.",
        r#"{"domain": [0, 1], "cells": 200, "endTime": 0.012,
            "initial": {"left": [1, 0, 1000], "right": [1, 0, 0.01], "at": 0.5}}"#,
    ),
    Preset::new(
        "shu-osher",
        "Shu–Osher",
        "A shock at Mach 3 runs into ripples of density, and leaves shorter ones behind it. High order keeps \
         them, and low order wipes them out.",
        r#"{"domain": [-5, 5], "boundary": {"left": "inflow"}, "cells": 400, "endTime": 1.8,
            "initial": {"rho": "if(x < -4, 3.857143, 1 + 0.2*sin(5*x))", "u": "if(x < -4, 2.629369, 0)",
                        "p": "if(x < -4, 10.33333, 1)"}}"#,
    ),
    Preset::new(
        "blast-waves",
        "Two blast waves",
        "Two explosions between walls send strong shocks towards each other, as Woodward and Colella posed \
         it. They collide near x = 0.7.",
        r#"{"domain": [0, 1], "boundary": "wall", "cells": 800, "endTime": 0.038,
            "initial": {"rho": "1", "u": "0", "p": "if(x < 0.1, 1000, if(x > 0.9, 100, 0.01))"}}"#,
    ),
    Preset::new(
        "sedov",
        "Sedov's blast",
        "A small, hot core drives a spherical shock into cold gas, and leaves the middle almost empty. Here x is \
         the radius, and the exact line is that of a blast from a point, which a coarse grid outruns.",
        r#"{"domain": [0, 1.2], "boundary": {"left": "wall"}, "cells": 480, "endTime": 1,
            "initial": {"rho": "1", "u": "0", "p": "1e-5 + 0.4*0.851072/(pi^1.5*0.1^3)*exp(-(x/0.1)^2)"},
            "source": {"rho": "-2*rho*u/x", "mx": "-2*rho*u^2/x", "energy": "-2*(energy + p)*u/x"}}"#,
    )
    .solved(super::sedov::solution, 0.3),
    Preset::new(
        "density-wave",
        "Density wave",
        "A sine wave of density drifts once round a periodic domain, at even velocity and pressure. It shows \
         the order of a scheme.",
        r#"{"domain": [0, 1], "boundary": "periodic", "cells": 40, "endTime": 1,
            "initial": {"rho": "1 + 0.2*sin(2*pi*x)", "u": "1", "p": "1"}}"#,
    )
    .smooth(),
    Preset::new(
        "isentropic-vortex",
        "Isentropic vortex",
        "A vortex whose low pressure balances its spin drifts along the diagonal, and keeps its shape. Its \
         exact solution shows the order of a scheme in the plane.",
        r#"{"domain": [[-8, 8], [-8, 8]], "boundary": "periodic", "cells": 128, "endTime": 2,
            "initial": {"rho": "(1 - 10/(11.2*pi^2)*exp(1 - x^2 - y^2))^2.5",
                        "u": "1 - 2.5/pi*y*exp((1 - x^2 - y^2)/2)",
                        "v": "1 + 2.5/pi*x*exp((1 - x^2 - y^2)/2)",
                        "p": "(1 - 10/(11.2*pi^2)*exp(1 - x^2 - y^2))^3.5"},
            "exact":   {"rho": "(1 - 10/(11.2*pi^2)*exp(1 - (mod(x - t + 8, 16) - 8)^2 - (mod(y - t + 8, 16) - 8)^2))^2.5",
                        "u": "1 - 2.5/pi*(mod(y - t + 8, 16) - 8)*exp((1 - (mod(x - t + 8, 16) - 8)^2 - (mod(y - t + 8, 16) - 8)^2)/2)",
                        "v": "1 + 2.5/pi*(mod(x - t + 8, 16) - 8)*exp((1 - (mod(x - t + 8, 16) - 8)^2 - (mod(y - t + 8, 16) - 8)^2)/2)",
                        "p": "(1 - 10/(11.2*pi^2)*exp(1 - (mod(x - t + 8, 16) - 8)^2 - (mod(y - t + 8, 16) - 8)^2))^3.5"}}"#,
    )
    .smooth(),
    Preset::new(
        "four-quadrants",
        "Four quadrants",
        "Four states meet at a point, with a shock between each two. Where the shocks cross, a jet forms \
         along the \
         diagonal, and on a fine grid it curls up.",
        r#"{"domain": [[0, 1], [0, 1]], "cells": 400, "endTime": 0.8,
            "initial": {"rho": "if(x > 0.8, if(y > 0.8, 1.5, 0.532258064516), if(y > 0.8, 0.532258064516, 0.137992831541))",
                        "u": "1.206045378311*(x <= 0.8)", "v": "1.206045378311*(y <= 0.8)",
                        "p": "if(x > 0.8, if(y > 0.8, 1.5, 0.3), if(y > 0.8, 0.3, 0.029032258065))"}}"#,
    ),
    Preset::new(
        "kelvin-helmholtz",
        "Kelvin–Helmholtz",
        "A dense stream slides through a thin one. A small wave on their two edges grows, and rolls them up \
         into spirals.",
        r#"{"domain": [[0, 1], [0, 1]], "boundary": "periodic", "cells": 256, "endTime": 1.5,
            "initial": {"rho": "1.5 + 0.5*tanh((0.25 - abs(y - 0.5))/0.015)",
                        "u": "0.5*tanh((0.25 - abs(y - 0.5))/0.015)",
                        "v": "0.02*sin(4*pi*x)*exp(-((0.25 - abs(y - 0.5))/0.1)^2)", "p": "2.5"}}"#,
    ),
    Preset::new(
        "rayleigh-taylor",
        "Rayleigh–Taylor",
        "Dense gas lies on thin gas, and gravity pulls on both. A dent in their border grows into a falling \
         spike, whose edges roll up like a mushroom.",
        r#"{"domain": [[-0.5, 0.5], [-0.75, 0.75]], "boundary": "wall", "cells": [96, 144], "endTime": 2.7,
            "initial": {"rho": "2 + tanh((y + 0.05*cos(2*pi*x) - 0.25)/0.01)", "u": "0", "v": "0",
                        "p": "3 - 2*y - 0.01*log(cosh((y - 0.25)/0.01))"},
            "source": {"my": "-rho", "energy": "-my"}}"#,
    ),
];
