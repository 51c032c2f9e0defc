//! What a table is compared with: the exact solution as far as it is known, and a fine run for the rest.

use super::fine::Solution;
use super::mesh::Rows;
use super::{CheckedField, Exact, Field, Norms, sides};
use crate::physics::State;
use crate::setup::Setup;

/// A problem's solution at one time.
pub(super) struct Reference<'a> {
    pub setup: &'a Setup,
    pub time: f64,
    exact: Option<Exact<'a>>,
    /// A fine run, and one on half its cells.
    pub runs: Option<[&'a Solution; 2]>,
}

impl<'a> Reference<'a> {
    /// As yet without runs.
    pub fn new(setup: &'a Setup, time: f64) -> Self {
        Self { setup, time, exact: setup.exact_until(time).ok(), runs: None }
    }

    /// Whether a field's exact values are known. A user's solution may give only some variables, and
    /// then gives the averages only of those that are conserved.
    pub fn is_exact(&self, field: Field, averages: bool) -> bool {
        const PROBES: usize = 16;
        let (law, domain) = (&*self.setup.law, self.setup.grid.x);
        let lists = [self.setup.variables(), self.setup.conserved()];
        let is_conserved_variable = lists.iter().all(|list| list.iter().any(|quantity| quantity.id == field.id));
        let gives = |exact: &Exact, x: f64| {
            let state = exact.at([x, 0.0], self.time);
            let is_whole = state[..self.setup.variables().len()].iter().all(|value| !value.is_nan());
            (!averages || is_whole || is_conserved_variable)
                && field.value(law, state).is_some_and(|value| !value.is_nan())
        };
        let mut probes = (0..=PROBES).map(|n| domain.start + domain.length() * n as f64 / PROBES as f64);
        self.exact.as_ref().is_some_and(|exact| probes.any(|x| gives(exact, x)))
    }

    /// The variables as a function of x; NaN for those that are not known.
    pub fn states(&self) -> impl Fn(f64) -> State {
        let variables = self.setup.fields().into_iter().take(self.setup.variables().len());
        let profile = |field| self.runs.map(|[fine, _]| fine.profile(field, &*self.setup.law));
        let profiles: Vec<_> = variables.map(profile).collect();
        move |x| {
            let known = self.exact.as_ref().map_or([f64::NAN; 4], |exact| exact.at([x, 0.0], self.time));
            std::array::from_fn(|k| match profiles.get(k) {
                Some(Some(profile)) if known[k].is_nan() => profile(x),
                Some(_) => known[k],
                None => 0.0,
            })
        }
    }

    /// The fine run's `values`, each moved by the largest difference between the two runs within a cell of its
    /// point. At the point alone they could agree by chance, as they do in the middle of a shock.
    fn bounds(&self, field: Field, rows: &Rows, values: &[f64], runs: [&Solution; 2]) -> Vec<f64> {
        let [fine, half] = runs.map(|run| run.profile(field, &*self.setup.law));
        let width = runs[0].grid.x.spacing();
        let difference =
            |x: f64| [x - width, x, x + width].into_iter().map(|x| (fine(x) - half(x)).abs()).fold(0.0, f64::max);
        values.iter().zip(rows.x).map(|(value, &x)| value + difference(x)).collect()
    }

    /// Each column beside the point values at its rows, or beside the averages of the cells around them.
    pub fn beside(&self, columns: &[(Field, &[f64])], rows: &Rows, averages: bool) -> Vec<CheckedField> {
        let (law, domain) = (&*self.setup.law, self.setup.grid.x);
        let edges = averages.then(|| rows.mesh.edges().0);
        let exact_states = self.exact.as_ref().map(|exact| match &edges {
            Some(edges) => exact.averages(edges, self.time),
            None => rows.x.iter().map(|&x| exact.at([x, 0.0], self.time)).collect(),
        });
        let value = |field: Field, state: State| field.value(law, state).unwrap_or(f64::NAN);
        let of_exact = |field: Field| {
            let (exact, states) = self.exact.as_ref().zip(exact_states.as_ref())?;
            let profile = |x: f64| value(field, exact.at([x, 0.0], self.time));
            let values = states.iter().map(|&state| value(field, state)).collect();
            Some(rows.with_sides(values, |x| sides::of_exact(&profile, x, sides::rounding(x, domain))))
        };
        let of_run = |field: Field, run: &Solution| match &edges {
            Some(edges) => run.averages(edges, law).into_iter().map(|state| value(field, state)).collect(),
            None => {
                let profile = run.profile(field, law);
                let values = rows.x.iter().map(|&x| profile(x)).collect();
                rows.with_sides(values, |x| sides::of_run(&profile, x, run.grid.x.spacing()))
            }
        };
        let weights = rows.weights();
        let norms = |values: &[f64], truth: &[f64]| Norms::weighted(values, truth, values.len(), |row| weights[row]);
        let checked = |&(field, values): &(Field, &[f64])| {
            let (exact, reference, uncertainty) = if self.is_exact(field, averages) {
                (of_exact(field)?, None, None)
            } else {
                let [fine, half] = self.runs?;
                let truth = of_run(field, fine);
                let rough = if averages { of_run(field, half) } else { self.bounds(field, rows, &truth, [fine, half]) };
                let uncertainty = norms(&rough, &truth);
                (truth, Some(fine.grid.x.cells), Some(uncertainty))
            };
            let errors = norms(values, &exact);
            Some(CheckedField { field: field.id, values: values.to_vec(), exact, errors, reference, uncertainty })
        };
        columns.iter().filter_map(checked).collect()
    }
}
