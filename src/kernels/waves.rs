//! The loops over Roe's waves, for his flux and for MUSCL, and their working storage.

use super::flux::roe;
use super::law::Compiled;
use super::run::{Run, Sides};
use super::storage::{
    ALONG_Y, Along, Block, Cells, Frames, Rows, Span, load, load_frame, neighbours, store, store_frame, zeros,
};
use crate::lanes::{Lane, Mask, each, vectorize};
use crate::physics::{RoeWaves, State, finite};
use crate::scheme::Limiter;
use crate::scheme::sharpen::{Scales, among_others, compressed};
use crate::scheme::slopes::{limited, near_minmod};

/// The loops of a law that has Roe's waves.
pub(crate) trait WaveLoops: Send {
    /// Fills in the flux of each cell, and the ingredients of its waves.
    fn prepare(&self, cells: &mut Cells, span: Span);
    /// Roe's fluxes between these states, or else between the cells.
    fn roe_fluxes(&self, run: Run, sides: Option<Sides>, out: &mut Rows);
    fn decompose(&self, run: Run, out: &mut WaveRows);
    /// MUSCL's fluxes. Tells whether all are finite.
    fn limited_fluxes(&self, limiting: Limiting, run: Run, waves: Around, out: &mut Rows) -> bool;
}

impl<M: RoeWaves> WaveLoops for Compiled<M> {
    fn prepare(&self, cells: &mut Cells, span: Span) {
        let (state, flux, derived) = (&*cells.state, &mut *cells.flux, &mut *cells.derived);
        vectorize!(lane => {
            let law = self.0.clone();
            for (_, at) in span.registers(lane) {
                let cell = load::<M, _, _>(lane, state, at);
                store::<M, _, _>(law.ingredients(cell), derived, at);
                store::<M, _, _>(law.flux_of(cell), flux, at);
            }
        });
    }

    fn roe_fluxes(&self, run: Run, sides: Option<Sides>, out: &mut Rows) {
        vectorize!(lane => {
            let law = self.0.clone();
            for (i, at) in run.span.registers(lane) {
                let pair = match sides {
                    Some(sides) => sides.at::<M, _>(lane, i, run.along),
                    None => neighbours::<M, _>(lane, run.cells.state, at, run.along),
                };
                store::<M, _, _>(roe(&law, pair), out, i);
            }
        });
    }

    fn decompose(&self, run: Run, out: &mut WaveRows) {
        vectorize!(lane => match self.0.usual() {
            Some(law) => decompose(lane, law, run, out),
            None => decompose(lane, self.0.clone(), run, out),
        });
    }

    fn limited_fluxes(&self, limiting: Limiting, run: Run, waves: Around, out: &mut Rows) -> bool {
        vectorize!(lane => match limiting.limiter {
            // The default gets a loop of its own, which computes no other limiter.
            Limiter::Mc => fluxes(lane, self.0.clone(), Limiting { limiter: Limiter::Mc, ..limiting }, run, waves, out),
            _ => fluxes(lane, self.0.clone(), limiting, run, waves, out),
        })
    }
}

/// How MUSCL limits the strength of a wave.
#[derive(Clone, Copy)]
pub(crate) struct Limiting {
    pub limiter: Limiter,
    /// If contacts are sharpened: for each wave, the strength below which it is no jump.
    pub resolutions: Option<State>,
}

/// The waves of a run of interfaces.
#[derive(bytemuck::Zeroable)]
pub(crate) struct WaveRows {
    /// Zero where an interface, and its neighbour downwind, must drop to first order.
    strengths: Rows,
    speeds: Rows,
    /// Each strength times its damping; NaN where there are no waves.
    damped: Rows,
    frames: Frames,
}

/// The waves of a run, and those of the interfaces before and after each.
#[derive(Clone, Copy)]
pub(crate) struct Around<'a> {
    before: &'a Rows,
    own: &'a WaveRows,
    after: &'a Rows,
}

pub(crate) struct WaveStore {
    /// It has one more interface at each end than its run.
    along_x: Block<WaveRows, 1>,
    /// The latest three runs of a sweep along y.
    along_y: [Block<WaveRows, 1>; 3],
}

impl WaveStore {
    pub fn new() -> Self {
        Self { along_x: zeros(), along_y: [zeros(), zeros(), zeros()] }
    }

    /// Starts a sweep along y.
    pub fn begin(&mut self, law: &dyn WaveLoops, run: Run) {
        law.decompose(run.over(Span { first: run.span.first - ALONG_Y, ..run.span }), &mut self.along_y[1][0]);
        law.decompose(run, &mut self.along_y[2][0]);
    }

    pub fn around(&mut self, law: &dyn WaveLoops, run: Run) -> Around<'_> {
        if run.along == Along::X {
            let own = &mut self.along_x[0];
            law.decompose(run.over(Span { first: run.span.first - 1, count: run.span.count + 2 }), own);
            return Around { before: &own.strengths, own, after: &own.strengths };
        }
        self.along_y.rotate_left(1);
        let [before, own, after] = &mut self.along_y;
        law.decompose(run.over(run.span.shifted(ALONG_Y)), &mut after[0]);
        Around { before: &before[0].strengths, own: &own[0], after: &after[0].strengths }
    }
}

#[inline(always)]
fn decompose<L: Lane, M: RoeWaves>(lane: L, law: M, run: Run, out: &mut WaveRows) {
    let (state, ingredients) = (run.cells.state, run.cells.derived);
    for (i, at) in run.span.registers(lane) {
        let pair = neighbours::<M, L>(lane, state, at, run.along);
        let waves = law.waves(pair, neighbours::<M, L>(lane, ingredients, at, run.along));
        let mut defined = finite::<L, M>(waves.strengths);
        if let Some(needs) = law.needs_first_order(pair) {
            defined = defined & !needs;
        }
        store::<M, L, _>(each!(k => L::choose(defined, waves.strengths[k], lane)), &mut out.strengths, i);
        store::<M, L, _>(waves.speeds, &mut out.speeds, i);
        store::<M, L, _>(each!(k => waves.dampings[k] * waves.strengths[k]), &mut out.damped, i);
        store_frame(waves.frame, &mut out.frames, M::WAVE_ENTRIES, i);
    }
}

#[inline(always)]
fn fluxes<L: Lane, M: RoeWaves>(
    lane: L,
    law: M,
    Limiting { limiter, resolutions }: Limiting,
    run: Run,
    waves: Around,
    out: &mut Rows,
) -> bool {
    let (state, cell_flux, skip, mut defined) = (run.cells.state, run.cells.flux, run.along.skip(), lane.always());
    let contacts = law.contacts();
    for (i, at) in run.span.registers(lane) {
        let own = i + skip;
        let (before, after) = (load::<M, L, _>(lane, waves.before, i), load::<M, L, _>(lane, waves.after, own + skip));
        let strengths = load::<M, L, _>(lane, &waves.own.strengths, own);
        let (speeds, damped) =
            (load::<M, L, _>(lane, &waves.own.speeds, own), load::<M, L, _>(lane, &waves.own.damped, own));
        let mut others = lane;
        if let Some(resolutions) = resolutions
            && M::MIXES_WITH_SHOCKS
        {
            each!(k => if k < M::UNKNOWNS && !contacts[k] { others = strengths[k].abs().scale_add(resolutions[k].recip(), others) });
        }
        let amounts = each!(k => {
            let (size, onwards) = (speeds[k].abs(), speeds[k].positive());
            let (upwind, courant) = (L::choose(onwards, before[k], after[k]), size * run.ratio);
            let mut kept = limited(limiter, strengths[k], upwind);
            if let Some(most) = law.most_beyond_minmod() {
                kept = near_minmod(kept, strengths[k], upwind, most);
            }
            kept = kept * (-courant + 1.0);
            if let Some(resolutions) = resolutions && contacts[k] {
                let around = [upwind, strengths[k], L::choose(onwards, after[k], before[k])];
                let scales = Scales { least: resolutions[k], strong: M::STRONG_CONTACT };
                let sharp = compressed(kept, around, courant, scales);
                kept = match M::MIXES_WITH_SHOCKS {
                    true => among_others([kept, sharp], strengths[k].abs() * resolutions[k].recip(), others),
                    false => sharp,
                };
            }
            damped[k] - size * kept
        });
        let frame = load_frame(lane, &waves.own.frames, M::WAVE_ENTRIES, own);
        let damping = law.compose(neighbours::<M, L>(lane, state, at, run.along), &frame, amounts);
        let [left, right] = neighbours::<M, L>(lane, cell_flux, at, run.along);
        let flux = each!(k => (left[k] + right[k] - damping[k]) * 0.5);
        store::<M, L, _>(flux, out, i);
        defined = defined & finite::<L, M>(flux);
    }
    defined.all()
}
