//! The user's names, kept for the life of the program.
//!
//! Public types such as [`Quantity`] and [`Field`](crate::analysis::Field) hold `&'static str`. So each distinct name,
//! and each distinct list of unknowns, is leaked once and then found again. That takes a few hundred bytes for a
//! system, however often it is read and whatever its formulas are.

use std::sync::{Mutex, PoisonError};

use crate::laws::interface::{Brush, Definition, Quantity};

/// What follows from a list of unknowns.
#[derive(Debug)]
pub(crate) struct Names {
    pub definition: Definition,
    pub brushes: Vec<Brush>,
}

pub(crate) fn intern(text: &str) -> &'static str {
    static TEXTS: Mutex<Vec<&'static str>> = Mutex::new(Vec::new());
    let mut texts = TEXTS.lock().unwrap_or_else(PoisonError::into_inner);
    texts.iter().copied().find(|&known| known == text).unwrap_or_else(|| {
        let kept: &'static str = text.to_owned().leak();
        texts.push(kept);
        kept
    })
}

impl Names {
    /// `law` is the definition of all typed systems, but for their unknowns.
    pub fn of(unknowns: Vec<Quantity>, law: Definition) -> &'static Self {
        static ALL: Mutex<Vec<&'static Names>> = Mutex::new(Vec::new());
        let mut all = ALL.lock().unwrap_or_else(PoisonError::into_inner);
        let traits = |unknown: &Quantity| (unknown.id, unknown.positive, unknown.reversed);
        let is_same = |known: &&Self| known.definition.unknowns[0].iter().map(traits).eq(unknowns.iter().map(traits));
        all.iter().copied().find(is_same).unwrap_or_else(|| {
            let brush = |unknown: &Quantity| Brush::new(unknown.id, intern(&format!("Raise {}", unknown.id)));
            let brushes = unknowns.iter().map(brush).collect();
            let lists = [&*unknowns.leak(); 2];
            let names = Box::new(Self { definition: Definition { variables: lists, unknowns: lists, ..law }, brushes });
            let kept: &'static Self = Box::leak(names);
            all.push(kept);
            kept
        })
    }
}
