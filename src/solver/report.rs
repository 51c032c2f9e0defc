//! What an attempted step found.

use serde::{Deserialize, Serialize};

use crate::number::exact;
use crate::scheme::mark;

/// How often the safeguards acted. Each interface counts once per Runge–Kutta stage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Interventions {
    /// All interfaces that were computed.
    pub interfaces: f64,
    /// Those interpolated component-wise instead, or given an approximate flux by Godunov.
    pub fell_back: f64,
    /// Those that took the two cell values.
    pub first_order: f64,
    /// Those whose flux was limited.
    pub limited: f64,
    /// The steps that were taken again.
    pub retaken_steps: f64,
}

impl Interventions {
    pub(crate) fn count(&mut self, marks: &[u8]) {
        let with = |bit: u8| marks.iter().filter(|&&mark| mark & bit != 0).count() as f64;
        self.fell_back += with(mark::FELL_BACK);
        self.first_order += with(mark::FIRST_ORDER);
        self.limited += with(mark::LIMITED);
    }

    /// What the safeguards did, as the end of a sentence; `None` if they never acted.
    pub fn summary(&self) -> Option<String> {
        let shares = [
            (self.fell_back, "fell back to a simpler method"),
            (self.first_order, "dropped to first order"),
            (self.limited, "had their flux limited"),
        ];
        let percent = |part: f64| match 100.0 * part / self.interfaces {
            ..0.001 => "under 0.001".to_owned(),
            share => exact(format!("{share:.1e}").parse().unwrap_or(share)),
        };
        let acted = shares.into_iter().filter(|&(part, _)| part > 0.0);
        let mut parts: Vec<_> = acted.map(|(part, what)| format!("{}% of interfaces {what}", percent(part))).collect();
        if self.retaken_steps > 0.0 {
            let steps = if self.retaken_steps > 1.0 { "steps were" } else { "step was" };
            parts.push(format!("{} {steps} retaken", self.retaken_steps));
        }
        (!parts.is_empty()).then(|| parts.join(", "))
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.interfaces += other.interfaces;
        self.fell_back += other.fell_back;
        self.first_order += other.first_order;
        self.limited += other.limited;
        self.retaken_steps += other.retaken_steps;
    }
}

/// A value that ended an attempt. Faults are ordered so that the first does not depend on how
/// the grid was divided.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Fault {
    pub stage: usize,
    pub cell: usize,
    /// One past the most unknowns, if each is sound but their state is not admissible.
    pub unknown: usize,
    /// Whether it was a number, and so one that was not positive.
    pub finite: bool,
}

/// What a source asks of a step.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Demand {
    /// The greatest rate at which it damps or drives a change of the state.
    pub stiffness: f64,
    /// The inverse of the longest step that follows it, and the first cell that asks for that.
    pub pace: f64,
    pub cell: usize,
}

impl Demand {
    /// Up to this Δt times the stiffness, an Euler step with its fluxes does not overshoot.
    const MONOTONE: f64 = 0.6;

    pub fn of_stiffness(stiffness: f64, cell: usize) -> Self {
        Self { stiffness, pace: stiffness / Self::MONOTONE, cell }
    }

    pub fn merge(self, other: Self) -> Self {
        let is_first = self.pace > other.pace || (self.pace == other.pace && self.cell < other.cell);
        Self { stiffness: self.stiffness.max(other.stiffness), ..if is_first { self } else { other } }
    }
}

/// The findings on part of the grid.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Report {
    /// The top wave speed at the end of the step.
    pub(crate) speed: f64,
    pub(crate) fault: Option<Fault>,
    /// The first fault in a cell that the fluxes had left sound, and the source did not.
    pub(crate) source_fault: Option<Fault>,
    /// The first cell beside a driven side whose values are not allowed.
    pub(crate) side_fault: Option<usize>,
    pub(crate) demand: Demand,
    /// The first cell with complex wave speeds.
    pub(crate) elliptic: Option<usize>,
    pub(crate) interventions: Interventions,
    /// With stiff terms, the step's estimated error over what is allowed.
    #[serde(skip)]
    pub(crate) error: f64,
    /// With stiff terms, after a survey, the inverse of a safe first step.
    #[serde(skip)]
    pub(crate) pace: f64,
    /// With stiff terms, the first cell in which a positive unknown has all but vanished.
    #[serde(skip)]
    pub(crate) vanished: Option<Fault>,
}

impl Report {
    pub(crate) fn merge(mut self, other: Self) -> Self {
        self.speed = self.speed.max(other.speed);
        self.fault = first(self.fault, other.fault);
        self.source_fault = first(self.source_fault, other.source_fault);
        self.side_fault = first(self.side_fault, other.side_fault);
        self.demand = self.demand.merge(other.demand);
        self.elliptic = first(self.elliptic, other.elliptic);
        self.interventions.add(&other.interventions);
        self
    }
}

pub(crate) fn first<T: Ord>(one: Option<T>, other: Option<T>) -> Option<T> {
    one.into_iter().chain(other).min()
}
