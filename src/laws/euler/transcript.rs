//! A gas as a typed system, with the [invariants](super::variables::Invariants) of its RI-WENO.

use crate::laws::interface::{Original, Transcript};

/// The names that end in w are the same quantities, found from the invariants.
const EQUATIONS: &str = r#"{
    "unknowns": ["rho", "mx", "energy"],
    "let": {"u": "mx/rho", "p": "(gamma - 1)*(energy - mx*u/2)", "c": "sqrt(gamma*p/rho)",
            "u_w": "(w1 + w3)/2", "c_w": "(gamma - 1)*(w3 - w1)/4", "p_w": "(c_w/w2)^(2*gamma/(gamma - 1))",
            "rho_w": "gamma*p_w/c_w^2"},
    "flux": ["mx", "mx*u + p", "(energy + p)*u"], "positive": ["rho", "p"], "reversed": ["mx"],
    "entropy": "-rho*log(p/rho^gamma)/(gamma - 1)", "entropyFlux": "-mx*log(p/rho^gamma)/(gamma - 1)",
    "invariants": ["u - 2*c/(gamma - 1)", "c/p^((gamma - 1)/(2*gamma))", "u + 2*c/(gamma - 1)"],
    "inverse": ["rho_w", "rho_w*u_w", "p_w/(gamma - 1) + rho_w*u_w^2/2"]}"#;

pub(super) fn transcribe(given: &Original) -> Result<Transcript, &'static str> {
    if given.sizes.variables[0][0] <= 0.0 {
        return Err("its formulas have no value in a vacuum; give both sides some gas");
    }
    let unknowns = &[("mx", "{rho}*{u}"), ("energy", "{p}/(gamma - 1) + {rho}*{u}^2/2")];
    Ok(Transcript { equations: EQUATIONS.to_owned(), unknowns })
}
