//! Splits a line into cells, and reads a cell as a number.

/// What separates cells, in order of preference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Separator {
    Char(char),
    Spaces,
}

pub(super) const SEPARATORS: [Separator; 5] =
    [Separator::Char('\t'), Separator::Char(';'), Separator::Char(','), Separator::Char('|'), Separator::Spaces];

impl Separator {
    /// The cells, without their quotes and padding, and without empty ones at the end.
    pub fn split(self, line: &str) -> Vec<&str> {
        let mut quoted = false;
        let separates = |c: char| {
            quoted ^= c == '"';
            !quoted && if let Self::Char(separator) = self { c == separator } else { c.is_whitespace() }
        };
        let cells = line.split(separates).map(|cell| cell.trim().trim_matches(['"', '\'']).trim());
        let mut cells: Vec<_> = cells.filter(|cell| self != Self::Spaces || !cell.is_empty()).collect();
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells
    }
}

/// Reads a number with a decimal point or comma, and an exponent in any of Fortran's forms.
pub(super) fn number(cell: &str) -> Option<f64> {
    if let Ok(value) = cell.parse() {
        return Some(value);
    }
    if cell.starts_with(',') || cell.ends_with(',') {
        return None;
    }
    let plain = |c: char| match c {
        ',' => '.',
        '−' => '-',
        'D' | 'd' | 'Q' | 'q' => 'e',
        other => other,
    };
    let mut text: String = cell.chars().map(plain).collect();
    // Fortran drops the letter to fit three digits: 0.1234-103.
    if let [.., b'0'..=b'9', b'+' | b'-', b'1'..=b'3', b'0'..=b'9', b'0'..=b'9'] = text.as_bytes()
        && text.contains('.')
    {
        text.insert(text.len() - 4, 'e');
    }
    text.parse().ok()
}

/// Whether the point or comma in a number could as well separate thousands, as in 1,234.
pub(super) fn could_be_thousands(cell: &str) -> bool {
    let parts = cell.trim_start_matches(['+', '-', '−']).split_once([',', '.']);
    parts.is_some_and(|(head, tail)| {
        (1..=3).contains(&head.len())
            && !head.starts_with('0')
            && tail.len() == 3
            && tail.bytes().all(|b| b.is_ascii_digit())
    })
}
