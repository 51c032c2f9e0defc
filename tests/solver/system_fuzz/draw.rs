//! Turns bytes into the setup of a typed system: a random one or a preset, with a few mistakes.

use marangoni::Setup;
use marangoni::setup::PRESETS;
use serde_json::{Value, json};

const NAMES: &str = "h b u U m rho E e r tau theta pi T X Y z n i u_i h1 h_1 ρ γ sin constructor index q p";
const NUMBERS: [f64; 16] = [1.0, 2.0, 0.5, 1.5, 0.1, 3.0, 0.7, 1.0, -1.0, -0.3, 0.0, 0.0, 1e-9, 1e9, 1e-45, 1e45];
const UNARY: &str = "sqrt abs exp log sin tanh - sign floor cbrt asin erf square heaviside tan";
const BINARY: &str = "min max hypot atan2 mod pow";
/// What a mistake may put into a text.
const SCRAPS: [&str; 16] =
    ["(", ")", "^", "/0", " t", "w1", "w4", "y", "x", ",", "", "\n", "é", "<b>", "left", "1e400"];

/// Once the bytes run out, every choice is the first.
struct Dice<'a>(std::slice::Iter<'a, u8>);

impl Dice<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.0.next().map_or(0, |&byte| usize::from(byte) % count)
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    fn word(&mut self, words: &'static str) -> &'static str {
        self.pick(&words.split(' ').collect::<Vec<_>>())
    }

    /// Mostly one near 1.
    fn number(&mut self) -> f64 {
        let count = if self.one_in(3) { NUMBERS.len() } else { 8 };
        self.pick(&NUMBERS[..count])
    }

    fn formula(&mut self, names: &[&str], depth: usize) -> String {
        let kind = self.below(if depth == 0 { 3 } else { 12 });
        let [a, b, c] =
            [3, 6, 11].map(|least| if kind >= least { self.formula(names, depth - 1) } else { String::new() });
        match kind {
            0 | 1 => self.pick(names).to_owned(),
            2 => format!("({:e})", self.number()),
            3 | 4 => format!("({a})^{}", self.word("2 2 3 1.4 -1 0.5 0 70")),
            5 => format!("{}({a})", self.word(UNARY)),
            10 => format!("{}({a}, {b})", self.word(BINARY)),
            11 => format!("if({a} < {b}, {c}, {a})"),
            _ => format!("({a} {} {b})", self.word("+ - * * /")),
        }
    }

    fn formulas(&mut self, count: usize, names: &[&str]) -> Value {
        (0..count).map(|_| self.formula(names, 3)).collect()
    }

    fn some_of<'a>(&mut self, names: &[&'a str]) -> Vec<&'a str> {
        names.iter().copied().filter(|_| self.one_in(3)).collect()
    }
}

fn random_system(dice: &mut Dice) -> Value {
    let (count, planar, mut pool) = (1 + dice.below(4), dice.one_in(5), NAMES.split(' ').collect::<Vec<_>>());
    let mut fresh = |dice: &mut Dice| pool.swap_remove(dice.below(pool.len()));
    let unknowns: Vec<_> = (0..count).map(|_| fresh(dice)).collect();
    let (mut names, mut equations) = (unknowns.clone(), json!({"unknowns": unknowns}));
    if dice.one_in(4) {
        names.push(if planar { dice.word("x y") } else { "x" });
    }
    for _ in 0..dice.below(4) {
        let name = fresh(dice);
        match dice.one_in(2) {
            true => equations["parameters"][name] = json!(dice.number()),
            false => equations["let"][name] = json!(dice.formula(&names, 2)),
        }
        names.push(name);
    }
    for key in &["flux", "fluxY"][..=usize::from(planar)] {
        equations[key] = dice.formulas(count, &names);
    }
    match dice.below(4) {
        1 => equations["invariants"] = dice.formulas(count, &names),
        2 => {
            (equations["invariants"], equations["inverse"]) =
                (json!(unknowns), json!(["w1", "w2", "w3", "w4"][..count]))
        }
        _ => {}
    }
    let named = equations["let"].as_object().into_iter().flat_map(|named| named.keys().map(String::as_str));
    let positive = dice.some_of(&unknowns.iter().copied().chain(named).collect::<Vec<_>>());
    let free: Vec<_> = unknowns.iter().copied().filter(|name| !positive.contains(name)).collect();
    equations["positive"] = json!(positive);
    (equations["reversed"], equations["reversedY"]) = (json!(dice.some_of(&free)), json!(dice.some_of(&free)));
    let state = |dice: &mut Dice| (0..count).map(|_| dice.number()).collect::<Vec<_>>();
    let [left, right] = [state(dice), state(dice)];
    let wave = |k: usize| (unknowns[k], format!("{:e} + {:e}*cos(3*x)/4", left[k], right[k]));
    json!({
        "model": "system", "equations": equations, "endTime": dice.number().abs().max(0.1),
        "domain": if planar { json!([[-1, 1], [0, 1]]) } else { json!([-1, 1]) },
        "initial": if dice.one_in(3) { (0..count).map(wave).collect() } else { json!({"left": left, "right": right}) },
    })
}

fn preset(dice: &mut Dice) -> Value {
    let documents = PRESETS.iter().rev().map(|preset| Setup::preset(preset.id).unwrap().to_value());
    static TYPED: std::sync::OnceLock<Vec<Value>> = std::sync::OnceLock::new();
    let mut document = dice.pick(TYPED.get_or_init(|| documents.take_while(|it| it["model"] == "system").collect()));
    document.as_object_mut().unwrap().retain(|key, _| key != "cfl");
    document
}

fn add_method_and_forcing(dice: &mut Dice, document: &mut Value) {
    let unknowns = document["equations"]["unknowns"].clone();
    let unknowns: Vec<_> = unknowns.as_array().unwrap().iter().filter_map(Value::as_str).collect();
    let unknown = dice.pick(&unknowns);
    let stroke = json!([{"add": unknown, "radius": 0.5, "path": [if document["domain"][0].is_array() { vec![0; 3] } else { vec![0; 2] }]}]);
    let options = [
        ("scheme", json!(dice.word("cp lcd ri muscl godunov"))),
        ("scheme", json!(dice.word("cp ri muscl"))),
        ("flux", json!(dice.word("hll roe"))),
        ("order", json!(dice.word("1 3 7 15"))),
        ("safeguards", json!(false)),
        ("boundary", json!(dice.word("wall periodic inflow"))),
        ("boundary", json!({"left": {unknown: dice.formula(&["t"], 1)}, "right": "outflow"})),
        ("source", json!({unknown: dice.formula(&[&unknowns[..], &["x", "t"]].concat(), 2)})),
        ("viscosity", json!(dice.number().abs())),
        ("strokes", stroke),
    ];
    options.into_iter().filter(|_| dice.one_in(6)).for_each(|(key, value)| document[key] = value);
    document["cells"] = json!(6 + dice.below(8));
}

/// Changes one thing somewhere within a value.
fn mistake(dice: &mut Dice, value: &mut Value) {
    let is_deep = !dice.one_in(8);
    match value {
        Value::Object(parts) if is_deep && !parts.is_empty() => {
            let index = dice.below(parts.len());
            mistake(dice, parts.values_mut().nth(index).unwrap());
        }
        Value::Array(items) if is_deep && !items.is_empty() => {
            let index = dice.below(items.len());
            mistake(dice, &mut items[index]);
        }
        Value::Array(items) if !items.is_empty() => items.push(items[0].clone()),
        Value::String(text) if is_deep => {
            let mut pieces: Vec<_> = text.chars().map(String::from).chain([String::new()]).collect();
            let index = dice.below(pieces.len());
            pieces[index] = if dice.one_in(2) { dice.pick(&SCRAPS) } else { dice.word(NAMES) }.to_owned();
            *text = pieces.concat();
        }
        Value::Number(_) if is_deep => *value = json!(dice.pick(&NUMBERS)),
        _ => *value = dice.pick(&[json!(null), json!([]), json!({}), json!(true), json!(0), json!(""), json!([[1]])]),
    }
}

pub fn setup(bytes: &[u8]) -> Value {
    let dice = &mut Dice(bytes.iter());
    let mut document = if dice.one_in(3) { preset(dice) } else { random_system(dice) };
    add_method_and_forcing(dice, &mut document);
    for _ in 0..dice.pick(&[0, 0, 0, 1, 1, 2]) {
        let key = dice.word("equations equations initial");
        mistake(dice, &mut document[key]);
    }
    document
}
