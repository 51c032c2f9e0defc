//! The `marangoni` command.

#[cfg(not(target_arch = "wasm32"))]
mod arguments;
#[cfg(not(target_arch = "wasm32"))]
mod check;
#[cfg(not(target_arch = "wasm32"))]
mod convergence;
#[cfg(not(target_arch = "wasm32"))]
mod files;
#[cfg(not(target_arch = "wasm32"))]
mod keys;
#[cfg(not(target_arch = "wasm32"))]
mod list;
#[cfg(not(target_arch = "wasm32"))]
mod output;
#[cfg(not(target_arch = "wasm32"))]
mod parameters;
#[cfg(not(target_arch = "wasm32"))]
mod print;
#[cfg(not(target_arch = "wasm32"))]
mod progress;
#[cfg(not(target_arch = "wasm32"))]
mod run;
#[cfg(not(target_arch = "wasm32"))]
mod structure;
#[cfg(not(target_arch = "wasm32"))]
mod times;
#[cfg(not(target_arch = "wasm32"))]
mod vtk_series;

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    use std::io::{Error, ErrorKind};
    match <arguments::Arguments as clap::Parser>::parse().execute() {
        // A reader such as `head` that has seen enough is no failure.
        Err(error) if error.downcast_ref().map(Error::kind) != Some(ErrorKind::BrokenPipe) => {
            eprintln!("error: {error}");
            std::process::ExitCode::FAILURE
        }
        _ => std::process::ExitCode::SUCCESS,
    }
}

#[cfg(target_arch = "wasm32")]
fn main() {}
