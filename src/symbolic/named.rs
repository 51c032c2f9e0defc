//! A system's subexpressions outside its flux: what they depend on, and a source that uses them.

use super::formulas::{Formulas, INVARIANTS, PLACE, UNKNOWNS};
use crate::formula::{Expression, Formula, Graph, Points, Program};
use crate::physics::State;

/// Which kinds of input an expression depends on.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Uses {
    pub unknowns: bool,
    pub invariants: bool,
    pub place: bool,
}

/// The input of a source that is the time.
const TIME: usize = PLACE.end;

/// The rate at which each unknown gains something.
#[derive(Clone, Debug)]
pub(crate) struct SourceProgram(Program);

impl Formulas {
    /// For each subexpression, and then for each invariant along x.
    pub fn uses(&self) -> Vec<Uses> {
        let graph = Graph::new();
        let typed = self.expand(&graph, 0);
        let uses = |one: &Expression| Uses {
            unknowns: one.reads(UNKNOWNS),
            invariants: one.reads(INVARIANTS),
            place: one.reads(PLACE),
        };
        typed.named.iter().chain(&typed.invariants).map(uses).collect()
    }

    /// The own names of these formulas are the system's, and then t. `None` if they depend on the invariants.
    pub fn source(&self, rates: &State<Option<Formula>>) -> Option<SourceProgram> {
        let graph = Graph::new();
        let mut own: Vec<_> = (0..INVARIANTS.end).map(|index| graph.input(index)).collect();
        own.extend(self.parameters.iter().map(|&value| graph.number(value)));
        own.extend(self.expand(&graph, 0).named);
        own.push(graph.input(TIME));
        let place = [PLACE.start, PLACE.start + 1].map(|index| graph.input(index));
        let rates =
            rates.each_ref().map(|rate| rate.as_ref().map_or(graph.number(0.0), |rate| rate.expand(&own, place)));
        rates.iter().all(|rate| !rate.reads(INVARIANTS)).then(|| SourceProgram(Program::new(&rates)))
    }
}

impl SourceProgram {
    pub fn reads(&self, unknown: usize) -> bool {
        self.0.reads(unknown)
    }

    pub fn is_timed(&self) -> bool {
        self.0.reads(TIME)
    }

    /// Writes the rates of unknown k from `k * stride` on, unless they are always zero. `scratch` is working space.
    pub fn run(&self, points: Points, row: State<&[f64]>, scratch: &mut Vec<f64>, out: &mut [f64], stride: usize) {
        let count = points.x.len();
        scratch.clear();
        scratch.resize(count, points.y);
        scratch.resize(2 * count, points.time);
        let mut inputs = [points.x; TIME + 1];
        inputs[UNKNOWNS].copy_from_slice(&row);
        (inputs[PLACE.start + 1], inputs[TIME]) = scratch.split_at(count);
        self.0.run(count, &inputs, out, stride);
    }
}
