//! Any scalar law u_t + f(u)_x = νu_xx, with the flux typed as a formula.

use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

use super::equations::{REACH, SAMPLES};
use crate::error::Error;
use crate::formula::{Formula, Own};
use crate::lanes::Lane;
use crate::laws::interface::{Definition, FormulaParameter, Offers, Plan, Preset, Quantity, Words};
use crate::laws::scalar::{self, ScalarFlux, VISCOSITY};
use crate::scheme::Flux;
use crate::symbolic::{AxisFormulas, Formulas, System};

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
    offers: Offers {
        transcribe: Some(|given| scalar::transcript::of(given.formula.unwrap_or_default())),
        ..Offers::PLAIN
    },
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
    /// WENO's rows are then computed at once. Beyond the last value at which the formula is defined, u is clipped.
    fn as_system(&self, plan: &Plan) -> Option<Arc<System>> {
        let [low, high] = plan.sizes.ranges[0];
        let last_defined = |end: f64, outwards: f64| {
            let beyond = |n: usize| end + outwards * REACH * plan.typical[0] * n as f64 / SAMPLES as f64;
            (1..=SAMPLES).find(|&n| !self.as_typed(beyond(n)).is_finite()).map(|n| beyond(n - 1))
        };
        let [least, most] = [last_defined(low, -1.0), last_defined(high, 1.0)];
        let names = ["unclipped", "", "", "", "", "", "", "", "least", "most", "u"];
        let parsed = |text: &str| Formula::with_names(text, false, Own { inputs: &names, constants: &[] }).ok();
        let flux =
            AxisFormulas { flux: vec![parsed(self.formula.text())?], invariants: Vec::new(), inverse: Vec::new() };
        let system = System::new(Formulas {
            unknowns: 1,
            parameters: vec![least.unwrap_or(f64::MIN), most.unwrap_or(f64::MAX)],
            named: vec![parsed(if least.or(most).is_some() { "clip(unclipped, least, most)" } else { "unclipped" })?],
            positive: Vec::new(),
            entropy: Vec::new(),
            axes: vec![flux; 1 + usize::from(plan.grid.y.is_some())],
        });
        // A slope that is infinite, as that of √u at 0, needs the difference quotient.
        let has_slopes = |system: &System| {
            let values = [low, high, 0.0_f64.max(low).min(high)].into_iter().chain(least).chain(most);
            values
                .map(|u| system.jacobian(0, [u; 4], [0.0; 2])[0][0] + system.flux(0, [u; 4], [0.0; 2])[0])
                .all(f64::is_finite)
        };
        let is_faster = plan.method.interpolates() && plan.method.flux != Flux::Roe;
        system.ok().filter(|system| is_faster && has_slopes(system)).map(Arc::new)
    }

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
