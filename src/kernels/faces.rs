//! The working storage of a WENO scheme: the values on both sides of a run of interfaces.

use std::ops::Range;

use super::interpolate::{Interpolator, Partials, Projected};
use super::law::{LawLoops, Repair};
use super::recover::{Interpolated, Solved, VariableLoops};
use super::run::{Outcome, Run, Sides};
use super::steepen::{Profile, forestall_correction, steepen};
use super::storage::{ALONG_Y, Along, Block, Frames, Plane, Row, Rows, Span, zeros};
use super::waves::WaveLoops;
use super::weno::Partial;
use crate::lanes::{MAX_LANES, each};
use crate::physics::{Contacts, FRAME_ENTRIES, MOST_UNKNOWNS, Physics, Shape, State};
use crate::scheme::sharpen::{Scales, uncrossed};
use crate::scheme::weno::Weightings;
use crate::scheme::{Flux, Method, Order};

type Buffer = Block<Row, MOST_UNKNOWNS>;

/// Values at the far faces of three runs of cells.
struct Far {
    /// For a sweep along x. It is free between runs.
    along_x: Buffer,
    /// For a sweep along y: the cells before the interfaces, and those beyond.
    before: Buffer,
    beyond: Buffer,
}

impl Far {
    fn before(&mut self, along: Along) -> &mut Rows {
        if along == Along::X { &mut self.along_x } else { &mut self.before }
    }
}

pub(crate) struct Faces {
    order: Order,
    shape: Shape,
    weighting: Weightings,
    /// Values at the near faces of the cells beyond the interfaces.
    near: Buffer,
    far: Far,
    frames: Block<Row, FRAME_ENTRIES>,
    projected: Block<Projected, MOST_UNKNOWNS>,
    partials: Block<Partial<Row>, 2>,
    /// The states on the two sides, for Roe's flux or to fall back on.
    spare: [Buffer; 2],
    /// 1 at each interface whose states are implausible, else 0.
    rejected: Block<Row, 1>,
    /// How far each interface was sharpened, from 0 to 1.
    steepness: Block<Row, 1>,
    /// The fluxes before their correction.
    riemann: Buffer,
}

impl Faces {
    pub fn new(order: Order, shape: Shape, weighting: Weightings) -> Self {
        Self {
            order,
            shape,
            weighting,
            near: zeros(),
            far: Far { along_x: zeros(), before: zeros(), beyond: zeros() },
            frames: zeros(),
            projected: zeros(),
            partials: zeros(),
            spare: [zeros(), zeros()],
            rejected: zeros(),
            steepness: zeros(),
            riemann: zeros(),
        }
    }

    fn planes<'a>(&self, run: Run<'a>) -> &'a State<Plane> {
        if self.shape.nonlinear { run.cells.derived } else { run.cells.state }
    }

    /// Starts a sweep along y with the cells before its first interfaces.
    pub fn begin(&mut self, run: Run) {
        self.both_faces(run);
    }

    /// Interpolates the variables that need no frame. Along y, the cells before the interfaces
    /// had their turn with the run before.
    pub fn interpolate_plain(&mut self, run: Run) {
        if run.along == Along::X {
            self.both_faces(run.over(Span { count: run.span.count + 1, ..run.span }));
        } else {
            std::mem::swap(&mut self.far.before, &mut self.far.beyond);
            self.both_faces(run.over(run.span.shifted(ALONG_Y)));
        }
    }

    fn both_faces(&mut self, run: Run) {
        let planes = self.planes(run);
        let far = if run.along == Along::X { &mut self.far.along_x } else { &mut self.far.beyond };
        for k in (0..run.unknowns).filter(|&k| !self.shape.projected[k]) {
            let interpolator =
                Interpolator { order: self.order, weights: self.weighting.own[k], partials: &mut self.partials };
            interpolator.both_faces(run, &planes[k], &mut self.near[k], &mut far[k]);
        }
    }

    /// Finds the frame of each interface, and interpolates the variables that depend on it.
    pub fn interpolate_projected(&mut self, variables: &dyn VariableLoops, run: Run) {
        let (planes, far) = (self.planes(run), self.far.before(run.along));
        if !self.shape.projected.contains(&true) {
            return;
        }
        variables.project(self.order, run, planes, &mut self.frames, &mut self.projected);
        for k in (0..run.unknowns).filter(|&k| self.shape.projected[k]) {
            let interpolator =
                Interpolator { order: self.order, weights: self.weighting.own[k], partials: &mut self.partials };
            interpolator.both_sides(run, &self.projected[k], &mut self.near[k], &mut far[k]);
        }
    }

    /// Steepens the variables that jump only at contacts. The order must be 5 or 7. Given the
    /// physics, it also keeps the two sides of an interface from passing each other.
    pub fn sharpen(&mut self, contacts: Contacts, uncross: Option<&Physics>, run: Run) {
        let (planes, stride, far) = (self.planes(run), run.along.stride(), self.far.before(run.along));
        let stencil = |k: usize, n: usize| match self.shape.projected[k] {
            true => &self.projected[k][n + self.order.reach() - 3][..],
            false => &planes[k][run.span.first + n * stride - 2 * stride..],
        };
        let resolution = |k: usize| self.weighting.own[k].resolution();
        let others = std::array::from_fn(|k| {
            let crowds = contacts.mix_with_shocks && k < run.unknowns && !contacts.families[k];
            crowds.then(|| ([stencil(k, 2), stencil(k, 3)], resolution(k)))
        });
        for k in (0..run.unknowns).filter(|&k| contacts.families[k]) {
            let (cells, scales) =
                (std::array::from_fn(|n| stencil(k, n)), Scales { least: resolution(k), strong: contacts.strong });
            let sides = [&mut far[k][..], &mut self.near[k][run.along.skip()..]];
            steepen(Profile { cells, scales, others, sides }, &mut self.steepness[0][..run.span.count]);
        }
        let Some(physics) = uncross else { return };
        for (i, &share) in self.steepness[0][..run.span.count].iter().enumerate().filter(|(_, share)| **share > 0.0) {
            let drifts =
                physics.drifts([0, stride].map(|step| each!(k => run.cells.state[k][run.span.first + i + step])));
            for k in (0..run.unknowns).filter(|&k| contacts.families[k]) {
                let (minus, plus) = (&mut far[k][i], &mut self.near[k][i + run.along.skip()]);
                [*minus, *plus] = uncrossed([*minus, *plus], stencil(k, 3)[i] - stencil(k, 2)[i], share, drifts[k]);
            }
        }
    }

    /// Turns the correction off as far as each interface was sharpened.
    pub fn spare_sharpened(&mut self, run: Run) {
        forestall_correction(self.order, run, &mut self.steepness[0], &mut self.riemann);
    }

    /// Finds the Riemann fluxes, or for Roe's flux only the states. Returns a range that holds
    /// every interface with an implausible state.
    pub fn solve(&mut self, variables: &dyn VariableLoops, method: Method, run: Run) -> Option<Range<usize>> {
        let sides = Sides { far: self.far.before(run.along), near: &self.near };
        let [far, near] = &mut self.spare;
        let out = Solved { fluxes: &mut self.riemann, far, near, rejected: &mut self.rejected[0] };
        variables.solve(Interpolated { run, method, frames: &self.frames, sides }, out)
    }

    /// Finds Roe's fluxes between the states that [`Faces::solve`] left.
    pub fn solve_by_waves(&mut self, waves: &dyn WaveLoops, run: Run) {
        let [far, near] = &self.spare;
        waves.roe_fluxes(run, Some(Sides { far, near }), &mut self.riemann);
    }

    /// Replaces the rejected fluxes among these interfaces.
    pub fn fall_back(
        &mut self,
        law: &dyn LawLoops,
        flux: Flux,
        run: Run,
        interfaces: Range<usize>,
        outcome: &mut Outcome,
    ) {
        let count = interfaces.len().max(MAX_LANES);
        let offset = interfaces.start.min(run.span.count - count);
        let part = run.over(Span { count, ..run.span.shifted(offset) });
        let has_simpler = !self.shape.is_conserved();
        if has_simpler {
            self.interpolate_conserved(part);
        }
        let [far, near] = &self.spare;
        let repair =
            Repair { flux, offset, spare: has_simpler.then_some(Sides { far, near }), rejected: &self.rejected[0] };
        law.repair(part, repair, &mut self.riemann, outcome);
        self.rejected[0][interfaces].fill(0.0);
    }

    fn interpolate_conserved(&mut self, run: Run) {
        let ([far, near], partials): (_, &mut Partials) = (&mut self.spare, &mut self.partials);
        for k in 0..run.unknowns {
            let mut both_faces = |span: Span, far: &mut Row| {
                let interpolator = Interpolator { order: self.order, weights: self.weighting.conserved[k], partials };
                interpolator.both_faces(run.over(span), &run.cells.state[k], &mut near[k], far);
            };
            both_faces(Span { count: run.span.count + run.along.skip(), ..run.span }, &mut far[k]);
            if run.along == Along::Y {
                both_faces(run.span.shifted(ALONG_Y), &mut self.far.along_x[k]);
            }
        }
    }

    /// What was last interpolated, and the frames that it is in.
    pub fn interpolated(&mut self, along: Along) -> (Sides<'_>, &Frames) {
        (Sides { far: self.far.before(along), near: &self.near }, &self.frames)
    }

    pub fn low_order(&self) -> &Rows {
        &self.riemann
    }
}
