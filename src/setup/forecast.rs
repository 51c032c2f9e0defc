//! Roughly which states a source will bring about. Data that are even, or zero, have no sizes but these.

use super::Setup;
use super::sizes::thinned;
use super::source::Evaluator;
use crate::formula::Points;
use crate::kernels::storage::{Block, Row, zeros};
use crate::physics::{MOST_UNKNOWNS, State};
use crate::solver::source::Rates;

/// The times at which a formula in t is sampled.
const TIMES: u32 = 64;
/// Of so many cells in a row, those with the extreme rates stand for all.
const STRETCH: usize = 64;
/// A rate counts as lasting if it has at least this share of its size after each of these shares of a time.
const LASTING: f64 = 0.25;
const LOOKS: [f64; 4] = [1.0, 0.62, 0.38, 0.17];
const MOST_HALVINGS: i32 = 60;

/// A place and a time at which an unknown has this rate.
#[derive(Clone, Copy, Default)]
struct Peak {
    rate: f64,
    point: [f64; 2],
    time: f64,
}

struct Forecast<'a> {
    setup: &'a Setup,
    source: Evaluator,
    rates: Block<Row, MOST_UNKNOWNS>,
}

impl Forecast<'_> {
    fn initial(&self, point: [f64; 2]) -> State {
        self.setup.law.conserve(self.setup.initial_state(point, &mut Vec::new()))
    }

    fn rates_at(&mut self, [x, y]: [f64; 2], time: f64, unknowns: State) -> State {
        self.source.write(Points { x: &[x], y, time }, unknowns.each_ref().map(std::slice::from_ref), &mut self.rates);
        self.rates.each_ref().map(|rates| rates[0])
    }

    /// The least and the greatest rate of each unknown, for the initial data at these points.
    fn peaks(&mut self, x: &[f64], y: f64, times: &[f64]) -> State<[Peak; 2]> {
        let (mut row, mut peaks) = ([[0.0; STRETCH]; MOST_UNKNOWNS], State::<[Peak; 2]>::default());
        for (i, &x) in x.iter().enumerate() {
            row.iter_mut().zip(self.initial([x, y])).for_each(|(values, value)| values[i] = value);
        }
        for &time in times {
            self.source.write(Points { x, y, time }, row.each_ref().map(|values| &values[..x.len()]), &mut self.rates);
            for (rates, [least, most]) in self.rates.iter().zip(&mut peaks) {
                for (&rate, &x) in rates.iter().zip(x) {
                    if rate < least.rate {
                        *least = Peak { rate, point: [x, y], time };
                    } else if rate > most.rate {
                        *most = Peak { rate, point: [x, y], time };
                    }
                }
            }
        }
        peaks
    }

    /// The state after the rates at a peak of unknown `k` have acted for as long as they last, or until waves have
    /// carried it across the domain.
    fn outcome(&mut self, k: usize, Peak { rate, point, time }: Peak) -> Option<(State, [f64; 2])> {
        let (setup, start) = (self.setup, self.initial(point));
        let rates = self.rates_at(point, time, start);
        (0..MOST_HALVINGS).find_map(|halvings| {
            let span = setup.end_time * 0.5_f64.powi(halvings);
            let after = |share: f64| -> State { std::array::from_fn(|k| start[k] + share * span * rates[k]) };
            let mut state = setup.law.recover(after(1.0));
            setup.potentials().for_each(|k| state[k] = 0.0);
            let stays = setup.allows(state)
                && setup.law.top_speed_at([setup.law.conserve(state); 2], point) * span <= setup.grid.x.length();
            let lasts = |share: f64| {
                self.rates_at(point, setup.end_time.min(time + share * span), after(share))[k] / rate >= LASTING
            };
            (stays && LOOKS.into_iter().all(lasts)).then_some((state, point))
        })
    }
}

impl Setup {
    /// Whether each variable is finite, and all has a sign that it may have.
    pub(super) fn allows(&self, state: State) -> bool {
        self.variables().iter().zip(state).all(|(variable, value)| value.is_finite() && variable.allows(value))
            && self.law.not_positive(state).is_none()
    }

    /// The times at which to sample a formula.
    pub(super) fn sample_times(&self, is_timed: bool) -> Vec<f64> {
        let count = if is_timed { TIMES } else { 0 };
        (0..=count).map(|n| self.end_time * (f64::from(n) / f64::from(TIMES))).collect()
    }

    /// Shows `see` some states that the source leads to and their places, with no gradients in the place of any potentials.
    pub(super) fn forecast_source(&self, see: &mut dyn FnMut(State, [f64; 2])) {
        let Some((formulas, source)) = self.source.as_ref().zip(self.rates(Default::default())) else { return };
        let (grid, times) = (thinned(self.grid), self.sample_times(formulas.is_timed()));
        let mut forecast = Forecast { setup: self, source, rates: zeros() };
        for y in grid.y.map_or(vec![0.0], |y| y.centres()) {
            for x in grid.x.centres().chunks(STRETCH) {
                for (k, peaks) in forecast.peaks(x, y, &times).into_iter().enumerate() {
                    let peaks = peaks.into_iter().filter(|peak| peak.rate != 0.0);
                    peaks.filter_map(|peak| forecast.outcome(k, peak)).for_each(|(state, point)| see(state, point));
                }
            }
        }
    }
}
