//! JSON as people type it: with comments and trailing commas, and as a Python or JavaScript literal.

use serde_json::Value;

use crate::error::{Error, Result};

/// Reads JSON, or text that [`strict`] can turn into JSON.
pub(crate) fn parse(text: &str) -> Result<Value> {
    serde_json::from_str(text).or_else(|first| {
        let rewritten = strict(text);
        serde_json::from_str(&rewritten).map_err(|second| {
            // Rewriting keeps every line in its place, but not every column.
            let cause = second.to_string();
            let moved = rewritten != text && second.to_string() != first.to_string();
            let cause = cause.rsplit_once(" column").filter(|_| moved).map_or(&*cause, |(cause, _)| cause);
            Error::invalid("setup", format!("is not valid JSON: {cause}"))
        })
    })
}

/// Drops comments and trailing commas, and puts double quotes round other quoted text and round
/// bare words. A bare value such as `.5` or `2*pi` so becomes text, which a setup reads as a number.
fn strict(text: &str) -> String {
    let (mut out, mut rest) = (String::with_capacity(text.len()), text);
    // The place in `out` of a comma that nothing has followed yet.
    let mut comma: Option<usize> = None;
    while let Some(c) = rest.chars().next() {
        let skipped = comment_length(rest).or(c.is_whitespace().then(|| c.len_utf8()));
        let length = if let Some(length) = skipped {
            out.extend(rest[..length].chars().map(|c| if c == '\n' { c } else { ' ' }));
            length
        } else {
            if let (Some(at), '}' | ']') = (comma.take(), c) {
                out.replace_range(at..=at, " ");
            }
            comma = (c == ',').then_some(out.len());
            match c {
                '{' | '}' | '[' | ']' | ',' | ':' => {
                    out.push(c);
                    1
                }
                '"' | '\'' => quoted(rest, &[c], &mut out),
                '“' | '”' | '„' => quoted(rest, &['“', '”'], &mut out),
                '‘' | '’' => quoted(rest, &['‘', '’'], &mut out),
                _ => bare(rest, &mut out),
            }
        };
        rest = &rest[length..];
    }
    out
}

fn comment_length(text: &str) -> Option<usize> {
    match text.strip_prefix("/*") {
        Some(inside) => inside.find("*/").map(|end| end + 4),
        None if text.starts_with("//") || text.starts_with(['#', '%']) => text.find(['\n', '\r']).or(Some(text.len())),
        None => None,
    }
}

/// Copies the quoted text at the start of `text`, and returns its length.
fn quoted(text: &str, closers: &[char], out: &mut String) -> usize {
    out.push('"');
    let mut chars = text.char_indices().skip(1);
    while let Some((at, c)) = chars.next() {
        match c {
            _ if closers.contains(&c) => {
                out.push('"');
                return at + c.len_utf8();
            }
            '\\' => match chars.next() {
                Some((_, '\'')) => out.push('\''),
                escaped => out.extend([Some(c), escaped.map(|(_, c)| c)].into_iter().flatten()),
            },
            '"' => out.push_str("\\\""),
            _ => out.push(c),
        }
    }
    text.len()
}

/// Copies the unquoted word or formula at the start of `text`, and returns its length.
fn bare(text: &str, out: &mut String) -> usize {
    let mut depth = 0;
    let ends = |&(at, c): &(usize, char)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        let parts = "{}[]\"'\n\r".contains(c) || (depth <= 0 && ",:".contains(c));
        at > 0 && (parts || ["//", "/*", "#", " %"].iter().any(|start| text[at..].starts_with(start)))
    };
    let word = text[..text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)].trim_end();
    match word {
        "true" | "True" => out.push_str("true"),
        "false" | "False" => out.push_str("false"),
        "null" | "None" => out.push_str("null"),
        _ if serde_json::from_str::<f64>(word).is_ok() => out.push_str(word),
        _ => out.push_str(&crate::number::json_text(&word.into())),
    }
    word.len()
}
