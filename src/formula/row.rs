//! Evaluates a formula along a row of points, so that each instruction is decoded once a row.

use super::Instruction::{
    Abs, Binary, BinaryStep, Clip, Compare, Extreme, If, InfixIf, Input, Number, Remainder, Time, Unary, UnaryStep,
    Variable,
};
use super::{Formula, choose, clip, strict};

/// Points that differ only in x.
#[derive(Clone, Copy)]
pub(crate) struct Points<'a> {
    pub x: &'a [f64],
    pub y: f64,
    pub time: f64,
}

/// Working space. An entry has a value for each point, or one for all.
#[derive(Default)]
pub(crate) struct RowStack {
    entries: Vec<Vec<f64>>,
    depth: usize,
}

impl RowStack {
    fn push(&mut self) -> &mut Vec<f64> {
        if self.depth == self.entries.len() {
            self.entries.push(Vec::new());
        }
        self.depth += 1;
        let entry = &mut self.entries[self.depth - 1];
        entry.clear();
        entry
    }

    /// Makes the last `count` entries equally long, and gives them. Only the first `kept` of them stay on the stack.
    fn operands(&mut self, count: usize, kept: usize) -> &mut [Vec<f64>] {
        let operands = &mut self.entries[self.depth - count..self.depth];
        let longest = operands.iter().map(Vec::len).max().unwrap_or(0);
        operands.iter_mut().for_each(|entry| entry.resize(longest, entry[0]));
        self.depth -= count - kept;
        operands
    }

    fn unary(&mut self, function: fn(f64) -> f64) {
        self.entries[self.depth - 1].iter_mut().for_each(|value| *value = function(*value));
    }

    fn binary(&mut self, function: fn(f64, f64) -> f64) {
        if let [first, second] = self.operands(2, 1) {
            first.iter_mut().zip(second).for_each(|(first, second)| *first = function(*first, *second));
        }
    }

    fn ternary(&mut self, function: fn(f64, f64, f64) -> f64) {
        if let [first, second, third] = self.operands(3, 1) {
            (0..first.len()).for_each(|i| first[i] = function(first[i], second[i], third[i]));
        }
    }

    fn compare(&mut self, holds: fn(&f64, &f64) -> bool) {
        if let [so_far, first, second] = self.operands(3, 2) {
            (0..first.len())
                .for_each(|i| so_far[i] *= strict(first[i], second[i], holds(&first[i], &second[i]).into()));
            std::mem::swap(first, second);
        }
    }
}

impl Formula {
    /// Writes the value at each of one or more points. `inputs` has a row for each of its [own names](super::Own).
    pub(crate) fn evaluate_row(&self, points: Points, inputs: &[&[f64]], stack: &mut RowStack, out: &mut [f64]) {
        for instruction in &self.program {
            match *instruction {
                Number(value) => stack.push().push(value),
                Time => stack.push().push(points.time),
                Variable(of) => stack.push().extend(points.x.iter().map(|&x| of(x, points.y))),
                Input(index) => stack.push().extend_from_slice(inputs[index]),
                Unary(function) | UnaryStep(function) => stack.unary(function),
                Abs => stack.unary(f64::abs),
                Binary(function) | BinaryStep(function) | Extreme(function) | Remainder(function) => {
                    stack.binary(function);
                }
                Clip => stack.ternary(clip),
                If => stack.ternary(choose),
                InfixIf => stack.ternary(|yes, condition, no| choose(condition, yes, no)),
                Compare(holds) => stack.compare(holds),
            }
        }
        match &stack.operands(1, 0)[0][..] {
            &[value] => out.fill(value),
            values => out.copy_from_slice(values),
        }
    }
}

#[test]
fn a_row_has_the_values_of_its_points() {
    let points = Points { x: &[-1.0, 0.25, 0.5, 2.0], y: 0.3, time: 0.7 };
    let (mut stack, mut out) = (RowStack::default(), [0.0; 4]);
    for text in ["2*t", "abs(x) - y^2/t", "0 < x <= 0.5 < t", "clip(x, 0, t) if x > 0 else -r", "if(t, 1, x) + sin(x)"]
    {
        let formula = Formula::with_time(text, true).unwrap();
        formula.evaluate_row(points, &[], &mut stack, &mut out);
        let each = points.x.iter().map(|&x| formula.evaluate_at([x, points.y], points.time, &mut Vec::new()));
        assert!(each.eq(out), "{text}");
    }
}
