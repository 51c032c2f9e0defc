//! Expressions compiled to a list of operations. Over a row of points each is decoded once and runs as a SIMD loop.

use std::cell::RefCell;

use super::graph::{Expression, Node, ONE};
use super::operation::Operation;
use crate::lanes::{Lane, MAX_LANES, each, vectorize};

/// A row is taken in pieces of so many points, whose values all stay in the fastest cache.
const PIECE: usize = 96;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Register([f64; PIECE]);

thread_local! {
    static ROWS: RefCell<Vec<Register>> = const { RefCell::new(Vec::new()) };
    static NUMBERS: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) };
}

/// The numbers are those of registers, of which the first holds 1. The result's is none of the operands'.
#[derive(Clone, Copy, Debug)]
struct Step {
    operation: Operation,
    operands: [usize; 3],
    result: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Program {
    /// Each input that it reads, and its register.
    inputs: Vec<[usize; 2]>,
    steps: Vec<Step>,
    /// Each result is a factor times a register.
    results: Vec<(f64, usize)>,
    registers: usize,
}

impl Program {
    pub fn new(results: &[Expression]) -> Self {
        let mut program = Self { inputs: Vec::new(), steps: Vec::new(), results: Vec::new(), registers: 1 };
        let Some(graph) = results.first().map(|result| result.graph) else { return program };
        let needed = graph.needed(results);
        let nodes = || (0..needed.len()).filter(|&id| needed[id]).map(|id| (id, graph.node(id)));

        // A register is free again after the last node that uses it.
        let mut last_user = vec![ONE; needed.len()];
        for (id, node) in nodes() {
            if let Node::Apply(_, operands) = node {
                operands.into_iter().for_each(|operand| last_user[operand] = id);
            }
        }
        results.iter().for_each(|result| last_user[result.node] = ONE);

        let (mut registers, mut free) = (vec![0; needed.len()], Vec::new());
        for (id, node) in nodes().filter(|&(id, _)| id != ONE) {
            let reused = if matches!(node, Node::Input(_)) { None } else { free.pop() };
            let result = reused.unwrap_or(program.registers);
            (registers[id], program.registers) = (result, program.registers.max(result + 1));
            match node {
                Node::Apply(operation, operands) => {
                    program.steps.push(Step { operation, operands: operands.map(|id| registers[id]), result });
                    for operand in operands {
                        if operand != ONE && last_user[operand] == id {
                            last_user[operand] = ONE;
                            free.push(registers[operand]);
                        }
                    }
                }
                Node::Input(index) => program.inputs.push([index, result]),
                Node::One => {}
            }
        }
        program.results = results.iter().map(|result| (result.factor, registers[result.node])).collect();
        program
    }

    /// How many operations it takes.
    pub fn size(&self) -> usize {
        self.steps.len()
    }

    pub fn reads(&self, input: usize) -> bool {
        self.inputs.iter().any(|&[index, _]| index == input)
    }

    /// Its first results at one point, and zeros if it has fewer.
    pub fn at<const N: usize>(&self, inputs: &[f64]) -> [f64; N] {
        let mut results = [0.0; N];
        self.evaluate(inputs, &mut results);
        results
    }

    pub fn evaluate(&self, inputs: &[f64], results: &mut [f64]) {
        NUMBERS.with_borrow_mut(|registers| {
            if registers.len() < self.registers {
                registers.resize(self.registers, 1.0);
            }
            self.inputs.iter().for_each(|&[index, register]| registers[register] = inputs[index]);
            for &Step { operation, operands: [a, b, c], result } in &self.steps {
                registers[result] = operation.apply([registers[a], registers[b], registers[c]]);
            }
            results.iter_mut().zip(&self.results).for_each(|(out, &(factor, at))| *out = factor * registers[at]);
        });
    }

    /// Runs it at `count` points. The row of result k starts at `k * stride` in `out`. Those that are always zero are
    /// not written.
    pub fn run(&self, count: usize, inputs: &[&[f64]], out: &mut [f64], stride: usize) {
        ROWS.with_borrow_mut(|registers| {
            if registers.len() < self.registers {
                registers.resize(self.registers, Register([1.0; PIECE]));
            }
            for start in (0..count).step_by(PIECE) {
                let length = PIECE.min(count - start);
                for &[index, register] in &self.inputs {
                    registers[register].0[..length].copy_from_slice(&inputs[index][start..start + length]);
                }
                vectorize!(lane => {
                    for &step in &self.steps {
                        take(lane, step, registers, length.div_ceil(MAX_LANES));
                    }
                    for (k, &(factor, register)) in self.results.iter().enumerate() {
                        if factor != 0.0 {
                            scale(lane, factor, &registers[register].0, &mut out[k * stride + start..][..length]);
                        }
                    }
                });
            }
        });
    }
}

/// Takes a step for so many groups of [`MAX_LANES`] points.
#[inline(always)]
fn take<L: Lane>(lane: L, Step { operation, operands, result }: Step, registers: &mut [Register], groups: usize) {
    let (before, rest) = registers.split_at_mut(result);
    let Some((Register(out), after)) = rest.split_first_mut() else { return };
    let [a, b, c] = operands.map(|k| if k < result { &before[k].0 } else { &after[k - result - 1].0 });
    // The cheap operations each get a loop of their own, without a branch.
    macro_rules! unrolled {
        ($operation:expr) => {
            for group in 0..groups.min(PIECE / MAX_LANES) {
                each!(n => if n * L::WIDTH < MAX_LANES {
                    let i = group * MAX_LANES + n * L::WIDTH;
                    $operation.apply([lane.load(a, i), lane.load(b, i), lane.load(c, i)]).store(out, i);
                });
            }
        };
    }
    match operation {
        Operation::Add(factor) => unrolled!(Operation::Add(factor)),
        Operation::Scale(factor) => unrolled!(Operation::Scale(factor)),
        Operation::Multiply => unrolled!(Operation::Multiply),
        Operation::Divide => unrolled!(Operation::Divide),
        Operation::Ratio => unrolled!(Operation::Ratio),
        Operation::Sqrt => unrolled!(Operation::Sqrt),
        Operation::Abs => unrolled!(Operation::Abs),
        Operation::Min => unrolled!(Operation::Min),
        Operation::Max => unrolled!(Operation::Max),
        Operation::Below => unrolled!(Operation::Below),
        Operation::Choose => unrolled!(Operation::Choose),
        Operation::Log | Operation::Power(_) | Operation::Call(_) => {
            for i in (0..groups * MAX_LANES).step_by(L::WIDTH) {
                operation.apply([lane.load(a, i), lane.load(b, i), lane]).store(out, i);
            }
        }
    }
}

#[inline(always)]
fn scale<L: Lane>(lane: L, factor: f64, from: &[f64; PIECE], to: &mut [f64]) {
    let (groups, rest) = to.as_chunks_mut::<MAX_LANES>();
    let (done, by) = (groups.len() * MAX_LANES, lane.splat(factor));
    for (to, from) in groups.iter_mut().zip(from.as_chunks::<MAX_LANES>().0) {
        each!(n => if n * L::WIDTH < MAX_LANES { (lane.load(from, n * L::WIDTH) * by).store(to, n * L::WIDTH) });
    }
    for (to, from) in rest.iter_mut().zip(&from[done..]) {
        *to = from * factor;
    }
}
