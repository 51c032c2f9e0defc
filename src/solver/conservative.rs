//! The operator for a conservation law.

use super::operator::{Euler, Operator};
use super::sink::Sink;
use super::sweep::{Crossing, SAME, Sweep};
use super::tile::Tile;
use crate::physics::State;
use crate::scheme::limiter::Leeway;
use crate::scheme::line::Line;
use crate::scheme::tuned::Run;
use crate::scheme::tuned::storage::{Along, Cells};

pub(crate) struct Conservative {
    reach: usize,
    /// `None` if no flux needs an allowance.
    leeway: Option<Leeway>,
    along_x: Cells,
    /// For a law with a momentum: the same cells with its components exchanged, and the place that
    /// each unknown has there.
    along_y: Option<(Cells, State<usize>)>,
    sweep: Sweep,
}

impl Conservative {
    /// `momentum` holds the places of its components along x and along y.
    pub fn new(line: Line, reach: usize, leeway: Option<Leeway>, momentum: Option<[usize; 2]>) -> Self {
        let along_y = momentum.map(|[x, y]| {
            let mut places = SAME;
            places.swap(x, y);
            (Cells::new(), places)
        });
        Self { reach, leeway, along_x: Cells::new(), along_y, sweep: Sweep::new(line) }
    }

    /// Copies the tile into working storage, and prepares the cells that these axes read.
    fn load(&mut self, from: &[f64], tile: &Tile, [x, y]: [bool; 2], sink: &Sink) {
        let (reach, line) = (self.reach, &self.sweep.line);
        let load = |cells: &mut Cells, places: State<usize>, margins: [usize; 2]| {
            tile.gather(&sink.layout, sink.around, from, margins, places, &mut cells.state);
            tile.rows(margins[1]).for_each(|row| line.prepare(cells, tile.span(row, margins[0])));
        };
        match &mut self.along_y {
            None => load(&mut self.along_x, SAME, [x, y].map(|moves| reach * usize::from(moves))),
            Some((cells, places)) => {
                x.then(|| load(&mut self.along_x, SAME, [reach, 0]));
                y.then(|| load(cells, *places, [0, reach]));
            }
        }
    }
}

impl Operator for Conservative {
    fn reach(&self) -> usize {
        self.reach
    }

    fn advance(&mut self, from: &[f64], tile: &Tile, euler: &Euler, sink: &mut Sink) {
        if euler.dt == 0.0 {
            for row in 0..tile.height {
                let values = sink.layout.stretch(from, tile.row + row, tile.column, tile.width);
                sink.survey(tile, row, self.sweep.line.law.survey(values));
            }
            return;
        }
        let moves = euler.per_length.map(|per_length| per_length > 0.0);
        self.load(from, tile, moves, sink);
        let run = Run {
            cells: self.along_x.planes(),
            span: tile.span(0, 0),
            along: Along::X,
            unknowns: sink.layout.unknowns,
            ratio: euler.ratio(),
            least_speed: None,
            allowance: self.leeway.and_then(|leeway| euler.allowance(self.sweep.line.law.positive(), leeway)),
        };
        let (cells, places) = self.along_y.as_ref().map_or((&self.along_x, SAME), |(cells, places)| (cells, *places));
        let crossing = Crossing {
            along_x: moves[0].then_some(run),
            along_y: moves[1].then_some(Run { cells: cells.planes(), along: Along::Y, ..run }),
            places,
            ratios: euler.ratios(),
        };
        for row in 0..tile.height {
            self.sweep.advance(tile, row, &crossing, sink);
            let law = &*self.sweep.line.law;
            sink.commit(law, tile, row, &self.sweep.next);
            if euler.survey {
                sink.survey(tile, row, law.survey(sink.row(tile, row)));
            }
        }
    }
}
