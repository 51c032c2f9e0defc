//! All that one method needs of a typed system along one axis, compiled for rows of states.

use std::array::from_fn;
use std::sync::Arc;

use super::formulas::{Expanded, INVARIANTS, PLACE, UNKNOWNS};
use super::frames::Frames;
use super::matrix::Matrix;
use super::speeds::Spectrum;
use super::system::{Sample, System, inputs};
use crate::formula::{Expression, Graph, Program};
use crate::physics::State;
use crate::scheme::{Basis, Flux, Kind, Method};

/// The rows that [`RowLaw::transport`] writes after the four of the flux.
pub(crate) const SLOWEST: usize = 4;
pub(crate) const FASTEST: usize = 5;
pub(crate) const LEAST_MARGIN: usize = 6;

/// The condition of a frame beyond which its speeds count as coinciding. Interpolation is spoilt sooner than the
/// splitting of one jump, whose waves add up to it in any frame.
const MOST_CONDITION: f64 = 1e3;
const MOST_CONDITION_OF_WAVES: f64 = 1e7;

/// A jump is large if it exceeds this share of an unknown's size or, for a scalar law, of the range of the data.
const LARGE_JUMP: f64 = 0.05;

/// What the data of a run are like.
pub(crate) struct Data {
    /// The least and the greatest value of each unknown.
    pub ranges: State<[f64; 2]>,
    /// A positive size for each.
    pub sizes: State,
    /// The ends of the domain along x and along y.
    pub domain: [[f64; 2]; 2],
    /// The top speed between two states of the data, which no cell need show.
    pub hidden_speed: f64,
    pub cells: usize,
}

pub(crate) struct RowLaw {
    pub system: Arc<System>,
    pub axis: usize,
    pub unknowns: usize,
    /// Those of the unknowns, and of the variables that WENO interpolates.
    pub sizes: State,
    pub variable_sizes: State,
    pub hidden_speed: f64,
    pub depends_on_place: bool,
    pub flux: Program,
    /// The flux, the outer speeds, and the least of what must stay positive.
    pub transport: Program,
    /// The top speed, and what is positive where speeds are complex.
    pub survey: Program,
    pub least_margin: Option<Program>,
    /// A number that differs between two materials, if the flux has steps in the place.
    pub material: Option<Program>,
    /// The jump in each unknown from which a state between two cells may be much faster than both; `None` if none can.
    pub large_jumps: Option<State>,
    /// For a scalar flux that bends both ways, how far a limited wave may exceed that of minmod.
    pub most_beyond_minmod: Option<f64>,
    pub map: Option<Map>,
    /// Those in which WENO interpolates, if it needs any.
    pub frames: Option<Frames>,
    /// Those of the flux's Jacobian, if the method splits jumps into waves.
    pub waves: Option<Frames>,
    pub entropy_fix: bool,
}

/// To the invariants, and back.
pub(crate) struct Map {
    /// It has a NaN near a pole.
    pub forward: Program,
    pub inverse: Inverse,
}

pub(crate) enum Inverse {
    Typed(Program),
    /// A step of Newton's method from the unknowns: the new ones, and then how far they moved for their sizes.
    Newton(Program),
}

impl Data {
    /// Admissible states in the box of the ranges, widened by a share of the sizes: its corners, and others that are
    /// spread evenly over it and over the domain.
    fn samples(&self, system: &System, widening: f64) -> Vec<Sample> {
        const STRIDES: [f64; 6] = [2.0, 3.0, 5.0, 7.0, 11.0, 13.0];
        let sample = |n: usize| {
            let share =
                |k: usize| if n < 16 && k < 4 { (n >> k & 1) as f64 } else { (n as f64 * STRIDES[k].sqrt()).fract() };
            let value = |k: usize| {
                let ([low, high], more) = (self.ranges[k], widening * self.sizes[k]);
                (low - more) * (1.0 - share(k)) + (high + more) * share(k)
            };
            let place =
                |axis: usize| self.domain[axis][0] + share(4 + axis) * (self.domain[axis][1] - self.domain[axis][0]);
            (from_fn(|k| if k < system.unknowns() { value(k) } else { 0.0 }), from_fn(place))
        };
        (0..96).map(sample).filter(|&(state, _)| system.admissible(state)).collect()
    }
}

impl RowLaw {
    pub fn new(system: &Arc<System>, axis: usize, method: Method, data: &Data) -> Self {
        let graph = Graph::new();
        let typed = system.formulas.expand(&graph, axis);
        let (jacobian, unknowns, sizes) = (typed.jacobian(&typed.flux), system.unknowns(), data.sizes);
        let Spectrum { outer: [slowest, fastest], complex } = Spectrum::of(&jacobian);
        let mut transport = padded(&graph, &typed.flux);
        transport.extend([slowest, fastest, typed.least_margin()]);

        let [samples, nearby] = [0.0, 0.1].map(|widening| data.samples(system, widening));
        let in_invariants = method.basis() == Basis::Invariants && system.has_invariants();
        let variable_sizes = if in_invariants { system.variable_sizes(axis, &samples, sizes) } else { sizes };
        let matrix = match method.basis() {
            Basis::Conserved => None,
            _ if !in_invariants => Some(jacobian),
            _ => {
                let (all, pattern) = (typed.transformed_jacobian(), system.pattern(axis, &nearby, sizes));
                Some(all.map(&|i, j| if pattern[i][j] || i == j { all.at[i][j] } else { graph.number(0.0) }))
            }
        };
        let most_condition = if method.safeguards { MOST_CONDITION } else { f64::INFINITY };
        let frames = matrix.map(|matrix| Frames::new(&typed, &matrix, variable_sizes, most_condition, &nearby));
        let has_waves = method.flux == Flux::Roe || matches!(method.kind(), Kind::Muscl);

        let [low, high] = data.ranges[0];
        let spans = if unknowns == 1 && high > low { [high - low; 4] } else { sizes };
        let bends_both_ways = |&(_, point): &Sample| {
            let speeds = system.way([[low; 4], [high; 4]]).map(|state| system.outer_speeds(axis, state, point)[0]);
            turns(&speeds.collect::<Vec<_>>())
        };
        let limits_gently = unknowns == 1 && method.safeguards && samples.iter().take(4).any(bends_both_ways);
        let mut used = typed.flux.clone();
        used.extend(typed.invariants.iter().chain(&typed.inverse).filter(|_| in_invariants));
        Self {
            system: system.clone(),
            axis,
            unknowns,
            sizes,
            variable_sizes,
            hidden_speed: data.hidden_speed,
            depends_on_place: used.iter().any(|expression| expression.reads(PLACE)),
            flux: typed.compile(&typed.flux),
            transport: typed.compile(&transport),
            survey: typed.compile(&[fastest.max(-slowest), complex]),
            least_margin: (!typed.margins.is_empty()).then(|| typed.compile(&[typed.least_margin()])),
            material: material(&typed),
            large_jumps: can_hide_speeds(&jacobian).then(|| spans.map(|span| LARGE_JUMP * span)),
            most_beyond_minmod: limits_gently.then(|| spans[0] / data.cells as f64),
            map: in_invariants.then(|| Map::new(&typed, if method.safeguards { &samples } else { &[] }, sizes)),
            frames: frames.filter(|frames| frames.projected.contains(&true)),
            waves: has_waves.then(|| Frames::new(&typed, &jacobian, sizes, MOST_CONDITION_OF_WAVES, &nearby)),
            entropy_fix: method.entropy_fix,
        }
    }
}

/// Whether these speeds both rise and fall, by more than rounding errors.
pub(crate) fn turns(speeds: &[f64]) -> bool {
    let noise = 1e-8 * speeds.iter().fold(0.0, |top, speed| speed.abs().max(top));
    [1.0, -1.0].iter().all(|sign| speeds.windows(2).any(|pair| sign * (pair[1] - pair[0]) > noise))
}

fn padded<'g>(graph: &'g Graph, list: &[Expression<'g>]) -> Vec<Expression<'g>> {
    (0..4).map(|k| list.get(k).copied().unwrap_or(graph.number(0.0))).collect()
}

/// Neither a linear system can, nor a scalar law whose speed is linear in u.
fn can_hide_speeds(jacobian: &Matrix) -> bool {
    let (graph, speed) = (jacobian.graph, jacobian.at[0][0]);
    match jacobian.size {
        1 => (speed - graph.derivatives(&[speed], 0)[0] * graph.input(0)).reads(UNKNOWNS),
        _ => jacobian.entries().iter().any(|entry| entry.reads(UNKNOWNS)),
    }
}

/// The steps of the flux, each with a weight that no sum of the others' makes up.
fn material(typed: &Expanded) -> Option<Program> {
    let steps = typed.steps(&mut typed.flux.clone());
    let weighted = &mut steps.iter().enumerate().map(|(n, &step)| step * (n as f64 + 1.0).sin());
    (!steps.is_empty()).then(|| Program::new(&[typed.graph.sum(weighted)]))
}

impl Map {
    /// A variable such as f/b has a pole where b vanishes. If the data come to one, the order of accuracy survives only
    /// if the region that is left out around it does not shrink with the grid.
    fn new(typed: &Expanded, samples: &[Sample], sizes: State) -> Self {
        let (graph, mut forward) = (typed.graph, typed.invariants.clone());
        for divisor in graph.divisors(&typed.invariants).into_iter().filter(|_| !samples.is_empty()) {
            let program = Program::new(&[divisor]);
            let values = samples.iter().map(|&(state, point)| program.at::<1>(&inputs(state, point))[0]);
            let [low, high] = values.fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)]);
            let least = if low > 0.0 || high < 0.0 { 1e-6 * low.max(-high) } else { 0.25 * high.max(-low) };
            forward[0] = forward[0].only_if(graph.number(least).below(divisor.abs()));
        }
        let inverse = match typed.inverse.is_empty() {
            true => Inverse::Newton(typed.compile(&newton_step(typed, sizes))),
            false => Inverse::Typed(typed.compile(&typed.inverse)),
        };
        Self { forward: typed.compile(&forward), inverse }
    }
}

/// U − V′⁻¹(V(U) − w), and the length of that step.
fn newton_step<'g>(typed: &Expanded<'g>, sizes: State) -> Vec<Expression<'g>> {
    let (graph, inverse) = (typed.graph, typed.jacobian(&typed.invariants).inverse());
    let miss = |j: usize| typed.invariants[j] - graph.input(INVARIANTS.start + j);
    let steps: Vec<_> =
        (0..inverse.size).map(|i| graph.sum(&mut (0..inverse.size).map(|j| inverse.at[i][j] * miss(j)))).collect();
    let mut results =
        padded(graph, &steps.iter().enumerate().map(|(k, &step)| graph.input(k) - step).collect::<Vec<_>>());
    results.push(graph.sum(&mut steps.iter().zip(sizes).map(|(step, size)| step.abs() * size.recip())));
    results
}
