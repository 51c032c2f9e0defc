//! The fuzz target `system`, on seeded bytes. `SYSTEMS=0..100000 cargo test --test solver system_fuzz -- --nocapture`
//! takes more seeds.

mod draw;
mod exercise;

use std::panic::catch_unwind;
use std::time::Instant;

#[test]
fn seeded_systems_are_refused_or_run() {
    let seeds = std::env::var("SYSTEMS").unwrap_or("0..200".to_owned());
    let [first, end] = [0, 1].map(|n| seeds.split("..").nth(n).unwrap().parse::<u64>().unwrap());
    let (mut ran, mut findings) = (0, 0);
    for seed in first..end {
        let mut bytes = [0; 1024];
        fastrand::Rng::with_seed(seed).fill(&mut bytes);
        let (document, start) = (draw::setup(&bytes), Instant::now());
        let outcome = catch_unwind(|| exercise::exercise(&document));
        if outcome.is_err() || start.elapsed().as_secs() >= 2 {
            println!("seed {seed}, after {:.1?}: {document}", start.elapsed());
        }
        match outcome {
            Ok(has_run) => ran += u64::from(has_run),
            Err(_) => findings += 1,
        }
    }
    println!("{} systems, {ran} ran, {findings} findings", end - first);
    assert_eq!(findings, 0);
    assert!(5 * (ran + 1) > end - first, "too few get past the reader");
}
