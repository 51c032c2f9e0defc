//! Exact solutions by characteristics: data that form a simple wave keep their values along them.

use crate::law::Carriers;
use crate::number::crossing;
use crate::physics::State;
use crate::setup::Setup;
use crate::setup::sizes::thinned;
use crate::solver::{Axis, Boundary, Grid};

/// The points along each axis at which the slope of the speeds is measured.
const PROBES_ON_A_LINE: usize = 4096;
const PROBES_IN_THE_PLANE: usize = 128;

/// Data count as even beside an outflow if they change by less than this share of their size.
const EVEN: f64 = 1e-8;

pub(super) struct Carried {
    family: usize,
    first: State,
    carriers: Carriers,
    /// The least and the greatest speed, unless all are the same. In the plane, speeds that vary
    /// are the same along x and y.
    speeds: Option<[f64; 2]>,
    /// When characteristics first cross.
    pub breaks: f64,
}

/// The initial state at a point that may lie outside the domain.
fn data(setup: &Setup, point: [f64; 2], stack: &mut Vec<f64>) -> State {
    let inside = |axis: Axis, at: f64| match setup.grid.boundary {
        _ if (axis.start..=axis.end).contains(&at) => at,
        Boundary::Periodic => axis.start + (at - axis.start).rem_euclid(axis.length()),
        _ => at.clamp(axis.start, axis.end),
    };
    setup.initial.at([inside(setup.grid.x, point[0]), setup.grid.y.map_or(0.0, |y| inside(y, point[1]))], stack)
}

impl Carried {
    pub fn of(setup: &Setup) -> Option<Self> {
        let on_open_line = setup.grid.y.is_none() && !setup.boundaries.along(0).has(Boundary::Wall);
        let fits = setup.grid.boundary == Boundary::Periodic || (on_open_line && setup.riemann_data().is_none());
        let carried = (0..setup.law.families()).filter(|_| fits).find_map(|family| Self::along(setup, family))?;
        let carried = if carried.speeds.is_some() { carried.steepening(setup)? } else { carried };
        carried.knows_what_enters(setup).then_some(carried)
    }

    fn along(setup: &Setup, family: usize) -> Option<Self> {
        let (grid, probes, mut stack) = (setup.grid, thinned(setup.grid), Vec::new());
        let first = data(setup, grid.position(0), &mut stack);
        let carriers = setup.law.carriers(family, first, first)?;
        // The shifted probes catch data that vary only between the cell centres.
        let shifted =
            (0..probes.cells()).map(|cell| probes.position(cell)).map(|[x, y]| [x + 0.37 * grid.x.spacing(), y]);
        let [mut low, mut high] = [carriers[0][0]; 2];
        for point in shifted.chain((0..grid.cells()).map(|cell| grid.position(cell))) {
            let speed = setup.law.carriers(family, first, data(setup, point, &mut stack))?[0][0];
            (low, high) = (low.min(speed), high.max(speed));
        }
        let varies = high - low > 1e-9 * high.max(-low);
        Some(Self { family, first, carriers, speeds: varies.then_some([low, high]), breaks: f64::INFINITY })
    }

    fn speed(&self, setup: &Setup, state: State) -> f64 {
        setup.law.carriers(self.family, self.first, state).map_or(f64::NAN, |carriers| carriers[0][0])
    }

    /// Finds when the wave breaks. `None` if the data have a jump that is no fan.
    fn steepening(self, setup: &Setup) -> Option<Self> {
        let (Grid { x, y, boundary }, mut stack) = (setup.grid, Vec::new());
        let cells = if y.is_some() { PROBES_IN_THE_PLANE } else { PROBES_ON_A_LINE };
        let probes = Grid { x: Axis { cells, ..x }, y: y.map(|y| Axis { cells, ..y }), boundary };
        let step = probes.y.map_or(f64::INFINITY, |y| y.spacing()).min(probes.x.spacing());
        let ([mut low, mut high], mut steepest) = (self.speeds?, 0.0_f64);
        for [x, y] in (0..probes.cells()).map(|cell| probes.position(cell)) {
            let [here, ahead] = [0.0, step].map(|by| data(setup, [x + by, y + by], &mut stack));
            let [speed, next] = [here, ahead].map(|state| self.speed(setup, state));
            // Across a jump, a speed in between can be higher or lower than both.
            let between = (1..8).map(|n| std::array::from_fn(|k| here[k] + f64::from(n) / 8.0 * (ahead[k] - here[k])));
            let jumps = (ahead[0] - here[0]).abs() > 0.05 * (setup.sizes().ranges[0][1] - setup.sizes().ranges[0][0]);
            let speeds = between.filter(|_| jumps).map(|state| self.speed(setup, state)).chain([next]);
            let (_, fall) =
                speeds.fold((speed, 0.0_f64), |(fastest, fall), speed| (fastest.max(speed), fall.max(fastest - speed)));
            if jumps && fall > 0.0 && probes.y.is_none() {
                return None;
            }
            (low, high, steepest) = (low.min(speed), high.max(speed), steepest.max(fall / step));
        }
        let margin = 0.1 * (high - low);
        Some(Self { speeds: Some([low - margin, high + margin]), breaks: steepest.recip(), ..self })
    }

    /// An outflow lets in whatever lies beside it, which is known only if the data are even there.
    fn knows_what_enters(&self, setup: &Setup) -> bool {
        let (x, sizes, mut stack) = (setup.grid.x, setup.sizes().largest_variables, Vec::new());
        [(x.start, 1.0), (x.end, -1.0)].into_iter().zip(setup.boundaries.along(0).0).all(
            |((end, inwards), boundary)| {
                let [edge, near] =
                    [0.0, 0.01].map(|share| data(setup, [end + inwards * share * x.length(), 0.0], &mut stack));
                let carriers = setup.law.carriers(self.family, self.first, edge).unwrap_or(self.carriers);
                let unknown = |k: usize| carriers[k][0] * inwards > 0.0 && (edge[k] - near[k]).abs() > EVEN * sizes[k];
                boundary != Boundary::Outflow || !(0..edge.len()).any(unknown)
            },
        )
    }

    pub fn at(&self, setup: &Setup, [x, y]: [f64; 2], time: f64) -> State {
        let foot =
            |[along_x, along_y]: [f64; 2]| data(setup, [x - along_x * time, y - along_y * time], &mut Vec::new());
        let Some(speeds @ [slowest, fastest]) = self.speeds.filter(|_| time > 0.0) else {
            let mut state = foot(self.carriers[0]);
            for k in (1..state.len()).filter(|&k| self.carriers[k] != self.carriers[k - 1]) {
                state[k..].copy_from_slice(&foot(self.carriers[k])[k..]);
            }
            return state;
        };
        let [slower, faster] = crossing(&|speed| speed - self.speed(setup, foot([speed; 2])), speeds);
        let (left, right) = (foot([faster; 2]), foot([slower; 2]));
        // The characteristics of a fan all start at one jump.
        let fans = self.speed(setup, right) - self.speed(setup, left) > 1e-6 * (fastest - slowest);
        fans.then(|| setup.law.riemann(left, right).ok()).flatten().map_or(left, |fan| fan.at(slower))
    }
}
