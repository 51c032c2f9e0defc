//! The films as a typed system, with the variables (35) of arXiv:2606.17862.

use super::Film;
use crate::laws::interface::{Original, Transcript};

const VELOCITIES: &str = r#""U": "alpha*f*b/2", "V": "alpha*f*b + beta*g*q/2""#;
const WITH_VISCOSITY_RATIO: &str = r#""U": "f*(alpha*b + mu*beta*q)/2", "V": "2*U + beta*g*q/2""#;
const INVARIANTS: &str = r#", "invariants": ["f/b", "f*b", "q/g", "g*q"],
    "inverse": ["sqrt(w1*w2)", "w2/sqrt(w1*w2)", "sqrt(w4/w3)", "w3*sqrt(w4/w3)"]"#;

pub(super) fn transcribe(given: &Original) -> Result<Transcript, &'static str> {
    let velocities = if Film::of(given.numbers).mu > 0.0 { WITH_VISCOSITY_RATIO } else { VELOCITIES };
    // Where a gradient vanishes, the invariants do not tell its film's thickness.
    let [_, b, _, q] = given.sizes.ranges.map(|[low, high]| low > 0.0 || high < 0.0);
    let invariants = if b && q { INVARIANTS } else { "" };
    let equations = format!(
        r#"{{"unknowns": ["f", "b", "g", "q"], "let": {{{velocities}}}, "flux": ["U*f", "U*b", "V*g", "V*q"],
            "positive": ["f", "g"], "reversed": ["b", "q"]{invariants}}}"#
    );
    Ok(Transcript { equations, unknowns: &[] })
}
