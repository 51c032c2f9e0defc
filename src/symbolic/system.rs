//! A typed system, compiled for use at one point.

use std::array::from_fn;

use super::formulas::{CENTRE, Formulas, INPUTS, INVARIANTS, PLACE, UNKNOWNS};
use super::matrix::Pattern;
use super::speeds::Spectrum;
use crate::error::{Error, Result};
use crate::formula::{Expression, Graph, Program};
use crate::number::sort_by;
use crate::physics::State;

/// The most numbers, names and operations in all the formulas of a system together.
pub(crate) const MOST_TYPED: usize = 2000;
/// The most operations in a Jacobian, as it is computed.
const MOST_DERIVED: usize = 8000;

/// The states between two others at which speeds are looked for.
pub(crate) const BETWEEN: usize = 32;

/// A state, and where it is.
pub(crate) type Sample = (State, [f64; 2]);

/// Its methods take an axis, 0 for x and 1 for y. What a formula leaves undefined is NaN.
#[derive(Debug)]
pub(crate) struct System {
    pub formulas: Formulas,
    named: Vec<Program>,
    margins: Vec<Program>,
    axes: Vec<Compiled>,
    depends_on_place: bool,
}

#[derive(Debug)]
struct Compiled {
    flux: Program,
    jacobian: Program,
    outer_speeds: Program,
    invariants: Program,
    invariant_jacobian: Program,
    transformed_jacobian: Program,
    inverse: Program,
}

pub(super) fn inputs(state: State, point: [f64; 2]) -> [f64; INPUTS] {
    let mut inputs = [0.0; INPUTS];
    inputs[UNKNOWNS].copy_from_slice(&state);
    inputs[INVARIANTS].copy_from_slice(&state);
    inputs[PLACE].copy_from_slice(&point);
    inputs[CENTRE].copy_from_slice(&point);
    inputs
}

fn matrix(program: &Program, state: State, point: [f64; 2]) -> State<State> {
    let mut entries = [[0.0; 4]; 4];
    program.evaluate(&inputs(state, point), entries.as_flattened_mut());
    entries
}

/// Refuses the first of a list's expressions that reads any of these inputs.
fn refuse(key: &str, list: &[Expression], inputs: std::ops::Range<usize>, why: &str) -> Result<()> {
    let first = list.iter().position(|expression| expression.reads(inputs.clone()));
    first.map_or(Ok(()), |k| Err(Error::invalid(&format!("equations.{key}[{k}]"), why)))
}

fn too_large(what: &str, size: usize, most: usize) -> Result<()> {
    let message = || format!("{what} {size} operations, and may have {most}; name the parts that repeat in let");
    if size > most { Err(Error::invalid("equations", message())) } else { Ok(()) }
}

impl System {
    /// # Errors
    /// If the formulas or their derivatives are too large, or one uses what it may not.
    pub fn new(formulas: Formulas) -> Result<Self> {
        const NO_W: &str = "uses one of w1 to w4, which only the inverse may";
        too_large("the formulas have", formulas.size(), MOST_TYPED)?;
        let (mut named, mut margins, mut axes, mut depends_on_place) = (Vec::new(), Vec::new(), Vec::new(), false);
        for (axis, suffix) in ["", "Y"].into_iter().enumerate().take(formulas.axes.len()) {
            let graph = Graph::new();
            let typed = formulas.expand(&graph, axis);
            refuse(&format!("flux{suffix}"), &typed.flux, INVARIANTS, NO_W)?;
            refuse(&format!("invariants{suffix}"), &typed.invariants, INVARIANTS, NO_W)?;
            refuse(&format!("inverse{suffix}"), &typed.inverse, UNKNOWNS, "uses an unknown; write it in w1, w2, …")?;
            refuse("positive", &typed.margins, INVARIANTS, NO_W)?;
            refuse("positive", &typed.margins, PLACE, "depends on x or y; name something that the unknowns decide")?;
            depends_on_place |= typed.flux.iter().any(|flux| flux.reads(PLACE));
            [named, margins] =
                [&typed.named, &typed.margins].map(|list| list.iter().map(|&one| Program::new(&[one])).collect());

            let jacobian = typed.jacobian(&typed.flux);
            let compiled = Compiled {
                flux: typed.compile(&typed.flux),
                jacobian: typed.compile(jacobian.entries()),
                outer_speeds: Program::new(&Spectrum::of(&jacobian).outer),
                invariants: Program::new(&typed.invariants),
                invariant_jacobian: Program::new(typed.jacobian(&typed.invariants).entries()),
                transformed_jacobian: Program::new(typed.transformed_jacobian().entries()),
                inverse: Program::new(&typed.inverse),
            };
            too_large("the derivatives have", compiled.transformed_jacobian.size(), MOST_DERIVED)?;
            axes.push(compiled);
        }
        Ok(Self { formulas, named, margins, axes, depends_on_place })
    }

    pub fn unknowns(&self) -> usize {
        self.formulas.unknowns
    }

    /// 1 on a line, and 2 in the plane.
    pub fn axes(&self) -> usize {
        self.axes.len()
    }

    /// Whether a flux depends on x or y.
    pub fn depends_on_place(&self) -> bool {
        self.depends_on_place
    }

    pub fn has_invariants(&self) -> bool {
        !self.formulas.axes[0].invariants.is_empty()
    }

    /// Which unknowns must stay positive.
    pub fn positive(&self) -> State<bool> {
        from_fn(|k| self.formulas.positive.contains(&k))
    }

    /// The value of a subexpression.
    pub fn named(&self, index: usize, state: State, point: [f64; 2]) -> f64 {
        self.named[index].at::<1>(&inputs(state, point))[0]
    }

    /// The value of one of the things that must stay positive.
    pub fn margin(&self, index: usize, state: State) -> f64 {
        self.margins[index].at::<1>(&state)[0]
    }

    pub fn admissible(&self, state: State) -> bool {
        (0..self.margins.len()).all(|index| self.margin(index, state) > 0.0)
    }

    pub fn flux(&self, axis: usize, state: State, point: [f64; 2]) -> State {
        self.axes[axis].flux.at(&inputs(state, point))
    }

    /// A = F′, by rows.
    pub fn jacobian(&self, axis: usize, state: State, point: [f64; 2]) -> State<State> {
        matrix(&self.axes[axis].jacobian, state, point)
    }

    /// Both on one side of a face. `place` holds x and y, and then those of that side's [`CENTRE`].
    pub fn flux_and_jacobian(&self, axis: usize, state: State, place: [f64; 4]) -> (State, State<State>) {
        let (mut inputs, mut jacobian) = (inputs(state, [0.0; 2]), [[0.0; 4]; 4]);
        inputs[PLACE.start..CENTRE.end].copy_from_slice(&place);
        self.axes[axis].jacobian.evaluate(&inputs, jacobian.as_flattened_mut());
        (self.axes[axis].flux.at(&inputs), jacobian)
    }

    /// Two speeds that enclose all the others, and are the outermost or a little beyond.
    pub fn outer_speeds(&self, axis: usize, state: State, point: [f64; 2]) -> [f64; 2] {
        self.axes[axis].outer_speeds.at(&inputs(state, point))
    }

    /// Along whichever axis is faster.
    pub fn top_speed(&self, state: State, point: [f64; 2]) -> f64 {
        (0..self.axes())
            .flat_map(|axis| self.outer_speeds(axis, state, point))
            .fold(0.0, |top, speed| speed.abs().max(top))
    }

    /// The top speed on the straight way between two states. Where a flux is not convex, it can exceed that of both.
    pub fn speed_between(&self, pair: [State; 2], point: [f64; 2]) -> f64 {
        self.way(pair).map(|state| self.top_speed(state, point)).fold(0.0, f64::max)
    }

    /// The admissible ones among evenly spaced states from one to another.
    pub(super) fn way(&self, [from, to]: [State; 2]) -> impl Iterator<Item = State> {
        let at = move |n: usize| from_fn(|k| from[k] + (to[k] - from[k]) * n as f64 / (BETWEEN - 1) as f64);
        (0..BETWEEN).map(at).filter(|&state| self.admissible(state))
    }

    /// V(U); zeros if none are given.
    pub fn invariants(&self, axis: usize, state: State, point: [f64; 2]) -> State {
        self.axes[axis].invariants.at(&inputs(state, point))
    }

    /// V′, by rows.
    pub fn invariant_jacobian(&self, axis: usize, state: State, point: [f64; 2]) -> State<State> {
        matrix(&self.axes[axis].invariant_jacobian, state, point)
    }

    /// V′AV′⁻¹, or A if no invariants are given.
    pub fn transformed_jacobian(&self, axis: usize, state: State, point: [f64; 2]) -> State<State> {
        matrix(&self.axes[axis].transformed_jacobian, state, point)
    }

    /// U(V) by the typed inverse, if there is one.
    pub fn inverse(&self, axis: usize, invariants: State, point: [f64; 2]) -> Option<State> {
        let is_given = !self.formulas.axes[axis].inverse.is_empty();
        is_given.then(|| self.axes[axis].inverse.at(&inputs(invariants, point)))
    }

    /// How much each invariant changes when one unknown changes by its size: the median over these samples.
    /// Without invariants, they are those sizes.
    pub fn variable_sizes(&self, axis: usize, samples: &[Sample], sizes: State) -> State {
        let slopes: Vec<_> = samples.iter().map(|&(state, at)| self.invariant_jacobian(axis, state, at)).collect();
        from_fn(|i| {
            let change = |slopes: &State<State>| (0..4).map(|j| slopes[i][j].abs() * sizes[j]).fold(0.0, f64::max);
            let mut changes: Vec<f64> = slopes.iter().map(change).filter(|change: &f64| change.is_normal()).collect();
            sort_by(&mut changes, |&change| change);
            changes.get(changes.len() / 2).copied().unwrap_or(sizes[i])
        })
    }

    /// The entries of the transformed Jacobian that exceed rounding errors at more than a few of these samples. An
    /// entry can vanish though its formula does not show it. `sizes` are those of the unknowns.
    pub fn pattern(&self, axis: usize, samples: &[Sample], sizes: State) -> Pattern {
        let sizes = self.variable_sizes(axis, samples, sizes);
        let (mut counts, mut usable) = ([[0; 4]; 4], 0);
        for &(state, point) in samples {
            let entries = self.transformed_jacobian(axis, state, point);
            let scaled: [f64; 16] = from_fn(|n| (entries[n / 4][n % 4] * sizes[n % 4] / sizes[n / 4]).abs());
            let total: f64 = scaled.iter().sum();
            if total.is_normal() {
                usable += 1;
                (0..16).for_each(|n| counts[n / 4][n % 4] += usize::from(scaled[n] > 1e-10 * total));
            }
        }
        from_fn(|i| from_fn(|j| i.max(j) < self.unknowns() && (usable == 0 || 16 * counts[i][j] > usable)))
    }
}
