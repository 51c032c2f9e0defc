//! A scalar law as a typed system.

use serde_json::json;

use crate::laws::interface::Transcript;
use crate::number::json_text;

/// The law of this flux. RI-WENO interpolates u itself.
pub(super) fn of(flux: &str) -> Result<Transcript, &'static str> {
    let mut equations = json!({"unknowns": ["u"], "flux": [flux], "invariants": ["u"], "inverse": ["w1"]});
    // A typed scalar flux may spell its unknown in either case, and a system may not.
    if flux.contains('U') {
        equations["let"] = json!({"U": "u"});
    }
    Ok(Transcript { equations: json_text(&equations), unknowns: &[] })
}
