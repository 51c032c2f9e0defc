//! The alternative WENO scheme, as in section 4 of arXiv:2606.17862, whose equations are cited.
//!
//! The solver advances dUⱼ/dt = −(F̂ⱼ₊½ − F̂ⱼ₋½)/Δx (37) by Runge–Kutta stages (45). This file finds
//! the flux F̂. CP-, LCD- and RI-WENO differ only in the law's [`Variables`](crate::physics::Variables).

use std::array::from_fn;

use super::face::{Context, Face, Found};
use super::flux::{correction, riemann, without_waves};
use super::mark;
use super::options::Flux;
use super::sharpen::{Scales, crowding, shares, steepened, uncrossed};
use super::weno::{MOST_CELLS, interpolate};
use crate::physics::State;

/// A positive unknown that is recovered from other variables may leave the range of its two cells
/// by this factor.
pub(crate) const OVERSHOOT: f64 = 1.05;

pub(super) fn flux(context: &Context, face: &Face) -> Found {
    let (states, steepness) = interpolated(context, face.cells);

    // The low-order flux ℱ(U⁻, U⁺) of an approximate Riemann solver.
    let (states, flux, marks) = match is_plausible(context, states, face.pair()) {
        true => (states, context.flux, 0),
        false => {
            let (states, marks) = fall_back(context, face.cells);
            (states, without_waves(context.flux), marks)
        }
    };
    let low = riemann(context, flux, states, face.least_speed);

    // Step 3 of section 4.1: F̂ is that plus a correction from the cells' own fluxes Fⱼ = F(Uⱼ) (40, 41).
    let fluxes = each_cell(face.cells, |cell| context.physics.law.flux(cell));
    let high = correction(&fluxes[..face.cells.len()]);
    Found { flux: from_fn(|k| low[k] + (1.0 - steepness) * high[k]), marks }
}

/// The states U⁻ and U⁺ at the face in the middle of these cells, and how far contacts were steepened in them.
fn interpolated(context: &Context, cells: &[State]) -> ([State; 2], f64) {
    let (variables, r) = (&context.physics.variables, cells.len() / 2);

    // Step 1 of sections 4.1 and 4.3: each cell's variables Vⱼ.
    let v = each_cell(cells, |cell| variables.forward(cell));

    // Step 2: project on the left eigenvectors of the two cells' mean (42), and interpolate to the two
    // sides of the face (38, 39; 43, 44). Variables that need no frame pass through it unchanged.
    let [left_vectors, right_vectors] = variables.frames(from_fn(|k| v[r - 1][k] + v[r][k]));
    let w = each_cell(&v[..2 * r], |v| variables.project(&left_vectors, v));
    let mut sides = interpolate(&w[..2 * r], context.weighting.own);

    // Beyond the paper: contacts may be steepened.
    let sharpens = context.sharpen && r > 2;
    let steepness = if sharpens { sharpen(context, middle(cells), &w[r - 3..r + 3], &mut sides) } else { 0.0 };

    // Step 3 of section 4.3: back through the right eigenvectors and the inverse map.
    let back = |side: usize| variables.inverse(variables.restore(&right_vectors, sides[side]), middle(cells)[side]);
    ([0, 1].map(back), steepness)
}

/// The two states that [`flux`] hands to its Riemann solver, for a picture.
pub(crate) fn face_states(context: &Context, cells: &[State]) -> [State; 2] {
    let (states, _) = interpolated(context, cells);
    if is_plausible(context, states, middle(cells)) { states } else { fall_back(context, cells).0 }
}

fn middle(cells: &[State]) -> [State; 2] {
    [cells[cells.len() / 2 - 1], cells[cells.len() / 2]]
}

/// A function of each of these cells, and then zeros.
fn each_cell(cells: &[State], function: impl Fn(State) -> State) -> [State; MOST_CELLS] {
    from_fn(|n| cells.get(n).map_or(State::default(), |&cell| function(cell)))
}

/// The first safeguard. A map that is singular gives NaN, which is not admissible.
fn is_plausible(Context { physics, safeguards, .. }: &Context, states: [State; 2], cells: [State; 2]) -> bool {
    let ([left, right], positive) = (cells, physics.law.positive());
    let is_near = |state: State| {
        let within =
            |k: usize| left[k].min(right[k]) / OVERSHOOT < state[k] && state[k] < left[k].max(right[k]) * OVERSHOOT;
        physics.variables.shape().is_conserved() || (0..state.len()).all(|k| !positive[k] || within(k))
    };
    let sound = |state: State| physics.law.admissible(state) && is_near(state);
    (!safeguards || states.into_iter().all(sound)) && !physics.law.needs_first_order(cells)
}

/// Conserved variables that are interpolated as they are, or else the two cells; and the marks for that.
fn fall_back(Context { physics, weighting, .. }: &Context, cells: &[State]) -> ([State; 2], u8) {
    let simpler = (!physics.variables.shape().is_conserved()).then(|| interpolate(cells, weighting.conserved));
    match simpler {
        Some(states) if states.into_iter().all(|state| physics.law.admissible(state)) => (states, mark::FELL_BACK),
        Some(_) => (middle(cells), mark::FELL_BACK | mark::FIRST_ORDER),
        None => (middle(cells), mark::FIRST_ORDER),
    }
}

/// Steepens the `sides` of the variables that jump only at contacts, given six cells of them. Returns how
/// far, from 0 to 1. The correction would ring beside so sharp a jump, and is turned down by as much.
fn sharpen(context: &Context, pair: [State; 2], w: &[State], [minus, plus]: &mut [State; 2]) -> f64 {
    let Some(contacts) = context.physics.separate_contacts() else { return 0.0 };
    let resolution = |k: usize| context.weighting.own[k].resolution();
    let strength = |k: usize| (w[3][k] - w[2][k]).abs() / resolution(k);
    let families =
        |contact: bool| (0..context.physics.law.unknowns()).filter(move |&k| contacts.families[k] == contact);
    let others = if contacts.mix_with_shocks { families(false).map(strength).sum() } else { 0.0 };
    let mut steepness = 0.0_f64;
    for k in families(true) {
        let (u, least) = (from_fn(|n| w[n][k]), resolution(k));
        let shares = shares(u, Scales { least, strong: contacts.strong }).unwrap_or_default();
        let [left, right] = shares.map(|share| share * (1.0 - crowding(strength(k), others)));
        minus[k] = steepened(minus[k], [u[1], u[2], u[3]], left, least);
        plus[k] = steepened(plus[k], [u[4], u[3], u[2]], right, least);
        steepness = steepness.max(left).max(right);
    }
    if overdamps_contacts(context.flux, context.physics.law.unknowns()) {
        let drifts = context.physics.drifts(pair);
        for k in families(true) {
            [minus[k], plus[k]] = uncrossed([minus[k], plus[k]], w[3][k] - w[2][k], steepness, drifts[k]);
        }
    }
    steepness
}

/// Whether a flux damps a contact at more than its own speed.
pub(crate) fn overdamps_contacts(flux: Flux, unknowns: usize) -> bool {
    match flux {
        Flux::Llf | Flux::Hll => unknowns > 1,
        Flux::Roe | Flux::Hllc => false,
    }
}
