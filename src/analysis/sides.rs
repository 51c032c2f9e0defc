//! The values of a solution on the two sides of a jump that a table marks by repeating its x.

use crate::number::exact;
use crate::solver::Axis;

/// How far from `x` the point may lie that was rounded to it. As with a time, four digits are the fewest that count.
pub(super) fn rounding(x: f64, domain: Axis) -> f64 {
    let text = exact(x);
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32);
    let written = 0.5 * 10f64.powi(exponent.parse::<i32>().unwrap_or_default() - decimals);
    // Whoever wrote the table found the jump by iteration too.
    written.clamp(1e-9 * domain.length(), 5e-4 * domain.length())
}

/// The limits from the left and the right at a jump within `reach` of `x`; without one, twice the value at `x`.
pub(super) fn of_exact(profile: &dyn Fn(f64) -> f64, x: f64, reach: f64) -> [f64; 2] {
    const HALVINGS: usize = 40;
    let (mut ends, mut values) = ([x - reach, x + reach], [x - reach, x + reach].map(profile));
    let change = (values[1] - values[0]).abs();
    for _ in 0..HALVINGS {
        let middle = 0.5 * (ends[0] + ends[1]);
        let value = profile(middle);
        let calmer = usize::from((values[1] - value).abs() < (value - values[0]).abs());
        ends[calmer] = middle;
        values[calmer] = value;
        // A jump keeps its size in a smaller interval, and a slope does not.
        if (values[1] - values[0]).abs() <= 0.25 * change {
            return [profile(x); 2];
        }
    }
    values
}

/// The same for a run, which spreads a jump over several of its cells of this `width`.
pub(super) fn of_run(profile: &dyn Fn(f64) -> f64, x: f64, width: f64) -> [f64; 2] {
    const SPREAD: f64 = 6.0;
    let around = |cells: f64| [x - cells * width, x + cells * width].map(profile);
    let [near, far] = [around(SPREAD), around(4.0 * SPREAD)];
    if (near[1] - near[0]).abs() > 0.5 * (far[1] - far[0]).abs() { near } else { [profile(x); 2] }
}
