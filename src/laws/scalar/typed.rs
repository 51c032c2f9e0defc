//! Any scalar law u_t + f(u)_x = νu_xx, with the flux typed as a formula.

use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

use crate::error::Error;
use crate::formula::Formula;
use crate::lanes::Lane;
use crate::laws::interface::{Definition, FormulaParameter, Offers, Preset, Quantity, Words};
use crate::laws::scalar::{self, ScalarFlux, VISCOSITY};

const U: &[Quantity] = &scalar::variable("conserved quantity");

pub(crate) const LAW: Definition = Definition {
    id: "scalar",
    label: "Your own flux",
    description: "One quantity with any flux, typed as a formula in u.",
    variables: [U; 2],
    unknowns: [U; 2],
    parameters: &[VISCOSITY],
    formula: Some(FLUX),
    terms: &[],
    presets: PRESETS,
    words: Words {
        summary: "One quantity is conserved, with a flux that you type. Each value moves at the slope of the flux \
                  there, until values meet in a shock.",
        line: &[("The flux is any formula in u, and any viscosity smooths u:", &[r"u_t + f(u)_x = \nu u_{xx}"])],
        plane: &[("In the plane the flux is the same along x and y:", &[r"u_t + f(u)_x + f(u)_y = \nu\,\Delta u"])],
        terms: &[],
        symbols: &[("The quantity that is conserved.", &["u"]), ("Its flux.", &["f(u)"])],
        unguarded: scalar::UNGUARDED,
    },
    offers: Offers::PLAIN,
    build: |given| {
        let formula = given.formula.ok_or_else(|| {
            Error::invalid(FLUX.key, format!("is missing; give a formula in u, such as {}", FLUX.example))
        })?;
        let range @ [low, high] = (given.extent)(0);
        let size = Some(high.max(-low)).filter(|size| size.is_normal()).unwrap_or(1.0);
        Ok(scalar::law(
            given,
            Typed { formula: Arc::new(formula.clone()), range, step: STEP * size, speeds: Arc::default() },
            None,
        ))
    },
};

const FLUX: FormulaParameter =
    FormulaParameter { key: "fluxFunction", symbol: "f(u)", label: "flux", example: "u^3/3" };

/// The step of the difference quotient for f′, as a share of the size of the data. The quotient is
/// then good to about ten digits.
const STEP: f64 = 1.0 / 131_072.0;
/// The intervals in the table of f′.
const INTERVALS: usize = 2048;
/// A change of f′ by this share of the top speed, within two of them, is a kink.
const KINK: f64 = 0.05;

#[derive(Clone)]
struct Typed {
    formula: Arc<Formula>,
    /// That of the data.
    range: [f64; 2],
    step: f64,
    /// f′ at evenly spaced values over that range.
    speeds: Arc<OnceLock<Vec<f64>>>,
}

impl Typed {
    fn as_typed(&self, u: f64) -> f64 {
        thread_local!(static STACK: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) });
        STACK.with_borrow_mut(|stack| self.formula.evaluate([u, 0.0], stack))
    }

    /// f′ at evenly spaced values. It is NaN beside a kink, where a table would hide the speeds and let noise grow.
    fn tabulate(&self, start: f64, width: f64) -> Vec<f64> {
        let speeds: Vec<f64> = (0..=INTERVALS).map(|n| self.speed(start + n as f64 * width)).collect();
        let kink = KINK * speeds.iter().fold(0.0, |top: f64, speed| top.max(speed.abs()));
        let jumps = |n: usize| (speeds[(n + 1).min(INTERVALS)] - speeds[n.saturating_sub(1)]).abs() > kink;
        (0..=INTERVALS).map(|n| if jumps(n) { f64::NAN } else { speeds[n] }).collect()
    }

    /// The formula at `u`, or else a few rounding errors further into the range of the data. A formula
    /// such as (1 − (u − 0.2)/0.6)^1.5 can just miss having a value at the end of that range.
    fn within_rounding(&self, u: f64) -> f64 {
        let [low, high] = self.range;
        let inwards = (f64::EPSILON * high.max(-low)).copysign(0.5 * (low + high) - u);
        let mut values = [0.0, 1.0, 4.0, 16.0].into_iter().map(|errors| self.as_typed(u + errors * inwards));
        values.find(|value| !value.is_nan()).unwrap_or(f64::NAN)
    }

    /// A scheme may overshoot the data, to where a formula such as u^1.5 has no value. There the
    /// flux stays as it is at the end of their range.
    fn value(&self, u: f64) -> f64 {
        match self.as_typed(u) {
            value if value.is_finite() || u.is_nan() => value,
            _ => self.within_rounding(u.max(self.range[0]).min(self.range[1])),
        }
    }
}

impl ScalarFlux for Typed {
    #[inline(always)]
    fn flux<L: Lane>(&self, u: L) -> L {
        u.map(|u| self.value(u))
    }

    #[inline(always)]
    fn speed<L: Lane>(&self, u: L) -> L {
        let (ahead, behind) = (u + self.step, u + -self.step);
        (self.flux(ahead) - self.flux(behind)) / (ahead - behind)
    }

    /// A table spares two readings of the formula, over the range of the data and a little more.
    #[inline(always)]
    fn rough_speed<L: Lane>(&self, u: L) -> L {
        let [low, high] = self.range;
        let (start, width) = (low - 0.1 * (high - low), 1.2 * (high - low) / INTERVALS as f64);
        let table = self.speeds.get_or_init(|| self.tabulate(start, width));
        u.map(|u| {
            let place = (u - start) / width;
            let (n, inside) = (place as usize, (0.0..INTERVALS as f64).contains(&place));
            let read = if inside { table[n] + (place - n as f64) * (table[n + 1] - table[n]) } else { f64::NAN };
            if read.is_nan() { self.speed(u) } else { read }
        })
    }
}

const PRESETS: &[Preset] = &[Preset::new(
    "double-well",
    "Double-well flux",
    "The flux has two valleys, and the jump from 2 to −2 spans both. It splits into two shocks with a fan \
         between them, as the hull of the flux says.",
    r#"{"fluxFunction": "(u^2 - 1)*(u^2 - 4)/4", "domain": [-1, 1], "cells": 200, "endTime": 1.2,
            "initial": {"left": [2], "right": [-2]}}"#,
)];
