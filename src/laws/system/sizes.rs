//! A size for each unknown of a typed system, in whatever units it has.

use crate::laws::interface::Sizes;
use crate::physics::{MOST_UNKNOWNS, State};

/// A wave of the top speed s in which unknown j changes by its size changes unknown k by about |Aₖⱼ|/s times that.
/// So an unknown that starts at zero takes its size from those that drive it, or else from those that it drives.
pub(super) fn typical(data: &Sizes) -> State {
    let speed = if data.speed.is_normal() { data.speed } else { data.crossing_speed };
    let greatest =
        |size: &dyn Fn(usize) -> f64| (0..MOST_UNKNOWNS).map(size).filter(|size| size.is_normal()).fold(0.0, f64::max);
    let driven =
        |k: usize, sizes: State| greatest(&|j| if j == k { 0.0 } else { data.couplings[k][j] * sizes[j] / speed });
    let driving = |k: usize, sizes: State| greatest(&|j| speed * sizes[j] / data.couplings[j][k]);
    let mut sizes: State = std::array::from_fn(|k| data.largest[k].max(driven(k, data.largest)));
    // Where nothing is tied to what has a size, any size will do for one unknown, and the rest follow from that.
    let rules: [&dyn Fn(usize, State) -> f64; 3] = [&driven, &driving, &|_, _| 1.0];
    for _ in 0..MOST_UNKNOWNS {
        let lacking = (0..MOST_UNKNOWNS).filter(|&k| sizes[k] == 0.0);
        let mut found = rules.iter().flat_map(|rule| lacking.clone().map(move |k| (k, rule(k, sizes))));
        let Some((k, size)) = found.find(|&(_, size)| size > 0.0) else { break };
        sizes[k] = size;
    }
    sizes
}
