//! The names that a user gives in `equations`.

use serde_json::Value;

use crate::error::{Error, Result, excerpt, unknown};
use crate::formula::{Formula, Own};
use crate::setup::limits::MAX_NAME_LENGTH;
use crate::setup::value::{Object, mismatch};

/// Names that are taken, and by what. The last two bind only unknowns.
const TAKEN: [(&str, &str); 7] = [
    ("x y", "a coordinate"),
    ("t", "the time"),
    ("w1 w2 w3 w4", "an invariant"),
    ("lambda1 lambda2 lambda3 lambda4", "a wave speed"),
    ("if else and or not", "a word of the formulas"),
    ("left right at surface", "a key of initial"),
    ("time setup bed", "a name in exported files"),
];

/// Checks a name that comes after these `others`.
pub(super) fn check(key: &str, name: &str, others: &[&str], is_unknown: bool) -> Result<()> {
    let taken = &TAKEN[..TAKEN.len() - if is_unknown { 0 } else { 2 }];
    let is_word = name.starts_with(char::is_alphabetic) && name.chars().all(is_in_name);
    let reads_as_itself =
        || Formula::with_names(name, true, Own { inputs: &[name], constants: &[] }).is_ok_and(|it| it.reads(0));
    let why = match taken.iter().find(|(names, _)| names.split(' ').any(|taken| taken == name)) {
        Some((_, what)) => format!("is {what}; choose another name"),
        None if name.chars().count() > MAX_NAME_LENGTH => format!("has more than {MAX_NAME_LENGTH} characters"),
        None if !is_word || !reads_as_itself() => {
            "is no name; write a letter, and then letters, digits or _".to_owned()
        }
        None if others.contains(&name) => "is named twice".to_owned(),
        None => return Ok(()),
    };
    Err(Error::invalid(key, format!("\"{}\" {why}", excerpt(name))))
}

fn is_in_name(c: char) -> bool {
    (c.is_alphabetic() || c.is_ascii_digit()) || c == '_'
}

/// The position, counted from 1, at which a formula first has this name.
pub(super) fn position(formula: &str, name: &str) -> Option<usize> {
    let stands_alone = |&(at, _): &(usize, &str)| {
        // A number may stand directly before a name, as in 2t.
        let before = formula[..at].trim_end_matches(|c: char| c.is_ascii_digit());
        !before.ends_with(is_in_name) && !formula[at + name.len()..].starts_with(is_in_name)
    };
    formula.match_indices(name).find(stands_alone).map(|(at, _)| formula[..at].chars().count() + 1)
}

/// A list of names, or text with commas or spaces between them. `None` if there is no such key.
pub(super) fn list<'a>(equations: &'a Object, key: &str) -> Result<Option<Vec<&'a str>>> {
    let names = match equations.get(key) {
        None => return Ok(None),
        Some(Value::String(text)) => Some(text.split([',', ' ']).filter(|name| !name.is_empty()).collect()),
        Some(value) => {
            value.as_array().and_then(|items| items.iter().map(|item| Some(item.as_str()?.trim())).collect())
        }
    };
    names.map(Some).ok_or_else(|| mismatch(&format!("equations.{key}"), "a list of names", &equations[key]))
}

/// A [`list`] of some of the `known` names, each once.
pub(super) fn among<'a>(equations: &'a Object, key: &str, known: &[&str], kind: &str) -> Result<Option<Vec<&'a str>>> {
    let Some(names) = list(equations, key)? else { return Ok(None) };
    for (index, name) in names.iter().enumerate() {
        let key = format!("equations.{key}[{index}]");
        if !known.contains(name) {
            return Err(Error::invalid(&key, unknown(kind, name, known)));
        } else if names[..index].contains(name) {
            return Err(Error::invalid(&key, format!("\"{name}\" is named twice")));
        }
    }
    Ok(Some(names))
}

/// The names and values of an object that may have so many, but for those that are null.
pub(super) fn entries<'a>(equations: &'a Object, key: &str, most: usize) -> Result<Vec<(&'a str, &'a Value)>> {
    let (Some(value), key) = (equations.get(key), format!("equations.{key}")) else { return Ok(Vec::new()) };
    let object = value.as_object().ok_or_else(|| mismatch(&key, "an object with a value for each name", value))?;
    let entries: Vec<_> =
        object.iter().filter(|(_, value)| !value.is_null()).map(|(name, value)| (&**name, value)).collect();
    if entries.len() > most {
        return Err(Error::invalid(&key, format!("may have at most {most} names, not {}", entries.len())));
    }
    Ok(entries)
}
