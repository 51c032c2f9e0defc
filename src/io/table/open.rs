//! Reads a table from the bytes of a file, for the model that is asked for or that the file records.

use super::contents::Table;
use super::vocabulary::Vocabulary;
use super::{reader, split};
use crate::error::Result;
use crate::io::saved;
use crate::io::text::decode;
use crate::setup::Model;

impl Table {
    /// Reads a table of the default model, or one of our own exports of any model. `columns` names
    /// the columns in place of a header, unless there is a header with another number of them.
    ///
    /// # Errors
    /// The line and the cause, wherever the file is damaged or could mean two things.
    pub fn read(bytes: &[u8], columns: Option<&str>) -> Result<Self> {
        Self::read_for(bytes, columns, None)
    }

    /// As [`Self::read`], by the usual names of a model's variables and conserved quantities. One of
    /// our own exports is read for the model that it records, unless `columns` renames them.
    ///
    /// ```
    /// use marangoni::{Model, io::Table};
    ///
    /// let table = Table::read_for(b"x,Pressure [Pa]\n0,1\n1,0.1\n", None, Some(Model::Euler))?;
    /// assert_eq!(table.column("p"), Some(&[1.0, 0.1][..]));
    /// # Ok::<(), marangoni::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Self::read`].
    pub fn read_for(bytes: &[u8], columns: Option<&str>, model: Option<Model>) -> Result<Self> {
        let (text, columns) = (decode(bytes)?, columns.filter(|names| !names.trim().is_empty()));
        let document = saved::recorded(&text);
        let recorded = || Model::stated_in(document.as_ref()?.as_object()?).ok()?;
        let model = columns.and(model).or_else(recorded).or(model);
        let vocabulary = Vocabulary::of(model.unwrap_or_default());
        let mut table = reader::read(&split::lines(&text, vocabulary), columns, vocabulary)?;
        // In our own files, the bed and the surface follow from the recorded setup and the other columns.
        if let Some(ground) = vocabulary.model().definition().offers.ground.filter(|_| document.is_some()) {
            table.unread.retain(|name| !ground.contains(&name.as_str()));
        }
        Ok(Self { document, ..table })
    }
}
