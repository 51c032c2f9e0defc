//! Takes the divergence of a scheme's fluxes over a tile, one row at a time.

use super::sink::Sink;
use super::tile::Tile;
use crate::kernels::storage::{Block, Plane, Row, Span, zeros};
use crate::kernels::{Line, Run, Whereabouts};
use crate::lanes::{Lane, vectorize};
use crate::physics::{MOST_UNKNOWNS, State};

/// Each unknown in its own place.
pub(super) const SAME: State<usize> = [0, 1, 2, 3];

/// An Euler step over a tile.
pub(super) struct Crossing<'a> {
    /// The cells as seen along each axis that the step moves along.
    pub along_x: Option<Run<'a>>,
    pub along_y: Option<Run<'a>>,
    /// The place of each unknown as seen along y.
    pub places: State<usize>,
    /// Δt/Δx and Δt/Δy.
    pub ratios: [f64; 2],
    pub time: f64,
}

pub(super) struct Sweep {
    pub line: Line,
    along_x: Block<Row, MOST_UNKNOWNS>,
    below: Block<Row, MOST_UNKNOWNS>,
    above: Block<Row, MOST_UNKNOWNS>,
    /// The latest row after the Euler step.
    pub next: Block<Row, MOST_UNKNOWNS>,
}

impl Sweep {
    pub fn new(line: Line) -> Self {
        Self { line, along_x: zeros(), below: zeros(), above: zeros(), next: zeros() }
    }

    /// Advances a row. Rows must come in order from 0.
    pub fn advance(&mut self, tile: &Tile, row: usize, crossing: &Crossing, sink: &mut Sink) {
        let (span, time) = (tile.span(row as isize, 0), crossing.time);
        if let Some(run) = crossing.along_x {
            let faces = Span { first: span.first - 1, count: span.count + 1 };
            let centre = &|[i, j]: [isize; 2]| sink.centre(tile, [i - 1, row as isize + j]);
            let run = Run { span: faces, ..run };
            if let Some(marks) = self.line.fluxes(run, Whereabouts { time, centre }, &mut self.along_x) {
                sink.mark(tile, row, &marks[1..]);
            }
        }
        if let Some(run) = crossing.along_y {
            if row == 0 {
                let before = Run { span: tile.span(-1, 0), ..run };
                self.line.begin(before);
                let centre = &|[i, j]: [isize; 2]| sink.centre(tile, [i, j - 1]);
                self.line.fluxes(before, Whereabouts { time, centre }, &mut self.above);
            }
            std::mem::swap(&mut self.below, &mut self.above);
            let centre = &|[i, j]: [isize; 2]| sink.centre(tile, [i, row as isize + j]);
            if let Some(marks) = self.line.fluxes(Run { span, ..run }, Whereabouts { time, centre }, &mut self.above) {
                sink.mark(tile, row, marks);
            }
        }
        for (k, next) in self.next.iter_mut().enumerate().take(sink.layout.unknowns) {
            let place = crossing.places[k];
            let (along_x, along_y) = (&self.along_x[k], [&self.below[place], &self.above[place]]);
            let ratios = crossing.ratios;
            vectorize!(lane => match (crossing.along_x, crossing.along_y) {
                (Some(run), None) => subtract(lane, &run.cells.state[k], span, ratios, Some(along_x), None, next),
                (Some(run), _) => subtract(lane, &run.cells.state[k], span, ratios, Some(along_x), Some(along_y), next),
                (_, Some(run)) => subtract(lane, &run.cells.state[place], span, ratios, None, Some(along_y), next),
                (None, None) => {}
            });
        }
    }
}

/// Subtracts the divergence of one unknown's fluxes. `along_y` holds those below and above.
#[inline(always)]
fn subtract<L: Lane>(
    lane: L,
    values: &Plane,
    span: Span,
    ratios: [f64; 2],
    along_x: Option<&Row>,
    along_y: Option<[&Row; 2]>,
    next: &mut Row,
) {
    for (i, at) in span.registers(lane) {
        let mut value = lane.load(values, at);
        if let Some(fluxes) = along_x {
            value = (lane.load(fluxes, i) - lane.load(fluxes, i + 1)).scale_add(ratios[0], value);
        }
        if let Some([below, above]) = along_y {
            value = (lane.load(below, i) - lane.load(above, i)).scale_add(ratios[1], value);
        }
        value.store(next, i);
    }
}
