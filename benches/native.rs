//! Times the native solver for `make bench`.
//!
//! Each argument is a setup, optionally after `THREADS:`. Prints one line for each: the best
//! nanoseconds per cell and stage. The setups take turns, so a slow spell of the machine cannot
//! favour one of them.
//!
//! Without arguments it times whole runs, and answers each line `[threads, setup]` with one of JSON.

#[cfg(not(target_arch = "wasm32"))]
mod timing {
    use std::time::Instant;

    use marangoni::{Setup, Simulation};
    use rayon::ThreadPoolBuilder;
    use serde_json::{Value, json};

    pub type Outcome = Result<(), Box<dyn std::error::Error>>;

    const SECONDS_PER_CASE: f64 = 1.0;
    const CELL_STEPS_PER_TURN: usize = 16_000;

    pub fn per_stage(arguments: Vec<String>) -> Outcome {
        let mut cases = Vec::new();
        for argument in arguments {
            let (threads, document) = match argument.split_once(":{") {
                Some((threads, rest)) if !threads.contains('{') => (threads.parse()?, format!("{{{rest}")),
                _ => (1, argument),
            };
            let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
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

    fn whole_run(document: &Value) -> marangoni::Result<Value> {
        let start = Instant::now();
        let mut simulation = Simulation::new(&Setup::from_value(document)?)?;
        let (steps, seconds) = (simulation.step(u64::MAX)?, start.elapsed().as_secs_f64());
        let fields = simulation.setup().variables().iter().map(|variable| simulation.field(variable.id));
        Ok(json!({"seconds": seconds, "steps": steps, "fields": fields.collect::<marangoni::Result<Vec<_>>>()?}))
    }

    pub fn whole_runs() -> Outcome {
        for line in std::io::stdin().lines() {
            let (threads, document): (usize, Value) = serde_json::from_str(&line?)?;
            println!("{}", ThreadPoolBuilder::new().num_threads(threads).build()?.install(|| whole_run(&document))?);
        }
        Ok(())
    }
}

#[cfg(not(target_arch = "wasm32"))]
fn main() -> timing::Outcome {
    let arguments: Vec<_> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    if arguments.is_empty() { timing::whole_runs() } else { timing::per_stage(arguments) }
}

#[cfg(target_arch = "wasm32")]
fn main() {}
