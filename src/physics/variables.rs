//! The variables that a WENO scheme interpolates.

use super::state::{MOST_UNKNOWNS, State};
use crate::lanes::{Lane, each};

/// The variables in which a scheme interpolates.
///
/// Each cell is mapped by `forward`. Results that are `PROJECTED` are then taken into a frame that
/// is frozen at each interface. The others are interpolated as they are, so the two faces of a cell
/// share the work. Where a map is singular it returns NaN, and the scheme falls back.
pub(crate) trait Variables: Copy + Send + Sync + 'static {
    const PROJECTED: State<bool> = [false; MOST_UNKNOWNS];
    /// Whether `forward` and `inverse` do anything.
    const NONLINEAR: bool;
    /// How many entries of its frame `restore` reads.
    const ENTRIES: usize = 0;

    /// The size of each interpolated variable, from the sizes of the unknowns. It must change with
    /// the units as the variable does.
    fn sizes(&self, unknowns: State) -> State {
        unknowns
    }

    #[inline(always)]
    fn forward<L: Lane>(&self, state: State<L>) -> State<L> {
        state
    }

    /// Undoes `forward`, on the branch of the neighbouring cell `near`.
    #[inline(always)]
    fn inverse<L: Lane>(&self, variables: State<L>, _near: State<L>) -> State<L> {
        variables
    }

    /// Two values from which the law finds its wave speeds without waiting for `inverse`.
    #[inline(always)]
    fn shortcuts<L: Lane>(&self, _variables: State<L>) -> Option<[L; 2]> {
        None
    }

    /// The frames for `project` and for `restore`, from the sum of the two cells' variables.
    #[inline(always)]
    fn frames<L: Lane>(&self, sum: State<L>) -> [Frame<L>; 2] {
        frames_of(sum[0])
    }

    #[inline(always)]
    fn project<L: Lane>(&self, _frame: &Frame<L>, variables: State<L>) -> State<L> {
        variables
    }

    /// Undoes `project`.
    #[inline(always)]
    fn restore<L: Lane>(&self, _frame: &Frame<L>, projected: State<L>) -> State<L> {
        projected
    }
}

/// What a set of [`Variables`] is like.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub projected: State<bool>,
    pub nonlinear: bool,
}

impl Shape {
    pub const fn of<V: Variables>() -> Self {
        Self { projected: V::PROJECTED, nonlinear: V::NONLINEAR }
    }

    /// Whether the variables are the state itself, so that there is nothing simpler to fall back on.
    pub const fn is_conserved(self) -> bool {
        !self.nonlinear && matches!(self.projected, [false, false, false, false])
    }
}

/// The entries of a sparse pair of eigenvector matrices, as each kind of variables needs them.
pub(crate) type Frame<L> = [L; FRAME_ENTRIES];
pub(crate) const FRAME_ENTRIES: usize = 6;

/// The two frames of variables that need only one entry. Six equal entries would be filled in by a loop.
#[inline(always)]
pub(crate) fn frames_of<L: Lane>(entry: L) -> [Frame<L>; 2] {
    let frame = each!(n in [0, 1, 2, 3, 4, 5] => if n == 0 { entry } else { entry.splat(0.0) });
    [frame, frame]
}

/// CP-WENO: the conserved variables themselves.
#[derive(Clone, Copy)]
pub(crate) struct Conserved;

impl Variables for Conserved {
    const NONLINEAR: bool = false;
}
