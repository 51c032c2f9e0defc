//! The command line.

use clap::{Parser, Subcommand};

use crate::files::Outcome;
use crate::{check, convergence, keys, list, run, structure};

/// Two-layer thin film flow (arXiv:2606.17862) and the textbook conservation laws, with WENO and other schemes.
#[derive(Parser)]
#[command(version, after_help = "Example: marangoni run --problem sod --cells 400 -o sod.csv")]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Threads for two-dimensional runs [default: one for each core]
    #[arg(long, global = true, value_parser = keys::whole::<1, 1024>)]
    threads: Option<usize>,
}

#[derive(Subcommand)]
enum Command {
    /// Run a setup to its end time and write the state, or continue a saved run
    Run(run::Run),
    /// Write the exact solution at the end time
    Exact(run::Export),
    /// Print the errors and observed orders on a sequence of grids
    Convergence(convergence::Study),
    /// Compare tables from your own solver with the exact solution
    Check(check::Check),
    /// Print the zeros of a system's Jacobian, and across which waves each of its variables is constant
    Structure(structure::Inquiry),
    /// List the models with their variables, parameters and presets, and the values of each option
    List,
}

impl Arguments {
    pub fn execute(self) -> Outcome<()> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0)).use_current_thread();
        pool.build_global().map_err(|error| {
            format!("the threads cannot start, perhaps for lack of memory; ask for fewer with --threads: {error}")
        })?;
        match self.command {
            Command::Run(run) => run.execute(),
            Command::Exact(export) => export.exact(),
            Command::Convergence(study) => study.execute(),
            Command::Check(check) => check.execute(),
            Command::Structure(inquiry) => inquiry.execute(),
            Command::List => list::print(),
        }
    }
}
