//! How a driven side meets the flow.
//!
//! The cells inside are continued to the side. The given values replace their part of that state, and the exact Riemann
//! solution between the two keeps only the waves that enter. The ghost cells continue the result with limited slopes.
//! All that is of second order.

use std::sync::Arc;

use super::prescribed::{Form, Prescribed};
use crate::formula::Bounds;
use crate::lanes::each;
use crate::laws::interface::{Bank, Law, Quantity, Role};
use crate::physics::{BED, MOST_UNKNOWNS, State};
use crate::scheme::Limiter;
use crate::scheme::slopes::limited;
use crate::solver::drive::{Approach, Drive, Inside, Solve};

/// A slope may change a positive variable by at most this share of it.
const MOST_CHANGE: f64 = 0.75;

/// The middle of one face of a side.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub point: [f64; 2],
    /// How much higher the bed is there than in the middle of the cell.
    pub rise: f64,
    pub initial: State,
    /// What the stored potentials leave out there.
    pub tilt: State,
}

pub(super) struct Side {
    pub law: Arc<dyn Law>,
    pub variables: &'static [Quantity],
    pub given: Arc<Prescribed>,
    /// Whether it is of a scalar law without a source, which makes no new extremes.
    pub is_bounded: bool,
    pub axis: usize,
    /// 1 at the lower end of the axis, and −1 at the upper.
    pub inwards: f64,
    pub spacing: f64,
    pub end_time: f64,
    pub sites: Vec<Site>,
}

/// The variables inside, continued to a side.
#[derive(Clone, Copy, Default)]
pub(super) struct Trend {
    /// In the last cell, and on the side.
    last: State,
    pub face: State,
    /// The change from one cell to the next, going outwards. In place of a depth it is that of the surface.
    slope: State,
    /// The change of a potential's slope.
    bend: State,
    /// How far the bed of `face` lies above the true one.
    sill: f64,
}

/// Values that the law does not allow: the quantity, and what it came to.
pub(super) type Refusal = (&'static str, f64);

fn minmod(one: f64, other: f64) -> f64 {
    limited(Limiter::Minmod, one, other)
}

impl Side {
    fn place_of(&self, role: Role) -> Option<usize> {
        self.variables.iter().position(|variable| variable.role == role)
    }

    fn potentials(&self) -> impl Iterator<Item = usize> {
        (0..self.variables.len()).filter(|&k| self.variables[k].role == Role::Potential)
    }

    /// A state as it is seen along the side's axis, with gradients in the place of potentials.
    pub fn seen(&self, mut state: State, trend: &Trend) -> State {
        for k in self.potentials() {
            let rise = trend.slope[k] + trend.bend[k] + 2.0 * (state[k] - trend.face[k]);
            state[k] = -self.inwards * rise / self.spacing;
        }
        if let (Some(x), Some(own)) = (self.place_of(Role::Along(0)), self.place_of(Role::Along(self.axis))) {
            state.swap(x, own);
        }
        state
    }

    /// The wave speeds of a [seen](Self::seen) state, across the side.
    pub fn speeds(&self, site: &Site, seen: State) -> State {
        self.law.speeds_at(seen, site.point, self.axis)
    }

    /// How many waves of a [seen](Self::seen) state enter faster than this share of the top speed.
    pub fn entering(&self, site: &Site, seen: State, share: f64) -> usize {
        let speeds = &self.speeds(site, seen)[..self.variables.len()];
        let top = speeds.iter().fold(0.0, |top: f64, speed| top.max(speed.abs()));
        speeds.iter().filter(|&speed| self.inwards * speed > share * top).count()
    }

    /// The trend of cells that all hold the initial state of a site.
    pub fn initial_trend(&self, site: &Site) -> Trend {
        Trend { last: site.initial, face: site.initial, ..Trend::default() }
    }

    fn trend(&self, site: &Site, inside: Inside) -> Trend {
        let mut cells = inside.map(|cell| self.law.recover(each!(k => cell[k] + site.tilt[k])));
        let (last, is_water) = (cells[0], self.law.grounded().is_some());
        let is_wet = cells[..3].iter().all(|cell| cell[0] > 0.0);
        let mut flat = Trend { last, face: last, ..Trend::default() };
        if is_water {
            cells.iter_mut().for_each(|cell| cell[0] += cell[BED]);
            // The water stands on the higher of the two beds.
            flat.face[0] = (last[0] - site.rise.max(0.0)).max(0.0);
            flat.face[BED] += site.rise.max(0.0);
            flat.sill = (-site.rise).max(0.0);
        }
        let steps = each!(n in [0, 1, 2] => each!(k => cells[n][k] - cells[n + 1][k]));
        let mut sloped = Trend { last, slope: each!(k => minmod(steps[0][k], steps[1][k])), ..Trend::default() };
        for k in self.potentials() {
            (flat.slope[k], sloped.slope[k]) = (steps[0][k], steps[0][k]);
            flat.face[k] += 0.5 * steps[0][k];
            sloped.bend[k] = minmod(steps[0][k] - steps[1][k], steps[1][k] - steps[2][k]);
        }
        // A slope that enters with a wave, and that no given value corrects, would go on for ever.
        let mut values = self.given.count();
        if let Some((across, along)) =
            self.place_of(Role::Along(self.axis)).zip(self.place_of(Role::Along(1 - self.axis)))
        {
            let (enters, is_given) = (self.inwards * last[across] > 0.0, self.given.0[along].is_some());
            values = values + usize::from(enters) - usize::from(is_given);
            sloped.slope[along] *= f64::from(is_given || !enters);
        }
        sloped.face = each!(k => last[k] + 0.5 * sloped.slope[k] + 0.375 * sloped.bend[k]);
        if is_water {
            sloped.face[0] -= site.rise;
            sloped.face[BED] = last[BED] + site.rise;
            sloped.slope[BED] = minmod(2.0 * site.rise, steps[0][BED]);
        }
        let is_near =
            |k: usize| !self.variables[k].positive || (sloped.face[k] - last[k]).abs() < MOST_CHANGE * last[k];
        let is_sound = (is_wet || !is_water) && (0..self.variables.len()).all(is_near);
        let entering = self.entering(site, self.seen(flat.face, &flat), 0.0);
        if self.given.count() == 0 && !(is_sound && entering == 0) {
            return Trend { last, face: last, ..Trend::default() };
        } else if is_water && is_wet && entering > values && entering == self.variables.len() {
            // A torrent that is not determined comes down its bed as it is.
            let (z, fall) = (sloped.face[BED], sloped.slope[BED]);
            let face = each!(k => if k == BED { z } else { last[k] });
            return Trend {
                last,
                face,
                slope: each!(k => if k == 0 || k == BED { fall } else { 0.0 }),
                ..Trend::default()
            };
        }
        if is_sound && entering <= values { sloped } else { flat }
    }

    fn refusal(&self, state: State) -> Result<State, Refusal> {
        let is_bad = |&k: &usize| !state[k].is_finite() || !self.variables[k].allows(state[k]);
        let bad = (0..self.variables.len()).find(is_bad).or_else(|| Some(self.law.refusal(state)?.0));
        bad.map(|k| (self.variables[k].id, state[k])).or_else(|| self.law.not_positive(state)).map_or(Ok(state), Err)
    }

    /// The state that the given values make of the one that the cells bring to the side.
    pub fn outside(&self, site: &Site, time: f64, Trend { face, sill, .. }: &Trend) -> Result<State, Refusal> {
        let (mut state, mut values, mut stack) = (*face, State::default(), Vec::new());
        for (k, given) in self.given.0.iter().enumerate() {
            let Some(given) = given else { continue };
            values[k] = given.formula.evaluate_at(site.point, time.min(self.end_time), &mut stack);
            state[k] = match given.form {
                _ if !values[k].is_finite() => return Err((self.variables[k].id, values[k])),
                Form::Variable if k == 0 && *sill > 0.0 && values[k] > 0.0 => (values[k] - sill).max(0.0),
                Form::Variable if !self.variables[k].allows(values[k]) => {
                    return Err((self.variables[k].id, values[k]));
                }
                Form::Variable => values[k],
                Form::Surface => (values[k] - face[BED]).max(0.0),
                Form::Unknown(_) => face[k],
            };
        }
        let form = |k: usize| self.given.0[k].as_ref().map(|given| given.form);
        if let Some((law, across)) = self.law.grounded().zip(self.place_of(Role::Along(self.axis))) {
            let [inside, initial] = [face, &site.initial].map(|water| [water[0], self.inwards * water[across]]);
            let bank = Bank { inside, initial };
            match (form(0), form(across)) {
                (Some(_), None) => state[across] = self.inwards * law.velocity_on_side(state[0], bank),
                (None, Some(Form::Unknown(_))) => state[0] = law.depth_on_side(self.inwards * values[across], bank),
                _ => {}
            }
        }
        for k in 0..MOST_UNKNOWNS {
            if let Some(Form::Unknown(place)) = form(k) {
                let mut unknowns = self.law.conserve(state);
                unknowns[place] = values[k];
                state[k] = self.law.recover(unknowns)[k];
            }
        }
        self.refusal(state)
    }

    /// The state on the side, where the one `outside` meets the one that the cells bring.
    fn meet(&self, site: &Site, outside: State, trend: &Trend, solve: Solve) -> State {
        // Stiff terms leave no jump to solve for. They do not hold a potential, whose gradient would grow without bound.
        let is_stiff = self.law.stiffness().is_some();
        if outside == trend.face || (is_stiff && self.potentials().next().is_none()) {
            return outside;
        }
        let pair = if self.inwards > 0.0 { [outside, trend.face] } else { [trend.face, outside] };
        match solve(pair.map(|state| self.law.conserve(state))) {
            Some(unknowns) => self.law.recover(unknowns),
            None if pair.iter().all(|&state| self.entering(site, self.seen(state, trend), 0.0) == 0) => trend.face,
            None => outside,
        }
    }

    /// Moves the state on the side as far as the other parts of a split step have moved the cells, from `base` to
    /// `now`. Without that, the side would be of first order. At a jump, where it is far from the cells, it stays.
    fn kept_up(&self, state: State, base: State, now: State) -> State {
        let moved = each!(k => {
            let (shift, gap) = (now[k] - base[k], state[k] - base[k]);
            if gap.abs() < shift.abs() { state[k] + shift - gap * (gap / shift) } else { state[k] }
        });
        self.refusal(moved).unwrap_or(state)
    }

    /// A sweep along the side can only bring a scalar the values of the faces beside it.
    fn within_neighbours(&self, value: f64, &Approach { place, time, .. }: &Approach) -> f64 {
        let places = place.saturating_sub(1)..self.sites.len().min(place + 2);
        let Bounds { low, high, .. } = Bounds::of(places.map(|place| self.held_at(place, time)[0]));
        value.max(low).min(high)
    }

    fn write_ghosts(&self, state: State, trend: &Trend, ghosts: &mut [State]) {
        let is_water = self.law.grounded().is_some();
        let mut gaps = each!(k => 2.0 * (state[k] - trend.last[k]));
        gaps[0] += if is_water { gaps[BED] } else { 0.0 };
        let mut slope = each!(k => minmod(gaps[k], trend.slope[k]));
        slope[0] -= if is_water { slope[BED] } else { 0.0 };
        let positive = (0..self.variables.len()).filter(|&k| self.variables[k].positive && slope[k] != 0.0);
        let reach = positive.map(|k| MOST_CHANGE * state[k] / slope[k].abs()).fold(f64::INFINITY, f64::min);
        for (ghost, beyond) in ghosts.iter_mut().zip(1..) {
            let beyond = f64::from(beyond);
            *ghost = self.law.conserve(each!(k => state[k] + reach.min(beyond - 0.5) * slope[k]));
            for k in self.potentials() {
                ghost[k] = trend.slope[k] + 0.5 * (beyond + 1.0) * trend.bend[k] + 2.0 * (state[k] - trend.face[k]);
            }
        }
    }
}

impl Drive for Side {
    fn extend(&self, approach: &Approach, solve: Solve, ghosts: &mut [State]) -> Option<f64> {
        let site = &self.sites[approach.place];
        let now = self.trend(site, approach.inside);
        let base = approach.base.map(|base| self.trend(site, base)).filter(|base| base.sill == now.sill).unwrap_or(now);
        let outside = self.outside(site, approach.time, &base).ok()?;
        let mut state = self.meet(site, outside, &base, solve);
        if base.face != now.face {
            let is_imposed = state == outside;
            state = self.kept_up(state, base.face, now.face);
            if self.is_bounded && is_imposed {
                state[0] = self.within_neighbours(state[0], approach);
            }
        }
        self.write_ghosts(state, &now, ghosts);
        let along = self.law.conserve(self.seen(state, &now));
        let mut across = along;
        self.potentials().for_each(|k| across[k] = 0.0);
        Some(self.law.top_speed_at([along, across], site.point))
    }

    fn held_at(&self, place: usize, time: f64) -> State {
        let site = &self.sites[place];
        self.law.conserve(self.outside(site, time, &self.initial_trend(site)).unwrap_or(site.initial))
    }
}
