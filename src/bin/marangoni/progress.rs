//! Takes a run to its end, and says what happens on the way.

use indicatif::{ProgressBar, ProgressStyle};
use marangoni::Simulation;

/// Runs to the end, with a progress bar if standard error is a terminal.
pub fn finish(simulation: &mut Simulation) -> marangoni::Result<()> {
    const TICKS: u64 = 1000;
    const ABSURD_STEPS: f64 = 1e9;
    if simulation.steps_left() > ABSURD_STEPS {
        eprintln!("warning: this run needs about {:.0e} steps; press Ctrl-C to cancel it", simulation.steps_left());
    }
    let style = ProgressStyle::with_template("{wide_bar} {percent}%, {eta} left");
    let bar = ProgressBar::new(TICKS).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let batch = 1 + 100_000 / simulation.setup().grid().cells() as u64;
    while !simulation.finished() {
        let outcome = simulation.step(batch);
        bar.set_position((TICKS as f64 * simulation.time() / simulation.setup().end_time()) as u64);
        if outcome.is_err() || simulation.finished() {
            bar.finish_and_clear();
            if let (Some(_), Some(warning)) = (simulation.lost_hyperbolicity(), simulation.warning()) {
                eprintln!("warning: {warning}");
            }
        }
        outcome?;
    }
    Ok(())
}
