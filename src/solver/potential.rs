//! The operator for thicknesses that are conserved and potentials that obey Hamilton–Jacobi
//! equations.
//!
//! WENO derivatives give the gradients. The thicknesses then move with the component-wise line
//! scheme along each axis, limiter and all, and the potentials with a local Lax–Friedrichs
//! Hamiltonian.

use super::operator::{Euler, Operator};
use super::sink::{Sink, across, first_lane};
use super::sweep::Sweep;
use super::tile::Tile;
use crate::lanes::{Lane, each, vectorize};
use crate::model::variables::Conserved;
use crate::model::{ConservationLaw, GRADIENTS, PotentialLaw};
use crate::scheme::derivative::one_sided;
use crate::scheme::line::{Input, Line};
use crate::scheme::storage::{ALONG_X, ALONG_Y, Block, Cells, Plane, Row, Span, load, stencil, store, zeros};
use crate::scheme::weno::{Weighting, Weightings};
use crate::scheme::{Method, with_reach};

/// The backward and the forward derivative, by potential and then by axis.
type Derivatives = [[Block<Plane, 2>; 2]; 2];

pub(crate) struct Potential<M: PotentialLaw> {
    law: M,
    method: Method,
    /// For the thicknesses and the gradients.
    weighting: [Weighting; 4],
    /// The mean gradient, by potential and then by axis, which the stored values leave out.
    slopes: [[f64; 2]; 2],
    work: Work,
    sweep: Sweep<M::Normal, Conserved>,
}

struct Work {
    state: Block<Plane, 4>,
    derivatives: Derivatives,
    /// The thicknesses and the gradients along x and along y.
    along: [Cells; 2],
    speed: Block<Plane, 1>,
}

impl<M: PotentialLaw> Potential<M> {
    pub fn new(law: M, method: Method, weighting: [Weighting; 4], slopes: [[f64; 2]; 2]) -> Self {
        let work = Work {
            state: zeros(),
            derivatives: [[zeros(), zeros()], [zeros(), zeros()]],
            along: [Cells::new(), Cells::new()],
            speed: zeros(),
        };
        let sweep =
            Sweep::new(Line::new(law.normal(), Conserved, method, Weightings { own: weighting, conserved: weighting }));
        Self { law, method, weighting, slopes, work, sweep }
    }

    fn differentiate<const STRIDE: usize>(&mut self, span: Span, euler: &Euler) {
        let axis = usize::from(STRIDE != ALONG_X);
        for (n, k) in GRADIENTS.into_iter().enumerate() {
            let (scale, weights) = ([euler.per_length[axis], self.slopes[n][axis]], self.weighting[k]);
            let (values, out) = (&self.work.state[k], &mut *self.work.derivatives[n][axis]);
            with_reach!(self.method.order, R => vectorize!(lane => {
                one_sided::<_, R, STRIDE>(lane, weights, scale, values, span, out);
            }));
        }
    }
}

impl<M: PotentialLaw> Operator for Potential<M> {
    fn reach(&self) -> usize {
        2 * self.method.reach()
    }

    fn advance(&mut self, from: &[f64], tile: &Tile, euler: &Euler, sink: &mut Sink) {
        let (law, r) = (self.law, self.method.reach());
        tile.gather(&sink.layout, sink.around, from, 2 * r, &mut self.work.state);
        tile.extrapolate(&sink.layout, sink.around, 2 * r, &mut self.work.state);
        self.differentiate::<ALONG_Y>(tile.span(-1 - r as isize, r), euler);
        for row in tile.rows(r) {
            let span = tile.span(row, r);
            self.differentiate::<ALONG_X>(Span { first: span.first - 1, count: span.count + 1 }, euler);
            self.differentiate::<ALONG_Y>(span, euler);
            let work = &mut self.work;
            vectorize!(lane => prepare(lane, law, work, span));
        }
        let work = &self.work;
        let inputs = work.along.each_ref().map(|cells| Input {
            cells,
            least_speed: Some(&work.speed[0]),
            // The fluxes of the gradients go unused.
            allowance: euler.allowance([f64::INFINITY; 2]),
        });
        for row in 0..tile.height {
            let span = tile.span(row as isize, 0);
            if euler.dt > 0.0 {
                self.sweep.advance(tile, row, inputs, euler.ratios(), sink);
                let next = &mut *self.sweep.next;
                vectorize!(lane => advance_potentials(lane, law, work, span, euler.dt, next));
                sink.commit(tile, row, next);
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
fn prepare<L: Lane>(lane: L, law: impl PotentialLaw, work: &mut Work, span: Span) {
    for (_, at) in span.registers(lane) {
        let mut along = each!(_axis in [0, 1] => load(lane, &work.state, at));
        for (axis, cells) in work.along.iter_mut().enumerate() {
            for (n, k) in GRADIENTS.into_iter().enumerate() {
                let [backward, forward] = &*work.derivatives[n][axis];
                along[axis][k] = (lane.load(backward, at) + lane.load(forward, at)) * 0.5;
            }
            store(along[axis], &mut cells.state, at);
            store(law.normal().transport(along[axis]).flux, &mut cells.flux, at);
        }
        law.top_speed(along).store(&mut work.speed[0], at);
    }
}

#[inline(always)]
fn advance_potentials<L: Lane>(lane: L, law: impl PotentialLaw, work: &Work, span: Span, dt: f64, next: &mut [Row; 4]) {
    for (i, at) in span.registers(lane) {
        let along = each!(axis in [0, 1] => load(lane, &work.along[axis].state, at));
        let hamiltonians = law.hamiltonians(along);
        // At a kink the central gradient can vanish, so the neighbours' speeds count too.
        let x = stencil::<L, ALONG_X>(lane, &work.speed[0], at - ALONG_X, 3);
        let y = stencil::<L, ALONG_Y>(lane, &work.speed[0], at - ALONG_Y, 3);
        let damping = x[0].greater(x[2]).greater(y[0].greater(y[2])).greater(x[1]) * 0.5;
        for (n, k) in GRADIENTS.into_iter().enumerate() {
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
fn survey<L: Lane>(lane: L, law: impl PotentialLaw, work: &Work, span: Span, watch: bool) -> (f64, Option<usize>) {
    let (mut top, mut elliptic) = (lane, None);
    for (i, at) in span.registers(lane) {
        top = top.greater(lane.load(&work.speed[0], at));
        if watch && elliptic.is_none() {
            let along = each!(axis in [0, 1] => load(lane, &work.along[axis].state, at));
            elliptic = first_lane(law.elliptic(along), i);
        }
    }
    (top.largest_lane(), elliptic)
}
