//! Help to find the variables: the zeros of the transformed Jacobian, and across which families of waves each
//! variable is constant, as in Table 1 of arXiv:2606.17862. Both are read from states around the data, along x.

use std::array::from_fn;

use serde::Serialize;

use super::TypedSystem;
use crate::eigen::{self, Defect};
use crate::formula::Bounds;
use crate::physics::State;
use crate::symbolic::{Sample, System, driven};

/// How many states are tried, and by what share of its size each unknown is moved from the data.
const STATES: usize = 96;
const SCATTER: f64 = 0.05;

/// What a typed system's variables make of its waves along x, at states around its initial data.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Structure {
    /// As formulas: the invariants, or without any the unknowns.
    pub variables: Vec<String>,
    /// By row and column, the entries of the Jacobian in those variables that are not zero.
    pub pattern: Vec<Vec<bool>>,
    /// The variables that others drive, so that RI-WENO has to project them.
    pub projected: Vec<bool>,
    /// From the slowest to the fastest. There are none if no state has a full set of waves.
    pub families: Vec<WaveFamily>,
    /// By variable and family, whether the variable keeps its value across that family's contacts and fans.
    pub constant: Vec<Vec<bool>>,
    /// What else to know.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub remark: Option<String>,
}

/// A family of waves.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct WaveFamily {
    /// The least and the greatest of its speeds.
    pub speeds: [f64; 2],
    /// `linear` if its speed is constant along its waves, `nonlinear` if that always changes, and else `mixed`.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "\"linear\" | \"nonlinear\" | \"mixed\""))]
    pub kind: &'static str,
}

/// One family at one state.
#[derive(Clone, Copy, Default)]
struct Sighting {
    speed: f64,
    /// The eigenvector along which the speed rises, or zeros if it is constant.
    rising: State,
    constant: State<bool>,
}

impl Sighting {
    fn is_linear(&self) -> bool {
        self.rising == [0.0; 4]
    }

    /// What tells its family from the others, whatever the order of their speeds.
    fn traits(&self) -> (bool, State<bool>) {
        (self.is_linear(), self.constant)
    }
}

/// The families at a state, from the slowest, for unknowns of these sizes.
fn sight(system: &System, (state, point): Sample, sizes: State) -> Result<State<Sighting>, Defect> {
    const STEP: f64 = 1e-5;
    let n = system.unknowns();
    let jacobian = |state: State| {
        let entries = system.jacobian(0, state, point);
        from_fn(|i| from_fn(|j| entries[i][j] * sizes[j] / sizes[i]))
    };
    let eigen::Eigen { speeds, right, .. } = eigen::decompose_unscaled(&jacobian(state), n)?;
    let top = speeds[0].abs().max(speeds[n - 1].abs());
    if speeds[..n].windows(2).any(|pair| pair[0] < pair[1] && pair[1] - pair[0] < 1e-3 * (speeds[n - 1] - speeds[0])) {
        return Err(Defect::Coinciding);
    }
    let slopes = match system.has_invariants() {
        true => system.invariant_jacobian(0, state, point),
        false => from_fn(|i| from_fn(|j| f64::from(i == j))),
    };
    let mut sightings = State::<Sighting>::default();
    for (k, sighting) in sightings.iter_mut().enumerate().take(n) {
        let direction = |k: usize| {
            let longest = Bounds::of(right.map(|row| row[k])).size();
            right.map(|row| row[k] / longest)
        };
        let (own, family) = (direction(k), (0..n).filter(|&j| speeds[j] == speeds[k]));
        let speed = |by: f64| eigen::speeds(&jacobian(from_fn(|i| state[i] + by * own[i] * sizes[i])), n)[k];
        // A speed that stays repeated is linearly degenerate.
        let rise = if family.clone().count() > 1 { 0.0 } else { speed(STEP) - speed(-STEP) };
        let is_constant = |row: State| {
            let terms: State = from_fn(|j| row[j] * sizes[j]);
            let change = |along: State| (0..n).map(|j| terms[j] * along[j]).sum::<f64>().abs();
            family.clone().all(|j| change(direction(j)) <= 1e-8 * Bounds::of(terms).size())
        };
        let sign = if rise.abs() > 1e-6 * STEP * top { rise.signum() } else { 0.0 };
        *sighting = Sighting { speed: speeds[k], rising: own.map(|x| sign * x), constant: slopes.map(is_constant) };
    }
    Ok(sightings)
}

/// Admissible states near the data and between them, each with the sizes of its unknowns.
fn scattered(system: &System, data: &[Sample], sizes: State) -> Vec<(Sample, State)> {
    let mut seed = 1_u32;
    let mut random = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        f64::from(seed) / 4_294_967_296.0
    };
    let has_one_sign: State<bool> = from_fn(|k| data.iter().all(|(state, _)| state[k] * data[0].0[k].signum() > 0.0));
    let mut states = Vec::new();
    for count in 0..STATES {
        let [(from, point), (to, _)] = [0; 2].map(|_| data[(random() * data.len() as f64) as usize]);
        let share = if count % 2 == 0 { 0.0 } else { random() };
        let between: State = from_fn(|k| from[k] + share * (to[k] - from[k]));
        let own: State = from_fn(|k| if has_one_sign[k] { between[k].abs() } else { sizes[k] });
        let state =
            from_fn(
                |k| if k < system.unknowns() { between[k] + SCATTER * (2.0 * random() - 1.0) * own[k] } else { 0.0 },
            );
        if system.admissible(state) {
            states.push(((state, point), own));
        }
    }
    states
}

/// Puts each family in the place that its traits have in `usual`. Says whether that changed the order, unless some
/// traits are not there.
fn align(sightings: &mut [Sighting], usual: &[Sighting]) -> Option<bool> {
    let (mut order, n) = ([0, 1, 2, 3], sightings.len());
    for k in 0..n {
        let found = (k..n).find(|&j| sightings[order[j]].traits() == usual[k].traits())?;
        order[k..=found].rotate_right(1);
    }
    let aligned = order.map(|k| sightings[k.min(n - 1)]);
    sightings.copy_from_slice(&aligned[..n]);
    Some(order != [0, 1, 2, 3])
}

/// An eigenvector has no sign of its own. So the speed always changes if it rises with one and the same unknown.
fn kind(sightings: &[State<Sighting>], family: usize) -> &'static str {
    let all = |holds: &dyn Fn(&Sighting) -> bool| sightings.iter().all(|families| holds(&families[family]));
    let rises_with = |k: usize| all(&|one| one.rising[k] > 1e-9) || all(&|one| one.rising[k] < -1e-9);
    match all(&Sighting::is_linear) {
        true => "linear",
        false if (0..4).any(rises_with) => "nonlinear",
        false => "mixed",
    }
}

impl TypedSystem {
    /// `data` are one or more initial states, and `sizes` those of the unknowns.
    pub fn structure(&self, data: &[Sample], sizes: State) -> Structure {
        let (system, n) = (&*self.system, self.system.unknowns());
        let (mut patterns, mut sightings, mut is_complex) = (Vec::new(), Vec::new(), false);
        for (sample, sizes) in scattered(system, data, sizes) {
            patterns.push(system.pattern(0, &[sample], sizes));
            match sight(system, sample, sizes) {
                Ok(families) => sightings.push(families),
                Err(defect) => is_complex |= defect == Defect::Complex,
            }
        }
        let traits = |families: &State<Sighting>| families.map(|family| family.traits());
        let count = |one: &&State<Sighting>| sightings.iter().filter(|other| traits(other) == traits(one)).count();
        let usual = sightings.iter().max_by_key(count).copied().unwrap_or_default();
        let changes: Vec<_> = sightings.iter_mut().map(|families| align(&mut families[..n], &usual[..n])).collect();
        let remarks = [
            (system.axes() > 1, "This is along x."),
            (is_complex, "At some states near the data, two speeds are complex."),
            (sightings.is_empty(), "No state near the data has real speeds with a full set of eigenvectors."),
            (
                changes.contains(&Some(true)),
                "The speeds change their order near the data. The families are numbered as at most states.",
            ),
            (
                n > 1 && changes.contains(&None),
                "The families cannot be told apart at every state near the data, so there they go by the order of their speeds.",
            ),
        ];
        let remarks: Vec<_> = remarks.into_iter().filter_map(|(applies, remark)| applies.then_some(remark)).collect();

        // Rounding can show an entry at a few states.
        let is_there =
            |i: usize, j: usize| 8 * patterns.iter().filter(|pattern| pattern[i][j]).count() >= patterns.len();
        let pattern = from_fn(|i| from_fn(|j| i.max(j) < n && is_there(i, j)));
        let families = 0..if sightings.is_empty() { 0 } else { n };
        let family = |k: usize| {
            let Bounds { low, high, .. } = Bounds::of(sightings.iter().map(|families| families[k].speed));
            WaveFamily { speeds: [low, high], kind: kind(&sightings, k) }
        };
        let is_constant = |variable: usize, k: usize| sightings.iter().all(|families| families[k].constant[variable]);
        let name = |k: usize| system.formulas.axes[0].invariants.get(k).map_or(self.unknowns()[k].id, |it| it.text());
        Structure {
            variables: (0..n).map(|k| name(k).to_owned()).collect(),
            pattern: pattern[..n].iter().map(|row| row[..n].to_vec()).collect(),
            projected: driven(pattern)[..n].to_vec(),
            constant: (0..n).map(|variable| families.clone().map(|k| is_constant(variable, k)).collect()).collect(),
            families: families.map(family).collect(),
            remark: (!remarks.is_empty()).then(|| remarks.join(" ")),
        }
    }
}
