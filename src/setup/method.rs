//! Reads the keys that choose the method.

use super::value::{self, Object, choice};
use crate::error::{Error, Result};
use crate::law::Law;
use crate::scheme::Method;

/// Every key that says how the equations are solved, and not which.
pub(crate) const METHOD_KEYS: [&str; 12] = [
    "scheme",
    "flux",
    "order",
    "weights",
    "limiter",
    "sharpen",
    "symmetric",
    "epsilon",
    "integrator",
    "safeguards",
    "cfl",
    "timeStep",
];

pub(super) fn read(all: &Object, law: &dyn Law) -> Result<Method> {
    let scheme = if all.contains_key("scheme") { choice(all, "scheme")? } else { law.schemes()[0] };
    let flux = choice(all, "flux")?;
    if let Some(reason) = law.scheme_obstacle(scheme) {
        return Err(Error::invalid("scheme", format!("{reason}; use cp")));
    }
    if let Some(reason) = law.flux_obstacle(flux) {
        return Err(Error::invalid("flux", format!("{reason}; use llf")));
    }
    let order = choice(all, "order")?;
    if let Some(reason) = law.order_obstacle(order) {
        return Err(Error::invalid("order", format!("{reason}; use 7")));
    }
    let switch = |key, default| all.get(key).map_or(Ok(default), |value| value::switch(key, value));
    Ok(Method {
        sharpen: switch("sharpen", false)?,
        symmetric: switch("symmetric", true)?,
        scheme,
        flux,
        order,
        weights: choice(all, "weights")?,
        limiter: choice(all, "limiter")?,
        safeguards: switch("safeguards", true)?,
    })
}
