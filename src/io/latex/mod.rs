//! Tables as LaTeX that needs no package and fits the text of an `article`.

mod tabular;
mod text;

pub use tabular::latex_table;
