//! What saves work: longer steps, sharper contacts, high order, and skipping what is at rest.

use marangoni::Setup;
use serde_json::{Value, json};

use crate::support::*;

/// The L¹ error over the range of each variable, averaged; and the largest excess variation.
fn judged(document: Value) -> (f64, f64) {
    let simulation = run(document);
    let variables = simulation.setup().variables();
    let each = variables.iter().map(|variable| {
        let exact = simulation.exact(variable.id).unwrap().unwrap();
        let range = exact.iter().fold(f64::MIN, |a, &b| a.max(b)) - exact.iter().fold(f64::MAX, |a, &b| a.min(b));
        let variation = |values: &[f64]| values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum::<f64>();
        let values = field(&simulation, variable.id);
        (
            mean_difference(&values, &exact) / range / variables.len() as f64,
            variation(&values) / variation(&exact) - 1.0,
        )
    });
    each.fold((0.0, 0.0), |(error, excess), own| (error + own.0, own.1.max(excess)))
}

#[test]
fn sharpening_lowers_the_error_and_adds_under_one_percent_of_variation() {
    let fast = |flux: &str| json!({"weights": "z", "flux": flux, "integrator": "rk104", "cfl": 3});
    for problem in ["shock-tube", "sod", "two-rarefactions", "square-wave"] {
        for method in [json!({}), fast("hll"), fast("roe"), json!({"scheme": "muscl"})] {
            for cells in [280, 560] {
                let document = merged(json!({"problem": problem, "cells": cells}), method.clone());
                let ((plain, _), (sharp, excess)) =
                    (judged(document.clone()), judged(merged(document, json!({"sharpen": true}))));
                assert!(
                    sharp < 0.85 * plain && excess < 0.01,
                    "{problem} {method} {cells}: {plain:e}, {sharp:e}, {excess}"
                );
            }
        }
    }
}

#[test]
fn sharpening_keeps_the_order_on_smooth_data() {
    for (problem, id) in [("smooth-wave", "f"), ("density-wave", "rho"), ("sine-wave", "u")] {
        for scheme in ["ri", "lcd"] {
            let [plain, sharp] = [false, true].map(|sharpen| {
                field(&run(json!({"problem": problem, "scheme": scheme, "cells": 80, "sharpen": sharpen})), id)
            });
            assert!(largest_difference(&plain, &sharp) < 1e-13, "{problem} {scheme}");
        }
        let [coarse, fine] = [160, 320]
            .map(|cells| l1(&run(json!({"problem": problem, "scheme": "muscl", "cells": cells, "sharpen": true})), id));
        assert!((coarse / fine).log2() > 1.85, "{problem}: {coarse:e}, {fine:e}");
    }
}

#[test]
fn sharpening_favours_no_axis() {
    for scheme in ["ri", "lcd", "muscl"] {
        let rho = field(
            &run(json!({"problem": "four-quadrants", "cells": 43, "endTime": 0.3, "scheme": scheme, "sharpen": true})),
            "rho",
        );
        let turned: Vec<_> = (0..43 * 43).map(|cell| rho[cell % 43 * 43 + cell / 43]).collect();
        assert!(largest_difference(&rho, &turned) < 1e-8, "{scheme}");
    }
}

#[test]
fn order_15_has_its_order_and_reaches_ten_digits() {
    let error = |cells: usize, cfl: f64| {
        let setup = Setup::preset("smooth-wave").unwrap();
        l1(
            &run(merged(
                merged(json!({"problem": "smooth-wave", "cells": cells}), setup.fastest()),
                json!({"cfl": cfl}),
            )),
            "b",
        )
    };
    assert!(error(100, 0.25) < 1e-10, "{:e}", error(100, 0.25));
    let [coarse, fine] = [12, 18].map(|cells| {
        l1(
            &run(json!({"problem": "sine-wave", "order": 15, "integrator": "rk104", "timeStep": 1e-3, "cells": cells})),
            "u",
        )
    });
    assert!((coarse / fine).log(1.5) > 14.0, "{coarse:e}, {fine:e}");
    let wave = json!({"rho": "1 + 0.2*sin(2*pi*(x + y))", "u": 1, "v": -0.3, "p": 1});
    let plane = json!({"model": "euler", "domain": [[0, 1], [0, 1]], "boundary": "periodic", "cells": 30, "endTime": 0.2, "initial": wave});
    assert!(l1(&run(merged(plane.clone(), Setup::from_value(&plane).unwrap().fastest())), "rho") < 1e-6);
}

#[test]
fn the_fastest_method_runs_every_preset() {
    for preset in marangoni::setup::PRESETS {
        let keys = Setup::preset(preset.id).unwrap().fastest();
        let smooth = ["smooth-wave", "sine-wave", "swell", "density-wave", "isentropic-vortex"].contains(&preset.id);
        assert_eq!(keys["order"] == 15, smooth, "{}", preset.id);
        let simulation = run(merged(json!({"problem": preset.id, "cells": 40}), keys));
        assert_admissible(&simulation);
    }
}

#[test]
fn ten_stages_keep_films_positive_at_six_times_the_step() {
    for right in [[1e-9, -3.0, 1e-6, 0.0], [1e-4, 2.0, 5.0, -2.0]] {
        let initial = json!({"left": [1, -1, 1, 3], "right": right});
        let document = json!({"domain": [-1, 1], "boundary": "periodic", "cells": 60, "endTime": 0.1, "integrator": "rk104", "cfl": 3, "initial": initial});
        let (before, simulation) = (start(document.clone()).diagnostics(), run(document));
        let after = simulation.diagnostics();
        assert!(after.thinnest.iter().all(|&least| least > 0.0) && simulation.interventions().limited > 0.0);
        assert!(largest_difference(&before.totals, &after.totals) < 1e-12);
    }
}

/// A periodic run is the same wherever its data lie, so the two differ only in what is skipped.
#[test]
fn skipping_what_is_at_rest_changes_no_bit() {
    let film = |inside: &str| json!({"f": format!("1 + 0.5*{inside}"), "b": format!("1 - 0.2*{inside}"), "g": 2, "q": format!("2 + {inside}")});
    let gas = |inside: &str| json!({"rho": format!("1 + {inside}"), "u": 0, "v": format!("0.3*{inside}"), "p": format!("1 + 2*{inside}")});
    for method in [
        json!({}),
        json!({"scheme": "muscl", "sharpen": true}),
        json!({"integrator": "rk104", "flux": "roe", "sharpen": true}),
        json!({"order": 15}),
    ] {
        let on_line = |shift: usize| {
            let initial = film(&format!("(mod(x - {shift}, 1300) < 40)"));
            let simulation = run(merged(
                json!({"domain": [0, 1300], "cells": 1300, "boundary": "periodic", "endTime": 4, "initial": initial}),
                method.clone(),
            ));
            (
                (0..1300).map(|cell| simulation.state((cell + shift) % 1300)).collect::<Vec<_>>(),
                simulation.interventions(),
            )
        };
        assert!([301, 437, 1290].into_iter().all(|shift| on_line(shift) == on_line(100)), "{method}");
        let in_plane = |shift: usize| {
            let initial = gas(&format!("(mod(x - {shift}, 90) < 5)*(mod(y - {shift}, 90) < 7)"));
            let common = json!({"model": "euler", "domain": [[0, 90], [0, 90]], "cells": 90, "boundary": "periodic", "endTime": 1.5, "initial": initial});
            let simulation = run(merged(common, method.clone()));
            (0..90 * 90)
                .map(|cell| simulation.state((cell / 90 + shift) % 90 * 90 + (cell + shift) % 90))
                .collect::<Vec<_>>()
        };
        assert!(in_plane(33) == in_plane(87), "{method}");
    }
}

/// Counts the steps in which the processor met or made a subnormal number, by its own sticky flags.
#[cfg(target_arch = "x86_64")]
#[test]
#[allow(unsafe_code, reason = "only assembly can read and clear those flags")]
fn no_step_touches_a_subnormal_number() {
    const DENORMAL_OR_UNDERFLOW: u32 = 0b1_0010;
    let take_flags = || {
        let mut status = 0_u32;
        // SAFETY: This clears two sticky flags, and leaves every control bit as it is.
        unsafe {
            std::arch::asm!("stmxcsr [{}]", in(reg) &raw mut status);
            let cleared = status & !DENORMAL_OR_UNDERFLOW;
            std::arch::asm!("ldmxcsr [{}]", in(reg) &raw const cleared);
        }
        status & DENORMAL_OR_UNDERFLOW != 0
    };
    take_flags();
    assert!(std::hint::black_box(1e-300_f64) * std::hint::black_box(1e-10) > 0.0 && take_flags());

    let line = |initial: Value| json!({"domain": [-1, 1], "cells": 600, "endTime": 0.2, "initial": initial});
    let problems = [
        json!({"problem": "shock-tube"}),
        json!({"problem": "square-wave", "cells": 2000, "endTime": 0.1}),
        json!({"problem": "green-light", "cells": 600}),
        json!({"problem": "water-flood", "cells": 600}),
        json!({"problem": "parting-waters", "cells": 600}),
        json!({"problem": "strong-shock", "cells": 600}),
        line(json!({"left": [1, 1, 1, 1], "right": [1, 0, 1, 0]})),
        line(json!({"left": [1, -1, 1, -1], "right": [1e-6, 1, 1e-6, 1]})),
    ];
    let methods = [
        json!({}),
        json!({"flux": "hll", "weights": "z", "sharpen": true}),
        json!({"scheme": "lcd", "flux": "roe", "order": 7}),
        json!({"scheme": "muscl", "sharpen": true}),
        json!({"order": 1}),
    ];
    let stiff = ["capillary-ripples", "capillary-drop"]
        .map(|problem| json!({"problem": problem, "cells": 1500, "boundary": "periodic"}));
    let plane =
        [json!({"problem": "spreading-drop", "cells": 40}), json!({"problem": "radial-dam-break", "cells": 60})];
    let runs = problems.iter().flat_map(|problem| methods.iter().map(|method| merged(problem.clone(), method.clone())));
    let touched = runs.chain(stiff).chain(plane).filter_map(|document| {
        let mut simulation = start(document.clone());
        take_flags();
        let count = (0..400).filter(|_| simulation.step(1).is_ok() && take_flags()).count();
        (count > 0).then(|| format!("{count} steps of {document}"))
    });
    assert_eq!(touched.collect::<Vec<_>>().join("\n"), "");
}
