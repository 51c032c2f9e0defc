//! The approximate Riemann fluxes of a typed law, between two rows of states.

use std::array::from_fn;
use std::sync::Arc;

use super::inputs::{States, from, inputs, put, sides, state_at};
use super::jumps::Jumps;
use super::waves::{Jump, Splitter};
use crate::kernels::run::Run;
use crate::kernels::storage::{Block, ROW, Row, Rows, zeros};
use crate::lanes::{Lane, each, vectorize};
use crate::physics::Transport;
use crate::scheme::Flux;
use crate::scheme::flux::{hll, lax_friedrichs};
use crate::symbolic::{FASTEST, LEAST_MARGIN, RowLaw, SLOWEST};

type Transports = [Row; LEAST_MARGIN + 1];

pub(super) struct Riemann {
    law: Arc<RowLaw>,
    pub jumps: Jumps,
    transports: Block<Transports, 2>,
    splitter: Option<Splitter>,
    /// 1 at each interface whose states are admissible and have a finite flux between them, else 0.
    pub sound: Block<Row, 1>,
}

impl Riemann {
    pub fn new(law: &Arc<RowLaw>) -> Self {
        let splitter = law.waves.is_some().then(|| Splitter::new(law));
        Self { law: law.clone(), jumps: Jumps::new(law), transports: zeros(), splitter, sound: zeros() }
    }

    pub fn solve(&mut self, flux: Flux, run: Run, states: [States; 2], out: &mut Rows) {
        let (places, count) = (sides(run), run.span.count);
        self.jumps.examine(run);
        for (side, out) in self.transports.iter_mut().enumerate() {
            self.law.transport.run(count, &inputs(states[side], places[side]), out.as_flattened_mut(), ROW);
        }
        let given = Given { run, flux, states, transports: &self.transports, between: &self.jumps.speeds };
        let sound = &mut self.sound[0];
        match run.unknowns {
            1 => vectorize!(lane => without_waves::<_, 1>(lane, given, out, sound)),
            2 => vectorize!(lane => without_waves::<_, 2>(lane, given, out, sound)),
            _ => vectorize!(lane => without_waves::<_, 4>(lane, given, out, sound)),
        }
        if let Some(splitter) = self.splitter.as_mut().filter(|_| flux == Flux::Roe) {
            splitter.prepare(run, states, places);
            for i in (0..count).filter(|&i| !self.jumps.turning[i]) {
                let fluxes = from_fn(|side| state_at(from(&self.transports[side], 0), i));
                let jump = Jump::between(states.map(|states| state_at(states, i)), fluxes);
                let roe = splitter.flux(i, &places[0], fluxes, &jump, |_| 0.0);
                roe.into_iter().for_each(|flux| put(run, flux, out, i));
            }
        }
        self.jumps.material_fluxes(run, states).for_each(|(i, flux)| put(run, flux, out, i));
    }
}

#[derive(Clone, Copy)]
struct Given<'a> {
    run: Run<'a>,
    flux: Flux,
    states: [States<'a>; 2],
    transports: &'a [Transports; 2],
    between: &'a [Row; 2],
}

/// For at most N unknowns. Lax–Friedrichs stands in for Roe.
#[inline(always)]
fn without_waves<L: Lane, const N: usize>(lane: L, given: Given, out: &mut Rows, sound: &mut Row) {
    let Given { run, flux, states, transports, between } = given;
    let states = each!(side in [0, 1] => each!(k => &states[side][k][..run.span.count]));
    for (i, _) in run.span.registers(lane) {
        let sides = each!(side in [0, 1] => Transport {
            state: each!(k => if k < N { lane.load(states[side][k], i) } else { lane }),
            flux: each!(k => if k < N { lane.load(&transports[side][k], i) } else { lane }),
            outer_speeds: [lane.load(&transports[side][SLOWEST], i), lane.load(&transports[side][FASTEST], i)],
        });
        let [[a, b], [c, d]] = each!(side in [0, 1] => sides[side].outer_speeds);
        let between = Some(each!(end in [0, 1] => lane.load(&between[end], i)));
        let fluxes = if flux == Flux::Hll { hll(sides, between) } else { lax_friedrichs(sides, between, None) };
        let mut sum = (a + b) + (c + d);
        each!(k => if k < N {
            fluxes[k].store(&mut out[k], i);
            sum = sum + fluxes[k];
        });
        let [left, right] = each!(side in [0, 1] => lane.load(&transports[side][LEAST_MARGIN], i).positive());
        L::choose(left & right & sum.finite(), lane.splat(1.0), lane).store(sound, i);
    }
}
