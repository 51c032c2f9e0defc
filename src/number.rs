//! Numbers as text, in order, and where a function has a root or a minimum.

/// The shortest text that reads back as exactly this number.
pub fn exact(value: f64) -> String {
    if value == 0.0 || (1e-4..1e15).contains(&value.abs()) { format!("{value}") } else { format!("{value:e}") }
}

/// Five significant digits, for messages.
pub fn brief(value: f64) -> String {
    exact(format!("{value:.4e}").parse().unwrap_or(value))
}

/// JSON text whose numbers are spelt as [`exact`] spells them, so that a setup that an export records
/// reads like the rest of that file.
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

/// Where a function that rises from `low` to `high` passes zero: an interval around its jump, or one
/// point twice. Without a change of sign, that is the end nearer to zero.
pub(crate) fn crossing(function: &dyn Fn(f64) -> f64, [mut low, mut high]: [f64; 2]) -> [f64; 2] {
    let (mut below, mut above) = (function(low), function(high));
    if !(below < 0.0 && above > 0.0) {
        return [if below >= 0.0 { low } else { high }; 2];
    }
    let (negligible, resolution) = (f64::EPSILON * (above - below), f64::EPSILON * low.abs().max(high.abs()));
    let (mut last_rose, mut width) = (None, high - low);
    // The Illinois method, with a halving whenever three of its steps have not done as much.
    for step in 1..400 {
        let share = if step % 4 == 0 && high - low > 0.5 * width { 0.5 } else { below / (below - above) };
        width = if step % 4 == 0 { high - low } else { width };
        let x = low + share * (high - low);
        let value = function(x);
        if value.abs() <= negligible || value.is_nan() {
            return [x; 2];
        }
        let (rose, fade) = (value > 0.0, if last_rose == Some(value > 0.0) { 0.5 } else { 1.0 });
        (low, below, high, above) = if rose { (low, fade * below, x, value) } else { (x, value, high, fade * above) };
        last_rose = Some(rose);
        if high - low <= resolution {
            break;
        }
    }
    [low, high]
}

/// Where a function with one valley between `low` and `high` is least, by golden sections.
pub(crate) fn valley(function: &dyn Fn(f64) -> f64, [mut low, mut high]: [f64; 2]) -> f64 {
    const SHORTER: f64 = 0.381_966_011_250_105_1;
    let mut best = low + SHORTER * (high - low);
    let mut least = function(best);
    for _ in 0..72 {
        // The ends change places, so that the next probe lies in the longer part.
        let probe = best + SHORTER * (high - best);
        match function(probe) {
            value if value < least => (low, best, least) = (best, probe, value),
            _ => (low, high) = (probe, low),
        }
    }
    best
}
