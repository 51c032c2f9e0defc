//! Water that displaces oil in rock, after Buckley and Leverett: u_t + (u²/(u² + M(1 − u)²))_x = νu_xx.

use crate::lanes::Lane;
use crate::laws::interface::{Allowed, Definition, Offers, Parameter, Preset, Quantity, Words};
use crate::laws::scalar::{self, ScalarFlux, VISCOSITY};

const U: &[Quantity] = &scalar::variable("saturation of water");

pub(crate) const LAW: Definition = Definition {
    id: "buckley-leverett",
    label: "Buckley–Leverett",
    description: "Water that displaces oil in rock, with a flux that is not convex.",
    variables: [U; 2],
    unknowns: [U; 2],
    parameters: &[
        Parameter {
            key: "viscosityRatio",
            symbol: "M",
            label: "viscosity ratio",
            meaning: "The viscosity of the water over that of the oil.",
            range: [0.1, 10.0],
            logarithmic: true,
            default: 0.5,
            allowed: Allowed::Above(0.0),
        },
        VISCOSITY,
    ],
    formula: None,
    terms: &[],
    presets: PRESETS,
    words: Words {
        summary: "Water and oil flow together through the pores of a rock. The share of the flow that is water is an \
                  S-shaped function of the share of the pores that it fills.",
        line: &[(
            "The flux is the share of the flow that is water, and any viscosity ν smooths the fronts:",
            &[r"u_t + f(u)_x = \nu u_{xx}", r"f(u) = \frac{u^2}{u^2 + M(1 - u)^2}"],
        )],
        plane: &[(
            "In the plane the flux is the same along x and y:",
            &[r"u_t + f(u)_x + f(u)_y = \nu\,\Delta u", r"f(u) = \frac{u^2}{u^2 + M(1 - u)^2}"],
        )],
        terms: &[],
        symbols: &[("The share of the pores that water fills.", &["u"])],
        unguarded: scalar::UNGUARDED,
    },
    offers: Offers {
        transcribe: Some(|_| scalar::transcript::of("u^2/(u^2 + viscosityRatio*(1 - u)^2)")),
        ..Offers::PLAIN
    },
    build: |given| Ok(scalar::law(given, WaterShare { ratio: given.numbers[0] }, Some([0.0, 1.0]))),
};

#[derive(Clone)]
struct WaterShare {
    ratio: f64,
}

impl WaterShare {
    #[inline(always)]
    fn mobility<L: Lane>(&self, u: L) -> L {
        ((u + -1.0) * (u + -1.0)).scale_add(self.ratio, u * u)
    }
}

impl ScalarFlux for WaterShare {
    #[inline(always)]
    fn flux<L: Lane>(&self, u: L) -> L {
        u * u / self.mobility(u)
    }

    #[inline(always)]
    fn speed<L: Lane>(&self, u: L) -> L {
        u * (u + -1.0) * (-2.0 * self.ratio) / (self.mobility(u) * self.mobility(u))
    }
}

const PRESETS: &[Preset] = &[Preset::new(
    "water-flood",
    "Water flood",
    "Water is pumped into rock that is full of oil. The flux is S-shaped, so the front is a shock with a \
         fan attached behind it.",
    r#"{"domain": [-0.25, 1], "cells": 200, "endTime": 0.6, "initial": {"left": [1], "right": [0]}}"#,
)];
