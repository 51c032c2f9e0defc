use marangoni::{Setup, Simulation};
use serde_json::{Value, json};

use crate::support::*;

/// Even thicknesses and odd gradients about both x = 0 and x = π.
fn mirrored() -> Value {
    json!({"f": "1 + 0.3*cos(x) + 0.2*(abs(x) < 1)", "b": "0.8*sin(x)", "g": "2 + 0.2*cos(2*x)", "q": "0.6*sin(x) - 0.3*sin(2*x)"})
}

/// The values in the last `columns` of the last `rows`.
fn corner(simulation: &Simulation, id: &str, [columns, rows]: [usize; 2]) -> Vec<f64> {
    let (values, grid) = (field(simulation, id), simulation.setup().grid());
    values.chunks(grid.x.cells).skip(grid.rows() - rows).flat_map(|row| row[row.len() - columns..].to_vec()).collect()
}

fn assert_keeps_its_liquid(simulation: &Simulation) {
    let (now, before) = (simulation.diagnostics().totals, start(simulation.setup().to_value()).diagnostics().totals);
    assert!([0, 2].iter().all(|&k| (now[k] / before[k] - 1.0).abs() < 1e-14), "{before:?} became {now:?}");
}

#[test]
fn a_wall_on_a_line_is_the_mirrored_run() {
    for scheme in SCHEMES {
        for (order, flux, cells) in [(5, "llf", 50), (7, "hll", 6), (3, "llf", 701)] {
            for (far, whole) in [("wall", "periodic"), ("outflow", "outflow"), ("inflow", "inflow")] {
                let common =
                    json!({"scheme": scheme, "order": order, "flux": flux, "endTime": 0.2, "initial": mirrored()});
                let half = json!({"domain": [0, "pi"], "cells": cells, "boundary": {"left": "wall", "right": far}});
                let half = run(merged(common.clone(), half));
                let whole =
                    run(merged(common, json!({"domain": ["-pi", "pi"], "cells": 2 * cells, "boundary": whole})));
                for id in FIELDS {
                    let difference = largest_difference(&field(&half, id), &corner(&whole, id, [cells, 1]));
                    assert!(difference < 1e-11, "{scheme} {order} {far} {id}: {difference}");
                }
                if far == "wall" {
                    assert_keeps_its_liquid(&half);
                }
            }
        }
    }
}

#[test]
fn films_that_run_into_walls_stay_inside() {
    for scheme in SCHEMES {
        for flux in ["llf", "hll"] {
            assert_keeps_its_liquid(&run(
                json!({"problem": "shock-tube", "boundary": "wall", "scheme": scheme, "flux": flux}),
            ));
        }
    }
}

#[test]
fn walls_in_the_plane_are_the_mirrored_run() {
    let initial = json!({"f": "1 + 0.3*cos(x)*cos(y) + 0.2*(r < 1)", "c1": "0.5*cos(x) - 0.3*cos(x)*cos(2*y)",
        "g": "0.8", "c2": "0.4*cos(y) + 0.2*cos(2*x)"});
    for (order, [nx, ny]) in [(5, [24, 30]), (7, [6, 7]), (3, [230, 9])] {
        for (far, whole) in [("wall", "periodic"), ("outflow", "outflow"), ("inflow", "inflow")] {
            let common = json!({"model": "vector", "mu": 0.1, "order": order, "endTime": 0.1, "initial": initial});
            let quarter =
                json!({"domain": [[0, "pi"], [0, "pi"]], "cells": [nx, ny], "boundary": ["wall", far, "wall", far]});
            let quarter = run(merged(common.clone(), quarter));
            let whole = json!({"domain": [["-pi", "pi"], ["-pi", "pi"]], "cells": [2 * nx, 2 * ny], "boundary": whole});
            let whole = run(merged(common, whole));
            for id in ["f", "g", "c1", "c2", "b1", "q2"] {
                let difference = largest_difference(&field(&quarter, id), &corner(&whole, id, [nx, ny]));
                assert!(difference < 1e-11, "{order} {far} {id}: {difference}");
            }
            if far == "wall" {
                assert_keeps_its_liquid(&quarter);
            }
        }
    }
}

/// The lower film drifts right at speed 1, and the state on its left boundary keeps coming in.
#[test]
fn inflow_holds_the_initial_state_on_the_boundary() {
    let initial = json!({"f": "2 + x^3", "b": "2/(2 + x^3)", "g": "4", "q": "2"});
    let [coarse, fine] = [200, 800].map(|cells| {
        let simulation = run(json!({"domain": [0.5, 1.5], "cells": cells, "endTime": 0.5, "initial": initial,
            "boundary": {"left": "inflow"}}));
        assert!((simulation.state(0)[0] - 2.125).abs() < 1e-12);
        let exact = simulation.setup().grid().x.centres().into_iter().map(|x| 2.0 + (x - 0.5).max(0.5).powi(3));
        mean_difference(&field(&simulation, "f"), &exact.collect::<Vec<_>>())
    });
    // The solution has a kink, which allows second order.
    assert!(fine < coarse / 14.0, "{coarse} {fine}");
}

#[test]
fn a_jump_on_an_inflow_boundary_sends_its_waves_in() {
    let fast = json!({"left": [3, 3, 4, 4], "right": [1, 1, 2, 2]});
    let [coarse, fine] = [100, 800].map(|cells| {
        let simulation =
            run(json!({"domain": [0, 4], "cells": cells, "endTime": 0.1, "initial": fast, "boundary": "inflow"}));
        assert_eq!((simulation.setup().remarks(), simulation.interventions().retaken_steps), (vec![], 0.0));
        l1(&simulation, "g")
    });
    assert!(fine < coarse / 4.0 && fine < 0.02, "{coarse} {fine}");
}

#[test]
fn each_side_in_the_plane_acts_as_on_a_line() {
    let waves = |s: &str| json!({"f": format!("1 + 0.1*sin(3*{s})"), "b": format!("0.6 + 0.2*{s}"), "g": "2", "q": format!("1 - 0.1*{s}")});
    let potentials = |s: &str| json!({"f": waves(s)["f"], "c1": format!("0.6*{s} + 0.1*{s}^2"), "g": "2", "c2": format!("{s} - 0.05*{s}^2")});
    let common = json!({"endTime": 0.3, "timeStep": 0.002});
    let line = json!({"domain": [0, 3], "cells": 90, "initial": waves("x"), "boundary": ["inflow", "outflow"]});
    let line = field(&run(merged(common.clone(), line)), "f");
    for (model, data, tolerance) in
        [("reduced", &waves as &dyn Fn(&str) -> Value, 1e-13), ("vector", &potentials, 2e-4)]
    {
        let along_x = json!({"model": model, "domain": [[0, 3], [0, 9]], "cells": [90, 7], "initial": data("x"),
            "boundary": {"left": "inflow", "bottom": "periodic", "top": "periodic"}});
        let along_y = json!({"model": model, "domain": [[0, 9], [0, 3]], "cells": [7, 90], "initial": data("y"),
            "boundary": {"left": "periodic", "right": "periodic", "bottom": "inflow"}});
        let [along_x, along_y] = [along_x, along_y].map(|plane| field(&run(merged(common.clone(), plane)), "f"));
        let column: Vec<_> = along_y.into_iter().skip(3).step_by(7).collect();
        assert!(largest_difference(&along_x[270..360], &column) < 1e-12, "{model}");
        assert!(mean_difference(&column, &line) < tolerance, "{model}: {}", mean_difference(&column, &line));
    }
}

#[test]
fn boundaries_without_a_meaning_are_refused_with_the_reason() {
    for (document, reason) in [
        (json!({"problem": "solutal-front", "boundary": {"top": "wall"}}), "no mirror symmetry"),
        (json!({"problem": "sod", "boundary": {"left": "periodic"}}), "make both periodic"),
        (json!({"problem": "smooth-wave", "boundary": {"left": "wall"}}), "right is periodic"),
        (json!({"problem": "sod", "boundary": {"top": "wall"}}), "two-dimensional"),
        (json!({"problem": "sod", "boundary": {"left": "wal"}}), "boundary.left: \"wal\" is not"),
        (json!({"problem": "sod", "boundary": ["wall", "wall", "wall"]}), "one each for left, right"),
    ] {
        let message = Setup::from_value(&document).unwrap_err().to_string();
        assert!(message.starts_with("boundary") && message.contains(reason), "{message}");
    }
}

#[test]
fn at_moves_the_jump_and_the_exact_solution() {
    let centred = run(json!({"problem": "sod"}));
    let moved = run(json!({"problem": "sod", "domain": [-11, 14], "initial": {"at": "2^2"}}));
    assert_eq!(field(&moved, "q"), field(&centred, "q"));
    assert!((l1(&moved, "q") / l1(&centred, "q") - 1.0).abs() < 1e-12);
    assert_eq!(start(moved.setup().to_value()).setup().jump_position(), Some(4.0));
}
