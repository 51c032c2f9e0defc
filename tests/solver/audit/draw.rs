//! Draws a law, its data, boundaries and a method together, from one seed.

use fastrand::Rng;
use marangoni::{Setup, Simulation};
use serde_json::{Value, json};

use crate::support::merged;

pub struct Case {
    pub problem: Value,
    pub method: Value,
    pub is_forced: bool,
}

/// A model with its parameters, the names of its variables, and three of its states.
struct Law {
    keys: Value,
    names: Vec<&'static str>,
    states: [Vec<f64>; 3],
    has_walls: bool,
}

struct Dice(Rng);

impl Dice {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        short(low + (high - low) * self.0.f64())
    }

    /// From 1/most to most, evenly in the logarithm.
    fn factor(&mut self, most: f64) -> f64 {
        short(most.powf(2.0 * self.0.f64() - 1.0))
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.0.usize(..items.len())].clone()
    }

    fn chance(&mut self, share: f64) -> bool {
        self.0.f64() < share
    }
}

/// Three digits, so that a case that fails can be read.
fn short(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap()
}

const FLUXES: [(&str, [f64; 2]); 8] = [
    ("u^3", [-1.0, 1.0]),
    ("(u^2 - 1)*(u^2 - 4)/4", [-2.5, 2.5]),
    ("sin(u)", [0.0, 9.0]),
    ("abs(u)", [-1.0, 1.0]),
    ("exp(u)", [-1.0, 1.0]),
    ("-u^4/4", [-1.0, 1.0]),
    ("u^1.5", [0.0, 2.0]),
    ("if(u < 0.5, u*(1 - u)/4, u*(u - 1)/2 + 3/16)", [0.0, 1.0]),
];

fn scalar(dice: &mut Dice, keys: Value, [low, high]: [f64; 2]) -> Law {
    let mut states = [(); 3].map(|()| vec![dice.between(low, high)]);
    if dice.chance(0.3) {
        let ends = dice.pick(&[[low, high], [high, low]]);
        (states[0][0], states[1][0]) = (ends[0], ends[1]);
    }
    Law { keys, names: vec!["u"], states, has_walls: false }
}

fn law(dice: &mut Dice, planar: bool) -> Law {
    let strong = dice.chance(0.4);
    let (spread, speed) = if strong { (10.0, 5.0) } else { (2.0, 0.7) };
    let velocity = |dice: &mut Dice| {
        let components = 0..=usize::from(planar);
        components.map(|_| if dice.chance(0.25) { 0.0 } else { dice.between(-speed, speed) }).collect::<Vec<_>>()
    };
    let velocities = &["u", "v"][..=usize::from(planar)];
    match dice.0.usize(..14) {
        0 => {
            let velocity = dice.pick(&[-1.0, 0.3, 2.0]);
            scalar(dice, json!({"model": "advection", "velocity": velocity}), [-1.0, 1.0])
        }
        1 => scalar(dice, json!({"model": "burgers"}), [-1.0, 1.0]),
        2 => scalar(dice, json!({"model": "traffic"}), [0.0, 1.0]),
        3 => {
            let ratio = dice.factor(5.0);
            scalar(dice, json!({"model": "buckley-leverett", "viscosityRatio": ratio}), [0.0, 1.0])
        }
        4 | 5 => {
            let (flux, range) = dice.pick(&FLUXES);
            scalar(dice, json!({"model": "scalar", "fluxFunction": flux}), range)
        }
        6 | 7 => Law {
            keys: json!({"model": "shallow-water", "gravity": dice.pick(&[1.0, 9.81])}),
            names: [&["h"], velocities].concat(),
            states: [(); 3].map(|()| [vec![dice.factor(spread)], velocity(dice)].concat()),
            has_walls: true,
        },
        8..=11 => Law {
            keys: json!({"model": "euler", "gamma": dice.pick(&[1.4, 1.4, 1.67, 1.2])}),
            names: [&["rho"], velocities, &["p"]].concat(),
            states: [(); 3]
                .map(|()| [vec![dice.factor(spread)], velocity(dice), vec![dice.factor(spread * spread)]].concat()),
            has_walls: true,
        },
        // The films stay where the paper proves them strictly hyperbolic. They would pile up at a wall.
        _ => {
            let (sign, spread) = (dice.pick(&[1.0, 1.0, -1.0]), if strong { 1.6 } else { 1.25 });
            Law {
                keys: json!({"model": "reduced"}),
                names: vec!["f", "b", "g", "q"],
                states: [(); 3].map(|()| {
                    [0.7, 0.7 * sign, 2.0, 2.0 * sign].map(|size| short(size * dice.factor(spread))).to_vec()
                }),
                has_walls: false,
            }
        }
    }
}

/// Data on [−1, 1] or its square, in one of the forms that users type.
fn initial(dice: &mut Dice, Law { names, states: [one, other, third], .. }: &Law, planar: bool) -> Value {
    let formulas =
        |formula: &dyn Fn(usize) -> Value| Value::from_iter((0..names.len()).map(|k| (names[k], formula(k))));
    let blend = |share: String| formulas(&|k| json!(format!("({})*(1 - {share}) + ({})*{share}", one[k], other[k])));
    let choose = |test: String| formulas(&|k| json!(format!("{test} ? {} : {}", one[k], other[k])));
    let at = dice.pick(&[0.0, 0.0, 0.25, -0.37, 0.61]);
    match dice.0.usize(..if planar { 5 } else { 11 }) {
        0 => json!({"left": one, "right": other, "at": at}),
        1 if planar => choose(format!("hypot(x - {at}, y + 0.3) < 0.45")),
        2 if planar => blend("(0.5 + 0.5*sin(pi*x)*cos(pi*y))".to_owned()),
        3 if planar => choose(format!("y < {at}")),
        4 if planar => choose(format!("x + 0.6*y < {at}")),
        1 | 2 => json!({"left": one, "right": other, "at": at}),
        3 => choose(format!("x < {at}")),
        4 => choose(dice.pick(&["x <= -1", "x >= 1"]).to_owned()),
        5 => formulas(&|k| json!(format!("x < -0.4 ? {} : x < 0.3 ? {} : {}", one[k], other[k], third[k]))),
        6 => blend("(0.5 + 0.5*sin(pi*x))".to_owned()),
        7 => blend(format!("exp(-30*(x - {at}/2)^2)")),
        8 => blend(format!("(0.5 + 0.5*tanh(20*(x - {at}/2)))")),
        9 => blend("max(0, 1 - 2*abs(x))".to_owned()),
        _ => merged(formulas(&|k| json!([one[k], other[k], third[k]])), json!({"x": [-0.5, -0.1, 0.4]})),
    }
}

fn boundary(dice: &mut Dice, law: &Law, planar: bool) -> Value {
    let kinds = &["outflow", "outflow", "inflow", "wall"][..if law.has_walls { 4 } else { 3 }];
    let axes = &[["left", "right"], ["bottom", "top"]][..=usize::from(planar)];
    let mut sides = json!({});
    for axis in axes {
        let periodic = dice.chance(0.25);
        axis.iter().for_each(|side| sides[side] = json!(if periodic { "periodic" } else { dice.pick(kinds) }));
    }
    sides
}

/// One of the methods that are meant to be right.
fn method(dice: &mut Dice) -> Value {
    let flux = dice.pick(&["llf", "hll", "roe"]);
    match dice.0.usize(..10) {
        0 => json!({"scheme": "godunov"}),
        1 => json!({"order": 1, "flux": flux}),
        2..=4 => json!({
            "scheme": "muscl", "limiter": dice.pick(&["mc", "minmod", "van-leer", "superbee"]),
            "sharpen": dice.chance(0.5), "symmetric": dice.chance(0.5), "cfl": dice.pick(&[0.9, 0.9, 0.4]),
        }),
        5 => json!({}),
        _ => {
            let (integrator, cfl) = dice.pick(&[("rk3", 0.4), ("rk4", 0.5), ("rk104", 2.0), ("rk104", 3.0)]);
            let order = dice.pick(&[5, 5, 5, 3, 7]);
            json!({
                "scheme": dice.pick(&["ri", "ri", "lcd", "cp"]), "flux": flux, "order": order,
                "weights": dice.pick(&["js", "z"]), "sharpen": dice.chance(0.5), "integrator": integrator,
                "cfl": if order == 7 { f64::min(cfl, 2.5) } else { cfl },
            })
        }
    }
}

/// From this seed on, a case also has some of: a bed, dry ground, friction, a source, a driven side and viscosity.
pub const FORCED: u64 = 1_000_000;

/// Those of them that the law takes. It may make one of the law's states dry.
fn forcing(dice: &mut Dice, law: &mut Law, planar: bool) -> Value {
    let (mut keys, model) = (json!({}), law.keys["model"].as_str().unwrap_or_default());
    let source = match model {
        "shallow-water" => dice.pick(&[json!({"h": "0.5*(1 + sin(pi*x))"}), json!({"h": -0.3}), json!({"hu": "-h*u"})]),
        "euler" => json!({"mx": "-0.5*rho", "energy": "-0.5*rho*u"}),
        "reduced" => json!({"f": "0.1*(1 + cos(pi*x - t))", "q": "-0.2*q"}),
        _ => json!({"u": "-0.5*u*(1 + sin(pi*x + t))"}),
    };
    if dice.chance(0.4) {
        keys["source"] = source;
    }
    if model == "shallow-water" {
        let beds =
            ["0.3*cos(pi*x)", "0.4*(abs(x) < 0.3)", "max(0, 0.5 - 2*x^2)", if planar { "0.3*sin(pi*y)" } else { "0" }];
        (keys["bed"], keys["manning"]) = (json!(dice.pick(&beds)), json!(dice.pick(&[0.0, 0.0, 0.05])));
        if dice.chance(0.5) {
            law.states[dice.0.usize(..2)][0] = 0.0;
        }
    } else if law.names == ["u"] && dice.chance(0.5) {
        keys["viscosity"] = json!(0.01 * dice.factor(10.0));
    }
    keys
}

/// A side that holds the law's third state, and lets the first variable swing a little.
fn driven(Law { names, states, .. }: &Law) -> Value {
    let value =
        |k: usize| if k == 0 { json!(format!("{}*(0.95 + 0.05*cos(6*t))", states[2][0])) } else { json!(states[2][k]) };
    Value::from_iter((0..names.len()).map(|k| (names[k], value(k))))
}

/// From this seed on, the law is a typed system. It may have a source, a driven side or viscosity.
pub const TYPED: u64 = 2_000_000;

type Drawing<'a> = &'a dyn Fn(&mut Dice) -> Vec<f64>;

fn typed(dice: &mut Dice, planar: bool) -> Law {
    let (spread, speed) = if dice.chance(0.3) { (4.0, 1.5) } else { (1.6, 0.5) };
    let preset = |id: &str| Setup::preset(id).unwrap().to_value()["equations"].clone();
    let moving = |dice: &mut Dice| {
        let amount = dice.factor(spread);
        vec![amount, short(amount * dice.between(-speed, speed)), short(amount * dice.between(-speed, speed))]
    };
    let (mut equations, names, state): (_, _, Drawing) = match dice.0.usize(..6) {
        _ if planar => (
            json!({
                "unknowns": ["h", "hu", "hv"], "let": {"p": "h^2/2"}, "positive": ["h"], "reversed": ["hu"], "reversedY": ["hv"],
                "flux": ["hu", "hu^2/h + p", "hu*hv/h"], "fluxY": ["hv", "hu*hv/h", "hv^2/h + p"],
            }),
            vec!["h", "hu", "hv"],
            &moving,
        ),
        0 => (preset("acoustics"), vec!["p", "u"], &|dice| vec![dice.between(-1.0, 1.0), dice.between(-1.0, 1.0)]),
        1 => (preset("isothermal-gas"), vec!["rho", "m"], &|dice| moving(dice)[..2].to_vec()),
        2 => (preset("sloping-film"), vec!["h", "b"], &|dice| vec![dice.factor(1.6), dice.factor(1.6)]),
        3 => (preset("second-order-traffic"), vec!["rho", "q"], &|dice| {
            let rho = dice.between(0.5, 0.8);
            vec![rho, short(rho * (rho * rho + dice.between(0.1, 0.3)))]
        }),
        4 => (json!({"unknowns": ["c"], "flux": ["c^3"]}), vec!["c"], &|dice| vec![dice.between(-1.0, 1.0)]),
        _ => (
            json!({
                "unknowns": ["rho", "mx", "E"], "let": {"u": "mx/rho", "p": "0.4*(E - mx*u/2)"},
                "flux": ["mx", "mx*u + p", "(E + p)*u"], "positive": ["rho", "p"], "reversed": ["mx"],
            }),
            vec!["rho", "mx", "E"],
            &|dice| {
                let gas = moving(dice);
                vec![gas[0], gas[1], short(2.5 * dice.factor(spread) + 0.5 * gas[1] * gas[1] / gas[0])]
            },
        ),
    };
    if dice.chance(0.3) {
        equations["inverse"] = Value::Null;
    }
    let mut keys = json!({"model": "system", "equations": equations});
    match dice.0.usize(..8) {
        0 => keys["source"] = names.iter().map(|&name| (name, format!("-0.3*{name}*(1 + sin(pi*x + t))"))).collect(),
        1 => keys["viscosity"] = json!(0.01 * dice.factor(5.0)),
        _ => {}
    }
    Law { has_walls: keys["equations"].get("reversed").is_some(), keys, names, states: [(); 3].map(|()| state(dice)) }
}

/// From this seed on, a case of one of the earlier kinds has Lax–Friedrichs, HLLC or a typed limiter as its method.
pub const TEXTBOOK: u64 = 3_000_000;

fn textbook_method(dice: &mut Dice) -> Value {
    // Koren's, Sweby's with β = 1.5, and van Albada's.
    let limiters =
        ["max(0, min(2*r, (1 + 2*r)/3, 2))", "max(0, min(1.5*r, 1), min(r, 1.5))", "r > 0 ? (r^2 + r)/(r^2 + 1) : 0"];
    match dice.0.usize(..6) {
        0 => json!({"scheme": "lax-friedrichs"}),
        1 => json!({"scheme": "muscl", "limiter": dice.pick(&limiters), "symmetric": dice.chance(0.5)}),
        2 | 3 => json!({"order": 1, "flux": "hllc"}),
        _ => json!({
            "scheme": dice.pick(&["ri", "lcd", "cp"]), "flux": "hllc", "order": dice.pick(&[5, 5, 3, 7]),
            "weights": dice.pick(&["js", "z"]), "sharpen": dice.chance(0.5),
        }),
    }
}

impl Case {
    fn textbook(seed: u64) -> Self {
        let dice = &mut Dice(Rng::with_seed(seed));
        loop {
            let case = Self::new(dice.pick(&[0, 0, 0, FORCED, TYPED]) + dice.0.u64(..FORCED));
            let method = textbook_method(dice);
            let document = merged(merged(case.problem.clone(), method.clone()), json!({"cells": 20}));
            if Setup::from_value(&document).and_then(|setup| Simulation::new(&setup)).is_ok() {
                return Self { method, ..case };
            }
        }
    }

    pub fn new(seed: u64) -> Self {
        if seed >= TEXTBOOK {
            return Self::textbook(seed);
        }
        let is_typed = seed >= TYPED;
        let dice = &mut Dice(Rng::with_seed(seed));
        let planar = dice.chance(0.05);
        let mut law = if is_typed { typed(dice, planar) } else { law(dice, planar) };
        // Water has the most of these keys, so it is drawn more often.
        while (FORCED..TYPED).contains(&seed) && law.names[0] != "h" && dice.chance(0.6) {
            law = self::law(dice, planar);
        }
        let forcing = if (FORCED..TYPED).contains(&seed) { forcing(dice, &mut law, planar) } else { json!({}) };
        let mut problem = json!({
            "domain": if planar { json!([[-1, 1], [-1, 1]]) } else { json!([-1, 1]) },
            "initial": initial(dice, &law, planar), "boundary": boundary(dice, &law, planar),
        });
        if seed >= FORCED && problem["boundary"]["left"] != "periodic" && dice.chance(if is_typed { 0.15 } else { 0.4 })
        {
            problem["boundary"]["left"] = driven(&law);
        }
        let problem = merged(merged(law.keys, forcing), problem);
        // On 20 cells at a CFL number of 10, a step takes the fastest wave over half of the domain.
        let probe = merged(problem.clone(), json!({"cells": 20, "endTime": 1, "cfl": 10}));
        let setup = Setup::from_value(&probe).unwrap_or_else(|error| panic!("{probe}: {error}"));
        let crossing = Simulation::new(&setup).unwrap_or_else(|error| panic!("{probe}: {error}")).step_size().min(10.0);
        let end = short(crossing * dice.pick(&[0.2, 0.3, 0.4, 0.6, 0.9, 1.6]));
        let mut method = method(dice);
        while setup.with("scheme", method["scheme"].clone()).is_err() {
            method = self::method(dice);
        }
        Self { problem: merged(problem, json!({"endTime": end})), method, is_forced: seed >= FORCED }
    }
}
