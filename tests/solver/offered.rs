//! Which exact solutions are offered, for how long, and that they are right.

use marangoni::Setup;
use marangoni::analysis::NoExact;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

fn setup(document: &Value) -> Setup {
    Setup::from_value(document).unwrap()
}

fn on_line(model: &str, domain: [f64; 2], end_time: f64, initial: Value) -> Value {
    json!({"model": model, "domain": domain, "endTime": end_time, "initial": initial})
}

fn refusal(document: &Value) -> NoExact {
    setup(document).exact().err().unwrap_or_else(|| panic!("{document} has an exact solution"))
}

#[track_caller]
fn assert_values(document: &Value, expected: &[(f64, f64)], tolerance: f64) {
    let setup = setup(document);
    let exact = setup.exact().unwrap();
    for &(x, value) in expected {
        let found = exact.at([x, 0.0], setup.end_time())[0];
        assert!((found - value).abs() <= tolerance, "{found} is not {value} at {x} in {document}");
    }
}

#[track_caller]
fn assert_converges(document: &Value, id: &str) {
    let error = |cells: u32| l1(&run(merged(document.clone(), json!({"cells": cells}))), id);
    // On one grid, a lone shock may happen to lie on a face, where it has no error.
    let (coarse, fine) = (error(100).max(error(110)), error(800));
    assert!(fine < 0.6 * coarse + 1e-9, "{coarse} {fine}: {document}");
}

#[test]
fn a_jump_between_values_of_equal_speed_moves() {
    let flood = on_line("buckley-leverett", [-1.0, 1.0], 0.5, json!({"u": "x < 0 ? 1 : 0"}));
    assert_values(&flood, &[(0.505, 0.643)], 5e-4);
    for u in ["clip(0.5 - 1e5*x, 0, 1)", "abs(x - 0.3) < 1e-5", "exp(-1e10*(x - 0.3)^2)", "x < 0 ? 1 : 0.1*x^2"] {
        refusal(&merged(flood.clone(), json!({"initial": {"u": u}})));
    }
    let plane = json!({"domain": [[-1, 1], [-1, 1]], "boundary": "periodic", "initial": {"u": "hypot(x - 0.4, y + 0.3) < 0.2"}});
    refusal(&merged(flood, plane));
}

#[test]
fn what_flows_in_is_part_of_the_solution() {
    let inflow =
        |model, u: &str| merged(on_line(model, [0.0, 1.0], 1.0, json!({"u": u})), json!({"boundary": "inflow"}));
    assert_values(&inflow("burgers", "x <= 0"), &[(0.5 - 1e-12, 1.0), (0.5 + 1e-12, 0.0)], 0.0);
    assert_values(&inflow("burgers", "-(x >= 1)"), &[(0.499, 0.0), (0.501, -1.0)], 0.0);
    let carried = merged(inflow("advection", "x <= 0 ? 2 : x"), json!({"velocity": 0.5}));
    assert_values(&carried, &[(0.4, 2.0), (0.75, 0.25)], 1e-15);
    // Behind an outflow, the value on the boundary is in no cell.
    assert_values(&merged(inflow("burgers", "x <= 0"), json!({"boundary": "outflow"})), &[(0.1, 0.0)], 0.0);
}

#[test]
fn a_shock_that_has_left_returns_only_through_an_inflow() {
    // The pulse pushes the shock out at the left end, and has left itself by t = 0.6.
    let pulse = on_line("burgers", [0.0, 1.0], 1.5, json!({"u": "x < 0.1 ? 0.5 : x < 0.4 ? -2 : 0"}));
    for boundary in ["inflow", "outflow"] {
        assert_converges(&merged(pulse.clone(), json!({"boundary": boundary, "scheme": "godunov"})), "u");
    }
    assert_values(&pulse, &[(0.1, -0.2)], 1e-12);
    // The fan from 0.4 falls to the flux of the held value at t = 0.8. The shock then is at 0.4 + t/2 − √(0.8t).
    let shock = 1.15 - 1.2_f64.sqrt();
    let held = merged(pulse, json!({"boundary": "inflow"}));
    assert_values(&held, &[(shock - 1e-9, 0.5), (shock + 1e-9, (shock - 0.4) / 1.5)], 1e-8);
}

#[test]
fn a_convex_flux_is_solved_after_breaking_in_any_units() {
    for (length, size) in [(1.0, 1.0), (1e-6, 1e3), (1e5, 1e-7)] {
        // A triangle keeps its area, so at t = 3 its shock is at 2, behind which u = x/(1 + t).
        let u = format!("{size}*(0 < x < {length})*x/{length}");
        let triangle = on_line("burgers", [-length, 3.0 * length], 3.0 * length / size, json!({"u": u}));
        let expected = [(1.0, 0.25), (2.0 - 1e-10, 0.5), (2.0 + 1e-10, 0.0)].map(|(x, u)| (x * length, u * size));
        assert_values(&triangle, &expected, 1e-10 * size);
        let concave = json!({"model": "scalar", "fluxFunction": "-u^2/2", "initial": {"u": format!("-{u}")}});
        assert_values(&merged(triangle, concave), &[(length, -0.25 * size)], 1e-9 * size);
    }
    // The shock of 0.5 + sin(x) is at π + t/2, however often it has gone round.
    let wave = Setup::preset("breaking-wave").unwrap();
    for time in [2.0, 500.0] {
        let shock = (std::f64::consts::PI + 0.5 * time).rem_euclid(std::f64::consts::TAU);
        let [left, right] = [-1e-9, 1e-9].map(|by| wave.exact().unwrap().at([shock + by, 0.0], time)[0] - 0.5);
        assert!(
            left > 0.0 && (left + right).abs() < 1e-11 && (left - (left * time).sin()).abs() < 1e-8,
            "{left} {right}"
        );
    }
}

#[test]
fn a_kink_in_the_flux_opens_a_plateau_and_a_narrow_hump_is_seen() {
    let kinked = on_line("scalar", [-1.0, 1.0], 0.35, json!({"u": "0.1 + tanh(20*x)"}));
    let expected = [(-0.3, 0.0), (0.0, 0.0), (0.2, 0.0), (0.4, 0.1 + 1.0_f64.tanh())];
    assert_values(&merged(kinked, json!({"fluxFunction": "abs(u)"})), &expected, 1e-10);
    // A hump of area A becomes a triangle of length √(2At) = 0.188.
    let hump = on_line("burgers", [0.0, 1.0], 1.0, json!({"u": "1e4*exp(-1e12*(x - 0.3137)^2)"}));
    assert_values(&hump, &[(0.4137, 0.1), (0.52, 0.0)], 1e-5);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn runs_converge_to_the_formula_of_lax_and_oleinik(
        flux in prop::sample::select(vec!["u^2/2", "-cosh(u)", "u^4/4"]),
        boundary in prop::sample::select(vec!["periodic", "inflow", "outflow"]),
        values in prop::array::uniform4(-1.0..1.0_f64),
        end_time in 0.2..2.0,
    ) {
        let [left, mean, height, right] = values;
        let u = format!("x < 0.2 ? {left} : x < 0.8 ? {mean} + {height}*sin(20*x) : {right}");
        let keys = json!({"fluxFunction": flux, "boundary": boundary, "scheme": "godunov"});
        assert_converges(&merged(on_line("scalar", [0.0, 1.0], end_time, json!({"u": u})), keys), "u");
    }
}

fn tube() -> Value {
    on_line("euler", [0.0, 2.0], 0.3, json!({"left": [3, 0, 4], "right": [1, 0, 1], "at": 0.9}))
}

#[test]
fn a_riemann_problem_is_recognised_however_it_is_written() {
    let free = setup(&tube());
    let typed =
        |step: &str| json!({"initial": {"rho": format!("1 + 2*({step})"), "u": 0, "p": format!("1 + 3*({step})")}});
    let table =
        json!({"initial": {"x": [0, 0.9 - 1e-10, 0.9 + 1e-10, 2], "rho": [3, 3, 1, 1], "u": 0, "p": [4, 4, 1, 1]}});
    let steps = ["x < 0.9", "heaviside(0.9 - x)", "(1 - sign(x - 0.9))/2", "1 if x^2 <= 0.81 else 0"].map(typed);
    for keys in steps.into_iter().chain([table, json!({"boundary": "wall"})]) {
        let other = setup(&merged(tube(), keys));
        for x in (0..100).map(|n| [0.02 * f64::from(n), 0.0]) {
            assert!(largest_difference(&other.exact().unwrap().at(x, 0.3), &free.exact().unwrap().at(x, 0.3)) < 1e-13);
        }
    }
    for step in
        ["(x < 0.9) + 1e-3*exp(-1e10*(x - 1.5)^2)", "(x < 0.9) + (abs(x - 1.5) < 1e-6)", "(1 - tanh(1e4*(x - 0.9)))/2"]
    {
        refusal(&merged(tube(), typed(step)));
    }
}

#[test]
fn a_jump_may_lie_across_either_axis_of_the_plane() {
    let plane = |rho: &str, u: f64, boundary: Value| {
        let initial = json!({"rho": rho, "u": u, "v": 0, "p": "y < 0.9 ? 4 : 1"});
        merged(tube(), json!({"domain": [[0, 1], [0, 2]], "initial": initial, "boundary": boundary}))
    };
    let rho = "y < 0.9 ? 3 : 1";
    let [density, speed, pressure, _] = setup(&tube()).exact().unwrap().at([1.0, 0.0], 0.3);
    let found = setup(&plane(rho, 0.0, json!("wall"))).exact().unwrap().at([0.3, 1.0], 0.3);
    assert!(largest_difference(&found, &[density, 0.0, speed, pressure]) < 1e-13);
    refusal(&plane(rho, 0.1, json!("wall")));
    refusal(&plane(rho, 0.0, json!({"left": "inflow"})));
    refusal(&plane("(y < 0.9 ? 3 : 1) + (hypot(x - 0.2, y - 1.7) < 1e-4)", 0.0, json!("outflow")));
}

#[test]
fn walls_and_seams_make_waves_of_their_own_and_end_the_solution() {
    let late = |boundary: &str| merged(tube(), json!({"boundary": boundary, "endTime": 1}));
    let NoExact::Reflects(time) = refusal(&late("wall")) else { panic!("the fan reaches the wall") };
    assert!((time - 0.9 / (1.4_f64 * 4.0 / 3.0).sqrt()).abs() < 1e-12);
    assert!(matches!(refusal(&late("periodic")), NoExact::WavesMeet(_)));
    assert_converges(&merged(tube(), json!({"boundary": "periodic", "endTime": 0.2})), "rho");
    // In Noh's problem, cold gas that runs into a wall is compressed (γ + 1)/(γ − 1) times.
    let noh = on_line("euler", [0.0, 1.0], 0.6, json!({"rho": 1, "u": -1, "p": 1e-9}));
    assert_values(
        &merged(noh, json!({"gamma": "5/3", "boundary": {"left": "wall"}})),
        &[(0.19, 4.0), (0.21, 1.0)],
        1e-6,
    );
}

#[test]
fn an_outflow_reflects_a_shock_unless_everything_leaves() {
    let dam = |u: f64| on_line("shallow-water", [-1.0, 1.0], 0.5, json!({"left": [3, u], "right": [1, u]}));
    assert!(matches!(refusal(&dam(0.0)), NoExact::Leaves(_)));
    let free = setup(&merged(dam(0.0), json!({"boundary": "inflow"}))).exact().unwrap().at([0.9, 0.0], 0.5)[0];
    let last = *field(&run(merged(dam(0.0), json!({"cells": 800}))), "h").last().unwrap();
    assert!((last - free).abs() > 5e-3, "{last} {free}");
    assert_converges(&dam(4.0), "h");
    let contact = on_line("euler", [-1.0, 1.0], 3.0, json!({"left": [1, 0.5, 1], "right": [0.1, 0.5, 1]}));
    assert_converges(&contact, "u");
    assert!(matches!(refusal(&merged(contact, json!({"scheme": "cp"}))), NoExact::Leaves(_)));
    for problem in RIEMANN_PROBLEMS {
        assert!(SCHEMES.iter().all(|scheme| setup(&json!({"problem": problem, "scheme": scheme})).exact().is_ok()));
    }
}

#[test]
fn a_simple_wave_must_be_one_everywhere() {
    let drift = |p: &str| json!({"problem": "density-wave", "initial": {"rho": "2 + sin(2*pi*x)", "u": 1, "p": p}});
    assert!(setup(&drift("1")).exact().is_ok());
    refusal(&drift("1 + exp(-1e12*(x - 0.3137)^2)"));
    refusal(&merged(drift("1"), json!({"boundary": "wall"})));
    assert_eq!(refusal(&merged(drift("1"), json!({"boundary": "outflow"}))), NoExact::UnknownInflow);
    refusal(&merged(drift("x <= 0 ? 2 : 1"), json!({"boundary": "inflow"})));
    let plane = |u: &str| json!({"model": "burgers", "domain": [[0, 1], [0, 1]], "boundary": "periodic", "endTime": 0.05, "initial": {"u": u}});
    assert!(setup(&plane("sin(2*pi*(x + y))")).exact().is_ok());
    for u in ["y", "sin(2*pi*x) + exp(-1e8*((x - 0.31)^2 + (y - 0.77)^2))"] {
        refusal(&plane(u));
    }
}

#[test]
fn a_study_names_the_jump_or_the_shock_that_limits_it() {
    let step = setup(&on_line("buckley-leverett", [-1.0, 1.0], 0.5, json!({"u": "x < 0"})));
    for (setup, cause) in [(step, "a jump"), (Setup::preset("breaking-wave").unwrap(), "breaks at t = 1")] {
        let remarks = setup.study_remarks("u", &[(20, 0.1), (40, 0.05)]).unwrap();
        assert!(remarks[0].text.contains(cause), "{remarks:?}");
    }
}
