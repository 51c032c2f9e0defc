//! Runs the shock tube with each scheme and prints how much q rings.
//!
//! `cargo run --release --example compare`

use marangoni::{Choice, Scheme, Setup, Simulation};

fn main() -> marangoni::Result<()> {
    let problem = Setup::preset("shock-tube")?;
    println!("{:<10}{:>12}{:>20}", "scheme", "L1 error", "excess variation");
    for scheme in Scheme::ALL {
        let mut simulation = Simulation::new(&problem.with("scheme", scheme.id())?)?;
        simulation.finish()?;
        if let Some(errors) = simulation.errors("q")? {
            println!("{:<10}{:>12.2e}{:>20.4}", scheme.label(), errors.l1, errors.excess_variation);
        }
    }
    Ok(())
}
