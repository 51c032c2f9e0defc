//! Shallow water in words and in TeX, and its presets.

use crate::laws::interface::{Allowed, Parameter, Preset, Words};

pub(super) const PARAMETERS: &[Parameter] = &[Parameter {
    key: "gravity",
    symbol: "g",
    label: "gravity",
    meaning: "The acceleration of gravity. Small waves run at √(gh) through the water.",
    range: [1.0, 25.0],
    logarithmic: true,
    default: 9.81,
    allowed: Allowed::Above(0.0),
}];

pub(super) const WORDS: Words = Words {
    summary: "A layer of water that is much wider than deep flows over a flat bed. Its weight pushes it from where it \
              is deep to where it is shallow, and a steep front becomes a bore.",
    line: &[(
        "Mass and momentum are conserved:",
        &["h_t + (hu)_x = 0", r"(hu)_t + \left(hu^2 + \tfrac12 g h^2\right)_x = 0"],
    )],
    plane: &[(
        "Mass and the two components of momentum are conserved:",
        &[
            "h_t + (hu)_x + (hv)_y = 0",
            r"(hu)_t + \left(hu^2 + \tfrac12 g h^2\right)_x + (huv)_y = 0",
            r"(hv)_t + (huv)_x + \left(hv^2 + \tfrac12 g h^2\right)_y = 0",
        ],
    )],
    terms: &[],
    symbols: &[
        ("The depth of the water.", &["h"]),
        ("Its velocity along x and along y.", &["u", "v"]),
        ("The speed of small waves.", &[r"c = \sqrt{gh}"]),
    ],
    unguarded: "keeps the depth positive",
};

pub(super) const PRESETS: &[Preset] = &[
    Preset::new(
        "dam-break",
        "Dam break",
        "A dam between deep and shallow water vanishes. A bore runs into the shallow side, and a fan lowers \
         the deep one.",
        r#"{"domain": [-5, 5], "cells": 200, "endTime": 0.7, "initial": {"left": [3, 0], "right": [1, 0]}}"#,
    ),
    Preset::new(
        "parting-waters",
        "Parting waters",
        "Two streams move apart faster than the water can follow, and the bed between them runs dry. The \
         depth there falls towards zero but stays positive, and the velocity means little.",
        r#"{"domain": [-5, 5], "cells": 200, "endTime": 0.4, "initial": {"left": [1, -8], "right": [1, 8]}}"#,
    ),
    Preset::new(
        "swell",
        "Swell",
        "A smooth wave runs to the right, and its crest gains on its trough. The run ends before it breaks, \
         so the exact solution is known.",
        r#"{"domain": [0, 10], "boundary": "periodic", "cells": 80, "endTime": 1.5,
            "initial": {"h": "(1 + 0.05*sin(pi*x/5))^2", "u": "0.1*sqrt(9.81)*sin(pi*x/5)"}}"#,
    )
    .smooth(),
    Preset::new(
        "radial-dam-break",
        "Radial dam break",
        "A round column of water collapses in a square tank. A ring-shaped bore runs out to the walls and \
         comes back.",
        r#"{"domain": [[-2.5, 2.5], [-2.5, 2.5]], "boundary": "wall", "cells": 200, "endTime": 1,
            "initial": {"h": "1.5 - 0.5*tanh((r - 0.6)/0.02)", "u": "0", "v": "0"}}"#,
    ),
];
