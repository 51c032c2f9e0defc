//! Decides which column is which: by the user's names, by the header, or by the usual order.

use super::cells::{Separator, number};
use super::header::{self, Header, Role, bare, role, time_of};
use super::layout::Layout;
use super::sheet::Sheet;
use super::vocabulary::{MOST_COLUMNS, Vocabulary, ids};
use crate::choice::Choice;
use crate::error::excerpt;
use crate::remark::Remark;
use crate::setup::Model;

pub(super) const NAME_THEM: &str = "say which column is which with --columns, or under Column names on the page";

/// The user's names, unless they are meant for another table: the header is usable and has another number of them.
pub(super) fn given(text: &str, layout: &Layout) -> Option<Vec<String>> {
    let Layout { ref header, width, vocabulary, .. } = *layout;
    let mut names = header::names(text, width, vocabulary);
    let Some(Header { names: own, .. }) = header else { return Some(names) };
    if names.len() + 1 == own.len() && own[0].is_empty() {
        names.insert(0, String::new());
    }
    if names.len() == own.len() {
        for (name, time) in names.iter_mut().zip(own.iter().map(|own| own.find('@').map(|at| &own[at..]))) {
            name.extend(time.filter(|_| !name.contains('@')));
        }
    }
    let usable = own.iter().any(|name| matches!(role(name, vocabulary), Role::Column(1..)));
    (names.len() == own.len() || names.len() == width || !usable).then_some(names)
}

/// What the columns of a table without a header are taken for.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Guess {
    /// The names before and after those of the quantities, with their commas.
    before: &'static str,
    after: &'static str,
    quantities: String,
    /// How many columns follow the quantities. They are kept, to test the guess with.
    pub further: usize,
    /// Whether the numbers may yet show the quantities to be others.
    pub is_open: bool,
}

impl Guess {
    /// The names of all the columns.
    pub fn order(&self) -> String {
        format!("{}{}{}{}", self.before, self.quantities, ", -".repeat(self.further), self.after)
    }

    /// Says that the columns are taken as these quantities.
    pub fn with(&self, quantities: &str) -> String {
        format!("No header names the columns, so they are taken as {}{quantities}{}.", self.before, self.after)
    }

    pub fn remark(&self) -> Remark {
        let further = if self.further > 0 { " The rest must follow from these, as an energy does." } else { "" };
        Remark::note(self.with(&self.quantities) + further)
    }

    /// The number in the file, from 1, of the quantity with this index.
    pub fn number(&self, index: usize) -> usize {
        self.before.matches(',').count() + index + 1
    }
}

/// The usual order, for a sheet without names. `placed` says that x is known from elsewhere, as in
/// Clawpack's files, which hold the conserved quantities.
pub(super) fn assumed(sheet: &Sheet, indexed: bool, placed: bool, vocabulary: Vocabulary) -> Result<Guess, String> {
    let fields = ids(if placed { vocabulary.conserved() } else { vocabulary.variables() });
    let (count, fields, width) = (fields.len(), fields.join(", "), sheet.width);
    // Beside few variables, a further column is as likely a derived one, unless it is zero.
    let is_across = |column: usize| {
        sheet.is_constant(column) && (count > 3 || sheet.rows().all(|row| number(row[column].text) == Some(0.0)))
    };
    let unclear = |what: &str| format!("{what} is unclear; {NAME_THEM}; the names are {}", vocabulary.listed(0, "and"));
    let guess = |before, after, further| Guess {
        before,
        after,
        quantities: fields.clone(),
        further,
        is_open: !placed && count > 1,
    };
    let before = match (width.checked_sub(count + usize::from(indexed)), placed, indexed) {
        (Some(0), true, false) => "",
        (Some(1), false, false) if !sheet.is_ordered(0) && sheet.is_evenly_spaced(count) => {
            return Ok(guess("", ", x", 0));
        }
        (Some(1), false, false) => "x, ",
        (Some(1), false, true) => "index, x, ",
        (Some(2), false, false) if is_across(1) => "x, y, ",
        (Some(2), false, false) if sheet.is_constant(0) => "t, x, ",
        (Some(2), false, false) if sheet.only_names_rows(0) => "index, x, ",
        (Some(3), false, false) if is_across(1) && is_across(2) => "x, y, z, ",
        _ if width > sheet.height().max(10) => {
            return Err(format!("there are {width} columns; transpose the table, so that each point has a row"));
        }
        (Some(2..), false, false) if sheet.rows().take(2).map(|row| row[0].text).is_sorted_by(|a, b| a == b) => {
            return Err(format!(
                "there are {width} columns and no header, and the first repeats; if it is x, the table is \
                 two-dimensional and cannot be read, and otherwise {NAME_THEM}"
            ));
        }
        (Some(beyond @ 2..), false, _) if count > 1 && vocabulary.ids().len() + beyond - 1 <= MOST_COLUMNS => {
            return Ok(guess(if indexed { "index, x, " } else { "x, " }, "", beyond - 1));
        }
        _ => {
            return Err(match width - usize::from(indexed) {
                1 => unclear("there is one column and no header, so what it holds"),
                width => unclear(&format!("there are {width} columns and no header, so what they hold")),
            });
        }
    };
    Ok(guess(before, "", 0))
}

/// Where things are in a row.
pub(super) struct Columns {
    pub names: Vec<String>,
    pub roles: Vec<Role>,
    /// The places of the [`Vocabulary`]'s columns, at each time that the names state.
    pub groups: Groups,
}

impl Columns {
    /// # Errors
    /// Why the names do not say what the sheet holds.
    pub fn new(
        names: &[String],
        sheet: &Sheet,
        layout: &Layout,
        placed: bool,
        remarks: &mut Vec<Remark>,
    ) -> Result<Self, String> {
        let Layout { separator, vocabulary, .. } = *layout;
        let (listed, mut names) = (excerpt(names.join(" ").trim()), names.to_vec());
        if names.len() + 1 == sheet.width && sheet.only_names_rows(0) {
            remarks.push(Remark::note("The first column has no name and only labels the rows, so it is not read."));
            names.insert(0, String::new());
        }
        if names.len() != sheet.width {
            let whole = sheet.rows().flatten().all(|cell| !cell.text.contains('.'));
            let split = separator == Separator::Char(',') && whole && names.len() < sheet.width;
            let hint = if split { "; decimal commas need semicolons or tabs between the values" } else { "" };
            let (named, width) = (names.len(), sheet.width);
            return Err(format!("\"{listed}\" names {named} columns, but the rows have {width} values{hint}"));
        }
        let mut roles: Vec<_> = names.iter().map(|name| role(name, vocabulary)).collect();
        // Without y, a column z that varies is some quantity.
        if let Some(z) = names.iter().position(|name| name == "z")
            && !names.iter().any(|name| name == "y")
            && roles[z] == Role::Across
            && !sheet.is_constant(z)
        {
            roles[z] = Role::Unknown;
        }
        settle_rivals(&names, &mut roles, vocabulary, remarks);
        let groups = groups(&names, &roles, vocabulary)?;
        if groups.is_empty() {
            let (fields, hint) = (vocabulary.listed(1, "or"), other_model(&names));
            return Err(format!("none of the columns \"{listed}\" is named {fields}{hint} {NAME_THEM}"));
        }
        let could_be_x = |column: usize| match roles[column] {
            Role::Unknown | Role::Across => sheet.rows().any(|row| number(row[column].text).is_some()),
            _ => (names[column].is_empty() || names[column] == "arc_length") && !sheet.only_names_rows(column),
        };
        if groups[0].1[0].is_none() && !placed && (0..sheet.width).any(could_be_x) {
            return Err(format!("none of the columns \"{listed}\" is named x; {NAME_THEM}"));
        }
        Ok(Self { names, roles, groups })
    }

    /// Gives the last `count` columns the places that the vocabulary leaves free.
    pub fn keep_last(&mut self, count: usize, vocabulary: Vocabulary) {
        let free = self.groups.iter_mut().flat_map(|(_, places)| &mut places[vocabulary.ids().len()..]);
        free.zip(self.names.len() - count..self.names.len()).for_each(|(place, column)| *place = Some(column));
    }

    pub fn place(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&other| other == role)
    }

    /// The names of the columns that are left unread, apart from common ones such as an index.
    pub fn unread(&self) -> Vec<String> {
        let unknown = self.names.iter().zip(&self.roles).filter(|(_, role)| **role == Role::Unknown);
        unknown.map(|(name, _)| name.clone()).collect()
    }
}

/// Leaves out the columns whose names lose to another of the same quantity, or could mean something
/// else in this company, and says how each such doubt was settled.
fn settle_rivals(names: &[String], roles: &mut [Role], vocabulary: Vocabulary, remarks: &mut Vec<Remark>) {
    let (own, claimed) = (vocabulary.ids(), roles.to_vec());
    let has = |id: &str| vocabulary.place(id).is_some_and(|column| claimed.contains(&Role::Column(column)));
    let is_doubtful = |name: &str| vocabulary.find(bare(name)).is_some_and(|(_, doubtful)| doubtful);
    // The id itself beats an alias, and that beats a doubtful one.
    let rank = |name: &str, k: usize| if bare(name) == own[k] { 2 } else { u8::from(!is_doubtful(name)) };
    let conserved = ids(vocabulary.conserved());
    let all_conserved = conserved.iter().all(|id| has(id));
    let only_conserved = all_conserved && own[1..].iter().all(|id| conserved.contains(id) || !has(id));
    for (name, role) in names.iter().zip(roles) {
        let Role::Column(k) = *role else { continue };
        let beaten = names.iter().zip(&claimed).any(|(other, its)| its == role && rank(other, k) > rank(name, k));
        if beaten || rank(name, k) == 0 && k > vocabulary.variables().len() && !only_conserved {
            *role = Role::Unknown;
        }
        if is_doubtful(name) && !(rank(name, k) == 2 && all_conserved) {
            let label = vocabulary.quantities().nth(k - 1).map_or("", |quantity| quantity.label);
            let (name, id) = (excerpt(bare(name)), own[k]);
            let remark = Remark::note(match *role {
                Role::Unknown if beaten => format!("Another column than {name} is taken as the {label}."),
                Role::Unknown => format!("The column {name} need not be the {label}; if it is, name it {id}."),
                _ => format!("The column {name} {}", taken_as(label)),
            });
            if !remarks.contains(&remark) {
                remarks.push(remark);
            }
        }
    }
}

/// The end of the remark on a doubtful name that was accepted.
pub(super) fn taken_as(label: &str) -> String {
    format!("is taken as the {label}.")
}

/// What joins a refusal to its advice. It points to a model that knows several of these names.
fn other_model(names: &[String]) -> String {
    let known = Model::ALL.iter().map(|&model| (header::wanted(names, Vocabulary::of(model)), model));
    let best = known.filter(|&(count, _)| count > 2).max_by_key(|&(count, _)| count);
    best.map_or(";".to_owned(), |(_, model)| {
        format!(", though they would suit the model {}; choose a problem of that model, or", model.id())
    })
}

type Groups = Vec<(Option<f64>, [Option<usize>; MOST_COLUMNS])>;

fn groups(names: &[String], roles: &[Role], vocabulary: Vocabulary) -> Result<Groups, String> {
    let twice = |k: usize| format!("two columns are named {}; {NAME_THEM}", vocabulary.ids()[k]);
    let mut along = (0..names.len()).filter(|&place| roles[place] == Role::Column(0));
    let x = along.next();
    if along.next().is_some() {
        return Err(twice(0));
    }
    let mut fields: Vec<_> = (0..names.len()).map(|place| (time_of(&names[place]), place)).collect();
    crate::number::sort_by(&mut fields, |(time, _)| time.unwrap_or(-1.0));
    let mut groups = Groups::new();
    for (time, place) in fields {
        let Role::Column(k @ 1..) = roles[place] else { continue };
        let (_, mut places) = groups.pop_if(|group| group.0 == time).unwrap_or((time, [None; MOST_COLUMNS]));
        places[0] = x;
        if places[k].replace(place).is_some() {
            return Err(twice(k));
        }
        groups.push((time, places));
    }
    Ok(groups)
}

/// The refusal of a line that has as many words as there are columns.
pub(super) fn title_or_header() -> String {
    format!("this could be a title or the header; {NAME_THEM}")
}
