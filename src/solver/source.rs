//! A source S in U_t + F(U)_x = S(U, x, t): its part in an Euler step, and how long a step it allows.

use super::report::Demand;
use crate::formula::Points;
use crate::kernels::storage::{Block, Row, Rows, zeros};
use crate::lanes::each;
use crate::physics::{MOST_UNKNOWNS, State};

/// The change of an unknown by which ∂S/∂U is found, as a share of its size. A far smaller one would make a
/// source with a jump seem endlessly stiff.
const NUDGE: f64 = 1e-3;

/// Water is thin below this share of its typical depth. Any drag is stiff there, and any push makes it race.
const THIN: f64 = 1e-3;
/// Below this share it holds no discharge.
const DRY: f64 = 1e-8;

/// The values of a source, with working space for one thread.
pub(crate) trait Rates: Send {
    /// Writes the rate of each unknown that is [fed](Character::fed), for these stored unknowns.
    fn write(&mut self, points: Points, row: State<&[f64]>, out: &mut Rows);
}

/// What the solver must know of a source, besides its values.
#[derive(Clone, Copy)]
pub(crate) struct Character {
    /// The unknowns that it adds to, and those that it depends on.
    pub fed: State<bool>,
    pub read: State<bool>,
    pub positive: State<bool>,
    /// The components of a momentum, whose size follows the first unknown.
    pub momentum: State<bool>,
    /// The typical size of each unknown.
    pub sizes: State,
    /// Its change over a step, times Δt, may be this share of those sizes.
    pub tolerance: f64,
    /// Within a step, it is looked at after every time of this length. Infinite if it does not depend on the time.
    pub glance: f64,
    /// How far ahead it is looked at when there is no step yet.
    pub first_look: f64,
    /// If the first unknown is a depth that may fall to zero: the speed that water may gain by running dry.
    pub drying_speed: Option<f64>,
}

impl Character {
    fn is_thin(&self, depth: f64) -> bool {
        self.drying_speed.is_some() && depth < THIN * self.sizes[0]
    }

    fn nudge(&self, k: usize, value: f64, first: f64) -> f64 {
        let size = self.sizes[k] * if self.momentum[k] { first / self.sizes[0] } else { 1.0 };
        NUDGE * if self.positive[k] { value } else { value.abs().max(size) }
    }
}

/// The places that are marked.
fn places(marks: State<bool>) -> impl Iterator<Item = usize> {
    (0..MOST_UNKNOWNS).filter(move |&k| marks[k])
}

type Buffer = Block<Row, MOST_UNKNOWNS>;

pub(crate) struct Source {
    rates: Box<dyn Rates>,
    character: Character,
    /// The rates of the latest row.
    now: Buffer,
    /// A state near that row, and its rates.
    near: Buffer,
    then: Buffer,
    /// ∂Sᵢ/∂Uⱼ, by j and i.
    jacobian: State<Buffer>,
    /// The latest row after the Euler step.
    pub next: Buffer,
}

impl Source {
    pub fn new(rates: Box<dyn Rates>, character: Character) -> Self {
        let jacobian = std::array::from_fn(|_| zeros());
        Self { rates, character, now: zeros(), near: zeros(), then: zeros(), jacobian, next: zeros() }
    }

    /// Finds the rates of a row. The other methods are then about that row.
    pub(super) fn load(&mut self, points: Points, row: State<&[f64]>) {
        self.rates.write(points, row, &mut self.now);
        let Character { momentum, sizes, drying_speed, .. } = self.character;
        for k in places(momentum).filter(|_| drying_speed.is_some()) {
            let dry = self.now[k].iter_mut().zip(row[0]).filter(|(_, depth)| **depth <= DRY * sizes[0]);
            dry.for_each(|(rate, _)| *rate = 0.0);
        }
    }

    /// Adds Δt times the rates to what the fluxes made of the row.
    pub(super) fn add(&mut self, dt: f64, moved: State<&[f64]>) {
        let character = self.character;
        for k in 0..MOST_UNKNOWNS {
            let next = &mut self.next[k][..moved[k].len()];
            next.copy_from_slice(moved[k]);
            if character.fed[k] {
                next.iter_mut().zip(&self.now[k]).for_each(|(value, rate)| *value += dt * rate);
            }
            // The source may stop thin water, but not turn it round.
            if character.fed[k] && character.momentum[k] && character.drying_speed.is_some() {
                let turns = |i: usize, value: f64| character.is_thin(moved[0][i]) && value * moved[k][i] < 0.0;
                next.iter_mut().enumerate().filter(|(i, value)| turns(*i, **value)).for_each(|(_, value)| *value = 0.0);
            }
        }
    }

    /// Where the source has drained water or found it thin, keeps the depth from falling below zero and the speed
    /// from running away. `values` holds the stage's result, with an unknown after every `stride` places.
    pub(super) fn tend(&self, [row, moved]: [State<&[f64]>; 2], values: &mut [f64], stride: usize) {
        let Character { momentum, sizes, drying_speed: Some(fastest), .. } = self.character else { return };
        let dry = DRY * sizes[0];
        for i in 0..row[0].len() {
            let drains = self.now[0][i] < 0.0;
            if drains && values[i] < 0.0 && values[i].is_finite() {
                values[i] = 0.0;
            }
            let depth = values[i];
            for k in places(momentum).filter(|_| drains || self.character.is_thin(depth)) {
                let speed = |state: State<&[f64]>| state[k][i].abs() / state[0][i].max(dry);
                let most = if depth > dry { depth * speed(row).max(speed(moved)).max(fastest) } else { 0.0 };
                let discharge = &mut values[k * stride + i];
                if discharge.abs() > most {
                    *discharge = most.copysign(*discharge);
                }
            }
        }
    }

    /// What the row asks of a step of about this length. Cells count from the row's first.
    pub(super) fn demand(&mut self, points: Points, row: State<&[f64]>, dt: f64) -> Demand {
        let Character { read, glance, first_look, .. } = self.character;
        let mut demand = Demand::default();
        if read.contains(&true) {
            demand = self.stiffness(points, row);
        } else if glance.is_infinite() {
            return demand;
        }
        let dt = if dt > 0.0 { dt } else { first_look };
        let looks = (dt / glance).ceil().max(1.0) as u32;
        (1..=looks).fold(demand, |demand, look| {
            demand.merge(self.change(points, row, dt * (f64::from(look) / f64::from(looks))))
        })
    }

    /// The size of the eigenvalues of J = ∂S/∂U, estimated as the greatest Σⱼ √|JᵢⱼJⱼᵢ|, which no units change.
    fn stiffness(&mut self, points: Points, row: State<&[f64]>) -> Demand {
        let (character, width) = (self.character, points.x.len());
        let coupled = each!(k => character.fed[k] && character.read[k]);
        for j in places(coupled) {
            let nudged = &mut self.near[j][..width];
            (0..width).for_each(|n| nudged[n] = row[j][n] + character.nudge(j, row[j][n], row[0][n]));
            let nudged = &*nudged;
            self.rates.write(points, each!(k => if k == j { nudged } else { row[k] }), &mut self.jacobian[j]);
            for i in places(coupled) {
                let (column, now) = (&mut self.jacobian[j][i][..width], &self.now[i][..width]);
                (0..width).for_each(|n| column[n] = ((column[n] - now[n]) / (nudged[n] - row[j][n])).abs());
            }
        }
        let mut demand = Demand::default();
        for i in places(coupled) {
            let sums = &mut self.then[0][..width];
            sums.copy_from_slice(&self.jacobian[i][i][..width]);
            for j in places(coupled).filter(|&j| j != i) {
                let pairs = self.jacobian[j][i].iter().zip(&self.jacobian[i][j]);
                sums.iter_mut().zip(pairs).for_each(|(sum, (one, other))| *sum += (one * other).sqrt());
            }
            let (stiffness, cell) = greatest(sums, |n| !character.is_thin(row[0][n]));
            demand = demand.merge(Demand::of_stiffness(stiffness, cell));
        }
        demand
    }

    /// What follows from how much the rates change, if the source alone acts for this long.
    fn change(&mut self, points: Points, row: State<&[f64]>, dt: f64) -> Demand {
        let (character, width) = (self.character, points.x.len());
        for k in places(character.fed) {
            let floor = if character.positive[k] { 0.0 } else { f64::NEG_INFINITY };
            let ahead = row[k].iter().zip(&self.now[k]).map(|(value, rate)| (value + dt * rate).max(floor));
            self.near[k].iter_mut().zip(ahead).for_each(|(near, value)| *near = value);
        }
        let near = each!(k => if character.fed[k] { &self.near[k][..width] } else { row[k] });
        self.rates.write(Points { time: points.time + dt, ..points }, near, &mut self.then);
        let mut demand = Demand::default();
        for k in places(character.fed) {
            let (changes, now) = (&mut self.then[k][..width], &self.now[k][..width]);
            (0..width).for_each(|n| changes[n] = (changes[n] - now[n]).abs() / row[k][n].abs().max(character.sizes[k]));
            let (change, cell) = greatest(changes, |n| k == 0 || !character.is_thin(row[0][n].min(near[0][n])));
            demand = demand.merge(Demand { pace: (change / (dt * character.tolerance)).sqrt(), cell, stiffness: 0.0 });
        }
        demand
    }
}

/// The greatest of the finite values that count, or zero, and its first place.
fn greatest(values: &[f64], counts: impl Fn(usize) -> bool) -> (f64, usize) {
    let mut best = (0.0, 0);
    for (n, &value) in values.iter().enumerate() {
        if value > best.0 && value.is_finite() && counts(n) {
            best = (value, n);
        }
    }
    best
}
