//! Signs that a run has gone wrong, although it goes on.

use crate::number::brief;
use crate::scheme::{Limiter, Order, Scheme, Weights};
use crate::setup::{Setup, limiter};
use crate::simulation::Simulation;
use crate::solver::pace::{Collapse, Reason};

impl Simulation {
    /// Says that the state has left the bounds which every solution keeps, or that the steps have
    /// collapsed, and why; `None` if neither has happened. It is the first [`Simulation::warning`].
    pub fn alarm(&self) -> Option<String> {
        self.out_of_bounds().or_else(|| self.collapse().map(|collapse| self.describe_collapse(collapse)))
    }

    fn out_of_bounds(&self) -> Option<String> {
        let (setup, grid) = (self.setup(), self.setup().grid);
        // A brush, a source or a driven side adds what the initial data do not bound.
        if !setup.strokes.dabs().is_empty() || setup.is_forced() {
            return None;
        }
        // Where speeds are complex, a typed system's own solutions grow without bound.
        if setup.equations.is_some() && self.lost_hyperbolicity().is_some() {
            return None;
        }
        let excess = |(cell, state)| Some((cell, setup.law.excess(state, setup.sizes())?));
        let (cell, what) = self.states().enumerate().find_map(excess)?;
        let (time, place) = (brief(self.time()), grid.describe(cell));
        Some(format!("The result is wrong: at t = {time}, {place}, {what}. {}", setup.cause_of_instability()))
    }

    fn describe_collapse(&self, Collapse { longest, short, reason }: Collapse) -> String {
        let why = match reason {
            Reason::FasterWaves(factor) => {
                format!("the fastest wave has become {} times as fast", brief(factor.round()))
            }
            Reason::Failures(cell) => format!("longer ones fail at {}", self.setup().grid.describe(cell)),
            Reason::Accuracy => "longer ones would not be accurate".to_owned(),
        };
        let [time, before, now] = [short.time, longest.length, short.length].map(brief);
        format!(
            "By t = {time} the steps have collapsed from {before} to {now}, because {why}. The run may take \
             very long, and the solution may be singular there."
        )
    }
}

impl Setup {
    fn cause_of_instability(&self) -> String {
        let (method, courant, stable) = (self.method, self.first_courant(), self.stable_courant());
        if courant > stable {
            let [courant, stable] = [courant, stable].map(brief);
            return format!(
                "The CFL number is {courant}, and this method is unstable above {stable}: take shorter steps."
            );
        }
        let cause = match method.scheme {
            Scheme::Muscl if method.limiter == Limiter::None => {
                "Without a limiter, nothing holds ringing down: choose one."
            }
            Scheme::Muscl if self.typed_limiter.as_ref().and_then(limiter::leaves_tvd_region).is_some() => {
                "This limiter leaves Sweby's TVD region, so nothing holds ringing down."
            }
            Scheme::MacCormack => "MacCormack's method has no limiter, so nothing holds ringing down: use muscl.",
            Scheme::Nonconservative => "This method is not conservative, so its shocks are wrong: use godunov.",
            _ if method.accuracy() == Order::Fifteenth.number() => {
                "Order 15 is unstable on rough data: use order 5 or 7."
            }
            _ if method.interpolates() && method.weights == Weights::Linear => {
                "With linear weights, nothing holds ringing down: use js or z."
            }
            _ if !method.safeguards => "The safeguards are off.",
            _ => "This method is unstable on these data: try a lower cfl, or a lower order.",
        };
        cause.to_owned()
    }
}
