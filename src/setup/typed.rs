//! Numbers and lists as people type them in a flag or a box.

use serde_json::Value;

use super::{Formula, json};
use crate::error::excerpt;

/// A finite number, which may be written as a formula without variables, such as `2*pi`.
///
/// # Errors
/// Why the text is none.
pub fn number(text: &str) -> Result<f64, String> {
    let found = excerpt(text.trim());
    let formula = Formula::parse(text, true).map_err(|error| format!("\"{found}\" is not a number ({error})"))?;
    match formula.constant() {
        Some(number) if number.is_finite() => Ok(number),
        Some(number) => Err(format!("\"{found}\" is {number}, not a finite number")),
        None => Err(format!("\"{found}\" depends on the position, so it is not one number")),
    }
}

/// The items of a list, which may be in square brackets. Commas, semicolons and spaces part them,
/// except inside brackets and beside an operator: `0, 2*pi`, `[-1 1]` and `-pi - 1; max(1, 2)`
/// each have two.
pub fn items(text: &str) -> Vec<&str> {
    let text = unbracketed(text).unwrap_or(text);
    let marked = split(text, |_, c, _| c == ',' || c == ';');
    if marked.len() > 1 {
        return marked;
    }
    let is_value = |c: char| c.is_alphanumeric() || "._".contains(c);
    split(text, |before, c, after| {
        let unsigned = after.strip_prefix(['+', '-', '−']).unwrap_or(after);
        c.is_whitespace()
            && before.trim_end().ends_with(|c| is_value(c) || ")]".contains(c))
            && unsigned.starts_with(|c| is_value(c) || c == '[')
    })
}

/// The numbers of a list.
///
/// # Errors
/// Why an item is no number.
pub fn numbers(text: &str) -> Result<Vec<f64>, String> {
    items(text).into_iter().map(number).collect()
}

/// Text as a value of a setup: JSON, a list of [`items`], or else the text itself, for the setup
/// to take as a name or a formula, or to refuse.
pub fn value(text: &str) -> Value {
    nested(text, 0)
}

fn nested(text: &str, depth: usize) -> Value {
    const MOST_DEPTH: usize = 4;
    let whole =
        if text.trim_start().starts_with('{') { json::parse(text).ok() } else { serde_json::from_str(text).ok() };
    whole.unwrap_or_else(|| match items(text) {
        items if depth < MOST_DEPTH && (items.len() > 1 || unbracketed(text).is_some()) => {
            items.into_iter().map(|item| nested(item, depth + 1)).collect()
        }
        _ => text.trim().into(),
    })
}

/// Text as the value of `cells`. In the plane, `80x50`, `80 × 50` and `80*50` are two numbers.
pub(super) fn cells(text: &str, planar: bool) -> Value {
    let sides: Vec<_> = text.split(['x', 'X', '×', '*']).map(value).collect();
    if planar && sides.len() == 2 && sides.iter().all(Value::is_number) { sides.into() } else { value(text) }
}

/// What lies inside square brackets that enclose the whole text.
fn unbracketed(text: &str) -> Option<&str> {
    let inside = text.trim().strip_prefix('[')?.strip_suffix(']')?;
    let mut depths = inside.chars().scan(0, |depth, c| {
        *depth += i32::from(c == '[') - i32::from(c == ']');
        Some(*depth)
    });
    depths.all(|depth| depth >= 0).then_some(inside)
}

/// Cuts the text outside all brackets, at each character that `parts` what is before and after it.
fn split(text: &str, parts: impl Fn(&str, char, &str) -> bool) -> Vec<&str> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, c) in text.char_indices() {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        if depth == 0 && parts(&text[start..at], c, &text[at + c.len_utf8()..]) {
            pieces.push(text[start..at].trim());
            start = at + c.len_utf8();
        }
    }
    pieces.extend(Some(text[start..].trim()).filter(|last| !last.is_empty()));
    pieces
}
