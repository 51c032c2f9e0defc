//! Named setups.

use crate::physics::State;

/// The exact solution of a preset, where no formula of a setup could say it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Solution {
    /// The variables at a point and a time.
    pub at: fn([f64; 2], f64) -> State,
    /// The time by which the run has forgotten how it started.
    pub from: f64,
}

/// A named setup.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Preset {
    /// The value of `problem` that selects it.
    pub id: &'static str,
    /// Its name for people.
    pub title: &'static str,
    /// Its number in the paper.
    pub number: Option<u8>,
    /// What to look for, in two sentences.
    pub note: &'static str,
    /// The preset with the same concentrations in the other model.
    pub counterpart: Option<&'static str>,
    /// Whether Δt defaults to a power of Δx, so that the error in time does not hide the order.
    pub(crate) balanced_step: bool,
    /// The value of `model`. Left empty, it is that of the law which lists the preset.
    pub(crate) model: &'static str,
    pub(crate) document: &'static str,
    pub(crate) solution: Option<Solution>,
}

impl Preset {
    pub(crate) const fn new(id: &'static str, title: &'static str, note: &'static str, document: &'static str) -> Self {
        Self {
            id,
            title,
            number: None,
            note,
            counterpart: None,
            balanced_step: false,
            model: "",
            document,
            solution: None,
        }
    }

    pub(crate) const fn numbered(self, number: u8) -> Self {
        Self { number: Some(number), ..self }
    }

    /// For smooth data, on which the order is to show.
    pub(crate) const fn smooth(self) -> Self {
        Self { balanced_step: true, ..self }
    }

    pub(crate) const fn solved(self, at: fn([f64; 2], f64) -> State, from: f64) -> Self {
        Self { solution: Some(Solution { at, from }), ..self }
    }

    pub(crate) const fn of_model(self, model: &'static str) -> Self {
        Self { model, ..self }
    }

    pub(crate) const fn beside(self, counterpart: &'static str) -> Self {
        Self { counterpart: Some(counterpart), ..self }
    }
}
