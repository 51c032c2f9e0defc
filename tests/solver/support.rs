use marangoni::{Setup, Simulation};
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

pub const FIELDS: [&str; 4] = ["f", "b", "g", "q"];
pub const WENO: [&str; 4] = ["cp", "lcd", "ri", "cri"];
pub const SCHEMES: [&str; 5] = ["cp", "lcd", "ri", "cri", "godunov"];
pub const RIEMANN_PROBLEMS: [&str; 4] = ["large-rarefaction", "shock-tube", "sod", "two-rarefactions"];

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2606),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..Config::default()
    }
}

pub fn merged(mut base: Value, more: Value) -> Value {
    base.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    base
}

pub fn start(document: Value) -> Simulation {
    Simulation::new(&Setup::from_value(&document).unwrap()).unwrap()
}

pub fn run(document: Value) -> Simulation {
    let mut simulation = start(document.clone());
    simulation.finish().unwrap_or_else(|error| panic!("{document}: {error}"));
    assert_eq!(simulation.time(), simulation.setup().end_time());
    simulation
}

pub fn field(simulation: &Simulation, id: &str) -> Vec<f64> {
    simulation.field(id).unwrap()
}

pub fn l1(simulation: &Simulation, id: &str) -> f64 {
    simulation.errors(id).unwrap().unwrap().l1
}

fn differences<'a>(a: &'a [f64], b: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| (a - b).abs()).inspect(|difference| assert!(!difference.is_nan()))
}

pub fn largest_difference(a: &[f64], b: &[f64]) -> f64 {
    differences(a, b).fold(0.0, f64::max)
}

pub fn mean_difference(a: &[f64], b: &[f64]) -> f64 {
    differences(a, b).sum::<f64>() / a.len() as f64
}

pub fn largest(values: &[f64]) -> f64 {
    largest_difference(values, &vec![0.0; values.len()])
}

/// The least and the greatest of some values.
pub fn range(values: &[f64]) -> [f64; 2] {
    assert!(values.iter().all(|value| !value.is_nan()));
    values.iter().fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], &value| [low.min(value), high.max(value)])
}

/// Every variable must be finite, and positive where it has to be.
pub fn assert_admissible(simulation: &Simulation) {
    let may_dry = simulation.setup().to_value()["model"] == "shallow-water";
    for variable in simulation.setup().variables() {
        let sound =
            |value: &f64| value.is_finite() && (!variable.positive || *value > 0.0 || (may_dry && *value == 0.0));
        assert!(field(simulation, variable.id).iter().all(sound), "{}: {}", variable.id, simulation.setup().to_value());
    }
}

/// Every scheme that all laws but the vector model have.
pub fn methods() -> Vec<Value> {
    let weno = ["cp", "lcd", "ri"].into_iter().flat_map(|scheme| {
        let others = [
            json!({"flux": "hll", "weights": "z"}),
            json!({"flux": "roe"}),
            json!({"sharpen": true, "integrator": "rk104"}),
            json!({"order": 3}),
            json!({"order": 7}),
        ];
        others.into_iter().chain([json!({})]).map(move |more| merged(json!({"scheme": scheme}), more))
    });
    let first = ["llf", "hll", "roe"].map(|flux| json!({"order": 1, "flux": flux}));
    let muscl = ["mc", "minmod", "van-leer", "superbee"].map(|limiter| json!({"scheme": "muscl", "limiter": limiter}));
    weno.chain(first)
        .chain(muscl)
        .chain([json!({"scheme": "godunov"}), json!({"scheme": "muscl", "sharpen": true})])
        .collect()
}
