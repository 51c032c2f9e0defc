//! Reads a table from the bytes of a file, for the model that is asked for or that the file records.

use serde_json::{Map, Value};

use super::contents::Table;
use super::vocabulary::Vocabulary;
use super::{reader, split};
use crate::error::{Error, Result};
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
    /// As [`Self::read`]. A typed system has its names in its setup, so its tables need [`Self::read_for_setup`].
    pub fn read_for(bytes: &[u8], columns: Option<&str>, model: Option<Model>) -> Result<Self> {
        match model {
            Some(model) if model.definition().offers.equations => {
                let lacking = Error::invalid("model", "a typed system has its own names, so give its setup instead");
                Self::read_in(bytes, columns, Err(lacking))
            }
            _ => Self::read_in(bytes, columns, Ok(model.map(Vocabulary::of))),
        }
    }

    /// As [`Self::read_for`] the model that a setup document or its preset names, with the unknowns of its
    /// `equations`. The document need not be complete.
    ///
    /// # Errors
    /// As [`Self::read`], or if the model, the preset or the names are not valid.
    pub fn read_for_setup(bytes: &[u8], columns: Option<&str>, document: &Map<String, Value>) -> Result<Self> {
        Model::stated_in(document)?;
        Self::read_in(bytes, columns, Vocabulary::stated_in(document))
    }

    /// What is wrong with the `asked` names matters only if they are needed.
    fn read_in(bytes: &[u8], columns: Option<&str>, asked: Result<Option<Vocabulary>>) -> Result<Self> {
        let (text, columns) = (decode(bytes)?, columns.filter(|names| !names.trim().is_empty()));
        let document = saved::recorded(&text);
        let recorded = document.as_ref().and_then(|document| Vocabulary::stated_in(document.as_object()?).ok()?);
        let vocabulary = match (recorded, asked) {
            (_, Ok(Some(asked))) if columns.is_some() => asked,
            (Some(recorded), _) => recorded,
            (None, asked) => asked?.unwrap_or_default(),
        };
        let mut table = reader::read(&split::lines(&text, vocabulary), columns, vocabulary)?;
        // In our own files, the bed and the surface follow from the recorded setup and the other columns.
        if let Some(ground) = vocabulary.model().definition().offers.ground.filter(|_| document.is_some()) {
            table.unread.retain(|name| !ground.contains(&name.as_str()));
        }
        Ok(Self { document, ..table })
    }
}
