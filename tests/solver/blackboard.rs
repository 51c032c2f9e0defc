//! Characteristics, reconstructions and wave curves, against the formulas in the books.

use std::f64::consts::PI;

use marangoni::analysis::{Characteristics, Locus, WaveDiagram};
use marangoni::{Setup, Timeline};
use serde_json::{Value, json};

use crate::support::{field, largest_difference, merged, start};

fn diagram(document: Value, family: usize) -> WaveDiagram {
    let mut characteristics = Characteristics::new(&Setup::from_value(&document).unwrap(), family).unwrap();
    assert!(characteristics.advance(u64::MAX));
    characteristics.diagram()
}

fn riemann(model: &str, left: &[f64], right: &[f64], end: f64) -> Value {
    json!({"model": model, "domain": [-1, 1], "cells": 200, "endTime": end, "initial": {"left": left, "right": right}})
}

fn ends(curve: &[[f64; 2]]) -> [[f64; 2]; 2] {
    [curve[0], curve[curve.len() - 1]]
}

#[test]
fn burgers_characteristics_are_straight_and_meet_at_the_breaking_time() {
    let document = json!({"model": "burgers", "domain": [0, 2.0 * PI], "cells": 400, "endTime": 2.5,
        "boundary": "periodic", "initial": {"u": "0.5 + sin(x)"}});
    let WaveDiagram { curves, shocks, until, .. } = diagram(document, 1);
    assert_eq!((shocks.len(), until), (1, 2.5));
    assert!((shocks[0][0][1] - 1.0).abs() < 0.03, "{:?}", shocks[0][0]);
    assert!(shocks[0].iter().all(|[x, t]| (x - PI - 0.5 * t).abs() < 0.015));
    let mut absorbed = 0;
    for curve in curves.iter().filter(|curve| curve[0][1] == 0.0) {
        let [[foot, _], [x, t]] = ends(curve);
        assert!(curve.iter().all(|[x, t]| (x - foot - (0.5 + foot.sin()) * t).abs() < 0.02), "{foot}");
        if t < 2.5 && x < 2.0 * PI - 1e-9 && x > 1e-9 {
            let way = (PI - foot).abs().max(1e-9);
            assert!((t - way / way.sin()).abs() < 0.1, "{foot} {t}");
            absorbed += 1;
        }
    }
    assert!(absorbed > 20, "{absorbed}");
}

#[test]
fn a_fan_is_filled_with_rays() {
    let WaveDiagram { curves, shocks, .. } = diagram(riemann("burgers", &[-0.5], &[1.0], 0.8), 1);
    assert!(shocks.is_empty());
    let inside = |curve: &&Vec<[f64; 2]>| matches!(ends(curve)[1], [x, 0.8] if -0.35 < x && x < 0.75);
    assert!(curves.iter().filter(inside).count() > 15);
    for curve in curves.iter().filter(inside) {
        let speed = ends(curve)[1][0] / 0.8;
        assert!(curve[0][1] == 0.0 && curve.iter().all(|[x, t]| (x - speed * t).abs() < 0.02), "{speed}");
    }
}

#[test]
fn only_its_own_family_ends_in_the_shock_of_sods_tube() {
    for scheme in ["ri", "muscl", "godunov"] {
        let sod = merged(riemann("euler", &[1.0, 0.0, 1.0], &[0.125, 0.0, 0.1], 0.4), json!({"scheme": scheme}));
        let [first, second, third] = [1, 2, 3].map(|family| diagram(sod.clone(), family).shocks);
        assert_eq!([first.len(), second.len(), third.len()], [0, 0, 1], "{scheme}");
        let [[_, born], [x, t]] = ends(&third[0]);
        assert!(born == 0.0 && t == 0.4 && (x - 1.75216 * t).abs() < 0.015, "{scheme}: {born} {x} {t}");
    }
}

#[test]
fn a_coarse_grid_has_its_shock_and_contacts_never_have_one() {
    let count = |family| diagram(json!({"problem": "euler-sod", "cells": 30}), family).shocks.len();
    assert_eq!([1, 2, 3].map(count), [0, 0, 1]);
    assert!(diagram(json!({"problem": "strong-shock", "cells": 24}), 2).shocks.is_empty());
    assert!(diagram(json!({"problem": "blast-waves", "scheme": "muscl"}), 2).shocks.is_empty());
}

#[test]
fn a_wall_sends_a_bore_back_in_the_other_family() {
    let tank =
        merged(riemann("shallow-water", &[1.0, 1.0], &[1.0, 1.0], 0.5), json!({"boundary": "wall", "gravity": 1}));
    let shocks = diagram(tank, 1).shocks;
    assert_eq!(shocks.len(), 1);
    // The depth behind it has (h − 1)²(h + 1) = 2h, and it moves at −1/(h − 1).
    let [x, t] = ends(&shocks[0])[1];
    assert!((x - 1.0 + t / 1.170_086).abs() < 0.015, "{x} {t}");
}

#[test]
fn characteristics_that_gather_without_a_jump_make_no_shock() {
    let document = json!({"model": "system", "equations": {"unknowns": ["u"], "flux": ["-x*u"]}, "domain": [-1, 1],
        "cells": 100, "endTime": 4, "initial": {"u": "1"}});
    let WaveDiagram { curves, shocks, .. } = diagram(document.clone(), 1);
    assert!(shocks.is_empty());
    assert!(curves[0].iter().all(|[x, t]| (x - curves[0][0][0] * (-t).exp()).abs() < 1e-3));
    let refusal = Characteristics::new(&Setup::from_value(&document).unwrap(), 2).err().unwrap();
    assert!(refusal.to_string().contains("from 1 to 1"));
}

fn advected(more: Value) -> Value {
    let base = json!({"model": "advection", "domain": [0, 1], "cells": 20, "endTime": 1, "boundary": "periodic",
        "initial": {"u": "sin(2*pi*x) + floor(2*x)"}});
    merged(base, more)
}

/// LeVeque's equation 6.13: the slopes are moved on and averaged.
#[test]
fn a_step_of_muscl_is_the_average_of_its_slopes_moved_on() {
    for limiter in ["mc", "minmod", "superbee", "van-leer", "none"] {
        let mut simulation = start(advected(json!({"scheme": "muscl", "limiter": limiter})));
        let (u, found) = (field(&simulation, "u"), simulation.reconstruction("u").unwrap());
        simulation.step(1).unwrap();
        let courant = simulation.time() * 20.0;
        let leaving = |j: usize| u[j % 20] + 0.5 * (1.0 - courant) * (found.right[j % 20] - found.left[j % 20]);
        let expected: Vec<_> = (0..20).map(|j| u[j] - courant * (leaving(j) - leaving(j + 19))).collect();
        assert_eq!(found.kind, "slopes");
        assert!(largest_difference(&expected, &field(&simulation, "u")) < 1e-13, "{limiter}");
    }
}

#[test]
fn weno_with_linear_weights_gives_the_quartic_through_five_cells() {
    let simulation = start(advected(json!({"weights": "linear"})));
    let (u, found) = (field(&simulation, "u"), simulation.reconstruction("u").unwrap());
    let weighted = |cell: &dyn Fn(usize) -> usize| {
        [3.0, -20.0, 90.0, 60.0, -5.0].iter().enumerate().map(|(n, weight)| weight * u[cell(n) % 20] / 128.0).sum()
    };
    let right: Vec<f64> = (0..20).map(|j| weighted(&|n| j + 18 + n)).collect();
    let left: Vec<f64> = (0..20).map(|j| weighted(&|n| j + 22 - n)).collect();
    assert!(largest_difference(&right, &found.right) < 1e-13 && largest_difference(&left, &found.left) < 1e-13);
    assert_eq!(start(advected(json!({"scheme": "godunov"}))).reconstruction("u").unwrap().kind, "constant");
    assert_eq!(start(advected(json!({"order": 15}))).reconstruction("u").unwrap().kind, "none");
}

/// Where one invariant of water is even and the other is linear, RI-WENO is exact and CP-WENO is not.
#[test]
fn the_faces_of_a_system_are_found_in_the_variables_of_its_scheme() {
    let miss = |scheme: &str| {
        let simulation = start(json!({"model": "shallow-water", "gravity": 1, "domain": [1, 2], "cells": 12,
            "endTime": 1, "scheme": scheme, "order": 3, "initial": {"h": "x^2", "u": "2*x"}}));
        let exact: Vec<_> = (3..9).map(|j| (1.0 + (j + 1) as f64 / 12.0).powi(2)).collect();
        largest_difference(&simulation.reconstruction("h").unwrap().right[3..9], &exact)
    };
    assert!(miss("ri") < 1e-13 && miss("cp") > 1e-6, "{} {}", miss("ri"), miss("cp"));
}

#[test]
fn stepping_on_from_within_a_step_lands_on_the_steps_of_the_run() {
    let document = merged(riemann("burgers", &[1.0], &[-0.5], 0.5), json!({"cells": 20, "scheme": "muscl"}));
    let (mut straight, mut sought, mut timeline) = (start(document.clone()), start(document), Timeline::default());
    timeline.seek(&mut sought, 0.4 * straight.step_size(), u64::MAX).unwrap();
    for _ in 0..4 {
        let end = timeline.step_end(&sought);
        timeline.seek(&mut sought, end, u64::MAX).unwrap();
        straight.step(1).unwrap();
        assert_eq!((sought.steps(), sought.time()), (straight.steps(), straight.time()));
    }
}

fn loci(document: Value) -> Vec<Locus> {
    Setup::from_value(&document).unwrap().loci().unwrap()
}

/// LeVeque's equations 13.19 and 13.33.
#[test]
fn the_curves_of_water_are_those_of_the_books() {
    let built_in = merged(riemann("shallow-water", &[3.0, 0.5], &[1.0, 0.0], 0.1), json!({"gravity": 2}));
    let all = loci(built_in.clone());
    assert_eq!(all.len(), 8);
    for Locus { family, kind, base: [h0, u0, ..], admissible, states, .. } in all {
        let sign = [-1.0, 1.0][family - 1];
        assert!((h0 - [3.0, 1.0][family - 1]).abs() < 1e-9);
        for &[h, u, ..] in &states {
            let rise = match kind {
                "shock" => (h - h0) * (1.0 / h + 1.0 / h0).sqrt(),
                _ => 2.0 * ((2.0 * h).sqrt() - (2.0 * h0).sqrt()),
            };
            assert!((u - u0 - sign * rise).abs() < 1e-4 * (1.0 + u.abs()), "{kind} {h} {u}");
        }
        let far = states[states.len() - 1][0];
        assert!(far > 2.5 * h0 || far < 0.02 * h0, "{family} {kind} {far}");
        assert_eq!(admissible, (far > h0) == (kind == "shock"));
    }
    assert_eq!(Setup::from_value(&built_in).unwrap().as_system().unwrap().loci().unwrap().len(), 8);
    assert_eq!(loci(riemann("shallow-water", &[1.0, 0.0], &[0.0, 0.0], 0.1)).len(), 4);
}

/// Toro's equations 4.6, 4.7 and 4.50.
#[test]
fn the_curves_of_a_gas_are_those_of_the_books() {
    let all = loci(riemann("euler", &[1.0, 0.0, 1.0], &[0.125, 0.0, 0.1], 0.4));
    assert_eq!(all.len(), 10);
    for Locus { family, kind, base: [rho0, u0, p0, _], admissible, states, .. } in all {
        for &[rho, u, p, _] in states.iter().filter(|state| state[2] > 1e-3 * p0) {
            let ratio = p / p0;
            let (density, rise) = match kind {
                "shock" => ((6.0 * ratio + 1.0) / (ratio + 6.0), (p - p0) / (1.2 * rho0 * (p + p0 / 6.0)).sqrt()),
                "rarefaction" => {
                    (ratio.powf(1.0 / 1.4), 5.0 * (1.4 * p0 / rho0).sqrt() * (ratio.powf(1.0 / 7.0) - 1.0))
                }
                _ => (rho / rho0 * ratio, 0.0),
            };
            assert!((rho / rho0 / density - 1.0).abs() < 1e-3, "{kind} {rho} {p}");
            assert!((u - u0 - (family as f64 - 2.0) * rise).abs() < 1e-3, "{kind} {u} {p}");
        }
        assert_eq!(admissible, kind == "contact" || (states[1][2] > p0) == (kind == "shock"));
    }
}

#[test]
fn the_curves_of_the_films_are_rays_and_hyperbolas() {
    let all = loci(json!({"problem": "shock-tube"}));
    assert_eq!(all.len(), 12);
    for Locus { family, kind, base, states, .. } in all {
        let k = 2 * ((family - 1) / 2);
        assert_eq!(kind == "contact", family % 2 == 1);
        let kept = |state: [f64; 4]| if kind == "contact" { state[k] * state[k + 1] } else { state[k] / state[k + 1] };
        assert!(states.iter().all(|&state| (kept(state) / kept(base) - 1.0).abs() < 1e-4), "{family} {kind}");
    }
}
