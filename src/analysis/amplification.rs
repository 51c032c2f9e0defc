//! Von Neumann's analysis of a linear method, from one step of the solver itself.
//!
//! A step spreads a single cell's value over its neighbours, with weights cₖ. So it multiplies the wave exp(ijθ) by
//! G(θ) = Σ cₖ exp(−ikθ), where the exact solution has exp(−iνθ) at the Courant number ν.

use std::f64::consts::{PI, TAU};

use serde::Serialize;
use serde_json::{Value, json};

use crate::scheme::{Kind, Limiter, Weights};
use crate::setup::{METHOD_KEYS, Model, Setup, limiter};
use crate::simulation::Simulation;

/// No step reaches further than so many cells.
const REACH: usize = 96;
/// The phase is followed from 0 in turns of the angle that are no greater than this.
const TURN: f64 = 0.05;
/// At 0, and where G vanishes at π, the phase is that of an angle this near.
const NEAR: f64 = 1e-6;

/// What one step does to waves of some angles θ = kΔx.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Amplification {
    /// The factor on each wave's height.
    pub modulus: Vec<f64>,
    /// Each wave's speed, over the true one.
    pub phase: Vec<f64>,
}

impl Setup {
    /// What one step at its CFL number does to waves of these angles, from −π to π; NaN for others. `None` unless it is a
    /// linear method for advection on a line, without viscosity.
    pub fn amplification(&self, angles: &[f64]) -> Option<Amplification> {
        if self.model != Model::Advection || self.grid.y.is_some() || self.is_stiff() || !self.has_linear_method() {
            return None;
        }
        let courant = self.first_courant();
        let weights = self.response(courant)?;
        let mut found = Amplification { modulus: Vec::new(), phase: Vec::new() };
        for angle in angles.iter().map(|angle| angle.abs()) {
            let is_seen = angle <= PI + NEAR;
            let ([real, imaginary], inner) = (factor(&weights, angle), angle.clamp(NEAR, PI - NEAR));
            found.modulus.push(if is_seen { real.hypot(imaginary) } else { f64::NAN });
            found.phase.push(if is_seen { lag(&weights, inner) / (courant * inner) } else { f64::NAN });
        }
        Some(found)
    }

    fn has_linear_method(&self) -> bool {
        let method = self.method;
        match (method.kind(), &self.typed_limiter) {
            (Kind::Aweno(_), _) => method.weights == Weights::Linear && (!method.sharpen || method.accuracy() == 3),
            (Kind::Muscl, Some(formula)) => limiter::is_linear(formula) && !method.sharpen,
            (Kind::Muscl, None) => method.limiter == Limiter::None,
            _ => true,
        }
    }

    /// Each k with its weight cₖ, where that is not zero.
    fn response(&self, courant: f64) -> Option<Vec<[f64; 2]>> {
        let (own, end) = (self.to_value(), REACH as f64 + 0.5);
        let mut document = json!({
            "model": "advection", "domain": [-end, end], "cells": 2 * REACH + 1, "boundary": "periodic",
            "initial": {"u": "abs(x) < 0.5"}, "endTime": courant,
        });
        for key in METHOD_KEYS {
            document[key] = own.get(key).cloned().unwrap_or(Value::Null);
        }
        document["timeStep"] = courant.into();
        let mut simulation = Simulation::new(&Self::from_value(&document).ok()?).ok()?;
        simulation.finish().ok()?;
        let weights = simulation.states().enumerate().map(|(cell, [weight, ..])| [cell as f64 - REACH as f64, weight]);
        Some(weights.filter(|&[_, weight]| weight != 0.0).collect())
    }
}

/// The complex conjugate of G(θ), whose argument is how far the wave has moved.
fn factor(weights: &[[f64; 2]], angle: f64) -> [f64; 2] {
    weights.iter().fold([0.0; 2], |[real, imaginary], &[k, weight]| {
        [real + weight * (k * angle).cos(), imaginary + weight * (k * angle).sin()]
    })
}

/// That argument, continued from θ = 0, since a long step moves a short wave by more than half of its length.
fn lag(weights: &[[f64; 2]], angle: f64) -> f64 {
    let turns = (angle / TURN).ceil();
    (1..=turns as usize).fold(0.0, |before, turn| {
        let [real, imaginary] = factor(weights, angle * turn as f64 / turns);
        let argument = imaginary.atan2(real);
        argument + TAU * ((before - argument) / TAU).round()
    })
}
