//! Takes the divergence of a scheme's fluxes over a tile, one row at a time.

use super::sink::Sink;
use super::tile::Tile;
use crate::lanes::{Lane, each, vectorize};
use crate::model::{ConservationLaw, Variables};
use crate::scheme::line::{Input, Line};
use crate::scheme::storage::{ALONG_X, ALONG_Y, Block, Plane, Row, Span, load, store, zeros};

pub(super) struct Sweep<M, V> {
    pub line: Line<M, V>,
    along_x: Block<Row, 4>,
    below: Block<Row, 4>,
    above: Block<Row, 4>,
    /// The latest row after the Euler step.
    pub next: Block<Row, 4>,
}

impl<M: ConservationLaw, V: Variables> Sweep<M, V> {
    pub fn new(line: Line<M, V>) -> Self {
        Self { line, along_x: zeros(), below: zeros(), above: zeros(), next: zeros() }
    }

    /// Advances a row by an Euler step with these ratios Δt/Δx and Δt/Δy. Rows must come in
    /// order from 0. `inputs` holds the cells as seen along x and along y.
    pub fn advance(&mut self, tile: &Tile, row: usize, inputs: [Input; 2], ratios: [f64; 2], sink: &mut Sink) {
        let span = tile.span(row as isize, 0);
        let faces = Span { first: span.first - 1, count: span.count + 1 };
        if let Some(marks) = self.line.fluxes::<ALONG_X>(inputs[0], faces, &mut self.along_x) {
            sink.mark(tile, row, &marks[1..]);
        }
        if tile.planar {
            if row == 0 {
                let before = tile.span(-1, 0);
                self.line.begin_along_y(inputs[1].cells, before);
                self.line.fluxes::<ALONG_Y>(inputs[1], before, &mut self.above);
            }
            std::mem::swap(&mut self.below, &mut self.above);
            if let Some(marks) = self.line.fluxes::<ALONG_Y>(inputs[1], span, &mut self.above) {
                sink.mark(tile, row, marks);
            }
        }
        let along_y = tile.planar.then_some([&*self.below, &*self.above]);
        euler_step(&inputs[0].cells.state, span, ratios, &self.along_x, along_y, &mut self.next);
    }
}

fn euler_step(
    state: &[Plane; 4],
    span: Span,
    ratios: [f64; 2],
    along_x: &[Row; 4],
    along_y: Option<[&[Row; 4]; 2]>,
    next: &mut [Row; 4],
) {
    vectorize!(lane => subtract_divergence(lane, state, span, ratios, along_x, along_y, next));
}

#[inline(always)]
fn subtract_divergence<L: Lane>(
    lane: L,
    state: &[Plane; 4],
    span: Span,
    ratios: [f64; 2],
    along_x: &[Row; 4],
    along_y: Option<[&[Row; 4]; 2]>,
    next: &mut [Row; 4],
) {
    for (i, at) in span.registers(lane) {
        let mut cell = load(lane, state, at);
        let (left, right) = (load(lane, along_x, i), load(lane, along_x, i + 1));
        cell = each!(k => (left[k] - right[k]).scale_add(ratios[0], cell[k]));
        if let Some([below, above]) = along_y {
            let (below, above) = (load(lane, below, i), load(lane, above, i));
            cell = each!(k => (below[k] - above[k]).scale_add(ratios[1], cell[k]));
        }
        store(cell, next, i);
    }
}
