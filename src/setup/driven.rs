//! The driven sides of a setup: what the solver gets of them, what they add to the sizes, and whether they fit the flow.

use std::sync::Arc;

use super::Setup;
use super::boundary::SIDES;
use super::inflow::just_inside;
use super::prescribed::Prescribed;
use super::side::{Side, Site};
use crate::error::{Error, Result};
use crate::number::brief;
use crate::physics::{BED, State};
use crate::remark::Remark;
use crate::solver::Boundary;
use crate::solver::drive::Drive;

/// The most faces of a side that are sampled.
const SAMPLES: usize = 64;
/// A wave that is slower than this share of the fastest may count as entering, or as leaving.
const STANDING: f64 = 1e-6;

impl Setup {
    pub(crate) fn is_driven(&self) -> bool {
        self.prescribed.as_flattened().iter().any(Option::is_some)
    }

    /// One side with these values. The stored potentials leave out these slopes.
    fn side(&self, axis: usize, end: usize, given: Arc<Prescribed>, [along_x, along_y]: [State; 2]) -> Option<Side> {
        let axes = [Some(self.grid.x), self.grid.y];
        let (along, mut stack) = (axes[axis]?, Vec::new());
        let site = |offset: f64| {
            let at = |position: f64| if axis == 0 { [position, offset] } else { [offset, position] };
            let (point, centre) = (at([along.start, along.end][end]), at(along.centre(end * (along.cells - 1))));
            let [face, cell] = [at(just_inside(along)[end]), centre].map(|at| self.initial_state(at, &mut stack));
            let initial = if self.allows(face) && face[BED].is_finite() { face } else { cell };
            let rise = if self.law.grounded().is_some() { initial[BED] - cell[BED] } else { 0.0 };
            Site { point, rise, initial, tilt: std::array::from_fn(|k| along_x[k] * point[0] + along_y[k] * point[1]) }
        };
        Some(Side {
            sites: axes[1 - axis].map_or(vec![0.0], |across| across.centres()).into_iter().map(site).collect(),
            law: self.law.clone(),
            variables: self.variables(),
            given,
            is_bounded: self.variables().len() == 1 && self.source.is_none(),
            axis,
            inwards: [1.0, -1.0][end],
            spacing: along.spacing(),
            end_time: self.end_time,
        })
    }

    /// Each driven side, with its name.
    fn sides(&self) -> Vec<(&'static str, Side)> {
        let side =
            |axis: usize, end: usize| self.side(axis, end, self.prescribed[axis][end].clone()?, Default::default());
        (0..4).filter_map(|n| Some((SIDES[n / 2][n % 2], side(n / 2, n % 2)?))).collect()
    }

    /// What drives a side, if anything. The outflow of a river that is fed is driven with no values, since a torrent
    /// would otherwise pile up where the bed beyond it turns flat.
    pub(crate) fn drive(&self, axis: usize, end: usize, slopes: [State; 2]) -> Option<Arc<dyn Drive>> {
        let is_river = self.is_forced() && self.bed.is_some() && self.law.grounded().is_some();
        let is_mouth = is_river && self.boundaries.along(axis).0[end] == Boundary::Outflow;
        let given = self.prescribed[axis][end].clone().or_else(|| is_mouth.then(Arc::default))?;
        Some(Arc::new(self.side(axis, end, given, slopes)?))
    }

    /// Checks what the driven sides give at the start.
    pub(crate) fn check_sides(&self) -> Result<()> {
        for (name, side) in self.sides() {
            // Initial data that are not allowed have their own error.
            for site in side.sites.iter().filter(|site| self.check(site.initial, &String::new).is_ok()) {
                let Err((variable, value)) = side.outside(site, 0.0, &side.initial_trend(site)) else { continue };
                let [x, y] = site.point.map(brief);
                let place = if self.grid.y.is_some() { format!(", x = {x}, y = {y}") } else { String::new() };
                let message = format!("gives {variable} = {} at t = 0{place}, which is not allowed", brief(value));
                return Err(Error::invalid(&format!("boundary.{name}"), message));
            }
        }
        Ok(())
    }

    /// Shows `see` states that the sides give at the start, or throughout the run, with no gradients in the place of
    /// any potentials.
    pub(super) fn visit_sides(&self, throughout: bool, see: &mut dyn FnMut(State, [f64; 2])) {
        for (_, side) in self.sides() {
            for time in self.sample_times(throughout && side.given.is_timed()) {
                let sites = side.sites.iter().step_by(if throughout { side.sites.len().div_ceil(SAMPLES) } else { 1 });
                for site in sites {
                    let Ok(mut state) = side.outside(site, time, &side.initial_trend(site)) else { continue };
                    self.potentials().for_each(|k| state[k] = 0.0);
                    see(state, site.point);
                }
            }
        }
    }

    /// For each side that has too many or too few values for the waves that enter.
    pub(super) fn side_remarks(&self) -> Vec<Remark> {
        // Viscosity holds a value on any side, and the speeds of potentials depend on gradients that no side gives.
        if self.is_stiff() || self.has_potentials() {
            return Vec::new();
        }
        let remark = |(name, side): (&str, Side)| {
            let (count, [surely, possibly]) = (side.given.count(), self.waves_that_enter(&side)?);
            let values = format!("The {name} side is given {count} value{}", if count == 1 { "" } else { "s" });
            let waves = |count: usize| match count {
                0 => "no wave enters".to_owned(),
                1 => "1 wave enters".to_owned(),
                _ => format!("{count} waves enter"),
            };
            let (fewer, more) = (waves(possibly), waves(surely));
            if count > possibly {
                Some(Remark::warning(format!(
                    "{values}, but with the initial data {fewer} there. That is too many: only waves that enter are \
                     imposed, so the flow need not take on what is given."
                )))
            } else {
                (count < surely).then(|| {
                    Remark::note(format!(
                        "{values}, but with the initial data {more} there. That is too few to say what flows in, so \
                         the rest is taken from the cells inside."
                    ))
                })
            }
        };
        self.sides().into_iter().filter_map(remark).collect()
    }

    /// The fewest and the most waves that enter at some places and times, where a side meets the initial data.
    fn waves_that_enter(&self, side: &Side) -> Option<[usize; 2]> {
        let [mut fewest, mut most] = [usize::MAX, 0];
        for &time in self.sample_times(side.given.is_timed()).iter().step_by(7) {
            for site in side.sites.iter().step_by(side.sites.len().div_ceil(5)) {
                let trend = side.initial_trend(site);
                let [outside, inside] =
                    [side.outside(site, time, &trend).ok()?, trend.face].map(|state| side.seen(state, &trend));
                let [left, right] = if side.inwards > 0.0 { [outside, inside] } else { [inside, outside] };
                // A typed system's exact solution is costly, and only along x.
                let fan = self.equations.is_none().then(|| self.law.riemann(left, right).ok()).flatten();
                let state = fan.map_or(outside, |fan| fan.at(0.0));
                let is_still = side.speeds(site, state)[..self.variables().len()].iter().all(|&speed| speed == 0.0);
                fewest = fewest.min(side.entering(site, state, STANDING));
                most = most.max(if is_still { self.variables().len() } else { side.entering(site, state, -STANDING) });
            }
        }
        Some([fewest, most])
    }
}
