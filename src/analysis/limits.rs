//! What keeps a convergence study from showing the scheme's own order.

use super::Norms;
use super::carried::Carried;
use crate::error::Result;
use crate::number::brief;
use crate::remark::Remark;
use crate::scheme::{Order, Weights};
use crate::setup::Setup;
use crate::simulation::Simulation;
use crate::solver::Integrator;
use crate::solver::clock::StepRule;

/// An observed order counts as reduced if it is lower than the scheme's by more than this.
const SHORTFALL: f64 = 0.4;

/// The most cell updates that are spent on estimating the error in time.
const MOST_WORK: f64 = 2e6;

/// An observed order counts as more than the first if it is higher than this.
const ABOVE_FIRST_ORDER: f64 = 1.25;

/// Says that a jump holds the order to 1, unless these errors show that it does not, as when it lies on a face.
fn order_at_a_jump(cause: &str, errors: &[(usize, f64)]) -> Option<String> {
    let order =
        |[(n, coarse), (m, fine)]: [(usize, f64); 2]| super::observed_order((n as f64, coarse), (m as f64, fine));
    let overall = order([*errors.first()?, *errors.last()?]).filter(|&order| order <= ABOVE_FIRST_ORDER)?;
    let swings = errors.windows(2).any(|pair| order([pair[0], pair[1]]).is_some_and(|order| order > ABOVE_FIRST_ORDER));
    let why = " From one grid to the next it swings, because a jump falls at another place within its cell.";
    Some(format!(
        "{cause}, so over many grids the order in L¹ is about 1 at best. Over these it is {overall:.2}.{}",
        if swings { why } else { "" }
    ))
}

impl Setup {
    /// Says what limits the observed order of a field: round-off, the time step, a jump or the
    /// weights. `errors` holds the cells along x and the L¹ error of each grid, the coarsest first.
    ///
    /// # Errors
    /// If there is no such field, or a grid is not allowed.
    pub fn study_remarks(&self, field: &str, errors: &[(usize, f64)]) -> Result<Vec<Remark>> {
        self.field(field)?;
        let [.., (before, coarse), (cells, error)] = *errors else { return Ok(Vec::new()) };
        let (finest, probe) =
            (self.refined(cells)?, self.refined(before.min(if self.grid.y.is_some() { 32 } else { 128 }))?);
        let (step, start) = (finest.first_step(), Simulation::new(&probe)?);
        let size = start.field(field)?.iter().fold(0.0, |size: f64, value| size.max(value.abs()));
        let observed = super::observed_order((before as f64, coarse), (cells as f64, error)).unwrap_or(0.0);
        let (weno, design) = (self.method.interpolates(), self.method.accuracy());
        let text = if observed > design as f64 - SHORTFALL {
            None
        } else if error <= 4.0 * f64::EPSILON * size * (self.end_time / step).sqrt().max(1.0) {
            let error = brief(error);
            Some(format!(
                "Round-off limits the order: on {cells} cells the error of {field}, {error}, is as small as double precision allows. Use coarser grids."
            ))
        } else if self.is_stiff() {
            Some(
                "With stiff terms the order is at most 4 in space and 2 to 3 in time. Lower cfl to see the first."
                    .to_owned(),
            )
        } else if self.is_driven() && weno && observed > 2.0 - SHORTFALL {
            Some("A driven side is of second order, and limits the order of the whole run to about that.".to_owned())
        } else if self.has_jump() {
            order_at_a_jump("The data have a jump", errors)
        } else if let Some(time) = self.breaking_time().filter(|&time| time <= self.end_time) {
            order_at_a_jump(&format!("The wave breaks at t = {}", brief(time)), errors)
        } else if weno
            && step.is_finite()
            && probe.error_in_time(field, step).is_some_and(|in_time| in_time > 0.25 * error)
        {
            Some(finest.advice_on_the_step(step))
        } else {
            let cause = match (self.method.order, self.method.weights) {
                _ if !weno => None,
                (Order::Seventh, Weights::Js) if observed > 5.0 => {
                    Some("about 6 at extrema; z or linear weights show 7")
                }
                (Order::Third, Weights::Js | Weights::Z) if observed > 1.5 => {
                    Some("about 2 at extrema; linear weights show 3")
                }
                _ => None,
            };
            cause.map(|cause| format!("These weights limit the order to {cause}."))
        };
        Ok(text.map(Remark::note).into_iter().collect())
    }

    pub(super) fn has_jump(&self) -> bool {
        self.riemann_data().is_some() || self.survey().is_some_and(|survey| survey.has_jump())
    }

    pub(super) fn breaking_time(&self) -> Option<f64> {
        Carried::of(self)
            .ok()
            .filter(|_| self.law.unsolvable().is_none() && !self.is_forced())
            .map(|carried| carried.breaks)
    }

    fn courant_step(&self, courant: f64) -> f64 {
        courant / (self.sizes().speed * self.per_length())
    }

    fn first_step(&self) -> f64 {
        match self.step_rule() {
            StepRule::Courant(courant) => self.courant_step(courant),
            StepRule::Fixed(step) => step,
            StepRule::AtMost { step, courant } => step.min(self.courant_step(courant)),
        }
    }

    /// The L¹ error that steps of this size cause. It is measured on this coarse grid, as what
    /// changes when a safe step is halved, and scaled by the integrator's order.
    fn error_in_time(&self, field: &str, step: f64) -> Option<f64> {
        let steps = (self.end_time / self.courant_step(0.3)).ceil().max(2.0);
        if 3.0 * steps * self.grid.cells() as f64 > MOST_WORK {
            return None;
        }
        let [long, short] = [steps, 2.0 * steps].map(|steps| {
            let mut simulation = Simulation::new(&self.with("timeStep", self.end_time / steps).ok()?).ok()?;
            simulation.finish().and_then(|()| simulation.field(field)).ok()
        });
        let (change, order) = (Norms::uniform(&long?, &short?, 1).l1, self.integrator.order() as i32);
        Some(change / (1.0 - 0.5_f64.powi(order)) * (step * steps / self.end_time).powi(order))
    }

    fn advice_on_the_step(&self, step: f64) -> String {
        let (order, shorter) = (self.integrator.order(), brief(0.1 * step));
        let better = if self.integrator == Integrator::Rk3 { ", or set integrator to rk4" } else { "" };
        let (cause, remedy) = match self.step_rule() {
            StepRule::Fixed(_) => {
                ("it is the same on every grid".to_owned(), format!("Lower timeStep to about {shorter}"))
            }
            _ => (
                format!("its error falls only at order {order}"),
                format!("Lower cfl to about {}", brief(0.1 * step / self.courant_step(1.0))),
            ),
        };
        format!("The time step limits the order on the finest grids, because {cause}. {remedy}{better}.")
    }
}
