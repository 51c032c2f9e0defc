//! Tests what a table's columns were taken for against their numbers, once the law is known.

mod fit;
mod identify;
mod named;
mod order;
mod sample;
