//! Runs the methods for the ground over the rows of a tile.

use super::super::equations::{Characteristic, Invariants, Water};
use super::cell::{Change, Step};
use super::deep::Stencil;
use super::riemann::{Approximate, ByWaves, Solver};
use super::shore::Reconstruction;
use super::{Column, Fluxes, Ground};
use crate::kernels::storage::{
    ALONG_Y, Along, Block, Cells, Frames, Planes, Row, Rows, Span, load_frame, stencil, with_stride, zeros,
};
use crate::kernels::weno::with_reach;
use crate::kernels::{Balance, Inspection, Interpolation, Outcome, RowScheme, Run, Sides, Survey, Whereabouts};
use crate::lanes::{Lane, Mask, across, each, registers, vectorize};
use crate::laws::interface::Plan;
use crate::physics::{BED, ExactRiemann, MOST_UNKNOWNS, State, Variables};
use crate::scheme::{Basis, Flux, Kind, Limiter, Method, mark};

/// The planes of [`Cells::flux`]. The flux of mass is the discharge, so the velocities have its place and the bed's.
const U: usize = 0;
const MOMENTUM_FLUX: usize = 1;
const SHEAR_FLUX: usize = 2;
const V: usize = 3;
/// The plane of [`Cells::derived`] after what WENO interpolates.
const DRAG: usize = 3;

/// The invariants are those of water that reaches down to the lowest bed. If the bed rises by more than this many depths,
/// they mix level and velocity so badly that a torrent never settles, and the characteristic variables take their place.
const MOST_RELIEF: f64 = 5.0;

pub(in super::super) struct GroundRows {
    ground: Ground,
    method: Method,
    /// The speed that water gains as it falls across one cell. A step must be short enough for that too.
    least_speed: f64,
    weno: Option<Weno>,
    outcome: Outcome,
}

/// A solver for a register of faces, or for one.
enum Chosen {
    Wide(Approximate),
    Single(ByWaves),
}

struct Weno {
    basis: Basis,
    interpolation: Interpolation,
    corrections: Block<Row, MOST_UNKNOWNS>,
    /// The bed at each face, and then 1 where its flux stands.
    faces: Block<Row, 2>,
}

#[inline(always)]
fn column<L: Lane>(lane: L, Planes { state, flux, derived, .. }: Planes, at: usize) -> Column<L> {
    let [h, z] = [lane.load(&state[0], at), lane.load(&state[BED], at)];
    Column { h, u: lane.load(&flux[U], at), v: lane.load(&flux[V], at), z, drag: lane.load(&derived[DRAG], at) }
}

impl<L: Lane> Fluxes<L> {
    /// The flux of momentum into the cell beyond a face has the place of the bed, which has none.
    #[inline(always)]
    fn store(self, rows: &mut Rows, i: usize) {
        let values = [self.mass, self.momentum[0], self.shear, self.momentum[1]];
        each!(k => values[k].store(&mut rows[k], i));
    }

    #[inline(always)]
    fn load(lane: L, rows: &Rows, i: usize) -> Self {
        let [mass, before, shear, beyond] = each!(k => lane.load(&rows[k], i));
        Self { mass, momentum: [before, beyond], shear }
    }

    #[inline(always)]
    fn choose(mask: L::Mask, yes: Self, no: Self) -> Self {
        Self {
            mass: L::choose(mask, yes.mass, no.mass),
            momentum: each!(side in [0, 1] => L::choose(mask, yes.momentum[side], no.momentum[side])),
            shear: L::choose(mask, yes.shear, no.shear),
        }
    }
}

impl GroundRows {
    pub fn new(ground: Ground, plan: &Plan) -> Self {
        let (gravity, method) = (ground.gravity, plan.method);
        let weno = matches!(method.kind(), Kind::Aweno(_)).then(|| {
            let water = Water { gravity, fastest: f64::INFINITY, safeguards: false };
            let [lowest, highest] = plan.sizes.ranges[BED];
            let basis = match method.basis() {
                Basis::Invariants if highest - lowest > MOST_RELIEF * plan.typical[0] => Basis::Characteristic,
                basis => basis,
            };
            let interpolation = match basis {
                Basis::Invariants => {
                    Interpolation::new(method.order, plan.weighting(Invariants { gravity }.sizes(plan.typical)))
                }
                Basis::Characteristic => {
                    let variables = Characteristic { gravity };
                    Interpolation::projected(
                        method.order,
                        plan.weighting(variables.sizes(plan.typical)),
                        water,
                        variables,
                    )
                }
                Basis::Conserved | Basis::CompleteInvariants => {
                    Interpolation::new(method.order, plan.weighting(plan.typical))
                }
            };
            Weno { basis, interpolation, corrections: zeros(), faces: zeros() }
        });
        Self { ground, method, least_speed: (gravity * plan.sizes.steepest_fall).sqrt(), weno, outcome: Outcome::new() }
    }

    /// How many cells a flux reads on each side. First order reads as many as second.
    pub fn reach(&self) -> usize {
        self.method.reach().max(2)
    }

    /// A run as the interpolation sees it.
    fn interpolated<'a>(&self, run: Run<'a>) -> Run<'a> {
        Run { unknowns: 2 + usize::from(self.ground.planar), ..run }
    }
}

impl RowScheme for GroundRows {
    fn law(&self) -> &dyn Inspection {
        self
    }

    /// The state outside meets the one inside at its own level, on the bed of the one inside.
    fn interface_state(&self, _: Along, pair @ [left, right]: [State; 2]) -> Option<State> {
        let water = Water { gravity: self.ground.gravity, fastest: f64::INFINITY, safeguards: false };
        let bed = left[BED].max(right[BED]);
        let [left, right] = pair.map(|[h, hu, hv, z]| {
            let over = (h - (bed - z)).max(0.0);
            let share = over * self.ground.per_depth(h);
            [over, share * hu, share * hv, 0.0]
        });
        water.exact_state(left, right).map(|[h, hu, hv, _]| [h, hu, hv, bed])
    }

    fn keeps(&self, [h, hu, hv, _]: State) -> bool {
        (hu == 0.0 && hv == 0.0) || (self.ground.roughness == 0.0 && h > self.ground.dry)
    }

    fn prepare(&self, cells: &mut Cells, span: Span) {
        let (ground, basis) = (self.ground, self.weno.as_ref().map(|weno| weno.basis));
        vectorize!(lane => prepare(lane, ground, basis, cells, span));
    }

    fn begin(&mut self, run: Run) {
        let run = self.interpolated(run);
        self.weno.iter_mut().for_each(|weno| weno.interpolation.begin(run));
    }

    fn fluxes(&mut self, run: Run, _: Whereabouts, out: &mut Rows) -> Option<&[u8]> {
        let interpolated = self.interpolated(run);
        let Self { ground, method, weno, outcome, .. } = self;
        let ground = *ground;
        let approximate = if method.flux == Flux::Llf { Approximate::LaxFriedrichs } else { Approximate::Hll };
        let first_order = Reconstruction { limiter: None, hancock: None };
        outcome.reset();
        let (how, solver, standing) = match (method.kind(), weno) {
            (_, Some(Weno { basis, interpolation, corrections, faces })) => {
                let [beds, standing] = &mut **faces;
                with_stride!(run.along, STRIDE => with_reach!(method.order, R => vectorize!(lane => {
                    correct::<_, R, STRIDE>(lane, ground, run, beds, corrections);
                })));
                let (sides, frames) = interpolation.sides(interpolated);
                let given = Deep { ground, basis: *basis, run, sides, frames, beds, corrections };
                let all_stand = match method.flux {
                    Flux::Roe => deep(0.0, given, ByWaves::Roe, out, standing),
                    Flux::Llf | Flux::Hll | Flux::Hllc => {
                        vectorize!(lane => deep(lane, given, approximate, out, standing))
                    }
                };
                if all_stand {
                    return None;
                }
                (
                    Reconstruction { limiter: Some(Limiter::Mc), hancock: None },
                    Chosen::Wide(Approximate::Hll),
                    Some(&*standing),
                )
            }
            (Kind::Muscl, _) => {
                let how = Reconstruction { limiter: Some(method.limiter), hancock: Some([run.ratio, run.dt]) };
                (how, Chosen::Wide(Approximate::Hll), None)
            }
            (Kind::FirstOrder(_), _) => (first_order, Chosen::Single(ByWaves::Exact), None),
            _ if method.flux == Flux::Roe => (first_order, Chosen::Single(ByWaves::Roe), None),
            _ => (first_order, Chosen::Wide(approximate), None),
        };
        let given = Shore { ground, how, run, standing };
        match solver {
            Chosen::Wide(solver) => vectorize!(lane => shore(lane, given, solver, out, outcome)),
            Chosen::Single(solver) => shore(0.0, given, solver, out, outcome),
        }
        outcome.marks(run.span.count)
    }

    fn update(&self, balance: &Balance, next: &mut Rows) {
        let Some(dt) = balance.runs().next().map(|run| run.dt) else { return };
        let step = Step { dt, ratios: balance.ratios, is_whole: matches!(self.method.kind(), Kind::Muscl) };
        vectorize!(lane => update(lane, self.ground, step, *balance, next));
    }
}

impl Inspection for GroundRows {
    fn positive(&self) -> State<bool> {
        [false; MOST_UNKNOWNS]
    }

    fn survey(&self, [h, hu, hv, _]: State<&[f64]>, _: &dyn Fn(usize) -> [f64; 2]) -> Survey {
        let top = across!(h.len(), lane => {
            let (ground, mut top) = (self.ground, lane);
            for i in registers(lane, h.len()) {
                let (h, discharge) = (lane.load(h, i), lane.load(hu, i).abs().greater(lane.load(hv, i).abs()));
                top = top.greater(discharge.madd(ground.per_depth(h), (h * ground.gravity).sqrt()));
            }
            top.largest_lane()
        });
        Survey { top_speed: top.max(self.least_speed), elliptic: None }
    }

    fn first_inadmissible(&self, [h, ..]: State<&[f64]>) -> Option<usize> {
        let any = h.iter().fold(false, |any, &h| any | (h < 0.0));
        any.then(|| h.iter().position(|&h| h < 0.0)).flatten()
    }
}

/// `basis` is that of WENO, if the method is.
#[inline(always)]
fn prepare<L: Lane>(lane: L, ground: Ground, basis: Option<Basis>, cells: &mut Cells, span: Span) {
    let (state, flux, derived) = (&*cells.state, &mut *cells.flux, &mut *cells.derived);
    for (_, at) in span.registers(lane) {
        let cell @ [h, hu, hv, _] = each!(k => lane.load(&state[k], at));
        let (u, v) = (hu * ground.per_depth(h), hv * ground.per_depth(h));
        u.store(&mut flux[U], at);
        if ground.planar {
            v.store(&mut flux[V], at);
            (hu * v).store(&mut flux[SHEAR_FLUX], at);
        }
        if ground.roughness > 0.0 {
            (ground.resistance(h) * hu.madd(hu, hv * hv).sqrt()).store(&mut derived[DRAG], at);
        }
        if let Some(basis) = basis {
            hu.madd(u, ground.pressure(h)).store(&mut flux[MOMENTUM_FLUX], at);
            let variables = ground.forward(basis, cell, [u, v]);
            each!(k in [0, 1, 2] => variables[k].store(&mut derived[k], at));
        }
    }
}

#[inline(always)]
fn correct<L: Lane, const R: usize, const STRIDE: usize>(
    lane: L,
    ground: Ground,
    run: Run,
    beds: &mut Row,
    out: &mut Rows,
) {
    let Planes { state, flux, .. } = run.cells;
    for (i, at) in run.span.registers(lane) {
        let planes = [&state[0], &state[BED], &state[1], &flux[MOMENTUM_FLUX], &flux[SHEAR_FLUX]];
        let [h, z, fluxes @ ..] =
            each!(n in [0, 1, 2, 3, 4] => stencil::<L, STRIDE>(lane, planes[n], at - (R - 1) * STRIDE, 2 * R));
        let (bed, correction) = ground.corrections::<L, R>(Stencil { h, z, fluxes });
        bed.store(beds, i);
        correction.store(out, i);
    }
}

/// What the fluxes in deep water are found from.
#[derive(Clone, Copy)]
struct Deep<'a> {
    ground: Ground,
    basis: Basis,
    run: Run<'a>,
    sides: Sides<'a>,
    frames: &'a Frames,
    beds: &'a Row,
    corrections: &'a Rows,
}

/// Writes 1 in `standing` for each flux that can be trusted, and tells whether all can.
#[inline(always)]
fn deep<L: Lane>(lane: L, given: Deep, solver: impl Solver<L>, out: &mut Rows, standing: &mut Row) -> bool {
    let Deep { ground, basis, run, sides, frames, beds, corrections } = given;
    let (grid_speed, mut all) = (run.ratio.recip(), lane.always());
    for (i, at) in run.span.registers(lane) {
        let (bed, values) = (lane.load(beds, i), sides.at::<Water, L>(lane, i, run.along));
        let frame = load_frame(lane, frames, Characteristic::ENTRIES, i);
        let sides = each!(side in [0, 1] => ground.inverse(basis, &frame, values[side], bed));
        let cells = each!(side in [0, 1] => column(lane, run.cells, at + side * run.along.stride()));
        let correction = Fluxes::load(lane, corrections, i);
        let (fluxes, stands) = ground.deep_fluxes(solver, sides, (bed, correction), cells, grid_speed);
        fluxes.store(out, i);
        L::choose(stands, lane.splat(1.0), lane).store(standing, i);
        all = all & stands;
    }
    all.all()
}

/// What the fluxes for any depth are found from.
#[derive(Clone, Copy)]
struct Shore<'a> {
    ground: Ground,
    how: Reconstruction,
    run: Run<'a>,
    /// Where this is 1, the flux is WENO's, and stays.
    standing: Option<&'a Row>,
}

#[inline(always)]
fn shore<L: Lane>(lane: L, given: Shore, solver: impl Solver<L>, out: &mut Rows, outcome: &mut Outcome) {
    let Shore { ground, how, run, standing } = given;
    let (grid_speed, stride) = (run.ratio.recip(), run.along.stride());
    for (i, at) in run.span.registers(lane) {
        let stands = match standing {
            Some(standing) => lane.load(standing, i).positive(),
            None => !lane.always(),
        };
        if stands.all() {
            continue;
        }
        let cells = each!(n => column(lane, run.cells, at + n * stride - stride));
        let (mut fluxes, cut) = ground.shore_fluxes(how, solver, cells, grid_speed);
        if standing.is_some() || cut.any() {
            // Beside dry ground there is no better method to fall back from.
            let is_wet = cells[1].h.lesser(cells[2].h).above(lane.splat(ground.dry));
            outcome.mark::<L>(i, is_wet & cut & !stands, mark::LIMITED);
            if standing.is_some() {
                outcome.mark::<L>(i, is_wet & !stands, mark::FELL_BACK);
                fluxes = Fluxes::choose(stands, Fluxes::load(lane, out, i), fluxes);
            }
        }
        fluxes.store(out, i);
    }
}

/// What the faces along one axis take from a cell: of mass, of the momentum along the axis, and of the other.
#[inline(always)]
fn outflow<L: Lane>([near, far]: [Fluxes<L>; 2], ratio: f64) -> [L; 3] {
    [(far.mass - near.mass) * ratio, (far.momentum[0] - near.momentum[1]) * ratio, (far.shear - near.shear) * ratio]
}

/// The beds of a cell's two neighbours, over its own.
#[inline(always)]
fn rises<L: Lane>(z: L, cells: Planes, at: usize, stride: usize) -> [L; 2] {
    [z.load(&cells.state[BED], at - stride) - z, z.load(&cells.state[BED], at + stride) - z]
}

#[inline(always)]
fn update<L: Lane>(lane: L, ground: Ground, step: Step, balance: Balance, next: &mut Rows) {
    let Some(own) = balance.runs().next() else { return };
    let places = if own.along == Along::X { [1, 2] } else { [2, 1] };
    for (i, at) in balance.span.registers(lane) {
        let Column { h, z, drag, .. } = column(lane, own.cells, at);
        let before = (h, each!(axis in [0, 1] => lane.load(&own.cells.state[places[axis]], at)));
        let mut change = Change { before, after: before, drag, rises: [[lane; 2]; 2] };
        if let Some((run, fluxes)) = balance.along_x {
            let [mass, along, across] =
                outflow(each!(n in [0, 1] => Fluxes::load(lane, fluxes, i + n)), step.ratios[0]);
            let (h, [hu, hv]) = change.after;
            change.after = (h - mass, [hu - along, hv - across]);
            change.rises[0] = rises(z, run.cells, at, 1);
        }
        if let Some((run, fluxes)) = balance.along_y {
            let [mass, along, across] = outflow(each!(n in [0, 1] => Fluxes::load(lane, fluxes[n], i)), step.ratios[1]);
            let (h, [hu, hv]) = change.after;
            change.after = (h - mass, [hu - across, hv - along]);
            change.rises[1] = rises(z, run.cells, at, ALONG_Y);
        }
        let [hu, hv] = ground.discharge(step, change);
        let state = [change.after.0, hu, hv, z];
        each!(k => state[k].store(&mut next[k], i));
    }
}
