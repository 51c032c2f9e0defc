//! Takes the divergence of a scheme's fluxes over a tile, one row at a time.

use super::sink::Sink;
use super::tile::Tile;
use crate::kernels::storage::{Block, Row, Span, zeros};
use crate::kernels::{Balance, RowScheme, Run, Whereabouts};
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
    pub line: Box<dyn RowScheme>,
    along_x: Block<Row, MOST_UNKNOWNS>,
    below: Block<Row, MOST_UNKNOWNS>,
    above: Block<Row, MOST_UNKNOWNS>,
    /// The latest row after the Euler step.
    pub next: Block<Row, MOST_UNKNOWNS>,
}

impl Sweep {
    pub fn new(line: Box<dyn RowScheme>) -> Self {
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
        let balance = Balance {
            span,
            along_x: crossing.along_x.map(|run| (run, &*self.along_x)),
            along_y: crossing.along_y.map(|run| (run, [&*self.below, &*self.above])),
            places: crossing.places,
            ratios: crossing.ratios,
        };
        self.line.update(&balance, &mut self.next);
    }
}
