//! The quantities that can be read from a simulation, by name.

use serde::Serialize;

use crate::error::{Error, Result, unknown};
use crate::model::{Film, State};
use crate::scheme::weno::{Weighting, far_weights};
use crate::scheme::{Order, with_reach};
use crate::setup::{Model, Setup};
use crate::simulation::Simulation;
use crate::solver::Axis;

/// A quantity with a value in every cell.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Field {
    /// The name by which to ask for it.
    pub id: &'static str,
    /// Its symbol.
    pub symbol: &'static str,
    /// What it is.
    pub label: &'static str,
    /// `state` for what exports hold; else `invariant`, `speed`, `concentration` or `other`.
    pub group: &'static str,
    #[serde(skip)]
    source: Source,
}

#[derive(Clone, Copy, Debug)]
enum Source {
    Unknown(usize),
    Pointwise(fn(&Film, State) -> f64),
    /// The integral of an unknown from the left end.
    Integral(usize),
    /// The derivative of an unknown along an axis.
    Derivative(usize, usize),
    /// The mean velocity of the lower or upper layer along an axis.
    Velocity(usize, usize),
    Curl,
}

use Source::{Curl, Derivative, Integral, Pointwise, Unknown, Velocity};

const fn field(
    id: &'static str,
    symbol: &'static str,
    label: &'static str,
    group: &'static str,
    source: Source,
) -> Field {
    Field { id, symbol, label, group, source }
}

const F: Field = field("f", "f", "lower thickness", "state", Unknown(0));
const G: Field = field("g", "g", "upper thickness", "state", Unknown(2));
const SURFACE: Field = field("surface", "f + g", "surface height", "other", Pointwise(|_, s| s[0] + s[2]));

const REDUCED: &[Field] = &[
    F,
    field("b", "b", "lower solute gradient", "state", Unknown(1)),
    G,
    field("q", "q", "upper solute gradient", "state", Unknown(3)),
    SURFACE,
    field("w1", "b/f", "first invariant", "invariant", Pointwise(|film, s| film.invariants(s)[0])),
    field("w2", "fb", "second invariant", "invariant", Pointwise(|film, s| film.invariants(s)[1])),
    field("w3", "q/g", "third invariant", "invariant", Pointwise(|film, s| film.invariants(s)[2])),
    field("w4", "w₄", "fourth invariant", "invariant", Pointwise(|film, s| film.invariants(s)[3])),
    field("lambda1", "λ₁", "lower contact speed", "speed", Pointwise(|film, s| film.speeds(s)[0])),
    field("lambda2", "λ₂", "lower wave speed", "speed", Pointwise(|film, s| film.speeds(s)[1])),
    field("lambda3", "λ₃", "upper contact speed", "speed", Pointwise(|film, s| film.speeds(s)[2])),
    field("lambda4", "λ₄", "upper wave speed", "speed", Pointwise(|film, s| film.speeds(s)[3])),
];

const ON_A_LINE: &[Field] = &[
    field("c1", "c₁", "lower concentration, from the left end", "concentration", Integral(1)),
    field("c2", "c₂", "upper concentration, from the left end", "concentration", Integral(3)),
];

const VECTOR: &[Field] = &[
    F,
    field("c1", "c₁", "lower concentration", "state", Unknown(1)),
    G,
    field("c2", "c₂", "upper concentration", "state", Unknown(3)),
    field("b1", "b₁", "lower gradient along x", "state", Derivative(1, 0)),
    field("b2", "b₂", "lower gradient along y", "state", Derivative(1, 1)),
    field("q1", "q₁", "upper gradient along x", "state", Derivative(3, 0)),
    field("q2", "q₂", "upper gradient along y", "state", Derivative(3, 1)),
    SURFACE,
    field("u1", "u₁", "lower velocity along x", "speed", Velocity(0, 0)),
    field("u2", "u₂", "lower velocity along y", "speed", Velocity(0, 1)),
    field("v1", "v₁", "upper velocity along x", "speed", Velocity(1, 0)),
    field("v2", "v₂", "upper velocity along y", "speed", Velocity(1, 1)),
    field("curl", "∇×b", "discrete curl of b", "other", Curl),
];

impl Field {
    /// Its value for a state, if the state alone decides it.
    pub(crate) fn of(&self, film: &Film, state: State) -> Option<f64> {
        match self.source {
            Unknown(k) => Some(state[k]),
            Pointwise(function) => Some(function(film, state)),
            _ => None,
        }
    }
}

impl Setup {
    /// The fields of this setup's model, the four unknowns first.
    pub fn fields(&self) -> Vec<Field> {
        match self.model {
            Model::Vector => VECTOR.to_vec(),
            Model::Reduced if self.grid.y.is_some() => REDUCED.to_vec(),
            Model::Reduced => [REDUCED, ON_A_LINE].concat(),
        }
    }

    pub(crate) fn field(&self, id: &str) -> Result<Field> {
        let fields = self.fields();
        fields.iter().find(|field| field.id == id).copied().ok_or_else(|| {
            let ids: Vec<_> = fields.iter().map(|field| field.id).collect();
            Error::invalid("field", unknown("field", id, &ids))
        })
    }
}

impl Simulation {
    /// The values of a field in every cell; in two dimensions, at index `j * nx + i`.
    ///
    /// # Errors
    /// If the model has no field of this name. [`Setup::fields`] lists them.
    pub fn field(&self, id: &str) -> Result<Vec<f64>> {
        let (film, grid) = (self.setup().film, self.setup().grid);
        let cells = 0..grid.cells();
        Ok(match self.setup().field(id)?.source {
            Unknown(k) => self.unknown(k),
            Pointwise(function) => cells.map(|cell| function(&film, self.state(cell))).collect(),
            Integral(k) => {
                let halves = self.unknown(k).into_iter().map(|value| 0.5 * value * grid.x.spacing());
                let centre = |sum: &mut f64, half: f64| Some(std::mem::replace(sum, *sum + 2.0 * half) + half);
                halves.scan(0.0, centre).collect()
            }
            Derivative(k, axis) => self.gradient(k, axis),
            Velocity(layer, axis) => {
                let (b, q) = (self.gradient(1, axis), self.gradient(3, axis));
                let velocity = |cell: usize| {
                    let [f, _, g, _] = self.state(cell);
                    film.speeds([f, b[cell], g, q[cell]])[2 * layer]
                };
                cells.map(velocity).collect()
            }
            Curl => {
                let [along_x, along_y] = [0, 1].map(|axis| self.derivative(&self.gradient(1, 1 - axis), axis, 0.0));
                along_x.iter().zip(along_y).map(|(a, b)| a - b).collect()
            }
        })
    }

    fn gradient(&self, k: usize, axis: usize) -> Vec<f64> {
        self.derivative(&self.unknown(k), axis, self.slopes()[k / 2][axis])
    }

    /// Sixth-order central differences, mirrored in walls and continued straight beyond open sides.
    /// Those along x and along y commute, so a gradient has no curl.
    fn derivative(&self, values: &[f64], axis: usize, slope: f64) -> Vec<f64> {
        const WEIGHTS: [f64; 3] = [45.0 / 60.0, -9.0 / 60.0, 1.0 / 60.0];
        let (grid, ends) = (self.setup().grid, self.setup().boundaries.along(axis));
        let (along, stride): (Axis, usize) = match grid.y {
            Some(y) if axis == 1 => (y, grid.x.cells),
            _ => (grid.x, 1),
        };
        let differentiate = |cell: usize| {
            let own = cell / stride % along.cells;
            let stored = |index: usize| values[cell - own * stride + index * stride];
            let at = |offset: isize| {
                let index = own as isize + offset;
                let source = ends.source(index, along.cells);
                let rise = match source.beyond {
                    0 if ends.periodic() => (index - source.cell as isize) as f64 * (slope * along.spacing()),
                    0 => 0.0,
                    beyond => beyond as f64 * (stored(source.cell.max(1)) - stored(source.cell.max(1) - 1)),
                };
                stored(source.cell) + rise
            };
            (1..).zip(WEIGHTS).map(|(n, weight)| weight * (at(n) - at(-n))).sum::<f64>() / along.spacing()
        };
        (0..values.len()).map(differentiate).collect()
    }

    /// The WENO weights that a field's values along x give the far face of each cell: one list
    /// per stencil, from the hindmost on.
    ///
    /// # Errors
    /// If there is no such field.
    pub fn weights(&self, id: &str) -> Result<Vec<Vec<f64>>> {
        let (setup, values) = (self.setup(), self.field(id)?);
        let (field, method, columns) = (setup.field(id)?, setup.method, setup.grid.x.cells);
        let size = values.iter().filter(|value| value.is_finite()).fold(0.0, |size: f64, value| size.max(value.abs()));
        let weighting = Weighting::new(method.weights, setup.epsilon_for(size), size);
        let in_mirror = |cell: usize| {
            let (state, parity) = (self.state(cell), setup.model.parity());
            field.of(&setup.film, std::array::from_fn(|k| state[k] * parity[k]))
        };
        let reach = Order::reach(method.order);
        let mut lists = vec![Vec::with_capacity(values.len()); reach];
        for row in (0..values.len()).step_by(columns) {
            for i in 0..columns {
                let stencil: [f64; 7] = std::array::from_fn(|n| {
                    let source = setup.boundaries.along(0).source((i + n + 1) as isize - reach as isize, columns);
                    let cell = row + source.cell;
                    source.mirrored.then(|| in_mirror(cell)).flatten().unwrap_or(values[cell])
                });
                let weights = with_reach!(method.order, R => far_weights::<R>(&stencil, weighting));
                lists.iter_mut().zip(weights).for_each(|(list, weight)| list.push(weight));
            }
        }
        Ok(lists)
    }
}
