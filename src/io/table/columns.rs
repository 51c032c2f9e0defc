//! Decides which column is which: by the user's names, by the header, or by the usual order.

use super::COLUMNS;
use super::cells::{Separator, number};
use super::header::{self, Header, Role, role, time_of};
use super::sheet::Sheet;
use crate::error::excerpt;
use crate::remark::Remark;

const NAME_THEM: &str = "say which column is which with --columns, or under Column names on the page";

/// The user's names, unless they are meant for another table: the header is usable and has another number of them.
pub(super) fn given(text: &str, header: Option<&Header>, width: usize) -> Option<Vec<String>> {
    let mut names = header::names(text, width);
    let Some(Header { names: own, .. }) = header else { return Some(names) };
    if names.len() + 1 == own.len() && own[0].is_empty() {
        names.insert(0, String::new());
    }
    if names.len() == own.len() {
        for (name, time) in names.iter_mut().zip(own.iter().map(|own| own.find('@').map(|at| &own[at..]))) {
            name.extend(time.filter(|_| !name.contains('@')));
        }
    }
    let usable = own.iter().any(|name| matches!(role(name), Role::Column(1..)));
    (names.len() == own.len() || names.len() == width || !usable).then_some(names)
}

/// The usual order, for a sheet without names. `placed` says that x is known from elsewhere.
pub(super) fn assumed(sheet: &Sheet, indexed: bool, placed: bool) -> Result<&'static str, String> {
    let (skipped, width) = (usize::from(indexed), sheet.width);
    let constant = |column: usize| sheet.is_constant(column + skipped);
    Ok(match (width - skipped, placed, indexed) {
        (4, true, false) => "f, b, g, q",
        (5, false, false) => "x, f, b, g, q",
        (5, false, true) => "index, x, f, b, g, q",
        (6, false, false) if constant(1) => "x, y, f, b, g, q",
        (6, false, false) if constant(0) => "t, x, f, b, g, q",
        (6, false, false) if sheet.only_names_rows(0) => "index, x, f, b, g, q",
        (7, false, false) if constant(1) && constant(2) => "x, y, z, f, b, g, q",
        _ if width > sheet.height().max(10) => {
            return Err(format!("there are {width} columns; transpose the table, so that each point has a row"));
        }
        (6.., false, false) if sheet.rows().take(2).map(|row| row[0].text).is_sorted_by(|a, b| a == b) => {
            return Err(format!(
                "there are {width} columns and no header, and the first repeats; if it is x, the table is \
                 two-dimensional and cannot be read, and otherwise {NAME_THEM}"
            ));
        }
        (1, ..) => return Err(format!("there is one column and no header, so what it holds is unclear; {NAME_THEM}")),
        (width, ..) => {
            return Err(format!("there are {width} columns and no header, so what they hold is unclear; {NAME_THEM}"));
        }
    })
}

/// Where things are in a row.
pub(super) struct Columns {
    pub names: Vec<String>,
    pub roles: Vec<Role>,
    /// The places of [`COLUMNS`], at each time that the names state.
    pub groups: Vec<(Option<f64>, [Option<usize>; 5])>,
}

impl Columns {
    /// # Errors
    /// Why the names do not say what the sheet holds.
    pub fn new(
        names: &[String],
        sheet: &Sheet,
        separator: Separator,
        placed: bool,
        remarks: &mut Vec<Remark>,
    ) -> Result<Self, String> {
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
        let mut roles: Vec<_> = names.iter().map(|name| role(name)).collect();
        // Without y, a column z that varies is some quantity.
        if let Some(z) = names.iter().position(|name| name == "z")
            && !names.iter().any(|name| name == "y")
            && !sheet.is_constant(z)
        {
            roles[z] = Role::Unknown;
        }
        // The name x itself beats its other spellings.
        if names.iter().any(|name| name == "x") {
            let others = roles.iter_mut().zip(&names).filter(|(role, name)| **role == Role::Column(0) && *name != "x");
            others.for_each(|(role, _)| *role = Role::Unknown);
        }
        let groups = groups(&names, &roles)?;
        if groups.is_empty() {
            return Err(format!("none of the columns \"{listed}\" is named f, b, g or q; {NAME_THEM}"));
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

    pub fn place(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&other| other == role)
    }

    /// The names of the columns that are left unread, apart from common ones such as an index.
    pub fn unread(&self) -> Vec<String> {
        let unknown = self.names.iter().zip(&self.roles).filter(|(_, role)| **role == Role::Unknown);
        unknown.map(|(name, _)| name.clone()).collect()
    }
}

type Groups = Vec<(Option<f64>, [Option<usize>; 5])>;

fn groups(names: &[String], roles: &[Role]) -> Result<Groups, String> {
    let twice = |k: usize| format!("two columns are named {}; {NAME_THEM}", COLUMNS[k]);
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
        let (_, mut places) = groups.pop_if(|group| group.0 == time).unwrap_or((time, [x, None, None, None, None]));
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
