//! Finds the line that names the columns, and says what each name stands for.

use super::cells::{SEPARATORS, Separator, number};
use super::lines::Line;
use super::vocabulary::{Vocabulary, is_among, without_subscript};

/// Names of x.
const ALONG: &str = "x x1 x1v xc x_c points:0 points_0 points0 cellcenters:0 coordinatex position pos";
/// Names of the other coordinates.
const ACROSS: &str = "y z x2 x3 x2v x3v points:1 points:2 points_1 points_2 points1 points2 cellcenters:1 \
    cellcenters:2 coordinatey coordinatez";
/// Columns that are common and not needed.
const IGNORED: &str = "- _ i j k n index cell id gid timestep arc_length";
/// What programs put before the number of a column that has no name.
const GENERATED: [&str; 6] = ["", "v", "x", "var", "col", "column"];
/// Words that make a line a sentence.
const PROSE: &str = "of the my our for with from by and on in to is are versus vs against using after run results \
    result solution solver output data problem test";

/// How far above the rows a header is looked for.
const MOST_LINES: usize = 1000;

/// What a column holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// A column of the [`Vocabulary`].
    Column(usize),
    /// A coordinate other than x.
    Across,
    Time,
    /// Zero where a probe found no data.
    Mask,
    Ignored,
    Unknown,
}

/// A name without its time, and without COMSOL's prefix.
pub(super) fn bare(name: &str) -> &str {
    name.split('@').next().unwrap_or_default().trim_start_matches("comp1.")
}

fn is_time(name: &str) -> bool {
    name == "t" || name == "time"
}

/// Whether a name is a multiple of this spacing, as `(i - 0.5)*dx` is of `dx`.
fn is_multiple_of(name: &str, spacing: &str) -> bool {
    name.contains('*') && name.split(['*', '+']).any(|factor| factor.trim() == spacing)
}

pub(super) fn role(name: &str, vocabulary: Vocabulary) -> Role {
    let name = bare(name);
    match vocabulary.find(name) {
        Some((column, _)) => Role::Column(column),
        None if is_among(without_subscript(name), ALONG) || is_multiple_of(name, "dx") => Role::Column(0),
        None if is_among(without_subscript(name), ACROSS) || is_multiple_of(name, "dy") => Role::Across,
        None if is_time(name) => Role::Time,
        None if name == "vtkvalidpointmask" => Role::Mask,
        None if name.is_empty() || name.starts_with("unnamed") || is_among(name, IGNORED) => Role::Ignored,
        None => Role::Unknown,
    }
}

/// The time in a name, which [`names`] writes as `u@2.5`.
pub(super) fn time_of(name: &str) -> Option<f64> {
    number(name.split_once('@')?.1).filter(|time| (0.0..f64::INFINITY).contains(time))
}

pub(super) fn wanted(names: &[String], vocabulary: Vocabulary) -> usize {
    names.iter().filter(|name| matches!(role(name, vocabulary), Role::Column(_))).count()
}

fn mostly_known(names: &[String], vocabulary: Vocabulary) -> bool {
    2 * names.iter().filter(|name| role(name, vocabulary) == Role::Unknown).count() <= names.len()
}

/// A quick test that every evident header passes.
pub(super) fn mentions_a_field(text: &str, vocabulary: Vocabulary) -> bool {
    let is_field = |word: &str| vocabulary.find(&vocabulary.lower_case(word)).is_some();
    text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| is_field(word) || word.split('_').any(is_field))
}

/// Whether these names can only be a header.
pub(super) fn is_evident(names: &[String], vocabulary: Vocabulary) -> bool {
    wanted(names, vocabulary) >= 2 && mostly_known(names, vocabulary)
}

/// Whether the names only count the columns, as 0, 1, 2 or V1, V2, V3 do.
pub(super) fn is_generated(names: &[String]) -> bool {
    let names = &names[usize::from(names.first().is_some_and(String::is_empty))..];
    let counts = |prefix: &str, first: usize| (first..).zip(names).all(|(k, name)| *name == format!("{prefix}{k}"));
    !names.is_empty() && GENERATED.iter().any(|prefix| counts(prefix, 0) || !prefix.is_empty() && counts(prefix, 1))
}

/// The text without pairs such as `t = 2`.
fn without_pairs(text: &str) -> String {
    let parts = |c: char| c.is_whitespace() || ",;:".contains(c);
    let mut pieces = text.split('=');
    let mut kept = pieces.next().unwrap_or_default().to_owned();
    let mut key_start = 0;
    for piece in pieces {
        let value = piece.trim_start();
        let (value, rest) = value.split_at(value.find(parts).unwrap_or(value.len()));
        if number(value).is_some() {
            let before = kept[key_start..].trim_end().trim_end_matches(|c| !parts(c)).trim_end_matches(parts);
            kept.truncate(key_start + before.len());
            key_start = kept.len();
            kept.push_str(if kept.is_empty() { rest.trim_start_matches(parts) } else { rest });
        } else {
            kept.push('=');
            key_start = kept.len();
            kept.push_str(piece);
        }
    }
    kept
}

/// Lower case, without pairs and units in brackets, and with `u@2` for `u @ t=2`.
fn simplified(text: &str, vocabulary: Vocabulary) -> String {
    let mut depth = 0_usize;
    let outside_brackets = |c: &char| {
        depth += usize::from("([".contains(*c));
        let outside = depth == 0;
        depth = depth.saturating_sub(")]".contains(*c).into());
        outside
    };
    let text = vocabulary.lower_case(&text.chars().filter(outside_brackets).collect::<String>());
    let mut pieces = text.split(" at ").next().unwrap_or_default().split('@');
    let mut simple = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        simple.truncate(simple.trim_end().len());
        let time = piece.split_once('=').filter(|(key, _)| is_time(key.trim()));
        simple.extend(["@", time.map_or(piece, |(_, time)| time.trim_start())]);
    }
    without_pairs(&simple)
}

/// Drops what a few of the names explain themselves with, as `Fr=Froude` does. A line with many such, or
/// without x, states settings.
fn without_glosses(names: Vec<String>, vocabulary: Vocabulary) -> Vec<String> {
    let glossed = |name: &String| Some(name.split_once('=')?.0.trim().to_owned()).filter(|name| !name.is_empty());
    let few = (1..names.len().div_ceil(2)).contains(&names.iter().filter_map(glossed).count());
    if few && names.iter().any(|name| role(name, vocabulary) == Role::Column(0)) {
        names.into_iter().map(|name| glossed(&name).unwrap_or(name)).collect()
    } else {
        names
    }
}

/// The names on a line that may be a header, without units, numbering or a label. Of the ways to
/// split it, that with `width` names of which several are known wins, then that with the most known
/// names, and then that with `width` names.
pub(super) fn names(text: &str, width: usize, vocabulary: Vocabulary) -> Vec<String> {
    let (simple, unbracketed) =
        (simplified(text, vocabulary), simplified(&text.replace(['(', ')', '[', ']'], " "), vocabulary));
    let unnumbered = |name: &str| {
        let rest = name.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix([':', '=']);
        rest.filter(|rest| !rest.is_empty()).unwrap_or(name).trim().to_owned()
    };
    let mut best = ((false, 0, false, false), Vec::new());
    for text in [&simple, &unbracketed] {
        let unlabelled = [text.split_once([':', '=']), text.rsplit_once([':', '='])].into_iter().flatten();
        for text in [&**text].into_iter().chain(unlabelled.map(|(_, rest)| rest)) {
            // Names with spaces in them stand further apart.
            let wide = text.split("  ").map(str::trim).filter(|name| !name.is_empty()).collect();
            for cells in SEPARATORS.into_iter().rev().map(|separator| separator.split(text)).chain([wide]) {
                let mut names: Vec<_> = cells.into_iter().map(unnumbered).collect();
                if names.len() == width || text.contains('\t') {
                    names = without_glosses(names, vocabulary);
                }
                let (known, fits) = (wanted(&names, vocabulary), names.len() == width);
                let merit = (fits && known > 1, known, fits, true);
                if merit > best.0 && !names.iter().any(|name| name.contains('=') || name.ends_with(':')) {
                    best = (merit, names);
                }
            }
        }
        // Brackets hold units, unless the whole list is in them.
        if best.0.1 > 0 {
            break;
        }
    }
    best.1
}

/// A line that names columns.
#[derive(Clone)]
pub(super) struct Header {
    /// Its place among the lines that were searched.
    pub index: usize,
    pub names: Vec<String>,
    /// Whether it could as well be a title.
    pub doubtful: bool,
}

/// The last line and the names of a list such as `column 1: x`, `column 2: u`.
fn one_a_line(lines: &[Line], width: usize, vocabulary: Vocabulary) -> Option<(usize, Vec<String>)> {
    let entries = lines.iter().enumerate().rev().take(MOST_LINES).filter_map(|(index, line)| {
        let (label, name) = line.text.split_once([':', '='])?;
        let place: usize = label.trim_matches(|c: char| !c.is_ascii_digit()).parse().ok()?;
        Some((index, place, simplified(name, vocabulary).trim().to_owned()))
    });
    let entries: Vec<_> = entries.skip_while(|entry| entry.1 != width).take(width).collect();
    let names: Vec<_> = entries.iter().rev().map(|entry| entry.2.clone()).collect();
    (entries.iter().rev().map(|entry| entry.1).eq(1..=width) && is_evident(&names, vocabulary))
        .then(|| (entries[0].0, names))
}

/// The last of these lines, comment or not, that names the columns of rows with `width` values.
pub(super) fn find(lines: &[Line], width: usize, vocabulary: Vocabulary) -> Option<Header> {
    let starts = |line: &Line, word: &str| {
        line.text.trim_start().get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    let declares = |line: &Line| line.text.contains('=') && line.text == line.whole && starts(line, "variables");
    if let Some(index) = lines.iter().rposition(declares) {
        // Tecplot's list goes on over the lines that follow.
        let more = lines[index + 1..].iter().take_while(|line| {
            !starts(line, "zone") && line.text.trim_start().starts_with(|c: char| c == '"' || c.is_alphabetic())
        });
        let list = more.filter(|line| !line.text.contains('=')).map(|line| line.text);
        let list: Vec<_> = [lines[index].text.split_once('=')?.1].into_iter().chain(list).collect();
        let text = simplified(&list.join(" ").replace(',', " ").replace("\"\"", "\" \""), vocabulary);
        let names = Separator::Spaces.split(&text).into_iter().map(str::to_owned).collect();
        return Some(Header { index, names, doubtful: false });
    }
    let near = lines.iter().enumerate().rev().filter(|(_, line)| !line.text.contains('{')).take(MOST_LINES);
    let candidates: Vec<_> = near.map(|(index, line)| (index, names(line.text, width, vocabulary))).collect();
    let prose = |names: &[String]| names.iter().any(|name| is_among(name, PROSE));
    let wordy = |name: &String| name.is_empty() || name.contains(char::is_alphabetic) && number(name).is_none();
    let fits = |names: &[String]| names.len() == width;
    type Rule<'a> = &'a dyn Fn(&[String]) -> bool;
    let rules: [Rule; 4] = [
        &|names| is_evident(names, vocabulary) && fits(names),
        &|names| is_evident(names, vocabulary) || fits(names) && wanted(names, vocabulary) > 0,
        &|names| fits(names) && names.iter().all(wordy) && !prose(names),
        &|names| {
            names.len() + 1 == width && (is_generated(names) || wanted(names, vocabulary) == names.len()) && width > 1
        },
    ];
    // A line with a pair is a label, unless it has names that we know.
    let eligible = |index: usize, names: &[String]| wanted(names, vocabulary) > 0 || !lines[index].text.contains('=');
    let by = |rule: Rule| candidates.iter().find(|(index, names)| rule(names) && eligible(*index, names)).cloned();
    let (index, names) = by(rules[0])
        .or_else(|| one_a_line(lines, width, vocabulary))
        .or_else(|| rules[1..].iter().find_map(|rule| by(rule)))?;
    let spaced = !lines[index].text.contains([',', ';', '\t', '|', '"']);
    let doubtful =
        spaced && !mostly_known(&names, vocabulary) && (prose(&names) || role(&names[0], vocabulary) == Role::Unknown);
    Some(Header { index, doubtful: doubtful && wanted(&names, vocabulary) > 0, names })
}
