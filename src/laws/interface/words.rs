//! A law in words and in TeX.

use serde::Serialize;

/// TeX, and the words that go with it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Statement {
    /// The words.
    pub text: &'static str,
    /// One piece of TeX for each equation or symbol.
    pub tex: Vec<&'static str>,
}

/// What a reader needs to know of a model.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Account {
    /// The value of `model`.
    pub model: &'static str,
    /// What it describes, in plain words.
    pub summary: &'static str,
    /// Its equations on a line, each group after the words that introduce it.
    pub line: Vec<Statement>,
    /// Its equations in the plane.
    pub plane: Vec<Statement>,
    /// How its stiff terms change those equations.
    pub terms: Vec<Statement>,
    /// Its symbols, but for the parameters.
    pub symbols: Vec<Statement>,
}

/// Words, and the pieces of TeX that go with them.
type Lines = &'static [(&'static str, &'static [&'static str])];

/// The parts of an [`Account`], and the law's share in messages.
pub(crate) struct Words {
    pub summary: &'static str,
    pub line: Lines,
    pub plane: Lines,
    pub terms: Lines,
    pub symbols: Lines,
    /// Ends "The safeguards are off, so nothing".
    pub unguarded: &'static str,
}

impl Words {
    pub fn account(&self, model: &'static str) -> Account {
        let statements =
            |lines: Lines| lines.iter().map(|&(text, tex)| Statement { text, tex: tex.to_vec() }).collect();
        let [line, plane, terms, symbols] = [self.line, self.plane, self.terms, self.symbols].map(statements);
        Account { model, summary: self.summary, line, plane, terms, symbols }
    }
}
