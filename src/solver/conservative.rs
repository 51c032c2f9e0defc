//! The operator for a conservation law with the same flux along each axis.

use super::operator::{Euler, Operator};
use super::sink::{Sink, across, first_lane};
use super::sweep::Sweep;
use super::tile::Tile;
use crate::lanes::{Lane, each, registers};
use crate::model::{ConservationLaw, Variables};
use crate::scheme::Method;
use crate::scheme::line::{Input, Line};
use crate::scheme::storage::Cells;
use crate::scheme::weno::Weightings;

pub(crate) struct Conservative<M, V> {
    law: M,
    reach: usize,
    /// The flux of each gradient that the limiter always lets pass.
    slack: [f64; 2],
    cells: Cells,
    sweep: Sweep<M, V>,
}

impl<M: ConservationLaw, V: Variables> Conservative<M, V> {
    pub fn new(law: M, variables: V, method: Method, weighting: Weightings, slack: [f64; 2]) -> Self {
        Self {
            law,
            slack,
            reach: method.reach(),
            cells: Cells::new(),
            sweep: Sweep::new(Line::new(law, variables, method, weighting)),
        }
    }
}

impl<M: ConservationLaw, V: Variables> Operator for Conservative<M, V> {
    fn reach(&self) -> usize {
        self.reach
    }

    fn advance(&mut self, from: &[f64], tile: &Tile, euler: &Euler, sink: &mut Sink) {
        if euler.dt == 0.0 {
            for row in 0..tile.height {
                let start = |k| sink.layout.index(tile.row + row, k, tile.column);
                let values = each!(k => &from[start(k)..][..tile.width]);
                sink.survey(tile, row, survey(self.law, values));
            }
            return;
        }
        tile.gather(&sink.layout, sink.around, from, self.reach, &mut self.cells.state);
        for row in tile.rows(self.reach) {
            self.sweep.line.prepare(&mut self.cells, tile.span(row, self.reach));
        }
        let input = Input { cells: &self.cells, least_speed: None, allowance: euler.allowance(self.slack) };
        for row in 0..tile.height {
            self.sweep.advance(tile, row, [input; 2], euler.ratios(), sink);
            sink.commit(tile, row, &self.sweep.next);
            if euler.survey {
                sink.survey(tile, row, survey(self.law, sink.row(tile, row)));
            }
        }
    }
}

/// The top speed in a row, and its first cell with complex speeds.
fn survey(law: impl ConservationLaw, row: [&[f64]; 4]) -> (f64, Option<usize>) {
    across!(row[0].len(), lane => survey_lanes(lane, law, row))
}

#[inline(always)]
fn survey_lanes<L: Lane>(lane: L, law: impl ConservationLaw, row: [&[f64]; 4]) -> (f64, Option<usize>) {
    let (mut top, mut elliptic) = (lane, None);
    for i in registers(lane, row[0].len()) {
        let state = each!(k => lane.load(row[k], i));
        top = top.greater(law.transport(state).top_speed());
        elliptic = elliptic.or(first_lane(law.elliptic(state), i));
    }
    (top.largest_lane(), elliptic)
}
