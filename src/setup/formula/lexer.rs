//! Splits a formula into numbers, names and symbols.

use super::FormulaError;
use crate::error::excerpt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind<'a> {
    Number(f64),
    Name(&'a str),
    Symbol(&'static str),
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind<'a>,
    pub text: &'a str,
    /// In characters, from 1.
    pub position: usize,
}

/// Longer symbols come first.
const SYMBOLS: &[&str] = &["<=", ">=", "==", "!=", "&&", "||", "<", ">", "+", "-", "*", "/", "^", "(", ")", ","];

/// What people paste from Python, MATLAB and typeset text.
const ALIASES: &[(&str, Kind)] = &[
    ("**", Kind::Symbol("^")),
    (".^", Kind::Symbol("^")),
    (".*", Kind::Symbol("*")),
    ("./", Kind::Symbol("/")),
    ("−", Kind::Symbol("-")),
    ("×", Kind::Symbol("*")),
    ("·", Kind::Symbol("*")),
    ("≤", Kind::Symbol("<=")),
    ("≥", Kind::Symbol(">=")),
    ("π", Kind::Name("pi")),
    ("θ", Kind::Name("theta")),
];

/// Prefixes of pasted names, which are ignored.
const MODULES: &[&str] = &["np.", "numpy.", "math.", "Math."];

/// The tokens of `text`, the last of which is [`Kind::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<Token<'_>>, FormulaError> {
    let (mut tokens, mut rest, mut position) = (Vec::new(), text, 1);
    loop {
        let trimmed = rest.trim_start();
        position += rest[..rest.len() - trimmed.len()].chars().count();
        let (kind, length) = next(trimmed).map_err(|message| FormulaError { position, message })?;
        let text;
        (text, rest) = trimmed.split_at(length);
        tokens.push(Token { kind, text, position });
        position += text.chars().count();
        if kind == Kind::End {
            return Ok(tokens);
        }
    }
}

/// The token at the start of `text`, and its length in bytes.
fn next(text: &str) -> Result<(Kind<'_>, usize), String> {
    let run = |from: usize, belongs: fn(&u8) -> bool| from + text.bytes().skip(from).take_while(belongs).count();
    let symbols = SYMBOLS.iter().map(|&symbol| (symbol, Kind::Symbol(symbol)));
    let mut spellings = ALIASES.iter().copied().chain(symbols);
    if let Some((spelling, kind)) = spellings.find(|(spelling, _)| text.starts_with(spelling)) {
        return Ok((kind, spelling.len()));
    }
    match text.chars().next() {
        None => Ok((Kind::End, 0)),
        Some('a'..='z' | 'A'..='Z' | '_') => {
            let start = MODULES.iter().find(|module| text.starts_with(*module)).map_or(0, |module| module.len());
            let end = run(start, |byte| byte.is_ascii_alphanumeric() || *byte == b'_');
            Ok((Kind::Name(&text[start..end]), end))
        }
        Some('0'..='9' | '.') => {
            let mut end = run(0, |byte| byte.is_ascii_digit() || *byte == b'.');
            end = match text.as_bytes()[end..] {
                [b'e' | b'E', b'0'..=b'9', ..] => run(end + 1, u8::is_ascii_digit),
                [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => run(end + 2, u8::is_ascii_digit),
                _ => end,
            };
            match text[..end].parse::<f64>() {
                Ok(value) if value.is_finite() => Ok((Kind::Number(value), end)),
                _ => Err(format!("\"{}\" is not a finite number", excerpt(&text[..end]))),
            }
        }
        Some('=') => Err("write == to compare two values".to_owned()),
        Some('?' | ':') => Err("write if(condition, a, b) to choose between two values".to_owned()),
        Some(sign @ ('&' | '|')) => Err(format!("write {sign}{sign} to join two conditions")),
        Some(other) => Err(format!("\"{}\" cannot be used in a formula", excerpt(&other.to_string()))),
    }
}
