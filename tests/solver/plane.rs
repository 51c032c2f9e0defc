use serde_json::{Value, json};

use crate::support::*;

/// Smooth periodic data in the phase `s`, with every wave family present.
fn waves(s: &str) -> Value {
    json!({"f": format!("1 + 0.1*sin({s})"), "b": format!("0.6 + 0.1*cos({s})"),
        "g": format!("2 + 0.1*cos({s})"), "q": format!("1 + 0.1*sin({s})")})
}

/// Along each line x − y = c the 2D system is the 1D one. With Δx = 2Δy, the cells (i, 2i + j)
/// lie on such a line.
#[test]
fn each_diagonal_is_a_one_dimensional_run() {
    let amplitude =
        |s: &str, c: &str| merged(waves(s), json!({"f": format!("1 + 0.1*sin({s})*(1 + 0.5*cos(2*pi*({c})))")}));
    for scheme in WENO {
        let [coarse, fine] = [32, 64].map(|nx: usize| {
            let common = json!({"scheme": scheme, "boundary": "periodic", "endTime": 0.04, "alpha": 1.3, "beta": 0.8, "cfl": 0.2});
            let plane = run(merged(common.clone(), json!({"domain": [[0, 1], [0, 1]], "cells": [nx, 2 * nx],
                "initial": amplitude("2*pi*x", "x - y")})));
            let errors = [0, nx / 2, nx + nx / 4].map(|j| {
                let [x, y] = plane.setup().grid().position(j * nx);
                let line = run(merged(common.clone(), json!({"domain": [0, 1], "cells": 9 * nx,
                    "initial": amplitude("2*pi*x", &(x - y).to_string())})));
                let error = |i: usize| largest_difference(&plane.state((2 * i + j) % (2 * nx) * nx + i), &line.state(9 * i + 4));
                (0..nx).map(error).sum::<f64>() / nx as f64
            });
            largest(&errors)
        });
        assert!(fine < 2e-5 && coarse / fine > 20.0, "{scheme}: {coarse} {fine}");
    }
}

#[test]
fn a_drifting_wave_converges_at_fifth_order() {
    for scheme in WENO {
        let [coarse, fine] = [40, 80].map(|n| {
            let document = json!({"problem": "smooth-wave", "scheme": scheme, "cells": [n, 3 * n / 2], "endTime": 0.2,
                "domain": [[0, std::f64::consts::TAU], [0, std::f64::consts::TAU]], "timeStep": 0.005 * (40.0 / f64::from(n)).powf(5.0 / 3.0),
                "initial": {"f": "2 + 0.5*sin(x + y)", "b": "-2/(2 + 0.5*sin(x + y))", "g": "2", "q": "1"}});
            l1(&run(document), "f")
        });
        let order = (coarse / fine).log2();
        assert!((4.7..5.5).contains(&order), "{scheme}: {order}");
    }
}

#[test]
fn data_that_ignore_one_axis_give_the_one_dimensional_run() {
    for scheme in SCHEMES {
        let common = json!({"scheme": scheme, "endTime": 0.3, "timeStep": 0.002});
        let line =
            field(&run(merged(common.clone(), json!({"domain": [0, 3], "cells": 60, "initial": waves("4*x")}))), "q");
        let along_x =
            run(merged(common.clone(), json!({"domain": [[0, 3], [0, 9]], "cells": [60, 7], "initial": waves("4*x")})));
        let along_y =
            run(merged(common, json!({"domain": [[0, 9], [0, 3]], "cells": [7, 60], "initial": waves("4*y")})));
        assert!(largest_difference(&field(&along_x, "q")[180..240], &line) < 1e-13, "{scheme}");
        let column: Vec<_> = field(&along_y, "q").into_iter().skip(3).step_by(7).collect();
        assert!(largest_difference(&column, &line) < 1e-13, "{scheme}");
    }
}
