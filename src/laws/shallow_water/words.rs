//! Shallow water in words and in TeX, and its presets.

use crate::laws::interface::{Allowed, Parameter, Preset, Words};

pub(super) const PARAMETERS: &[Parameter] = &[
    Parameter {
        key: "gravity",
        symbol: "g",
        label: "gravity",
        meaning: "The acceleration of gravity. Small waves run at √(gh) through the water.",
        range: [1.0, 25.0],
        logarithmic: true,
        default: 9.81,
        allowed: Allowed::Above(0.0),
    },
    Parameter {
        key: "manning",
        symbol: "n",
        label: "roughness",
        meaning: "Manning's n, which sets the friction of the bed. In metres and seconds it is about 0.012 for concrete, \
              and 0.035 for a river.",
        range: [0.0, 0.1],
        logarithmic: false,
        default: 0.0,
        allowed: Allowed::Optional,
    },
];

pub(super) const WORDS: Words = Words {
    summary: "A layer of water that is much wider than deep flows over a bed. Its weight pushes it from where its \
              surface is high to where it is low, and a steep front becomes a bore.",
    line: &[(
        "Mass is conserved, and so is momentum, but for the slope of the bed and its friction:",
        &["h_t + (hu)_x = 0", r"(hu)_t + \left(hu^2 + \tfrac12 g h^2\right)_x = -ghz_x - \frac{gn^2 |u|u}{h^{1/3}}"],
    )],
    plane: &[(
        "Mass is conserved, and so is momentum, but for the slope of the bed and its friction:",
        &[
            "h_t + (hu)_x + (hv)_y = 0",
            r"(hu)_t + \left(hu^2 + \tfrac12 g h^2\right)_x + (huv)_y = -ghz_x - \frac{gn^2 wu}{h^{1/3}}",
            r"(hv)_t + (huv)_x + \left(hv^2 + \tfrac12 g h^2\right)_y = -ghz_y - \frac{gn^2 wv}{h^{1/3}}",
            r"w = \sqrt{u^2 + v^2}",
        ],
    )],
    terms: &[],
    symbols: &[
        ("The depth of the water, which is zero on dry ground.", &["h"]),
        ("The height of the bed, which is zero unless the setup has one.", &["z"]),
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
        "Two streams move apart faster than the water can follow, and the bed between them runs dry. Where \
         almost no water is left, its velocity means little.",
        r#"{"domain": [-5, 5], "cells": 200, "endTime": 0.4, "initial": {"left": [1, -8], "right": [1, 8]}}"#,
    ),
    Preset::new(
        "ritter",
        "Ritter's dam break",
        "A dam vanishes, and the water runs out over dry ground in one fan, with no bore. Its thin edge is twice as \
         fast as a wave in the lake.",
        r#"{"domain": [-4, 8], "cells": 200, "endTime": 1, "initial": {"left": [1, 0], "right": [0, 0]}}"#,
    ),
    Preset::new(
        "thacker",
        "Thacker's bowl",
        "Water sloshes in a parabolic bowl, and its surface stays a straight line. Both shores move, and without \
         friction it would go on for ever.",
        r#"{"domain": [-2, 2], "boundary": "wall", "cells": 200, "endTime": 6.0182, "bed": "(x^2 - 1)/2",
            "initial": {"surface": "-x/2 - 1/8", "u": "0"},
            "exact": {"h": "max(0, 1 - (x + cos(sqrt(9.81)*t)/2)^2)/2",
                      "u": "(abs(x + cos(sqrt(9.81)*t)/2) < 1)*sqrt(9.81)/2*sin(sqrt(9.81)*t)"}}"#,
    ),
    Preset::new(
        "bump",
        "Flow over a bump",
        "A river speeds up over a bump, and shoots down its far side into a hydraulic jump. It starts at rest, and \
         the exact steady flow is drawn once it has settled.",
        r#"{"domain": [0, 25], "cells": 200, "endTime": 300, "bed": "max(0, 0.2 - 0.05*(x - 10)^2)",
            "initial": {"surface": "0.33", "u": "0"}, "boundary": {"left": {"hu": 0.18}, "right": {"h": 0.33}}}"#,
    )
    .solved(super::bump::solution, 200.0),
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
    Preset::new(
        "island",
        "Wave and island",
        "A long wave runs up a round island, and bends around it. Its two arms meet behind the island, and climb \
         the sheltered shore too.",
        r#"{"domain": [[-10, 10], [-8, 8]], "boundary": {"bottom": "wall", "top": "wall"}, "cells": [250, 200],
            "endTime": 4.6, "manning": 0.015, "bed": "2.4*exp(-(x^2 + y^2)/9) - 1",
            "initial": {"surface": "0.25*sech(1.2*(x + 6.5))^2", "v": "0",
                        "u": "2*sqrt(9.81)*(sqrt(1 + 0.25*sech(1.2*(x + 6.5))^2) - 1)"}}"#,
    ),
];
