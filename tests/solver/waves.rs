//! Exact solutions of the textbook laws, against published values and the jump conditions.

use marangoni::analysis::NoExact;
use marangoni::{Setup, State};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

fn riemann(model: Value, left: &[f64], right: &[f64]) -> Setup {
    let problem =
        json!({"domain": [-1, 1], "boundary": "inflow", "endTime": 1, "initial": {"left": left, "right": right}});
    Setup::from_value(&merged(problem, model)).unwrap()
}

fn assert_digits(found: f64, published: f64) {
    assert!((found - published).abs() <= 6e-9 + 2e-9 * published.abs(), "{found} is not {published}");
}

#[test]
fn middle_states_are_the_published_ones() {
    // Toro's five tests, and Lax's: p, u, and ρ on the two sides of the contact.
    for (left, right, middle) in [
        ([1.0, 0.0, 1.0], [0.125, 0.0, 0.1], [0.30313018, 0.92745262, 0.42631943, 0.26557371]),
        ([1.0, -2.0, 0.4], [1.0, 2.0, 0.4], [0.00189387, 0.0, 0.02185212, 0.02185212]),
        ([1.0, 0.0, 1000.0], [1.0, 0.0, 0.01], [460.893787, 19.5974514, 0.57506230, 5.99924070]),
        ([1.0, 0.0, 0.01], [1.0, 0.0, 100.0], [46.0950442, -6.19632825, 5.99241686, 0.57511279]),
        ([5.99924, 19.5975, 460.894], [5.99242, -6.19633, 46.095], [1691.64696, 8.68977441, 14.2823500, 31.0426016]),
        ([0.445, 0.698, 3.528], [0.5, 0.0, 0.571], [2.46609792, 1.52872303, 0.34456847, 1.30408453]),
    ] {
        let [[before, u, p, _], [after, ..]] =
            riemann(json!({"model": "euler"}), &left, &right).explore().unwrap().waves[1].sides;
        for (found, published) in [p, u, before, after].into_iter().zip(middle) {
            assert!((found - published).abs() <= 6e-9 + 4e-9 * published.abs(), "{found} is not {published}");
        }
    }
    let [h, u, ..] =
        riemann(json!({"model": "shallow-water"}), &[0.005, 0.0], &[0.001, 0.0]).explore().unwrap().waves[0].sides[1];
    assert_digits(h, 0.00253936);
    assert_digits(u, 0.12727972);
}

#[test]
fn a_bed_runs_dry_and_a_gas_leaves_a_vacuum() {
    let dry = riemann(json!({"model": "shallow-water", "gravity": 1}), &[1.0, -3.0], &[4.0, 5.0]);
    let summary = dry.explore().unwrap();
    assert_eq!(summary.waves.iter().map(|wave| wave.speeds).collect::<Vec<_>>(), [[-4.0, -1.0], [1.0, 7.0]]);
    assert!(summary.sentence.ends_with("runs dry."));
    assert_eq!(dry.exact().unwrap().at([0.5, 0.0], 1.0)[0], 0.0);

    let vacuum = riemann(json!({"model": "euler", "gamma": 3}), &[3.0, -2.0, 1.0], &[3.0, 3.0, 1.0]);
    assert_eq!(
        vacuum.explore().unwrap().waves.iter().map(|wave| wave.speeds).collect::<Vec<_>>(),
        [[-3.0, -1.0], [2.0, 4.0]]
    );
    let [rho, _, p, _] = vacuum.exact().unwrap().at([0.5, 0.0], 1.0);
    assert_eq!([rho, p], [0.0; 2]);
}

#[test]
fn hulls_have_their_known_tangents() {
    let waves = |model: Value, left: f64, right: f64| riemann(model, &[left], &[right]).explore().unwrap().waves;
    let kinds = |model: Value, left: f64, right: f64| {
        waves(model, left, right).iter().map(|wave| wave.kind).collect::<Vec<_>>()
    };
    // Welge's tangent touches at √(M/(1 + M)).
    let flood = waves(json!({"model": "buckley-leverett", "viscosityRatio": 0.5}), 1.0, 0.0);
    assert_eq!([flood[0].kind, flood[1].kind], ["rarefaction", "shock"]);
    assert_digits(flood[1].sides[0][0], (1.0_f64 / 3.0).sqrt());
    assert_digits(flood[0].sides[1][0], (1.0_f64 / 3.0).sqrt());
    assert_digits(flood[1].speeds[0], (1.0 + 3.0_f64.sqrt()) / 2.0);

    let typed = |flux: &str| json!({"model": "scalar", "fluxFunction": flux});
    let cubic = waves(typed("u^3"), 1.0, -1.0);
    assert_digits(cubic[0].sides[1][0], -0.5);
    assert_digits(cubic[0].speeds[0], 0.75);
    assert_eq!(kinds(typed("(u^2 - 1)*(u^2 - 4)/4"), 2.0, -2.0), ["shock", "rarefaction", "shock"]);
    assert_eq!(kinds(typed("(u^2 - 1)*(u^2 - 4)/4"), -3.0, 3.0), ["rarefaction", "shock", "rarefaction"]);
    assert_eq!(kinds(typed("2*u"), 0.3, 1.0), ["contact"]);
    assert_eq!(kinds(json!({"model": "traffic"}), 1.0, 0.0), ["rarefaction"]);
    assert_eq!(kinds(json!({"model": "advection"}), 1.0, 0.0), ["contact"]);
    // A flux with a kink leaves the state at the kink between two contacts.
    let kinked = riemann(typed("min(u, (1 - u)/2)"), &[0.9], &[0.1]);
    assert_digits(kinked.exact().unwrap().at([0.2, 0.0], 1.0)[0], 1.0 / 3.0);
    assert_eq!(kinds(typed("min(u, (1 - u)/2)"), 0.9, 0.1), ["contact", "contact"]);
}

/// Across each jump the conditions of Rankine and Hugoniot hold, and characteristics run into a shock.
/// Over all waves, the solution holds as much as the data and the fluxes at the ends say.
fn assert_weak_solution(setup: &Setup, unknowns: impl Fn(State) -> [f64; 3], flux: impl Fn(State) -> [f64; 3]) {
    let (summary, exact) = (setup.explore().unwrap(), setup.exact().unwrap());
    let reach = summary.xi.iter().fold(0.0, |reach: f64, xi| reach.max(xi.abs()));
    let size = |k: usize| {
        summary.profile.iter().map(|&state| flux(state)[k].abs() + reach * unknowns(state)[k].abs()).fold(0.0, f64::max)
    };
    for wave in summary.waves.iter().filter(|wave| ["shock", "contact"].contains(&wave.kind)) {
        let ([left, right], speed) = (wave.sides, wave.speeds[0]);
        for k in 0..3 {
            let miss = flux(right)[k] - flux(left)[k] - speed * (unknowns(right)[k] - unknowns(left)[k]);
            assert!(miss.abs() <= 1e-8 * size(k), "{wave:?}");
        }
        let id = format!("lambda{}", wave.family);
        let speeds =
            exact.field(&id, [-1e-9, 1e-9].map(|by| [speed + by * reach, 0.0]).into_iter(), 1.0).unwrap().unwrap();
        assert!(speeds[0] >= speed - 1e-7 * reach && speeds[1] <= speed + 1e-7 * reach, "{wave:?}");
    }
    let ([left, right], mean) = (setup.riemann_data().unwrap(), exact.averages(&[-reach, reach], 1.0)[0]);
    for k in 0..3 {
        let held = reach * (unknowns(left)[k] + unknowns(right)[k]) + flux(left)[k] - flux(right)[k];
        assert!((2.0 * reach * unknowns(mean)[k] - held).abs() <= 1e-7 * size(k), "{:?}", setup.to_value());
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn gas_obeys_the_jump_conditions(powers in [-3.0..3.0_f64, -3.0..3.0, -3.0..3.0, -3.0..3.0], u in [-9.0..9.0_f64, -9.0..9.0], gamma in 1.05..3.0_f64) {
        let [a, b, c, d] = powers.map(|power| 10.0_f64.powf(power));
        let setup = riemann(json!({"model": "euler", "gamma": gamma}), &[a, u[0], b], &[c, u[1], d]);
        let unknowns = |[rho, u, p, _]: State| [rho, rho * u, p / (gamma - 1.0) + rho * u * u / 2.0];
        assert_weak_solution(&setup, unknowns, |state @ [rho, u, p, _]| [rho * u, rho * u * u + p, (unknowns(state)[2] + p) * u]);
    }

    #[test]
    fn water_obeys_the_jump_conditions(powers in [-4.0..1.0_f64, -4.0..1.0], u in [-9.0..9.0_f64, -9.0..9.0]) {
        let [a, b] = powers.map(|power| 10.0_f64.powf(power));
        let setup = riemann(json!({"model": "shallow-water"}), &[a, u[0]], &[b, u[1]]);
        assert_weak_solution(&setup, |[h, u, ..]| [h, h * u, 0.0], |[h, u, ..]| [h * u, h * u * u + 9.81 * h * h / 2.0, 0.0]);
    }

    /// Osher's formula: at x/t = ξ, u minimises f(u) − ξu between rising states, and maximises it between falling ones.
    #[test]
    fn a_typed_flux_follows_its_hull(left in -3.0..3.0_f64, right in -3.0..3.0_f64, waviness in 0.5..4.0_f64, xi in -3.0..3.0_f64) {
        let flux = |u: f64| (waviness * u).sin() + u * u / 4.0;
        let setup = riemann(json!({"model": "scalar", "fluxFunction": format!("sin({waviness}*u) + u^2/4")}), &[left], &[right]);
        let height = |u: f64| (flux(u) - xi * u) * (right - left).signum();
        let lowest = (0..=4000).map(|n| height(left + (right - left) * f64::from(n) / 4000.0)).fold(f64::INFINITY, f64::min);
        assert!(height(setup.exact().unwrap().at([xi, 0.0], 1.0)[0]) <= lowest + 1e-10);
    }
}

#[test]
fn a_smooth_wave_is_known_until_it_breaks() {
    // The speed u² falls at most at the slope 1.
    let cubic =
        json!({"model": "scalar", "fluxFunction": "u^3/3", "problem": "breaking-wave", "initial": {"u": "sin(x)"}});
    let setup = Setup::from_value(&cubic).unwrap();
    let Err(NoExact::Breaks(time)) = setup.exact() else { panic!("the wave must break") };
    assert!((time - 1.0).abs() < 1e-6);
    let exact = setup.exact_until(0.9).unwrap();
    for x in [0.1, 2.0, 3.5, 3.7, 6.0] {
        let [u, ..] = exact.at([x, 0.0], 0.9);
        assert!((u - (x - 0.9 * u * u).sin()).abs() < 1e-9);
    }
    let setup = Setup::preset("breaking-wave").unwrap();
    let exact = setup.exact().unwrap();
    for x in [0.1, 2.0, 3.5, 3.7, 6.0] {
        let [u, ..] = exact.at([x, 0.0], 0.9);
        assert!((u - 0.5 - (x - 0.9 * u).sin()).abs() < 1e-13);
    }
    let with = |u: &str| setup.with("initial", json!({"u": u})).unwrap().with("boundary", "outflow").unwrap();
    assert!((with("x > 2").exact().unwrap().at([2.5, 0.0], 2.0)[0] - 0.25).abs() < 1e-12);
    // Nothing says what flows in at the left end.
    assert_eq!(with("1 + x").exact().err(), Some(NoExact::UnknownInflow));
}
