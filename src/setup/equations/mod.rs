//! The key `equations`, which is a typed system.

mod formulas;
mod names;

use formulas::{INVARIANTS, Scope};
use serde_json::{Value, json};

use super::limits::{MAX_EQUATIONS_LENGTH, MAX_NAMED, MAX_PARAMETERS};
use super::value::{self, Object, mismatch};
use super::{Formula, Setup};
use crate::error::{Error, Result};
use crate::laws::interface::Definition;
use crate::laws::system::{TypedSystem, Unknowns, missing_equations};
use crate::number::json_text;
use crate::physics::MOST_UNKNOWNS;
use crate::solver::Axis;
use crate::symbolic::{AxisFormulas, Formulas, System};

const KEYS: [&str; 15] = [
    "unknowns",
    "flux",
    "fluxY",
    "parameters",
    "let",
    "positive",
    "invariants",
    "inverse",
    "invariantsY",
    "inverseY",
    "reversed",
    "reversedY",
    "entropy",
    "entropyFlux",
    "entropyFluxY",
];

const ENTROPY_KEYS: [&str; 3] = ["entropy", "entropyFlux", "entropyFluxY"];

#[derive(Debug)]
pub(crate) struct Equations {
    pub typed: TypedSystem,
    /// With each part in its plain form.
    document: Object,
    /// The own names of its formulas.
    own: Vec<String>,
}

/// Sets a key of a setup document. A value for `equations` that has no `unknowns` changes only the parts that it
/// has, and of `parameters` and `let` only those names. New invariants drop the old inverse.
pub fn set_key(document: &mut serde_json::Map<String, Value>, key: &str, value: Value) {
    let changes = (key == "equations").then(|| value::spelt_out(&value).as_object().cloned()).flatten();
    let changes = changes.filter(|changes| changes.get("unknowns").is_none_or(Value::is_null));
    let (Some(changes), Some(Value::Object(equations))) = (changes, document.get_mut(key)) else {
        document.insert(key.to_owned(), value);
        return;
    };
    for [invariants, inverse] in [["invariants", "inverse"], ["invariantsY", "inverseY"]] {
        if changes.contains_key(invariants) {
            equations.insert(inverse.to_owned(), Value::Null);
        }
    }
    for (part, change) in changes.into_iter().filter(|(part, _)| part != "unknowns") {
        match (equations.get_mut(&part), change) {
            (Some(Value::Object(names)), Value::Object(changed)) => names.extend(changed),
            (_, change) => drop(equations.insert(part, change)),
        }
    }
}

/// The parts that are not null.
fn parts(value: Option<&Value>) -> Result<Object> {
    let value = value::spelt_out(value.ok_or_else(missing_equations)?);
    let mut parts = value::object("equations", &value, &KEYS)?.clone();
    parts.retain(|_, part| !part.is_null());
    Ok(parts)
}

fn unknowns(parts: &Object) -> Result<Vec<&str>> {
    let missing = || Error::invalid("equations.unknowns", r#"is missing; give their names, such as ["p", "u"]"#);
    let unknowns = names::list(parts, "unknowns")?.ok_or_else(missing)?;
    if !(1..=MOST_UNKNOWNS).contains(&unknowns.len()) {
        return Err(mismatch("equations.unknowns", "one to four names", &parts["unknowns"]));
    }
    for (k, name) in unknowns.iter().enumerate() {
        names::check(&format!("equations.unknowns[{k}]"), name, &unknowns[..k], true)?;
    }
    Ok(unknowns)
}

/// The definition with the names of the unknowns. The formulas need not be valid.
pub(super) fn definition(value: Option<&Value>) -> Result<&'static Definition> {
    Ok(Unknowns { names: &unknowns(&parts(value)?)?, positive: &[], reversed: [&[]; 2] }.definition())
}

/// The lists along x and along y, as they are given.
fn given_axes(parts: &Object, scope: &Scope) -> Result<[AxisFormulas; 2]> {
    let needs = [
        ("flux", true, "give a formula for each unknown"),
        ("fluxY", scope.planar, "the plane needs the flux along y too, with a formula for each unknown"),
        (
            "invariants",
            ["inverse", "invariantsY", "inverseY"].iter().any(|&key| parts.contains_key(key)),
            "give the variables along x that go with inverse or invariantsY",
        ),
    ];
    if let Some((key, _, advice)) = needs.iter().find(|&&(key, is_needed, _)| is_needed && !parts.contains_key(key)) {
        return Err(Error::invalid(&format!("equations.{key}"), format!("is missing; {advice}")));
    }
    Ok([scope.axis(parts, "")?, Scope { planar: true, ..scope.clone() }.axis(parts, "Y")?])
}

/// The entropy and its fluxes, as far as they are given.
fn given_entropy(parts: &Object, scope: &Scope) -> Result<Vec<Formula>> {
    let Some(last) = ENTROPY_KEYS.iter().rposition(|&key| parts.contains_key(key)) else { return Ok(Vec::new()) };
    let parse = |key: &&str| {
        let (value, key) = (parts.get(*key), format!("equations.{key}"));
        scope.parse(
            &key,
            value.ok_or_else(|| Error::invalid(&key, "is missing; give the entropy with its flux along each axis"))?,
        )
    };
    ENTROPY_KEYS[..=last.max(1 + usize::from(scope.planar))].iter().map(parse).collect()
}

impl Equations {
    pub(super) fn read(value: Option<&Value>, x: Axis, y: Option<Axis>) -> Result<Self> {
        let parts = parts(value)?;
        if parts.values().map(|part| json_text(part).chars().count()).sum::<usize>() > MAX_EQUATIONS_LENGTH {
            return Err(Error::invalid("equations", format!("may have at most {MAX_EQUATIONS_LENGTH} characters")));
        }
        let unknowns = unknowns(&parts)?;
        let parameters = names::entries(&parts, "parameters", MAX_PARAMETERS)?;
        let named = names::entries(&parts, "let", MAX_NAMED)?;
        let mut all = unknowns.clone();
        for (part, entries) in [("parameters", &parameters), ("let", &named)] {
            for (name, _) in entries {
                names::check(&format!("equations.{part}"), name, &all, false)?;
                all.push(name);
            }
        }
        let number = |(name, value): &(&str, &Value)| value::number(&format!("equations.parameters.{name}"), value);
        let numbers = parameters.iter().map(number).collect::<Result<Vec<_>>>()?;
        let parameters = &all[unknowns.len()..][..numbers.len()];

        let mut scope = Scope::new(&unknowns, parameters, y.is_some());
        let formulas = scope.define(&named)?;
        let (axes, named) = (given_axes(&parts, &scope)?, &scope.own[INVARIANTS.end + numbers.len()..]);
        let positive = names::among(&parts, "positive", &[&unknowns, named].concat(), "unknown or name in let")?;
        let reversed = |key: &str| names::among(&parts, key, &unknowns, "unknown");
        let reversed = [reversed("reversed")?, reversed("reversedY")?];
        let declared = Unknowns {
            names: &unknowns,
            positive: positive.as_deref().unwrap_or_default(),
            reversed: reversed.each_ref().map(|list| list.as_deref().unwrap_or_default()),
        };
        if let Some(name) = declared.reversed.concat().iter().find(|name| declared.positive.contains(name)) {
            return Err(Error::invalid("equations.positive", format!("has {name}, but a wall reverses its sign")));
        }

        let texts = |list: &[Formula]| list.iter().map(Formula::text).collect::<Value>();
        let mut document = json!({
            "unknowns": unknowns, "positive": positive, "reversed": reversed[0], "reversedY": reversed[1],
            "parameters": parameters.iter().copied().zip(numbers.iter().copied()).collect::<Value>(),
            "let": named.iter().copied().zip(formulas.iter().map(Formula::text)).collect::<Value>(),
        });
        for (AxisFormulas { flux, invariants, inverse }, suffix) in axes.iter().zip(["", "Y"]) {
            for (key, list) in [("flux", flux), ("invariants", invariants), ("inverse", inverse)] {
                document[format!("{key}{suffix}")] = texts(list);
            }
        }
        let mut entropy = given_entropy(&parts, &scope)?;
        ENTROPY_KEYS.iter().zip(&entropy).for_each(|(&key, formula)| document[key] = formula.text().into());
        entropy.truncate(2 + usize::from(y.is_some()));
        let document = parts.keys().map(|key| (key.clone(), document[key].take())).collect();

        let place = |name: &&str| scope.own.iter().position(|own| own == name);
        let system = System::new(Formulas {
            unknowns: unknowns.len(),
            parameters: numbers,
            named: formulas,
            entropy,
            positive: declared.positive.iter().filter_map(place).collect(),
            axes: used_axes(axes, y.is_some()),
        })?;
        let centre = [Some(x), y].map(|axis| axis.map_or(0.0, |axis| 0.5 * (axis.start + axis.end)));
        let typed = TypedSystem::new(system, &declared, named, reversed.each_ref().map(Option::is_some), centre);
        Ok(Self { typed, document, own: scope.own.iter().map(|&name| name.to_owned()).collect() })
    }

    pub(super) fn to_value(&self) -> Value {
        self.document.clone().into()
    }

    pub(super) fn states(&self, key: &str) -> bool {
        self.document.contains_key(key)
    }

    fn parameters(&self) -> impl Iterator<Item = (&str, f64)> {
        let values = self.typed.system.formulas.parameters.iter().copied();
        self.own[INVARIANTS.end..].iter().map(String::as_str).zip(values)
    }

    /// The parameters, and the names in `let` that depend on those alone. Every formula of a setup may use them.
    pub(super) fn constants(&self) -> Vec<(&str, f64)> {
        let mut constants: Vec<_> = self.parameters().collect();
        self.typed.constants().for_each(|constant| constants.push(constant));
        constants
    }

    /// The own names of a [source](Formulas::source).
    pub(super) fn names_in_source(&self) -> Vec<&str> {
        let mut names: Vec<_> = self.own.iter().map(String::as_str).chain(["t"]).collect();
        names[INVARIANTS].fill("");
        names
    }
}

/// What is left out along y is as along x, but for an inverse of other invariants.
fn used_axes([x, mut y]: [AxisFormulas; 2], planar: bool) -> Vec<AxisFormulas> {
    if y.invariants.is_empty() {
        y.invariants = x.invariants.clone();
        y.inverse = if y.inverse.is_empty() { x.inverse.clone() } else { y.inverse };
    }
    if planar { vec![x, y] } else { vec![x] }
}

/// Whether a formula anywhere in a value has this name.
fn mentions(value: &Value, name: &str) -> bool {
    match value {
        Value::String(formula) => names::position(formula, name).is_some(),
        Value::Array(items) => items.iter().any(|item| mentions(item, name)),
        Value::Object(parts) => parts.values().any(|part| mentions(part, name)),
        _ => false,
    }
}

impl Setup {
    /// Says which parameters no formula uses, since a misspelt change of one only adds another.
    pub(super) fn idle_parameters(&self) -> Vec<String> {
        let Some(equations) = &self.equations else { return Vec::new() };
        let document = self.to_value();
        let is_used = |name: &str| {
            ["equations", "initial", "source", "boundary", "exact"].iter().any(|&key| mentions(&document[key], name))
        };
        let idle = equations.parameters().filter(|(name, _)| !is_used(name));
        idle.map(|(name, _)| format!("equations.parameters.{name} has no effect, because no formula uses it."))
            .collect()
    }
}
