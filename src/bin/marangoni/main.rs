//! The `marangoni` command.

#[cfg(not(target_arch = "wasm32"))]
mod arguments;
#[cfg(not(target_arch = "wasm32"))]
mod commands;
#[cfg(not(target_arch = "wasm32"))]
mod files;

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    use std::io::{Error, ErrorKind};
    match commands::execute(clap::Parser::parse()) {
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
