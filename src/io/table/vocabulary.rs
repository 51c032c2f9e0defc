//! The columns that a law's tables may have, and the names that they go by.

use crate::choice::Choice;
use crate::laws::interface::{Quantity, Role};
use crate::setup::Model;

/// Room for x, four variables and four conserved quantities.
pub(super) const MOST_COLUMNS: usize = 9;

/// Column 0 is x. The variables on a line follow, and then the other conserved quantities.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vocabulary(Model);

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
    pub fn of(model: Model) -> Self {
        let planar = model.variables(false).iter().any(|variable| variable.role == Role::Potential);
        if planar { Self::default() } else { Self(model) }
    }

    pub fn model(self) -> Model {
        self.0
    }

    pub fn variables(self) -> &'static [Quantity] {
        self.0.variables(false)
    }

    pub fn conserved(self) -> &'static [Quantity] {
        self.0.conserved(false)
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
        let name = without_subscript(name);
        let spelt = plain(name);
        (1..).zip(self.quantities()).find_map(|(column, quantity)| {
            let doubtful = has_alias(quantity, &spelt, "?");
            (doubtful || name == quantity.id || has_alias(quantity, &spelt, "")).then_some((column, doubtful))
        })
    }

    /// The names from column `first` on, as in "x, h, u and hu".
    pub(super) fn listed(self, first: usize, conjunction: &str) -> String {
        match &self.ids()[first..] {
            [most @ .., last] if !most.is_empty() => format!("{} {conjunction} {last}", most.join(", ")),
            one => one.concat(),
        }
    }

    /// Why a table with these columns is of no use to a model, if its variables are others.
    pub fn misfit(self, model: Model) -> Option<String> {
        let [own, other] = [self, Self::of(model)].map(|vocabulary| vocabulary.listed(1, "and"));
        let (read_for, model) = (self.0.id(), model.id());
        (own != other).then(|| format!("the table is one of the model {read_for}, with {own}, but {model} has {other}"))
    }
}
