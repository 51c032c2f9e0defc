//! Tables of x and any of a law's quantities, as other solvers, scripts and spreadsheets write them.
//!
//! Text is [`split`] into [`lines`]; the [`layout`] says which are rows; [`labels`] and a [`header`]
//! cut these into blocks, each a [`sheet`] with known [`columns`]; and their points are joined into
//! [`frames`]. Only the [`vocabulary`] knows what a law calls its columns. Once there is a setup too,
//! the [`evidence`] of the numbers can overrule a name or an order.

mod cells;
mod columns;
mod conserved;
mod contents;
mod evidence;
mod frames;
mod header;
mod initial;
mod labels;
mod layout;
mod lines;
mod model;
mod open;
mod reader;
mod remarks;
mod sheet;
mod split;
mod times;
mod vocabulary;

pub use contents::Table;
pub(crate) use frames::Frame;
pub(crate) use vocabulary::Vocabulary;
