//! A system as it was typed, and its expressions in a graph.

use std::ops::Range;

use super::matrix::Matrix;
use crate::formula::{Expression, Formula, Graph, Program};

/// The inputs of every program: the unknowns, the invariants w, and the place.
pub(crate) const UNKNOWNS: Range<usize> = 0..4;
pub(crate) const INVARIANTS: Range<usize> = 4..8;
pub(crate) const PLACE: Range<usize> = 8..10;
/// The place at which steps such as `x < 0` are read. For a value at a face, it is the centre of that value's cell. A
/// jump between two materials then lies on a face, with each side in its own material.
pub(crate) const CENTRE: Range<usize> = 10..12;
pub(crate) const INPUTS: usize = CENTRE.end;

/// The [own names](crate::formula::Own) of each formula are, in order: four places for the unknowns, four for the
/// invariants, the parameters, and what is named.
#[derive(Clone, Debug)]
pub(crate) struct Formulas {
    pub unknowns: usize,
    pub parameters: Vec<f64>,
    /// The subexpressions. Each uses only those before it.
    pub named: Vec<Formula>,
    /// What must stay positive, by its place among the own names.
    pub positive: Vec<usize>,
    /// Along x and, in the plane, along y.
    pub axes: Vec<AxisFormulas>,
    /// An entropy and then its flux along each axis, or nothing.
    pub entropy: Vec<Formula>,
}

/// Each list has a formula for each unknown, or is empty if it is not given.
#[derive(Clone, Debug)]
pub(crate) struct AxisFormulas {
    pub flux: Vec<Formula>,
    pub invariants: Vec<Formula>,
    pub inverse: Vec<Formula>,
}

/// The same as expressions, along one axis.
pub(super) struct Expanded<'g> {
    pub graph: &'g Graph,
    pub named: Vec<Expression<'g>>,
    pub margins: Vec<Expression<'g>>,
    pub flux: Vec<Expression<'g>>,
    pub invariants: Vec<Expression<'g>>,
    pub inverse: Vec<Expression<'g>>,
    pub entropy: Vec<Expression<'g>>,
}

impl Formulas {
    /// How many numbers, names and operations they have in all.
    pub(super) fn size(&self) -> usize {
        let lists = self.axes.iter().flat_map(|axis| [&axis.flux, &axis.invariants, &axis.inverse]);
        lists.chain([&self.named, &self.entropy]).flatten().map(Formula::size).sum()
    }

    pub(super) fn expand<'g>(&self, graph: &'g Graph, axis: usize) -> Expanded<'g> {
        let place = [PLACE.start, PLACE.start + 1].map(|index| graph.input(index));
        let mut own: Vec<_> = (0..INVARIANTS.end).map(|index| graph.input(index)).collect();
        own.extend(self.parameters.iter().map(|&value| graph.number(value)));
        for formula in &self.named {
            own.push(formula.expand(&own, place));
        }
        let AxisFormulas { flux, invariants, inverse } = &self.axes[axis];
        let [flux, invariants, inverse, entropy] = [flux, invariants, inverse, &self.entropy]
            .map(|list| list.iter().map(|formula| formula.expand(&own, place)).collect());
        let margins = self.positive.iter().map(|&index| own[index]).collect();
        Expanded {
            graph,
            named: own.split_off(own.len() - self.named.len()),
            margins,
            flux,
            invariants,
            inverse,
            entropy,
        }
    }
}

impl<'g> Expanded<'g> {
    /// The derivatives of one expression for each unknown, by each unknown.
    pub fn jacobian(&self, of: &[Expression<'g>]) -> Matrix<'g> {
        let columns: Vec<_> = (0..of.len()).map(|unknown| self.graph.derivatives(of, unknown)).collect();
        Matrix::new(self.graph, of.len(), &|i, j| columns[j][i])
    }

    /// The Jacobian V′AV′⁻¹ of the system in its invariants V, or else A = F′ itself.
    pub fn transformed_jacobian(&self) -> Matrix<'g> {
        let (a, slopes) = (self.jacobian(&self.flux), self.jacobian(&self.invariants));
        if self.invariants.is_empty() { a } else { slopes.times(&a).times(&slopes.inverse()) }
    }

    /// The least of what must stay positive, or 1 if nothing must.
    pub fn least_margin(&self) -> Expression<'g> {
        self.margins.iter().copied().reduce(Expression::min).unwrap_or(self.graph.number(1.0))
    }

    pub fn compile(&self, results: &[Expression<'g>]) -> Program {
        let mut results = results.to_vec();
        self.steps(&mut results);
        Program::new(&results)
    }

    /// Moves the steps in the place to the [`CENTRE`], and returns them.
    pub fn steps(&self, expressions: &mut [Expression<'g>]) -> Vec<Expression<'g>> {
        self.graph.move_steps(expressions, [PLACE.start, PLACE.start + 1], [CENTRE.start, CENTRE.start + 1])
    }
}
