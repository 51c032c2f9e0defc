//! Any bytes choose a typed system, which is refused with a reason or else runs.

#![no_main]

#[path = "../tests/solver/system_fuzz/draw.rs"]
mod draw;
#[path = "../tests/solver/system_fuzz/exercise.rs"]
mod exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    exercise::exercise(&draw::setup(bytes));
});
