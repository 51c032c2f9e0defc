//! How large the initial data are. Every threshold of the schemes is relative to this, so that
//! units do not matter.

use std::sync::OnceLock;

use super::Setup;
use crate::laws::interface::{Law, Quantity, Role, Sizes};
use crate::physics::{MOST_UNKNOWNS, State};
use crate::solver::{Axis, Boundary, Grid};

/// The ε of arXiv:2606.17862.
const PUBLISHED_EPSILON: f64 = 1e-7;

/// Data that vary by less than this share of their size count as varying by this much, so that
/// rounding errors stay far below √ε.
const LEAST_VARIATION: f64 = 1e-9;

/// The sizes of the data no longer serve if forcing is expected to make a value or a speed so many times as large.
const OUTGROWN: f64 = 3.0;

/// Neighbouring states differ by much if an unknown changes by more than this share of its range.
const MUCH: f64 = 1.0 / 32.0;

/// The range of no values.
const EMPTY: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

/// Is shown a state, with its gradients along x and along y, and its place.
type Visitor<'a> = &'a mut dyn FnMut([State; 2], [f64; 2]);

fn widened([low, high]: [f64; 2], value: f64) -> [f64; 2] {
    [low.min(value), high.max(value)]
}

/// The largest range of any unknown, as a share of its `typical` size.
fn variation(sizes: &Sizes, typical: State) -> f64 {
    let shares = sizes.ranges.iter().zip(typical).map(|([low, high], size)| (high - low) / size);
    shares.fold(LEAST_VARIATION.max(sizes.forced_variation), f64::max)
}

/// The extremes of some states, as in [`Sizes`].
#[derive(Clone, Copy)]
struct Extremes {
    /// With the gradients along x, and with those along y.
    ranges: [State<[f64; 2]>; 2],
    variables: State<[f64; 2]>,
    sound: [f64; 2],
    speed: f64,
    couplings: Option<State<State>>,
}

impl Extremes {
    const NONE: Self = Self {
        ranges: [[EMPTY; MOST_UNKNOWNS]; 2],
        variables: [EMPTY; MOST_UNKNOWNS],
        sound: EMPTY,
        speed: 0.0,
        couplings: None,
    };

    /// Takes in a state at a point, with its gradients along x and along y.
    fn see(&mut self, law: &dyn Law, along: [State; 2], point: [f64; 2]) {
        self.variables = std::array::from_fn(|k| widened(self.variables[k], along[0][k]));
        let [slowest, fastest] =
            law.speeds_at(along[0], point, 0).into_iter().take(law.families()).fold(EMPTY, widened);
        self.sound = widened(self.sound, 0.5 * (fastest - slowest));
        let along = along.map(|state| law.conserve(state));
        self.speed = self.speed.max(law.top_speed_at(along, point));
        if let Some(own) = law.couplings(along[0], point) {
            let largest = self.couplings.get_or_insert_default().as_flattened_mut();
            largest.iter_mut().zip(own.as_flattened()).for_each(|(largest, own)| *largest = largest.max(*own));
        }
        for (range, &value) in self.ranges.as_flattened_mut().iter_mut().zip(along.as_flattened()) {
            *range = widened(*range, value);
        }
    }
}

/// At most 4096 cells that cover the same domain.
pub(crate) fn thinned(grid: Grid) -> Grid {
    let most = if grid.y.is_some() { 64 } else { 4096 };
    let thin = |axis: Axis| Axis { cells: axis.cells.min(most), ..axis };
    Grid { x: thin(grid.x), y: grid.y.map(thin), ..grid }
}

impl Setup {
    /// The ε in the WENO weights of a variable of this size.
    pub(crate) fn epsilon_for(&self, size: f64) -> f64 {
        match self.epsilon {
            Some(epsilon) => epsilon,
            None if self.as_published => PUBLISHED_EPSILON,
            None => PUBLISHED_EPSILON * (self.variation() * size).powi(2),
        }
    }

    /// The largest range of any unknown, as a share of its size.
    pub(super) fn variation(&self) -> f64 {
        variation(self.sizes(), self.typical_sizes())
    }

    /// This setup on so few cells that its [sizes](Self::sizes) are found at once. An odd number keeps the middle.
    pub(crate) fn sketch(&self) -> Self {
        self.on_at_most(if self.grid.y.is_some() { 97 } else { 4097 })
    }

    /// This setup with at most so many cells along each axis.
    pub(super) fn on_at_most(&self, most: usize) -> Self {
        let thin = |axis: Axis| Axis { cells: axis.cells.min(most), ..axis };
        let grid = Grid { x: thin(self.grid.x), y: self.grid.y.map(thin), ..self.grid };
        Self { grid, sizes: OnceLock::new(), ..self.clone() }
    }

    /// How violent a flow the data can start, as a Mach number: the range of the velocity, or half that of
    /// the speed of sound, over the least speed of sound. Zero for a law without a velocity.
    pub(crate) fn violence(&self) -> f64 {
        let Sizes { variables, sound: [least, most], .. } = *self.sizes();
        let of_velocity = |(variable, range): (&Quantity, [f64; 2])| {
            let Role::Along(axis) = variable.role else { return None };
            let [low, high] = if self.boundaries.along(axis).has(Boundary::Wall) { widened(range, 0.0) } else { range };
            Some((high - low).max(0.5 * (most - least)) / least)
        };
        self.variables().iter().zip(variables).filter_map(of_velocity).fold(0.0, f64::max)
    }

    /// The greatest ratio between two values of a variable that must be positive.
    pub(crate) fn contrast(&self) -> f64 {
        let positive = self.variables().iter().zip(self.sizes().variables).filter(|(variable, _)| variable.positive);
        positive.map(|(_, [low, high])| high / low).fold(1.0, f64::max)
    }

    /// A positive size for each unknown.
    pub(crate) fn typical_sizes(&self) -> State {
        self.law.typical_sizes(self.sizes())
    }

    /// The same, but that of a potential is what its typical gradient adds over a tenth of the domain.
    pub(crate) fn stored_sizes(&self) -> State {
        let mut sizes = self.typical_sizes();
        self.potentials().for_each(|k| sizes[k] *= 0.1 * self.grid.x.length());
        sizes
    }

    /// The places of the unknowns whose gradients drive the flow.
    pub(crate) fn potentials(&self) -> impl Iterator<Item = usize> + use<> {
        self.conserved().iter().enumerate().filter(|(_, unknown)| unknown.role == Role::Potential).map(|(k, _)| k)
    }

    pub(crate) fn has_velocity(&self) -> bool {
        self.variables().iter().any(|variable| variable.role == Role::Along(0))
    }

    pub(crate) fn has_potentials(&self) -> bool {
        self.potentials().next().is_some()
    }

    pub(crate) fn sizes(&self) -> &Sizes {
        self.sizes.get_or_init(|| self.measure())
    }

    fn measure(&self) -> Sizes {
        let mut extremes = Extremes::NONE;
        self.visit_data(&mut |along, point| extremes.see(&*self.law, along, point));
        let data = self.sizes_of(extremes, false);
        if !self.is_forced() {
            return data;
        }
        self.visit_forecast(&mut |along, point| extremes.see(&*self.law, along, point));
        self.with_forecast(data, self.sizes_of(extremes, true))
    }

    /// A forecast depends on the end time, and a run should not. So the data keep their sizes if those are about right.
    fn with_forecast(&self, data: Sizes, forecast: Sizes) -> Sizes {
        let outgrows = |(k, unknown): (usize, &Quantity)| {
            !matches!(unknown.role, Role::Along(_)) && forecast.largest[k] > OUTGROWN * data.largest[k]
        };
        let is_faster = forecast.speed > OUTGROWN * data.speed;
        let sizes = if is_faster || self.conserved().iter().enumerate().any(outgrows) { forecast } else { data };
        let least_speed = match forecast.speed {
            0.0 => data.crossing_speed,
            speed => speed * f64::from(is_faster),
        };
        let variation = variation(&forecast, self.law.typical_sizes(&forecast));
        // No round number lies on an edge between two of these levels, where rounding errors would choose.
        let level = (variation.log10() / 2.0 + 0.1).floor().min(0.0);
        Sizes { least_speed, forced_variation: 100.0_f64.powi(level as i32), ..sizes }
    }

    /// The top speed between states that follow each other, among those of the data and perhaps of the `forecast`.
    fn hidden_speed(&self, ranges: State<[f64; 2]>, forecast: bool) -> f64 {
        let (mut top, mut last) = (0.0_f64, None);
        let mut see = |[state, _]: [State; 2], point: [f64; 2]| {
            let before = last.replace(state).unwrap_or(state);
            if (0..MOST_UNKNOWNS).any(|k| (state[k] - before[k]).abs() > MUCH * (ranges[k][1] - ranges[k][0])) {
                top = top.max(self.law.speed_between([before, state], point));
            }
        };
        self.visit_data(&mut see);
        if forecast {
            self.visit_forecast(&mut see);
        }
        top
    }

    fn sizes_of(&self, Extremes { mut ranges, variables, sound, speed, couplings }: Extremes, forecast: bool) -> Sizes {
        let hidden_speed = couplings.map_or(0.0, |_| self.hidden_speed(variables, forecast));
        for (axis, ranges) in ranges.iter_mut().enumerate() {
            let flips = |&k: &usize| self.conserved()[k].is_odd(axis) || self.conserved()[k].role == Role::Potential;
            for k in
                (0..self.conserved().len()).filter(flips).filter(|_| self.boundaries.along(axis).has(Boundary::Wall))
            {
                let largest = ranges[k][1].max(-ranges[k][0]);
                ranges[k] = [-largest, largest];
            }
        }
        let [x, y] = ranges;
        Sizes {
            ranges: std::array::from_fn(|k| if y[k][1] - y[k][0] > x[k][1] - x[k][0] { y[k] } else { x[k] }),
            largest: std::array::from_fn(|k| [x[k], y[k]].as_flattened().iter().fold(0.0, |a: f64, b| a.max(b.abs()))),
            largest_variables: variables.map(|[low, high]| high.max(-low).max(0.0).abs()),
            variables,
            sound,
            speed: speed.max(hidden_speed),
            hidden_speed,
            couplings: couplings.unwrap_or_default(),
            steepest_fall: self.steepest_fall(),
            crossing_speed: self.grid.x.length() / self.end_time,
            least_speed: 0.0,
            forced_variation: 0.0,
        }
    }

    /// Shows `see` the states in the cells and on the sides at the start.
    fn visit_data(&self, see: Visitor) {
        self.visit_cells(see);
        // The first cell comes again, since a periodic boundary puts it beside the last.
        if self.boundaries.along(0).periodic() && self.equations.is_some() {
            let first = self.grid.position(0);
            see([self.initial_state(first, &mut Vec::new()); 2], first);
        }
        for (axis, end) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            for (index, along) in self.held_states(axis, end).into_iter().enumerate() {
                see(along, self.point_on_side(axis, end, index));
            }
        }
        self.visit_sides(false, &mut |state, point| see([state; 2], point));
    }

    fn visit_forecast(&self, see: Visitor) {
        self.forecast_source(&mut |state, point| see([state; 2], point));
        self.visit_sides(true, &mut |state, point| see([state; 2], point));
    }

    fn visit_cells(&self, see: Visitor) {
        // A thinned grid can miss a narrow feature, but the paper's data have none.
        let (grid, mut stack) = (if self.as_published { thinned(self.grid) } else { self.grid }, Vec::new());
        let mut state = |cell: usize| self.initial_state(grid.position(cell), &mut stack);
        if !self.has_potentials() {
            return (0..grid.cells()).for_each(|cell| see([state(cell); 2], grid.position(cell)));
        }
        // Each cell is paired with the differences to each of its neighbours along both axes.
        let (columns, per_length) = (grid.x.cells, grid.per_length());
        let mut below: Vec<State> = Vec::new();
        for row in 0..grid.rows() {
            let above: Vec<State> = (0..columns).map(|column| state(row * columns + column)).collect();
            for (lower, upper) in below.windows(2).zip(above.windows(2)) {
                for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                    let (row, column) = ([lower, upper][j], [lower[i], upper[i]]);
                    let along = [0, 1].map(|axis| {
                        let (mut along, pair) = (row[i], [row, &column][axis]);
                        self.potentials().for_each(|k| along[k] = (pair[1][k] - pair[0][k]) * per_length[axis]);
                        along
                    });
                    // No law with potentials varies in space.
                    see(along, [0.0; 2]);
                }
            }
            below = above;
        }
    }
}
