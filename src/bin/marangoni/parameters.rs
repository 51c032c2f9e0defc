//! A flag for each parameter and stiff term of each model, from the catalogue.

use clap::{Arg, ArgMatches, Args, Command, Error, FromArgMatches};
use marangoni::setup::catalogue::Catalogue;
use marangoni::setup::typed;
use serde_json::Value;

/// The keys that were given, with their values.
pub struct Parameters(pub Vec<(&'static str, Value)>);

struct Flag {
    key: &'static str,
    help: String,
    /// A formula is taken as it is typed, and never as a list.
    is_formula: bool,
}

/// The flag of a key, without its dashes: `end-time` for `endTime`.
pub fn flag(key: &str) -> String {
    let letters = |c: char| c.is_ascii_uppercase().then_some('-').into_iter().chain([c.to_ascii_lowercase()]);
    key.chars().flat_map(letters).collect()
}

/// Models that share a key share its flag.
fn flags() -> Vec<Flag> {
    let mut flags: Vec<Flag> = Vec::new();
    for makeup in Catalogue::new(None).makeups {
        let numbers = makeup.parameters.iter().map(|number| (number.key, number.meaning.to_owned(), false));
        let terms = makeup.terms.iter().map(|term| (term.key, term.meaning.to_owned(), false));
        let formula =
            makeup.formula.map(|it| (it.key, format!("The {}, as a formula such as {}.", it.label, it.example), true));
        for (key, meaning, is_formula) in numbers.chain(terms).chain(formula) {
            match flags.iter_mut().find(|flag| flag.key == key) {
                Some(flag) => flag.help += &format!(", {}", makeup.model),
                None => flags.push(Flag { key, help: format!("{meaning} For {}", makeup.model), is_formula }),
            }
        }
    }
    flags
}

impl FromArgMatches for Parameters {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        let given = |Flag { key, is_formula, .. }| {
            let text: &String = matches.get_one(key)?;
            Some((key, if is_formula { text.as_str().into() } else { typed::value(text) }))
        };
        Ok(Self(flags().into_iter().filter_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        Self::from_arg_matches(matches).map(|later| self.0.extend(later.0))
    }
}

impl Args for Parameters {
    fn augment_args(command: Command) -> Command {
        command.args(flags().into_iter().map(|Flag { key, help, is_formula }| {
            let argument = Arg::new(key).long(&*flag(key).leak()).help(help).help_heading("Parameters of the models");
            argument.value_name(if is_formula { "FORMULA" } else { "VALUE" }).allow_hyphen_values(true)
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}
