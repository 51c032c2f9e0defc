//! The operator for a conservation law.

use super::operator::{EulerStep, Operator};
use super::sink::Sink;
use super::sweep::{Crossing, SAME, Sweep};
use super::tile::Tile;
use crate::kernels::storage::{Along, Cells, FAR_FACE, NEAR_FACE, Span, zeros};
use crate::kernels::{Inspection, RowScheme, Run, Whereabouts};
use crate::lanes::MAX_LANES;
use crate::physics::State;
use crate::scheme::face::Context;
use crate::scheme::positivity::Leeway;

const KNOWN_STATES: usize = 4;

pub(crate) struct Conservative {
    reach: usize,
    /// `None` if no flux needs an allowance.
    leeway: Option<Leeway>,
    along_x: Cells,
    /// For a law whose flux along y is another: the same cells, and the place that each unknown has there.
    along_y: Option<(Cells, State<usize>)>,
    sweep: Sweep,
    /// The latest states that were found at rest, and whether they may be skipped.
    known: [Option<(State, bool)>; KNOWN_STATES],
}

impl Conservative {
    /// `turned` holds the place of each unknown as seen along y, unless the flux is the same along both axes.
    pub fn new(line: Box<dyn RowScheme>, reach: usize, leeway: Option<Leeway>, turned: Option<State<usize>>) -> Self {
        let cells = |along: Along| Cells { along, places: line.depends_on_place().then(zeros), ..Cells::new() };
        let (along_x, along_y) = (cells(Along::X), turned.map(|places| (cells(Along::Y), places)));
        Self { reach, leeway, along_x, along_y, sweep: Sweep::new(line), known: [None; KNOWN_STATES] }
    }

    fn run<'a>(&self, cells: &'a Cells, span: Span, unknowns: usize, euler: &EulerStep) -> Run<'a> {
        let allowance = self.leeway.and_then(|leeway| euler.allowance(self.sweep.line.law().positive(), leeway));
        Run {
            cells: cells.planes(),
            span,
            along: Along::X,
            unknowns,
            dt: euler.dt,
            ratio: euler.ratio(),
            short_step: euler.limit,
            least_speed: None,
            allowance,
        }
    }

    /// Whether the fluxes of this state at rest are finite and need no safeguard. Skipping it then
    /// changes neither a value nor a count.
    fn is_quiet(&mut self, state: State, unknowns: usize, euler: &EulerStep) -> bool {
        if !self.sweep.line.keeps(state) {
            return false;
        } else if let Some((_, quiet)) = self.known.iter().flatten().find(|(known, _)| *known == state) {
            return *quiet;
        }
        let probe = Tile { column: 0, row: 0, width: MAX_LANES, height: 1, planar: false };
        let cells = probe.span(0, self.reach);
        for (plane, value) in self.along_x.state.iter_mut().zip(state) {
            plane[cells.first..][..cells.count].fill(value);
        }
        self.sweep.line.prepare(&mut self.along_x, cells);
        let run = self.run(&self.along_x, probe.span(0, 0), unknowns, euler);
        let Sweep { line, next, .. } = &mut self.sweep;
        let anywhere = Whereabouts { time: euler.time, centre: &|_| [0.0; 2] };
        let quiet =
            line.fluxes(run, anywhere, next).is_none() && next[..unknowns].iter().all(|fluxes| fluxes[0].is_finite());
        self.known.rotate_right(1);
        self.known[0] = Some((state, quiet));
        quiet
    }

    fn sweep_tile(&mut self, from: &[f64], tile: &Tile, moves: [bool; 2], euler: &EulerStep, sink: &mut Sink) {
        self.load(from, tile, moves, sink);
        let run = self.run(&self.along_x, tile.span(0, 0), sink.layout.unknowns, euler);
        let (cells, places) = self.along_y.as_ref().map_or((&self.along_x, SAME), |(cells, places)| (cells, *places));
        let crossing = Crossing {
            along_x: moves[0].then_some(run),
            along_y: moves[1].then_some(Run { cells: cells.planes(), along: Along::Y, ..run }),
            places,
            ratios: euler.ratios(),
            time: euler.time,
        };
        for row in 0..tile.height {
            self.sweep.advance(tile, row, &crossing, sink);
            let law = self.sweep.line.law();
            sink.commit(law, tile, row, &self.sweep.next);
            if euler.survey {
                sink.survey(tile, row, sink.inspect(law, tile, row, sink.row(tile, row)));
            }
        }
    }

    /// Copies the tile into working storage, and prepares the cells that these axes read.
    fn load(&mut self, from: &[f64], tile: &Tile, [x, y]: [bool; 2], sink: &Sink) {
        let (reach, line) = (self.reach, &self.sweep.line);
        let load = |cells: &mut Cells, places: State<usize>, margins: [usize; 2]| {
            tile.gather(sink.register(from), margins, places, &mut cells.state);
            locate(cells, tile, margins, sink);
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

/// Fills in the places of a tile's cells, with these margins along x and y, if the law needs them.
fn locate(Cells { places, along, .. }: &mut Cells, tile: &Tile, [beside, above]: [usize; 2], sink: &Sink) {
    let (Some(places), rows) = (places, tile.rows(above)) else { return };
    let top = tile.span(rows.start, beside);
    for i in 0..top.count {
        let at = top.first + i;
        [places[NEAR_FACE][at], places[0][at], places[FAR_FACE][at]] =
            sink.extent(tile, 0, i as isize - beside as isize);
    }
    for row in rows {
        let ([near, y, far], Span { first, count }) = (sink.extent(tile, 1, row), tile.span(row, beside));
        let is_across = *along == Along::Y;
        for (plane, value) in
            places.iter_mut().zip([None, Some(y), is_across.then_some(near), is_across.then_some(far)])
        {
            match value {
                Some(value) => plane[first..][..count].fill(value),
                None => plane.copy_within(top.first..top.first + count, first),
            }
        }
    }
}

impl Operator for Conservative {
    fn law(&self) -> &dyn Inspection {
        self.sweep.line.law()
    }

    fn reach(&self) -> usize {
        self.reach
    }

    fn context(&self) -> Option<&Context> {
        self.sweep.line.context()
    }

    fn exact_state(&self, axis: usize, pair: [State; 2]) -> Option<State> {
        let places = self.along_y.as_ref().filter(|_| axis == 1).map_or(SAME, |(_, places)| *places);
        let turned = |state: State| places.map(|place| state[place]);
        self.sweep.line.interface_state([Along::X, Along::Y][axis], pair.map(turned)).map(turned)
    }

    fn advance(&mut self, from: &[f64], tile: &Tile, euler: &EulerStep, sink: &mut Sink) {
        if euler.dt == 0.0 {
            for row in 0..tile.height {
                let values = sink.layout.stretch(from, tile.row + row, tile.column, tile.width);
                sink.survey(tile, row, sink.inspect(self.sweep.line.law(), tile, row, values));
            }
            return;
        }
        let moves = euler.per_length.map(|per_length| per_length > 0.0);
        let (margins, unknowns) = (moves.map(|moves| self.reach * usize::from(moves)), sink.layout.unknowns);
        let (moving, resting) = match sink.has_source() {
            true => (Some(*tile), [None; 2]),
            false => tile.apart(sink.register(from), margins, |state| self.is_quiet(state, unknowns, euler)),
        };
        for part in resting.into_iter().flatten() {
            sink.keep(self.sweep.line.law(), part, &mut self.sweep.next, euler.survey);
        }
        if let Some(tile) = moving {
            self.sweep_tile(from, &tile, moves, euler, sink);
        }
    }
}
