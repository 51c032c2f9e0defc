//! Any text is either a formula that can be evaluated, or an error with a position inside it.

#![no_main]

use marangoni::setup::Formula;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for planar in [false, true] {
        match Formula::parse(text, planar) {
            Ok(formula) => {
                let again = Formula::parse(formula.text(), planar).expect("its own text parses");
                assert_eq!(formula.at(0.5, -2.0).to_bits(), again.at(0.5, -2.0).to_bits());
            }
            Err(error) => assert!((1..=text.chars().count() + 1).contains(&error.position)),
        }
    }
});
