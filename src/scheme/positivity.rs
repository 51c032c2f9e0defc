//! The positivity-preserving flux limiter of Hu, Adams and Shu (arXiv:1203.1540), with bounds
//! relative to each cell in place of their absolute floor. It blends a flux with the first-order
//! Lax–Friedrichs flux, just enough. docs/safeguards.md has the proofs.
//!
//! A law without margins has an [`Allowance`] for each flux. One with margins has [`HalfSteps`].

use crate::lanes::{Lane, each};
use crate::physics::{ConservationLaw, State, finite};

/// The share of what a cell holds that may leave in one Euler step, through all faces together.
const MOST_DRAINED: f64 = 0.9;

/// What the data of a run set for its [`Allowance`]s.
#[derive(Clone, Copy)]
pub(crate) struct Leeway {
    /// Only the first-order flux may drain a cell that holds less than this of a positive unknown.
    pub reserve: State,
    /// How much larger the flux of each other unknown may be, so that it can change sign. A flux
    /// below this is surely allowed, which ordinary ones are.
    pub slack: State,
}

/// How large the fluxes through a face may be.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    /// The largest flux out of a cell, per unit of what it holds.
    rate: f64,
    /// Which unknowns must stay positive.
    pub(crate) positive: State<bool>,
    pub(crate) slack: State,
    reserve: State,
}

/// How fast one positive unknown may leave a cell.
#[derive(Clone, Copy)]
pub(crate) struct Drain {
    rate: f64,
    reserve: f64,
}

impl Drain {
    #[inline(always)]
    fn outflow<L: Lane>(self, amount: L) -> L {
        amount.scale_add(self.rate, amount.splat(-self.reserve * self.rate))
    }

    #[inline(always)]
    fn inflow<L: Lane>(self, amount: L) -> L {
        amount.scale_add(-self.rate, amount.splat(self.reserve * self.rate))
    }

    /// NaN is not admitted.
    #[inline(always)]
    pub fn admits<L: Lane>(self, flux: L, [left, right]: [L; 2]) -> L::Mask {
        flux.below(self.outflow(left)) & flux.above(self.inflow(right))
    }
}

impl Allowance {
    /// For an Euler step in which Δt/Δx, summed over the axes, is `ratio`.
    pub fn new(ratio: f64, positive: State<bool>, Leeway { reserve, slack }: Leeway) -> Self {
        let rate = (MOST_DRAINED / (2.0 * ratio)).min(1e100);
        Self { rate, positive, slack: slack.map(|slack| slack + f64::MIN_POSITIVE), reserve }
    }

    #[inline(always)]
    pub(crate) fn drain(&self, unknown: usize) -> Drain {
        Drain { rate: self.rate, reserve: self.reserve[unknown] }
    }

    /// The least and the greatest flux of each unknown. One of either sign flows to the right as the
    /// positive part of the left cell or as the negative part of the right one.
    #[inline(always)]
    fn bounds<L: Lane, M: ConservationLaw>(self, [left, right]: [State<L>; 2]) -> State<[L; 2]> {
        let zero = left[0].splat(0.0);
        each!(k => if M::POSITIVE[k] {
            [self.drain(k).inflow(right[k]), self.drain(k).outflow(left[k])]
        } else {
            let slack = zero.splat(self.slack[k]);
            [
                (left[k].lesser(zero) - right[k].greater(zero)).scale_add(self.rate, -slack),
                (left[k].greater(zero) - right[k].lesser(zero)).scale_add(self.rate, slack),
            ]
        })
    }

    #[inline(always)]
    pub(crate) fn admits<L: Lane, M: ConservationLaw>(self, flux: State<L>, cells: [State<L>; 2]) -> L::Mask {
        let (bounds, mut within) = (self.bounds::<L, M>(cells), flux[0].always());
        each!(k => if k < M::UNKNOWNS { within = within & flux[k].above(bounds[k][0]) & flux[k].below(bounds[k][1]) });
        within
    }

    /// The blend of the two fluxes that has the most of `high`.
    #[inline(always)]
    pub(crate) fn blend<L: Lane, M: ConservationLaw>(
        self,
        high: State<L>,
        low: State<L>,
        cells: [State<L>; 2],
    ) -> State<L> {
        let bounds = self.bounds::<L, M>(cells);
        let bounds = each!(k => [bounds[k][0].lesser(low[k]), bounds[k][1].greater(low[k])]);
        let one = low[0].splat(1.0);
        let mut share = one;
        each!(k => if k < M::UNKNOWNS {
            let [floor, cap] = bounds[k];
            let bound = L::choose(high[k].above(cap), cap, floor);
            let outside = high[k].above(cap) | high[k].below(floor);
            share = share.lesser(L::choose(outside, (bound - low[k]) / (high[k] - low[k]), one));
        });
        let blend = mixed::<L, M>(high, low, share);
        // Rounding in the blend can be larger than a nearly empty cell's whole content.
        each!(k => if M::POSITIVE[k] { blend[k].greater(bounds[k][0]).lesser(bounds[k][1]) } else { blend[k] })
    }
}

/// `low`, moved by a share of the way to `high` if that is finite.
#[inline(always)]
fn mixed<L: Lane, M: ConservationLaw>(high: State<L>, low: State<L>, share: L) -> State<L> {
    let finite = finite::<L, M>(high);
    each!(k => L::choose(finite, share.madd(high[k] - low[k], low[k]), low[k]))
}

/// What one face does to its two cells. An Euler step is an average of such states, one for each
/// face of a cell, so it keeps every concave margin that they keep.
pub(crate) struct HalfSteps<L> {
    pub cells: [State<L>; 2],
    /// The cells' own fluxes, which cancel between opposite faces.
    pub fluxes: [State<L>; 2],
    /// Twice Δt/Δx, summed over the axes. In a step that is too long for the proof, even the first-order
    /// flux would fail that test beside a cold gas. There it is Δt/Δx itself, which gives the state
    /// of a cell whose other neighbour is like it.
    pub ratio: f64,
}

impl<L: Lane> HalfSteps<L> {
    #[inline(always)]
    fn states(&self, flux: State<L>) -> [State<L>; 2] {
        let ([left, right], [from_left, from_right]) = (self.cells, self.fluxes);
        [
            each!(k => (from_left[k] - flux[k]).scale_add(self.ratio, left[k])),
            each!(k => (flux[k] - from_right[k]).scale_add(self.ratio, right[k])),
        ]
    }

    #[inline(always)]
    pub fn admit(&self, law: &impl ConservationLaw, flux: State<L>) -> L::Mask {
        let [left, right] = self.states(flux);
        law.within_margins(left) & law.within_margins(right)
    }

    /// A blend of the two fluxes that leaves a part of each margin that `low` would leave.
    #[inline(always)]
    pub fn blend<M: ConservationLaw>(&self, law: &M, high: State<L>, low: State<L>) -> State<L> {
        let (safe, mut flux) = (self.states(low), high);
        for margin in 0..M::MARGINS {
            let bold = self.states(flux);
            let [left, right] =
                each!(side in [0, 1] => share(law.margin(margin, safe[side]), law.margin(margin, bold[side])));
            flux = mixed::<L, M>(flux, low, left.lesser(right));
        }
        flux
    }
}

impl HalfSteps<f64> {
    /// The same for one margin, of a law that is known only at run time.
    pub fn keep(&self, margin: &dyn Fn(State) -> f64, high: State, low: State) -> State {
        let (safe, bold) = (self.states(low), self.states(high));
        match [0, 1].map(|side| share(margin(safe[side]), margin(bold[side]))).into_iter().fold(1.0, f64::min) {
            0.0 => low,
            share => each!(k => low[k] + share * (high[k] - low[k])),
        }
    }
}

/// How much of the high-order flux a margin can take, given what the low and the high flux would leave of it.
#[inline(always)]
fn share<L: Lane>(have: L, would_have: L) -> L {
    let (loss, most) = (have - would_have, have * MOST_DRAINED);
    let share = L::choose(loss.above(most), most / loss, have.splat(1.0));
    L::choose(have.positive() & would_have.finite(), share, have.splat(0.0))
}
