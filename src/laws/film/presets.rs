//! The eight problems of arXiv:2606.17862, three for the vector model, the page's opening, and six
//! with capillarity and diffusion.

use crate::laws::interface::Preset;

pub(super) const PRESETS: &[Preset] = &[
    Preset::new(
        "smooth-wave",
        "Smooth travelling wave",
        "A sine wave in the lower film travels left without changing shape. Double the \
             resolution and the error of a fifth-order scheme falls 32-fold.",
        r#"{"domain": [-3.141592653589793, 3.141592653589793], "boundary": "periodic",
                "cells": 80, "endTime": 1,
                "initial": {"f": "2 + sin(x)", "b": "-2/(2 + sin(x))", "g": "2", "q": "1"}}"#,
    )
    .numbered(1)
    .smooth(),
    Preset::new(
        "large-rarefaction",
        "Large rarefaction",
        "A wide fan spreads left through both films. The only other wave, a fast shock in the \
         upper film, leaves to the right at once, so watch how each scheme rounds the fan's corners.",
        r#"{"domain": [-20, 5], "cells": 200, "endTime": 2.5,
            "initial": {"left": [2, -2, 16, 2.2857142857142856], "right": [1, -1, 4, 0.5714285714285714]}}"#,
    )
    .numbered(2),
    Preset::new(
        "shock-tube",
        "Shock tube",
        "One jump splits into two contacts and two shocks. With CP-WENO, q rings between the \
         waves; with RI-WENO it stays flat.",
        r#"{"domain": [-2, 12], "cells": 200, "endTime": 1,
            "initial": {"left": [1.5, 1.6, 1.6, 2], "right": [1.25, 1.15, 2, 2.1]}}"#,
    )
    .numbered(3),
    Preset::new(
        "sod",
        "Sod-like problem",
        "A thick lower film meets one an eighth as thick, and a fan, two contacts and a shock \
         emerge. The contacts are the hard part: Godunov's method smears them most.",
        r#"{"domain": [-15, 10], "cells": 200, "endTime": 5,
            "initial": {"left": [1, -1.5, 2.2, 1.3], "right": [0.125, -1.5, 0.9, 0.9]}}"#,
    )
    .numbered(4),
    Preset::new(
        "two-rarefactions",
        "Two rarefactions",
        "Both nonlinear waves are fans, each with a contact behind it. CP-WENO leaves small over- and \
         undershoots between the waves, and RI-WENO almost none.",
        r#"{"domain": [-2, 12], "cells": 200, "endTime": 1,
            "initial": {"left": [1.07, 1.08, 2.7, 1.9], "right": [1.5, 1.15, 2.4, 2.3]}}"#,
    )
    .numbered(5),
    Preset::new(
        "two-marangoni",
        "Two Marangoni numbers",
        "Opposite solute gradients pull on two flat films, and each piles up into a ridge. \
         Raise α or β to see which layer wins.",
        r#"{"domain": [-5, 5], "cells": 400, "endTime": 1,
            "initial": {"f": "1", "b": "-0.4*sech(x/0.5)^2", "g": "0.8", "q": "0.4*sech(x/0.5)^2"}}"#,
    )
    .numbered(6),
    Preset::new(
        "circular-perturbation",
        "Circular perturbation",
        "A round patch of steeper gradients sends out waves, and the fastest sharpens into a shock \
         in the upper film. Everything drifts along the diagonal, because the paper's 2D system has \
         the same flux in x and y.",
        r#"{"domain": [[-4, 4], [-4, 4]], "boundary": "periodic", "cells": 400, "endTime": 1,
            "initial": {"f": "1", "b": "0.5 + 0.1*(1 + tanh(2*(2 - hypot(x + 1, y + 1))))/2",
                        "g": "2", "q": "0.5 + 0.2*(1 + tanh(2*(2 - hypot(x + 1, y + 1))))/2"}}"#,
    )
    .numbered(7),
    Preset::new(
        "solutal-front",
        "Solutal front",
        "A slightly oval ring of solute gradient drives the two films against each other. In \
             the paper's reduction the ring is sheared along the diagonal; compare it with the \
             vector model.",
        r#"{"domain": [[-1.5, 1.5], [-1.5, 1.5]], "cells": 400, "endTime": 0.2,
                "initial": {"f": "1", "b": "-sech((r - 0.35 - 0.03*cos(2*theta))/0.2)^2",
                            "g": "0.8", "q": "sech((r - 0.35 - 0.03*cos(2*theta))/0.2)^2"}}"#,
    )
    .numbered(8)
    .beside("vector-front"),
    Preset::new(
        "vector-front",
        "Solutal front, vector model",
        "A ring of solute gradient draws both films inwards, and they pile up into one tall, narrow peak. These \
         are the data of problem 8, in the full model with vector gradients.",
        r#"{"domain": [[-1.5, 1.5], [-1.5, 1.5]], "cells": 200, "endTime": 0.2,
                "initial": {"f": "1", "c1": "0.8 - 0.2*tanh((r - 0.35 - 0.03*cos(2*theta))/0.2)",
                            "g": "0.8", "c2": "0.4 + 0.2*tanh((r - 0.35 - 0.03*cos(2*theta))/0.2)"}}"#,
    )
    .of_model("vector")
    .beside("solutal-front"),
    Preset::new(
        "spreading-drop",
        "Spreading drop",
        "Both concentrations rise away from the middle, so a round drop is pulled outwards and \
         leaves a crater with a steep rim. The rim stays round on the square grid.",
        r#"{"domain": [[-2, 2], [-2, 2]], "cells": 200, "endTime": 1.2,
            "initial": {"f": "0.6 + 0.6*exp(-4*r^2)", "c1": "1 - 0.4*exp(-2*r^2)",
                        "g": "0.5 + 0.3*exp(-4*r^2)", "c2": "1 - 0.5*exp(-2*r^2)"}}"#,
    )
    .of_model("vector"),
    Preset::new(
        "meeting-fronts",
        "Two fronts that meet",
        "Two rims spread from two spots and run into each other. Where they meet, the films pile \
         up into a thin, straight wall.",
        r#"{"domain": [[-2.5, 2.5], [-2, 2]], "cells": [250, 200], "endTime": 1.2,
            "initial": {"f": "0.8", "g": "0.6",
                "c1": "1 - 0.35*exp(-3*((x - 0.9)^2 + y^2)) - 0.35*exp(-3*((x + 0.9)^2 + y^2))",
                "c2": "1 - 0.45*exp(-3*((x - 0.9)^2 + y^2)) - 0.45*exp(-3*((x + 0.9)^2 + y^2))"}}"#,
    )
    .of_model("vector"),
    Preset::new(
        "flowing-ridges",
        "Flowing ridges",
        "Two thin liquid films, one on top of the other, are dragged along by differences in surface tension.",
        r#"{"domain": [0, 10], "boundary": "periodic", "cells": 400, "endTime": 4,
            "initial": {"f": "0.7 + 0.8*exp(-1.5*(x - 4)^2)", "b": "0.7 - 0.2*exp(-1.5*(x - 4)^2)",
                        "g": "0.7 + 0.9*(exp(-3*(x - 2)^2) + exp(-3*(x - 7)^2))",
                        "q": "1.9 - 0.7*(exp(-3*(x - 2)^2) + exp(-3*(x - 7)^2))"}}"#,
    ),
    Preset::new(
        "capillary-ripples",
        "Shock tube with ripples",
        "The shock tube of problem 3, with capillarity and diffusion. They smooth every jump, and leave \
         standing ripples beside the contacts.",
        r#"{"domain": [-2, 12], "cells": 800, "endTime": 1, "capillary": 1000, "peclet": 10,
            "initial": {"left": [1.5, 1.6, 1.6, 2], "right": [1.25, 1.15, 2, 2.1]}}"#,
    ),
    Preset::new(
        "capillary-peak",
        "A peak that converges",
        "Capillarity and diffusion give the peak of problem 6 at k = 4 a width and a height of its own. Without \
         them it grows with every finer grid.",
        r#"{"domain": [-5, 5], "cells": 400, "endTime": 1, "alpha": 4, "capillary": 1000, "peclet": 10,
            "scheme": "cp",
            "initial": {"f": "1", "b": "-0.4*sech(x/0.5)^2", "g": "0.8", "q": "0.4*sech(x/0.5)^2"}}"#,
    ),
    Preset::new(
        "levelling",
        "Rough films that level",
        "Nothing moves these films but surface tension. A ripple half as long dies sixteen times as fast, so \
         the short ones go first.",
        r#"{"domain": [0, 10], "boundary": "periodic", "cells": 200, "endTime": 10, "mu": 1, "capillary": 20,
            "scheme": "cp",
            "initial": {"f": "1 + 0.2*sin(0.4*pi*x) + 0.15*sin(pi*x + 1) + 0.1*sin(1.6*pi*x + 2)", "b": "0",
                        "g": "0.7 + 0.15*cos(0.6*pi*x) + 0.1*sin(1.4*pi*x) + 0.08*cos(2.2*pi*x)", "q": "0"}}"#,
    ),
    Preset::new(
        "capillary-drop",
        "Drop on a thin film",
        "Surface tension spreads a drop over a film a fiftieth as thick, ever more slowly. Zoom in to see \
         the small dip ahead of each edge.",
        r#"{"domain": [-3, 3], "cells": 400, "endTime": 10, "capillary": 1, "scheme": "cp",
            "initial": {"f": "0.02 + max(0, 1 - x^2)^2", "b": "0", "g": "0.1", "q": "0"}}"#,
    ),
    Preset::new(
        "trench",
        "Films over a trench",
        "Two even films coat a plate with a trench in it, and surface tension draws them in until the top is nearly level. \
         On the way they thin over the trench's edges.",
        r#"{"domain": [-3, 3], "boundary": "wall", "cells": 200, "endTime": 20, "mu": 1, "capillary": 3,
            "scheme": "cp", "bed": "(tanh((x - 1)/0.12) - tanh((x + 1)/0.12))/4",
            "initial": {"f": "0.55", "b": "0", "g": "0.4", "q": "0"}}"#,
    ),
    Preset::new(
        "growing-ripples",
        "Ripples that grow",
        "With μ > 0 each film drives the other, and ripples of the right length feed on the flow. Of three \
         small ones, only the one that fits five times grows.",
        r#"{"domain": [0, 6.283185307179586], "boundary": "periodic", "cells": 128, "endTime": 25,
            "mu": 0.5, "capillary": 100, "peclet": 100,
            "initial": {"f": "1", "b": "0.4", "g": "0.8 + 0.01*(sin(5*x) + sin(10*x) + sin(15*x))", "q": "0.9"}}"#,
    ),
    Preset::new(
        "three-craters",
        "Three craters",
        "Three spots with little solute dig craters, whose rims run into each other. Capillarity rounds the \
         walls where they meet.",
        r#"{"domain": [[-2.5, 2.5], [-2.5, 2.5]], "boundary": "wall", "cells": 128, "endTime": 1.2,
            "mu": 0.2, "capillary": 250, "peclet": 50,
            "initial": {"f": "0.8", "g": "0.6",
                "c1": "1 - 0.4*(exp(-4*(x^2+(y-1)^2)) + exp(-4*(y+0.5)^2)*(exp(-4*(x-0.87)^2) + exp(-4*(x+0.87)^2)))",
                "c2": "1 - 0.5*(exp(-4*(x^2+(y-1)^2)) + exp(-4*(y+0.5)^2)*(exp(-4*(x-0.87)^2) + exp(-4*(x+0.87)^2)))"}}"#,
    ).of_model("vector"),
];
