//! Turns a formula into an expression of a graph.

use super::Formula;
use super::Instruction::{Input, Number};
use super::graph::{Expression, Graph, Node, ONE};
use super::names::{NAMES, ours};
use super::operation::Operation;

impl Formula {
    /// Its expression, given those of its [own names](super::Own), and of x and y. The time is NaN.
    pub(crate) fn expand<'g>(&self, inputs: &[Expression<'g>], [x, y]: [Expression<'g>; 2]) -> Expression<'g> {
        let (graph, mut stack) = (x.graph, Vec::new());
        for (&instruction, &symbol) in self.program.iter().zip(&self.symbols) {
            let arguments = stack.split_off(stack.len() - instruction.arity());
            let value = match (instruction, symbol, &arguments[..]) {
                (Number(value), ..) => graph.number(value),
                (Input(index), ..) => inputs[index],
                (_, "x" | "u", []) => x,
                (_, "y", []) => y,
                (_, "r", []) => graph.function("hypot", &[x, y]),
                (_, "theta", []) => graph.function("atan2", &[y, x]),
                (_, "<" | "≤" | ">" | "≥" | "=" | "≠", &[so_far, a, b]) => {
                    stack.push(so_far * compared(symbol, a, b));
                    b
                }
                _ => graph.function(symbol, &arguments),
            };
            stack.push(value);
        }
        stack[0]
    }
}

fn compared<'g>(symbol: &str, a: Expression<'g>, b: Expression<'g>) -> Expression<'g> {
    match symbol {
        "<" => a.below(b),
        ">" => b.below(a),
        "≤" => -b.below(a) + 1.0,
        "≥" => -a.below(b) + 1.0,
        "≠" => a.below(b) + b.below(a),
        _ => -compared("≠", a, b) + 1.0,
    }
}

/// 1 where a condition is not zero, and else 0.
fn truth(condition: Expression) -> Expression {
    let graph = condition.graph;
    let is_truth = condition.factor == 1.0 && matches!(graph.node(condition.node), Node::Apply(Operation::Below, _));
    if is_truth { condition } else { graph.number(0.0).below(condition.abs()) }
}

impl Graph {
    /// An operator or a function, by our spelling.
    pub(super) fn function<'g>(&'g self, symbol: &str, arguments: &[Expression<'g>]) -> Expression<'g> {
        match (symbol, arguments) {
            ("+", &[a, b]) => a + b,
            ("-", &[a, b]) => a - b,
            ("*", &[a, b]) => a * b,
            ("/", &[a, b]) => a / b,
            ("minus", &[a]) => -a,
            ("square", &[a]) => a * a,
            ("cube", &[a]) => a * a * a,
            ("pow", &[a, b]) if b.node == ONE && b.factor.abs() <= 64.0 => a.pow(b.factor),
            ("sqrt", &[a]) => a.sqrt(),
            ("log", &[a]) => self.apply(Operation::Log, &[a]),
            ("hypot", &[a, b]) => (a * a + b * b).sqrt(),
            ("abs", &[a]) => a.abs(),
            ("min", &[a, b]) => a.min(b),
            ("max", &[a, b]) => a.max(b),
            ("clip", &[a, low, high]) => a.max(low).min(high),
            ("mod", &[a, b]) => a - b * self.function("floor", &[a / b]),
            ("rem", &[a, b]) => a - b * self.function("trunc", &[a / b]),
            ("if", &[condition, yes, no]) | ("else", &[yes, condition, no]) => truth(condition).choose(yes, no),
            ("truth" | "float", &[a, ..]) | ("full_like", &[_, a]) => a,
            _ => {
                let is_it = |&(spellings, meaning): &(_, super::Instruction)| {
                    ours(spellings) == symbol && meaning.arity() == arguments.len()
                };
                let call = |place| self.apply(Operation::Call(place), arguments);
                NAMES.iter().position(is_it).map_or(self.number(f64::NAN), call)
            }
        }
    }
}
