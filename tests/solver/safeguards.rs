use marangoni::{Cause, Error, Simulation};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

use crate::support::*;

fn jump(left: [f64; 4], right: [f64; 4]) -> Value {
    json!({"domain": [-5, 5], "cells": 200, "endTime": 0.4, "initial": {"left": left, "right": right}})
}

/// Ordinary setups, most of which break the schemes as printed.
fn hard_cases() -> [Value; 11] {
    [
        json!({"problem": "two-marangoni", "alpha": 4, "cells": 100}),
        jump([1.0, 1.0, 2.0, 2.0], [1e-6, 1.0, 1e-6, 2.0]),
        jump([1e-6, 1.0, 1e-6, 2.0], [1.0, 1.0, 2.0, 2.0]),
        jump([1.0, 1.0, 2.0, 2.0], [1.0, 0.0, 2.0, 2.0]),
        jump([1.0, 0.0, 2.0, 2.0], [1.0, 1.0, 2.0, 2.0]),
        jump([1.0, -1.0, 2.0, 2.0], [1.0, 1.0, 2.0, 2.0]),
        jump([1.0, 1.0, 2.0, 2.0], [1.0, -1.0, 2.0, 2.0]),
        jump([1.0, 1.0, 2.0, -1.0], [1.5, 1.0, 1.0, -2.0]),
        jump([3.0, 1.0, 1.0, 1.0], [3.0, 1.0, 1.0, 1.0]),
        jump([2.0, 2.0, 1.0, 1.0], [1.0, 2.5, 1.0, 0.5]),
        jump([1.0, 0.0, 1.0, 0.0], [2.0, 0.0, 1.0, 0.0]),
    ]
}

fn assert_sound(simulation: &Simulation) {
    for cell in 0..simulation.setup().grid().cells() {
        let state = simulation.state(cell);
        assert!(state.iter().all(|value| value.is_finite()) && state[0] > 0.0 && state[2] > 0.0, "{state:?}");
    }
}

/// Runs periodic data to the end, checking the guarantee at every step.
fn assert_guarantee(document: Value) {
    let mut simulation = start(merged(document.clone(), json!({"boundary": "periodic"})));
    let grid = simulation.setup().grid();
    let (before, area) = (simulation.diagnostics().totals, grid.cell_size() * grid.cells() as f64);
    let unknowns = simulation.setup().model().unknowns();
    let mut sizes = [0.0_f64; 4];
    while !simulation.finished() {
        simulation.step(1).unwrap_or_else(|error| panic!("{document}: {error}"));
        assert_sound(&simulation);
        assert!(simulation.steps() < 5000, "{document}: the steps collapse");
        (0..4).for_each(|k| sizes[k] = sizes[k].max(largest(&field(&simulation, unknowns[k]))));
    }
    assert_eq!(simulation.time(), simulation.setup().end_time());
    for k in (0..4).filter(|&k| !unknowns[k].starts_with('c')) {
        let drift = (simulation.diagnostics().totals[k] - before[k]).abs();
        assert!(drift <= 1e-13 * sizes[k] * area, "{document}: {} drifts by {drift}", unknowns[k]);
    }
}

#[test]
fn the_hard_cases_survive_every_scheme_and_flux() {
    for case in hard_cases() {
        for scheme in SCHEMES {
            for flux in ["llf", "hll"] {
                let document = merged(case.clone(), json!({"scheme": scheme, "flux": flux}));
                assert_sound(&run(document.clone()));
                assert_guarantee(document);
            }
        }
    }
}

/// Beside these delta shocks, the upper gradient runs away unless its flux is limited too.
#[test]
fn gradients_do_not_run_away() {
    let seventh = json!({"alpha": 1.8898, "beta": 1.8318, "cells": 41, "flux": "hll", "order": 7});
    assert_guarantee(merged(jump([0.6351, 2.1834, 0.3359, 0.1232], [1.692, -1.9622, 1.9792, -7e-10]), seventh));
    let linear =
        json!({"alpha": 0.874, "beta": 0.468, "cells": 30, "endTime": 4, "integrator": "rk4", "weights": "linear"});
    assert_guarantee(merged(jump([2.482, 1.759, 1.637e-6, -1.39], [1.286, -2.683, 2.534, -0.941]), linear));
}

#[test]
fn weights_that_overflow_lose_no_mass() {
    let method =
        json!({"alpha": 0.25, "beta": 0.25, "cells": 30, "endTime": 4e-35, "order": 3, "scheme": "cp", "weights": "z"});
    let left = [2.0787879858353076e34, -2.9182309898493735, 1e33, 0.0];
    assert_guarantee(merged(jump(left, [9.673064653753746e26, 0.0, 1e34, 0.0]), method));
}

#[test]
fn the_scheme_as_printed_stops_on_its_last_good_state() {
    let mut simulation = start(merged(jump([1.0, 1.0, 2.0, 2.0], [1.0, 0.0, 2.0, 2.0]), json!({"safeguards": false})));
    let Err(Error::Breakdown(breakdown)) = simulation.finish() else { panic!("b = 0 is singular") };
    assert_eq!((breakdown.cause, breakdown.time), (Cause::NotFinite, simulation.time()));
    assert!(breakdown.position.unwrap()[0].abs() < 0.2);
    assert!(breakdown.to_string().contains("safeguards are off"));
    assert_sound(&simulation);
    assert!(simulation.step(1).is_err());
}

#[test]
fn too_long_a_step_is_blamed_on_its_key() {
    for (key, value) in [("cfl", 5.0), ("timeStep", 0.1)] {
        let mut simulation = start(json!({"problem": "shock-tube", key: value}));
        let message = simulation.finish().unwrap_err().to_string();
        assert!(message.contains("at x = ") && message.contains(&format!("lower {key}")), "{message}");
        assert_sound(&simulation);
    }
}

#[test]
fn interventions_are_counted_and_marked_where_they_happen() {
    let simulation = run(jump([1.0, 0.0, 2.0, 2.0], [1.0, 1.0, 2.0, 2.0]));
    let counts = simulation.interventions();
    assert_eq!(counts.interfaces, 600.0 * simulation.steps() as f64);
    assert!((0.4..0.6).contains(&(counts.fell_back / counts.interfaces)), "{counts:?}");
    assert_eq!([simulation.marks()[10], simulation.marks()[190]], [marangoni::mark::FELL_BACK, 0]);
    assert!(simulation.warning().unwrap().contains("rupture"));
    assert!(start(hard_cases()[10].clone()).warning().unwrap().contains("b or q is zero"));
    assert!(run(merged(hard_cases()[1].clone(), json!({"scheme": "cp"}))).interventions().limited > 0.0);
    assert_eq!(run(json!({"problem": "shock-tube"})).warning(), None);
}

fn state() -> impl Strategy<Value = [f64; 4]> + Clone {
    let thickness = prop_oneof![3 => 0.1..3.0, 1 => (-12.0..0.0).prop_map(|power: f64| 10_f64.powf(power))];
    let gradient = prop_oneof![5 => -3.0..3.0, 1 => Just(0.0), 1 => -1e-9..1e-9];
    (thickness.clone(), gradient.clone(), thickness, gradient).prop_map(Into::into)
}

fn method() -> impl Strategy<Value = Value> {
    let options = (select(vec![3, 5, 5, 7]), select(vec!["js", "js", "z", "linear"]), select(vec!["rk3", "rk4"]));
    (select(&SCHEMES[..]), select(vec!["llf", "hll"]), options, 0.25..4.0, 0.25..4.0).prop_map(
        |(scheme, flux, (order, weights, integrator), alpha, beta)| {
            json!({"scheme": scheme, "flux": flux, "order": order, "weights": weights, "integrator": integrator,
                "alpha": alpha, "beta": beta})
        },
    )
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_jump_keeps_the_guarantee(left in state(), right in state(), method in method(), cells in 6..70) {
        assert_guarantee(merged(merged(jump(left, right), method), json!({"cells": cells})));
    }

    #[test]
    fn noise_keeps_the_guarantee(states in prop::collection::vec(state(), 6..40), method in method()) {
        let column = |k: usize| states.iter().map(|state| state[k]).collect::<Vec<_>>();
        let x: Vec<_> = (0..states.len()).map(|i| i as f64 + 0.5).collect();
        assert_guarantee(merged(method, json!({"domain": [0, x.len()], "cells": x.len(), "endTime": 1,
            "initial": {"x": x, "f": column(0), "b": column(1), "g": column(2), "q": column(3)}})));
    }

    #[test]
    fn a_disc_keeps_the_guarantee(inside in state(), outside in state(), method in method(), cells in [6..20, 6..20]) {
        let [f, b, g, q] = [0, 1, 2, 3].map(|k| format!("if(r < 1, {:e}, {:e})", inside[k], outside[k]));
        assert_guarantee(merged(method, json!({"domain": [[-2, 2], [-2, 3]], "cells": cells, "endTime": 0.1,
            "initial": {"f": f, "b": b, "g": g, "q": q}})));
    }

    #[test]
    fn the_vector_model_keeps_the_guarantee(inside in state(), outside in state(), mu in select(vec![0.0, 0.3]), cells in [6..20, 6..20]) {
        let [f, g] = [0, 2].map(|k| format!("if(r < 1, {:e}, {:e})", inside[k], outside[k]));
        let [c1, c2] = [1, 3].map(|k| format!("{:e}*min(r, 1) + {:e}*x", inside[k], outside[k]));
        assert_guarantee(json!({"model": "vector", "mu": mu, "domain": [[-2, 2], [-2, 3]], "cells": cells, "endTime": 0.1,
            "initial": {"f": f, "c1": c1, "g": g, "c2": c2}}));
    }

    #[test]
    fn any_scale_keeps_the_guarantee(left in state(), right in state(), method in method(), powers in [-40..40, -40..40]) {
        let [thick, steep] = powers.map(|power| 10_f64.powi(power));
        let scaled = |[f, b, g, q]: [f64; 4]| [f * thick, b * steep, g * thick, q * steep];
        let time = (0.4 / (thick * steep)).min(1e50);
        assert_guarantee(merged(merged(jump(scaled(left), scaled(right)), method), json!({"cells": 30, "endTime": time})));
    }

    #[test]
    fn mirrored_data_give_the_mirrored_solution(left in state(), right in state(), method in method(), half in 3..30) {
        let mirror = |[f, b, g, q]: [f64; 4]| [f, -b, g, -q];
        let [one, other] = [jump(left, right), jump(mirror(right), mirror(left))]
            .map(|data| run(merged(merged(data, method.clone()), json!({"cells": 2 * half, "endTime": 0.1}))));
        for (id, sign) in FIELDS.into_iter().zip([1.0, -1.0, 1.0, -1.0]) {
            let (values, mirrored) = (field(&one, id), field(&other, id).iter().rev().map(|value| sign * value).collect::<Vec<_>>());
            let difference = largest_difference(&values, &mirrored);
            prop_assert!(difference <= 1e-9 * largest(&values), "{} differs by {}", id, difference);
        }
    }
}
