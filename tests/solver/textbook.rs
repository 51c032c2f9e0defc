//! The methods that go by their names, against what the books say of them.

use std::f64::consts::PI;

use marangoni::setup::catalogue::Catalogue;
use marangoni::setup::limiter_curve;
use marangoni::{Setup, Simulation};
use serde_json::{Value, json};

use crate::support::*;

const VAN_LEER: &str = "(r + abs(r))/(1 + abs(r))";

fn setup(document: &Value) -> Setup {
    Setup::from_value(document).unwrap_or_else(|error| panic!("{document}: {error}"))
}

fn new_methods() -> [Value; 6] {
    [
        json!({"scheme": "lax-friedrichs"}),
        json!({"scheme": "maccormack"}),
        json!({"scheme": "nonconservative"}),
        json!({"scheme": "roe", "entropyFix": false}),
        json!({"scheme": "muscl", "limiter": VAN_LEER}),
        json!({"scheme": "hllc"}),
    ]
}

fn burgers(left: f64, right: f64, keys: Value) -> Value {
    let problem = json!({"model": "burgers", "domain": [-1, 1], "cells": 100, "endTime": 0.5,
                         "initial": {"left": [left], "right": [right]}});
    merged(problem, keys)
}

fn typed_out(document: &Value) -> Value {
    setup(document).as_system().unwrap().to_value()
}

fn remarks(document: &Value) -> String {
    setup(document).remarks().into_iter().map(|remark| remark.text).collect()
}

/// The order in L¹ from so many cells to twice as many.
fn order(document: &Value, id: &str, cells: usize) -> f64 {
    let [coarse, fine] =
        [cells, 2 * cells].map(|cells| l1(&run(merged(document.clone(), json!({"cells": cells}))), id));
    (coarse / fine).log2()
}

#[test]
fn hllc_keeps_a_standing_contact_and_hll_smears_it() {
    // Toro's sixth test, and a shear wave in water.
    let gas = json!({"model": "euler", "domain": [-1, 1], "cells": 40, "endTime": 1,
                     "initial": {"left": [1.4, 0, 1], "right": [1, 0, 1]}});
    let water = json!({"model": "shallow-water", "domain": [[-1, 1], [0, 1]], "cells": [20, 8], "endTime": 0.2,
                       "initial": {"h": 1, "u": 0, "v": "x < 0 ? 0.3 : -0.2"}});
    for (problem, id) in [(gas, "rho"), (water, "v")] {
        let change = |keys: Value| {
            let document = merged(problem.clone(), keys);
            largest_difference(&field(&start(document.clone()), id), &field(&run(document), id))
        };
        assert!(change(json!({"scheme": "hllc"})) < 1e-14, "{id}");
        assert!(change(json!({"flux": "hllc"})) < 1e-7, "{id}");
        assert!(change(json!({"scheme": "hll"})) > 0.1, "{id}");
    }
}

#[test]
fn hllc_is_nearly_godunov_for_a_gas_and_is_hll_for_water_on_a_line() {
    let [hll, hllc, godunov] = ["hll", "hllc", "godunov"]
        .map(|scheme| l1(&run(json!({"problem": "lax", "scheme": scheme, "cells": 100})), "rho"));
    assert!(hllc < hll && (hllc / godunov - 1.0).abs() < 0.05, "{hll} {hllc} {godunov}");
    let [hll, hllc] = ["hll", "hllc"].map(|scheme| json!({"problem": "dam-break", "scheme": scheme, "cells": 50}));
    assert!(remarks(&hllc).contains("its flux is that of HLL"));
    assert!(largest_difference(&field(&run(hll), "h"), &field(&run(hllc), "h")) < 1e-13);
    for problem in ["near-vacuum", "strong-shock"] {
        assert_admissible(&run(json!({"problem": problem, "flux": "hllc", "cells": 60})));
    }
}

#[test]
fn the_nonconservative_method_moves_a_shock_at_the_wrong_speed() {
    // LeVeque's example: the jump from 1 to 0 should move at 1/2, and stays where it is.
    let standing = burgers(1.0, 0.0, json!({"scheme": "nonconservative"}));
    for document in [typed_out(&standing), standing] {
        assert_eq!(field(&run(document.clone()), "u"), field(&start(document), "u"));
    }
    // With short steps it conserves ln u, so that the speed is the logarithmic mean of the two sides.
    let (left, right) = (1.2_f64, 0.2_f64);
    let speed = |scheme: &str| {
        let [early, late] = [0.25, 0.5].map(|time| {
            let keys = json!({"scheme": scheme, "cfl": 0.02, "cells": 200, "endTime": time});
            0.01 * field(&run(burgers(left, right, keys)), "u").iter().sum::<f64>() / (left - right)
        });
        (late - early) / 0.25
    };
    assert!((speed("nonconservative") - (left - right) / (left / right).ln()).abs() < 0.003);
    assert!((speed("upwind") - 0.7).abs() < 1e-10);
}

#[test]
fn the_nonconservative_method_is_upwind_on_a_linear_system_and_converges_on_smooth_flow() {
    let [one, other] = ["nonconservative", "upwind"]
        .map(|scheme| field(&run(json!({"problem": "acoustics", "scheme": scheme, "cells": 60})), "p"));
    assert!(largest_difference(&one, &other) < 1e-12);
    for (problem, id, cells) in [("smooth-wave", "f", 160), ("density-wave", "rho", 100)] {
        let found = order(&json!({"problem": problem, "scheme": "nonconservative", "endTime": 0.2}), id, cells);
        assert!((found - 1.0).abs() < 0.15, "{problem}: {found}");
    }
}

#[test]
fn without_the_entropy_fix_a_jump_stands_in_a_sonic_fan() {
    for method in [json!({"scheme": "roe"}), json!({"scheme": "muscl"}), json!({"flux": "roe"})] {
        let fixed = burgers(-1.0, 1.0, method);
        let unfixed = merged(fixed.clone(), json!({"entropyFix": false}));
        for document in [typed_out(&unfixed), unfixed] {
            let change = largest_difference(&field(&run(document.clone()), "u"), &field(&start(document.clone()), "u"));
            assert!(change < 1e-9 && remarks(&document).contains("entropy condition"), "{document}: {change}");
        }
        assert!(l1(&run(fixed), "u") < 0.04);
    }
    // In Toro's first test, the jump at the sonic point is much greater than any step of the fan, where Godunov's has 0.048.
    let step = |fix: bool| {
        let rho = field(
            &run(json!({"model": "euler", "domain": [0, 1], "cells": 200, "endTime": 0.2, "scheme": "roe",
            "entropyFix": fix, "initial": {"left": [1, 0.75, 1], "right": [0.125, 0, 0.1], "at": 0.3}})),
            "rho",
        );
        largest_difference(&rho[50..70], &rho[51..71])
    };
    assert!(step(false) > 0.15 && step(true) < 0.05, "{} {}", step(false), step(true));
}

#[test]
fn lax_friedrichs_makes_stairs_and_is_of_first_order() {
    let u = field(&run(burgers(1.0, 0.0, json!({"scheme": "lax-friedrichs"}))), "u");
    let steps: Vec<_> = u[55..70].windows(2).map(|pair| (pair[0] - pair[1]).abs()).collect();
    assert!(steps.windows(2).all(|pair| pair[0].min(pair[1]) < 1e-14) && largest(&steps) > 0.1, "{steps:?}");
    let found = order(&json!({"problem": "sine-wave", "scheme": "lax-friedrichs"}), "u", 180);
    assert!((found - 1.0).abs() < 0.05, "{found}");
}

#[test]
fn in_the_plane_lax_friedrichs_takes_the_mean_of_four_neighbours() {
    let document = json!({"model": "advection", "domain": [[-4.5, 4.5], [-4.5, 4.5]], "cells": 9, "timeStep": 0.2,
                          "endTime": 0.2, "scheme": "lax-friedrichs", "initial": {"u": "r < 0.5"}});
    let mut expected = [0.0; 81];
    (expected[31], expected[39], expected[41], expected[49]) = (0.15, 0.15, 0.35, 0.35);
    assert!(largest_difference(&field(&run(document), "u"), &expected) < 1e-15);
}

#[test]
fn a_source_that_damps_also_damps_the_stairs() {
    let document = json!({"problem": "square-wave", "scheme": "lax-friedrichs", "cells": 20, "source": {"u": "-3*u"},
                          "initial": {"u": "sin(20*pi*x)"}});
    assert!((largest(&field(&run(document), "u")) / (-3.0_f64).exp() - 1.0).abs() < 0.01);
}

#[test]
fn maccormack_is_lax_wendroff_for_advection_and_of_second_order() {
    let plane = json!({"model": "advection", "domain": [[0, 1], [0, 2]], "cells": [12, 16], "endTime": 0.3,
                       "boundary": "periodic", "velocity": -1, "initial": {"u": "x + y < 1"}});
    for problem in [json!({"problem": "square-wave"}), plane] {
        let [one, other] = [json!({"scheme": "maccormack"}), json!({"scheme": "muscl", "limiter": "none"})]
            .map(|keys| field(&run(merged(problem.clone(), keys)), "u"));
        assert!(largest_difference(&one, &other) < 1e-13);
    }
    for (problem, id, cells) in
        [("smooth-wave", "f", 80), ("density-wave", "rho", 40), ("isentropic-vortex", "rho", 40)]
    {
        let found = order(&json!({"problem": problem, "scheme": "maccormack", "endTime": 0.5}), id, cells);
        assert!((found - 2.0).abs() < 0.2, "{problem}: {found}");
    }
}

#[test]
fn a_typed_limiter_is_the_one_that_is_built_in() {
    let presets = ["square-wave", "water-flood", "dam-break", "lax", "shock-tube", "isothermal-gas"];
    for (name, formula) in [("van-leer", VAN_LEER), ("minmod", "max(0, min(1, r))"), ("none", "1")] {
        for problem in presets {
            let [built_in, typed] = [name, formula]
                .map(|limiter| run(json!({"problem": problem, "scheme": "muscl", "limiter": limiter, "cells": 40})));
            let id = typed.setup().variables()[0].id;
            assert!(largest_difference(&field(&built_in, id), &field(&typed, id)) < 1e-10, "{name} {problem}");
        }
        let [one, other] = [name, formula].map(|limiter| limiter_curve(limiter, &[-2.0, 0.0, 0.3, 1.0, 5.0]).unwrap());
        assert!(largest_difference(&one, &other) < 1e-15);
    }
    assert_eq!(limiter_curve("superbee", &[-1.0, 0.25, 0.75, 1.5, 3.0]).unwrap(), [0.0, 0.5, 1.0, 1.5, 2.0]);
}

#[test]
fn a_typed_limiter_is_told_what_it_gives_up() {
    let with = |limiter: &str| json!({"problem": "square-wave", "scheme": "muscl", "limiter": limiter, "cells": 40});
    assert_eq!(remarks(&with(VAN_LEER)), "");
    assert!(remarks(&with("r")).contains("leaves Sweby's TVD region: φ(2.05) is 2.05"));
    assert!(remarks(&with("max(0, min(r, 0.5))")).starts_with("This limiter is only of first order"));
    // Neither a root of a negative ratio nor a flat stretch does any harm.
    let rooted = with("min(sqrt(r), 2*r, 2)");
    assert!(remarks(&rooted).starts_with("The limiter has no value at r = -0.05"));
    let [low, high] = range(&field(&run(rooted), "u"));
    assert!(low >= 0.0 && high <= 1.0 + 1e-15);
    for (limiter, words) in [("van-ler", "van-leer"), ("min(1, x)", "in r alone"), ("r +", "position")] {
        let error = Setup::from_value(&with(limiter)).unwrap_err().to_string();
        assert!(error.starts_with("limiter: ") && error.contains(words), "{error}");
    }
}

#[test]
fn amplification_is_that_of_the_books() {
    // Each G as its real part and minus its imaginary part, for the Courant number ν and the angle θ.
    type Factor = fn(f64, f64) -> [f64; 2];
    let upwind: Factor = |nu, t| [1.0 - nu + nu * t.cos(), nu * t.sin()];
    let lax_wendroff: Factor = |nu, t| [1.0 - nu * nu * (1.0 - t.cos()), nu * t.sin()];
    let beam_warming: Factor = |nu, t| {
        let [own, next, far] = [(1.0 - nu) * (2.0 - nu) / 2.0, nu * (2.0 - nu), nu * (nu - 1.0) / 2.0];
        [own + next * t.cos() + far * (2.0 * t).cos(), next * t.sin() + far * (2.0 * t).sin()]
    };
    let cases: [(Value, Factor); 7] = [
        (json!({"scheme": "upwind"}), upwind),
        (json!({"scheme": "godunov", "velocity": -2}), upwind),
        (json!({"scheme": "nonconservative"}), upwind),
        (json!({"scheme": "lax-friedrichs"}), |nu, t| [t.cos(), nu * t.sin()]),
        (json!({"scheme": "muscl", "limiter": "none"}), lax_wendroff),
        (json!({"scheme": "maccormack"}), lax_wendroff),
        (json!({"scheme": "muscl", "limiter": "r"}), beam_warming),
    ];
    let of =
        |keys: Value, angles: &[f64]| setup(&merged(json!({"problem": "square-wave"}), keys)).amplification(angles);
    for (keys, factor) in cases {
        for nu in [0.3, 0.8, 1.1] {
            let angles = [0.0, 0.4, 1.5, 2.5, PI];
            let found = of(merged(keys.clone(), json!({"cfl": nu})), &angles).unwrap();
            let modulus = angles.map(|t| factor(nu, t)).map(|[x, y]| x.hypot(y));
            let phase = [1e-6, 0.4, 1.5, 2.5].map(|t| factor(nu, t)[1].atan2(factor(nu, t)[0]) / (nu * t));
            assert!(largest_difference(&found.modulus, &modulus) < 1e-9, "{keys} {nu}");
            assert!(largest_difference(&found.phase[..4], &phase) < 1e-8, "{keys} {nu}");
        }
    }
    // A step of order 15 at a Courant number of 2 moves a wave of the angle 1.7 by more than half its length.
    let long = of(json!({"order": 15, "integrator": "rk104", "cfl": 2}), &[0.5, 1.7]).unwrap();
    assert!((long.phase[0] - 1.0).abs() < 1e-3 && (long.phase[1] - 1.0).abs() < 0.1, "{long:?}");
    assert!(of(json!({"weights": "linear"}), &[1.0]).is_some());
    for keys in [json!({}), json!({"scheme": "muscl"}), json!({"scheme": "upwind", "model": "burgers"})] {
        assert!(of(keys, &[1.0]).is_none());
    }
}

#[test]
fn beyond_their_limit_they_blow_up_with_the_alarm() {
    for scheme in ["upwind", "lax-friedrichs", "maccormack", "nonconservative"] {
        let alarm = |cfl: f64| run(json!({"problem": "square-wave", "scheme": scheme, "cfl": cfl})).alarm();
        assert_eq!(alarm(1.0), None);
        assert!(alarm(1.1).unwrap().contains("unstable above 1"), "{scheme}");
        assert!(remarks(&json!({"problem": "euler-sod", "scheme": scheme, "cfl": 1.1})).contains("ripples grow"));
    }
}

#[test]
fn they_treat_both_axes_alike_and_any_units() {
    for method in new_methods() {
        let gas = |length: f64, mass: f64| {
            let inside = format!("hypot(x, y) < {}", 0.5 * length);
            let initial = json!({"rho": format!("{mass}*(1 + ({inside}))"), "u": format!("0.3*y/{length}"),
                                 "v": format!("0.3*x/{length}"), "p": format!("{mass}*(1 + 0.5*({inside}))")});
            let problem = json!({"model": "euler", "domain": [[-length, length], [-length, length]], "cells": 12,
                                 "endTime": 0.3 * length, "initial": initial});
            field(&run(merged(problem, method.clone())), "rho").into_iter().map(|rho| rho / mass).collect::<Vec<_>>()
        };
        let rho = gas(1.0, 1.0);
        let transposed: Vec<_> = (0..144).map(|cell| rho[cell % 12 * 12 + cell / 12]).collect();
        assert!(largest_difference(&rho, &transposed) < 1e-8, "{method}");
        assert!(largest_difference(&rho, &gas(1e4, 1e-9)) < 1e-8, "{method}");
    }
}

#[test]
fn all_but_maccormack_treat_left_and_right_alike() {
    for method in new_methods().into_iter().filter(|method| method["scheme"] != "maccormack") {
        let problem = json!({"model": "euler", "domain": [-1, 1], "cells": 40, "endTime": 0.8, "boundary": "wall",
                             "initial": {"rho": "1 + (abs(x) < 0.4)", "u": "0.2*sin(pi*x)", "p": "1 + (abs(x) < 0.4)"}});
        let rho = field(&run(merged(problem, method.clone())), "rho");
        assert!(largest_difference(&rho, &rho.iter().rev().copied().collect::<Vec<_>>()) < 1e-8, "{method}");
    }
}

#[test]
fn a_typed_law_gives_what_the_built_in_one_does() {
    for scheme in ["lax-friedrichs", "maccormack", "nonconservative"] {
        let document =
            json!({"problem": "dam-break", "scheme": scheme, "cells": 40, "timeStep": 0.002, "endTime": 0.1});
        let [typed, built_in] = [typed_out(&document), document].map(|document| field(&run(document), "h"));
        assert!(largest_difference(&typed, &built_in) < 1e-8, "{scheme}");
    }
}

#[test]
fn remarks_come_only_where_a_method_fails() {
    let (wrong, unfixed) = (json!({"scheme": "nonconservative"}), json!({"scheme": "roe", "entropyFix": false}));
    assert!(remarks(&burgers(1.0, 0.2, wrong.clone())).contains("wrong speed"));
    assert!(remarks(&merged(json!({"problem": "breaking-wave"}), wrong.clone())).contains("wrong speed"));
    assert!(remarks(&json!({"problem": "square-wave", "scheme": "lax-friedrichs"})).contains("stairs"));
    assert!(remarks(&json!({"problem": "square-wave", "scheme": "maccormack"})).contains("rings"));
    assert!(remarks(&json!({"problem": "lax", "entropyFix": false})).starts_with("entropyFix has no effect"));
    for document in [
        burgers(0.2, 1.0, wrong.clone()),
        merged(json!({"problem": "square-wave"}), wrong.clone()),
        merged(json!({"problem": "acoustics"}), wrong),
        burgers(0.2, 1.0, unfixed.clone()),
        merged(json!({"problem": "euler-sod"}), unfixed),
        json!({"problem": "sine-wave", "scheme": "lax-friedrichs"}),
        json!({"problem": "sine-wave", "scheme": "maccormack"}),
    ] {
        assert_eq!(remarks(&document), "", "{document}");
    }
}

#[test]
fn each_named_method_runs_and_reads_back_or_says_why_not() {
    let place = json!({"model": "system", "domain": [0, 1], "endTime": 1, "initial": {"c": "x"},
                       "equations": {"unknowns": ["c"], "flux": ["(1 + x)*c"]}});
    let dry = json!({"problem": "dam-break", "initial": {"left": [1, 0], "right": [0, 0]}});
    let only_flat = "lax-friedrichs lax-wendroff maccormack nonconservative roe-unfixed hllc cri";
    for (problem, refused) in [
        (json!({"problem": "euler-sod"}), "cri"),
        (json!({"problem": "shock-tube"}), "hllc"),
        (json!({"problem": "sonic-fan", "viscosity": 0.01}), "lax-friedrichs lax-wendroff maccormack hllc muscl"),
        (json!({"problem": "dam-break", "bed": "0.01*x"}), only_flat),
        (dry, only_flat),
        (place, "lax-friedrichs maccormack nonconservative godunov hllc"),
    ] {
        let problem = merged(problem, json!({"cells": 16}));
        let mut unavailable = Vec::new();
        for method in Catalogue::new(Some(&setup(&problem))).methods {
            let document = merged(problem.clone(), serde_json::to_value(&method.keys).unwrap());
            match (Setup::from_value(&document).and_then(|setup| Simulation::new(&setup)), method.unavailable) {
                (Ok(mut simulation), None) => {
                    let mut again = start(simulation.setup().to_value());
                    assert_eq!(simulation.step(2).unwrap(), again.step(2).unwrap());
                    assert!((0..16).all(|cell| simulation.state(cell) == again.state(cell)), "{document}");
                }
                (Err(error), Some(reason)) if error.to_string().contains(reason) => unavailable.push(method.id),
                (result, reason) => panic!("{document}: {:?} and {reason:?}", result.err()),
            }
        }
        assert_eq!(unavailable.join(" "), refused, "{problem}");
    }
}
