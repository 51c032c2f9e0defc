//! `marangoni structure`.

use std::io::{Write, stdout};
use std::path::PathBuf;

use clap::Args;
use marangoni::number::brief;
use marangoni::{Remark, Setup};

use crate::files::Outcome;
use crate::keys::Keys;
use crate::print;

#[derive(Args)]
pub struct Inquiry {
    /// A setup file, - for standard input, or the name of a preset
    setup: Option<PathBuf>,
    #[command(flatten)]
    keys: Keys,
}

impl Inquiry {
    pub fn execute(self) -> Outcome<()> {
        let setup = Setup::from_value(&self.keys.document(self.setup.as_ref())?)?.as_system()?;
        setup.spot_check()?;
        let structure = setup.structure().ok_or("the initial data are nowhere allowed")?;
        let mut out = stdout().lock();
        writeln!(out, "The Jacobian in these variables, with * for an entry that is not zero:")?;
        for ((variable, row), &projected) in
            structure.variables.iter().zip(&structure.pattern).zip(&structure.projected)
        {
            let row: String = row.iter().map(|&entry| if entry { " *" } else { " 0" }).collect();
            writeln!(out, " {row}   {variable}{}", if projected { "   (projected)" } else { "" })?;
        }
        for (k, family) in structure.families.iter().enumerate() {
            let constant = structure.variables.iter().zip(&structure.constant).filter(|(_, across)| across[k]);
            let constant: Vec<_> = constant.map(|(variable, _)| variable.as_str()).collect();
            let constant = if constant.is_empty() { "none".to_owned() } else { constant.join(", ") };
            let [low, high] = family.speeds.map(brief);
            writeln!(out, "Family {}: {}, speeds from {low} to {high}; constant: {constant}", k + 1, family.kind)?;
        }
        print::remarks(structure.remark.map(Remark::note));
        Ok(())
    }
}
