//! What the lines between rows state, as `key = value` or `value key`: a time, a grid, a packing.

use super::cells::number;
use super::header;
use super::lines::Line;
use super::vocabulary::{Vocabulary, is_among};
use crate::error::excerpt;
use crate::io::format::SETUP_LABEL;
use crate::remark::Remark;
use crate::setup::typed;

/// Names of the time of the data, without case, hyphens or underscores.
const TIME: &str = "t time solutiontime simtime simulationtime physicaltime currenttime outputtime timevalue tout tnow";
/// Names of the time at which a run ends, which may be later than that of the data.
const END: &str = "tend tfinal tfin tf tmax tstop endtime finaltime";
/// After these words, a time is the end of a run.
const BEFORE_END: &str = "end final max maximum stop to until";
/// After these words, a time is something else.
const BEFORE_OTHER: &str = "cpu wall clock wallclock elapsed run running execution computation computing \
    computational compute real user system total delta d Δ start starting started initial from date and relaxation";
/// After the word "time", these make it something else.
const AFTER_OTHER: &str = "step steps stepping level index order integration integrator scheme method taken spent used \
    per limit interval increment scale";
/// Words that may stand between "time" and its value, as in "Time of the snapshot in seconds: 2".
const FILLERS: &str =
    "value stamp instant of the this in is was equals reached now snapshot output solution data profile";
const SECONDS: &str = "seconds second secs sec s";
const OTHER_UNITS: &str = "ms msec milliseconds us µs μs microseconds ns min minute minutes hr hour hours day days";
/// After these words, "after 2 s" is how long a computation took.
const FINISHED: &str = "finished done completed converged terminated exited";
/// Keys that follow their value.
const TRAILING: &str =
    "time patchnumber gridnumber amrlevel mx my mz xlow ylow zlow dx dy dz meqn ngrids naux ndim nghost";

/// What is stated about the rows that follow.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Labels {
    /// The latest time that is stated.
    pub time: Option<f64>,
    /// Whether an earlier one is stated too.
    pub times_differ: bool,
    /// A time that may be that of the data, if no other is stated.
    pub end: Option<f64>,
    /// Whether a Tecplot zone begins, in which line breaks mean nothing.
    pub zone: bool,
    /// The number of points along each axis.
    pub counts: [Option<usize>; 3],
    /// Whether all values of one column come before those of the next.
    pub by_columns: Option<bool>,
    /// Whether a list of elements follows the values.
    pub elements: bool,
    low: Option<f64>,
    step: Option<f64>,
    /// The level of refinement.
    pub level: u8,
}

/// The words of a line, without units in brackets. An equals sign or a colon is the word `=`.
fn words(text: &str) -> Vec<&str> {
    const LONGEST_UNIT: usize = 16;
    let (mut words, mut start) = (Vec::new(), 0);
    let digit = |c: char| c.is_ascii_digit();
    for (at, c) in text.char_indices() {
        if at < start || !(c.is_whitespace() || ",;|=:\"'()[]{}#%!@".contains(c)) {
            continue;
        }
        let (word, rest) = (&text[start..at], &text[at + c.len_utf8()..]);
        // A time of day and a number with a decimal comma are one word.
        if word.ends_with(digit) && rest.starts_with(digit) && (c == ':' || c == ',' && word.chars().rev().all(digit)) {
            continue;
        }
        words.extend([word, if c == '=' || c == ':' { "=" } else { "" }].into_iter().filter(|word| !word.is_empty()));
        let unit = rest.bytes().take(LONGEST_UNIT).take_while(|&b| b != b'=').position(|b| b == b')' || b == b']');
        start = at + c.len_utf8() + unit.filter(|_| c == '(' || c == '[').map_or(0, |end| end + 1);
    }
    words.extend(Some(&text[start..]).filter(|word| !word.is_empty()));
    words
}

fn plain(word: &str) -> String {
    word.chars().filter(|c| !"_-".contains(*c)).map(|c| c.to_ascii_lowercase()).collect()
}

/// A time such as `2.5`, `2.5s`, `1/3` or `2*pi`, but not a date.
fn time(word: &str) -> Option<f64> {
    let word = word.trim_end_matches('.');
    let word = SECONDS.split(' ').find_map(|unit| word.strip_suffix(unit)).unwrap_or(word);
    let formula = !word.contains('-') && (word.contains("pi") || word.matches('/').count() == 1);
    let value = number(word).or_else(|| typed::number(formula.then_some(word)?).ok());
    value.filter(|value| (0.0..f64::INFINITY).contains(value))
}

fn is_filler(word: &str) -> bool {
    word == "=" || is_among(&plain(word), FILLERS) || is_among(&plain(word), SECONDS)
}

/// The time that these words start with, if they give it in seconds.
fn in_seconds(words: &[&str]) -> Option<f64> {
    let joined = words.first()?.trim_end_matches('.').ends_with(['s', 'c']);
    let unit = words.get(1).is_some_and(|unit| is_among(plain(unit).trim_end_matches('.'), SECONDS));
    time(words[0]).filter(|_| joined || unit)
}

/// Warns of a line that speaks of the time in a way that was not understood, given the time that was `found`.
pub(super) fn doubt_about_time(lines: &[Line], found: Option<f64>) -> Option<Remark> {
    let doubt = |line: &Line| {
        let words: Vec<_> = words(line.whole).into_iter().map(str::to_lowercase).collect();
        let has = |list: &str| words.iter().any(|word| is_among(word.trim_matches(|c: char| !c.is_alphabetic()), list));
        let has_number = words.iter().any(|word| time(word.trim_end_matches(char::is_alphabetic)).is_some());
        let is_other = has(BEFORE_OTHER) || has(AFTER_OTHER) || has(FINISHED) || has("dt");
        let names_time =
            has("time") || has("t") && has(OTHER_UNITS) || has("seconds") || has("after") && has(OTHER_UNITS);
        let what = match found {
            None if has_number && names_time && !is_other => "may state the time, but is not understood",
            Some(_) if has(OTHER_UNITS) && Labels::default().with(line.whole).time == found => {
                "gives the time in a unit that is not converted"
            }
            _ => return None,
        };
        let (number, text) = (line.number, excerpt(line.text.trim()));
        Some(Remark::warning(format!(
            "Line {number}, \"{text}\", {what}; use --end-time, or Time on the page, to set it."
        )))
    };
    lines.iter().filter(|line| !line.text.starts_with(SETUP_LABEL)).find_map(doubt)
}

/// Whether a line that is no comment says something about rows, and is not one.
pub(super) fn is_label(text: &str, vocabulary: Vocabulary) -> bool {
    if text.trim_start_matches([' ', '\t', '"', ',', ';', '-', '+', '.']).starts_with(|c: char| c.is_ascii_digit()) {
        let mut words = text.split_whitespace().skip(1);
        let key = words.next().filter(|key| key.starts_with(char::is_alphabetic) && words.next().is_none());
        return key.is_some_and(|key| is_among(&plain(key), TRAILING));
    }
    let words = words(text);
    let loose = words.windows(2).filter(|pair| pair[0] != "=" && number(pair[1]).is_some()).count();
    let stated = || Labels::default().with(text) != Labels::default();
    match loose {
        0 | 1 if text.contains('=') => true,
        0 => stated() || header::is_evident(&header::names(text, 0, vocabulary), vocabulary),
        1 | 2 => 2 * loose <= words.len() && stated(),
        _ => false,
    }
}

impl Labels {
    pub fn read(lines: &[Line]) -> Self {
        let lines = lines.iter().filter(|line| !line.text.starts_with(SETUP_LABEL));
        lines.fold(Self::default(), |labels, line| labels.with(line.whole))
    }

    /// The lower end and the width of the cells, if a grid is stated.
    pub fn cells(&self) -> Option<(f64, f64)> {
        self.counts[0].and(self.low.zip(self.step))
    }

    fn with(mut self, text: &str) -> Self {
        let mut words = words(text);
        if let [value, key] = words[..]
            && number(value).is_some()
        {
            words = vec![key, "=", value];
        }
        let mut untitled = words.first().is_some_and(|word| word.eq_ignore_ascii_case("zone"));
        self.zone |= untitled && !text.trim_start().starts_with(['#', '%', '!', '/']);
        for (index, word) in words.iter().enumerate() {
            let (value, assigned) = match words[index + 1..] {
                ["=" | "is", value, ..] => (value, true),
                [value, ..] => (value, false),
                [] => break,
            };
            let (key, before) = (plain(word), words[..index].last().map_or(String::new(), |word| plain(word)));
            let rest = &words[index + 1..];
            let value = if key.ends_with("time") {
                *rest.iter().find(|word| !is_filler(word)).unwrap_or(&value)
            } else {
                value
            };
            let finite = number(value).filter(|value| value.is_finite());
            let count = finite.map(|count| count as usize);
            match (&*key, self.zone && assigned) {
                ("mx", _) | ("i", true) => self.counts[0] = count,
                ("my", _) | ("j", true) => self.counts[1] = count.or(self.counts[1]),
                ("mz", _) | ("k", true) => self.counts[2] = count,
                ("n" | "nodes", true) => self.counts[0] = self.counts[0].or(count),
                ("e" | "elements", true) => self.elements = true,
                ("f" | "datapacking", true) => self.by_columns = Some(plain(value).ends_with("block")),
                ("xlow", _) => self.low = finite,
                ("dx", _) => self.step = finite.filter(|&step| step > 0.0),
                ("amrlevel", _) => self.level = finite.map_or(0, |level| level as u8),
                // A zone's T is its title, which is often its time or its number.
                ("t", true) if std::mem::take(&mut untitled) => self.end = time(value).filter(|_| value.contains('.')),
                _ if is_among(&before, BEFORE_OTHER) => {}
                ("after" | "at", _) if !is_among(&before, FINISHED) => self.end = in_seconds(rest).or(self.end),
                ("t", _) if !assigned && !value.contains('.') && !matches!(&*before, "" | "at") => {}
                _ if is_among(&key, END) => self.end = time(value).or(self.end),
                _ if !is_among(&key, TIME) => {}
                _ if *word == "T" || is_among(&before, BEFORE_END) => self.end = time(value).or(self.end),
                _ => {
                    let Some(time) = time(value) else { continue };
                    self.times_differ |= self.time.is_some_and(|other| other != time);
                    self.time = Some(self.time.map_or(time, |other| other.max(time)));
                }
            }
        }
        self
    }
}
