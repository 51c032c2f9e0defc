//! The film in words and in TeX: its equations, its symbols and its parameters.

use crate::laws::interface::{Allowed, Parameter, Term, Words};

const SUMMARY: &str = "One thin liquid film lies on another, on a flat plate. Each carries a solute that raises \
    its surface tension, so liquid is dragged towards where there is more solute. This is the Marangoni effect.";

pub(super) const PARAMETERS: &[Parameter] = &[
    Parameter {
        key: "alpha",
        symbol: "α",
        label: "lower pull",
        meaning: "The Marangoni number of the lower film: how hard its solute pulls on the interface between the films.",
        range: [0.1, 10.0],
        logarithmic: true,
        default: 1.0,
        allowed: Allowed::Above(0.0),
    },
    Parameter {
        key: "beta",
        symbol: "β",
        label: "upper pull",
        meaning: "The Marangoni number of the upper film: how hard its solute pulls on the free surface.",
        range: [0.1, 10.0],
        logarithmic: true,
        default: 1.0,
        allowed: Allowed::Above(0.0),
    },
    Parameter {
        key: "mu",
        symbol: "μ",
        label: "viscosity ratio",
        meaning: "The viscosity of the upper film over that of the lower. At 0, as in the paper's runs, the lower \
                  film does not feel the upper.",
        range: [0.0, 1.0],
        logarithmic: false,
        default: 0.0,
        allowed: Allowed::From(0.0),
    },
];

pub(super) const TERMS: &[Term] = &[
    Term {
        key: "capillary",
        symbol: "Ca",
        label: "capillary number",
        meaning: "Surface tension levels a curved film. The smaller Ca, the more strongly it does.",
        power: 3,
    },
    Term {
        key: "peclet",
        symbol: "Pe",
        label: "Péclet number",
        meaning: "The solute diffuses along its film. The smaller Pe, the faster it does.",
        power: 1,
    },
];

const STIFF: &[Line] = &[
    (
        "With capillarity, curvature sets a pressure in each film. The height z of the bed is 0 unless the setup has one:",
        &[r"p_2 = -\Delta(z + f + g)/\mathrm{Ca}_2", r"p_1 = \mu p_2 - \Delta(z + f)/\mathrm{Ca}_1"],
    ),
    (
        "The pressures add to the two mean velocities, in this order:",
        &[
            r"-\tfrac13 f^2\,\nabla p_1 - \tfrac12\mu f g\,\nabla p_2",
            r"-\tfrac12 f^2\,\nabla p_1 - \left(\mu f g + \tfrac13 g^2\right)\nabla p_2",
        ],
    ),
    (
        "With diffusion, the two concentrations also change at these rates:",
        &[
            r"\dfrac{\nabla\cdot(f\,\nabla c_1)}{f\,\mathrm{Pe}_1}",
            r"\dfrac{\nabla\cdot(g\,\nabla c_2)}{g\,\mathrm{Pe}_2}",
        ],
    ),
];

type Line = (&'static str, &'static [&'static str]);

const THICKNESSES: Line = ("The thickness of the lower and of the upper film.", &["f", "g"]);
const CONCENTRATIONS: Line = ("The concentration of solute in the lower and in the upper film.", &["c_1", "c_2"]);
const MEAN_VELOCITIES: &str = "The mean velocity of the lower and of the upper film.";
const RIDING: &str = "The gradients set the velocities, and the upper film also rides on the lower:";
const VELOCITIES: Line = (RIDING, &[r"U = \tfrac12 f\,(\alpha b + \mu\beta q)", r"V = 2U + \tfrac12 \beta g q"]);
const UNGUARDED: &str = "keeps the films positive or avoids the singular states b = 0, q = 0 and αfb = 3βgq";

pub(super) const REDUCED: Words = Words {
    summary: SUMMARY,
    line: &[
        (
            "Each film carries its thickness and its solute gradient at its own mean velocity:",
            &["f_t + (Uf)_x = 0", "b_t + (Ub)_x = 0", "g_t + (Vg)_x = 0", "q_t + (Vq)_x = 0"],
        ),
        VELOCITIES,
    ],
    plane: &[
        (
            "The paper's system has the same flux along x and y, so everything drifts along the diagonal:",
            &[
                "f_t + (Uf)_x + (Uf)_y = 0",
                "b_t + (Ub)_x + (Ub)_y = 0",
                "g_t + (Vg)_x + (Vg)_y = 0",
                "q_t + (Vq)_x + (Vq)_y = 0",
            ],
        ),
        VELOCITIES,
    ],
    terms: STIFF,
    symbols: &[
        THICKNESSES,
        CONCENTRATIONS,
        ("The gradients of those concentrations, which drive the flow.", &["b", "q"]),
        (MEAN_VELOCITIES, &["U", "V"]),
    ],
    unguarded: UNGUARDED,
};

pub(super) const VECTOR: Words = Words {
    summary: SUMMARY,
    line: &[],
    plane: &[
        (
            "Each film carries its thickness and its solute at its own mean velocity:",
            &[
                r"f_t + \nabla\cdot(f\,\mathbf U) = 0",
                r"(c_1)_t + \mathbf U\cdot\mathbf b = 0",
                r"g_t + \nabla\cdot(g\,\mathbf V) = 0",
                r"(c_2)_t + \mathbf V\cdot\mathbf q = 0",
            ],
        ),
        (
            RIDING,
            &[
                r"\mathbf U = \tfrac12 f\,(\alpha\mathbf b + \mu\beta\mathbf q)",
                r"\mathbf V = 2\mathbf U + \tfrac12 \beta g\,\mathbf q",
            ],
        ),
    ],
    terms: STIFF,
    symbols: &[
        THICKNESSES,
        CONCENTRATIONS,
        ("The gradients ∇c₁ and ∇c₂, which drive the flow.", &[r"\mathbf b", r"\mathbf q"]),
        (MEAN_VELOCITIES, &[r"\mathbf U", r"\mathbf V"]),
    ],
    unguarded: UNGUARDED,
};
