//! What a user should be told although nothing was refused.

use serde::Serialize;

/// One or two whole sentences for the user. The page shows them, and the command prints them.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Remark {
    /// Whether the result may not be what the user wanted. Otherwise it only says what was done.
    pub warning: bool,
    /// What to say.
    pub text: String,
}

impl Remark {
    /// A remark on what was assumed, chosen or left out.
    pub fn note(text: impl Into<String>) -> Self {
        Self { warning: false, text: text.into() }
    }

    /// A remark on why the result may mislead.
    pub fn warning(text: impl Into<String>) -> Self {
        Self { warning: true, text: text.into() }
    }
}
