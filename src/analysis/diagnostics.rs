//! Conserved totals, thin spots, and warnings in plain words.

use serde::Serialize;

use super::NoExact;
use crate::number::brief;
use crate::remark::Remark;
use crate::simulation::Simulation;

/// Figures that show whether a run is healthy.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Diagnostics {
    /// The integral of each [conserved quantity](crate::Setup::conserved), and then zeros. What
    /// crosses an outflow or inflow boundary changes it.
    pub totals: [f64; 4],
    /// The least value of each variable that must be positive, such as f and g; and then NaN.
    pub thinnest: [f64; 2],
    /// The capillary energy, where there is capillarity.
    pub energy: Option<f64>,
    /// The integral of the entropy, where there is a convex one.
    pub entropy: Option<f64>,
}

/// Sums by halves, so that rounding grows only with the logarithm of the count.
fn sum(values: &[f64]) -> f64 {
    match values.split_at(values.len() / 2) {
        (first, second) if values.len() > 32 => sum(first) + sum(second),
        _ => values.iter().sum(),
    }
}

impl Simulation {
    /// The totals and the least values of the current state.
    pub fn diagnostics(&self) -> Diagnostics {
        let setup = self.setup();
        let total =
            |k: usize| if k < setup.conserved().len() { sum(&self.unknown(k)) * setup.grid.cell_size() } else { 0.0 };
        let least = |id: &str| self.field(id).into_iter().flatten().fold(f64::INFINITY, f64::min);
        let mut positive = setup.variables().iter().filter(|variable| variable.positive);
        Diagnostics {
            energy: self.energy(),
            entropy: self.entropies().map(|values| sum(&values) * setup.grid.cell_size()),
            totals: std::array::from_fn(total),
            thinnest: std::array::from_fn(|_| positive.next().map_or(f64::NAN, |variable| least(variable.id))),
        }
    }

    /// The [`Simulation::warning`], and what the safeguards have done so far.
    pub fn remarks(&self) -> Vec<Remark> {
        let acted = self.interventions().summary().map(|what| Remark::note(format!("The safeguards acted: {what}.")));
        self.warning().map(Remark::warning).into_iter().chain(acted).collect()
    }

    /// Gives the [`Simulation::alarm`], or says where and when the run lost hyperbolicity, or why its two
    /// states have no classical solution, or what else the law finds amiss in the current state; `None`
    /// if all is well.
    pub fn warning(&self) -> Option<String> {
        self.alarm().or_else(|| self.caveat())
    }

    /// The [`Simulation::warning`] that is about the equations, and not about the method.
    pub fn caveat(&self) -> Option<String> {
        let (setup, grid) = (self.setup(), self.setup().grid);
        if let Some((time, cell)) = self.lost_hyperbolicity() {
            return Some(format!(
                "At t = {}, {} the equations are not hyperbolic: two wave speeds are complex. {}",
                brief(time),
                grid.describe(cell),
                setup.law.on_complex_speeds()
            ));
        }
        let meet = setup.law.unsolvable().is_none()
            && setup.jump_position().is_some_and(|at| setup.sees_states(at) == [true; 2]);
        match setup.riemann_data().filter(|_| meet).and_then(|[left, right]| setup.law.riemann(left, right).err()) {
            Some(obstacle) => Some(NoExact::from(obstacle).to_string()),
            None => setup.law.warning(&mut self.states(), &|cell| grid.describe(cell)),
        }
    }
}
