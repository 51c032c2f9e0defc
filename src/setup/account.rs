//! Each model in words and in TeX: its equations, its symbols and its parameters.

use serde::Serialize;

use super::Model;
use crate::choice::Choice;

/// A number in a model's equations that a setup can change.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Parameter {
    /// Its key in a setup.
    pub key: &'static str,
    /// Its symbol, as plain text.
    pub symbol: &'static str,
    /// Its name, in two or three words.
    pub label: &'static str,
    /// What it is, and what it does.
    pub meaning: &'static str,
    /// The values worth trying, in the units of the presets. A setup may go beyond them.
    pub range: [f64; 2],
    /// Whether it is a factor, best varied by ratios.
    pub logarithmic: bool,
}

/// TeX, and the words that go with it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Statement {
    /// The words.
    pub text: &'static str,
    /// One piece of TeX for each equation or symbol.
    pub tex: Vec<&'static str>,
}

/// What a reader needs to know of a model.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Account {
    /// The value of `model`.
    pub model: &'static str,
    /// What it describes, in plain words.
    pub summary: &'static str,
    /// Its equations on a line, each group after the words that introduce it.
    pub line: Vec<Statement>,
    /// Its equations in the plane.
    pub plane: Vec<Statement>,
    /// Its symbols, but for the parameters.
    pub symbols: Vec<Statement>,
}

fn statement(text: &'static str, tex: &[&'static str]) -> Statement {
    Statement { text, tex: tex.to_vec() }
}

const FILM_SUMMARY: &str = "One thin liquid film lies on another, on a flat plate. Each carries a solute that raises \
    its surface tension, so liquid is dragged towards where there is more solute. This is the Marangoni effect.";

const FILM_PARAMETERS: &[Parameter] = &[
    Parameter {
        key: "alpha",
        symbol: "α",
        label: "lower pull",
        meaning: "The Marangoni number of the lower film: how hard its solute pulls on the interface between the films.",
        range: [0.1, 10.0],
        logarithmic: true,
    },
    Parameter {
        key: "beta",
        symbol: "β",
        label: "upper pull",
        meaning: "The Marangoni number of the upper film: how hard its solute pulls on the free surface.",
        range: [0.1, 10.0],
        logarithmic: true,
    },
    Parameter {
        key: "mu",
        symbol: "μ",
        label: "viscosity ratio",
        meaning: "The viscosity of the upper film over that of the lower. At 0, as in the paper's runs, the lower \
                  film does not feel the upper.",
        range: [0.0, 1.0],
        logarithmic: false,
    },
];

fn thicknesses() -> Statement {
    statement("The thickness of the lower and of the upper film.", &["f", "g"])
}

fn concentrations() -> Statement {
    statement("The concentration of solute in the lower and in the upper film.", &["c_1", "c_2"])
}

fn reduced() -> Account {
    let velocities = statement(
        "The gradients set the velocities, and the upper film also rides on the lower:",
        &[r"U = \tfrac12 f\,(\alpha b + \mu\beta q)", r"V = 2U + \tfrac12 \beta g q"],
    );
    let line = statement(
        "Each film carries its thickness and its solute gradient at its own mean velocity:",
        &["f_t + (Uf)_x = 0", "b_t + (Ub)_x = 0", "g_t + (Vg)_x = 0", "q_t + (Vq)_x = 0"],
    );
    let plane = statement(
        "The paper's system has the same flux along x and y, so everything drifts along the diagonal:",
        &[
            "f_t + (Uf)_x + (Uf)_y = 0",
            "b_t + (Ub)_x + (Ub)_y = 0",
            "g_t + (Vg)_x + (Vg)_y = 0",
            "q_t + (Vq)_x + (Vq)_y = 0",
        ],
    );
    Account {
        model: Model::Reduced.id(),
        summary: FILM_SUMMARY,
        line: vec![line, velocities.clone()],
        plane: vec![plane, velocities],
        symbols: vec![
            thicknesses(),
            concentrations(),
            statement("The gradients of those concentrations, which drive the flow.", &["b", "q"]),
            statement("The mean velocity of the lower and of the upper film.", &["U", "V"]),
        ],
    }
}

fn vector() -> Account {
    let transport = statement(
        "Each film carries its thickness and its solute at its own mean velocity:",
        &[
            r"f_t + \nabla\cdot(f\,\mathbf U) = 0",
            r"(c_1)_t + \mathbf U\cdot\mathbf b = 0",
            r"g_t + \nabla\cdot(g\,\mathbf V) = 0",
            r"(c_2)_t + \mathbf V\cdot\mathbf q = 0",
        ],
    );
    let velocities = statement(
        "The gradients set the velocities, and the upper film also rides on the lower:",
        &[
            r"\mathbf U = \tfrac12 f\,(\alpha\mathbf b + \mu\beta\mathbf q)",
            r"\mathbf V = 2\mathbf U + \tfrac12 \beta g\,\mathbf q",
        ],
    );
    Account {
        model: Model::Vector.id(),
        summary: FILM_SUMMARY,
        line: Vec::new(),
        plane: vec![transport, velocities],
        symbols: vec![
            thicknesses(),
            concentrations(),
            statement("The gradients ∇c₁ and ∇c₂, which drive the flow.", &[r"\mathbf b", r"\mathbf q"]),
            statement("The mean velocity of the lower and of the upper film.", &[r"\mathbf U", r"\mathbf V"]),
        ],
    }
}

impl Model {
    /// Its equations and symbols.
    pub fn account(self) -> Account {
        match self {
            Self::Reduced => reduced(),
            Self::Vector => vector(),
        }
    }

    /// The numbers in its equations that a setup can change.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::Reduced | Self::Vector => FILM_PARAMETERS,
        }
    }
}
