//! Systems that are only a setup each.

use crate::laws::interface::Preset;

pub(super) const PRESETS: &[Preset] = &[
    Preset::new(
        "sloping-film",
        "Film on a slope",
        "One film of thickness h runs downhill, and the gradient b of its solute pulls it along as well. The thick \
         part drives a shock ahead, and a slower contact follows, across which the mean velocity U is the same.",
        r#"{"equations": {
                "unknowns": ["h", "b"], "parameters": {"alpha": 1, "G": 1}, "let": {"U": "alpha*h*b/2 + G*h^2/3"},
                "flux": ["U*h", "U*b"], "positive": ["h"], "invariants": ["b/h", "U"],
                "inverse": ["sqrt(w2/(alpha*w1/2 + G/3))", "w1*sqrt(w2/(alpha*w1/2 + G/3))"]},
            "domain": [-1, 3], "cells": 200, "endTime": 1, "initial": {"left": [1.2, 1], "right": [0.6, 1.4]}}"#,
    ),
    Preset::new(
        "acoustics",
        "Sound between walls",
        "A pulse of pressure splits into two halves, which run at the speed of sound c and come back from the walls. \
         Each of the invariants w₁ and w₂ holds only the half that runs one way.",
        r#"{"equations": {
                "unknowns": ["p", "u"], "parameters": {"c": 1, "rho": 1}, "let": {"Z": "rho*c"},
                "flux": ["rho*c^2*u", "p/rho"], "reversed": ["u"],
                "invariants": ["p - Z*u", "p + Z*u"], "inverse": ["(w1 + w2)/2", "(w2 - w1)/(2*Z)"]},
            "domain": [0, 1], "boundary": "wall", "cells": 200, "endTime": 0.8,
            "initial": {"p": "exp(-200*(x - 0.4)^2)", "u": "0"},
            "exact": {
                "p": "(exp(-200*(abs(mod(x - c*t + 1, 2) - 1) - 0.4)^2) + exp(-200*(abs(mod(x + c*t + 1, 2) - 1) - 0.4)^2))/2",
                "u": "(exp(-200*(abs(mod(x - c*t + 1, 2) - 1) - 0.4)^2) - exp(-200*(abs(mod(x + c*t + 1, 2) - 1) - 0.4)^2))/(2*Z)"}}"#,
    ),
    Preset::new(
        "two-materials",
        "Sound in two materials",
        "A pulse meets a heavier material at x = 0, where part of it is reflected and the rest goes on more slowly. \
         The stress and the velocity stay continuous there, though the momentum m jumps.",
        r#"{"equations": {
                "unknowns": ["strain", "m"], "parameters": {"K2": 1, "rho2": 4},
                "let": {"K": "if(x < 0, 1, K2)", "rho": "if(x < 0, 1, rho2)", "Z": "sqrt(K*rho)",
                        "stress": "K*strain", "velocity": "m/rho"},
                "flux": ["-velocity", "-stress"], "reversed": ["m"],
                "invariants": ["stress + Z*velocity", "stress - Z*velocity"],
                "inverse": ["(w1 + w2)/(2*K)", "rho*(w1 - w2)/(2*Z)"]},
            "domain": [-1, 1], "cells": 400, "endTime": 1,
            "initial": {"strain": "exp(-100*(x + 0.5)^2)", "m": "-exp(-100*(x + 0.5)^2)"},
            "exact": {
                "strain": "if(x < 0, (1 - 2/(1 + sqrt(K2*rho2)))*exp(-100*(x + t - 0.5)^2) + exp(-100*(x - t + 0.5)^2), 2/(K2 + sqrt(K2/rho2))*exp(-100*(x*sqrt(rho2/K2) - t + 0.5)^2))",
                "m": "if(x < 0, (1 - 2/(1 + sqrt(K2*rho2)))*exp(-100*(x + t - 0.5)^2) - exp(-100*(x - t + 0.5)^2), -2*rho2/(1 + sqrt(K2*rho2))*exp(-100*(x*sqrt(rho2/K2) - t + 0.5)^2))"}}"#,
    ),
    Preset::new(
        "isothermal-gas",
        "Isothermal gas",
        "A gas at one temperature bursts into a thinner one, with a shock ahead and a fan behind. Its pressure \
         follows from its density alone, so no contact lies between them.",
        r#"{"equations": {
                "unknowns": ["rho", "m"], "parameters": {"c": 1}, "let": {"u": "m/rho", "p": "c^2*rho"},
                "flux": ["m", "m*u + p"], "positive": ["rho"], "reversed": ["m"],
                "invariants": ["u - c*log(rho)", "u + c*log(rho)"],
                "inverse": ["exp((w2 - w1)/(2*c))", "exp((w2 - w1)/(2*c))*(w1 + w2)/2"]},
            "domain": [-1, 1], "cells": 200, "endTime": 0.5, "initial": {"left": [4, 0], "right": [1, 0]}}"#,
    ),
    Preset::new(
        "second-order-traffic",
        "Traffic of second order",
        "In the model of Aw, Rascle and Zhang, drivers differ in the speed q/ρ that they would keep on an empty road. \
         Fast ones brake in a shock behind slow ones, and then follow them more closely at the same speed v.",
        r#"{"equations": {
                "unknowns": ["rho", "q"], "parameters": {"gamma": 2}, "let": {"v": "q/rho - rho^gamma"},
                "flux": ["rho*v", "q*v"], "positive": ["rho"], "invariants": ["v", "q/rho"],
                "inverse": ["(w2 - w1)^(1/gamma)", "w2*(w2 - w1)^(1/gamma)"]},
            "domain": [-1, 1], "cells": 200, "endTime": 3, "initial": {"left": [0.3, 0.237], "right": [0.5, 0.225]}}"#,
    ),
    Preset::new(
        "slotted-disc",
        "Slotted disc",
        "Zalesak's disc turns once about the origin, and should come back as it left. What becomes of its slot and \
         its corners is the scheme's doing.",
        r#"{"equations": {"unknowns": ["c"], "parameters": {"omega": 1}, "flux": ["-omega*y*c"], "fluxY": ["omega*x*c"]},
            "domain": [[-1, 1], [-1, 1]], "boundary": "inflow", "cells": 100, "endTime": 6.283185307179586,
            "initial": {"c": "hypot(x, y - 0.5) < 0.3 and (abs(x) > 0.06 or y > 0.7)"},
            "exact": {"c": "hypot(x + 0.5*sin(omega*t), y - 0.5*cos(omega*t)) < 0.3 and (abs(r*cos(theta - omega*t)) > 0.06 or r*sin(theta - omega*t) > 0.7)"}}"#,
    ),
];
