//! Reads the keys that choose the method.

use super::value::{self, Object, choice};
use crate::error::{Error, Result};
use crate::law::Law;
use crate::scheme::{Method, Scheme};

/// Every key that says how the equations are solved, and not which.
pub(crate) const METHOD_KEYS: [&str; 10] =
    ["scheme", "flux", "order", "weights", "limiter", "epsilon", "integrator", "safeguards", "cfl", "timeStep"];

pub(super) fn read(all: &Object, law: &dyn Law) -> Result<Method> {
    let scheme = if all.contains_key("scheme") { choice(all, "scheme")? } else { law.schemes()[0] };
    let flux = choice(all, "flux")?;
    if let Some(reason) = law.scheme_obstacle(scheme) {
        return Err(Error::invalid("scheme", format!("{reason}; use cp")));
    }
    if let Some(reason) = law.flux_obstacle(flux) {
        return Err(Error::invalid("flux", format!("{reason}; use llf")));
    }
    Ok(Method {
        scheme,
        flux,
        order: choice(all, "order")?,
        weights: choice(all, "weights")?,
        limiter: choice(all, "limiter")?,
        safeguards: all.get("safeguards").map_or(Ok(true), |value| value::switch("safeguards", value))?,
    })
}

pub(super) fn default_cfl(method: Method) -> f64 {
    if method.scheme == Scheme::Muscl { 0.9 } else { 0.4 }
}
