//! The entropy of the films for μ = 0, after section 3 of arXiv:2606.17862, which has K = α.

use super::Film;
use crate::laws::interface::EntropyData;
use crate::symbolic::WrittenEntropy;

/// The signs of u and of u + v are constants, so that neither formula has a value beyond its pole.
const DEFINITIONS: [(&str, &str); 4] = [
    ("size", "sign_u*alpha*f*b"),
    ("sum", "sign_sum*(alpha*f*b + beta*g*q)"),
    ("eta", "K/size + 1/sum"),
    ("Q", "-1.5*(K*sign_u*log(size) + sign_sum*log(sum)) - sign_u*size/(2*sum)"),
];

impl Film {
    /// With K = 2 max(1, u²/(u + v)²) over the data, which makes it convex wherever u < v and u + v > 0.
    pub(super) fn entropy(&self, data: &EntropyData) -> Result<WrittenEntropy, String> {
        if self.mu > 0.0 {
            return Err("the films have a known entropy only for mu = 0".to_owned());
        }
        let products = || data.states.iter().map(|&state| self.products(state));
        let sign = |values: &mut dyn Iterator<Item = f64>| {
            let [low, high] = values.fold([f64::MAX, f64::MIN], |[low, high], value| [low.min(value), high.max(value)]);
            (low > 1e-6 * high || high < 1e-6 * low).then(|| high.signum()).filter(|_| low * high > 0.0)
        };
        // The range of b also holds its mirror image in any wall.
        let Some(sign_u) = sign(&mut data.sizes.ranges[1].into_iter()) else {
            return Err(
                "the films' entropy is infinite at b = 0, which these data reach, or mirror in a wall".to_owned()
            );
        };
        let Some(sign_sum) =
            sign(&mut products().map(|[u, v, _]| if (u + v).abs() > 1e-9 * u.abs() { u + v } else { 0.0 }))
        else {
            return Err("the films' entropy is infinite at αfb + βgq = 0, which these data reach".to_owned());
        };
        let weight = 2.0 * products().map(|[u, v, _]| (u / (u + v)).powi(2)).fold(1.0, f64::max);
        let constants =
            [("alpha", self.alpha), ("beta", self.beta), ("K", weight), ("sign_u", sign_u), ("sign_sum", sign_sum)];
        let entropy = WrittenEntropy::of_law(&["f", "b", "g", "q"], &constants, &DEFINITIONS);
        match data.states.iter().all(|&state| entropy.is_convex(state)) {
            true => Ok(entropy),
            false => {
                Err("the films' entropy is not convex on these data; it is where αfb < βgq and αfb + βgq > 0"
                    .to_owned())
            }
        }
    }
}
