//! What books and other programs call our choices.

/// Each id, and its other names in lower case, with hyphens between their words.
const ALIASES: [(&str, &[&str]); 10] = [
    ("llf", &["rusanov", "local-lax-friedrichs"]),
    ("roe", &["upwind", "first-order-upwind", "donor-cell"]),
    ("wall", &["reflecting", "reflective", "reflect", "solid-wall", "slip-wall"]),
    ("outflow", &["transmissive", "transparent", "zero-gradient", "extrapolation", "extrap", "open"]),
    ("periodic", &["cyclic"]),
    ("mc", &["monotonized-central", "monotonised-central"]),
    ("van-leer", &["vanleer"]),
    ("js", &["weno-js"]),
    ("rk3", &["ssprk3", "tvd-rk3"]),
    ("rk104", &["ssprk104"]),
];

/// Whether this is another name of the choice with this id.
pub(super) fn is_alias(name: &str, id: &str) -> bool {
    ALIASES.iter().any(|(own, names)| *own == id && names.contains(&name))
}
