//! The quantities that can be read from a simulation, by name.

use crate::error::{Error, Result, unknown};
use crate::kernels::weno::{far_weights, with_reach};
use crate::laws::interface::{Field, Law, Quantity, Source};
use crate::physics::State;
use crate::scheme::Order;
use crate::scheme::weno::Weighting;
use crate::setup::Setup;
use crate::simulation::Simulation;
use crate::solver::Axis;

impl Field {
    /// Its value for a state, if the state alone decides it.
    pub(crate) fn value(&self, law: &dyn Law, state: State) -> Option<f64> {
        match self.source {
            Source::Unknown(k) => Some(law.conserve(state)[k]),
            Source::Variable(k) => Some(state[k]),
            Source::Speed(family) => (!law.varies_in_space()).then(|| law.speeds(state)[family]),
            Source::Derived => Some(law.derived(self.id, state)),
            _ => None,
        }
    }

    /// Its value for a state at a point of a setup's bed, if those two decide it. `stack` is working space.
    pub(crate) fn value_at(&self, setup: &Setup, state: State, point: [f64; 2], stack: &mut Vec<f64>) -> Option<f64> {
        match self.source {
            Source::OverBed => Some(setup.bed.as_ref()?.at(point, stack) + setup.law.derived(self.id, state)),
            Source::Entropy => Some(setup.entropy().ok()?.at(setup.law.conserve(setup.on_bed(state, point, stack))).1),
            Source::Typed(index) => Some(setup.law.typed(index, state, point)),
            Source::Speed(family) if setup.law.varies_in_space() => Some(setup.law.speeds_at(state, point, 0)[family]),
            _ => self.value(&*setup.law, setup.on_bed(state, point, stack)),
        }
    }
}

impl Setup {
    /// The fields of this setup's model, its [variables](Setup::variables) first.
    pub fn fields(&self) -> Vec<Field> {
        let place = |list: &[Quantity], id: &str| list.iter().position(|quantity| quantity.id == id);
        let variables = self.variables().iter().enumerate().map(|(k, &variable)| {
            Field::of(
                variable,
                "state",
                place(self.conserved(), variable.id).map_or(Source::Variable(k), Source::Unknown),
            )
        });
        let others =
            self.conserved().iter().enumerate().filter(|(_, unknown)| place(self.variables(), unknown.id).is_none());
        let mut fields: Vec<_> = variables
            .chain(others.map(|(k, &unknown)| Field::of(unknown, "conserved", Source::Unknown(k))))
            .chain(self.law.fields().into_iter().map(|field| match field.group {
                "ground" if !self.has_bed() => Field { group: "other", ..field },
                _ => field,
            }))
            .collect();
        let is_taken = |new: &Field| fields.iter().any(|field| field.id == new.id);
        let of_entropy: Vec<_> = self.entropy_fields().into_iter().filter(|new| !is_taken(new)).collect();
        fields.extend(of_entropy);
        fields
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
        let (law, grid, field) = (&*self.setup().law, self.setup().grid, self.setup().field(id)?);
        let cells = 0..grid.cells();
        Ok(match field.source {
            Source::Unknown(k) => self.unknown(k),
            Source::Variable(_) | Source::Speed(_) | Source::Derived if field.value(law, self.state(0)).is_some() => {
                let mut values = Vec::with_capacity(grid.cells());
                self.states().for_each(|state| values.push(field.value(law, state).unwrap_or(f64::NAN)));
                values
            }
            Source::Variable(_) | Source::Speed(_) | Source::Derived | Source::Typed(_) | Source::OverBed => {
                let mut stack = Vec::new();
                let value = |cell| field.value_at(self.setup(), self.state(cell), grid.position(cell), &mut stack);
                cells.filter_map(value).collect()
            }
            Source::Integral(k) => {
                let halves = self.unknown(k).into_iter().map(|value| 0.5 * value * grid.x.spacing());
                let centre = |sum: &mut f64, half: f64| Some(std::mem::replace(sum, *sum + 2.0 * half) + half);
                halves.scan(0.0, centre).collect()
            }
            Source::Entropy => self.entropies().unwrap_or_default(),
            Source::Production => self.entropy_production()?,
            Source::Stiff(index) => self.stiff_field(index).unwrap_or_default(),
            Source::Derivative(k, axis) => self.gradient(k, axis),
            Source::OfGradients(axis) => {
                let gradients: Vec<_> = self.setup().potentials().map(|k| (k, self.gradient(k, axis))).collect();
                let value = |cell: usize| {
                    let mut state = self.state(cell);
                    gradients.iter().for_each(|(k, gradient)| state[*k] = gradient[cell]);
                    law.derived(field.id, state)
                };
                cells.map(value).collect()
            }
            Source::Curl(k) => {
                let [along_x, along_y] = [0, 1].map(|axis| self.derivative(&self.gradient(k, 1 - axis), axis, 0.0));
                along_x.iter().zip(along_y).map(|(a, b)| a - b).collect()
            }
        })
    }

    fn gradient(&self, k: usize, axis: usize) -> Vec<f64> {
        self.derivative(&self.unknown(k), axis, self.slopes()[axis][k])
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
            let mut state = self.state(cell);
            setup
                .variables()
                .iter()
                .zip(&mut state)
                .filter(|(variable, _)| variable.is_odd(0))
                .for_each(|(_, value)| *value = -*value);
            field.value(&*setup.law, state)
        };
        if [Order::First, Order::Fifteenth].contains(&method.order) {
            return Ok(vec![vec![1.0; values.len()]]);
        }
        let reach = method.order.reach();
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
