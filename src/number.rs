//! Numbers as text.

/// The shortest text that reads back as exactly this number.
pub fn exact(value: f64) -> String {
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) { format!("{value}") } else { format!("{value:e}") }
}

/// Five significant digits, for messages.
pub fn brief(value: f64) -> String {
    exact(format!("{value:.4e}").parse().unwrap_or(value))
}
