//! Tables as LaTeX, needing no package.

/// A `tabular` of these cells. Numbers are set as mathematics, with `1.5e-3` as a power of ten;
/// everything else is escaped and stays text.
pub fn latex_table(header: &[String], rows: &[Vec<String>]) -> String {
    let line = |cells: &[String]| {
        // The braces keep a leading [ or * from being read as part of the line break before it.
        let cells: Vec<_> = cells.iter().map(|text| format!("{{{}}}", cell(text))).collect();
        format!("{} \\\\\n", cells.join(" & "))
    };
    let columns = "r".repeat(header.len().saturating_sub(1));
    let body: String = rows.iter().map(|row| line(row)).collect();
    format!("\\begin{{tabular}}{{l{columns}}}\n\\hline\n{}\\hline\n{body}\\hline\n\\end{{tabular}}\n", line(header))
}

fn cell(text: &str) -> String {
    if text.parse::<f64>().is_ok_and(f64::is_finite) {
        return match text.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => format!("${mantissa} \\times 10^{{{}}}$", exponent.trim_start_matches('+')),
            None => format!("${text}$"),
        };
    }
    let escape = |c: char| match c {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".to_owned(),
        '~' => "\\textasciitilde{}".to_owned(),
        '^' => "\\textasciicircum{}".to_owned(),
        _ if c.is_control() => " ".to_owned(),
        _ => SYMBOLS.iter().find(|(symbol, _)| *symbol == c).map_or(c.to_string(), |(_, math)| format!("${math}$")),
    };
    text.chars().map(escape).collect()
}

const SYMBOLS: &[(char, &str)] = &[
    ('<', "<"),
    ('>', ">"),
    ('|', "|"),
    ('¹', "^1"),
    ('²', "^2"),
    ('₁', "_1"),
    ('₂', "_2"),
    ('∞', "^\\infty"),
    ('α', "\\alpha"),
    ('β', "\\beta"),
    ('μ', "\\mu"),
    ('×', "\\times"),
    ('−', "-"),
];
