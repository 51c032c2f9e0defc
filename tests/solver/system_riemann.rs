//! The numerical Riemann solver of typed systems, against the built-in solvers and against solutions in closed form.

use marangoni::{Setup, State};
use serde_json::{Value, json};

use crate::support::{field, l1, largest, largest_difference, merged, run};

/// A jump whose waves do not reach the ends by the time 1.
fn jump(law: Value, left: &[f64], right: &[f64]) -> Setup {
    let data = json!({"domain": [-1e30, 1e30], "cells": 16, "endTime": 1, "initial": {"left": left, "right": right}});
    Setup::from_value(&merged(data, law)).unwrap()
}

fn system(unknowns: &str, flux: &[&str], positive: &str) -> Value {
    json!({"model": "system", "equations": {"unknowns": unknowns, "flux": flux, "positive": positive}})
}

fn obstacle(setup: &Setup) -> String {
    let reason = setup.exact().err().map_or(String::new(), |reason| reason.to_string());
    reason.split(['(', ')']).nth(1).unwrap_or(&reason).to_owned()
}

fn kinds(setup: &Setup) -> Vec<&'static str> {
    setup.explore().unwrap().waves.iter().map(|wave| wave.kind).collect()
}

fn assert_states(setup: &Setup, expected: &[(f64, &[f64])]) {
    let exact = setup.exact().unwrap();
    for &(xi, state) in expected {
        let found = exact.at([xi, 0.0], 1.0);
        assert!(largest_difference(&found[..state.len()], state) < 1e-7 * largest(state), "{xi}: {found:?} {state:?}");
    }
}

/// The largest difference between the typed law's solution and the built-in one, over the size of each unknown.
fn mismatch(original: &Setup) -> Result<f64, String> {
    let typed = original.as_system().unwrap();
    let exact = typed.exact().map_err(|_| obstacle(&typed))?;
    let truth = original.exact().unwrap_or_else(|why| panic!("solved despite {why}: {}", original.to_value()));
    let mut edges: Vec<_> = original.explore().unwrap().waves.iter().flat_map(|wave| wave.speeds).collect();
    let width = edges[edges.len() - 1] - edges[0];
    edges = [vec![edges[0] - width], edges.clone(), vec![edges[edges.len() - 1] + width]].concat();
    let gaps = edges.windows(2).filter(|pair| pair[1] - pair[0] > 1e-3 * width);
    let points: Vec<_> = gaps
        .flat_map(|pair| [1e-3, 0.3, 0.7, 0.999].map(|share| [pair[0] + share * (pair[1] - pair[0]), 0.0]))
        .collect();
    let error = |id: &str| {
        let [found, expected] = [&exact, &truth].map(|it| it.field(id, points.iter().copied(), 1.0).unwrap().unwrap());
        largest_difference(&found, &expected) / largest(&expected)
    };
    Ok(original.conserved().iter().map(|unknown| error(unknown.id)).fold(0.0, f64::max))
}

/// Draws problems, and returns for each the obstacle of the typed law, or nothing if it matches the built-in one.
fn drawn(
    law: Value,
    count: usize,
    state: impl Fn(&mut dyn FnMut(f64, f64) -> f64) -> Vec<f64>,
) -> Vec<(Setup, String)> {
    let (mut random, mut worst) = (fastrand::Rng::with_seed(2606), 0.0_f64);
    let mut between = |low: f64, high: f64| low + (high - low) * random.f64();
    let mut outcomes = Vec::new();
    for _ in 0..count {
        let setup = jump(law.clone(), &state(&mut between), &state(&mut between));
        let outcome = mismatch(&setup).map(|error| worst = worst.max(error));
        assert!(worst < 1e-6, "{worst}: {}", setup.to_value());
        outcomes.push((setup, outcome.err().unwrap_or_default()));
    }
    let obstacles: Vec<_> = outcomes.iter().filter(|(_, obstacle)| !obstacle.is_empty()).collect();
    let solvable = obstacles.iter().filter(|(setup, _)| setup.exact().is_ok()).count();
    println!(
        "{law}: {} within {worst:.0e}, {} obstacles, {solvable} solved built in",
        count - obstacles.len(),
        obstacles.len()
    );
    outcomes
}

/// The waves of a gas or of water leave a vacuum if the two sides part faster than `reach` of both together.
fn assert_only_vacuums_fail(outcomes: &[(Setup, String)], reach: impl Fn(State) -> f64) {
    for (setup, obstacle) in outcomes {
        let [left, right] = setup.riemann_data().unwrap();
        let parting = (right[1] - left[1]) / (reach(left) + reach(right));
        let allowed = [("", parting < 1.0), ("vacuum", parting > 0.9)];
        assert!(allowed.contains(&(obstacle, true)), "{obstacle}: {}", setup.to_value());
    }
}

#[test]
fn typed_water_matches_the_built_in_solver() {
    let law = json!({"model": "shallow-water", "gravity": 2});
    let outcomes = drawn(law, 100, |between| vec![10f64.powf(between(-2.0, 1.0)), between(-4.0, 4.0)]);
    assert_only_vacuums_fail(&outcomes, |[h, ..]| 2.0 * (2.0 * h).sqrt());
}

#[test]
fn a_typed_gas_matches_the_built_in_solver() {
    let state = |between: &mut dyn FnMut(f64, f64) -> f64| {
        vec![10f64.powf(between(-1.0, 1.0)), between(-4.0, 4.0), 10f64.powf(between(-1.5, 1.5))]
    };
    let outcomes = drawn(json!({"model": "euler"}), 100, state);
    assert_only_vacuums_fail(&outcomes, |[rho, _, p, _]| 5.0 * (1.4 * p / rho).sqrt());
}

#[test]
fn typed_films_match_the_built_in_solver_or_name_an_obstacle() {
    let law = json!({"alpha": 0.8, "beta": 1.3});
    for sign in [1.0, -1.0] {
        let outcomes = drawn(law.clone(), 25, |between| {
            vec![between(0.5, 1.5), sign * between(0.5, 1.5), between(1.5, 3.0), between(1.5, 3.0)]
        });
        assert!(outcomes.iter().all(|(_, obstacle)| obstacle.is_empty()));
    }
    drawn(law, 30, |between| vec![between(0.3, 3.0), between(-1.0, 2.0), between(0.3, 3.0), between(-0.5, 3.0)]);
}

#[test]
fn strong_jumps_are_solved_in_any_units() {
    let toro = [
        [[1.0, 0.75, 1.0], [0.125, 0.0, 0.1]],
        [[1.0, -2.0, 0.4], [1.0, 2.0, 0.4]],
        [[1.0, 0.0, 1000.0], [1.0, 0.0, 0.01]],
        [[5.99924, 19.5975, 460.894], [5.99242, -6.19633, 46.095]],
        [[1.0, -19.59745, 1000.0], [1.0, -19.59745, 0.01]],
    ];
    for (mass, speed) in [(1.0, 1.0), (1e-9, 3e5), (7e11, 1e-8)] {
        for sides in toro {
            let [left, right] = sides.map(|[rho, u, p]| [rho * mass, u * speed, p * mass * speed * speed]);
            assert!(mismatch(&jump(json!({"model": "euler"}), &left, &right)).unwrap() < 1e-6, "{sides:?}");
        }
        for shallow in [1e-3, 1e-6] {
            let law = json!({"model": "shallow-water", "gravity": speed * speed / mass});
            assert!(mismatch(&jump(law, &[mass, 0.0], &[shallow * mass, 0.0])).unwrap() < 1e-6);
        }
    }
}

#[test]
fn systems_without_a_built_in_solver_have_their_known_solutions() {
    // With p = 1/v, a fan keeps u ∓ ln v, and has the speed ∓1/v.
    let p_system = system("v u", &["-u", "1/v"], "v");
    let half = 2f64.ln();
    let fans = jump(p_system.clone(), &[1.0, -half], &[1.0, half]);
    assert_states(&fans, &[(0.0, &[2.0, 0.0]), (-0.8, &[1.25, 1.25f64.ln() - half])]);
    // Shocks to v = 1/4 have the speed 2, and take away a velocity of 3/2.
    assert_states(&jump(p_system, &[1.0, 1.5], &[1.0, -1.5]), &[(1.999, &[0.25, 0.0]), (2.001, &[1.0, -1.5])]);

    let isothermal = jump(system("rho m", &["m", "m^2/rho + rho"], "rho"), &[1.0, -5.0], &[1.0, 5.0]);
    let density = (-3f64).exp();
    assert_states(&isothermal, &[(0.0, &[(-5f64).exp(), 0.0]), (-3.0, &[density, -2.0 * density])]);

    // Drivers keep w = q/ρ across the first wave, and take on the speed w − ρ of those ahead.
    let traffic = jump(system("rho q", &["q - rho^2", "q^2/rho - q*rho"], "rho"), &[0.2, 0.16], &[0.5, 0.3]);
    assert_states(&traffic, &[(-0.101, &[0.2, 0.16]), (-0.099, &[0.7, 0.56]), (0.101, &[0.5, 0.3])]);
    assert_eq!(kinds(&traffic), ["shock", "contact"]);

    // In a column with two solutes, the jump conditions leave u between two shocks at the root of 2u² − 2u − 1.
    let column = jump(system("u v", &["u/(1 + u + v)", "2*v/(1 + u + v)"], ""), &[0.0, 0.0], &[1.0, 1.0]);
    let u = (1.0 + 3f64.sqrt()) / 2.0;
    assert_states(&column, &[(1.001 / (1.0 + u), &[u, 0.0]), (0.666, &[u, 0.0]), (0.667, &[1.0, 1.0])]);
    assert_eq!(kinds(&column), ["shock", "shock"]);

    let sound = jump(system("p u", &["4*u", "p"], ""), &[1.0, 0.0], &[0.0, 0.0]);
    assert_states(&sound, &[(-2.001, &[1.0, 0.0]), (-1.999, &[0.5, 0.25]), (1.999, &[0.5, 0.25])]);
    assert!(sound.explore().unwrap().characteristics.iter().all(|curves| curves.len() == 32));
    let light = jump(system("a b c d", &["d", "-c", "-b", "a"], ""), &[1.0, 2.0, 0.0, 0.0], &[0.0; 4]);
    assert_states(&light, &[(0.0, &[0.5, 1.0, -1.0, 0.5])]);
    assert_eq!(kinds(&light), ["contact", "contact"]);
}

#[test]
fn a_flux_that_is_not_convex_has_a_solution_only_where_one_wave_is_admissible() {
    let scalar = |flux: &str, left: f64, right: f64| jump(system("u", &[flux], ""), &[left], &[right]);
    let (flood, well) = ("u^2/(u^2 + (1 - u)^2/2)", "(u^2 - 1)*(u^2 - 4)/4");
    // The chord touches these fluxes at √(1/3) and at −1/2.
    assert_states(&scalar(flood, 0.5, 0.0), &[(1.333, &[0.5])]);
    assert_eq!(kinds(&scalar(flood, 0.577, 0.0)), ["shock"]);
    assert_eq!(kinds(&scalar("u^3", 1.0, -0.499)), ["shock"]);
    assert_states(&scalar("u^3", 0.0, 1.0), &[(0.75, &[0.5])]);
    let signal = scalar("min(u, (1 - u)/2)", 1.0, 0.0);
    assert_states(&signal, &[(-0.501, &[1.0]), (-0.499, &[1.0 / 3.0]), (0.999, &[1.0 / 3.0])]);
    assert_eq!(kinds(&scalar(well, 3.0, -3.0)), ["shock"]);
    // The jump from 2 to −2 meets Lax's condition, but not Liu's. The last fan has a narrow step in its flux.
    let composite = [
        (flood, 0.578, 0.0),
        (flood, 0.0, 1.0),
        ("u^3", 1.0, -0.501),
        ("u^3", 0.001, -1.0),
        (well, 2.0, -2.0),
        ("u^2/2 + tanh(1e6*(u - 0.3141))/100", 0.0, 1.0),
    ];
    for (flux, left, right) in composite {
        assert_eq!(scalar(flux, left, right).explore().unwrap().obstacle, Some("composite-wave"), "{flux} {left}");
    }
}

#[test]
fn obstacles_are_named() {
    let elastic = system("v u", &["-u", "-v - v^3"], "");
    let phases = system("v u", &["-u", "v - v^3"], "");
    let cases: [(Value, [f64; 2], [f64; 2], &str); 7] = [
        (system("rho m", &["m", "m^2/rho"], "rho"), [1.0, 1.0], [1.0, -1.0], "coinciding speeds"),
        (system("u v", &["u^2/2", "v/2"], ""), [0.0, 0.0], [1.0, 1.0], "coinciding speeds"),
        (elastic, [1.0, 0.0], [-0.2, -1.5], "composite wave"),
        (phases.clone(), [0.0, 0.0], [2.0, 0.0], "complex speeds"),
        (phases, [1.0, 0.0], [-1.0, 0.0], "complex speeds"),
        (system("v u", &["-u", "v^-1.4"], "v"), [1.0, -7.0], [1.0, 7.0], "vacuum"),
        (system("rho q", &["q - rho^2", "q^2/rho - q*rho"], "rho"), [0.2, 0.06], [0.2, 0.2], "vacuum"),
    ];
    for (law, left, right, name) in cases {
        assert_eq!(obstacle(&jump(law, &left, &right)), name, "{left:?} {right:?}");
    }
    assert_eq!(obstacle(&jump(system("u", &["x*u"], ""), &[1.0], &[0.0])), "a flux that varies in space");
}

#[test]
fn a_gas_in_the_plane_has_one_contact_along_either_axis() {
    let equations = json!({
        "unknowns": "rho mx my energy", "let": {"u": "mx/rho", "v": "my/rho", "p": "0.4*(energy - (mx*u + my*v)/2)"},
        "flux": ["mx", "mx*u + p", "my*u", "(energy + p)*u"], "fluxY": ["my", "mx*v", "my*v + p", "(energy + p)*v"],
        "positive": "rho p"});
    for (axis, name) in ["x", "y"].into_iter().enumerate() {
        let step = |low: f64, high: f64| format!("if({name} < 0, {low}, {high})");
        let common = json!({"domain": [[-9, 9], [-9, 9]], "cells": 16, "endTime": 1});
        let variables = json!({"rho": step(1.0, 0.25), "u": step(0.5, 0.0), "v": step(0.0, -2.0), "p": step(1.0, 0.1)});
        let unknowns =
            json!({"rho": step(1.0, 0.25), "mx": step(0.5, 0.0), "my": step(0.0, -0.5), "energy": step(2.625, 0.75)});
        let [gas, typed] = [
            json!({"model": "euler", "initial": variables}),
            json!({"model": "system", "equations": equations, "initial": unknowns}),
        ]
        .map(|law| Setup::from_value(&merged(common.clone(), law)).unwrap());
        let points = || (-40..40).map(|n| [0, 1].map(|k| if k == axis { 0.1003 * f64::from(n) } else { 1.0 }));
        for id in ["rho", "mx", "my", "energy"] {
            let [truth, found] =
                [&gas, &typed].map(|it| it.exact().unwrap().field(id, points(), 1.0).unwrap().unwrap());
            assert!(largest_difference(&truth, &found) < 1e-6, "{id} along {name}");
        }
    }
}

#[test]
fn godunov_runs_as_with_the_built_in_solvers() {
    for problem in ["sod", "sonic-fan", "dam-break", "euler-sod"] {
        let original = json!({"problem": problem, "scheme": "godunov", "cells": 40});
        let typed = run(Setup::from_value(&original).unwrap().as_system().unwrap().to_value());
        let (id, original) = (typed.setup().variables()[0].id, run(original));
        let truth = field(&original, id);
        assert!(largest_difference(&field(&typed, id), &truth) < 2e-3 * largest(&truth), "{problem}");
        assert!((l1(&typed, id) / l1(&original, id) - 1.0).abs() < 0.01, "{problem}");
    }
}

#[test]
fn smooth_simple_waves_are_carried() {
    for problem in ["smooth-wave", "breaking-wave", "sine-wave"] {
        let original = Setup::preset(problem).unwrap();
        let (typed, points) = (original.as_system().unwrap(), || (0..50).map(|n| [0.0199 * f64::from(n), 0.0]));
        let id = typed.variables()[0].id;
        let [truth, found] =
            [&original, &typed].map(|it| it.exact().unwrap().field(id, points(), 0.9).unwrap().unwrap());
        assert!(largest_difference(&truth, &found) < 1e-9, "{problem}");
    }
    let sound = |u: &str| {
        let data = json!({"domain": [0, 1], "boundary": "periodic", "endTime": 1, "cells": 20,
            "initial": {"p": "sin(2*pi*x)", "u": u}});
        Setup::from_value(&merged(data, system("p u", &["4*u", "p"], ""))).unwrap()
    };
    let [p, u, ..] = sound("-sin(2*pi*x)/2").exact().unwrap().at([0.05, 0.0], 0.1);
    assert!((p - 1.0).abs() < 1e-12 && (u + 0.5).abs() < 1e-12);
    assert!(sound("0").exact().is_err());
}

#[test]
fn the_shock_of_one_unknown_is_drawn_at_its_speeds() {
    let document = json!({"model": "system", "equations": {"unknowns": ["u"], "flux": ["u^2/2"]}, "domain": [-1, 1],
        "endTime": 0.3, "initial": {"left": [2], "right": [1]}});
    let summary = Setup::from_value(&document).unwrap().explore().unwrap();
    assert!(summary.waves[0].curve.iter().all(|[u, speed, ..]| (1.0..=2.0).contains(u) && (speed - u).abs() < 1e-9));
}
