//! Expressions that share their common parts, so that each part is computed once.
//!
//! An [`Expression`] is a number times a node. Constant factors then gather outside, where they cost nothing, and
//! a term that is zero drops out of every sum and product that it is in.

use std::cell::RefCell;
use std::ops::{Add, Div, Mul, Neg, Sub};

use super::operation::Operation;

/// The node whose value is 1. It also fills the places of the operands that an operation lacks.
pub(super) const ONE: usize = 0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Node {
    One,
    Input(usize),
    /// Its operands come before it.
    Apply(Operation, [usize; 3]),
}

struct Entry {
    node: Node,
    /// Bit k is set if it depends on input k.
    reads: u32,
    /// The nodes whose last operand it is, among which an equal one is looked for.
    users: Vec<usize>,
}

pub(crate) struct Graph(RefCell<Vec<Entry>>);

#[derive(Clone, Copy)]
pub(crate) struct Expression<'g> {
    pub(super) graph: &'g Graph,
    pub(super) factor: f64,
    pub(super) node: usize,
}

impl Graph {
    pub fn new() -> Self {
        Self(RefCell::new(vec![Entry { node: Node::One, reads: 0, users: Vec::new() }]))
    }

    pub fn number(&self, value: f64) -> Expression<'_> {
        self.times(value, ONE)
    }

    /// One of at most 32 values that are given when a [`Program`](super::Program) runs.
    pub fn input(&self, index: usize) -> Expression<'_> {
        self.times(1.0, self.find(Node::Input(index)))
    }

    pub fn sum<'g>(&'g self, terms: &mut dyn Iterator<Item = Expression<'g>>) -> Expression<'g> {
        terms.fold(self.number(0.0), Add::add)
    }

    pub(super) fn times(&self, factor: f64, node: usize) -> Expression<'_> {
        Expression { graph: self, factor, node: if factor == 0.0 { ONE } else { node } }
    }

    pub(super) fn node(&self, id: usize) -> Node {
        self.0.borrow()[id].node
    }

    /// The id of a node, which is added if it is new.
    pub(super) fn find(&self, node: Node) -> usize {
        let mut entries = self.0.borrow_mut();
        let (last, reads) = match node {
            Node::One => return ONE,
            Node::Input(index) => (ONE, 1 << index),
            Node::Apply(_, [a, b, c]) => (a.max(b).max(c), entries[a].reads | entries[b].reads | entries[c].reads),
        };
        let known = entries[last].users.iter().copied().find(|&user| entries[user].node == node);
        known.unwrap_or_else(|| {
            let id = entries.len();
            entries[last].users.push(id);
            entries.push(Entry { node, reads, users: Vec::new() });
            id
        })
    }

    /// For each node so far, whether any of these expressions needs it.
    pub(super) fn needed(&self, expressions: &[Expression]) -> Vec<bool> {
        let mut needed = vec![false; self.0.borrow().len()];
        expressions.iter().for_each(|expression| needed[expression.node] = true);
        for id in (0..needed.len()).rev() {
            if let (true, Node::Apply(_, operands)) = (needed[id], self.node(id)) {
                operands.into_iter().for_each(|operand| needed[operand] = true);
            }
        }
        needed
    }

    /// The operation on these operands, which is a number if they all are.
    pub(super) fn apply<'g>(&'g self, operation: Operation, operands: &[Expression<'g>]) -> Expression<'g> {
        let operands = [0, 1, 2].map(|k| operands.get(k).copied().unwrap_or(self.number(1.0)));
        if operands.iter().all(|operand| operand.node == ONE) {
            return self.number(operation.apply(operands.map(|operand| operand.factor)));
        }
        self.times(1.0, self.find(Node::Apply(operation, operands.map(Expression::as_node))))
    }

    /// Every divisor in these expressions that is not a number.
    pub fn divisors<'g>(&'g self, expressions: &[Expression]) -> Vec<Expression<'g>> {
        let divisor = |(id, needed)| match self.node(id) {
            Node::Apply(Operation::Divide, [_, divisor, _]) if needed => Some(self.times(1.0, divisor)),
            _ => None,
        };
        self.needed(expressions).into_iter().enumerate().filter_map(divisor).collect()
    }

    /// Lets each step that depends only on the inputs `from` read the inputs `to` in their place. Returns those steps.
    pub fn move_steps<'g>(
        &'g self,
        expressions: &mut [Expression<'g>],
        from: [usize; 2],
        to: [usize; 2],
    ) -> Vec<Expression<'g>> {
        let needed = self.needed(expressions);
        // Each node with all its inputs moved, and with only those of its steps moved.
        let (mut moved, mut mixed, mut steps) = (vec![ONE; needed.len()], vec![ONE; needed.len()], Vec::new());
        for id in (0..needed.len()).filter(|&id| needed[id]) {
            [moved[id], mixed[id]] = match self.node(id) {
                Node::Input(index) if from.contains(&index) => [self.input(to[usize::from(index == from[1])]).node, id],
                Node::Apply(operation, operands) => {
                    let [all, some] = [&moved, &mixed].map(|new| Node::Apply(operation, operands.map(|old| new[old])));
                    let reads = self.0.borrow()[id].reads;
                    let moves = operation.is_step() && reads & !(1 << from[0] | 1 << from[1]) == 0;
                    steps.extend(moves.then(|| self.times(1.0, self.find(all))));
                    [self.find(all), self.find(if moves { all } else { some })]
                }
                _ => [id; 2],
            };
        }
        expressions.iter_mut().for_each(|expression| expression.node = mixed[expression.node]);
        steps
    }
}

impl Expression<'_> {
    pub fn is_zero(self) -> bool {
        self.factor == 0.0
    }

    /// Whether it depends on any of these inputs.
    pub fn reads(self, mut inputs: std::ops::Range<usize>) -> bool {
        inputs.any(|index| self.graph.0.borrow()[self.node].reads >> index & 1 == 1)
    }

    /// A node whose value is its own, factor and all.
    fn as_node(self) -> usize {
        if self.factor == 1.0 { self.node } else { self.bare(Operation::Scale(self.factor), ONE) }
    }

    /// The node that applies an operation to its node and another.
    fn bare(self, operation: Operation, other: usize) -> usize {
        self.graph.find(Node::Apply(operation, [self.node, other, ONE]))
    }

    pub fn sqrt(self) -> Self {
        self.graph.apply(Operation::Sqrt, &[self])
    }

    pub fn abs(self) -> Self {
        self.graph.apply(Operation::Abs, &[self.graph.times(1.0, self.node)]) * self.factor.abs()
    }

    pub fn min(self, other: Self) -> Self {
        if self.is_same(other) { self } else { self.graph.apply(Operation::Min, &[self, other]) }
    }

    pub fn max(self, other: Self) -> Self {
        if self.is_same(other) { self } else { self.graph.apply(Operation::Max, &[self, other]) }
    }

    /// 1 where it is below `other`, and 0 elsewhere.
    pub fn below(self, other: Self) -> Self {
        self.graph.apply(Operation::Below, &[self, other])
    }

    /// `yes` where it is 1, and `no` where it is 0.
    pub fn choose(self, yes: Self, no: Self) -> Self {
        match (self.node, self.factor) {
            (ONE, 1.0) => yes,
            (ONE, 0.0) => no,
            _ if yes.is_same(no) => yes,
            _ => self.graph.apply(Operation::Choose, &[self, yes, no]),
        }
    }

    /// Itself where `valid` is 1, and NaN elsewhere.
    pub fn only_if(self, valid: Self) -> Self {
        valid.choose(self, self.graph.number(f64::NAN))
    }

    /// `self / divisor`, but zero where `self` is.
    pub fn ratio(self, divisor: Self) -> Self {
        match divisor.node {
            _ if self.is_zero() => self,
            ONE if divisor.is_zero() => self.graph.apply(Operation::Ratio, &[self, divisor]),
            ONE => self / divisor,
            node => self.graph.times(self.factor / divisor.factor, self.bare(Operation::Ratio, node)),
        }
    }

    pub fn recip(self) -> Self {
        self.graph.number(1.0) / self
    }

    pub fn pow(self, exponent: f64) -> Self {
        match exponent {
            _ if self.node == ONE => self.graph.number(self.factor.powf(exponent)),
            0.0 => self.graph.number(1.0),
            _ if exponent.fract() != 0.0 => self.graph.apply(Operation::Power(exponent), &[self]),
            ..0.0 => self.pow(-exponent).recip(),
            _ if exponent % 2.0 == 1.0 => self.pow(exponent - 1.0) * self,
            _ => {
                let root = self.pow(exponent / 2.0);
                root * root
            }
        }
    }

    fn is_same(self, other: Self) -> bool {
        self.node == other.node && self.factor == other.factor
    }
}

impl Add for Expression<'_> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let (late, early) = if self.node > other.node { (self, other) } else { (other, self) };
        match early.node {
            node if node == late.node => self.graph.times(self.factor + other.factor, node),
            _ if early.is_zero() => late,
            ONE => self.graph.times(late.factor, late.bare(Operation::Add(as_typed(early.factor / late.factor)), ONE)),
            node => self.graph.times(late.factor, late.bare(Operation::Add(early.factor / late.factor), node)),
        }
    }
}

/// A number of at most 15 digits, if this is one but for rounding. 1 − u/0.9 becomes a multiple of u − 1/(1/0.9), and
/// must still be zero at u = 0.9, where a root of it would else have no value.
fn as_typed(number: f64) -> f64 {
    let short = format!("{number:.14e}").parse().unwrap_or(number);
    if (short - number).abs() <= 2.0 * f64::EPSILON * number.abs() { short } else { number }
}

impl Mul for Expression<'_> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let (late, early) = if self.node > other.node { (self, other) } else { (other, self) };
        let node = if early.node == ONE { late.node } else { late.bare(Operation::Multiply, early.node) };
        self.graph.times(self.factor * other.factor, node)
    }
}

impl Div for Expression<'_> {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let node = if other.node == ONE { self.node } else { self.bare(Operation::Divide, other.node) };
        self.graph.times(self.factor / other.factor, node)
    }
}

impl Neg for Expression<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        self * -1.0
    }
}

impl Sub for Expression<'_> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Add<f64> for Expression<'_> {
    type Output = Self;

    fn add(self, number: f64) -> Self {
        self + self.graph.number(number)
    }
}

impl Mul<f64> for Expression<'_> {
    type Output = Self;

    fn mul(self, number: f64) -> Self {
        self.graph.times(self.factor * number, self.node)
    }
}
