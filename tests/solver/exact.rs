use marangoni::model::riemann::{Obstacle, Riemann, WaveKind};
use marangoni::{Film, Setup, State};
use proptest::prelude::*;
use serde_json::json;

use crate::support::*;

#[test]
fn the_papers_riemann_problems_match_an_independent_computation() {
    use WaveKind::{Rarefaction, Shock};
    // v between the nonlinear waves, then the edges of the four waves.
    let expected = [
        (32.6642781569, [-0.5, -0.5, -6.0, -1.5, 15.3321390785, 15.3321390785, 20.7953320652, 20.7953320652]),
        (4.7182452982, [1.2, 1.2, 2.8474587811, 2.8474587811, 3.7966226491, 3.7966226491, 8.1224163419, 8.1224163419]),
        (1.3053356299, [-0.09375, -0.09375, -2.25, -0.28125, 0.465167815, 0.465167815, 1.3842986009, 1.3842986009]),
        (4.2835218643, [0.5778, 0.5778, 1.7334, 2.5875, 3.8667609322, 3.8667609322, 8.1502827965, 10.005]),
    ];
    let kinds = [[Rarefaction, Shock], [Shock, Shock], [Rarefaction, Shock], [Rarefaction, Rarefaction]];
    for ((problem, (v, edges)), kinds) in RIEMANN_PROBLEMS.into_iter().zip(expected).zip(kinds) {
        let [left, right] = Setup::preset(problem).unwrap().riemann_data().unwrap();
        let solution = Film::default().riemann(left, right).unwrap();
        let waves = solution.waves();
        assert!((solution.middle_v() - v).abs() < 1e-9, "{problem}");
        assert!(largest_difference(waves.map(|wave| wave.speeds).as_flattened(), &edges) < 1e-9, "{problem}");
        assert_eq!([waves[1].kind, waves[3].kind], kinds);
    }
}

/// Checks Rankine–Hugoniot at every edge, Lax's condition at shocks, and the integral form
/// between the edges, which together make a weak entropy solution.
fn assert_solves(film: Film, solution: &Riemann, [left, right]: [State; 2]) {
    let mut edges: Vec<f64> = solution.waves().iter().flat_map(|wave| wave.speeds).collect();
    edges.sort_by(f64::total_cmp);
    let scale = largest(&edges).max(1e-3);
    let size = scale * largest(&[left, right].concat());
    let nudge = 1e-12 * scale;
    assert!(largest_difference(&solution.at(edges[0] - scale), &left) < 1e-12);
    assert!(largest_difference(&solution.at(edges[7] + scale), &right) < 1e-12);
    let relative_flux = |xi: f64| {
        let state = solution.at(xi);
        std::array::from_fn::<_, 4, _>(|k| film.flux(state)[k] - xi * state[k])
    };
    for &edge in &edges {
        let jump = largest_difference(&relative_flux(edge - nudge), &relative_flux(edge + nudge));
        assert!(jump < 1e-9 * size, "a jump of {jump} at {edge}");
    }
    for (family, wave) in solution.waves().iter().enumerate().filter(|(_, wave)| wave.kind == WaveKind::Shock) {
        let [behind, ahead] = [-nudge, nudge].map(|by| film.speeds(solution.at(wave.speeds[0] + by))[family]);
        assert!(behind + 1e-9 >= wave.speeds[0] && wave.speeds[0] + 1e-9 >= ahead);
    }
    for pair in edges.windows(2).filter(|pair| pair[1] - pair[0] > 1e-6 * scale) {
        let (from, to, parts) = (pair[0] + nudge, pair[1] - nudge, 400);
        let width = (to - from) / f64::from(parts);
        let mut balance = relative_flux(to);
        for part in 0..parts {
            for node in [0.5 - 0.5 / 3.0_f64.sqrt(), 0.5 + 0.5 / 3.0_f64.sqrt()] {
                let state = solution.at(from + (f64::from(part) + node) * width);
                (0..4).for_each(|k| balance[k] += 0.5 * width * state[k]);
            }
        }
        assert!(largest_difference(&balance, &relative_flux(from)) < 1e-6 * size);
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn every_answer_is_a_weak_entropy_solution(
        sizes in prop::array::uniform8(0.2..3.0),
        alpha in 0.3..3.0,
        beta in 0.3..3.0,
        signs in prop::array::uniform2(prop::sample::select(vec![-1.0, 1.0, -1.0, 1.0, 0.0])),
        absent in 0..8,
    ) {
        let film = Film { alpha, beta, mu: 0.0 };
        let side = |s: &[f64]| [s[0], s[1] * signs[0], s[2], s[3] * signs[1]];
        let (left, mut right) = (side(&sizes[..4]), side(&sizes[4..]));
        match absent {
            0 => right[1] = left[0] * left[1] / right[0],
            1 => right[1] = left[1] / left[0] * right[0],
            2 => right[3] = left[3] / left[2] * right[2],
            3 => right = left,
            _ => {}
        }
        let [[ul, vl], [ur, vr]] = [left, right].map(|[f, b, g, q]| [alpha * f * b, beta * g * q]);
        match film.riemann(left, right) {
            Ok(solution) => assert_solves(film, &solution, [left, right]),
            Err(obstacle) => {
                prop_assert_eq!(obstacle, Obstacle::Resonance);
                let far_from_resonance = signs[0] * signs[1] < 0.0 || ul.abs().max(ur.abs()) < 0.5 * vl.abs().min(vr.abs());
                prop_assert!(!far_from_resonance || signs[1] == 0.0);
            }
        }
    }
}

#[test]
fn a_contact_can_lie_inside_a_rarefaction() {
    let data = [[1.0, 0.5, 1.0, 1.5], [1.0, 0.95, 1.0, 2.5]];
    let solution = Film::default().riemann(data[0], data[1]).unwrap();
    let [_, fan, contact, _] = solution.waves();
    assert!(fan.speeds[0] < contact.speeds[0] && contact.speeds[0] < fan.speeds[1]);
    assert_solves(Film::default(), &solution, data);
}

#[test]
fn data_without_a_classical_solution_are_named_and_godunov_still_runs() {
    for (left, right, obstacle) in [
        ([1.0, 1.0, 2.0, 2.0], [1.0, -1.0, 2.0, 2.0], Obstacle::DeltaShock),
        ([1.0, -1.0, 2.0, 2.0], [1.0, 1.0, 2.0, 2.0], Obstacle::Rupture),
        ([1.0, 1.0, 1.0, 1.0], [3.0, 2.0, 1.0, 1.0], Obstacle::Resonance),
    ] {
        assert_eq!(Film::default().riemann(left, right).unwrap_err(), obstacle);
        let simulation = run(json!({"domain": [-5, 5], "endTime": 0.2, "cells": 100, "scheme": "godunov",
            "initial": {"left": left, "right": right}}));
        assert_eq!(simulation.exact("f").unwrap(), None);
        assert!(simulation.interventions().fell_back > 0.0);
    }
}

#[test]
fn the_schemes_agree_with_the_exact_solution_beyond_the_papers_region() {
    for (left, right) in [
        ([1.0, 1.0, 2.0, -1.0], [1.5, 1.0, 1.0, -2.0]),
        ([1.0, 0.5, 1.0, 1.5], [1.0, 0.95, 1.0, 2.5]),
        ([2.0, 2.0, 1.0, 0.05], [1.5, 2.0, 1.0, 0.05]),
    ] {
        let [coarse, fine] = [200, 1600].map(|cells| {
            let simulation = run(json!({"domain": [-5, 5], "endTime": 0.4, "cells": cells, "alpha": 1.1, "beta": 1.3,
                "initial": {"left": left, "right": right}}));
            FIELDS.iter().map(|id| l1(&simulation, id)).sum::<f64>()
        });
        assert!(fine < coarse / 4.0, "{left:?}: {coarse} {fine}");
    }
}

#[test]
fn sedovs_blast_holds_its_mass_and_its_energy_and_runs_approach_it() {
    let (setup, points) = (Setup::preset("sedov").unwrap(), 20_000);
    let (exact, mut totals) = (setup.exact().unwrap(), [0.0; 2]);
    for r in (0..points).map(|n| (f64::from(n) + 0.5) / f64::from(points)) {
        let ([rho, u, p, _], volume) =
            (exact.at([r, 0.0], 1.0), 4.0 * std::f64::consts::PI * r * r / f64::from(points));
        totals = [totals[0] + rho * volume, totals[1] + (0.5 * rho * u * u + p / 0.4) * volume];
    }
    assert!((totals[0] - 4.18879).abs() < 1e-4 && (totals[1] - 0.851072).abs() < 1e-4, "{totals:?}");
    let [coarse, fine] =
        [120, 480].map(|cells| l1(&run(json!({"problem": "sedov", "cells": cells, "scheme": "muscl"})), "rho"));
    assert!(fine < 0.5 * coarse, "{coarse:e} and {fine:e}");
}
