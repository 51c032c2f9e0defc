//! Water on a flat, wet bed as a typed system.

use crate::laws::interface::{Original, Transcript};

const EQUATIONS: &str = r#"{
    "unknowns": ["h", "hu"], "let": {"u": "hu/h", "c": "sqrt(gravity*h)"}, "flux": ["hu", "hu*u + gravity*h^2/2"],
    "positive": ["h"], "reversed": ["hu"], "invariants": ["u - 2*c", "u + 2*c"],
    "entropy": "(hu*u + gravity*h^2)/2", "entropyFlux": "hu*(u^2/2 + gravity*h)",
    "inverse": ["(w2 - w1)^2/(16*gravity)", "(w1 + w2)*(w2 - w1)^2/(32*gravity)"]}"#;

pub(super) fn transcribe(given: &Original) -> Result<Transcript, &'static str> {
    if given.numbers[1] > 0.0 {
        Err("friction has a method of its own; set manning to 0")
    } else if given.sizes.variables[0][0] <= 0.0 {
        Err("dry ground has a method of its own; give the water some depth everywhere")
    } else {
        Ok(Transcript { equations: EQUATIONS.to_owned(), unknowns: &[("hu", "{h}*{u}")] })
    }
}
