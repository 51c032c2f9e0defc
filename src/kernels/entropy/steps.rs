//! The steps of the entropy limiter, each for one run of cells or of their far faces.

use super::work::{Work, beside, dot, for_unknowns, load};
use crate::kernels::run::Run;
use crate::kernels::storage::{Row, Rows};
use crate::lanes::{Lane, Mask, each, registers, vectorize};
use crate::physics::{ENTROPY_FLUX, EntropyPair, MOST_UNKNOWNS};

/// The arrays of the work. For each cell: w, η and Q, and then these.
const POTENTIAL: usize = ENTROPY_FLUX + 1;
/// The size of the terms of ψ, in proportion to which it has rounding errors.
const SIZE: usize = POTENTIAL + 1;
/// The shift with which the central flux would just pass.
const TARGET: usize = SIZE + 1;
/// For each cell's far face: the two fluxes, and by how much each passes without shifts.
pub(super) const HIGH: usize = TARGET + 1;
const LOW: usize = HIGH + MOST_UNKNOWNS;
const HIGH_SLACK: usize = LOW + MOST_UNKNOWNS;
const LOW_SLACK: usize = HIGH_SLACK + 1;
/// The further rise in s that the face asks of its two cells.
const REQUEST: usize = LOW_SLACK + 1;
/// For each cell again.
const SHIFT: usize = REQUEST + 1;
pub(super) const ARRAYS: usize = SHIFT + 1;

/// A flux may fail by this share of the terms of its test. Weak waves would otherwise be limited for their noise.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// w, Q and ψ in each cell.
pub(super) fn find_potentials(pair: &dyn EntropyPair, run: Run, work: &mut Work) {
    let (count, fluxes) = (run.span.count, beside(run.cells.flux, run, 0));
    pair.rows(
        run.along.axis(),
        [beside(run.cells.state, run, 0), fluxes],
        &mut work.values[run.span.first - work.origin..],
        work.length,
    );
    let (known, out) = work.split(POTENTIAL, run);
    let ([potentials, sizes], w, q) = (out.arrays(), each!(k => known.get(k, 0)), known.get(ENTROPY_FLUX, 0));
    for_unknowns!(run, N, lane => for i in registers(lane, count) {
        let (w, f, q) = (load::<_, N>(lane, w, i), load::<_, N>(lane, fluxes, i), lane.load(q, i));
        (dot::<_, N>(w, f) - q).store(potentials, i);
        (dot::<_, N>(each!(k => w[k].abs()), each!(k => f[k].abs())) + q.abs()).store(sizes, i);
    });
}

/// The target w·(H − F) − (P − Q) of each cell's shift, where H and P are the means of the central fluxes of F and of Q.
pub(super) fn find_targets(central: &[f64], run: Run, excesses: &mut [Row; MOST_UNKNOWNS + 1], work: &mut Work) {
    let (count, (known, out)) = (run.span.count, work.split(TARGET, run));
    let weights = each!(n => central.get(n).copied().unwrap_or(0.0));
    for k in (0..run.unknowns).chain([MOST_UNKNOWNS]) {
        let row = |offset: isize| {
            if k < MOST_UNKNOWNS { beside(run.cells.flux, run, offset)[k] } else { known.get(ENTROPY_FLUX, offset) }
        };
        let (own, around) = (row(0), [1, 2, 3, central.len() as isize].map(|away| [row(-away), row(away)]));
        let out = &mut excesses[k][..count];
        vectorize!(lane => for i in registers(lane, count) {
            let (twice, mut sum) = (lane.load(own, i) * 2.0, lane);
            each!(n => sum = (lane.load(around[n][0], i) + lane.load(around[n][1], i) - twice).scale_add(weights[n], sum));
            sum.store(out, i);
        });
    }
    let ([targets], w, of_fluxes) = (out.arrays(), each!(k => known.get(k, 0)), each!(k => &excesses[k][..count]));
    for_unknowns!(run, N, lane => for i in registers(lane, count) {
        let target = dot::<_, N>(load::<_, N>(lane, w, i), load::<_, N>(lane, of_fluxes, i)) - lane.load(&excesses[MOST_UNKNOWNS], i);
        Lane::choose(target.finite(), target, lane).store(targets, i);
    });
}

/// By how much the two fluxes at each face pass without shifts. Where the top speed of the two cells is too slow for
/// the low one to pass, it is damped more.
///
/// At a smooth crest, [w] vanishes, so a whole blend gains little slack and does much harm. As far as that gain is
/// small beside the targets, a face asks for what it lacks as a rise in s, which the next faces make up for.
pub(super) fn find_slacks(run: Run, low: &Rows, work: &mut Work) {
    let (count, (known, out)) = (run.span.count, work.split(LOW, run));
    let [a, b, c, d, high_slacks, low_slacks, requests] = out.arrays();
    let (lows, high, low) = ([a, b, c, d], each!(k => known.get(HIGH + k, 0)), each!(k => &low[k][..count]));
    let states = [0, 1].map(|side| beside(run.cells.state, run, side));
    let w = [0, 1].map(|side| each!(k => known.get(k, side)));
    let [potentials, sizes, targets] = [POTENTIAL, SIZE, TARGET].map(|array| [0, 1].map(|side| known.get(array, side)));
    for_unknowns!(run, N, lane => for i in registers(lane, count) {
        let [left, right] = each!(side in [0, 1] => load::<_, N>(lane, w[side], i));
        let jump = each!(k => right[k] - left[k]);
        let rounding = (lane.load(sizes[0], i) + lane.load(sizes[1], i)) * ROUNDING;
        let allowed = lane.load(potentials[1], i) - lane.load(potentials[0], i) + rounding;
        let mut low = load::<_, N>(lane, low, i);
        let (high_slack, mut low_slack) = (allowed - dot::<_, N>(jump, load::<_, N>(lane, high, i)), allowed - dot::<_, N>(jump, low));
        if (-low_slack).positive().any() {
            let [left, right] = each!(side in [0, 1] => load::<_, N>(lane, states[side], i));
            let change = each!(k => right[k] - left[k]);
            let bend = dot::<_, N>(jump, change);
            let fails = (-low_slack).positive() & bend.positive();
            low = each!(k => Lane::choose(fails, (low_slack / bend).madd(change[k], low[k]), low[k]));
            low_slack = Lane::choose(fails, lane, low_slack);
        }
        each!(k => if k < N { low[k].store(lows[k], i) });
        high_slack.store(high_slacks, i);
        low_slack.store(low_slacks, i);
        let [before, beyond] = each!(side in [0, 1] => lane.load(targets[side], i));
        let (lack, size) = (before - beyond - high_slack, (before.abs() + beyond.abs()) * 2.0);
        let request = lack * size / (size + (low_slack - high_slack).abs());
        Lane::choose(request.positive(), request, lane).store(requests, i);
    });
}

/// The shift of each cell: as near its target as it can be, if s may fall across no face by more than that face's room.
///
/// A positive shift is bounded from the cell after it, and a negative one from the cell before it. If that neighbour's
/// target has the same sign, its own shift surely reaches the lesser of that target and half of its next room. If not,
/// each of the two may use half of the room between them, and what the other leaves.
pub(super) fn find_shifts(run: Run, work: &mut Work) {
    let (count, (known, out)) = (run.span.count, work.split(SHIFT, run));
    let ([shifts], targets) = (out.arrays(), [-1, 0, 1].map(|n| known.get(TARGET, n)));
    let [requests, slacks @ ..] =
        [REQUEST, HIGH_SLACK, LOW_SLACK].map(|array| [-2, -1, 0, 1].map(|n| known.get(array, n)));
    vectorize!(lane => for i in registers(lane, count) {
        // Of a cell's two faces, the one that can gain less by a blend has the greater say.
        let gains = each!(n => (lane.load(slacks[1][n], i) - lane.load(slacks[0][n], i)).abs());
        let [behind, own, ahead] = each!(n in [0, 1, 2] => {
            let asked = lane.load(requests[n], i) * gains[n + 1] - lane.load(requests[n + 1], i) * gains[n];
            let granted = asked / (gains[n] + gains[n + 1]);
            Lane::choose(granted.finite(), granted, lane).scale_add(0.5, lane.load(targets[n], i))
        });
        let neighbour = Lane::choose(own.positive(), ahead, -behind);
        let [room, next_room] = each!(n in [0, 1] => room(
            each!(flux in [0, 1] => Lane::choose(own.positive(), lane.load(slacks[flux][2 + n], i), lane.load(slacks[flux][1 - n], i))),
            [own, neighbour][n],
        ));
        let most = Lane::choose(neighbour.positive(), room + neighbour.lesser(next_room * 0.5), (room + neighbour).greater(room * 0.5));
        own.abs().lesser(most).copysign(own).store(shifts, i);
    });
}

/// How far a cell with this target may let s fall across a face: from zero to the greater of the face's two slacks.
/// A gain that is small beside the target hardly counts, which keeps crests and shocks sharper.
#[inline(always)]
fn room<L: Lane>([high_slack, low_slack]: [L; 2], target: L) -> L {
    let (gain, zero) = (low_slack - high_slack, target.splat(0.0));
    let room = high_slack + L::choose(gain.positive(), gain * (gain / target.abs().scale_add(4.0, gain)), zero);
    L::choose(room.positive(), room, zero)
}

/// Moves each flux towards the low one until it passes, if the plan `limits`. Writes what each then produces.
pub(super) fn blend(run: Run, limits: bool, work: &mut Work, out: &mut Rows, produced: &mut Row) {
    let (count, (known, _)) = (run.span.count, work.split(ARRAYS, run));
    let [high, low] = [HIGH, LOW].map(|first| each!(k => known.get(first + k, 0)));
    let (shifts, slacks) =
        ([0, 1].map(|side| known.get(SHIFT, side)), [HIGH_SLACK, LOW_SLACK].map(|array| known.get(array, 0)));
    for_unknowns!(run, N, lane => for i in registers(lane, count) {
        let rise = lane.load(shifts[1], i) - lane.load(shifts[0], i);
        let (excess, gain) = (-(lane.load(slacks[0], i) + rise), lane.load(slacks[1], i) - lane.load(slacks[0], i));
        let blends = excess.positive() & gain.positive() & lane.splat(f64::from(limits)).positive();
        let share = (excess / gain).lesser(lane.splat(1.0));
        let [high, low] = [load::<_, N>(lane, high, i), load::<_, N>(lane, low, i)];
        each!(k => if k < N { Lane::choose(blends, share.madd(low[k] - high[k], high[k]), high[k]).store(&mut out[k], i) });
        Lane::choose(blends, excess - share * gain, excess).store(produced, i);
    });
}
