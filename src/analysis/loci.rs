//! The Hugoniot loci and the integral curves through the states of a Riemann problem.

use serde::Serialize;
use serde_json::json;

use crate::laws::interface::{HalfCurve, WaveKind};
use crate::number::sort_by;
use crate::physics::State;
use crate::setup::Setup;

/// A stretch of a Hugoniot locus or of an integral curve.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Locus {
    /// Its family, from 1.
    pub family: usize,
    /// `shock` for a Hugoniot locus, `rarefaction` for an integral curve, and `contact` for a curve that is both.
    #[cfg_attr(target_arch = "wasm32", tsify(type = r#""shock" | "rarefaction" | "contact""#))]
    pub kind: &'static str,
    /// The state that its curve passes through.
    pub base: [f64; 4],
    /// Whether such a wave can join the base to its states. The base lies on the left of the slower half of the waves,
    /// and on the right of the others. Shocks are judged by Liu's condition, which is Lax's for a convex flux.
    pub admissible: bool,
    /// Its states, away from the base.
    pub states: Vec<[f64; 4]>,
    /// At each of them, the speed of the jump from the base, or on an integral curve that of the family.
    pub speeds: Vec<f64>,
}

/// Where the curves of a family start.
struct Start {
    family: usize,
    base: State,
    /// 1 if the base lies left of the wave, and −1 if it lies right of it.
    side: f64,
}

impl Setup {
    /// For each wave of a system's Riemann problem, the curves of its family through the state on its outer side.
    /// Without a solution, they pass through the left and the right state. A curve ends at the edge of the states that
    /// the law allows, where its speed meets another family's, or far beyond the data.
    ///
    /// It is `None` for other data, and empty for a scalar law.
    pub fn loci(&self) -> Option<Vec<Locus>> {
        let (law, sides) = (&*self.law, self.riemann_data()?);
        let typed = || sides.into_iter().find_map(|state| self.typed_out(state));
        let Some(typed) = (law.families() > 1 && self.grid.y.is_none()).then(typed).flatten() else {
            return Some(Vec::new());
        };
        let mut loci = Vec::new();
        for start @ Start { family, base, side } in self.starts(sides) {
            let states = [base, sides[usize::from(side > 0.0)]].map(|state| law.conserve(state));
            let halves = typed.law.solutions().map(|typed| typed.wave_curves(states, law.speeds(base)[family]));
            for half in halves.unwrap_or_default() {
                self.split(&half, &start, &mut loci);
            }
        }
        Some(loci)
    }

    /// A typed system with this law, if it allows this state. Such a system can follow its curves numerically.
    fn typed_out(&self, state: State) -> Option<Self> {
        if self.equations.is_some() {
            return Some(self.clone());
        }
        let state = &state[..self.variables().len()];
        let mut document = json!({
            "model": self.definition.id, "domain": [-1, 1], "endTime": self.end_time,
            "initial": {"left": state, "right": state},
        });
        for (parameter, &value) in self.definition.parameters.iter().zip(&self.parameters) {
            document[parameter.key] = value.into();
        }
        Self::from_value(&document).ok()?.as_system().ok()
    }

    fn starts(&self, sides: [State; 2]) -> Vec<Start> {
        let count = self.law.families();
        let mut waves = self.explore().map(|solved| solved.waves).unwrap_or_default();
        waves.dedup_by_key(|wave| wave.family);
        let mut order: Vec<_> = waves.iter().map(|wave| (wave.family - 1, wave.sides)).collect();
        if order.len() != count {
            let speeds = sides.map(|side| self.law.speeds(side));
            order = (0..count).map(|family| (family, sides)).collect();
            sort_by(&mut order, |&(family, _)| speeds[0][family] + speeds[1][family]);
        }
        let start = |(place, (family, beside)): (usize, (usize, [State; 2]))| match 2 * place < count {
            true => Start { family, base: beside[0], side: 1.0 },
            false => Start { family, base: beside[1], side: -1.0 },
        };
        order.into_iter().enumerate().map(start).collect()
    }

    /// Adds the admissible and the other stretches of a curve. From left to right, the speed must rise all through a
    /// fan, and a shock must be no faster than any weaker one from its left state.
    fn split(&self, half: &HalfCurve, &Start { family, base, side }: &Start, loci: &mut Vec<Locus>) {
        let (kind, sign) = match half.kind {
            WaveKind::Shock => ("shock", -side),
            WaveKind::Rarefaction => ("rarefaction", side),
            WaveKind::Contact => ("contact", 0.0),
        };
        let (first, mut record, mut has_turned) = (loci.len(), f64::NEG_INFINITY, false);
        for pair in half.points.windows(2) {
            let [from, to] = [pair[0], pair[1]].map(|(unknowns, speed)| (self.law.recover(unknowns), speed));
            record = record.max(sign * from.1);
            let admissible = sign * to.1 >= record - 1e-9 * record.abs() && !has_turned;
            has_turned = !admissible && half.kind == WaveKind::Rarefaction;
            match loci[first..].last_mut().filter(|locus| locus.admissible == admissible) {
                Some(locus) => {
                    locus.states.push(to.0);
                    locus.speeds.push(to.1);
                }
                None => {
                    let (states, speeds) = (vec![from.0, to.0], vec![from.1, to.1]);
                    loci.push(Locus { family: family + 1, kind, base, admissible, states, speeds });
                }
            }
        }
    }
}
