//! The errors of the whole crate.

use crate::solver::Breakdown;

/// Something that could not be done, with a message for the person who asked.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A key of a setup, or an argument, has a value that is not allowed.
    #[error("{key}: {message}")]
    Invalid {
        /// The key, such as `cells` or `initial.f`.
        key: String,
        /// What is wrong and what is allowed.
        message: String,
    },
    /// A file could not be understood.
    #[error("{0}")]
    File(String),
    /// A run stopped before its end time.
    #[error(transparent)]
    Breakdown(#[from] Breakdown),
}

/// A result with this crate's [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn invalid(key: &str, message: impl Into<String>) -> Self {
        Self::Invalid { key: key.to_owned(), message: message.into() }
    }
}

/// The start of a user's text, safe to put in a one-line message.
pub(crate) fn excerpt(text: &str) -> String {
    const MOST: usize = 40;
    let printable = |c: char| if c.is_control() { '�' } else { c };
    let mut start: String = text.chars().take(MOST).map(printable).collect();
    if text.chars().nth(MOST).is_some() {
        start.push('…');
    }
    start
}

/// Says that `name` is no known `kind` of thing, which one was probably meant, and what there is.
pub(crate) fn unknown(kind: &str, name: &str, known: &[&str]) -> String {
    let name = excerpt(name);
    let plain = |text: &str| text.to_ascii_lowercase().replace(['_', '-', ' '], "");
    let typed = plain(&name);
    let distance = |candidate: &str| match plain(candidate) {
        candidate if typed == candidate => 0,
        candidate
            if candidate.len().min(typed.len()) > 1
                && (typed.starts_with(&candidate) || candidate.starts_with(&typed)) =>
        {
            1
        }
        candidate => strsim::osa_distance(&typed, &candidate),
    };
    let nearest = known.iter().min_by_key(|candidate| distance(candidate));
    let guess = nearest
        .filter(|nearest| distance(nearest) <= (typed.chars().count() + 1) / 3)
        .map_or(String::new(), |nearest| format!(" Did you mean \"{nearest}\"?"));
    format!("\"{name}\" is not a known {kind}.{guess} Allowed: {}.", known.join(", "))
}
