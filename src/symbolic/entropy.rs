//! An entropy and its flux that are given by formulas. The entropy variables follow by differentiation.

use std::array::from_fn;

use super::formulas::{Formulas, UNKNOWNS};
use crate::formula::{Expression, Formula, Graph, Own, Program};
use crate::physics::{ENTROPY_FLUX, EntropyPair, State};

pub(crate) struct WrittenEntropy {
    unknowns: usize,
    /// w, η and Q along x and, if it differs, along y.
    axes: Vec<Program>,
    hessian: Program,
}

impl WrittenEntropy {
    fn new<'g>(graph: &'g Graph, unknowns: usize, entropy: Expression<'g>, fluxes: &[Expression<'g>]) -> Self {
        let variables: Vec<_> = UNKNOWNS.map(|k| graph.derivatives(&[entropy], k)[0]).collect();
        let hessian: Vec<_> = UNKNOWNS.flat_map(|k| graph.derivatives(&variables, k)).collect();
        let axes = fluxes.iter().map(|&flux| Program::new(&[&variables[..], &[entropy, flux]].concat()));
        Self { unknowns, axes: axes.collect(), hessian: Program::new(&hessian) }
    }

    /// That of a built-in law. Each of the `definitions` may use the unknowns, the constants and those before it, and
    /// the last two are η and Q.
    pub fn of_law(unknowns: &[&str], constants: &[(&str, f64)], definitions: &[(&str, &str)]) -> Self {
        let graph = Graph::new();
        let (mut names, mut values): (Vec<_>, Vec<_>) =
            unknowns.iter().zip(0..).map(|(&name, k)| (name, graph.input(k))).unzip();
        for &(name, text) in definitions {
            let formula = Formula::with_names(text, false, Own { inputs: &names, constants });
            let nothing = graph.number(f64::NAN);
            values.push(formula.map_or(nothing, |formula| formula.expand(&values, [nothing; 2])));
            names.push(name);
        }
        Self::new(&graph, unknowns.len(), values[values.len() - 2], &values[values.len() - 1..])
    }

    /// That of a typed system, unless it has none, or one that uses more than the unknowns.
    pub fn of_system(formulas: &Formulas) -> Option<Self> {
        let graph = Graph::new();
        let pair = formulas.expand(&graph, 0).entropy;
        let is_of_unknowns = pair.iter().all(|part| !part.reads(UNKNOWNS.end..super::INPUTS));
        let (&entropy, fluxes) = pair.split_first().filter(|_| is_of_unknowns)?;
        Some(Self::new(&graph, formulas.unknowns, entropy, fluxes))
    }

    /// Whether η is finite at a state and η″ is positive definite there, but for rounding.
    pub fn is_convex(&self, state: State) -> bool {
        let (mut h, n) = ([[0.0; 4]; 4], self.unknowns);
        self.hessian.evaluate(&state, h.as_flattened_mut());
        let diagonal: State = from_fn(|k| h[k][k]);
        // Elimination leaves the pivots, which must all be positive.
        (0..n).all(|k| {
            let pivot = h[k][k] + 1e-9 * diagonal[k];
            for i in k + 1..n {
                h[i] = from_fn(|j| h[i][j] - h[i][k] / pivot * h[k][j]);
            }
            pivot > 0.0
        }) && self.axes.iter().flat_map(|pair| pair.at::<{ ENTROPY_FLUX + 1 }>(&state)).all(|value| value.is_finite())
    }
}

impl EntropyPair for WrittenEntropy {
    fn rows(&self, axis: usize, [states, _]: [State<&[f64]>; 2], out: &mut [f64], stride: usize) {
        self.axes[axis.min(self.axes.len() - 1)].run(states[0].len(), &states, out, stride);
    }
}

impl Formulas {
    /// The first axis along which η′F′ = Q′ fails at any of these states, and that state.
    pub fn entropy_mismatch(&self, states: &[State]) -> Option<(usize, State)> {
        (0..self.axes.len()).find_map(|axis| {
            let graph = Graph::new();
            let typed = self.expand(&graph, axis);
            let (a, pair) = (typed.jacobian(&typed.flux), [typed.entropy[0], typed.entropy[1 + axis]]);
            let slopes: Vec<_> = (0..a.size).map(|k| graph.derivatives(&pair, k)).collect();
            let excess = |j: usize| {
                let terms = || (0..a.size).map(|i| slopes[i][0] * a.at[i][j]).chain([-slopes[j][1]]);
                graph.sum(&mut terms()).abs() - graph.sum(&mut terms().map(Expression::abs)) * 1e-8
            };
            let program = Program::new(&(0..a.size).map(excess).collect::<Vec<_>>());
            let fails = |state: &&State| program.at::<4>(*state).iter().any(|&excess| excess > 0.0);
            Some((axis, *states.iter().find(fails)?))
        })
    }
}
