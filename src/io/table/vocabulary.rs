//! The columns that a law's tables may have, and the names that they go by.

use serde_json::{Map, Value};

use crate::error::Result;
use crate::laws::interface::{Definition, Quantity, Role};
use crate::setup::Model;
use crate::setup::read::definition_in;

/// Room for x, four variables and four conserved quantities.
pub(super) const MOST_COLUMNS: usize = 9;

/// Column 0 is x. The variables on a line follow, and then the other conserved quantities.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Vocabulary {
    model: Model,
    /// The model's, with the user's names if it is a typed system.
    definition: &'static Definition,
}

impl Default for Vocabulary {
    fn default() -> Self {
        Self { model: Model::default(), definition: Model::default().definition() }
    }
}

impl PartialEq for Vocabulary {
    fn eq(&self, other: &Self) -> bool {
        self.model == other.model && self.ids() == other.ids()
    }
}

/// A name without what may join its words, so that `rho*u`, `rho_u` and `Rho U` are one.
pub(super) fn plain(name: &str) -> String {
    name.trim().chars().filter(|c| !" _-–*·:".contains(*c)).map(|c| c.to_ascii_lowercase()).collect()
}

/// A name without the index of the cell, so that `u_i` is `u`.
pub(super) fn without_subscript(name: &str) -> &str {
    ["_i", "_j", "_k"].into_iter().find_map(|subscript| name.strip_suffix(subscript)).unwrap_or(name)
}

/// Whether a word is in a list of words with spaces between them.
pub(super) fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

pub(super) fn ids(quantities: &[Quantity]) -> Vec<&'static str> {
    quantities.iter().map(|quantity| quantity.id).collect()
}

/// Whether a quantity has this alias with this mark after it.
fn has_alias(quantity: &Quantity, name: &str, mark: &str) -> bool {
    !name.is_empty() && quantity.aliases.split(' ').any(|alias| alias.strip_suffix(mark) == Some(name))
}

impl Vocabulary {
    /// A law with potentials exists only in the plane, and is the default one on a line.
    pub fn new(model: Model, definition: &'static Definition) -> Self {
        let planar = definition.variables(false).iter().any(|variable| variable.role == Role::Potential);
        if planar { Self::default() } else { Self { model, definition } }
    }

    pub fn of(model: Model) -> Self {
        Self::new(model, model.definition())
    }

    /// That of the model which a setup document or its preset names, if any. The document need not be complete.
    pub(super) fn stated_in(document: &Map<String, Value>) -> Result<Option<Self>> {
        Model::stated_in(document)?.map(|model| Ok(Self::new(model, definition_in(document, model)?))).transpose()
    }

    pub fn model(self) -> Model {
        self.model
    }

    pub fn variables(self) -> &'static [Quantity] {
        self.definition.variables(false)
    }

    pub fn conserved(self) -> &'static [Quantity] {
        self.definition.conserved(false)
    }

    /// The places among the variables of those that have no meaning where the first variable is zero, as the
    /// velocity has none on dry ground or in a vacuum.
    pub fn velocities(self) -> impl Iterator<Item = usize> {
        (0..self.variables().len()).filter(move |&k| matches!(self.variables()[k].role, Role::Along(_)))
    }

    /// What the columns after x hold.
    pub fn quantities(self) -> impl Iterator<Item = &'static Quantity> {
        let is_new = move |unknown: &&Quantity| self.variables().iter().all(|variable| variable.id != unknown.id);
        self.variables().iter().chain(self.conserved().iter().filter(is_new))
    }

    /// The name of each column.
    pub fn ids(self) -> Vec<&'static str> {
        ["x"].into_iter().chain(self.quantities().map(|quantity| quantity.id)).collect()
    }

    /// The column with exactly this name.
    pub fn place(self, id: &str) -> Option<usize> {
        self.ids().iter().position(|&own| own == id)
    }

    /// The column that a name stands for, and whether other programs also use it for something else.
    pub(super) fn find(self, name: &str) -> Option<(usize, bool)> {
        // A user's own name may look like another with a subscript.
        let name = if self.place(name).is_some() { name } else { without_subscript(name) };
        if let Some(column @ 1..) = self.place(name).filter(|_| self.definition.offers.equations) {
            return Some((column, false));
        }
        let spelt = plain(name);
        (1..).zip(self.quantities()).find_map(|(column, quantity)| {
            let doubtful = has_alias(quantity, &spelt, "?");
            (doubtful || name == quantity.id || has_alias(quantity, &spelt, "")).then_some((column, doubtful))
        })
    }

    /// Text in lower case, but for the words that are a user's own names. So `T` is not the time, if it is one.
    pub(super) fn lower_case(self, text: &str) -> String {
        let parts = |c: char| !c.is_alphanumeric() && c != '_';
        let is_own = |piece: &str| self.variables().iter().any(|own| own.id == piece.trim_end_matches(parts));
        let lowered = |piece: &str| if is_own(piece) { piece.to_owned() } else { piece.to_ascii_lowercase() };
        text.split_inclusive(parts).map(lowered).collect()
    }

    /// The names from column `first` on, as in "x, h, u and hu".
    pub(super) fn listed(self, first: usize, conjunction: &str) -> String {
        match &self.ids()[first..] {
            [most @ .., last] if !most.is_empty() => format!("{} {conjunction} {last}", most.join(", ")),
            one => one.concat(),
        }
    }

    /// Why a table with these columns is of no use to a model, if its variables are others.
    pub fn misfit(self, wanted: Self) -> Option<String> {
        let [own, other] = [self, wanted].map(|vocabulary| vocabulary.listed(1, "and"));
        let (read_for, model) = (self.definition.id, wanted.definition.id);
        let model = if read_for == model { "this one" } else { model };
        (own != other).then(|| format!("the table is one of the model {read_for}, with {own}, but {model} has {other}"))
    }
}
