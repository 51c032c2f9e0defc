//! The solver against truth from outside it: the paper, exact solutions, conservation, symmetry.
#![cfg(not(target_arch = "wasm32"))]

mod alarms;
mod aliases;
mod boundaries;
mod brush;
mod check;
mod command;
mod evidence;
mod exact;
mod family;
mod files;
mod fine_runs;
mod formulas;
mod given;
mod latex;
mod law_files;
mod laws;
mod long_runs;
mod lubrication;
mod methods;
mod offered;
mod paper;
mod plain;
mod plane;
mod remarks;
mod safeguards;
mod setups;
mod smoothness;
mod speed;
mod stepping;
mod stored;
mod support;
mod tables;
mod units;
mod vector;
mod waves;
