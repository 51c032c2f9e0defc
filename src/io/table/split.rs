//! Splits a file into lines, and tells comments and labels from data.

use super::labels::is_label;
use super::lines::Line;
use super::vocabulary::Vocabulary;

/// Whether the text starts with a cell such as #DIV/0!, #NAME? or #N/A, in any language.
fn is_spreadsheet_error(text: &str) -> bool {
    let cell = text.split([',', ';', '\t', '|', ' ', '"']).next().unwrap_or_default();
    let shouts = cell.len() > 3 && cell.ends_with(['!', '?']) && !cell.contains(|c: char| c.is_ascii_lowercase());
    cell.starts_with('#') && (shouts || cell.starts_with("#N/") || ["#NV", "#Н/Д"].contains(&cell))
}

fn comment_start(line: &str) -> usize {
    let quotes = line.len() - line.trim_start_matches(['"', '\t']).len();
    // A sign glued to a value, as in 5%, starts no comment.
    let starts = |&at: &usize| {
        let rest = &line[at..];
        (at == quotes || line[..at].ends_with(' '))
            && (rest.starts_with("//") || !(rest.starts_with('/') || is_spreadsheet_error(rest)))
    };
    line.match_indices(['#', '%', '!', '/']).map(|(at, _)| at).find(starts).unwrap_or(line.len())
}

pub(super) fn lines(text: &str, vocabulary: Vocabulary) -> Vec<Line<'_>> {
    let blank = |text: &str| text.chars().all(|c| c.is_whitespace() || ",;|\"".contains(c));
    let physical = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    let mut gap = false;
    let line = |(number, whole)| {
        let (data, comment) = str::split_at(whole, comment_start(whole));
        let (data, text) = match data {
            _ if blank(data) => ("", comment.trim_start_matches(['#', '%', '!', '/']).trim()),
            _ if is_label(data, vocabulary) => ("", data),
            _ => (data, data),
        };
        Line { number, whole, data, text, after_gap: std::mem::replace(&mut gap, data.is_empty()) }
    };
    (1..).zip(physical).map(line).filter(|line| !line.text.is_empty()).collect()
}
