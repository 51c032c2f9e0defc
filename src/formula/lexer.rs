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

/// Each symbol with its other spellings, from Python, MATLAB, Julia, JavaScript, Fortran and
/// typeset text. A spelling comes before any that it starts with.
const SYMBOLS: &[(&str, &str)] = &[
    ("<=", "≤ .le."),
    (">=", "≥ .ge."),
    ("==", "=== .eq."),
    ("!=", "!== ~= /= ≠ .ne."),
    ("&&", ".and. ∧"),
    ("||", ".or. ∨"),
    ("&&", "&"),
    ("||", "|"),
    ("not", ".not."),
    ("!", "~ ¬"),
    ("<", ".lt."),
    (">", ".gt."),
    ("^", "**"),
    ("+", ""),
    ("-", "− –"),
    ("*", "× · ⋅"),
    ("/", ""),
    ("(", ""),
    (")", ""),
    (",", ""),
    ("?", ""),
    (":", ""),
    ("²", ""),
    ("³", ""),
];

const LETTERS: [(char, &str); 4] = [('π', "pi"), ('θ', "theta"), ('ℯ', "e"), ('√', "sqrt")];

/// Prefixes of pasted names, which are ignored.
const MODULES: &str = "np. numpy. math. Math. scipy. special. sp. sympy. jnp. torch. Base. SpecialFunctions. std::";

/// What to write for signs that have no counterpart.
const ADVICE: &[(&str, &str)] = &[
    ("//", "write floor(a/b) to divide and round down"),
    ("=> -> @", "write only the expression, such as 1 + x^2"),
    ("=", "write only the right-hand side of a definition, and == to compare two values"),
    ("%", "write mod(a, b), which has the sign of b as in NumPy, or rem(a, b), which has the sign of a"),
    ("[ ] { }", "write round brackets, and if(condition, a, b) to choose between two values"),
    ("\\", "write names without a backslash, such as sin(pi*x), and a fraction as a/b"),
];

/// The tokens of `text`, the last of which is [`Kind::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<Token<'_>>, FormulaError> {
    let (mut tokens, mut rest, mut position) = (Vec::new(), text.trim_end().trim_end_matches(';'), 1);
    // Julia's macro for broadcasting changes nothing here.
    if let Some(after) = rest.strip_prefix("@.") {
        (rest, position) = (after, 3);
    }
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

/// The symbol at the start of `text`, and its length in bytes.
fn symbol(text: &str) -> Option<(&'static str, usize)> {
    let starts = |spelling: &&str| text.get(..spelling.len()).is_some_and(|start| start.eq_ignore_ascii_case(spelling));
    SYMBOLS.iter().find_map(|&(ours, others)| {
        // As a word, `not` is left to the rule for names, so that it does not start one.
        let mut spellings = others.split_whitespace().chain(Some(ours).filter(|&ours| ours != "not"));
        Some((ours, spellings.find(starts)?.len()))
    })
}

/// The token at the start of `text`, and its length in bytes.
fn next(text: &str) -> Result<(Kind<'_>, usize), String> {
    if let Some((_, advice)) = ADVICE.iter().find(|(signs, _)| signs.split(' ').any(|sign| text.starts_with(sign)))
        && !text.starts_with("==")
    {
        return Err((*advice).to_owned());
    }
    // A dot before an operator or a bracket makes it act on each element, as all do here.
    let dotted = || symbol(text.strip_prefix('.')?).map(|(symbol, length)| (symbol, length + 1));
    if let Some((symbol, length)) = symbol(text).or_else(dotted) {
        return Ok((Kind::Symbol(symbol), length));
    }
    match text.chars().next() {
        None => Ok((Kind::End, 0)),
        Some('0'..='9' | '.') => number(text),
        Some(other) => match LETTERS.iter().find(|(letter, _)| *letter == other) {
            Some((_, name)) => Ok((Kind::Name(name), other.len_utf8())),
            None if is_letter(other) => Ok(word(text)),
            None => Err(format!("\"{}\" cannot be used in a formula", excerpt(&other.to_string()))),
        },
    }
}

/// The end of the run of bytes from `from` on that all belong.
fn run(text: &str, from: usize, belongs: fn(&u8) -> bool) -> usize {
    from + text.bytes().skip(from).take_while(belongs).count()
}

/// Latin and Greek letters, and the underscore.
fn is_letter(c: char) -> bool {
    matches!(c, 'a'..='z' | 'A'..='Z' | '_' | 'α'..='ω' | 'Α'..='Ω' | 'ϕ' | 'ϵ' | 'µ')
}

fn word(text: &str) -> (Kind<'_>, usize) {
    let mut start = 0;
    while let Some(module) = MODULES.split(' ').find(|module| text[start..].starts_with(module)) {
        start += module.len();
    }
    let end = text[start..].find(|c: char| !is_letter(c) && !c.is_ascii_digit()).map_or(text.len(), |n| start + n);
    (if &text[start..end] == "not" { Kind::Symbol("not") } else { Kind::Name(&text[start..end]) }, end)
}

/// A number, with an exponent after e, or after d or f as in Fortran and Julia.
fn number(text: &str) -> Result<(Kind<'_>, usize), String> {
    let mut end = run(text, 0, |byte| byte.is_ascii_digit() || b"._".contains(byte));
    let bytes = text.as_bytes();
    if end == 1 && bytes[0] == b'.' {
        return Err("write a function, such as abs(x), in place of a method; a comparison is already 1 or 0".to_owned());
    }
    // The dot of Fortran's .and. is no decimal point.
    end -= usize::from(bytes[end - 1] == b'.' && symbol(&text[end - 1..]).is_some());
    end = match bytes[end..] {
        [b'e' | b'E' | b'd' | b'D' | b'f', b'0'..=b'9', ..] => run(text, end + 1, u8::is_ascii_digit),
        [b'e' | b'E' | b'd' | b'D' | b'f', b'+' | b'-', b'0'..=b'9', ..] => run(text, end + 2, u8::is_ascii_digit),
        _ => end,
    };
    // An underscore groups digits in threes. Any other starts a Fortran kind, as in 1.0_8 and 1.0_dp.
    let grouped = text[..end].split('_').skip(1).all(|group| run(group, 0, u8::is_ascii_digit) == 3);
    let digits = if grouped { end } else { text.find('_').unwrap_or(end) };
    if text[digits..].starts_with('_') {
        end = run(text, digits + 1, u8::is_ascii_alphanumeric);
        if !["_4", "_8", "_16", "_dp", "_wp", "_sp", "_real64"].contains(&&text[digits..end]) {
            return Err(format!("\"{}\" is not a number; write it without the underscore", excerpt(&text[..end])));
        }
    }
    match text[..digits].replace('_', "").replace(['d', 'D', 'f'], "e").parse::<f64>() {
        Ok(value) if value.is_finite() => Ok((Kind::Number(value), end)),
        _ => Err(format!("\"{}\" is not a finite number", excerpt(&text[..end]))),
    }
}
