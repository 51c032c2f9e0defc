//! The operator for amounts that are conserved and potentials that obey Hamilton–Jacobi equations.
//!
//! WENO derivatives give the gradients. The amounts then move with the component-wise line scheme
//! along each axis, limiter and all, and the potentials with a local Lax–Friedrichs Hamiltonian.

use super::operator::{EulerStep, Operator};
use super::sink::Sink;
use super::sweep::{Crossing, SAME, Sweep};
use super::tile::Tile;
use crate::kernels::derivative::{Gauge, one_sided};
use crate::kernels::storage::{ALONG_X, ALONG_Y, Along, Block, Cells, Plane, Rows, Span, load, stencil, store, zeros};
use crate::kernels::{Inspection, Line, Run, Survey, weno::with_reach};
use crate::lanes::{Lane, across, each, first_lane, vectorize};
use crate::physics::{Admissible, ConservationLaw, MOST_UNKNOWNS, PotentialLaw, State};
use crate::scheme::positivity::Leeway;
use crate::scheme::weno::Weighting;
use crate::scheme::{Method, Order};

/// The backward and the forward derivative, by potential and then by axis.
type Derivatives = [[Block<Plane, 2>; 2]; 2];

pub(crate) struct Potential<M: PotentialLaw> {
    law: M,
    method: Method,
    /// For the amounts and the gradients.
    weighting: State<Weighting>,
    /// The mean gradient, by axis and then by unknown, which the stored values leave out.
    slopes: [State; 2],
    leeway: Leeway,
    work: Work,
    sweep: Sweep,
}

struct Work {
    state: Block<Plane, MOST_UNKNOWNS>,
    derivatives: Derivatives,
    /// The amounts and the gradients along x and along y.
    along: [Cells; 2],
    speed: Block<Plane, 1>,
}

impl<M: PotentialLaw> Potential<M> {
    /// `line` moves the amounts.
    pub fn new(
        law: M,
        line: Line,
        method: Method,
        weighting: State<Weighting>,
        slopes: [State; 2],
        leeway: Leeway,
    ) -> Self {
        let work = Work {
            state: zeros(),
            derivatives: [[zeros(), zeros()], [zeros(), zeros()]],
            along: [Cells::new(), Cells::new()],
            speed: zeros(),
        };
        Self { law, method, weighting, slopes, leeway, work, sweep: Sweep::new(Box::new(line)) }
    }

    fn differentiate<const STRIDE: usize>(&mut self, span: Span, euler: &EulerStep) {
        let axis = usize::from(STRIDE != ALONG_X);
        for (n, k) in M::POTENTIALS.into_iter().enumerate() {
            let (gauge, weights) =
                (Gauge { per_length: euler.per_length[axis], slope: self.slopes[axis][k] }, self.weighting[k]);
            let (values, out) = (&self.work.state[k], &mut *self.work.derivatives[n][axis]);
            match self.method.order {
                Order::First => vectorize!(lane => one_sided::<_, 1, STRIDE>(lane, weights, gauge, values, span, out)),
                order => with_reach!(order, R => vectorize!(lane => {
                    one_sided::<_, R, STRIDE>(lane, weights, gauge, values, span, out);
                })),
            }
        }
    }
}

impl<M: PotentialLaw> Operator for Potential<M> {
    fn law(&self) -> &dyn Inspection {
        self.sweep.line.law()
    }

    fn reach(&self) -> usize {
        2 * self.method.reach()
    }

    fn exact_state(&self, _axis: usize, _pair: [State; 2]) -> Option<State> {
        None
    }

    fn advance(&mut self, from: &[f64], tile: &Tile, euler: &EulerStep, sink: &mut Sink) {
        let (law, r) = (self.law, self.method.reach());
        tile.gather(sink.register(from), [2 * r; 2], SAME, &mut self.work.state);
        tile.extrapolate(&sink.layout, sink.around, 2 * r, M::POTENTIALS, &mut self.work.state);
        self.differentiate::<ALONG_Y>(tile.span(-1 - r as isize, r), euler);
        for row in tile.rows(r) {
            let span = tile.span(row, r);
            self.differentiate::<ALONG_X>(Span { first: span.first - 1, count: span.count + 1 }, euler);
            self.differentiate::<ALONG_Y>(span, euler);
            let work = &mut self.work;
            vectorize!(lane => prepare(lane, law, work, span));
        }
        let work = &self.work;
        let run = Run {
            cells: work.along[0].planes(),
            span: tile.span(0, 0),
            along: Along::X,
            unknowns: sink.layout.unknowns,
            dt: euler.dt,
            ratio: euler.ratio(),
            short_step: euler.limit,
            least_speed: Some(&work.speed[0]),
            allowance: euler.allowance(M::Normal::POSITIVE, self.leeway),
        };
        let along_y = Some(Run { cells: work.along[1].planes(), along: Along::Y, ..run });
        let crossing = Crossing { along_x: Some(run), along_y, places: SAME, ratios: euler.ratios(), time: euler.time };
        for row in 0..tile.height {
            let span = tile.span(row as isize, 0);
            if euler.dt > 0.0 {
                self.sweep.advance(tile, row, &crossing, sink);
                let next = &mut *self.sweep.next;
                vectorize!(lane => advance_potentials(lane, law, work, span, euler.dt, next));
                sink.commit(self.sweep.line.law(), tile, row, next);
            }
            // The new gradients need neighbouring tiles, so the last stage's stand in for them.
            if euler.survey {
                let span = Span { count: tile.width, ..span };
                let found = across!(tile.width, lane => survey(lane, law, work, span, euler.watch));
                sink.survey(tile, row, found);
            }
        }
    }
}

/// Fills in the central gradients, the fluxes and the top speed of each cell.
#[inline(always)]
fn prepare<L: Lane, M: PotentialLaw>(lane: L, law: M, work: &mut Work, span: Span) {
    let (state, speed) = (&*work.state, &mut work.speed[0]);
    let derivatives = each!(n in [0, 1] => each!(axis in [0, 1] => &*work.derivatives[n][axis]));
    let [x, y] = &mut work.along;
    let out = [[&mut *x.state, &mut *x.flux], [&mut *y.state, &mut *y.flux]];
    for (_, at) in span.registers(lane) {
        let along = each!(axis in [0, 1] => {
            let mut cell = load::<M::Normal, L, _>(lane, state, at);
            each!(n in [0, 1] => {
                let [backward, forward] = derivatives[n][axis];
                cell[M::POTENTIALS[n]] = (lane.load(backward, at) + lane.load(forward, at)) * 0.5;
            });
            store::<M::Normal, L, _>(cell, out[axis][0], at);
            store::<M::Normal, L, _>(law.normal().flux_of(cell), out[axis][1], at);
            cell
        });
        law.top_speed(along).store(speed, at);
    }
}

#[inline(always)]
fn advance_potentials<L: Lane, M: PotentialLaw>(lane: L, law: M, work: &Work, span: Span, dt: f64, next: &mut Rows) {
    for (i, at) in span.registers(lane) {
        let along = each!(axis in [0, 1] => load::<M::Normal, L, _>(lane, &work.along[axis].state, at));
        let hamiltonians = law.hamiltonians(along);
        // At a kink the central gradient can vanish, so the neighbours' speeds count too.
        let x = stencil::<L, ALONG_X>(lane, &work.speed[0], at - ALONG_X, 3);
        let y = stencil::<L, ALONG_Y>(lane, &work.speed[0], at - ALONG_Y, 3);
        let damping = x[0].greater(x[2]).greater(y[0].greater(y[2])).greater(x[1]) * 0.5;
        for (n, k) in M::POTENTIALS.into_iter().enumerate() {
            let kinks = each!(axis in [0, 1] => {
                let [backward, forward] = &*work.derivatives[n][axis];
                lane.load(forward, at) - lane.load(backward, at)
            });
            let rate = damping.madd(kinks[0] + kinks[1], -hamiltonians[n]);
            rate.scale_add(dt, lane.load(&work.state[k], at)).store(&mut next[k], i);
        }
    }
}

#[inline(always)]
fn survey<L: Lane, M: PotentialLaw>(lane: L, law: M, work: &Work, span: Span, watch: bool) -> Survey {
    let (mut top, mut elliptic) = (lane, None);
    for (i, at) in span.registers(lane) {
        top = top.greater(lane.load(&work.speed[0], at));
        if watch && elliptic.is_none() {
            let along = each!(axis in [0, 1] => load::<M::Normal, L, _>(lane, &work.along[axis].state, at));
            elliptic = first_lane(law.elliptic(along), i);
        }
    }
    Survey { top_speed: top.largest_lane(), elliptic }
}
