use marangoni::Simulation;
use marangoni::analysis::Sampler;
use serde_json::json;

use crate::support::*;

/// The largest mean error of a plane wave with wave vector 2π(m, n), against a fine 1D run.
fn plane_wave_error([m, n]: [f64; 2], cells: [usize; 2], mu: f64) -> f64 {
    let (length, k) = (m.hypot(n), std::f64::consts::TAU * m.hypot(n));
    let common = json!({"boundary": "periodic", "endTime": 0.03, "alpha": 1.2, "beta": 0.9, "mu": mu, "cfl": 0.15});
    let s = format!("(({m}*x + {n}*y)/{length})");
    let plane = run(merged(
        common.clone(),
        json!({"model": "vector", "domain": [[0, 1], [0, 1]], "cells": cells,
        "initial": {"f": format!("1 + 0.1*sin({k}*{s})"), "c1": format!("0.6*{s} + 0.1*sin({k}*{s})/{k}"),
            "g": format!("2 + 0.1*cos({k}*{s})"), "c2": format!("{s} - 0.1*cos({k}*{s})/{k}")}}),
    ));
    let line = run(merged(
        common,
        json!({"domain": [0, 1.0 / length], "cells": 600,
        "initial": {"f": format!("1 + 0.1*sin({k}*x)"), "b": format!("0.6 + 0.1*cos({k}*x)"),
            "g": format!("2 + 0.1*cos({k}*x)"), "q": format!("1 + 0.1*sin({k}*x)")}}),
    ));
    let pairs =
        [("f", "f", length), ("g", "g", length), ("b1", "b", m), ("b2", "b", n), ("q1", "q", m), ("q2", "q", n)];
    largest(&pairs.map(|(id, scalar, share)| {
        let (values, grid) = (field(&line, scalar), plane.setup().grid());
        let sampler = Sampler::new(line.setup().grid(), &values).unwrap();
        let along = |[x, y]: [f64; 2]| [(m * x + n * y).rem_euclid(1.0) / length, 0.0];
        let expected: Vec<_> =
            (0..grid.cells()).map(|cell| sampler.at(along(grid.position(cell))) * share / length).collect();
        mean_difference(&field(&plane, id), &expected)
    }))
}

#[test]
fn plane_waves_converge_to_the_one_dimensional_solution_at_fifth_order() {
    for mu in [0.0, 0.3] {
        for (direction, cells) in [([1.0, 0.0], [40, 6]), ([0.0, 1.0], [6, 40]), ([2.0, 1.0], [64, 40])] {
            let [coarse, fine] = [1, 2].map(|factor| plane_wave_error(direction, cells.map(|n| n * factor), mu));
            assert!(fine < 1e-5 && (coarse / fine).log2() > 4.6, "{direction:?} {mu}: {coarse} {fine}");
        }
    }
}

/// f along the radius at time `end`, from the axisymmetric equations in conservation form,
/// by a second-order central scheme that shares no code with the solver.
fn axisymmetric(initial: impl Fn(f64) -> [f64; 4], radius: f64, end: f64) -> impl Fn(f64) -> f64 {
    const CELLS: usize = 3000;
    let dr = radius / CELLS as f64;
    let flux = |[f, b, g, q]: [f64; 4]| {
        [f * f * b / 2.0, f * b * b / 2.0, g * (f * b + g * q / 2.0), q * (f * b + g * q / 2.0)]
    };
    let speed = |[f, b, g, q]: [f64; 4]| 1.5 * (f * b).abs() + 1.5 * (g * q).abs();
    let euler = |u: &[[f64; 4]], dt: f64| -> Vec<[f64; 4]> {
        let at = |i: isize| match u[(if i < 0 { -1 - i } else { i } as usize).min(CELLS - 1)] {
            [f, b, g, q] if i < 0 => [f, -b, g, -q],
            state => state,
        };
        let face = |i: isize, side: f64| {
            [0, 1, 2, 3].map(|k| {
                let (back, ahead) = (at(i)[k] - at(i - 1)[k], at(i + 1)[k] - at(i)[k]);
                at(i)[k] + if back * ahead > 0.0 { side * back * ahead / (back + ahead) } else { 0.0 }
            })
        };
        let fluxes: Vec<_> = (0..=CELLS as isize)
            .map(|i| {
                let (left, right) = (face(i - 1, 1.0), face(i, -1.0));
                [0, 1, 2, 3].map(|k| {
                    0.5 * (flux(left)[k] + flux(right)[k] + speed(left).max(speed(right)) * (left[k] - right[k]))
                })
            })
            .collect();
        (0..CELLS)
            .map(|i| {
                [0, 1, 2, 3].map(|k| {
                    let [inner, outer] =
                        if k % 2 == 0 { [i, i + 1].map(|n| n as f64 / (i as f64 + 0.5)) } else { [1.0; 2] };
                    u[i][k] - dt / dr * (outer * fluxes[i + 1][k] - inner * fluxes[i][k])
                })
            })
            .collect()
    };
    let (mut u, mut time): (Vec<_>, _) = ((0..CELLS).map(|i| initial((i as f64 + 0.5) * dr)).collect(), 0.0);
    while time < end {
        let dt = (0.4 * dr / u.iter().map(|&state| speed(state)).fold(0.0, f64::max)).min(end - time);
        u = euler(&euler(&u, dt), dt)
            .iter()
            .zip(&u)
            .map(|(new, old)| [0, 1, 2, 3].map(|k| 0.5 * (new[k] + old[k])))
            .collect();
        time += dt;
    }
    move |r| {
        let place = (r / dr - 0.5).clamp(0.0, (CELLS - 2) as f64);
        u[place as usize][0] * (1.0 - place.fract()) + u[place as usize + 1][0] * place.fract()
    }
}

/// The spread of f on circles, averaged over their radii.
fn out_of_round(simulation: &Simulation) -> f64 {
    let values = field(simulation, "f");
    let sampler = Sampler::new(simulation.setup().grid(), &values).unwrap();
    let spread = |ring: i32| {
        let on_ring = (0..=16).map(|n| (f64::from(n) * std::f64::consts::PI / 64.0).sin_cos());
        let values: Vec<_> =
            on_ring.map(|(y, x)| sampler.at([x, y].map(|unit| unit * f64::from(ring) * 0.005))).collect();
        largest_difference(&values, &[values[0]; 17])
    };
    (1..=360).map(spread).sum::<f64>() / 360.0
}

#[test]
fn a_drop_converges_to_the_axisymmetric_solution_and_stays_round() {
    let initial = |r: f64| {
        let (narrow, wide) = ((-4.0 * r * r).exp(), (-2.0 * r * r).exp());
        [0.6 + 0.6 * narrow, 1.6 * r * wide, 0.5 + 0.3 * narrow, 2.0 * r * wide]
    };
    // Wider than the preset's, whose boundary the drop's tail reaches.
    let domain = [[-2.5, 2.5]; 2];
    // The rim is still smooth at the first time and a shock at the second.
    for (end, gain) in [(0.2, 6.0), (1.2, 1.6)] {
        let reference = axisymmetric(initial, 3.0, end);
        let figures = [50, 100, 200].map(|cells| {
            let simulation =
                run(json!({"problem": "spreading-drop", "cells": cells, "endTime": end, "domain": domain}));
            let grid = simulation.setup().grid();
            let expected: Vec<_> =
                (0..grid.cells()).map(|cell| grid.position(cell)).map(|[x, y]| reference(x.hypot(y))).collect();
            [mean_difference(&field(&simulation, "f"), &expected), out_of_round(&simulation)]
        });
        assert!(figures.windows(2).all(|pair| (0..2).all(|k| pair[0][k] > gain * pair[1][k])), "{end}: {figures:?}");
        assert!(figures[2][0] < 2e-3, "{figures:?}");
    }
}

#[test]
fn the_gradients_have_no_curl() {
    for boundary in ["outflow", "periodic"] {
        let simulation = run(json!({"problem": "vector-front", "cells": [60, 72], "boundary": boundary}));
        assert!(largest(&field(&simulation, "b1")) > 0.5);
        assert!(largest(&field(&simulation, "curl")) < 1e-11);
    }
}

#[test]
fn the_solution_is_continuous_in_mu() {
    for problem in ["spreading-drop", "shock-tube"] {
        let [none, small, smaller] =
            [0.0, 1e-4, 1e-6].map(|mu| field(&run(json!({"problem": problem, "cells": 50, "mu": mu})), "f"));
        let ratio = mean_difference(&none, &small) / mean_difference(&none, &smaller);
        assert!((90.0..110.0).contains(&ratio), "{problem}: {ratio}");
    }
}

#[test]
fn a_loss_of_hyperbolicity_is_reported_with_its_place_and_time() {
    let document = json!({"domain": [-1, 1], "cells": 40, "endTime": 0.01, "mu": 1,
        "initial": {"left": [1, 1, 1, 1], "right": [1, -1, 0.1, 0.2]}});
    let simulation = run(document);
    assert_eq!(simulation.lost_hyperbolicity(), Some((0.0, 20)));
    assert!(simulation.warning().unwrap().starts_with("At t = 0, x = 0.025 the equations are not hyperbolic"));
    let viscous = run(json!({"problem": "shock-tube", "mu": 0.5}));
    assert_eq!((viscous.lost_hyperbolicity(), viscous.exact("f").unwrap()), (None, None));
}
