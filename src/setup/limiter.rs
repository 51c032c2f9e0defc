//! The key `limiter`: a name, or a formula in r.

use serde_json::Value;

use super::{Formula, value};
use crate::error::Result;
use crate::number::brief;
use crate::remark::Remark;
use crate::scheme::slopes::limited;
use crate::scheme::{Limiter, TypedLimiter};

/// Formulas that differ by no more than this agree to rounding.
const ROUNDING: f64 = 1e-9;

/// The limiter that is named, or else the default and the formula that takes its place.
pub(super) fn read(given: Option<&Value>) -> Result<(Limiter, Option<Formula>)> {
    let Some(given) = given else { return Ok(Default::default()) };
    let unknown_name = match value::option("limiter", given) {
        Ok(limiter) => return Ok((limiter, None)),
        Err(error) => error,
    };
    let is_word = given.as_str().is_some_and(|text| text.chars().all(|c| c.is_alphabetic() || "-_ ".contains(c)));
    match value::formula("limiter", Some(given), &Formula::of_ratio) {
        Ok(formula) => Ok((Limiter::default(), formula)),
        Err(error) => Err(if is_word { unknown_name } else { error }),
    }
}

/// φ at each of these ratios, as MUSCL uses it, for a limiter's name or a formula in r.
///
/// # Errors
/// If the text is neither.
pub fn limiter_curve(limiter: &str, ratios: &[f64]) -> Result<Vec<f64>> {
    let (named, formula) = read(Some(&limiter.into()))?;
    let typed = formula.as_ref().map(TypedLimiter::new);
    Ok(ratios.iter().map(|&r| typed.as_ref().map_or_else(|| limited(named, 1.0, r), |typed| typed.at(r))).collect())
}

/// The ratios at which a formula is tried: closely from 0 to 4 and to −4, and then far from those and near 0.
fn ratios() -> impl Iterator<Item = f64> {
    let sizes = (1..=80).map(|n| f64::from(n) / 20.0).chain([1e-2, 1e-3, 1e-5, 10.0, 100.0, 1e3, 1e6]);
    sizes.clone().chain(sizes.map(|size| -size)).chain([0.0])
}

/// Whether φ = a + br, so that the method is linear, as those of Fromm and of Beam and Warming are.
pub(crate) fn is_linear(formula: &Formula) -> bool {
    let phi = TypedLimiter::new(formula);
    let (start, slope) = (phi.at(0.0), phi.at(1.0) - phi.at(0.0));
    ratios().all(|r| (phi.at(r) - start - slope * r).abs() <= ROUNDING * (1.0 + r.abs()))
}

/// The first of the ratios at which φ leaves Sweby's region, 0 ≤ φ ≤ max(0, min(2r, 2)).
pub(crate) fn leaves_tvd_region(formula: &Formula) -> Option<f64> {
    let phi = TypedLimiter::new(formula);
    ratios().find(|&r| !(-ROUNDING..=(2.0 * r).clamp(0.0, 2.0) + ROUNDING).contains(&phi.at(r)))
}

/// What a typed limiter gives up.
pub(super) fn remarks(formula: &Formula) -> Vec<Remark> {
    let (phi, mut remarks) = (TypedLimiter::new(formula), Vec::new());
    if let Some(r) = leaves_tvd_region(formula) {
        let [value, most, r] = [phi.at(r), (2.0 * r).clamp(0.0, 2.0), r].map(brief);
        let allowed = if most == "0" { most } else { format!("from 0 to {most}") };
        remarks.push(Remark::warning(format!(
            "This limiter leaves Sweby's TVD region: φ({r}) is {value}, and would have to be {allowed}. So it can make \
             new extremes beside a jump."
        )));
    }
    if (phi.at(1.0) - 1.0).abs() > ROUNDING {
        let value = brief(phi.at(1.0));
        remarks.push(Remark::note(format!("This limiter is only of first order, because φ(1) is {value} and not 1.")));
    }
    if let Some(r) = ratios().find(|&r| !formula.at(r, 0.0).is_finite()) {
        remarks.push(Remark::note(format!(
            "The limiter has no value at r = {}. It counts as 0 wherever it has none.",
            brief(r)
        )));
    }
    remarks
}
