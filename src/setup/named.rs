//! The methods under the names that textbooks give them.

use serde::Serialize;

use super::Setup;
use crate::choice::Choice;
use crate::scheme::{Family, Flux, Limiter, Method, Order, Scheme};

/// A method by its name in the books.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct NamedMethod {
    /// Its name in a link.
    pub id: &'static str,
    /// The name for people.
    pub label: &'static str,
    /// What it is.
    pub description: &'static str,
    /// They go in place of all the [keys that choose a method](super::catalogue::Catalogue::method_keys).
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Setup"))]
    pub keys: MethodKeys,
    /// Why the setup at hand cannot use it.
    pub unavailable: Option<&'static str>,
}

/// Some keys of a setup, which serialise as that part of its document.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct MethodKeys {
    scheme: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    order: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    flux: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    limiter: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    entropy_fix: Option<bool>,
}

impl MethodKeys {
    fn of(method: Method) -> Self {
        let is_first = method.order == Order::First;
        Self {
            scheme: method.scheme.id(),
            order: is_first.then_some(1),
            flux: is_first.then(|| method.flux.id()),
            limiter: (method.limiter != Limiter::default()).then(|| method.limiter.id()),
            entropy_fix: (!method.entropy_fix).then_some(false),
        }
    }
}

/// From the simplest to the most accurate. Given a setup, those that it cannot use say why.
pub(super) fn methods(setup: Option<&Setup>) -> Vec<NamedMethod> {
    let weno = Method::of(setup.map_or(Scheme::default(), |setup| setup.law.schemes()[0]));
    let unknowns = setup.map_or(0, |setup| setup.conserved().len());
    let first_order = |flux| Method { order: Order::First, flux, ..weno };
    let own = |scheme: Scheme| (scheme.id(), scheme.label(), scheme.description(), Method::of(scheme));
    let mut list = vec![
        (
            "upwind",
            "Upwind",
            "First order. Each wave takes its values from the side that it comes from.",
            first_order(Flux::Roe),
        ),
        own(Scheme::LaxFriedrichs),
        (
            "lax-wendroff",
            "Lax–Wendroff",
            "Second order in one step, without a limiter. It rings behind every jump.",
            Method { limiter: Limiter::None, ..Method::of(Scheme::Muscl) },
        ),
        own(Scheme::MacCormack),
        own(Scheme::Nonconservative),
        own(Scheme::Godunov),
        (
            "rusanov",
            "Rusanov",
            "First order. It damps every wave at the top speed beside the face.",
            first_order(Flux::Llf),
        ),
        (
            "roe",
            "Roe",
            "First order. It damps each wave by its own speed, with an entropy fix.",
            first_order(Flux::Roe),
        ),
        (
            "roe-unfixed",
            "Roe without entropy fix",
            "Roe's method as he first gave it. It leaves a jump standing in a fan whose speed passes through zero.",
            Method { entropy_fix: false, ..first_order(Flux::Roe) },
        ),
        (
            "hll",
            "HLL",
            "First order, with only the slowest and the fastest wave. It smears contacts.",
            first_order(Flux::Hll),
        ),
        ("hllc", "HLLC", "First order. It restores the contact that HLL leaves out.", first_order(Flux::Hllc)),
        own(Scheme::Muscl),
        (
            "weno",
            weno.name(unknowns),
            "Fifth order. It interpolates from the stencils on which the data are smooth.",
            weno,
        ),
    ];
    // With one unknown, the other WENO schemes are the same.
    let is_other =
        |scheme: &Scheme| matches!(scheme.family(), Family::Weno(_)) && *scheme != weno.scheme && unknowns != 1;
    list.extend(Scheme::ALL.iter().copied().filter(is_other).map(own));

    let sketch = setup.map(Setup::sketch);
    let named = |(id, label, description, method)| {
        let unavailable = sketch.as_ref().and_then(|sketch| sketch.obstacle(method));
        NamedMethod { id, label, description, keys: MethodKeys::of(method), unavailable }
    };
    list.into_iter().map(named).collect()
}

impl Setup {
    /// Why a method cannot run its problem.
    fn obstacle(&self, method: Method) -> Option<&'static str> {
        let on_ground = || {
            let ground = self.law.grounded()?;
            let refusal = ground.refusal_on_ground(method)?;
            (self.has_bed() || ground.needs_ground(self.sizes(), method, self.is_forced())).then_some(refusal.reason)
        };
        self.law.scheme_obstacle(method.scheme).or(self.law.flux_obstacle(method.flux)).or_else(on_ground)
    }
}
