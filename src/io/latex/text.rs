//! Any text as ASCII that pdflatex sets without a package, and a bound on its width.

/// A piece of a cell. Its width is in ems of Computer Modern at 10 pt, and errs on the wide side.
pub(super) struct Piece {
    pub code: String,
    pub width: f64,
}

fn piece(code: impl Into<String>, width: f64) -> Piece {
    Piece { code: code.into(), width }
}

/// A number as mathematics, with `1.5e-3` as a power of ten.
fn number(text: &str) -> Option<Piece> {
    text.parse::<f64>().ok().filter(|value| value.is_finite())?;
    let width = |digits: &str| -> f64 {
        let of = |c| match c {
            '.' => 0.28,
            '-' | '+' => 0.78,
            _ => 0.5,
        };
        digits.chars().map(of).sum()
    };
    Some(match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => {
            let exponent = exponent.trim_start_matches('+');
            piece(format!("${mantissa} \\times 10^{{{exponent}}}$"), width(mantissa) + 2.3 + 0.87 * width(exponent))
        }
        None => piece(format!("${text}$"), width(text)),
    })
}

/// A word as one number, or else as its characters.
pub(super) fn word(text: &str) -> Vec<Piece> {
    /// Longer runs of digits are text, so that lines can break within them.
    const LONGEST_NUMBER: usize = 24;
    if let Some(number) = number(text).filter(|_| text.len() <= LONGEST_NUMBER) {
        return vec![number];
    }
    let before = [' '].into_iter().chain(text.chars());
    before.zip(text.chars()).map(|(before, c)| character(before, c)).collect()
}

fn character(before: char, c: char) -> Piece {
    match (before, c) {
        ('L', '∞') => piece("$^\\infty$", 0.95),
        // These pairs would join into dashes, quotation marks and Spanish punctuation.
        ('-' | '–' | '—', '-') | (_, '`') | ('\'', '\'') => piece(format!("{{\\kern0pt}}{c}"), 0.34),
        (_, '&' | '%' | '#' | '_' | '{' | '}') => piece(format!("\\{c}"), if c == '_' { 0.5 } else { 0.84 }),
        (_, '$') => piece("$\\$$", 0.5),
        (_, '<' | '>' | '|') => piece(format!("${c}$"), 0.78),
        (_, '\\') => piece("\\textbackslash{}", 0.5),
        (_, '~') => piece("\\textasciitilde{}", 0.5),
        (_, '^') => piece("\\textasciicircum{}", 0.5),
        _ if c.is_ascii_graphic() => piece(c, ascii_width(c)),
        _ => beyond_ascii(c).unwrap_or_else(|| piece(format!("[U+{:04X}]", c as u32), 6.0)),
    }
}

fn ascii_width(c: char) -> f64 {
    match c {
        'i' | 'l' | '.' | ',' | ':' | ';' | '!' | '\'' | '[' | ']' => 0.28,
        'f' | 'j' | 'r' | 's' | 't' | 'I' | '(' | ')' | '-' => 0.4,
        'm' | 'M' | 'W' => 1.03,
        'w' | 'A'..='Z' | '+' | '=' | '@' => 0.79,
        'a' | 'c' | 'e' | 'g' | 'o' | 'z' | '0'..='9' => 0.5,
        _ => 0.56,
    }
}

fn beyond_ascii(c: char) -> Option<Piece> {
    let partner =
        |these: &str, those: &str| these.chars().zip(those.chars()).find(|pair| pair.0 == c).map(|pair| pair.1);
    let named = |list: &'static str| list.split(' ').find_map(|entry| entry.strip_prefix(c));
    let script = |&(mark, these, those)| Some(piece(format!("${mark}{}$", partner(these, those)?), 0.75));
    let accented = |&(accent, these, those)| {
        let letter = partner(these, those)?;
        let dotless = if letter == 'i' { "\\" } else { "" };
        Some(piece(format!("\\{accent}{{{dotless}{letter}}}"), ascii_width(letter).max(0.5)))
    };
    (named(SYMBOLS).map(|code| piece(format!("${code}$"), 1.0)))
        .or_else(|| named(LETTERS).map(|code| piece(format!("{{{code}}}"), 1.2)))
        .or_else(|| SCRIPTS.iter().find_map(script))
        .or_else(|| ACCENTS.iter().find_map(accented))
}

/// Each character is followed by its code in mathematics.
const SYMBOLS: &str = concat!(
    r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu µ\mu ",
    r"ν\nu ξ\xi οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta ",
    r"Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega ∞\infty ×\times −- ±\pm ·\cdot ≤\le ≥\ge ≠\ne ",
    r"≈\approx →\to ∂\partial ∇\nabla √\surd °^\circ ′' ½\frac12",
);

/// Each character is followed by its code in text.
const LETTERS: &str = r"–-- —--- ‘` ’' “`` ”'' …\dots ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O ł\l Ł\L ı\i";

const SCRIPTS: &[(char, &str, &str)] =
    &[('^', "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-"), ('_', "₀₁₂₃₄₅₆₇₈₉₊₋ₓ", "0123456789+-x")];

/// An accent, the letters that have it, and the same letters without it.
const ACCENTS: &[(char, &str, &str)] = &[
    ('`', "ÀÈÌÒÙàèìòù", "AEIOUaeiou"),
    ('\'', "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź", "AEIOUYaeiouyCcLlNnRrSsZz"),
    ('^', "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", "AEIOUaeiouCcGgHhJjSsWwYy"),
    ('~', "ÃÑÕãñõĨĩŨũ", "ANOanoIiUu"),
    ('=', "ĀāĒēĪīŌōŪū", "AaEeIiOoUu"),
    ('u', "ĂăĔĕĞğĬĭŎŏŬŭ", "AaEeGgIiOoUu"),
    ('.', "ĊċĖėĠġİŻż", "CcEeGgIZz"),
    ('"', "ÄËÏÖÜäëïöüÿŸ", "AEIOUaeiouyY"),
    ('r', "ÅåŮů", "AaUu"),
    ('H', "ŐőŰű", "OoUu"),
    ('v', "ČčĎďĚěĽľŇňŘřŠšŤťŽž", "CcDdEeLlNnRrSsTtZz"),
    ('c', "ÇçĢģĶķĻļŅņŖŗŞşŢţ", "CcGgKkLlNnRrSsTt"),
];
