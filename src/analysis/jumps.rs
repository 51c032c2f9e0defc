//! Constant states that meet: each jump is a Riemann problem, until its waves meet others or are reflected.
//!
//! A boundary can be a jump too. Beyond a wall lies the mirror image, beyond an inflow the held
//! state, and beyond a periodic boundary the state at the other end.

use super::NoExact;
use crate::formula::Bounds;
use crate::laws::interface::{Fan, Leaving, Part, Role};
use crate::physics::State;
use crate::setup::Setup;
use crate::setup::pieces::Pieces;
use crate::solver::{Axis, Boundary};

struct Jump {
    position: f64,
    fan: Box<dyn Fan>,
    /// The range of the speeds of its waves.
    speeds: Bounds,
}

pub(super) struct Jumps<'a> {
    setup: &'a Setup,
    /// The axis along which the data vary. States with velocities are [turned](Self::turned) so that it is x.
    axis: usize,
    along: Axis,
    /// The state before the first jump.
    first: State,
    /// In order.
    jumps: Vec<Jump>,
}

fn waves(fan: &dyn Fan) -> impl Iterator<Item = Part> + use<> {
    fan.parts().into_iter().filter(|part| part.present)
}

/// How long it takes to close a gap; infinite if it does not shrink.
fn time_to_close(gap: f64, speed: f64) -> f64 {
    if speed > 0.0 { gap / speed } else { f64::INFINITY }
}

impl<'a> Jumps<'a> {
    pub fn until(setup: &'a Setup, time: f64) -> Result<Self, NoExact> {
        if setup.has_potentials() || setup.misses_its_jump() {
            return Err(NoExact::Unknown);
        }
        let axes = [Some(setup.grid.x), setup.grid.y].into_iter().flatten().enumerate();
        let mut attempts = axes.map(|(axis, along)| {
            let mut solution = Self { setup, axis, along, first: State::default(), jumps: Vec::new() };
            solution.solve(&setup.pieces(axis).ok_or(NoExact::Unknown)?)?;
            NoExact::first_before(solution.events(), time).map(|()| solution)
        });
        attempts.find(|attempt| !matches!(attempt, Err(NoExact::Unknown))).unwrap_or(Err(NoExact::Unknown))
    }

    fn solve(&mut self, pieces: &Pieces) -> Result<(), NoExact> {
        let Pieces { states, jumps } = pieces;
        if !self.sides_are_unfelt(states) {
            return Err(NoExact::Unknown);
        }
        let (first, last) = (states[0], states[states.len() - 1]);
        self.first = self.turned(first);
        self.add(self.along.start, [self.beyond(0, pieces)?, first])?;
        for (&position, sides) in jumps.iter().zip(states.windows(2)) {
            self.add(position, [sides[0], sides[1]])?;
        }
        if self.boundary(1) != Boundary::Periodic {
            self.add(self.along.end, [last, self.beyond(1, pieces)?])?;
        }
        Ok(())
    }

    fn add(&mut self, position: f64, [left, right]: [State; 2]) -> Result<(), NoExact> {
        if left == right {
            return Ok(());
        }
        let law = &self.setup.law;
        let own = law.solutions().filter(|_| self.axis == 1).and_then(|law| law.riemann_along_y(left, right));
        let fan = own.unwrap_or_else(|| law.riemann(self.turned(left), self.turned(right)))?;
        let speeds = Bounds::of(waves(&*fan).flat_map(|part| part.wave.speeds));
        // Sides that differ by rounding make no waves.
        if speeds.low <= speeds.high {
            self.jumps.push(Jump { position, fan, speeds });
        }
        Ok(())
    }

    fn boundary(&self, end: usize) -> Boundary {
        self.setup.boundaries.along(self.axis).0[end]
    }

    /// The state that lies beyond an end at the start.
    fn beyond(&self, end: usize, Pieces { states, jumps }: &Pieces) -> Result<State, NoExact> {
        let edge = |end: usize| states[end * (states.len() - 1)];
        let beside_end =
            |jump: &f64| (jump - [self.along.start, self.along.end][end]).abs() < 0.5 * self.along.spacing();
        match self.boundary(end) {
            // No cell holds the state at that end, so another one continues beyond it.
            Boundary::Outflow if jumps.iter().any(beside_end) => Err(NoExact::Unknown),
            Boundary::Outflow => Ok(edge(end)),
            Boundary::Periodic => Ok(edge(1 - end)),
            Boundary::Wall => Ok(self.mirrored(edge(end), self.axis)),
            Boundary::Inflow => self.held(end).ok_or(NoExact::Unknown),
        }
    }

    /// The state beyond an inflow, if it is the same all along it.
    fn held(&self, end: usize) -> Option<State> {
        let held = self.setup.held_states(self.axis, end);
        held.first().map(|[state, _]| *state).filter(|first| held.iter().all(|[state, _]| state == first))
    }

    /// Whether the boundaries that run along the axis leave these states alone. A wall does if nothing
    /// flows into it, but an inflow holds its states while the waves move on.
    fn sides_are_unfelt(&self, states: &[State]) -> bool {
        let across = 1 - self.axis;
        let is_unfelt = |boundary| match boundary {
            Boundary::Outflow | Boundary::Periodic => true,
            Boundary::Wall => states.iter().all(|&state| self.mirrored(state, across) == state),
            Boundary::Inflow => false,
        };
        self.setup.grid.y.is_none() || self.setup.boundaries.along(across).0.into_iter().all(is_unfelt)
    }

    fn mirrored(&self, mut state: State, axis: usize) -> State {
        for (variable, value) in self.setup.variables().iter().zip(&mut state) {
            *value *= if variable.is_odd(axis) { -1.0 } else { 1.0 };
        }
        state
    }

    /// Exchanges the velocities along x and y, if the data vary along y.
    fn turned(&self, mut state: State) -> State {
        let place = |axis| self.setup.variables().iter().position(|variable| variable.role == Role::Along(axis));
        if self.axis == 1
            && let Some((u, v)) = place(0).zip(place(1))
        {
            state.swap(u, v);
        }
        state
    }

    /// All that ends the solution, sooner or later.
    fn events(&self) -> Vec<NoExact> {
        let meeting = |left: &Jump, right: &Jump, shift: f64| {
            NoExact::WavesMeet(time_to_close(
                right.position + shift - left.position,
                left.speeds.high - right.speeds.low,
            ))
        };
        let mut events: Vec<_> = self.jumps.windows(2).map(|pair| meeting(&pair[0], &pair[1], 0.0)).collect();
        match self.jumps.last().zip(self.jumps.first()) {
            Some((last, first)) if self.boundary(0) == Boundary::Periodic => {
                events.push(meeting(last, first, self.along.length()));
            }
            _ => events.extend([0, 1].into_iter().flat_map(|end| self.events_at(end))),
        }
        events
    }

    /// An open end lets out the waves of the nearest jump, but what follows them finds another state there.
    fn events_at(&self, end: usize) -> Vec<NoExact> {
        let (outwards, place) = ([-1.0, 1.0][end], [self.along.start, self.along.end][end]);
        let arrival = |jump: &Jump, speed: f64| time_to_close((place - jump.position).abs(), outwards * speed);
        let mut events = Vec::new();
        for (index, jump) in self.jumps.iter().enumerate().filter(|(_, jump)| jump.position != place) {
            let is_nearest = index == end * (self.jumps.len() - 1);
            if !is_nearest || self.boundary(end) == Boundary::Wall {
                events.push(NoExact::Reflects(arrival(jump, [jump.speeds.low, jump.speeds.high][end])));
            } else if self.boundary(end) == Boundary::Outflow {
                for Part { wave, family, .. } in waves(&*jump.fan) {
                    let behind = jump.fan.at(wave.speeds[1 - end] - outwards * 1e-9 * jump.speeds.size());
                    if self.setup.outflow_reflects([self.axis, end], Leaving { family, kind: wave.kind }, behind) {
                        events.push(NoExact::Leaves(arrival(jump, wave.speeds[end])));
                    }
                }
            }
        }
        events
    }

    /// The state at a positive time.
    pub fn at(&self, point: [f64; 2], time: f64) -> State {
        let Some(first) = self.jumps.first() else { return self.turned(self.first) };
        let front = |jump: &Jump| jump.position + jump.speeds.low * time;
        let mut x = point[self.axis];
        if self.boundary(0) == Boundary::Periodic {
            x -= ((x - front(first)) / self.along.length()).floor() * self.along.length();
        }
        let jump = self.jumps.iter().rfind(|jump| front(jump) <= x).unwrap_or(first);
        self.turned(jump.fan.at((x - jump.position) / time))
    }
}
