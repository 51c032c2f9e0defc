//! The scheme of section 4 of arXiv:2606.17862, written plainly. The tuned one must match it.

use std::array::from_fn;

use serde_json::json;

use crate::support::*;

type State = [f64; 4];

const EPSILON: f64 = 1e-7;

fn flux([f, b, g, q]: State) -> State {
    let (lower, upper) = (f * b / 2.0, f * b + g * q / 2.0);
    [lower * f, lower * b, upper * g, upper * q]
}

fn top_speed([f, b, g, q]: State) -> f64 {
    (1.5 * f * b).abs().max((f * b + 1.5 * g * q).abs())
}

/// The value half a cell beyond `c`, towards `d`.
fn weno([a, b, c, d, e]: [f64; 5]) -> f64 {
    let values = [3.0 * a - 10.0 * b + 15.0 * c, -b + 6.0 * c + 3.0 * d, 3.0 * c + 6.0 * d - e];
    let bends = [a - 2.0 * b + c, b - 2.0 * c + d, c - 2.0 * d + e];
    let slopes = [a - 4.0 * b + 3.0 * c, d - b, 3.0 * c - 4.0 * d + e];
    let roughness = |k: usize| 13.0 / 12.0 * bends[k].powi(2) + slopes[k].powi(2) / 4.0;
    let weights: [f64; 3] = from_fn(|k| [1.0, 10.0, 5.0][k] / (EPSILON + roughness(k)).powi(2));
    (0..3).map(|k| weights[k] * values[k] / 8.0).sum::<f64>() / weights.iter().sum::<f64>()
}

/// The values on the two sides of the interface in the middle of six cells.
fn interpolate(w: [State; 6]) -> [State; 2] {
    [from_fn(|k| weno(from_fn(|n| w[n][k]))), from_fn(|k| weno(from_fn(|n| w[5 - n][k])))]
}

fn in_invariants(cells: [State; 6]) -> [State; 2] {
    let v = cells.map(|[f, b, g, q]| [f / b, f * b, q / g, g * q]);
    let (fb, gq) = (v[2][1] + v[3][1], v[2][3] + v[3][3]);
    let kappa = 4.0 * gq / (fb - 3.0 * gq);
    interpolate(v.map(|[f_b, fb, q_g, gq]| [f_b, fb, q_g, gq - kappa * fb])).map(|[f_b, fb, q_g, rest]| {
        let (f, g) = ((f_b * fb).sqrt(), ((rest + kappa * fb) / q_g).sqrt());
        [f, fb / f, g, g * q_g]
    })
}

fn interface_flux(cells: [State; 6], sides: fn([State; 6]) -> [State; 2]) -> State {
    let ([left, right], f) = (sides(cells), cells.map(flux));
    let speed = top_speed(left).max(top_speed(right));
    from_fn(|k| {
        let low = (flux(left)[k] + flux(right)[k] - speed * (right[k] - left[k])) / 2.0;
        low + (19.0 * (f[0][k] + f[5][k]) - 137.0 * (f[1][k] + f[4][k]) + 118.0 * (f[2][k] + f[3][k])) / 3840.0
    })
}

/// One step of SSP-RK3 on a periodic line, with this Δt/Δx.
fn step(start: &[State], ratio: f64, sides: fn([State; 6]) -> [State; 2]) -> Vec<State> {
    let count = start.len();
    [0.0, 3.0 / 4.0, 1.0 / 3.0].into_iter().fold(start.to_vec(), |u, share| {
        let after = |j: usize| interface_flux(from_fn(|n| u[(j + count + n - 2) % count]), sides);
        let next = |j: usize| {
            let (left, right) = (after(j + count - 1), after(j));
            from_fn(|k| share * start[j][k] + (1.0 - share) * (u[j][k] - ratio * (right[k] - left[k])))
        };
        (0..count).map(next).collect()
    })
}

#[test]
fn the_tuned_scheme_is_the_plain_one() {
    // The larger grid spans two tiles.
    for (cells, steps) in [(37, 60), (700, 10)] {
        for (scheme, sides) in [("cp", interpolate as fn(_) -> _), ("ri", in_invariants)] {
            let mut tuned = start(json!({
                "scheme": scheme, "cells": cells, "domain": [0, 1], "boundary": "periodic", "safeguards": false,
                "endTime": 1, "timeStep": 0.03 / cells as f64, "epsilon": EPSILON,
                "initial": {"f": "1 + 0.5*(x < 0.3)", "b": "1 + 0.2*sin(2*pi*x)", "g": "2 - 0.4*(x > 0.6)", "q": "2"},
            }));
            let mut plain: Vec<_> = (0..cells).map(|cell| tuned.state(cell)).collect();
            for _ in 0..steps {
                plain = step(&plain, 0.03, sides);
            }
            tuned.step(steps).unwrap();
            for (k, id) in FIELDS.into_iter().enumerate() {
                let expected: Vec<_> = plain.iter().map(|state| state[k]).collect();
                assert!(largest_difference(&field(&tuned, id), &expected) < 1e-11, "{scheme}, {id}");
            }
        }
    }
}
