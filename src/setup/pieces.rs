//! Initial data that are constant between a few jumps, however they are written.

use super::Setup;
use super::inflow::just_inside;
use super::initial::Initial;
use crate::physics::State;
use crate::solver::Axis;

/// Stretches are halved down to this share of the domain. A few in a row that are not constant make a jump.
const NARROWEST: f64 = 1e-8;
const MOST_IN_A_JUMP: usize = 4;
const MOST_JUMPS: usize = 64;

/// Constant states along an axis.
pub(crate) struct Pieces {
    pub states: Vec<State>,
    /// Where each state meets the next.
    pub jumps: Vec<f64>,
}

impl Setup {
    /// The data inside the domain, if they vary only along this axis, and only in jumps.
    pub(crate) fn pieces(&self, axis: usize) -> Option<Pieces> {
        let along = [Some(self.grid.x), self.grid.y][axis]?;
        if let Initial::Riemann { sides, at } = self.initial
            && (axis == 0 && along.start < at && at < along.end)
        {
            return Some(Pieces { states: sides.to_vec(), jumps: vec![at] });
        }
        let mut pieces = Pieces { states: Vec::new(), jumps: Vec::new() };
        let (mut waiting, mut reached, mut uneven) = (vec![just_inside(along)], along.start, 0);
        while let Some([from, to]) = waiting.pop() {
            let middle = 0.5 * (from + to);
            if let Some(state) = self.constant_state(axis, [from, to]) {
                if let Some(&before) = pieces.states.last().filter(|&&before| before != state) {
                    pieces.jumps.push(self.jump_between(axis, [reached, from], [before, state]));
                }
                pieces.states.resize(pieces.jumps.len() + 1, self.check(state, &String::new).ok()?);
                reached = to;
                uneven = 0;
            } else if to - from > NARROWEST * along.length() && from < middle && middle < to {
                waiting.extend([[middle, to], [from, middle]]);
            } else {
                uneven += 1;
            }
            if uneven > MOST_IN_A_JUMP || pieces.jumps.len() > MOST_JUMPS {
                return None;
            }
        }
        (!pieces.states.is_empty()).then_some(pieces)
    }

    /// The state in a stretch of an axis, right across the domain, if it is the same everywhere.
    fn constant_state(&self, axis: usize, stretch: [f64; 2]) -> Option<State> {
        let across: Option<Axis> = [self.grid.y, Some(self.grid.x)][axis];
        let across = across.map_or([0.0; 2], just_inside);
        let corner = |end: usize| if axis == 0 { [stretch[end], across[end]] } else { [across[end], stretch[end]] };
        let bounds = self.initial.bounds(corner(0), corner(1));
        bounds.iter().all(|bounds| bounds.is_constant()).then(|| bounds.map(|bounds| bounds.low))
    }

    /// Halfway between where one state ends and the next begins, each found by bisection.
    fn jump_between(&self, axis: usize, gap: [f64; 2], sides: [State; 2]) -> f64 {
        let edge = |side: usize| {
            let (mut inside, mut outside) = (gap[side], gap[1 - side]);
            for _ in 0..48 {
                let middle = 0.5 * (inside + outside);
                match self.constant_state(axis, [middle; 2]) == Some(sides[side]) {
                    true => inside = middle,
                    false => outside = middle,
                }
            }
            inside
        };
        0.5 * (edge(0) + edge(1))
    }
}
