//! Numbers as text, and in order.

/// The shortest text that reads back as exactly this number.
pub fn exact(value: f64) -> String {
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) { format!("{value}") } else { format!("{value:e}") }
}

/// Five significant digits, for messages.
pub fn brief(value: f64) -> String {
    exact(format!("{value:.4e}").parse().unwrap_or(value))
}

/// JSON text. Numbers are printed by the standard library, which the wasm needs anyway;
/// serde_json's own printer would add 12 kB of tables.
pub(crate) fn json_text(value: &serde_json::Value) -> String {
    struct Shortest;
    impl serde_json::ser::Formatter for Shortest {
        fn write_f64<W: ?Sized + std::io::Write>(&mut self, out: &mut W, value: f64) -> std::io::Result<()> {
            out.write_all(exact(value).as_bytes())
        }
    }
    let mut text = Vec::new();
    let written = serde::Serialize::serialize(value, &mut serde_json::Serializer::with_formatter(&mut text, Shortest));
    written.ok().and_then(|()| String::from_utf8(text).ok()).unwrap_or_default()
}

/// A stable sort by a number. All item types share one copy of the sorting code.
pub(crate) fn sort_by<T>(items: &mut [T], key: impl Fn(&T) -> f64) {
    items.sort_by_cached_key(|item| {
        let bits = key(item).to_bits();
        if bits >> 63 == 1 { !bits } else { bits | 1 << 63 }
    });
}
