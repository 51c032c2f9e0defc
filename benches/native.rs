//! Times the native solver for `make bench`.
//!
//! Each argument is a setup, optionally after `THREADS:`. Prints one line for each: the best
//! nanoseconds per cell and stage. The setups take turns, so a slow spell of the machine cannot
//! favour one of them.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    use marangoni::{Setup, Simulation};
    use std::time::Instant;

    const SECONDS_PER_CASE: f64 = 1.0;
    const CELL_STEPS_PER_TURN: usize = 16_000;

    let mut cases = Vec::new();
    for argument in std::env::args().skip(1).filter(|argument| argument != "--bench") {
        let (threads, document) = match argument.split_once(":{") {
            Some((threads, rest)) if !threads.contains('{') => (threads.parse()?, format!("{{{rest}")),
            _ => (1, argument),
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
        let setup = Setup::from_json(&document)?;
        let simulation = pool.install(|| Simulation::new(&setup))?;
        cases.push((pool, simulation, f64::INFINITY));
    }
    let began = Instant::now();
    while began.elapsed().as_secs_f64() < SECONDS_PER_CASE * cases.len() as f64 {
        for (pool, simulation, best) in &mut cases {
            let nanoseconds = pool.install(|| {
                let (cells, start) = (simulation.setup().grid().cells(), Instant::now());
                let steps = simulation.step(CELL_STEPS_PER_TURN.div_ceil(cells) as u64)?;
                let work = steps as f64 * (cells * simulation.stages()) as f64;
                marangoni::Result::Ok(start.elapsed().as_secs_f64() * 1e9 / work)
            })?;
            *best = best.min(nanoseconds);
        }
    }
    cases.iter().for_each(|(_, _, best)| println!("{best:.3}"));
    Ok(())
}

#[cfg(target_arch = "wasm32")]
fn main() {}
