//! The full model, with capillarity and diffusion. The reference values come from a Fourier method.

use std::f64::consts::TAU;

use marangoni::{Cause, Error, Setup, Simulation};
use serde_json::{Value, json};

use crate::support::*;

fn smooth() -> Value {
    json!({
        "domain": [0, "2*pi"], "boundary": "periodic", "endTime": 0.5, "alpha": 1.3, "beta": 0.7, "mu": 0.4,
        "capillary": [20, 30], "peclet": [10, 15],
        "initial": {"f": "1 + 0.3*sin(x)", "b": "0.4 + 0.3*cos(x)", "g": "0.8 + 0.2*cos(2*x)", "q": "0.6 - 0.4*sin(x)"},
    })
}

/// At the centres of eight cells, to 1e-8.
const SMOOTH: [[f64; 8]; 4] = [
    [0.98016584, 1.28539043, 1.483436121, 1.2227811, 0.887794154, 0.702724162, 0.66852328, 0.769404244],
    [0.645044484, 0.587094371, 0.382250745, 0.161966851, 0.124731759, 0.252052082, 0.450461008, 0.59639247],
    [0.872961445, 0.947776098, 0.813100453, 0.939152529, 0.91714993, 0.715482861, 0.545502788, 0.648090357],
    [0.58779972, 0.412527351, 0.300119279, 0.397510416, 0.593348696, 0.818974284, 0.92811314, 0.76246424],
];

fn error_on_smooth(cells: usize, more: Value) -> f64 {
    let simulation = run(merged(merged(smooth(), more), json!({"cells": cells})));
    let at_centres = |id| field(&simulation, id).into_iter().skip(cells / 16).step_by(cells / 8).collect::<Vec<_>>();
    FIELDS.into_iter().zip(SMOOTH).map(|(id, truth)| largest_difference(&at_centres(id), &truth)).fold(0.0, f64::max)
}

#[test]
fn the_reference_solution_is_met_at_fourth_order_in_space_and_second_in_time() {
    let [coarse, fine] = [72, 216].map(|cells| error_on_smooth(cells, json!({"timeStep": 2e-4})));
    assert!((coarse / fine).log(3.0) > 3.8 && fine < 1e-6, "{coarse:e}, {fine:e}");
    let [coarse, fine] = [72, 216].map(|cells| error_on_smooth(cells, json!({})));
    assert!((coarse / fine).log(3.0) > 2.0 && fine < 1e-5, "{coarse:e}, {fine:e}");

    let [long, middle, short] =
        [0.01, 0.005, 0.0025].map(|step| field(&run(merged(smooth(), json!({"cells": 72, "timeStep": step}))), "b"));
    let order = (largest_difference(&long, &middle) / largest_difference(&middle, &short)).log2();
    assert!(order > 2.0, "{order}");
}

/// The amplitude of a field's ripple with this many waves in the domain.
fn amplitude(simulation: &Simulation, id: &str, waves: f64) -> f64 {
    let values = field(simulation, id);
    let part = |wave: fn(f64) -> f64| {
        (0..).zip(&values).map(|(i, value)| value * wave(TAU * waves * f64::from(i) / values.len() as f64)).sum::<f64>()
    };
    2.0 * part(f64::sin).hypot(part(f64::cos)) / values.len() as f64
}

#[test]
fn ripples_grow_and_decay_at_the_reference_rates() {
    let setup = Setup::preset("growing-ripples").unwrap();
    for (k, expected) in [
        (1.0, [[0.0075319, -1.2099852], [-0.0036004, -0.4249757], [-0.0131813, -0.8643296], [-0.0246569, -2.5657096]]),
        (5.0, [[0.1156212, -5.8526826], [-0.1922033, -2.0506071], [-1.5744344, -5.2191137], [-7.5406503, -12.2025966]]),
        (
            10.0,
            [
                [-0.8085931, -11.4646507],
                [-0.9967337, -4.1936198],
                [-6.8314724, -12.4097679],
                [-132.4298678, -22.5819616],
            ],
        ),
    ] {
        let rates = setup.growth_rates([1.0, 0.4, 0.8, 0.9], k).unwrap();
        // The reference has seven decimals, and seven digits where a rate is larger than 1.
        let close = |(found, expected): (&f64, &f64)| (found - expected).abs() < 1e-7 * expected.abs().max(1.0);
        assert!(rates.as_flattened().iter().zip(expected.as_flattened()).all(close), "{rates:?}");
    }
    let initial = json!({"f": "1 + 1e-7*sin(5*x)", "b": 0.4, "g": 0.8, "q": 0.9});
    let mut simulation = start(
        json!({"problem": "growing-ripples", "domain": [0, "2*pi/5"], "cells": 40, "endTime": 40, "initial": initial}),
    );
    let [early, late] =
        [30.0, 40.0].map(|time| simulation.advance_to(time).map(|()| amplitude(&simulation, "f", 1.0)).unwrap());
    assert!(((late / early).ln() / 10.0 - 0.1156212).abs() < 2e-4, "{}", (late / early).ln() / 10.0);
}

#[test]
fn a_ripple_decays_at_the_classical_rate_in_steps_that_ignore_the_grid() {
    for (cells, most_steps) in [(64, 60), (4096, 900)] {
        let initial = json!({"f": "2 + 1e-5*cos(3*x)", "b": 0, "g": 1, "q": 0});
        let simulation = run(
            json!({"domain": [0, "2*pi"], "boundary": "periodic", "cells": cells, "endTime": 0.1, "capillary": 10, "initial": initial}),
        );
        let rate = -(amplitude(&simulation, "f", 3.0) / 1e-5).ln() / 0.1;
        assert!((rate / (8.0 * 81.0 / 30.0) - 1.0).abs() < 1e-3, "{cells}: {rate}");
        assert!(simulation.steps() < most_steps, "{cells}: {}", simulation.steps());
    }
    let initial = json!({"f": "2 + 1e-5*cos(2*x)*cos(y)", "c1": 0, "g": 1, "c2": 0});
    let plane = json!({"model": "vector", "domain": [[0, "pi"], [0, "pi"]], "boundary": "wall", "cells": 32, "endTime": 0.3, "capillary": 10, "initial": initial});
    let [before, after] = [start(plane.clone()), run(plane)].map(|simulation| simulation.state(0)[0] - 2.0);
    assert!(((before / after).ln() / 0.3 / (8.0 * 25.0 / 30.0) - 1.0).abs() < 2e-3, "{}", (before / after).ln());
}

#[test]
fn capillary_energy_never_grows_and_liquid_is_conserved() {
    let bumps = json!({"f": "0.3 + exp(-4*r^2)", "c1": 0, "g": "0.5 + 0.3*sin(3*x)*cos(2*y)", "c2": 0});
    for document in [
        json!({"problem": "levelling"}),
        json!({"problem": "levelling", "boundary": "wall", "mu": 0, "capillary": [5, 50]}),
        json!({"problem": "capillary-drop", "mu": 0.5}),
        json!({"model": "vector", "domain": [[-2, 2], [-2, 2]], "cells": 30, "endTime": 1, "mu": 2, "capillary": 10, "initial": bumps}),
    ] {
        let mut simulation = start(document.clone());
        let (first, mut energy) = (simulation.diagnostics(), f64::INFINITY);
        while simulation.step(1).unwrap() > 0 {
            let now = simulation.diagnostics();
            assert!(now.energy.unwrap() <= energy && now.thinnest.iter().all(|&least| least > 0.0), "{document}");
            assert!([0, 2].iter().all(|&k| (now.totals[k] / first.totals[k] - 1.0).abs() < 1e-13), "{document}");
            energy = now.energy.unwrap();
        }
        assert!(energy < 0.5 * first.energy.unwrap());
    }
    let ripple = start(
        json!({"problem": "levelling", "capillary": [2, 4], "mu": 3, "initial": {"f": "1 + 0.1*sin(pi*x/5)", "b": 0, "g": 1, "q": 0}}),
    );
    let exact = 5.0 * (0.1 * TAU / 10.0).powi(2) * (1.0 / 2.0 + 3.0 / 4.0);
    assert!((ripple.diagnostics().energy.unwrap() / exact - 1.0).abs() < 1e-6);
    let curvature = field(&ripple, "f").into_iter().map(|f| (f - 1.0) * (TAU / 10.0).powi(2));
    assert!(
        largest_difference(&field(&ripple, "p2"), &curvature.map(|curvature| curvature / 4.0).collect::<Vec<_>>())
            < 1e-8
    );
}

#[test]
fn a_drop_spreads_as_the_seventh_root_of_time() {
    let mut simulation = start(json!({"problem": "capillary-drop", "domain": [-5, 5], "cells": 500, "endTime": 1000}));
    let [early, late] = [100.0, 1000.0]
        .map(|time| simulation.advance_to(time).map(|()| largest(&field(&simulation, "f")) - 0.02).unwrap());
    assert!(((early / late).log10() * 7.0 - 1.0).abs() < 0.15, "{early}, {late}");
}

#[test]
fn the_shock_tube_tends_to_its_hyperbolic_solution() {
    // An independent second-order solver found these distances in f.
    for (delta, expected) in [(0.2_f64, 0.0135), (0.1, 0.0075), (0.05, 0.0040)] {
        let step = |left: f64, right: f64| format!("{left} + {}*(1 + tanh(2*x/{delta}))/2", right - left);
        let initial = json!({"f": step(1.5, 1.25), "b": step(1.6, 1.15), "g": step(1.6, 2.0), "q": step(2.0, 2.1)});
        let cells = (56.0 / delta).round();
        let full = run(
            json!({"problem": "shock-tube", "cells": cells, "capillary": delta.powi(-3), "peclet": 1.0 / delta, "initial": initial}),
        );
        let (limit, grid) = (Setup::preset("shock-tube").unwrap(), full.setup().grid());
        let exact =
            limit.exact().unwrap().field("f", (0..grid.cells()).map(|cell| grid.position(cell)), 1.0).unwrap().unwrap();
        let distance = mean_difference(&field(&full, "f"), &exact);
        assert!((distance / expected - 1.0).abs() < 0.05, "{delta}: {distance}");
    }
}

#[test]
fn the_peak_of_problem_6_converges() {
    let [coarse, fine] =
        [400, 800].map(|cells| largest(&field(&run(json!({"problem": "capillary-peak", "cells": cells})), "f")));
    assert!((coarse / fine - 1.0).abs() < 1e-3, "{coarse}, {fine}");
}

#[test]
fn an_oblique_wave_is_the_run_on_a_line_and_keeps_its_solute() {
    // The wave runs along (2, 1)/√5, and both axes are periodic.
    let s = "((2*x + y)/sqrt(5))";
    let initial = json!({
        "f": format!("1 + 0.3*sin{s}"), "c1": format!("0.4*{s} + 0.3*sin{s}"),
        "g": format!("0.8 + 0.2*cos(2*{s})"), "c2": format!("0.6*{s} + 0.4*cos{s}"),
    });
    let errors = [24, 48].map(|cells| {
        let more = json!({"model": "vector", "domain": [[0, "pi*sqrt(5)"], [0, "2*pi*sqrt(5)"]], "cells": [cells, cells], "initial": initial});
        let plane = run(merged(smooth(), more));
        // Cell i of the first row lies at s = 2π(i + 1)/cells.
        let line = run(merged(smooth(), json!({"cells": 5 * cells, "domain": [TAU * 0.9 / cells as f64, TAU * (1.0 + 0.9 / cells as f64)]})));
        ["f", "g"].map(|id| largest_difference(&field(&plane, id)[..cells], &field(&line, id).into_iter().step_by(5).collect::<Vec<_>>()))
    });
    assert!((0..2).all(|k| errors[1][k] < 5e-4 && errors[0][k] / errors[1][k] > 7.0), "{errors:?}");

    let drift = [32, 64].map(|cells| {
        let solute = |simulation: Simulation| {
            field(&simulation, "f").iter().zip(field(&simulation, "c1")).map(|(f, c)| f * c).sum::<f64>()
        };
        let document =
            json!({"problem": "three-craters", "cells": cells, "endTime": 0.2, "capillary": 100, "peclet": 10});
        (solute(run(document.clone())) / solute(start(document)) - 1.0).abs()
    });
    assert!(drift[0] / drift[1] > 8.0 && drift[1] < 1e-5, "{drift:?}");
}

#[test]
fn a_wall_is_a_mirror_and_open_ends_keep_an_even_flow() {
    let initial = json!({"f": "1 + 0.3*cos(x)", "b": "0.3*sin(x)", "g": "0.8 + 0.2*cos(2*x)", "q": "-0.4*sin(x)"});
    let common = merged(smooth(), json!({"initial": initial, "timeStep": 0.01, "epsilon": 1e-7}));
    let walled = run(merged(common.clone(), json!({"domain": [0, "pi"], "boundary": "wall", "cells": 20})));
    let mirrored = run(merged(common, json!({"cells": 40})));
    assert!(FIELDS.iter().all(|id| largest_difference(&field(&walled, id), &field(&mirrored, id)[..20]) < 1e-11));

    let line =
        json!({"initial": {"f": 1, "b": 0.4, "g": 0.8, "q": 0.9}, "boundary": ["inflow", "outflow"], "cells": 20});
    let plane = json!({
        "model": "vector", "domain": [[0, 1], [0, 1]], "cells": 12, "boundary": ["inflow", "outflow", "periodic", "periodic"],
        "initial": {"f": 1, "c1": "0.4*x + y", "g": 0.8, "c2": "0.9*x"},
    });
    for even in [line, plane] {
        assert!(field(&run(merged(smooth(), even)), "f").iter().all(|f| (f - 1.0).abs() < 1e-11));
    }
}

#[test]
fn units_threads_and_resuming_change_nothing() {
    let result = |h: f64, c: f64, length: f64| {
        let time = length / (h * c);
        let initial =
            json!({"left": [1.5 * h, 1.6 * c, 1.6 * h, 2.0 * c], "right": [1.25 * h, 1.15 * c, 2.0 * h, 2.1 * c]});
        let terms =
            json!({"capillary": 100.0 * h.powi(3) * time / length.powi(4), "peclet": 5.0 * time / (length * length)});
        let simulation = run(merged(
            json!({"domain": [-2.0 * length, 12.0 * length], "cells": 100, "endTime": 0.5 * time, "mu": 0.1, "initial": initial}),
            terms,
        ));
        field(&simulation, "g").into_iter().map(|g| g / h).collect::<Vec<_>>()
    };
    for (h, c, length) in [(1e-6, 1e3, 1e-2), (1e9, 1e-12, 1e7)] {
        assert!(largest_difference(&result(h, c, length), &result(1.0, 1.0, 1.0)) < 1e-9);
    }

    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| field(&run(json!({"problem": "three-craters", "cells": 130, "endTime": 0.02})), "g"))
    };
    assert_eq!(on(1), on(2));

    let (mut unbroken, mut file) = (start(json!({"problem": "levelling"})), Vec::new());
    unbroken.advance_to(0.3).unwrap();
    marangoni::io::Frame::of(&unbroken).unwrap().write(marangoni::io::Format::Npz, &mut file).unwrap();
    let (mut resumed, _) =
        marangoni::io::SavedRun::open(std::io::Cursor::new(file)).unwrap().resume(unbroken.setup()).unwrap();
    unbroken.finish().and(resumed.finish()).unwrap();
    assert_eq!(field(&unbroken, "f"), field(&resumed, "f"));
}

#[test]
fn each_term_works_alone_on_jumps_and_thin_films() {
    for terms in [json!({"capillary": 300}), json!({"peclet": 20}), json!({"capillary": 1e-3, "peclet": 1e-3})] {
        for initial in [
            json!({"left": [1, 1, 1, 1], "right": [1e-3, -1, 0.5, 2]}),
            json!({"left": [1, -1, 1e-3, -1], "right": [1, 1, 1, 1]}),
        ] {
            let mut simulation = start(merged(
                json!({"domain": [-2, 2], "boundary": "periodic", "cells": 100, "endTime": 0.3, "mu": 0.3, "initial": initial}),
                terms.clone(),
            ));
            let before = simulation.diagnostics().totals;
            simulation.step(5000).unwrap_or_else(|error| panic!("{terms} {initial}: {error}"));
            let after = simulation.diagnostics();
            assert!(
                simulation.finished() && after.thinnest.iter().all(|&least| least > 0.0),
                "{terms} {initial}: {}",
                simulation.time()
            );
            assert!([0, 2].iter().all(|&k| (after.totals[k] / before[k] - 1.0).abs() < 1e-13), "{terms} {initial}");
        }
    }
}

#[test]
fn what_cannot_be_done_is_said() {
    let refusal = |document: Value| Setup::from_value(&document).unwrap_err().to_string();
    assert!(refusal(json!({"problem": "solutal-front", "peclet": 10})).contains("use the vector model"));
    assert!(refusal(json!({"problem": "lax", "capillary": 10})).contains("belongs to the model reduced"));
    assert!(
        refusal(json!({"problem": "levelling", "capillary": [1, 2, 3]}))
            .contains("two for the lower and the upper film")
    );
    assert!(refusal(json!({"problem": "levelling", "scheme": "muscl"})).contains("MUSCL has none"));

    let coarse = Setup::from_value(&json!({"problem": "capillary-ripples", "cells": 100})).unwrap();
    assert!(coarse.remarks()[0].text.contains("too coarse for the capillary length"));
    let plain = Setup::from_value(&json!({"problem": "capillary-ripples", "capillary": null, "peclet": null})).unwrap();
    assert!(Setup::from_value(&plain.to_value()).unwrap().exact().is_ok());

    let mut failing = start(
        json!({"problem": "capillary-drop", "timeStep": 5, "initial": {"left": [1, 0, 1, 0], "right": [1e-3, 0, 1e-3, 0]}}),
    );
    let Err(Error::Breakdown(breakdown)) = failing.finish() else { panic!("so long a step must fail") };
    assert!(
        breakdown.cause == Cause::NotPositive
            && breakdown.position.is_some()
            && breakdown.to_string().contains("lower timeStep")
    );
    assert_eq!(failing.diagnostics().thinnest, [1e-3; 2]);
}

/// Solute that gathers at both ends pulls the films apart for ever.
#[test]
fn a_film_that_ruptures_stops_on_its_last_good_state() {
    let initial = json!({"f": 1, "b": "x", "g": 1, "q": 0});
    let mut simulation = start(
        json!({"domain": [-1, 1], "cells": 41, "scheme": "cp", "capillary": 1000, "endTime": 1e12, "initial": initial}),
    );
    let Err(Error::Breakdown(breakdown)) = simulation.finish() else { panic!("the upper film must rupture") };
    assert!(breakdown.to_string().contains("the film ruptured at x = 0, where g fell"), "{breakdown}");
    assert!(breakdown.time == simulation.time() && (1e-9..1e-8).contains(&simulation.diagnostics().thinnest[1]));
}
