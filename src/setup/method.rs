//! Reads the keys that choose the method.

use super::value::{self, Object, choice};
use super::{Formula, limiter};
use crate::choice::Choice;
use crate::error::{Error, Result};
use crate::laws::interface::Law;
use crate::scheme::{Flux, Method, Order};

/// Every key that says how the equations are solved, and not which.
pub(crate) const METHOD_KEYS: [&str; 14] = [
    "scheme",
    "flux",
    "order",
    "weights",
    "limiter",
    "entropyFix",
    "sharpen",
    "symmetric",
    "epsilon",
    "integrator",
    "safeguards",
    "entropyStable",
    "cfl",
    "timeStep",
];

/// The flux of a scheme that is named after one, as `upwind` and `rusanov` are. Such a scheme is of first
/// order. It overrules the default order and flux, which every saved setup states, and refuses others.
fn first_order_flux(all: &Object, law: &dyn Law) -> Result<Option<Flux>> {
    let Some(flux) = all.get("scheme").and_then(|name| value::option::<Flux>("scheme", name).ok()) else {
        return Ok(None);
    };
    let meaning = format!("{} is first order with the flux {}", all["scheme"], flux.id());
    if let Some(reason) = law.flux_obstacle(flux) {
        Err(Error::invalid("scheme", format!("{meaning}, but {reason}; use rusanov")))
    } else if ![Order::default(), Order::First].contains(&choice(all, "order")?) {
        Err(Error::invalid("order", format!("the scheme {meaning}; leave out the order, or the scheme")))
    } else if ![Flux::default(), flux].contains(&choice(all, "flux")?) {
        Err(Error::invalid("flux", format!("the scheme {meaning}; for another flux, set order to 1 in its place")))
    } else {
        Ok(Some(flux))
    }
}

/// The method, and its limiter if that is a formula.
pub(super) fn read(all: &Object, law: &dyn Law) -> Result<(Method, Option<Formula>)> {
    let first_order = first_order_flux(all, law)?;
    let is_named = all.contains_key("scheme") && first_order.is_none();
    let scheme = if is_named { choice(all, "scheme")? } else { law.schemes()[0] };
    let flux = first_order.map_or_else(|| choice(all, "flux"), Ok)?;
    if let Some(reason) = law.scheme_obstacle(scheme) {
        return Err(Error::invalid("scheme", format!("{reason}; use {}", law.fallback_scheme().id())));
    }
    if let Some(reason) = law.flux_obstacle(flux) {
        return Err(Error::invalid("flux", format!("{reason}; use llf")));
    }
    let order = if first_order.is_some() { Order::First } else { choice(all, "order")? };
    if let Some(reason) = law.order_obstacle(order) {
        return Err(Error::invalid("order", format!("{reason}; use 7")));
    }
    let switch = |key, default| all.get(key).map_or(Ok(default), |value| value::switch(key, value));
    let (limiter, formula) = limiter::read(all.get("limiter"))?;
    let method = Method {
        sharpen: switch("sharpen", false)?,
        symmetric: switch("symmetric", true)?,
        scheme,
        flux,
        order,
        weights: choice(all, "weights")?,
        limiter,
        typed_limiter: formula.is_some(),
        entropy_fix: switch("entropyFix", true)?,
        safeguards: switch("safeguards", true)?,
        entropy_stable: switch("entropyStable", false)?,
        kernels: true,
    };
    Ok((method, formula))
}
