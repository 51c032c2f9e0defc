//! What is allowed in a setup, but probably not meant.

use super::Setup;
use crate::remark::Remark;

impl Setup {
    /// Keys that have no effect, and data that do not do what they seem to.
    pub fn remarks(&self) -> Vec<Remark> {
        Vec::new()
    }
}
